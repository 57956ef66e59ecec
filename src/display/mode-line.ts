/** Turns mode line constructs into text. */
import { scoped } from "../runtime/bindings.ts";
import { defvar, variable } from "../runtime/define.ts";
import { carSafe, cdrSafe, listToArray } from "../runtime/lists.ts";
import { isCharacter } from "../runtime/parameters.ts";
import { charToText, concatStrings, LispString, str } from "../runtime/strings.ts";
import { getProperty, intern, isKeyword } from "../runtime/symbols.ts";
import { Cons, list, listFrom, Sym, t, type Value } from "../runtime/values.ts";
import { findValue } from "../runtime/variables.ts";
import { charWidth } from "../text/width.ts";
import { type Buffer, currentBuffer } from "../editor/buffer.ts";
import { bufferFileName, defaultDirectory, modeName } from "../editor/buffer-list.ts";
import { saveExcursion } from "../editor/excursions.ts";
import { countNewlines, lineNumberAt } from "../editor/lines.ts";
import { addTextProperties } from "../editor/property-changes.ts";
import { textProperty } from "../editor/text-properties.ts";
import { frame, type Window } from "../editor/window.ts";
import { displaySymbol, evaluateQuietly, minWidthIn } from "./glyphs.ts";
import { windowEnd } from "./scrolling.ts";

const lineNumberLimit = defvar(
  "line-number-display-limit",
  null,
  "The size of buffer above which the mode line shows no line number.",
);

const lineWidthLimit = defvar(
  "line-number-display-limit-width",
  200,
  "The mean length of lines above which the mode line shows no line number.",
  { check: "integer" },
);

const MAX_DEPTH = 100;
const MAX_PADDING = 100_000;

function call(name: string, ...args: Value[]): Value {
  return intern(name).call(...args);
}

function percent(part: number, whole: number): number {
  return Math.min(99, Math.ceil(100 * part / whole));
}

/** The constructs that say what part of the buffer is in view. */
function describeView(letter: string, window: Window, buffer: Buffer): string {
  const { begv, zv } = buffer, shown = window.buffer === buffer;
  const above = shown ? window.start - begv : 0, below = shown ? zv - windowEnd(window, false) : 0;
  const size = zv - begv, padded = (value: number): string => `${String(value).padStart(2)}%`;
  if (above <= 0 && below <= 0) return letter === "q" ? "All   " : "All";
  if (letter === "q") {
    const from = percent(Math.max(0, above), size), to = below <= 0 ? 100 : percent(size - below, size);
    return from === to ? `${to}%` : `${from}-${to}%`;
  }
  if (below <= 0) return "Bottom";
  if (letter === "P") return (above <= 0 ? "Top" : "") + padded(percent(size - below, size));
  return above <= 0 ? "Top" : padded(percent(above, letter === "o" ? above + below : size));
}

/** Whether Emacs would give up on the line number: in a large buffer, or far down among very long lines. */
function isTooCostlyToCount(window: Window, buffer: Buffer): boolean {
  const limit = lineNumberLimit.value;
  if (typeof limit === "number" && buffer.zv - buffer.begv > limit) return true;
  if (window.buffer !== buffer) return false;
  const start = buffer.clip(window.start),
    lines = 2 * window.height + 30,
    from = start - lines * Number(lineWidthLimit.value);
  return from > buffer.begv && countNewlines(buffer, from, start) < lines &&
    lineNumberAt(buffer, start) > window.height + 25;
}

function abbreviateSize(size: number): string {
  if (size < 1000) return String(size);
  for (let unit = 0, scale = 1000;; unit++, scale *= 1000) {
    const tenths = Math.round(size * 10 / scale), whole = Math.round(size / scale);
    if (whole < 1000) return (tenths < 100 ? (tenths / 10).toFixed(1) : whole) + "kMGT"[unit]!;
  }
}

function describeCoding(buffer: Buffer, withLineEnds: boolean): string {
  const coding = variable("buffer-file-coding-system").value;
  const mnemonic = coding === null
    ? "-"
    : String.fromCodePoint(Number(call("coding-system-mnemonic", coding)));
  const text = buffer.multibyte ? `UU${mnemonic}` : "   ";
  if (!withLineEnds) return text;
  const type = coding === null ? null : call("coding-system-eol-type", coding);
  const name = typeof type === "number" ? ["unix", "dos", "mac"][type] : "undecided";
  const mark = variable(`eol-mnemonic-${name}`).value;
  if (mark instanceof LispString) return text + mark.multibyteText;
  return text + (isCharacter(mark) ? charToText(mark) : "(*invalid*)");
}

function describeProcess(buffer: Buffer): string {
  const process = call("get-buffer-process", buffer);
  return process === null ? "no process" : (call("process-status", process) as Sym).name;
}

function stringOrEmpty(value: Value): LispString | string {
  return value instanceof LispString ? value : "";
}

/** What `%` and a letter stand for. */
function expand(letter: string, window: Window): LispString | string {
  const buffer = currentBuffer(), { begv, zv, modified } = buffer, readOnly = buffer.readOnly !== null;
  switch (letter) {
    case "b":
      return buffer.name!;
    case "f":
      return stringOrEmpty(bufferFileName.value);
    case "F":
      return stringOrEmpty(call("frame-parameter", frame, intern("name")));
    case "m":
      return modeName.value instanceof LispString ? modeName.value.multibyteText : "";
    case "*":
      return readOnly ? "%" : modified ? "*" : "-";
    case "+":
      return modified ? "*" : readOnly ? "%" : "-";
    case "&":
      return modified ? "*" : "-";
    case "%":
      return "%";
    case "l":
      return isTooCostlyToCount(window, buffer) ? "??" : String(lineNumberAt(buffer, buffer.point));
    case "c":
    case "C":
      return String(Number(call("current-column")) + (letter === "C" ? 1 : 0));
    case "i":
      return String(zv - begv);
    case "I":
      return abbreviateSize(zv - begv);
    case "n":
      return begv > 1 || zv < buffer.end ? " Narrow" : "";
    case "p":
    case "P":
    case "o":
    case "q":
      return describeView(letter, window, buffer);
    case "s":
      return describeProcess(buffer);
    case "@":
      return defaultDirectory.isSet && call("file-remote-p", defaultDirectory.value) !== null ? "@" : "-";
    case "z":
    case "Z":
      return describeCoding(buffer, letter === "Z");
    default:
      return "";
  }
}

/** A property list without a last key that lacks its value. */
function wholePairs(plist: Value): Value {
  const items = listToArray(plist);
  return listFrom(items.slice(0, items.length & ~1));
}

/** What an element inherits from those around it. */
interface Context {
  readonly depth: number;
  /** The column at which its text is cut. */
  readonly limit: number;
  readonly properties: Value;
  /** False inside the value of a variable that is not marked risky. */
  readonly trusted: boolean;
}

class Formatter {
  readonly pieces: LispString[] = [];
  #column = 0;

  constructor(readonly window: Window, readonly onScreen: boolean) {}

  /** On the screen, the text of a `%` construct is measured in characters. */
  #add(text: LispString | string, { limit, properties }: Context, inCharacters = false): void {
    const string = typeof text === "string" ? str(text) : text;
    let count = 0;
    for (; count < string.length; count++) {
      const width = inCharacters ? 1 : charWidth(string.charAt(count));
      if (this.#column + width > limit) break;
      this.#column += width;
    }
    const piece = string.slice(0, count);
    if (properties !== null && count > 0) addTextProperties(piece, 0, count, properties);
    this.pieces.push(piece);
  }

  #padTo(column: number, context: Context): void {
    if (column <= this.#column) return;
    // On the screen, the blanks count towards the `min-width` of the text before them.
    const last = this.onScreen ? this.pieces.findLast((piece) => piece.length > 0) : undefined;
    const display = last === undefined ? null : textProperty(last, last.length - 1, displaySymbol);
    const properties = context.properties ?? (minWidthIn(display) && list(displaySymbol, display));
    this.#add(" ".repeat(Math.min(column - this.#column, MAX_PADDING)), { ...context, properties });
  }

  #addLiteral(string: LispString, context: Context): void {
    this.#add(context.trusted ? string : string.sliceText(0, string.length), context);
  }

  #addTemplate(template: LispString, context: Context): void {
    const length = template.length;
    for (let index = 0; index < length;) {
      const from = index;
      while (index < length && template.charAt(index) !== 0x25) index++;
      this.#addLiteral(template.slice(from, index), context);
      const percentAt = index++;
      let width = 0;
      for (let digit; index < length && (digit = template.charAt(index) - 0x30) >= 0 && digit <= 9; index++) {
        width = width * 10 + digit;
      }
      if (index >= length) return;
      const letter = template.textOf(index, ++index), start = this.#column;
      const dashes = this.onScreen ? "-".repeat(frame.width) : "--";
      if (letter === "M") this.add(variable("global-mode-string").value, context);
      let text = letter === "-" ? dashes : expand(letter, this.window);
      if (typeof text === "string" && "lcCiI".includes(letter)) text = text.padStart(width);
      const own = context.trusted ? template.properties?.at(percentAt) ?? null : null;
      const first = this.pieces.length;
      this.#add(text, { ...context, properties: own }, this.onScreen);
      this.#padTo(start + width, { ...context, properties: own });
      for (const piece of context.properties === null ? [] : this.pieces.slice(first)) {
        addTextProperties(piece, 0, piece.length, context.properties);
      }
    }
  }

  add(element: Value, outer: Context): void {
    const context = { ...outer, depth: outer.depth + 1 };
    if (outer.depth > MAX_DEPTH) this.#add("*too-deep*", context);
    else if (element instanceof LispString) this.#addTemplate(element, context);
    else if (element instanceof Cons) this.#addList(element, context);
    else if (element instanceof Sym) {
      const value = findValue(element) ?? null;
      context.trusted &&= getProperty(element, intern("risky-local-variable")) !== null;
      if (value instanceof LispString) this.#addLiteral(value, context);
      else if (value !== element) this.add(value, context);
    } else if (element !== null) this.#add("*invalid*", context);
  }

  #addList(list: Cons, context: Context): void {
    const { car: head, cdr: rest } = list;
    if (head === intern(":eval")) {
      if (context.trusted) this.add(evaluateQuietly(carSafe(rest)), context);
    } else if (head === intern(":propertize")) {
      if (context.trusted) this.add(carSafe(rest), { ...context, properties: wholePairs(cdrSafe(rest)) });
    } else if (head === null || head instanceof Sym) {
      const holds = head === t || isKeyword(head) || (head !== null && (findValue(head) ?? null) !== null);
      const branch = holds || !(rest instanceof Cons) ? rest : rest.cdr;
      if (branch instanceof Cons) this.add(branch.car, context);
      else if (branch !== null || rest === null) this.#add("*invalid*", context);
    } else if (typeof head === "number") {
      const start = this.#column;
      this.add(rest, head < 0 ? { ...context, limit: Math.min(context.limit, start - head) } : context);
      this.#padTo(start + head, { ...context, properties: null });
    } else if (head instanceof LispString || head instanceof Cons) {
      const seen = new Set<Value>();
      for (let tail: Value = list; tail instanceof Cons && !seen.has(tail); tail = tail.cdr) {
        seen.add(tail);
        this.add(tail.car, context);
      }
    }
  }
}

/** The text of a construct for the current buffer in `window`. */
export function formatModeLine(format: Value, window: Window, onScreen: boolean): LispString {
  const formatter = new Formatter(window, onScreen);
  scoped(() => {
    saveExcursion();
    formatter.add(format, { depth: 0, limit: Infinity, properties: null, trusted: true });
  });
  return concatStrings(formatter.pieces);
}
