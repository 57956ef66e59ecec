/** Sorting, and the standard order of values. */
import { Buffer } from "../../editor/buffer.ts";
import { Marker } from "../../editor/marker.ts";
import { compareNumbers, lessThan } from "../../runtime/arithmetic.ts";
import { BoolVector } from "../../runtime/bool-vector.ts";
import { defun } from "../../runtime/define.ts";
import { callable } from "../../runtime/functions.ts";
import { car, listToArray } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { sequenceToArray } from "../../runtime/sequences.ts";
import { error, signal, wrongType } from "../../runtime/signals.ts";
import { compareStrings, LispString, str } from "../../runtime/strings.ts";
import { intern, plistGet } from "../../runtime/symbols.ts";
import {
  Cons,
  isList,
  isNumber,
  isSymbol,
  LispObject,
  LispRecord,
  listFrom,
  Sym,
  type Value,
} from "../../runtime/values.ts";

const MAX_DEPTH = 200;

function compareItems(a: readonly Value[], b: readonly Value[], depth: number): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    const order = compareValues(a[index]!, b[index]!, depth + 1);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function compareObjects(a: LispObject, b: LispObject, depth: number): number {
  if (a instanceof LispRecord && b instanceof LispRecord) return compareItems(a.slots, b.slots, depth);
  if (a instanceof BoolVector) return compareItems(sequenceToArray(a), sequenceToArray(b), depth);
  const byName = (buffer: Buffer | null): Value[] => buffer?.name ? [buffer.name] : [];
  if (a instanceof Buffer && b instanceof Buffer) return compareItems(byName(a), byName(b), depth);
  if (!(a instanceof Marker && b instanceof Marker)) return 0;
  return compareItems(byName(a.buffer), byName(b.buffer), depth) ||
    (a.buffer === null ? 0 : a.position - b.position);
}

/** Negative, zero or positive; zero too for values that have no order. */
function compareValues(a: Value, b: Value, depth = 0): number {
  if (depth > MAX_DEPTH) error("Maximum depth exceeded in comparison");
  for (; a instanceof Cons && b instanceof Cons && a !== b; a = a.cdr, b = b.cdr) {
    const order = compareValues(a.car, b.car, depth + 1);
    if (order !== 0) return order;
  }
  if (a === b) return 0;
  if (isNumber(a) && isNumber(b)) return compareNumbers(a, b) || 0;
  if (a instanceof LispString && b instanceof LispString) return compareStrings(a, b);
  if (isList(a) && isList(b)) return a === null ? -1 : 1;
  if (isSymbol(a) && isSymbol(b)) return compareStrings(str(a?.name ?? "nil"), str(b?.name ?? "nil"));
  if (Array.isArray(a) && Array.isArray(b)) return compareItems(a, b, depth);
  if (a instanceof LispObject && b instanceof LispObject && a.typeName === b.typeName) {
    return compareObjects(a, b, depth);
  }
  signal("type-mismatch", a, b);
}

defun(
  "value<",
  [arg.any, arg.any],
  "Return t if A comes before B in the standard order.",
  (a, b) => compareValues(a, b) < 0,
);
defun(
  "car-less-than-car",
  [arg.any, arg.any],
  "Return t if the car of A is less than the car of B.",
  (a, b) => lessThan(car(a), car(b)),
);

interface Order {
  readonly key: Value;
  readonly lessp: Value;
  readonly reverse: boolean;
}

/** V8's sort is stable, and only ever asks whether a later element belongs before an earlier one. */
function sorted(items: readonly Value[], { key, lessp, reverse }: Order): Value[] {
  if (items.length < 2) return [...items];
  const before = lessp === null ? null : callable(lessp);
  const compare = before === null
    ? (a: Value, b: Value): number => compareValues(a, b)
    : (a: Value, b: Value): number => before(a, b) === null ? 0 : -1;
  const input = reverse ? items.toReversed() : [...items];
  const output = key === null
    ? input.sort(compare)
    : input.map((item) => new Cons(callable(key)(item), item)).sort((a, b) => compare(a.car, b.car)).map((
      { cdr },
    ) => cdr);
  return reverse ? output.reverse() : output;
}

const KEYWORDS = [":key", ":lessp", ":reverse", ":in-place"];

defun(
  "sort",
  [arg.any, arg.rest],
  "Sort SEQ stably, by a predicate in place or by :key, :lessp, :reverse and :in-place.",
  (seq, args) => {
    if (args.length === 1) args = [intern(":lessp"), args[0]!, intern(":in-place"), intern("t")];
    if (args.length % 2 === 1) error("Invalid argument list");
    const stray = args.find((name, index) =>
      index % 2 === 0 && !(name instanceof Sym && KEYWORDS.includes(name.name))
    );
    if (stray !== undefined) error("Invalid keyword argument", stray);
    const [key, lessp, reverse, inPlace] = KEYWORDS.map((name) => plistGet(listFrom(args), intern(name)));
    const items = Array.isArray(seq)
      ? seq
      : isList(seq)
      ? listToArray(seq)
      : wrongType("list-or-vector-p", seq);
    const result = sorted(items, { key: key!, lessp: lessp!, reverse: reverse !== null });
    if (inPlace === null) return Array.isArray(seq) ? result : listFrom(result);
    if (Array.isArray(seq)) result.forEach((item, index) => seq[index] = item);
    else for (let tail = seq, index = 0; tail instanceof Cons; tail = tail.cdr) tail.car = result[index++]!;
    return seq;
  },
);
