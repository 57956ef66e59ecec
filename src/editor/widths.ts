/** The width of text in the current buffer, by its tab width, control notation and display table. */
import { CharTable } from "../runtime/char-table.ts";
import { defvar, variable } from "../runtime/define.ts";
import { isCharacter } from "../runtime/parameters.ts";
import type { LispString } from "../runtime/strings.ts";
import { Cons, type Value } from "../runtime/values.ts";
import { MAX_CHAR } from "../text/characters.ts";
import { charWidth, widthRanges } from "../text/width.ts";

const standardWidths = CharTable.lazy(null, [], (table) => {
  const ranges = widthRanges();
  ranges.forEach(([start, width], n) =>
    table.setRange(start, (ranges[n + 1]?.[0] ?? MAX_CHAR + 1) - 1, width)
  );
});
const widthTable = defvar(
  "char-width-table",
  standardWidths,
  "A char-table of the columns that characters take.",
);
const tabWidth = variable("tab-width");
const caretNotation = variable("ctl-arrow");
const bufferDisplayTable = variable("buffer-display-table");
const standardDisplayTable = variable("standard-display-table");

function saneWidth(width: Value, least: number, fallback: number): number {
  return typeof width === "number" && width >= least && width <= 1000 ? width : fallback;
}

/** The width of a character that no display table replaces. A tab counts as `tab-width`. */
function glyphWidth(char: number): number {
  if (char < 0x80) {
    if (char === 9) return saneWidth(tabWidth.value, 1, 8);
    return (char < 0x20 && char !== 10 || char === 0x7f) && !caretNotation.isSet ? 4 : charWidth(char);
  }
  const table = widthTable.value;
  if (!(table instanceof CharTable) || (table === standardWidths && !table.changedSince(0))) {
    return charWidth(char);
  }
  return saneWidth(table.get(char), 0, 1000);
}

export function displayTable(): CharTable | null {
  const own = bufferDisplayTable.value, table = own instanceof CharTable ? own : standardDisplayTable.value;
  return table instanceof CharTable ? table : null;
}

/** `char-width`. */
export function displayedWidth(char: number, table: CharTable | null = displayTable()): number {
  const glyphs = table?.get(char);
  if (!Array.isArray(glyphs)) return glyphWidth(char);
  return glyphs.reduce<number>((width, glyph) => {
    const code = glyph instanceof Cons ? glyph.car : typeof glyph === "number" ? glyph & MAX_CHAR : null;
    return isCharacter(code) ? width + glyphWidth(code) : width;
  }, 0);
}

/** The width of a valid range of a string. */
export function stringWidth(string: LispString, from = 0, to: number = string.length): number {
  const table = displayTable();
  let width = 0;
  for (let index = from; index < to; index++) {
    const char = string.charAt(index);
    width += table === null && char >= 0x20 && char < 0x7f ? 1 : displayedWidth(char, table);
  }
  return width;
}
