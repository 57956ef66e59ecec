/** Comparing strings and characters. */
import { currentCase } from "../../editor/case-table.ts";
import { defalias, defun, variable } from "../../runtime/define.ts";
import { sameCharacters } from "../../runtime/equality.ts";
import { findTail, safeLength } from "../../runtime/lists.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { sequenceLength, sliceBounds } from "../../runtime/sequences.ts";
import { error } from "../../runtime/signals.ts";
import { stringDesignator } from "../../runtime/string-order.ts";
import { byteToChar, compareStrings, LispString, reversingProperties } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, isSymbol, t, type Value } from "../../runtime/values.ts";
import { compareVersions } from "../../runtime/version-order.ts";
import { asUnibyte } from "./byte-strings.ts";

const TWO_STRINGS = [stringDesignator, stringDesignator] as const;

defun(
  "string-equal",
  TWO_STRINGS,
  "Return t if S1 and S2, strings or symbols, have the same characters.",
  (s1, s2) => sameCharacters(s1, s2),
);
defun(
  "string-lessp",
  TWO_STRINGS,
  "Return t if STRING1 precedes STRING2 by character codes.",
  (string1, string2) => compareStrings(string1, string2) < 0,
);
defun(
  "string-greaterp",
  TWO_STRINGS,
  "Return t if STRING1 follows STRING2 by character codes.",
  (string1, string2) => compareStrings(string1, string2) > 0,
);
defun(
  "string-version-lessp",
  TWO_STRINGS,
  "Like `string-lessp', but compare runs of digits as numbers.",
  (string1, string2) => compareVersions(string1, string2) < 0,
);
defun(
  "string-empty-p",
  [stringDesignator],
  "Return t if STRING has no characters.",
  (string) => string.text === "",
);
defalias("string=", "string-equal");
defalias("string<", "string-lessp");
defalias("string>", "string-greaterp");

function multibyteCharAt(string: LispString, index: number): number {
  return string.multibyte ? string.charAt(index) : byteToChar(string.charAt(index));
}

/** 0 for equal ranges, else one more than the length that they share, negated if the first is less. */
function compareRanges(
  a: LispString,
  aFrom: number,
  aTo: number,
  b: LispString,
  bFrom: number,
  bTo: number,
  ignoreCase: boolean,
): number {
  const casing = ignoreCase ? currentCase() : null, length = Math.min(aTo - aFrom, bTo - bFrom);
  for (let index = 0; index < length; index++) {
    const left = multibyteCharAt(a, aFrom + index), right = multibyteCharAt(b, bFrom + index);
    if (left === right) continue;
    const difference = casing === null ? left - right : casing.up(left) - casing.up(right);
    if (difference !== 0) return Math.sign(difference) * (index + 1);
  }
  return Math.sign(aTo - aFrom - (bTo - bFrom)) * (length + 1);
}

/** How many characters two strings have in common at their start. */
export function sharedLength(a: LispString, b: LispString, ignoreCase: boolean): number {
  const order = compareRanges(a, 0, a.length, b, 0, b.length, ignoreCase);
  return order === 0 ? a.length : Math.abs(order) - 1;
}

function sameText(a: LispString, b: LispString, ignoreCase: boolean): boolean {
  return a.length === b.length && compareRanges(a, 0, a.length, b, 0, b.length, ignoreCase) === 0;
}

function clippedRange(string: LispString, start: Value, end: Value): [number, number] {
  return sliceBounds(
    string,
    string.length,
    start,
    typeof end === "number" ? Math.min(end, string.length) : end,
  );
}

defun(
  "compare-strings",
  [arg.string, arg.any, arg.any, arg.string, arg.any, arg.any, arg.flag],
  "Return t if two parts of strings match, else 1 + the length they share, negated if the first is less.",
  (str1, start1, end1, str2, start2, end2, ignoreCase) =>
    compareRanges(
      str1,
      ...clippedRange(str1, start1, end1),
      str2,
      ...clippedRange(str2, start2, end2),
      ignoreCase,
    ) || t,
);
defun(
  "string-equal-ignore-case",
  [arg.string, arg.string],
  "Return t if STRING1 and STRING2 differ in case at most.",
  (string1, string2) => sameText(string1, string2, true),
);

function hasAffix(affix: Value, string: Value, atEnd: boolean, ignoreCase: boolean): boolean {
  const length = sequenceLength(affix), spare = sequenceLength(string) - length, start = atEnd ? spare : 0;
  if (spare < 0) return false;
  const part = arg.string.check(affix), whole = arg.string.check(string);
  return compareRanges(part, 0, length, whole, start, start + length, ignoreCase) === 0;
}

function withoutAffix(affix: Value, string: Value, atEnd: boolean): Value {
  if (!hasAffix(affix, string, atEnd, false)) return string;
  const whole = arg.string.check(string), length = sequenceLength(affix);
  return reversingProperties(atEnd ? whole.slice(0, whole.length - length) : whole.slice(length));
}

defun(
  "string-prefix-p",
  [arg.any, arg.any, arg.flag],
  "Return t if STRING starts with PREFIX.",
  (prefix, string, ignoreCase) => hasAffix(prefix, string, false, ignoreCase),
);
defun(
  "string-suffix-p",
  [arg.any, arg.any, arg.flag],
  "Return t if STRING ends with SUFFIX.",
  (suffix, string, ignoreCase) => hasAffix(suffix, string, true, ignoreCase),
);
defun(
  "string-remove-prefix",
  [arg.any, arg.any],
  "Return STRING without PREFIX, if it starts with that.",
  (prefix, string) => withoutAffix(prefix, string, false),
);
defun(
  "string-remove-suffix",
  [arg.any, arg.any],
  "Return STRING without SUFFIX, if it ends with that.",
  (suffix, string) => withoutAffix(suffix, string, true),
);

defun(
  "assoc-string",
  [arg.any, arg.any, arg.flag],
  "Return the first element of LIST that is, or has as its car, the string or symbol KEY.",
  (key, list, caseFold) => {
    const wanted = isSymbol(key) ? stringDesignator.check(key) : key;
    for (
      let tail = list, [left] = safeLength(list);
      left > 0 && tail instanceof Cons;
      tail = tail.cdr, left--
    ) {
      const name = tail.car instanceof Cons ? tail.car.car : tail.car;
      if (!(name instanceof LispString || isSymbol(name))) continue;
      if (sameText(stringDesignator.check(name), arg.string.check(wanted), caseFold)) return tail.car;
    }
    return null;
  },
);
defun(
  "member-ignore-case",
  [arg.any, arg.any],
  "Like `member' for the string ELT, ignoring case.",
  (elt, list) =>
    findTail(list, (item) => item instanceof LispString && sameText(arg.string.check(elt), item, true)),
);

const caseFoldSearch = variable("case-fold-search");

defun(
  "char-equal",
  [arg.character, arg.character],
  "Return t if C1 and C2 match, ignoring case if `case-fold-search' says so.",
  (c1, c2) => c1 === c2 || (caseFoldSearch.isSet && currentCase().down(c1) === currentCase().down(c2)),
);

function editDistance(a: LispString, b: LispString): number {
  const row: number[] = [], length = b.length;
  for (let j = 0; j <= length; j++) row.push(j);
  for (let i = 0; i < a.length; i++) {
    const char = a.charAt(i);
    let diagonal = row[0]!++;
    for (let j = 0; j < length; j++) {
      const above = row[j + 1]!;
      row[j + 1] = Math.min(above + 1, row[j]! + 1, diagonal + (char === b.charAt(j) ? 0 : 1));
      diagonal = above;
    }
  }
  return row[length]!;
}

defun(
  "string-distance",
  [arg.string, arg.string, arg.flag],
  "Count the edits that turn STRING1 into STRING2, in bytes with BYTECOMPARE.",
  (string1, string2, bytecompare) =>
    bytecompare ? editDistance(asUnibyte(string1), asUnibyte(string2)) : editDistance(string1, string2),
);

function collationLocale(): string {
  for (const name of ["LC_ALL", "LC_COLLATE", "LANG"]) {
    const setting = intern("getenv").call(new LispString(name, false));
    if (setting instanceof LispString && !setting.isEmpty) return setting.text;
  }
  return "C";
}

const collators = new Map<string, Intl.Collator | null>();

/** Null for a locale that orders by character code. */
function collatorFor(locale: string): Intl.Collator | null {
  if (!collators.has(locale)) {
    const tag = /^[a-z]{2,3}(?:_[A-Z]{2})?(?![^.@])/.exec(locale)?.[0].replace("_", "-");
    if (tag === undefined && !/^(?:C|POSIX)(?:\.|$)/.test(locale)) {
      error(`Invalid locale ${locale}: No such file or directory`);
    }
    collators.set(locale, tag === undefined ? null : new Intl.Collator(tag));
  }
  return collators.get(locale)!;
}

function collate(a: LispString, b: LispString, locale: string | null, ignoreCase: boolean): number {
  const fold = (string: LispString): LispString =>
    ignoreCase ? new LispString(string.multibyteText.toLowerCase(), true) : string;
  return collatorFor(locale || collationLocale())?.compare(fold(a).text, fold(b).text) ||
    compareStrings(fold(a), fold(b));
}

const COLLATION = [...TWO_STRINGS, optional(arg.text), arg.flag] as const;

defun(
  "string-collate-lessp",
  COLLATION,
  "Return t if S1 precedes S2 in the order of LOCALE, or of the environment's.",
  (s1, s2, locale, ignoreCase) => collate(s1, s2, locale, ignoreCase) < 0,
);
defun(
  "string-collate-equalp",
  COLLATION,
  "Return t if S1 and S2 sort alike in LOCALE, or in the environment's.",
  (s1, s2, locale, ignoreCase) => collate(s1, s2, locale, ignoreCase) === 0,
);
