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
import {
  displaySymbol,
  faceSymbol,
  type Glyph,
  GlyphWriter,
  Kind,
  minWidthIn,
  Origin,
  Slot,
  slotChar,
} from "./glyphs.ts";
import { findCell, Layout } from "./layout.ts";
import { formatModeLine } from "./mode-line.ts";
import { redisplay, withEchoArea, withWindow } from "./redisplay.ts";
import { Ending, Placer, type Row, RowReader } from "./rows.ts";
import { lineNumbers, type Settings, shownLineNumber } from "./settings.ts";

const fontLockDefaults = variable("font-lock-defaults");
const fontLockKeywords = variable("font-lock-keywords");
const perBuffer = { local: "when-set" } as const;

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
const indicatorShown = defvar(
  "display-fill-column-indicator",
  null,
  "Non-nil marks the fill column.",
  perBuffer,
);
const indicatorColumn = defvar(
  "display-fill-column-indicator-column",
  t,
  "The column to mark; t means `fill-column'.",
  perBuffer,
);
const indicatorChar = defvar(
  "display-fill-column-indicator-character",
  null,
  "The character that marks the fill column.",
  perBuffer,
);
const showTrailing = defvar(
  "show-trailing-whitespace",
  null,
  "Non-nil marks the blanks that end lines.",
  perBuffer,
);
const compactModeLine = defvar("mode-line-compact", null, "Non-nil squeezes spaces; `long' only to fit.");

/** One row of character cells. The second cell of a wide character is empty. */
class Cells {
  readonly texts: string[];
  readonly faces: Value[];

  constructor(readonly width: number, face: Value = null) {
    this.texts = new Array<string>(width).fill(" ");
    this.faces = new Array<Value>(width).fill(face);
  }

  put(x: number, text: string, face: Value, width = 1): void {
    if (width === 0) {
      const base = this.texts[x - 1] === "" ? x - 2 : x - 1;
      if (base >= 0 && base < this.width) this.texts[base] += text;
      return;
    }
    if (x < 0 || x + width > this.width) return;
    if (this.texts[x] === "") this.texts[x - 1] = " ";
    if (this.texts[x + width] === "") this.texts[x + width] = " ";
    this.texts.fill("", x, x + width)[x] = text;
    this.faces.fill(face, x, x + width);
  }

  write(x: number, text: string, face: Value): void {
    for (const char of text) this.put(x++, char, face);
  }

  /** Draws placed glyphs, moved right by `shift` columns. */
  draw(glyphs: Glyph[], shift: number, buffer: Buffer): void {
    for (const { kind, x, width, text, face, position } of glyphs) {
      if (kind === Kind.Char) this.put(x + shift, text, face, width);
      else {
        for (let n = Math.max(0, -x - shift); n < Math.min(width, this.width - x - shift); n++) {
          this.put(x + shift + n, kind === Kind.Run ? charToText(buffer.charAt(position + n)) : " ", face);
        }
      }
    }
  }

  /** Draws a string on one line from the first cell on; `alignment` is the column that counts as 0. */
  drawString(string: LispString, settings: Settings, face: Value, alignment = 0): number {
    const writer = Object.assign(new GlyphWriter(settings), { singleLine: true, face });
    const placer = Object.assign(new Placer(settings), { alignment });
    writer.addString(string);
    for (const glyph of writer.glyphs) {
      placer.place(glyph);
      placer.x += glyph.width;
    }
    this.draw(writer.glyphs, 0, settings.buffer);
    return placer.x;
  }

  paste(x: number, cells: Cells): void {
    for (let n = 0; n < cells.width && x + n < this.width; n++) {
      this.texts[x + n] = cells.texts[n]!;
      this.faces[x + n] = cells.faces[n]!;
    }
  }

  toLisp(): LispString {
    const pieces: LispString[] = [];
    for (let from = 0, to = 1; from < this.width; from = to++) {
      const face = this.faces[from]!;
      while (to < this.width && this.faces[to] === face) to++;
      const piece = str(this.texts.slice(from, to).join(""));
      if (face !== null) putTextProperty(piece, 0, piece.length, faceSymbol, face);
      pieces.push(piece);
    }
    return concatStrings(pieces);
  }
}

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
function markTrailingBlanks(cells: Cells, row: Row, { buffer, hscroll, window }: Settings): void {
  const end = row.glyphs.at(-1)!.position;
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
    (row.truncated && !row.cutInBlank && settings.window !== frame.minibuffer)
  ) {
    const mark = row.truncated ? cut : slotChar(settings, Slot.Wrap, "\\");
    for (let x = Math.max(0, Math.min(used, width - 1)); x < width; x++) cells.put(x, mark, null);
  }
  if (settings.hscroll > 0 && settings.gutter === 0) {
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

/** What the gutter shows beside each row, and whether that row is on point's line. */
function numberRows(rows: Row[], { window, buffer }: Layout): [label: string, current: boolean][] {
  const style = (lineNumbers.value as Sym).name, top = rows[0]!.start, base = shownLineNumber(buffer, top);
  const lineOf = (position: number): number => base + buffer.text.chars.count(10, top - 1, position - 1);
  const pointLine = lineOf(Math.max(top, window.point)), pointY = findCell(rows, window.point)?.y ?? 0;
  return rows.map((row, y) => {
    const line = lineOf(row.start), distance = Math.abs(style === "visual" ? y - pointY : line - pointLine);
    const absolute = (style !== "relative" && style !== "visual") ||
      (distance === 0 && currentAbsolute.isSet);
    const blank = (row.index > 0 && style !== "visual") ||
      row.start === buffer.zv;
    return [blank ? "" : String(absolute ? line : distance), distance === 0];
  });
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

class Canvas {
  readonly lines: Cells[] = Array.from({ length: frame.height }, () => new Cells(frame.width));
  readonly spans: RowSpan[][] = this.lines.map(() => []);

  drawWindow(layout: Layout): void {
    const { window, settings, buffer } = layout, { left, leftMargin, rightMargin, bodyHeight } = window;
    settings.drawn = true;
    const rows = layout.rows(), numbers = settings.gutter > 0 ? numberRows(rows, layout) : [];
    let y = window.top;
    const drawLine = (line: LineName): void => {
      if (window.lineHeight(line) > 0) this.lines[y++]!.paste(left, drawStatusLine(line, settings));
    };
    drawLine("tab-line");
    drawLine("header-line");
    const filler = new RowReader(settings, buffer.zv).next()!;
    filler.glyphs.splice(0, Infinity, ...filler.glyphs.filter((glyph) => glyph.origin === Origin.Prefix));
    for (let n = 0; n < bodyHeight; n++, y++) {
      const row = rows[n] ?? filler, line = this.lines[y]!, textLeft = left + leftMargin + settings.gutter;
      line.paste(left, drawMargin(row, Kind.LeftMargin, leftMargin, settings));
      const [label, current] = numbers[n] ?? ["", false];
      const face = intern(current ? "line-number-current-line" : "line-number");
      if (settings.gutter > 0) line.write(left + leftMargin, `${label.padStart(settings.gutter - 1)} `, face);
      if (settings.hscroll > 0 && settings.gutter > 0 && row !== filler) {
        line.put(left + leftMargin, slotChar(settings, Slot.Truncation, "$"), null);
      }
      line.paste(textLeft, drawText(row, settings, row === filler));
      line.paste(textLeft + settings.width, drawMargin(row, Kind.RightMargin, rightMargin, settings));
      if (row === filler || window === frame.minibuffer) continue;
      this.spans[y]!.push({ buffer, column: left, start: row.start, end: row.end });
    }
    drawLine("mode-line");
    const border = slotChar(settings, Slot.Border, "|");
    for (const line of window.dividerWidth > 0 ? this.lines.slice(window.top, y) : []) {
      line.put(left + window.width - 1, border, intern("vertical-border"));
    }
  }
}

/** Fontifies what a window shows, which `font-lock-mode` does not do in a batch run. */
function fontifyView(layout: Layout): void {
  if (!fontLockDefaults.isSet && !fontLockKeywords.isSet) return;
  // Fontifying may hide text, which brings more into view.
  for (
    let done = layout.buffer.clip(layout.window.start), end;
    (end = layout.rows().at(-1)!.end) > done;
    done = end
  ) {
    intern("font-lock-ensure").call(done, end);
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
