/** Functions on any sequence, and on vectors, records and bool-vectors. */
import { BoolVector } from "../../runtime/bool-vector.ts";
import { CharTable } from "../../runtime/char-table.ts";
import { defun } from "../../runtime/define.ts";
import { equal } from "../../runtime/equality.ts";
import { callable, funcall } from "../../runtime/functions.ts";
import { listLength, removeFromList } from "../../runtime/lists.ts";
import { arg, instance, optional } from "../../runtime/parameters.ts";
import {
  aref,
  aset,
  checkSize,
  nth,
  sequenceLength,
  sequenceToArray,
  sequenceToString,
} from "../../runtime/sequences.ts";
import { signal, wrongType } from "../../runtime/signals.ts";
import { charsToText, concatStrings, LispString, MAX_CHAR } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, isList, LispRecord, listFrom, type Value } from "../../runtime/values.ts";

const { any, fixnum, natural, option, rest } = arg;
const bits = instance(BoolVector, "bool-vector-p");

defun("length", [any], "Return how many elements SEQUENCE has.", (sequence) => sequenceLength(sequence));

/** The length, counted no further than one past `limit`. */
function lengthUpTo(sequence: Value, limit: number): number {
  if (!(sequence instanceof Cons) || limit > 0xffff) return sequenceLength(sequence);
  let length = 0;
  for (let tail: Value = sequence; tail instanceof Cons && length <= limit; tail = tail.cdr) length++;
  return length;
}

defun(
  "length<",
  [any, fixnum],
  "Return t if SEQUENCE is shorter than LENGTH.",
  (sequence, length) => lengthUpTo(sequence, length) < length,
);
defun(
  "length>",
  [any, fixnum],
  "Return t if SEQUENCE is longer than LENGTH.",
  (sequence, length) => lengthUpTo(sequence, length) > length,
);
defun(
  "length=",
  [any, fixnum],
  "Return t if SEQUENCE has LENGTH elements.",
  (sequence, length) => lengthUpTo(sequence, length) === length,
);

defun("aref", [any, any], "Return element IDX of ARRAY.", (array, idx) => aref(array, idx));
defun(
  "aset",
  [any, any, any],
  "Store NEWELT as element IDX of ARRAY.",
  (array, idx, newelt) => aset(array, idx, newelt),
);

function checkArray(value: Value, predicate: string): Value {
  const isArray = Array.isArray(value) || value instanceof LispString || value instanceof BoolVector ||
    value instanceof CharTable;
  return isArray ? value : wrongType(predicate, value);
}

defun(
  "elt",
  [any, any],
  "Return element N of SEQUENCE.",
  (sequence, n) => isList(sequence) ? nth(n, sequence) : aref(checkArray(sequence, "sequencep"), n),
);

function boolVectorOf(items: readonly Value[]): BoolVector {
  const vector = new BoolVector(items.length);
  items.forEach((item, index) => vector.set(index, item !== null));
  return vector;
}

/** A new sequence of the same type as `model`. */
function rebuild(model: Value, items: Value[]): Value {
  if (model instanceof LispString) return new LispString(charsToText(items as number[]), model.multibyte);
  return isList(model) ? listFrom(items) : model instanceof BoolVector ? boolVectorOf(items) : items;
}

function copySequence(sequence: Value): Value {
  if (sequence instanceof LispString) return sequence.slice();
  if (sequence instanceof CharTable) return sequence.copy();
  if (sequence instanceof LispRecord) return new LispRecord([...sequence.slots]);
  return rebuild(sequence, [...sequenceToArray(sequence)]);
}

defun(
  "copy-sequence",
  [any],
  "Return a new sequence with the elements of SEQUENCE.",
  (sequence) => copySequence(sequence),
);

function reversed(sequence: Value): Value {
  return rebuild(sequence, sequenceToArray(sequence).toReversed());
}

defun("reverse", [any], "Return a reversed copy of SEQ.", (seq) => reversed(seq));

defun("nreverse", [any], "Reverse SEQ, reusing its storage.", (seq) => {
  if (Array.isArray(seq)) return seq.reverse();
  if (seq instanceof BoolVector) return seq.bytes.set((reversed(seq) as BoolVector).bytes), seq;
  if (!isList(seq)) return reversed(checkArray(seq, "arrayp"));
  let result: Value = null;
  for (let left = listLength(seq), cell = seq; left > 0; left--) {
    const next = cell!.cdr as Cons | null;
    cell!.cdr = result;
    result = cell;
    cell = next;
  }
  return result;
});

function without(element: Value, sequence: Value): Value {
  const items = sequenceToArray(sequence), kept = items.filter((item) => !equal(item, element));
  return kept.length === items.length && !isList(sequence) ? sequence : rebuild(sequence, kept);
}

defun(
  "delete",
  [any, any],
  "Remove from SEQ each element `equal' to ELT; a list is changed.",
  (elt, seq) =>
    Array.isArray(seq) || seq instanceof LispString
      ? without(elt, seq)
      : removeFromList(seq, (item) => equal(item, elt)),
);
defun(
  "remove",
  [any, any],
  "Return SEQ without the elements `equal' to ELT, leaving it unchanged.",
  (elt, seq) => without(elt, seq),
);

/** Calls `mapper` on each element; a list that it shortens ends the walk early. */
function mapSequence(mapper: Value, sequence: Value, results: Value[] | null): Value[] {
  if (!isList(sequence)) {
    for (const item of sequenceToArray(sequence)) {
      const result = callable(mapper)(item);
      results?.push(result);
    }
    return results!;
  }
  let tail: Value = sequence;
  for (let left = listLength(sequence); left > 0 && tail instanceof Cons; left--, tail = tail.cdr) {
    const result = callable(mapper)(tail.car);
    results?.push(result);
  }
  return results!;
}

defun(
  "mapcar",
  [any, any],
  "Return the list of the results of FUNCTION on each element of SEQUENCE.",
  (function_, sequence) => listFrom(mapSequence(function_, sequence, [])),
);
defun(
  "mapc",
  [any, any],
  "Call FUNCTION on each element of SEQUENCE, and return that.",
  (function_, sequence) => (mapSequence(function_, sequence, null), sequence),
);
defun(
  "mapcan",
  [any, any],
  "Like `mapcar', joining the results with `nconc'.",
  (function_, sequence) =>
    funcall(intern("apply"), intern("nconc"), listFrom(mapSequence(function_, sequence, []))),
);

export function joinSequences(parts: readonly Value[], separator: Value): LispString {
  const between = separator === null || parts.length < 2 ? null : sequenceToString(separator),
    strings: LispString[] = [];
  for (const part of parts) {
    if (between !== null && strings.length > 0) strings.push(between);
    strings.push(sequenceToString(part));
  }
  return concatStrings(strings);
}

defun(
  "mapconcat",
  [any, any, option],
  "Join the results of FUNCTION on SEQUENCE, with SEPARATOR between.",
  (function_, sequence, separator) => joinSequences(mapSequence(function_, sequence, []), separator),
);

function filled(length: number, item: Value): Value[] {
  const items: Value[] = [];
  for (let left = checkSize(length); left > 0; left--) items.push(item);
  return items;
}

defun("vector", [rest], "Return a new vector of OBJECTS.", (objects) => objects);
defun(
  "make-vector",
  [natural, any],
  "Return a vector of LENGTH elements, each INIT.",
  (length, init) => filled(length, init),
);
defun(
  "vconcat",
  [rest],
  "Return a new vector of the elements of SEQUENCES.",
  (sequences) => sequences.flatMap(sequenceToArray),
);
defun(
  "record",
  [any, rest],
  "Return a new record of TYPE with SLOTS.",
  (type, slots) => new LispRecord([type, ...slots]),
);
defun(
  "make-record",
  [any, natural, any],
  "Return a record of TYPE with SLOTS slots, each INIT.",
  (type, slots, init) => new LispRecord([type, ...filled(slots, init)]),
);

defun("fillarray", [any, any], "Store ITEM in every element of ARRAY.", (array, item) => {
  if (array instanceof CharTable) array.setRange(0, MAX_CHAR, array.default = item);
  else {for (let index = sequenceLength(checkArray(array, "arrayp")) - 1; index >= 0; index--) {
      aset(array, index, item);
    }}
  return array;
});

defun(
  "bool-vector",
  [rest],
  "Return a bool-vector of the truth of OBJECTS.",
  (objects) => boolVectorOf(objects),
);
defun(
  "make-bool-vector",
  [natural, any],
  "Return a bool-vector of LENGTH elements, each INIT.",
  (length, init) => BoolVector.ofBytes(checkSize(length, 2 ** 32 - 1), () => init === null ? 0 : 0xff),
);

function checkLengths(...vectors: (BoolVector | null)[]): void {
  const lengths = vectors.flatMap((vector) => vector?.length ?? []);
  if (lengths.some((length) => length !== lengths[0])) signal("wrong-length-argument", ...lengths);
}

/** With a `target`, the result goes there, and is nil if that changes nothing. */
function storeBits(result: BoolVector, target: BoolVector | null): Value {
  if (target === null) return result;
  if (target.equals(result)) return null;
  target.bytes.set(result.bytes);
  return target;
}

const SET_OPERATIONS: Record<string, (a: number, b: number) => number> = {
  "union": (a, b) => a | b,
  "intersection": (a, b) => a & b,
  "exclusive-or": (a, b) => a ^ b,
  "set-difference": (a, b) => a & ~b,
};

for (const [name, combine] of Object.entries(SET_OPERATIONS)) {
  defun(
    `bool-vector-${name}`,
    [bits, bits, optional(bits)],
    `Return the ${name} of A and B, stored in C if given.`,
    (a, b, c) => {
      checkLengths(a, b, c);
      return storeBits(BoolVector.ofBytes(a.length, (index) => combine(a.bytes[index]!, b.bytes[index]!)), c);
    },
  );
}

defun(
  "bool-vector-not",
  [bits, optional(bits)],
  "Return the complement of A, stored in B if given.",
  (a, b) => {
    checkLengths(a, b);
    return storeBits(BoolVector.ofBytes(a.length, (index) => ~a.bytes[index]!), b) ?? b;
  },
);
defun("bool-vector-subsetp", [bits, bits], "Return t if every t of A is t in B.", (a, b) => {
  checkLengths(a, b);
  return a.bytes.every((byte, index) => (byte & ~b.bytes[index]!) === 0);
});
defun(
  "bool-vector-count-population",
  [bits],
  "Count the elements of A that are t.",
  (a) => a.bytes.reduce((count, byte) => count + byte.toString(2).replaceAll("0", "").length, 0),
);
defun(
  "bool-vector-count-consecutive",
  [bits, any, natural],
  "Count the elements of A from I on that equal B.",
  (a, b, i) => {
    if (i > a.length) signal("args-out-of-range", a, i);
    let end = i;
    while (end < a.length && a.get(end) === (b !== null)) end++;
    return end - i;
  },
);
