/** Writing text to files. */
import { type Buffer, checkRegion, currentBuffer, toPosition } from "../../editor/buffer.ts";
import { codingToWrite, lastCodingUsed } from "../../editor/coding/choice.ts";
import { bufferText, encodeChunks, stringText, type Text } from "../../editor/coding/encode.ts";
import { givenSymbol } from "../../editor/coding/systems.ts";
import { saveCurrentBuffer, saveRestriction, widen, withBuffer } from "../../editor/excursions.ts";
import { inexactBuffers, markVisited, stampOf } from "../../editor/file-contents.ts";
import { attempting, pathArg } from "../../editor/file-errors.ts";
import { defoperation } from "../../editor/file-handlers.ts";
import { fileStatus, writeFile } from "../../host/files.ts";
import { scoped } from "../../runtime/bindings.ts";
import { defcommand, defmacro, defvar } from "../../runtime/define.ts";
import { funcall } from "../../runtime/functions.ts";
import { someHookFunction } from "../../runtime/hooks.ts";
import { car, cdr, listToArray } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { signal } from "../../runtime/signals.ts";
import { concatStrings, LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { lisp } from "../../runtime/template.ts";
import { isNumber, Sym, t, type Value } from "../../runtime/values.ts";
import { offsetArg } from "./reading.ts";

const { any, option } = arg;

const inhibitSync = defvar("write-region-inhibit-fsync", t, "Nil waits until a written file is on the disk.");
const annotators = defvar(
  "write-region-annotate-functions",
  null,
  "Functions given the bounds of a text to write; each returns (POSITION . STRING) pairs to put in it.",
  { permanent: true },
);
const afterAnnotation = defvar(
  "write-region-post-annotation-function",
  null,
  "A function called after a write, in the buffer that was written and in each that an annotator chose.",
  { permanent: true },
);

/** The text that START and END stand for: a string, a region, or with nil the whole buffer. */
export function textBetween(start: Value, end: Value): Text {
  if (start instanceof LispString) return stringText(start);
  const buffer = currentBuffer();
  return start === null ? bufferText(buffer, 1, buffer.end) : bufferText(buffer, ...checkRegion(start, end));
}

/** An annotator that makes another buffer current has the whole of that one written instead, and adds it to `sources`. */
function annotatedText(start: Value, end: Value, sources: Buffer[]): Text {
  saveCurrentBuffer();
  saveRestriction();
  if (start === null) widen();
  let buffer = currentBuffer(), notes: Value[] = [];
  let [from, to] = start === null ? [buffer.begv, buffer.zv] : checkRegion(start, end);
  someHookFunction(annotators.symbol, (annotate) => {
    const added = listToArray(funcall(annotate, from, to));
    if (currentBuffer() !== buffer) {
      [buffer, notes, from, to] = [currentBuffer(), [], currentBuffer().begv, currentBuffer().zv];
      sources.unshift(buffer);
    }
    notes.push(...added);
    return false;
  });
  const parts: LispString[] = [];
  for (const note of notes.sort((a, b) => toPosition(car(a)) - toPosition(car(b)))) {
    const position = Math.min(Math.max(toPosition(car(note)), from), to);
    parts.push(buffer.substring(from, from = position), arg.string.check(cdr(note)));
  }
  return stringText(concatStrings([...parts, buffer.substring(from, to)]));
}

type Chunks = Iterable<Uint8Array>;

/** `write-region`, with its arguments after LOCKNAME left out; `pack` may convert the encoded bytes. */
export function writeRegion(
  [start, end, filename, append, visit, mustBeNew]: readonly [Value, Value, string, Value, Value, Value],
  pack?: (chunks: Chunks) => Chunks,
): void {
  const isString = start instanceof LispString, isExclusive = mustBeNew === intern("excl");
  const at = isNumber(append) ? offsetArg.check(append) : append === null ? null : "end";
  if (mustBeNew !== null && !isExclusive && fileStatus(filename, false) !== null) {
    signal("file-already-exists", str("File already exists"), str(filename));
  }
  const sources = [currentBuffer()];
  const text = annotators.isSet && !isString
    ? scoped(() => annotatedText(start, end, sources))
    : textBetween(start, end);
  const coding = codingToWrite(
    text,
    pack === undefined ? filename : filename.replace(/\.[^/.]*$/, ""),
    isString,
  );
  // An empty file gets no byte-order mark.
  const chunks = text.pieces.some(({ length }) => length > 0) ? encodeChunks(text, coding) : [];
  const options = { at, mustBeNew: isExclusive, sync: !inhibitSync.isSet } as const;
  const stamp = attempting(
    "Opening output file",
    [filename],
    () => writeFile(filename, pack?.(chunks) ?? chunks, options),
  );
  lastCodingUsed.value = givenSymbol(coding);
  for (const source of sources) {
    const finish = source.live ? afterAnnotation.valueIn(source) : null;
    if (finish !== null) withBuffer(source, () => funcall(finish));
  }
  if (visit === t || visit instanceof LispString) {
    inexactBuffers.delete(currentBuffer());
    markVisited(visit === t ? filename : pathArg.check(visit), stamp ?? stampOf(filename));
  }
}

defoperation(
  "write-region",
  [any, any, pathArg, option, option, option, option],
  "Write the text from START to END, or the string START, to FILENAME.",
  (start, end, filename, append, visit, _lockname, mustbenew) =>
    writeRegion([start, end, filename, append, visit, mustbenew]),
).interactive = '"r\\nFWrite region to file: "';

defcommand(
  "append-to-file",
  '"r\\nFAppend to file: "',
  [any, any, any],
  "Add the text from START to END to FILENAME.",
  (start, end, filename) => intern("write-region").call(start, end, filename, t),
);

defmacro(
  "with-temp-file",
  1,
  [any, arg.rest],
  "Evaluate BODY in a new buffer, then write that to FILE.",
  (file, body) => {
    const name = new Sym("temp-file"), buffer = new Sym("temp-buffer");
    return lisp`(let ((${name} ${file}))
    (with-temp-buffer
      (let ((${buffer} (current-buffer)))
        (prog1 (save-current-buffer ,@${body}) (with-current-buffer ${buffer} (write-region nil nil ${name} nil 0))))))`;
  },
);
