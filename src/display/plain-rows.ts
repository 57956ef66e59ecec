/**
 * A short cut for moving down through text that has no properties and only ordinary characters, which
 * needs no glyphs. It must break rows exactly as `RowReader` does, and gives up wherever it is unsure.
 */
import { charWidth } from "../text/width.ts";
import { checkpoints } from "./checkpoints.ts";
import { isOrdinary } from "./glyphs.ts";
import type { Settings } from "./settings.ts";

/** The columns of the row that `endOfRow` last measured. */
let rowWidth = 0;

/** The start of the row after the one at `start`; 0 if that is the last one, or is not plain. */
function endOfRow({ buffer, width, wordWrap }: Settings, start: number): number {
  const { chars } = buffer.text, zv = buffer.zv;
  let x = 0, wrap = 0, wrapX = 0, afterBlank = false;
  for (let position = start; position < zv; position++) {
    const char = chars.charAt(position - 1);
    let columns = 1;
    if (char < 32 || char > 126) {
      if (char === 10) return position + 1;
      if (!buffer.multibyte || !isOrdinary(char)) return 0;
      columns = charWidth(char);
    }
    if (wordWrap) {
      if (afterBlank && char !== 32) {
        wrap = position;
        wrapX = x;
      }
      afterBlank = char === 32;
    }
    if (x + columns >= width) {
      rowWidth = wrap > 0 ? wrapX : x;
      return x === 0 ? 0 : wrap > 0 ? wrap : position;
    }
    x += columns;
  }
  return 0;
}

/** Moves point down over up to `count` plain rows if it is at the start of one, and returns how many. */
export function skipPlainRows(settings: Settings, count: number): number {
  const { buffer } = settings;
  if (buffer.text.properties !== null || buffer.overlays !== null || settings.fontifies) return 0;
  if (settings.linePrefix !== null || settings.wrapPrefix !== null) return 0;
  if (settings.wrapsByCategory || !checkpoints.validate(settings)) return 0;
  let moved = 0;
  for (; moved < count; moved++) {
    const start = buffer.point, startsLine = start === buffer.begv || buffer.charAt(start - 1) === 10;
    const end = startsLine || start === checkpoints.lastStart ? endOfRow(settings, start) : 0;
    if (end === 0) break;
    buffer.point = end;
    if (buffer.charAt(end - 1) === 10) continue;
    if (startsLine) checkpoints.add(start, 1, end, rowWidth);
    else checkpoints.add(checkpoints.line, checkpoints.lastIndex + 1, end, checkpoints.lastOffset + rowWidth);
  }
  return moved;
}
