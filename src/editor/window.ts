/** Windows, and the one frame that holds them: a text terminal, where a pixel is a character cell. */
import type { CharTable } from "../runtime/char-table.ts";
import { defvar, type Variable, variable } from "../runtime/define.ts";
import { assq, cdrSafe } from "../runtime/lists.ts";
import { defaulted, parameter } from "../runtime/parameters.ts";
import { wrongType } from "../runtime/signals.ts";
import { str } from "../runtime/strings.ts";
import { intern } from "../runtime/symbols.ts";
import { LispObject, type Sym, t, type Value } from "../runtime/values.ts";
import { type Buffer, currentBuffer, setBuffer } from "./buffer.ts";
import { createBuffer, ensureBuffer, reorderBuffer, visibility } from "./buffer-list.ts";
import { Marker } from "./marker.ts";

const perBuffer = { local: "when-set" } as const;

/** Defined in Lisp, with its parts. */
const modeLineFormat = variable("mode-line-format");
const headerLineFormat = defvar("header-line-format", null, "What the line above the text shows.", perBuffer);
const tabLineFormat = defvar("tab-line-format", null, "What a window's very first line shows.", perBuffer);
const leftMarginWidth = defvar("left-margin-width", 0, "Columns of a new window's left margin.", perBuffer);
const rightMarginWidth = defvar(
  "right-margin-width",
  0,
  "Columns of a new window's right margin.",
  perBuffer,
);
const pointAdvances = defvar("window-point-insertion-type", null, "The insertion type of a window's point.");
const displayCount = defvar("buffer-display-count", 0, "How often a window was given the buffer.", {
  local: "always",
  permanent: true,
});

export type LineName = "mode-line" | "header-line" | "tab-line";

const lineFormats: Record<LineName, Variable> = {
  "mode-line": modeLineFormat,
  "header-line": headerLineFormat,
  "tab-line": tabLineFormat,
};
const noneSymbol: Sym = intern("none");

/** A setting's value as a count; 0 for anything else. */
export function countIn(value: Value): number {
  return typeof value === "number" && value > 0 ? value : 0;
}

let windowsMade = 0;
let useClock = 0;

/** A live window shows a buffer; an internal one only groups its children. */
export class Window extends LispObject {
  readonly id: number = ++windowsMade;
  buffer: Buffer | null = null;
  parent: Window | null = null;
  children: Window[] = [];
  /** Whether the children are side by side. */
  horizontal = false;
  /** Whether the children must never be merged into the parent's. */
  combinationLimit: Value = null;
  left = 0;
  top = 0;
  width = 0;
  height = 0;
  /** The part of its parent that it gets when the parent changes size. */
  share = 1;
  readonly startMarker: Marker = new Marker();
  /** Out of date while the window is selected: the buffer's point counts then. */
  readonly pointMarker: Marker = new Marker();
  /** Whether redisplay must keep the start, and move point instead. */
  startForced = false;
  startsLine = true;
  /** How many characters followed the last row at the last redisplay; null before the first. */
  tailLength: number | null = null;
  hscroll = 0;
  /** Where point was when `hscroll` was set by hand, which holds until point moves. */
  hscrollHeldAt: number | null = null;
  /** Automatic scrolling does not go below this. */
  minHscroll = 0;
  leftMargin = 0;
  rightMargin = 0;
  dedicated: Value = null;
  parameters: Value = null;
  displayTable: CharTable | null = null;
  cursorType: Value = t;
  useTime = 0;
  previousBuffers: Value = null;
  nextBuffers: Value = null;

  get typeName(): string {
    return "window";
  }

  override describe(): string {
    const name = this.buffer?.name;
    return name == null ? `window ${this.id}` : `window ${this.id} on ${name.multibyteText}`;
  }

  get live(): boolean {
    return this.buffer !== null;
  }

  get valid(): boolean {
    return this.buffer !== null || this.children.length > 0;
  }

  get start(): number {
    return this.startMarker.position;
  }

  get point(): number {
    return this === frame.selected ? this.buffer!.point : this.pointMarker.position;
  }

  set point(position: number) {
    if (this === frame.selected) this.buffer!.goTo(position);
    else this.pointMarker.set(this.buffer!, this.buffer!.clip(position));
  }

  setStart(position: number, forced: boolean): void {
    const buffer = this.buffer!, start = buffer.clip(position);
    this.startMarker.set(buffer, start);
    this.startsLine = start === buffer.begv || buffer.charAt(start - 1) === 10;
    this.startForced = forced;
  }

  parameter(name: string): Value {
    return this.parameters === null ? null : cdrSafe(assq(intern(name), this.parameters));
  }

  /** The construct that one of the window's status lines shows; nil when it has no such line. */
  lineFormat(line: LineName): Value {
    if (this.buffer === null || this === frame.minibuffer) return null;
    const own = this.parameters === null ? null : this.parameter(`${line}-format`);
    return own === noneSymbol ? null : own ?? lineFormats[line].valueIn(this.buffer);
  }

  /** 1 if the window has that line and room for it, else 0. */
  lineHeight(line: LineName): number {
    if (this.lineFormat(line) === null) return 0;
    const others = line === "mode-line"
      ? 0
      : this.lineHeight("mode-line") + (line === "tab-line" ? this.lineHeight("header-line") : 0);
    return this.height > others + 1 ? 1 : 0;
  }

  /** The number of rows above the text. */
  get headHeight(): number {
    return this.lineHeight("tab-line") + this.lineHeight("header-line");
  }

  get bodyHeight(): number {
    return this.height - this.headHeight - this.lineHeight("mode-line");
  }

  /** 1 when the last column separates it from a window on its right. */
  get dividerWidth(): number {
    return this.left + this.width < frame.width ? 1 : 0;
  }

  get bodyWidth(): number {
    return Math.max(0, this.width - this.dividerWidth - this.leftMargin - this.rightMargin);
  }

  /** The live windows that it is or contains, from the top left on. */
  leaves(): Window[] {
    return this.children.length === 0 ? [this] : this.children.flatMap((child) => child.leaves());
  }

  /** It and all the windows inside it, parents first. */
  subtree(): Window[] {
    return [this, ...this.children.flatMap((child) => child.subtree())];
  }

  shows(buffer: Buffer): boolean {
    return this.buffer === buffer || this.children.some((child) => child.shows(buffer));
  }

  /** Shows a live buffer, from where it was last shown. */
  show(buffer: Buffer, keepMargins = false): void {
    const same = buffer === this.buffer;
    if (!same) this.release();
    this.buffer = buffer;
    const count = displayCount.valueIn(buffer);
    if (typeof count === "number") displayCount.setIn(buffer, count + 1);
    this.tailLength = null;
    if (!(same && keepMargins)) {
      this.hscroll = this.minHscroll = 0;
      this.pointMarker.setAdvances(pointAdvances.valueIn(buffer) !== null);
      this.pointMarker.set(buffer, buffer.point);
      this.setStart(lastStarts.get(buffer) ?? 1, false);
    }
    if (keepMargins) return;
    const left = countIn(leftMarginWidth.valueIn(buffer)), right = countIn(rightMarginWidth.valueIn(buffer));
    if (left + right + 2 <= this.width) [this.leftMargin, this.rightMargin] = [left, right];
  }

  /** Lets go of the buffer, which keeps the window's point unless the selected window shows it. */
  release(): void {
    const buffer = this.buffer;
    if (buffer === null) return;
    lastStarts.set(buffer, this.start);
    if (buffer !== frame.selected.buffer && lastSelected.get(buffer) === this) buffer.goTo(this.point);
    this.startMarker.detach();
    this.pointMarker.detach();
    this.buffer = null;
  }

  markUsed(): void {
    this.useTime = ++useClock;
  }
}

const lastStarts = new WeakMap<Buffer, number>();
const lastSelected = new WeakMap<Buffer, Window>();

class Terminal extends LispObject {
  get typeName(): string {
    return "terminal";
  }

  override describe(): string {
    return "terminal 0 on initial_terminal";
  }
}

export class Frame extends LispObject {
  width = 80;
  height = 25;
  root: Window = new Window();
  readonly minibuffer: Window = new Window();
  selected: Window = this.root;
  readonly terminal: LispObject = new Terminal();

  get typeName(): string {
    return "frame";
  }

  override describe(): string {
    return "frame F1 0x1";
  }
}

export const frame: Frame = new Frame();

Object.assign(frame.root, { width: 80, height: 24 }).show(currentBuffer());
Object.assign(frame.minibuffer, { top: 24, width: 80, height: 1 }).show(createBuffer(str(" *Minibuf-0*")));
frame.root.markUsed();
visibility.isShown = (buffer) => frame.root.shows(buffer);

/** Selects a live window and makes its buffer current; `record` also makes both the most recent. */
export function selectWindow(window: Window, record: boolean): void {
  const old = frame.selected, buffer = window.buffer!;
  setBuffer(buffer);
  if (window !== old) {
    if (old.buffer !== null) old.pointMarker.set(old.buffer, old.buffer.point);
    buffer.goTo(window.point);
    frame.selected = window;
  }
  lastSelected.set(buffer, window);
  if (!record) return;
  window.markUsed();
  reorderBuffer(buffer, "first");
}

/** Gives a window whose buffer is gone, or about to go, some other one. */
export function showFallback(window: Window, buffer: Buffer): void {
  window.dedicated = null;
  window.show(window === frame.minibuffer ? ensureBuffer(" *Minibuf-0*") : buffer);
}

function windowCheck(predicate: string, test: (window: Window) => boolean): (value: Value) => Window {
  return (value) => value instanceof Window && test(value) ? value : wrongType(predicate, value);
}

const checkAny = windowCheck("windowp", () => true);
const checkValid = windowCheck("window-valid-p", (window) => window.valid);
const checkLive = windowCheck("window-live-p", (window) => window.live);

/** Parameter types. All but `required` take nil for the selected window or the frame. */
export const windowArg = {
  any: defaulted((value) => checkAny(value ?? frame.selected)),
  valid: defaulted((value) => checkValid(value ?? frame.selected)),
  live: defaulted((value) => checkLive(value ?? frame.selected)),
  required: parameter(checkLive),
  frame: defaulted((value) => value === null || value === frame ? frame : wrongType("frame-live-p", value)),
  frameOrWindow: defaulted((value) =>
    value === null || value === frame || (value instanceof Window && value.valid)
      ? frame
      : wrongType("frame-live-p", value)
  ),
} as const;
