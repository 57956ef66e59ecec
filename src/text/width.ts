/** How many columns a character takes on a terminal. */
import { WIDTH_RANGES } from "./character-ranges.ts";

/** The entries of a table from `character-ranges.ts`, as first characters with their values. */
export function parseRanges(table: string): [start: number, value: string][] {
  return table.trim().split(/\s/).map((entry) => {
    const [start, value] = entry.split(":");
    return [parseInt(start!, 16), value!];
  });
}

const INDEXED = 0x20000;
let ranges: [number, string][] = [];
let widths: Uint8Array | null = null;

function indexWidths(): Uint8Array {
  const index = new Uint8Array(INDEXED);
  ranges = parseRanges(WIDTH_RANGES);
  ranges.forEach(([start, width], n) => index.fill(Number(width), start, ranges[n + 1]?.[0]));
  return index;
}

/** The width by Emacs's default settings: 8 for a tab, 0 for a newline, 2 for `^A`, 4 for `\200`. */
export function charWidth(char: number): number {
  if (char < 0x80) return char >= 0x20 && char < 0x7f ? 1 : char === 9 ? 8 : char === 10 ? 0 : 2;
  widths ??= indexWidths();
  return char < INDEXED ? widths[char]! : Number(ranges.findLast(([start]) => start <= char)![1]);
}
