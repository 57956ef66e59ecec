/** Association lists, property lists and hash tables. */
import { defalias, defun } from "../../runtime/define.ts";
import { equal, hashEq, hashEql, hashEqual } from "../../runtime/equality.ts";
import { callable, funcall } from "../../runtime/functions.ts";
import { HashTable, hashTest } from "../../runtime/hash-table.ts";
import {
  assq,
  carSafe,
  findTail,
  listLength,
  listToArray,
  removeFromList,
  safeLength,
} from "../../runtime/lists.ts";
import { arg, instance } from "../../runtime/parameters.ts";
import { error, wrongType } from "../../runtime/signals.ts";
import { intern, plistGet, putProperty } from "../../runtime/symbols.ts";
import { Cons, type List, list, listFrom, Sym, t, type Value } from "../../runtime/values.ts";

const { any, option } = arg;

type Test = (a: Value, b: Value) => boolean;

function eq(a: Value, b: Value): boolean {
  return a === b;
}

function testOf(predicate: Value, fallback: Test): Test {
  return predicate === null ? fallback : (a, b) => funcall(predicate, a, b) !== null;
}

function findEntry(alist: Value, test: (entry: Cons) => boolean): List {
  return carSafe(findTail(alist, (entry) => entry instanceof Cons && test(entry))) as List;
}

function assoc(key: Value, alist: Value, testfn: Value): List {
  if (testfn === null && (key instanceof Sym || typeof key === "number")) return assq(key, alist);
  const same = testOf(testfn, equal);
  return findEntry(alist, (entry) => same(entry.car, key));
}

defun(
  "assq",
  [any, any],
  "Return the first element of ALIST whose car is `eq' to KEY.",
  (key, alist) => assq(key, alist),
);
defun(
  "assoc",
  [any, any, option],
  "Like `assq', comparing by TESTFN or `equal'.",
  (key, alist, testfn) => assoc(key, alist, testfn),
);
defun(
  "rassq",
  [any, any],
  "Return the first element of ALIST whose cdr is `eq' to KEY.",
  (key, alist) => findEntry(alist, (entry) => entry.cdr === key),
);
defun(
  "rassoc",
  [any, any],
  "Like `rassq', comparing by `equal'.",
  (key, alist) => findEntry(alist, (entry) => equal(entry.cdr, key)),
);

defun(
  "alist-get",
  [any, any, option, option, option],
  "Return the value of KEY in ALIST, or else DEFAULT.",
  (key, alist, default_, _remove, testfn) => {
    const entry = testfn === null ? assq(key, alist) : assoc(key, alist, testfn);
    return entry === null ? default_ : entry.cdr;
  },
);

defun(
  "assoc-default",
  [any, any, option, option],
  "Return the cdr of the element of ALIST that TEST matches with KEY.",
  (key, alist, test, default_) => {
    const same = testOf(test, equal),
      found = findTail(alist, (entry) => same(entry instanceof Cons ? entry.car : entry, key));
    return found === null ? null : found.car instanceof Cons ? found.car.cdr : default_;
  },
);

defun(
  "copy-alist",
  [any],
  "Copy ALIST and each of its pairs.",
  (alist) =>
    listFrom(
      listToArray(alist).map((entry) => entry instanceof Cons ? new Cons(entry.car, entry.cdr) : entry),
    ),
);

function deleteEntries(alist: Value, test: (entry: Cons) => boolean): Value {
  return removeFromList(alist, (entry) => entry instanceof Cons && test(entry));
}

defun(
  "assq-delete-all",
  [any, any],
  "Unlink from ALIST each element whose car is `eq' to KEY.",
  (key, alist) => deleteEntries(alist, (entry) => entry.car === key),
);
defun(
  "rassq-delete-all",
  [any, any],
  "Unlink from ALIST each element whose cdr is `eq' to VALUE.",
  (value, alist) => deleteEntries(alist, (entry) => entry.cdr === value),
);
defun(
  "assoc-delete-all",
  [any, any, option],
  "Like `assq-delete-all', comparing by TEST or `equal'.",
  (key, alist, test) => deleteEntries(alist, (entry) => testOf(test, equal)(entry.car, key)),
);

/** The tail of a property list that starts with `key`, or else what ends the list. */
function findProperty(plist: Value, key: Value, same: Test): [tail: Value, found: boolean, last: List] {
  let tail = plist, last: List = null;
  for (let steps = 1; tail instanceof Cons; steps++) {
    if (same(tail.car, key)) return [tail, true, last];
    if (!(tail.cdr instanceof Cons)) break;
    last = tail.cdr;
    tail = last.cdr;
    if (steps === 1000 && safeLength(plist)[1] instanceof Cons) listLength(plist);
  }
  return [tail, false, last];
}

function getProperty(plist: Value, key: Value, same: Test): Value {
  const [tail, found] = findProperty(plist, key, same);
  return found ? carSafe((tail as Cons).cdr) : null;
}

function setProperty(plist: Value, key: Value, value: Value, same: Test): Value {
  const [tail, found, last] = findProperty(plist, key, same);
  if (found && tail instanceof Cons && tail.cdr instanceof Cons) tail.cdr.car = value;
  else if (tail !== null) wrongType("plistp", plist);
  else if (last === null) return list(key, value);
  else last.cdr = list(key, value);
  return plist;
}

defun("plistp", [any], "Return t if OBJECT is a proper list of even length.", (object) => {
  const [length, tail] = safeLength(object);
  return tail === null && length % 2 === 0;
});
defun(
  "plist-get",
  [any, any, option],
  "Return the value of PROP in PLIST, comparing by PREDICATE or `eq'.",
  (plist, prop, predicate) =>
    predicate === null ? plistGet(plist, prop) : getProperty(plist, prop, testOf(predicate, eq)),
);
defun(
  "plist-put",
  [any, any, any, option],
  "Set PROP to VAL in PLIST, and return the list.",
  (plist, prop, val, predicate) => setProperty(plist, prop, val, testOf(predicate, eq)),
);
defun(
  "plist-member",
  [any, any, option],
  "Return the tail of PLIST that starts with PROP.",
  (plist, prop, predicate) => {
    const [tail, found] = findProperty(plist, prop, testOf(predicate, eq));
    return found
      ? tail
      : (tail instanceof Cons ? tail.cdr : tail) === null
      ? null
      : wrongType("plistp", plist);
  },
);
defun(
  "lax-plist-get",
  [any, any],
  "Like `plist-get', comparing by `equal'.",
  (plist, prop) => getProperty(plist, prop, equal),
);
defun(
  "lax-plist-put",
  [any, any, any],
  "Like `plist-put', comparing by `equal'.",
  (plist, prop, val) => setProperty(plist, prop, val, equal),
);

const table = instance(HashTable, "hash-table-p");
const SETTINGS = [":test", ":size", ":weakness", ":rehash-size", ":rehash-threshold", ":purecopy"];

defun(
  "make-hash-table",
  [arg.rest],
  "Return a new hash table; KEYWORD-ARGS may give :test, :size and :weakness.",
  (keywordArgs) => {
    keywordArgs.forEach((key, index) => {
      const known = key instanceof Sym && SETTINGS.includes(key.name) && index + 1 < keywordArgs.length;
      if (index % 2 === 0 && !known) error("Invalid argument list", key);
    });
    const setting = (name: string): Value => plistGet(listFrom(keywordArgs), intern(name));
    const size = setting(":size") ?? 0,
      weakness = setting(":weakness") === t ? intern("key-and-value") : setting(":weakness");
    if (typeof size !== "number" || size < 0) error("Invalid hash table size", size);
    if (
      weakness !== null &&
      !(weakness instanceof Sym && /^(?:key|value|key-(?:or|and)-value)$/.test(weakness.name))
    ) {
      error("Invalid hash table weakness", weakness);
    }
    return new HashTable(hashTest(setting(":test")), weakness, size);
  },
);

defun(
  "gethash",
  [any, table, option],
  "Return the value of KEY in TABLE, or else DFLT.",
  (key, table, dflt) => {
    const value = table.get(key);
    return value === undefined ? dflt : value;
  },
);
defun(
  "puthash",
  [any, any, table],
  "Give KEY the value VALUE in TABLE.",
  (key, value, table) => (table.set(key, value), value),
);
defun("remhash", [any, table], "Remove KEY from TABLE.", (key, table) => table.delete(key));
defun("clrhash", [table], "Remove everything from TABLE.", (table) => (table.clear(), table));
defun(
  "maphash",
  [any, table],
  "Call FUNCTION with each key and value of TABLE.",
  (function_, table) => table.forEach((key, value) => callable(function_)(key, value)),
);
defun("copy-hash-table", [table], "Return a copy of TABLE.", (table) => table.copy());
defun("hash-table-count", [table], "Return how many entries TABLE has.", (table) => table.count);
defun(
  "hash-table-empty-p",
  [table],
  "Return t if HASH-TABLE has no entries.",
  (hashTable) => hashTable.count === 0,
);
defun("hash-table-test", [table], "Return the name of the test of TABLE.", (table) => table.test.name);
defun(
  "hash-table-weakness",
  [table],
  "Return the weakness that TABLE was made with.",
  (table) => table.weakness,
);
defun(
  "hash-table-size",
  [table],
  "Return how many entries TABLE has room for.",
  (table) => Math.max(table.initialSize, table.keys.length),
);
defun(
  "hash-table-keys",
  [table],
  "Return the keys of HASH-TABLE.",
  (hashTable) => listFrom(hashTable.keys.filter((key) => key !== undefined).reverse()),
);
defun(
  "hash-table-values",
  [table],
  "Return the values of HASH-TABLE.",
  (hashTable) => listFrom(hashTable.values.filter((_, slot) => hashTable.keys[slot] !== undefined).reverse()),
);

defun(
  "define-hash-table-test",
  [arg.symbol, any, any],
  "Make NAME a hash table test with the functions TEST and HASH.",
  (name, test, hash) => {
    putProperty(name, intern("hash-table-test"), list(test, hash));
    return list(test, hash);
  },
);

defun("sxhash-eq", [any], "Return a hash code of OBJ that agrees with `eq'.", (obj) => hashEq(obj));
defun("sxhash-eql", [any], "Return a hash code of OBJ that agrees with `eql'.", (obj) => hashEql(obj));
defun("sxhash-equal", [any], "Return a hash code of OBJ that agrees with `equal'.", (obj) => hashEqual(obj));
defalias("sxhash", "sxhash-equal");
defalias("sxhash-equal-including-properties", "sxhash-equal");
