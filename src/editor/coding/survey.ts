/**
 * One fast look at a run of bytes. The loops here work a word at a time, in functions that are called once
 * for each block, since V8 optimises those far better than one long loop.
 */
import { viewOf } from "../../host/bytes.ts";
import { RAW_BYTE_BASE } from "../../runtime/strings.ts";

export const BLOCK = 1 << 14;
export const HIGH_BITS = 0x80808080 | 0;
const ONES = 0x01010101;
const RETURNS = 0x0d0d0d0d;

export const enum Found {
  NonAscii = 1,
  Null = 2,
  Return = 4,
}

function findInWords(words: Int32Array, start: number, end: number): number {
  let high = 0, nulls = 0, returns = 0;
  for (let index = start; index < end; index++) {
    const word = words[index]!, flipped = word ^ RETURNS;
    high |= word;
    nulls |= (word - ONES | 0) & ~word;
    returns |= (flipped - ONES | 0) & ~flipped;
  }
  return (high & HIGH_BITS ? Found.NonAscii : 0) | (nulls & HIGH_BITS ? Found.Null : 0) |
    (returns & HIGH_BITS ? Found.Return : 0);
}

function findHighBits(words: Int32Array, start: number, end: number): number {
  let high = 0;
  for (let index = start; index < end; index += 4) {
    high |= words[index]! | words[index + 1]! | words[index + 2]! | words[index + 3]!;
  }
  return high & HIGH_BITS ? Found.NonAscii : 0;
}

function findInBytes(bytes: Uint8Array, start: number, end: number): number {
  let found = 0;
  for (let index = start; index < end; index++) {
    const byte = bytes[index]!;
    found |= byte >> 7 | (byte === 0 ? Found.Null : byte === 13 ? Found.Return : 0);
  }
  return found;
}

/** Gives `find` the aligned middle of some bytes, in runs of a multiple of four words. */
function scan(bytes: Uint8Array, find: typeof findInWords): number {
  if (bytes.length < 128) return findInBytes(bytes, 0, bytes.length);
  const head = -bytes.byteOffset & 3, count = (bytes.length - head >> 4) * 4;
  const words = new Int32Array(bytes.buffer, bytes.byteOffset + head, count);
  let found = findInBytes(bytes, 0, head) | findInBytes(bytes, head + 4 * count, bytes.length);
  for (let start = 0; start < count; start += BLOCK) {
    found |= find(words, start, Math.min(start + BLOCK, count));
  }
  return found;
}

/** Which kinds of byte occur, as bits of `Found`. */
export function findNotableBytes(bytes: Uint8Array): number {
  return scan(bytes, findInWords);
}

export function isAsciiBytes(bytes: Uint8Array): boolean {
  return (scan(bytes, findHighBits) & Found.NonAscii) === 0;
}

export function utf8Length(char: number): number {
  return char < 0x80 ? 1 : char < 0x800 ? 2 : char < 0x10000 ? 3 : char < 0x200000 ? 4 : 5;
}

/** The ways in which a byte can fail to start a character. */
const enum Flaw {
  /** It has the shape of UTF-8, but is overlong or a surrogate. */
  Forbidden = -1,
  Truncated = -2,
  Malformed = -3,
}

/** The character of the multibyte UTF-8 sequence at an index, or else a negative `Flaw`. */
export function sequenceAt(bytes: Uint8Array, index: number): number {
  const lead = bytes[index]!, length = Math.clz32(~(lead << 24));
  if (index + 1 === bytes.length) return Flaw.Truncated;
  if (length < 2 || length > 5) return Flaw.Malformed;
  let char = lead & 0x7f >> length;
  for (let offset = 1; offset < length; offset++) {
    if (index + offset === bytes.length) return Flaw.Truncated;
    const byte = bytes[index + offset]!;
    if ((byte & 0xc0) !== 0x80) return Flaw.Malformed;
    char = char << 6 | byte & 0x3f;
  }
  const isForbidden = utf8Length(char) !== length || char >> 11 === 0x1b || char >= RAW_BYTE_BASE + 0x80;
  return isForbidden ? Flaw.Forbidden : char;
}

/** What some bytes are, taken as UTF-8. */
export class Utf8Survey {
  /** How many bytes more than characters there are. */
  excess = 0;
  /** The bits of all the non-ASCII characters together; those of a raw byte, if a sequence is invalid. */
  bits = 0;
  malformed = false;
  /** Whether they end in the middle of a sequence. */
  truncated = false;
  /** Up to here, stray continuation bytes belong to a flaw that is already noted. */
  #excused = 0;

  constructor(bytes: Uint8Array, stopsIfMalformed: boolean) {
    const view = viewOf(bytes);
    for (let index = 0; index < bytes.length && !(stopsIfMalformed && this.malformed);) {
      index = this.#surveyBlock(bytes, view, index, Math.min(index + BLOCK, bytes.length));
    }
  }

  #surveyBlock(bytes: Uint8Array, view: DataView, index: number, end: number): number {
    let excess = 0, bits = 0;
    while (index < end) {
      while (index + 4 < end && (view.getInt32(index, true) & HIGH_BITS) === 0) index += 4;
      while (index < end && bytes[index]! < 0x80) index++;
      if (index === end) break;
      const char = sequenceAt(bytes, index);
      if (char < 0) this.#noteFlaw(char, bytes[index]!, index++);
      else {
        const length = utf8Length(char);
        bits |= char;
        excess += length - 1;
        index += length;
      }
    }
    this.excess += excess;
    this.bits |= bits;
    return index;
  }

  #noteFlaw(flaw: Flaw, lead: number, index: number): void {
    this.bits |= RAW_BYTE_BASE;
    if (flaw === Flaw.Truncated) this.truncated = true;
    if (flaw !== Flaw.Malformed) this.#excused = index + Math.clz32(~(lead << 24));
    else if (index >= this.#excused) this.malformed = true;
  }
}
