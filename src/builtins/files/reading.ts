/** Inserting files into buffers. */
import { currentBuffer } from "../../editor/buffer.ts";
import { checkWritable } from "../../editor/change-hooks.ts";
import { codingForRead, codingToRead, fileCoding, lastCodingUsed } from "../../editor/coding/choice.ts";
import {
  type Coding,
  codingSymbol,
  completeCoding,
  givenSymbol,
  isNamed,
  toCoding,
} from "../../editor/coding/systems.ts";
import { Edit, insertChars } from "../../editor/edit.ts";
import {
  decodeForBuffer,
  inexactBuffers,
  markVisited,
  readInput,
  replaceContents,
  stampOf,
  withoutUndo,
} from "../../editor/file-contents.ts";
import { pathArg } from "../../editor/file-errors.ts";
import {
  compressionHandler,
  defoperation,
  inhibitedHandlers,
  inhibitedOperation,
} from "../../editor/file-handlers.ts";
import { scoped } from "../../runtime/bindings.ts";
import { defun, defvar } from "../../runtime/define.ts";
import { funcall } from "../../runtime/functions.ts";
import { listToArray } from "../../runtime/lists.ts";
import { arg, defaulted } from "../../runtime/parameters.ts";
import { error, wrongType } from "../../runtime/signals.ts";
import { str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, Float, list, type Value } from "../../runtime/values.ts";
import { defaultValue, isLocal } from "../../runtime/variables.ts";
import { unpacked } from "../../text/palette.ts";

const { any, flag, option } = arg;

export const offsetArg = defaulted((value) => {
  const offset = value instanceof Float ? value.value : value;
  if (offset === null || (typeof offset === "number" && Number.isInteger(offset) && offset >= 0)) {
    return offset;
  }
  wrongType("file-offset", value);
});

const afterInsertFunctions = defvar(
  "after-insert-file-functions",
  null,
  "Functions given the length of an inserted file; each returns its new length.",
);
const explicitCoding = defvar(
  "buffer-file-coding-system-explicit",
  null,
  "The coding systems that were asked for by name, as (READ . WRITE).",
  { local: "when-set", permanent: true },
);

/** Lets the coding of an inserted file settle what the buffer's own leaves open. */
function adoptCoding(coding: Coding): void {
  if (isLocal(fileCoding.symbol) && fileCoding.isSet) {
    fileCoding.value = givenSymbol(completeCoding(toCoding(fileCoding.value), coding));
  } else if (!isNamed(coding, "undecided") || coding.eol !== null) {
    const eol = coding.eol ?? toCoding(defaultValue(fileCoding.symbol) ?? null).eol;
    fileCoding.value = codingSymbol({ system: coding.system, eol });
  }
}

/** Inserts the bytes that `read` gives, as the contents of the file at `path`; `codingName` guides the choice of coding. */
export function insertFile(
  path: string,
  visit: boolean,
  replace: boolean,
  read: () => Uint8Array,
  codingName = path,
): Value {
  const buffer = currentBuffer();
  checkWritable(buffer);
  if (visit && !replace && buffer.end > 1) error("Cannot do file visiting in a non-empty buffer");
  const stamp = visit ? stampOf(path) : null;
  if (stamp?.modified === -1) markVisited(path, stamp);
  const bytes = read(), requested = codingToRead(codingName, bytes), point = buffer.point;
  if (
    visit && !replace && requested.system.type === "raw-text" &&
    !isNamed(requested, "no-conversion-multibyte")
  ) {
    buffer.text.multibyte = false;
  }
  const { chars, coding, isExact } = decodeForBuffer(bytes, requested);
  let count = chars.length;
  if (replace) count = replaceContents(unpacked(chars), Edit.Plain);
  else {
    if (visit) withoutUndo(() => insertChars(chars, Edit.Quiet));
    else insertChars(chars);
    buffer.point = buffer.clip(point);
  }
  adoptCoding(coding);
  for (const hook of listToArray(afterInsertFunctions.value)) {
    count = arg.fixnum.check(funcall(hook, count) ?? count);
  }
  lastCodingUsed.value = givenSymbol(coding);
  if (stamp !== null) {
    if (codingForRead.isSet) explicitCoding.value = new Cons(codingForRead.value, null);
    inexactBuffers[isExact ? "delete" : "add"](buffer);
    markVisited(path, stamp);
  }
  return list(str(path), count);
}

export function checkWholeFile(visit: boolean, start: number | null, end: number | null): void {
  if (visit && (start !== null || end !== null)) error("Attempt to visit less than an entire file");
}

const insertFileContents = intern("insert-file-contents");

defoperation(
  "insert-file-contents",
  [pathArg, flag, offsetArg, offsetArg, flag],
  "Insert FILENAME after point, and return its name and the length inserted.",
  (filename, visit, beg, end, replace) => {
    checkWholeFile(visit, beg, end);
    return insertFile(filename, visit, replace, () => readInput(filename, beg ?? 0, end ?? Infinity));
  },
);

defun(
  "insert-file-contents-literally",
  [any, option, option, option, option],
  "Like `insert-file-contents', without any conversion.",
  (filename, visit, beg, end, replace) =>
    scoped(() => {
      codingForRead.bind(intern("no-conversion"));
      afterInsertFunctions.bind(null);
      const inhibited = inhibitedOperation.value === insertFileContents ? inhibitedHandlers.value : null;
      inhibitedHandlers.bind(new Cons(compressionHandler, inhibited));
      inhibitedOperation.bind(insertFileContents);
      return insertFileContents.call(filename, visit, beg, end, replace);
    }),
);
