/** Scanning over comments, balanced expressions and words. Nothing here moves point. */
import { CharTable } from "../runtime/char-table.ts";
import { defvar } from "../runtime/define.ts";
import { funcall, isFunction } from "../runtime/functions.ts";
import { signal } from "../runtime/signals.ts";
import { str } from "../runtime/strings.ts";
import { splitsWord } from "./categories.ts";
import {
  cachedState,
  commentEndCanBeEscaped,
  continuesSymbol,
  endsComment,
  FLAT,
  ParseState,
  startsComment,
  styleOf,
} from "./syntax-parser.ts";
import { Classes, isEscape, SyntaxReader } from "./syntax-reader.ts";
import { Flag, Syntax } from "./syntax-table.ts";

const ignoresComments = defvar(
  "parse-sexp-ignore-comments",
  null,
  "Whether motion over expressions treats comments as whitespace.",
  { check: "boolean" },
);
const multibyteAsSymbol = defvar(
  "multibyte-syntax-as-symbol",
  null,
  "Whether `scan-sexps' takes every character past ASCII for a symbol constituent.",
  { check: "boolean" },
);
const wordsIncludeEscapes = defvar(
  "words-include-escapes",
  null,
  "Whether word motion takes escape characters for parts of words.",
  { check: "boolean" },
);
const boundaryFunctions = defvar(
  "find-word-boundary-function-table",
  new CharTable(null),
  "A char-table of functions that find the other end of a word, given a position and a limit.",
);

const NEWLINE = 10;
const NOT_FOUND = -1;

/** The start of the comment that an ender at `ender` closes, by a parse from the top. */
function parsedCommentStart(reader: SyntaxReader, ender: number, style: number, nests: boolean): number {
  let state = cachedState(reader, ender);
  // A comment of another kind may be no real one, so the parse is tried again from inside it.
  while (state.nesting !== 0 && (state.nesting !== (nests ? 1 : FLAT) || state.style !== style)) {
    state = new ParseState(Math.min(state.start + 2, ender)).advance(reader, ender);
  }
  return state.nesting !== 0 ? state.start : NOT_FOUND;
}

/**
 * The start of the comment that an ender at `ender` closes. The text back to the previous such ender
 * usually tells; a parse decides when quotes or other comments make a starter doubtful.
 */
function commentStart(reader: SyntaxReader, ender: number, style: number, nests: boolean): number {
  const { begv } = reader.buffer;
  let start = NOT_FOUND, openQuote = -1, doubtful = false, depth = 1, next = 0;
  for (let position = ender - 1; position >= begv; position--) {
    const plainFrom = reader.skipPlainBack(position + 1, begv + 1, Classes.Inert | Classes.Brackets);
    if (plainFrom <= position) {
      position = plainFrom - 1;
      next = 0;
    }
    const code = reader.codeAt(position), after = next;
    next = code;
    if (code < Syntax.String) continue;
    let syntax = code & 0xff;
    const opens = startsComment(code, after), closes = endsComment(code, after);
    const delimiterStyle = opens && !closes ? styleOf(after, code) : styleOf(code, closes ? after : 0);
    const flags = opens || closes ? code | after : code;
    const ours = delimiterStyle === style && ((flags & Flag.Nested) !== 0) === nests;
    if (opens || closes || syntax === Syntax.Comment) {
      const before = position > begv ? reader.codeAt(position - 1) : 0;
      const overlaps = closes && startsComment(before, code) || endsComment(before, code);
      if (overlaps && (closes ? delimiterStyle === style : ours) || opens && closes) {
        return parsedCommentStart(reader, ender, style, nests);
      }
      syntax = closes ? Syntax.EndComment : Syntax.Comment;
    }
    if ((syntax !== Syntax.EndComment || commentEndCanBeEscaped.isSet) && reader.isEscaped(position)) {
      continue;
    }
    if (syntax === Syntax.String || syntax === Syntax.StringFence || syntax === Syntax.CommentFence) {
      const quote = syntax === Syntax.String ? reader.charAt(position) : -syntax;
      if (openQuote === -1 || openQuote === quote) openQuote = openQuote === -1 ? quote : -1;
      else doubtful = true;
    } else if (syntax === Syntax.Comment && ours) {
      if (doubtful || openQuote !== -1) return parsedCommentStart(reader, ender, style, nests);
      if (!nests) start = position;
      else if (--depth === 0) return position;
    } else if (syntax === Syntax.EndComment) {
      if (!ours) doubtful ||= start !== NOT_FOUND || reader.charAt(position) !== NEWLINE;
      else if (nests) depth++;
      else break;
    }
  }
  return start;
}

/** Whether the character at `position` completes a two-character comment ender. */
function completesEnder(reader: SyntaxReader, position: number, code: number): boolean {
  return (code & Flag.EndSecond) !== 0 && position > reader.buffer.begv &&
    endsComment(reader.codeAt(position - 1), code);
}

/** The start of the comment whose last character is at `position`. */
function startOfCommentEndingAt(reader: SyntaxReader, position: number, code: number, pair: boolean): number {
  if (!pair) return commentStart(reader, position, styleOf(code), (code & Flag.Nested) !== 0);
  const first = reader.codeAt(position - 1);
  return commentStart(reader, position - 1, styleOf(first, code), ((first | code) & Flag.Nested) !== 0);
}

/** The position of the unescaped delimiter that matches the string quote or fence at `position`. */
function openingDelimiter(reader: SyntaxReader, position: number, syntax: Syntax): number {
  const char = reader.charAt(position);
  while (--position >= reader.buffer.begv) {
    if (
      reader.classAt(position) !== syntax || (syntax === Syntax.String && reader.charAt(position) !== char)
    ) {
      continue;
    }
    if (!reader.isEscaped(position)) return position;
  }
  return NOT_FOUND;
}

/** Where a step over whitespace and one comment ends, and whether there was a whole comment. */
export type CommentStep = [position: number, found: boolean];

export function commentAfter(reader: SyntaxReader, position: number): CommentStep {
  const { zv } = reader.buffer, state = new ParseState(position);
  for (; position < zv; position++) {
    const code = reader.codeAt(position), syntax = code & 0xff;
    if (state.enterComment(reader, position, code, zv)) {
      state.previous = 0;
      const found = state.finishComment(reader, zv);
      return [state.position, found];
    }
    if (
      syntax !== Syntax.Whitespace && !(syntax === Syntax.EndComment && reader.charAt(position) === NEWLINE)
    ) break;
  }
  return [position, false];
}

export function commentBefore(reader: SyntaxReader, position: number): CommentStep {
  for (; position > reader.buffer.begv; position--) {
    const last = position - 1, code = reader.codeAt(last), syntax = code & 0xff;
    const pair = completesEnder(reader, last, code) && !reader.isEscaped(last - 1);
    let start = NOT_FOUND;
    if (pair || syntax === Syntax.EndComment) {
      if (!commentEndCanBeEscaped.isSet || !reader.isEscaped(last)) {
        start = startOfCommentEndingAt(reader, last, code, pair);
      }
      if (start === NOT_FOUND && reader.charAt(last) === NEWLINE) {
        if (pair) position--;
        continue;
      }
      if (start === NOT_FOUND && pair && syntax === Syntax.EndComment) return [last, false];
    } else if (syntax === Syntax.CommentFence) start = openingDelimiter(reader, last, syntax);
    else if (syntax === Syntax.Whitespace && !reader.isEscaped(last)) continue;
    return start === NOT_FOUND ? [position, false] : [start, true];
  }
  return [position, false];
}

/** The start of the expression prefixes, such as quotes, that end at `position`. */
export function beforePrefixes(reader: SyntaxReader, position: number): number {
  for (; position > reader.buffer.begv; position--) {
    const code = reader.codeAt(position - 1);
    if (((code & 0xff) !== Syntax.Quote && !(code & Flag.Prefix)) || reader.isEscaped(position - 1)) break;
  }
  return position;
}

/** A scan over lists or, with `sexps`, over any expressions. Each step returns null at the text's edge. */
export class ListScan {
  private readonly skipsComments = ignoresComments.isSet;
  private readonly wideIsSymbol: boolean;
  private readonly minDepth: number;
  /** The last character met at the outermost depth, which errors report. */
  private obstacle: number;
  private inMath = false;

  constructor(
    private position: number,
    private depth: number,
    private readonly sexps: boolean,
    private readonly reader: SyntaxReader = new SyntaxReader(),
  ) {
    this.obstacle = this.position = this.reader.buffer.clip(position);
    this.minDepth = Math.min(depth, 0);
    this.wideIsSymbol = sexps && multibyteAsSymbol.isSet;
  }

  over(count: number): number | null {
    for (; count > 0; count--) if (!this.forward()) return null;
    for (; count < 0; count++) if (!this.backward()) return null;
    return this.position;
  }

  /** Whether symbols and blanks neither end the step nor count as its obstacle. */
  private get isDeep(): boolean {
    return this.depth > this.minDepth && this.depth !== 0;
  }

  private classOf(position: number, code: number): Syntax {
    return this.wideIsSymbol && this.reader.charAt(position) >= 128 ? Syntax.Symbol : code & 0xff;
  }

  private unbalanced(position: number): never {
    signal("scan-error", str("Unbalanced parentheses"), this.obstacle, position);
  }

  /** Changes the depth, and says whether that completes the step. */
  private nest(change: number): boolean {
    if ((this.depth += change) === 0) return true;
    if (this.depth >= this.minDepth) return false;
    signal("scan-error", str("Containing expression ends prematurely"), this.obstacle, this.position);
  }

  private crossMathDelimiter(): boolean {
    this.inMath = !this.inMath;
    return this.nest(this.inMath ? 1 : -1);
  }

  private forward(): boolean {
    const { reader, sexps } = this, { zv } = reader.buffer;
    while (this.position < zv) {
      if (this.isDeep) this.position = reader.skipPlain(this.position, zv - 1, Classes.Inert);
      const position = this.position++, code = reader.codeAt(position), syntax = this.classOf(position, code);
      if (this.depth === this.minDepth) this.obstacle = position;
      if (code > Syntax.CharQuote) {
        const state = new ParseState(position);
        const skips = this.skipsComments || syntax === Syntax.CommentFence;
        if (skips && state.enterComment(reader, position, code, zv)) {
          this.position = state.position;
          if (!this.skipsComments || code & Flag.Prefix) continue;
          state.previous = 0;
          const ended = state.finishComment(reader, zv);
          this.position = state.position;
          if (ended) continue;
          return this.depth === 0 || this.unbalanced(zv);
        }
        if (code & Flag.Prefix) continue;
      }
      switch (syntax) {
        case Syntax.Escape:
        case Syntax.CharQuote:
        case Syntax.Word:
        case Syntax.Symbol:
          if (isEscape(syntax) && this.position++ === zv) this.unbalanced(zv);
          if (this.depth === 0 && sexps) return this.finishSymbol(zv);
          break;
        case Syntax.Math:
          if (!sexps) break;
          // In Emacs, a delimiter that might start a comment counts as doubled whatever follows it.
          if (
            this.position < zv &&
            (code & Flag.StartFirst || reader.charAt(position) === reader.charAt(position + 1))
          ) this.position++;
          if (this.crossMathDelimiter()) return true;
          break;
        case Syntax.Open:
        case Syntax.Close:
          if (this.nest(syntax === Syntax.Open ? 1 : -1)) return true;
          break;
        case Syntax.String:
        case Syntax.StringFence: {
          const state = new ParseState(position);
          state.enterString(reader, position, syntax);
          if (!state.finishString(reader, zv)) this.unbalanced(state.quoted ? zv + 1 : zv);
          this.position = state.position;
          if (this.depth === 0 && sexps) return true;
        }
      }
    }
    return this.depth !== 0 && this.unbalanced(zv);
  }

  private finishSymbol(end: number): true {
    for (; this.position < end; this.position++) {
      const syntax = this.classOf(this.position, this.reader.codeAt(this.position));
      if (isEscape(syntax)) {
        if (++this.position === end) this.unbalanced(end);
      } else if (!continuesSymbol(syntax)) break;
    }
    return true;
  }

  private backward(): boolean {
    const { reader, sexps } = this, { begv } = reader.buffer;
    while (this.position > begv) {
      if (this.isDeep) {
        // The first character of the run is left, as an escape may come before it.
        this.position = Math.min(this.position, reader.skipPlainBack(this.position, begv, Classes.Inert) + 1);
      }
      const position = --this.position, code = reader.codeAt(position);
      let syntax = this.classOf(position, code);
      if (this.depth === this.minDepth) this.obstacle = position;
      const pair = this.skipsComments && completesEnder(reader, position, code);
      if (pair || syntax === Syntax.EndComment) {
        if (pair) this.position--;
        const start = this.skipsComments ? startOfCommentEndingAt(reader, position, code, pair) : NOT_FOUND;
        if (start !== NOT_FOUND) this.position = start;
        continue;
      }
      if (reader.isEscaped(position)) {
        this.position--;
        syntax = Syntax.Word;
      } else if (code & Flag.Prefix) continue;
      switch (syntax) {
        case Syntax.Escape:
        case Syntax.CharQuote:
        case Syntax.Word:
        case Syntax.Symbol:
          if (this.depth === 0 && sexps) return this.backToSymbolStart(begv);
          break;
        case Syntax.Math:
          if (!sexps) break;
          if (position > begv && reader.charAt(position) === reader.charAt(position - 1)) this.position--;
          if (this.crossMathDelimiter()) return true;
          break;
        case Syntax.Open:
        case Syntax.Close:
          if (this.nest(syntax === Syntax.Close ? 1 : -1)) return true;
          break;
        case Syntax.String:
        case Syntax.StringFence:
        case Syntax.CommentFence:
          this.position = openingDelimiter(reader, position, syntax);
          if (this.position === NOT_FOUND) this.unbalanced(begv);
          if (syntax !== Syntax.CommentFence && this.depth === 0 && sexps) return true;
      }
    }
    return this.depth !== 0 && this.unbalanced(begv);
  }

  private backToSymbolStart(start: number): true {
    while (this.position > start) {
      const last = this.position - 1, syntax = this.classOf(last, this.reader.codeAt(last));
      if (syntax === Syntax.EndComment) break;
      if (this.reader.isEscaped(last)) this.position -= 2;
      else if (continuesSymbol(syntax)) this.position--;
      else break;
    }
    return true;
  }
}

/** The position `count` words away in the current buffer; null if the text runs out first. */
export function scanWords(position: number, count: number): number | null {
  const reader = new SyntaxReader(), escapes = wordsIncludeEscapes.isSet, functions = boundaryFunctions.value;
  const step = Math.sign(count), limit = step > 0 ? reader.buffer.zv : reader.buffer.begv;
  // The character ahead of a position is at that position plus this.
  const ahead = step > 0 ? 0 : -1;
  const wordClasses = 1 << Syntax.Word | (escapes ? 1 << Syntax.Escape | 1 << Syntax.CharQuote : 0);
  const inWord = (at: number): boolean => (wordClasses >> reader.classAt(at + ahead) & 1) !== 0;
  const skip = (at: number, classes: number): number =>
    step > 0 ? reader.skipPlain(at, limit, classes) : reader.skipPlainBack(at, limit, classes);
  for (; count !== 0; count -= step) {
    position = skip(position, ~wordClasses);
    while (position !== limit && !inWord(position)) position += step;
    if (position === limit) return null;
    let char = reader.charAt(position + ahead);
    const finder = functions instanceof CharTable ? functions.get(char) : null;
    if (finder !== null && isFunction(finder)) {
      const found = funcall(finder, position + ahead, limit);
      position += step;
      if (typeof found === "number" && (found - position) * step > 0 && (limit - found) * step >= 0) {
        position = found;
      }
      continue;
    }
    position += step;
    // Words of Latin-1 characters never split where scripts change.
    if (reader.buffer.text.chars.isNarrow) position = skip(position, wordClasses);
    for (; position !== limit && inWord(position); position += step) {
      const next = reader.charAt(position + ahead);
      if (step > 0 ? splitsWord(char, next) : splitsWord(next, char)) break;
      char = next;
    }
  }
  return position;
}
