/**
 * The bundled Lisp library. Its definitions count as present from the start: the first use of one loads
 * its file. `deno task index` writes the list of files and of what each defines.
 */
import { libraryFiles } from "../../lisp/index.ts";
import { librarySource } from "../host/library-sources.ts";
import { bind, protect } from "./bindings.ts";
import { emptyEnvironment, Evaluator } from "./eval.ts";
import { declareSpecial, setFunction } from "./functions.ts";
import { type LibraryFile, NameIndex, PART, PART_BITS } from "./library-index.ts";
import { whileCompiling } from "./macros.ts";
import { Reader } from "./reader.ts";
import { services } from "./services.ts";
import { intern, standardObarray } from "./symbols.ts";
import { type DeferredParts, type DeferredSource, type Sym, t, type Value } from "./values.ts";
import { deferVariable, loadingBundled } from "./variables.ts";

export type { LibraryFile };

const files: readonly LibraryFile[] = libraryFiles;

/** How far a file has been loaded. */
interface Progress {
  /** The symbols that it has parts for and that exist so far, with their `PART` bits. */
  readonly symbols: Map<Sym, number>;
  /** Whether it is loading or has loaded. */
  begun: boolean;
  /** Where to go on, if an exit has cut the loading short. */
  offset: number;
  environment: Value;
  /** What had been defined in place of its functions when the loading began. */
  overridden: Map<Sym, Value> | null;
}

const progressByPath = new Map<string, Progress>();
const CALLABLE = PART.functions | PART.macros;

function progressOf(path: string): Progress {
  if (!progressByPath.has(path)) {
    progressByPath.set(path, {
      symbols: new Map(),
      begun: false,
      offset: 0,
      environment: emptyEnvironment,
      overridden: null,
    });
  }
  return progressByPath.get(path)!;
}

function deferredParts(symbol: Sym): DeferredParts {
  return symbol.deferred ??= { definition: null, macro: false, value: null, properties: [] };
}

/** Makes `source` responsible for those of a symbol's parts, given as `PART` bits, that are still missing. */
function defer(symbol: Sym, bits: number, source: DeferredSource): void {
  const parts = deferredParts(symbol);
  if ((bits & CALLABLE) !== 0 && symbol.definition === null && typeof parts.definition !== "function") {
    parts.definition = source;
    parts.macro = (bits & PART.macros) !== 0;
  }
  if (
    (bits & PART.variables) !== 0 && symbol.value === undefined && symbol.redirect === null &&
    parts.value === null
  ) {
    deferVariable(symbol, parts, source);
  }
  if ((bits & PART.properties) !== 0) parts.properties.push(source);
}

/** Marks what a file has for a symbol. A built-in of the same name wins. */
function announce(symbol: Sym, code: number): void {
  const { path } = files[code >> PART_BITS]!, progress = progressOf(path);
  progress.symbols.set(symbol, code);
  defer(symbol, progress.begun ? code & ~CALLABLE : code, path);
}

/** Makes the library's definitions known. Their symbols are only made when something asks for them. */
export function registerLibrary(): void {
  const index = new NameIndex(librarySource("names.txt"));
  standardObarray.reserve<number[]>({
    names: () => index.names(),
    find: (name) => index.codesOf(name),
    prepare: (symbol, codes) => codes.forEach((code) => announce(symbol, code)),
  });
}

/** The file that provides a feature, or that has it as its name. */
export function findLibraryFile(name: string): LibraryFile | undefined {
  return files.find(({ path }) => path.endsWith(`/${name}`)) ??
    files.find(({ features }) => ` ${features} `.includes(` ${name} `));
}

/** Lets `load` bind its variables around the loading of a library file. */
export const libraryLoading = { around: (_file: LibraryFile, load: () => void): void => load() };

/** `undo` runs if an exit, such as a time-out, cuts the evaluation short. */
function evaluateBundled(file: LibraryFile, evaluate: () => void, undo: () => void): void {
  let finished = false;
  protect(() => {
    libraryLoading.around(file, () =>
      whileCompiling(true, () => {
        bind(loadingBundled, t);
        evaluate();
      }));
    finished = true;
  }, () => finished || undo());
}

const DEFINITION =
  /\((defun|defmacro|defvar|defvar-local|defvar-keymap|defconst|defcustom) ([\w*+/<=>-]+)\s/y;

/** Puts off reading the next form until it is needed, if all that it does is define one name. */
function deferDefinition(file: LibraryFile, reader: Reader, environment: Value): boolean {
  DEFINITION.lastIndex = reader.offset;
  const [, definer, name] = DEFINITION.exec(reader.text) ?? [];
  const end = name === undefined ? -1 : reader.text.indexOf("\n(", reader.offset);
  if (end < 0) return false;
  const symbol = intern(name!), text = reader.text.slice(reader.offset, end);
  const bits = definer === "defun"
    ? PART.functions
    : definer === "defmacro"
    ? PART.macros
    : PART.variables | PART.properties;
  if ((bits & CALLABLE) !== 0) {
    if (symbol.definition !== null || symbol.plist !== null || text.includes("(declare")) return false;
  } else {
    if (symbol.value !== undefined || symbol.redirect !== null) return false;
    declareSpecial(symbol);
    deferredParts(symbol).value = null;
  }
  let begun = false;
  const evaluate = (): void => {
    if (begun) return;
    begun = true;
    if (symbol.deferred!.definition === evaluate) symbol.deferred!.definition = null;
    evaluateBundled(file, () => new Evaluator(environment).evaluateTopLevel(new Reader(text).read()), () => {
      begun = false;
      defer(symbol, bits, evaluate);
    });
  };
  defer(symbol, bits, evaluate);
  reader.offset = end;
  return true;
}

function evaluateRest(file: LibraryFile, progress: Progress): void {
  const reader = new Reader(librarySource(`${file.path}.el`)),
    evaluator = new Evaluator(progress.environment);
  for (reader.offset = progress.offset; !reader.atEnd(); progress.offset = reader.offset) {
    if (!file.regular || !deferDefinition(file, reader, evaluator.environment)) {
      evaluator.evaluateTopLevel(reader.read());
    }
    progress.environment = evaluator.environment;
  }
}

/** Loads a file once. What the program has defined in its place in the meantime stays. */
export function preload(path: string): void {
  const progress = progressOf(path);
  if (progress.begun) return;
  progress.begun = true;
  const file = files.find((candidate) => candidate.path === path)!, overridden = new Map<Sym, Value>();
  for (const [symbol, bits] of progress.symbols) {
    if (symbol.deferred!.definition === path) symbol.deferred!.definition = null;
    else if ((bits & CALLABLE) !== 0) overridden.set(symbol, symbol.definition);
  }
  progress.overridden ??= overridden;
  evaluateBundled(file, () => evaluateRest(file, progress), () => {
    progress.begun = false;
    progress.symbols.forEach((bits, symbol) => defer(symbol, bits, path));
  });
  progress.overridden.forEach((definition, symbol) => setFunction(symbol, definition));
}

services.preload = (source) => typeof source === "string" ? preload(source) : source();
