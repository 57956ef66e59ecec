/** Printing Lisp objects to streams. */
import { Buffer, currentBuffer } from "../../editor/buffer.ts";
import { insert } from "../../editor/edit.ts";
import { withBuffer } from "../../editor/excursions.ts";
import { Marker } from "../../editor/marker.ts";
import { standardError, standardOutput } from "../../host/streams.ts";
import { scoped, withBinding } from "../../runtime/bindings.ts";
import { defmacro, defun, defvar, variable } from "../../runtime/define.ts";
import { funcall, Subr } from "../../runtime/functions.ts";
import { errorAbout, listToArray } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { printForText, printToText } from "../../runtime/printer.ts";
import { catchTag, error, throwTo } from "../../runtime/signals.ts";
import { charToText, type LispString, str, textToChars } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { lisp } from "../../runtime/template.ts";
import { Cons, Sym, t, type Value } from "../../runtime/values.ts";

const { any, flag, option } = arg;
const unreadableFunction = variable("print-unreadable-function");
const UNREADABLE = new Sym("unreadable");
const output = defvar("standard-output", t, "Where the printing functions print by default.");
defvar("eval-expression-print-length", 12, "The `print-length' for values shown to the user.");
defvar("eval-expression-print-level", 4, "The `print-level' for values shown to the user.");

let outputEndsLine = false;

export function markerBuffer(marker: Marker): Buffer {
  return marker.buffer ?? error("Marker does not point anywhere");
}

function printInBuffer(text: LispString, buffer: Buffer): void {
  if (!buffer.live) error("Selecting deleted buffer");
  if (buffer === currentBuffer()) insert(text);
  else withBuffer(buffer, () => insert(text));
}

function printAtMarker(text: LispString, marker: Marker): void {
  const buffer = markerBuffer(marker), start = marker.position, point = buffer.point;
  if (start !== buffer.clip(start)) error("Marker is outside the accessible part of the buffer", marker);
  buffer.point = start;
  printInBuffer(text, buffer);
  marker.set(buffer, buffer.point);
  buffer.point = point + (point >= start ? buffer.point - start : 0);
}

function emit(text: string, printcharfun: Value): void {
  const stream = printcharfun ?? output.value ?? t;
  if (stream === t) {
    standardOutput.write(text);
    if (text !== "") outputEndsLine = text.endsWith("\n");
  } else if (stream instanceof Buffer) printInBuffer(str(text), stream);
  else if (stream instanceof Marker) printAtMarker(str(text), stream);
  else for (const char of textToChars(text)) funcall(stream, char);
}

const OVERRIDABLE: Record<string, string> = { "float-format": "float-output-format" };
const PRINT_SETTINGS =
  ("length level circle quoted escape-newlines escape-control-characters escape-nonascii " +
    "escape-multibyte charset-text-property unreadable-function gensym continuous-numbering number-table " +
    "float-format integers-as-characters").split(" ");

/** `overrides` is t for the default settings, or a list of t and `(SETTING . VALUE)`. */
function printWith(object: Value, escape: boolean, overrides: Value): string {
  if (overrides === null) return printForText(object, escape);
  const set = (name: string, value: Value): void =>
    variable(OVERRIDABLE[name] ?? `print-${name}`).bind(value);
  return scoped(() => {
    for (const override of overrides === t ? [t] : listToArray(overrides)) {
      if (override === t) PRINT_SETTINGS.forEach((name) => set(name, name === "quoted" ? t : null));
      else if (
        override instanceof Cons && override.car instanceof Sym && PRINT_SETTINGS.includes(override.car.name)
      ) {
        set(override.car.name, override.cdr);
      } else arg.symbol.check(arg.cons.check(override));
    }
    return printForText(object, escape);
  });
}

/** A unibyte buffer cannot hold the characters past ASCII, so strings go there with escapes. */
function readableText(object: Value, printcharfun: Value, overrides: Value): string {
  const stream = printcharfun ?? output.value;
  if (!(stream instanceof Buffer) || stream.multibyte) return printWith(object, true, overrides);
  return withBinding(intern("print-escape-multibyte"), t, () => printWith(object, true, overrides));
}

function plainText(object: Value, printcharfun: Value): string {
  const stream = printcharfun ?? output.value;
  return (stream instanceof Buffer && stream.multibyte ? printForText : printToText)(object, false);
}

defun(
  "prin1",
  [any, option, option],
  "Print OBJECT to PRINTCHARFUN so that `read' can read it back.",
  (
    object,
    printcharfun,
    overrides,
  ) => (emit(readableText(object, printcharfun, overrides), printcharfun), object),
);
defun(
  "princ",
  [any, option],
  "Print OBJECT to PRINTCHARFUN without quoting.",
  (object, printcharfun) => (emit(plainText(object, printcharfun), printcharfun), object),
);
defun(
  "print",
  [any, option],
  "Like `prin1', with a newline before and after.",
  (object, printcharfun) => (emit(`\n${readableText(object, printcharfun, null)}\n`, printcharfun), object),
);
defun(
  "write-char",
  [arg.character, option],
  "Print CHARACTER to PRINTCHARFUN.",
  (character, printcharfun) => (emit(charToText(character), printcharfun), character),
);
defun(
  "prin1-to-string",
  [any, flag, option],
  "Return what `prin1', or with NOESCAPE `princ', prints of OBJECT.",
  (object, noescape, overrides) => printWith(object, !noescape, overrides),
);

defun(
  "readablep",
  [any],
  "Return the printed form of OBJECT if reading that would give it back.",
  (object) =>
    catchTag(UNREADABLE, () =>
      scoped(() => {
        unreadableFunction.bind(new Subr("readablep", [any, any], "", () => throwTo(UNREADABLE, null)));
        return str(printToText(object, true));
      })),
);

function atLineStart(stream: Value): boolean {
  if (stream === t) return outputEndsLine;
  if (!(stream instanceof Buffer || stream instanceof Marker)) {
    errorAbout("Unsupported function argument", stream);
  }
  const [buffer, position] = stream instanceof Buffer
    ? [stream, stream.point]
    : [markerBuffer(stream), stream.position];
  return position === buffer.begv || buffer.charAt(position - 1) === 10;
}

defun(
  "terpri",
  [option, flag],
  "Print a newline; with ENSURE, only if the line is not empty.",
  (printcharfun, ensure) =>
    !(ensure && atLineStart(printcharfun ?? output.value ?? t)) && (emit("\n", printcharfun), true),
);

defun(
  "external-debugging-output",
  [arg.character],
  "Write CHARACTER to standard error.",
  (character) => (standardError.write(charToText(character)), character),
);
defun(
  "flush-standard-output",
  [],
  "Write out what is buffered for standard output.",
  () => standardOutput.flush(),
);
defun(
  "set-binary-mode",
  [arg.symbol, any],
  "Flush STREAM, which is always binary here, and return t.",
  (stream, _mode) => {
    if (!/^std(?:in|out|err)$/.test(stream.name)) error("unsupported stream", stream.lisp);
    if (stream.name === "stdout") standardOutput.flush();
    return true;
  },
);

defmacro(
  "with-output-to-string",
  0,
  [arg.rest],
  "Evaluate BODY, and return what it prints as a string.",
  (body) =>
    lisp`(let ((standard-output (generate-new-buffer " *string-output*" t)))
    (unwind-protect
        (progn (let ((standard-output standard-output)) ,@${body})
               (with-current-buffer standard-output (buffer-string)))
      (kill-buffer standard-output)))`,
);
