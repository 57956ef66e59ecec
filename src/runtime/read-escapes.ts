/** The backslash escapes of character and string literals. */
import { FIRST_RAW_BYTE, RAW_BYTE_BASE } from "../text/characters.ts";
import { str } from "./strings.ts";
import { error } from "./signals.ts";
import { intern } from "./symbols.ts";

export const MODIFIER = { A: 1 << 22, s: 1 << 23, H: 1 << 24, S: 1 << 25, C: 1 << 26, M: 1 << 27 } as const;
export const MODIFIER_MASK = 0x3f << 22;

const LETTERS: Record<string, number> = { a: 7, b: 8, d: 127, e: 27, f: 12, n: 10, r: 13, t: 9, v: 11 };

/** What an escape needs from the reader. */
export interface EscapeSource {
  readonly text: string;
  readonly offset: number;
  /** Consumes one character; signals at the end of the text. */
  nextChar(): number;
  /** Consumes and returns what a sticky regexp matches here. */
  take(pattern: RegExp): string;
  invalid(what: string): never;
}

function applyControl(char: number): number {
  const base = char & ~MODIFIER_MASK, modifiers = char & MODIFIER_MASK;
  if (base === 0x3f) return 127 | modifiers;
  const hasCode = (base >= 0x40 && base <= 0x5f) || (base >= 0x61 && base <= 0x7a);
  return hasCode ? (base & 0x1f) | modifiers : char | MODIFIER.C;
}

function readModified(source: EscapeSource, modifier: number): number {
  const next = source.nextChar();
  const char = next === 0x5c ? readEscape(source) : next;
  return modifier === MODIFIER.C ? applyControl(char) : char | modifier;
}

function readUnicode(source: EscapeSource, length: number): number {
  let code = 0;
  for (let count = 0; count < length; count++) {
    if (source.offset >= source.text.length) {
      error(`Malformed Unicode escape: \\${length === 4 ? "u" : "U"}${code.toString(16)}`);
    }
    const char = source.nextChar(), digit = char < 128 ? parseInt(String.fromCharCode(char), 16) : NaN;
    if (Number.isNaN(digit)) {
      error(
        `Non-hex character used for Unicode escape: ${
          String.fromCodePoint(Math.min(char, 0x10ffff))
        } (${char})`,
      );
    }
    code = code * 16 + digit;
  }
  return code > 0x10ffff ? error(`Non-Unicode character: 0x${code.toString(16)}`) : code;
}

function readNamed(source: EscapeSource): number {
  if (source.nextChar() !== 0x7b) source.invalid("Expected opening brace after \\N");
  const name = source.take(/[^}]*/y).replace(/\s+/g, " ");
  source.nextChar();
  if (name === "") source.invalid("Empty character name");
  const code = /^U\+[\da-f]+$/i.test(name)
    ? parseInt(name.slice(2), 16)
    : intern("char-from-name").call(str(name), intern("t"));
  return typeof code === "number" && code <= 0x10ffff && code >> 11 !== 0x1b
    ? code
    : source.invalid(`\\N{${name}}`);
}

function asByte(code: number): number {
  return code >= 0x80 && code <= 0xff ? RAW_BYTE_BASE + code : code;
}

/** The character, with modifier bits, that follows a backslash. `\xE9` and `\351` are raw bytes. */
export function readEscape(source: EscapeSource): number {
  const octal = source.take(/[0-7]{1,3}/y);
  if (octal !== "") return asByte(parseInt(octal, 8));
  const char = source.nextChar(), letter = char < 128 ? String.fromCharCode(char) : "";
  switch (letter) {
    case "x": {
      const digits = source.take(/[\da-f]*/iy), code = parseInt(digits, 16);
      if (digits === "") error("Invalid escape char syntax: \\x not followed by hex digit");
      if (code > 0xfffffff) error(`Hex character out of range: \\x${code.toString(16).slice(0, 8)}...`);
      return digits.length < 3 ? asByte(code) : code;
    }
    case "u":
    case "U":
      return readUnicode(source, letter === "u" ? 4 : 8);
    case "N":
      return readNamed(source);
    case "^":
      return readModified(source, MODIFIER.C);
    case "\n":
      return error("Invalid escape char syntax: \\<newline>");
  }
  if (!Object.hasOwn(MODIFIER, letter)) return LETTERS[letter] ?? char;
  if (source.take(/-/y) !== "") return readModified(source, MODIFIER[letter as keyof typeof MODIFIER]);
  return letter === "s" ? 32 : error(`Invalid escape char syntax: \\${letter} not followed by -`);
}

/** An escape in a string, which can hold only the modifiers that ASCII has room for. */
export function readStringEscape(source: EscapeSource): number {
  if (source.take(/s/y) !== "") return 32;
  const escaped = readEscape(source);
  let char = escaped & ~MODIFIER_MASK, modifiers = escaped & MODIFIER_MASK;
  if (modifiers === MODIFIER.C && char === 32) return 0;
  if ((modifiers & MODIFIER.S) !== 0 && /[a-z]/i.test(String.fromCharCode(Math.min(char, 128)))) {
    char &= ~0x20;
    modifiers &= ~MODIFIER.S;
  }
  if (modifiers === MODIFIER.M && char < 128) return FIRST_RAW_BYTE + char;
  return modifiers === 0 ? char : source.invalid("Invalid modifier in string");
}

/** Merges the shift and control bits of an ASCII character into its code, where it has room for them. */
export function applyModifiers(char: number): number {
  const base = char & ~MODIFIER_MASK;
  if (base >= 0x80) return char;
  if ((char & MODIFIER.S) !== 0 && base <= 0x20) char &= ~MODIFIER.S;
  else if ((char & MODIFIER.S) !== 0 && /[a-z]/i.test(String.fromCharCode(base))) {
    char &= ~(MODIFIER.S | 0x20);
  }
  if ((char & MODIFIER.C) === 0) return char;
  return base === 0x20 ? char & ~(MODIFIER.C | 0x20) : applyControl(char & ~MODIFIER.C);
}
