/** Pseudo-random numbers. */
import { defun } from "../../runtime/define.ts";
import { hashEqual } from "../../runtime/equality.ts";
import { arg } from "../../runtime/parameters.ts";
import { argsOutOfRange } from "../../runtime/signals.ts";
import { LispString } from "../../runtime/strings.ts";
import { isInteger, normalizeInteger, t } from "../../runtime/values.ts";
import { FIXNUM_LIMIT } from "./numbers.ts";

let seed = Math.random() * 2 ** 32 >>> 0;

/** The SplitMix32 generator. */
function randomWord(): number {
  let word = seed = seed + 0x9e3779b9 | 0;
  word = Math.imul(word ^ word >>> 16, 0x21f0aaad);
  word = Math.imul(word ^ word >>> 15, 0x735a2d97);
  return (word ^ word >>> 15) >>> 0;
}

function randomBelow(limit: bigint): bigint {
  let value = 0n;
  for (let range = 1n; range < limit << 32n; range <<= 32n) value = value << 32n | BigInt(randomWord());
  return value % limit;
}

defun(
  "random",
  [arg.option],
  "Return a random integer, below LIMIT if that is one; t or a string seeds.",
  (limit) => {
    if (limit === t || limit instanceof LispString) {
      seed = limit === t ? Math.random() * 2 ** 32 >>> 0 : hashEqual(limit);
    }
    if (!isInteger(limit)) return normalizeInteger(randomBelow(2n * FIXNUM_LIMIT) - FIXNUM_LIMIT);
    if (limit <= 0) argsOutOfRange(limit);
    return limit <= 1 << 20
      ? Math.floor(randomWord() / 2 ** 32 * Number(limit))
      : normalizeInteger(randomBelow(BigInt(limit)));
  },
);
