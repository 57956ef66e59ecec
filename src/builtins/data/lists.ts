/** Building, taking apart and searching lists. */
import { add, greaterThan, lessThan, multiply, numEqual } from "../../runtime/arithmetic.ts";
import { defun } from "../../runtime/define.ts";
import { eql, equal } from "../../runtime/equality.ts";
import { callable } from "../../runtime/functions.ts";
import { HashTable, hashTest } from "../../runtime/hash-table.ts";
import {
  car,
  carSafe,
  cdr,
  cdrSafe,
  findTail,
  listLength,
  listToArray,
  memq,
  removeFromList,
  safeLength,
} from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { checkSize, nth, nthcdr, sequenceToArray } from "../../runtime/sequences.ts";
import { error } from "../../runtime/signals.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, isList, LispRecord, list, listFrom, type Value } from "../../runtime/values.ts";
import { setValue, symbolValue } from "../../runtime/variables.ts";

const { any, flag, option, rest } = arg;

defun("cons", [any, any], "Return a new cons of CAR and CDR.", (car, cdr) => new Cons(car, cdr));
defun("list", [rest], "Return a new list of OBJECTS.", (objects) => listFrom(objects));
defun("car", [any], "Return the first element of LIST.", (list) => car(list));
defun("cdr", [any], "Return LIST without its first element.", (list) => cdr(list));
defun("car-safe", [any], "Return the car of OBJECT if it is a cons, else nil.", (object) => carSafe(object));
defun("cdr-safe", [any], "Return the cdr of OBJECT if it is a cons, else nil.", (object) => cdrSafe(object));
defun("setcar", [arg.cons, any], "Make NEWCAR the car of CELL.", (cell, newcar) => cell.car = newcar);
defun("setcdr", [arg.cons, any], "Make NEWCDR the cdr of CELL.", (cell, newcdr) => cell.cdr = newcdr);
defun("nth", [any, any], "Return element N of LIST, counting from 0.", (n, list) => nth(n, list));
defun("nthcdr", [any, any], "Return LIST without its first N elements.", (n, list) => nthcdr(n, list));

// Each number from 4 to 31 spells an accessor: its bits after the first are the letters, 1 for "d".
for (let path = 4; path < 32; path++) {
  const letters = path.toString(2).slice(1).replaceAll("0", "a").replaceAll("1", "d");
  defun(
    `c${letters}r`,
    [any],
    `Return the ${[...letters].map((letter) => `c${letter}r`).join(" of the ")} of X.`,
    (x) => {
      for (let steps = path; steps > 1; steps >>= 1) x = steps & 1 ? cdr(x) : car(x);
      return x;
    },
  );
}

defun("make-list", [arg.natural, any], "Return a list of LENGTH elements, each INIT.", (length, init) => {
  let result: Value = null;
  for (let left = checkSize(length); left > 0; left--) result = new Cons(init, result);
  return result;
});

defun("append", [rest], "Join SEQUENCES into a list, whose tail is the last of them.", (sequences) => {
  const tail = sequences.pop() ?? null;
  return sequences.map(sequenceToArray).reduceRight<Value>((result, items) => listFrom(items, result), tail);
});

function lastCons(list: Cons): Cons {
  const [length, tail] = safeLength(list);
  if (tail instanceof Cons) listLength(list);
  return nthcdr(length - 1, list) as Cons;
}

defun("nconc", [rest], "Join LISTS by changing the end of each.", (lists) => {
  const head = new Cons(null, null);
  let last = head;
  lists.forEach((list, index) => {
    last.cdr = list;
    if (list !== null && index < lists.length - 1) last = lastCons(arg.cons.check(list));
  });
  return head.cdr;
});

defun(
  "safe-length",
  [any],
  "Return how many conses LIST has, even if it is dotted or circular.",
  (list) => safeLength(list)[0],
);
defun("proper-list-p", [any], "Return the length of OBJECT if it is a proper list, else nil.", (object) => {
  const [length, tail] = safeLength(object);
  return tail === null ? length : null;
});

function take(count: number, list: Value): Value {
  const items: Value[] = [];
  for (let tail = list; items.length < count && tail !== null; tail = cdr(tail)) {
    checkSize(items.push(car(tail)));
  }
  return listFrom(items);
}

function truncate(count: number, list: Value): Value {
  if (count <= 0) return null;
  const last = nthcdr(count - 1, list);
  if (arg.list.check(last) !== null) (last as Cons).cdr = null;
  return list;
}

defun(
  "take",
  [arg.integer, any],
  "Return a copy of the first N elements of LIST.",
  (n, list) => take(Number(n), list),
);
defun(
  "ntake",
  [arg.integer, any],
  "Cut LIST after its first N elements.",
  (n, list) => truncate(Number(n), list),
);

defun("last", [any, option], "Return the last N conses of LIST; one by default.", (list, n) => {
  const count = n === null ? 1 : arg.real.check(n), [length] = safeLength(list);
  return count < 0 ? null : count < length ? nthcdr(length - count, list) : list;
});
defun(
  "butlast",
  [any, option],
  "Return a copy of LIST without its last N elements.",
  (list, n) => lessThan(0, n ?? 1) ? take(listLength(list) - arg.real.check(n ?? 1), list) : list,
);
defun(
  "nbutlast",
  [any, option],
  "Cut the last N elements off LIST.",
  (list, n) => truncate(listLength(list) - arg.real.check(n ?? 1), list),
);

defun(
  "memq",
  [any, any],
  "Return the tail of LIST that starts with ELT, compared by `eq'.",
  (elt, list) => memq(elt, list),
);
defun(
  "memql",
  [any, any],
  "Like `memq', comparing by `eql'.",
  (elt, list) => findTail(list, (item) => eql(elt, item)),
);
defun(
  "member",
  [any, any],
  "Like `memq', comparing by `equal'.",
  (elt, list) => findTail(list, (item) => equal(elt, item)),
);

defun(
  "delq",
  [any, any],
  "Unlink from LIST each element that is `eq' to ELT.",
  (elt, list) => removeFromList(list, (item) => item === elt),
);
defun(
  "remq",
  [any, any],
  "Return LIST without the elements `eq' to ELT, leaving it unchanged.",
  (elt, list) => {
    while (list !== null && car(list) === elt) list = cdr(list);
    return memq(elt, list) === null ? list : listFrom(listToArray(list).filter((item) => item !== elt));
  },
);

defun("delete-dups", [any], "Unlink from LIST each element that is `equal' to an earlier one.", (list) => {
  const seen = new HashTable(hashTest(intern("equal")));
  return removeFromList(list, (item) => seen.get(item) !== undefined || (seen.set(item, null), false));
});

defun(
  "delete-consecutive-dups",
  [any, flag],
  "Unlink from LIST each element that is `equal' to the one before.",
  (list, circular) => {
    let previous: Value | undefined;
    removeFromList(
      list,
      (item) => (previous !== undefined && equal(previous, item)) || (previous = item, false),
    );
    const length = listLength(list);
    return circular && length > 1 && equal(previous!, car(list)) ? truncate(length - 1, list) : list;
  },
);

function copyTree(tree: Value, arrays: boolean): Value {
  const copy = (part: Value): Value => copyTree(part, arrays);
  if (arrays && Array.isArray(tree)) return tree.map(copy);
  if (arrays && tree instanceof LispRecord) return new LispRecord(tree.slots.map(copy));
  const items: Value[] = [];
  for (; tree instanceof Cons; tree = tree.cdr) checkSize(items.push(copy(tree.car)));
  return items.length === 0 ? tree : listFrom(items, copy(tree));
}

defun(
  "copy-tree",
  [any, flag],
  "Copy the conses of TREE, and with VECTORS-AND-RECORDS those too.",
  (tree, vectorsAndRecords) => copyTree(tree, vectorsAndRecords),
);

defun("flatten-tree", [any], "Return a list of the non-nil atoms of TREE.", (tree) => {
  const leaves: Value[] = [], pending = [tree];
  while (pending.length > 0) {
    const part = pending.pop()!;
    if (part instanceof Cons) checkSize(pending.push(part.cdr, part.car));
    else if (part !== null) checkSize(leaves.push(part));
  }
  return listFrom(leaves);
});

defun(
  "ensure-list",
  [any],
  "Return OBJECT if it is a list, else a list of it.",
  (object) => isList(object) ? object : list(object),
);

defun(
  "number-sequence",
  [any, option, option],
  "Return the numbers from FROM to TO in steps of INC.",
  (from, to, inc) => {
    if (to === null || numEqual(from, to)) return list(from);
    if (numEqual(inc ??= 1, 0)) error("The increment can not be zero");
    const isPast = greaterThan(inc, 0) ? greaterThan : lessThan, numbers: Value[] = [];
    for (let next = from; !isPast(next, to); next = add(from, multiply(numbers.length, inc))) {
      checkSize(
        numbers.push(next),
      );
    }
    return listFrom(numbers);
  },
);

defun(
  "add-to-list",
  [arg.symbol, any, flag, option],
  "Add ELEMENT to the value of LIST-VAR unless it is there.",
  (listVar, element, append, compareFn) => {
    const items = symbolValue(listVar), same = compareFn === null ? null : callable(compareFn);
    if (
      findTail(items, (item) => same === null ? equal(element, item) : same(element, item) !== null) !== null
    ) return items;
    return setValue(listVar, append ? listFrom([...listToArray(items), element]) : new Cons(element, items));
  },
);
