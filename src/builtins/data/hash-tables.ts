/** Hash tables, and hash codes. */
import { defalias, defun } from "../../runtime/define.ts";
import { hashEq, hashEql, hashEqual } from "../../runtime/equality.ts";
import { funcall } from "../../runtime/functions.ts";
import { HashTable, hashTest } from "../../runtime/hash-table.ts";
import { errorAbout } from "../../runtime/lists.ts";
import { arg, instance } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { intern, putProperty } from "../../runtime/symbols.ts";
import { Cons, Float, list, Sym, t, type Value } from "../../runtime/values.ts";

const hashTableArg = instance(HashTable, "hash-table-p");
const HASH_KEYWORDS = [":test", ":size", ":weakness", ":purecopy", ":rehash-size", ":rehash-threshold"];
const WEAKNESSES = ["key", "value", "key-or-value", "key-and-value"];

function keywordOptions(args: Value[]): Map<string, Value> {
  const options = new Map<string, Value>();
  for (let index = 0; index < args.length; index += 2) {
    const keyword = args[index]!, value = args[index + 1], name = keyword instanceof Sym ? keyword.name : "";
    if (value === undefined || !HASH_KEYWORDS.includes(name) || options.has(name)) {
      errorAbout("Invalid argument list", keyword);
    }
    options.set(name, value);
  }
  return options;
}

function checkWeakness(weakness: Value): Value {
  if (weakness === null || (weakness instanceof Sym && WEAKNESSES.includes(weakness.name))) return weakness;
  return weakness === t ? intern("key-and-value") : errorAbout("Invalid hash table weakness", weakness);
}

defun(
  "make-hash-table",
  [arg.rest],
  "Return an empty hash table; KEYWORD-ARGS give its :test, :size and :weakness.",
  (keywordArgs) => {
    const options = keywordOptions(keywordArgs), size = options.get(":size") ?? 0;
    if (options.get(":test") === null) error("Invalid hash table test");
    const test = hashTest(arg.symbol.check(options.get(":test") ?? null).lisp);
    if (typeof size !== "number" || size < 0) errorAbout("Invalid hash table size", size);
    return new HashTable(test, checkWeakness(options.get(":weakness") ?? null), size);
  },
);
defun(
  "define-hash-table-test",
  [arg.symbol, arg.any, arg.any],
  "Make NAME a :test that compares keys by TEST and hashes them by HASH.",
  (name, test, hash) => {
    const functions = list(test, hash);
    putProperty(name, intern("hash-table-test"), functions);
    return functions;
  },
);
defun(
  "gethash",
  [arg.any, hashTableArg, arg.option],
  "Return the value of KEY in TABLE, or DFLT if it has none.",
  (key, table, dflt) => {
    const value = table.get(key);
    return value === undefined ? dflt : value;
  },
);
defun(
  "puthash",
  [arg.any, arg.any, hashTableArg],
  "Give KEY the VALUE in TABLE, and return VALUE.",
  (key, value, table) => {
    table.set(key, value);
    return value;
  },
);
defun("remhash", [arg.any, hashTableArg], "Take KEY out of TABLE.", (key, table) => table.delete(key));
defun("clrhash", [hashTableArg], "Empty TABLE, and return it.", (table) => {
  table.clear();
  return table;
});
defun(
  "maphash",
  [arg.any, hashTableArg],
  "Call FUNCTION with each key and value of TABLE.",
  (fn, table) => table.forEach((key, value) => funcall(fn, key, value)),
);
defun(
  "copy-hash-table",
  [hashTableArg],
  "Return a new table with the keys and values of TABLE.",
  (table) => table.copy(),
);
defun("hash-table-count", [hashTableArg], "Return the number of keys in TABLE.", (table) => table.count);
defun(
  "hash-table-empty-p",
  [hashTableArg],
  "Return t if HASH-TABLE has no keys.",
  (hashTable) => hashTable.count === 0,
);
defun(
  "hash-table-test",
  [hashTableArg],
  "Return the name of the test by which TABLE compares keys.",
  (table) => table.test.name,
);
defun(
  "hash-table-weakness",
  [hashTableArg],
  "Return the :weakness with which TABLE was made.",
  (table) => table.weakness,
);
defun("hash-table-size", [hashTableArg], "Return the number of keys that TABLE has room for.", (table) => {
  let size = table.initialSize;
  while (size < table.keys.length) size = size === 0 ? 6 : size <= 64 ? Math.max(size, 6) * 4 : size * 2;
  return size;
});
defun(
  "hash-table-rehash-size",
  [hashTableArg],
  "Return a nominal growth factor, the same for every TABLE.",
  (_table) => new Float(1.5),
);
defun(
  "hash-table-rehash-threshold",
  [hashTableArg],
  "Return a nominal load limit, the same for every TABLE.",
  (_table) => new Float(0.8125),
);

function collectEntries(table: HashTable, pick: (key: Value, value: Value) => Value): Value {
  let items: Value = null;
  table.forEach((key, value) => items = new Cons(pick(key, value), items));
  return items;
}

defun(
  "hash-table-keys",
  [hashTableArg],
  "Return a list of the keys of HASH-TABLE.",
  (hashTable) => collectEntries(hashTable, (key) => key),
);
defun(
  "hash-table-values",
  [hashTableArg],
  "Return a list of the values of HASH-TABLE.",
  (hashTable) => collectEntries(hashTable, (_, value) => value),
);
defun("sxhash-eq", [arg.any], "Return a hash code for OBJ that `eq' objects share.", (obj) => hashEq(obj));
defun("sxhash-eql", [arg.any], "Return a hash code for OBJ that `eql' objects share.", (obj) => hashEql(obj));
defun(
  "sxhash-equal",
  [arg.any],
  "Return a hash code for OBJ that `equal' objects share.",
  (obj) => hashEqual(obj),
);
defalias("sxhash", "sxhash-equal");
defalias("sxhash-equal-including-properties", "sxhash-equal");
