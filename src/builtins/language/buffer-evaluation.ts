/** Evaluating the text of a buffer. */
import { bufferArg, checkRegion, currentBuffer } from "../../editor/buffer.ts";
import { saveExcursion, withBuffer } from "../../editor/excursions.ts";
import { readFunction, recordLoad, wantsLexicalBinding } from "../../editor/loader.ts";
import { bind, scoped } from "../../runtime/bindings.ts";
import { defcommand, defvar, variable } from "../../runtime/define.ts";
import { emptyEnvironment, Evaluator } from "../../runtime/eval.ts";
import { funcall } from "../../runtime/functions.ts";
import { currentLoadList } from "../../runtime/load-history.ts";
import { lexicalBinding } from "../../runtime/macros.ts";
import { arg } from "../../runtime/parameters.ts";
import { Reader } from "../../runtime/reader.ts";
import { readForms } from "../../runtime/source-evaluation.ts";
import { SourceFile } from "../../runtime/source-locations.ts";
import { LispString } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { bool, Cons, list, t, type Value } from "../../runtime/values.ts";
import { loadingBundled } from "../../runtime/variables.ts";

const { any, option } = arg;
const standardOutput = variable("standard-output");
const visitedFile = variable("buffer-file-name");
const evaluatedBuffers = defvar(
  "eval-buffer-list",
  null,
  "The buffers that are being evaluated, innermost first.",
);

/** Gives the forms between two positions of the current buffer to `consume`, with point after each in turn. */
function readText(from: number, to: number, read: Value, name: string, consume: (form: Value) => void): void {
  const buffer = currentBuffer();
  if (read === intern("read")) {
    const text = buffer.substring(from, to).multibyteText;
    let offset = 0, position = from;
    return readForms(new SourceFile(name, text), (form, end) => {
      position += new LispString(text.slice(offset, offset = end), true).length;
      buffer.point = buffer.clip(position);
      consume(form);
    });
  }
  const isBlank = (): boolean =>
    new Reader(buffer.substring(buffer.point, buffer.clip(to)).multibyteText).atEnd();
  for (buffer.point = from; buffer.point < to && !isBlank();) consume(funcall(read, buffer));
}

/** `file` is the one that gets the credit for definitions, if any. */
function evaluateText(from: number, to: number, printTo: Value, read: Value, file: Value): void {
  const buffer = currentBuffer(), evaluator = new Evaluator(lexicalBinding.isSet ? emptyEnvironment : null);
  scoped(() => {
    saveExcursion();
    bind(loadingBundled, null);
    evaluatedBuffers.bind(new Cons(buffer, evaluatedBuffers.value));
    currentLoadList.bind(list(file));
    if (printTo !== null) standardOutput.bind(printTo);
    readText(from, to, read, (file instanceof LispString ? file : buffer.name!).multibyteText, (form) => {
      const value = withBuffer(buffer, () => evaluator.evaluateTopLevel(form));
      if (printTo !== null) funcall(intern(printTo === t ? "prin1" : "print"), value);
    });
    if (file instanceof LispString) recordLoad(file);
  });
}

defcommand(
  "eval-region",
  '"r"',
  [any, any, option, option],
  "Evaluate the forms between START and END.",
  (start, end, printflag, read) =>
    evaluateText(...checkRegion(start, end), printflag, read ?? readFunction.value, null),
);

defcommand(
  "eval-buffer",
  "nil",
  [bufferArg.namedOrCurrent, option, option, option, option],
  "Evaluate the accessible forms of BUFFER, as those of FILENAME.",
  (buffer, printflag, filename, _unibyte, _doAllowPrint) =>
    withBuffer(buffer, () =>
      scoped(() => {
        lexicalBinding.bind(
          bool(wantsLexicalBinding(buffer.substring(buffer.begv, buffer.clip(buffer.begv + 4096)).text)),
        );
        evaluateText(buffer.begv, buffer.zv, printflag, readFunction.value, filename ?? visitedFile.value);
      })),
);
