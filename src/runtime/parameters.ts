/** The parameter types of built-ins: each checks an argument and converts it for TypeScript. */
import { MAX_CHAR } from "../text/characters.ts";
import { wrongType } from "./signals.ts";
import { LispString } from "./strings.ts";
import { Cons, Float, isInteger, isList, isNumber, nilSymbol, Sym, type Value } from "./values.ts";

export interface Parameter<T> {
  readonly kind: "required" | "optional" | "rest";
  /** Checks and converts one argument, and is also the way to check any value by hand. */
  readonly check: (value: Value) => T;
}

/** A required parameter. */
export function parameter<T>(check: (value: Value) => T): Parameter<T> {
  return { kind: "required", check };
}

/** A parameter that must be an instance of a class, or else fails `predicate`. */
export function instance<T>(type: abstract new (...args: never[]) => T, predicate: string): Parameter<T> {
  return parameter((value) => value instanceof type ? value : wrongType(predicate, value));
}

/** An optional parameter, which is null when omitted or nil. */
export function optional<T>({ check }: Parameter<T>): Parameter<T | null> {
  return { kind: "optional", check: (value) => value === null ? null : check(value) };
}

/** An optional parameter whose own check gives nil a meaning, such as the current buffer. */
export function defaulted<T>(check: (value: Value) => T): Parameter<T> {
  return { kind: "optional", check };
}

/** A required parameter that may be nil. */
export function nullable<T>({ check }: Parameter<T>): Parameter<T | null> {
  return parameter((value) => value === null ? null : check(value));
}

/** The remaining arguments, as an array. */
export function rest<T>({ check }: Parameter<T>): Parameter<T[]> {
  const checkAll = check === unchecked
    ? unchecked
    : (values: Value) => (values as Value[]).map((v) => check(v));
  return { kind: "rest", check: checkAll as (values: Value) => T[] };
}

export function unchecked(value: Value): Value {
  return value;
}

export function isCharacter(value: Value): value is number {
  return typeof value === "number" && value >= 0 && value <= MAX_CHAR;
}

/** Fixnums reach 2^61; one past 2^53 is a `bigint` here. */
export function isFixnum(value: Value): boolean {
  return typeof value === "number" || (typeof value === "bigint" && BigInt.asIntN(62, value) === value);
}

function checkString(value: Value): LispString {
  return value instanceof LispString ? value : wrongType("stringp", value);
}

export const arg = {
  any: parameter(unchecked),
  /** Any value, optional. */
  option: defaulted(unchecked),
  /** An optional truth value. */
  flag: defaulted((value) => value !== null),
  /** Any remaining arguments. */
  rest: { kind: "rest", check: unchecked } as Parameter<Value[]>,
  /** A fixnum, rounded to a `number`: fit for counts and indices. */
  fixnum: parameter((value) =>
    typeof value === "number" ? value : isFixnum(value) ? Number(value) : wrongType("fixnump", value)
  ),
  /** A non-negative fixnum, rounded to a `number`. */
  natural: parameter((value) =>
    isFixnum(value) && Number(value) >= 0 ? Number(value) : wrongType("wholenump", value)
  ),
  integer: parameter((value) => isInteger(value) ? value : wrongType("integerp", value)),
  number: parameter((value) => isNumber(value) ? value : wrongType("numberp", value)),
  /** Any number, as a double. */
  real: parameter((value) =>
    value instanceof Float ? value.value : isInteger(value) ? Number(value) : wrongType("numberp", value)
  ),
  character: parameter((value) => isCharacter(value) ? value : wrongType("characterp", value)),
  string: parameter(checkString),
  /** A string, as its `multibyteText`. */
  text: parameter((value) => checkString(value).multibyteText),
  /** A symbol; nil arrives as `nilSymbol`, so use `.lisp` to hand it back. */
  symbol: parameter((value) =>
    value instanceof Sym ? value : value === null ? nilSymbol : wrongType("symbolp", value)
  ),
  cons: parameter((value) => value instanceof Cons ? value : wrongType("consp", value)),
  list: parameter((value) => isList(value) ? value : wrongType("listp", value)),
  vector: parameter((value) => Array.isArray(value) ? value : wrongType("vectorp", value)),
} as const;
