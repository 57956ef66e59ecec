/**
 * Lisp strings.
 *
 * A string's `text` is a JavaScript string that stands for its characters one to one, so that
 * concatenating, comparing and hashing texts does the same to the strings:
 * - a Unicode scalar value is itself, in UTF-16;
 * - a raw byte of a multibyte string is one lone surrogate, U+DC80 to U+DCFF;
 * - any other character (a surrogate, or one past Unicode) is three lone low surrogates;
 * - a byte of a unibyte string is the code unit of that value.
 */
import { type CharArray, FIRST_RAW_BYTE, RAW_BYTE_BASE } from "../text/characters.ts";
import { stringOfUnits, unitAt } from "../text/code-units.ts";
import { PropertyRuns } from "../text/property-runs.ts";
import { Cons, type Value } from "./values.ts";

/** From this length on, a slice of indexed characters copies them rather than encoding them. */
const LONG_SLICE = 1024;
/** Up to this length, walking a text to an index costs less than making an array of its characters. */
const SHORT_WALK = 200;
const SURROGATE = /[\ud800-\udfff]/;
const NON_ASCII = /[^\0-\x7f]/;

/** The character that a byte of a unibyte text stands for in a multibyte one. */
export function byteToChar(byte: number): number {
  return byte < 0x80 ? byte : RAW_BYTE_BASE + byte;
}

export function isAscii(text: string): boolean {
  return !NON_ASCII.test(text);
}

/** The text of one character. */
export function charToText(char: number): string {
  if (char < 0xd800) return String.fromCharCode(char);
  if (char >= 0xe000 && char <= 0x10ffff) return String.fromCodePoint(char);
  if (char >= FIRST_RAW_BYTE) return String.fromCharCode(0xdc00 + char - RAW_BYTE_BASE);
  return String.fromCharCode(0xdc00 + (char >> 16), 0xdd00 + ((char >> 8) & 0xff), 0xdd00 + (char & 0xff));
}

/** How many characters are encoded at a time. */
const BATCH = 1024;
const batchUnits = new Uint16Array(3 * BATCH);

/** Stores the units of a character from U+D800 on, and returns the index after them. */
function storeUnits(char: number, at: number): number {
  if (char >= 0x10000 && char <= 0x10ffff) {
    batchUnits[at] = 0xd7c0 + (char >> 10);
    batchUnits[at + 1] = 0xdc00 | char & 0x3ff;
    return at + 2;
  }
  const text = charToText(char);
  for (let index = 0, end = text.length; index < end; index++) batchUnits[at++] = unitAt(text, index);
  return at;
}

function batchToText(chars: CharArray, from: number, to: number): string {
  let count = 0;
  for (let index = from; index < to; index++) {
    const char = chars[index]!;
    if (char < 0xd800) batchUnits[count++] = char;
    else count = storeUnits(char, count);
  }
  return stringOfUnits(batchUnits, 0, count);
}

/** The text of a range of characters. */
export function charsToText(
  chars: CharArray | readonly number[],
  from = 0,
  to: number = chars.length,
): string {
  if (chars instanceof Uint8Array) return stringOfUnits(chars, from, to);
  let text = "";
  for (; from < to; from += BATCH) text += batchToText(chars as CharArray, from, Math.min(from + BATCH, to));
  return text;
}

/** Stores the characters that a text stands for in an array that has room, and returns how many they are. */
export function storeChars(text: string, chars: Uint32Array): number {
  let count = 0;
  for (let index = 0, end = text.length; index < end; index++) {
    const unit = unitAt(text, index);
    if (unit < 0xd800 || unit > 0xdfff) chars[count++] = unit;
    else if (unit < 0xdc00) chars[count++] = 0x10000 + ((unit & 0x3ff) << 10 | unitAt(text, ++index) & 0x3ff);
    else if (unit >= 0xdc80) chars[count++] = RAW_BYTE_BASE + (unit & 0xff);
    else {
      const middle = unitAt(text, ++index) & 0xff;
      chars[count++] = ((unit & 0x3f) << 16) | (middle << 8) | (unitAt(text, ++index) & 0xff);
    }
  }
  return count;
}

/** The characters that a text stands for. */
export function textToChars(text: string): Uint32Array {
  const chars = new Uint32Array(text.length), count = storeChars(text, chars);
  return count === chars.length ? chars : chars.subarray(0, count);
}

/** How many units the character that starts with `unit` takes. */
function unitsOfChar(unit: number): number {
  return unit < 0xd800 || unit >= 0xdc80 ? 1 : unit < 0xdc00 ? 2 : 3;
}

/** The index in a text that lies `count` characters after `index`. */
function skipChars(text: string, index: number, count: number): number {
  for (; count > 0; count--) index += unitsOfChar(unitAt(text, index));
  return index;
}

/** How many characters a text has from `index` on. */
export function countChars(text: string, index = 0): number {
  let count = 0;
  for (const end = text.length; index < end; count++) index += unitsOfChar(unitAt(text, index));
  return count;
}

/** A string of a range of characters. */
export function stringOfChars(chars: CharArray, from: number, to: number, multibyte: boolean): LispString {
  const text = charsToText(chars, from, to);
  const isPlain = chars instanceof Uint8Array || (text.length === to - from && !SURROGATE.test(text));
  return new LispString(text, multibyte, isPlain, to - from);
}

export class LispString {
  declare multibyte: boolean;
  /** Each run's value is a property list. Lists are shared between texts, so they are never mutated. */
  declare properties: PropertyRuns<Value> | null;
  /** Null while `codes` holds changes that it lacks. */
  declare private encoded: string | null;
  /** Made when a text that is not plain is first indexed, or when someone asks for it. */
  declare private codes: Uint32Array | null;
  /** -1 until measured. */
  declare private count: number;
  /** Meaningless until measured. */
  declare private plain: boolean;

  /**
   * Pass `plain` when the text is known to hold no surrogate, or else the `count` of its characters if that
   * is known. Either saves a scan.
   */
  constructor(text: string, multibyte: boolean, plain = false, count = -1) {
    this.multibyte = multibyte;
    this.properties = null;
    this.encoded = text;
    this.codes = null;
    this.plain = plain || !multibyte;
    this.count = this.plain ? text.length : count;
  }

  get text(): string {
    return this.encoded ?? (this.encoded = charsToText(this.codes!));
  }

  /** The text that the string has as part of a multibyte one. */
  get multibyteText(): string {
    const text = this.text;
    if (this.multibyte || isAscii(text)) return text;
    return text.replace(/[\x80-\xff]/g, (byte) => String.fromCharCode(0xdc00 + byte.charCodeAt(0)));
  }

  /** The number of characters. */
  get length(): number {
    return this.count >= 0 ? this.count : this.measure();
  }

  /** Neither measures nor encodes the string. */
  get isEmpty(): boolean {
    return this.encoded === "";
  }

  /** Whether each code unit of `text` is one character, with that code. */
  get isPlain(): boolean {
    return this.length >= 0 && this.plain;
  }

  private measure(): number {
    const text = this.text;
    this.plain = !SURROGATE.test(text);
    return this.count = this.plain ? text.length : countChars(text);
  }

  /** The characters (bytes, in a unibyte string). The array is kept, and callers must not change it. */
  chars(): Uint32Array {
    return this.codes ??= textToChars(this.text);
  }

  /** The character at a valid index. */
  charAt(index: number): number {
    if (this.count < 0) this.measure();
    return this.plain ? unitAt(this.encoded!, index) : this.chars()[index]!;
  }

  setChar(index: number, char: number): void {
    this.count = this.chars().length;
    this.codes![index] = char;
    this.encoded = null;
    this.plain = false;
  }

  /** Makes it a unibyte string of other contents, without properties. */
  resetToBytes(text: string): void {
    this.multibyte = false;
    this.properties = this.codes = null;
    this.encoded = text;
    this.count = text.length;
    this.plain = true;
  }

  /** The text of a valid range of characters. */
  textOf(from: number, to: number): string {
    if (this.isPlain) return this.text.slice(from, to);
    if (this.codes !== null || this.count > SHORT_WALK) return charsToText(this.chars(), from, to);
    const start = skipChars(this.text, 0, from);
    return this.text.slice(start, skipChars(this.text, start, to - from));
  }

  /** A new string of a valid range of characters, without properties. */
  sliceText(from: number, to: number): LispString {
    if (from === to) return emptyStringOf(this.multibyte);
    if (this.isPlain) return new LispString(this.text.slice(from, to), this.multibyte, true);
    if (to - from < LONG_SLICE) {
      const text = this.textOf(from, to);
      return new LispString(
        text,
        this.multibyte,
        text.length === to - from && !SURROGATE.test(text),
        to - from,
      );
    }
    const part = new LispString("", true, false, to - from);
    part.multibyte = this.multibyte;
    part.codes = this.chars().slice(from, to);
    part.encoded = null;
    return part;
  }

  /** A new string of a valid range of characters, with their properties. */
  slice(from = 0, to: number = this.length): LispString {
    const part = this.sliceText(from, to);
    if (this.properties !== null) part.copyProperties(this.properties, from, to, 0);
    return part;
  }

  /** Gives the characters from `offset` on the properties of a range of `source`. */
  copyProperties(source: PropertyRuns<Value>, from: number, to: number, offset: number): void {
    for (const { start, end, value } of source.runs(from, to)) {
      if (value === null) continue;
      this.properties ??= new PropertyRuns(this.length);
      this.properties.set(start - from + offset, end - from + offset, value);
    }
  }
}

/** A new string, multibyte unless it is all ASCII. */
export function str(text: string): LispString {
  return new LispString(text, !isAscii(text));
}

/**
 * Reverses each property list of a new string, as `substring` and `concat` do in Emacs. The order shows when the
 * string is printed.
 */
export function reversingProperties(string: LispString): LispString {
  const runs = string.properties;
  if (runs === null) return string;
  for (let index = 0; index < runs.length; index = runs.end) {
    const plist = runs.at(index);
    if (plist === null || ((plist as Cons).cdr as Cons).cdr === null) continue;
    let reversed: Value = null;
    for (let tail: Value = plist; tail instanceof Cons; tail = (tail.cdr as Cons).cdr) {
      reversed = new Cons(tail.car, new Cons((tail.cdr as Cons).car, reversed));
    }
    runs.set(index, runs.end, reversed);
  }
  return string;
}

/** Joins strings with their properties. The result is multibyte if any part is. */
export function concatStrings(parts: readonly LispString[]): LispString {
  let multibyte = false, plain = true, propertized = false, count = 0;
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index]!;
    multibyte ||= part.multibyte;
    plain &&= part.isPlain;
    count += part.length;
    propertized ||= part.properties !== null;
  }
  if (count === 0) return emptyStringOf(multibyte);
  // Adding texts copies nothing but makes a node for each, so many are cheaper to join.
  const pieces = parts.length > 32 ? new Array<string>(parts.length) : null;
  let text = "";
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index]!, piece = multibyte ? part.multibyteText : part.text;
    plain &&= part.multibyte || piece === part.text;
    if (pieces === null) text += piece;
    else pieces[index] = piece;
  }
  const result = new LispString(pieces?.join("") ?? text, multibyte, plain, count);
  if (propertized) {
    let offset = 0;
    for (const part of parts) {
      if (part.properties !== null) result.copyProperties(part.properties, 0, part.length, offset);
      offset += part.length;
    }
  }
  return result;
}

/** Empty strings are `eq` in Emacs; this one serves where that is easy. */
export const emptyString: LispString = new LispString("", false);
const emptyMultibyteString = new LispString("", true);

export function emptyStringOf(multibyte: boolean): LispString {
  return multibyte ? emptyMultibyteString : emptyString;
}

/** Orders strings by their character codes. */
export function compareStrings(a: LispString, b: LispString): number {
  if (a.isPlain && b.isPlain) return a.text < b.text ? -1 : a.text === b.text ? 0 : 1;
  for (let index = 0; index < a.length && index < b.length; index++) {
    const difference = a.charAt(index) - b.charAt(index);
    if (difference !== 0) return difference;
  }
  return a.length - b.length;
}
