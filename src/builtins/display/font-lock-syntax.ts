/** Font-lock's pass over strings and comments. */
import { type Buffer, checkRegion, currentBuffer } from "../../editor/buffer.ts";
import { putTextProperty } from "../../editor/property-changes.ts";
import { patternOf } from "../../editor/search-patterns.ts";
import { foundEnd, matchesAt } from "../../editor/search.ts";
import { matchData } from "../../editor/match-data.ts";
import { ParseState, type Stops } from "../../editor/syntax-parser.ts";
import { Classes, isEscape, SyntaxReader } from "../../editor/syntax-reader.ts";
import { Flag, Syntax } from "../../editor/syntax-table.ts";
import { defun, variable } from "../../runtime/define.ts";
import { funcall } from "../../runtime/functions.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import type { LispString } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { t, type Value } from "../../runtime/values.ts";

const faceSymbol = intern("face"), standardCommentFace = intern("font-lock-comment-face");
const faceFunction = variable("font-lock-syntactic-face-function");
const standardFaceFunction = intern("font-lock--syntactic-face");
const stringFace = variable("font-lock-string-face"), commentFace = variable("font-lock-comment-face");
const delimiterFace = variable("font-lock-comment-delimiter-face");
const lookingBack = intern("looking-back");

const DELIMITERS: Stops = { depth: null, beforeSexp: false, inComment: true, atDelimiters: true };

const PLAIN_CODE = Classes.Inert | Classes.Brackets | 1 << Syntax.EndComment;

/** The face of the string or comment that the parser is in. */
function faceOf(buffer: Buffer, state: ParseState): Value {
  const chooser = faceFunction.value;
  if (chooser === standardFaceFunction) return state.isInString ? stringFace.value : commentFace.value;
  buffer.point = state.position;
  return funcall(chooser, state.toLisp());
}

/** Moves into the next string or comment, or to `end`, without following brackets and symbols as a parse would. */
function skipCode(parser: ParseState, reader: SyntaxReader, end: number): void {
  for (let position = parser.position, escaped = false; position < end; position++) {
    if (!escaped) position = reader.skipPlain(position, end - 1, PLAIN_CODE);
    const code = reader.codeAt(position), syntax = code & 0xff;
    // A prefix or an escaped character has no class to speak of, but can still be half of a comment's opener.
    const inert: boolean = escaped || (code & Flag.Prefix) !== 0;
    if (parser.enterComment(reader, position, inert ? code & ~0xff : code, end)) return;
    if (!inert && (syntax === Syntax.String || syntax === Syntax.StringFence)) {
      return parser.enterString(reader, position, syntax);
    }
    escaped = !inert && isEscape(syntax);
  }
  parser.position = end;
}

function markDelimiters(
  buffer: Buffer,
  from: number,
  to: number,
  opener: LispString,
  closer: LispString | null,
): void {
  if (matchesAt(patternOf(opener), from)) {
    putTextProperty(buffer, from, foundEnd(), faceSymbol, delimiterFace.value);
  }
  if (closer === null || buffer.charAt(to - 1) === 10) return;
  buffer.point = to;
  if (lookingBack.call(closer, buffer.lineStart(), t) === null) return;
  putTextProperty(buffer, matchData.start(), to, faceSymbol, delimiterFace.value);
}

defun(
  "font-lock--mark-strings-and-comments",
  [arg.any, arg.any, arg.list, optional(arg.string), optional(arg.string)],
  "Give faces to the strings and comments from START, where the parser has STATE, to END.\n" +
    "The regexps OPENER and CLOSER match the delimiters of comments.",
  (start, end, state, opener, closer) => {
    const buffer = currentBuffer(), [first, last] = checkRegion(start, end);
    const parser = ParseState.fromLisp(first, state);
    // Faces do not change what a reader has seen, but a mode's function might.
    const callsLisp = faceFunction.value !== standardFaceFunction;
    let reader = new SyntaxReader();
    for (;;) {
      const inside = parser.isInString || parser.nesting !== 0;
      if (!inside && parser.position >= last) break;
      if (!inside && !callsLisp && !parser.isPending) {
        skipCode(parser, reader, last);
        continue;
      }
      const from = Math.max(first, parser.start), face = inside ? faceOf(buffer, parser) : null;
      if (inside && callsLisp) reader = new SyntaxReader();
      parser.minDepth = parser.depth;
      const to = parser.advance(reader, last, DELIMITERS).position;
      if (face !== null && from < to) {
        putTextProperty(buffer, from, to, faceSymbol, face);
        if (face === standardCommentFace && opener !== null) markDelimiters(buffer, from, to, opener, closer);
      }
      if (inside && to >= last) break;
    }
    buffer.point = last;
  },
);
