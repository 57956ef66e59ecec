/** Handles arguments from left to right, as Emacs does. */
import {
  argumentFunctions,
  argumentsLeft,
  commandLineArgs,
  currentArgument,
  switchAlist,
} from "../../builtins/system/session.ts";
import { loadText, readSource } from "../../editor/loader.ts";
import { fileKind } from "../../host/files.ts";
import { emptyEnvironment, evaluate } from "../../runtime/eval.ts";
import { funcall } from "../../runtime/functions.ts";
import { car, carSafe, cdr, listToArray } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { Reader } from "../../runtime/reader.ts";
import { error, signal } from "../../runtime/signals.ts";
import { SourceFile } from "../../runtime/source-locations.ts";
import { LispString, str } from "../../runtime/strings.ts";
import { Cons, listFrom, type Value } from "../../runtime/values.ts";
import { call, perform } from "../actions.ts";
import { findEmacsOption } from "../planning/options.ts";
import { argumentPath } from "../places.ts";

/** Emacs reads one form, and ignores the rest of the text. */
function evaluateArgument(text: string): void {
  evaluate(new Reader(text, { onList: new SourceFile("--eval", text).record }).read(), emptyEnvironment);
}

function nextArgument(): string {
  const left = argumentsLeft.value;
  argumentsLeft.value = cdr(left);
  return arg.text.check(car(left));
}

function runProgram(name: string): Value {
  const path = argumentPath(name);
  if (fileKind(path) === null) signal("file-missing", str("Cannot open load file"), str(path));
  return loadText(path, readSource(path));
}

const ACTIONS: Record<string, (value: string) => void> = {
  "load": (value) => perform({ kind: "library", value }),
  "script": runProgram,
  "scripteval": (name) => call("kill-emacs", runProgram(name)),
  "eval": evaluateArgument,
  "funcall": (value) => perform({ kind: "funcall", value }),
  "directory": (value) => perform({ kind: "directory", value }),
  "insert": (name) => call("insert-file-contents", str(name)),
};

class ArgumentLoop {
  #position: RegExpExecArray | null = null;
  #onlyFiles = false;

  #visit(name: string): void {
    // Batch Emacs makes the buffer current, but neither shows it nor moves it up the buffer list.
    call("set-buffer", call("find-file-noselect", str(argumentPath(name))));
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

export function handleArguments(args: readonly string[]): void {
  argumentsLeft.value = listFrom(args.map(str));
  commandLineArgs.value = listFrom(["elbatch", ...args].map(str));
  const loop = new ArgumentLoop();
  while (argumentsLeft.isSet) loop.handle(nextArgument());
}
