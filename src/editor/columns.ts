/** Columns of the current buffer's lines, as the text is displayed, and indenting to one. */
import { defvar, type Variable } from "../runtime/define.ts";
import { LispString } from "../runtime/strings.ts";
import { intern, plistGet } from "../runtime/symbols.ts";
import { Cons, Float, t, type Value } from "../runtime/values.ts";
import { FIRST_RAW_BYTE } from "../text/characters.ts";
import { charWidth } from "../text/width.ts";
import { type Buffer, currentBuffer } from "./buffer.ts";
import { tabWidth } from "./buffer-list.ts";
import { compositionAt } from "./compositions.ts";
import { deleteRange, Edit, insertChar } from "./edit.ts";
import {
  charProperty,
  invisibleSymbol,
  nextCharPropertyChange,
  Visibility,
  visibilityOf,
} from "./text-properties.ts";
import { displayedWidth, displayTable } from "./widths.ts";

const TAB = 9, NEWLINE = 10, RETURN = 13, SPACE = 32;
const displaySymbol = intern("display");
const spaceSymbol = intern("space");

const indentTabsMode: Variable = defvar("indent-tabs-mode", t, "Non-nil lets indentation use tabs.", {
  local: "when-set",
});
export const ctlArrow: Variable = defvar(
  "ctl-arrow",
  t,
  "Non-nil shows control characters as ^A, and nil in octal.",
  { local: "when-set" },
);
export const selectiveDisplay: Variable = defvar(
  "selective-display",
  null,
  "A number hides lines indented that far; t hides what follows a carriage return.",
  { local: "when-set" },
);

/** The value of `tab-width`, if it is sane. */
export function currentTabWidth(): number {
  const width = tabWidth.value;
  return typeof width === "number" && width > 0 && width <= 1000 ? width : 8;
}

/** The column after a character that is shown at `column`. */
function columnAfter(char: number, column: number, tabs: number, multibyte = true): number {
  if (char >= SPACE && char < 0x7f) return column + 1;
  if (char === TAB) return column - column % tabs + tabs;
  if (char < 0x80) return column + (char === NEWLINE ? 0 : ctlArrow.isSet ? 2 : 4);
  return column + (!multibyte || char >= FIRST_RAW_BYTE ? 4 : charWidth(char));
}

function wholeColumns(value: Value): number | null {
  return typeof value === "number" ? value : value instanceof Float ? Math.trunc(value.value + 0.5) : null;
}

/** The width of what a `display` property shows in place of text that starts with `char`, if it is known. */
function replacementWidth(spec: Value, char: number, column: number, tabs: number): number | null {
  if (spec instanceof LispString) {
    return spec.chars().reduce((width, shown) => width + columnAfter(shown, 0, tabs, spec.multibyte), 0);
  }
  if (!(spec instanceof Cons) || spec.car !== spaceSymbol) return null;
  const measure = (name: string): number | null => wholeColumns(plistGet(spec.cdr, intern(name)));
  const relative = measure(":relative-width"), target = measure(":align-to");
  return measure(":width") ?? (relative !== null ? relative * columnAfter(char, 0, tabs) : null) ??
    (target !== null && target >= column ? target - column : null);
}

/** Where the last scan stopped, and the position and column of the last thing that it passed. */
const scan = { position: 0, column: 0, lastPosition: 0, lastColumn: 0 };

/** Scans point's line from its start, until it reaches the position `end`, the column `goal` or the line's end. */
function scanLine(buffer: Buffer, end: number, goal: number): void {
  const tabs = currentTabWidth(), multibyte = buffer.multibyte, returnEnds = selectiveDisplay.value === t;
  const table = displayTable();
  let position = buffer.lineStart(), column = 0, lastPosition = position, lastColumn = 0;
  if (returnEnds) {
    position = Math.max(position, buffer.text.chars.lastIndexOf(RETURN, position - 1, buffer.point - 1) + 2);
  }
  let plainUntil = buffer.text.properties === null && buffer.overlays === null ? end : position;
  while (position < end) {
    let replacement: Value = null;
    if (position >= plainUntil) {
      if (visibilityOf(charProperty(buffer, position, invisibleSymbol)) === Visibility.Hidden) {
        position = nextCharPropertyChange(buffer, position, invisibleSymbol, end);
        continue;
      }
      replacement = charProperty(buffer, position, displaySymbol);
      const composition = replacement === null && column < goal ? compositionAt(buffer, position) : null;
      if (composition !== null) {
        [lastPosition, lastColumn] = [position, column];
        column += Math.max(...composition.chars.map(charWidth));
        position = composition.end;
        continue;
      }
      plainUntil = nextCharPropertyChange(buffer, position, undefined, Math.min(end, position + 256));
    }
    if (column >= goal) break;
    const char = buffer.charAt(position);
    const width = replacement === null ? null : replacementWidth(replacement, char, column, tabs);
    if (width === null && (char === NEWLINE || (char === RETURN && returnEnds))) break;
    lastPosition = position;
    lastColumn = column;
    if (width !== null) column += width;
    else if (table !== null && Array.isArray(table.get(char))) column += displayedWidth(char, table);
    else column = columnAfter(char, column, tabs, multibyte);
    position = width === null ? position + 1 : nextCharPropertyChange(buffer, position, displaySymbol, end);
  }
  scan.position = position;
  scan.column = column;
  scan.lastPosition = lastPosition;
  scan.lastColumn = lastColumn;
}

export function currentColumn(): number {
  const buffer = currentBuffer();
  scanLine(buffer, buffer.point, Infinity);
  return scan.column;
}

export function currentIndentation(): number {
  const buffer = currentBuffer(), tabs = currentTabWidth();
  const mayHide = buffer.text.properties !== null || buffer.overlays !== null;
  let column = 0;
  for (let position = buffer.lineStart(); position < buffer.zv; position++) {
    if (mayHide && visibilityOf(charProperty(buffer, position, invisibleSymbol)) === Visibility.Hidden) {
      continue;
    }
    const char = buffer.charAt(position);
    if (char !== SPACE && char !== TAB && !(char === 0xa0 && buffer.multibyte)) break;
    column = columnAfter(char, column, tabs);
  }
  return column;
}

/** `indent-to`. */
export function indentTo(column: number, minimum = 0): number {
  let from = currentColumn();
  const goal = Math.max(column, from + minimum), tabs = currentTabWidth();
  const count = Math.floor(goal / tabs) - Math.floor(from / tabs);
  if (count > 0 && indentTabsMode.isSet) {
    insertChar(TAB, count, Edit.Inherit);
    from = goal - goal % tabs;
  }
  insertChar(SPACE, goal - from, Edit.Inherit);
  return goal;
}

/** Where the run of `blanks` that starts at `position` ends, in the direction of `step`. */
export function skipBlanks(buffer: Buffer, position: number, step: 1 | -1, blanks = [SPACE, TAB]): number {
  const limit = step > 0 ? buffer.zv : buffer.begv, ahead = step > 0 ? 0 : -1;
  while (position !== limit && blanks.includes(buffer.charAt(position + ahead))) position += step;
  return position;
}

/** Gives the blanks that start at point, and start a line, the width `column`, and moves past them. */
export function reindentTo(column: number): void {
  const buffer = currentBuffer(), start = buffer.point, text = buffer.point = skipBlanks(buffer, start, 1);
  const current = currentColumn(), tabs = currentTabWidth();
  if (current < column) {
    // Spaces that a tab is about to cover are dropped.
    if (column - (current - current % tabs) >= tabs) deleteRange(skipBlanks(buffer, text, -1, [SPACE]), text);
    indentTo(column);
  } else if (current > column) {
    moveToColumn(column, t);
    deleteRange(buffer.point, skipBlanks(buffer, buffer.point, 1));
  }
}

/** `move-to-column`. */
export function moveToColumn(goal: number, force: Value = null): number {
  const buffer = currentBuffer();
  scanLine(buffer, buffer.zv, goal);
  const { position, column, lastPosition, lastColumn } = scan;
  buffer.point = position;
  if (force !== null && column > goal && buffer.charAt(lastPosition) === TAB) {
    buffer.point = lastPosition;
    insertChar(SPACE, goal - lastColumn, Edit.Inherit);
    const reached = buffer.point;
    deleteRange(reached, reached + 1);
    indentTo(column);
    buffer.goTo(reached);
    return goal;
  }
  return force === t && column < goal ? indentTo(goal) : column;
}
