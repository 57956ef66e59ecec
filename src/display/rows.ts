/** Breaks glyphs into the rows of a window. */
import { LispString } from "../runtime/strings.ts";
import { intern, plistGet } from "../runtime/symbols.ts";
import type { Value } from "../runtime/values.ts";
import { hasCategory } from "../editor/categories.ts";
import { charProperty } from "../editor/text-properties.ts";
import { Glyph, GlyphWriter, Kind, measure, Origin, replacementIn } from "./glyphs.ts";
import type { Settings } from "./settings.ts";
import { GlyphStream, visibleFrom } from "./stream.ts";

export const enum Ending {
  Newline,
  /** The accessible text ends in the row. */
  End,
  /** The line goes on in the next row, in mid-word. */
  Continued,
  /** The line goes on in the next row, after whitespace. */
  Wrapped,
}

export class Row {
  readonly glyphs: Glyph[] = [];
  /** The start of the next row. */
  end = 0;
  /** The columns that the glyphs take. */
  width = 0;
  ending: Ending = Ending.Newline;
  /** Whether the rest of the line is cut off. */
  truncated = false;
  /** The first position that is cut off. */
  cutAt = 0;
  /** Whether that is in the middle of a tab or a stretch. */
  cutInBlank = false;
  /** Whether the cut gets its mark: not on a terminal, if a tab or a stretch reaches past the edge. */
  marksCut = false;
  /** The columns that are scrolled off to the left: fewer if that would cut a wide character or a stretch. */
  hscroll = 0;
  /** Whether it gets the mark of that, which a row with none of the buffer's text does not. */
  scrolled = false;

  /** It is row number `index` of the line that starts at `line`; the earlier ones took `offset` columns. */
  constructor(
    readonly start: number,
    readonly line: number,
    readonly index: number,
    readonly offset: number,
  ) {}

  get isLast(): boolean {
    return this.ending === Ending.End;
  }

  /** Where point rests at the start of the row: past hidden or replaced text that a wrap brought there. */
  get entry(): number {
    if (this.index === 0) return this.start;
    const first = this.glyphs.find(({ origin }) =>
      origin !== Origin.Prefix && origin !== Origin.OverlayString
    );
    const passes = first?.origin === Origin.Ellipsis ||
      (first?.origin === Origin.Replacement && first.index > 0);
    return passes ? first.after : this.start;
  }

  /** Whether the row starts with the rest of a string. */
  get resumesString(): boolean {
    const first = this.glyphs.find(({ origin }) => origin !== Origin.Prefix);
    return first !== undefined && first.string !== null && first.index > 0;
  }

  get resumesReplacement(): boolean {
    return this.resumesString &&
      this.glyphs.find(({ origin }) => origin !== Origin.Prefix)!.origin === Origin.Replacement;
  }

  beginsReplacement(position: number): boolean {
    return this.glyphs.some((glyph) => glyph.origin === Origin.Replacement && glyph.position === position);
  }

  /** The column of the first glyph that stands for `position` or a later one; null when none does. */
  columnOf(position: number): number | null {
    for (const glyph of this.glyphs) {
      if (glyph.origin === Origin.Prefix || glyph.origin === Origin.OverlayString) continue;
      if (glyph.kind === Kind.Run && position < glyph.position + glyph.width) {
        return glyph.x + Math.max(0, position - glyph.position);
      }
      if (glyph.origin === Origin.Replacement && glyph.position < position && position < glyph.after) {
        const last = this.glyphs.findLast((other) =>
          other.origin === glyph.origin && other.after === glyph.after
        )!;
        const endsText = this.isLast && this.glyphs.at(-2) === last;
        if (this.ending < Ending.Continued || last !== this.glyphs.at(-1)) {
          return last.x + (endsText ? 0 : last.width);
        }
      }
      if (glyph.position >= position && glyph.kind !== Kind.PadTo) return glyph.x;
    }
    return null;
  }

  /** The glyph that covers a column, or the last one. */
  glyphAt(column: number): Glyph {
    return this.glyphs.find((glyph) => glyph.origin !== Origin.Prefix && column < glyph.x + glyph.width) ??
      this.glyphs.at(-1)!;
  }

  /** The position at a column; on the mark of a row that goes on, the first that it lacks. An ellipsis stands for the end of what it hides. */
  positionAt(column: number): number {
    if (column >= this.width && this.truncated) return this.cutAt;
    if (column >= this.width && this.ending === Ending.Continued) return this.end;
    const { kind, position, x, width, origin, after } = this.glyphAt(column);
    if (origin === Origin.Ellipsis && after > position) return after;
    return kind === Kind.Run ? position + Math.max(0, Math.min(column - x, width - 1)) : position;
  }
}

/** The character categories `|`, `>` and `<`. */
const BREAKABLE = 0x7c, NOT_AT_START = 0x3e, NOT_AT_END = 0x3c;

const linePrefixSymbol = intern("line-prefix");
const wrapPrefixSymbol = intern("wrap-prefix");
const widthKey = intern(":width");
const alignKey = intern(":align-to");

/** Gives glyphs their columns, one after the other. */
export class Placer {
  x = 0;
  /** The columns that earlier rows of the line took, from which tab stops count. */
  offset = 0;
  /** What to add to the column that an `:align-to` names. */
  alignment = 0;
  #padFrom = 0;

  constructor(readonly settings: Settings) {}

  /** Sets a glyph's column, and its width if that depends on the column. */
  place(glyph: Glyph): void {
    const settings = this.settings, x = glyph.x = this.x;
    if (glyph.kind === Kind.Tab) glyph.width = settings.tabWidth - (x + this.offset) % settings.tabWidth;
    else if (glyph.kind === Kind.PadFrom) this.#padFrom = x + this.offset;
    else if (glyph.kind === Kind.PadTo) {
      const missing = Math.trunc(measure(glyph.detail, settings)) - (x + this.offset - this.#padFrom);
      glyph.width = missing >= 0 ? missing : 1;
    } else if (glyph.kind === Kind.Space && glyph.detail !== null) {
      const width = plistGet(glyph.detail, widthKey), target = plistGet(glyph.detail, alignKey);
      if (width !== null) {
        const columns = Math.trunc(measure(width, settings));
        glyph.width = columns >= 0 ? columns : 1;
      } else if (target !== null) {
        const column = Math.trunc(measure(target, settings, true)) + this.alignment;
        glyph.width = Number.isNaN(column) ? 1 : Math.max(0, column - x - this.offset);
      }
    }
  }
}

/** Cuts a run or a tab after `columns`, and returns the rest. */
function splitGlyph(glyph: Glyph, columns: number): Glyph {
  const { kind, position, width, origin, face } = glyph;
  glyph.width = columns;
  return new Glyph(kind, kind === Kind.Run ? position + columns : position, width - columns, origin, face);
}

/** Hands out the rows from a position on. */
export class RowReader {
  readonly #stream: GlyphStream;
  readonly #placer: Placer;
  /** The row that comes next, still empty; null after the last. */
  #row: Row | null;
  #continues: boolean;
  /** Whether the next row could as well be read by a new reader. */
  resumable = false;

  constructor(readonly settings: Settings, start: number, line = start, index = 0, offset = 0) {
    this.#stream = new GlyphStream(settings, start);
    this.#placer = new Placer(settings);
    this.#row = new Row(start, line, index, offset);
    this.#continues = start > line;
  }

  get upcoming(): Row | null {
    return this.#row;
  }

  next(): Row | null {
    const row = this.#row;
    if (row === null) return null;
    const placer = this.#placer;
    placer.x = 0;
    placer.offset = row.offset;
    this.#addPrefix(row);
    // The line numbers beside the earlier rows count as columns of the line; a prefix takes one of them back.
    if (row.offset > 0) placer.offset += (row.index - Number(row.glyphs.length > 0)) * this.settings.gutter;
    this.#fill(row);
    row.width = placer.x;
    const last = row.glyphs.at(-1)!;
    this.#continues = row.ending >= Ending.Continued;
    if (row.isLast) {
      row.end = last.position;
      this.#row = null;
    } else if (!this.#continues && last.origin === Origin.Buffer) {
      row.end = last.position + 1;
      this.#row = new Row(row.end, row.end, 0, 0);
      this.resumable = false;
    } else {
      const following = this.#stream.next();
      this.#stream.putBack(following);
      row.end = following.position;
      this.#row = new Row(row.end, row.line, row.index + 1, this.#continues ? row.offset + row.width : 0);
      this.resumable = this.#stream.repeatable && following.position !== last.position &&
        following.origin === Origin.Buffer && last.origin === Origin.Buffer;
    }
    row.scrolled = this.settings.hscroll > 0 && row.end > row.start;
    return row;
  }

  #addPrefix(row: Row): void {
    const settings = this.settings, { buffer, window } = settings, placer = this.#placer;
    const property = this.#continues ? wrapPrefixSymbol : linePrefixSymbol;
    const skipsHidden = this.#continues || row.start === buffer.clip(window.start),
      start = skipsHidden ? visibleFrom(settings, row.start) : row.start;
    const prefix: Value = (start < buffer.zv ? charProperty(buffer, start, property, window) : null) ??
      (this.#continues ? settings.wrapPrefix : settings.linePrefix);
    if (prefix === null) return;
    const writer = new GlyphWriter(settings);
    writer.position = row.start;
    writer.origin = Origin.Prefix;
    if (prefix instanceof LispString) writer.addString(prefix);
    else writer.addReplacement(replacementIn(prefix, buffer, row.start, row.start), 32);
    placer.offset = 0;
    for (const glyph of writer.glyphs) {
      placer.place(glyph);
      // A prefix that left no room for text would make rows without end.
      if (glyph.kind === Kind.Newline || placer.x + glyph.width > settings.width - 3) break;
      row.glyphs.push(glyph);
      placer.x += glyph.width;
    }
    placer.offset = row.offset - (this.#continues ? placer.x : 0);
    if (skipsHidden) this.#stream.dropEllipsis();
  }

  /** Whether a row may end after a glyph. A string is as blank as the text under it, an ellipsis as that after it. */
  #isBlank({ kind, text, position, origin, after }: Glyph): boolean {
    const { buffer } = this.settings, source = origin === Origin.Ellipsis ? after : position;
    const char = source < buffer.zv ? buffer.charAt(source) : 0;
    return char === 32 || char === 9 || kind === Kind.Tab || text === " ";
  }

  #fill(row: Row): void {
    const { truncate, wordWrap, width, gutter, hscroll, drawn, wrapsByCategory } = this.settings;
    const stream = this.#stream, placer = this.#placer, glyphs = row.glyphs;
    const first = glyphs.length;
    row.hscroll = hscroll;
    let wrapIndex = 0, mayWrap = false;
    for (;;) {
      let glyph = stream.next();
      placer.place(glyph);
      if (wordWrap && !truncate && glyph.kind < Kind.Newline) {
        const blank = this.#isBlank(glyph), char = wrapsByCategory ? glyph.text.codePointAt(0) : undefined;
        if (mayWrap && !blank && !(char !== undefined && hasCategory(char, NOT_AT_START))) {
          wrapIndex = glyphs.length;
        }
        mayWrap = blank ||
          (char !== undefined && hasCategory(char, BREAKABLE) && !hasCategory(char, NOT_AT_END));
      }
      const isWhole = glyph.kind === Kind.Char || glyph.kind === Kind.Space;
      if (isWhole && glyph.x < hscroll && hscroll < glyph.x + glyph.width) row.hscroll = glyph.x;
      const room = row.hscroll + width - 1 - placer.x;
      // What a stretch has too much is dropped, not carried over.
      if (glyph.kind === Kind.Space && !truncate) glyph.width = Math.min(glyph.width, room);
      // Line numbers move the tab stops from row to row, so a tab that fills a row might never reach one.
      if (glyph.kind === Kind.Tab && gutter > 0 && row.offset > 0 && glyphs.length === first) {
        glyph.width = Math.min(glyph.width, room);
      }
      if (glyph.width > room) {
        // Emacs draws a wide character that is half in on the next row alone, but moves as if its word wrapped.
        if (wrapIndex > 0 && !(drawn && glyph.kind === Kind.Char && room > 0)) {
          return this.#wrapAt(row, wrapIndex, glyph);
        }
        const splits = glyph.kind !== Kind.Char && room > 0, passesEdge = glyph.width > room + 1;
        if (splits || (glyphs.length === first && !truncate)) {
          if (splits) stream.putBack(splitGlyph(glyph, room));
          glyphs.push(glyph);
          placer.x += glyph.width;
        } else stream.putBack(glyph);
        if (!truncate) return void (row.ending = Ending.Continued);
        row.truncated = true;
        row.cutAt = glyph.position + (splits && glyph.kind === Kind.Run ? room : 0);
        row.cutInBlank = splits && glyph.kind !== Kind.Run;
        row.marksCut = !(passesEdge && (glyph.kind === Kind.Tab || glyph.kind === Kind.Space));
        glyph = stream.skipLine();
        glyph.x = placer.x;
      }
      glyphs.push(glyph);
      placer.x += glyph.width;
      if (glyph.kind >= Kind.Newline) {
        return void (row.ending = glyph.kind === Kind.End ? Ending.End : Ending.Newline);
      }
    }
  }

  /** Ends a row before its glyph number `index`; `overflow` is the glyph that did not fit. */
  #wrapAt(row: Row, index: number, overflow: Glyph): void {
    this.#placer.x = (row.glyphs[index] ?? overflow).x;
    this.#stream.putBack(overflow);
    while (row.glyphs.length > index) this.#stream.putBack(row.glyphs.pop()!);
    row.ending = Ending.Wrapped;
  }
}
