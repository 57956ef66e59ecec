/** An editable sequence of characters, in the narrowest typed array that holds them. Indices count from 0. */

import { arrayTypeFor, type CharArray, MAX_CHAR } from "./characters.ts";
import { copyUnits } from "./code-units.ts";
import { codesOf, NO_CODE, PackedChars, type Palette, type StoredChars } from "./palette.ts";

/** The most characters in a buffer. The sum of two indices is still a 32-bit integer. */
export const MAX_LENGTH = 1_000_000_000;

const EMPTY = new Uint8Array(0);
/** Below this many elements, a loop beats a call into the engine. */
const SHORT = 24;
const SCRATCH_LENGTH = 1024;
const LARGE = 1 << 19;

/** Told of each large new store, of which `size` bytes are about to be filled, so that a host can prepare it. */
export const storeObserver = { allocated: (_store: ArrayBuffer, _size: number): void => {} };

export class GapBuffer {
  /** The code of character `i` is `data[i]` before `gapStart`, else `data[i + gapSize]`. Any edit may replace the array. */
  data: CharArray = EMPTY;
  /** What the codes past ASCII stand for. Without one, each character is its own code. */
  palette: Palette | null = null;
  gapStart = 0;
  gapSize = 0;
  length = 0;
  /** Where short views of a text with a palette are made. */
  #scratch: Uint32Array | null = null;

  codeAt(index: number): number {
    return this.data[index < this.gapStart ? index : index + this.gapSize]!;
  }

  charAt(index: number): number {
    const code = this.codeAt(index);
    return code < 128 || this.palette === null ? code : this.palette.chars[code]!;
  }

  /** Whether the storage shows that no character is past Latin-1. */
  get isNarrow(): boolean {
    return this.palette === null ? this.data instanceof Uint8Array : this.palette.bits <= 0xff;
  }

  setChar(index: number, char: number): void {
    const code = this.#encode(char);
    this.#admit(code, 0);
    this.data[index < this.gapStart ? index : index + this.gapSize] = code;
  }

  /**
   * Returns an offset such that `data[i + offset]` is the code of character `i`, for every `i` of the text from
   * `from - 1` to `to` inclusive. That holds until the next edit, or call of this method or of `view`.
   */
  contiguous(from: number, to: number): number {
    if (this.gapStart > from && this.gapStart < to) {
      this.#moveGap(this.gapStart - from <= to - this.gapStart ? from : to);
    }
    const { data, gapStart, gapSize } = this;
    if (gapStart <= from) {
      if (gapStart > 0) data[gapStart + gapSize - 1] = data[gapStart - 1]!;
      return gapSize;
    }
    if (gapStart < this.length) data[gapStart] = data[gapStart + gapSize]!;
    return 0;
  }

  /** Whether the codes of a range are the characters themselves. */
  isLiteral(from: number, to: number): boolean {
    if (this.palette === null) return true;
    const offset = this.contiguous(from, to), data = this.data;
    for (let index = from; index < to; index++) if (data[index + offset]! >= 128) return false;
    return true;
  }

  /** The characters of a range as one array, for reading, valid as long as the result of `contiguous` is. */
  view(from: number, to: number): CharArray {
    const offset = this.contiguous(from, to), { data, palette } = this;
    if (palette === null) return data.subarray(from + offset, to + offset);
    const chars = to - from > SCRATCH_LENGTH
      ? new (arrayTypeFor(palette.bits))(to - from)
      : (this.#scratch ??= new Uint32Array(SCRATCH_LENGTH)).subarray(0, to - from);
    palette.expand(data, from + offset, to + offset, chars, 0);
    return chars;
  }

  /** The parts of a range before and after the gap, valid until the next edit. */
  pieces(from: number, to: number): StoredChars[] {
    const { data, gapSize, palette } = this, gap = Math.min(Math.max(this.gapStart, from), to);
    const all = palette === null ? data : new PackedChars(data as Uint8Array, palette);
    return [all.subarray(from, gap), all.subarray(gap + gapSize, to + gapSize)];
  }

  /** The first index of `char` in a range, or -1. */
  indexOf(char: number, from: number, to: number): number {
    const { gapStart, gapSize } = this, code = this.#codeOf(char);
    if (from < gapStart) {
      const found = this.#find(code, from, Math.min(to, gapStart));
      if (found >= 0 || to <= gapStart) return found;
      from = gapStart;
    }
    const found = this.#find(code, from + gapSize, to + gapSize);
    return found < 0 ? -1 : found - gapSize;
  }

  #find(code: number, from: number, to: number): number {
    const data = this.data;
    for (let index = from; index < to; index++) if (data[index] === code) return index;
    return -1;
  }

  /** The last index of `char` in a range, or -1. */
  lastIndexOf(char: number, from: number, to: number): number {
    const { data, gapStart, gapSize } = this, code = this.#codeOf(char);
    let index = to - 1;
    for (const stop = Math.max(from, gapStart); index >= stop; index--) {
      if (data[index + gapSize] === code) return index;
    }
    for (; index >= from; index--) if (data[index] === code) return index;
    return -1;
  }

  /** How often `char` occurs in a range. */
  count(char: number, from: number, to: number): number {
    const { data, gapStart, gapSize } = this, code = this.#codeOf(char);
    let count = 0, index = from;
    for (const stop = Math.min(to, gapStart); index < stop; index++) if (data[index] === code) count++;
    for (; index < to; index++) if (data[index + gapSize] === code) count++;
    return count;
  }

  /** Inserts each code unit of `text` as a character, and says whether all were ASCII. */
  insertUnits(index: number, text: string): boolean {
    const count = text.length;
    if (this.gapSize < count) this.#admit(0, count);
    this.#moveGap(index);
    const bits = copyUnits(text, this.data, index);
    if (bits >= 0x80 && this.palette !== null) {
      const units = new Uint16Array(count);
      copyUnits(text, units, 0);
      this.insert(index, units);
    } else if (bits > 0xff && this.#admit(bits, count)) this.insertUnits(index, text);
    else this.#fill(count);
    return bits < 0x80;
  }

  /** Inserts `count` copies of a character. */
  insertRepeated(index: number, char: number, count: number): void {
    const code = this.#encode(char);
    this.#admit(code, count);
    this.#moveGap(index);
    if (count === 1) this.data[index] = code;
    else this.data.fill(code, index, index + count);
    this.#fill(count);
  }

  /** Inserts a range of an array, which must not share this buffer's storage. */
  insert(index: number, chars: CharArray, from = 0, to: number = chars.length): void {
    const count = to - from;
    let bits = 0;
    if (chars.BYTES_PER_ELEMENT > 1 || this.palette !== null) {
      for (let at = from; at < to; at++) bits |= chars[at]!;
    }
    if (bits >= 0x80 && this.#insertByPalette(index, chars, from, to)) return;
    this.#admit(bits, count);
    this.#moveGap(index);
    const data = this.data;
    if (count > SHORT) data.set(chars.subarray(from, to), index);
    else for (let at = 0; at < count; at++) data[index + at] = chars[from + at]!;
    this.#fill(count);
  }

  /** Says whether there is a palette with room for all the characters. One without is given up. */
  #insertByPalette(index: number, chars: CharArray, from: number, to: number): boolean {
    if (this.palette === null) return false;
    this.#admit(0, to - from);
    this.#moveGap(index);
    const data = this.data;
    for (let at = from; at < to; at++) {
      data[index++] = this.#encode(chars[at]!);
      if (this.palette === null) return false;
    }
    this.#fill(to - from);
    return true;
  }

  /** Makes an array the whole text, without copying. What its `ArrayBuffer` has before it, or else after, is the gap. */
  adopt(stored: StoredChars): void {
    const chars = codesOf(stored);
    this.palette = stored instanceof PackedChars ? stored.palette : null;
    const { buffer, byteOffset, length, BYTES_PER_ELEMENT: width } = chars;
    const Type = chars.constructor as new (
      buffer: ArrayBufferLike,
      offset: number,
      length: number,
    ) => CharArray;
    const before = byteOffset / width, after = Math.floor(buffer.byteLength / width) - before - length;
    this.gapStart = before > 0 ? 0 : length;
    this.gapSize = before > 0 ? before : after;
    this.data = new Type(buffer, 0, this.gapSize + length);
    this.length = length;
  }

  remove(from: number, to: number): void {
    if (this.gapStart < from) this.#moveGap(from);
    else if (this.gapStart > to) this.#moveGap(to);
    this.gapStart = from;
    this.gapSize += to - from;
    this.length -= to - from;
  }

  /** Empties the text and gives up its storage. */
  clear(): void {
    this.data = EMPTY;
    this.palette = null;
    this.gapStart = this.gapSize = this.length = 0;
  }

  /** A character's code, or `NO_CODE` if the text cannot have it. */
  #codeOf(char: number): number {
    return char < 128 || this.palette === null ? char : this.palette.find(char);
  }

  /** The code under which to store a character. A full palette is given up. */
  #encode(char: number): number {
    const code = char < 128 || this.palette === null ? char : this.palette.admit(char);
    if (code !== NO_CODE) return code;
    const { data: codes, gapStart, gapSize, length } = this, palette = this.palette!;
    const data = this.#allocate(palette.bits | char, codes.length, length);
    palette.expand(codes, 0, gapStart, data, 0);
    palette.expand(codes, gapStart + gapSize, length + gapSize, data, gapStart + gapSize);
    this.data = data;
    this.palette = null;
    return char;
  }

  #allocate(bits: number, capacity: number, used: number): CharArray {
    const data = new (arrayTypeFor(bits))(capacity);
    if (used > LARGE) storeObserver.allocated(data.buffer as ArrayBuffer, used * data.BYTES_PER_ELEMENT);
    return data;
  }

  #fill(count: number): void {
    this.gapStart += count;
    this.gapSize -= count;
    this.length += count;
  }

  #moveGap(index: number): void {
    const { data, gapStart, gapSize } = this;
    if (index === gapStart) return;
    this.gapStart = index;
    if (gapSize === 0) return;
    if (index > gapStart + SHORT) data.copyWithin(gapStart, gapStart + gapSize, index + gapSize);
    else if (index > gapStart) { for (let at = gapStart; at < index; at++) data[at] = data[at + gapSize]!; }
    else if (index < gapStart - SHORT) data.copyWithin(index + gapSize, index, gapStart);
    else for (let at = gapStart - 1; at >= index; at--) data[at + gapSize] = data[at]!;
  }

  /** Makes room for `count` more codes as large as `code`, and says whether the array was replaced. */
  #admit(code: number, count: number): boolean {
    if (code <= 0xff && count <= this.gapSize) return false;
    const { data: old, gapStart, length } = this;
    const highest = old.BYTES_PER_ELEMENT === 1 ? 0xff : old.BYTES_PER_ELEMENT === 2 ? 0xffff : MAX_CHAR;
    if (code <= highest && count <= this.gapSize) return false;
    // The engine keeps arrays of up to 64 bytes on its heap, where they are much cheaper to make.
    const gapSize = length + count <= 64
      ? 64 - length
      : count + Math.min(length >> 1, MAX_LENGTH - length) + 256;
    const data = this.#allocate(code | highest, length + gapSize, length + count);
    if (length > 0) {
      data.set(old.subarray(0, gapStart));
      data.set(old.subarray(gapStart + this.gapSize), gapStart + gapSize);
    }
    this.data = data;
    this.gapSize = gapSize;
    return true;
  }
}
