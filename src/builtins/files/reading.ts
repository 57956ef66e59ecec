/** Reading and writing files. */
import { checkRegion, currentBuffer } from "../../editor/buffer.ts";
import { checkWritable } from "../../editor/change-hooks.ts";
import {
  codingForRead,
  codingToRead,
  codingToWrite,
  fileCoding,
  lastCodingUsed,
} from "../../editor/coding/choice.ts";
import { bufferText, encodeChunks, stringText, type Text } from "../../editor/coding/encode.ts";
import { codingNamed, codingSymbol, completeCoding, toCoding } from "../../editor/coding/systems.ts";
import { Edit } from "../../editor/edit.ts";
import {
  codingUsed,
  decodeForBuffer,
  forgetUndo,
  insertDecoded,
  markVisited,
  readInput,
  replaceContents,
  stampOf,
  withoutUndo,
} from "../../editor/file-contents.ts";
import { attempting, pathArg } from "../../editor/file-errors.ts";
import { fileStatus, writeFile } from "../../host/files.ts";
import { scoped } from "../../runtime/bindings.ts";
import { defcommand, defmacro, defun, defvar } from "../../runtime/define.ts";
import { funcall } from "../../runtime/functions.ts";
import { listToArray } from "../../runtime/lists.ts";
import { arg, defaulted } from "../../runtime/parameters.ts";
import { error, signal, wrongType } from "../../runtime/signals.ts";
import { LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { lisp } from "../../runtime/template.ts";
import { list, Sym, t, type Value } from "../../runtime/values.ts";
import { defaultValue, isLocal } from "../../runtime/variables.ts";

const { any, flag, option } = arg;
const offset = defaulted((value) =>
  value === null || (typeof value === "number" && value >= 0) ? value : wrongType("file-offset", value)
);

const afterInsertFunctions = defvar(
  "after-insert-file-functions",
  null,
  "Functions given the length of an inserted file; each returns its new length.",
);
defvar("write-region-inhibit-fsync", t, "Has no effect: writes are never synced to the disk.");
defvar("create-lockfiles", t, "Has no effect: no lock files are made.");
defvar("file-name-handler-alist", null, "Has no effect: file names are never given to handlers.");

export function insertFile(
  path: string,
  visit: boolean,
  start: number | null,
  end: number | null,
  replace: boolean,
): Value {
  const buffer = currentBuffer();
  checkWritable(buffer);
  if (visit && (start !== null || end !== null)) error("Attempt to visit less than an entire file");
  if (visit && !replace && buffer.end > 1) error("Cannot do file visiting in a non-empty buffer");
  const stamp = visit ? stampOf(path) : null;
  if (stamp?.modified === -1) markVisited(path, stamp);
  const bytes = readInput(path).subarray(start ?? 0, end ?? undefined), requested = codingToRead(path, bytes);
  const { chars, coding } = decodeForBuffer(bytes, requested);
  const point = buffer.point;
  let count = chars.length;
  if (replace) count = replaceContents(chars, Edit.Plain);
  else {
    if (visit) withoutUndo(() => insertDecoded(chars));
    else insertDecoded(chars);
    buffer.point = buffer.clip(point);
  }
  lastCodingUsed.value = codingUsed(codingForRead.value, requested, coding);
  const explicit = codingForRead.isSet || coding.system.type !== "undecided" || coding.eol !== null;
  const informative = !(coding.system.names[0] === "no-conversion" && codingForRead.isSet && !visit);
  if (
    explicit && informative && (visit || !isLocal(fileCoding.symbol) || coding.system.type !== "undecided")
  ) {
    const fallback = toCoding(defaultValue(fileCoding.symbol) ?? intern("utf-8-unix"));
    fileCoding.value = codingSymbol(completeCoding(coding, { system: coding.system, eol: fallback.eol }));
  }
  for (const hook of listToArray(afterInsertFunctions.value)) {
    count = arg.fixnum.check(funcall(hook, count) ?? count);
  }
  if (stamp !== null) {
    if (!replace) forgetUndo();
    markVisited(path, stamp);
  }
  return list(str(path), count);
}

const insertion = [pathArg, flag, offset, offset, flag] as const;

defun(
  "insert-file-contents",
  insertion,
  "Insert FILENAME after point, and return its name and the length inserted.",
  (filename, visit, beg, end, replace) => insertFile(filename, visit, beg, end, replace),
);

defun(
  "insert-file-contents-literally",
  insertion,
  "Like `insert-file-contents', without any conversion.",
  (filename, visit, beg, end, replace) =>
    scoped(() => {
      codingForRead.bind(codingSymbol(codingNamed("no-conversion")));
      afterInsertFunctions.bind(null);
      return insertFile(filename, visit, beg, end, replace);
    }),
);

/** The text that START and END stand for: a string, a region, or with nil the whole buffer. */
export function textBetween(start: Value, end: Value): Text {
  if (start instanceof LispString) return stringText(start);
  const buffer = currentBuffer();
  return start === null ? bufferText(buffer, 1, buffer.end) : bufferText(buffer, ...checkRegion(start, end));
}

defcommand(
  "write-region",
  '"r\\nFWrite region to file: "',
  [any, any, pathArg, option, option, option, option],
  "Write the text from START to END, or the string START, to FILENAME.",
  (start, end, filename, append, visit, _lockname, mustbenew) => {
    const text = textBetween(start, end), coding = codingToWrite(text);
    if (mustbenew !== null && mustbenew !== intern("excl") && fileStatus(filename, false) !== null) {
      signal("file-already-exists", str("File already exists"), str(filename));
    }
    const options = {
      at: typeof append === "number" ? append : append !== null,
      mustBeNew: mustbenew === intern("excl"),
    };
    attempting(
      "Opening output file",
      [filename],
      () => writeFile(filename, encodeChunks(text, coding), options),
    );
    lastCodingUsed.value = codingSymbol(coding);
    if (visit === t || visit instanceof LispString) {
      markVisited(visit === t ? filename : pathArg.check(visit), stampOf(filename));
    }
  },
);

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
