/** Reading, setting and replacing the last match. */
import { matchData, matchedText, releaseMarkers } from "../../editor/match-data.ts";
import { replaceInBuffer, replaceInString, replaceOptions } from "../../editor/replace.ts";
import { defalias, defmacro, defun } from "../../runtime/define.ts";
import { listLength } from "../../runtime/lists.ts";
import { arg, optional, parameter } from "../../runtime/parameters.ts";
import { argsOutOfRange } from "../../runtime/signals.ts";
import { type LispString, reversingProperties } from "../../runtime/strings.ts";
import { lisp } from "../../runtime/template.ts";
import { Cons, Sym, type Value } from "../../runtime/values.ts";

const groupNumber = parameter((value) => {
  const group = arg.fixnum.check(value);
  return group < 0 ? argsOutOfRange(value, 0) : group;
});

export const replacedGroup = optional(parameter((value) => Number(arg.integer.check(value))));

defun(
  "match-beginning",
  [groupNumber],
  "Return where group SUBEXP of the last match starts, or nil.",
  (subexp) => {
    const start = matchData.start(subexp);
    return start < 0 ? null : start;
  },
);
defun(
  "match-end",
  [groupNumber],
  "Return where group SUBEXP of the last match ends, or nil.",
  (subexp) => matchData.start(subexp) < 0 ? null : matchData.end(subexp),
);

function matchString(group: number, source: Value, withProperties: boolean): LispString | null {
  if (source === null) return matchedText(group, withProperties);
  const start = matchData.start(group), end = matchData.end(group);
  if (start < 0) return null;
  const string = arg.string.check(source);
  if (start > end || end > string.length) argsOutOfRange(string, start, end);
  return withProperties ? reversingProperties(string.slice(start, end)) : string.sliceText(start, end);
}

defun(
  "match-string",
  [groupNumber, arg.option],
  "Return the text of group NUM of the last match, from STRING or else the current buffer.",
  (num, string) => matchString(num, string, true),
);
defun(
  "match-string-no-properties",
  [groupNumber, arg.option],
  "Like `match-string', without text properties.",
  (num, string) => matchString(num, string, false),
);

/** Stores the elements of `data` in `target`, which grows or is padded with nil. */
function overwrite(target: Cons, data: Value): Cons {
  for (let tail = target;; tail = tail.cdr) {
    tail.car = data instanceof Cons ? data.car : null;
    data = data instanceof Cons ? data.cdr : null;
    if (tail.cdr instanceof Cons) continue;
    if (data !== null) tail.cdr = data;
    return target;
  }
}

defun(
  "match-data",
  [arg.flag, arg.option, arg.flag],
  "Return the start and end of each group of the last match, as a list that `set-match-data' takes.",
  (integers, reuse, reseat) => {
    if (reseat) releaseMarkers(reuse);
    const data = matchData.toList(integers);
    return reuse instanceof Cons ? overwrite(reuse, data) : data;
  },
);
defun(
  "set-match-data",
  [arg.list, arg.flag],
  "Make LIST the match data; RESEAT then points its markers nowhere.",
  (list, reseat) => {
    listLength(list);
    matchData.fromList(list);
    if (reseat) releaseMarkers(list);
  },
);
defalias("store-match-data", "set-match-data");

/** Moves the match by `distance`, but not below 0. */
export function shiftMatch(distance: number): void {
  const bounds = matchData.getBounds().map((bound) => bound < 0 ? bound : Math.max(0, bound + distance));
  matchData.setBounds(bounds, matchData.buffer);
}

defun(
  "match-data--translate",
  [arg.fixnum],
  "Add N to each position of the match data.",
  (n) => shiftMatch(n),
);

defmacro("save-match-data", 0, [arg.rest], "Evaluate BODY, then put the match data back.", (body) => {
  const saved = new Sym("saved-match-data");
  return lisp`(let ((${saved} (match-data))) (unwind-protect (progn ,@${body}) (set-match-data ${saved} t)))`;
});

defun(
  "replace-match",
  [arg.string, arg.flag, arg.flag, optional(arg.string), replacedGroup],
  "Put NEWTEXT in place of the last match, in the current buffer or in a copy of STRING.",
  (newtext, fixedcase, literal, string, subexp) => {
    const how = replaceOptions(fixedcase, literal);
    return string === null
      ? replaceInBuffer(newtext, subexp, how)
      : replaceInString(newtext, string, subexp, how);
  },
);

defun(
  "match-substitute-replacement",
  [arg.string, arg.flag, arg.flag, optional(arg.string), replacedGroup],
  "Return what the matched text would become after `replace-match' with these arguments.",
  (replacement, fixedcase, literal, string, subexp) => {
    const matched = arg.string.check(matchString(0, string, true)), bounds = matchData.getBounds();
    shiftMatch(-matchData.start());
    try {
      return replaceInString(replacement, matched, subexp, replaceOptions(fixedcase, literal));
    } finally {
      matchData.setBounds(bounds, matchData.buffer);
    }
  },
);
