/** Mathematical functions, and the parts of a float. */
import { checkedInteger, maxIntegerBits, toDouble } from "../../runtime/arithmetic.ts";
import { defun, defvar } from "../../runtime/define.ts";
import { hasSignBit } from "../../runtime/equality.ts";
import { signedNaN } from "../../runtime/number-syntax.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { signal } from "../../runtime/signals.ts";
import { Cons, Float, isInteger, type LispNumber } from "../../runtime/values.ts";
import { float, toFraction } from "./numbers.ts";

const { number, real } = arg;

defvar("float-pi", new Float(Math.PI), "The ratio of a circle's circumference to its diameter.");
defvar("float-e", new Float(Math.E), "The base of natural logarithms.");

/** The processor's own NaN, which an operation outside its domain gives, is negative. */
function result(value: number, ...operands: number[]): Float {
  return Number.isNaN(value) && !operands.some(Number.isNaN) ? signedNaN(true) : new Float(value);
}

const FUNCTIONS = { sin: "sine", cos: "cosine", tan: "tangent", exp: "exponential", sqrt: "square root" };

for (const [name, what] of Object.entries(FUNCTIONS)) {
  const compute = Math[name as keyof typeof FUNCTIONS];
  defun(name, [real], `Return the ${what} of X.`, (x) => result(compute(x), x));
}
defun("asin", [real], "Return the inverse sine of X.", (x) => new Float(Math.asin(x)));
defun("acos", [real], "Return the inverse cosine of X.", (x) => new Float(Math.acos(x)));
defun(
  "atan",
  [real, optional(real)],
  "Return the inverse tangent of Y, or the angle of the point X, Y.",
  (y, x) => new Float(x === null ? Math.atan(y) : Math.atan2(y, x)),
);

function logarithm(x: number, base: number | null): Float {
  if (base === 10) return new Float(Math.log10(x));
  return result(base === 2 ? Math.log2(x) : Math.log(x) / (base === null ? 1 : Math.log(base)), x);
}

defun(
  "log",
  [real, optional(real)],
  "Return the logarithm of X, to BASE if given.",
  (x, base) => logarithm(x, base),
);
defun("log10", [real], "Return the decimal logarithm of X.", (x) => logarithm(x, 10));

defun("expt", [number, number], "Return BASE to the power POWER.", (base, power) => {
  const x = toDouble(base), y = toDouble(power);
  if (!isInteger(base) || !isInteger(power) || power < 0) {
    return result(x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y, x, y);
  }
  if (Math.abs(x) <= 1) return power === 0 || (base === -1 && BigInt(power) % 2n === 0n) ? 1 : base;
  if (Math.min(Math.log2(Math.abs(x)), 1024) * y > maxIntegerBits() + 1) signal("overflow-error");
  return checkedInteger(BigInt(base) ** BigInt(power));
});

defun("isnan", [float], "Return t if the float X is a NaN.", (x) => Number.isNaN(x.value));
defun(
  "copysign",
  [float, float],
  "Return X1 with the sign of X2.",
  (x1, x2) =>
    Number.isNaN(x1.value)
      ? signedNaN(hasSignBit(x2.value))
      : new Float(Math.abs(x1.value) * (hasSignBit(x2.value) ? -1 : 1)),
);

/** A larger power of two takes any float out of range. */
const MAX_SCALE = 2200;

/** In three steps, since the power alone may be out of range when the product is not. */
function scale(x: number, exponent: number): number {
  const power = Math.max(-MAX_SCALE, Math.min(MAX_SCALE, exponent)), third = Math.trunc(power / 3);
  return x * 2 ** third * 2 ** third * 2 ** (power - 2 * third);
}

/** The floor of the binary logarithm of a finite number other than zero. */
function binaryExponent(value: LispNumber): number {
  const [numerator, denominator] = toFraction(value);
  return numerator.toString(2).replace("-", "").length - denominator.toString(2).length;
}

defun(
  "ldexp",
  [real, arg.fixnum],
  "Return SGNFCAND times two to the EXPONENT.",
  (sgnfcand, exponent) => new Float(scale(sgnfcand, exponent)),
);
defun("frexp", [real], "Split X into (SIGNIFICAND . EXPONENT).", (x) => {
  const exponent = x === 0 || !Number.isFinite(x) ? 0 : binaryExponent(new Float(x)) + 1;
  return new Cons(new Float(scale(x, -exponent)), exponent);
});
defun("logb", [number], "Return the floor of the binary logarithm of X.", (x) => {
  if (toDouble(x) === 0) return new Float(-Infinity);
  return x instanceof Float && !Number.isFinite(x.value) ? new Float(Math.abs(x.value)) : binaryExponent(x);
});
