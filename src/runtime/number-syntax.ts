/** Numbers as text: reading them, and the C conversions of floats that Emacs prints with. */
import { hasSignBit } from "./equality.ts";
import { Float, type Integer, type LispNumber, normalizeInteger } from "./values.ts";

export const DECIMAL_NUMBER = /^[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:[eE](?:[+-]?\d+|\+INF|\+NaN))?)/;

const negativeNaN = new Float(new Float64Array(new BigUint64Array([0xfff8000000000000n]).buffer)[0]!);

/** A NaN with its sign bit set or clear. */
export function signedNaN(negative: boolean): Float {
  return negative ? negativeNaN : new Float(NaN);
}

/** The value of text that `DECIMAL_NUMBER` matches in full. */
export function parseDecimal(text: string): LispNumber {
  if (/^[+-]?\d+\.?$/.test(text)) {
    return text.length < 16 ? Number(text) + 0 : normalizeInteger(BigInt(text.replace(".", "")));
  }
  if (text.endsWith("NaN")) return signedNaN(text[0] === "-");
  return new Float(text.endsWith("INF") ? (text[0] === "-" ? -Infinity : Infinity) : Number(text));
}

/** The integer at the start of `text`, and how many characters it takes: 0 if there is none. */
export function parseInRadix(text: string, radix: number): [value: Integer, length: number] {
  const start = /^[+-]/.test(text) ? 1 : 0;
  let end = start;
  while (parseInt(text[end] ?? "", 36) < radix) end++;
  const value = digitsToInteger(text.slice(start, end), radix);
  return [normalizeInteger(text[0] === "-" ? -value : value), end === start ? 0 : end];
}

/** By halves, since taking one digit at a time is quadratic. */
function digitsToInteger(digits: string, radix: number): bigint {
  if (digits.length <= 8) return BigInt(parseInt(digits, radix) || 0);
  const half = digits.length >> 1;
  return digitsToInteger(digits.slice(0, -half), radix) * BigInt(radix) ** BigInt(half) +
    digitsToInteger(digits.slice(-half), radix);
}

type Magnitude = number | bigint;

/** No float has more digits than this after its point. */
const EXACT_SCALE = 1074;

/** `magnitude` times ten to `scale`, rounded exactly, halves to even. */
function scaledDigits(magnitude: Magnitude, scale: number): string {
  if (scale > EXACT_SCALE) return scaledDigits(magnitude, EXACT_SCALE) + "0".repeat(scale - EXACT_SCALE);
  let denominator = 1n;
  for (; typeof magnitude === "number" && !Number.isInteger(magnitude); magnitude *= 2) denominator *= 2n;
  const power = 10n ** BigInt(Math.abs(scale));
  const numerator = BigInt(magnitude) * (scale > 0 ? power : 1n);
  if (scale < 0) denominator *= power;
  const quotient = numerator / denominator, twiceRest = 2n * (numerator % denominator);
  return String(
    twiceRest > denominator || (twiceRest === denominator && quotient % 2n === 1n) ? quotient + 1n : quotient,
  );
}

/** C's `%f` of a finite magnitude. */
export function fixedNotation(magnitude: Magnitude, precision: number): string {
  if (typeof magnitude === "number" && magnitude < 1e21 && precision <= 100) {
    // JavaScript's is exact too, but rounds a tie up, where C rounds it to even.
    const isTie = magnitude * 2 ** (precision + 1) % 2 === 1;
    if (!isTie) return magnitude.toFixed(precision);
  }
  const digits = scaledDigits(magnitude, precision).padStart(precision + 1, "0");
  return precision === 0 ? digits : `${digits.slice(0, -precision)}.${digits.slice(-precision)}`;
}

function withExponent(digits: string, exponent: number): string {
  const fraction = digits.length > 1 ? `.${digits.slice(1)}` : "";
  return `${digits[0]}${fraction}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

/** C's `%e` of a finite magnitude. */
export function exponentNotation(magnitude: Magnitude, precision: number): string {
  const exponent = typeof magnitude === "bigint"
    ? String(magnitude).length - 1
    : Number(magnitude.toExponential(40).split("e")[1]);
  const digits = scaledDigits(magnitude, precision - exponent).padStart(precision + 1, "0");
  return withExponent(digits.slice(0, precision + 1), exponent + digits.length - precision - 1);
}

/** C's `%g` of a finite magnitude. */
export function generalNotation(magnitude: Magnitude, precision: number, keepZeros: boolean): string {
  const significant = Math.max(precision, 1), scientific = exponentNotation(magnitude, significant - 1);
  const exponent = Number(scientific.split("e")[1]);
  // Emacs prints with the GNU C library, which drops the zeros if it is rounding that calls for an exponent.
  if (keepZeros && exponent === significant && magnitude < 10n ** BigInt(exponent)) {
    return scientific.replace(/\.0*/, ".");
  }
  const text = exponent < -4 || exponent >= significant
    ? scientific
    : fixedNotation(magnitude, significant - 1 - exponent);
  return keepZeros || !text.includes(".") ? text : text.replace(/\.?0*(?=e|$)/, "");
}

/** The shortest text that reads back as the same float. */
export function floatToText(value: number): string {
  if (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e15) {
    return Number.isInteger(value) ? `${value}.0` : String(value);
  }
  const sign = hasSignBit(value) ? "-" : "", magnitude = Math.abs(value);
  if (!Number.isFinite(value)) return sign + (Number.isNaN(value) ? "0.0e+NaN" : "1.0e+INF");
  const [mantissa, power] = magnitude.toExponential().split("e");
  const digits = mantissa!.replace(".", ""), exponent = Number(power);
  if (exponent < -4 || exponent >= Math.max(digits.length, 15)) return sign + withExponent(digits, exponent);
  return sign + String(magnitude) + (Number.isInteger(magnitude) ? ".0" : "");
}
