/** Syntax tables. */
import { bufferArg, currentBuffer } from "../../editor/buffer.ts";
import {
  bufferSyntax,
  CLASS_DESIGNATORS,
  looksUpProperties,
  parseDescriptor,
  standardSyntaxTable,
  Syntax,
  syntaxOf,
  syntaxTableSymbol,
  wideSyntaxChanges,
} from "../../editor/syntax-table.ts";
import { charProperty } from "../../editor/text-properties.ts";
import { CharTable } from "../../runtime/char-table.ts";
import { defmacro, defun } from "../../runtime/define.ts";
import { car, cdr } from "../../runtime/lists.ts";
import { arg, optional, parameter } from "../../runtime/parameters.ts";
import { argsOutOfRange, wrongType } from "../../runtime/signals.ts";
import { intern, putProperty } from "../../runtime/symbols.ts";
import { lisp } from "../../runtime/template.ts";
import { Cons, Sym, type Value } from "../../runtime/values.ts";
import { RAW_BYTE_BASE } from "../../text/characters.ts";

putProperty(syntaxTableSymbol, intern("char-table-extra-slots"), 0);

export function isTable(value: Value, subtype: Sym): value is CharTable {
  return value instanceof CharTable && value.subtype === subtype;
}

const syntaxTable = parameter((value) =>
  isTable(value, syntaxTableSymbol) ? value : wrongType("syntax-table-p", value)
);
export const charRange = parameter((value): [number, number] =>
  value instanceof Cons
    ? [arg.character.check(value.car), arg.character.check(value.cdr)]
    : [arg.character.check(value), arg.character.check(value)]
);

defun(
  "syntax-table-p",
  [arg.any],
  "Say whether OBJECT is a syntax table.",
  (object) => isTable(object, syntaxTableSymbol),
);
defun("syntax-table", [], "Return the current buffer's syntax table.", () => bufferSyntax.table);
defun("standard-syntax-table", [], "Return the syntax table of new buffers.", () => standardSyntaxTable);
defun(
  "set-syntax-table",
  [syntaxTable],
  "Make TABLE the current buffer's syntax table.",
  (table) => bufferSyntax.table = table,
);

defun(
  "make-syntax-table",
  [arg.option],
  "Return an empty syntax table that inherits from OLDTABLE.",
  (oldtable) => {
    const table = new CharTable(syntaxTableSymbol);
    if (oldtable !== null && !(oldtable instanceof CharTable)) wrongType("char-table-p", oldtable);
    table.parent = oldtable ?? standardSyntaxTable;
    return table;
  },
);

defun(
  "copy-syntax-table",
  [optional(syntaxTable)],
  "Return a copy of TABLE, or of the standard one.",
  (table) => {
    const copy = (table ?? standardSyntaxTable).copy();
    copy.default = null;
    copy.parent ??= standardSyntaxTable;
    return copy;
  },
);

defun(
  "modify-syntax-entry",
  [charRange, arg.text, optional(syntaxTable)],
  "Give CHAR, a character or a range, the syntax that NEWENTRY describes in TABLE.",
  (char, newentry, table) => {
    if (char[1] >= 128) wideSyntaxChanges.count++;
    (table ?? bufferSyntax.table).setRange(...char, parseDescriptor(newentry));
  },
);

defmacro(
  "with-syntax-table",
  1,
  [arg.any, arg.rest],
  "Run BODY with TABLE as the syntax table.",
  (table, body) => {
    const saved = new Sym("table"), buffer = new Sym("buffer");
    return lisp`(let ((${saved} (syntax-table)) (${buffer} (current-buffer)))
    (unwind-protect (progn (set-syntax-table ${table}) ,@${body})
      (save-current-buffer (set-buffer ${buffer}) (set-syntax-table ${saved}))))`;
  },
);

defun("char-syntax", [arg.character], "Return the designator of CHARACTER's syntax class.", (character) => {
  const isByte = character >= 128 && character < 256 && !currentBuffer().multibyte;
  return CLASS_DESIGNATORS.charCodeAt(syntaxOf(isByte ? RAW_BYTE_BASE + character : character) & 15);
});

defun(
  "matching-paren",
  [arg.character],
  "Return the bracket that matches CHARACTER, or nil.",
  (character) => {
    const syntax = syntaxOf(character);
    return syntax === Syntax.Open || syntax === Syntax.Close ? cdr(bufferSyntax.table.get(character)) : null;
  },
);

defun(
  "string-to-syntax",
  [arg.text],
  "Return the raw syntax that STRING describes.",
  (string) => parseDescriptor(string),
);
defun(
  "syntax-class",
  [arg.any],
  "Return the class code of the raw SYNTAX.",
  (syntax) => syntax === null ? null : arg.fixnum.check(car(syntax)) & 0xffff,
);
defun(
  "syntax-class-to-char",
  [arg.fixnum],
  "Return the designator of the class code SYNTAX.",
  (syntax) => CLASS_DESIGNATORS.codePointAt(syntax) ?? argsOutOfRange(15, syntax),
);

defun("syntax-after", [bufferArg.position], "Return the raw syntax of the character after POS.", (pos) => {
  const buffer = currentBuffer();
  if (pos < buffer.begv || pos >= buffer.zv) return null;
  const own = looksUpProperties.isSet ? charProperty(buffer, pos, syntaxTableSymbol) : null;
  return own instanceof Cons
    ? own
    : (own instanceof CharTable ? own : bufferSyntax.table).get(buffer.charAt(pos));
});
