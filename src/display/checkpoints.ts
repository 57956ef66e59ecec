/** Rows of one wrapped line at which reading can resume, so that a long line is laid out only once. */
import type { BufferText } from "../editor/buffer.ts";
import { overlaysTouching } from "../editor/overlay.ts";
import { invisibilitySpec } from "../editor/text-properties.ts";
import { equal } from "../runtime/equality.ts";
import { intern } from "../runtime/symbols.ts";
import type { Value } from "../runtime/values.ts";
import { RowReader } from "./rows.ts";
import type { Settings } from "./settings.ts";

class Checkpoints {
  /** The start of the line. */
  line = 0;
  /** For each of the line's rows from the second on, its start and the columns before it. */
  readonly #starts: number[] = [];
  readonly #offsets: number[] = [];
  #count = 0;
  /** What the rows depend on. */
  #text: BufferText | null = null;
  #tick = 0;
  #begv = 0;
  #zv = 0;
  #shape = 0;
  #linePrefix: Value = null;
  #wrapPrefix: Value = null;
  /** A copy of the buffer's invisibility spec. */
  #hidden: Value = null;

  /** The start of the last row known; 0 when there is none. */
  get lastStart(): number {
    return this.#count === 0 ? 0 : this.#starts[this.#count - 1]!;
  }

  get lastIndex(): number {
    return this.#count;
  }

  get lastOffset(): number {
    return this.#count === 0 ? 0 : this.#offsets[this.#count - 1]!;
  }

  /** Forgets the rows unless they hold under `settings`; says whether any rows may be kept. */
  validate(settings: Settings): boolean {
    if (!settings.wrapsPlainly) return false;
    const { buffer, shape, linePrefix, wrapPrefix } = settings, { text, begv, zv } = buffer;
    const same = text.tick === this.#tick && begv === this.#begv && zv === this.#zv &&
      shape === this.#shape && linePrefix === this.#linePrefix && wrapPrefix === this.#wrapPrefix &&
      (text.properties === null || equal(invisibilitySpec.value, this.#hidden));
    if (!same || text !== this.#text) {
      this.#text = text;
      [this.#tick, this.#begv, this.#zv, this.#shape] = [text.tick, begv, zv, shape];
      [this.#linePrefix, this.#wrapPrefix] = [linePrefix, wrapPrefix];
      this.#hidden = text.properties && intern("copy-tree").call(invisibilitySpec.value);
      this.#count = 0;
    } else if (
      this.#count > 0 && buffer.overlays !== null &&
      overlaysTouching(buffer, this.line, this.lastStart).length > 0
    ) {
      this.#count = 0;
    }
    return true;
  }

  /** Notes row number `index` of a line, if it is the next one. */
  add(line: number, index: number, start: number, offset: number): void {
    if (line !== this.line) this.#count = 0;
    this.line = line;
    if (index <= this.#count) return;
    // A row at which reading cannot resume is entered as a copy of the one before.
    while (this.#count < index - 1) this.#append(this.lastStart || line, this.lastOffset);
    this.#append(start, offset);
  }

  #append(start: number, offset: number): void {
    this.#starts[this.#count] = start;
    this.#offsets[this.#count++] = offset;
  }

  /** How many of the rows noted for `line` start at or before `position`. */
  countUpTo(line: number, position: number): number {
    let low = 0, high = line === this.line ? this.#count : 0;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#starts[middle]! <= position) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** A reader from row number `index` of `line`, or from the nearest earlier one that is known. */
  resume(settings: Settings, line: number, index: number): RowReader {
    const start = line === this.line ? this.#starts[Math.min(index, this.#count) - 1] ?? line : line;
    if (start === line) return new RowReader(settings, line);
    const first = this.countUpTo(line, start - 1);
    return new RowReader(settings, start, line, first + 1, this.#offsets[first]!);
  }
}

export const checkpoints: Checkpoints = new Checkpoints();
