/** Arithmetic on two numbers. Each operation has a fast path that V8 inlines into compiled code. */
import { signal, wrongType } from "./signals.ts";
import { intern } from "./symbols.ts";
import {
  Float,
  type Integer,
  isNumber,
  type LispNumber,
  LispObject,
  normalizeInteger,
  type Value,
} from "./values.ts";

/** An object that counts as an integer: a marker. */
export abstract class PositionObject extends LispObject {
  abstract toPosition(): number;
}

const SAFE = Number.MAX_SAFE_INTEGER;
const integerWidth = intern("integer-width");

export function toNumber(value: Value): LispNumber {
  if (isNumber(value)) return value;
  return value instanceof PositionObject ? value.toPosition() : wrongType("number-or-marker-p", value);
}

export function toInteger(value: Value): Integer {
  if (typeof value === "number" || typeof value === "bigint") return value;
  return value instanceof PositionObject ? value.toPosition() : wrongType("integer-or-marker-p", value);
}

export function toDouble(value: LispNumber): number {
  // Adding 0 turns the integer -0, which JavaScript can produce, into 0.
  return value instanceof Float ? value.value : Number(value) + 0;
}

/** The number of bits that an integer may have. */
export function maxIntegerBits(): number {
  return Math.max(typeof integerWidth.value === "number" ? integerWidth.value : 65536, 128);
}

/** Normalises the result of a bignum operation, and refuses one past `integer-width`. */
export function checkedInteger(value: bigint): Integer {
  const magnitude = value < 0n ? -value : value;
  if (magnitude > 0xffffffffffffffffn && magnitude >> BigInt(maxIntegerBits()) !== 0n) {
    signal("overflow-error");
  }
  return normalizeInteger(value);
}

function combine(
  left: Value,
  right: Value,
  floats: (a: number, b: number) => number,
  integers: (a: bigint, b: bigint) => bigint,
): LispNumber {
  const a = toNumber(left), b = toNumber(right);
  if (a instanceof Float || b instanceof Float) return new Float(floats(toDouble(a), toDouble(b)));
  return checkedInteger(integers(BigInt(a), BigInt(b)));
}

function addSlowly(a: Value, b: Value): LispNumber {
  if (a instanceof PositionObject || b instanceof PositionObject) return add(toNumber(a), toNumber(b));
  return combine(a, b, (x, y) => x + y, (x, y) => x + y);
}

export function add(a: Value, b: Value): LispNumber {
  if (typeof a === "number" && typeof b === "number") {
    const sum = a + b;
    if (sum <= SAFE && sum >= -SAFE) return sum;
  }
  return addSlowly(a, b);
}

function subtractSlowly(a: Value, b: Value): LispNumber {
  if (a instanceof PositionObject || b instanceof PositionObject) return subtract(toNumber(a), toNumber(b));
  return combine(a, b, (x, y) => x - y, (x, y) => x - y);
}

export function subtract(a: Value, b: Value): LispNumber {
  if (typeof a === "number" && typeof b === "number") {
    const difference = a - b;
    if (difference <= SAFE && difference >= -SAFE) return difference;
  }
  return subtractSlowly(a, b);
}

export function multiply(a: Value, b: Value): LispNumber {
  if (typeof a === "number" && typeof b === "number") {
    const product = a * b;
    if (product <= SAFE && product >= -SAFE) return product === 0 ? 0 : product;
  }
  return combine(a, b, (x, y) => x * y, (x, y) => x * y);
}

function nonZero(divisor: bigint): bigint {
  return divisor === 0n ? signal("arith-error") : divisor;
}

export function divide(a: Value, b: Value): LispNumber {
  if (typeof a === "number" && typeof b === "number" && b !== 0 && (a | 0) === a) {
    return Math.trunc(a / b) + 0;
  }
  return combine(a, b, (x, y) => x / y, (x, y) => x / nonZero(y));
}

export function remainder(a: Value, b: Value): LispNumber {
  if (typeof a === "number" && typeof b === "number" && b !== 0) return a % b + 0;
  return normalizeInteger(BigInt(toInteger(a)) % nonZero(BigInt(toInteger(b))));
}

function floorModulo(a: number, b: number): number {
  const rest = a % b;
  return (b < 0 ? rest > 0 : rest < 0) ? rest + b : rest;
}

export function modulo(a: Value, b: Value): LispNumber {
  if (typeof a === "number" && typeof b === "number" && b !== 0) return floorModulo(a, b) + 0;
  return combine(a, b, floorModulo, (x, y) => (x % nonZero(y) + y) % y);
}

export function negate(a: Value): LispNumber {
  return a instanceof Float ? new Float(-a.value) : subtract(0, a);
}

export function increment(a: Value): LispNumber {
  return typeof a === "number" && a < SAFE ? a + 1 : addSlowly(a, 1);
}

export function decrement(a: Value): LispNumber {
  return typeof a === "number" && a > -SAFE ? a - 1 : subtractSlowly(a, 1);
}

/** The sign of `left - right`, exactly; NaN if either is. */
export function compareNumbers(left: Value, right: Value): number {
  const x = toNumber(left), y = toNumber(right);
  const a = x instanceof Float ? x.value : x, b = y instanceof Float ? y.value : y;
  return a < b ? -1 : a > b ? 1 : a <= b ? 0 : NaN;
}

export function numEqual(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a === b : compareNumbers(a, b) === 0;
}

export function lessThan(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a < b : compareNumbers(a, b) < 0;
}

export function lessOrEqual(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a <= b : compareNumbers(a, b) <= 0;
}

export function greaterThan(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a > b : compareNumbers(a, b) > 0;
}

export function greaterOrEqual(a: Value, b: Value): boolean {
  return typeof a === "number" && typeof b === "number" ? a >= b : compareNumbers(a, b) >= 0;
}

/** `b` if it lies in `direction` from `a` or is a NaN, else `a`. */
function extreme(left: Value, right: Value, direction: number): LispNumber {
  const a = toNumber(left), b = toNumber(right), order = compareNumbers(b, a);
  return order === direction || (Number.isNaN(order) && Number.isNaN(toDouble(b))) ? b : a;
}

export function minimum(a: Value, b: Value): LispNumber {
  return typeof a === "number" && typeof b === "number" ? (b < a ? b : a) : extreme(a, b, -1);
}

export function maximum(a: Value, b: Value): LispNumber {
  return typeof a === "number" && typeof b === "number" ? (b > a ? b : a) : extreme(a, b, 1);
}
