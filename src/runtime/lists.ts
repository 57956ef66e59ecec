/** Walking Lisp lists from TypeScript, with Emacs's errors for dotted and circular ones. */
import { error, signal, wrongType } from "./signals.ts";
import { Cons, type List, type Value } from "./values.ts";

export function car(value: Value): Value {
  return value instanceof Cons ? value.car : value === null ? null : wrongType("listp", value);
}

export function cdr(value: Value): Value {
  return value instanceof Cons ? value.cdr : value === null ? null : wrongType("listp", value);
}

export function carSafe(value: Value): Value {
  return value instanceof Cons ? value.car : null;
}

export function cdrSafe(value: Value): Value {
  return value instanceof Cons ? value.cdr : null;
}

/** The first tail of a list whose element passes `test`. */
export function findTail(list: Value, test: (item: Value) => boolean): List {
  let tail = list, tortoise = list, steps = 0;
  while (tail instanceof Cons) {
    if (test(tail.car)) return tail;
    tail = tail.cdr;
    if (tail === tortoise) signal("circular-list", list);
    // The tortoise jumps ahead at each power of two.
    if ((++steps & (steps - 1)) === 0) tortoise = tail;
  }
  return tail === null ? null : wrongType("listp", list);
}

export function listLength(list: Value): number {
  let tail = list, tortoise = list, length = 0;
  while (tail instanceof Cons) {
    tail = tail.cdr;
    if (tail === tortoise) signal("circular-list", list);
    if ((++length & (length - 1)) === 0) tortoise = tail;
  }
  return tail === null ? length : wrongType("listp", tail);
}

const BLANKS: Value[] = [...Array<null>(256).fill(null)];

/** An array that has no holes, which would slow down every access, and if it is short no room to spare. */
export function filledArray(length: number, item: Value): Value[] {
  const items = BLANKS.slice(0, length);
  while (items.length < length) items.push(null);
  if (item !== null) { for (let index = 0; index < length; index++) items[index] = item; }
  return items;
}

/** The elements of a proper list. */
export function listToArray(list: Value): Value[] {
  // Most are the arguments of a form, and literals are the quickest arrays to make.
  if (list instanceof Cons) {
    const second = list.cdr;
    if (second === null) return [list.car];
    if (second instanceof Cons && second.cdr === null) return [list.car, second.car];
    if (second instanceof Cons && second.cdr instanceof Cons && second.cdr.cdr === null) {
      return [list.car, second.car, second.cdr.car];
    }
  }
  const items = filledArray(listLength(list), null);
  for (let tail = list, index = 0; tail instanceof Cons; tail = tail.cdr) items[index++] = tail.car;
  return items;
}

const UNCHECKED_STEPS = 100_000;

export function memq(item: Value, list: Value): List {
  let tail = list;
  // A list that ends this soon needs no check for cycles.
  for (let steps = 0; steps < UNCHECKED_STEPS && tail instanceof Cons; steps++, tail = tail.cdr) {
    if (tail.car === item) return tail;
  }
  return tail === null ? null : findTail(list, (element) => element === item);
}

export function assq(key: Value, alist: Value): List {
  let tail = alist;
  for (let steps = 0; steps < UNCHECKED_STEPS && tail instanceof Cons; steps++, tail = tail.cdr) {
    if (tail.car instanceof Cons && tail.car.car === key) return tail.car;
  }
  if (tail === null) return null;
  return carSafe(findTail(alist, (entry) => entry instanceof Cons && entry.car === key)) as List;
}

/** How many conses a list has, and what ends it: a cons if it is circular. */
export function safeLength(list: Value): [length: number, tail: Value] {
  let tail = list, tortoise = list, length = 0, leap = 2;
  while (tail instanceof Cons) {
    tail = tail.cdr;
    // Leaping at these lengths gives Emacs's count for a circular list.
    if (++length === leap) {
      tortoise = tail;
      leap = 2 * leap + 2;
    } else if (tail === tortoise) break;
  }
  return [length, tail];
}

/** Unlinks the elements that pass `test`, and returns what is left. */
export function removeFromList(list: Value, test: (item: Value) => boolean): Value {
  let kept: Cons | null = null, tail = list;
  for (let [left] = safeLength(list); left > 0 && tail instanceof Cons; left--, tail = tail.cdr) {
    if (!test(tail.car)) kept = tail;
    else if (kept === null) list = tail.cdr;
    else kept.cdr = tail.cdr;
  }
  if (tail instanceof Cons) signal("circular-list", list);
  return tail === null ? list : wrongType("listp", list);
}

/** An error whose data are a culprit or, as Emacs's primitives have it, the elements of one that is a list. */
export function errorAbout(message: string, culprit: Value): never {
  error(message, ...safeLength(culprit)[1] === null ? listToArray(culprit) : [culprit]);
}
