/** Searches the current buffer and strings. Get patterns from `patternOf`; results are in `matchData`. */
import { machine, RegexpOverflowError } from "../regexp/machine.ts";
import { LOOKAHEAD } from "../regexp/program.ts";
import type { Pattern } from "../regexp/pattern.ts";
import { defvar } from "../runtime/define.ts";
import { error } from "../runtime/signals.ts";
import { type LispString, storeChars } from "../runtime/strings.ts";
import type { CharArray } from "../text/characters.ts";
import { copyUnits } from "../text/code-units.ts";
import { type Buffer, currentBuffer } from "./buffer.ts";
import { matchData } from "./match-data.ts";
import { subject } from "./search-subject.ts";
import { propertize } from "./syntax-reader.ts";
import { looksUpProperties } from "./syntax-table.ts";

const keepsMatchData = defvar(
  "inhibit-changing-match-data",
  null,
  "Non-nil stops searches from setting the match data.",
);

/** A gap this near is moved out of the way rather than searched around. */
const NEAR_GAP = 64;

/** What turns the indices of the engine's last result into positions. */
let resultShift = 0;

/** Where the last match starts, whether or not it went into the match data. */
export function foundStart(): number {
  return machine.registers[0]! + resultShift;
}

export function foundEnd(): number {
  return machine.registers[1]! + resultShift;
}

function run(pattern: Pattern, from: number, last: number, stop: number): boolean {
  try {
    return pattern.search(subject, from - resultShift, last - resultShift, stop - resultShift);
  } catch (problem) {
    if (problem instanceof RegexpOverflowError) error(problem.message);
    throw problem;
  }
}

/** Searches with the gap moved out of the text between the lowest start and `stop`. */
function searchContiguous(
  buffer: Buffer,
  pattern: Pattern,
  from: number,
  last: number,
  stop: number,
): boolean {
  const readsProperties = pattern.classifies && looksUpProperties.isSet;
  for (let needed = Math.min(from + 1, buffer.zv);;) {
    const propertized = readsProperties ? propertize(buffer, needed) : 0;
    const store = buffer.text.chars;
    resultShift = 1 - store.contiguous(Math.min(from, last) - 1, stop - 1);
    subject.aimAtBuffer(buffer, resultShift, pattern.classifies);
    const found = run(pattern, from, last, stop);
    if (!readsProperties) return found;
    // Lisp cannot run in the middle of a match, so a search that outran the mode's syntax properties starts again.
    needed = Math.min(Math.max(machine.farthest + resultShift, found ? from : last) + 1, buffer.zv);
    if (needed <= propertized) return found;
  }
}

/**
 * Tries the side of the gap on which the search starts before moving it. The gap then moves no further than the
 * search has already looked, so edits elsewhere in the buffer do not make searches slow.
 */
function searchAroundGap(
  buffer: Buffer,
  pattern: Pattern,
  from: number,
  last: number,
  stop: number,
): boolean {
  const store = buffer.text.chars, gap = store.gapStart + 1;
  if (store.gapSize === 0 || gap >= stop) return searchContiguous(buffer, pattern, from, last, stop);
  if (from > last) {
    if (gap <= last) return searchContiguous(buffer, pattern, from, last, stop);
    if (gap <= from && searchContiguous(buffer, pattern, from, gap, stop)) return true;
    // Twice the distance covered, so that a long search moves the gap only a few times.
    for (let near = Math.min(gap - 1, from); near >= last;) {
      const far = Math.max(last, near - (stop - near) - NEAR_GAP);
      if (searchContiguous(buffer, pattern, near, far, stop)) return true;
      near = far - 1;
    }
    return false;
  }
  if (gap > from + NEAR_GAP) {
    const found = searchContiguous(buffer, pattern, from, Math.min(last, gap), gap);
    const sawGap = machine.farthest + resultShift + LOOKAHEAD >= gap;
    if (!sawGap && (found || last + LOOKAHEAD < gap)) return found;
  }
  return searchContiguous(buffer, pattern, from, last, stop);
}

/**
 * Tries each start in the current buffer from `from` to `last`, in either direction, for a match that ends by
 * `stop`. All three must be accessible. Point stays.
 */
export function searchBuffer(
  pattern: Pattern,
  from: number,
  last: number,
  stop: number,
  record = true,
): boolean {
  const buffer = currentBuffer();
  if (!searchAroundGap(buffer, pattern, from, last, stop)) return false;
  if (record && !keepsMatchData.isSet) matchData.record(pattern.groupCount, resultShift, buffer);
  return true;
}

/**
 * Readies the current buffer for many calls of `searchPrepared` between two positions, and says whether it could.
 * That holds until the text or its syntax changes.
 */
export function prepareSearches(from: number, to: number): boolean {
  const buffer = currentBuffer();
  if (looksUpProperties.isSet && propertize(buffer, 0) < Math.min(to + 1, buffer.zv)) return false;
  resultShift = 1 - buffer.text.chars.contiguous(from - 1, to - 1);
  subject.aimAtBuffer(buffer, resultShift, true);
  return subject.isPrepared = !keepsMatchData.isSet;
}

/** A forward `searchBuffer` that spares itself what `prepareSearches` has done. */
export function searchPrepared(buffer: Buffer, pattern: Pattern, from: number, stop: number): boolean {
  if (!subject.isPrepared) return searchBuffer(pattern, from, stop, stop);
  subject.point = buffer.point - resultShift;
  if (!run(pattern, from, stop, stop)) return false;
  matchData.record(pattern.groupCount, resultShift, buffer);
  return true;
}

/** `looking-at`, at any accessible position. */
export function matchesAt(
  pattern: Pattern,
  position: number = currentBuffer().point,
  record = true,
): boolean {
  return searchBuffer(pattern, position, position, currentBuffer().zv, record);
}

/** A short string is searched in an array that is kept for the next, since making one costs more than most searches. */
const SCRATCH_LENGTH = 1024;
let scratch: Uint32Array | undefined, scratchText = "";
const longCopies = new WeakMap<LispString, Uint16Array>();

/** A string's characters. A string that was ever changed is not plain, so a long copy cannot go stale. */
function charsOf(string: LispString): CharArray {
  if (string.length > SCRATCH_LENGTH) return string.isPlain ? longCopyOf(string) : string.chars();
  const text = string.text;
  scratch ??= new Uint32Array(SCRATCH_LENGTH);
  if (text !== scratchText) storeChars(scratchText = text, scratch);
  return scratch;
}

function longCopyOf(string: LispString): Uint16Array {
  let copy = longCopies.get(string);
  if (copy === undefined) {
    longCopies.set(string, copy = new Uint16Array(string.length));
    copyUnits(string.text, copy, 0);
  }
  return copy;
}

/** `string-match`, from a valid index: where the match starts, or -1. */
export function searchString(pattern: Pattern, string: LispString, start = 0, record = true): number {
  resultShift = 0;
  subject.aimAtString(string, charsOf(string), pattern.classifies);
  if (!run(pattern, start, string.length, string.length)) return -1;
  if (record && !keepsMatchData.isSet) matchData.record(pattern.groupCount, 0, null);
  return foundStart();
}
