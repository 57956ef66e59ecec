/** An editable sequence of characters, in the narrowest typed array that holds them. Indices count from 0. */

import { copyUnits } from "./code-units.ts";

export type Chars = Uint8Array | Uint16Array | Uint32Array;

/** The most characters in a buffer. The sum of two indices is still a 32-bit integer. */
export const MAX_LENGTH = 1_000_000_000;

const EMPTY = new Uint8Array(0);
/** Below this many elements, a loop beats a call into the engine. */
const SHORT = 24;
const LARGE = 1 << 19;

/** Told of each large new store, of which `size` bytes are about to be filled, so that a host can prepare it. */
export const storeObserver = { allocated: (_store: ArrayBuffer, _size: number): void => {} };

function allocate(bytesPerChar: number, capacity: number): Chars {
  if (bytesPerChar === 1) return new Uint8Array(capacity);
  return bytesPerChar === 2 ? new Uint16Array(capacity) : new Uint32Array(capacity);
}

function bytesFor(char: number): number {
  return char <= 0xff ? 1 : char <= 0xffff ? 2 : 4;
}

export class GapBuffer {
  /** Character `i` is `data[i]` before `gapStart`, else `data[i + gapSize]`. Any edit may replace the array. */
  data: Chars = EMPTY;
  gapStart = 0;
  gapSize = 0;
  length = 0;

  charAt(index: number): number {
    return this.data[index < this.gapStart ? index : index + this.gapSize]!;
  }

  setChar(index: number, char: number): void {
    this.#admit(char, 0);
    this.data[index < this.gapStart ? index : index + this.gapSize] = char;
  }

  /**
   * Returns an offset such that `data[i + offset]` is character `i`, for every `i` of the text from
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

  /** A range as one array that shares the storage, valid as long as the result of `contiguous` is. */
  view(from: number, to: number): Chars {
    const offset = this.contiguous(from, to);
    return this.data.subarray(from + offset, to + offset);
  }

  /** The first index of `char` in a range, or -1. */
  indexOf(char: number, from: number, to: number): number {
    const { gapStart, gapSize } = this;
    if (from < gapStart) {
      const found = this.#find(char, from, Math.min(to, gapStart));
      if (found >= 0 || to <= gapStart) return found;
      from = gapStart;
    }
    const found = this.#find(char, from + gapSize, to + gapSize);
    return found < 0 ? -1 : found - gapSize;
  }

  #find(char: number, from: number, to: number): number {
    const data = this.data;
    for (let index = from; index < to; index++) if (data[index] === char) return index;
    return -1;
  }

  /** The last index of `char` in a range, or -1. */
  lastIndexOf(char: number, from: number, to: number): number {
    const { data, gapStart, gapSize } = this;
    let index = to - 1;
    for (const stop = Math.max(from, gapStart); index >= stop; index--) {
      if (data[index + gapSize] === char) return index;
    }
    for (; index >= from; index--) if (data[index] === char) return index;
    return -1;
  }

  /** How often `char` occurs in a range. */
  count(char: number, from: number, to: number): number {
    const { data, gapStart, gapSize } = this;
    let count = 0, index = from;
    for (const stop = Math.min(to, gapStart); index < stop; index++) if (data[index] === char) count++;
    for (; index < to; index++) if (data[index + gapSize] === char) count++;
    return count;
  }

  /** Inserts each code unit of `text` as a character, and says whether all were ASCII. */
  insertUnits(index: number, text: string): boolean {
    const count = text.length;
    if (this.gapSize < count) this.#admit(0, count);
    this.#moveGap(index);
    const bits = copyUnits(text, this.data, index);
    if (bits > 0xff && this.#admit(bits, count)) return this.insertUnits(index, text);
    this.#fill(count);
    return bits < 0x80;
  }

  /** Inserts `count` copies of a character. */
  insertRepeated(index: number, char: number, count: number): void {
    this.#admit(char, count);
    this.#moveGap(index);
    if (count === 1) this.data[index] = char;
    else this.data.fill(char, index, index + count);
    this.#fill(count);
  }

  /** Inserts a range of an array, which must not share this buffer's storage. */
  insert(index: number, chars: Chars, from = 0, to: number = chars.length): void {
    const count = to - from;
    let bits = 0;
    if (chars.BYTES_PER_ELEMENT > 1) { for (let at = from; at < to; at++) bits |= chars[at]!; }
    this.#admit(bits, count);
    this.#moveGap(index);
    const data = this.data;
    if (count > SHORT) data.set(chars.subarray(from, to), index);
    else for (let at = 0; at < count; at++) data[index + at] = chars[from + at]!;
    this.#fill(count);
  }

  /** Makes an array the whole text, without copying. What its `ArrayBuffer` has before it, or else after, is the gap. */
  adopt(chars: Chars): void {
    const { buffer, byteOffset, length, BYTES_PER_ELEMENT: width } = chars;
    const Type = chars.constructor as new (buffer: ArrayBufferLike, offset: number, length: number) => Chars;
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
    this.gapStart = this.gapSize = this.length = 0;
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

  /** Makes room for `count` more characters as large as `char`, and says whether the array was replaced. */
  #admit(char: number, count: number): boolean {
    if (char <= 0xff && count <= this.gapSize) return false;
    const { data: old, gapStart, length } = this;
    const width = Math.max(bytesFor(char), old.BYTES_PER_ELEMENT);
    if (width === old.BYTES_PER_ELEMENT && count <= this.gapSize) return false;
    // The engine keeps arrays of up to 64 bytes on its heap, where they are much cheaper to make.
    const gapSize = length + count <= 64
      ? 64 - length
      : count + Math.min(length >> 1, MAX_LENGTH - length) + 256;
    const data = allocate(width, length + gapSize);
    if (length + count > LARGE) storeObserver.allocated(data.buffer as ArrayBuffer, (length + count) * width);
    if (length > 0) {
      data.set(old.subarray(0, gapStart));
      data.set(old.subarray(gapStart + this.gapSize), gapStart + gapSize);
    }
    this.data = data;
    this.gapSize = gapSize;
    return true;
  }
}
