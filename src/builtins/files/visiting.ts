/** Visiting and saving files. */
import {
  bufferFileName,
  bufferFileTruename,
  createBuffer,
  defaultDirectory,
  killBuffer,
  liveBuffers,
  unusedBufferName,
} from "../../editor/buffer-list.ts";
import { type Buffer, bufferArg, buffersByName, currentBuffer, setBuffer } from "../../editor/buffer.ts";
import {
  codingForRead,
  codingForWrite,
  codingToWrite,
  fileCoding,
  lastCodingUsed,
} from "../../editor/coding/choice.ts";
import { bufferText, encodeChunks } from "../../editor/coding/encode.ts";
import { codingSymbol } from "../../editor/coding/systems.ts";
import { insert } from "../../editor/edit.ts";
import { saveExcursion, saveRestriction, widen, withBuffer } from "../../editor/excursions.ts";
import {
  fileStamps,
  isFileUnchanged,
  markVisited,
  recordTruename,
  stampOf,
  timeParts,
  visitedPath,
} from "../../editor/file-contents.ts";
import { attempting, pathArg } from "../../editor/file-errors.ts";
import { orNull, resolveLinks } from "../../host/file-policy.ts";
import { fileStatus, isAccessible, writeAtomically, writeFile } from "../../host/files.ts";
import { protect, scoped } from "../../runtime/bindings.ts";
import { defcommand, defun, defvar, variable } from "../../runtime/define.ts";
import { errorMessageText } from "../../runtime/errors.ts";
import { baseName, directoryPart, withoutFinalSlash } from "../../runtime/file-names.ts";
import { funcall } from "../../runtime/functions.ts";
import { runHook, someHookFunction } from "../../runtime/hooks.ts";
import { listToArray } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { services } from "../../runtime/services.ts";
import { conditionCase, error, signal } from "../../runtime/signals.ts";
import { LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, listFrom, type Sym, t, type Value } from "../../runtime/values.ts";
import { makeLocal } from "../../runtime/variables.ts";
import { insertFile } from "./reading.ts";

const { flag, option } = arg;
const own = { local: "always", permanent: true } as const;

const findFileHook = defvar("find-file-hook", null, "Hook run in a buffer that has just visited a file.");
const notFoundFunctions = defvar(
  "find-file-not-found-functions",
  null,
  "Functions tried, until one succeeds, on visiting a missing file.",
);
const literally = defvar(
  "find-file-literally",
  null,
  "Non-nil in a buffer that visits its file without conversion.",
  { local: "when-set", permanent: true },
);
const wildcardsEnabled = defvar("find-file-wildcards", t, "Non-nil lets `find-file' expand wildcards.");
const beforeSaveHook = defvar("before-save-hook", null, "Hook run before a buffer is saved.");
const afterSaveHook = defvar("after-save-hook", null, "Hook run after a buffer is saved.");
const fileWriters = defvar(
  "write-file-functions",
  null,
  "Functions that may save the file; the first to return non-nil did.",
  { permanent: true },
);
const contentsWriters = defvar(
  "write-contents-functions",
  null,
  "Like `write-file-functions', for a major mode.",
  { local: "when-set" },
);
const finalNewline = defvar(
  "require-final-newline",
  null,
  "t or `visit-save' adds a missing final newline on saving; `visit' on visiting.",
);
const makeBackups = defvar("make-backup-files", t, "Non-nil keeps a copy of a file when it is first saved.");
const backedUp = defvar("buffer-backed-up", null, "Non-nil once the visited file has been backed up.", own);
const saveCoding = defvar(
  "save-buffer-coding-system",
  null,
  "A coding system for saving that beats `buffer-file-coding-system'.",
  { local: "when-set", permanent: true },
);
const precious = defvar(
  "file-precious-flag",
  null,
  "Non-nil saves atomically even where that breaks a hard link.",
);
const fileNumber = defvar("buffer-file-number", null, "The inode and device of the visited file.", own);
defvar("buffer-auto-save-file-name", null, "Always nil: nothing is saved automatically.", own);
defvar("auto-save-default", t, "Has no effect: nothing is saved automatically.");
defvar("large-file-warning-threshold", 10000000, "Has no effect: there is nobody to ask about a large file.");
defvar("vc-handled-backends", null, "Has no effect: visiting a file never consults version control.");
const readOnly = variable("buffer-read-only"), inhibitReadOnly = variable("inhibit-read-only");

function visitorOf(path: string): Buffer | undefined {
  for (const buffer of liveBuffers) if (buffer.base === null && visitedPath(buffer) === path) return buffer;
}

function findVisitor(path: string, accepts: (buffer: Buffer) => boolean = () => true): Buffer | undefined {
  const direct = visitorOf(path), real = orNull(() => resolveLinks(path));
  if (direct !== undefined && accepts(direct)) return direct;
  return [...liveBuffers].find((buffer) => {
    const truename = bufferFileTruename.valueIn(buffer);
    return truename instanceof LispString && truename.multibyteText === real && accepts(buffer);
  });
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
    findVisitor(filename, (buffer) => predicate === null || funcall(predicate, buffer) !== null),
);

/** As much of a path's folder as tells it from the others. */
function distinguishingSuffix(path: string, others: string[]): string {
  const folders = (name: string, count: number): string => name.split("/").slice(-count - 1, -1).join("/");
  let count = 1;
  while (
    count < path.split("/").length && others.some((other) => folders(other, count) === folders(path, count))
  ) count++;
  return `<${folders(path, count)}>`;
}

/** A buffer named after a file. Those of files with one name are told apart by their folders. */
export function createFileBuffer(path: string): Buffer {
  const base = (baseName(withoutFinalSlash(path)) || path).replace(/^[ |]/, "|$&");
  const namesakes = [...liveBuffers].filter((buffer) =>
    baseName(visitedPath(buffer) ?? "") === base && visitedPath(buffer) !== path
  );
  const paths = namesakes.map((buffer) => visitedPath(buffer)!);
  const plain = buffersByName.get(base);
  if (plain !== undefined && namesakes.includes(plain)) {
    withBuffer(
      plain,
      () => intern("rename-buffer").call(str(base + distinguishingSuffix(visitedPath(plain)!, [path])), t),
    );
  }
  return createBuffer(
    str(unusedBufferName(paths.length === 0 ? base : base + distinguishingSuffix(path, paths))),
  );
}

defun(
  "create-file-buffer",
  [pathArg],
  "Return a new buffer with a name that suits FILENAME.",
  (filename) => createFileBuffer(filename),
);

function addFinalNewline(): void {
  const buffer = currentBuffer();
  if (buffer.end === 1 || buffer.charAt(buffer.end - 1) === 10 || literally.isSet) return;
  scoped(() => {
    saveExcursion();
    saveRestriction();
    widen();
    buffer.point = buffer.zv;
    insert(str("\n"));
  });
}

export function afterFindFile(chooseMode: boolean): void {
  if (finalNewline.value === intern("visit") || finalNewline.value === intern("visit-save")) {
    if (!readOnly.isSet) addFinalNewline();
  }
  if (!chooseMode) return;
  intern("normal-mode").call(t);
  runHook(findFileHook.symbol);
}

defun(
  "after-find-file",
  [option, option, option, option, flag],
  "Choose the mode of a visited file, and run `find-file-hook'.",
  (_error, _warn, _noauto, _reverting, nomodes) => afterFindFile(!nomodes),
);

/** Gives the current buffer what goes with visiting a file, besides its text. */
export function adoptFile(path: string): void {
  const status = fileStatus(path);
  recordTruename(path);
  defaultDirectory.value = str(directoryPart(path));
  fileNumber.value = status && listFrom([status.inode, status.device]);
}

function readVisitedFile(path: string, raw: boolean): void {
  const exists = fileStatus(path) !== null;
  if (raw) {
    intern("set-buffer-multibyte").call(null);
    fileCoding.value = intern("no-conversion");
    literally.value = t;
  }
  if (exists) {
    scoped(() => {
      inhibitReadOnly.bind(t);
      if (raw) codingForRead.bind(intern("no-conversion"));
      insertFile(path, true, null, null, false);
    });
  } else markVisited(path);
  adoptFile(path);
  if (!exists) someHookFunction(notFoundFunctions.symbol, (handler) => funcall(handler) !== null);
  if (exists && !isAccessible(path, "write")) readOnly.value = t;
}

function visit(path: string, nowarn: boolean, raw: boolean): Buffer {
  if (fileStatus(path)?.kind === "directory") error(`${path} is a directory`);
  const existing = findVisitor(path);
  if (existing !== undefined) {
    if (!nowarn && !isFileUnchanged(existing) && !existing.modified && fileStatus(path) !== null) {
      withBuffer(existing, () => intern("revert-buffer").call(t, t));
    }
    return existing;
  }
  const buffer = createFileBuffer(path);
  let read = false;
  return withBuffer(buffer, () => {
    protect(() => (readVisitedFile(path, raw), read = true), () => read || killBuffer(buffer));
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
    return modified === undefined ? 0 : modified === -1 ? -1 : listFrom(timeParts(modified));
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
    if (timeFlag === 0) fileStamps.delete(buffer);
    else if (timeFlag === null) fileStamps.set(buffer, stampOf(pathArg.check(bufferFileName.value)));
    else fileStamps.set(buffer, { modified: timeFlag === -1 ? -1 : millisecondsOf(timeFlag), size: null });
  },
);

export function millisecondsOf(time: Value): number {
  return Math.round(arg.real.check(intern("float-time").call(time)) * 1000);
}

function anyWriterSaves(hook: Sym): boolean {
  return someHookFunction(hook, (writer) => funcall(writer) !== null);
}

function writeVisitedFile(path: string): void {
  const buffer = currentBuffer(), text = bufferText(buffer, 1, buffer.end), old = fileStatus(path);
  if (!isFileUnchanged(buffer) && old !== null) {
    signal("file-error", str("Saving"), str("File has changed on disk since it was read"), str(path));
  }
  if (old !== null && makeBackups.isSet && !backedUp.isSet) intern("backup-buffer").call();
  const coding = scoped(() => {
    if (saveCoding.isSet && !codingForWrite.isSet) codingForWrite.bind(saveCoding.value);
    return codingToWrite(text);
  });
  // A hard link, or a file in a folder that is not ours to write, can only be changed in place.
  const inPlace = old !== null && !precious.isSet &&
    (old.links > 1 || old.kind !== "file" || !isAccessible(directoryPart(path), "write"));
  attempting(
    "Opening output file",
    [path],
    () => (inPlace ? writeFile : writeAtomically)(path, encodeChunks(text, coding)),
  );
  lastCodingUsed.value = codingSymbol(coding);
  if (!saveCoding.isSet) fileCoding.value = lastCodingUsed.value;
  markVisited(path);
}

/** The buffers that Lisp has saved. */
export const savedBuffers = new WeakSet<Buffer>();

function saveBuffer(): void {
  setBuffer(currentBuffer().base ?? currentBuffer());
  const buffer = currentBuffer(), path = visitedPath();
  if (!buffer.modified && (path === null || fileStatus(path) !== null)) return;
  if (finalNewline.value === t || finalNewline.value === intern("visit-save")) addFinalNewline();
  conditionCase(
    intern("error"),
    () => runHook(beforeSaveHook.symbol),
    (failure) => services.message(`Before-save hook error: ${errorMessageText(failure)}`),
  );
  if (!anyWriterSaves(contentsWriters.symbol) && !anyWriterSaves(fileWriters.symbol)) {
    writeVisitedFile(
      visitedPath() ?? error(`Buffer ${buffer.name!.multibyteText} visits no file to save in`),
    );
  }
  savedBuffers.add(buffer);
  runHook(afterSaveHook.symbol);
}

defun(
  "basic-save-buffer",
  [option],
  "Save the current buffer if it is modified.",
  (_calledInteractively) => withBuffer(currentBuffer(), saveBuffer),
);

defcommand(
  "save-buffer",
  '"p"',
  [option],
  "Save the current buffer if it is modified; with ARG 0, make no backup.",
  (prefix) =>
    scoped(() => {
      if (prefix === 0 || prefix === 16 || prefix === 64) makeBackups.bind(prefix === 0 ? null : t);
      if (prefix === 16 || prefix === 64) backedUp.value = null;
      intern("basic-save-buffer").call();
      if (prefix === 4 || prefix === 64) backedUp.value = null;
    }),
);

defun("elbatch--adopt-file", [pathArg], "Set the variables that go with visiting FILENAME.", (filename) => {
  makeLocal(backedUp.symbol).value = null;
  adoptFile(filename);
});
