/** Hash tables, char-tables and bool-vectors. */
import { BoolVector } from "../../runtime/bool-vector.ts";
import { CharTable, charTableChanges } from "../../runtime/char-table.ts";
import { defalias, defun } from "../../runtime/define.ts";
import { hashEq, hashEql, hashEqual } from "../../runtime/equality.ts";
import { funcall } from "../../runtime/functions.ts";
import { HashTable, hashTest } from "../../runtime/hash-table.ts";
import { arg, instance, isCharacter, nullable, optional } from "../../runtime/parameters.ts";
import { checkSize, MAX_STRING_LENGTH } from "../../runtime/sequences.ts";
import { argsOutOfRange, error, signal } from "../../runtime/signals.ts";
import { MAX_CHAR } from "../../runtime/strings.ts";
import { getProperty, intern, putProperty } from "../../runtime/symbols.ts";
import { Cons, Float, list, Sym, t, type Value } from "../../runtime/values.ts";

const hashTableArg = instance(HashTable, "hash-table-p");
const HASH_KEYWORDS = [":test", ":size", ":weakness", ":purecopy", ":rehash-size", ":rehash-threshold"];
const WEAKNESSES = ["key", "value", "key-or-value", "key-and-value"];

defun(
  "make-hash-table",
  [arg.rest],
  "Return an empty hash table; KEYWORD-ARGS give its :test, :size and :weakness.",
  (keywordArgs) => {
    const options = new Map<string, Value>();
    for (let index = 0; index < keywordArgs.length; index += 2) {
      const keyword = keywordArgs[index]!,
        value = keywordArgs[index + 1],
        name = keyword instanceof Sym ? keyword.name : "";
      if (value === undefined || !HASH_KEYWORDS.includes(name) || options.has(name)) {
        error(
          "Invalid argument list",
          keyword,
        );
      }
      options.set(name, value);
    }
    const size = options.get(":size") ?? 0, given = options.get(":weakness") ?? null;
    const weakness = given === t ? intern("key-and-value") : given;
    if (options.get(":test") === null) error("Invalid hash table test");
    const test = hashTest(arg.symbol.check(options.get(":test") ?? null).lisp);
    if (typeof size !== "number" || size < 0) error("Invalid hash table size", size);
    if (weakness !== null && !(weakness instanceof Sym && WEAKNESSES.includes(weakness.name))) {
      error(
        "Invalid hash table weakness",
        weakness,
      );
    }
    return new HashTable(test, weakness, size);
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

const charTableArg = instance(CharTable, "char-table-p");
const extraSlots = intern("char-table-extra-slots");
const MAX_EXTRA_SLOTS = 10;

for (
  const [subtype, count] of [["case-table", 3], ["translation-table", 2], ["char-script-table", 1], [
    "char-code-property-table",
    5,
  ]] as const
) {
  putProperty(intern(subtype), extraSlots, count);
}

defun(
  "make-char-table",
  [arg.symbol, arg.option],
  "Return a char-table of the subtype PURPOSE that maps every character to INIT.",
  (purpose, init) => {
    const count = arg.natural.check(getProperty(purpose, extraSlots) ?? 0);
    if (count > MAX_EXTRA_SLOTS) argsOutOfRange(count, null);
    return new CharTable(purpose.lisp, init, Array.from({ length: count }, () => init));
  },
);
defun(
  "char-table-subtype",
  [charTableArg],
  "Return the purpose for which CHAR-TABLE was made.",
  (charTable) => charTable.subtype,
);
defun(
  "char-table-parent",
  [charTableArg],
  "Return the table from which CHAR-TABLE inherits, or nil.",
  (charTable) => charTable.parent,
);
defun(
  "set-char-table-parent",
  [charTableArg, nullable(charTableArg)],
  "Make CHAR-TABLE take from PARENT the values that it lacks.",
  (charTable, parent) => {
    for (let ancestor = parent; ancestor !== null; ancestor = ancestor.parent) {
      if (ancestor === charTable) error("Attempt to make a chartable be its own parent");
    }
    return charTable.parent = parent;
  },
);

function checkExtraSlot(table: CharTable, n: number): number {
  return n >= 0 && n < table.extras.length ? n : argsOutOfRange(table, n);
}

defun(
  "char-table-extra-slot",
  [charTableArg, arg.fixnum],
  "Return extra slot N of CHAR-TABLE.",
  (charTable, n) => charTable.extras[checkExtraSlot(charTable, n)]!,
);
defun(
  "set-char-table-extra-slot",
  [charTableArg, arg.fixnum, arg.any],
  "Store VALUE in extra slot N of CHAR-TABLE.",
  (charTable, n, value) => {
    charTableChanges.count++;
    return charTable.extras[checkExtraSlot(charTable, n)] = value;
  },
);

function checkRange(range: Value, caller: string): [number, number] {
  if (range instanceof Cons) return [arg.character.check(range.car), arg.character.check(range.cdr)];
  return isCharacter(range) ? [range, range] : error(`Invalid RANGE argument to ‘${caller}’`);
}

defun(
  "char-table-range",
  [charTableArg, arg.any],
  "Return the value for the start of RANGE in CHAR-TABLE, or for nil its default.",
  (charTable, range) =>
    range === null ? charTable.default : charTable.get(checkRange(range, "char-table-range")[0]),
);
defun(
  "set-char-table-range",
  [charTableArg, arg.any, arg.any],
  "Give VALUE to RANGE: a character, (FROM . TO), t for all, or nil for the default.",
  (charTable, range, value) => {
    if (range === null) charTable.default = value;
    else if (range === t) charTable.setRange(0, MAX_CHAR, value);
    else charTable.setRange(...checkRange(range, "set-char-table-range"), value);
    return value;
  },
);
defun(
  "map-char-table",
  [arg.any, charTableArg],
  "Call FUNCTION with each character or range of CHAR-TABLE that has a value, and that value.",
  (fn, charTable) => {
    for (const { from, to, value } of charTable.ranges()) {
      if (value !== null) funcall(fn, from === to ? from : new Cons(from, to), value);
    }
  },
);
defun(
  "optimize-char-table",
  [charTableArg, arg.option],
  "Accept CHAR-TABLE, whose ranges are always merged already.",
  (_charTable, _test) => null,
);

const boolVectorArg = instance(BoolVector, "bool-vector-p");

defun(
  "make-bool-vector",
  [arg.natural, arg.any],
  "Return a bool-vector of LENGTH elements, each t if INIT is non-nil.",
  (length, init) =>
    BoolVector.ofBytes(checkSize(length, 8 * MAX_STRING_LENGTH), () => init === null ? 0 : 0xff),
);
defun("bool-vector", [arg.rest], "Return a bool-vector of the truth of each of OBJECTS.", (objects) => {
  const vector = new BoolVector(objects.length);
  objects.forEach((object, index) => vector.set(index, object !== null));
  return vector;
});

function checkSameLength(...vectors: (BoolVector | null)[]): void {
  const lengths = vectors.flatMap((vector) => vector?.length ?? []);
  if (lengths.some((length) => length !== lengths[0])) signal("wrong-length-argument", ...lengths);
}

function defineSetOperation(name: string, where: string, combine: (a: number, b: number) => number): void {
  const doc =
    `Return a bool-vector that is t where ${where}. With C, store it there, and return nil if C held it already.`;
  defun(name, [boolVectorArg, boolVectorArg, optional(boolVectorArg)], doc, (a, b, c) => {
    checkSameLength(a, b, c);
    const result = BoolVector.ofBytes(a.length, (index) => combine(a.bytes[index]!, b.bytes[index]!));
    if (c === null || c.equals(result)) return c === null ? result : null;
    c.bytes.set(result.bytes);
    return c;
  });
}

defineSetOperation("bool-vector-union", "A or B is", (a, b) => a | b);
defineSetOperation("bool-vector-intersection", "both A and B are", (a, b) => a & b);
defineSetOperation("bool-vector-exclusive-or", "A and B differ", (a, b) => a ^ b);
defineSetOperation("bool-vector-set-difference", "A is and B is not", (a, b) => a & ~b);

defun(
  "bool-vector-not",
  [boolVectorArg, optional(boolVectorArg)],
  "Return the opposite of each element of A, stored in B if given.",
  (a, b) => {
    checkSameLength(a, b);
    const result = BoolVector.ofBytes(a.length, (index) => ~a.bytes[index]!);
    b?.bytes.set(result.bytes);
    return b ?? result;
  },
);
defun("bool-vector-subsetp", [boolVectorArg, boolVectorArg], "Return t if B is t wherever A is.", (a, b) => {
  checkSameLength(a, b, b);
  return a.bytes.every((byte, index) => (byte & ~b.bytes[index]!) === 0);
});
defun("bool-vector-count-population", [boolVectorArg], "Count the elements of A that are t.", (a) => {
  let count = 0;
  for (let byte of a.bytes) for (; byte !== 0; byte &= byte - 1) count++;
  return count;
});
defun(
  "bool-vector-count-consecutive",
  [boolVectorArg, arg.any, arg.natural],
  "Count the elements of A in a row, from index I, that are B.",
  (a, b, i) => {
    if (i > a.length) argsOutOfRange(a, i);
    let end = i;
    while (end < a.length && a.get(end) === (b !== null)) end++;
    return end - i;
  },
);
