/**
 * The one path by which the characters of the current buffer change. It keeps point, the narrowing, markers,
 * overlays, properties, undo and caches in step. Ranges must be valid and accessible.
 */
import { defvar } from "../runtime/define.ts";
import { error } from "../runtime/signals.ts";
import { byteToChar, type LispString } from "../runtime/strings.ts";
import { Cons, type Value } from "../runtime/values.ts";
import { CharList } from "../text/char-list.ts";
import { MAX_LENGTH } from "../text/gap-buffer.ts";
import { type StoredChars, unpacked } from "../text/palette.ts";
import type { PropertyRuns } from "../text/property-runs.ts";
import { type Buffer, type BufferText, currentBuffer } from "./buffer.ts";
import { afterChange, beforeChange } from "./change-hooks.ts";
import { overlaysReact, overlaysTouching } from "./overlay.ts";
import { spliceProperties } from "./inserted-properties.ts";
import { recordFirstChange } from "./undo-log.ts";

/** Options of an edit, to be combined with `|`. */
export const enum Edit {
  Plain = 0,
  /** The new text inherits sticky properties from its neighbours. */
  Inherit = 1,
  /** Every marker at the place of an insertion ends up after it. */
  BeforeMarkers = 2,
  /** No read-only checks and no hooks: the caller runs `beforeChange` and `afterChange`, or wants neither. */
  Quiet = 4,
}

/** Abandoned markers pile up where text is deleted; undo restores only so many from one position. */
const MARKERS_RESTORED = 64;

const inhibitPointRecord = defvar(
  "undo-inhibit-record-point",
  null,
  "Non-nil keeps point out of the undo list.",
);

/** Where point was at the last undo boundary. */
const lastBoundary: { buffer: Buffer | null; point: number } = { buffer: null, point: 0 };

/** `undo-boundary`. */
export function undoBoundary(buffer: Buffer = currentBuffer()): void {
  const undo = buffer.text.undo;
  if (!undo.enabled) return;
  if (!undo.atBoundary) undo.add(null);
  lastBoundary.buffer = buffer;
  lastBoundary.point = buffer.point;
}

function beginRecord(buffer: Buffer, position: number): void {
  const undo = buffer.text.undo;
  const recordsPoint = lastBoundary.buffer === buffer && lastBoundary.point !== position && undo.atBoundary;
  recordFirstChange(buffer);
  if (recordsPoint && !inhibitPointRecord.isSet) undo.add(lastBoundary.point);
}

function recordInsertion(buffer: Buffer, from: number, to: number): void {
  beginRecord(buffer, from);
  buffer.text.undo.addInsertion(from, to);
}

function recordDeletion(buffer: Buffer, from: number, to: number, withMarkers: boolean): void {
  const { undo, markers, chars, properties, multibyte } = buffer.text;
  beginRecord(buffer, from);
  if (withMarkers && !markers.isEmpty) {
    markers.visit(from, to, (marker, position) => {
      const adjustment = (marker.advances ? to : from) - position;
      if (adjustment !== 0) undo.add(new Cons(marker, adjustment));
    }, MARKERS_RESTORED);
  }
  if (properties === null || from === to || (properties.at(from - 1) === null && properties.end >= to - 1)) {
    undo.addDeletion(chars, from, to, buffer.point === to, multibyte);
  } else undo.add(new Cons(buffer.substring(from, to, true), buffer.point === to ? -from : from));
}

function noteChange(text: BufferText, position: number, size: number, newLength = size): void {
  text.unchangedTail = Math.min(text.unchangedTail, text.chars.length + 1 - position - newLength);
  text.charsTick = text.tick += 32 - Math.clz32(size);
  if (position < text.lowestChange) text.lowestChange = position;
}

/** For a caller that is about to overwrite characters of a range in place, with `GapBuffer.setChar`. */
export function noteOverwrite(from: number, to: number, undoable = true): void {
  const buffer = currentBuffer();
  if (buffer.text.undo.enabled) recordFirstChange(buffer);
  noteChange(buffer.text, from, to - from);
  if (undoable) recordOverwrite(from, to);
}

/** Saves for undo a part of a range that was given to `noteOverwrite`. */
export function recordOverwrite(from: number, to: number): void {
  const buffer = currentBuffer();
  if (!buffer.text.undo.enabled) return;
  recordDeletion(buffer, from, to, false);
  recordInsertion(buffer, from, to);
}

/** Puts a string's characters into the gap buffer, and returns how many they are. */
function storeString({ chars, multibyte }: BufferText, index: number, string: LispString): number {
  if (multibyte && !string.multibyte) {
    if (!chars.insertUnits(index, string.text)) {
      for (let at = index; at < index + string.length; at++) chars.setChar(at, byteToChar(chars.charAt(at)));
    }
  } else if (!multibyte && string.multibyte) chars.insert(index, new Uint8Array(string.chars()));
  else if (string.isPlain) chars.insertUnits(index, string.text);
  else chars.insert(index, string.chars());
  return string.length;
}

/** Brings everything else in step with `count` characters just stored at point. */
function finishInsertion(buffer: Buffer, count: number, source: PropertyRuns<Value> | null, how: Edit): void {
  const text = buffer.text, from = buffer.point, pushAll = (how & Edit.BeforeMarkers) !== 0;
  if (text.undo.enabled) recordInsertion(buffer, from, from + count);
  noteChange(text, from, count);
  text.markers.insert(from, count, pushAll);
  const limit = pushAll ? from - 1 : from, buffers = text.buffers;
  for (let index = 0; index < buffers.length; index++) {
    const other = buffers[index]!;
    if (other.zv >= from) other.zv += count;
    other.overlays?.insert(from, count, pushAll);
    if (other === buffer) continue;
    if (other.begv > limit) other.begv += count;
    if (other.point > limit) other.point += count;
  }
  buffer.point = from + count;
  if (text.properties !== null || source !== null) {
    spliceProperties(buffer, from - 1, 0, count, source, (how & Edit.Inherit) !== 0);
  }
  if ((how & Edit.Quiet) === 0) afterChange(from, from + count, 0);
}

function checkGrowth(count: number): void {
  if (currentBuffer().text.chars.length + count > MAX_LENGTH) error("Maximum buffer size exceeded");
}

function beginInsertion(count: number, how: Edit): Buffer {
  checkGrowth(count);
  if ((how & Edit.Quiet) === 0) beforeChange(currentBuffer().point, currentBuffer().point);
  return currentBuffer();
}

/** Inserts a string, with its properties, before point. */
export function insert(string: LispString, how: Edit = Edit.Plain): void {
  if (string.length === 0) return;
  const buffer = beginInsertion(string.length, how);
  finishInsertion(buffer, storeString(buffer.text, buffer.point - 1, string), string.properties, how);
}

/** Inserts copies of a character before point. A unibyte buffer gets its low byte. */
export function insertChar(char: number, count = 1, how: Edit = Edit.Plain): void {
  if (count <= 0) return;
  const buffer = beginInsertion(count, how);
  buffer.text.chars.insertRepeated(buffer.point - 1, buffer.multibyte ? char : char & 0xff, count);
  finishInsertion(buffer, count, null, how);
}

/**
 * Inserts characters before point; for a unibyte buffer they must be bytes. The caller gives up their whole
 * `ArrayBuffer`: an empty buffer adopts it, and edits in its spare room.
 */
export function insertChars(chars: StoredChars, how: Edit = Edit.Plain): void {
  const count = chars.length;
  if (count === 0) return;
  const buffer = beginInsertion(count, how), store = buffer.text.chars;
  if (store.length === 0) store.adopt(chars);
  else store.insert(buffer.point - 1, unpacked(chars));
  finishInsertion(buffer, count, null, how);
}

/** The positions of a buffer that shares the text move as markers do, but new text at its start stays accessible. */
function followInSibling(buffer: Buffer, from: number, to: number, delta: number): void {
  const follow = (position: number): number => position >= to ? position + delta : Math.min(position, from);
  if (buffer.begv > from) buffer.begv = follow(buffer.begv);
  buffer.point = follow(buffer.point);
  buffer.zv = follow(buffer.zv);
}

/** Brings positions in step with the replacement of a range by `count` characters. */
function followReplacement(text: BufferText, from: number, to: number, count: number): void {
  const delta = count - (to - from), buffers = text.buffers;
  noteChange(text, from, to - from + count, count);
  text.markers.replace(from, to, count);
  for (let index = 0; index < buffers.length; index++) {
    const buffer = buffers[index]!;
    if (buffer === currentBuffer()) {
      if (buffer.point > from) buffer.point = Math.max(buffer.point, to) + delta;
      buffer.zv += delta;
    } else followInSibling(buffer, from, to, delta);
    if (buffer.overlays === null) continue;
    buffer.overlays.replace(from, to, count);
    if (to > from && overlaysReact()) {
      for (const overlay of overlaysTouching(buffer, from, from)) overlay.evaporate();
    }
  }
}

/** Deletes a range. With `extract`, returns the text that was there once the hooks had run. */
export function deleteRange(
  from: number,
  to: number,
  how: Edit = Edit.Plain,
  extract = false,
): LispString | null {
  if (from >= to) return null;
  if ((how & Edit.Quiet) === 0) {
    const length = to - from, start = beforeChange(from, to);
    from = currentBuffer().clip(start);
    to = currentBuffer().clip(from + length);
  }
  const buffer = currentBuffer(), text = buffer.text;
  const deleted = extract ? buffer.substring(from, to, true) : null;
  if (from < to) {
    if (text.undo.enabled) recordDeletion(buffer, from, to, true);
    text.chars.remove(from - 1, to - 1);
    if (text.chars.length === 0) text.properties = null;
    else text.properties?.remove(from - 1, to - 1);
    followReplacement(text, from, to, 0);
  }
  if ((how & Edit.Quiet) === 0) afterChange(from, from, to - from);
  return deleted;
}

/**
 * Replaces a range by other text, as one change. Markers inside go to its start, and point to its end.
 * `settle` gets the range as given and the new length, once the text has changed, before the hooks that follow.
 */
export function replaceRange(
  from: number,
  to: number,
  replacement: LispString | CharList,
  how: Edit = Edit.Plain,
  settle?: (from: number, to: number, count: number) => void,
): void {
  const count = replacement.length, givenFrom = from, givenTo = to;
  checkGrowth(count - (to - from));
  if ((how & Edit.Quiet) === 0) {
    const length = to - from, start = beforeChange(from, to);
    from = currentBuffer().clip(start);
    to = currentBuffer().clip(from + length);
  }
  const buffer = currentBuffer(), text = buffer.text;
  if (from === to && count === 0) {
    if ((how & Edit.Quiet) === 0) afterChange(from, from, 0);
    return;
  }
  if (text.undo.enabled) {
    recordInsertion(buffer, to, to + count);
    recordDeletion(buffer, from, to, false);
  }
  text.chars.remove(from - 1, to - 1);
  let properties: PropertyRuns<Value> | null = null;
  if (replacement instanceof CharList) text.chars.insert(from - 1, replacement.chars, 0, count);
  else {
    storeString(text, from - 1, replacement);
    properties = replacement.properties;
  }
  if (text.properties !== null || properties !== null) {
    spliceProperties(buffer, from - 1, to - from, count, properties, (how & Edit.Inherit) !== 0);
  }
  followReplacement(text, from, to, count);
  settle?.(givenFrom, givenTo, count);
  if ((how & Edit.Quiet) === 0) afterChange(from, from + count, to - from);
}
