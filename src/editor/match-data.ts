/** Where the last successful search matched. */
import { machine } from "../regexp/machine.ts";
import { pushUnwinder, scoped, type Unwinder } from "../runtime/bindings.ts";
import { services } from "../runtime/services.ts";
import type { LispString } from "../runtime/strings.ts";
import { Cons, type Value } from "../runtime/values.ts";
import { Buffer, checkRegion, currentBuffer, toPosition } from "./buffer.ts";
import { Marker } from "./marker.ts";

class MatchData {
  /** The start and end of each group, or -1. Only the first `2 * groupCount` elements count. */
  private readonly bounds: number[] = [-1, -1];
  groupCount = 0;
  /** The buffer that was searched; null for a string. */
  buffer: Buffer | null = null;

  /** Where a group starts; -1 if it matched nothing. */
  start(group = 0): number {
    return group < this.groupCount ? this.bounds[2 * group]! : -1;
  }

  /** Where a group that matched ends. */
  end(group = 0): number {
    return this.bounds[2 * group + 1]!;
  }

  /** Takes the regexp engine's last result, adding `shift` to its indices. */
  record(groupCount: number, shift: number, buffer: Buffer | null): void {
    const registers = machine.registers, bounds = this.bounds;
    for (let index = 0; index < 2 * groupCount; index++) {
      const bound = registers[index]!;
      bounds[index] = bound < 0 ? -1 : bound + shift;
    }
    this.groupCount = groupCount;
    this.buffer = buffer;
  }

  /** Records a match without groups. */
  setRange(start: number, end: number, buffer: Buffer | null): void {
    this.bounds[0] = start;
    this.bounds[1] = end;
    this.groupCount = 1;
    this.buffer = buffer;
  }

  /** Records a match from the start and end of each group. */
  setBounds(bounds: readonly number[], buffer: Buffer | null): void {
    for (let index = 0; index < bounds.length; index++) this.bounds[index] = bounds[index]!;
    this.groupCount = bounds.length >> 1;
    this.buffer = buffer;
  }

  getBounds(): number[] {
    return this.bounds.slice(0, 2 * this.groupCount);
  }

  /** Follows the replacement of the text from `from` to `to` by `length` characters. */
  followReplacement(from: number, to: number, length: number): void {
    const bounds = this.bounds, growth = length - (to - from);
    for (let index = 0; index < 2 * this.groupCount; index += 2) {
      const start = bounds[index]!, end = bounds[index + 1]!;
      if (start > from) bounds[index] = start >= to ? start + growth : from;
      if (end >= to) bounds[index + 1] = end + growth;
      else if (end > from) bounds[index + 1] = from;
    }
  }

  /** `match-data`. */
  toList(integers: boolean): Value {
    const buffer = this.buffer;
    let group = this.groupCount;
    while (group > 0 && this.start(group - 1) < 0) group--;
    let list: Value = integers && buffer !== null ? new Cons(buffer, null) : null;
    for (let index = 2 * group - 1; index >= 0; index--) {
      let item: Value = this.bounds[index & ~1]! < 0 ? null : this.bounds[index]!;
      if (item !== null && buffer !== null && !integers) {
        const marker = new Marker();
        marker.set(buffer, item);
        item = marker;
      }
      list = new Cons(item, list);
    }
    return list;
  }

  /** `set-match-data`, for a proper list. */
  fromList(list: Value): void {
    const bounds = this.bounds;
    this.buffer = null;
    this.groupCount = 0;
    for (let tail = list; tail instanceof Cons; tail = tail.cdr.cdr) {
      if (tail.car instanceof Buffer) return void (this.buffer = tail.car);
      if (!(tail.cdr instanceof Cons)) return;
      if (tail.car instanceof Marker) this.buffer = tail.car.buffer ?? this.buffer;
      const index = 2 * this.groupCount;
      bounds[index] = tail.car === null ? -1 : savedPosition(tail.car);
      bounds[index + 1] = tail.car === null ? -1 : savedPosition(tail.cdr.car);
      this.groupCount++;
    }
  }
}

function savedPosition(value: Value): number {
  return value instanceof Marker && value.buffer === null ? 0 : toPosition(value);
}

export const matchData: MatchData = new MatchData();

/** Points the markers in a list nowhere, and puts nil in their place. */
export function releaseMarkers(list: Value): void {
  for (let tail = list; tail instanceof Cons; tail = tail.cdr) {
    if (!(tail.car instanceof Marker)) continue;
    tail.car.detach();
    tail.car = null;
  }
}

class SavedMatchData implements Unwinder {
  /** Markers, so that a match in a buffer follows edits. */
  private readonly saved = matchData.toList(false);

  unwind(): void {
    matchData.fromList(this.saved);
    releaseMarkers(this.saved);
  }
}

services.saveMatchData = (): void => pushUnwinder(new SavedMatchData());

/** `save-match-data`. */
export function savingMatchData<T>(body: () => T): T {
  return scoped(() => {
    services.saveMatchData();
    return body();
  });
}

/** The text of the current buffer that a group matched. */
export function matchedText(group: number, withProperties = false): LispString | null {
  const start = matchData.start(group), end = matchData.end(group), buffer = currentBuffer();
  if (start < 0) return null;
  if (start >= buffer.begv && start <= end && end <= buffer.zv) {
    return buffer.substring(start, end, withProperties);
  }
  return buffer.substring(...checkRegion(start, end), withProperties);
}
