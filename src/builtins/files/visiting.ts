/** Visiting files. */
import {
  bufferFileName,
  bufferFileTruename,
  defaultDirectory,
  killBuffer,
  liveBuffers,
} from "../../editor/buffer-list.ts";
import { type Buffer, bufferArg, currentBuffer } from "../../editor/buffer.ts";
import { codingForRead, codingToRead, fileCoding } from "../../editor/coding/choice.ts";
import { codingSymbol, isNamed } from "../../editor/coding/systems.ts";
import { withBuffer } from "../../editor/excursions.ts";
import {
  fileStamps,
  isFileUnchanged,
  markVisited,
  stampOf,
  visitedPath,
} from "../../editor/file-contents.ts";
import { pathArg } from "../../editor/file-errors.ts";
import { findHandler } from "../../editor/file-handlers.ts";
import { type FileStatus, fileStatus, isAccessible } from "../../host/files.ts";
import { identify, type Identity } from "../../host/folder-cache.ts";
import { protect, scoped } from "../../runtime/bindings.ts";
import { defcommand, defun, defvar, variable } from "../../runtime/define.ts";
import { directoryPart } from "../../runtime/file-names.ts";
import { funcall } from "../../runtime/functions.ts";
import { runHook, someHookFunction } from "../../runtime/hooks.ts";
import { listToArray } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { argsOutOfRange, error } from "../../runtime/signals.ts";
import { LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, listFrom, t } from "../../runtime/values.ts";
import { fileTime, millisecondsOf } from "./attributes.ts";
import { createFileBuffer } from "./buffer-names.ts";
import { abbreviated } from "./names.ts";
import {
  addFinalNewline,
  backedUp,
  decideBackups,
  fileNumber,
  finalNewline,
  literally,
  recordFileNumber,
} from "./saving.ts";

const { flag, option } = arg;

const findFileHook = defvar("find-file-hook", null, "Hook run in a buffer that has just visited a file.");
const notFoundFunctions = defvar(
  "find-file-not-found-functions",
  null,
  "Functions tried, until one succeeds, on visiting a missing file.",
);
const wildcardsEnabled = defvar("find-file-wildcards", t, "Non-nil lets `find-file' expand wildcards.");
const joinsOtherNames = defvar(
  "find-file-existing-other-name",
  t,
  "Non-nil reuses a buffer that visits a file under another name.",
);
const visitsTruename = defvar(
  "find-file-visit-truename",
  null,
  "Non-nil visits files with their links resolved.",
);
defvar("large-file-warning-threshold", 10000000, "Has no effect: there is nobody to ask about a large file.");
defvar("vc-handled-backends", null, "Has no effect: visiting a file never consults version control.");
const readOnly = variable("buffer-read-only"), inhibitReadOnly = variable("inhibit-read-only");

function visitorOf(path: string): Buffer | undefined {
  for (const buffer of liveBuffers) if (buffer.base === null && visitedPath(buffer) === path) return buffer;
}

function hasTruename(buffer: Buffer, truename: string): boolean {
  const own = bufferFileTruename.valueIn(buffer);
  return own instanceof LispString && own.multibyteText === truename;
}

/** Whether a buffer visits a file under any name. The number of a file that is gone may have been reused. */
function visitsFile(buffer: Buffer, truename: string, status: FileStatus | null): boolean {
  if (hasTruename(buffer, truename)) return true;
  const number = fileNumber.valueIn(buffer);
  if (status === null || status.links < 2 || !(number instanceof Cons) || number.car !== status.inode) {
    return false;
  }
  const own = fileStatus(visitedPath(buffer) ?? "");
  return own?.inode === status.inode && own.device === status.device;
}

/** The buffers that visit a file under any name. */
function visitorsOf({ truename, status }: Identity): Buffer[] {
  let shown: string | undefined;
  return [...liveBuffers].filter((buffer) =>
    (bufferFileTruename.valueIn(buffer) ?? fileNumber.valueIn(buffer)) !== null &&
    visitsFile(buffer, shown ??= abbreviated(truename), status)
  );
}

defun(
  "get-file-buffer",
  [pathArg],
  "Return the buffer that visits FILENAME.",
  (filename) => visitorOf(filename),
);
defun(
  "find-buffer-visiting",
  [pathArg, option],
  "Like `get-file-buffer', under any of the file's names.",
  (filename, predicate) =>
    [visitorOf(filename), ...visitorsOf(identify(filename))]
      .find((buffer) => buffer !== undefined && (predicate === null || funcall(predicate, buffer) !== null)),
);
defun(
  "get-truename-buffer",
  [arg.text],
  "Return the buffer whose `buffer-file-truename' is FILENAME.",
  (filename) => [...liveBuffers].find((buffer) => hasTruename(buffer, filename)),
);

/** Puts the buffer of a file in its major mode; `--mode` replaces this. */
export const modeChoice = { enter: (): unknown => intern("normal-mode").call(t) };

export function afterFindFile(chooseMode: boolean): void {
  if (finalNewline.value === intern("visit") || finalNewline.value === intern("visit-save")) {
    addFinalNewline();
  }
  if (!chooseMode) return;
  modeChoice.enter();
  runHook(findFileHook.symbol);
}

/** Makes the buffer read-only if its file is, or cannot be made. */
function followPermissions(path: string, status: FileStatus | null): void {
  const isWritable = status === null
    ? isAccessible(directoryPart(path), "write")
    : (status.mode & 0o222) !== 0 && isAccessible(path, "write", status);
  readOnly.value = isWritable ? null : t;
}

defun(
  "after-find-file",
  [option, option, option, option, flag],
  "Choose the mode of a visited file, and run `find-file-hook'.",
  (_error, _warn, _noauto, _reverting, nomodes) => {
    const path = visitedPath();
    if (path !== null) followPermissions(path, fileStatus(path));
    afterFindFile(!nomodes);
  },
);

/** Gives the current buffer what goes with visiting a file, besides its text. */
export function adoptFile(path: string, { truename, status } = identify(path)): void {
  bufferFileTruename.value = str(abbreviated(truename));
  defaultDirectory.value = str(directoryPart(path));
  recordFileNumber(status);
}

function readVisitedFile(path: string, raw: boolean): void {
  if (raw) {
    currentBuffer().text.multibyte = false;
    fileCoding.value = intern("no-conversion");
    literally.value = t;
  }
  scoped(() => {
    inhibitReadOnly.bind(t);
    intern(raw ? "insert-file-contents-literally" : "insert-file-contents").call(str(path), t);
  });
}

function visitNewFile(path: string): void {
  const coding = codingToRead(path, new Uint8Array(0));
  if (codingForRead.isSet) fileCoding.value = codingSymbol(coding);
  else if (!isNamed(coding, "undecided")) {
    fileCoding.value = codingSymbol({ ...coding, eol: coding.eol ?? "unix" });
  }
  markVisited(path);
}

function visit(name: string, nowarn: boolean, raw: boolean): Buffer {
  const identity = identify(name),
    { status } = identity,
    path = visitsTruename.isSet ? identity.truename : name;
  if (status?.kind === "directory") error(`${path} is a directory`);
  const existing = visitorOf(path) ?? (joinsOtherNames.isSet ? visitorsOf(identity)[0] : undefined);
  if (existing !== undefined) {
    if (!nowarn && status !== null && !isFileUnchanged(existing) && !existing.modified) {
      withBuffer(existing, () => intern("revert-buffer").call(t, t));
    }
    return existing;
  }
  const buffer = createFileBuffer(path), existence = intern("file-exists-p");
  const isHandled = findHandler(() => str(path), existence) !== null;
  const exists = isHandled ? existence.call(str(path)) !== null : status !== null;
  let read = false;
  return withBuffer(buffer, () => {
    protect(
      () => (exists ? readVisitedFile(path, raw) : visitNewFile(path), read = true),
      () => read || killBuffer(buffer),
    );
    adoptFile(path, identity);
    if (!exists) someHookFunction(notFoundFunctions.symbol, (handler) => funcall(handler) !== null);
    if (!isHandled) followPermissions(path, status);
    decideBackups(path);
    afterFindFile(!raw);
    return currentBuffer();
  });
}

defun(
  "find-file-noselect",
  [pathArg, flag, flag, flag],
  "Return a buffer that visits FILENAME.",
  (filename, nowarn, rawfile, wildcards) => {
    const expands = wildcards && wildcardsEnabled.isSet && /[[*?]/.test(filename);
    const matches = expands ? listToArray(intern("file-expand-wildcards").call(str(filename), t)) : [];
    if (matches.length === 0) return visit(filename, nowarn, rawfile);
    return listFrom(matches.map((match) => visit(pathArg.check(match), nowarn, rawfile)));
  },
);

defcommand(
  "find-file",
  '"FFind file: "',
  [arg.any, option],
  "Switch to a buffer that visits FILENAME.",
  (filename, wildcards) => {
    const found = intern("find-file-noselect").call(filename, null, null, wildcards);
    const buffers = found instanceof Cons ? listToArray(found) : [found];
    for (const buffer of buffers.toReversed()) intern("switch-to-buffer").call(buffer);
    return found;
  },
);

defun(
  "visited-file-modtime",
  [],
  "Return the visited file's modification time as last seen; 0 if unknown, -1 if it was missing.",
  () => {
    const modified = fileStamps.get(currentBuffer().base ?? currentBuffer())?.modified;
    return modified === undefined ? 0 : modified === -1 ? -1 : fileTime(modified);
  },
);
defun(
  "verify-visited-file-modtime",
  [bufferArg.orCurrent],
  "Return t if the file of BUF is as it was last seen.",
  (buf) => isFileUnchanged(buf),
);
defun(
  "clear-visited-file-modtime",
  [],
  "Forget the visited file's modification time.",
  () => void fileStamps.delete(currentBuffer()),
);

defun(
  "set-visited-file-modtime",
  [option],
  "Take TIME-FLAG, or else its present one, as the visited file's modification time.",
  (timeFlag) => {
    const buffer = currentBuffer();
    if (typeof timeFlag === "number" && timeFlag !== 0 && timeFlag !== -1) argsOutOfRange(timeFlag, -1, 0);
    if (timeFlag === 0) fileStamps.delete(buffer);
    else if (timeFlag === null) fileStamps.set(buffer, stampOf(pathArg.check(bufferFileName.value)));
    else fileStamps.set(buffer, { modified: timeFlag === -1 ? -1 : millisecondsOf(timeFlag), size: null });
  },
);

defun("elbatch--adopt-file", [pathArg], "Set the variables that go with visiting FILENAME.", (filename) => {
  backedUp.value = null;
  decideBackups(filename);
  adoptFile(filename);
});
