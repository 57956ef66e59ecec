/** UTF-8 and UTF-16, both ways. */
import { viewOf } from "../../host/bytes.ts";
import { inHugePages } from "../../host/huge-pages.ts";
import { type CharArray, FIRST_RAW_BYTE, RAW_BYTE_BASE } from "../../runtime/strings.ts";
import { BLOCK, HIGH_BITS, isAsciiBytes, sequenceAt, utf8Length, type Utf8Survey } from "./survey.ts";

/** Writes some characters into `out`, and returns how many bytes they take. */
export type Encoder = (chars: CharArray, out: Uint8Array) => number;

/** An array for `length` characters with these `bits`, and room after it for a buffer to edit in. */
export function allocate(length: number, bits: number): CharArray {
  const Type = bits < 0x100 ? Uint8Array : bits < 0x10000 ? Uint16Array : Uint32Array;
  return inHugePages(new Type(length + (length >> 3) + 64)).subarray(0, length);
}

export function rawChar(byte: number): number {
  return byte < 0x80 ? byte : RAW_BYTE_BASE + byte;
}

/** Bytes as the characters of a multibyte text. */
export function asRawChars(bytes: Uint8Array): CharArray {
  if (isAsciiBytes(bytes)) return bytes;
  const chars = allocate(bytes.length, RAW_BYTE_BASE);
  for (let index = 0; index < bytes.length; index++) chars[index] = rawChar(bytes[index]!);
  return chars;
}

interface Progress {
  read: number;
  written: number;
}

function decodeUtf8Block(bytes: Uint8Array, view: DataView, chars: CharArray, progress: Progress): void {
  let { read, written } = progress;
  const end = Math.min(read + BLOCK, bytes.length);
  while (read < end) {
    for (; read + 4 < end; read += 4, written += 4) {
      const word = view.getInt32(read, true);
      if ((word & HIGH_BITS) !== 0) break;
      chars[written] = word & 0xff;
      chars[written + 1] = word >> 8 & 0xff;
      chars[written + 2] = word >> 16 & 0xff;
      chars[written + 3] = word >> 24;
    }
    while (read < end && bytes[read]! < 0x80) chars[written++] = bytes[read++]!;
    if (read === end) break;
    do {
      const char = sequenceAt(bytes, read);
      chars[written++] = char < 0 ? RAW_BYTE_BASE + bytes[read]! : char;
      read += char < 0 ? 1 : utf8Length(char);
    } while (read < end && bytes[read]! >= 0x80);
  }
  progress.read = read;
  progress.written = written;
}

/** Decodes in place if every character fits a byte. */
export function decodeUtf8(bytes: Uint8Array, { excess, bits }: Utf8Survey): CharArray {
  const length = bytes.length - excess, view = viewOf(bytes), progress = { read: 0, written: 0 };
  const chars = bits < 0x100 ? bytes.subarray(0, length) : allocate(length, bits);
  while (progress.read < bytes.length) decodeUtf8Block(bytes, view, chars, progress);
  return chars;
}

export function encodeUtf8(chars: CharArray, out: Uint8Array): number {
  const view = viewOf(out), count = chars.length;
  let at = 0;
  for (let index = 0; index < count; index++) {
    for (; index + 4 < count; index += 4, at += 4) {
      const first = chars[index]!,
        second = chars[index + 1]!,
        third = chars[index + 2]!,
        fourth = chars[index + 3]!;
      if ((first | second | third | fourth) > 0x7f) break;
      view.setInt32(at, first | second << 8 | third << 16 | fourth << 24, true);
    }
    const char = chars[index]!;
    if (char < 0x80 || char >= FIRST_RAW_BYTE) out[at++] = char;
    else {
      const length = utf8Length(char);
      out[at++] = 0xff00 >> length | char >> 6 * (length - 1);
      for (let shift = 6 * (length - 2); shift >= 0; shift -= 6) out[at++] = 0x80 | char >> shift & 0x3f;
    }
  }
  return at;
}

/** A lone surrogate is a character, and an odd byte at the end is a raw one. */
export function decodeUtf16(bytes: Uint8Array, littleEndian: boolean): CharArray {
  const view = viewOf(bytes), units = bytes.length >>> 1;
  const unitAt = (index: number): number => index < units ? view.getUint16(2 * index, littleEndian) : 0;
  const odd = bytes.length % 2 === 1 ? rawChar(bytes.at(-1)!) : null;
  let bits = odd ?? 0, count = 0;
  for (let index = 0; index < units; index++) bits |= unitAt(index) >> 10 === 0x36 ? 0x10000 : unitAt(index);
  const chars = allocate(units + 1, bits);
  for (let index = 0; index < units; index++) {
    const unit = unitAt(index), paired = unit >> 10 === 0x36 && unitAt(index + 1) >> 10 === 0x37;
    chars[count++] = paired ? 0x10000 + ((unit & 0x3ff) << 10 | unitAt(++index) & 0x3ff) : unit;
  }
  if (odd !== null) chars[count++] = odd;
  return chars.subarray(0, count);
}

/** A character past `limit` becomes a blank. */
export function utf16Encoder(littleEndian: boolean, limit: number): Encoder {
  return (chars, out) => {
    const view = viewOf(out);
    let at = 0;
    for (let index = 0; index < chars.length; index++, at += 2) {
      const char = chars[index]! > limit ? 32 : chars[index]!;
      if (char > 0xffff) view.setUint16((at += 2) - 2, 0xd7c0 + (char >> 10), littleEndian);
      view.setUint16(at, char > 0xffff ? 0xdc00 | char & 0x3ff : char, littleEndian);
    }
    return at;
  };
}
