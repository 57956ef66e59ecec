/** Colours, and the escaping that keeps users' text from steering a terminal. */
import { environmentVariable, wantsNoColour } from "../../host/environment.ts";
import type { OutputStream } from "../../host/streams.ts";

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, cyan: 36 } as const;

export type Paint = (style: keyof typeof CODES, text: string) => string;

export function painterFor(stream: OutputStream): Paint {
  return stream.isTerminal() && !wantsNoColour() && environmentVariable("TERM") !== "dumb"
    ? (style, text) => `\x1b[${CODES[style]}m${text}\x1b[0m`
    : (_style, text) => text;
}

const NAMED_ESCAPES: Record<string, string> = { "\n": "\\n", "\r": "\\r" };

/** The text with each control character but the tab written as an escape. */
export function oneLine(text: string): string {
  return text.replace(
    /[\0-\x08\n-\x1f\x7f-\x9f\udc80-\udc9f]/gu,
    (char) => NAMED_ESCAPES[char] ?? `\\${(char.charCodeAt(0) & 0xff).toString(8).padStart(3, "0")}`,
  );
}

/** Like `oneLine`, keeping the newlines. */
export function harmless(text: string): string {
  return text.split("\n").map(oneLine).join("\n");
}
