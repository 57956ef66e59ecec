/** Looks at scripts without running them, to tell how they want to be run. */
import { absoluteFileName } from "../../editor/file-errors.ts";
import { findBundled, findSource, readSource } from "../../editor/loader.ts";
import { environmentVariable } from "../../host/environment.ts";
import { fileKind } from "../../host/files.ts";
import { carSafe } from "../../runtime/lists.ts";
import { Reader } from "../../runtime/reader.ts";
import { conditionCase } from "../../runtime/signals.ts";
import { str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, listFrom, Sym, t, type Value } from "../../runtime/values.ts";
import { argumentPath } from "../places.ts";

export interface Script {
  /** Null for a part of the bundled library. */
  readonly path: string | null;
  readonly text: string;
}

/** The folders of `EMACSLOADPATH`, in which an empty one stands for the bundled library. */
export function environmentLoadPath(): string[] {
  return environmentVariable("EMACSLOADPATH")?.split(":") ?? [""];
}

/** What `-l NAME` gives to `load`: a file in the buffer's folder or the starting one comes before `load-path`. */
export function loadTarget(name: string): string {
  const isFile = (path: string): boolean => (fileKind(path) ?? "directory") !== "directory";
  return [absoluteFileName(name), argumentPath(name)].find(isFile) ?? name;
}

/** What `-l NAME` would load, with `folders` on `load-path`. */
export function findScript(name: string, folders: readonly string[]): Script | null {
  const path = findSource(loadTarget(name), { path: listFrom(folders.map(str)) });
  if (path === null) return findBundled(name) === undefined ? null : { path, text: "" };
  return conditionCase(
    intern("file-error"),
    (): Script | null => ({ path, text: readSource(path) }),
    () => null,
  );
}

/** The forms of a text, up to the first one that cannot be read. */
function formsOf(text: string): Value[] {
  const forms: Value[] = [], reader = new Reader(text);
  conditionCase(t, () => {
    while (!reader.atEnd()) forms.push(reader.read());
  }, () => {});
  return forms;
}

/** Whether a file has a top-level `provide`. */
export function isLibrary({ path, text }: Script): boolean {
  const provide = intern("provide");
  return path === null || text.includes("provide") && formsOf(text).some((form) => carSafe(form) === provide);
}

const ARGUMENT_VARIABLES = ["argv", "command-line-args-left"];

/** Whether the code, as against its comments and strings, names a variable that holds the arguments. */
export function takesArguments(text: string): boolean {
  if (!ARGUMENT_VARIABLES.some((name) => text.includes(name))) return false;
  // A set visits what is added to it on the way, and stops circles.
  const parts = new Set(formsOf(text));
  for (const part of parts) {
    if (part instanceof Sym && ARGUMENT_VARIABLES.includes(part.name)) return true;
    if (part instanceof Cons) parts.add(part.car).add(part.cdr);
    else if (Array.isArray(part)) part.forEach((element) => parts.add(element));
  }
  return false;
}
