/** Bool-vectors, and their use as sets. */
import { BoolVector } from "../../runtime/bool-vector.ts";
import { defun } from "../../runtime/define.ts";
import { arg, instance, optional } from "../../runtime/parameters.ts";
import { checkSize, MAX_STRING_LENGTH } from "../../runtime/sequences.ts";
import { argsOutOfRange, signal } from "../../runtime/signals.ts";

const boolVectorArg = instance(BoolVector, "bool-vector-p");

defun(
  "make-bool-vector",
  [arg.natural, arg.any],
  "Return a bool-vector of LENGTH elements, each t if INIT is non-nil.",
  (length, init) =>
    BoolVector.ofBytes(checkSize(length, 8 * MAX_STRING_LENGTH), () => init === null ? 0 : 0xff),
);
defun("bool-vector", [arg.rest], "Return a bool-vector of the truth of each of OBJECTS.", (objects) => {
  const vector = new BoolVector(objects.length);
  objects.forEach((object, index) => vector.set(index, object !== null));
  return vector;
});

function checkSameLength(...vectors: (BoolVector | null)[]): void {
  const lengths = vectors.flatMap((vector) => vector?.length ?? []);
  if (lengths.some((length) => length !== lengths[0])) signal("wrong-length-argument", ...lengths);
}

function defineSetOperation(name: string, where: string, combine: (a: number, b: number) => number): void {
  const doc =
    `Return a bool-vector that is t where ${where}. With C, store it there, and return nil if C held it already.`;
  defun(name, [boolVectorArg, boolVectorArg, optional(boolVectorArg)], doc, (a, b, c) => {
    checkSameLength(a, b, c);
    const result = BoolVector.ofBytes(a.length, (index) => combine(a.bytes[index]!, b.bytes[index]!));
    if (c === null || c.equals(result)) return c === null ? result : null;
    c.bytes.set(result.bytes);
    return c;
  });
}

defineSetOperation("bool-vector-union", "A or B is", (a, b) => a | b);
defineSetOperation("bool-vector-intersection", "both A and B are", (a, b) => a & b);
defineSetOperation("bool-vector-exclusive-or", "A and B differ", (a, b) => a ^ b);
defineSetOperation("bool-vector-set-difference", "A is and B is not", (a, b) => a & ~b);

defun(
  "bool-vector-not",
  [boolVectorArg, optional(boolVectorArg)],
  "Return the opposite of each element of A, stored in B if given.",
  (a, b) => {
    checkSameLength(a, b);
    const result = BoolVector.ofBytes(a.length, (index) => ~a.bytes[index]!);
    b?.bytes.set(result.bytes);
    return b ?? result;
  },
);
defun("bool-vector-subsetp", [boolVectorArg, boolVectorArg], "Return t if B is t wherever A is.", (a, b) => {
  checkSameLength(a, b, b);
  return a.bytes.every((byte, index) => (byte & ~b.bytes[index]!) === 0);
});
defun("bool-vector-count-population", [boolVectorArg], "Count the elements of A that are t.", (a) => {
  let count = 0;
  for (let byte of a.bytes) for (; byte !== 0; byte &= byte - 1) count++;
  return count;
});
defun(
  "bool-vector-count-consecutive",
  [boolVectorArg, arg.any, arg.natural],
  "Count the elements of A in a row, from index I, that are B.",
  (a, b, i) => {
    if (i > a.length) argsOutOfRange(a, i);
    let end = i;
    while (end < a.length && a.get(end) === (b !== null)) end++;
    return end - i;
  },
);
