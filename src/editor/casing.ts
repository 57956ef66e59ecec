/** Changes the case of characters, strings and regions. */
import { defvar } from "../runtime/define.ts";
import { byteToChar, charsToText, isAscii, LispString, textToChars } from "../runtime/strings.ts";
import {
  downcaseChar,
  specialLowercase,
  specialTitlecase,
  specialUppercase,
  titlecaseChar,
  upcaseChar,
} from "../text/case.ts";
import { currentBuffer } from "./buffer.ts";
import { type Casing, currentCase } from "./case-table.ts";
import { afterChange, beforeChange } from "./change-hooks.ts";
import { Edit, noteOverwrite, replaceRange } from "./edit.ts";
import { Flag, lookupOf, Syntax } from "./syntax-table.ts";

export const enum CaseAction {
  Up,
  Down,
  Capitalize,
  /** Like `Capitalize`, but leaves the rest of each word as it is. */
  Initials,
}

const symbolsAsWords = defvar(
  "case-symbols-as-words",
  null,
  "Non-nil makes case functions take symbol constituents for parts of words.",
  { local: "when-set", check: "boolean" },
);

const CAPITAL_SIGMA = 0x3a3, FINAL_SIGMA = 0x3c2;

function convertChar(char: number, action: CaseAction, casing: Casing): number {
  if (action === CaseAction.Down) return casing.down(char);
  return (action === CaseAction.Up ? null : titlecaseChar(char)) ?? casing.up(char);
}

export function changeCharCase(char: number, action: CaseAction): number {
  const isByte = char >= 0x80 && char <= 0xff && !currentBuffer().multibyte;
  return isByte ? char : convertChar(char, action, currentCase());
}

/** Converts the characters of a text, which it is given in order. */
class Converter {
  readonly #casing = currentCase();
  readonly #symbolsAsWords = symbolsAsWords.isSet;
  readonly #syntax = lookupOf();
  #inWord = false;

  /** In a buffer, a character with the prefix flag starts no word. */
  constructor(readonly action: CaseAction, readonly multibyte: boolean, readonly inBuffer: boolean) {}

  #isWord(char: number): boolean {
    const syntax = this.#syntax.classes[char] ?? this.#syntax.codeOf(char) & 0xff;
    return syntax === Syntax.Word || (syntax === Syntax.Symbol && this.#symbolsAsWords);
  }

  /** What stands for `code`: one character, or a text of several. `next` is -1 at the end. */
  convert(code: number, next: number): number | string {
    const char = this.multibyte ? code : byteToChar(code), wasInWord = this.#inWord;
    let action = this.action;
    if (action !== CaseAction.Up) {
      this.#inWord = this.#isWord(char) &&
        (wasInWord || !this.inBuffer || (this.#syntax.codeOf(char) & Flag.Prefix) === 0);
      if (wasInWord && action === CaseAction.Initials) return code;
      if (wasInWord) action = CaseAction.Down;
    }
    const converted = convertChar(char, action, this.#casing);
    // A byte has no room for a letter such as the Turkish dotless i.
    if (!this.multibyte) {
      return converted < 0x80
        ? converted
        : action === CaseAction.Down
        ? downcaseChar(char) & 0xff
        : upcaseChar(char) & 0xff;
    }
    if (char < 0x80) return converted;
    if (action === CaseAction.Up) return specialUppercase(char) ?? converted;
    if (action !== CaseAction.Down) return specialTitlecase(char) ?? converted;
    const endsWord = char === CAPITAL_SIGMA && converted !== char && wasInWord &&
      (next < 0 || !this.#isWord(next));
    return endsWord ? FINAL_SIGMA : specialLowercase(char) ?? converted;
  }
}

function convertText(string: LispString, action: CaseAction): string {
  if (action <= CaseAction.Down && currentCase().isStandard && isAscii(string.text)) {
    return action === CaseAction.Up ? string.text.toUpperCase() : string.text.toLowerCase();
  }
  const converter = new Converter(action, string.multibyte, false),
    length = string.length,
    chars: number[] = [];
  for (let index = 0; index < length; index++) {
    const converted = converter.convert(
      string.charAt(index),
      index + 1 < length ? string.charAt(index + 1) : -1,
    );
    if (typeof converted === "number") chars.push(converted);
    else chars.push(...textToChars(converted));
  }
  return charsToText(chars);
}

/** A new string. As in Emacs, only a unibyte one keeps its properties. */
export function changeCase(string: LispString, action: CaseAction): LispString {
  const result = new LispString(
    convertText(string, action),
    string.multibyte,
    string.isPlain && currentCase().isStandard,
  );
  if (string.properties !== null && !string.multibyte) {
    result.copyProperties(string.properties, 0, string.length, 0);
  }
  return result;
}

/** Replaces the character at a position by several, keeping the undo list out of it. */
function expandChar(position: number, text: string): void {
  const buffer = currentBuffer(), undo = buffer.text.undo, wasEnabled = undo.enabled;
  const point = buffer.point;
  undo.enabled = false;
  buffer.text.chars.setChar(position - 1, text.charCodeAt(0));
  replaceRange(position + 1, position + 1, new LispString(text.slice(1), true), Edit.Quiet | Edit.Inherit);
  undo.enabled = wasEnabled;
  buffer.point = point > position ? point + text.length - 1 : point;
}

/** Converts a valid range of the current buffer in place, and returns where it then ends. */
export function changeRegionCase(from: number, to: number, action: CaseAction): number {
  if (from === to) return to;
  beforeChange(from, to);
  const buffer = currentBuffer(), converter = new Converter(action, buffer.multibyte, true);
  from = buffer.clip(from);
  to = buffer.clip(to);
  noteOverwrite(from, to);
  let end = to, first = 0, last = 0;
  for (let position = from; position < end; position++) {
    const char = buffer.charAt(position);
    const converted = converter.convert(char, position + 1 < end ? buffer.charAt(position + 1) : -1);
    if (converted === char) continue;
    first ||= position;
    if (typeof converted === "number") buffer.text.chars.setChar(position - 1, converted);
    else {
      expandChar(position, converted);
      position += converted.length - 1;
      end += converted.length - 1;
    }
    last = position + 1;
  }
  if (end > to && buffer.text.undo.enabled) buffer.text.undo.addInsertion(to, end);
  if (first !== 0) afterChange(first, last, last - first - (end - to));
  return end;
}
