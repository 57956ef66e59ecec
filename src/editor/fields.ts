/** Fields: stretches of the current buffer that have one value of the `field` property. */
import { defvar, type Variable } from "../runtime/define.ts";
import { argsOutOfRange } from "../runtime/signals.ts";
import { intern } from "../runtime/symbols.ts";
import type { Value } from "../runtime/values.ts";
import { type Buffer, currentBuffer } from "./buffer.ts";
import {
  charProperty,
  nextCharPropertyChange,
  positionProperty,
  previousCharPropertyChange,
} from "./text-properties.ts";

const field = intern("field");
const boundary = intern("boundary");

const inhibitFieldMotion: Variable = defvar(
  "inhibit-field-text-motion",
  null,
  "Non-nil makes motion ignore fields.",
);

function fieldAfter(buffer: Buffer, position: number): Value {
  return buffer.clip(position) === position ? charProperty(buffer, position, field) : null;
}

function fieldBefore(buffer: Buffer, position: number): Value {
  return position > buffer.begv ? charProperty(buffer, position - 1, field) : null;
}

/** Whether a position belongs to a field other than that of the character on one side. */
function isEdge(buffer: Buffer, position: number, side: Value): boolean {
  const own = positionProperty(buffer, position, field), after = fieldAfter(buffer, position);
  const before = position > buffer.begv ? fieldBefore(buffer, position) : after;
  // Between two fields that do not stick there is no empty field of its own.
  if (own === null && before !== null && after !== null) return false;
  return own !== side;
}

function checked(position: number): Buffer {
  const buffer = currentBuffer();
  return buffer.clip(position) === position ? buffer : argsOutOfRange(position);
}

/** `field-beginning`. */
export function fieldBeginning(position: number, escape = false, limit = 0): number {
  const buffer = checked(position), before = fieldBefore(buffer, position);
  if (position === buffer.begv || (!escape && isEdge(buffer, position, before))) return position;
  limit = Math.max(limit, buffer.begv);
  if (escape && before === boundary) position = previousCharPropertyChange(buffer, position, field, limit);
  return position <= limit ? limit : previousCharPropertyChange(buffer, position, field, limit);
}

/** `field-end`. */
export function fieldEnd(position: number, escape = false, limit = Infinity): number {
  const buffer = checked(position), after = fieldAfter(buffer, position);
  if (position === buffer.zv || (!escape && isEdge(buffer, position, after))) return position;
  limit = Math.min(limit, buffer.zv);
  if (escape && after === boundary) position = nextCharPropertyChange(buffer, position, field, limit);
  return position >= limit ? limit : nextCharPropertyChange(buffer, position, field, limit);
}

function touchesField(buffer: Buffer, position: number): boolean {
  return fieldAfter(buffer, position) !== null || fieldBefore(buffer, position) !== null;
}

/** `constrain-to-field`: the position nearest to `target` in the field of `origin`. */
export function constrainToField(
  target: number,
  origin: number,
  escape = false,
  onlyInLine = false,
  inhibitCapture: Value = null,
): number {
  const buffer = currentBuffer();
  if (target === origin || (buffer.text.properties === null && buffer.overlays === null)) return target;
  if (inhibitFieldMotion.isSet || !(touchesField(buffer, target) || touchesField(buffer, origin))) {
    return target;
  }
  if (inhibitCapture !== null) {
    if (positionProperty(buffer, origin, inhibitCapture) !== null) return target;
    if (
      origin > buffer.begv && charProperty(buffer, origin, inhibitCapture) !== null &&
      charProperty(buffer, origin - 1, inhibitCapture) !== null
    ) return target;
  }
  const edge = target > origin ? fieldEnd(origin, escape, target) : fieldBeginning(origin, escape, target);
  const crossesLine = buffer.lineEnd(Math.min(edge, target)) < Math.max(edge, target);
  return onlyInLine && crossesLine ? target : edge;
}
