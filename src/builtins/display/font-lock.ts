/** Font-lock's inner loop: applying one keyword to a region, and merging faces into text. */
import { type Buffer, currentBuffer, toPosition } from "../../editor/buffer.ts";
import { matchData } from "../../editor/match-data.ts";
import {
  addTextProperties,
  putTextProperty,
  rewriteProperties,
  runsToChange,
} from "../../editor/property-changes.ts";
import { lookUp, withProperty } from "../../editor/property-lists.ts";
import { patternOf } from "../../editor/search-patterns.ts";
import { foundEnd, prepareSearches, searchBuffer, searchPrepared } from "../../editor/search.ts";
import { runsOf, type TextObject } from "../../editor/text-properties.ts";
import type { Pattern } from "../../regexp/pattern.ts";
import { defun, variable } from "../../runtime/define.ts";
import { funcall } from "../../runtime/functions.ts";
import { car, carSafe, cdr, listToArray } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { argsOutOfRange, signal } from "../../runtime/signals.ts";
import { LispString, str } from "../../runtime/strings.ts";
import { intern, isKeyword } from "../../runtime/symbols.ts";
import { lisp } from "../../runtime/template.ts";
import { Cons, isList, list, listFrom, Sym, t, type Value } from "../../runtime/values.ts";
import { findValue, symbolValue } from "../../runtime/variables.ts";
import type { PropertyRuns } from "../../text/property-runs.ts";

const faceSymbol = intern("face"),
  fontLockFaceSymbol = intern("font-lock-face"),
  quoteSymbol = intern("quote"),
  multilineSymbol = intern("font-lock-multiline");
const prepend = intern("prepend"), append = intern("append"), keep = intern("keep");
const marksMultiline = variable("font-lock-multiline");

const compiledForms = new WeakMap<Cons, Value>();

/** The value of a form in a keyword. One that is more than a constant is compiled once. */
function evaluate(form: Value): Value {
  if (form instanceof Sym) return symbolValue(form);
  if (!(form instanceof Cons)) return form;
  if (form.car === quoteSymbol) return car(form.cdr);
  let compiled = compiledForms.get(form);
  if (compiled === undefined) {
    compiledForms.set(form, compiled = intern("eval").call(lisp`(function (lambda () (progn ${form})))`, t));
  }
  return funcall(compiled);
}

function asFaceList(value: Value): Value[] {
  const head = carSafe(value);
  const isAnonymous = isKeyword(head) ||
    (head instanceof Sym && /^(?:fore|back)ground-color$/.test(head.name));
  return isList(value) && !isAnonymous ? listToArray(value) : [value];
}

/** Combines `value` with what each run has: before it, after it, or only where it has nothing. */
function merge(
  object: TextObject,
  from: number,
  to: number,
  property: Value,
  value: Value,
  how: Value,
): void {
  const holdsFaces = property === faceSymbol || property === fontLockFaceSymbol;
  // Runs that had the same value get the same list, since programs find the changes of a property by `eq`.
  let previous: Value | undefined, merged: Value = null;
  rewriteProperties(object, from, to, (plist) => {
    const old = lookUp(plist, property);
    if (how === keep) return old === null ? withProperty(plist, property, value) : plist;
    if (old !== previous) {
      const added = asFaceList(value), kept = holdsFaces || !isList(old) ? asFaceList(old) : listToArray(old);
      merged = listFrom(how === append ? [...kept, ...added] : [...added, ...kept]);
      previous = old;
    }
    return withProperty(plist, property, merged);
  });
}

function isBare(buffer: Buffer, from: number, to: number, property: Sym): boolean {
  const runs = runsOf(buffer);
  for (let index = from - 1; runs !== null && index < to - 1; index = runs.end) {
    const plist = runs.at(index);
    if (plist !== null && lookUp(plist, property) !== null) return false;
  }
  return true;
}

/**
 * The buffer's runs while a keyword that runs no Lisp is applied, else null. Most keywords are such, and nothing
 * then changes between their matches but faces; so what a search or a change checks first is checked only once.
 */
type Sweep = PropertyRuns<Value> | null;

/** (GROUP FACE OVERRIDE LAX). It sets `property`: `face`, or `syntax-table` for a syntactic keyword. */
class Highlight {
  readonly group: number;
  readonly form: Value;
  readonly override: Value;
  readonly lax: boolean;
  /** What it gives text without properties, if that is one face that is known without running Lisp. */
  readonly plist: Value;

  constructor(readonly spec: Value, readonly property: Sym) {
    this.group = arg.natural.check(car(spec));
    this.form = car(cdr(spec));
    const flags = cdr(cdr(spec));
    this.override = car(flags);
    this.lax = car(cdr(flags)) !== null;
    const { form } = this, isQuoted = form instanceof Cons && form.car === quoteSymbol;
    const face = isQuoted ? carSafe(form.cdr) : form instanceof Sym ? findValue(form) : null;
    this.plist = face instanceof Sym && property === faceSymbol ? withProperty(null, property, face) : null;
  }

  get runsLisp(): boolean {
    return this.plist === null;
  }

  /** Applies it to the last match. */
  apply(buffer: Buffer, sweep: Sweep = null): void {
    const from = matchData.start(this.group) - 1, to = matchData.end(this.group) - 1;
    if (sweep !== null && from >= 0 && from < to && (this.override === null || this.override === t)) {
      const old = sweep.at(from);
      if (old === null && sweep.end >= to) return sweep.set(from, to, this.plist);
      if (old !== null && this.override === null && lookUp(old, faceSymbol) !== null) return;
    }
    this.#applyInFull(buffer);
  }

  #applyInFull(buffer: Buffer): void {
    const { group, override, property } = this;
    const from = matchData.start(group), to = matchData.end(group);
    if (from < 0) {
      if (!this.lax) intern("error").call(str("No match %d in highlight %S"), group, this.spec);
      return;
    }
    let value = evaluate(this.form);
    if (from >= to) return;
    if (from < buffer.begv || to > buffer.zv) argsOutOfRange(from, to);
    if (property !== faceSymbol) {
      if (value instanceof LispString) value = intern("string-to-syntax").call(value);
    } else if (value instanceof Cons && value.car === faceSymbol) {
      const properties = cdr(value.cdr);
      if (listToArray(properties).length % 2 === 0) addTextProperties(buffer, from, to, properties);
      value = car(value.cdr);
    }
    if (override === t || (override === null && value !== null && isBare(buffer, from, to, property))) {
      putTextProperty(buffer, from, to, property, value);
    } else if (value !== null && (override === prepend || override === append || override === keep)) {
      merge(buffer, from, to, property, value, override);
    }
  }
}

/** A regexp, or a function of a limit. */
class Matcher {
  #pattern: Pattern | null = null;

  constructor(readonly source: Value) {}

  /** Moves past the next match before `limit`, and says whether there is one. */
  find(buffer: Buffer, limit: number, sweep: Sweep): boolean {
    if (sweep === null) return this.#findInFull(buffer, limit);
    if (!searchPrepared(buffer, this.#pattern!, buffer.point, limit)) return false;
    buffer.point = foundEnd();
    return true;
  }

  /** A regexp is compiled by its first search, which may load Lisp. */
  get runsLisp(): boolean {
    return this.#pattern === null;
  }

  #findInFull(buffer: Buffer, limit: number): boolean {
    if (!(this.source instanceof LispString)) return funcall(this.source, limit) !== null;
    const stop = buffer.clip(limit);
    if (this.#pattern === null) (this.#pattern = patternOf(this.source)).expectScan(stop - buffer.point);
    if (!searchBuffer(this.#pattern, buffer.point, stop, stop)) return false;
    buffer.point = foundEnd();
    return true;
  }
}

/** Marks text from `from` to `to` as one construct, if it reaches past the line of `anchor`. */
function markMultiline(buffer: Buffer, from: number, anchor: number, to: number): void {
  const nextLine = buffer.lineEnd(buffer.clip(anchor)) + 1;
  if (to < nextLine) return;
  putTextProperty(buffer, buffer.clip(to === nextLine ? to - 1 : from), buffer.clip(to), multilineSymbol, t);
}

/** (MATCHER BEFORE AFTER HIGHLIGHTS...), which searches on from a match of its keyword. */
class Anchored {
  readonly matcher: Matcher;
  readonly before: Value;
  readonly after: Value;
  readonly highlights: Highlight[];

  constructor(spec: Value, property: Sym) {
    const [matcher = null, before = null, after = null, ...highlights] = listToArray(spec);
    this.matcher = new Matcher(matcher);
    this.before = before;
    this.after = after;
    this.highlights = highlights.map((highlight) => new Highlight(highlight, property));
  }

  get runsLisp(): boolean {
    return this.before !== null || this.after !== null || this.matcher.runsLisp ||
      this.highlights.some(({ runsLisp }) => runsLisp);
  }

  apply(buffer: Buffer, sweep: Sweep = null): void {
    const { matcher, highlights } = this, reached = buffer.point, anchorStart = matchData.start();
    const wanted = evaluate(this.before), reaches = typeof wanted === "number" && wanted > buffer.point;
    const limit = reaches ? wanted : buffer.lineEnd();
    if (reaches && marksMultiline.isSet) markMultiline(buffer, anchorStart, buffer.point, limit);
    const anchor = matchData.getBounds();
    for (
      let start = buffer.point;
      start < limit && matcher.find(buffer, limit, sweep);
      start = buffer.point
    ) {
      for (let index = 0; index < highlights.length; index++) highlights[index]!.apply(buffer, sweep);
      if (buffer.point === start && matcher.source instanceof LispString) break;
    }
    matchData.setBounds(anchor, buffer);
    evaluate(this.after);
    if (buffer.point < reached) buffer.goTo(reached);
  }
}

const MATCHES_BEFORE_SWEEP = 4;

function applyKeyword(buffer: Buffer, keyword: Cons, end: number, property: Sym): void {
  const matcher = new Matcher(keyword.car), multiline = marksMultiline.isSet;
  // Read at the first match, since most keywords match nothing in most regions.
  let actions: (Highlight | Anchored)[] | undefined, sweep: Sweep = null;
  for (let count = 1; buffer.point < end && matcher.find(buffer, end, sweep); count++) {
    const start = matchData.start();
    if (buffer.point <= start) {
      buffer.point = buffer.point < buffer.zv ? buffer.point + 1 : signal("end-of-buffer");
    }
    if (multiline && start > 0) markMultiline(buffer, start, start, buffer.point);
    actions ??= actionsOf(keyword.cdr, property);
    for (let index = 0; index < actions.length; index++) actions[index]!.apply(buffer, sweep);
    if (count === MATCHES_BEFORE_SWEEP && !matcher.runsLisp) sweep = startSweep(buffer, actions, end);
  }
}

function startSweep(buffer: Buffer, actions: readonly (Highlight | Anchored)[], end: number): Sweep {
  if (actions.some(({ runsLisp }) => runsLisp) || buffer.point >= end) return null;
  return prepareSearches(buffer.point, buffer.lineEnd(end))
    ? runsToChange(buffer, buffer.point, faceSymbol)
    : null;
}

function actionsOf(specs: Value, property: Sym): (Highlight | Anchored)[] {
  return listToArray(specs).map((spec) =>
    typeof car(spec) === "number" ? new Highlight(spec, property) : new Anchored(spec, property)
  );
}

defun(
  "font-lock--apply-keyword",
  [arg.cons, arg.any, arg.any, arg.symbol],
  "Set PROPERTY as the compiled KEYWORD says, on its matches from START to END.",
  (keyword, start, end, property) => {
    const buffer = currentBuffer();
    buffer.goTo(toPosition(start));
    applyKeyword(buffer, keyword, Math.min(toPosition(end), buffer.zv), property);
  },
);

defun(
  "font-lock-apply-highlight",
  [arg.cons],
  "Apply SPEC, a font-lock highlight, to the last match.",
  (spec) => new Highlight(spec, faceSymbol).apply(currentBuffer()),
);

defun(
  "font-lock-fontify-anchored-keywords",
  [arg.cons, arg.any],
  "Apply SPEC, an anchored font-lock highlight, from the last match on.",
  (spec, _limit) => new Anchored(spec, faceSymbol).apply(currentBuffer()),
);

defun(
  "font-lock--merge-property",
  [arg.any, arg.any, arg.any, arg.any, arg.any, arg.option],
  "From START to END of OBJECT, combine PROPERTY with VALUE; HOW is `prepend', `append' or `keep'.",
  (start, end, property, value, how, object) => {
    // This checks the object and the range as every property function does.
    intern("text-property-any").call(start, end, property, list(null), object);
    const ends = [toPosition(start), toPosition(end)];
    merge(
      (object ?? currentBuffer()) as TextObject,
      Math.min(...ends),
      Math.max(...ends),
      property,
      value,
      how,
    );
  },
);

defun(
  "font-lock--unloaded-p",
  [arg.symbol],
  "Return t if SYMBOL's definition is in a bundled file that has not been loaded.",
  (symbol) => (symbol.deferred?.definition ?? null) !== null,
);
