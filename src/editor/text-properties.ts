/**
 * Reading the properties of buffers and strings. Positions count from 1 in a buffer and from 0 in a string,
 * and are not checked here.
 */
import { defvar, type Variable } from "../runtime/define.ts";
import { findTail, memq } from "../runtime/lists.ts";
import type { LispString } from "../runtime/strings.ts";
import { intern } from "../runtime/symbols.ts";
import { Cons, type Sym, t, type Value } from "../runtime/values.ts";
import type { PropertyRuns } from "../text/property-runs.ts";
import { Buffer } from "./buffer.ts";
import { comparePrecedence, type Overlay, overlaysAt, overlaysTouching } from "./overlay.ts";
import {
  covers,
  frontSticky,
  isNonstickyByDefault,
  lookUp,
  rearNonsticky,
  sameProperties,
} from "./property-lists.ts";

export type TextObject = Buffer | LispString;

export const invisibleSymbol: Sym = intern("invisible");

export const invisibilitySpec: Variable = defvar(
  "buffer-invisibility-spec",
  t,
  "Which values of the `invisible' property hide text: t for all, or a list.",
  { local: "always" },
);

export function runsOf(object: TextObject): PropertyRuns<Value> | null {
  return object instanceof Buffer ? object.text.properties : object.properties;
}

/** The position of the first character. */
export function originOf(object: TextObject): number {
  return object instanceof Buffer ? 1 : 0;
}

/** The start of the accessible text. */
export function startOf(object: TextObject): number {
  return object instanceof Buffer ? object.begv : 0;
}

/** The end of the accessible text. */
export function endOf(object: TextObject): number {
  return object instanceof Buffer ? object.zv : object.length;
}

/** The property list of the character after `position`, which must not be changed. */
export function propertiesAt(object: TextObject, position: number): Value {
  const runs = runsOf(object);
  return runs === null || startOf(object) === endOf(object) ? null : runs.at(position - originOf(object));
}

/** `get-text-property`. */
export function textProperty(object: TextObject, position: number, property: Value): Value {
  return lookUp(propertiesAt(object, position), property);
}

function strongest(overlays: Overlay[], property: Value, window: Value): Overlay | null {
  let best: Overlay | null = null;
  for (const overlay of overlays) {
    if (overlay.get(property) === null || !overlay.appliesTo(window)) continue;
    if (best === null || comparePrecedence(overlay, best) > 0) best = overlay;
  }
  return best;
}

/** The overlay that decides a property of the character after `position`. */
export function overlayWith(
  object: TextObject,
  position: number,
  property: Value,
  window: Value = null,
): Overlay | null {
  if (!(object instanceof Buffer) || object.overlays === null) return null;
  return strongest(overlaysAt(object, position), property, window);
}

/** `get-char-property`: overlays first, leaving out those of windows other than `window`. */
export function charProperty(
  object: TextObject,
  position: number,
  property: Value,
  window: Value = null,
): Value {
  const overlay = overlayWith(object, position, property, window);
  return overlay === null ? textProperty(object, position, property) : overlay.get(property);
}

/** Where text inserted at `position` inherits a property from: -1 before, 1 after, 0 neither. */
function stickySide(buffer: Buffer, position: number, property: Value): number {
  const before = position > buffer.begv && isNonstickyByDefault(property) !== true &&
    !covers(textProperty(buffer, position - 1, rearNonsticky), property);
  const front = textProperty(buffer, position, frontSticky);
  const after = front === t || (front instanceof Cons && memq(property, front) !== null);
  if (before && after) return textProperty(buffer, position - 1, property) === null ? 1 : -1;
  return before ? -1 : after ? 1 : 0;
}

/** `get-pos-property`: the value that a character inserted at `position` would have. */
export function positionProperty(buffer: Buffer, position: number, property: Value): Value {
  const growing = overlaysTouching(buffer, position, position).filter(({ span }) =>
    !(span.start === position && span.startAdvances) && !(span.end === position && !span.endAdvances)
  );
  const overlay = strongest(growing, property, null);
  if (overlay !== null) return overlay.get(property);
  const side = stickySide(buffer, position, property);
  return side === 0 ? null : textProperty(buffer, side < 0 ? position - 1 : position, property);
}

function differ(a: Value, b: Value, property: Value | undefined): boolean {
  if (a === b) return false;
  return property === undefined ? !sameProperties(a, b) : lookUp(a, property) !== lookUp(b, property);
}

/** The next position at which a text property (any, if undefined) changes, or `limit` if that is first. */
export function nextPropertyChange(
  object: TextObject,
  position: number,
  property: Value | undefined,
  limit: number,
): number {
  const runs = runsOf(object), origin = originOf(object);
  if (runs === null || position - origin >= runs.length) return limit;
  const plist = runs.at(position - origin), stop = Math.min(limit - origin, runs.length);
  for (let index = runs.end; index < stop; index = runs.end) {
    if (differ(plist, runs.at(index), property)) return index + origin;
  }
  return limit;
}

/** Like `nextPropertyChange`, going back from the character before `position`. */
export function previousPropertyChange(
  object: TextObject,
  position: number,
  property: Value | undefined,
  limit: number,
): number {
  const runs = runsOf(object), origin = originOf(object);
  if (runs === null || position <= origin) return limit;
  const plist = runs.at(position - origin - 1), stop = Math.max(limit - origin, 0);
  for (let index = runs.start; index > stop; index = runs.start) {
    if (differ(plist, runs.at(index - 1), property)) return index + origin;
  }
  return limit;
}

/** Like `nextPropertyChange`, with overlays; when `property` is undefined, each overlay edge is a change. */
export function nextCharPropertyChange(
  object: TextObject,
  position: number,
  property: Value | undefined,
  limit: number,
): number {
  const overlays = object instanceof Buffer ? object.overlays : null;
  if (overlays === null) return nextPropertyChange(object, position, property, limit);
  const value = property === undefined ? null : charProperty(object, position, property);
  do position = nextPropertyChange(object, position, property, overlays.nextEdge(position, limit)); while (
    position < limit && property !== undefined && charProperty(object, position, property) === value
  );
  return position;
}

export function previousCharPropertyChange(
  object: TextObject,
  position: number,
  property: Value | undefined,
  limit: number,
): number {
  const overlays = object instanceof Buffer ? object.overlays : null;
  if (overlays === null) return previousPropertyChange(object, position, property, limit);
  const value = property === undefined ? null : charProperty(object, position - 1, property);
  do {
    position = previousPropertyChange(object, position, property, overlays.previousEdge(position, limit));
  } while (
    position > limit && property !== undefined && charProperty(object, position - 1, property) === value
  );
  return position;
}

export const enum Visibility {
  Visible,
  Hidden,
  Ellipsis,
}

/** What a value of the `invisible` property means under a `buffer-invisibility-spec`. */
export function visibilityOf(value: Value, spec: Value = invisibilitySpec.value): Visibility {
  if (value === null) return Visibility.Visible;
  if (spec === t) return Visibility.Hidden;
  const judge = (name: Value): Visibility => {
    if (!(spec instanceof Cons)) return Visibility.Visible;
    const found = findTail(spec, (entry) => entry === name || (entry instanceof Cons && entry.car === name));
    if (found === null) return Visibility.Visible;
    return found.car !== name && (found.car as Cons).cdr !== null ? Visibility.Ellipsis : Visibility.Hidden;
  };
  let visibility = judge(value);
  for (let tail: Value = value; visibility === Visibility.Visible && tail instanceof Cons; tail = tail.cdr) {
    visibility = judge(tail.car);
  }
  return visibility;
}
