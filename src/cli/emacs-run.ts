/** Handles arguments from left to right, as Emacs does. */
import {
  argumentFunctions,
  argumentsLeft,
  commandLineArgs,
  currentArgument,
  startDirectory,
  switchAlist,
} from "../builtins/system/session.ts";
import { absoluteFileName } from "../editor/file-errors.ts";
import { load, loadPath, loadText, readSource } from "../editor/loader.ts";
import { fileKind } from "../host/files.ts";
import { emptyEnvironment, evaluate } from "../runtime/eval.ts";
import { funcall } from "../runtime/functions.ts";
import { car, carSafe, cdr, listToArray } from "../runtime/lists.ts";
import { arg } from "../runtime/parameters.ts";
import { Reader } from "../runtime/reader.ts";
import { error } from "../runtime/signals.ts";
import { SourceFile } from "../runtime/source-locations.ts";
import { LispString, str } from "../runtime/strings.ts";
import { intern } from "../runtime/symbols.ts";
import { Cons, listFrom, type Value } from "../runtime/values.ts";
import { findEmacsOption } from "./options.ts";

function call(name: string, ...args: Value[]): Value {
  return intern(name).call(...args);
}

export function argumentPath(name: string): string {
  return absoluteFileName(name, startDirectory.value);
}

/** What `-l NAME` gives to `load`: a file in the current directory comes before `load-path`. */
export function loadTarget(name: string): string {
  const path = argumentPath(name);
  return (fileKind(path) ?? "directory") === "directory" ? name : path;
}

export function callFunction(name: string): void {
  const symbol = intern(name).lisp;
  if (call("commandp", symbol) === null) funcall(symbol);
  else call("command-execute", symbol);
}

let directoriesAdded = 0;

/** Directories go to the front of `load-path` in the order given; a leading colon sends one to the end. */
export function addToLoadPath(directory: string): void {
  const path = listToArray(loadPath.value);
  if (directory.startsWith(":")) path.push(str(argumentPath(directory.slice(1))));
  else path.splice(directoriesAdded++, 0, str(argumentPath(directory)));
  loadPath.value = listFrom(path);
}

function evaluateArgument(text: string): void {
  const reader = new Reader(text, { onList: new SourceFile("--eval", text).record });
  const form = reader.read();
  const trailing = text.slice(reader.offset);
  if (/[^ \t\n]/.test(trailing)) error(`Trailing garbage following expression: ${trailing}`);
  evaluate(form, emptyEnvironment);
}

function nextArgument(): string {
  const left = argumentsLeft.value;
  argumentsLeft.value = cdr(left);
  return arg.text.check(car(left));
}

const ACTIONS: Record<string, (value: string) => void> = {
  "load": (name) => load(loadTarget(name)),
  "script": (name) => loadText(argumentPath(name), readSource(argumentPath(name))),
  "eval": evaluateArgument,
  "funcall": callFunction,
  "directory": addToLoadPath,
  "insert": (name) => call("insert-file-contents", str(name)),
};

class ArgumentLoop {
  #position: RegExpExecArray | null = null;
  #onlyFiles = false;

  #visit(name: string): void {
    call("find-file", str(argumentPath(name)));
    const [, line = 0, column = 0] = this.#position ?? [];
    this.#position = null;
    if (Number(line) > 0) {
      call("goto-char", call("point-min"));
      call("forward-line", Number(line) - 1);
    }
    if (Number(column) > 0) call("move-to-column", Number(column) - 1);
  }

  /** An option that the script registered; it finds the value of `--name=value` among the arguments left. */
  #runSwitch(argument: string): boolean {
    const [, name, value] = /^(--[^=]+)=(.*)$/s.exec(argument) ?? [, argument];
    const entry = listToArray(switchAlist.value).find((entry) => {
      const key = carSafe(entry);
      return key instanceof LispString && (key.text === name || `-${key.text}` === name);
    });
    if (entry === undefined) return false;
    if (value !== undefined) argumentsLeft.value = new Cons(str(value), argumentsLeft.value);
    funcall(cdr(entry), car(entry));
    return true;
  }

  handle(argument: string): void {
    currentArgument.value = str(argument);
    if (this.#onlyFiles) return this.#visit(argument);
    if (this.#runSwitch(argument)) return;
    const found = findEmacsOption(argument);
    if (found !== null) {
      const { option, value } = found;
      if (option.name === "kill") return void call("kill-emacs");
      const operand = option.value === undefined ? "" : value ?? nextArgument();
      return option.name === "visit" ? this.#visit(operand) : ACTIONS[option.name]?.(operand);
    }
    const position = /^\+(\d+)(?::(\d+))?$/.exec(argument);
    if (position !== null) this.#position = position;
    else if (argument === "--") this.#onlyFiles = true;
    else if (!listToArray(argumentFunctions.value).some((handler) => funcall(handler) !== null)) {
      if (argument.startsWith("-")) error(`Unknown option ‘${argument}’`);
      this.#visit(argument);
    }
  }
}

export function runAsEmacs(args: readonly string[]): void {
  argumentsLeft.value = listFrom(args.map(str));
  commandLineArgs.value = listFrom(["elbatch", ...args].map(str));
  const loop = new ArgumentLoop();
  while (argumentsLeft.isSet) loop.handle(nextArgument());
}
