/** Sorts the lines of a text by character code, without making a string of any. */
import type { Chars } from "./gap-buffer.ts";

const NEWLINE = 10;
/** Texts up to this length are sorted in an array that is kept for the next one. */
const REUSED_LENGTH = 1 << 15;
/** Up to this many lines, inserting each in its place beats the engine's sort. */
const FEW_LINES = 16;

let reused: Chars | null = null;

function workspaceFor(text: Chars): Chars {
  const Type = text.constructor as new (length: number) => Chars;
  if (text.length >= REUSED_LENGTH) return new Type(2 * text.length + 2);
  return reused instanceof Type ? reused : reused = new Type(2 * REUSED_LENGTH);
}

function compareLines(chars: Chars, a: number, b: number): number {
  for (;; a++, b++) {
    const first = chars[a]!, second = chars[b]!;
    if (first !== second) return first === NEWLINE ? -1 : second === NEWLINE ? 1 : first - second;
    if (first === NEWLINE) return 0;
  }
}

/** Where each line starts, and then `end`. The text ends with a newline. */
function lineStarts(chars: Chars, end: number): number[] {
  const starts = [0];
  for (let index = 0; index < end;) if (chars[index++] === NEWLINE) starts.push(index);
  return starts;
}

function orderOf(chars: Chars, starts: readonly number[]): number[] {
  const order: number[] = [], count = starts.length - 1;
  for (let line = 0; line < count; line++) {
    let place = line;
    for (
      ;
      count <= FEW_LINES && place > 0 && compareLines(chars, starts[order[place - 1]!]!, starts[line]!) > 0;
      place--
    ) {
      order[place] = order[place - 1]!;
    }
    order[place] = line;
  }
  return count <= FEW_LINES ? order : order.sort((a, b) => compareLines(chars, starts[a]!, starts[b]!));
}

/** The lines of `text` in order, valid until the next call. A last line without a newline gets none. */
export function sortedLines(text: Chars, descending: boolean): Chars {
  const chars = workspaceFor(text),
    length = text.length,
    end = text[length - 1] === NEWLINE ? length : length + 1;
  chars.set(text);
  chars[end - 1] = NEWLINE;
  const starts = lineStarts(chars, end), order = orderOf(chars, starts);
  let written = end;
  for (const line of descending ? order.reverse() : order) {
    chars.copyWithin(written, starts[line]!, starts[line + 1]!);
    written += starts[line + 1]! - starts[line]!;
  }
  return chars.subarray(end, end + length);
}
