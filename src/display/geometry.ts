/** Between positions and the cells of a window's text area. */
import { Cons, list, type Value } from "../runtime/values.ts";
import { findCell, type Layout } from "./layout.ts";

/** The `(X Y)` at which a window shows a position; nil when it is above or below the window. */
export function placeOf(layout: Layout, position: number): Value {
  const { buffer, settings } = layout;
  if (position < buffer.begv || position > buffer.zv) return null;
  const cell = findCell(layout.rows(), position);
  return cell && list(cell.x - settings.hscroll + settings.gutter, cell.y);
}

/** The column of point in its row, from the left edge of the text area; null in text that is cut off. */
export function columnOfPoint(layout: Layout): number | null {
  const { point } = layout.buffer, row = layout.rowShowing(point);
  return row.truncated && point > row.cutAt
    ? null
    : (row.columnOf(point) ?? row.width) - layout.settings.hscroll;
}

/** What a cell shows: `(POSITION STRING (COLUMN . ROW) DX DY)`. DX and DY say how far past the text it is. */
export function targetAt(layout: Layout, x: number, y: number): Value {
  const { buffer, window, settings: { hscroll, gutter } } = layout;
  const rows = layout.rows(buffer.clip(window.start), y + 1),
    row = rows.at(-1)!,
    below = y - (rows.length - 1);
  const column = Math.max(0, x - gutter) + hscroll, sought = below > 0 ? Infinity : column;
  const { string, index } = row.glyphAt(sought);
  const isPastText = row.isLast && sought > row.width;
  return list(
    row.positionAt(sought),
    string && new Cons(string, index),
    new Cons(isPastText ? Math.max(row.width - hscroll + gutter, x - 1) : Math.max(0, x), rows.length - 1),
    Math.max(0, column - row.width),
    below,
  );
}

/** The `(COLUMNS . ROWS)` of a range, in rows of at most `columns`, or else of the window's width. */
export function measureText(
  layout: Layout,
  from: number,
  to: number,
  columns: number | null,
  maxRows: number,
): Cons {
  const { buffer, settings } = layout, end = buffer.clip(to);
  if (columns !== null) settings.width = Math.max(2, columns + 1);
  settings.hscroll = 0;
  let row = layout.rowAt(buffer.clip(from));
  const indent = from > row.start ? row.columnOf(from) ?? 0 : 0;
  let width = 0, height = 0;
  for (; height < maxRows; row = layout.next()!) {
    const x = end < row.end || row.isLast ? row.columnOf(end) ?? row.width : null;
    width = Math.max(width, x === null ? row.width : height === 0 ? x - indent : x);
    if (x === null || x > 0) height++;
    if (x !== null) break;
  }
  return new Cons(width + settings.gutter, height);
}
