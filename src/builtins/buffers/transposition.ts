/** Exchanging two ranges of text. Undo hears of it in the same entries, in the same order, as in Emacs. */
import { checkRegion, currentBuffer } from "../../editor/buffer.ts";
import { afterChange, beforeOverwrite } from "../../editor/change-hooks.ts";
import { noteOverwrite, recordOverwrite } from "../../editor/edit.ts";
import { spliceProperties } from "../../editor/inserted-properties.ts";
import { defcommand } from "../../runtime/define.ts";
import { arg } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";

type Range = readonly [from: number, to: number];

/** Moves each piece to where `moved` takes its start. Between them, the pieces make up the `spans`. */
function rearrange(
  pieces: readonly Range[],
  spans: readonly Range[],
  moved: (position: number) => number,
): void {
  const buffer = currentBuffer(), text = buffer.text;
  const copies = pieces.map(([from, to]) => ({ index: moved(from) - 1, string: buffer.excerpt(from, to) }));
  for (const [from, to] of spans) spliceProperties(buffer, from - 1, to - from, to - from, null, false);
  for (const { index, string } of copies) {
    string.chars().forEach((char, offset) => text.chars.setChar(index + offset, char));
    spliceProperties(buffer, index, string.length, string.length, string.properties, false);
  }
}

/** Exchanges two ranges, of which `first` comes first. */
function transpose(first: Range, second: Range, movesMarkers: boolean): void {
  const buffer = currentBuffer(), { markers } = buffer.text;
  const [from, gapStart] = first, [gapEnd, to] = second;
  const hasGap = gapStart < gapEnd, growth = to - gapEnd - (gapStart - from);
  const moved = (position: number): number => {
    if (position < from || position >= to) return position;
    return position + (position < gapStart ? to - gapStart : position < gapEnd ? growth : from - gapEnd);
  };
  const leavesGap = hasGap && growth === 0, recordsEarly = hasGap && growth < 0;
  const spans: Range[] = leavesGap ? [first, second] : [[from, to]];
  if (recordsEarly) recordOverwrite(from, to);
  beforeOverwrite(from, to);
  noteOverwrite(from, to, false);
  if (!recordsEarly) { for (const span of spans) recordOverwrite(...span); }
  rearrange(leavesGap ? spans : [first, [gapStart, gapEnd], second], spans, moved);
  if (movesMarkers) {
    for (const marker of markers.between(from, to)) markers.put(marker, moved(marker.position));
    for (const sharer of buffer.text.buffers) {
      sharer.point = moved(sharer.point);
      if (sharer === buffer) continue;
      // The narrowing of another buffer follows its text, but none is made where there was none.
      const start = sharer.begv === 1 ? 1 : moved(sharer.begv), end = moved(sharer.zv);
      if (start <= end) sharer.restrict(start, end);
      else sharer.goTo(sharer.point);
    }
  }
  afterChange(from, to, to - from);
}

defcommand(
  "transpose-regions",
  "(list (point) (mark) (car mark-ring) (cadr mark-ring))",
  [arg.any, arg.any, arg.any, arg.any, arg.flag],
  "Exchange two ranges of text, and the markers in them unless LEAVE-MARKERS.",
  (startr1, endr1, startr2, endr2, leaveMarkers) => {
    const one = checkRegion(startr1, endr1), other = checkRegion(startr2, endr2);
    const [first, second] = other[0] < one[1] ? [other, one] : [one, other];
    if (second[0] < first[1]) error("Transposed regions overlap");
    const movesNothing = first[1] === second[0] && (first[0] === first[1] || second[0] === second[1]);
    if (!movesNothing) transpose(first, second, !leaveMarkers);
  },
);
