/** Functions on any sequence, and on vectors and records. */
import { BoolVector } from "../../runtime/bool-vector.ts";
import { CharTable } from "../../runtime/char-table.ts";
import { defun } from "../../runtime/define.ts";
import { equal } from "../../runtime/equality.ts";
import { filledArray, listLength, listToArray, removeFromList } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import {
  aref,
  aset,
  checkSize,
  mapList,
  nth,
  sequenceLength,
  sequenceToArray,
  shareEmpty,
  toVector,
} from "../../runtime/sequences.ts";
import { error, signal, wrongType } from "../../runtime/signals.ts";
import { byteLength } from "../../runtime/string-bytes.ts";
import { charsToText, charToText, LispString } from "../../runtime/strings.ts";
import { Cons, isList, LispRecord, type Value } from "../../runtime/values.ts";
import { MAX_CHAR } from "../../text/characters.ts";
import { isArray } from "./types.ts";

/** Past this many cells, a length test makes sure that the list ends. */
const UNCHECKED_CELLS = 0xffff;

/** The length of a sequence, where any list longer than `limit` counts as one more. */
function lengthUpTo(sequence: Value, limit: number): number {
  if (!(sequence instanceof Cons) || limit >= UNCHECKED_CELLS) return sequenceLength(sequence);
  let length = 0;
  for (let tail: Value = sequence; tail instanceof Cons && length <= limit; tail = tail.cdr) length++;
  return length;
}

defun(
  "length",
  [arg.any],
  "Return the number of elements of SEQUENCE.",
  (sequence) => sequenceLength(sequence),
);
defun(
  "length<",
  [arg.any, arg.fixnum],
  "Return t if SEQUENCE has fewer than LENGTH elements.",
  (sequence, length) => lengthUpTo(sequence, length) < length,
);
defun(
  "length>",
  [arg.any, arg.fixnum],
  "Return t if SEQUENCE has more than LENGTH elements.",
  (sequence, length) => lengthUpTo(sequence, length) > length,
);
defun(
  "length=",
  [arg.any, arg.fixnum],
  "Return t if SEQUENCE has just LENGTH elements.",
  (sequence, length) => length >= 0 && lengthUpTo(sequence, length) === length,
);
defun(
  "aref",
  [arg.any, arg.any],
  "Return element IDX of ARRAY, counting from zero.",
  (array, idx) => aref(array, idx),
);
defun(
  "aset",
  [arg.any, arg.any, arg.any],
  "Make NEWELT element IDX of ARRAY, and return it.",
  (array, idx, newelt) => aset(array, idx, newelt),
);
defun("elt", [arg.any, arg.any], "Return element N of SEQUENCE, counting from zero.", (sequence, n) => {
  if (isList(sequence)) return nth(n, sequence);
  return isArray(sequence) ? aref(sequence, n) : wrongType("sequencep", sequence);
});

function copySequence(sequence: Value): Value {
  if (isList(sequence)) return mapList(sequence, (item) => item);
  if (Array.isArray(sequence)) return toVector(sequence.slice());
  if (sequence instanceof LispString) return shareEmpty(sequence.slice());
  if (sequence instanceof LispRecord) return new LispRecord(sequence.slots.slice());
  if (sequence instanceof CharTable) return sequence.copy();
  if (sequence instanceof BoolVector) {
    return BoolVector.ofBytes(sequence.length, (index) => sequence.bytes[index]!);
  }
  wrongType("sequencep", sequence);
}

defun(
  "copy-sequence",
  [arg.any],
  "Return a new sequence or record with the elements of ARG.",
  (arg) => copySequence(arg),
);

function reverseBits(source: BoolVector): BoolVector {
  const reversed = new BoolVector(source.length);
  for (let index = 0; index < source.length; index++) {
    reversed.set(index, source.get(source.length - 1 - index));
  }
  return reversed;
}

function reverse(sequence: Value): Value {
  if (isList(sequence)) {
    listLength(sequence);
    let reversed: Value = null;
    for (let tail: Value = sequence; tail instanceof Cons; tail = tail.cdr) {
      reversed = new Cons(tail.car, reversed);
    }
    return reversed;
  }
  if (Array.isArray(sequence)) return toVector(sequence.toReversed());
  if (sequence instanceof LispString) {
    return new LispString(charsToText(sequence.chars().toReversed()), sequence.multibyte);
  }
  return sequence instanceof BoolVector ? reverseBits(sequence) : wrongType("sequencep", sequence);
}

function reverseCells(list: Cons): Value {
  let reversed: Value = null, tail: Value = list;
  while (tail instanceof Cons) {
    const next: Value = tail.cdr;
    if (next === list) signal("circular-list", list);
    tail.cdr = reversed;
    reversed = tail;
    tail = next;
  }
  return tail === null ? reversed : wrongType("listp", list);
}

defun(
  "reverse",
  [arg.any],
  "Return a new sequence with the elements of SEQ, last first.",
  (seq) => reverse(seq),
);
defun("nreverse", [arg.any], "Return SEQ reversed, reusing its storage where possible.", (seq) => {
  if (seq instanceof Cons) return reverseCells(seq);
  if (Array.isArray(seq)) return seq.reverse();
  if (!(seq instanceof BoolVector)) {
    return seq === null || seq instanceof LispString ? reverse(seq) : wrongType("arrayp", seq);
  }
  seq.bytes.set(reverseBits(seq).bytes);
  return seq;
});

function deleteEqual(item: Value, sequence: Value): Value {
  if (isList(sequence)) return removeFromList(sequence, (element) => equal(item, element));
  if (!Array.isArray(sequence) && !(sequence instanceof LispString)) wrongType("sequencep", sequence);
  const kept = sequenceToArray(sequence).filter((element) => !equal(item, element));
  if (kept.length === sequence.length) return sequence;
  return Array.isArray(sequence)
    ? toVector(kept)
    : new LispString(charsToText(kept as number[]), sequence.multibyte);
}

defun(
  "delete",
  [arg.any, arg.any],
  "Return SEQ without the elements `equal' to ELT; a list is changed.",
  (elt, seq) => deleteEqual(elt, seq),
);
defun(
  "remove",
  [arg.any, arg.any],
  "Like `delete', but leave SEQ unchanged.",
  (elt, seq) => deleteEqual(elt, isList(seq) ? copySequence(seq) : seq),
);

function fillString(string: LispString, char: number): void {
  if (!string.multibyte) char &= 0xff;
  else if (byteLength(charToText(char)) * string.length !== byteLength(string.text)) {
    error("Attempt to change byte length of a string");
  }
  for (let index = 0; index < string.length; index++) string.setChar(index, char);
}

defun(
  "fillarray",
  [arg.any, arg.any],
  "Make ITEM every element of ARRAY, and return ARRAY.",
  (array, item) => {
    if (Array.isArray(array)) array.fill(item);
    else if (array instanceof LispString) fillString(array, arg.character.check(item));
    else if (array instanceof CharTable) array.setRange(0, MAX_CHAR, array.default = item);
    else if (array instanceof BoolVector) {
      array.bytes.set(BoolVector.ofBytes(array.length, () => item === null ? 0 : 0xff).bytes);
    } else wrongType("arrayp", array);
    return array;
  },
);

defun("vector", [arg.rest], "Return a new vector of OBJECTS.", (objects) => toVector(objects));
defun(
  "make-vector",
  [arg.natural, arg.any],
  "Return a vector of LENGTH elements, each INIT.",
  (length, init) => toVector(filledArray(checkSize(length), init)),
);
defun("vconcat", [arg.rest], "Return a new vector of the elements of SEQUENCES.", (sequences) => {
  if (sequences.length === 1 && isList(sequences[0]!)) return toVector(listToArray(sequences[0]));
  const parts = sequences.map((sequence) => sequenceToArray(sequence));
  checkSize(parts.reduce((length, part) => length + part.length, 0));
  const items: Value[] = [];
  for (const part of parts) for (const item of part) items.push(item);
  return toVector(items);
});

const MAX_RECORD_SLOTS = 4095;

function checkSlotCount(count: number): number {
  return count > MAX_RECORD_SLOTS
    ? error(`Attempt to allocate a record of ${count} slots; max is ${MAX_RECORD_SLOTS}`)
    : count;
}

defun("record", [arg.any, arg.rest], "Return a new record of TYPE that holds SLOTS.", (type, slots) => {
  checkSlotCount(slots.length + 1);
  return new LispRecord([type, ...slots]);
});
defun(
  "make-record",
  [arg.any, arg.natural, arg.any],
  "Return a record of TYPE with SLOTS more slots, each INIT.",
  (type, slots, init) => {
    const items = filledArray(checkSlotCount(slots + 1), init);
    items[0] = type;
    return new LispRecord(items);
  },
);
