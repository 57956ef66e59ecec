/** Our own options, checked and typed. They are plain data, so that workers can be sent them. */
import { type Argument, lacksValue, usesOf } from "./arguments.ts";
import { UsageError } from "../status.ts";
import { didYouMean } from "../reporting/suggestions.ts";

export type View =
  | { readonly kind: "highlight"; readonly style: "ansi" | "html" }
  | { readonly kind: "imenu"; readonly style: "text" | "json" }
  | { readonly kind: "screen"; readonly style: "text" | "ansi" | "json" }
  | { readonly kind: "mode-line"; readonly style: string | null };

export type Format = "gnu" | "json" | "github" | "sarif";

export interface Settings {
  readonly inPlace: boolean;
  /** What to print instead of writing. */
  readonly preview: "check" | "diff" | null;
  readonly quiet: boolean;
  readonly view: View | null;
  readonly format: Format;
  readonly stdinName: string | null;
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  readonly filesFrom: readonly string[];
  readonly variables: readonly (readonly [name: string, value: string])[];
  readonly initDirectory: string | null;
  readonly mode: string | null;
  readonly coding: string | null;
  readonly frame: readonly [columns: number, rows: number] | null;
  readonly jobs: number;
  readonly shard: readonly [index: number, count: number] | null;
  /** In seconds. */
  readonly timeout: number | null;
  readonly sandbox: boolean;
  readonly debug: boolean;
  readonly repl: boolean;
}

const VIEWS = ["highlight", "imenu", "screen", "mode-line"];
const MAX_JOBS = 256, MAX_FRAME_SIDE = 10_000, MAX_TIMEOUT = 2_000_000;

function checkValue(argument: Argument): void {
  const { name, value: placeholder, choices } = argument.option!, { value } = argument;
  if (lacksValue(argument)) {
    throw new UsageError(`${argument.words[0]} needs a value: --${name} ${placeholder}`);
  }
  if (value !== undefined && choices?.includes(value) === false) {
    throw new UsageError(
      `--${name} takes ${choices.join(", ")}, not ‘${value}’${didYouMean(value, choices)}`,
    );
  }
}

function viewOf(own: readonly Argument[]): View | null {
  const views = own.filter(({ option }) => VIEWS.includes(option!.name)), last = views.at(-1);
  if (last === undefined) return null;
  const { name: kind, choices } = last.option!;
  const rival = own.find(({ option }) =>
    option!.name !== kind && [...VIEWS, "check", "diff"].includes(option!.name)
  );
  if (rival !== undefined) {
    throw new UsageError(`--${kind} and --${rival.option!.name} both print on standard output; choose one`);
  }
  return { kind, style: last.value ?? choices?.[0] ?? null } as View;
}

export function settingsOf(split: readonly Argument[]): Settings {
  const own = split.filter(({ kind }) => kind === "own");
  own.forEach(checkValue);
  const has = (name: string): boolean => usesOf(own, name).length > 0;
  const all = (name: string): string[] => usesOf(own, name).map(({ value }) => value!);
  const last = (name: string): string | null => all(name).at(-1) ?? null;

  /** The numbers that `pattern` captures in an option's value. */
  function numbers<T extends number[]>(
    name: string,
    pattern: RegExp,
    wanted: string,
    fit: (...found: T) => boolean,
  ): T | null {
    const value = last(name);
    if (value === null) return null;
    const found = pattern.exec(value)?.slice(1).map(Number) as T | undefined;
    if (found === undefined || !fit(...found)) {
      throw new UsageError(`--${name} takes ${wanted}, not ‘${value}’`);
    }
    return found;
  }

  return {
    inPlace: has("in-place"),
    preview: has("diff") ? "diff" : has("check") ? "check" : null,
    quiet: has("quiet"),
    view: viewOf(own),
    format: (last("format") ?? "gnu") as Format,
    stdinName: last("stdin-name"),
    include: all("include"),
    exclude: all("exclude"),
    filesFrom: all("files-from"),
    variables: all("set").map((setting) => {
      const [, name, value] = /^([^=]+)=(.*)$/s.exec(setting) ?? [];
      if (name === undefined) throw new UsageError(`--set takes NAME=VALUE, not ‘${setting}’`);
      return [name, value!];
    }),
    initDirectory: usesOf(split, "init-directory").at(-1)?.value ?? null,
    mode: last("mode"),
    coding: last("coding"),
    frame: numbers<[number, number]>(
      "frame",
      /^(\d+)x(\d+)$/,
      `COLSxROWS, from 10x5 to ${MAX_FRAME_SIDE}x${MAX_FRAME_SIDE}`,
      (columns, rows) => columns >= 10 && rows >= 5 && Math.max(columns, rows) <= MAX_FRAME_SIDE,
    ),
    jobs:
      numbers<[number]>("jobs", /^(\d+)$/, `a number from 1 to ${MAX_JOBS}`, (n) => n >= 1 && n <= MAX_JOBS)
        ?.[0] ?? 1,
    shard: numbers<[number, number]>(
      "shard",
      /^(\d+)\/(\d+)$/,
      "I/N, with I from 1 to N",
      (i, n) => i >= 1 && i <= n,
    ),
    timeout: numbers<[number]>(
      "timeout",
      /^(\d+\.?\d*|\.\d+)$/,
      `a number of seconds above 0, up to ${MAX_TIMEOUT}`,
      (seconds) => seconds > 0 && seconds <= MAX_TIMEOUT,
    )?.[0] ?? null,
    sandbox: has("sandbox"),
    debug: has("debug"),
    repl: has("repl"),
  };
}

export function printsDocument({ format }: Settings): boolean {
  return format === "json" || format === "sarif";
}

/** Whether standard output is taken by a patch or a view, so that findings go to standard error. */
export function printsPatchOrView({ preview, view }: Settings): boolean {
  return preview === "diff" || view !== null;
}
