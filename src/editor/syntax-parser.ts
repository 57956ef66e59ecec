/** The forward parser behind `parse-partial-sexp`, and the cache of its states behind `syntax-ppss`. */
import { defvar, type Variable } from "../runtime/define.ts";
import { car, cdr } from "../runtime/lists.ts";
import { intern } from "../runtime/symbols.ts";
import { bool, Cons, list, listFrom, t, type Value } from "../runtime/values.ts";
import type { Buffer, ChangeWatch } from "./buffer.ts";
import { Classes, isEscape, type SyntaxReader } from "./syntax-reader.ts";
import { Flag, Syntax, type SyntaxLookup, syntaxTableSymbol } from "./syntax-table.ts";

export const commentEndCanBeEscaped: Variable = defvar(
  "comment-end-can-be-escaped",
  null,
  "Whether an escape character keeps a comment from ending.",
  { local: "when-set", check: "boolean" },
);

/** The style of a comment, or the terminator of a string, that a fence character opened. */
const FENCE = -2;
const NONE = -1;
/** The `nesting` of a comment that does not nest. */
export const FLAT = -1;

/** The style of a delimiter: `main` is the second character of a starter, or the first of an ender. */
export function styleOf(main: number, other = 0): number {
  return (main & Flag.StyleB ? 1 : 0) | ((main | other) & Flag.StyleC ? 2 : 0);
}

export function startsComment(first: number, second: number): boolean {
  return (first & Flag.StartFirst) !== 0 && (second & Flag.StartSecond) !== 0;
}

export function endsComment(first: number, second: number): boolean {
  return (first & Flag.EndFirst) !== 0 && (second & Flag.EndSecond) !== 0;
}

export function continuesSymbol(syntax: Syntax): boolean {
  return syntax === Syntax.Word || syntax === Syntax.Symbol || syntax === Syntax.Quote;
}

export interface Stops {
  readonly depth: number | null;
  readonly beforeSexp: boolean;
  readonly inComment: boolean;
  /** After each delimiter of a comment or string. */
  readonly atDelimiters: boolean;
}

const NO_STOPS: Stops = { depth: null, beforeSexp: false, inComment: false, atDelimiters: false };

export class ParseState {
  depth = 0;
  minDepth = 0;
  /** The open brackets, innermost first, as an immutable list. */
  opens: Cons | null = null;
  /** The start of the last whole expression at this depth. */
  lastSexp = NONE;
  /** The start of the last expression begun, whole or not. */
  tokenStart = NONE;
  inSymbol = false;
  terminator = NONE;
  /** 0 outside comments. */
  nesting = 0;
  style = 0;
  /** The start of the string or comment. */
  start = NONE;
  quoted = false;
  /** The code of the last character, while it may yet be the first half of something. */
  previous = 0;

  constructor(public position: number) {}

  static fromLisp(position: number, value: Value): ParseState {
    const state = new ParseState(position);
    if (value === null) return state;
    const parts: Value[] = [];
    for (let tail: Value = value; parts.length < 11; tail = cdr(tail)) parts.push(car(tail));
    const [depth, , , string, comment, quoted, , style, start, opens, previous] = parts;
    if (typeof depth === "number") state.depth = state.minDepth = depth;
    if (string !== null) state.terminator = typeof string === "number" ? string : FENCE;
    if (comment !== null) state.nesting = typeof comment === "number" ? comment : FLAT;
    state.quoted = quoted !== null;
    if (style !== null) state.style = typeof style === "number" ? style : FENCE;
    if (typeof start === "number") state.start = start;
    for (let tail = opens; tail instanceof Cons; tail = tail.cdr) {
      state.opens = new Cons(tail.car, state.opens);
    }
    if (typeof previous === "number") state.previous = previous;
    return state;
  }

  toLisp(): Value {
    let opens: Value = null;
    for (let tail: Value = this.opens; tail instanceof Cons; tail = tail.cdr) {
      opens = new Cons(tail.car, opens);
    }
    const inString = this.terminator !== NONE, inComment = this.nesting !== 0;
    const lastSexp = this.inSymbol && !this.quoted ? this.tokenStart : this.lastSexp;
    return listFrom(
      [
        this.depth,
        car(this.opens),
        lastSexp === NONE ? null : lastSexp,
        !inString ? null : this.terminator === FENCE ? t : this.terminator,
        !inComment ? null : this.nesting < 0 ? t : this.nesting,
        bool(this.quoted),
        this.minDepth,
        this.style === 0 ? null : this.style === FENCE ? syntaxTableSymbol : this.style,
        inString || inComment ? this.start : null,
        opens,
      ],
      list(this.isPending && this.previous !== 0 ? this.previous : null),
    );
  }

  get isInString(): boolean {
    return this.terminator !== NONE;
  }

  /** Whether the next character may change the meaning of the last one. */
  get isPending(): boolean {
    return this.quoted || (this.previous & (Flag.StartFirst | Flag.EndFirst)) !== 0;
  }

  copy(): ParseState {
    const copy = new ParseState(this.position);
    copy.depth = this.depth;
    copy.minDepth = this.minDepth;
    copy.opens = this.opens;
    copy.lastSexp = this.lastSexp;
    copy.tokenStart = this.tokenStart;
    copy.inSymbol = this.inSymbol;
    copy.terminator = this.terminator;
    copy.nesting = this.nesting;
    copy.style = this.style;
    copy.start = this.start;
    copy.quoted = this.quoted;
    copy.previous = this.previous;
    return copy;
  }

  /** Enters the comment that starts at `position`, if one does; `code` is the syntax there. */
  enterComment(reader: SyntaxReader, position: number, code: number, end: number): boolean {
    if (code & Flag.StartFirst && position + 1 < end && this.#enterPair(code, reader, position + 1)) {
      return true;
    }
    const syntax = code & 0xff;
    if (syntax !== Syntax.Comment && syntax !== Syntax.CommentFence) return false;
    this.style = syntax === Syntax.Comment ? styleOf(code) : FENCE;
    this.nesting = syntax === Syntax.Comment && code & Flag.Nested ? 1 : FLAT;
    this.start = position;
    this.position = position + 1;
    this.previous = code;
    return true;
  }

  #enterPair(first: number, reader: SyntaxReader, position: number): boolean {
    const second = reader.codeAt(position);
    if (!startsComment(first, second)) return false;
    this.style = styleOf(second, first);
    this.nesting = (first | second) & Flag.Nested ? 1 : FLAT;
    this.start = position - 1;
    this.position = position + 1;
    this.previous = 0;
    this.inSymbol = false;
    return true;
  }

  /** Reads on in a comment, and says whether it ended before `end`. */
  finishComment(reader: SyntaxReader, end: number): boolean {
    const { style } = this, escapes = commentEndCanBeEscaped.isSet;
    let { position, nesting, previous } = this;
    while (position < end && nesting !== 0) {
      if (previous <= 0xffff) position = reader.skipPlain(position, end - 1, Classes.InComment);
      const code = reader.codeAt(position++), syntax = code & 0xff;
      if (previous > 0xffff) {
        const nests = ((previous | code) & Flag.Nested) !== 0;
        const closes = endsComment(previous, code) && styleOf(previous, code) === style &&
          nests === nesting > 0;
        if (
          closes ||
          (nests && nesting > 0 && startsComment(previous, code) && styleOf(code, previous) === style)
        ) {
          nesting = closes ? Math.max(nesting - 1, 0) : nesting + 1;
          previous = 0;
          continue;
        }
      }
      previous = code;
      if (syntax < Syntax.Escape) continue;
      const fits = styleOf(code) === style && ((code & Flag.Nested) !== 0) === nesting > 0;
      if (syntax === Syntax.EndComment && fits) {
        if (!escapes || !reader.isEscaped(position - 1)) nesting = Math.max(nesting - 1, 0);
      } else if (syntax === Syntax.CommentFence && style === FENCE) nesting = 0;
      else if (syntax === Syntax.Comment && fits && nesting > 0) nesting++;
      else if (escapes && isEscape(syntax) && position < end) {
        position++;
        previous = 0;
      }
    }
    this.position = position;
    this.nesting = nesting;
    this.quoted = nesting !== 0 && isEscape(previous & 0xff);
    const matters = this.quoted || previous & Flag.EndFirst || nesting > 0;
    this.previous = nesting !== 0 && matters ? previous : 0;
    if (nesting === 0) this.style = 0;
    return nesting === 0;
  }

  /** Reads on in a string, and says whether it ended before `end`. */
  finishString(reader: SyntaxReader, end: number): boolean {
    const { terminator } = this;
    let { position, quoted, previous } = this, ended = false;
    for (; position < end && !ended; position++) {
      if (!quoted) position = reader.skipPlain(position, end - 1, Classes.InString);
      const syntax = (previous = reader.codeAt(position)) & 0xff;
      if (quoted) quoted = false;
      else if (syntax === Syntax.String) ended = reader.charAt(position) === terminator;
      else if (syntax === Syntax.StringFence) ended = terminator === FENCE;
      else quoted = isEscape(syntax);
    }
    this.position = position;
    this.quoted = quoted;
    this.previous = previous;
    if (ended) {
      this.terminator = NONE;
      this.lastSexp = this.tokenStart;
    }
    return ended;
  }

  enterString(reader: SyntaxReader, position: number, syntax: Syntax): void {
    this.start = this.tokenStart = position;
    this.terminator = syntax === Syntax.String ? reader.charAt(position) : FENCE;
    this.position = position + 1;
  }

  #finishSymbol(reader: SyntaxReader, end: number): void {
    let { position, quoted, previous } = this;
    for (; position < end; position++) {
      if (!quoted && previous <= 0xffff) position = reader.skipPlain(position, end - 1, Classes.Symbol);
      const code = reader.codeAt(position);
      if (quoted) quoted = false;
      else if (previous & Flag.StartFirst && this.#enterPair(previous, reader, position)) {
        this.quoted = false;
        return;
      } else if (isEscape(code & 0xff)) quoted = true;
      else if (!continuesSymbol(code & 0xff)) break;
      previous = code;
    }
    this.position = position;
    this.quoted = quoted;
    this.previous = previous;
    if (position === end) return;
    this.inSymbol = false;
    this.lastSexp = this.tokenStart;
  }

  /** Parses up to `end`, or to the first of the `stops`. */
  advance(reader: SyntaxReader, end: number, stops: Stops = NO_STOPS): this {
    const outside = this.nesting === 0 && this.terminator === NONE;
    if (outside && this.quoted) this.inSymbol = true;
    else if (outside && this.position < end && this.#enterPair(this.previous, reader, this.position)) {
      if (stops.inComment) return this;
    }
    while (this.position < end) {
      if (this.nesting !== 0) {
        if (this.finishComment(reader, end) && stops.atDelimiters) break;
      } else if (this.terminator !== NONE) {
        if (this.finishString(reader, end) && stops.atDelimiters) break;
      } else {
        if (this.inSymbol) this.#finishSymbol(reader, end);
        else if (this.#readCode(reader, end, stops)) break;
        if (
          this.nesting !== 0 && (stops.inComment || this.finishComment(reader, end) && stops.atDelimiters)
        ) break;
      }
    }
    return this;
  }

  /** Reads up to the inside of the next symbol, string or comment; says whether it met a stop. */
  #readCode(reader: SyntaxReader, end: number, stops: Stops): boolean {
    while (this.position < end) {
      const position = reader.skipPlain(this.position, end - 1, Classes.Blank);
      if (position > this.position) this.previous = 0;
      this.position = position;
      const code = reader.codeAt(position), syntax = code & 0xff;
      if (code > Syntax.CharQuote) {
        const pairs = code & Flag.StartFirst && position + 1 < end;
        if (pairs && this.#enterPair(code, reader, position + 1)) return false;
        if (!(code & Flag.Prefix) && this.enterComment(reader, position, code, end)) return false;
      }
      const role = code & Flag.Prefix ? Syntax.Whitespace : syntax;
      if (stops.beforeSexp && SEXP_STARTERS >> role & 1) return true;
      this.position++;
      this.previous = code;
      switch (role) {
        case Syntax.Escape:
        case Syntax.CharQuote:
        case Syntax.Word:
        case Syntax.Symbol:
          this.quoted = isEscape(role);
          this.inSymbol = true;
          this.tokenStart = position;
          return false;
        case Syntax.String:
        case Syntax.StringFence:
          this.enterString(reader, position, role);
          return stops.atDelimiters;
        case Syntax.Open:
          this.opens = new Cons(position, this.opens);
          this.lastSexp = NONE;
          if (++this.depth === stops.depth) return true;
          break;
        case Syntax.Close:
          if (this.opens !== null) {
            this.tokenStart = Number(this.opens.car);
            this.opens = this.opens.cdr as Cons | null;
          }
          this.lastSexp = this.tokenStart;
          if (--this.depth < this.minDepth) this.minDepth = this.depth;
          if (this.depth === stops.depth) return true;
      }
    }
    return false;
  }
}

const SEXP_STARTERS = 1 << Syntax.Word | 1 << Syntax.Symbol | 1 << Syntax.Open | 1 << Syntax.String |
  1 << Syntax.Escape | 1 << Syntax.CharQuote | 1 << Syntax.StringFence;

const CHECKPOINT_SPACING = 512;

/** States of one parse of a buffer: some at intervals, and the last one asked for. */
class Checkpoints {
  readonly #states: ParseState[];
  #latest: ParseState;

  constructor(readonly start: number, readonly table: SyntaxLookup, readonly usesProperties: boolean) {
    this.#states = [this.#latest = new ParseState(start)];
  }

  forgetAfter(position: number): void {
    const states = this.#states;
    while (states.length > 1 && states.at(-1)!.position > position) states.pop();
    if (this.#latest.position > position) this.#latest = states.at(-1)!;
  }

  stateAt(reader: SyntaxReader, position: number): ParseState {
    const states = this.#states;
    for (
      let next = states.at(-1)!.position + CHECKPOINT_SPACING;
      next < position;
      next += CHECKPOINT_SPACING
    ) {
      let state = states.at(-1)!.copy().advance(reader, next);
      while (state.isPending && next < position) state = states.at(-1)!.copy().advance(reader, ++next);
      if (!state.isPending) states.push(state);
    }
    let index = Math.min(Math.floor((position - this.start) / CHECKPOINT_SPACING), states.length - 1);
    while (states[index]!.position > position) index--;
    let from = states[index]!;
    if (this.#latest.position <= position && this.#latest.position > from.position) from = this.#latest;
    const state = from.position === position ? from : from.copy().advance(reader, position);
    if (!state.isPending) this.#latest = state;
    return state;
  }
}

/** Parses differ by narrowing and by table, and code often alternates between a few. */
const KEPT_PARSES = 4;
const caches = new WeakMap<Buffer, { watch: ChangeWatch; parses: Checkpoints[] }>();

export function forgetParses(buffer: Buffer, position: number): void {
  for (const parse of caches.get(buffer)?.parses ?? []) parse.forgetAfter(position);
}

/** The state of a parse from the start of the accessible text. Callers must not change it. */
export function cachedState(reader: SyntaxReader, position: number): ParseState {
  const { buffer, table, usesProperties } = reader;
  let cache = caches.get(buffer);
  if (cache?.watch.text !== buffer.text) {
    cache = { watch: buffer.text.watch([syntaxTableSymbol, intern("category")]), parses: [] };
    caches.set(buffer, cache);
  }
  const changed = cache.watch.take();
  let found: Checkpoints | undefined;
  for (const parse of cache.parses) {
    parse.forgetAfter(changed);
    if (parse.start === buffer.begv && parse.table === table && parse.usesProperties === usesProperties) {
      found = parse;
    }
  }
  if (found === undefined) {
    // Short-lived narrowings must not push out the parse of the whole text.
    if (cache.parses.length === KEPT_PARSES) {
      cache.parses.splice(Math.max(0, cache.parses.findIndex(({ start }) => start > 1)), 1);
    }
    cache.parses.push(found = new Checkpoints(buffer.begv, table, usesProperties));
  }
  return found.stateAt(reader, position);
}
