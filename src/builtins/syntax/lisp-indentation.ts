/**
 * Computes the indentation of Lisp code. An indentation is a column, or a list that starts with one; a bare
 * column also holds for the following lines of the same list.
 */
import { bufferArg, currentBuffer } from "../../editor/buffer.ts";
import { currentColumn, reindentTo, skipBlanks } from "../../editor/columns.ts";
import { saveExcursion } from "../../editor/excursions.ts";
import { Marker } from "../../editor/marker.ts";
import { beforePrefixes, ListScan } from "../../editor/syntax-motion.ts";
import { cachedState, ParseState, type Stops } from "../../editor/syntax-parser.ts";
import { propertize, propertizedUntil, SyntaxReader } from "../../editor/syntax-reader.ts";
import { Syntax, syntaxOf } from "../../editor/syntax-table.ts";
import { pushUnwinder, scoped, withBinding } from "../../runtime/bindings.ts";
import { defun, defvar, variable } from "../../runtime/define.ts";
import { funcall } from "../../runtime/functions.ts";
import { car, cdrSafe, listToArray } from "../../runtime/lists.ts";
import { arg, parameter } from "../../runtime/parameters.ts";
import { getProperty, intern, plistGet, standardObarray } from "../../runtime/symbols.ts";
import { Cons, list, Sym, type Value } from "../../runtime/values.ts";

const hookSymbol = intern("lisp-indent-function");
const defunSymbol = intern("defun");
const hook = defvar(
  "lisp-indent-function",
  hookSymbol,
  "Indents special forms, given a position and its state.",
);
const bodyIndent = defvar("lisp-body-indent", 2, "The columns by which the body of a form is indented.");
const fixedOffset = defvar(
  "lisp-indent-offset",
  null,
  "If a number, the indentation of every continuation line.",
);
const lastSexp = defvar(
  "calculate-lisp-indent-last-sexp",
  null,
  "The start of the expression before the line.",
);

const LOCAL_DEFINERS = ["cl-flet", "cl-flet*", "cl-labels", "cl-macrolet", "cl-symbol-macrolet"];
const AT_SEXP: Stops = { depth: null, beforeSexp: true, inComment: false, atDelimiters: false };
const CL_FEATURES = ["cl-lib", "cl-macs", "cl", "ert", "eieio"];
const COLON = 0x3a;

const features = variable("features");

/** As in Emacs, the macros of `cl-lib` are indented as plain calls until that library is required. */
function isAvailableMacro({ name, deferred }: Sym): boolean {
  return deferred?.macro === true && name.startsWith("cl-") &&
    listToArray(features.value).some((feature) =>
      feature instanceof Sym && CL_FEATURES.includes(feature.name)
    );
}

/** Follows aliases. */
function specOf(operator: Value): Value {
  for (; operator instanceof Sym; operator = operator.definition) {
    const known = plistGet(operator.plist, hookSymbol);
    const spec = known === null && isAvailableMacro(operator) ? getProperty(operator, hookSymbol) : known;
    if (spec !== null) return spec;
  }
  return null;
}

/** The list that is open at the start of a line. Its methods move point. */
class OpenList {
  private readonly open: number;
  /** The start of its last element so far, or a negative number. */
  private readonly last: number;

  constructor(
    private readonly reader: SyntaxReader,
    private readonly line: number,
    private readonly state: ParseState,
  ) {
    this.open = arg.fixnum.check(car(state.opens));
    this.last = state.lastSexp;
  }

  indentation(): Value {
    const offset = fixedOffset.value;
    if (typeof offset === "number") return this.columnAt(this.open) + offset;
    if (this.last < 0) return this.columnAt(this.open + 1);
    const plain = this.callColumn(), custom = hook.value;
    const special = custom === hookSymbol && hookSymbol.definition === standardHook
      ? this.byOperator(plain)
      : custom && this.ask(custom);
    return special ?? this.keywordColumn() ?? plain;
  }

  private ask(indenter: Value): Value {
    return withBinding(lastSexp.symbol, this.last, () => funcall(indenter, this.line, this.state.toLisp()));
  }

  private columnAt(position: number): number {
    this.reader.buffer.goTo(position);
    return currentColumn();
  }

  private under(position: number): number {
    return this.columnAt(beforePrefixes(this.reader, position));
  }

  /** The start of the first expression from `position`, without its prefix, or `limit`. */
  private nextStart(position: number, limit: number, stops = AT_SEXP): number {
    return new ParseState(position).advance(this.reader, limit, stops).position;
  }

  private endOf(start: number): number {
    return new ListScan(start, 0, true, this.reader).over(1) ?? this.reader.buffer.zv;
  }

  private elementAfter(start: number, limit: number): number {
    return this.nextStart(Math.min(limit, this.endOf(start)), limit);
  }

  private nameAt(position: number): string | null {
    const syntax = this.reader.classAt(position);
    if (syntax !== Syntax.Word && syntax !== Syntax.Symbol) return null;
    return this.reader.buffer.substring(position, this.endOf(position)).text;
  }

  /** The column of the first expression on the last element's line, unless that is the line of `head`. */
  private laterLineColumn(head: number): number | null {
    const start = this.reader.buffer.lineStart(this.last);
    return start > head ? this.under(this.nextStart(start, this.last, { ...AT_SEXP, depth: 0 })) : null;
  }

  private callColumn(): number {
    const { reader, open, last } = this, head = this.nextStart(open + 1, last);
    if (reader.classAt(head) === Syntax.Open) return this.columnAt(head);
    const isData = head === last || reader.classAt(open + 1) === Syntax.Whitespace;
    return this.laterLineColumn(head) ?? this.under(isData ? head : this.elementAfter(head, last));
  }

  /** For a line that starts with a keyword: the column of one that starts the previous element's line. */
  private keywordColumn(): number | null {
    const { reader } = this, { buffer } = reader, text = skipBlanks(buffer, this.line, 1);
    if (text === buffer.zv || buffer.charAt(text) !== COLON) return null;
    let position = beforePrefixes(reader, this.last);
    while (position > this.open + 1) {
      const blanks = skipBlanks(buffer, position, -1), before = buffer.charAt(blanks - 1);
      if (before === 10 || (blanks < position && before === 0x28)) {
        return buffer.charAt(position) === COLON ? this.columnAt(position) : null;
      }
      position = beforePrefixes(reader, new ListScan(position, 0, true, reader).over(-1) ?? this.open);
    }
    return null;
  }

  /** Whether this is one of the definitions of a form like `cl-flet`. */
  private isLocalDefinition(): boolean {
    const outer = cdrSafe(this.state.opens), form = cdrSafe(outer);
    if (!(outer instanceof Cons && form instanceof Cons)) return false;
    const head = Number(form.car) + 1;
    return this.reader.charAt(head) === 0x63 && LOCAL_DEFINERS.includes(this.nameAt(head) ?? "") &&
      this.elementAfter(head, this.open) === outer.car;
  }

  byOperator(plain: number): Value {
    const head = this.nextStart(this.open + 1, this.last), name = this.nameAt(head);
    if (name === null) return this.laterLineColumn(head) ?? this.under(head);
    const spec = specOf(standardObarray.get(name) ?? null);
    if (spec === defunSymbol || this.isLocalDefinition()) return this.asDefinition();
    if (typeof spec === "number") return this.withArguments(spec, plain);
    this.reader.buffer.goTo(this.endOf(head));
    return spec && this.ask(spec);
  }

  private bodyColumn(steps = 1): number {
    return this.columnAt(this.open) + steps * arg.fixnum.check(bodyIndent.value);
  }

  asDefinition(): number | null {
    return this.reader.buffer.lineStart(Math.max(this.last, this.open)) <= this.open
      ? this.bodyColumn()
      : null;
  }

  withArguments(count: number, plain: number): Value {
    let index = 0, element = this.elementAfter(this.open + 1, this.line);
    for (; element < this.line && index <= count; index++) element = this.elementAfter(element, this.line);
    if (index < count) return list(index < 2 ? this.bodyColumn(2) : plain, this.open);
    return index === count && (count === 0 || this.bodyColumn() <= plain) ? this.bodyColumn() : plain;
  }
}

function indentationAt(reader: SyntaxReader, line: number, state: ParseState): Value {
  if (state.isInString) return null;
  return state.opens === null || state.depth <= 0 ? 0 : new OpenList(reader, line, state).indentation();
}

const parserState = parameter((value) => {
  const state = ParseState.fromLisp(0, value), last = listToArray(value)[2];
  if (typeof last === "number") state.lastSexp = last;
  return state;
});

const standardHook = defun(
  "lisp-indent-function",
  [bufferArg.position, parserState],
  "Return the indentation at INDENT-POINT that the operator's `lisp-indent-function' property asks for.",
  (indentPoint, state): Value =>
    new OpenList(new SyntaxReader(), indentPoint, state).byOperator(currentColumn()),
);

defun(
  "lisp-indent-specform",
  [arg.fixnum, parserState, bufferArg.position, arg.fixnum],
  "Return the indentation at INDENT-POINT in a form with COUNT arguments before its body.",
  (count, state, indentPoint, normalIndent) =>
    new OpenList(new SyntaxReader(), indentPoint, state).withArguments(count, normalIndent),
);

defun(
  "lisp-indent-defform",
  [parserState, bufferArg.position],
  "Return the indentation of the second line of the definition around STATE; nil on later lines.",
  (state, indentPoint) => new OpenList(new SyntaxReader(), indentPoint, state).asDefinition(),
);

defun(
  "calculate-lisp-indent",
  [arg.option],
  "Return the indentation for the current line of Lisp, parsing from PARSE-START if that is a position.",
  (parseStart) =>
    scoped(() => {
      saveExcursion();
      const reader = new SyntaxReader(), line = reader.buffer.lineStart();
      const state = parseStart === null || parseStart instanceof Cons
        ? cachedState(reader, line)
        : new ParseState(reader.buffer.clip(bufferArg.position.check(parseStart))).advance(reader, line);
      return indentationAt(reader, line, state);
    }),
);

const placeComment = intern("lisp-indent--place-comment");

/** Gives point's line an indentation, unless it starts with a comment that has a place of its own. */
function applyIndentation(indentation: Value): void {
  const buffer = currentBuffer(),
    line = buffer.lineStart(),
    text = buffer.point = skipBlanks(buffer, line, 1);
  if (indentation === null) return;
  let starters = 0;
  while (
    starters < 3 && text + starters < buffer.zv && syntaxOf(buffer.charAt(text + starters)) === Syntax.Comment
  ) {
    starters++;
  }
  if (starters === 1) placeComment.call();
  else if (starters < 3) {
    buffer.point = line;
    reindentTo(arg.natural.check(indentation instanceof Cons ? indentation.car : indentation));
  }
}

defun(
  "lisp-indent--apply",
  [arg.any],
  "Give the current line INDENTATION, unless it starts with a comment that has a place of its own.",
  (indentation) => applyIndentation(indentation),
);

defun(
  "lisp-indent--lines",
  [bufferArg.position, bufferArg.position, arg.option],
  "Indent the lines from START to END as Lisp, and call AFTER on each.",
  (start, end, after) =>
    scoped(() => {
      saveExcursion();
      const buffer = currentBuffer(), limit = Marker.at(buffer, buffer.clip(end));
      const columnByDepth = new Map<number, number>();
      let deepest = 0;
      // Indenting keeps the syntax properties good, so they are worked out once and not after each line.
      propertize(buffer, limit.position);
      pushUnwinder({ unwind: () => propertizedUntil.setIn(buffer, Math.min(start, buffer.zv)) });
      for (
        let line = buffer.lineStart(buffer.clip(start));
        line < limit.position;
        line = buffer.lineEnd(line) + 1
      ) {
        const reader = new SyntaxReader(), state = cachedState(reader, line);
        for (; deepest > state.depth; deepest--) columnByDepth.delete(deepest);
        deepest = state.depth;
        if (state.isInString) continue;
        const indentation = columnByDepth.get(deepest) ?? indentationAt(reader, line, state);
        if (typeof indentation === "number") columnByDepth.set(deepest, indentation);
        buffer.point = line;
        if (buffer.charAt(line) === 10) continue;
        applyIndentation(indentation);
        if (after !== null) funcall(after);
        propertizedUntil.value = buffer.zv;
      }
      limit.detach();
    }),
);
