/** Char-tables. */
import { CharTable } from "../../runtime/char-table.ts";
import { defun } from "../../runtime/define.ts";
import { styleQuotes } from "../../runtime/format.ts";
import { funcall } from "../../runtime/functions.ts";
import { arg, instance, isCharacter, nullable } from "../../runtime/parameters.ts";
import { argsOutOfRange, error } from "../../runtime/signals.ts";
import { MAX_CHAR } from "../../runtime/strings.ts";
import { getProperty, intern } from "../../runtime/symbols.ts";
import { Cons, t } from "../../runtime/values.ts";

const { any, character, fixnum } = arg;
const table = instance(CharTable, "char-table-p");
const MAX_EXTRA_SLOTS = 10;

defun(
  "make-char-table",
  [arg.symbol, arg.option],
  "Return a char-table for PURPOSE, with every value INIT.",
  (purpose, init) => {
    const slots = arg.natural.check(getProperty(purpose, intern("char-table-extra-slots")) ?? 0);
    if (slots > MAX_EXTRA_SLOTS) argsOutOfRange(slots, null);
    return new CharTable(purpose.lisp, init, Array.from({ length: slots }, () => init));
  },
);

defun("char-table-subtype", [table], "Return the purpose of CHAR-TABLE.", (charTable) => charTable.subtype);
defun(
  "char-table-parent",
  [table],
  "Return the table that CHAR-TABLE inherits from.",
  (charTable) => charTable.parent,
);

defun(
  "set-char-table-parent",
  [table, nullable(table)],
  "Make CHAR-TABLE inherit from PARENT.",
  (charTable, parent) => {
    for (let ancestor = parent; ancestor !== null; ancestor = ancestor.parent) {
      if (ancestor === charTable) error("Attempt to make a chartable be its own parent");
    }
    return charTable.parent = parent;
  },
);

function checkSlot(charTable: CharTable, slot: number): number {
  return slot >= 0 && slot < charTable.extras.length ? slot : argsOutOfRange(charTable, slot);
}

defun(
  "char-table-extra-slot",
  [table, fixnum],
  "Return extra slot N of CHAR-TABLE.",
  (charTable, n) => charTable.extras[checkSlot(charTable, n)]!,
);
defun(
  "set-char-table-extra-slot",
  [table, fixnum, any],
  "Store VALUE in extra slot N of CHAR-TABLE.",
  (charTable, n, value) => charTable.extras[checkSlot(charTable, n)] = value,
);

defun(
  "char-table-range",
  [table, any],
  "Return the value for RANGE: nil for the default, a character, or (FROM . TO).",
  (charTable, range) => {
    if (range === null) return charTable.default;
    if (isCharacter(range)) return charTable.get(range);
    if (!(range instanceof Cons)) error(styleQuotes("Invalid RANGE argument to `char-table-range'"));
    character.check(range.cdr);
    return charTable.own(character.check(range.car)) ?? charTable.default;
  },
);

defun(
  "set-char-table-range",
  [table, any, any],
  "Set VALUE for RANGE, which may also be t for all characters.",
  (charTable, range, value) => {
    if (range === null) charTable.default = value;
    else if (range === t) charTable.setRange(0, MAX_CHAR, value);
    else if (isCharacter(range)) charTable.set(range, value);
    else if (range instanceof Cons) {
      charTable.setRange(
        character.check(range.car),
        character.check(range.cdr),
        value,
      );
    } else error(styleQuotes("Invalid RANGE argument to `set-char-table-range'"));
    return value;
  },
);

defun(
  "map-char-table",
  [any, table],
  "Call FUNCTION with each character or range of CHAR-TABLE, and its non-nil value.",
  (function_, charTable) => {
    for (const { from, to, value } of charTable.ranges()) {
      if (value !== null) {
        funcall(function_, from === to ? from : new Cons(from, to), value);
      }
    }
  },
);

defun(
  "optimize-char-table",
  [table, arg.option],
  "Do nothing: a CHAR-TABLE is always kept compact.",
  (_charTable, _test) => null,
);
