/** Splitting, trimming and rewriting strings by regexp. */
import { matchData, savingMatchData } from "../../editor/match-data.ts";
import { replaceInString, replacementInString, replaceOptions } from "../../editor/replace.ts";
import { patternOf, spacesRegexp } from "../../editor/search-patterns.ts";
import { foundEnd, searchString } from "../../editor/search.ts";
import { defalias, defun, defvar } from "../../runtime/define.ts";
import { funcall } from "../../runtime/functions.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { argsOutOfRange, wrongType } from "../../runtime/signals.ts";
import {
  concatStrings,
  countChars,
  emptyStringOf,
  LispString,
  reversingProperties,
  str,
} from "../../runtime/strings.ts";
import { Cons, listFrom, type Value } from "../../runtime/values.ts";
import { unitAt } from "../../text/code-units.ts";
import { replacedGroup, shiftMatch } from "./match-data.ts";
import { followedBy, startIndex } from "./searching.ts";

const WHITESPACE = "[ \f\t\n\r\v]+";

const defaultSeparators = defvar(
  "split-string-default-separators",
  str(WHITESPACE),
  "The regexp at which `split-string' splits unless it is given one.",
);

const LEADING_BLANKS = str("\\`[ \t\n\r]+");
const ALL_BLANK = str("\\`[ \t\n\r]*\\'");

/** The part of a string between two indices of its `text`. */
function pieceOf(string: LispString, from: number, to: number): LispString {
  if (from === to) return emptyStringOf(string.multibyte);
  return new LispString(string.text.slice(from, to), string.multibyte, string.isPlain);
}

/** Makes the match data those of the last separator, which lies between two indices of the string's `text`. */
function recordSeparator(string: LispString, from: number, to: number): void {
  const end = string.isPlain ? to : string.length - countChars(string.text, to);
  matchData.setRange(end - (to - from), end, null);
}

/** Splits at a separator that needs no regexp engine. */
function splitAtText(string: LispString, separator: string, omitEmpty: boolean): Value {
  const text = string.text, head = new Cons(null, null);
  let last = head;
  for (let start = 0;;) {
    const found = text.indexOf(separator, start), end = found < 0 ? text.length : found;
    if (end > start || !omitEmpty) {
      last = last.cdr = new Cons(pieceOf(string, start, end), null);
    }
    if (found < 0) {
      if (start > 0) recordSeparator(string, start - separator.length, start);
      return head.cdr;
    }
    start = found + separator.length;
  }
}

/** Splits into the words between runs of `WHITESPACE`. */
function splitWords(string: LispString): Value {
  const text = string.text, head = new Cons(null, null);
  let last = head, start = 0, gapStart = -1;
  for (let index = 0, end = text.length; index < end; index++) {
    const unit = unitAt(text, index);
    if (unit !== 32 && (unit < 9 || unit > 13)) continue;
    if (index > start) last = last.cdr = new Cons(pieceOf(string, start, index), null);
    if (index > start || index === 0) gapStart = index;
    start = index + 1;
  }
  if (start < text.length) last.cdr = new Cons(pieceOf(string, start, text.length), null);
  if (gapStart >= 0) recordSeparator(string, gapStart, start);
  return head.cdr;
}

/** ASCII text without regexp operators, or letters that case could affect. */
const PLAIN_SEPARATOR = /^[\0-#%-),\-\/-9:->@\]_`{-~]+$/;
let lastPlainSeparator = " ";

function isPlainSeparator(text: string): boolean {
  if (text !== lastPlainSeparator && PLAIN_SEPARATOR.test(text)) lastPlainSeparator = text;
  return text === lastPlainSeparator && !spacesRegexp.isSet;
}

function split(
  string: LispString,
  separators: LispString,
  omitEmpty: boolean,
  trim: LispString | null,
): Value {
  if (trim === null && string.properties === null) {
    if (omitEmpty && separators.text === WHITESPACE) return splitWords(string);
    if (isPlainSeparator(separators.text)) return splitAtText(string, separators.text, omitEmpty);
  }
  const pattern = patternOf(separators), parts: LispString[] = [], length = string.length;
  const add = (start: number, end: number): void => {
    if (trim !== null && searchString(patternOf(trim), string, start) === start) start = foundEnd();
    if (omitEmpty && start >= end) return;
    if (start > end) argsOutOfRange(string, start, end);
    let part = reversingProperties(string.slice(start, end));
    const trailing = trim === null ? -1 : searchString(patternOf(concatStrings([trim, str("\\'")])), part);
    if (trailing >= 0) part = reversingProperties(part.slice(0, trailing));
    if (!omitEmpty || part.length > 0) parts.push(part);
  };
  let start = 0;
  for (let wasEmpty = false;;) {
    const found = searchString(pattern, string, wasEmpty && start < length ? start + 1 : start);
    if (found < 0 || start >= length) break;
    const end = foundEnd();
    add(start, found);
    start = end;
    wasEmpty = found === end;
  }
  add(start, length);
  return listFrom(parts);
}

defalias("string-split", "split-string");
defun(
  "split-string",
  [arg.string, optional(arg.string), arg.flag, optional(arg.string)],
  "Return the parts of STRING between matches of SEPARATORS, or else its whitespace-separated words.",
  (string, separators, omitNulls, trim) =>
    split(
      string,
      separators ?? arg.string.check(defaultSeparators.value),
      omitNulls || separators === null,
      trim,
    ),
);

function trimLeft(string: LispString, regexp: LispString | null): LispString {
  const anchored = regexp === null
    ? LEADING_BLANKS
    : new LispString(`\\\`\\(?:${regexp.text}\\)`, regexp.multibyte);
  return searchString(patternOf(anchored), string) < 0
    ? string
    : reversingProperties(string.slice(foundEnd()));
}

function isBlank(char: number): boolean {
  return char === 32 || char === 9 || char === 10 || char === 13;
}

function trimRight(string: LispString, regexp: LispString | null): LispString {
  if (regexp !== null) {
    const end = searchString(patternOf(followedBy(regexp, "\\'")), string, 0, false);
    return end < 0 ? string : reversingProperties(string.slice(0, end));
  }
  let end = string.length;
  while (end > 0 && isBlank(string.charAt(end - 1))) end--;
  return end === string.length ? string : reversingProperties(string.slice(0, end));
}

defun(
  "string-trim-left",
  [arg.string, optional(arg.string)],
  "Return STRING without a leading match of REGEXP, by default whitespace.",
  (string, regexp) => trimLeft(string, regexp),
);
defun(
  "string-trim-right",
  [arg.string, optional(arg.string)],
  "Return STRING without a trailing match of REGEXP, by default whitespace.",
  (string, regexp) => trimRight(string, regexp),
);
defun(
  "string-trim",
  [arg.string, optional(arg.string), optional(arg.string)],
  "Return STRING without a leading match of TRIM-LEFT and a trailing one of TRIM-RIGHT, by default whitespace.",
  (string, left, right) => trimLeft(trimRight(string, right), left),
);
defun(
  "string-blank-p",
  [arg.string],
  "Return 0 if STRING holds nothing but spaces, tabs and line ends, else nil.",
  (string) => searchString(patternOf(ALL_BLANK), string, 0, false) < 0 ? null : 0,
);

const PIECES_KEPT = 256;

defun(
  "replace-regexp-in-string",
  [arg.string, arg.any, arg.any, arg.flag, arg.flag, replacedGroup, optional(arg.fixnum)],
  "Return STRING from START on, with each match of REGEXP replaced by REP or by what the function REP makes of it.",
  (regexp, rep, string, fixedcase, literal, subexp, start) => {
    if (!(string instanceof LispString)) wrongType(string === null ? "arrayp" : "sequencep", string);
    const how = replaceOptions(fixedcase, literal), length = string.length;
    if (start !== null && start > length) argsOutOfRange(string, start, length);
    return savingMatchData(() => {
      const pieces: LispString[] = [];
      let copied = startIndex(string, start), joined = 0;
      while (copied < length && searchString(patternOf(regexp), string, copied) >= 0) {
        // An empty match takes the next character along, so that the search moves on.
        const from = matchData.start(), to = Math.min(length, Math.max(matchData.end(), from + 1));
        if (rep instanceof LispString) {
          const replacement = replacementInString(rep, string, subexp, how), group = subexp ?? 0;
          pieces.push(string.slice(copied, matchData.start(group)), replacement);
          if (matchData.end(group) < to) pieces.push(string.slice(matchData.end(group), to));
        } else {
          const matched = string.slice(from, to);
          shiftMatch(-from);
          const template = arg.string.check(funcall(rep, matched.slice(0, matchData.end())));
          pieces.push(string.slice(copied, from), replaceInString(template, matched, subexp, how));
        }
        copied = to;
        // Joined as they come, so that a long text's pieces do not all stay alive.
        if (pieces.length > joined + PIECES_KEPT) joined = pieces.push(concatStrings(pieces.splice(joined)));
      }
      pieces.push(string.slice(copied));
      return concatStrings(pieces);
    });
  },
);
