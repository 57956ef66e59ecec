/** `sort`, and the standard order of values. */
import { Buffer } from "../../editor/buffer.ts";
import { Marker } from "../../editor/marker.ts";
import { compareNumbers, lessThan } from "../../runtime/arithmetic.ts";
import { BoolVector } from "../../runtime/bool-vector.ts";
import { defun } from "../../runtime/define.ts";
import { callableFor, indirectFunction, Subr } from "../../runtime/functions.ts";
import { car, errorAbout, listToArray } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { sequenceToArray, toVector } from "../../runtime/sequences.ts";
import { error, signal, wrongType } from "../../runtime/signals.ts";
import { stringDesignator } from "../../runtime/string-order.ts";
import { compareStrings, LispString } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import {
  Cons,
  isList,
  isNumber,
  isSymbol,
  LispObject,
  LispRecord,
  listFrom,
  t,
  type Value,
} from "../../runtime/values.ts";

const MAX_DEPTH = 200;

function compareArrays(a: readonly Value[], b: readonly Value[], depth: number): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const order = compareValues(a[index]!, b[index]!, depth + 1);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function compareLists(list: Cons, other: Cons, depth: number): number {
  let a: Value = list, b: Value = other, tortoise: Value = list, steps = 0;
  while (a instanceof Cons && b instanceof Cons) {
    const order = compareValues(a.car, b.car, depth + 1);
    if (order !== 0) return order;
    a = a.cdr;
    b = b.cdr;
    if (a === tortoise) signal("circular-list", list);
    if ((++steps & (steps - 1)) === 0) tortoise = a;
  }
  return compareValues(a, b, depth + 1);
}

/** Objects of one type that has no order count as equal. */
function compareObjects(a: LispObject, b: LispObject, depth: number): number {
  if (a instanceof LispRecord && b instanceof LispRecord) return compareArrays(a.slots, b.slots, depth);
  if (a instanceof BoolVector) return compareArrays(sequenceToArray(a), sequenceToArray(b), depth);
  if (a instanceof Buffer && b instanceof Buffer) {
    return a.name === null || b.name === null
      ? Number(a.live) - Number(b.live)
      : compareStrings(a.name, b.name);
  }
  if (!(a instanceof Marker && b instanceof Marker)) return 0;
  if (a.buffer === null || b.buffer === null) return Number(a.buffer !== null) - Number(b.buffer !== null);
  return compareValues(a.buffer, b.buffer, depth) || compareNumbers(a, b);
}

function compareValues(a: Value, b: Value, depth: number): number {
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (a instanceof LispString && b instanceof LispString) return compareStrings(a, b);
  if (a === b) return 0;
  if (depth > MAX_DEPTH) error("Maximum depth exceeded in comparison");
  if (isNumber(a) && isNumber(b)) return compareNumbers(a, b) || 0;
  if (isList(a) && isList(b)) return a === null ? -1 : b === null ? 1 : compareLists(a, b, depth);
  if (isSymbol(a) && isSymbol(b)) return compareStrings(stringDesignator.check(a), stringDesignator.check(b));
  if (Array.isArray(a) && Array.isArray(b)) return compareArrays(a, b, depth);
  if (a instanceof LispObject && b instanceof LispObject && a.typeName === b.typeName) {
    return compareObjects(a, b, depth);
  }
  signal("type-mismatch", a, b);
}

defun(
  "value<",
  [arg.any, arg.any],
  "Return t if A precedes B, of the same type, in the standard order.",
  (a, b) => compareValues(a, b, 0) < 0,
);
defun(
  "car-less-than-car",
  [arg.any, arg.any],
  "Return t if the car of A is a smaller number than that of B.",
  (a, b) => lessThan(car(a), car(b)),
);

type Comparison = (a: Value, b: Value) => number;

/** V8 asks only whether a comparison is negative, so one call of a predicate serves for each. */
function comparisonBy(lessp: Value, count: number): Comparison {
  if (lessp === null) return (a, b) => compareValues(a, b, 0);
  const precedes = callableFor(count, lessp);
  return (a, b) => precedes(a, b) === null ? 1 : -1;
}

/** The name of the built-in that `lessp` stands for, if any. */
function orderName(lessp: Value): string | null {
  const predicate = indirectFunction(lessp);
  return lessp === null ? "value<" : predicate instanceof Subr ? predicate.name : null;
}

function sortIntegers(items: number[], descending: boolean): number[] {
  const sorted = new Int32Array(items).sort();
  if (descending) sorted.reverse();
  for (let index = 0; index < items.length; index++) items[index] = sorted[index]!;
  return items;
}

/** Emacs merges runs only from this length on. */
const SHORT_SORT = 64;

/**
 * Keeps the ordered run at the start, and inserts the other items by bisection. These are the comparisons
 * that Emacs makes, so even a predicate that is no strict order gives its result.
 */
function sortShort<T>(items: T[], compare: (a: T, b: T) => number): T[] {
  const descends = compare(items[1]!, items[0]!) < 0;
  let sorted = 2;
  while (sorted < items.length && (compare(items[sorted]!, items[sorted - 1]!) < 0) === descends) sorted++;
  if (descends) items.splice(0, sorted, ...items.slice(0, sorted).reverse());
  for (; sorted < items.length; sorted++) {
    const item = items[sorted]!;
    let low = 0;
    for (let high = sorted; low < high;) {
      const middle = (low + high) >> 1;
      if (compare(item, items[middle]!) < 0) high = middle;
      else low = middle + 1;
    }
    for (let index = sorted; index > low; index--) items[index] = items[index - 1]!;
    items[low] = item;
  }
  return items;
}

/** Sorts two or more items. */
function sortStably<T>(items: T[], compare: (a: T, b: T) => number): T[] {
  return items.length < SHORT_SORT ? sortShort(items, compare) : items.sort(compare);
}

/** Standard orders of integers and strings need no calls. */
function sortItems(items: Value[], key: Value, lessp: Value): Value[] {
  const order = orderName(lessp), keyOf = key === null ? null : callableFor(items.length, key);
  const keys = keyOf === null ? items : items.map((item) => keyOf(item));
  const sortIndices = (compare: (a: number, b: number) => number): Value[] =>
    sortStably(items.map((_, index) => index), compare).map((index) => items[index]!);
  if (order === "string-lessp" || order === "value<") {
    const texts = keys.every((key): key is LispString => key instanceof LispString && key.isPlain) &&
      keys.map((key) => key.text);
    if (texts) return sortIndices((a, b) => texts[a]! < texts[b]! ? -1 : 1);
  }
  if (key === null && (order === "value<" || order === "<" || order === ">")) {
    if (items.every((item): item is number => typeof item === "number" && (item | 0) === item)) {
      return sortIntegers(items, order === ">");
    }
  }
  const compare = comparisonBy(lessp, items.length);
  return key === null ? sortStably(items, compare) : sortIndices((a, b) => compare(keys[a]!, keys[b]!));
}

const SORT_KEYWORDS: Value[] = [intern(":key"), intern(":lessp"), intern(":reverse"), intern(":in-place")];

/** The values of `SORT_KEYWORDS`, in order. A lone argument is the predicate of a sort in place. */
function sortOptions(args: Value[]): [Value, Value, Value, Value] {
  if (args.length === 1) return [null, args[0]!, null, t];
  if (args.length % 2 !== 0) error("Invalid argument list");
  const options: [Value, Value, Value, Value] = [null, null, null, null];
  for (let index = 0; index < args.length; index += 2) {
    const position = SORT_KEYWORDS.indexOf(args[index]!);
    if (position < 0) errorAbout("Invalid keyword argument", args[index]!);
    options[position] = args[index + 1]!;
  }
  return options;
}

defun(
  "sort",
  [arg.any, arg.rest],
  "Sort SEQ stably, by :key, :lessp, :reverse and :in-place, or in place by a predicate.",
  (seq, args) => {
    const [key, lessp, reverse, inPlace] = sortOptions(args);
    let items = Array.isArray(seq)
      ? seq.slice()
      : isList(seq)
      ? listToArray(seq)
      : wrongType("list-or-vector-p", seq);
    // Reversing before and after keeps equal elements in their order.
    if (items.length > 1) {
      items = reverse === null
        ? sortItems(items, key, lessp)
        : sortItems(items.reverse(), key, lessp).reverse();
    }
    if (inPlace === null) return Array.isArray(seq) ? toVector(items) : listFrom(items);
    if (Array.isArray(seq)) items.forEach((item, index) => seq[index] = item);
    let tail: Value = seq;
    for (let index = 0; tail instanceof Cons && index < items.length; tail = tail.cdr) {
      tail.car = items[index++]!;
    }
    return seq;
  },
);
