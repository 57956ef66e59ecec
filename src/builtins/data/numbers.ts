/** Arithmetic, rounding, bit operations, and numbers as text. */
import * as arithmetic from "../../runtime/arithmetic.ts";
import { checkedInteger, maxIntegerBits, toDouble, toInteger, toNumber } from "../../runtime/arithmetic.ts";
import { defalias, defun, defvar } from "../../runtime/define.ts";
import { DECIMAL_NUMBER, parseDecimal, parseInRadix } from "../../runtime/number-syntax.ts";
import { arg, instance, isFixnum, optional, parameter } from "../../runtime/parameters.ts";
import { numberToText } from "../../runtime/printer.ts";
import { argsOutOfRange, signal } from "../../runtime/signals.ts";
import { LispString } from "../../runtime/strings.ts";
import { Float, type Integer, type LispNumber, normalizeInteger, type Value } from "../../runtime/values.ts";

const { any, integer, number, rest } = arg;
export const float = instance(Float, "floatp");
export const FIXNUM_LIMIT = 1n << 61n;

defvar("most-positive-fixnum", FIXNUM_LIMIT - 1n, "The largest fixnum.", { constant: true });
defvar("most-negative-fixnum", -FIXNUM_LIMIT, "The smallest fixnum.", { constant: true });
defvar("integer-width", 65536, "The most bits that an integer may have.");

function fold(first: Value, others: Value[], combine: (a: Value, b: Value) => Value): Value {
  return others.reduce((total, item) => combine(total, item), toNumber(first));
}

defun(
  "+",
  [rest],
  "Return the sum of NUMBERS.",
  (numbers) => numbers.length === 0 ? 0 : fold(numbers[0]!, numbers.slice(1), arithmetic.add),
);
defun("*", [rest], "Return the product of NUMBERS.", (numbers) => fold(1, numbers, arithmetic.multiply));
defun(
  "-",
  [rest],
  "Negate one of NUMBERS, or subtract the others from the first.",
  (numbers) =>
    numbers.length === 0
      ? 0
      : numbers.length === 1
      ? arithmetic.negate(numbers[0]!)
      : fold(numbers[0]!, numbers.slice(1), arithmetic.subtract),
);
defun(
  "/",
  [any, rest],
  "Divide NUMBER by each of DIVISORS; integers give a truncated integer.",
  (number, divisors) => {
    if (divisors.length === 0) return arithmetic.divide(1, number);
    const inFloats = divisors.some((divisor) => divisor instanceof Float);
    return fold(inFloats ? new Float(toDouble(toNumber(number))) : number, divisors, arithmetic.divide);
  },
);
defun(
  "%",
  [any, any],
  "Return the remainder of X divided by Y, with the sign of X.",
  (x, y) => arithmetic.remainder(x, y),
);
defun("mod", [any, any], "Return X modulo Y, with the sign of Y.", (x, y) => arithmetic.modulo(x, y));
defun("1+", [any], "Return NUMBER plus one.", (number) => arithmetic.increment(number));
defun("1-", [any], "Return NUMBER minus one.", (number) => arithmetic.decrement(number));
defun(
  "max",
  [any, rest],
  "Return the largest argument.",
  (number, numbers) => fold(number, numbers, arithmetic.maximum),
);
defun(
  "min",
  [any, rest],
  "Return the smallest argument.",
  (number, numbers) => fold(number, numbers, arithmetic.minimum),
);
defun(
  "abs",
  [number],
  "Return the absolute value of ARG.",
  (x) => x instanceof Float ? new Float(Math.abs(x.value)) : x < 0 ? -x : x,
);
defun("zerop", [any], "Return t if NUMBER is zero.", (number) => arithmetic.numEqual(number, 0));
defun(
  "/=",
  [any, any],
  "Return t if NUM1 and NUM2 differ.",
  (num1, num2) => !arithmetic.numEqual(num1, num2),
);

for (
  const [name, relation, holds] of [
    ["=", "equals", arithmetic.numEqual],
    ["<", "is less than", arithmetic.lessThan],
    ["<=", "is at most", arithmetic.lessOrEqual],
    [">", "is greater than", arithmetic.greaterThan],
    [">=", "is at least", arithmetic.greaterOrEqual],
  ] as const
) {
  defun(
    name,
    [any, rest],
    `Return t if each argument ${relation} the next.`,
    (number, numbers) =>
      numbers.every((next, index) => holds(index === 0 ? number : numbers[index - 1]!, next)),
  );
}

defun("float", [number], "Return ARG as a float.", (x) => x instanceof Float ? x : new Float(toDouble(x)));

/** A finite number as an exact fraction whose denominator is positive. */
export function toFraction(value: LispNumber): [numerator: bigint, denominator: bigint] {
  if (!(value instanceof Float)) return [BigInt(value), 1n];
  if (!Number.isFinite(value.value)) signal("overflow-error");
  let scaled = value.value, denominator = 1n;
  for (; !Number.isInteger(scaled); scaled *= 2) denominator *= 2n;
  return [BigInt(scaled), denominator];
}

/** Given a quotient rounded down, and the sign of its fraction less one half, says whether to add one. */
type RoundsUp = (floor: bigint, half: number) => boolean;

function roundQuotient(dividend: LispNumber, divisor: LispNumber, roundsUp: RoundsUp): Integer {
  if (toDouble(divisor) === 0) signal("arith-error");
  const [a, b] = toFraction(dividend);
  if (Math.abs(toDouble(divisor)) === Infinity && divisor instanceof Float) return 0;
  const [c, d] = toFraction(divisor), sign = c < 0n ? -1n : 1n;
  const numerator = a * d * sign, denominator = b * c * sign;
  const remainder = (numerator % denominator + denominator) % denominator,
    floor = (numerator - remainder) / denominator;
  const half = Math.sign(Number(2n * remainder - denominator));
  return checkedInteger(remainder !== 0n && roundsUp(floor, half) ? floor + 1n : floor);
}

function roundHalfToEven(x: number): number {
  const rounded = Math.round(x);
  return Math.abs(x % 1) === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

const ROUNDINGS: [name: string, where: string, round: (x: number) => number, roundsUp: RoundsUp][] = [
  ["floor", "down", Math.floor, () => false],
  ["ceiling", "up", Math.ceil, () => true],
  ["truncate", "towards zero", Math.trunc, (floor) => floor < 0n],
  [
    "round",
    "to the nearest integer",
    roundHalfToEven,
    (floor, half) => half > 0 || (half === 0 && floor % 2n !== 0n),
  ],
];

for (const [name, where, round, roundsUp] of ROUNDINGS) {
  defun(
    name,
    [number, optional(number)],
    `Round NUMBER, divided by DIVISOR if given, ${where}.`,
    (number, divisor) => {
      if (divisor === null && !(number instanceof Float)) return number;
      const small = typeof number === "number" && (number | 0) === number && typeof divisor === "number" &&
        divisor !== 0;
      const quick = small ? round(number / divisor) : divisor === null ? round(toDouble(number)) : NaN;
      return Number.isSafeInteger(quick) ? quick + 0 : roundQuotient(number, divisor ?? 1, roundsUp);
    },
  );
  defun(`f${name}`, [float], `Round the float X ${where}, giving a float.`, (x) => new Float(round(x.value)));
}

function bitwise(
  name: string,
  operation: string,
  identity: number,
  small: (a: number, b: number) => number,
  big: (a: bigint, b: bigint) => bigint,
): void {
  defun(
    name,
    [rest],
    `Return the bitwise ${operation} of INTS.`,
    (ints) =>
      ints.reduce<Integer>((a, item, index) => {
        const b = toInteger(index === 0 ? item : toNumber(item));
        const fits = typeof a === "number" && typeof b === "number" && (a | 0) === a && (b | 0) === b;
        return fits ? small(a, b) : normalizeInteger(big(BigInt(a), BigInt(b)));
      }, identity),
  );
}

bitwise("logand", "and", -1, (a, b) => a & b, (a, b) => a & b);
bitwise("logior", "or", 0, (a, b) => a | b, (a, b) => a | b);
bitwise("logxor", "exclusive or", 0, (a, b) => a ^ b, (a, b) => a ^ b);
defun(
  "lognot",
  [integer],
  "Return the bitwise complement of NUMBER.",
  (number) => arithmetic.subtract(-1, number),
);
defun(
  "logcount",
  [integer],
  "Count the bits of VALUE that differ from its sign bit.",
  (value) => (value < 0 ? ~BigInt(value) : value).toString(2).replaceAll("0", "").length,
);

function shift(value: Integer, count: Integer): Integer {
  if (typeof value === "number" && typeof count === "number" && Math.abs(count) < 64) {
    const shifted = Math.floor(value * 2 ** count);
    if (Number.isSafeInteger(shifted)) return shifted;
  }
  if (value === 0) return 0;
  if (count > maxIntegerBits()) signal("overflow-error");
  return checkedInteger(BigInt(value) << BigInt(count < -0x3fffffff ? -0x3fffffff : count));
}

defun(
  "ash",
  [integer, integer],
  "Shift VALUE left by COUNT bits, or right if that is negative.",
  (value, count) => shift(value, count),
);
defun(
  "lsh",
  [integer, integer],
  "Like `ash', but a right shift takes a fixnum VALUE as unsigned.",
  (value, count) => {
    if (value >= 0 || count >= 0) return shift(value, count);
    return isFixnum(value) ? shift(BigInt.asUintN(62, BigInt(value)), count) : argsOutOfRange(value, count);
  },
);

defun(
  "number-to-string",
  [number],
  "Return the printed form of NUMBER.",
  (number) => new LispString(numberToText(number), false),
);
defalias("int-to-string", "number-to-string");

const radix = parameter((value) => {
  const base = arg.fixnum.check(value);
  return base < 2 || base > 16 ? argsOutOfRange(value) : base;
});

function withoutIndent(text: string): string {
  return text.replace(/^[ \t]+/, "");
}

/** An integer of this many digits is exact as a float. */
const EXACT_DIGITS = 15;

function leadingDecimal(text: string): LispNumber {
  let value = 0, length = 0;
  for (; length < text.length && length < EXACT_DIGITS; length++) {
    const digit = text.charCodeAt(length) - 0x30;
    if (digit < 0 || digit > 9) break;
    value = value * 10 + digit;
  }
  if (length === text.length) return value;
  const found = DECIMAL_NUMBER.exec(withoutIndent(text));
  return found === null ? 0 : parseDecimal(found[0]);
}

defun(
  "string-to-number",
  [arg.string, optional(radix)],
  "Return the number at the start of STRING, or 0.",
  ({ text }, base) =>
    base === null || base === 10 ? leadingDecimal(text) : parseInRadix(withoutIndent(text), base)[0],
);
