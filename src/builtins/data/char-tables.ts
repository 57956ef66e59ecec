/** Char-tables. */
import { CharTable, charTableChanges } from "../../runtime/char-table.ts";
import { defun } from "../../runtime/define.ts";
import { funcall } from "../../runtime/functions.ts";
import { arg, instance, isCharacter, nullable } from "../../runtime/parameters.ts";
import { argsOutOfRange, error } from "../../runtime/signals.ts";
import { getProperty, intern, putProperty } from "../../runtime/symbols.ts";
import { Cons, t, type Value } from "../../runtime/values.ts";
import { MAX_CHAR } from "../../text/characters.ts";

const charTableArg = instance(CharTable, "char-table-p");
const extraSlots = intern("char-table-extra-slots");
const MAX_EXTRA_SLOTS = 10;

const STANDARD_EXTRA_SLOTS = {
  "case-table": 3,
  "translation-table": 2,
  "char-script-table": 1,
  "char-code-property-table": 5,
};

for (const [subtype, count] of Object.entries(STANDARD_EXTRA_SLOTS)) {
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
