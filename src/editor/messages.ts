/** Messages: they go to standard error, as in batch Emacs, and into the log buffer. */
import { standardError, standardOutput } from "../host/streams.ts";
import { defvar } from "../runtime/define.ts";
import { services } from "../runtime/services.ts";
import { type LispString, str } from "../runtime/strings.ts";

const inhibitMessage = defvar(
  "inhibit-message",
  null,
  "Non-nil keeps messages off standard error; they are still logged.",
);

/** Told of each message, null for one that clears the echo area. The log and the echo area listen here. */
export const messageListeners: ((message: LispString | null) => void)[] = [];

let outputWritesSeen = 0;

/** Makes the next message start without the newline that follows output on the other stream. */
export function forgetPrintedOutput(): void {
  outputWritesSeen = standardOutput.writes;
}

export function showMessage(message: LispString | null): void {
  for (const listener of messageListeners) listener(message);
  if (inhibitMessage.isSet) return;
  const separator = standardOutput.writes === outputWritesSeen ? "" : "\n";
  forgetPrintedOutput();
  standardError.write(`${separator}${message?.multibyteText ?? ""}\n`);
}

services.message = (text) => showMessage(str(text));
