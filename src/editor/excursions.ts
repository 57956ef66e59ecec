/** What `save-excursion` and its relatives save. Each `save` function pushes an unwinder that restores it. */
import { pushUnwinder, scoped, type Unwinder } from "../runtime/bindings.ts";
import { type Buffer, currentBuffer, type LabeledRestriction, setBuffer } from "./buffer.ts";
import { Marker } from "./marker.ts";

class SavedBuffer implements Unwinder {
  constructor(readonly buffer: Buffer) {}

  unwind(): void {
    if (this.buffer.live) setBuffer(this.buffer);
  }
}

class SavedPoint implements Unwinder {
  constructor(readonly marker: Marker) {}

  unwind(): void {
    const marker = this.marker, buffer = marker.buffer;
    if (buffer === null) return;
    marker.detach();
    setBuffer(buffer);
    buffer.goTo(marker.position);
  }
}

class SavedRestriction implements Unwinder {
  readonly #labeled: LabeledRestriction | null;
  /** Null when the buffer was not narrowed. */
  readonly #start: Marker | null = null;
  readonly #end: Marker | null = null;
  /** How far point was in text inserted at the end of a labeled restriction, which `widen` takes away. */
  readonly #overhang: number;
  /** Narrowing takes that away for good. */
  readonly #narrowings: number | undefined;

  constructor(readonly buffer: Buffer) {
    this.#labeled = buffer.restriction;
    this.#narrowings = buffer.restriction?.narrowings;
    this.#overhang = buffer.point - clipToLabeled(buffer, buffer.point);
    if (buffer.begv === 1 && buffer.zv === buffer.end) return;
    this.#start = Marker.at(buffer, buffer.begv);
    this.#end = Marker.at(buffer, buffer.zv, true);
  }

  unwind(): void {
    const buffer = this.buffer, start = this.#start, end = this.#end;
    buffer.restriction = this.#labeled;
    const wasPushedBack = this.#overhang > 0 && buffer.point === this.#labeled!.end.position &&
      buffer.point === buffer.zv && this.#labeled!.narrowings === this.#narrowings;
    if (start === null || end === null) buffer.restrict(1, buffer.end);
    else {
      start.buffer?.restrict(start.position, Math.max(start.position, end.position));
      end.detach();
      start.detach();
    }
    if (wasPushedBack) buffer.goTo(buffer.point + this.#overhang);
  }
}

export function saveCurrentBuffer(): void {
  pushUnwinder(new SavedBuffer(currentBuffer()));
}

export function saveExcursion(): void {
  const buffer = currentBuffer();
  pushUnwinder(new SavedPoint(Marker.at(buffer, buffer.point)));
}

export function saveRestriction(): void {
  pushUnwinder(new SavedRestriction(currentBuffer()));
}

/** Runs `body` with a live buffer current. Bindings that it makes end with it. */
export function withBuffer<T>(buffer: Buffer, body: () => T): T {
  return scoped(() => {
    saveCurrentBuffer();
    setBuffer(buffer);
    return body();
  });
}

/** `widen`, which stops at a labeled restriction. */
export function widen(buffer: Buffer = currentBuffer()): void {
  const labeled = buffer.restriction;
  if (labeled === null) buffer.restrict(1, buffer.end);
  else buffer.restrict(labeled.start.position, labeled.end.position);
}

/** The position nearest to a valid one that a labeled restriction allows. */
export function clipToLabeled(buffer: Buffer, position: number): number {
  const labeled = buffer.restriction;
  return labeled === null
    ? position
    : Math.max(labeled.start.position, Math.min(position, labeled.end.position));
}

/** Narrows to as much of a valid range as a labeled restriction allows. */
export function narrow(from: number, to: number, buffer: Buffer = currentBuffer()): void {
  if (buffer.restriction !== null) buffer.restriction.narrowings++;
  buffer.restrict(clipToLabeled(buffer, from), clipToLabeled(buffer, to));
}
