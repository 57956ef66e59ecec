/** Reading, inserting and deleting the text of buffers. */
import { type Buffer, bufferArg, checkRegion, currentBuffer, toPosition } from "../../editor/buffer.ts";
import { afterChange, reportPostponedChanges } from "../../editor/change-hooks.ts";
import { deleteRange, Edit, insert, insertChar, undoBoundary } from "../../editor/edit.ts";
import { defcommand, defun, defvar, variable } from "../../runtime/define.ts";
import { runHook } from "../../runtime/hooks.ts";
import { arg, isCharacter, parameter } from "../../runtime/parameters.ts";
import { argsOutOfRange, error, signal, wrongType } from "../../runtime/signals.ts";
import { byteToChar, LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import type { Value } from "../../runtime/values.ts";
import { downcaseChar } from "../../text/case.ts";

const caseFoldSearch = variable("case-fold-search");

export const liveBuffer = parameter((value) => {
  const buffer = bufferArg.named.check(value);
  return buffer.live ? buffer : error("Selecting deleted buffer");
});

/** An accessible range of a buffer, whose ends default to those of the accessible text. */
function rangeOf(buffer: Buffer, start: Value, end: Value): [number, number] {
  const first = start === null ? buffer.begv : toPosition(start),
    second = end === null ? buffer.zv : toPosition(end);
  const from = Math.min(first, second), to = Math.max(first, second);
  return from < buffer.begv || to > buffer.zv ? argsOutOfRange(start, end) : [from, to];
}

const accessFunctions = defvar(
  "buffer-access-fontify-functions",
  null,
  "Functions called with the start and end of text that is about to be copied with its properties.",
);
const accessedProperty = defvar(
  "buffer-access-fontified-property",
  null,
  "A text property that, where non-nil, makes `buffer-access-fontify-functions' needless.",
);

function prepareProperties(from: number, to: number): void {
  const done = accessedProperty.value;
  if (done !== null && intern("text-property-any").call(from, to, done, null) === null) return;
  runHook(accessFunctions.symbol, from, to);
}

function substring(start: Value, end: Value, withProperties: boolean): LispString {
  const region = checkRegion(start, end);
  if (withProperties && accessFunctions.isSet) prepareProperties(region[0], region[1]);
  return currentBuffer().substring(region[0], region[1], withProperties);
}

defun(
  "buffer-substring",
  [arg.any, arg.any],
  "Return the text from START to END.",
  (start, end) => substring(start, end, true),
);
defun(
  "buffer-substring-no-properties",
  [arg.any, arg.any],
  "Return the text from START to END, without properties.",
  (start, end) => substring(start, end, false),
);
defun(
  "buffer-string",
  [],
  "Return the accessible text.",
  () => substring(currentBuffer().begv, currentBuffer().zv, true),
);

defun(
  "compare-buffer-substrings",
  [arg.any, arg.any, arg.any, arg.any, arg.any, arg.any],
  "Return 0 if two ranges have the same text, else the signed place, from 1, of the first difference.",
  (buffer1, start1, end1, buffer2, start2, end2) => {
    const a = liveBuffer.check(buffer1 ?? currentBuffer()), [fromA, toA] = rangeOf(a, start1, end1);
    const b = liveBuffer.check(buffer2 ?? currentBuffer()), [fromB, toB] = rangeOf(b, start2, end2);
    const folds = caseFoldSearch.isSet;
    const read = (buffer: Buffer, position: number, end: number): number => {
      if (position >= end) return -1;
      const char = buffer.multibyte ? buffer.charAt(position) : byteToChar(buffer.charAt(position));
      return folds ? downcaseChar(char) : char;
    };
    for (let offset = 0; fromA + offset < toA || fromB + offset < toB; offset++) {
      const difference = read(a, fromA + offset, toA) - read(b, fromB + offset, toB);
      if (difference !== 0) return Math.sign(difference) * (offset + 1);
    }
    return 0;
  },
);

function insertAll(items: Value[], how: Edit): void {
  for (const item of items) {
    if (item instanceof LispString) insert(item, how);
    else if (isCharacter(item)) insertChar(item, 1, how);
    else wrongType("char-or-string-p", item);
  }
}

defun(
  "insert",
  [arg.rest],
  "Insert ARGS, which are strings and characters, before point.",
  (args) => insertAll(args, Edit.Plain),
);
defun(
  "insert-and-inherit",
  [arg.rest],
  "Insert ARGS with the sticky properties of the text around them.",
  (args) => insertAll(args, Edit.Inherit),
);
defun(
  "insert-before-markers",
  [arg.rest],
  "Insert ARGS before point and before every marker there.",
  (args) => insertAll(args, Edit.BeforeMarkers),
);
defun(
  "insert-before-markers-and-inherit",
  [arg.rest],
  "Insert ARGS before markers, with the sticky properties around them.",
  (args) => insertAll(args, Edit.BeforeMarkers | Edit.Inherit),
);
defcommand(
  "insert-char",
  '(list (read-char-by-name "Insert character: ") (prefix-numeric-value current-prefix-arg) t)',
  [arg.character, bufferArg.count, arg.flag],
  "Insert COUNT copies of CHARACTER, with sticky properties if INHERIT.",
  (character, count, inherit) => insertChar(character, count, inherit ? Edit.Inherit : Edit.Plain),
);
defun(
  "insert-byte",
  [arg.fixnum, arg.fixnum, arg.flag],
  "Insert COUNT copies of BYTE, as a raw byte if it is not ASCII.",
  (byte, count, inherit) => {
    if (byte < 0 || byte > 255) argsOutOfRange(byte, 0, 255);
    insertChar(byteToChar(byte), count, inherit ? Edit.Inherit : Edit.Plain);
  },
);
defun(
  "insert-buffer-substring",
  [liveBuffer, arg.option, arg.option],
  "Insert the text of BUFFER from START to END.",
  (buffer, start, end) => {
    const text = buffer.excerpt(...rangeOf(buffer, start, end)), point = currentBuffer().point;
    if (text.length > 0) insert(text);
    else afterChange(point, point, 0);
  },
);
defun(
  "insert-buffer-substring-no-properties",
  [liveBuffer, arg.option, arg.option],
  "Insert the text of BUFFER from START to END, without properties.",
  (buffer, start, end) => insert(buffer.substring(...rangeOf(buffer, start, end))),
);

defcommand("delete-region", '"r"', [arg.any, arg.any], "Delete the text from START to END.", (start, end) => {
  const region = checkRegion(start, end);
  deleteRange(region[0], region[1]);
});
defun(
  "delete-and-extract-region",
  [arg.any, arg.any],
  "Delete the text from START to END, and return it.",
  (start, end) => deleteRange(...checkRegion(start, end), Edit.Plain, true) ?? str(""),
);
defcommand(
  "delete-char",
  '"p\\nP"',
  [arg.fixnum, arg.flag],
  "Delete N characters after point, or before it if N is negative; KILLFLAG kills them.",
  (n, killflag) => {
    const { point, begv, zv } = currentBuffer();
    if (killflag) intern("kill-region").call(point, point + n);
    else if (point + n < begv) signal("beginning-of-buffer");
    else if (point + n > zv) signal("end-of-buffer");
    else deleteRange(Math.min(point, point + n), Math.max(point, point + n));
  },
);
defcommand("erase-buffer", '"*"', [], "Delete all the text, whatever the narrowing.", () => {
  currentBuffer().restrict(1, currentBuffer().end);
  deleteRange(currentBuffer().begv, currentBuffer().zv);
});

defun("undo-boundary", [], "End the current step of the undo list.", () => undoBoundary());
defun(
  "combine-after-change-execute",
  [],
  "Report the changes that `combine-after-change-calls' put off.",
  () => reportPostponedChanges(),
);
