/** Values as they cross between TypeScript and Lisp. */
import { listToArray, safeLength } from "../runtime/lists.ts";
import { printToText } from "../runtime/printer.ts";
import { LispString, str } from "../runtime/strings.ts";
import { intern } from "../runtime/symbols.ts";
import { bool, Cons, Float, listFrom, normalizeInteger, Sym, t, type Value } from "../runtime/values.ts";

/** A Lisp value that TypeScript has no type for, such as a buffer or a dotted pair. Lisp takes it back whole. */
export interface Opaque {
  /** The value as `prin1` prints it. */
  readonly printed: string;
}

/**
 * `nil` is `null` and `t` is `true`; Lisp takes `false` and `undefined` for `nil` too. Any other symbol is
 * `Symbol.for(name)`. Lists and vectors become arrays, and arrays become lists. A whole number becomes an integer.
 */
export type LispValue = null | boolean | number | bigint | string | symbol | Opaque | readonly LispValue[];

const originals = new WeakMap<object, Value>();

export function fromLisp(value: Value): LispValue {
  if (value === null || typeof value !== "object") return value;
  if (value === t) return true;
  if (value instanceof Float) return value.value;
  if (value instanceof LispString) return value.multibyteText;
  if (value instanceof Sym && value.obarray !== null) return Symbol.for(value.name);
  if (Array.isArray(value)) return value.map(fromLisp);
  if (value instanceof Cons && safeLength(value)[1] === null) return listToArray(value).map(fromLisp);
  const opaque: Opaque = { printed: printToText(value, true) };
  originals.set(opaque, value);
  return opaque;
}

export function toLisp(value: LispValue | void): Value {
  if (value === null || value === undefined) return null;
  if (typeof value === "boolean") return bool(value);
  if (typeof value === "number") return Number.isSafeInteger(value) ? value + 0 : new Float(value);
  if (typeof value === "bigint") return normalizeInteger(value);
  if (typeof value === "string") return str(value);
  if (typeof value === "symbol") return intern(value.description ?? "").lisp;
  if (Array.isArray(value)) return listFrom(value.map(toLisp));
  const original = originals.get(value);
  if (original === undefined) throw new TypeError(`Lisp has no type for this ${typeof value}`);
  return original;
}
