/** Overlays, and finding them by position. */
import { intern } from "../runtime/symbols.ts";
import { Cons, LispObject, type Value } from "../runtime/values.ts";
import { Span, SpanTree } from "../text/span-tree.ts";
import type { Buffer } from "./buffer.ts";
import { lookUpOwn, withProperty } from "./property-lists.ts";

const prioritySymbol = intern("priority");
const evaporateSymbol = intern("evaporate");
const windowSymbol = intern("window");

const REACTIVE_PROPERTIES: readonly Value[] = [
  evaporateSymbol,
  ...["category", "modification-hooks", "insert-in-front-hooks", "insert-behind-hooks"].map((name) =>
    intern(name)
  ),
];

let overlaysMade = 0, anyIsReactive = false;

/** Whether any overlay may have hooks or evaporate. Until one does, edits need not look for them. */
export function overlaysReact(): boolean {
  return anyIsReactive;
}

export class Overlay extends LispObject {
  /** Null once the overlay is deleted, when `start` and `end` mean nothing. */
  buffer: Buffer | null = null;
  plist: Value = null;
  readonly span: Span<Overlay>;
  /** Breaks ties of priority. */
  readonly serial: number = overlaysMade++;

  constructor(frontAdvances: boolean, rearAdvances: boolean) {
    super();
    this.span = new Span(this, frontAdvances, rearAdvances);
  }

  get typeName(): string {
    return "overlay";
  }

  override describe(): string {
    if (this.buffer === null) return "overlay in no buffer";
    return `overlay from ${this.start} to ${this.end} in ${this.buffer.name!.multibyteText}`;
  }

  override equals(other: LispObject, equal: (a: Value, b: Value) => boolean): boolean {
    return other instanceof Overlay && other.buffer === this.buffer &&
      (this.buffer === null || (other.start === this.start && other.end === this.end)) &&
      equal(this.plist, other.plist);
  }

  get start(): number {
    return this.span.start;
  }

  get end(): number {
    return this.span.end;
  }

  /** `overlay-get`. */
  get(property: Value): Value {
    return lookUpOwn(this.plist, property) ?? null;
  }

  /** `overlay-put`. */
  put(property: Value, value: Value): void {
    anyIsReactive ||= REACTIVE_PROPERTIES.includes(property);
    this.plist = withProperty(this.plist, property, value);
    this.evaporate();
  }

  /** Puts it on a valid range of a live buffer. */
  move(buffer: Buffer, from: number, to: number): void {
    if (buffer === this.buffer && from === this.start && to === this.end) return;
    this.delete();
    this.buffer = buffer;
    (buffer.overlays ??= new SpanTree()).add(this.span, from, to);
  }

  delete(): void {
    const buffer = this.buffer;
    if (buffer === null) return;
    buffer.overlays!.remove(this.span);
    if (buffer.overlays!.isEmpty) buffer.overlays = null;
    this.buffer = null;
  }

  /** Deletes it if it is empty and has the `evaporate` property. */
  evaporate(): void {
    if (this.span.length === 0 && this.get(evaporateSymbol) !== null) this.delete();
  }

  /** Whether it shows in `window`; nil stands for any window. */
  appliesTo(window: Value): boolean {
    if (window === null) return true;
    const own = this.get(windowSymbol);
    return own === window || !(own instanceof LispObject && own.typeName === "window");
  }
}

/** The overlays that overlap a range or touch its ends, by start. */
export function overlaysTouching(buffer: Buffer, from: number, to: number): Overlay[] {
  const found: Overlay[] = [];
  buffer.overlays?.visit(from, to, (span) => found.push(span.owner));
  return found;
}

/** The overlays that cover the character after `position`, by start. */
export function overlaysAt(buffer: Buffer, position: number): Overlay[] {
  return overlaysTouching(buffer, position + 1, position);
}

function priorityPart(overlay: Overlay, part: "car" | "cdr"): number {
  const priority = overlay.get(prioritySymbol);
  const value = priority instanceof Cons ? priority[part] : part === "car" ? priority : null;
  return typeof value === "number" ? value : 0;
}

/** Positive when `a` takes precedence over `b`: by priority, then by nesting, then by secondary priority. */
export function comparePrecedence(a: Overlay, b: Overlay): number {
  const primary = priorityPart(a, "car") - priorityPart(b, "car");
  if (primary !== 0) return primary;
  const laterStart = Math.sign(a.start - b.start), earlierEnd = Math.sign(b.end - a.end);
  return laterStart + earlierEnd || priorityPart(a, "cdr") - priorityPart(b, "cdr") || laterStart ||
    a.serial - b.serial;
}
