/** Saving buffers in their files. */
import { type Buffer, currentBuffer, setBuffer } from "../../editor/buffer.ts";
import { codingForWrite, fileCoding, lastCodingUsed } from "../../editor/coding/choice.ts";
import { insert } from "../../editor/edit.ts";
import { saveExcursion, saveRestriction, widen, withBuffer } from "../../editor/excursions.ts";
import { isFileUnchanged, visitedPath } from "../../editor/file-contents.ts";
import { type FileStatus, fileStatus } from "../../host/files.ts";
import { scoped } from "../../runtime/bindings.ts";
import { defcommand, defun, defvar, variable } from "../../runtime/define.ts";
import { asDirectory } from "../../runtime/file-names.ts";
import { funcall } from "../../runtime/functions.ts";
import { runHook, someHookFunction } from "../../runtime/hooks.ts";
import { arg } from "../../runtime/parameters.ts";
import { printToText } from "../../runtime/printer.ts";
import { services } from "../../runtime/services.ts";
import { conditionCase, error, signal } from "../../runtime/signals.ts";
import { str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { list, type Sym, t } from "../../runtime/values.ts";
import { killLocal } from "../../runtime/variables.ts";
import { temporaryDirectory } from "../system/environment.ts";

const own = { local: "always", permanent: true } as const;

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
export const finalNewline = defvar(
  "require-final-newline",
  null,
  "t or `visit-save' adds a missing final newline on saving; `visit' on visiting.",
);
const makeBackups = defvar("make-backup-files", t, "Non-nil keeps a copy of a file when it is first saved.");
export const backedUp = defvar(
  "buffer-backed-up",
  null,
  "Non-nil once the visited file has been backed up.",
  own,
);
const backupInhibited = defvar("backup-inhibited", null, "Non-nil makes no backup of the visited file.", {
  local: "when-set",
  permanent: true,
});
const backupPredicate = defvar(
  "backup-enable-predicate",
  intern("normal-backup-enable-predicate"),
  "A function that says whether the file it is given gets backups.",
);
const saveCoding = defvar(
  "save-buffer-coding-system",
  null,
  "A coding system for saving that beats `buffer-file-coding-system'.",
  { local: "when-set", permanent: true },
);
export const literally = defvar(
  "find-file-literally",
  null,
  "Non-nil in a buffer that visits its file without conversion.",
  { local: "when-set", permanent: true },
);
const autoSaveName = defvar(
  "buffer-auto-save-file-name",
  null,
  "The file that `do-auto-save' writes the buffer to.",
  own,
);
defvar("file-precious-flag", null, "Has no effect: every save is as safe as it can be.");
export const fileNumber = defvar(
  "buffer-file-number",
  null,
  "The inode and device of the visited file.",
  own,
);
const readOnly = variable("buffer-read-only"), visitedName = variable("buffer-file-name");

defun(
  "normal-backup-enable-predicate",
  [arg.text],
  "Return t unless the file NAME lies under `temporary-file-directory'.",
  (name) => !name.startsWith(asDirectory(arg.text.check(temporaryDirectory.value))),
);

/** Settles whether the current buffer, which has begun to visit a file, gets backups. */
export function decideBackups(path: string): void {
  killLocal(backupInhibited.symbol);
  if (backupPredicate.isSet && funcall(backupPredicate.value, str(path)) === null) backupInhibited.value = t;
}

export function addFinalNewline(): void {
  const buffer = currentBuffer();
  if (buffer.end === 1 || buffer.charAt(buffer.end - 1) === 10 || literally.isSet || readOnly.isSet) return;
  scoped(() => {
    saveExcursion();
    saveRestriction();
    widen();
    buffer.point = buffer.zv;
    insert(str("\n"));
  });
}

export function recordFileNumber(status: FileStatus | null): void {
  fileNumber.value = status && list(status.inode, status.device);
}

function anyWriterSaves(hook: Sym): boolean {
  return someHookFunction(hook, (writer) => funcall(writer) !== null);
}

function writeVisitedFile(): void {
  const buffer = currentBuffer();
  const path = visitedPath() ?? error(`Buffer ${buffer.name!.multibyteText} visits no file to save in`);
  const old = fileStatus(path);
  if (old !== null && !isFileUnchanged(buffer, old)) {
    signal("file-error", str("Saving"), str("File has changed on disk since it was read"), str(path));
  }
  if (old !== null && makeBackups.isSet && !backedUp.isSet && !backupInhibited.isSet) {
    intern("backup-buffer").call();
  }
  scoped(() => {
    if (saveCoding.isSet && !codingForWrite.isSet) codingForWrite.bind(saveCoding.value);
    intern("write-region").call(null, null, visitedName.value, null, t, null);
  });
  if (!fileNumber.isSet) recordFileNumber(fileStatus(path));
  (saveCoding.isSet ? saveCoding : fileCoding).value = lastCodingUsed.value;
}

/** The buffers that Lisp has saved. */
export const savedBuffers = new WeakSet<Buffer>();

/** Says whether there was anything to save. */
function saveBuffer(): boolean {
  const buffer = currentBuffer(), path = visitedPath();
  if (!buffer.modified && (path === null || fileStatus(path) !== null)) return false;
  saveRestriction();
  widen();
  if (finalNewline.value === t || finalNewline.value === intern("visit-save")) addFinalNewline();
  conditionCase(
    intern("error"),
    () => runHook(beforeSaveHook.symbol),
    (failure) => services.message(`Before-save hook error: ${printToText(failure, true)}`),
  );
  setBuffer(buffer);
  if (!anyWriterSaves(contentsWriters.symbol) && !anyWriterSaves(fileWriters.symbol)) writeVisitedFile();
  if (autoSaveName.isSet) intern("delete-auto-save-file-if-necessary").call();
  savedBuffers.add(buffer);
  return true;
}

defun(
  "basic-save-buffer",
  [arg.option],
  "Save the current buffer if it is modified.",
  (_calledInteractively) => {
    withBuffer(currentBuffer().base ?? currentBuffer(), () => {
      if (scoped(saveBuffer)) runHook(afterSaveHook.symbol);
    });
  },
);

defcommand(
  "save-buffer",
  '"p"',
  [arg.option],
  "Save the current buffer if it is modified; with ARG 0, make no backup.",
  (prefix) =>
    scoped(() => {
      if (prefix === 0 || prefix === 16 || prefix === 64) makeBackups.bind(prefix === 0 ? null : t);
      if (prefix === 16 || prefix === 64) backedUp.value = null;
      intern("basic-save-buffer").call();
      if (prefix === 4 || prefix === 64) backedUp.value = null;
    }),
);
