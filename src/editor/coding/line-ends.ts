/** LF, CRLF and CR. */
import { defvar } from "../../runtime/define.ts";
import type { CharArray } from "../../text/characters.ts";
import type { Eol } from "./systems.ts";

const LF = 10, CR = 13;

export const inhibitEolConversion = defvar(
  "inhibit-eol-conversion",
  null,
  "Non-nil leaves line ends unconverted.",
);

/** Null if there is no line end. One bare LF makes a text Unix's, so that its CRs stay in it. */
export function detectEol(chars: CharArray, hasReturn = chars.includes(CR)): Eol | null {
  let newline = chars.indexOf(LF);
  if (!hasReturn) return newline < 0 ? null : "unix";
  if (newline < 0) return "mac";
  for (; newline >= 0; newline = chars.indexOf(LF, newline + 1)) if (chars[newline - 1] !== CR) return "unix";
  return "dos";
}

/** Moves the lines up over the returns that end them, and gives the new length. */
function dropReturns(chars: CharArray): number {
  let start = 0, written = 0;
  for (let at = chars.indexOf(CR); at >= 0; at = chars.indexOf(CR, at + 1)) {
    if (chars[at + 1] !== LF) continue;
    chars.copyWithin(written, start, at);
    written += at - start;
    start = at + 1;
  }
  chars.copyWithin(written, start);
  return written + chars.length - start;
}

/** Makes the line ends newlines, in place. */
export function toNewlines<T extends CharArray>(chars: T, eol: Eol | null): T {
  if (eol === "mac") {
    for (let at = chars.indexOf(CR); at >= 0; at = chars.indexOf(CR, at + 1)) chars[at] = LF;
  }
  return eol === "dos" ? chars.subarray(0, dropReturns(chars)) as T : chars;
}

/** Copies characters into `out`, which has room for twice as many, with other line ends. */
export function fromNewlines(chars: CharArray, eol: "dos" | "mac", out: CharArray): CharArray {
  const offset = chars.length;
  let start = 0, written = 0;
  out.set(chars, offset);
  for (let at = chars.indexOf(LF); at >= 0; at = chars.indexOf(LF, start)) {
    out.copyWithin(written, offset + start, offset + at);
    written += at - start;
    out[written++] = CR;
    if (eol === "dos") out[written++] = LF;
    start = at + 1;
  }
  out.copyWithin(written, offset + start, 2 * offset);
  return out.subarray(0, written + offset - start);
}
