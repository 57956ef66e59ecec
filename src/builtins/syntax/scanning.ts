/** Motion and parsing by syntax. */
import { bufferArg, checkRegion, currentBuffer, toPosition } from "../../editor/buffer.ts";
import {
  beforePrefixes,
  commentAfter,
  commentBefore,
  ListScan,
  scanWords,
} from "../../editor/syntax-motion.ts";
import { cachedState, forgetParses, ParseState } from "../../editor/syntax-parser.ts";
import { propertize, propertizedUntil, SyntaxReader } from "../../editor/syntax-reader.ts";
import { bufferSyntax, designatedClass, syntaxTableSymbol } from "../../editor/syntax-table.ts";
import { protect } from "../../runtime/bindings.ts";
import { CharTable } from "../../runtime/char-table.ts";
import { defcommand, defun, defvar } from "../../runtime/define.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { argsOutOfRange, error } from "../../runtime/signals.ts";
import { intern } from "../../runtime/symbols.ts";
import type { Value } from "../../runtime/values.ts";

defvar(
  "open-paren-in-column-0-is-defun-start",
  intern("t"),
  "Whether a bracket in column 0 starts a definition.",
);
defvar(
  "comment-use-syntax-ppss",
  intern("t"),
  "Accepted for compatibility: comment motion always may parse.",
);
const parserTable = defvar(
  "syntax-ppss-table",
  null,
  "The syntax table for `syntax-ppss', if not the buffer's.",
  {
    local: "when-set",
  },
);
const limitArg = optional(bufferArg.position);

/** A bit for each class that a string of designators lets pass. */
function classMask(designators: string): number {
  const negated = designators.startsWith("^");
  let mask = 0;
  for (let index = negated ? 1 : 0; index < designators.length; index++) {
    const syntax = designatedClass(designators.charCodeAt(index));
    if (syntax >= 0) mask |= 1 << syntax;
  }
  return negated ? ~mask : mask;
}

defun(
  "skip-syntax-forward",
  [arg.text, limitArg],
  "Move forward, up to LIM, over characters of the classes in SYNTAX; return the distance.",
  (syntax, lim) => {
    const reader = new SyntaxReader(), { buffer } = reader, mask = classMask(syntax);
    const start = buffer.point, limit = buffer.clip(lim ?? buffer.zv);
    let position = start;
    while (position < limit && mask >> reader.classAt(position) & 1) position++;
    return (buffer.point = position) - start;
  },
);

defun(
  "skip-syntax-backward",
  [arg.text, limitArg],
  "Move back, down to LIM, over characters of the classes in SYNTAX; return the distance.",
  (syntax, lim) => {
    const reader = new SyntaxReader(), { buffer } = reader, mask = classMask(syntax);
    const start = buffer.point, limit = buffer.clip(lim ?? buffer.begv);
    let position = start;
    while (position > limit && mask >> reader.classAt(position - 1) & 1) position--;
    return (buffer.point = position) - start;
  },
);

defun("backward-prefix-chars", [], "Move back over expression prefixes, such as quotes.", () => {
  const buffer = currentBuffer();
  buffer.point = beforePrefixes(new SyntaxReader(), buffer.point);
});

defun(
  "forward-comment",
  [arg.fixnum],
  "Move over COUNT comments and whitespace; say whether all were there.",
  (count) => {
    const reader = new SyntaxReader(), step = count > 0 ? commentAfter : commentBefore;
    let position = reader.buffer.point, found = true;
    for (let left = Math.abs(count); left > 0 && found; left--) [position, found] = step(reader, position);
    reader.buffer.point = position;
    return found;
  },
);

defun(
  "scan-lists",
  [arg.fixnum, arg.fixnum, arg.fixnum],
  "Return where the depth, DEPTH at FROM, becomes zero for the COUNTth time.",
  (from, count, depth) => new ListScan(from, depth, false).over(count),
);

defun(
  "scan-sexps",
  [arg.fixnum, arg.fixnum],
  "Return the position COUNT expressions from FROM.",
  (from, count) => new ListScan(from, 0, true).over(count),
);

defun(
  "parse-partial-sexp",
  [arg.any, arg.any, optional(arg.fixnum), arg.flag, arg.option, arg.option],
  "Parse from FROM to TO or an earlier stop, move there, and return the parser's state.",
  (from, to, targetdepth, stopbefore, oldstate, commentstop) => {
    if (toPosition(to) < toPosition(from)) error("End position is smaller than start position");
    const [start, end] = checkRegion(from, to), reader = new SyntaxReader();
    const state = ParseState.fromLisp(start, oldstate).advance(reader, end, {
      depth: targetdepth,
      beforeSexp: stopbefore,
      inComment: commentstop !== null,
      atDelimiters: commentstop === syntaxTableSymbol,
    });
    reader.buffer.point = state.position;
    return state.toLisp();
  },
);

function stateAt(position: number): Value {
  // This comes first, since it may turn on `parse-sexp-lookup-properties`.
  propertize(currentBuffer(), position);
  const reader = new SyntaxReader(), { buffer } = reader;
  if (position < buffer.begv) error("End position is smaller than start position");
  if (position > buffer.zv) argsOutOfRange(buffer, buffer.begv, position);
  const state = cachedState(reader, position);
  buffer.point = position;
  return state.toLisp();
}

defun(
  "syntax-ppss",
  [bufferArg.positionOrPoint],
  "Move to POS and return the parser's state there.",
  (pos) => {
    const table = parserTable.value;
    if (!(table instanceof CharTable)) return stateAt(pos);
    const saved = bufferSyntax.table;
    bufferSyntax.table = table;
    return protect(() => stateAt(pos), () => bufferSyntax.table = saved);
  },
);

defun(
  "syntax-ppss-flush-cache",
  [bufferArg.position, arg.rest],
  "Forget the syntax from BEG on.",
  (beg, _ignored) => {
    if (Number(propertizedUntil.value) > beg) propertizedUntil.value = beg;
    forgetParses(currentBuffer(), beg);
  },
);

const constrainToField = intern("constrain-to-field");

function forwardWord(count: number): boolean {
  const buffer = currentBuffer(), start = buffer.point, found = scanWords(start, count);
  const target = found ?? (count > 0 ? buffer.zv : buffer.begv);
  const mayHaveFields = buffer.text.properties !== null || buffer.overlays !== null;
  buffer.goTo(mayHaveFields ? toPosition(constrainToField.call(target, start)) : target);
  return buffer.point === found;
}

defcommand(
  "forward-word",
  '"^p"',
  [bufferArg.count],
  "Move over ARG words; say whether all were there.",
  (arg) => forwardWord(arg),
);
defcommand(
  "backward-word",
  '"^p"',
  [bufferArg.count],
  "Move back over ARG words; say whether all were there.",
  (arg) => forwardWord(0 - arg),
);

for (const conversion of ["upcase", "downcase", "capitalize"]) {
  const convertRegion = intern(`${conversion}-region`);
  defcommand(
    `${conversion}-word`,
    '"p"',
    [arg.fixnum],
    `Apply \`${conversion}' to the next ARG words and move over them, or to the previous -ARG.`,
    (arg) => {
      const buffer = currentBuffer(), start = buffer.point;
      const end = scanWords(start, arg) ?? (arg > 0 ? buffer.zv : buffer.begv);
      const following = buffer.zv - Math.max(start, end);
      convertRegion.call(start, end);
      buffer.goTo(buffer.zv - following);
    },
  );
}
