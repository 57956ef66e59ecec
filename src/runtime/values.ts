/**
 * Lisp values.
 *
 * `nil` is `null`, and every other symbol (`t` too) is a `Sym`. An integer is a `number` when it is a
 * safe integer and a `bigint` only otherwise, so `===` is `eq`. Floats are boxed, vectors are arrays,
 * and every other type extends `LispObject`.
 */
import { services } from "./services.ts";
import type { LispString } from "./strings.ts";
import type { Redirect } from "./variables.ts";

export type Value = null | number | bigint | Float | Sym | Cons | LispString | Value[] | LispObject;
export type List = Cons | null;
export type Integer = number | bigint;
export type LispNumber = Integer | Float;
export type NativeFunction = (...args: Value[]) => Value;

export class Cons {
  declare car: Value;
  declare cdr: Value;

  constructor(car: Value, cdr: Value) {
    this.car = car;
    this.cdr = cdr;
  }
}

export class Float {
  declare readonly value: number;
  /** Keeps TypeScript from taking any object with a `value` for a float. */
  declare private readonly float: never;

  constructor(value: number) {
    this.value = value;
  }
}

// V8 may drop the sign of a NaN that it stores in a field which has only ever held numbers.
new Float(null as never);

/** Any value that is not a number, symbol, cons, string or vector. */
export abstract class LispObject {
  /** What `type-of` says. */
  abstract get typeName(): string;

  /** The text between `#<` and `>` when the object has no read syntax. */
  describe(): string {
    return this.typeName;
  }

  /** `equal`, for a type that compares by contents; `equal` compares the parts. */
  equals(_other: LispObject, _equal: (a: Value, b: Value) => boolean): boolean {
    return false;
  }
}

export class LispRecord extends LispObject {
  /** Slot 0 holds the type. */
  constructor(readonly slots: Value[]) {
    super();
  }

  get typeName(): string {
    return "record";
  }
}

/** A file of `lisp/` or, once that is loaded, a function that evaluates a form of it that was put off. */
export type DeferredSource = string | (() => void);

/** Where the parts of a symbol that are not loaded yet come from. */
export interface DeferredParts {
  definition: DeferredSource | null;
  /** Whether the definition may be a macro, which the compiler must then load. */
  macro: boolean;
  value: DeferredSource | null;
  properties: DeferredSource[];
}

function callUnlinked(this: Sym, ...args: Value[]): Value {
  return services.link(this)(...args);
}

export class Sym {
  /** The current value; `undefined` when void or redirected. Use `variables.ts` to reach it. */
  value: Value | undefined = undefined;
  /** Whether setting the variable is nothing but a store into `value`. */
  plain = true;
  special = false;
  /** Whether it is special only because a program said so, and not the bundled library. */
  declaredByProgram = false;
  redirect: Redirect | null = null;
  /** The function cell. Use `functions.ts` to reach it. */
  definition: Value = null;
  /** Calls the symbol's function. It must be called as a method: `symbol.call(a, b)`. */
  call: NativeFunction = callUnlinked;
  plist: Value = null;
  deferred: DeferredParts | null = null;
  /** The table in which the symbol is interned. */
  obarray: Map<string, Sym> | null = null;
  /** Whether compiled code took the symbol for a lexical variable. */
  boundLexically = false;
  /** Whether compiled code holds the symbol's function in place of a call. */
  inlined = false;

  /** `name` is encoded as `LispString.text` is. */
  constructor(readonly name: string) {}

  /** The symbol as a Lisp value, which differs from `this` for `nilSymbol` alone. */
  get lisp(): Sym | null {
    return this === nilSymbol ? null : this;
  }

  /** Makes the next call look at the function cell again. */
  unlink(): void {
    this.call = callUnlinked;
  }
}

/** Holds nil's name and property list. It is never itself a Lisp value. */
export const nilSymbol: Sym = new Sym("nil");
export const t: Sym = new Sym("t");

export function bool(condition: boolean): Sym | null {
  return condition ? t : null;
}

export function isSymbol(value: Value): value is Sym | null {
  return value === null || value instanceof Sym;
}

export function isList(value: Value): value is List {
  return value === null || value instanceof Cons;
}

export function isInteger(value: Value): value is Integer {
  return typeof value === "number" || typeof value === "bigint";
}

export function isNumber(value: Value): value is LispNumber {
  return typeof value === "number" || value instanceof Float || typeof value === "bigint";
}

/** The one representation of an integer. */
export function normalizeInteger(value: bigint): Integer {
  return value >= -9007199254740991n && value <= 9007199254740991n ? Number(value) : value;
}

export function cons(car: Value, cdr: Value): Cons {
  return new Cons(car, cdr);
}

/** A list of `items` from index `start` on, ending in `tail`. */
export function listFrom(items: readonly Value[], tail: Value = null, start = 0): Value {
  let result = tail;
  for (let index = items.length - 1; index >= start; index--) result = new Cons(items[index]!, result);
  return result;
}

export function list(...items: Value[]): List {
  return listFrom(items) as List;
}
