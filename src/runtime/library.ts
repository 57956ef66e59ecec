/**
 * The bundled Lisp library. Its definitions count as present from the start: the first use of one loads
 * its file. `deno task index` writes the list of files and of what each defines.
 */
import { libraryFiles } from "../../lisp/index.ts";
import { librarySource } from "../host/library-sources.ts";
import { bind } from "./bindings.ts";
import { emptyEnvironment, Evaluator } from "./eval.ts";
import { setFunction } from "./functions.ts";
import { whileCompiling } from "./macros.ts";
import { Reader } from "./reader.ts";
import { services } from "./services.ts";
import { intern, standardObarray } from "./symbols.ts";
import { type DeferredParts, type Sym, t, type Value } from "./values.ts";
import { deferVariable, loadingBundled } from "./variables.ts";

/** Each list of names is separated by spaces. */
export interface LibraryFile {
  /** The path under `lisp/`, without its suffix. */
  readonly path: string;
  /** Whether the lines that start with a parenthesis are exactly those that start top-level forms. */
  readonly regular: boolean;
  readonly features: string;
  readonly functions: string;
  /** Names that are, or may be, macros. */
  readonly macros: string;
  readonly variables: string;
  /** Symbols to which the file gives properties. */
  readonly properties: string;
}

const files: readonly LibraryFile[] = libraryFiles;
const loaded = new Set<string>();

function symbolsOf(names: string): Sym[] {
  return names === "" ? [] : names.split(" ").map((name) => intern(name));
}

function deferredParts(symbol: Sym): DeferredParts {
  return symbol.deferred ??= { definition: null, macro: false, value: null, properties: [] };
}

function lists(names: string, { name }: Sym): boolean {
  return names.includes(name) && ` ${names} `.includes(` ${name} `);
}

/** Marks what `file` has for a symbol. A built-in of the same name wins. */
function announce(symbol: Sym, file: LibraryFile): void {
  const macro = lists(file.macros, symbol);
  if (symbol.definition === null && (macro || lists(file.functions, symbol))) {
    Object.assign(deferredParts(symbol), { definition: file.path, macro });
  }
  if (!symbol.special && lists(file.variables, symbol)) {
    deferVariable(symbol, deferredParts(symbol), file.path);
  }
  if (lists(file.properties, symbol)) deferredParts(symbol).properties.push(file.path);
}

/** Makes the library's definitions known. Their symbols are only made when something asks for them. */
export function registerLibrary(): void {
  const owners = new Map<string, LibraryFile[]>();
  for (const file of files) {
    const only = [file];
    for (const name of `${file.functions} ${file.macros} ${file.variables} ${file.properties}`.split(" ")) {
      const others = owners.get(name);
      if (others === undefined) owners.set(name, only);
      else if (others.at(-1) !== file) owners.set(name, [...others, file]);
    }
  }
  owners.delete("");
  standardObarray.reserve(
    owners,
    (symbol) => owners.get(symbol.name)!.forEach((file) => announce(symbol, file)),
  );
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

const PLAIN_DEFINITION = /\((defun|defmacro) ([\w*+/<=>-]+) /y;

/** Puts off reading the next form until it is used, if all that it does is define a function or a macro. */
function deferDefinition(file: LibraryFile, reader: Reader, environment: Value): boolean {
  PLAIN_DEFINITION.lastIndex = reader.offset;
  const match = PLAIN_DEFINITION.exec(reader.text);
  if (match === null) return false;
  const symbol = intern(match[2]!), end = reader.text.indexOf("\n(", reader.offset);
  const text = reader.text.slice(reader.offset, end);
  if (end < 0 || symbol.definition !== null || symbol.plist !== null || text.includes("(declare")) {
    return false;
  }
  const parts = deferredParts(symbol);
  parts.macro = match[1] === "defmacro";
  parts.definition = () => {
    parts.definition = null;
    evaluateBundled(file, () => new Evaluator(environment).evaluateTopLevel(new Reader(text).read()));
  };
  reader.offset = end;
  return true;
}

/** Loads a file once. What the program has defined in its place in the meantime stays. */
export function preload(path: string): void {
  if (loaded.has(path)) return;
  loaded.add(path);
  const file = files.find((candidate) => candidate.path === path)!;
  const overridden = new Map<Sym, Value>();
  for (const symbol of symbolsOf(`${file.functions} ${file.macros}`.trim())) {
    if (symbol.deferred?.definition === path) symbol.deferred.definition = null;
    else overridden.set(symbol, symbol.definition);
  }
  evaluateBundled(file, () => {
    const reader = new Reader(librarySource(path)), evaluator = new Evaluator(emptyEnvironment);
    while (!reader.atEnd()) {
      if (!file.regular || !deferDefinition(file, reader, evaluator.environment)) {
        evaluator.evaluateTopLevel(reader.read());
      }
    }
  });
  overridden.forEach((definition, symbol) => setFunction(symbol, definition));
}

services.preload = preload;
