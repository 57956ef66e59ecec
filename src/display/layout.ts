/** Finding rows: the one that holds a position, those around it, and those that a window shows. */
import { type Buffer, type BufferText, currentBuffer } from "../editor/buffer.ts";
import { withBuffer } from "../editor/excursions.ts";
import { overlaysTouching } from "../editor/overlay.ts";
import type { Window } from "../editor/window.ts";
import { type Row, RowReader } from "./rows.ts";
import { Settings } from "./settings.ts";
import { shownLineStart } from "./stream.ts";

/** Rows of one wrapped line at which reading can resume, so that a long line is laid out only once. */
class Checkpoints {
  line = 0;
  readonly starts: number[] = [];
  readonly indices: number[] = [];
  readonly offsets: number[] = [];
  #owner = 0;
  #conditions: number[] = [];

  /** Forgets the rows unless they hold under `settings`; says whether any rows may be kept. */
  validate(settings: Settings): boolean {
    const { buffer, width, tabWidth, wordWrap, ctlArrow } = settings;
    if (
      settings.truncate ||
      (settings.table ?? settings.selective ?? settings.linePrefix ?? settings.wrapPrefix) !== null
    ) {
      return false;
    }
    const conditions = [
      buffer.text.tick,
      buffer.begv,
      buffer.zv,
      width,
      tabWidth,
      +wordWrap,
      +ctlArrow,
      +settings.drawn,
      +settings.wrapsByCategory,
    ];
    if (
      owners.get(buffer.text) !== this.#owner || conditions.some((value, n) => value !== this.#conditions[n])
    ) {
      owners.set(buffer.text, ++this.#owner);
      this.#conditions = conditions;
      this.reset(0);
    }
    const last = this.starts.at(-1);
    if (
      last !== undefined && buffer.overlays !== null && overlaysTouching(buffer, this.line, last).length > 0
    ) {
      this.reset(0);
    }
    return true;
  }

  reset(line: number): void {
    this.line = line;
    this.starts.length = this.indices.length = this.offsets.length = 0;
  }

  add({ line, start, index, offset }: Row): void {
    if (line !== this.line) this.reset(line);
    if (index <= (this.indices.at(-1) ?? 0)) return;
    this.starts.push(start);
    this.indices.push(index);
    this.offsets.push(offset);
  }

  /** A reader from the last row of `line` whose entry in `keys` is at most `key`. */
  resume(settings: Settings, line: number, keys: number[], key: number): RowReader {
    let low = 0, high = line === this.line ? keys.length : 0;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (keys[middle]! <= key) low = middle + 1;
      else high = middle;
    }
    if (low-- === 0) return new RowReader(settings, line);
    return new RowReader(settings, this.starts[low]!, line, this.indices[low]!, this.offsets[low]!);
  }
}

/** Tells whose text the checkpoints are for, without keeping it alive. */
const owners = new WeakMap<BufferText, number>();
const checkpoints = new Checkpoints();

/** A place on the screen. */
export interface Cell {
  readonly row: Row;
  /** The row's number among those searched. */
  readonly y: number;
  /** Columns from the start of the row's text, before horizontal scrolling. */
  readonly x: number;
}

/** The current buffer as a window would lay it out. It is a cursor: `next` follows the last row found. */
export class Layout {
  readonly settings: Settings;
  readonly buffer: Buffer = currentBuffer();
  #reader: RowReader | null = null;
  #remembers = false;

  constructor(readonly window: Window) {
    this.settings = new Settings(window, this.buffer);
  }

  /** Runs `body` on the layout of a live window's own buffer. */
  static of<T>(window: Window, body: (layout: Layout) => T): T {
    return withBuffer(window.buffer!, () => body(new Layout(window)));
  }

  next(): Row | null {
    const reader = this.#reader!, row = reader.next();
    if (this.#remembers && reader.resumable && reader.upcoming !== null) checkpoints.add(reader.upcoming);
    return row;
  }

  /** The start of the row that `next` would return. */
  get nextStart(): number | null {
    return this.#reader!.upcoming?.start ?? null;
  }

  #seek(line: number, keys: number[], key: number): void {
    const settings = this.settings;
    this.#reader = this.#remembers
      ? checkpoints.resume(settings, line, keys, key)
      : new RowReader(settings, line);
  }

  /** Positions the cursor at or before the first row that shows `position`. */
  #approach(position: number): void {
    const settings = this.settings;
    this.#remembers = checkpoints.validate(settings);
    const known = this.#remembers && checkpoints.line <= position ? checkpoints.starts.at(-1) : undefined;
    const limit = known === undefined ? this.buffer.begv : Math.min(known, position);
    const line = shownLineStart(settings, position, limit);
    this.#seek(known !== undefined && line === limit ? checkpoints.line : line, checkpoints.starts, position);
  }

  /** The last row that starts at or before an accessible position. */
  rowAt(position: number): Row {
    this.#approach(position);
    let row = this.next()!;
    while (row.end <= position && !row.isLast) row = this.next()!;
    return row;
  }

  /** The row in which point is shown at a position: for replaced text, the first of those that it takes. */
  rowShowing(position: number): Row {
    this.#approach(position);
    let row = this.next()!;
    while (row.end <= position && !row.isLast && (row.end < position || !row.beginsReplacement(position))) {
      row = this.next()!;
    }
    return row;
  }

  /** The row `count` rows above `row`, or the first one; and how far up it is. */
  above(row: Row, count: number): [Row, number] {
    let left = count;
    while (left > row.index && row.line > this.buffer.begv) {
      left -= row.index + 1;
      row = this.rowAt(row.line - 1);
    }
    const index = Math.max(0, row.index - left), moved = count - left + row.index - index;
    this.#remembers = checkpoints.validate(this.settings);
    this.#seek(row.line, checkpoints.indices, index);
    do row = this.next()!; while (row.index < index && !row.isLast);
    return [row, moved];
  }

  /** The row `count` rows from `row`, the last one found, as far as there are any; and how far it is. */
  move(row: Row, count: number): [Row, number] {
    if (count < 0) {
      const [found, moved] = this.above(row, -count);
      return [found, -moved || 0];
    }
    let moved = 0;
    for (; moved < count && !row.isLast; moved++) row = this.next()!;
    return [row, moved];
  }

  /** The first row of a window that starts at `start`, which need not be the start of a row. */
  topRow(start: number): Row {
    this.#approach(start);
    let row = this.next()!;
    while (row.start < start && row.end <= start && !row.isLast) row = this.next()!;
    if (row.start === start) return row;
    this.#remembers = false;
    const offset = row.offset + (row.columnOf(start) ?? 0);
    this.#reader = new RowReader(
      this.settings,
      start,
      row.line,
      row.index,
      this.settings.truncate ? 0 : offset,
    );
    return this.next()!;
  }

  /** Up to `count` rows from `start` on; by default those of the window. */
  rows(start: number = this.buffer.clip(this.window.start), count: number = this.window.bodyHeight): Row[] {
    const rows = [this.topRow(start)];
    while (rows.length < count && !rows.at(-1)!.isLast) rows.push(this.next()!);
    return rows;
  }
}

/** Where `position` is in consecutive rows; null when it is outside them. */
export function findCell(rows: Row[], position: number): Cell | null {
  if (position < rows[0]!.start) return null;
  for (const [y, row] of rows.entries()) {
    const x = row.columnOf(position);
    if (x !== null) return { row, y, x };
  }
  return null;
}

/** 1 when moving to the end of a last row passes text that is cut off, which counts as a step. */
function stepPastCut(row: Row, origin: number): number {
  return row.truncated && origin < row.end && row.cutAt + Number(row.cutInBlank) < row.end ? 1 : 0;
}

/** `vertical-motion`: moves point, and returns the number of rows that it moved. */
export function moveVertically(layout: Layout, count: number, column: number | null): number {
  const { buffer, settings } = layout, origin = buffer.point;
  let row = layout.rowShowing(origin), moved: number;
  if (count > 0 && column === null && buffer.text.properties === null && buffer.overlays === null) {
    // The target row need not be laid out: its start is the end of the one before.
    [row, moved] = layout.move(row, count - 1);
    buffer.goTo(row.end);
    return moved + (row.isLast ? stepPastCut(row, origin) : 1);
  }
  // Rows of strings before a line's first character go with that character.
  if (count < 0 && row.index > 0 && row.start === row.line) row = layout.above(row, row.index)[0];
  [row, moved] = layout.move(row, count);
  // Point cannot rest in a row that shows nothing but the middle of a string.
  for (; count > 0 && row.resumesString && row.end === row.start && !row.isLast; moved++) {
    row = layout.next()!;
  }
  for (; count < 0 && row.start >= origin && (row.index > 0 || row.line > buffer.begv); moved--) {
    row = layout.above(row, 1)[0];
  }
  if (count > 0 && moved < count) {
    buffer.goTo(row.end);
    return moved + stepPastCut(row, origin);
  }
  if (column !== null) buffer.goTo(row.positionAt(column + settings.hscroll));
  else if (count >= 0) buffer.goTo(row.entry);
  else buffer.goTo(row.start === buffer.begv ? row.positionAt(0) : row.start);
  return moved;
}
