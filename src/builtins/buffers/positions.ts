/** Point, and motion by characters, lines and columns. */
import { type Buffer, bufferArg, currentBuffer, toPosition } from "../../editor/buffer.ts";
import {
  currentColumn,
  currentIndentation,
  indentTo,
  moveToColumn,
  reindentTo,
  selectiveDisplay,
} from "../../editor/columns.ts";
import { clipToLabeled } from "../../editor/excursions.ts";
import { constrainToField } from "../../editor/fields.ts";
import {
  countNewlines,
  forwardLine,
  lineEndAfter,
  lineNumberAt,
  lineStartAfter,
} from "../../editor/lines.ts";
import { charProperty, invisibleSymbol, Visibility, visibilityOf } from "../../editor/text-properties.ts";
import { defalias, defcommand, defun } from "../../runtime/define.ts";
import { arg, defaulted, optional } from "../../runtime/parameters.ts";
import { argsOutOfRange, signal } from "../../runtime/signals.ts";
import { intern } from "../../runtime/symbols.ts";
import { normalizeInteger, t } from "../../runtime/values.ts";

const NEWLINE = 10;
const { count, position, positionOrPoint } = bufferArg;
const lineCount = defaulted((value) =>
  typeof value === "number" ? value : value === null ? 1 : Number(arg.integer.check(value))
);

defun("point", [], "Return the position of point.", () => currentBuffer().point);
defun("point-min", [], "Return the first accessible position.", () => currentBuffer().begv);
defun("point-max", [], "Return the last accessible position.", () => currentBuffer().zv);
defun(
  "buffer-end",
  [arg.real],
  "Return `point-max' if ARG is positive, else `point-min'.",
  (arg) => arg > 0 ? currentBuffer().zv : currentBuffer().begv,
);
defun(
  "buffer-size",
  [bufferArg.orCurrent],
  "Return the number of characters in BUFFER, whatever its narrowing.",
  (buffer) => buffer.end - 1,
);
defcommand(
  "goto-char",
  '"NGo to char: "',
  [arg.any],
  "Move point to the accessible position nearest to POSITION.",
  (position) => {
    currentBuffer().goTo(toPosition(position));
    return position;
  },
);

function moveBy(distance: number): void {
  const buffer = currentBuffer(), target = buffer.point + distance;
  buffer.goTo(target);
  if (buffer.point !== target) signal(distance < 0 ? "beginning-of-buffer" : "end-of-buffer");
}

defcommand("forward-char", '"^p"', [count], "Move point N characters forward.", (n) => moveBy(n));
defcommand("backward-char", '"^p"', [count], "Move point N characters back.", (n) => moveBy(0 - n));

function charAfter(buffer: Buffer, position: number): number | null {
  return position >= buffer.begv && position < buffer.zv ? buffer.charAt(position) : null;
}

function endsLine(char: number | null): boolean {
  return char === null || char === NEWLINE;
}

defun(
  "char-after",
  [positionOrPoint],
  "Return the character after POS, or nil if none is accessible.",
  (pos) => charAfter(currentBuffer(), pos),
);
defun(
  "char-before",
  [positionOrPoint],
  "Return the character before POS, or nil if none is accessible.",
  (pos) => charAfter(currentBuffer(), pos - 1),
);
defun(
  "following-char",
  [],
  "Return the character after point, or 0 at the end.",
  () => charAfter(currentBuffer(), currentBuffer().point) ?? 0,
);
defun(
  "preceding-char",
  [],
  "Return the character before point, or 0 at the start.",
  () => charAfter(currentBuffer(), currentBuffer().point - 1) ?? 0,
);
defun(
  "bobp",
  [],
  "Return t if point is at the start of the accessible text.",
  () => currentBuffer().point === currentBuffer().begv,
);
defun(
  "eobp",
  [],
  "Return t if point is at the end of the accessible text.",
  () => currentBuffer().point === currentBuffer().zv,
);
defun(
  "bolp",
  [],
  "Return t if point is at the start of a line.",
  () => endsLine(charAfter(currentBuffer(), currentBuffer().point - 1)),
);
defun(
  "eolp",
  [],
  "Return t if point is at the end of a line.",
  () => endsLine(charAfter(currentBuffer(), currentBuffer().point)),
);

function lineBeginning(n: number): number {
  const buffer = currentBuffer();
  return constrainToField(lineStartAfter(buffer, buffer.point, n - 1), buffer.point, n !== 1, true);
}

function lineEnd(n: number): number {
  const buffer = currentBuffer();
  return constrainToField(lineEndAfter(buffer, buffer.point, n - 1), buffer.point, false, true);
}

defun(
  "pos-bol",
  [lineCount],
  "Return the start of the line N - 1 lines on, ignoring fields.",
  (n) => lineStartAfter(currentBuffer(), currentBuffer().point, n - 1),
);
defun(
  "pos-eol",
  [lineCount],
  "Return the end of the line N - 1 lines on, ignoring fields.",
  (n) => lineEndAfter(currentBuffer(), currentBuffer().point, n - 1),
);
defun(
  "line-beginning-position",
  [lineCount],
  "Return the start of the line N - 1 lines on, within point's field.",
  (n) => lineBeginning(n),
);
defun(
  "line-end-position",
  [lineCount],
  "Return the end of the line N - 1 lines on, within point's field.",
  (n) => lineEnd(n),
);
defalias("point-at-bol", "line-beginning-position");
defalias("point-at-eol", "line-end-position");
defcommand(
  "beginning-of-line",
  '"^p"',
  [count],
  "Move to the start of the line N - 1 lines on.",
  (n) => currentBuffer().goTo(lineBeginning(n)),
);
defcommand(
  "end-of-line",
  '"^p"',
  [count],
  "Move to the end of the line N - 1 lines on.",
  (n) => currentBuffer().goTo(lineEnd(n)),
);
defcommand(
  "forward-line",
  '"^p"',
  [optional(arg.integer)],
  "Move to the start of the line N lines on, and return how many were missing.",
  (n) => {
    if (typeof n !== "bigint") return forwardLine(n ?? 1);
    const tried = n > 0 ? currentBuffer().end : -currentBuffer().end;
    return normalizeInteger(n - BigInt(tried - forwardLine(tried)));
  },
);

defun(
  "count-lines",
  [position, position, arg.flag],
  "Return the number of lines, whole or partial, from START to END.",
  (start, end, ignoreInvisibleLines) => {
    const buffer = currentBuffer();
    if (Math.min(start, end) < 1 || Math.max(start, end) > buffer.end) argsOutOfRange(start, end);
    const from = clipToLabeled(buffer, Math.min(start, end)),
      to = clipToLabeled(buffer, Math.max(start, end));
    if (from === to) return 0;
    let lines = countNewlines(buffer, from, to);
    const last = buffer.charAt(to - 1), returnEnds = selectiveDisplay.value === t && !ignoreInvisibleLines;
    if (returnEnds) lines += buffer.text.chars.count(13, from - 1, to - 1);
    for (let at = from; ignoreInvisibleLines && at < to; at++) {
      if (
        buffer.charAt(at) === NEWLINE &&
        visibilityOf(charProperty(buffer, at, invisibleSymbol)) !== Visibility.Visible
      ) lines--;
    }
    return last === NEWLINE || (last === 13 && returnEnds) ? lines : lines + 1;
  },
);
defun(
  "line-number-at-pos",
  [positionOrPoint, arg.flag],
  "Return the line number of POSITION, ignoring the narrowing if ABSOLUTE.",
  (position, absolute) => {
    const buffer = currentBuffer();
    if (position < 1 || position > buffer.end) argsOutOfRange(position, 1, buffer.end);
    return lineNumberAt(buffer, position, absolute);
  },
);

defun("current-column", [], "Return the column of point, counted from 0.", () => currentColumn());
defun(
  "current-indentation",
  [],
  "Return the column of the line's first character that is not blank.",
  () => currentIndentation(),
);
defcommand(
  "move-to-column",
  '"NMove to column: "',
  [arg.natural, arg.option],
  "Move to COLUMN of this line, adding blanks to get there if FORCE; return the column reached.",
  (column, force) => moveToColumn(column, force),
);
defcommand(
  "indent-to",
  '"NIndent to column: "',
  [arg.fixnum, optional(arg.fixnum)],
  "Insert blanks up to COLUMN, at least MINIMUM of them; return the column reached.",
  (column, minimum) => indentTo(column, minimum ?? 0),
);

const beginningOfLine = intern("beginning-of-line");

defun(
  "indent-line-to",
  [arg.fixnum],
  "Indent the current line to COLUMN, changing as little as possible, and move there.",
  (column) => {
    beginningOfLine.call();
    const changed = currentIndentation() < column;
    reindentTo(arg.natural.check(column));
    return changed ? column : null;
  },
);
