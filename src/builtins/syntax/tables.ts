/** Syntax tables and category tables. */
import { bufferArg, currentBuffer } from "../../editor/buffer.ts";
import {
  bufferCategories,
  CATEGORY_COUNT,
  categoryTableSymbol,
  FIRST_CATEGORY,
  standardCategoryTable,
  toggleCategory,
} from "../../editor/categories.ts";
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
import { BoolVector } from "../../runtime/bool-vector.ts";
import { CharTable } from "../../runtime/char-table.ts";
import { defmacro, defun } from "../../runtime/define.ts";
import { car, cdr } from "../../runtime/lists.ts";
import { arg, defaulted, optional, parameter } from "../../runtime/parameters.ts";
import { argsOutOfRange, error, wrongType } from "../../runtime/signals.ts";
import { intern, putProperty } from "../../runtime/symbols.ts";
import { lisp } from "../../runtime/template.ts";
import { Cons, Sym, type Value } from "../../runtime/values.ts";
import { RAW_BYTE_BASE } from "../../text/characters.ts";

putProperty(syntaxTableSymbol, intern("char-table-extra-slots"), 0);
putProperty(categoryTableSymbol, intern("char-table-extra-slots"), 2);

function isTable(value: Value, subtype: Sym): value is CharTable {
  return value instanceof CharTable && value.subtype === subtype;
}

const syntaxTable = parameter((value) =>
  isTable(value, syntaxTableSymbol) ? value : wrongType("syntax-table-p", value)
);
const charRange = parameter((value): [number, number] =>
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

const categoryTable = defaulted((value) =>
  value === null
    ? bufferCategories.table
    : isTable(value, categoryTableSymbol)
    ? value
    : wrongType("category-table-p", value)
);
const categoryName = parameter((value) =>
  typeof value === "number" && value >= FIRST_CATEGORY && value < FIRST_CATEGORY + CATEGORY_COUNT
    ? value
    : wrongType("categoryp", value)
);

function docstringsOf(table: CharTable): Value[] {
  // Looking up a character completes a lazy table.
  table.get(0);
  return arg.vector.check(table.extras[0] ?? null);
}

defun(
  "category-table-p",
  [arg.any],
  "Say whether OBJECT is a category table.",
  (object) => isTable(object, categoryTableSymbol),
);
defun("category-table", [], "Return the current buffer's category table.", () => bufferCategories.table);
defun(
  "standard-category-table",
  [],
  "Return the category table of new buffers.",
  () => standardCategoryTable,
);
defun(
  "set-category-table",
  [{ ...categoryTable, kind: "required" }],
  "Use TABLE's categories here.",
  (table) => bufferCategories.table = table,
);
defun(
  "make-category-table",
  [],
  "Return a category table without categories.",
  () => new CharTable(categoryTableSymbol, new BoolVector(128), [Array(CATEGORY_COUNT).fill(null), null]),
);

defun(
  "copy-category-table",
  [optional(categoryTable)],
  "Return a copy of TABLE, or of the standard one.",
  (table) => {
    const copy = (table ?? standardCategoryTable).copy();
    copy.extras[0] = [...docstringsOf(copy)];
    return copy;
  },
);

defun(
  "define-category",
  [categoryName, arg.string, categoryTable],
  "Add CATEGORY, which DOCSTRING describes, to TABLE.",
  (category, docstring, table) => {
    const docstrings = docstringsOf(table), index = category - FIRST_CATEGORY;
    if (docstrings[index] !== null) error(`Category ‘${String.fromCharCode(category)}’ is already defined`);
    docstrings[index] = docstring;
  },
);

defun(
  "category-docstring",
  [categoryName, categoryTable],
  "Describe CATEGORY of TABLE.",
  (category, table) => docstringsOf(table)[category - FIRST_CATEGORY],
);

defun(
  "get-unused-category",
  [categoryTable],
  "Return a category that TABLE does not define, or nil.",
  (table) => {
    const index = docstringsOf(table).indexOf(null);
    return index < 0 ? null : FIRST_CATEGORY + index;
  },
);

defun("make-category-set", [arg.string], "Return the set of the categories in CATEGORIES.", (categories) => {
  if (categories.multibyte) error("Multibyte string in ‘make-category-set’");
  return [...new Set(categories.chars())].map(categoryName.check).reduce(toggleCategory, new BoolVector(128));
});

defun(
  "char-category-set",
  [arg.character],
  "Return the set of CHAR's categories.",
  (char) => bufferCategories.table.get(char),
);

defun(
  "category-set-mnemonics",
  [arg.any],
  "Return the categories in CATEGORY-SET as a string.",
  (categorySet) => {
    if (!(categorySet instanceof BoolVector) || categorySet.length !== 128) {
      wrongType(
        "categorysetp",
        categorySet,
      );
    }
    return String.fromCharCode(
      ...Array(127).keys().filter((char) => char >= FIRST_CATEGORY && categorySet.get(char)),
    );
  },
);

defun(
  "modify-category-entry",
  [charRange, categoryName, categoryTable, arg.flag],
  "Add CATEGORY to CHARACTER, a character or a range, in TABLE; with RESET, remove it.",
  (character, category, table, reset) => {
    if (docstringsOf(table)[category - FIRST_CATEGORY] === null) {
      error(`Undefined category: ${String.fromCharCode(category)}`);
    }
    const [first, last] = character;
    for (const { from, to } of first === last ? [{ from: first, to: last }] : table.ownRanges()) {
      const set = table.get(from);
      if (to < first || from > last || !(set instanceof BoolVector) || set.get(category) !== reset) continue;
      table.setRange(Math.max(from, first), Math.min(to, last), toggleCategory(set, category));
    }
  },
);
