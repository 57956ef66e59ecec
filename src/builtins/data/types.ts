/** Type predicates and equality. */
import { BoolVector } from "../../runtime/bool-vector.ts";
import { CharTable } from "../../runtime/char-table.ts";
import { defalias, defun } from "../../runtime/define.ts";
import { eql, equal, equalIncludingProperties } from "../../runtime/equality.ts";
import { SpecialForm, Subr } from "../../runtime/functions.ts";
import { HashTable } from "../../runtime/hash-table.ts";
import { PositionObject } from "../../runtime/arithmetic.ts";
import { arg, isCharacter, isFixnum } from "../../runtime/parameters.ts";
import { listToArray, safeLength } from "../../runtime/lists.ts";
import { LispString } from "../../runtime/strings.ts";
import { intern, isKeyword } from "../../runtime/symbols.ts";
import {
  Cons,
  Float,
  isInteger,
  isList,
  isNumber,
  isSymbol,
  LispRecord,
  t,
  type Value,
} from "../../runtime/values.ts";

export function isArray(object: Value): boolean {
  return Array.isArray(object) || object instanceof LispString || object instanceof BoolVector ||
    object instanceof CharTable;
}

const PREDICATES: [name: string, what: string, test: (object: Value) => boolean][] = [
  ["null", "nil", (object) => object === null],
  ["consp", "a cons", (object) => object instanceof Cons],
  ["atom", "no cons", (object) => !(object instanceof Cons)],
  ["listp", "a cons or nil", (object) => isList(object)],
  ["nlistp", "neither a cons nor nil", (object) => !isList(object)],
  ["symbolp", "a symbol", (object) => isSymbol(object)],
  ["bare-symbol-p", "a symbol", (object) => isSymbol(object)],
  ["keywordp", "a keyword", (object) => isKeyword(object)],
  ["booleanp", "t or nil", (object) => object === null || object === t],
  ["stringp", "a string", (object) => object instanceof LispString],
  ["string-or-null-p", "a string or nil", (object) => object === null || object instanceof LispString],
  [
    "char-or-string-p",
    "a character or a string",
    (object) => isCharacter(object) || object instanceof LispString,
  ],
  ["multibyte-string-p", "a multibyte string", (object) => object instanceof LispString && object.multibyte],
  ["vectorp", "a vector", (object) => Array.isArray(object)],
  ["recordp", "a record", (object) => object instanceof LispRecord],
  ["arrayp", "an array", (object) => isArray(object)],
  ["sequencep", "a list or an array", (object) => isList(object) || isArray(object)],
  ["bool-vector-p", "a bool-vector", (object) => object instanceof BoolVector],
  ["char-table-p", "a char-table", (object) => object instanceof CharTable],
  [
    "vector-or-char-table-p",
    "a vector or a char-table",
    (object) => Array.isArray(object) || object instanceof CharTable,
  ],
  ["hash-table-p", "a hash table", (object) => object instanceof HashTable],
  ["numberp", "a number", (object) => isNumber(object)],
  ["integerp", "an integer", (object) => isInteger(object)],
  ["floatp", "a float", (object) => object instanceof Float],
  ["fixnump", "an integer of at most 62 bits", (object) => isFixnum(object)],
  ["bignump", "an integer of more than 62 bits", (object) => isInteger(object) && !isFixnum(object)],
  ["natnump", "a non-negative integer", (object) => isInteger(object) && object >= 0],
  ["integer-or-null-p", "an integer or nil", (object) => object === null || isInteger(object)],
  [
    "integer-or-marker-p",
    "an integer or a marker",
    (object) => isInteger(object) || object instanceof PositionObject,
  ],
  [
    "number-or-marker-p",
    "a number or a marker",
    (object) => isNumber(object) || object instanceof PositionObject,
  ],
];

for (const [name, what, test] of PREDICATES) defun(name, [arg.any], `Return t if OBJECT is ${what}.`, test);
defun(
  "characterp",
  [arg.any, arg.option],
  "Return t if OBJECT is a character.",
  (object, _ignore) => isCharacter(object),
);
defun(
  "list-of-strings-p",
  [arg.any],
  "Return t if OBJECT is a proper list of strings.",
  (object) =>
    safeLength(object)[1] === null && listToArray(object).every((item) => item instanceof LispString),
);
defalias("not", "null");
defalias("wholenump", "natnump");

function typeOf(object: Value): Value {
  if (object instanceof LispRecord) {
    const type = object.slots[0]!;
    return type instanceof LispRecord && type.slots.length > 1 ? type.slots[1]! : type;
  }
  if (isSymbol(object)) return intern("symbol");
  if (isNumber(object)) return intern(object instanceof Float ? "float" : "integer");
  if (object instanceof Cons) return intern("cons");
  return intern(object instanceof LispString ? "string" : Array.isArray(object) ? "vector" : object.typeName);
}

defun("type-of", [arg.any], "Return the symbol that names the type of OBJECT.", (object) => typeOf(object));

defun("cl-type-of", [arg.any], "Return the most specific type of OBJECT.", (object) => {
  if (object === null || object === t) return intern(object === null ? "null" : "boolean");
  if (isInteger(object)) return intern(isFixnum(object) ? "fixnum" : "bignum");
  if (object instanceof Subr) {
    return intern(object instanceof SpecialForm ? "special-form" : "primitive-function");
  }
  return typeOf(object);
});

defun(
  "eq",
  [arg.any, arg.any],
  "Return t if OBJ1 and OBJ2 are the same object.",
  (obj1, obj2) => obj1 === obj2,
);
defun(
  "eql",
  [arg.any, arg.any],
  "Like `eq', but numbers compare by type and value.",
  (obj1, obj2) => eql(obj1, obj2),
);
defun(
  "equal",
  [arg.any, arg.any],
  "Return t if O1 and O2 have the same structure and contents.",
  (o1, o2) => equal(o1, o2),
);
defun(
  "equal-including-properties",
  [arg.any, arg.any],
  "Like `equal', but text properties count.",
  (o1, o2) => equalIncludingProperties(o1, o2),
);
