/** LF, CRLF and CR. */
import { defvar } from "../../runtime/define.ts";
import type { CharArray } from "../../runtime/strings.ts";
import { BLOCK } from "./survey.ts";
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

function dropReturns(chars: CharArray, start: number, written: number): number {
  const end = Math.min(start + BLOCK, chars.length);
  for (let index = start; index < end; index++) {
    const char = chars[index]!;
    if (char !== CR || index + 1 === chars.length || chars[index + 1] !== LF) chars[written++] = char;
  }
  return written;
}

/** Makes the line ends newlines, in place. */
export function toNewlines<T extends CharArray>(chars: T, eol: Eol | null): T {
  if (eol === "mac") {
    for (let at = chars.indexOf(CR); at >= 0; at = chars.indexOf(CR, at + 1)) chars[at] = LF;
  }
  if (eol !== "dos") return chars;
  let written = 0;
  for (let start = 0; start < chars.length; start += BLOCK) written = dropReturns(chars, start, written);
  return chars.subarray(0, written) as T;
}

/** Copies characters into `out`, which has room for twice as many, with other line ends. */
export function fromNewlines(chars: CharArray, eol: "dos" | "mac", out: CharArray): CharArray {
  const keepsNewline = eol === "dos";
  let count = 0;
  for (let index = 0; index < chars.length; index++) {
    const char = chars[index]!;
    out[count++] = char === LF ? CR : char;
    if (char === LF && keepsNewline) out[count++] = LF;
  }
  return out.subarray(0, count);
}
