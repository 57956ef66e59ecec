/** Making strings, cutting them and searching them for literal text. */
import { displayedWidth, stringWidth } from "../../editor/widths.ts";
import { defun } from "../../runtime/define.ts";
import { formatString, textQuotingStyle } from "../../runtime/format.ts";
import { arg, optional, rest } from "../../runtime/parameters.ts";
import {
  aset,
  checkSize,
  concat,
  MAX_STRING_LENGTH,
  sequenceLength,
  sequenceToArray,
  shareEmpty,
  sliceBounds,
  toVector,
} from "../../runtime/sequences.ts";
import { argsOutOfRange, signal, wrongType } from "../../runtime/signals.ts";
import {
  byteToChar,
  charsToText,
  charToText,
  isAscii,
  LispString,
  reversingProperties,
  str,
  textToChars,
} from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { listFrom, type Value } from "../../runtime/values.ts";

function repeatChar(char: number, count: number, multibyte = false): LispString {
  const text = charToText(char);
  checkSize(count, Math.floor(MAX_STRING_LENGTH / text.length));
  return shareEmpty(new LispString(text.repeat(count), multibyte || char >= 0x80, char < 0xd800));
}

defun(
  "make-string",
  [arg.natural, arg.character, arg.flag],
  "Return a string of LENGTH characters, each INIT.",
  (length, init, multibyte) => repeatChar(init, length, multibyte),
);
defun(
  "string",
  [rest(arg.character)],
  "Return a new string of CHARACTERS.",
  (characters) => shareEmpty(str(charsToText(characters))),
);
defun(
  "char-to-string",
  [arg.character],
  "Return a string of the one character CHAR.",
  (char) => new LispString(charToText(char), char >= 0x80, char < 0xd800),
);
defun(
  "string-to-char",
  [arg.string],
  "Return the first character of STRING, or 0 if it is empty.",
  (string) => string.length === 0 ? 0 : string.charAt(0),
);
defun(
  "string-to-list",
  [arg.any],
  "Return a list of the characters of STRING.",
  (string) => listFrom(sequenceToArray(string)),
);
defun(
  "string-to-vector",
  [arg.any],
  "Return a vector of the characters of STRING.",
  (string) => toVector([...sequenceToArray(string)]),
);
defun(
  "concat",
  [arg.rest],
  "Return a new string of the characters of SEQUENCES.",
  (sequences) => concat(sequences),
);
defun(
  "format",
  [arg.any, arg.rest],
  "Return STRING with its %-directives filled from OBJECTS.",
  (string, objects) => formatString([string, ...objects]),
);
defun(
  "format-message",
  [arg.any, arg.rest],
  "Like `format', and restyle the quotes of STRING.",
  (string, objects) => formatString([string, ...objects], true),
);
defun("text-quoting-style", [], "Return the quoting style in effect.", () => intern(textQuotingStyle()));
defun(
  "substring",
  [arg.any, arg.option, arg.option],
  "Return the part of STRING, or a vector, from FROM to TO; negative counts from the end.",
  (string, from, to) => {
    if (!(string instanceof LispString) && !Array.isArray(string)) wrongType("arrayp", string);
    const [start, end] = sliceBounds(string, string.length, from, to);
    return Array.isArray(string)
      ? toVector(string.slice(start, end))
      : reversingProperties(string.slice(start, end));
  },
);
defun(
  "substring-no-properties",
  [arg.string, arg.option, arg.option],
  "Like `substring', but leave out text properties.",
  (string, from, to) => {
    const [start, end] = sliceBounds(string, string.length, from, to);
    return shareEmpty(string.sliceText(start, end));
  },
);
defun(
  "string-pad",
  [arg.any, arg.any, arg.option, arg.flag],
  "Lengthen STRING to LENGTH with PADDING or spaces, at its end or its START.",
  (string, length, padding, start) => {
    if (typeof length !== "number" || length < 0) wrongType("natnump", length);
    const missing = length - sequenceLength(string);
    if (missing <= 0) return string;
    const fill = repeatChar(arg.character.check(padding ?? 0x20), missing);
    return concat(start ? [fill, string] : [string, fill]);
  },
);
defun(
  "subst-char-in-string",
  [arg.any, arg.character, arg.string, arg.flag],
  "Replace FROMCHAR by TOCHAR in a copy of STRING, or with INPLACE in STRING.",
  (fromchar, tochar, string, inplace) => {
    const result = inplace ? string : string.slice();
    for (let index = 0; index < result.length; index++) {
      if (result.charAt(index) === fromchar) {
        aset(result, index, tochar);
      }
    }
    return result;
  },
);

/** Whether the text of `part` can be found in, or spliced into, that of `whole` as it stands. */
function mixesFreely(part: LispString, whole: LispString): boolean {
  if (part.properties !== null || whole.properties !== null) return false;
  return part.multibyte
    ? whole.multibyte && part.text.isWellFormed()
    : !whole.multibyte || isAscii(part.text);
}

/** The index of the first `needle` in `haystack` from `start` on, or -1. */
function indexOfString(needle: LispString, haystack: LispString, start: number): number {
  if (haystack.isPlain && (needle.multibyte === haystack.multibyte || isAscii(needle.text))) {
    return haystack.text.indexOf(needle.text, start);
  }
  if (needle.length === 0) return start;
  const wanted = textToChars(needle.multibyteText);
  const chars = haystack.multibyte ? haystack.chars() : haystack.chars().map(byteToChar);
  for (let index = start; (index = chars.indexOf(wanted[0]!, index)) >= 0; index++) {
    let matched = 1;
    while (matched < wanted.length && wanted[matched] === chars[index + matched]) matched++;
    if (matched === wanted.length) return index;
  }
  return -1;
}

defun(
  "string-search",
  [arg.string, arg.string, optional(arg.fixnum)],
  "Return the index of the text NEEDLE in HAYSTACK, from START-POS on.",
  (needle, haystack, startPos) => {
    if (startPos !== null && (startPos < 0 || startPos > haystack.length)) argsOutOfRange(startPos);
    const index = indexOfString(needle, haystack, startPos ?? 0);
    return index < 0 ? null : index;
  },
);
defun(
  "string-replace",
  [arg.string, arg.any, arg.string],
  "Return IN-STRING with TO-STRING for each FROM-STRING.",
  (fromString, toString, inString) => {
    if (fromString.length === 0) signal("wrong-length-argument", 0);
    if (
      toString instanceof LispString && [fromString, toString].every((part) => mixesFreely(part, inString))
    ) {
      if (!inString.text.includes(fromString.text)) return inString;
      return shareEmpty(
        new LispString(inString.text.split(fromString.text).join(toString.text), inString.multibyte),
      );
    }
    const parts: Value[] = [];
    let start = 0;
    for (
      let index;
      (index = indexOfString(fromString, inString, start)) >= 0;
      start = index + fromString.length
    ) {
      if (index > start) parts.push(reversingProperties(inString.slice(start, index)));
      parts.push(toString);
    }
    if (start === 0) return inString;
    if (start < inString.length) parts.push(reversingProperties(inString.slice(start)));
    return concat(parts);
  },
);
defun(
  "string-lines",
  [arg.string, arg.flag, arg.flag],
  "Return the lines of STRING, maybe without empty ones or with their newlines.",
  (string, omitNulls, keepNewlines) => {
    const lines: Value[] = string.length === 0 && !omitNulls ? [string] : [], newline = str("\n");
    for (let start = 0; start < string.length;) {
      const found = indexOfString(newline, string, start), end = found < 0 ? string.length : found;
      if (end > start || !omitNulls) {
        lines.push(reversingProperties(string.slice(start, keepNewlines && found >= 0 ? end + 1 : end)));
      }
      start = end + 1;
    }
    return listFrom(lines);
  },
);

defun(
  "char-width",
  [arg.character],
  "Return the columns that CHAR takes in the current buffer.",
  (char) => displayedWidth(char),
);
defun(
  "string-width",
  [arg.string, arg.option, arg.option],
  "Return the columns that STRING, from FROM to TO, takes in the current buffer.",
  (string, from, to) => stringWidth(string, ...sliceBounds(string, string.length, from, to)),
);
