/** How many columns a character takes on a terminal. */
import { WIDTH_RANGES } from "./width-ranges.ts";

/** The first character of each range, with its width. Every ASCII character counts as 1 here. */
export function widthRanges(): [start: number, width: number][] {
  return WIDTH_RANGES.trim().split(/\s/).map((entry) => [parseInt(entry, 16), Number(entry.at(-1))]);
}

const INDEXED = 0x20000;
let ranges: [number, number][] = [];
let widths: Uint8Array | null = null;

function indexWidths(): Uint8Array {
  const index = new Uint8Array(INDEXED);
  ranges = widthRanges();
  ranges.forEach(([start, width], n) => index.fill(width, start, ranges[n + 1]?.[0]));
  return index;
}

/** The width by Emacs's default settings: 8 for a tab, 0 for a newline, 2 for `^A`, 4 for `\200`. */
export function charWidth(char: number): number {
  if (char < 0x80) return char >= 0x20 && char < 0x7f ? 1 : char === 9 ? 8 : char === 10 ? 0 : 2;
  widths ??= indexWidths();
  return char < INDEXED ? widths[char]! : ranges.findLast(([start]) => start <= char)![1];
}
