/** Matching a prefix against a completion table. */
import { currentCase } from "../../editor/case-table.ts";
import { Notation, patternOf } from "../../editor/search-patterns.ts";
import { searchString } from "../../editor/search.ts";
import { defun, defvar } from "../../runtime/define.ts";
import { funcall, isFunction } from "../../runtime/functions.ts";
import { HashTable } from "../../runtime/hash-table.ts";
import { listToArray, safeLength } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { stringDesignator } from "../../runtime/string-order.ts";
import { LispString } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, isSymbol, listFrom, t, type Value } from "../../runtime/values.ts";
import { sharedLength } from "../data/string-comparison.ts";
import { checkObarray, Obarray } from "../data/symbols.ts";

const ignoreCase = defvar("completion-ignore-case", null, "Non-nil makes completion ignore case.", {
  check: "boolean",
});
const regexpList = defvar("completion-regexp-list", null, "Regexps that every completion must match.");

/** A name in a table. A predicate gets `entry`, and for a hash table also `value`. */
interface Candidate {
  readonly name: LispString;
  readonly entry: Value;
  readonly value: Value | undefined;
}

function isData(table: Value): boolean {
  return table === null || table instanceof HashTable || table instanceof Obarray || Array.isArray(table) ||
    (table instanceof Cons && !isFunction(table));
}

function forEachEntry(table: Value, visit: (key: Value, entry: Value, value?: Value) => void): void {
  if (table instanceof HashTable) table.forEach((key, value) => visit(key, key, value));
  else if (table === null || table instanceof Cons) {
    for (let tail: Value = table, [left] = safeLength(table); left > 0 && tail instanceof Cons; left--) {
      visit(tail.car instanceof Cons ? tail.car.car : tail.car, tail.car);
      tail = tail.cdr;
    }
  } else for (const { lisp } of [...checkObarray(table).symbols.values()]) visit(lisp, lisp);
}

function matchesRegexps(name: LispString): boolean {
  return !regexpList.isSet || listToArray(regexpList.value).every((regexp) => {
    const pattern = patternOf(
      arg.string.check(regexp),
      Notation.Regexp,
      ignoreCase.isSet ? currentCase() : null,
    );
    return searchString(pattern, name, 0, false) >= 0;
  });
}

/** The names in a table that start with `prefix` and match `completion-regexp-list`. */
function candidates(prefix: LispString, table: Value): Candidate[] {
  const found: Candidate[] = [], folds = ignoreCase.isSet;
  forEachEntry(table, (key, entry, value) => {
    if (!(key instanceof LispString || isSymbol(key))) return;
    const name = stringDesignator.check(key);
    if (sharedLength(prefix, name, folds) === prefix.length && matchesRegexps(name)) {
      found.push({ name, entry, value });
    }
  });
  return found;
}

function verdict(predicate: Value, { entry, value }: Candidate): Value {
  return predicate === null
    ? t
    : value === undefined
    ? funcall(predicate, entry)
    : funcall(predicate, entry, value);
}

function completions(prefix: LispString, table: Value, predicate: Value): LispString[] {
  return candidates(prefix, table).filter((candidate) => verdict(predicate, candidate) !== null).map((
    { name },
  ) => name);
}

/** The longest start that all `names` share. Where they differ in case, a whole name wins, then the input's case. */
function commonStart(input: LispString, names: readonly LispString[]): Value {
  let best = names[0]!, length = best.length, isUnique = true;
  const keepsCase = (name: LispString): boolean => sharedLength(input, name, false) === input.length;
  for (const name of names.slice(1)) {
    const shared = Math.min(length, sharedLength(best, name, ignoreCase.isSet));
    isUnique &&= name.length === length && sharedLength(best, name, false) >= length;
    const isWhole = name.length === shared;
    const isBetter = isWhole === (best.length === shared) ? keepsCase(name) && !keepsCase(best) : isWhole;
    if (ignoreCase.isSet && isBetter) best = name;
    length = shared;
  }
  if (ignoreCase.isSet && length === input.length && best.length > length) return input;
  return isUnique && best.length === input.length && keepsCase(best) ? t : best.slice(0, length);
}

const { any, flag, option, string } = arg;

defun(
  "try-completion",
  [string, any, option],
  "Return the longest start shared by the completions of STRING in COLLECTION, or t if STRING is the only one.",
  (string, collection, predicate) => {
    if (!isData(collection)) return funcall(collection, string, predicate, null);
    const names = completions(string, collection, predicate);
    return names.length === 0 ? null : commonStart(string, names);
  },
);
defun(
  "all-completions",
  [string, any, option, flag],
  "Return the names in COLLECTION that start with STRING and satisfy PREDICATE.",
  (string, collection, predicate, hideSpaces) => {
    if (!isData(collection)) return funcall(collection, string, predicate, t);
    const names = completions(string, collection, predicate), hides = hideSpaces && string.text === "";
    return listFrom(hides ? names.filter((name) => !name.text.startsWith(" ")) : names);
  },
);
defun(
  "test-completion",
  [string, any, option],
  "Return non-nil if STRING is a name in COLLECTION that satisfies PREDICATE.",
  (string, collection, predicate) => {
    if (!isData(collection)) return funcall(collection, string, predicate, intern("lambda"));
    const candidate = candidates(string, collection).find(({ name }) => name.length === string.length);
    return candidate === undefined ? null : verdict(predicate, candidate);
  },
);
