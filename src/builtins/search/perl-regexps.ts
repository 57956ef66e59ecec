/** The primitives under `xre.el`. */
import { bufferArg, currentBuffer } from "../../editor/buffer.ts";
import { matchData } from "../../editor/match-data.ts";
import {
  copyOfString,
  type PerlPattern,
  perlPattern,
  searchPerl,
  searchPerlBackward,
} from "../../editor/perl-search.ts";
import { caseFoldSearch } from "../../editor/search-patterns.ts";
import { defun } from "../../runtime/define.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import type { LispString } from "../../runtime/strings.ts";
import type { Value } from "../../runtime/values.ts";
import { failSearch, searchLimit, startIndex } from "./searching.ts";

let lastMatched: PerlPattern | null = null;

function patternOf(regexp: LispString): PerlPattern {
  return perlPattern(regexp, caseFoldSearch.isSet);
}

function record(pattern: PerlPattern, bounds: number[] | null, inBuffer: boolean): boolean {
  if (bounds === null) return false;
  matchData.setBounds(bounds, inBuffer ? currentBuffer() : null);
  lastMatched = pattern;
  return true;
}

function search(regexp: LispString, bound: Value, noerror: Value, count: number): Value {
  const buffer = currentBuffer(), pattern = patternOf(regexp), limit = searchLimit(buffer, bound, count > 0);
  let position = buffer.point;
  for (let left = Math.abs(count); left > 0; left--) {
    const bounds = count > 0
      ? searchPerl(buffer, pattern, position, limit, false)
      : searchPerlBackward(buffer, pattern, limit, position);
    if (!record(pattern, bounds, true)) return failSearch(regexp, limit, noerror);
    position = count > 0 ? matchData.end() : matchData.start();
  }
  return buffer.point = position;
}

defun(
  "xre-search-forward",
  [arg.string, arg.option, arg.option, bufferArg.count],
  "Like `re-search-forward', for a Perl-style REGEXP.",
  (regexp, bound, noerror, count) => search(regexp, bound, noerror, count),
);

defun(
  "xre-search-backward",
  [arg.string, arg.option, arg.option, bufferArg.count],
  "Like `re-search-backward', for a Perl-style REGEXP.",
  (regexp, bound, noerror, count) => search(regexp, bound, noerror, -count),
);

defun("xre-looking-at", [arg.string], "Like `looking-at', for a Perl-style REGEXP.", (regexp) => {
  const buffer = currentBuffer(), pattern = patternOf(regexp);
  return record(pattern, searchPerl(buffer, pattern, buffer.point, buffer.zv, true), true);
});

defun(
  "xre-string-match",
  [arg.string, arg.string, optional(arg.fixnum)],
  "Like `string-match', for a Perl-style REGEXP.",
  (regexp, string, start) => {
    const pattern = patternOf(regexp);
    const bounds = copyOfString(string).search(pattern, startIndex(string, start), string.length, 0, false);
    return record(pattern, bounds, false) ? matchData.start() : null;
  },
);

defun(
  "xre-group",
  [arg.text],
  "Return the number of the group called NAME in the last Perl-style regexp that matched.",
  (name) => (lastMatched?.names.indexOf(name) ?? -1) + 1 || error(`No group named ${name}`),
);
