/** The primitives under `xre.el`. */
import { currentBuffer } from "../../editor/buffer.ts";
import { matchData } from "../../editor/match-data.ts";
import { copyOfString, type PerlPattern, perlPattern, searchPerl } from "../../editor/perl-search.ts";
import { caseFoldSearch } from "../../editor/search-patterns.ts";
import { defun } from "../../runtime/define.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import type { LispString } from "../../runtime/strings.ts";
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

defun(
  "xre-search-forward",
  [arg.string, arg.option, arg.option],
  "Like `re-search-forward', for a Perl-style REGEXP.",
  (regexp, bound, noerror) => {
    const buffer = currentBuffer(), pattern = patternOf(regexp), limit = searchLimit(buffer, bound, true);
    const found = record(pattern, searchPerl(buffer, pattern, buffer.point, limit, false), true);
    return found ? buffer.point = matchData.end() : failSearch(regexp, limit, noerror);
  },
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
