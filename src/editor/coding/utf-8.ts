/** UTF-8, both ways. Bytes that are no part of a valid sequence are raw bytes. */
import { release, viewOf } from "../../host/bytes.ts";
import { encodeChar, encodedLength, utf8Length } from "../../runtime/string-bytes.ts";
import { type CharArray, FIRST_RAW_BYTE, RAW_BYTE_BASE } from "../../text/characters.ts";
import { NO_CODE, PackedChars, Palette, type StoredChars } from "../../text/palette.ts";
import { isAsciiBytes } from "./byte-kinds.ts";
import { allocate, holds } from "./char-arrays.ts";

/** How many bytes are decoded at a time. */
const BLOCK = 1 << 12;
const HIGH_BITS = 0x80808080 | 0;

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

/** The character at an index, or the raw byte there. */
function charAt(bytes: Uint8Array, index: number): number {
  const lead = bytes[index]!, char = lead < 0x80 ? lead : sequenceAt(bytes, index);
  return char >= 0 ? char : RAW_BYTE_BASE + lead;
}

/** The character of two to four bytes with which a little-endian word starts, or -1. */
function charOfWord(word: number): number {
  let char = (word & 0x1f) << 6 | word >> 8 & 0x3f;
  if ((word & 0xc0e0) === 0x80c0) return char >= 0x80 ? char : -1;
  char = (char & 0x3ff) << 6 | word >> 16 & 0x3f;
  if ((word & 0xc0c0f0) === 0x8080e0) return char >= 0x800 && !isSurrogate(char) ? char : -1;
  char = (char & 0x7fff) << 6 | word >> 24 & 0x3f;
  return (word & 0xc0c0c0f8) === (0x808080f0 | 0) && char >= 0x10000 ? char : -1;
}

/** How many of a word's bytes come before the first that is not ASCII, given their high bits. */
function asciiCount(high: number): number {
  return high === 0 ? 4 : 31 - Math.clz32(high & (0 - high | 0)) >> 3;
}

/** The first index from `from` on that starts no valid sequence, or else one of the last three, or `to` or past. */
function skipValid(view: DataView, from: number, to: number): number {
  for (const end = Math.min(to, view.byteLength - 3); from < end;) {
    const word = view.getInt32(from, true), high = word & HIGH_BITS;
    if ((word & 0x80) === 0) from += asciiCount(high);
    else if (charOfWord(word) >= 0) from += announcedLength(word & 0xff);
    else break;
  }
  return from;
}

/** How well some bytes fit UTF-8. Overlong forms and surrogates have its shape, and so count as fitting. */
export function utf8Fit(bytes: Uint8Array): "whole" | "truncated" | "malformed" {
  const view = viewOf(bytes);
  // Up to `excused`, stray continuation bytes belong to a flaw that is already noted.
  let excused = 0, isTruncated = false;
  for (let index = 0; (index = skipValid(view, index, index + BLOCK)) < bytes.length;) {
    const lead = bytes[index]!, char = lead < 0x80 ? lead : sequenceAt(bytes, index);
    if (char === Flaw.Malformed && index >= excused) return "malformed";
    if (char === Flaw.Truncated) isTruncated = true;
    if (char < 0 && char !== Flaw.Malformed) excused = index + announcedLength(lead);
    index += char < 0 ? 1 : utf8Length(char);
  }
  return isTruncated ? "truncated" : "whole";
}

/** Each block is decoded here, so that the loop sees one kind of array; the engine then narrows it in a copy. */
let blockChars: Uint32Array | undefined;

/** Decodes in blocks, since V8 optimises a function that is called often far better than one long loop. */
class Decoder {
  readonly #view: DataView;
  #read = 0;
  /** The bits of all the characters together. */
  #bits = 0;

  constructor(private readonly bytes: Uint8Array) {
    this.#view = viewOf(bytes);
  }

  get isDone(): boolean {
    return this.#read === this.bytes.length;
  }

  /** Decodes in place, for as long as a palette holds the characters. */
  pack(): PackedChars {
    const palette = new Palette();
    let length = 0;
    for (let before = -1; this.#read > before;) {
      before = this.#read;
      length = this.#packBlock(palette, length);
    }
    this.#bits = palette.bits;
    return new PackedChars(this.bytes.subarray(0, length), palette);
  }

  /** Stores codes from `at` on, and returns where they end. */
  #packBlock(palette: Palette, at: number): number {
    const bytes = this.bytes, view = this.#view;
    let read = this.#read;
    for (const end = Math.min(read + BLOCK, bytes.length), wordsEnd = bytes.length - 3; read < end;) {
      const word = read < wordsEnd ? view.getInt32(read, true) : -1, high = word & HIGH_BITS;
      // Once the codes trail by a word, storing a whole one overwrites nothing that is still to be read.
      if (high === 0 || ((word & 0x80) === 0 && at + 4 <= read)) {
        const count = asciiCount(high);
        view.setInt32(at, word, true);
        read += count;
        at += count;
        continue;
      }
      let char = charOfWord(word);
      if (char < 0) char = charAt(bytes, read);
      const code = palette.admit(char);
      if (code === NO_CODE) break;
      bytes[at++] = code;
      read += encodedLength(char);
    }
    this.#read = read;
    return at;
  }

  /** Decodes the rest into a new array, after what `pack` gave. */
  finish(start: PackedChars | null): CharArray {
    const bytes = this.bytes, block = blockChars ??= new Uint32Array(BLOCK + 4);
    let chars: CharArray = new Uint8Array(0), length = start?.length ?? 0;
    while (!this.isDone) {
      const piece = this.#nextPiece(block);
      if (chars.length === 0 || !holds(chars, this.#bits)) {
        const narrower = chars, done = length + piece.length;
        chars = allocate(done + bytes.length - this.#read, this.#bits, done / this.#read * bytes.length);
        if (narrower.length > 0) chars.set(narrower.subarray(0, length));
        else start?.palette.expand(start.codes, 0, length, chars, 0);
        release(narrower);
      }
      chars.set(piece, length);
      length += piece.length;
    }
    return chars.subarray(0, length);
  }

  #nextPiece(block: Uint32Array): CharArray {
    const piece = this.bytes.subarray(this.#read, this.#read + BLOCK);
    if (!isAsciiBytes(piece)) return block.subarray(0, this.#decodeBlock(block));
    this.#read += piece.length;
    return piece;
  }

  /** Returns how many characters it stored. */
  #decodeBlock(chars: Uint32Array): number {
    const bytes = this.bytes, view = this.#view;
    let read = this.#read, count = 0, bits = 0;
    for (const end = Math.min(read + BLOCK, bytes.length), wordsEnd = bytes.length - 3; read < end;) {
      const word = read < wordsEnd ? view.getInt32(read, true) : -1, high = word & HIGH_BITS;
      if ((word & 0x80) === 0) {
        // All four are stored, and those from the first that is not ASCII on are overwritten later.
        chars[count] = word & 0xff;
        chars[count + 1] = word >> 8 & 0xff;
        chars[count + 2] = word >> 16 & 0xff;
        chars[count + 3] = word >>> 24;
        const ascii = asciiCount(high);
        read += ascii;
        count += ascii;
        continue;
      }
      let char = charOfWord(word);
      if (char < 0) char = charAt(bytes, read);
      bits |= chars[count++] = char;
      read += encodedLength(char);
    }
    this.#read = read;
    this.#bits |= bits;
    return count;
  }
}

export function decodeUtf8(bytes: Uint8Array): CharArray {
  return new Decoder(bytes).finish(null);
}

/** Like `decodeUtf8`, but overwrites the bytes, and takes no more memory if a palette holds the characters. */
export function packUtf8(bytes: Uint8Array): StoredChars {
  const decoder = new Decoder(bytes), packed = decoder.pack();
  return decoder.isDone ? packed : decoder.finish(packed);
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
    at = encodeChar(chars[index]!, out, at);
  }
  return at;
}

/** Like `encodeUtf8`, and faster than unpacking first. */
export function encodePackedUtf8({ codes, palette: { chars } }: PackedChars, out: Uint8Array): number {
  const source = viewOf(codes), view = viewOf(out), count = codes.length;
  let at = 0;
  for (let index = 0; index < count;) {
    const word = index + 4 <= count ? source.getInt32(index, true) : -1, high = word & HIGH_BITS;
    if ((word & 0x80) === 0) {
      const ascii = asciiCount(high);
      view.setInt32(at, word, true);
      index += ascii;
      at += ascii;
    } else at = encodeChar(chars[codes[index++]!]!, out, at);
  }
  return at;
}
