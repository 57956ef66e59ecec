/** Font-lock's inner loop: applying one keyword to a region, and merging faces into text. */
import { type Buffer, currentBuffer, toPosition } from "../../editor/buffer.ts";
import { matchData } from "../../editor/match-data.ts";
import { addTextProperties, putTextProperty, rewriteProperties } from "../../editor/property-changes.ts";
import { lookUp, withProperty } from "../../editor/property-lists.ts";
import { Notation, patternOf } from "../../editor/search-patterns.ts";
import { foundEnd, searchBuffer } from "../../editor/search.ts";
import { runsOf, type TextObject } from "../../editor/text-properties.ts";
import { defun, variable } from "../../runtime/define.ts";
import { funcall } from "../../runtime/functions.ts";
import { car, carSafe, cdr, listToArray } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { argsOutOfRange, signal } from "../../runtime/signals.ts";
import { LispString, str } from "../../runtime/strings.ts";
import { intern, isKeyword } from "../../runtime/symbols.ts";
import { lisp } from "../../runtime/template.ts";
import { Cons, isList, list, listFrom, Sym, t, type Value } from "../../runtime/values.ts";
import { symbolValue } from "../../runtime/variables.ts";

const faceSymbol = intern("face"),
  fontLockFaceSymbol = intern("font-lock-face"),
  quoteSymbol = intern("quote"),
  multilineSymbol = intern("font-lock-multiline");
const prepend = intern("prepend"), append = intern("append"), keep = intern("keep");
const marksMultiline = variable("font-lock-multiline");

/** What a highlight sets: faces for ordinary keywords, `syntax-table` for syntactic ones. */
let target: Sym = faceSymbol;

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
  rewriteProperties(object, from, to, (plist) => {
    const old = lookUp(plist, property);
    if (how === keep) return old === null ? withProperty(plist, property, value) : plist;
    const added = asFaceList(value), kept = holdsFaces || !isList(old) ? asFaceList(old) : listToArray(old);
    return withProperty(
      plist,
      property,
      listFrom(how === append ? [...kept, ...added] : [...added, ...kept]),
    );
  });
}

function isBare(buffer: Buffer, from: number, to: number): boolean {
  const runs = runsOf(buffer);
  for (let index = from - 1; runs !== null && index < to - 1; index = runs.end) {
    const plist = runs.at(index);
    if (plist !== null && lookUp(plist, target) !== null) return false;
  }
  return true;
}

/** Applies (GROUP FACE OVERRIDE LAX) to the last match. */
function highlight(buffer: Buffer, spec: Value): void {
  const group = arg.natural.check(car(spec)), rest = cdr(spec), flags = cdr(rest), override = car(flags);
  const from = matchData.start(group), to = matchData.end(group);
  if (from < 0) {
    if (car(cdr(flags)) === null) intern("error").call(str("No match %d in highlight %S"), group, spec);
    return;
  }
  let value = evaluate(car(rest));
  if (from < buffer.begv || to > buffer.zv) argsOutOfRange(from, to);
  if (from >= to) return;
  if (target !== faceSymbol) {
    if (value instanceof LispString) value = intern("string-to-syntax").call(value);
  } else if (value instanceof Cons && value.car === faceSymbol) {
    const properties = cdr(value.cdr);
    if (listToArray(properties).length % 2 === 0) addTextProperties(buffer, from, to, properties);
    value = car(value.cdr);
  }
  if (override === t || (override === null && value !== null && isBare(buffer, from, to))) {
    putTextProperty(buffer, from, to, target, value);
  } else if (value !== null && (override === prepend || override === append || override === keep)) {
    merge(buffer, from, to, target, value, override);
  }
}

/** Moves past the next match of a regexp or function before `limit`, and says whether there is one. */
function findMatch(buffer: Buffer, matcher: Value, limit: number): boolean {
  if (!(matcher instanceof LispString)) return funcall(matcher, limit) !== null;
  const stop = buffer.clip(limit);
  if (!searchBuffer(patternOf(matcher, Notation.Regexp), buffer.point, stop, stop)) return false;
  buffer.point = foundEnd();
  return true;
}

/** Marks text from `from` to `to` as one construct, if it reaches past the line of `anchor`. */
function markMultiline(buffer: Buffer, from: number, anchor: number, to: number): void {
  const nextLine = buffer.lineEnd(buffer.clip(anchor)) + 1;
  if (to < nextLine) return;
  putTextProperty(buffer, buffer.clip(to === nextLine ? to - 1 : from), buffer.clip(to), multilineSymbol, t);
}

/** Applies (MATCHER BEFORE AFTER HIGHLIGHTS...) from the last match on. */
function highlightAnchored(buffer: Buffer, spec: Value): void {
  const matcher = car(spec), forms = cdr(spec), anchorStart = matchData.start();
  const wanted = evaluate(car(forms)), reaches = typeof wanted === "number" && wanted > buffer.point;
  const limit = reaches ? wanted : buffer.lineEnd();
  if (reaches && marksMultiline.isSet) markMultiline(buffer, anchorStart, buffer.point, limit);
  const anchor = matchData.getBounds();
  for (let start = buffer.point; start < limit && findMatch(buffer, matcher, limit); start = buffer.point) {
    for (let tail = cdr(cdr(forms)); tail instanceof Cons; tail = tail.cdr) highlight(buffer, tail.car);
    if (buffer.point === start && matcher instanceof LispString) break;
  }
  matchData.setBounds(anchor, buffer);
  evaluate(car(cdr(forms)));
}

function applyKeyword(buffer: Buffer, { car: matcher, cdr: highlights }: Cons, end: number): void {
  const multiline = marksMultiline.isSet;
  while (buffer.point < end && findMatch(buffer, matcher, end)) {
    const start = matchData.start();
    if (buffer.point <= start) {
      buffer.point = buffer.point < buffer.zv ? buffer.point + 1 : signal("end-of-buffer");
    }
    if (multiline && start > 0) markMultiline(buffer, start, start, buffer.point);
    for (let tail = highlights; tail instanceof Cons; tail = tail.cdr) {
      if (typeof car(tail.car) === "number") highlight(buffer, tail.car);
      else {
        const reached = buffer.point;
        highlightAnchored(buffer, tail.car);
        if (buffer.point < reached) buffer.goTo(reached);
      }
    }
  }
}

defun(
  "font-lock--apply-keyword",
  [arg.cons, arg.any, arg.any, arg.symbol],
  "Set PROPERTY as the compiled KEYWORD says, on its matches from START to END.",
  (keyword, start, end, property) => {
    const buffer = currentBuffer(), outer = target;
    buffer.goTo(toPosition(start));
    target = property;
    try {
      applyKeyword(buffer, keyword, Math.min(toPosition(end), buffer.zv));
    } finally {
      target = outer;
    }
  },
);

defun(
  "font-lock-apply-highlight",
  [arg.cons],
  "Apply SPEC, a font-lock highlight, to the last match.",
  (spec) => {
    highlight(currentBuffer(), spec);
  },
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
