/** The log of messages, in the buffer *Messages*. */
import type { Buffer } from "../../editor/buffer.ts";
import { ensureBuffer, majorMode, modeName } from "../../editor/buffer-list.ts";
import { deleteRange, Edit, insert, insertChar } from "../../editor/edit.ts";
import { saveExcursion, saveRestriction, withBuffer } from "../../editor/excursions.ts";
import { countNewlines, lineStartAfter } from "../../editor/lines.ts";
import { messageListeners } from "../../editor/messages.ts";
import { defun, defvar } from "../../runtime/define.ts";
import { arg } from "../../runtime/parameters.ts";
import { type LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { t } from "../../runtime/values.ts";

const logMax = defvar(
  "message-log-max",
  1000,
  "How many lines the message log keeps: t for all, nil to log nothing.",
);
const logName = defvar(
  "messages-buffer-name",
  str("*Messages*"),
  "The name of the buffer that logs messages.",
);

function messagesBuffer(): Buffer {
  const buffer = ensureBuffer(arg.text.check(logName.value));
  if (buffer.text.undo.enabled) {
    buffer.text.undo.value = buffer.readOnly = t;
    majorMode.setIn(buffer, intern("messages-buffer-mode"));
    modeName.setIn(buffer, str("Messages"));
  }
  return buffer;
}

/** The number of lines that the log had at a tick, which saves counting them for each message. */
const counted: { buffer: Buffer | null; tick: number; lines: number } = { buffer: null, tick: 0, lines: 0 };

/** Adds a line, in place of the last if it repeats that or completes one that ended in an ellipsis. */
function append(buffer: Buffer, text: string): void {
  const isCounted = counted.buffer === buffer && counted.tick === buffer.text.charsTick;
  let lines = isCounted ? counted.lines : countNewlines(buffer, 1, buffer.end);
  buffer.point = buffer.end;
  if (buffer.lineStart() < buffer.point) {
    insertChar(10, 1, Edit.Quiet);
    lines++;
  }
  const lastStart = lineStartAfter(buffer, buffer.point, -1);
  const last = buffer.substring(lastStart, Math.max(lastStart, buffer.point - 1)).text;
  const times = last === text
    ? "1"
    : last.startsWith(text) && /^ \[(\d+) times\]$/.exec(last.slice(text.length))?.[1];
  const ellipsis = last.indexOf("...");
  if (times || (ellipsis >= 0 && text.startsWith(last.slice(0, ellipsis + 3)))) {
    deleteRange(lastStart, buffer.point, Edit.Quiet);
    lines--;
  }
  const start = buffer.point;
  insert(str(times ? `${text} [${Number(times) + 1} times]\n` : `${text}\n`), Edit.Quiet);
  lines += countNewlines(buffer, start, buffer.point);
  const limit = logMax.value;
  if (typeof limit === "number" && limit >= 0 && lines > limit) {
    deleteRange(1, lineStartAfter(buffer, 1, lines - limit), Edit.Quiet);
    lines = limit;
  }
  Object.assign(counted, { buffer, tick: buffer.text.charsTick, lines });
}

messageListeners.push((message: LispString | null) => {
  if (message === null || message.length === 0 || !logMax.isSet) return;
  const buffer = messagesBuffer(), follows = buffer.point === buffer.end;
  withBuffer(buffer, () => {
    if (!follows) saveExcursion();
    saveRestriction();
    buffer.restrict(1, buffer.end);
    append(buffer, message.multibyteText);
  });
});

defun(
  "messages-buffer",
  [],
  "Return the buffer that logs messages, making it if need be.",
  () => messagesBuffer(),
);
messagesBuffer();
