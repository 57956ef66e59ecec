/** Moving by lines, and counting them. */
import { type Buffer, type BufferText, type ChangeWatch, currentBuffer } from "./buffer.ts";

const NEWLINE = 10;
/** The characters between two checkpoints of a `LineIndex`. */
const STRIDE = 2048;

/** How many of the lines asked for the last scan could not pass. */
let shortfall = 0;

/** The start of the line `count` lines from that of `position`, or the accessible end that comes first. */
export function lineStartAfter(buffer: Buffer, position: number, count: number): number {
  if (count > 0) {
    for (shortfall = count; shortfall > 0; shortfall--) {
      position = buffer.lineEnd(position) + 1;
      if (position > buffer.zv) return buffer.zv;
    }
    return position;
  }
  position = buffer.lineStart(position);
  for (shortfall = 0 - count; shortfall > 0 && position > buffer.begv; shortfall--) {
    position = buffer.lineStart(position - 1);
  }
  return position;
}

/** The end of the line `count` lines from that of `position`, or the accessible end that comes first. */
export function lineEndAfter(buffer: Buffer, position: number, count: number): number {
  if (count === 0) return buffer.lineEnd(position);
  const start = lineStartAfter(buffer, position, count);
  return shortfall > 0 ? start : buffer.lineEnd(start);
}

/** `forward-line`: returns the number of lines left to move, negative when going back. */
export function forwardLine(count: number, buffer: Buffer = currentBuffer()): number {
  const from = buffer.point, to = buffer.point = lineStartAfter(buffer, from, count);
  if (count <= 0) return 0 - shortfall;
  // An unfinished last line counts as passed.
  return shortfall > 0 && to > from && buffer.charAt(to - 1) !== NEWLINE ? shortfall - 1 : shortfall;
}

/** The number of newlines before evenly spaced checkpoints, and before the place last asked about. */
class LineIndex {
  readonly #watch: ChangeWatch;
  readonly #checkpoints: number[] = [0];
  #lastIndex = 0;
  #lastCount = 0;

  constructor(readonly text: BufferText) {
    this.#watch = text.watch();
  }

  newlinesBefore(index: number): number {
    const chars = this.text.chars, checkpoints = this.#checkpoints, changed = this.#watch.take() - 1;
    if (changed < (checkpoints.length - 1) * STRIDE) checkpoints.length = Math.floor(changed / STRIDE) + 1;
    if (changed < this.#lastIndex) this.#lastIndex = this.#lastCount = 0;
    const slot = Math.floor(index / STRIDE);
    for (let known = checkpoints.length - 1; known < slot; known++) {
      checkpoints.push(checkpoints[known]! + chars.count(NEWLINE, known * STRIDE, (known + 1) * STRIDE));
    }
    const resumes = this.#lastIndex <= index && this.#lastIndex > slot * STRIDE;
    this.#lastCount = resumes
      ? this.#lastCount + chars.count(NEWLINE, this.#lastIndex, index)
      : checkpoints[slot]! + chars.count(NEWLINE, slot * STRIDE, index);
    this.#lastIndex = index;
    return this.#lastCount;
  }
}

const indexes = new WeakMap<BufferText, LineIndex>();

/** The number of newlines in a valid range. */
export function countNewlines({ text }: Buffer, from: number, to: number): number {
  if (to - from <= STRIDE) return text.chars.count(NEWLINE, from - 1, to - 1);
  let index = indexes.get(text);
  if (index === undefined) indexes.set(text, index = new LineIndex(text));
  const before = from === 1 ? 0 : index.newlinesBefore(from - 1);
  return index.newlinesBefore(to - 1) - before;
}

/** The number of the line that holds a valid position, counted from the start of the text or of the narrowing. */
export function lineNumberAt(buffer: Buffer, position: number, absolute = false): number {
  return 1 +
    (absolute
      ? countNewlines(buffer, 1, position)
      : countNewlines(buffer, buffer.begv, buffer.clip(position)));
}
