/** Building lists, taking them apart, and lists as sets. */
import {
  add,
  greaterOrEqual,
  greaterThan,
  lessOrEqual,
  lessThan,
  multiply,
  numEqual,
  subtract,
  toDouble,
  toNumber,
} from "../../runtime/arithmetic.ts";
import { defalias, defun } from "../../runtime/define.ts";
import { eql, equal } from "../../runtime/equality.ts";
import { funcall } from "../../runtime/functions.ts";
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
import {
  checkSize,
  mapList,
  MAX_ELEMENTS,
  member,
  nconc,
  nth,
  nthcdr,
  sequenceLength,
  sequenceToArray,
} from "../../runtime/sequences.ts";
import { error, signal, wrongType } from "../../runtime/signals.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, isList, LispRecord, list, listFrom, type Value } from "../../runtime/values.ts";
import { setValue, symbolValue } from "../../runtime/variables.ts";

defun(
  "cons",
  [arg.any, arg.any],
  "Return a new cell that holds CAR and CDR.",
  (car, cdr) => new Cons(car, cdr),
);
defun("car", [arg.any], "Return the first element of LIST, or nil if it is empty.", (list) => car(list));
defun("cdr", [arg.any], "Return what follows the first element of LIST.", (list) => cdr(list));
defun("car-safe", [arg.any], "Return the car of OBJECT, or nil if it has none.", (object) => carSafe(object));
defun("cdr-safe", [arg.any], "Return the cdr of OBJECT, or nil if it has none.", (object) => cdrSafe(object));
defun(
  "setcar",
  [arg.cons, arg.any],
  "Store NEWCAR in the car of CELL, and return it.",
  (cell, newcar) => cell.car = newcar,
);
defun(
  "setcdr",
  [arg.cons, arg.any],
  "Store NEWCDR in the cdr of CELL, and return it.",
  (cell, newcdr) => cell.cdr = newcdr,
);
defalias("rplaca", "setcar");
defalias("rplacd", "setcdr");

/** Declares the accessors whose names put one more letter before `path`, such as `cadr` for "d". */
function defineAccessors(path: string, inner: (x: Value) => Value): void {
  for (const [letter, step] of [["a", car], ["d", cdr]] as const) {
    const access = (x: Value): Value => step(inner(x));
    defun(`c${letter}${path}r`, [arg.any], `Return the c${letter}r of the c${path}r of X.`, access);
    if (path.length < 3) defineAccessors(letter + path, access);
  }
}

defineAccessors("a", car);
defineAccessors("d", cdr);

defun("list", [arg.rest], "Return a new list of OBJECTS.", (objects) => listFrom(objects));
defun(
  "ensure-list",
  [arg.any],
  "Return OBJECT if it is a list, else a list of it.",
  (object) => isList(object) ? object : list(object),
);
defun("make-list", [arg.natural, arg.any], "Return a list of LENGTH elements, each INIT.", (length, init) => {
  let result: Value = null;
  for (let left = checkSize(length); left > 0; left--) result = new Cons(init, result);
  return result;
});
defun(
  "number-sequence",
  [arg.any, arg.option, arg.option],
  "Return the numbers from FROM to TO, in steps of INC.",
  (from, to, inc) => {
    if (to === null || numEqual(from, to)) return list(from);
    const step = inc ?? 1, numbers: Value[] = [];
    if (numEqual(step, 0)) error("The increment can not be zero");
    const isWithin = greaterThan(step, 0) ? lessOrEqual : greaterOrEqual;
    checkSize(toDouble(subtract(to, from)) / toDouble(toNumber(step)) || 0);
    if (typeof from === "number" && typeof to === "number" && step === 1) {
      let sequence: Value = null;
      for (let next = to; next >= from; next--) sequence = new Cons(next, sequence);
      return sequence;
    }
    for (let next = from; isWithin(next, to); next = add(from, multiply(numbers.length, step))) {
      numbers.push(next);
    }
    return listFrom(numbers);
  },
);
defun(
  "append",
  [arg.rest],
  "Return a list of the elements of SEQUENCES; the last is shared, as its tail.",
  (sequences) => {
    const head = new Cons(null, null);
    let last = head;
    for (let index = 0; index < sequences.length - 1; index++) {
      const sequence = sequences[index]!;
      if (sequence instanceof Cons) {
        listLength(sequence);
        for (let tail: Value = sequence; tail instanceof Cons; tail = tail.cdr) {
          last = last.cdr = new Cons(tail.car, null);
        }
      } else if (sequence !== null) {
        for (const item of sequenceToArray(sequence)) last = last.cdr = new Cons(item, null);
      }
    }
    last.cdr = sequences.at(-1) ?? null;
    return head.cdr;
  },
);
defun("nconc", [arg.rest], "Join LISTS by changing the end of each but the last.", (lists) => nconc(lists));

defun("nth", [arg.any, arg.any], "Return element N of LIST, counting from zero.", (n, list) => nth(n, list));
defun(
  "nthcdr",
  [arg.any, arg.any],
  "Return LIST without its first N elements.",
  (n, list) => nthcdr(n, list),
);
defalias("drop", "nthcdr");
defun(
  "safe-length",
  [arg.any],
  "Count the cells of LIST; a circular one gets a count at least as large.",
  (list) => safeLength(list)[0],
);

function properLength(object: Value): number | null {
  const [length, end] = safeLength(object);
  return end === null ? length : null;
}

defun(
  "proper-list-p",
  [arg.any],
  "Return the length of OBJECT if it is a list that ends in nil.",
  (object) => properLength(object),
);
defun(
  "plistp",
  [arg.any],
  "Return t if OBJECT is a proper list of even length.",
  (object) => (properLength(object) ?? 1) % 2 === 0,
);

/** For the functions that would follow a circular list until memory ran out. */
function refuseCycle(list: Value): void {
  if (safeLength(list)[1] instanceof Cons) signal("circular-list", list);
}

function take(count: number, list: Value): Value {
  if (count > MAX_ELEMENTS) refuseCycle(list);
  const items: Value[] = [];
  let tail = list;
  for (; items.length < count && tail instanceof Cons; tail = tail.cdr) items.push(tail.car);
  return items.length < count && tail !== null ? wrongType("listp", tail) : listFrom(items);
}

function ntake(count: number, list: Value): Value {
  if (count <= 0) return null;
  const last = nthcdr(count - 1, list);
  if (last instanceof Cons) last.cdr = null;
  else if (last !== null) wrongType("listp", list);
  return list;
}

function dropLast(list: Value, n: Value, keep: typeof take): Value {
  if (n !== null && lessOrEqual(n, 0)) return list;
  return keep(Number(arg.integer.check(subtract(sequenceLength(list), n ?? 1))), list);
}

defun(
  "take",
  [arg.integer, arg.any],
  "Return a new list of the first N elements of LIST.",
  (n, list) => take(Number(n), list),
);
defun(
  "ntake",
  [arg.integer, arg.any],
  "Cut LIST after its first N elements, and return it.",
  (n, list) => ntake(Number(n), list),
);
defun(
  "butlast",
  [arg.any, arg.option],
  "Return a copy of LIST without its last N elements, or its last one.",
  (list, n) => dropLast(list, n, take),
);
defun(
  "nbutlast",
  [arg.any, arg.option],
  "Cut the last N elements, or the last one, off LIST.",
  (list, n) => dropLast(list, n, ntake),
);
defun("last", [arg.any, arg.option], "Return the last N cells of LIST, or the last one.", (list, n) => {
  return n !== null && lessThan(n, 0) ? null : nthcdr(subtract(safeLength(list)[0], n ?? 1), list);
});

function copyTree(tree: Value, withVectors: boolean): Value {
  if (tree instanceof Cons) {
    const head = new Cons(null, null);
    let last = head, tail: Value = tree;
    refuseCycle(tree);
    for (; tail instanceof Cons; tail = tail.cdr) {
      last = last.cdr = new Cons(copyTree(tail.car, withVectors), null);
    }
    last.cdr = copyTree(tail, withVectors);
    return head.cdr;
  }
  if (withVectors && Array.isArray(tree)) return tree.map((item) => copyTree(item, true));
  return withVectors && tree instanceof LispRecord
    ? new LispRecord(tree.slots.map((item) => copyTree(item, true)))
    : tree;
}

defun(
  "copy-tree",
  [arg.any, arg.flag],
  "Copy every cons of TREE, and with VECTORS-AND-RECORDS those too.",
  (tree, vectorsAndRecords) => copyTree(tree, vectorsAndRecords),
);

/** A deeper tree is taken to contain itself. */
const MAX_TREE_DEPTH = 1_000_000;

defun("flatten-tree", [arg.any], "Return the non-nil leaves of TREE, in order.", (tree) => {
  const leaves: Value[] = [], pending: Value[] = [];
  refuseCycle(tree);
  for (let node: Value | undefined = tree; node !== undefined; node = pending.pop()) {
    for (; node instanceof Cons; node = node.car) {
      if (pending.push(node.cdr) > MAX_TREE_DEPTH) signal("circular-list", tree);
      refuseCycle(node.car);
    }
    if (node !== null) checkSize(leaves.push(node));
  }
  return listFrom(leaves);
});
defalias("flatten-list", "flatten-tree");

defun(
  "memq",
  [arg.any, arg.any],
  "Return the tail of LIST that starts with an element `eq' to ELT.",
  (elt, list) => memq(elt, list),
);
defun(
  "memql",
  [arg.any, arg.any],
  "Like `memq', comparing with `eql'.",
  (elt, list) => findTail(list, (item) => eql(elt, item)),
);
defun("member", [arg.any, arg.any], "Like `memq', comparing with `equal'.", (elt, list) => member(elt, list));
defun(
  "delq",
  [arg.any, arg.any],
  "Unlink the elements of LIST that are `eq' to ELT; return the rest.",
  (elt, list) => removeFromList(list, (item) => item === elt),
);
defun(
  "remq",
  [arg.any, arg.any],
  "Return LIST without the elements `eq' to ELT, leaving it unchanged.",
  (elt, list) => {
    while (list instanceof Cons && list.car === elt) list = list.cdr;
    return memq(elt, list) === null
      ? list
      : removeFromList(mapList(list, (item) => item), (item) => item === elt);
  },
);
defun("delete-dups", [arg.list], "Unlink each element of LIST that is `equal' to an earlier one.", (list) => {
  const seen = new HashTable(hashTest(intern("equal")));
  return removeFromList(list, (item) => {
    const count = seen.count;
    seen.set(item, null);
    return seen.count === count;
  });
});
defun(
  "delete-consecutive-dups",
  [arg.list, arg.flag],
  "Unlink repeats of the element before; with CIRCULAR, the last precedes the first.",
  (list, circular) => {
    let previous: Value | undefined;
    const kept = removeFromList(list, (item) => {
      const repeats = previous !== undefined && equal(previous, item);
      previous = item;
      return repeats;
    });
    const length = listLength(kept);
    return circular && length > 1 && equal(car(kept), previous!) ? ntake(length - 1, kept) : kept;
  },
);
defun(
  "add-to-list",
  [arg.symbol, arg.any, arg.flag, arg.option],
  "Put ELEMENT first (with APPEND, last) in the value of LIST-VAR, unless it is there.",
  (listVar, element, append, compareFn) => {
    const items = symbolValue(listVar);
    const found = compareFn === null
      ? member(element, items)
      : findTail(items, (item) => funcall(compareFn, element, item) !== null);
    if (found !== null) return items;
    const extended = append ? listFrom(listToArray(items), list(element)) : new Cons(element, items);
    setValue(listVar, extended);
    return extended;
  },
);
