/** Every option, once. Parsing, the help, the completions and the reference all come from this table. */

export interface Option {
  /** The long name, without its dashes. */
  readonly name: string;
  /** Other spellings, with their dashes. */
  readonly aliases?: readonly string[];
  /** The placeholder of its value, if it takes one. */
  readonly value?: string;
  /** Whether the value may be left out; it must then follow an equals sign. */
  readonly optional?: boolean;
  readonly choices?: readonly string[];
  /** Options without help are accepted for Emacs's sake, and do nothing. */
  readonly help?: string;
}

/** Emacs's options that do something, in their place on the command line. */
export const ACTION_OPTIONS: readonly Option[] = [
  { name: "load", aliases: ["-l"], value: "FILE", help: "Load a Lisp file." },
  { name: "eval", aliases: ["--execute"], value: "FORM", help: "Evaluate Lisp." },
  { name: "funcall", aliases: ["-f", "-e"], value: "FUNCTION", help: "Call a function." },
  { name: "directory", aliases: ["-L"], value: "FOLDER", help: "Add a folder to `load-path`." },
  {
    name: "script",
    aliases: ["-scriptload"],
    value: "FILE",
    help: "Run a program as Emacs does; all later arguments are its own.",
  },
  {
    name: "scripteval",
    aliases: ["-x"],
    value: "FILE",
    help: "Like --script, then exit; a last form that gives an integer sets the status.",
  },
  {
    name: "visit",
    aliases: ["--file", "--find-file"],
    value: "FILE",
    help: "Visit a file, in a run as Emacs does.",
  },
  { name: "insert", value: "FILE", help: "Insert a file into the current buffer." },
  { name: "kill", help: "Exit after the other arguments." },
];

/** Emacs's options that count wherever they stand. */
export const SETUP_OPTIONS: readonly Option[] = [
  { name: "batch", help: "Run as Emacs does." },
  { name: "chdir", value: "FOLDER", help: "Change to a folder first." },
  { name: "quick", aliases: ["-Q"] },
  { name: "no-init-file", aliases: ["-q", "--no-init"] },
  { name: "no-site-file", aliases: ["--no-site"] },
  { name: "no-site-lisp", aliases: ["-nsl"] },
  { name: "no-splash" },
  { name: "no-desktop" },
  { name: "no-x-resources" },
  { name: "no-build-details" },
  { name: "no-window-system", aliases: ["-nw", "--no-windows"] },
  { name: "no-loadup", aliases: ["-nl"] },
  { name: "no-blinking-cursor", aliases: ["-nbc"] },
  { name: "basic-display", aliases: ["-D"] },
  { name: "unibyte" },
  { name: "multibyte" },
  { name: "user", aliases: ["-u"], value: "USER" },
  { name: "debug-init" },
  { name: "module-assertions" },
  { name: "init-directory", value: "FOLDER", help: "Set `user-emacs-directory`; no init file is loaded." },
];

export const OWN_OPTIONS: readonly Option[] = [
  { name: "each", help: "Run once per file; on standard input if no file is named." },
  { name: "in-place", aliases: ["-i"], help: "Save each changed file, atomically." },
  { name: "check", help: "Write nothing; list the files that would change, and exit 1 if any would." },
  { name: "diff", help: "Like --check, printing a patch that `git apply` accepts." },
  { name: "quiet", aliases: ["-n"], help: "Do not print the buffer." },
  { name: "stdin-name", value: "NAME", help: "Give standard input (the file `-`) a name, and so a mode." },
  { name: "include", value: "GLOB", help: "In folders and globs, take only the files that match." },
  { name: "exclude", value: "GLOB", help: "In folders and globs, leave out what matches." },
  {
    name: "files-from",
    value: "FILE",
    help: "Read file names from a file (`-` for standard input), split at newlines or NULs.",
  },
  { name: "set", value: "NAME=VALUE", help: "Set a special variable to a string." },
  { name: "mode", value: "MODE", help: "Use this major mode for every file." },
  { name: "coding", value: "CODING", help: "Decode and encode every file with this coding system." },
  {
    name: "highlight",
    value: "STYLE",
    optional: true,
    choices: ["ansi", "html"],
    help: "Print the buffer as font-lock colours it.",
  },
  {
    name: "imenu",
    value: "STYLE",
    optional: true,
    choices: ["text", "json"],
    help: "Print the buffer's index, with lines and columns.",
  },
  { name: "mode-line", value: "FORMAT", optional: true, help: "Print the buffer's mode line." },
  {
    name: "screen",
    value: "STYLE",
    optional: true,
    choices: ["text", "ansi", "json"],
    help: "Print the frame as a terminal would show it.",
  },
  { name: "frame", value: "COLSxROWS", help: "The size of the frame; 80x25 by default." },
  {
    name: "format",
    value: "FORMAT",
    choices: ["gnu", "json", "github", "sarif"],
    help: "How findings and errors are printed.",
  },
  { name: "jobs", aliases: ["-j"], value: "N", help: "Use N workers; output stays in file order." },
  { name: "shard", value: "I/N", help: "Take the Ith of N stable shares of the files." },
  {
    name: "timeout",
    value: "SECONDS",
    help: "A limit for each file, or for the whole of a run as Emacs does.",
  },
  {
    name: "sandbox",
    help:
      "No programs, no environment, reads only under this folder and `load-path`, writes only to the input files.",
  },
  { name: "debug", help: "Stop in the debugger at an error; without a terminal, print the full backtrace." },
  { name: "repl", help: "Read, evaluate and print, in the named file's buffer if there is one." },
  {
    name: "describe",
    value: "NAME",
    help: "Print the signature and documentation of a function or variable.",
  },
  { name: "apropos", value: "REGEXP", help: "List the functions and variables whose names match." },
  {
    name: "completions",
    value: "SHELL",
    choices: ["bash", "zsh", "fish"],
    help: "Print a completion script.",
  },
  { name: "help", aliases: ["-h"], help: "Print this help." },
  { name: "version", help: "Print the version." },
];

export const ALL_OPTIONS: readonly Option[] = [...ACTION_OPTIONS, ...SETUP_OPTIONS, ...OWN_OPTIONS];

export interface OptionUse {
  readonly option: Option;
  /** What followed an equals sign. */
  readonly value: string | undefined;
}

export function spellings({ name, aliases = [] }: Option): string[] {
  return [`--${name}`, ...aliases];
}

const EMACS_OPTIONS = [...ACTION_OPTIONS, ...SETUP_OPTIONS];

function named(options: readonly Option[], word: string): Option | undefined {
  const long = word.startsWith("--") ? word.slice(2) : null;
  return options.find(({ name, aliases }) => name === long || aliases?.includes(word));
}

function find(argument: string, lookUp: (word: string) => Option | undefined): OptionUse | null {
  if (!argument.startsWith("-")) return null;
  const [, word, value] = /^(--[^=]+)=(.*)$/s.exec(argument) ?? [, argument], option = lookUp(word!);
  return option !== undefined && (value === undefined || option.value !== undefined)
    ? { option, value }
    : null;
}

export function findOwnOption(argument: string): OptionUse | null {
  return find(argument.replace(/^-j(?=\d+$)/, "--jobs="), (word) => named(OWN_OPTIONS, word));
}

function abbreviated(word: string): Option | undefined {
  if (word.length <= 3 || !word.startsWith("--")) return undefined;
  const found = ACTION_OPTIONS.filter((option) =>
    spellings(option).some((spelling) => spelling.startsWith(word))
  );
  return found.length === 1 ? found[0] : undefined;
}

/** Emacs takes a long option with one dash too, or cut short if that leaves no doubt. */
export function findEmacsOption(argument: string): OptionUse | null {
  return find(
    argument,
    (word) => named(EMACS_OPTIONS, word) ?? named(EMACS_OPTIONS, `-${word}`) ?? abbreviated(word),
  );
}
