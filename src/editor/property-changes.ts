/** Changing the text properties of buffers and strings. Ranges must be valid; each function says if it did anything. */
import { listToArray } from "../runtime/lists.ts";
import { intern, isKeyword } from "../runtime/symbols.ts";
import { Cons, listFrom, t, type Value } from "../runtime/values.ts";
import { PropertyRuns } from "../text/property-runs.ts";
import { Buffer, type BufferText, currentBuffer } from "./buffer.ts";
import { afterChange, beforeChange, inhibitModificationHooks, inhibitReadOnly } from "./change-hooks.ts";
import { withBuffer } from "./excursions.ts";
import { forEachProperty, ownValue, withoutProperty, withProperty } from "./property-lists.ts";
import { originOf, runsOf, type TextObject } from "./text-properties.ts";
import { recordFirstChange } from "./undo-log.ts";

/** Makes a run's new property list from its old one, and returns the old one to leave the run alone. */
export type Rewrite = (plist: Value) => Value;

function ensureRuns(object: TextObject): PropertyRuns<Value> {
  if (object instanceof Buffer) return object.text.properties ??= new PropertyRuns(object.end - 1);
  return object.properties ??= new PropertyRuns(object.length);
}

function namesOf(plist: Value): Value[] {
  const names: Value[] = [];
  forEachProperty(plist, (property) => names.push(property));
  return names;
}

/** Tells the caches of each property of one list that another lacks, or gives another value. */
function noteDifferences(text: BufferText, position: number, plist: Value, other: Value): void {
  for (let tail = plist; tail instanceof Cons; tail = (tail.cdr as Cons).cdr) {
    if (ownValue(other, tail.car) !== (tail.cdr as Cons).car) text.notePropertyChange(position, tail.car);
  }
}

/** Tells undo and the caches of each property in which two lists differ: of those in `order` first. */
function recordDifferences(
  buffer: Buffer,
  from: number,
  to: number,
  old: Value,
  plist: Value,
  order: readonly Value[],
): void {
  const text = buffer.text;
  if (text.watchesProperties) {
    noteDifferences(text, from, old, plist);
    noteDifferences(text, from, plist, old);
  }
  if (!text.undo.enabled) return;
  for (const property of new Set([...order, ...namesOf(old), ...namesOf(plist)])) {
    const value = ownValue(old, property);
    if (value !== ownValue(plist, property)) {
      text.undo.add(listFrom([null, property, value ?? null, from], to));
    }
  }
}

function rewriteRuns(
  object: TextObject,
  from: number,
  to: number,
  rewrite: Rewrite,
  order: readonly Value[] = [],
): boolean {
  const runs = ensureRuns(object), origin = originOf(object), stop = Math.min(to - origin, runs.length);
  let changed = false;
  for (let index = from - origin; index < stop;) {
    const old = runs.at(index), end = Math.min(runs.end, stop), plist = rewrite(old);
    if (plist !== old) {
      if (object instanceof Buffer) recordDifferences(object, index + 1, end + 1, old, plist, order);
      runs.set(index, end, plist);
      changed = true;
    }
    index = end;
  }
  return changed;
}

/** The first position of a range whose properties `rewrite` would change, or the range's end. */
function firstAffected(object: TextObject, from: number, to: number, rewrite: Rewrite): number {
  const runs = runsOf(object), origin = originOf(object);
  if (runs === null) return rewrite(null) === null ? to : from;
  for (; from < to; from = runs.end + origin) {
    const plist = runs.at(from - origin);
    if (rewrite(plist) !== plist) return from;
  }
  return to;
}

/** Runs `change` as one change of the properties of a range of a buffer. */
function asChange(buffer: Buffer, from: number, to: number, change: () => void): void {
  if (buffer !== currentBuffer()) return withBuffer(buffer, () => asChange(buffer, from, to, change));
  beforeChange(from, to);
  if (buffer.text.undo.enabled) recordFirstChange(buffer);
  buffer.text.tick++;
  change();
  afterChange(from, to, to - from);
}

function splitRun(runs: PropertyRuns<Value> | null, index: number): void {
  if (runs === null) return;
  const plist = runs.at(index);
  if (runs.start < index) runs.set(index, runs.end, plist);
}

export function rewriteProperties(
  object: TextObject,
  from: number,
  to: number,
  rewrite: Rewrite,
  order?: readonly Value[],
): boolean {
  const first = firstAffected(object, from, to, rewrite);
  if (first === to) return false;
  if (object instanceof Buffer) {
    // As in Emacs, the run is split even if the change is then refused.
    if (first === from) splitRun(object.text.properties, from - 1);
    asChange(object, from, to, () => rewriteRuns(object, from, to, rewrite, order));
  } else rewriteRuns(object, from, to, rewrite);
  return true;
}

/** Whether no hook, undo list or read-only check concerns a change, as under `with-silent-modifications`. */
function isUnobserved(buffer: Buffer): boolean {
  return buffer === currentBuffer() && !buffer.text.undo.enabled && inhibitModificationHooks.isSet &&
    inhibitReadOnly.value === t;
}

/** Fontification makes millions of these changes, so they skip the general path and its closures. */
function putUnobserved(buffer: Buffer, from: number, to: number, property: Value, value: Value): boolean {
  const text = buffer.text, runs = ensureRuns(buffer);
  let changed = false;
  for (let index = from - 1; index < to - 1;) {
    const old = runs.at(index), end = Math.min(runs.end, to - 1), plist = withProperty(old, property, value);
    if (plist !== old) {
      runs.set(index, end, plist);
      changed = true;
    }
    index = end;
  }
  if (changed) {
    text.tick++;
    text.notePropertyChange(from, property);
  }
  return changed;
}

/**
 * The runs of a buffer, for a caller that is about to set a property from `from` on in many places, and runs no
 * Lisp meanwhile. Null if something must be told of each change.
 */
export function runsToChange(buffer: Buffer, from: number, property: Value): PropertyRuns<Value> | null {
  if (!isUnobserved(buffer)) return null;
  buffer.text.tick++;
  buffer.text.notePropertyChange(from, property);
  return ensureRuns(buffer);
}

/** Apart from its caller, every call of which would otherwise allocate the closure's variables. */
function setting(property: Value, value: Value): Rewrite {
  return (plist) => withProperty(plist, property, value);
}

/** `put-text-property`. */
export function putTextProperty(
  object: TextObject,
  from: number,
  to: number,
  property: Value,
  value: Value,
): boolean {
  if (object instanceof Buffer && isUnobserved(object)) {
    return putUnobserved(object, from, to, property, value);
  }
  return rewriteProperties(object, from, to, setting(property, value));
}

/** `add-text-properties`, for a well-formed list. */
export function addTextProperties(object: TextObject, from: number, to: number, added: Value): boolean {
  return rewriteProperties(object, from, to, (plist) => {
    forEachProperty(added, (property, value) => plist = withProperty(plist, property, value));
    return plist;
  }, namesOf(added));
}

function removing(properties: readonly Value[]): Rewrite {
  return (plist) => properties.reduce(withoutProperty, plist);
}

/** `remove-text-properties`, given the names alone. */
export function removeTextProperties(
  object: TextObject,
  from: number,
  to: number,
  properties: readonly Value[],
): boolean {
  return rewriteProperties(object, from, to, removing(properties), properties);
}

/** `remove-list-of-text-properties`. If it changes one run only, Emacs splits that even for a refused change. */
export function removeListedProperties(
  object: TextObject,
  from: number,
  to: number,
  properties: readonly Value[],
): boolean {
  if (object instanceof Buffer) {
    const runs = object.text.properties, first = firstAffected(object, from, to, removing(properties));
    if (runs !== null && first < to && runs.end >= to) splitRun(runs, to - 1);
  }
  return removeTextProperties(object, from, to, properties);
}

/** `set-text-properties`, for a well-formed list that nobody will change. */
export function setTextProperties(object: TextObject, from: number, to: number, plist: Value): boolean {
  if (from === to || (plist === null && runsOf(object) === null)) return false;
  if (object instanceof Buffer) {
    asChange(object, from, to, () => {
      rewriteRuns(object, from, to, () => plist);
      ensureRuns(object).set(from - 1, Math.min(to, object.end) - 1, plist);
    });
  } else if (plist === null && to - from === object.length) object.properties = null;
  else ensureRuns(object).set(from, to, plist);
  return true;
}

const faceSymbol = intern("face");

/** `add-face-text-property`. */
export function addFace(object: TextObject, from: number, to: number, face: Value, append: boolean): boolean {
  return rewriteProperties(object, from, to, (plist) => {
    const old = ownValue(plist, faceSymbol);
    if (old === undefined || old === face) return withProperty(plist, faceSymbol, face);
    const faces = old instanceof Cons && !isKeyword(old.car) ? old : new Cons(old, null);
    return withProperty(
      plist,
      faceSymbol,
      append ? listFrom([...listToArray(faces), face]) : new Cons(face, faces),
    );
  });
}
