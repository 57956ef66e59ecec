/** The message that the echo area shows, and the log of messages. */
import { defvar } from "../runtime/define.ts";
import { LispString, str } from "../runtime/strings.ts";
import { intern } from "../runtime/symbols.ts";
import { t } from "../runtime/values.ts";
import { type Buffer, buffersByName } from "./buffer.ts";
import { createBuffer, majorMode, modeName } from "./buffer-list.ts";
import { deleteRange, Edit, insert } from "./edit.ts";
import { withBuffer } from "./excursions.ts";
import { messageListeners } from "./messages.ts";
// The minibuffer's buffer comes before the log in the buffer list.
import "./window.ts";

const logLimit = defvar("message-log-max", 1000, "How many lines the log keeps: t for all, nil for no log.");
const logName = defvar("messages-buffer-name", str("*Messages*"), "The name of the buffer that logs messages.");

export const echoArea: { message: LispString | null } = { message: null };

export function messagesBuffer(): Buffer {
  const name = logName.value instanceof LispString ? logName.value : str("*Messages*");
  let buffer = buffersByName.get(name.multibyteText);
  if (buffer === undefined) {
    buffer = createBuffer(name);
    buffer.text.undo.value = buffer.readOnly = t;
    majorMode.setIn(buffer, intern("messages-buffer-mode"));
    modeName.setIn(buffer, str("Messages"));
  }
  return buffer;
}

/** The log's number of lines, as long as nobody else changes it. */
const counted = { buffer: null as Buffer | null, tick: 0, lines: 0 };

/** What replaces the log's last line when `line` follows it; null when both stay. */
function supersede(last: string, line: string): string | null {
  if (last.startsWith(line)) {
    const times = last === line ? "1" : /^ \[(\d+) times\]$/.exec(last.slice(line.length))?.[1];
    if (times !== undefined) return `${line} [${Number(times) + 1} times]`;
  }
  const dots = last.indexOf("...");
  return dots >= 0 && line.startsWith(last.slice(0, dots + 3)) ? line : null;
}

function appendToLog(buffer: Buffer, text: string, limit: number): void {
  const { chars } = buffer.text, end = buffer.end;
  if (counted.buffer !== buffer || counted.tick !== buffer.text.charsTick) {
    counted.lines = chars.count(10, 0, chars.length);
  }
  buffer.restrict(1, end);
  if (end > 1 && buffer.charAt(end - 1) === 10 && !text.includes("\n")) {
    const start = buffer.lineStart(end - 1);
    const replacement = supersede(buffer.substring(start, end - 1).multibyteText, text);
    if (replacement !== null) {
      deleteRange(start, end, Edit.Quiet);
      counted.lines--;
      text = replacement;
    }
  }
  const from = buffer.point = buffer.end;
  insert(str(`${text}\n`), Edit.Quiet);
  counted.lines += chars.count(10, from - 1, chars.length);
  let kept = 1;
  for (; counted.lines > limit; counted.lines--) kept = buffer.lineEnd(kept) + 1;
  deleteRange(1, kept, Edit.Quiet);
  counted.buffer = buffer;
  counted.tick = buffer.text.charsTick;
}

const inhibitMessage = intern("inhibit-message");

messageListeners.push((message) => {
  if (message?.length === 0) message = null;
  if (inhibitMessage.value === null) echoArea.message = message;
  const limit = logLimit.value;
  if (message === null || limit === null) return;
  const buffer = messagesBuffer(), lines = typeof limit === "number" && limit >= 0 ? limit : Infinity;
  withBuffer(buffer, () => appendToLog(buffer, message.multibyteText, lines));
});

messagesBuffer();
