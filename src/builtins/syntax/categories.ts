/** Category tables and category sets. */
import {
  bufferCategories,
  CATEGORY_COUNT,
  categoryTableSymbol,
  FIRST_CATEGORY,
  standardCategoryTable,
  toggleCategory,
} from "../../editor/categories.ts";
import { BoolVector } from "../../runtime/bool-vector.ts";
import { CharTable } from "../../runtime/char-table.ts";
import { defun } from "../../runtime/define.ts";
import { arg, defaulted, optional, parameter } from "../../runtime/parameters.ts";
import { error, wrongType } from "../../runtime/signals.ts";
import { intern, putProperty } from "../../runtime/symbols.ts";
import type { Value } from "../../runtime/values.ts";
import { charRange, isTable } from "./tables.ts";

putProperty(categoryTableSymbol, intern("char-table-extra-slots"), 2);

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
