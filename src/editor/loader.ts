/** Finding and evaluating files of Lisp. */
import { fileKind } from "../host/files.ts";
import { mayExistWithSuffix } from "../host/folder-cache.ts";
import { installRoot } from "../host/install.ts";
import { bind, protect, scoped } from "../runtime/bindings.ts";
import { defvar, variable } from "../runtime/define.ts";
import { emptyEnvironment, Evaluator } from "../runtime/eval.ts";
import { funcall } from "../runtime/functions.ts";
import { findLibraryFile, type LibraryFile, libraryLoading, preload } from "../runtime/library.ts";
import { carSafe, listToArray } from "../runtime/lists.ts";
import { currentLoadList, loadHistory } from "../runtime/load-history.ts";
import { lexicalBinding } from "../runtime/macros.ts";
import { arg } from "../runtime/parameters.ts";
import { Reader } from "../runtime/reader.ts";
import { services } from "../runtime/services.ts";
import { signal } from "../runtime/signals.ts";
import { evaluateSource } from "../runtime/source-evaluation.ts";
import { LispString, str } from "../runtime/strings.ts";
import { intern } from "../runtime/symbols.ts";
import { bool, Cons, list, listFrom, t, type Value } from "../runtime/values.ts";
import { loadingBundled } from "../runtime/variables.ts";
import { decodeSource } from "./coding/choice.ts";
import { readInput } from "./file-contents.ts";
import { absoluteFileName } from "./file-errors.ts";

export const LIBRARY_FOLDER: string = `${decodeURIComponent(installRoot.pathname)}lisp/`;

export const loadPath = defvar(
  "load-path",
  list(str(LIBRARY_FOLDER)),
  "The directories that `load' searches; the bundled library comes last, wherever it stands.",
);
export const loadFileName = defvar("load-file-name", null, "The file that is being loaded.");
const loadTrueFileName = defvar("load-true-file-name", null, "The file that is being loaded.");
const loadInProgress = defvar("load-in-progress", null, "Non-nil while a file is being loaded.");
export const loadSuffixes = defvar(
  "load-suffixes",
  list(str(".so"), str(".elc"), str(".el")),
  "The suffixes of Lisp files; only source is ever loaded.",
);
export const representationSuffixes = defvar(
  "load-file-rep-suffixes",
  list(str(""), str(".gz")),
  "The suffixes of compressed forms of a file.",
);
export const readFunction = defvar(
  "load-read-function",
  intern("read"),
  "The function that reads forms for `load', `eval-region' and `eval-buffer'.",
);
const afterLoadFunctions = defvar(
  "after-load-functions",
  null,
  "Functions called with the name of each file that has been loaded.",
);
export const afterLoadAlist = defvar(
  "after-load-alist",
  null,
  "What to call after loading a file or feature: (KEY FUNCTION...).",
);
const symbolShorthands = variable("read-symbol-shorthands");

export interface Search {
  readonly noSuffix?: boolean;
  readonly mustSuffix?: boolean;
  readonly path?: Value;
}

/** The source file that `load` would read. A name ending in `.elc` stands for the source beside it. */
export function findSource(
  name: string,
  { noSuffix, mustSuffix, path = loadPath.value }: Search = {},
): string | null {
  name = name.replace(/\.elc$/, ".el");
  const sourceSuffixes = listToArray(loadSuffixes.value).map(arg.text.check).filter((suffix) =>
    !/^\.(elc|so)$/.test(suffix)
  );
  const bare = !mustSuffix || name.includes("/") || name.endsWith(".el") ? [""] : [];
  const representations = listToArray(representationSuffixes.value).map(arg.text.check);
  const suffixes = noSuffix
    ? [""]
    : [...sourceSuffixes, ...bare].flatMap((suffix) => representations.map((ending) => suffix + ending));
  for (const directory of /^[/~]/.test(name) || path === null ? [null] : listToArray(path)) {
    if (directory instanceof LispString && directory.text === LIBRARY_FOLDER) continue;
    const base = absoluteFileName(name, directory);
    if (directory !== null && !mayExistWithSuffix(base)) continue;
    const found = suffixes.find((suffix) => (fileKind(base + suffix) ?? "directory") !== "directory");
    if (found !== undefined) return base + found;
  }
  return null;
}

export function readSource(path: string): string {
  const bytes = readInput(path);
  return decodeSource(path.endsWith(".gz") ? process.getBuiltinModule("node:zlib").gunzipSync(bytes) : bytes);
}

/** Whether the first line, or the one after a `#!` line, asks for lexical binding. */
export function wantsLexicalBinding(source: string): boolean {
  const line = /^(?:#!.*\n)?(.*)/.exec(source.slice(0, 4096))![1]!;
  const value = /^;.*-\*-(?:.*;)?\s*lexical-binding\s*:\s*([^\s;]+?)\s*(?:;|-\*-)/.exec(line)?.[1];
  return value !== undefined && value !== "nil";
}

function shorthandsOf(source: string): Value {
  const tail = source.slice(-3000);
  const at = tail.search(/(?<=^;+ *read-symbol-shorthands:)/m);
  return at < 0 || !tail.includes("Local Variables:")
    ? null
    : new Reader(tail.slice(at).replace(/^;+/gm, "")).read();
}

function bindLoadVariables(file: Value): void {
  loadFileName.bind(file);
  loadTrueFileName.bind(file);
  loadInProgress.bind(t);
  currentLoadList.bind(list(file));
}

export function recordLoad(file: LispString): void {
  const others = listToArray(loadHistory.value).filter((entry) => {
    const name = carSafe(entry);
    return !(name instanceof LispString && name.text === file.text);
  });
  loadHistory.value = new Cons(listFrom(listToArray(currentLoadList.value).reverse()), listFrom(others));
}

/** A `load-read-function` of the script's own needs a stream to read from. */
function evaluateInBuffer(file: LispString, text: string): void {
  const buffer = funcall(intern("generate-new-buffer"), str(" *load*"), t);
  protect(() => {
    funcall(intern("princ"), str(text), buffer);
    funcall(intern("eval-buffer"), buffer, null, file);
  }, () => funcall(intern("kill-buffer"), buffer));
}

const filesBeingLoaded: string[] = [];

/** Evaluates the text of the file at `path`, as `load` does, and returns the value of its last form. */
export function loadText(path: string, text: string): Value {
  const file = str(path);
  if (filesBeingLoaded.filter((loading) => loading === path).length > 3) {
    signal("error", str("Recursive load"), file, ...filesBeingLoaded.map(str).reverse());
  }
  const depth = filesBeingLoaded.push(path) - 1;
  let value: Value = null;
  protect(() => {
    const lexical = wantsLexicalBinding(text);
    bindLoadVariables(file);
    bind(loadingBundled, null);
    lexicalBinding.bind(bool(lexical));
    symbolShorthands.bind(shorthandsOf(text));
    const evaluator = new Evaluator(lexical ? emptyEnvironment : null);
    if (readFunction.value !== intern("read")) return evaluateInBuffer(file, text);
    value = evaluateSource(path, text, evaluator, true);
    recordLoad(file);
  }, () => filesBeingLoaded.length = depth);
  if (afterLoadAlist.isSet || afterLoadFunctions.isSet) funcall(intern("do-after-load-evaluation"), file);
  return value;
}

/** The name under which a file of the bundled library appears to Lisp. */
export function libraryFileName({ path }: LibraryFile): string {
  return `${LIBRARY_FOLDER}${path}.el`;
}

export function findBundled(name: string): LibraryFile | undefined {
  return findLibraryFile(name.replace(/\.elc?$/, ""));
}

/** A package on `load-path` that has the name of a bundled language mode. */
function replacementOf({ path }: LibraryFile): string | null {
  const name = /^modes\/(.+)/.exec(path)?.[1];
  return name !== undefined && loadPath.isSet ? findSource(name, { mustSuffix: true }) : null;
}

libraryLoading.around = (file, load) =>
  scoped(() => {
    const replacement = replacementOf(file);
    if (replacement !== null) return void loadText(replacement, readSource(replacement));
    bindLoadVariables(null);
    currentLoadList.value = null;
    if (symbolShorthands.isSet) symbolShorthands.bind(null);
    load();
  });

export interface LoadOptions extends Search {
  readonly missingOk?: boolean;
  readonly announce?: boolean;
}

/** Loads a file from `load-path` or else the bundled library. Returns its name, or null if it may be and is missing. */
export function load(name: string, options: LoadOptions = {}): string | null {
  const path = name === "" ? null : findSource(name, options);
  if (path !== null) {
    if (options.announce) services.message(`Loading ${path} (source)...`);
    loadText(path, readSource(path));
    return path;
  }
  const bundled = findBundled(name);
  if (bundled !== undefined) {
    preload(bundled.path);
    return libraryFileName(bundled);
  }
  if (options.missingOk) return null;
  signal("file-missing", str("Cannot open load file"), str("No such file or directory"), str(name));
}
