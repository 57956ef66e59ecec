/** Guesses at what a misspelt name was meant to be. */

/** The edit distance, in which swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  let beforeLast: number[] = [], last = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j]! + 1, row[j - 1]! + 1, last[j - 1]! + Number(a[i - 1] !== b[j - 1]));
      if (j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j]!, beforeLast[j - 2]! + 1);
      }
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length]!;
}

/** The candidate that is nearest to `word`, if any is near enough to be a slip. */
export function closest(word: string, candidates: Iterable<string>): string | null {
  let best: string | null = null, limit = Math.min(Math.floor(word.length / 3), 3);
  for (const candidate of candidates) {
    if (candidate === word || Math.abs(candidate.length - word.length) > limit) continue;
    const edits = distance(word, candidate);
    // Of two that are equally near, the one of the same length is the likelier.
    if (edits <= limit) [best, limit] = [candidate, candidate.length === word.length ? edits - 1 : edits];
  }
  return best;
}

/** The end of a message: a question, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const guess = closest(word, candidates);
  return guess === null ? "" : `; did you mean ${guess}?`;
}
