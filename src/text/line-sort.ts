/** Sorts the lines of a text by character code, without making a string of any. */
import type { CharArray } from "./characters.ts";

const NEWLINE = 10;
/** Texts up to this length are sorted in an array that is kept for the next one. */
const REUSED_LENGTH = 1 << 15;
/** Up to this many lines, inserting each in its place beats the engine's sort. */
const FEW_LINES = 16;

let reused: CharArray | null = null;

function workspaceFor(text: CharArray): CharArray {
  const Type = text.constructor as new (length: number) => CharArray;
  if (text.length >= REUSED_LENGTH) return new Type(2 * text.length + 2);
  return reused instanceof Type ? reused : reused = new Type(2 * REUSED_LENGTH);
}

/** Compares the lines that start at two indices. */
function compareLines(chars: CharArray, a: number, b: number): number {
  for (;; a++, b++) {
    const first = chars[a]!, second = chars[b]!;
    if (first !== second) return first === NEWLINE ? -1 : second === NEWLINE ? 1 : first - second;
    if (first === NEWLINE) return 0;
  }
}

/** Where each line starts, and then `end`. The text ends with a newline. */
function lineStarts(chars: CharArray, end: number): number[] {
  const starts = [0];
  for (let index = 0; index < end;) starts.push(index = chars.indexOf(NEWLINE, index) + 1);
  return starts;
}

function orderByInsertion(chars: CharArray, starts: readonly number[]): number[] {
  const order = starts.slice(1);
  for (let line = 0; line < order.length; line++) {
    let place = line;
    for (; place > 0 && compareLines(chars, starts[order[place - 1]!]!, starts[line]!) > 0; place--) {
      order[place] = order[place - 1]!;
    }
    order[place] = line;
  }
  return order;
}

function orderBySorting(chars: CharArray, starts: readonly number[]): number[] {
  return starts.slice(1).map((_, line) => line).sort((a, b) => compareLines(chars, starts[a]!, starts[b]!));
}

/** The lines of `text` in order, valid until the next call. A last line without a newline gets none. */
export function sortedLines(text: CharArray, descending: boolean): CharArray {
  const chars = workspaceFor(text), { length } = text;
  const end = text[length - 1] === NEWLINE ? length : length + 1;
  chars.set(text);
  chars[end - 1] = NEWLINE;
  const starts = lineStarts(chars, end);
  const order = starts.length <= FEW_LINES ? orderByInsertion(chars, starts) : orderBySorting(chars, starts);
  if (descending) order.reverse();
  for (let place = 0, written = end; place < order.length; place++) {
    const line = order[place]!;
    chars.copyWithin(written, starts[line]!, starts[line + 1]!);
    written += starts[line + 1]! - starts[line]!;
  }
  return chars.subarray(end, end + length);
}
