/**
 * Buffers. Positions here and in the rest of `editor/` are Lisp's, and count characters from 1; the
 * structures from `text/` that hold characters and properties count from 0.
 *
 * Text changes only through `edit.ts`, and properties only through `property-changes.ts`.
 */
import { prepareMemory } from "../host/text-memory.ts";
import { PositionObject } from "../runtime/arithmetic.ts";
import { arg, defaulted, parameter } from "../runtime/parameters.ts";
import { argsOutOfRange, error, wrongType } from "../runtime/signals.ts";
import { LispString, str } from "../runtime/strings.ts";
import type { Value } from "../runtime/values.ts";
import { scopes, VariableScope } from "../runtime/variables.ts";
import { GapBuffer, storeObserver } from "../text/gap-buffer.ts";
import { MarkerSet } from "../text/marker-set.ts";
import type { PropertyRuns } from "../text/property-runs.ts";
import type { SpanTree } from "../text/span-tree.ts";
import { Marker } from "./marker.ts";
import type { Overlay } from "./overlay.ts";
import { stringOfRange } from "./range-string.ts";
import { UndoLog } from "./undo-log.ts";

storeObserver.allocated = (store, size) => prepareMemory(store, 0, size);

/** What `ChangeWatch.take` returns when nothing changed: more than any position. */
export const UNCHANGED = 0x7fffffff;

/** Tells a cache how much of it is still good. Make one with `BufferText.watch`. */
export class ChangeWatch {
  lowest = UNCHANGED;

  constructor(readonly text: BufferText, readonly properties: readonly Value[] | "all") {}

  /** The lowest position that changed since the last call, or `UNCHANGED`. */
  take(): number {
    this.text.tellWatches();
    const lowest = this.lowest;
    this.lowest = UNCHANGED;
    return lowest;
  }
}

/** What a buffer shares with its indirect buffers. Key caches by it: `buffer-swap-text` exchanges it. */
export class BufferText {
  readonly chars: GapBuffer = new GapBuffer();
  readonly markers: MarkerSet<Marker> = new MarkerSet();
  /** Each run's value is a property list that is never mutated. Null until a character has properties. */
  properties: PropertyRuns<Value> | null = null;
  readonly undo: UndoLog = new UndoLog();
  multibyte = true;
  /** Grows with each change of characters or properties. */
  tick = 1;
  /** The `tick` of the last change of characters. */
  charsTick = 1;
  /** The `tick` at which the text last counted as unmodified. */
  savedTick = 1;
  /** The `tick` at which it last counted as auto-saved. */
  autosavedTick = 0;
  /** The live buffers that show this text, the base buffer first. */
  readonly buffers: Buffer[] = [];
  /** The lowest position at which characters changed since the watches were last told. */
  lowestChange = UNCHANGED;
  /** How many characters at the end no change has touched, since a cache last raised this. */
  unchangedTail = 0;
  readonly #watches: ChangeWatch[] = [];
  readonly #propertyWatches: ChangeWatch[] = [];

  /** Watches, for as long as the text lives, its characters and the text properties named. */
  watch(properties: readonly Value[] | "all" = []): ChangeWatch {
    this.tellWatches();
    const watch = new ChangeWatch(this, properties);
    this.#watches.push(watch);
    if (properties.length > 0) this.#propertyWatches.push(watch);
    return watch;
  }

  /** Whether any watch cares about properties. */
  get watchesProperties(): boolean {
    return this.#propertyWatches.length > 0;
  }

  tellWatches(): void {
    if (this.lowestChange === UNCHANGED) return;
    for (const watch of this.#watches) watch.lowest = Math.min(watch.lowest, this.lowestChange);
    this.lowestChange = UNCHANGED;
  }

  notePropertyChange(position: number, property: Value): void {
    const watches = this.#propertyWatches;
    for (let index = 0; index < watches.length; index++) {
      const watch = watches[index]!;
      if (position < watch.lowest && (watch.properties === "all" || watch.properties.includes(property))) {
        watch.lowest = position;
      }
    }
  }
}

/** Bounds that `widen` and `narrow-to-region` cannot pass, set by `with-restriction`. */
export interface LabeledRestriction {
  readonly label: Value;
  readonly start: Marker;
  readonly end: Marker;
  readonly outer: LabeledRestriction | null;
  /** How often the buffer has been narrowed inside it. */
  narrowings: number;
}

export class Buffer extends VariableScope {
  /** Always from `begv` to `zv`; `goTo` sees to that for a position that may not be. */
  point = 1;
  /** The start and the end of the accessible portion. */
  begv = 1;
  zv = 1;
  text: BufferText;
  overlays: SpanTree<Overlay> | null = null;
  restriction: LabeledRestriction | null = null;
  /** The value of `buffer-read-only`. */
  readOnly: Value = null;
  mark: Marker = new Marker();
  /** Null once the buffer is killed. */
  name: LispString | null;
  lastName: LispString | null = null;
  /** Whether creating and killing it skips the hooks for those. */
  inhibitsHooks = false;

  constructor(name: LispString, readonly base: Buffer | null = null) {
    super();
    this.name = name;
    this.text = base?.text ?? new BufferText();
    this.text.buffers.push(this);
  }

  get typeName(): string {
    return "buffer";
  }

  override describe(): string {
    return this.name === null ? "killed buffer" : `buffer ${this.name.multibyteText}`;
  }

  get live(): boolean {
    return this.name !== null;
  }

  get multibyte(): boolean {
    return this.text.multibyte;
  }

  /** The position after the last character, whatever the narrowing. */
  get end(): number {
    return this.text.chars.length + 1;
  }

  get modified(): boolean {
    return this.text.savedTick < this.text.tick;
  }

  set modified(modified: boolean) {
    const text = this.text;
    if (!modified) text.savedTick = text.tick;
    else if (text.savedTick >= text.tick) text.savedTick = text.tick++;
  }

  /** The character (in a unibyte buffer, the byte) after a position that has one. */
  charAt(position: number): number {
    return this.text.chars.charAt(position - 1);
  }

  /** The text of a valid range. */
  substring(from: number, to: number, withProperties = false): LispString {
    const { chars, multibyte, properties } = this.text;
    const string = stringOfRange(chars, from - 1, to - 1, multibyte);
    if (withProperties && properties !== null && !properties.isBlank(from - 1, to - 1)) {
      string.properties = properties.slice(from - 1, to - 1);
    }
    return string;
  }

  /** `substring`, for insertion into a buffer. As in Emacs, blank runs come along too if one ends in the range or just after. */
  excerpt(from: number, to: number): LispString {
    const string = this.substring(from, to), runs = this.text.properties;
    if (runs !== null && from < to && (runs.at(from - 1) !== null || runs.end <= to)) {
      string.properties = runs.slice(from - 1, to - 1);
    }
    return string;
  }

  /** The nearest accessible position. */
  clip(position: number): number {
    return position < this.begv ? this.begv : position > this.zv ? this.zv : position;
  }

  /** The nearest position of the whole text. */
  clipToText(position: number): number {
    return position < 1 ? 1 : Math.min(position, this.end);
  }

  goTo(position: number): void {
    this.point = this.clip(position);
  }

  /** Makes a valid range the accessible portion, whatever labeled restriction there is. */
  restrict(from: number, to: number): void {
    this.begv = from;
    this.zv = to;
    this.goTo(this.point);
  }

  /** The accessible start of the line that holds `position`. */
  lineStart(position: number = this.point): number {
    const newline = this.text.chars.lastIndexOf(10, this.begv - 1, position - 1);
    return newline < 0 ? this.begv : newline + 2;
  }

  /** The accessible end of the line that holds `position`. */
  lineEnd(position: number = this.point): number {
    const newline = this.text.chars.indexOf(10, position - 1, this.zv - 1);
    return newline < 0 ? this.zv : newline + 1;
  }
}

let current = new Buffer(str("*scratch*"));
scopes.current = current;

/** The live buffers by the `multibyteText` of their names. `buffer-list.ts` maintains it. */
export const buffersByName: Map<string, Buffer> = new Map([["*scratch*", current]]);

export function currentBuffer(): Buffer {
  return current;
}

/** Makes a live buffer current. */
export function setBuffer(buffer: Buffer): void {
  scopes.current = current = buffer;
}

/** `get-buffer`. */
export function findBuffer(bufferOrName: Value): Buffer | null {
  if (bufferOrName instanceof Buffer) return bufferOrName;
  if (!(bufferOrName instanceof LispString)) wrongType("stringp", bufferOrName);
  return buffersByName.get(bufferOrName.multibyteText) ?? null;
}

function checkBuffer(value: Value): Buffer {
  return value instanceof Buffer ? value : wrongType("bufferp", value);
}

function checkNamedBuffer(value: Value): Buffer {
  return findBuffer(value) ?? error(`No buffer named ${(value as LispString).multibyteText}`);
}

/** An integer or a marker, as a number that may lie outside every buffer. */
export function toPosition(value: Value): number {
  if (typeof value === "number") return value;
  if (value instanceof PositionObject) return value.toPosition();
  return typeof value === "bigint" ? Number(value) : wrongType("integer-or-marker-p", value);
}

/** Two positions in either order as `[from, to]`, which must be accessible. */
export function checkRegion(start: Value, end: Value, buffer: Buffer = current): [number, number] {
  const first = toPosition(start), second = toPosition(end);
  const from = first < second ? first : second, to = first < second ? second : first;
  if (from < buffer.begv || to > buffer.zv) argsOutOfRange(buffer, start, end);
  return [from, to];
}

/** Parameter types. Declare a region as two `arg.any`, and give them to `checkRegion`. */
export const bufferArg = {
  /** A buffer, live or not. */
  buffer: parameter(checkBuffer),
  /** An optional buffer; nil is the current one. */
  orCurrent: defaulted((value) => value === null ? current : checkBuffer(value)),
  /** A buffer, or the name of one. */
  named: parameter(checkNamedBuffer),
  namedOrCurrent: defaulted((value) => value === null ? current : checkNamedBuffer(value)),
  /** An integer or a marker, not checked against any bounds. */
  position: parameter(toPosition),
  /** An optional position; nil is point. */
  positionOrPoint: defaulted((value) => value === null ? current.point : toPosition(value)),
  /** An optional repeat count; nil is 1. */
  count: defaulted((value) =>
    typeof value === "number" ? value : value === null ? 1 : arg.fixnum.check(value)
  ),
} as const;
