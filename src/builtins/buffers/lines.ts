/** Motion by lines, and counting them. */
import { bufferArg, currentBuffer } from "../../editor/buffer.ts";
import { selectiveDisplay } from "../../editor/columns.ts";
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
import { argsOutOfRange } from "../../runtime/signals.ts";
import { normalizeInteger, t } from "../../runtime/values.ts";

const NEWLINE = 10;
const { count, position, positionOrPoint } = bufferArg;
const lineCount = defaulted((value) =>
  typeof value === "number" ? value : value === null ? 1 : Number(arg.integer.check(value))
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
