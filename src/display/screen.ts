/** The frame's rows, as a terminal would show them. */
import { defvar, variable } from "../runtime/define.ts";
import { listToArray } from "../runtime/lists.ts";
import { charToText, concatStrings, LispString, str } from "../runtime/strings.ts";
import { getProperty, intern } from "../runtime/symbols.ts";
import { list, Sym, t, type Value } from "../runtime/values.ts";
import { findValue } from "../runtime/variables.ts";
import type { Buffer } from "../editor/buffer.ts";
import { fillColumn } from "../editor/buffer-list.ts";
import { Marker } from "../editor/marker.ts";
import { putTextProperty } from "../editor/property-changes.ts";
import { textProperty } from "../editor/text-properties.ts";
import { frame, type LineName } from "../editor/window.ts";
import { displaySymbol, Kind, minWidthIn, Origin, Slot, slotChar } from "./glyphs.ts";
import { Cells } from "./cells.ts";
import { findCell, Layout } from "./layout.ts";
import { formatModeLine } from "./mode-line.ts";
import { redisplay, withEchoArea, withWindow } from "./redisplay.ts";
import { Ending, type Row, RowReader } from "./rows.ts";
import { autoHscroll } from "./scrolling.ts";
import { bufferOption, lineNumbers, type Settings, shownLineNumber } from "./settings.ts";
import { visibleFrom } from "./stream.ts";

const fontLockDefaults = variable("font-lock-defaults");
const fontLockKeywords = variable("font-lock-keywords");

const arrowVariables = defvar(
  "overlay-arrow-variable-list",
  list(intern("overlay-arrow-position")),
  "Variables whose markers say where to show an arrow.",
);
defvar("overlay-arrow-position", null, "A marker at the start of the line that gets an arrow.");
const arrowString = defvar("overlay-arrow-string", str("=>"), "The arrow that covers the start of a line.");
const currentAbsolute = defvar(
  "display-line-numbers-current-absolute",
  t,
  "Non-nil shows the true number of point's line among relative ones.",
);
const indicatorShown = bufferOption(
  "display-fill-column-indicator",
  null,
  "Non-nil marks the fill column.",
);
const indicatorColumn = bufferOption(
  "display-fill-column-indicator-column",
  t,
  "The column to mark; t means `fill-column'.",
);
const indicatorChar = bufferOption(
  "display-fill-column-indicator-character",
  null,
  "The character that marks the fill column.",
);
const showTrailing = bufferOption(
  "show-trailing-whitespace",
  null,
  "Non-nil marks the blanks that end lines.",
);
const compactModeLine = defvar("mode-line-compact", null, "Non-nil squeezes spaces; `long' only to fit.");

function arrowAt(row: Row, buffer: Buffer): Value {
  for (const name of listToArray(arrowVariables.value)) {
    const marker = name instanceof Sym ? findValue(name) : null;
    if (marker instanceof Marker && marker.buffer === buffer && marker.position === row.start) {
      return getProperty(name as Sym, arrowString.symbol) ?? arrowString.value;
    }
  }
  return null;
}

/** Gives a face to the blanks that end a line, unless point is after them. */
function markTrailingBlanks(cells: Cells, row: Row, { buffer, window }: Settings): void {
  const end = row.glyphs.at(-1)!.position, { hscroll } = row;
  let start = end;
  while (start > row.start && [32, 9].includes(buffer.charAt(start - 1))) start--;
  if (start === end || window.point === end) return;
  cells.faces.fill(
    intern("trailing-whitespace"),
    Math.max(0, row.columnOf(start)! - hscroll),
    Math.max(0, row.width - hscroll),
  );
}

function drawText(row: Row, settings: Settings, pastEnd: boolean): Cells {
  const { width, buffer } = settings, { hscroll } = row, cells = new Cells(width);
  cells.draw(row.glyphs, -hscroll, buffer);
  if (pastEnd) return cells;
  if (showTrailing.isSet && row.ending <= Ending.End) markTrailingBlanks(cells, row, settings);
  const used = row.width - hscroll, cut = slotChar(settings, Slot.Truncation, "$");
  const column = indicatorColumn.value === t ? fillColumn.value : indicatorColumn.value;
  if (indicatorShown.isSet && typeof column === "number" && typeof indicatorChar.value === "number") {
    const face = intern("fill-column-indicator");
    if (column >= row.offset + row.width && !row.isLast) {
      cells.put(column - row.offset - hscroll, charToText(indicatorChar.value), face);
    }
  }
  if (
    row.ending === Ending.Continued ||
    (row.marksCut && settings.window !== frame.minibuffer)
  ) {
    const mark = row.truncated ? cut : slotChar(settings, Slot.Wrap, "\\");
    for (let x = Math.max(0, Math.min(used, width - 1)); x < width; x++) cells.put(x, mark, null);
  }
  if (row.scrolled && settings.gutter === 0) {
    cells.write(0, cells.texts[1] === "" ? cut + cut : cut, null);
  }
  const arrow = arrowAt(row, buffer);
  if (arrow instanceof LispString) cells.drawString(arrow, settings, null);
  return cells;
}

function drawMargin(row: Row, kind: Kind, width: number, settings: Settings): Cells {
  const cells = new Cells(width);
  const strings = row.glyphs.filter((glyph) => glyph.kind === kind).map((glyph) => glyph.detail);
  cells.drawString(concatStrings(strings.filter((string) => string instanceof LispString)), settings, null);
  return cells;
}

/** What the gutter shows beside a row, and whether that row is on point's line. */
type RowNumber = [label: string, current: boolean];

function numberRows(rows: Row[], { window, buffer, settings }: Layout): RowNumber[] {
  const style = lineNumbers.value instanceof Sym ? lineNumbers.value.name : "",
    top = rows[0]!.start,
    base = shownLineNumber(buffer, top);
  const lineOf = (position: number): number => base + buffer.text.chars.count(10, top - 1, position - 1);
  const pointLine = lineOf(Math.max(top, window.point)), pointY = findCell(rows, window.point)?.y ?? 0;
  return rows.map((row, y) => {
    const line = lineOf(y === 0 ? visibleFrom(settings, top) : row.start),
      distance = Math.abs(style === "visual" ? y - pointY : line - pointLine);
    const absolute = (style !== "relative" && style !== "visual") ||
      (distance === 0 && currentAbsolute.isSet);
    const blank = (row.index > 0 && style !== "visual") ||
      row.start === buffer.zv;
    return [blank ? "" : String(absolute ? line : distance), distance === 0];
  });
}

function drawGutter(number: RowNumber | undefined, row: Row, settings: Settings): Cells {
  const cells = new Cells(settings.gutter), [label, current] = number ?? ["", false];
  cells.write(
    0,
    `${label.padStart(settings.gutter - 1)} `,
    intern(current ? "line-number-current-line" : "line-number"),
  );
  if (row.scrolled && number !== undefined) cells.put(0, slotChar(settings, Slot.Truncation, "$"), null);
  return cells;
}

/** The text with single spaces, and without the padding that `display` properties ask for. */
function squeezeSpaces(text: LispString): LispString {
  const kept: LispString[] = [];
  for (let index = 0; index < text.length; index++) {
    const repeated = index > 0 && text.charAt(index) === 32 && text.charAt(index - 1) === 32;
    if (repeated) continue;
    const piece = text.slice(index, index + 1);
    if (minWidthIn(textProperty(piece, 0, displaySymbol)) !== null) {
      putTextProperty(piece, 0, 1, displaySymbol, null);
    }
    kept.push(piece);
  }
  return concatStrings(kept);
}

export function drawStatusLine(line: LineName, settings: Settings): Cells {
  const { window } = settings, width = window.width - window.dividerWidth;
  const face = intern(line === "mode-line" && window !== frame.selected ? "mode-line-inactive" : line);
  const format = (onScreen: boolean): LispString =>
    withWindow(window, () => formatModeLine(window.lineFormat(line), window, onScreen));
  const compact = line === "mode-line" ? compactModeLine.value : null;
  let text = format(compact === null);
  if (compact !== null && (compact !== intern("long") || text.length > width)) text = squeezeSpaces(text);
  const cells = new Cells(width, face);
  cells.drawString(text, settings, face, window.leftMargin);
  return cells;
}

/** The part of a buffer that a window shows in one row of the frame. */
export interface RowSpan {
  readonly buffer: Buffer;
  /** The frame column at which the window starts. */
  readonly column: number;
  readonly start: number;
  readonly end: number;
}

export interface ScreenRow {
  /** As wide as the frame, with `face` properties. */
  readonly text: LispString;
  readonly spans: RowSpan[];
}

/** A window's rows. If only point's line scrolls sideways, the others are laid out at the least scroll. */
function rowsToDraw(layout: Layout): Row[] {
  const { window, settings } = layout, rows = layout.rows();
  if (autoHscroll.value !== intern("current-line") || settings.hscroll <= window.minHscroll) return rows;
  const current = findCell(rows, window.point)?.y;
  settings.hscroll = window.minHscroll;
  return layout.rows().map((row, y) => y === current ? rows[y]! : row);
}

/** What is shown below the end of the text: nothing but a line prefix. */
function rowPastEnd(settings: Settings): Row {
  const row = new RowReader(settings, settings.buffer.zv).next()!;
  row.glyphs.splice(0, Infinity, ...row.glyphs.filter((glyph) => glyph.origin === Origin.Prefix));
  return row;
}

class Canvas {
  readonly lines: Cells[] = Array.from({ length: frame.height }, () => new Cells(frame.width));
  readonly spans: RowSpan[][] = this.lines.map(() => []);

  drawWindow(layout: Layout): void {
    const { window, settings } = layout, { left, top, height } = window;
    settings.drawn = true;
    this.#drawBody(layout);
    const drawLine = (line: LineName, y: number): void => {
      if (window.lineHeight(line) > 0) this.lines[top + y]!.paste(left, drawStatusLine(line, settings));
    };
    drawLine("tab-line", 0);
    drawLine("header-line", window.headHeight - 1);
    drawLine("mode-line", height - 1);
    const border = slotChar(settings, Slot.Border, "|");
    for (const line of window.dividerWidth > 0 ? this.lines.slice(top, top + height) : []) {
      line.put(left + window.width - 1, border, intern("vertical-border"));
    }
  }

  #drawBody(layout: Layout): void {
    const { window, settings, buffer } = layout, { left, leftMargin, rightMargin, bodyHeight } = window;
    const rows = rowsToDraw(layout), numbers = settings.gutter > 0 ? numberRows(rows, layout) : [];
    const gutterLeft = left + leftMargin,
      textLeft = gutterLeft + settings.gutter,
      filler = rowPastEnd(settings);
    for (let n = 0, y = window.top + window.headHeight; n < bodyHeight; n++, y++) {
      const row = rows[n] ?? filler, line = this.lines[y]!;
      line.paste(left, drawMargin(row, Kind.LeftMargin, leftMargin, settings));
      if (settings.gutter > 0) line.paste(gutterLeft, drawGutter(numbers[n], row, settings));
      line.paste(textLeft, drawText(row, settings, row === filler));
      line.paste(textLeft + settings.width, drawMargin(row, Kind.RightMargin, rightMargin, settings));
      if (row === filler || window === frame.minibuffer) continue;
      this.spans[y]!.push({ buffer, column: left, start: row.start, end: row.end });
    }
  }
}

/** Fontifies what a window shows, which `font-lock-mode` does not do in a batch run. */
function fontifyView(layout: Layout): void {
  if (!fontLockDefaults.isSet && !fontLockKeywords.isSet) return;
  // Fontifying may hide text, which brings more into view.
  for (let done = layout.buffer.clip(layout.window.start);;) {
    const end = layout.rows().at(-1)!.end;
    if (end <= done) return;
    intern("font-lock-ensure").call(done, end);
    done = end;
  }
}

/** Redisplays, and returns the frame's rows from the top down. */
export function frameRows(): ScreenRow[] {
  redisplay();
  for (const window of frame.root.leaves()) Layout.of(window, fontifyView);
  const canvas = new Canvas();
  for (const window of frame.root.leaves()) Layout.of(window, (layout) => canvas.drawWindow(layout));
  withEchoArea((layout) => canvas.drawWindow(layout));
  return canvas.lines.map((cells, y) => ({ text: cells.toLisp(), spans: canvas.spans[y]! }));
}
