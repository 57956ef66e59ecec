/** Glyphs, and those that a character, a string or a `display` property turns into. */
import { bind, scoped } from "../runtime/bindings.ts";
import { CharTable } from "../runtime/char-table.ts";
import { variable } from "../runtime/define.ts";
import { carSafe, cdrSafe, listToArray, safeLength } from "../runtime/lists.ts";
import { conditionCase, error } from "../runtime/signals.ts";
import { charToText, LispString } from "../runtime/strings.ts";
import { intern, isKeyword, plistGet } from "../runtime/symbols.ts";
import { Cons, Float, listFrom, Sym, t, type Value } from "../runtime/values.ts";
import { findValue } from "../runtime/variables.ts";
import { FIRST_RAW_BYTE, MAX_CHAR } from "../text/characters.ts";
import { charWidth } from "../text/width.ts";
import { currentBuffer } from "../editor/buffer.ts";
import {
  invisibleSymbol,
  nextPropertyChange,
  type TextObject,
  textProperty,
  Visibility,
  visibilityOf,
} from "../editor/text-properties.ts";
import { noBreakAsAscii, noBreakDisplay, rawBytesAsHex, type Settings } from "./settings.ts";

export const enum Kind {
  /** One character, in `text`. */
  Char,
  /** `width` printable ASCII characters of the buffer, from `position` on. */
  Run,
  Tab,
  /** Blank, with the properties of a `space` specification in `detail`. */
  Space,
  /** The two ends of text that is padded to `detail` columns. */
  PadFrom,
  PadTo,
  /** The string in `detail` belongs in a margin. */
  LeftMargin,
  RightMargin,
  Newline,
  End,
}

export const enum Origin {
  Buffer,
  /** It replaces text, by a `display` property. */
  Replacement,
  OverlayString,
  Ellipsis,
  Prefix,
}

export class Glyph {
  /** Columns from the start of the row's text, before horizontal scrolling. */
  x = 0;
  text = "";
  detail: Value = null;
  /** The string that it comes from, if any. */
  string: LispString | null = null;
  index = 0;
  /** For a glyph that stands in for hidden or replaced text, the position after that text. */
  after = 0;

  constructor(
    public kind: Kind,
    public position: number,
    public width: number,
    readonly origin: Origin,
    readonly face: Value,
  ) {}
}

export const displaySymbol: Sym = intern("display");
export const faceSymbol: Sym = intern("face");

/** The slots of a display table. */
export const enum Slot {
  Truncation,
  Wrap,
  Escape,
  Control,
  Ellipsis,
  Border,
}

/** The character in a slot of the display table, else `fallback`. */
export function slotChar({ table }: Settings, slot: Slot, fallback: string): string {
  const code = table?.extras[slot] ?? null;
  return typeof code === "number" ? charToText(code & MAX_CHAR) : fallback;
}

function faceList(face: Value): Value[] {
  const isList = face instanceof Cons && !isKeyword(face.car) &&
    (face.cdr === null || face.cdr instanceof Cons);
  return isList ? listToArray(face) : [face];
}

/** A value of the `face` property in which `top` takes precedence over `base`. */
export function mergeFaces(top: Value, base: Value): Value {
  return top === null || base === null ? top ?? base : listFrom([...faceList(top), ...faceList(base)]);
}

/** Evaluates a form from a display construct; an error makes it nil. */
export function evaluateQuietly(form: Value): Value {
  return conditionCase(intern("error"), () => intern("eval").call(form, t), () => null);
}

function nameOf(value: Value): string {
  return value instanceof Sym ? value.name : "";
}

/** A size past this is taken for nonsense. */
const MAX_COLUMNS = 1e8;

function numberOf(value: Value): number | null {
  const number = value instanceof Float ? value.value : value;
  return typeof number === "number" && Math.abs(number) <= MAX_COLUMNS ? number : null;
}

/** The columns that a size or, with `aligning`, a place in a `space` specification stands for; else NaN. */
export function measure(size: Value, settings: Settings, aligning = false): number {
  const { window, gutter } = settings, text = window.bodyWidth;
  if (size instanceof Sym) {
    const right = text - gutter;
    const places: Record<string, number> = {
      "left": 0,
      "center": Math.floor(right / 2),
      "right": right + window.dividerWidth,
      "right-fringe": right,
      "right-margin": right,
      "scroll-bar": right + window.rightMargin,
      "left-margin": -window.leftMargin,
    };
    const sizes: Record<string, number> = {
      "text": right,
      "width": 1,
      "height": 1,
      "left-margin": window.leftMargin,
      "right-margin": window.rightMargin,
    };
    const value = findValue(size) ?? null;
    return (aligning ? places[size.name] : undefined) ?? sizes[size.name] ??
      (value === null || value instanceof Sym ? NaN : measure(value, settings));
  }
  if (!(size instanceof Cons)) return numberOf(size) ?? 0;
  const operator = nameOf(size.car);
  if (operator !== "+" && operator !== "-") {
    return (numberOf(size.car) ?? 0) * (size.cdr === null ? 1 : measure(size.cdr, settings, aligning));
  }
  const [first = 0, ...others] = listToArray(size.cdr).map((term) => measure(term, settings, aligning));
  const rest = others.reduce((total, term) => total + term, 0);
  return operator === "+" ? first + rest : others.length === 0 ? -first : first - rest;
}

/** The single specifications in a value of the `display` property. */
function displaySpecs(value: Value): Value[] {
  if (Array.isArray(value)) return value;
  if (!(value instanceof Cons)) return value === null ? [] : [value];
  const single = value.car instanceof Sym || value.car === null || nameOf(carSafe(value.car)) === "margin";
  if (single) return [value];
  const specs: Value[] = [];
  for (
    let tail: Value = value, [left] = safeLength(value);
    left-- > 0 && tail instanceof Cons;
    tail = tail.cdr
  ) specs.push(tail.car);
  return specs;
}

function conditionHolds(condition: Value, object: TextObject, index: number, position: number): boolean {
  return scoped(() => {
    bind(intern("object"), object);
    bind(intern("position"), index);
    bind(intern("buffer-position"), position);
    const buffer = currentBuffer(), tick = buffer.text.charsTick, holds = evaluateQuietly(condition) !== null;
    return buffer.text.charsTick === tick ? holds : error("A ‘when’ display condition changed the text");
  });
}

/** The specification, in a `display` value, that takes the place of the text; null when the text shows. */
export function replacementIn(value: Value, object: TextObject, index: number, position: number): Value {
  for (let spec of displaySpecs(value)) {
    if (nameOf(carSafe(spec)) === "when") {
      if (!conditionHolds(carSafe(cdrSafe(spec)), object, index, position)) continue;
      spec = cdrSafe(cdrSafe(spec));
    }
    const head = carSafe(spec), inMargin = nameOf(carSafe(head)) === "margin";
    const shown = inMargin ? carSafe(cdrSafe(spec)) : spec;
    if (shown instanceof LispString || nameOf(carSafe(shown)) === "space") {
      return inMargin && carSafe(cdrSafe(head)) === null ? shown : spec;
    }
    if (nameOf(head) === "left-fringe" || nameOf(head) === "right-fringe") return spec;
  }
  return null;
}

/** The list that a `display` value gives for `min-width`, whose identity marks the padded text. */
export function minWidthIn(value: Value): Value {
  if (value === null) return null;
  return carSafe(cdrSafe(displaySpecs(value).find((spec) => nameOf(carSafe(spec)) === "min-width") ?? null));
}

const DOT = 0x2e;
const NO_BREAK_HYPHENS = [0xad, 0x2010, 0x2011];

/** Whether a character looks like the ASCII space or hyphen without being it. */
function isLookalike(char: number): boolean {
  if (char < 0xa0 || char > 0x205f) return false;
  return char === 0xa0 || char === 0x202f || char === 0x205f || (char >= 0x2000 && char <= 0x200a) ||
    NO_BREAK_HYPHENS.includes(char);
}

/** Whether a character joins the one before it: a mark, a joiner or a variation selector. */
function isCombining(char: number): boolean {
  return char <= 0x10ffff && charWidth(char) === 0 && /[\p{M}\u200c\u200d]/u.test(String.fromCodePoint(char));
}

const FIRST_GLYPHLESS = 0x600;
const glyphlessTable = variable("glyphless-char-display");

/** What stands for a character that has no shape of its own; null for any other. */
function glyphlessText(char: number): string | null {
  // Until something has loaded the table, it can hold nothing but its defaults.
  const isPristine = glyphlessTable.symbol.deferred?.value != null;
  if (isPristine && char <= 0x10ffff && (char < FIRST_GLYPHLESS || charWidth(char) === 2)) return null;
  const table = glyphlessTable.value;
  let method = char > 0x10ffff ? intern("hex-code") : table instanceof CharTable ? table.get(char) : null;
  if (method instanceof Cons) method = method.cdr;
  if (method === null) return null;
  if (method instanceof LispString) return method.length === 1 ? method.text : `[${method.text}]`;
  if (nameOf(method) === "zero-width") return "";
  if (nameOf(method) === "thin-space") return " ";
  if (nameOf(method) === "empty-box") return `[${" ".repeat(Math.max(1, charWidth(char)))}]`;
  const digits = char.toString(16).toUpperCase().padStart(char < 0x10000 ? 4 : 6, "0");
  return `\\${char < 0x10000 ? "u" : char <= 0x10ffff ? "U" : "x"}${digits}`;
}

/** Whether a character is shown as itself and takes room, display tables apart. */
export function isOrdinary(char: number): boolean {
  return char >= 0xa0 && char <= 0x10ffff && !isLookalike(char) && charWidth(char) > 0 &&
    glyphlessText(char) === null;
}

/** Collects glyphs. Each gets the `position`, `origin` and `face` that the writer has at the time. */
export class GlyphWriter {
  glyphs: Glyph[] = [];
  position = 0;
  after = 0;
  origin: Origin = Origin.Buffer;
  face: Value = null;
  /** Whether a newline is shown as a control character, as in the mode line. */
  singleLine = false;
  #string: LispString | null = null;
  #index = 0;
  #padded: Value = null;

  constructor(readonly settings: Settings) {}

  add(kind: Kind, width = 0, face: Value = this.face): Glyph {
    const glyph = new Glyph(kind, this.position, width, this.origin, face);
    glyph.string = this.#string;
    glyph.index = this.#index;
    glyph.after = this.after;
    this.glyphs.push(glyph);
    return glyph;
  }

  #addText(text: string, faceName: string): void {
    const face = this.settings.drawn ? mergeFaces(intern(faceName), this.face) : null;
    for (const char of text) this.add(Kind.Char, charWidth(char.codePointAt(0)!), face).text = char;
  }

  /** Adds a character that follows `previous`, by way of the display table. `raw` says that one past ASCII is a byte. */
  addChar(char: number, raw: boolean, previous: number): void {
    const entry = this.settings.table?.get(char);
    if (Array.isArray(entry)) this.#addCodes(entry);
    else if (char < 0x300 || !isCombining(char)) this.#addLiteral(char, raw);
    else if (previous >= 32) this.add(Kind.Char).text = charToText(char);
    else this.add(Kind.Char, 1).text = ` ${charToText(char)}`;
  }

  #addCodes(codes: Value[]): void {
    const face = this.face;
    for (const code of codes) {
      const char = code instanceof Cons ? code.car : code;
      if (typeof char !== "number") continue;
      if (this.settings.drawn && char !== (char & MAX_CHAR)) {
        this.face = mergeFaces(intern("glyph-face").call(code), face);
      }
      this.#addLiteral(char & MAX_CHAR, false);
      this.face = face;
    }
  }

  #addLiteral(char: number, raw: boolean): void {
    const settings = this.settings, standIn = char < FIRST_RAW_BYTE ? glyphlessText(char) : null;
    if (char === 9) this.add(Kind.Tab);
    else if (char === 10 && !this.singleLine) this.add(Kind.Newline);
    else if (standIn !== null) this.#addText(standIn, "glyphless-char");
    else if ((char < 0x20 || char === 0x7f) && settings.ctlArrow) {
      this.#addText(slotChar(settings, Slot.Control, "^") + String.fromCharCode(char ^ 0x40), "escape-glyph");
    } else if (char < 0x20 || (char >= 0x7f && (char < 0xa0 || raw)) || char >= FIRST_RAW_BYTE) {
      const byte = char & 0xff;
      const digits = rawBytesAsHex.isSet
        ? `x${byte.toString(16).padStart(2, "0")}`
        : byte.toString(8).padStart(3, "0");
      this.#addText(slotChar(settings, Slot.Escape, "\\") + digits, "escape-glyph");
    } else if (isLookalike(char) && noBreakDisplay.isSet) {
      this.#addNoBreak(char);
    } else this.add(Kind.Char, charWidth(char)).text = charToText(char);
  }

  #addNoBreak(char: number): void {
    const [ascii, face] = NO_BREAK_HYPHENS.includes(char) ? ["-", "nobreak-hyphen"] : [" ", "nobreak-space"];
    if (noBreakDisplay.value === t) this.#addText(noBreakAsAscii.isSet ? ascii : charToText(char), face);
    else this.#addText(slotChar(this.settings, Slot.Escape, "\\") + ascii, "escape-glyph");
  }

  addEllipsis(): void {
    const codes = this.settings.table?.extras[Slot.Ellipsis];
    this.#addCodes(Array.isArray(codes) ? codes : [DOT, DOT, DOT]);
  }

  /** Notes the `display` value of the text that follows, to begin or end padding. */
  notePadding(display: Value): void {
    const padded = minWidthIn(display);
    if (padded === this.#padded) return;
    if (this.#padded !== null) this.add(Kind.PadTo).detail = carSafe(this.#padded);
    if (padded !== null) this.add(Kind.PadFrom);
    this.#padded = padded;
  }

  /** Adds a result of `replacementIn` for text that starts with `char`. */
  addReplacement(spec: Value, char: number): void {
    if (spec instanceof LispString) return this.addString(spec, false);
    const head = carSafe(spec), rest = cdrSafe(spec);
    if (nameOf(head) === "space") {
      const factor = numberOf(plistGet(rest, intern(":relative-width"))) ?? 1;
      this.add(Kind.Space, Math.trunc(Math.max(0, factor) * Math.max(1, char < 0x80 ? 1 : charWidth(char))))
        .detail = rest;
    } else if (head instanceof Cons) {
      const left = nameOf(carSafe(head.cdr)) === "left-margin";
      this.add(left ? Kind.LeftMargin : Kind.RightMargin).detail = carSafe(rest);
    }
  }

  /** Adds a string; `replaceable` says whether its own `display` properties count. */
  addString(string: LispString, replaceable = true): void {
    const face = this.face, outer = this.#string, length = string.length;
    for (let index = 0; index < length;) {
      this.#string = string;
      this.#index = index;
      if (this.settings.drawn) this.face = mergeFaces(textProperty(string, index, faceSymbol), face);
      const display = replaceable ? textProperty(string, index, displaySymbol) : null;
      if (replaceable) this.notePadding(display);
      const replacement = replacementIn(display, string, index, this.position);
      const visibility = visibilityOf(textProperty(string, index, invisibleSymbol));
      const decisive = replacement !== null ? displaySymbol : visibility ? invisibleSymbol : undefined;
      const end = nextPropertyChange(string, index, decisive, length);
      if (replacement !== null) this.addReplacement(replacement, string.charAt(index));
      else if (visibility === Visibility.Ellipsis) this.addEllipsis();
      else if (visibility === Visibility.Visible) {
        for (; this.#index < end; this.#index++) {
          this.addChar(
            string.charAt(this.#index),
            !string.multibyte,
            this.#index > 0 ? string.charAt(this.#index - 1) : 32,
          );
        }
      }
      index = end;
    }
    this.face = face;
    this.#string = outer;
  }
}
