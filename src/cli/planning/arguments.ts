/** Splits the command line into options and operands, before anything is known of the way to run. */
import { ACTION_OPTIONS, findEmacsOption, findOwnOption, type Option, SETUP_OPTIONS } from "./options.ts";

export interface Argument {
  /** "setup" and "action" are Emacs's options, "own" are ours; "rest" is `--`, or follows it or a program. */
  readonly kind: "setup" | "action" | "own" | "operand" | "unknown" | "rest";
  readonly option: Option | null;
  /** Undefined when the option takes none, or lacks it. */
  readonly value: string | undefined;
  /** As they were typed. */
  readonly words: readonly string[];
}

const RUNS_CODE = ["load", "eval", "funcall", "script", "scripteval"];

export function runsCode({ kind, option }: Argument): boolean {
  return kind === "action" && RUNS_CODE.includes(option!.name);
}

export function isProgram({ option }: Argument): boolean {
  return option?.name === "script" || option?.name === "scripteval";
}

export function lacksValue({ option, value }: Argument): boolean {
  return option?.value !== undefined && !option.optional && value === undefined;
}

function readArgument(args: readonly string[], index: number, ownCount: boolean): Argument {
  const word = args[index]!;
  const use = (ownCount ? findOwnOption(word) : null) ?? findEmacsOption(word);
  if (use === null) {
    return { kind: /^-./s.test(word) ? "unknown" : "operand", option: null, value: undefined, words: [word] };
  }
  const { option } = use;
  const kind = ACTION_OPTIONS.includes(option) ? "action" : SETUP_OPTIONS.includes(option) ? "setup" : "own";
  return use.value === undefined && option.value !== undefined && !option.optional
    ? { kind, option, value: args[index + 1], words: args.slice(index, index + 2) }
    : { kind, option, value: use.value, words: [word] };
}

/** `ownOptions` says where ours count: in a run as Emacs does, those after the first action are the script's. */
export function splitArguments(args: readonly string[], ownOptions: "anywhere" | "first"): Argument[] {
  const split: Argument[] = [];
  let index = 0, ownCount = true;
  while (index < args.length && args[index] !== "--") {
    const argument = readArgument(args, index, ownCount);
    split.push(argument);
    index += argument.words.length;
    if (isProgram(argument)) break;
    if (ownOptions === "first" && runsCode(argument)) ownCount = false;
  }
  if (index < args.length) {
    split.push({ kind: "rest", option: null, value: undefined, words: args.slice(index) });
  }
  return split;
}

export function usesOf(split: readonly Argument[], name: string): Argument[] {
  return split.filter(({ option }) => option?.name === name);
}

/** The arguments that name files. */
export function operandsOf(split: readonly Argument[]): string[] {
  return split.flatMap(({ kind, option, value, words }) => {
    if (kind === "operand") return words;
    if (kind === "rest") return words[0] === "--" ? words.slice(1) : words;
    return option?.name === "visit" && value !== undefined ? [value] : [];
  });
}
