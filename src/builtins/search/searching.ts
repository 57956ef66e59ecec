/** Searching buffers and strings. */
import { type Buffer, currentBuffer, toPosition } from "../../editor/buffer.ts";
import { saveExcursion, saveRestriction } from "../../editor/excursions.ts";
import { matchData } from "../../editor/match-data.ts";
import { foundEnd, foundStart, matchesAt, searchBuffer, searchString } from "../../editor/search.ts";
import { Notation, patternOf, quoteRegexp } from "../../editor/search-patterns.ts";
import { scoped } from "../../runtime/bindings.ts";
import { defalias, defcommand, defun, defvar } from "../../runtime/define.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { argsOutOfRange, error, signal } from "../../runtime/signals.ts";
import { LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { t, type Value } from "../../runtime/values.ts";

defvar("regexp-unmatchable", str("\\`a\\`"), "A regexp that matches nothing.");
defvar("case-replace", t, "Non-nil makes the replace commands follow the case of the text they replace.");
defvar(
  "search-upper-case",
  intern("not-yanks"),
  "Non-nil makes commands heed case when a pattern has capitals.",
);

const enum Direction {
  Forward = 1,
  Backward = -1,
}

/** The accessible position at which a search stops. */
export function searchLimit(buffer: Buffer, bound: Value, forward: boolean): number {
  if (bound === null) return forward ? buffer.zv : buffer.begv;
  const limit = toPosition(bound);
  if (forward ? limit < buffer.point : limit > buffer.point) {
    error("Invalid search bound (wrong side of point)");
  }
  return buffer.clip(limit);
}

/** Does what the NOERROR argument of a failed search asks for. */
export function failSearch(source: LispString, limit: number, noerror: Value): null {
  if (noerror === null) signal("search-failed", source);
  if (noerror !== t) currentBuffer().goTo(limit);
  return null;
}

function search(source: LispString, notation: Notation, bound: Value, noerror: Value, count: number): Value {
  const buffer = currentBuffer(), forward = count > 0, limit = searchLimit(buffer, bound, forward);
  let position = buffer.point;
  if (count === 0) matchData.setRange(position, position, buffer);
  for (let left = Math.abs(count); left > 0; left--) {
    if (!searchBuffer(patternOf(source, notation), position, limit, forward ? limit : position)) {
      return failSearch(source, limit, noerror);
    }
    const previous = position;
    position = forward ? foundEnd() : foundStart();
    if (position === previous) break;
  }
  return buffer.point = position;
}

const searchParameters = [arg.string, arg.option, arg.option, optional(arg.fixnum)] as const;

function defineSearch(name: string, notation: Notation, direction: Direction, doc: string): void {
  defcommand(
    name,
    '"sSearch for: "',
    searchParameters,
    doc,
    (pattern, bound, noerror, count) => search(pattern, notation, bound, noerror, direction * (count ?? 1)),
  );
}

defineSearch(
  "search-forward",
  Notation.Literal,
  Direction.Forward,
  "Move past the next occurrence of the text PATTERN.",
);
defineSearch(
  "search-backward",
  Notation.Literal,
  Direction.Backward,
  "Move to the start of the previous occurrence of the text PATTERN.",
);
defineSearch(
  "re-search-forward",
  Notation.Regexp,
  Direction.Forward,
  "Move past the next match of the regexp PATTERN.",
);
defineSearch(
  "re-search-backward",
  Notation.Regexp,
  Direction.Backward,
  "Move to the start of the previous match of the regexp PATTERN.",
);
defineSearch(
  "posix-search-forward",
  Notation.Posix,
  Direction.Forward,
  "Like `re-search-forward', taking the longest match.",
);
defineSearch(
  "posix-search-backward",
  Notation.Posix,
  Direction.Backward,
  "Like `re-search-backward', taking the longest match.",
);
defalias("search-forward-regexp", "re-search-forward");
defalias("search-backward-regexp", "re-search-backward");

/** The index that the START argument of a string search means. */
export function startIndex(string: LispString, start: number | null): number {
  if (start === null) return 0;
  if (Math.abs(start) > string.length) argsOutOfRange(string, start);
  return start < 0 ? string.length + start : start;
}

function stringMatch(
  regexp: LispString,
  notation: Notation,
  string: LispString,
  start: number | null,
  record: boolean,
): Value {
  const from = startIndex(string, start);
  const index = searchString(patternOf(regexp, notation), string, from, record);
  return index < 0 ? null : index;
}

defun(
  "string-match",
  [arg.string, arg.string, optional(arg.fixnum), arg.flag],
  "Return the index of the first match of REGEXP in STRING from START on, or nil.",
  (regexp, string, start, inhibitModify) =>
    stringMatch(regexp, Notation.Regexp, string, start, !inhibitModify),
);
defun(
  "string-match-p",
  [arg.string, arg.string, optional(arg.fixnum)],
  "Like `string-match', leaving the match data alone.",
  (regexp, string, start) => stringMatch(regexp, Notation.Regexp, string, start, false),
);
defun(
  "posix-string-match",
  [arg.string, arg.string, optional(arg.fixnum), arg.flag],
  "Like `string-match', taking the longest match.",
  (regexp, string, start, inhibitModify) =>
    stringMatch(regexp, Notation.Posix, string, start, !inhibitModify),
);

defun(
  "looking-at",
  [arg.string, arg.flag],
  "Return t if REGEXP matches the text that starts at point.",
  (regexp, inhibitModify) => matchesAt(patternOf(regexp), currentBuffer().point, !inhibitModify),
);
defun(
  "looking-at-p",
  [arg.string],
  "Like `looking-at', leaving the match data alone.",
  (regexp) => matchesAt(patternOf(regexp), currentBuffer().point, false),
);
defun(
  "posix-looking-at",
  [arg.string, arg.flag],
  "Like `looking-at', taking the longest match.",
  (regexp, inhibitModify) =>
    matchesAt(patternOf(regexp, Notation.Posix), currentBuffer().point, !inhibitModify),
);

/** `regexp` in a shy group, followed by `assertion`. */
export function followedBy(regexp: LispString, assertion: string): LispString {
  return new LispString(`\\(?:${regexp.text}\\)${assertion}`, regexp.multibyte);
}

/** Moves the start of a match that ends at point back, for as long as there is a match from there. */
function extendBack(regexp: LispString, start: number): void {
  const buffer = currentBuffer(), pattern = patternOf(followedBy(regexp, "\\'"));
  scoped(() => {
    saveExcursion();
    saveRestriction();
    buffer.restrict(buffer.begv, buffer.point);
    while (start > buffer.begv && matchesAt(pattern, buffer.point = start - 1, false)) start--;
    matchesAt(pattern, buffer.point = start);
  });
}

defun(
  "looking-back",
  [arg.string, arg.option, arg.flag],
  "Return t if a match of REGEXP, starting at LIMIT or later, ends at point; GREEDY extends it backward.",
  (regexp, limit, greedy) => {
    const buffer = currentBuffer(), point = buffer.point;
    if (
      !searchBuffer(patternOf(followedBy(regexp, "\\=")), point, searchLimit(buffer, limit, false), point)
    ) return false;
    if (greedy) extendBack(regexp, foundStart());
    return true;
  },
);

defun("regexp-quote", [arg.string], "Return a regexp that matches exactly STRING.", (string) => {
  const quoted = quoteRegexp(string.text);
  return quoted.length === string.text.length ? string : new LispString(quoted, string.multibyte);
});
