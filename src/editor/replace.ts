/** Replaces what the last search matched. */
import { WORD } from "../regexp/characters.ts";
import { argsOutOfRange, error } from "../runtime/signals.ts";
import { byteToChar, concatStrings, type LispString } from "../runtime/strings.ts";
import { CharList } from "../text/char-list.ts";
import { type Buffer, currentBuffer } from "./buffer.ts";
import { currentCase } from "./case-table.ts";
import { CaseAction, changeCase, changeRegionCase } from "./casing.ts";
import { Edit, replaceRange } from "./edit.ts";
import { matchData } from "./match-data.ts";
import { syntaxOf } from "./syntax-table.ts";

/** Options of a replacement, to be combined with `|`. */
export const enum Replace {
  Plain = 0,
  /** Leaves the case of the replacement alone. */
  FixedCase = 1,
  /** Gives backslashes no meaning. */
  Literal = 2,
}

/** The options for the FIXEDCASE and LITERAL arguments of `replace-match`. */
export function replaceOptions(fixedCase: boolean, literal: boolean): Replace {
  return (fixedCase ? Replace.FixedCase : Replace.Plain) | (literal ? Replace.Literal : Replace.Plain);
}

/** The case pattern of a range of `source`: all capitals, capitalised words, or neither. */
function casePattern(source: Buffer | LispString, from: number, to: number): CaseAction | null {
  const casing = currentCase();
  let hasLower = false, hasUpper = false, hasLongWord = false, initialsAreUpper = true, inWord = false;
  for (let index = from; index < to && (initialsAreUpper || !hasLower); index++) {
    const code = source.charAt(index), char = source.multibyte ? code : byteToChar(code);
    const isUpper = casing.isUpper(char), isLower = casing.isLower(char);
    hasUpper ||= isUpper;
    hasLower ||= isLower;
    if (inWord) hasLongWord ||= isUpper || isLower;
    else if (!isUpper) initialsAreUpper = false;
    inWord = syntaxOf(char) === WORD;
  }
  if (hasLongWord ? !hasLower : initialsAreUpper && hasUpper) return CaseAction.Up;
  return hasLongWord && initialsAreUpper ? CaseAction.Initials : null;
}

const BACKSLASH = 0x5c;

/** The group that `\C` stands for, given the code of C; -1 for a backslash. */
function groupOfEscape(code: number, replaced: number): number {
  if (code === 0x26) return replaced;
  if (code >= 0x31 && code <= 0x39) return code - 0x30;
  return code === BACKSLASH ? -1 : error("Invalid use of ‘\\’ in replacement text");
}

/** Emacs tells a group that did not match from one past the room it keeps for groups. */
const MIN_GROUP_CAPACITY = 30;

function replacedGroup(group: number | null): number {
  const capacity = Math.max(MIN_GROUP_CAPACITY, matchData.groupCount);
  if (group !== null && (group < 0 || group >= capacity)) argsOutOfRange(group, 0, capacity - 1);
  if (matchData.start(group ?? 0) < 0) error("replace-match subexpression does not exist", group);
  return group ?? 0;
}

function expandForString(template: LispString, string: LispString, replaced: number): LispString {
  const pieces: LispString[] = [];
  let copied = 0;
  for (let index = 0; index < template.length; index++) {
    if (template.charAt(index) !== BACKSLASH) continue;
    const code = ++index < template.length ? template.charAt(index) : -1;
    // `\?` is left for query-replace to act on.
    if (code === 0x3f) continue;
    const group = groupOfEscape(code, replaced);
    pieces.push(template.slice(copied, group < 0 ? index : index - 1));
    copied = index + 1;
    if (group < 0 || matchData.start(group) < 0) continue;
    const start = matchData.start(group), end = matchData.end(group);
    if (start > end || end > string.length) argsOutOfRange(string, start, end);
    pieces.push(string.slice(start, end));
  }
  return pieces.length === 0 ? template : concatStrings([...pieces, template.slice(copied)]);
}

/** The text to put in place of the last match in `string`, or of its group `subexp`. */
export function replacementInString(
  template: LispString,
  string: LispString,
  subexp: number | null,
  how: Replace,
): LispString {
  const group = replacedGroup(subexp), from = matchData.start(group), to = matchData.end(group);
  if (from > to || to > string.length) argsOutOfRange(from, to);
  const expanded = how & Replace.Literal ? template : expandForString(template, string, group);
  const action = how & Replace.FixedCase ? null : casePattern(string, from, to);
  return action === null ? expanded : changeCase(expanded, action);
}

/** `replace-match` on a string. */
export function replaceInString(
  template: LispString,
  string: LispString,
  subexp: number | null,
  how: Replace,
): LispString {
  const replacement = replacementInString(template, string, subexp, how), group = subexp ?? 0;
  return concatStrings([
    string.slice(0, matchData.start(group)),
    replacement,
    string.slice(matchData.end(group)),
  ]);
}

function expandForBuffer(template: LispString, buffer: Buffer, replaced: number, result: CharList): void {
  const codes = template.chars(), { length } = template, multibyte = buffer.multibyte;
  for (let index = 0; index < length; index++) {
    const code = codes[index]!;
    if (code !== BACKSLASH) {
      result.push(
        code < 0x80 ? code : !multibyte ? code & 0xff : template.multibyte ? code : byteToChar(code),
      );
      continue;
    }
    const group = groupOfEscape(++index < length ? codes[index]! : -1, replaced);
    if (group < 0) result.push(BACKSLASH);
    else if (matchData.start(group) >= 0) {
      const from = buffer.clipToText(matchData.start(group)), to = buffer.clipToText(matchData.end(group));
      result.pushRange(buffer.text.chars, from - 1, to - 1);
    }
  }
}

function followInMatchData(from: number, to: number, length: number): void {
  matchData.followReplacement(from, to, length);
}

/** Apart from its caller, every call of which would otherwise allocate the closure's variables. */
function changingCase(action: CaseAction): typeof followInMatchData {
  return (from, to, length) => {
    followInMatchData(from, to, length);
    changeRegionCase(currentBuffer().clip(from), currentBuffer().clip(from + length), action);
  };
}

/** Null while it is in use: a change hook may replace a match too. */
let spareList: CharList | null = null;

/** `replace-match` in the current buffer. Point goes to the end of the new text, and the match data follows. */
export function replaceInBuffer(template: LispString, subexp: number | null, how: Replace): void {
  const buffer = currentBuffer(), group = replacedGroup(subexp);
  const from = matchData.start(group), to = matchData.end(group);
  if (from < buffer.begv || from > to || to > buffer.zv) argsOutOfRange(from, to);
  const list = spareList ?? new CharList();
  spareList = null;
  let replacement: LispString | CharList = template;
  if ((how & Replace.Literal) === 0 && template.text.includes("\\")) {
    expandForBuffer(template, buffer, group, replacement = list);
  }
  const action = how & Replace.FixedCase ? null : casePattern(buffer, from, to);
  replaceRange(from, to, replacement, Edit.Plain, action === null ? followInMatchData : changingCase(action));
  currentBuffer().goTo(from + replacement.length);
  list.clear();
  spareList = list;
}
