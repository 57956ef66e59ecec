/** The text properties of text that is inserted, or that replaces other text. Indices count from 0. */
import { listFrom, type Value } from "../runtime/values.ts";
import { PropertyRuns } from "../text/property-runs.ts";
import type { Buffer } from "./buffer.ts";
import {
  extendsOverInsertions,
  forEachProperty,
  inheritedProperties,
  ownValue,
  sameProperties,
  withProperty,
} from "./property-lists.ts";
import { recordFirstChange } from "./undo-log.ts";

type Runs = PropertyRuns<Value>;

/** Makes room for `count` characters, which get the properties that stick to them. */
function growInheriting(runs: Runs, index: number, count: number): void {
  const isLast = index === runs.length, before = runs.at(index - 1);
  const isInside = index > 0 && runs.end > index, after = runs.at(index);
  runs.grow(index, count);
  if ((before === null && after === null) || (isInside && extendsOverInsertions(before))) return;
  const inherited = inheritedProperties(before, after);
  if (index > 0 && sameProperties(before, inherited)) return;
  if (isLast || !sameProperties(after, inherited)) return runs.set(index, index + count, inherited);
  runs.at(index + count);
  runs.set(index, runs.end, after);
}

/** As in Emacs, undo hears of each whole run that plain text displaces, although it goes on to delete that text. */
function recordDisplacedRuns(buffer: Buffer, runs: Runs, from: number, to: number): void {
  for (let index = from; index < to; index = runs.end) {
    const plist = runs.at(index), { start, end } = runs;
    if (plist === null || start < from || end > to) continue;
    forEachProperty(plist, (property, value) => {
      recordFirstChange(buffer);
      buffer.text.undo.add(listFrom([null, property, value, start + 1], end + 1));
    });
  }
}

/** The inherited list, with what else `own` has. */
function merge(inherited: Value, own: Value): Value {
  forEachProperty(own, (property, value) => {
    if (ownValue(inherited, property) === undefined) inherited = withProperty(inherited, property, value);
  });
  return inherited;
}

/** Lays the runs of `source` over those from `index` on, whose bounds stay. */
function overlay(runs: Runs, index: number, source: Runs, merges: boolean): void {
  for (let offset = 0; offset < source.length;) {
    const own = source.at(offset), below = runs.at(index + offset);
    const end = Math.min(source.end, runs.end - index);
    runs.set(index + offset, index + end, merges ? merge(below, own) : own);
    offset = end;
  }
}

/** Follows the replacement of `oldCount` characters at `index` by `count`, which brought the runs `source`. */
export function spliceProperties(
  buffer: Buffer,
  index: number,
  oldCount: number,
  count: number,
  source: Runs | null,
  inherit: boolean,
): void {
  const text = buffer.text,
    runs = text.properties,
    growth = count - oldCount,
    isWhole = count === text.chars.length;
  if (source !== null && (runs === null || isWhole)) {
    return overlay(text.properties = new PropertyRuns(text.chars.length), index, source, inherit && !isWhole);
  }
  if (runs === null) return;
  const isRecorded = text.undo.enabled;
  if (growth <= 0) runs.remove(index, index - growth);
  else if (inherit || isRecorded || (source !== null && oldCount > 0)) growInheriting(runs, index, growth);
  else runs.grow(index, growth);
  if (runs.length === 0) text.properties = null;
  else if (source !== null) overlay(runs, index, source, inherit);
  else if (!inherit) {
    if (isRecorded) recordDisplacedRuns(buffer, runs, index, index + count);
    runs.set(index, index + count, null);
  }
}
