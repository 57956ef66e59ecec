/** UTF-8, both ways. Bytes that are no part of a valid sequence are raw bytes. */
import { release, viewOf } from "../../host/bytes.ts";
import { type CharArray, FIRST_RAW_BYTE, RAW_BYTE_BASE } from "../../runtime/strings.ts";
import { HIGH_BITS, isAsciiBytes } from "./byte-kinds.ts";
import { allocate, holds } from "./char-arrays.ts";

/** How many bytes are decoded at a time. */
const BLOCK = 1 << 12;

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

function announcedLength(lead: number): number {
  return Math.clz32(~(lead << 24));
}

/** The character of the multibyte sequence at an index, or else a negative `Flaw`. */
function sequenceAt(bytes: Uint8Array, index: number): number {
  const lead = bytes[index]!, length = announcedLength(lead);
  if (index + 1 === bytes.length) return Flaw.Truncated;
  if (length < 2 || length > 5) return Flaw.Malformed;
  let char = lead & 0x7f >> length;
  for (let offset = 1; offset < length; offset++) {
    if (index + offset === bytes.length) return Flaw.Truncated;
    const byte = bytes[index + offset]!;
    if ((byte & 0xc0) !== 0x80) return Flaw.Malformed;
    char = char << 6 | byte & 0x3f;
  }
  return utf8Length(char) !== length || isSurrogate(char) || char >= FIRST_RAW_BYTE ? Flaw.Forbidden : char;
}

function isSurrogate(char: number): boolean {
  return char >> 11 === 0x1b;
}

/** Each block is decoded here, so that the loop sees one kind of array; the engine then narrows it in a copy. */
let blockChars: Uint32Array | undefined;

/** Some bytes, taken as UTF-8. */
export class Utf8Decoding {
  /** All the characters, unless decoding stopped because the bytes are `malformed`. */
  readonly chars: CharArray;
  malformed = false;
  /** Whether the bytes end in the middle of a sequence. */
  truncated = false;
  #read = 0;
  /** The bits of all the characters together. */
  #bits = 0;
  /** Up to here, stray continuation bytes belong to a flaw that is already noted. */
  #excused = 0;

  constructor(bytes: Uint8Array, stopsIfMalformed: boolean) {
    const view = viewOf(bytes), block = blockChars ??= new Uint32Array(BLOCK + 4);
    let chars: CharArray = new Uint8Array(0), length = 0;
    while (this.#read < bytes.length) {
      const piece = this.#nextPiece(bytes, view, block);
      if (this.malformed && stopsIfMalformed) break;
      if (length === 0 || !holds(chars, this.#bits)) {
        const narrower = chars, done = length + piece.length;
        chars = allocate(done + bytes.length - this.#read, this.#bits, done / this.#read * bytes.length);
        chars.set(narrower.subarray(0, length));
        release(narrower);
      }
      chars.set(piece, length);
      length += piece.length;
    }
    this.chars = chars.subarray(0, length);
  }

  #nextPiece(bytes: Uint8Array, view: DataView, block: Uint32Array): CharArray {
    const piece = bytes.subarray(this.#read, this.#read + BLOCK);
    if (!isAsciiBytes(piece)) return block.subarray(0, this.#decodeBlock(bytes, view, block));
    this.#read += piece.length;
    return piece;
  }

  /** Returns how many characters it stored. */
  #decodeBlock(bytes: Uint8Array, view: DataView, chars: Uint32Array): number {
    let read = this.#read, count = 0, bits = 0;
    const end = Math.min(read + BLOCK, bytes.length), wordsEnd = Math.min(end, bytes.length - 3);
    while (read < wordsEnd) {
      const word = view.getInt32(read, true), high = word & HIGH_BITS;
      if ((word & 0x80) === 0) {
        // All four are stored, and those from the first that is not ASCII on are overwritten later.
        chars[count] = word & 0xff;
        chars[count + 1] = word >> 8 & 0xff;
        chars[count + 2] = word >> 16 & 0xff;
        chars[count + 3] = word >>> 24;
        if (high === 0) {
          read += 4;
          count += 4;
        } else {
          const ascii = 31 - Math.clz32(high & (0 - high | 0)) >> 3;
          read += ascii;
          count += ascii;
        }
        continue;
      }
      let char = (word & 0x1f) << 6 | word >> 8 & 0x3f, length = 2;
      if ((word & 0xc0e0) !== 0x80c0 || char < 0x80) {
        char = (char & 0x3ff) << 6 | word >> 16 & 0x3f;
        length = 3;
        if ((word & 0xc0c0f0) !== 0x8080e0 || char < 0x800 || isSurrogate(char)) {
          char = this.#charAt(bytes, read);
          length = char >= FIRST_RAW_BYTE ? 1 : utf8Length(char);
        }
      }
      bits |= chars[count++] = char;
      read += length;
    }
    this.#read = read;
    this.#bits |= bits;
    return this.#decodeRest(bytes, end, chars, count);
  }

  /** For the last bytes, which make no whole word. */
  #decodeRest(bytes: Uint8Array, end: number, chars: Uint32Array, count: number): number {
    while (this.#read < end) {
      const char = chars[count++] = this.#charAt(bytes, this.#read);
      this.#bits |= char;
      this.#read += char >= FIRST_RAW_BYTE ? 1 : utf8Length(char);
    }
    return count;
  }

  #charAt(bytes: Uint8Array, index: number): number {
    const lead = bytes[index]!, char = lead < 0x80 ? lead : sequenceAt(bytes, index);
    if (char >= 0) return char;
    if (char === Flaw.Truncated) this.truncated = true;
    if (char !== Flaw.Malformed) this.#excused = index + announcedLength(lead);
    else if (index >= this.#excused) this.malformed = true;
    return RAW_BYTE_BASE + lead;
  }
}

/** Returns how many bytes of `out` the characters take. */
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
