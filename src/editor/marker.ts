import { PositionObject } from "../runtime/arithmetic.ts";
import { error } from "../runtime/signals.ts";
import type { LispObject } from "../runtime/values.ts";
import { type Mark, Place } from "../text/marker-set.ts";
import type { Buffer } from "./buffer.ts";

/** A position that follows edits. `detach` one that is no longer needed: its buffer holds on to it. */
export class Marker extends PositionObject implements Mark {
  declare buffer: Buffer | null;
  /** The insertion type. Change it through `setAdvances`. */
  declare advances: boolean;
  declare place: Place;
  declare offset: number;
  declare left: Mark | null;
  declare right: Mark | null;
  declare parent: Mark | null;

  /** Plain assignments are faster than field initialisers. */
  constructor() {
    super();
    this.buffer = null;
    this.advances = false;
    this.place = Place.Nowhere;
    this.offset = 0;
    this.left = this.right = this.parent = null;
  }

  /** A new marker at a valid position. */
  static at(buffer: Buffer, position: number, advances = false): Marker {
    const marker = new Marker();
    marker.advances = advances;
    marker.buffer = buffer;
    buffer.text.markers.put(marker, position);
    return marker;
  }

  get typeName(): string {
    return "marker";
  }

  override describe(): string {
    const where = this.buffer === null
      ? "in no buffer"
      : `at ${this.position} in ${this.buffer.name!.multibyteText}`;
    return `marker ${this.advances ? "(moves after insertion) " : ""}${where}`;
  }

  override equals(other: LispObject): boolean {
    return other instanceof Marker && other.buffer === this.buffer &&
      (this.buffer === null || other.position === this.position);
  }

  /** The position; the last one that it had, when it points nowhere. */
  get position(): number {
    return this.buffer === null ? this.offset : this.buffer.text.markers.positionOf(this);
  }

  toPosition(): number {
    return this.buffer === null ? error("Marker does not point anywhere") : this.position;
  }

  /** Points it at the nearest position of a buffer's whole text, or nowhere if the buffer is dead. */
  set(buffer: Buffer, position: number): void {
    if (buffer !== this.buffer) this.detach();
    if (!buffer.live) return;
    this.buffer = buffer;
    buffer.text.markers.put(this, buffer.clipToText(position));
  }

  detach(): void {
    this.buffer?.text.markers.remove(this);
    this.buffer = null;
  }

  setAdvances(advances: boolean): void {
    const buffer = this.buffer;
    this.detach();
    this.advances = advances;
    if (buffer !== null) this.set(buffer, this.offset);
  }
}
