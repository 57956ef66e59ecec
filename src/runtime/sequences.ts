/** What lists, vectors, strings and the other arrays have in common. */
import { FIRST_RAW_BYTE, MAX_CHAR } from "../text/characters.ts";
import { BoolVector } from "./bool-vector.ts";
import { CharTable } from "./char-table.ts";
import { Closure } from "./functions.ts";
import { equal } from "./equality.ts";
import { assq, car, carSafe, findTail, listLength, listToArray, memq, safeLength } from "./lists.ts";
import { arg } from "./parameters.ts";
import { argsOutOfRange, error, signal, wrongType } from "./signals.ts";
import {
  charsToText,
  concatStrings,
  emptyStringOf,
  isAscii,
  LispString,
  reversingProperties,
} from "./strings.ts";
import { bool, Cons, isList, LispRecord, type List, Sym, type Value } from "./values.ts";

/** The most elements of a list or vector, and the most UTF-16 units of a string, that V8 can be trusted with. */
export const MAX_ELEMENTS = 1 << 25, MAX_STRING_LENGTH = (1 << 29) - 24;

/** Refuses an allocation that would abort the process. */
export function checkSize(size: number, limit: number = MAX_ELEMENTS): number {
  return size > limit
    ? error(`Memory exhausted: ${size} elements are more than the limit of ${limit}`)
    : size;
}

function slotsOf(value: Value): Value[] | null {
  return Array.isArray(value)
    ? value
    : value instanceof LispRecord || value instanceof Closure
    ? value.slots
    : null;
}

export function sequenceLength(sequence: Value): number {
  if (sequence instanceof LispString || Array.isArray(sequence)) return sequence.length;
  if (isList(sequence)) return listLength(sequence);
  if (sequence instanceof BoolVector) return sequence.length;
  return sequence instanceof CharTable
    ? MAX_CHAR
    : slotsOf(sequence)?.length ?? wrongType("sequencep", sequence);
}

/** The elements of a sequence. For a vector this is the vector itself. */
export function sequenceToArray(sequence: Value): readonly Value[] {
  if (isList(sequence)) return listToArray(sequence);
  if (Array.isArray(sequence)) return sequence;
  if (sequence instanceof Closure) return sequence.slots;
  if (!(sequence instanceof LispString || sequence instanceof BoolVector)) wrongType("sequencep", sequence);
  const items: Value[] = [];
  for (let index = 0, length = checkSize(sequence.length); index < length; index++) {
    items.push(aref(sequence, index));
  }
  return items;
}

function checkIndex(array: Value, index: Value, length: number): number {
  const position = arg.fixnum.check(index);
  return position >= 0 && position < length ? position : argsOutOfRange(array, index);
}

function arefSlowly(array: Value, index: Value): Value {
  arg.fixnum.check(index);
  if (array instanceof CharTable) return array.get(arg.character.check(index));
  if (array instanceof BoolVector) return bool(array.get(checkIndex(array, index, array.length)));
  if (array instanceof LispString) return array.charAt(checkIndex(array, index, array.length));
  const slots = slotsOf(array) ?? wrongType("arrayp", array);
  return slots[checkIndex(array, index, slots.length)]!;
}

export function aref(array: Value, index: Value): Value {
  if (typeof index === "number" && index >= 0) {
    if (Array.isArray(array)) {
      if (index < array.length) return array[index]!;
    } else if (array instanceof LispString) {
      if (index < array.length) return array.charAt(index);
    } else if (array instanceof LispRecord && index < array.slots.length) return array.slots[index]!;
  }
  return arefSlowly(array, index);
}

function storeInString(string: LispString, index: number, char: number): void {
  if (!string.multibyte && char > 0xff) {
    if (!isAscii(string.text)) argsOutOfRange(string, char);
    string.multibyte = true;
  }
  string.setChar(index, char);
}

function asetSlowly(array: Value, index: Value, value: Value): Value {
  arg.fixnum.check(index);
  if (array instanceof CharTable) array.set(arg.character.check(index), value);
  else if (array instanceof BoolVector) array.set(checkIndex(array, index, array.length), value !== null);
  else if (array instanceof LispString) {
    storeInString(array, checkIndex(array, index, array.length), arg.character.check(value));
  } else {
    const slots = (array instanceof Closure ? null : slotsOf(array)) ?? wrongType("arrayp", array);
    slots[checkIndex(array, index, slots.length)] = value;
  }
  return value;
}

export function aset(array: Value, index: Value, value: Value): Value {
  const direct = Array.isArray(array) && typeof index === "number" && index >= 0 && index < array.length;
  return direct ? array[index] = value : asetSlowly(array, index, value);
}

/** A count so large that the list must be checked for a cycle to skip. */
function nthcdrFar(count: bigint, list: Value): Value {
  const seen = new Map<Value, bigint>();
  let tail = list;
  for (let step = 0n; step < count; step++) {
    if (!(tail instanceof Cons)) return tail === null ? null : wrongType("listp", list);
    const first = seen.get(tail);
    if (first !== undefined) return nthcdr(Number((count - step) % (step - first)), tail);
    seen.set(tail, step);
    tail = tail.cdr;
  }
  return tail;
}

export function nthcdr(count: Value, list: Value): Value {
  if (typeof count !== "number" || count > MAX_ELEMENTS) {
    return nthcdrFar(BigInt(arg.integer.check(count)), list);
  }
  let tail = list;
  for (let left = count; left > 0; left--) {
    if (!(tail instanceof Cons)) return tail === null ? null : wrongType("listp", list);
    tail = tail.cdr;
  }
  return tail;
}

export function nth(count: Value, list: Value): Value {
  return car(nthcdr(count, list));
}

/** A string of characters; multibyte if asked, or if one of them needs it. */
export function stringOfElements(items: readonly Value[], multibyte = false): LispString {
  const chars = items.map((item) => arg.character.check(item));
  if (multibyte || chars.some((char) => char >= 0x80 && char < FIRST_RAW_BYTE)) {
    return new LispString(charsToText(chars), true);
  }
  return new LispString(charsToText(chars.map((char) => char & 0xff)), false);
}

/** What `concat` makes of one argument. */
export function sequenceToString(sequence: Value): LispString {
  if (sequence instanceof LispString) return sequence;
  return isList(sequence) || Array.isArray(sequence)
    ? stringOfElements(sequenceToArray(sequence))
    : wrongType("sequencep", sequence);
}

/** The bounds that optional, possibly negative indices give in an array. */
export function sliceBounds(array: Value, length: number, from: Value, to: Value): [number, number] {
  const resolve = (index: Value, fallback: number): number =>
    index === null
      ? fallback
      : typeof index !== "number"
      ? wrongType("integerp", index)
      : index < 0
      ? index + length
      : index;
  const start = resolve(from, 0), end = resolve(to, length);
  return start >= 0 && start <= end && end <= length ? [start, end] : argsOutOfRange(array, from, to);
}

/** There is one empty vector, as in Emacs. */
const EMPTY_VECTOR: Value[] = [];

/** The vector that Lisp gets for newly collected `items`. */
export function toVector(items: Value[]): Value[] {
  return items.length === 0 ? EMPTY_VECTOR : items;
}

/** A new string, or for an empty one the shared string that Emacs has, so that `(eq string "")` holds. */
export function shareEmpty(string: LispString): LispString {
  return string.isEmpty ? emptyStringOf(string.multibyte) : string;
}

/** Whether `equal` is `eq` for a value. */
function isImmediate(value: Value): boolean {
  return typeof value !== "object" || value === null || value instanceof Sym;
}

/** The first tail whose element, or with `inAlist` that element's car, is `equal` to a string. */
function findString(string: LispString, list: Value, inAlist: boolean): List {
  const text = string.text;
  let tail = list, tortoise = list, steps = 0;
  while (tail instanceof Cons) {
    const item = inAlist ? carSafe(tail.car) : tail.car;
    if (item instanceof LispString && item.text === text && equal(string, item)) return tail;
    tail = tail.cdr;
    if (tail === tortoise) signal("circular-list", list);
    if ((++steps & (steps - 1)) === 0) tortoise = tail;
  }
  return tail === null ? null : wrongType("listp", list);
}

export function member(item: Value, list: Value): List {
  if (item instanceof LispString) return findString(item, list, false);
  return isImmediate(item) ? memq(item, list) : findTail(list, (element) => equal(item, element));
}

export function assoc(key: Value, alist: Value): List {
  if (key instanceof LispString) return carSafe(findString(key, alist, true)) as List;
  if (isImmediate(key)) return assq(key, alist);
  return carSafe(findTail(alist, (entry) => entry instanceof Cons && equal(key, entry.car))) as List;
}

/** A new list of the results for a proper list's elements. `convert` may shorten the list meanwhile. */
export function mapList(list: Value, convert: (item: Value) => Value): Value {
  const head = new Cons(null, null);
  let last = head, tail = list;
  for (let left = listLength(list); left > 0 && tail instanceof Cons; left--, tail = tail.cdr) {
    last = last.cdr = new Cons(convert(tail.car), null);
  }
  return head.cdr;
}

export function nconc(lists: readonly Value[]): Value {
  const head = new Cons(null, null);
  let last = head;
  for (let index = 0; index < lists.length; index++) {
    const list = last.cdr = lists[index]!;
    if (list === null || index === lists.length - 1) continue;
    const [length, end] = safeLength(arg.cons.check(list));
    if (end instanceof Cons) signal("circular-list", end);
    last = nthcdr(length - 1, list) as Cons;
  }
  return head.cdr;
}

/** `concat`. */
export function concat(sequences: readonly Value[]): LispString {
  return reversingProperties(concatStrings(sequences.map(sequenceToString)));
}
