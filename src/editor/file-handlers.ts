/** File-name handlers: Lisp functions that take over the operations on the names that they match. */
import { defvar } from "../runtime/define.ts";
import { funcall, type Result, Subr } from "../runtime/functions.ts";
import { car, cdrSafe, memq } from "../runtime/lists.ts";
import { arg, type Parameter, parameter } from "../runtime/parameters.ts";
import { LispString, str } from "../runtime/strings.ts";
import { getProperty, intern } from "../runtime/symbols.ts";
import { Cons, list, type NativeFunction, Sym, type Value } from "../runtime/values.ts";
import { absoluteFileName, pathArg } from "./file-errors.ts";
import { Notation, patternOf } from "./search-patterns.ts";
import { searchString } from "./search.ts";

export const compressionHandler = intern("jka-compr-handler");
const handlerAlist = defvar(
  "file-name-handler-alist",
  list(
    new Cons(
      str("\\.\\(?:t?gz\\|svgz\\|t?bz2\\|t?xz\\|t?zst\\)\\(?:\\.~[0-9]+\\)?~?\\'"),
      compressionHandler,
    ),
  ),
  "Each (REGEXP . FUNCTION): the function that does the operations on matching file names.",
);
export const inhibitedHandlers = defvar(
  "inhibit-file-name-handlers",
  null,
  "The handlers that are passed over for `inhibit-file-name-operation'.",
);
export const inhibitedOperation = defvar(
  "inhibit-file-name-operation",
  null,
  "The operation to which `inhibit-file-name-handlers' applies.",
);
export const operationsProperty = intern("operations");

/** Where a regexp first matches, with case significant and the match data untouched; or -1. */
export function matchPosition(regexp: LispString, text: LispString): number {
  return regexp.length === 0 ? 0 : searchString(patternOf(regexp, Notation.Regexp, null), text, 0, false);
}

function serves(handler: Value, operation: Value): boolean {
  const operations = handler instanceof Sym ? getProperty(handler, operationsProperty) : null;
  if (operations !== null && memq(operation, operations) === null) return false;
  return operation !== inhibitedOperation.value || memq(handler, inhibitedHandlers.value) === null;
}

function anyServes(operation: Value): boolean {
  let tail = handlerAlist.value;
  while (tail instanceof Cons && !serves(cdrSafe(tail.car), operation)) tail = tail.cdr;
  return tail instanceof Cons;
}

/** The handler whose match starts last. The name is asked for only if some handler does the operation. */
export function findHandler(name: () => LispString, operation: Value): Value {
  let found: Value = null, latest = -1;
  for (let tail = handlerAlist.value; tail instanceof Cons; tail = tail.cdr) {
    const entry = tail.car;
    if (!(entry instanceof Cons) || !serves(entry.cdr, operation)) continue;
    const regexp = car(entry), position = regexp instanceof LispString ? matchPosition(regexp, name()) : -1;
    if (position > latest) [found, latest] = [entry.cdr, position];
  }
  return found;
}

/** A file name that is taken as it stands. */
export const nameArg = parameter(arg.text.check);

/** A built-in that first offers a call to the handlers of its `pathArg` and `nameArg` arguments. */
class FileOperation extends Subr {
  #dispatch: NativeFunction | null = null;
  #symbol: Sym | null = null;
  #places: number[] | null = null;

  override get code(): NativeFunction {
    const direct = super.code;
    return this.#dispatch ??= (...args) => {
      const handled = this.#offer(args);
      return handled === undefined ? direct(...args) : handled;
    };
  }

  override invoke(args: Value[]): Value {
    const handled = this.#offer(args);
    return handled === undefined ? super.invoke(args) : handled;
  }

  #shown(value: Value, index: number): Value {
    const expands = this.parameters[index] === pathArg && value instanceof LispString;
    return expands ? str(absoluteFileName(value.multibyteText)) : value;
  }

  /** What a handler makes of a call; undefined if none takes it. */
  #offer(args: Value[]): Value | undefined {
    const { parameters } = this, operation = this.#symbol ??= intern(this.name);
    if (!anyServes(operation)) return undefined;
    this.#places ??= [...parameters.keys()].filter((n) =>
      parameters[n] === pathArg || parameters[n] === nameArg
    );
    for (const place of this.#places) {
      const name = args[place];
      const handler = name instanceof LispString
        ? findHandler(() => this.#shown(name, place) as LispString, operation)
        : null;
      if (handler === null || args.length < this.minArgs || args.length > this.maxArgs) continue;
      return funcall(
        handler,
        operation,
        ...parameters.map((_, index) => this.#shown(args[index] ?? null, index)),
      );
    }
  }
}

type Converted<P> = { -readonly [K in keyof P]: P[K] extends Parameter<infer T> ? T : never };

/** Like `defun`, for a function that file-name handlers may take over. */
export function defoperation<const P extends readonly Parameter<unknown>[]>(
  name: string,
  parameters: P,
  doc: string,
  body: (...args: Converted<P>) => Result,
): Subr {
  return intern(name).definition = new FileOperation(name, parameters, doc, body as unknown as Subr["body"]);
}
