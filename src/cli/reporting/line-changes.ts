/** Which lines differ between two texts of bytes. They are compared a window at a time, to bound the memory. */
import type { diffArrays } from "diff";

export type Differ = typeof diffArrays;

/** The bytes `from` up to `to` of the old text become `newFrom` up to `newTo` of the new. All are starts of lines. */
export interface Change {
  readonly from: number;
  readonly to: number;
  readonly newFrom: number;
  readonly newTo: number;
}

const NEWLINE = 10;
const WINDOW_LINES = 30_000;
/** The last matches in a window are not trusted: the true partners of those lines may lie beyond it. */
const SURE_SHARE = 0.9;
/** Windows move up to the last match only if that is so far into one of them; else they move past their ends. */
const LEAST_PROGRESS = 1 / 16;
/** About one line in so many passes a filter that it should not. */
const FILTER_SPARSENESS = 128;
const FNV_PRIME = 0x01000193;
/** Past so many moved lines a shortest diff costs too much time. The lower limit holds once that has happened. */
const MAX_EDITS = 4000, MAX_EDITS_IN_HASTE = 500;

export function nextLineStart(text: Uint8Array, offset: number): number {
  return text.indexOf(NEWLINE, offset) + 1 || text.length;
}

/** The start of the line that holds the byte before `offset`. */
export function previousLineStart(text: Uint8Array, offset: number): number {
  return offset < 2 ? 0 : text.lastIndexOf(NEWLINE, offset - 2) + 1;
}

/** A stretch of whole lines that moves over a text. */
class Window {
  count = 0;
  /** The start of each line, and the end of the last. */
  readonly starts: Uint32Array;
  readonly #hashes: Int32Array;
  /** Is 1 at the low bits of each line's hash. */
  readonly #filter: Uint8Array;

  constructor(private readonly text: Buffer) {
    const capacity = Math.min(WINDOW_LINES, text.length);
    this.starts = new Uint32Array(capacity + 1);
    this.#hashes = new Int32Array(capacity);
    this.#filter = new Uint8Array(FILTER_SPARSENESS << 32 - Math.clz32(capacity));
  }

  get end(): number {
    return this.starts[this.count]!;
  }

  moveTo(start: number): void {
    const { text } = this, filter = this.#filter.fill(0);
    let at = this.starts[0] = start, count = 0;
    while (at < text.length && count < WINDOW_LINES) {
      let hash = 1, byte;
      do hash = Math.imul(hash ^ (byte = text[at++]!), FNV_PRIME); while (
        byte !== NEWLINE && at < text.length
      );
      this.#hashes[count] = hash ^= hash >>> 15;
      filter[hash & filter.length - 1] = 1;
      this.starts[++count] = at;
    }
    this.count = count;
  }

  /** The lines that `other` may have too. */
  sharedWith(other: Window): number[] {
    const filter = other.#filter, shared: number[] = [];
    for (let line = 0; line < this.count; line++) {
      if (filter[this.#hashes[line]! & filter.length - 1] === 1) shared.push(line);
    }
    return shared;
  }

  hasLineOf(line: number, other: Window, otherLine: number): boolean {
    if (this.#hashes[line] !== other.#hashes[otherLine]) return false;
    const { text, starts } = this, offset = other.starts[otherLine]! - starts[line]!, end = starts[line + 1]!;
    let at = starts[line]!;
    while (at < end && text[at] === other.text[at + offset]) at++;
    return at === end && end + offset === other.starts[otherLine + 1];
  }
}

/** The lines that stay, in `old` and in `fresh`; null if too many move. */
function commonLines(
  differ: Differ,
  old: Window,
  fresh: Window,
  maxEditLength: number,
): [number[], number[]] | null {
  // A line that only one side has cannot stay, so the search need not see it.
  const left = old.sharedWith(fresh), right = fresh.sharedWith(old);
  const runs = differ(left, right, { comparator: (a, b) => old.hasLineOf(a, fresh, b), maxEditLength });
  if (runs === undefined) return null;
  let a = 0, b = 0, kept = 0;
  for (const { added, removed, count } of runs) {
    if (added) b += count;
    else if (removed) a += count;
    else {for (const end = kept + count; kept < end; kept++) {
        [left[kept], right[kept]] = [left[a++]!, right[b++]!];
      }}
  }
  left.length = right.length = kept;
  return [left, right];
}

/** How many bytes of whole lines are the same from two starts of lines on. */
function equalLinesLength(old: Uint8Array, from: number, fresh: Uint8Array, newFrom: number): number {
  const shortest = Math.min(old.length - from, fresh.length - newFrom);
  let length = 0;
  while (length < shortest && old[from + length] === fresh[newFrom + length]) length++;
  if (from + length === old.length && newFrom + length === fresh.length) return length;
  return previousLineStart(old, from + length + 1) - from;
}

/** Two texts without the whole lines that end both, after the first `head` bytes. */
function withoutCommonEnd(old: Buffer, fresh: Buffer, head: number): [Buffer, Buffer] {
  const shortest = Math.min(old.length, fresh.length) - head;
  let tail = 0;
  while (tail < shortest && old[old.length - 1 - tail] === fresh[fresh.length - 1 - tail]) tail++;
  const startsLine = (text: Buffer): boolean => (text[text.length - tail - 1] ?? NEWLINE) === NEWLINE;
  if (!startsLine(old) || !startsLine(fresh)) tail = old.length - nextLineStart(old, old.length - tail);
  return [old.subarray(0, old.length - tail), fresh.subarray(0, fresh.length - tail)];
}

/** The changes in order, with at least one line between each two. */
export function* lineChanges(differ: Differ, wholeOld: Buffer, wholeFresh: Buffer): Generator<Change> {
  const head = equalLinesLength(wholeOld, 0, wholeFresh, 0);
  const [old, fresh] = withoutCommonEnd(wholeOld, wholeFresh, head);
  // The ends of the last line that stayed, and the starts of the next windows.
  let from = head, newFrom = head, at = head, newAt = head, maxEdits = MAX_EDITS;
  const left = new Window(old), right = new Window(fresh);
  while (at < old.length && newAt < fresh.length) {
    left.moveTo(at);
    right.moveTo(newAt);
    const found = commonLines(differ, left, right, maxEdits), [lines, newLines] = found ?? [[], []];
    if (found === null) maxEdits = MAX_EDITS_IN_HASTE;
    const isLast = left.end === old.length && right.end === fresh.length;
    const sure = lines.length * (isLast ? 1 : SURE_SHARE);
    for (let index = 0; index < sure; index++) {
      const line = lines[index]!, newLine = newLines[index]!;
      const to = left.starts[line]!, newTo = right.starts[newLine]!;
      if (to > from || newTo > newFrom) yield { from, to, newFrom, newTo };
      [from, newFrom] = [left.starts[line + 1]!, right.starts[newLine + 1]!];
    }
    const progress = Math.max((from - at) / (left.end - at), (newFrom - newAt) / (right.end - newAt));
    if (isLast || progress < LEAST_PROGRESS) [at, newAt] = [left.end, right.end];
    else {
      const equal = equalLinesLength(old, from, fresh, newFrom);
      [at, newAt] = [from += equal, newFrom += equal];
    }
  }
  if (from < old.length || newFrom < fresh.length) {
    yield { from, to: old.length, newFrom, newTo: fresh.length };
  }
}
