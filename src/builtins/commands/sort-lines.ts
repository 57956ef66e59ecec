/** Sorting lines, which scripts do often enough to be built in. The other sorts are in `sort.el`. */
import { checkRegion, currentBuffer, toPosition } from "../../editor/buffer.ts";
import { hasChangeHooks } from "../../editor/change-hooks.ts";
import { deleteRange, insert, insertChars } from "../../editor/edit.ts";
import { narrow, saveExcursion, saveRestriction } from "../../editor/excursions.ts";
import { scoped } from "../../runtime/bindings.ts";
import { defcommand, defun, defvar } from "../../runtime/define.ts";
import { equalIncludingProperties } from "../../runtime/equality.ts";
import { car, cdr } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { services } from "../../runtime/services.ts";
import { concatStrings, LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { sortedLines } from "../../text/line-sort.ts";
import type { Value } from "../../runtime/values.ts";

/** Sorting more characters than this reports its progress. */
const QUIET_SIZE = 50000;

const sortFoldCase = defvar("sort-fold-case", null, "Non-nil makes the sorting commands ignore case.");

/** Replaces the accessible text, which is not empty, by what `insertNew` inserts. Markers at its end stay there. */
function replaceAll(insertNew: () => void, isSame: () => boolean): void {
  const buffer = currentBuffer(), staysUnmodified = !buffer.modified && isSame();
  deleteRange(buffer.begv, buffer.zv - 1);
  buffer.goTo(buffer.begv);
  insertNew();
  deleteRange(buffer.point, buffer.zv);
  if (staysUnmodified) buffer.modified = false;
}

function rewrite(old: LispString, text: LispString): void {
  replaceAll(() => insert(text), () => equalIncludingProperties(old, text));
}

/**
 * Sorts the accessible text where character codes order it and no property has to follow.
 * No hook may run, since one that sorted lines too would overwrite the result.
 */
function sortPlainText(reverse: boolean): void {
  const { text, begv, zv } = currentBuffer(), old = text.chars.view(begv - 1, zv - 1);
  const sorted = sortedLines(old, reverse);
  replaceAll(() => insertChars(sorted), () => sorted.every((char, index) => char === old[index]));
}

function hasProperties(from: number, to: number): boolean {
  const runs = currentBuffer().text.properties;
  return runs !== null && (runs.at(from - 1) !== null || runs.end < to - 1);
}

function accessibleText(): LispString {
  const buffer = currentBuffer();
  return buffer.substring(buffer.begv, buffer.zv, true);
}

function compareCharacters(a: Uint32Array, b: Uint32Array): number {
  const shared = Math.min(a.length, b.length);
  for (let index = 0; index < shared; index++) if (a[index] !== b[index]) return a[index]! - b[index]!;
  return a.length - b.length;
}

function sortAnyLines(body: LispString, reverse: boolean): LispString {
  const fold = sortFoldCase.isSet ? (char: number) => intern("downcase").call(char) as number : null;
  const chars = body.chars(), keys = fold === null ? chars : chars.map(fold);
  const lines: { from: number; key: Uint32Array }[] = [];
  for (let from = 0; from <= chars.length;) {
    const newline = chars.indexOf(10, from), to = newline < 0 ? chars.length : newline;
    lines.push({ from, key: keys.subarray(from, to) });
    from = to + 1;
  }
  // The newlines stay where they are, with their properties.
  const ends = lines.map(({ from, key }) =>
    body.slice(from + key.length, Math.min(from + key.length + 1, chars.length))
  );
  lines.sort((a, b) => reverse ? compareCharacters(b.key, a.key) : compareCharacters(a.key, b.key));
  return concatStrings(
    lines.flatMap(({ from, key }, index) => [body.slice(from, from + key.length), ends[index]!]),
  );
}

function sortLines(text: LispString, reverse: boolean): LispString {
  const bodyLength = text.length - (text.charAt(text.length - 1) === 10 ? 1 : 0);
  const sorted = sortAnyLines(text.slice(0, bodyLength), reverse);
  return concatStrings([sorted, bodyLength < text.length ? text.slice(bodyLength) : str("")]);
}

defcommand(
  "sort-lines",
  '"P\\nr"',
  [arg.any, arg.any, arg.any],
  "Sort the lines from BEG to END, downward if REVERSE.",
  (reverse, beg, end) =>
    scoped(() => {
      saveExcursion();
      saveRestriction();
      const [from, to] = checkRegion(beg, end);
      if (from === to) return;
      narrow(from, to);
      const report = to - from > QUIET_SIZE ? services.message : () => {};
      report("Finding sort keys...");
      report("Sorting records...");
      report("Reordering buffer...");
      if (sortFoldCase.isSet || hasProperties(from, to) || hasChangeHooks()) {
        const text = accessibleText();
        rewrite(text, sortLines(text, reverse !== null));
      } else sortPlainText(reverse !== null);
      report("Reordering buffer... Done");
    }),
);

/** The parts of `text` that the pairs of `ranges` delimit, in that order. */
function joinRanges(text: LispString, ranges: number[]): LispString {
  if (text.isPlain && text.properties === null) {
    const source = text.text, parts: string[] = [];
    for (let index = 0; index < ranges.length; index += 2) {
      parts.push(source.slice(ranges[index], ranges[index + 1]));
    }
    return new LispString(parts.join(""), text.multibyte, true);
  }
  const parts: LispString[] = [];
  for (let index = 0; index < ranges.length; index += 2) {
    parts.push(text.slice(ranges[index]!, ranges[index + 1]));
  }
  return concatStrings(parts);
}

defun(
  "sort--rearrange",
  [arg.list, arg.list],
  "Put the texts of the SORTED records in the places of the RECORDS; each is (KEY START . END).",
  (records, sorted) => {
    const text = accessibleText(), { begv } = currentBuffer(), ranges: number[] = [];
    const start = (list: Value): number => toPosition(car(cdr(car(list)))) - begv;
    const end = (list: Value): number => toPosition(cdr(cdr(car(list)))) - begv;
    let done = 0;
    for (
      let slot: Value = records, source: Value = sorted;
      slot !== null;
      slot = cdr(slot), source = cdr(source)
    ) {
      ranges.push(done, start(slot), start(source), end(source));
      done = end(slot);
    }
    ranges.push(done, text.length);
    if (text.length > 0) rewrite(text, joinRanges(text, ranges));
  },
);
