/** The bytes that Emacs would keep for a multibyte string: UTF-8, stretched to 22 bits. */
import { FIRST_RAW_BYTE, RAW_BYTE_BASE } from "../text/characters.ts";
import { unitAt } from "../text/code-units.ts";
import { isAscii, textToChars } from "./strings.ts";

export function utf8Length(char: number): number {
  return char < 0x80 ? 1 : char < 0x800 ? 2 : char < 0x10000 ? 3 : char < 0x200000 ? 4 : 5;
}

/** The size of a character in a multibyte text, where a raw byte takes two. */
export function charByteLength(char: number): number {
  return char < FIRST_RAW_BYTE ? utf8Length(char) : 2;
}

export function byteLength(text: string): number {
  if (isAscii(text)) return text.length;
  let length = 0;
  for (let index = 0, end = text.length; index < end; index++) {
    const unit = unitAt(text, index);
    if (unit >= 0xd800) return textToChars(text).reduce((sum, char) => sum + charByteLength(char), 0);
    length += charByteLength(unit);
  }
  return length;
}

/** The size of a character as `encodeChar` writes it. */
export function encodedLength(char: number): number {
  return char < FIRST_RAW_BYTE ? utf8Length(char) : 1;
}

/** Writes a character from index `at` on, a raw byte as just that byte, and returns where it ends. */
export function encodeChar(char: number, out: Uint8Array | number[], at: number): number {
  if (char < 0x80 || char >= FIRST_RAW_BYTE) out[at++] = char & 0xff;
  else {
    const length = utf8Length(char);
    out[at++] = 0xff00 >> length & 0xff | char >> 6 * (length - 1);
    for (let shift = 6 * (length - 2); shift >= 0; shift -= 6) out[at++] = 0x80 | char >> shift & 0x3f;
  }
  return at;
}

export function charsToBytes(chars: Iterable<number>): number[] {
  const bytes: number[] = [];
  for (const char of chars) encodeChar(char, bytes, bytes.length);
  return bytes;
}

/** The characters of bytes; one that starts no valid sequence becomes a raw byte. */
export function bytesToChars(bytes: ArrayLike<number>): number[] {
  const chars: number[] = [];
  for (let index = 0; index < bytes.length;) {
    const lead = bytes[index]!, length = Math.clz32(~(lead << 24));
    let char = lead & 0x7f >> length, taken = 1;
    while (taken < length && ((bytes[index + taken] ?? 0) & 0xc0) === 0x80) {
      char = char << 6 | bytes[index + taken++]! & 0x3f;
    }
    const isValid = length > 1 && taken === length && char < FIRST_RAW_BYTE &&
      charByteLength(char) === length;
    chars.push(isValid ? char : lead < 0x80 ? lead : RAW_BYTE_BASE + lead);
    index += isValid ? length : 1;
  }
  return chars;
}
