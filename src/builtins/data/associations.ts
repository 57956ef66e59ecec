/** Alists and property lists. */
import { defun } from "../../runtime/define.ts";
import { equal } from "../../runtime/equality.ts";
import { funcall } from "../../runtime/functions.ts";
import { assq, carSafe, cdrSafe, findTail, removeFromList } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { assoc, mapList } from "../../runtime/sequences.ts";
import { signal, wrongType } from "../../runtime/signals.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, list, type Value } from "../../runtime/values.ts";

const equalSymbol = intern("equal");

function findEntry(alist: Value, test: (entry: Cons) => boolean): Value {
  return carSafe(findTail(alist, (entry) => entry instanceof Cons && test(entry)));
}

function assocWith(key: Value, alist: Value, test: Value): Value {
  if (test === null || test === equalSymbol) return assoc(key, alist);
  return findEntry(alist, (entry) => funcall(test, entry.car, key) !== null);
}

function deleteEntries(alist: Value, test: (entry: Cons) => boolean): Value {
  return removeFromList(alist, (entry) => entry instanceof Cons && test(entry));
}

defun(
  "assq",
  [arg.any, arg.any],
  "Return the first entry of ALIST whose car is `eq' to KEY.",
  (key, alist) => assq(key, alist),
);
defun(
  "assoc",
  [arg.any, arg.any, arg.option],
  "Like `assq', comparing with TESTFN or else `equal'.",
  (key, alist, testfn) => assocWith(key, alist, testfn),
);
defun(
  "rassq",
  [arg.any, arg.any],
  "Return the first entry of ALIST whose cdr is `eq' to KEY.",
  (key, alist) => findEntry(alist, (entry) => entry.cdr === key),
);
defun(
  "rassoc",
  [arg.any, arg.any],
  "Like `rassq', comparing with `equal'.",
  (key, alist) => findEntry(alist, (entry) => equal(entry.cdr, key)),
);
defun(
  "alist-get",
  [arg.any, arg.any, arg.option, arg.option, arg.option],
  "Return the value of KEY in ALIST, or DEFAULT; compare with TESTFN or else `eq'.",
  (key, alist, fallback, _remove, testfn) => {
    const entry = testfn === null ? assq(key, alist) : assocWith(key, alist, testfn);
    return entry instanceof Cons ? entry.cdr : fallback;
  },
);
defun(
  "assoc-default",
  [arg.any, arg.any, arg.option, arg.option],
  "Return the value of KEY in ALIST by TEST; an atom that matches gives DEFAULT.",
  (key, alist, test, fallback) => {
    const tail = findTail(
      alist,
      (entry) => funcall(test ?? equalSymbol, entry instanceof Cons ? entry.car : entry, key) !== null,
    );
    return tail === null ? null : tail.car instanceof Cons ? tail.car.cdr : fallback;
  },
);
defun(
  "copy-alist",
  [arg.list],
  "Copy ALIST and each of its entries.",
  (alist) => mapList(alist, (entry) => entry instanceof Cons ? new Cons(entry.car, entry.cdr) : entry),
);
defun(
  "assq-delete-all",
  [arg.any, arg.any],
  "Unlink the entries of ALIST whose car is `eq' to KEY.",
  (key, alist) => deleteEntries(alist, (entry) => entry.car === key),
);
defun(
  "rassq-delete-all",
  [arg.any, arg.any],
  "Unlink the entries of ALIST whose cdr is `eq' to VALUE.",
  (value, alist) => deleteEntries(alist, (entry) => entry.cdr === value),
);
defun(
  "assoc-delete-all",
  [arg.any, arg.any, arg.option],
  "Unlink the entries of ALIST whose car is KEY, by TEST or else `equal'.",
  (key, alist, test) =>
    deleteEntries(alist, (entry) => funcall(test ?? equalSymbol, entry.car, key) !== null),
);

/** The tail that starts with the key `prop`; `strict` makes a malformed list an error. */
function findProperty(plist: Value, prop: Value, test: Value, strict: boolean): Cons | null {
  let tail = plist, tortoise = plist, steps = 0;
  while (tail instanceof Cons) {
    if (test === null ? tail.car === prop : funcall(test, tail.car, prop) !== null) return tail;
    tail = tail.cdr;
    if (!(tail instanceof Cons)) break;
    tail = tail.cdr;
    if (tail === tortoise) return strict ? signal("circular-list", plist) : null;
    if ((++steps & (steps - 1)) === 0) tortoise = tail;
  }
  return tail !== null && strict ? wrongType("plistp", plist) : null;
}

function plistPut(plist: Value, prop: Value, value: Value, test: Value): Value {
  const found = findProperty(plist, prop, test, true);
  let last: Cons | null = null;
  for (let tail = found ?? plist; tail instanceof Cons; tail = last.cdr) {
    last = tail.cdr instanceof Cons ? tail.cdr : wrongType("plistp", plist);
    if (found !== null) break;
  }
  if (last === null) return list(prop, value);
  if (found === null) last.cdr = list(prop, value);
  else last.car = value;
  return plist;
}

defun(
  "plist-get",
  [arg.any, arg.any, arg.option],
  "Return the value of PROP in PLIST; compare with PREDICATE or else `eq'.",
  (plist, prop, predicate) => carSafe(cdrSafe(findProperty(plist, prop, predicate, false))),
);
defun(
  "plist-member",
  [arg.any, arg.any, arg.option],
  "Return the tail of PLIST that starts with the key PROP.",
  (plist, prop, predicate) => findProperty(plist, prop, predicate, true),
);
defun(
  "plist-put",
  [arg.any, arg.any, arg.any, arg.option],
  "Give PROP the value VAL in PLIST, and return the list.",
  (plist, prop, val, predicate) => plistPut(plist, prop, val, predicate),
);
defun(
  "lax-plist-get",
  [arg.any, arg.any],
  "Like `plist-get', comparing with `equal'.",
  (plist, prop) => carSafe(cdrSafe(findProperty(plist, prop, equalSymbol, false))),
);
defun(
  "lax-plist-put",
  [arg.any, arg.any, arg.any],
  "Like `plist-put', comparing with `equal'.",
  (plist, prop, val) => plistPut(plist, prop, val, equalSymbol),
);
