/** The glyphs of a buffer, in order: its text as properties and overlays make it look. */
import { withBinding } from "../runtime/bindings.ts";
import { funcall } from "../runtime/functions.ts";
import { someHookFunction } from "../runtime/hooks.ts";
import { conditionCase } from "../runtime/signals.ts";
import { LispString } from "../runtime/strings.ts";
import { intern } from "../runtime/symbols.ts";
import { type Sym, t, type Value } from "../runtime/values.ts";
import { compositionAt } from "../editor/compositions.ts";
import { comparePrecedence, type Overlay, overlaysAt, overlaysTouching } from "../editor/overlay.ts";
import {
  charProperty,
  invisibleSymbol,
  nextCharPropertyChange,
  overlayWith,
  previousCharPropertyChange,
  textProperty,
  Visibility,
  visibilityOf,
} from "../editor/text-properties.ts";
import {
  displaySymbol,
  faceSymbol,
  Glyph,
  GlyphWriter,
  Kind,
  mergeFaces,
  Origin,
  replacementIn,
} from "./glyphs.ts";
import { fontifiers, selectiveEllipses, type Settings } from "./settings.ts";

const fontifiedSymbol = intern("fontified");
const fontLockFace = intern("font-lock-face");
const beforeString = intern("before-string");
const afterString = intern("after-string");
const prioritySymbol = intern("priority");

/** How far ahead the stream looks for a change of properties. */
const LOOKAHEAD = 1000;

function propertyAt({ buffer, window }: Settings, position: number, property: Sym): Value {
  return charProperty(buffer, position, property, window);
}

function visibilityAt(settings: Settings, position: number): Visibility {
  return visibilityOf(propertyAt(settings, position, invisibleSymbol));
}

/** The first position from `position` on that is not invisible. */
export function visibleFrom(settings: Settings, position: number): number {
  const { buffer } = settings;
  while (position < buffer.zv && visibilityAt(settings, position) !== Visibility.Visible) {
    position = nextCharPropertyChange(buffer, position, invisibleSymbol, buffer.zv);
  }
  return position;
}

/** Whether `selective-display` hides the line that starts at `position`. An empty line goes with the one before. */
function isIndentedAway({ buffer, selective, tabWidth }: Settings, position: number): boolean {
  if (typeof selective !== "number" || selective <= 0) return false;
  let column = 0;
  while (position > buffer.begv && position < buffer.zv && buffer.charAt(position) === 10) {
    position = buffer.lineStart(position - 1);
  }
  for (; position < buffer.zv; position++) {
    const char = buffer.charAt(position);
    if (char !== 32 && char !== 9) break;
    column += char === 32 ? 1 : tabWidth - column % tabWidth;
  }
  return column >= selective;
}

/** The property that keeps the newline at `position` from being shown as one, if any. */
function concealer(settings: Settings, position: number): Sym | null {
  const { buffer } = settings;
  if (buffer.text.properties === null && buffer.overlays === null) return null;
  if (visibilityAt(settings, position) !== Visibility.Visible) return invisibleSymbol;
  const display = propertyAt(settings, position, displaySymbol);
  return replacementIn(display, buffer, position, position) === null ? null : displaySymbol;
}

/** The position after the last newline before `position` that ends a row, or `limit` if that is later. */
export function shownLineStart(settings: Settings, position: number, limit: number): number {
  const { buffer } = settings;
  for (;;) {
    const newline = buffer.text.chars.lastIndexOf(10, limit - 1, position - 1) + 1;
    if (newline === 0) return limit;
    const property = concealer(settings, newline);
    if (property !== null) position = previousCharPropertyChange(buffer, newline + 1, property, limit);
    else if (isIndentedAway(settings, newline + 1)) position = newline;
    else return newline + 1;
  }
}

/** Whether a range may show strings besides its text, and so end a row where the text has no newline. */
function mayShowStrings(settings: Settings, from: number, to: number): boolean {
  const { buffer } = settings;
  const hasString = (overlay: Overlay): boolean =>
    (overlay.get(beforeString) ?? overlay.get(afterString)) !== null;
  if (buffer.overlays !== null && overlaysTouching(buffer, from, to).some(hasString)) return true;
  return from < to && (propertyAt(settings, from, displaySymbol) !== null ||
    nextCharPropertyChange(buffer, from, displaySymbol, to) < to);
}

function priorityOf(overlay: Overlay): number {
  const priority = overlay.get(prioritySymbol);
  return typeof priority === "number" ? priority : 0;
}

export class GlyphStream {
  /** Whether the glyphs so far depend on no overlay and on no computed `display` value. */
  repeatable = true;
  readonly #writer: GlyphWriter;
  /** Glyphs to hand out before going on in the buffer, the next one last. */
  readonly #pending: Glyph[] = [];
  #position: number;
  /** Where properties must be looked at again. */
  #stop: number;
  /** Where the text that was last skipped began; overlays that start inside it were not seen. */
  #skippedFrom = Infinity;

  constructor(readonly settings: Settings, position: number) {
    this.#writer = new GlyphWriter(settings);
    this.#position = this.#stop = position;
  }

  /** Makes `glyph` the next one. */
  putBack(glyph: Glyph): void {
    this.#pending.push(glyph);
  }

  next(): Glyph {
    const writer = this.#writer, pending = this.#pending;
    while (pending.length === 0) {
      if (this.#position >= this.#stop) this.#enterSegment();
      else {
        const run = this.#readRun();
        if (run !== null) return run;
        this.#readChar();
      }
      while (writer.glyphs.length > 0) pending.push(writer.glyphs.pop()!);
    }
    return pending.pop()!;
  }

  /** Blanks out the dots that come next, as a terminal Emacs does after a prefix. */
  dropEllipsis(): void {
    const first = this.next();
    if (first.origin === Origin.Ellipsis) {
      while (this.#pending.at(-1)?.origin === Origin.Ellipsis) this.#pending.pop();
      first.text = "";
      first.width = 0;
    }
    this.putBack(first);
  }

  /** Drops the rest of the line, and returns the glyph that ends it. */
  skipLine(): Glyph {
    const settings = this.settings, { buffer } = settings;
    for (let glyph; (glyph = this.#pending.pop()) !== undefined;) {
      if (glyph.kind >= Kind.Newline) return glyph;
    }
    const from = Math.min(this.#position, buffer.zv);
    let end = buffer.lineEnd(from);
    while (end < buffer.zv && (concealer(settings, end) !== null || isIndentedAway(settings, end + 1))) {
      end = buffer.lineEnd(end + 1);
    }
    if (mayShowStrings(settings, from, end)) {
      for (let glyph;;) if ((glyph = this.next()).kind >= Kind.Newline) return glyph;
    }
    this.#position = this.#stop = end + 1;
    return new Glyph(end < buffer.zv ? Kind.Newline : Kind.End, end, 0, Origin.Buffer, null);
  }

  /** Reads ahead over printable ASCII. With word wrap, a run never goes on from blanks to a word. */
  #readRun(): Glyph | null {
    const { buffer, table, truncate, reach } = this.settings, wordWrap = this.settings.wordWrap && !truncate;
    if (table !== null) return null;
    const { data, gapStart, gapSize } = buffer.text.chars, from = this.#position - 1;
    const offset = from < gapStart ? 0 : gapSize;
    const limit = Math.min(this.#stop - 1, from + reach, from < gapStart ? gapStart : Infinity) + offset;
    let index = from + offset;
    const lowest = !wordWrap || data[index] === 32 ? 32 : 33, highest = wordWrap && lowest === 32 ? 32 : 126;
    while (index < limit && data[index]! >= lowest && data[index]! <= highest) index++;
    const count = index - offset - from;
    if (count === 0) return null;
    this.#position += count;
    return new Glyph(Kind.Run, from + 1, count, Origin.Buffer, this.#writer.face);
  }

  #readChar(): void {
    const settings = this.settings, { buffer } = settings, writer = this.#writer;
    const position = writer.position = this.#position++, char = buffer.charAt(position);
    const hides = char === 13
      ? settings.selective === t
      : char === 10 && isIndentedAway(settings, position + 1);
    if (!hides) {
      return writer.addChar(
        char,
        !buffer.multibyte,
        position > buffer.begv ? buffer.charAt(position - 1) : 0,
      );
    }
    let end = buffer.lineEnd(position + 1);
    while (end < buffer.zv && isIndentedAway(settings, end + 1)) end = buffer.lineEnd(end + 1);
    if (selectiveEllipses.isSet) writer.addEllipsis();
    writer.position = end;
    writer.add(end < buffer.zv ? Kind.Newline : Kind.End);
    this.#position = end + 1;
  }

  /** Takes in the properties and overlays at the position, and finds how far they hold. */
  #enterSegment(): void {
    const settings = this.settings, { buffer } = settings, writer = this.#writer;
    if (fontifiers.isSet) this.#fontify();
    const position = writer.position = Math.min(this.#position, buffer.zv);
    const limit = Math.min(buffer.zv, position + Math.max(LOOKAHEAD, settings.reach));
    if (buffer.overlays !== null && !this.#isUnderHiddenOverlay(position)) this.#addOverlayStrings(position);
    this.#skippedFrom = Infinity;
    if (position === buffer.zv) return void writer.add(Kind.End);
    if (buffer.text.properties === null && buffer.overlays === null) return void (this.#stop = limit);

    if (settings.drawn) writer.face = this.#faceAt(position);
    const display = propertyAt(settings, position, displaySymbol);
    const invisible = propertyAt(settings, position, invisibleSymbol);
    this.repeatable &&= display === null || display instanceof LispString;
    writer.notePadding(display);
    const replacement = replacementIn(display, buffer, position, position);
    if (replacement !== null) {
      writer.origin = Origin.Replacement;
      writer.after = this.#position = nextCharPropertyChange(buffer, position, displaySymbol, buffer.zv);
      writer.addReplacement(replacement, buffer.charAt(position));
    } else if (visibilityOf(invisible) !== Visibility.Visible) this.#skipInvisible(position);
    else if (!this.#addComposition(position)) {
      this.#stop = nextCharPropertyChange(buffer, position, undefined, limit);
    }
    writer.origin = Origin.Buffer;
  }

  /** Adds the characters that a `composition` property shows in place of its text, if one starts here. */
  #addComposition(position: number): boolean {
    const composition = compositionAt(this.settings.buffer, position), writer = this.#writer;
    if (composition === null) return false;
    writer.origin = Origin.Replacement;
    writer.after = this.#position = composition.end;
    for (const char of composition.chars) writer.addChar(char === 9 ? 32 : char, false, 32);
    return true;
  }

  /** The strings at the start of a hidden overlay are skipped; its own come at its end. */
  #isUnderHiddenOverlay(position: number): boolean {
    const settings = this.settings, { buffer, window } = settings;
    return position < buffer.zv && overlayWith(buffer, position, invisibleSymbol, window) !== null &&
      visibilityAt(settings, position) !== Visibility.Visible &&
      propertyAt(settings, position, displaySymbol) === null;
  }

  #fontify(): void {
    const { buffer } = this.settings, position = this.#position;
    if (position >= buffer.zv || textProperty(buffer, position, fontifiedSymbol) !== null) return;
    const { point, begv, zv } = buffer;
    someHookFunction(fontifiers.symbol, (fontifier) => {
      const run = (): Value => conditionCase(intern("error"), () => funcall(fontifier, position), () => null);
      withBinding(fontifiers.symbol, null, run);
      return false;
    });
    buffer.restrict(buffer.clipToText(begv), buffer.clipToText(zv));
    buffer.goTo(point);
  }

  #skipInvisible(from: number): void {
    const settings = this.settings, { buffer } = settings, writer = this.#writer;
    let position = from, ellipsis = false;
    for (let visibility; position < buffer.zv && (visibility = visibilityAt(settings, position));) {
      ellipsis ||= visibility === Visibility.Ellipsis;
      position = nextCharPropertyChange(buffer, position, invisibleSymbol, buffer.zv);
    }
    writer.after = this.#position = position;
    this.#skippedFrom = from;
    if (!ellipsis) return;
    writer.origin = Origin.Ellipsis;
    const count = writer.glyphs.length;
    writer.addEllipsis();
    // As in Emacs, the last dot stands for the end of the hidden text.
    if (writer.glyphs.length > count + 1) writer.glyphs.at(-1)!.position = position;
  }

  #textFaceAt(position: number): Value {
    const { buffer } = this.settings;
    return textProperty(buffer, position, faceSymbol) ?? textProperty(buffer, position, fontLockFace);
  }

  #faceAt(position: number): Value {
    const { buffer, window } = this.settings;
    return overlaysAt(buffer, position).filter((overlay) => overlay.appliesTo(window)).sort(comparePrecedence)
      .reduce(
        (face, overlay) => mergeFaces(overlay.get(faceSymbol), face),
        this.#textFaceAt(position),
      );
  }

  /** Adds the strings of the overlays that end here, then of those that start here, strongest innermost. */
  #addOverlayStrings(position: number): void {
    const { buffer, window, drawn } = this.settings, writer = this.#writer;
    const overlays = overlaysTouching(buffer, position, position).filter((overlay) =>
      overlay.appliesTo(window)
    );
    if (overlays.length === 0) return;
    this.repeatable = false;
    overlays.sort((a, b) => priorityOf(a) - priorityOf(b) || a.serial - b.serial);
    const add = (overlay: Overlay, property: Sym): void => {
      const string = overlay.get(property);
      if (string instanceof LispString) writer.addString(string);
    };
    writer.origin = Origin.OverlayString;
    if (drawn) writer.face = this.#textFaceAt(position);
    // An empty overlay's two strings stay together.
    const starts = (overlay: Overlay): boolean =>
      overlay.start === position && (overlay.end > position || overlay.get(beforeString) !== null);
    for (const overlay of overlays.toSorted((a, b) => priorityOf(b) - priorityOf(a) || b.start - a.start)) {
      if (overlay.end !== position || starts(overlay)) continue;
      const hidden = visibilityOf(overlay.get(invisibleSymbol)) !== Visibility.Visible;
      if (hidden && overlay.start >= this.#skippedFrom) add(overlay, beforeString);
      add(overlay, afterString);
    }
    for (const overlay of overlays) {
      if (!starts(overlay)) continue;
      add(overlay, beforeString);
      if (overlay.end === position) add(overlay, afterString);
    }
    writer.origin = Origin.Buffer;
  }
}
