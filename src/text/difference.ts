/** A longest common subsequence of two texts, by Myers's algorithm in linear space. */
import type { CharArray } from "./characters.ts";

/** `length` characters that are the same from index `a` of one text and from index `b` of the other. */
export interface Stretch {
  readonly a: number;
  readonly b: number;
  readonly length: number;
}

/** How many edits deep a search goes before it settles for the furthest point it has reached. */
const PATIENCE = 2048;

/** A point on a short path of edits between two texts that differ in their first and last characters. */
function splitPoint(a: CharArray, b: CharArray): [number, number] {
  const n = a.length, m = b.length, depth = Math.min((n + m + 1) >> 1, PATIENCE), zero = depth + 1;
  // For each diagonal, how far into `a` the paths from the start, and from the end, have come.
  const reaches = [0, 1].map(() => new Int32Array(2 * depth + 3).fill(-1));
  let best: [number, number] = [1, 0];
  for (let edits = 0; edits <= depth; edits++) {
    for (let backward = 0; backward < 2; backward++) {
      const own = reaches[backward]!, opposite = reaches[1 - backward]!;
      for (let diagonal = edits; diagonal >= -edits; diagonal -= 2) {
        const below = own[zero + diagonal - 1]!, above = own[zero + diagonal + 1]!;
        const byDeleting = below >= 0 && below < n ? below + 1 : -1;
        let x = edits === 0 ? 0 : Math.max(byDeleting, above - diagonal <= m ? above : -1);
        if (x < 0) continue;
        let y = x - diagonal;
        while (x < n && y < m && (backward ? a[n - 1 - x] === b[m - 1 - y] : a[x] === b[y])) x++, y++;
        own[zero + diagonal] = x;
        const met = opposite[zero + n - m - diagonal] ?? -1;
        if (met >= 0 && x + met >= n) return backward ? [n - x, m - y] : [x, y];
        if (!backward && x + y > best[0] + best[1]) best = [x, y];
      }
    }
  }
  return best;
}

/** The stretches that two texts have in common, in order; null once `givesUp` says so. */
export function matchingStretches(
  a: CharArray,
  b: CharArray,
  givesUp: () => boolean = () => false,
): Stretch[] | null {
  const found: Stretch[] = [];
  const pending: [number, number, number, number][] = [[0, a.length, 0, b.length]];
  while (pending.length > 0) {
    let [fromA, toA, fromB, toB] = pending.pop()!, length = 0;
    for (; fromA < toA && fromB < toB && a[fromA] === b[fromB]; length++) fromA++, fromB++;
    if (length > 0) found.push({ a: fromA - length, b: fromB - length, length });
    for (length = 0; fromA < toA && fromB < toB && a[toA - 1] === b[toB - 1]; length++) toA--, toB--;
    if (length > 0) found.push({ a: toA, b: toB, length });
    if (fromA === toA || fromB === toB) continue;
    if (givesUp()) return null;
    const [x, y] = splitPoint(a.subarray(fromA, toA), b.subarray(fromB, toB));
    pending.push([fromA + x, toA, fromB + y, toB], [fromA, fromA + x, fromB, fromB + y]);
  }
  return found.sort((first, second) => first.a - second.a);
}
