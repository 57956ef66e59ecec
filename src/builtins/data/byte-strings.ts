/** Unibyte strings, and the bytes of multibyte ones. */
import { bytesToString } from "../../editor/file-contents.ts";
import { defun } from "../../runtime/define.ts";
import { arg, rest } from "../../runtime/parameters.ts";
import { argsOutOfRange, error } from "../../runtime/signals.ts";
import { byteLength, bytesToChars, charsToBytes } from "../../runtime/string-bytes.ts";
import { charsToText, isAscii, LispString } from "../../runtime/strings.ts";
import { FIRST_RAW_BYTE } from "../../text/characters.ts";
import { copyUnits } from "../../text/code-units.ts";

function stringBytes(string: LispString): number {
  return string.multibyte ? byteLength(string.text) : string.length;
}

/** The low byte of each character. */
export function lowBytes(string: LispString): Uint8Array<ArrayBuffer> {
  if (!string.isPlain) return new Uint8Array(string.chars());
  const text = string.text, bytes = new Uint8Array(text.length);
  copyUnits(text, bytes, 0);
  return bytes;
}

/** The text of a string, with the bytes of a unibyte one read as UTF-8; those that are not become raw bytes. */
export function utf8Text(string: LispString): string {
  if (string.multibyte || isAscii(string.text)) return string.text;
  const bytes = lowBytes(string), text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  return text.includes("\ufffd") ? charsToText(bytesToChars(bytes)) : text;
}

/** The bytes of a string in Emacs's internal encoding. */
export function asUnibyte(string: LispString): LispString {
  return string.multibyte ? new LispString(charsToText(charsToBytes(string.chars())), false) : string;
}

function toUnibyte(string: LispString): LispString {
  return string.multibyte ? bytesToString(lowBytes(string)) : string;
}

function toMultibyte(string: LispString): LispString {
  return string.multibyte ? string : new LispString(string.multibyteText, true);
}

defun(
  "string-bytes",
  [arg.string],
  "Return the size of STRING in Emacs's internal encoding.",
  (string) => stringBytes(string),
);
defun(
  "unibyte-string",
  [rest(arg.integer)],
  "Return a unibyte string of BYTES.",
  (bytes) =>
    bytesToString(
      Uint8Array.from(
        bytes,
        (byte) => byte >= 0 && byte <= 0xff ? Number(byte) : argsOutOfRange(byte, 0, 0xff),
      ),
    ),
);
defun(
  "byteorder",
  [],
  "Return ?l if this machine stores the lowest byte of a number first, else ?B.",
  () => (new Uint8Array(Uint16Array.of(1).buffer)[0] === 1 ? "l" : "B").charCodeAt(0),
);
defun(
  "byte-to-string",
  [arg.fixnum],
  "Return a unibyte string of the one BYTE.",
  (byte) => byte >= 0 && byte <= 0xff ? bytesToString(Uint8Array.of(byte)) : error("Invalid byte"),
);
defun(
  "string-to-multibyte",
  [arg.string],
  "Return STRING as a multibyte string, where bytes past ASCII are raw bytes.",
  (string) => toMultibyte(string),
);
defun(
  "string-make-multibyte",
  [arg.string],
  "Like `string-to-multibyte', but leave an ASCII STRING as it is.",
  (string) => isAscii(string.text) ? string : toMultibyte(string),
);
defun(
  "string-make-unibyte",
  [arg.string],
  "Return a unibyte string of the low byte of each character of STRING.",
  (string) => toUnibyte(string),
);
defun(
  "string-to-unibyte",
  [arg.string],
  "Return STRING, which holds only ASCII and raw bytes, as a unibyte string.",
  (string) => {
    const index = string.multibyte
      ? string.chars().findIndex((char) => char >= 0x80 && char < FIRST_RAW_BYTE)
      : -1;
    return index < 0 ? toUnibyte(string) : error(`Cannot convert character at index ${index} to unibyte`);
  },
);
defun(
  "string-as-unibyte",
  [arg.string],
  "Return the bytes of STRING in Emacs's internal encoding.",
  (string) => asUnibyte(string),
);
defun(
  "string-as-multibyte",
  [arg.string],
  "Read the bytes of STRING in Emacs's internal encoding.",
  (string) => string.multibyte ? string : new LispString(utf8Text(string), true),
);
defun(
  "clear-string",
  [arg.string],
  "Overwrite STRING with zero bytes.",
  (string) => string.resetToBytes("\0".repeat(stringBytes(string))),
);
