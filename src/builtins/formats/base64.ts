/** Base64, in its standard and URL alphabets. */
import { checkRegion, currentBuffer } from "../../editor/buffer.ts";
import { replaceRange } from "../../editor/edit.ts";
import { defcommand, defun } from "../../runtime/define.ts";
import { arg } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { isAscii, LispString } from "../../runtime/strings.ts";
import type { Value } from "../../runtime/values.ts";
import { lowBytes } from "../data/byte-strings.ts";

function encode(string: LispString): string {
  const { text, multibyte } = string;
  if (!multibyte || isAscii(text)) return btoa(text);
  if (/[^\0-\x7f\udc80-\udcff]/u.test(text)) error("Multibyte character in data for base64 encoding");
  return lowBytes(string).toBase64();
}

const LINE_LENGTH = 76;

function encodeLines(string: LispString, noLineBreak: boolean): LispString {
  const text = encode(string), lines: string[] = [], step = noLineBreak ? Infinity : LINE_LENGTH;
  for (let start = 0; start < text.length; start += step) lines.push(text.slice(start, start + step));
  return new LispString(lines.join("\n"), false);
}

function encodeForUrl(string: LispString, noPad: boolean): LispString {
  const text = encode(string).replaceAll("+", "-").replaceAll("/", "_");
  return new LispString(noPad ? text.replaceAll("=", "") : text, false);
}

function invalidData(): never {
  error("Invalid base64 data");
}

function decode({ text }: LispString, forUrl: boolean, ignoreInvalid: boolean): LispString {
  if (forUrl) text = text.replace(/[+/]/g, "*").replaceAll("-", "+").replaceAll("_", "/");
  const digits = text.replace(ignoreInvalid ? /[^A-Za-z\d+/]+/g : /[ \t\n\f\r]+/g, "");
  // Padding may end any group, since encoded texts can be concatenated.
  const isSingle = !digits.slice(0, -2).includes("=");
  const parts = (isSingle ? [digits] : digits.match(/[^=]+=*|=+/g)!).map((part) => {
    if (!forUrl && !ignoreInvalid && part.length % 4 !== 0) invalidData();
    try {
      return atob(part);
    } catch (problem) {
      if (problem instanceof DOMException) invalidData();
      throw problem;
    }
  });
  return new LispString(parts.join(""), false);
}

/** Point keeps its place outside the region, and goes to the start from inside. */
function convertRegion(start: Value, end: Value, convert: (string: LispString) => LispString): number {
  const buffer = currentBuffer(), [from, to] = checkRegion(start, end), point = buffer.point;
  const result = convert(buffer.substring(from, to));
  replaceRange(from, to, result);
  buffer.goTo(point >= to ? point + result.length - (to - from) : Math.min(point, from));
  return result.length;
}

const { any, flag, string } = arg;

defun(
  "base64-encode-string",
  [string, flag],
  "Return the bytes of STRING in base64, in lines of 76 unless NO-LINE-BREAK.",
  (string, noLineBreak) => encodeLines(string, noLineBreak),
);
defun(
  "base64url-encode-string",
  [string, flag],
  "Return the bytes of STRING in base64 for URLs, padded unless NO-PAD.",
  (string, noPad) => encodeForUrl(string, noPad),
);
defun(
  "base64-decode-string",
  [string, flag, flag],
  "Return the bytes that STRING encodes, in the URL alphabet if FOR-URL.",
  (string, forUrl, ignoreInvalid) => decode(string, forUrl, ignoreInvalid),
);
defcommand(
  "base64-encode-region",
  '"r"',
  [any, any, flag],
  "Replace the region by its bytes in base64, and return the new length.",
  (beg, end, noLineBreak) => convertRegion(beg, end, (text) => encodeLines(text, noLineBreak)),
);
defcommand(
  "base64url-encode-region",
  '"r"',
  [any, any, flag],
  "Replace the region by its bytes in base64 for URLs, and return the new length.",
  (beg, end, noPad) => convertRegion(beg, end, (text) => encodeForUrl(text, noPad)),
);
defcommand(
  "base64-decode-region",
  '"r"',
  [any, any, flag, flag],
  "Replace the base64 in the region by its bytes, and return their number.",
  (beg, end, forUrl, ignoreInvalid) => convertRegion(beg, end, (text) => decode(text, forUrl, ignoreInvalid)),
);
