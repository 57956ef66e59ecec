/** Overlays. */
import { type Buffer, bufferArg, currentBuffer, toPosition } from "../../editor/buffer.ts";
import { Marker } from "../../editor/marker.ts";
import { comparePrecedence, Overlay, overlaysAt, overlaysTouching } from "../../editor/overlay.ts";
import { forEachProperty, withProperty } from "../../editor/property-lists.ts";
import { defun } from "../../runtime/define.ts";
import { listToArray } from "../../runtime/lists.ts";
import { arg, instance, optional } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { list, listFrom, t, type Value } from "../../runtime/values.ts";

const overlayArg = instance(Overlay, "overlayp");
const { position } = bufferArg;

function place(overlay: Overlay, buffer: Buffer, start: Value, end: Value): Overlay {
  for (const edge of [start, end]) {
    if (edge instanceof Marker && edge.buffer !== buffer) error("Marker points into wrong buffer", edge);
  }
  const first = buffer.clipToText(toPosition(start)), second = buffer.clipToText(toPosition(end));
  overlay.move(buffer, Math.min(first, second), Math.max(first, second));
  overlay.evaporate();
  return overlay;
}

defun("overlayp", [arg.any], "Return t if OBJECT is an overlay.", (object) => object instanceof Overlay);
defun(
  "make-overlay",
  [arg.any, arg.any, bufferArg.orCurrent, arg.flag, arg.flag],
  "Make an overlay from BEG to END of BUFFER; an end that advances goes after insertions.",
  (beg, end, buffer, frontAdvance, rearAdvance) => {
    if (!buffer.live) error("Attempt to create overlay in a dead buffer");
    return place(new Overlay(frontAdvance, rearAdvance), buffer, beg, end);
  },
);
defun(
  "move-overlay",
  [overlayArg, arg.any, arg.any, optional(bufferArg.buffer)],
  "Put OVERLAY on the text from BEG to END of BUFFER.",
  (overlay, beg, end, buffer) => {
    if (buffer !== null && !buffer.live) error("Attempt to move overlay to a dead buffer");
    return place(overlay, buffer ?? overlay.buffer ?? currentBuffer(), beg, end);
  },
);
defun("copy-overlay", [overlayArg], "Return a new overlay with the place and the properties of O.", (o) => {
  const copy = new Overlay(false, false);
  if (o.buffer !== null) copy.move(o.buffer, o.start, o.end);
  forEachProperty(o.plist, (property, value) => copy.plist = withProperty(copy.plist, property, value));
  return copy;
});
defun("delete-overlay", [overlayArg], "Take OVERLAY out of its buffer.", (overlay) => overlay.delete());
defun("delete-all-overlays", [bufferArg.orCurrent], "Take every overlay out of BUFFER.", (buffer) => {
  for (const overlay of overlaysTouching(buffer, 1, buffer.end)) overlay.delete();
});
defun(
  "overlay-start",
  [overlayArg],
  "Return where OVERLAY starts, or nil if it is deleted.",
  (overlay) => overlay.buffer === null ? null : overlay.start,
);
defun(
  "overlay-end",
  [overlayArg],
  "Return where OVERLAY ends, or nil if it is deleted.",
  (overlay) => overlay.buffer === null ? null : overlay.end,
);
defun(
  "overlay-buffer",
  [overlayArg],
  "Return the buffer of OVERLAY, or nil if it is deleted.",
  (overlay) => overlay.buffer,
);
defun(
  "overlay-properties",
  [overlayArg],
  "Return a new list of the properties of OVERLAY.",
  (overlay) => listFrom(listToArray(overlay.plist)),
);
defun(
  "overlay-get",
  [overlayArg, arg.any],
  "Return the property PROP of OVERLAY.",
  (overlay, prop) => overlay.get(prop),
);
defun(
  "overlay-put",
  [overlayArg, arg.any, arg.any],
  "Give OVERLAY the VALUE for PROP, and return VALUE.",
  (overlay, prop, value) => {
    overlay.put(prop, value);
    return value;
  },
);

defun(
  "overlays-at",
  [position, arg.option],
  "Return the overlays on the character at POS, the strongest first if SORTED.",
  (pos, sorted) => {
    const overlays = overlaysAt(currentBuffer(), pos);
    if (sorted === null) return listFrom(overlays);
    const shown = overlays.filter((overlay) => overlay.appliesTo(sorted === t ? null : sorted));
    return listFrom(shown.sort((a, b) => comparePrecedence(b, a)));
  },
);
defun(
  "overlays-in",
  [position, position],
  "Return the overlays that overlap the text from BEG to END, or are empty and lie in it.",
  (beg, end) => {
    const buffer = currentBuffer();
    return listFrom(
      overlaysTouching(buffer, beg, end).filter((overlay) => {
        const start = overlay.start, length = overlay.span.length;
        return length > 0
          ? start < end && start + length > beg
          : start < end || start === beg || end === buffer.zv;
      }),
    );
  },
);
defun(
  "overlay-lists",
  [],
  "Return a list of one list, which holds all the buffer's overlays.",
  () => list(listFrom(overlaysTouching(currentBuffer(), 1, currentBuffer().end - 1))),
);
defun(
  "overlay-recenter",
  [position],
  "Do nothing: overlays are found equally fast around every POS.",
  (_pos) => null,
);
defun(
  "next-overlay-change",
  [position],
  "Return the next start or end of an overlay after POS, or `point-max'.",
  (pos) => currentBuffer().overlays?.nextEdge(pos, currentBuffer().zv) ?? currentBuffer().zv,
);
defun(
  "previous-overlay-change",
  [position],
  "Return the last start or end of an overlay before POS, or `point-min'.",
  (pos) => currentBuffer().overlays?.previousEdge(pos, currentBuffer().begv) ?? currentBuffer().begv,
);
