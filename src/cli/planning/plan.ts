/** Turns the command line into a checked plan before any work starts; `docs/command-line.md` has the rules. */
import { requestAccess } from "../../host/permissions.ts";
import {
  type Argument,
  isProgram,
  lacksValue,
  operandsOf,
  runsCode,
  splitArguments,
  usesOf,
} from "./arguments.ts";
import { ALL_OPTIONS, spellings } from "./options.ts";
import { argumentPath } from "../places.ts";
import { environmentLoadPath, findScript, isLibrary, type Script, takesArguments } from "./scripts.ts";
import { type Settings, settingsOf } from "./settings.ts";
import { Status, UsageError } from "../status.ts";
import { didYouMean } from "../reporting/suggestions.ts";

export type Step =
  | { readonly kind: "directory" | "library" | "eval" | "funcall" | "insert"; readonly value: string }
  | { readonly kind: "script"; readonly value: string; readonly text: string };

interface PlanBase {
  readonly settings: Settings;
  /** The files that the command line names, besides scripts. */
  readonly operands: readonly string[];
  /** The scripts and the folders of `load-path`. */
  readonly sources: readonly string[];
}

export interface EmacsPlan extends PlanBase {
  readonly style: "emacs";
  /** What is left for Emacs's own handling. */
  readonly args: readonly string[];
  /** Whether the command line asked for this style, rather than lacking files. */
  readonly requested: boolean;
}

export interface PerFilePlan extends PlanBase {
  readonly style: "per-file";
  /** Done once, before any file is opened. */
  readonly setup: readonly Step[];
  readonly actions: readonly Step[];
}

export type Plan = EmacsPlan | PerFilePlan;

const RIGHT_FORM = "elbatch [OPTION...] -l SCRIPT FILE...";
const PER_FILE_OPTIONS = ["stdin-name", "include", "exclude", "files-from", "jobs", "shard"];

function loadFolders(split: readonly Argument[]): string[] {
  const folders = usesOf(split, "directory").map(({ value = "" }) => value);
  const isLate = (folder: string): boolean => folder.startsWith(":");
  return [
    ...folders.filter((folder) => !isLate(folder)),
    ...environmentLoadPath().filter((folder) => folder !== ""),
    ...folders.filter(isLate).map((late) => late.slice(1)),
  ]
    .map(argumentPath);
}

function sourcesOf(split: readonly Argument[]): string[] {
  const scripts = split.filter((argument) => argument.option?.name === "load" || isProgram(argument));
  return [...loadFolders(split), ...scripts.map(({ value = "" }) => argumentPath(value))];
}

/** How `command-line-args` shows the options that run a program. */
const PROGRAM_SPELLINGS: Record<string, string> = { script: "-scriptload", scripteval: "-scripteval" };

/** The arguments as Emacs hands them to Lisp, where `--kill` comes after all other options. */
function wordsForEmacs(split: readonly Argument[]): string[] {
  const rank = ({ kind, option }: Argument): number => kind === "rest" ? 2 : Number(option?.name === "kill");
  const kept = split.filter(({ kind }) => kind !== "own" && kind !== "setup");
  return (kept.some(isProgram) ? kept : kept.sort((a, b) => rank(a) - rank(b))).flatMap((argument) =>
    isProgram(argument) ? [PROGRAM_SPELLINGS[argument.option!.name]!, argument.value!] : argument.words
  );
}

function emacsPlan(args: readonly string[], requested: boolean): EmacsPlan {
  const split = splitArguments(args, "first"), settings = settingsOf(split);
  const incomplete = split.find(lacksValue);
  if (incomplete !== undefined) {
    throw new UsageError(
      `Option '${incomplete.words[0]}' requires an argument`,
      requested ? 1 : Status.usage,
    );
  }
  const perFileOnly = PER_FILE_OPTIONS.find((name) => usesOf(split, name).length > 0);
  if (perFileOnly !== undefined) {
    const hint = perFileOnly === "stdin-name" ? "\nStandard input is the file -." : "";
    throw new UsageError(`--${perFileOnly} needs a run once per file: ${RIGHT_FORM}${hint}`);
  }
  return {
    style: "emacs",
    settings,
    requested,
    args: wordsForEmacs(split),
    operands: operandsOf(split),
    sources: sourcesOf(split),
  };
}

function refuseUnknown({ words: [word] }: Argument): never {
  const hint = didYouMean(word!.replace(/=.*/s, ""), ALL_OPTIONS.flatMap(spellings));
  throw new UsageError(`unknown option ‘${word}’${hint || "; see elbatch --help"}`);
}

function checkOrder(split: readonly Argument[]): void {
  const file = split.findIndex((argument) => operandsOf([argument]).length > 0);
  const late = file < 0 ? undefined : split.slice(file).find(runsCode);
  if (late === undefined) return;
  const name = split[file]!.words.at(-1);
  throw new UsageError(
    `the file ‘${name}’ comes before ${late.words[0]}; files go last:\n  ${RIGHT_FORM}\n` +
      "To handle the arguments from left to right, as Emacs does, add --batch.",
  );
}

function checkStandardInput(
  operands: readonly string[],
  { filesFrom, repl, inPlace, preview }: Settings,
): void {
  const isInput = operands.includes("-");
  const readers = [isInput && "the file -", filesFrom.includes("-") && "--files-from -", repl && "--repl"]
    .filter(Boolean);
  if (readers.length > 1) throw new UsageError(`${readers.join(" and ")} both read standard input`);
  if (isInput && inPlace && preview === null) {
    throw new UsageError("-i cannot save standard input; without -i its result is printed");
  }
}

function stepOf(argument: Argument, script: Script | null | undefined): Step[] {
  const { option, value } = argument;
  if (lacksValue(argument)) throw new UsageError(`${argument.words[0]} needs a value: ${option!.value}`);
  if (script === null) throw new UsageError(`cannot find or read the script ‘${value}’`);
  if (script !== undefined) {
    return [
      isLibrary(script)
        ? { kind: "library", value: value! }
        : { kind: "script", value: script.path!, text: script.text },
    ];
  }
  const kind = option!.name;
  return kind === "directory" || kind === "eval" || kind === "funcall" || kind === "insert"
    ? [{ kind, value: value! }]
    : [];
}

function perFilePlan(split: readonly Argument[], scripts: Map<Argument, Script | null>): PerFilePlan {
  split.filter(({ kind }) => kind === "unknown").forEach(refuseUnknown);
  const settings = settingsOf(split);
  checkOrder(split);
  const steps = split.filter(({ kind }) => kind === "action").flatMap((action) =>
    stepOf(action, scripts.get(action))
  );
  const isSetup = ({ kind }: Step): boolean => kind === "directory" || kind === "library";
  const actions = steps.filter((step) => !isSetup(step)),
    library = steps.findLast(({ kind }) => kind === "library");
  if (actions.length === 0 && settings.view === null && !settings.repl) {
    throw new UsageError(
      library === undefined
        ? `nothing to do with the files; give a script, a form or a view:\n  ${RIGHT_FORM}`
        : `‘${library.value}’ has a top-level provide, so it is a library, loaded once; say what to do with each file:\n` +
          `  elbatch -l ${library.value} -f FUNCTION FILE...`,
    );
  }
  const named = operandsOf(split), operands = named.length + settings.filesFrom.length > 0 ? named : ["-"];
  checkStandardInput(operands, settings);
  return {
    style: "per-file",
    settings,
    operands,
    sources: sourcesOf(split),
    setup: steps.filter(isSetup),
    actions,
  };
}

export function planOf(args: readonly string[]): Plan {
  const split = splitArguments(args, "anywhere");
  if (usesOf(split, "batch").length > 0 || split.some(isProgram)) return emacsPlan(args, true);
  // No script can have claimed an option that comes before the first action.
  const first = split.find((argument) => argument.kind === "unknown" || runsCode(argument));
  if (first?.kind === "unknown") refuseUnknown(first);

  const each = usesOf(split, "each").length > 0, folders = loadFolders(split);
  const hasFiles = operandsOf(split).length + usesOf(split, "files-from").length > 0;
  if (!each && !hasFiles) return emacsPlan(args, false);
  sourcesOf(split).forEach((path) => requestAccess("read", path));
  const scripts = new Map(usesOf(split, "load").map((load) => [load, findScript(load.value ?? "", folders)]));
  const code = [
    ...[...scripts.values()].map((script) => script?.text),
    ...usesOf(split, "eval").map(({ value }) => value),
  ];
  return !each && code.some((text = "") => takesArguments(text))
    ? emacsPlan(args, true)
    : perFilePlan(split, scripts);
}
