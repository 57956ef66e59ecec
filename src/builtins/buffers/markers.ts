/** Markers, and the ends of the region. */
import { type Buffer, bufferArg, currentBuffer, toPosition } from "../../editor/buffer.ts";
import { markActive } from "../../editor/buffer-list.ts";
import { Marker } from "../../editor/marker.ts";
import { defalias, defun, defvar } from "../../runtime/define.ts";
import { arg, instance } from "../../runtime/parameters.ts";
import { error, signal } from "../../runtime/signals.ts";
import { t, type Value } from "../../runtime/values.ts";

const markerArg = instance(Marker, "markerp");

const transientMarkMode = defvar(
  "transient-mark-mode",
  null,
  "Non-nil means that the region is either active or inactive.",
);
const evenIfInactive = defvar(
  "mark-even-if-inactive",
  t,
  "Non-nil lets commands use a mark that is not active.",
);

function setMarker(marker: Marker, position: Value, buffer: Buffer): Marker {
  if (position === null || (position instanceof Marker && position.buffer === null)) marker.detach();
  else marker.set(buffer, toPosition(position));
  return marker;
}

defun("markerp", [arg.any], "Return t if OBJECT is a marker.", (object) => object instanceof Marker);
defun("make-marker", [], "Return a new marker that points nowhere.", () => new Marker());
defun(
  "point-marker",
  [],
  "Return a new marker at point.",
  () => Marker.at(currentBuffer(), currentBuffer().point),
);
defun(
  "point-min-marker",
  [],
  "Return a new marker at `point-min'.",
  () => Marker.at(currentBuffer(), currentBuffer().begv),
);
defun(
  "point-max-marker",
  [],
  "Return a new marker at `point-max'.",
  () => Marker.at(currentBuffer(), currentBuffer().zv),
);
defun(
  "copy-marker",
  [arg.option, arg.flag],
  "Return a new marker at MARKER, which advances on insertion if TYPE.",
  (marker, type) => {
    const copy = new Marker();
    copy.advances = type;
    return setMarker(copy, marker, (marker instanceof Marker ? marker.buffer : null) ?? currentBuffer());
  },
);
defun(
  "set-marker",
  [markerArg, arg.any, bufferArg.orCurrent],
  "Point MARKER at POSITION of BUFFER; nil points it nowhere.",
  (marker, position, buffer) => setMarker(marker, position, buffer),
);
defalias("move-marker", "set-marker");
defun(
  "marker-position",
  [markerArg],
  "Return the position of MARKER, or nil if it points nowhere.",
  (marker) => marker.buffer === null ? null : marker.position,
);
defun(
  "marker-last-position",
  [markerArg],
  "Return the position that MARKER has or last had.",
  (marker) => marker.position,
);
defun(
  "marker-buffer",
  [markerArg],
  "Return the buffer into which MARKER points, or nil.",
  (marker) => marker.buffer,
);
defun(
  "marker-insertion-type",
  [markerArg],
  "Return t if MARKER goes after text inserted at it.",
  (marker) => marker.advances,
);
defun(
  "set-marker-insertion-type",
  [markerArg, arg.any],
  "Make MARKER go after text inserted at it if TYPE, else stay before.",
  (marker, type) => {
    marker.setAdvances(type !== null);
    return type;
  },
);

function checkMarkIsUsable(): void {
  if (transientMarkMode.isSet && !evenIfInactive.isSet && !markActive.isSet) signal("mark-inactive");
}

function regionMark(): number {
  const buffer = currentBuffer();
  checkMarkIsUsable();
  if (buffer.mark.buffer === null) error("The mark is not set now, so there is no region");
  return buffer.clip(buffer.mark.position);
}

defun("mark-marker", [], "Return the marker that is the buffer's mark.", () => currentBuffer().mark);
defun(
  "mark",
  [arg.flag],
  "Return the position of the mark, or nil; with FORCE, even of an inactive one.",
  (force) => {
    if (!force) checkMarkIsUsable();
    const mark = currentBuffer().mark;
    return mark.buffer === null ? null : mark.position;
  },
);
defun(
  "region-beginning",
  [],
  "Return point or the mark, whichever comes first.",
  () => Math.min(currentBuffer().point, regionMark()),
);
defun(
  "region-end",
  [],
  "Return point or the mark, whichever comes last.",
  () => Math.max(currentBuffer().point, regionMark()),
);
defun(
  "region-active-p",
  [],
  "Return non-nil if Transient Mark mode is on and the mark is active.",
  () => transientMarkMode.isSet && markActive.isSet && currentBuffer().mark.buffer !== null,
);
