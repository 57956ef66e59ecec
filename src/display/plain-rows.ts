/**
 * A short cut for moving down through text that has no properties and only ordinary characters, which
 * needs no glyphs. It must break rows exactly as `RowReader` does, and gives up wherever it is unsure.
 */
import type { Buffer } from "../editor/buffer.ts";
import type { Window } from "../editor/window.ts";
import type { GapBuffer } from "../text/gap-buffer.ts";
import { charWidth } from "../text/width.ts";
import { checkpoints } from "./checkpoints.ts";
import { isOrdinary } from "./glyphs.ts";
import { fontifiers, Settings } from "./settings.ts";

/** Used again, since scripts take steps by the hundred thousand. */
let recent: Settings | undefined;

/** The columns of the row that `endOfRow` last measured. */
let rowWidth = 0;

/** How many of the `most` characters from index `from` on are printable ASCII, up to the first that is not. */
function countPrintable({ data, gapStart, gapSize }: GapBuffer, from: number, most: number): number {
  const first = from < gapStart ? from : from + gapSize;
  const limit = from < gapStart ? Math.min(from + most, gapStart) : first + most;
  let index = first;
  // A character is printable when neither of its distances from the ends of the range is negative.
  for (; index + 4 <= limit; index += 4) {
    const a = data[index]!, b = data[index + 1]!, c = data[index + 2]!, d = data[index + 3]!;
    if (((a - 32) | (b - 32) | (c - 32) | (d - 32) | (126 - a) | (126 - b) | (126 - c) | (126 - d)) < 0) {
      break;
    }
  }
  while (index < limit && data[index]! >= 32 && data[index]! <= 126) index++;
  return index - first;
}

/** The start of the row after the one at `start`; 0 if that is the last one, or is not plain. */
function endOfRow({ buffer, width, wordWrap }: Settings, start: number): number {
  const { chars } = buffer.text, zv = buffer.zv;
  const narrow = wordWrap ? 0 : countPrintable(chars, start - 1, Math.min(zv - start, width - 1));
  let x = narrow, wrap = 0, wrapX = 0, afterBlank = false;
  for (let position = start + narrow; position < zv; position++) {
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
export function skipPlainRows(window: Window, buffer: Buffer, count: number): number {
  if (buffer.text.properties !== null || buffer.overlays !== null || fontifiers.isSet) return 0;
  if (recent?.window === window && recent.buffer === buffer) recent.read();
  else recent = new Settings(window, buffer);
  const settings = recent;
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
