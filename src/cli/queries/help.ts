/** The help, from the option table. */
import manifest from "../../../deno.json" with { type: "json" };
import { ACTION_OPTIONS, type Option, OWN_OPTIONS, SETUP_OPTIONS } from "../planning/options.ts";

export const VERSION = `elbatch ${manifest.version} (follows GNU Emacs 30.1)\n`;

export function documentedGroups(): [title: string, options: Option[]][] {
  const isDocumented = ({ help }: Option): boolean => help !== undefined;
  return [
    ["Options of Emacs", [...ACTION_OPTIONS, ...SETUP_OPTIONS].filter(isDocumented)],
    ["Options of elbatch", OWN_OPTIONS.filter(isDocumented)],
  ];
}

export function synopsis({ name, aliases = [], value, optional, choices }: Option): string {
  const placeholder = choices?.join("|") ?? value;
  const suffix = placeholder === undefined ? "" : optional ? `[=${placeholder}]` : ` ${placeholder}`;
  return [...aliases.filter((alias) => alias.length === 2), `--${name}${suffix}`].join(", ");
}

const MARGIN = 30, WIDTH = 100;

function helpEntry(option: Option): string {
  const head = `  ${synopsis(option)}`, indent = " ".repeat(MARGIN);
  const lines = option.help!.replaceAll("`", "").match(
    new RegExp(`\\S.{0,${WIDTH - MARGIN - 1}}(?= |$)`, "g"),
  )!;
  const lead = head.length < MARGIN - 1 ? head.padEnd(MARGIN) : `${head}\n${indent}`;
  return `${lead}${lines.join(`\n${indent}`)}\n`;
}

export function helpText(): string {
  return `elbatch transforms and checks text files with Emacs Lisp.

Usage:
  elbatch [OPTION...] -l SCRIPT FILE...      Run the script once per file, and print the results.
  elbatch [OPTION...] --batch ARGUMENT...    Handle the arguments as emacs --batch does.

Examples:
  elbatch -i -l rename.el --set old-name=colour --set new-name=color src
  elbatch --diff --eval '(delete-trailing-whitespace)' 'docs/**/*.md'
  git log | elbatch --eval '(keep-lines "^Author")' -

${documentedGroups().map(([title, options]) => `${title}:\n${options.map(helpEntry).join("")}\n`).join("")}\
Exit status: 0 success; 1 changes or findings; 2 a wrong command line, an unreadable input or a
missing permission; 255 a Lisp error or a time-out; N for (kill-emacs N).
`;
}
