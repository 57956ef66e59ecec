/**
 * The bundled Lisp library. Its definitions count as present from the start: the first use of one loads
 * its file. `deno task index` writes the list of files and of what each defines.
 */
import { libraryFiles } from "../../lisp/index.ts";
import { librarySource } from "../host/library-sources.ts";
import { bind } from "./bindings.ts";
import { emptyEnvironment, Evaluator } from "./eval.ts";
import { declareSpecial, setFunction } from "./functions.ts";
import { type LibraryFile, type LibraryNames, PART, PART_BITS } from "./library-index.ts";
import { whileCompiling } from "./macros.ts";
import { Reader } from "./reader.ts";
import { services } from "./services.ts";
import { intern, standardObarray } from "./symbols.ts";
import { type DeferredParts, type Sym, t, type Value } from "./values.ts";
import { deferVariable, loadingBundled } from "./variables.ts";

export type { LibraryFile };

const files: readonly LibraryFile[] = libraryFiles;
const loaded = new Set<string>();
/** The forms that were put off, and have not been evaluated since. */
const pending = new Set<() => void>();
/** For each file not yet loaded, the functions of it that have a symbol. */
const announced = new Map<string, Sym[]>();

function deferredParts(symbol: Sym): DeferredParts {
  return symbol.deferred ??= { definition: null, macro: false, value: null, properties: [] };
}

/** Marks what a file has for a symbol. A built-in of the same name wins. */
function announce(symbol: Sym, code: number): void {
  const { path } = files[code >> PART_BITS]!;
  if ((code & (PART.functions | PART.macros)) !== 0 && !loaded.has(path)) {
    announced.get(path)?.push(symbol) ?? announced.set(path, [symbol]);
    if (symbol.definition === null) {
      const parts = deferredParts(symbol);
      parts.definition = path;
      parts.macro = (code & PART.macros) !== 0;
    }
  }
  if ((code & PART.variables) !== 0 && !symbol.special) deferVariable(symbol, deferredParts(symbol), path);
  if ((code & PART.properties) !== 0) deferredParts(symbol).properties.push(path);
}

/** Makes the library's definitions known. Their symbols are only made when something asks for them. */
export function registerLibrary(): void {
  const names: LibraryNames = JSON.parse(librarySource("names.txt"));
  standardObarray.reserve(names, (symbol) => {
    const codes = names[symbol.name]!;
    if (typeof codes === "number") announce(symbol, codes);
    else for (const code of codes) announce(symbol, code);
  });
}

/** The file that provides a feature, or that has it as its name. */
export function findLibraryFile(name: string): LibraryFile | undefined {
  return files.find(({ path }) => path.endsWith(`/${name}`)) ??
    files.find(({ features }) => ` ${features} `.includes(` ${name} `));
}

/** Lets `load` bind its variables around the loading of a library file. */
export const libraryLoading = { around: (_file: LibraryFile, load: () => void): void => load() };

function evaluateBundled(file: LibraryFile, evaluate: () => void): void {
  libraryLoading.around(file, () =>
    whileCompiling(true, () => {
      bind(loadingBundled, t);
      evaluate();
    }));
}

const DEFINITION =
  /\((defun|defmacro|defvar|defvar-local|defvar-keymap|defconst|defcustom) ([\w*+/<=>-]+)\s/y;

/** Puts off reading the next form until it is needed, if all that it does is define one name. */
function deferDefinition(file: LibraryFile, reader: Reader, environment: Value): boolean {
  DEFINITION.lastIndex = reader.offset;
  const [, definer, name] = DEFINITION.exec(reader.text) ?? [];
  const end = name === undefined ? -1 : reader.text.indexOf("\n(", reader.offset);
  if (end < 0) return false;
  const symbol = intern(name!), text = reader.text.slice(reader.offset, end), parts = deferredParts(symbol);
  const evaluate = (): void => {
    if (parts.definition === evaluate) parts.definition = null;
    if (pending.delete(evaluate)) {
      evaluateBundled(file, () => new Evaluator(environment).evaluateTopLevel(new Reader(text).read()));
    }
  };
  if (definer === "defun" || definer === "defmacro") {
    if (symbol.definition !== null || symbol.plist !== null || text.includes("(declare")) return false;
    parts.macro = definer === "defmacro";
    parts.definition = evaluate;
  } else {
    if (symbol.value !== undefined || symbol.redirect !== null) return false;
    declareSpecial(symbol);
    deferVariable(symbol, parts, evaluate);
    parts.properties.push(evaluate);
  }
  pending.add(evaluate);
  reader.offset = end;
  return true;
}

/** Loads a file once. What the program has defined in its place in the meantime stays. */
export function preload(path: string): void {
  if (loaded.has(path)) return;
  loaded.add(path);
  const file = files.find((candidate) => candidate.path === path)!;
  const overridden = new Map<Sym, Value>();
  for (const symbol of announced.get(path) ?? []) {
    if (symbol.deferred?.definition === path) symbol.deferred.definition = null;
    else overridden.set(symbol, symbol.definition);
  }
  evaluateBundled(file, () => {
    const reader = new Reader(librarySource(`${path}.el`)), evaluator = new Evaluator(emptyEnvironment);
    while (!reader.atEnd()) {
      if (!file.regular || !deferDefinition(file, reader, evaluator.environment)) {
        evaluator.evaluateTopLevel(reader.read());
      }
    }
  });
  overridden.forEach((definition, symbol) => setFunction(symbol, definition));
}

services.preload = (source) => typeof source === "string" ? preload(source) : source();
