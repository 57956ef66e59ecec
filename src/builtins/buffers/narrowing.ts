/** Narrowing, with labels or without. */
import { currentBuffer, toPosition } from "../../editor/buffer.ts";
import { narrow, widen } from "../../editor/excursions.ts";
import { Marker } from "../../editor/marker.ts";
import { defcommand, defun } from "../../runtime/define.ts";
import { arg } from "../../runtime/parameters.ts";
import { argsOutOfRange } from "../../runtime/signals.ts";
import type { Value } from "../../runtime/values.ts";

function narrowTo(start: Value, end: Value): void {
  const first = toPosition(start), second = toPosition(end);
  const from = Math.min(first, second), to = Math.max(first, second);
  if (from < 1 || to > currentBuffer().end) argsOutOfRange(start, end);
  narrow(from, to);
}

defcommand(
  "narrow-to-region",
  '"r"',
  [arg.any, arg.any],
  "Make only the text from START to END accessible.",
  (start, end) => narrowTo(start, end),
);
defcommand(
  "widen",
  '""',
  [],
  "Make all the text accessible, as far as a labeled restriction allows.",
  () => widen(),
);
defun(
  "buffer-narrowed-p",
  [],
  "Return t if some of the buffer's text is not accessible.",
  () => currentBuffer().begv > 1 || currentBuffer().zv < currentBuffer().end,
);
defun(
  "elbatch--narrow-with-label",
  [arg.any, arg.any, arg.any],
  "Narrow from START to END; a non-nil LABEL confines `widen' to that.",
  (start, end, label) => {
    narrowTo(start, end);
    if (label === null) return;
    const buffer = currentBuffer();
    buffer.restriction = {
      label,
      start: Marker.at(buffer, buffer.begv),
      end: Marker.at(buffer, buffer.zv),
      outer: buffer.restriction,
      narrowings: 0,
    };
  },
);
defun(
  "elbatch--widen-with-label",
  [arg.any],
  "Lift the innermost labeled restriction if it has LABEL, and widen.",
  (label) => {
    const buffer = currentBuffer();
    if (buffer.restriction?.label === label) buffer.restriction = buffer.restriction.outer;
    widen();
  },
);
