/** Evaluating the text of a buffer. */
import { type Buffer, checkRegion, currentBuffer, findBuffer } from "../../editor/buffer.ts";
import { saveExcursion, withBuffer } from "../../editor/excursions.ts";
import { readFunction, recordLoad, wantsLexicalBinding } from "../../editor/loader.ts";
import { bind, pushUnwinder, scoped } from "../../runtime/bindings.ts";
import { defcommand, defvar, variable } from "../../runtime/define.ts";
import { emptyEnvironment, Evaluator } from "../../runtime/eval.ts";
import { funcall } from "../../runtime/functions.ts";
import { currentLoadList } from "../../runtime/load-history.ts";
import { lexicalBinding } from "../../runtime/macros.ts";
import { arg, defaulted } from "../../runtime/parameters.ts";
import { Reader } from "../../runtime/reader.ts";
import { catchTag, error, throwTo } from "../../runtime/signals.ts";
import { readForms } from "../../runtime/source-evaluation.ts";
import { SourceFile } from "../../runtime/source-locations.ts";
import { LispString } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { bool, Cons, list, Sym, t, type Value } from "../../runtime/values.ts";
import { loadingBundled } from "../../runtime/variables.ts";

const { any, option } = arg;
const standardOutput = variable("standard-output");
const visitedFile = variable("buffer-file-name");
const evaluatedBuffers = defvar(
  "eval-buffer-list",
  null,
  "The buffers that are being evaluated, innermost first.",
);

/** Gives each form of a text to a function. */
type FormSource = (name: string, consume: (form: Value) => void) => void;

const readSymbol = intern("read"), MOVED = new Sym("moved");
/** How much of a buffer's start is searched for a `lexical-binding` setting. */
const HEADER_SIZE = 4096;

function hasForm(buffer: Buffer, from: number, to: number): boolean {
  return from < to && !new Reader(buffer.substring(from, to).multibyteText).atEnd();
}

/** The forms of a region. They do not see point move, and moving it does not affect what is read. */
function regionForms(buffer: Buffer, from: number, to: number, read: Value): FormSource {
  return (name, consume) => {
    if (read === readSymbol) {
      return readForms(new SourceFile(name, buffer.substring(from, to).multibyteText), consume);
    }
    const readNext = (): Value => {
      saveExcursion();
      buffer.point = from;
      const form = funcall(read, buffer);
      from = buffer.point;
      return form;
    };
    while (hasForm(buffer, from, buffer.clip(to))) consume(withBuffer(buffer, readNext));
  };
}

/** Reads on from point, in one pass until a form moves point or changes the text. */
function readWhileUndisturbed(buffer: Buffer, name: string, consume: (form: Value) => void): void {
  const text = buffer.substring(buffer.point, buffer.zv).multibyteText, tick = buffer.text.charsTick;
  let offset = 0, position = buffer.point;
  catchTag(MOVED, () => {
    readForms(new SourceFile(name, text), (form, end) => {
      position += new LispString(text.slice(offset, offset = end), true).length;
      buffer.point = buffer.clip(position);
      consume(form);
      if (!buffer.live || buffer.point !== position || buffer.text.charsTick !== tick) throwTo(MOVED, null);
    });
    return buffer.point = buffer.zv;
  });
}

/** The forms of a buffer, each read at its point: a form that moves that skips text. */
function bufferForms(buffer: Buffer, read: Value): FormSource {
  return (name, consume) => {
    for (buffer.point = buffer.begv; hasForm(buffer, buffer.point, buffer.zv);) {
      if (read === readSymbol) readWhileUndisturbed(buffer, name, consume);
      else consume(funcall(read, buffer));
      if (!buffer.live) error("Reading from killed buffer");
    }
  };
}

/** `file` is the one that gets the credit for definitions, if any. */
function evaluateForms(buffer: Buffer, forms: FormSource, printTo: Value, file: Value): void {
  const evaluator = new Evaluator(lexicalBinding.isSet ? emptyEnvironment : null);
  scoped(() => {
    bind(loadingBundled, null);
    evaluatedBuffers.bind(new Cons(buffer, evaluatedBuffers.value));
    currentLoadList.bind(list(file));
    if (printTo !== null) standardOutput.bind(printTo);
    forms((file instanceof LispString ? file : buffer.name!).multibyteText, (form) => {
      const value = evaluator.evaluateTopLevel(form);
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
  (start, end, printflag, read) => {
    const buffer = currentBuffer();
    evaluateForms(
      buffer,
      regionForms(buffer, ...checkRegion(start, end), read ?? readFunction.value),
      printflag,
      null,
    );
  },
);

const sourceBuffer = defaulted((value) =>
  value === null ? currentBuffer() : findBuffer(value) ?? error("No such buffer")
);

defcommand(
  "eval-buffer",
  "nil",
  [sourceBuffer, option, option, option, option],
  "Evaluate the accessible forms of BUFFER, as those of FILENAME. The current buffer stays current.",
  (buffer, printflag, filename, _unibyte, _doAllowPrint) =>
    scoped(() => {
      if (!buffer.live) error("No such buffer");
      const { point } = buffer,
        header = buffer.substring(buffer.begv, buffer.clip(buffer.begv + HEADER_SIZE));
      saveExcursion();
      if (buffer !== currentBuffer()) {
        pushUnwinder({ unwind: () => buffer.live && buffer.goTo(buffer.clip(point)) });
      }
      lexicalBinding.bind(bool(wantsLexicalBinding(header.text)));
      evaluateForms(
        buffer,
        bufferForms(buffer, readFunction.value),
        printflag,
        filename ?? visitedFile.valueIn(buffer),
      );
    }),
);
