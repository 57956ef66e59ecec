import type { GapBuffer } from "./gap-buffer.ts";

const INITIAL_CAPACITY = 256;

/** Characters on their way into a buffer. Reusing one list allocates nothing. */
export class CharList {
  chars: Uint32Array = new Uint32Array(INITIAL_CAPACITY);
  length = 0;

  push(char: number): void {
    if (this.length === this.chars.length) this.#grow(1);
    this.chars[this.length++] = char;
  }

  pushRange(source: GapBuffer, from: number, to: number): void {
    if (this.length + to - from > this.chars.length) this.#grow(to - from);
    const chars = this.chars, { data, gapStart, gapSize } = source;
    let length = this.length;
    for (let index = from; index < to; index++) {
      const code = data[index < gapStart ? index : index + gapSize]!;
      chars[length++] = code < 128 ? code : source.charAt(index);
    }
    this.length = length;
  }

  clear(): void {
    this.length = 0;
    if (this.chars.length > 256 * INITIAL_CAPACITY) this.chars = new Uint32Array(INITIAL_CAPACITY);
  }

  #grow(count: number): void {
    const larger = new Uint32Array(2 * this.length + count);
    larger.set(this.chars);
    this.chars = larger;
  }
}
