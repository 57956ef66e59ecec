/** Finding rows: the one that holds a position, those around it, and those that a window shows. */
import { type Buffer, currentBuffer } from "../editor/buffer.ts";
import { withBuffer } from "../editor/excursions.ts";
import type { Window } from "../editor/window.ts";
import { checkpoints } from "./checkpoints.ts";
import { skipPlainRows } from "./plain-rows.ts";
import { type Row, RowReader } from "./rows.ts";
import { Settings } from "./settings.ts";
import { shownLineStart } from "./stream.ts";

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
    const reader = this.#reader!, row = reader.next(), upcoming = reader.upcoming;
    if (this.#remembers && reader.resumable && upcoming !== null) {
      checkpoints.add(upcoming.line, upcoming.index, upcoming.start, upcoming.offset);
    }
    return row;
  }

  /** Positions the cursor at or before row number `index` of a line. */
  #seek(line: number, index: number): void {
    this.#reader = checkpoints.resume(this.settings, line, this.#remembers ? index : 0);
  }

  /** Positions the cursor at or before the first row that shows `position`. */
  #approach(position: number): void {
    this.#remembers = checkpoints.validate(this.settings);
    const known = this.#remembers && checkpoints.line <= position ? checkpoints.lastStart : 0;
    const limit = known === 0 ? this.buffer.begv : Math.min(known, position);
    const found = shownLineStart(this.settings, position, limit),
      line = known > 0 && found === limit ? checkpoints.line : found;
    this.#seek(line, checkpoints.countUpTo(line, position));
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
    this.#seek(row.line, index);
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
export function moveVertically(window: Window, count: number, column: number | null): number {
  const skipped = count > 0 ? skipPlainRows(window, currentBuffer(), count) : 0;
  if (skipped === count && count > 0 && column === null) return count;
  return skipped + moveByLayout(new Layout(window), count - skipped, column);
}

function moveByLayout(layout: Layout, count: number, column: number | null): number {
  const { buffer, settings } = layout, origin = buffer.point;
  let row = layout.rowShowing(origin), moved: number;
  // Rows of strings before a line's first character go with that character.
  if (count < 0 && row.index > 0 && row.start === row.line && !row.resumesReplacement) {
    row = layout.above(row, row.index)[0];
  }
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
  if (column !== null) {
    buffer.goTo(Math.max(row.positionAt(column + settings.hscroll), count > 0 ? row.entry : 0));
  } else if (count >= 0) buffer.goTo(row.entry);
  else buffer.goTo(row.start === buffer.begv ? row.positionAt(0) : row.start);
  return moved;
}
