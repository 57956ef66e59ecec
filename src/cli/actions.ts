/** What Emacs's options do, in both ways to run. */
import { absoluteFileName } from "../editor/file-errors.ts";
import { load, loadPath, loadText } from "../editor/loader.ts";
import { emptyEnvironment, Evaluator } from "../runtime/eval.ts";
import { funcall } from "../runtime/functions.ts";
import { listToArray } from "../runtime/lists.ts";
import { evaluateSource } from "../runtime/source-evaluation.ts";
import { str } from "../runtime/strings.ts";
import { intern } from "../runtime/symbols.ts";
import { listFrom, type Value } from "../runtime/values.ts";
import { argumentPath } from "./places.ts";
import type { Step } from "./planning/plan.ts";
import { environmentLoadPath, loadTarget } from "./planning/scripts.ts";

export function call(name: string, ...args: Value[]): Value {
  return intern(name).call(...args);
}

function callFunction(name: string): void {
  const symbol = intern(name).lisp;
  if (call("commandp", symbol) === null) funcall(symbol);
  else call("command-execute", symbol);
}

/** Puts the folders of `EMACSLOADPATH` on `load-path`. */
export function importLoadPath(): void {
  const bundled = listToArray(loadPath.value);
  loadPath.value = listFrom(
    environmentLoadPath().flatMap((folder) => folder === "" ? bundled : [str(folder)]),
  );
}

let directoriesAdded = 0;

/** Directories go to the front of `load-path` in the order given; a leading colon sends one to the end. */
function addToLoadPath(directory: string): void {
  const path = listToArray(loadPath.value);
  if (directory.startsWith(":")) path.push(str(absoluteFileName(directory.slice(1))));
  else path.splice(directoriesAdded++, 0, str(absoluteFileName(directory)));
  loadPath.value = listFrom(path);
}

/** Evaluates each form of a text with lexical binding, and returns the last value. */
export function evaluateAll(name: string, text: string): Value {
  return evaluateSource(name, text, new Evaluator(emptyEnvironment), false);
}

export function perform(step: Step): void {
  switch (step.kind) {
    case "directory":
      return addToLoadPath(step.value);
    case "library":
      return void load(loadTarget(step.value));
    case "script":
      return void loadText(step.value, step.text);
    case "eval":
      return void evaluateAll("--eval", step.value);
    case "funcall":
      return callFunction(step.value);
    case "insert":
      return void call("insert-file-contents", str(argumentPath(step.value)));
  }
}
