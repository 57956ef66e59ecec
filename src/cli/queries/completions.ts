/** Completion scripts, from the option table. */
import { ALL_OPTIONS, type Option, spellings } from "../planning/options.ts";

const OPTIONS = ALL_OPTIONS.filter(({ help }) => help !== undefined);

function quoted(text: string): string {
  return `'${text.replaceAll("'", `'\\''`)}'`;
}

function summary({ help }: Option): string {
  return help!.replaceAll("`", "").replace(/\.$/, "");
}

function takesPath({ value }: Option): boolean {
  return value === "FILE" || value === "FOLDER";
}

function bash(): string {
  const cases = OPTIONS.filter(({ choices }) => choices !== undefined).map(({ name, optional, choices }) =>
    `    --${name}=${optional ? "" : `|--${name}`}) words=${quoted(choices!.join(" "))} ;;\n`
  );
  return `_elbatch() {
  local current=\${COMP_WORDS[COMP_CWORD]} previous=\${COMP_WORDS[COMP_CWORD-1]} words=
  if [[ $current == = ]]; then current= previous=$previous=
  elif [[ $previous == = ]]; then previous=\${COMP_WORDS[COMP_CWORD-2]}=
  fi
  case $previous in
${cases.join("")}    *) [[ $current == -* ]] && words=${quoted(OPTIONS.flatMap(spellings).join(" "))} ;;
  esac
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _elbatch elbatch
`;
}

const ZSH_PATHS: Record<string, string> = { FILE: "_files", FOLDER: "_files -/" };

function zsh(): string {
  const specifications = OPTIONS.flatMap((option) => {
    const { value, optional, choices } = option;
    const action = choices === undefined ? ZSH_PATHS[value ?? ""] ?? " " : `(${choices.join(" ")})`;
    const operand = value === undefined ? "" : `${optional ? "::" : ":"}${value}:${action}`;
    const joint = (spelling: string): string =>
      value === undefined || !spelling.startsWith("--") ? "" : optional ? "=-" : "=";
    return spellings(option).map((spelling) =>
      quoted(`*${spelling}${joint(spelling)}[${summary(option)}]${operand}`)
    );
  });
  return `#compdef elbatch
_elbatch() {
  _arguments ${[...specifications, "'*:file:_files'"].join(" \\\n    ")}
}
# As a file on fpath this runs to complete; sourced, it only registers.
if [[ $funcstack[1] == _elbatch ]]; then _elbatch "$@"; else compdef _elbatch elbatch; fi
`;
}

function fish(): string {
  return OPTIONS.map((option) => {
    const { value, optional, choices } = option;
    const names = spellings(option).map((spelling) =>
      spelling.startsWith("--")
        ? `-l ${spelling.slice(2)}`
        : `${spelling.length === 2 ? "-s" : "-o"} ${spelling.slice(1)}`
    );
    const operand = value === undefined ? [] : [optional ? "-f" : takesPath(option) ? "-r" : "-x"];
    const words = choices === undefined ? [] : ["-a", quoted(choices.join(" "))];
    const parts = [...names, ...operand, ...words, "-d", quoted(summary(option))];
    return `complete -c elbatch ${parts.join(" ")}\n`;
  }).join("");
}

export const COMPLETIONS: Record<string, () => string> = { bash, zsh, fish };
