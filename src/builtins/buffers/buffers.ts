/** Buffers as objects: finding, making, naming and killing them, and their modified state. */
import {
  Buffer,
  bufferArg,
  buffersByName,
  currentBuffer,
  findBuffer,
  setBuffer,
} from "../../editor/buffer.ts";
import {
  announceListChange,
  bufferFileName,
  createBuffer,
  ensureBuffer,
  killBuffer,
  liveBuffers,
  otherBuffer,
  reorderBuffer,
  unusedBufferName,
} from "../../editor/buffer-list.ts";
import { checkWritable } from "../../editor/change-hooks.ts";
import { defcommand, defmacro, defun, defvar } from "../../runtime/define.ts";
import { runHook } from "../../runtime/hooks.ts";
import { listToArray } from "../../runtime/lists.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { type LispString, str } from "../../runtime/strings.ts";
import { getProperty, intern } from "../../runtime/symbols.ts";
import { lisp } from "../../runtime/template.ts";
import { Cons, listFrom, Sym, t, type Value } from "../../runtime/values.ts";
import { killLocal } from "../../runtime/variables.ts";

const autosaved = intern("autosaved");
const permanentLocal = intern("permanent-local");
const permanentLocalHook = intern("permanent-local-hook");

const changeMajorModeHook = defvar(
  "change-major-mode-hook",
  null,
  "Hook run before a buffer's major mode changes.",
);
defvar("list-buffers-directory", null, "What buffer lists show in place of a file name.", {
  local: "when-set",
});

defun("bufferp", [arg.any], "Return t if OBJECT is a buffer.", (object) => object instanceof Buffer);
defun(
  "buffer-live-p",
  [arg.any],
  "Return t if OBJECT is a buffer that has not been killed.",
  (object) => object instanceof Buffer && object.live,
);
defun("current-buffer", [], "Return the buffer that editing functions act on.", () => currentBuffer());
defun("set-buffer", [bufferArg.named], "Make BUFFER-OR-NAME the current buffer.", (bufferOrName) => {
  if (!bufferOrName.live) error("Selecting deleted buffer");
  setBuffer(bufferOrName);
  return bufferOrName;
});
defmacro(
  "with-current-buffer",
  1,
  [arg.any, arg.rest],
  "Run BODY with BUFFER-OR-NAME current.",
  (bufferOrName, body) => lisp`(save-current-buffer (set-buffer ${bufferOrName}) ,@${body})`,
);
defmacro(
  "with-temp-buffer",
  0,
  [arg.rest],
  "Run BODY in a new buffer, which is killed afterwards.",
  (body) => {
    const buffer = new Sym("buffer");
    return lisp`(let ((${buffer} (generate-new-buffer " *temp*" t)))
    (save-current-buffer (set-buffer ${buffer}) (unwind-protect (progn ,@${body}) (kill-buffer ${buffer}))))`;
  },
);

defun(
  "buffer-name",
  [bufferArg.orCurrent],
  "Return the name of BUFFER, or nil if it is killed.",
  (buffer) => buffer.name,
);
defun(
  "buffer-last-name",
  [bufferArg.orCurrent],
  "Return the name BUFFER had before it was last renamed or killed.",
  (buffer) => buffer.lastName,
);
defun(
  "buffer-file-name",
  [bufferArg.orCurrent],
  "Return the name of the file that BUFFER visits.",
  (buffer) => buffer.live ? bufferFileName.valueIn(buffer) : null,
);
defun(
  "get-buffer",
  [arg.any],
  "Return the buffer that BUFFER-OR-NAME stands for, or nil.",
  (bufferOrName) => findBuffer(bufferOrName),
);
defun(
  "get-buffer-create",
  [arg.any, arg.flag],
  "Return the buffer BUFFER-OR-NAME, making it if need be.",
  (bufferOrName, inhibitBufferHooks) =>
    findBuffer(bufferOrName) ?? createBuffer(bufferOrName as LispString, inhibitBufferHooks),
);
defun(
  "generate-new-buffer-name",
  [arg.text, optional(arg.text)],
  "Return NAME, with a suffix if a buffer other than IGNORE has it.",
  (name, ignore) => unusedBufferName(name, ignore),
);
defun(
  "generate-new-buffer",
  [arg.text, arg.flag],
  "Make a buffer with a name like NAME.",
  (name, inhibitBufferHooks) => createBuffer(str(unusedBufferName(name)), inhibitBufferHooks),
);
defun(
  "get-scratch-buffer-create",
  [],
  "Return the buffer *scratch*, making it if need be.",
  () => ensureBuffer("*scratch*"),
);

defcommand(
  "rename-buffer",
  '"sRename buffer (to new name): \\nP"',
  [arg.text, arg.flag],
  "Name the current buffer NEWNAME, with a suffix if UNIQUE calls for one.",
  (newname, unique) => {
    const buffer = currentBuffer(), old = buffer.name!.multibyteText;
    if (newname === "") error("Empty string is invalid as a buffer name");
    if (unique) newname = unusedBufferName(newname, old);
    else if (newname === old) return buffer.name;
    else if (buffersByName.has(newname)) error(`Buffer name ‘${newname}’ is in use`);
    buffersByName.delete(old);
    buffersByName.set(newname, buffer);
    buffer.lastName = buffer.name;
    buffer.name = str(newname);
    announceListChange(buffer);
    return buffer.name;
  },
);

defun(
  "buffer-list",
  [arg.option],
  "Return the live buffers, the most recently selected first.",
  (_frame) => listFrom([...liveBuffers]),
);
defun(
  "other-buffer",
  [arg.option, arg.flag, arg.option],
  "Return the first buffer that is neither hidden nor BUFFER, one out of view unless VISIBLE-OK.",
  (buffer, visibleOk, _frame) => otherBuffer(buffer, visibleOk),
);
defun("bury-buffer-internal", [bufferArg.buffer], "Move BUFFER to the end of the buffer list.", (buffer) => {
  if (buffer.live) reorderBuffer(buffer, "last");
});
defcommand(
  "kill-buffer",
  '"bKill buffer: "',
  [bufferArg.namedOrCurrent],
  "Kill BUFFER-OR-NAME, and return t unless it is dead already or a hook objects.",
  (bufferOrName) => killBuffer(bufferOrName),
);

defun(
  "buffer-modified-p",
  [bufferArg.orCurrent],
  "Return non-nil if BUFFER changed since it was last read or saved.",
  (buffer) => buffer.modified && buffer.text.autosavedTick === buffer.text.tick ? autosaved : buffer.modified,
);

function setModified(flag: Value): Value {
  const buffer = currentBuffer();
  buffer.modified = flag !== null;
  buffer.text.autosavedTick = flag === autosaved ? buffer.text.tick : 0;
  return flag;
}

defun(
  "restore-buffer-modified-p",
  [arg.any],
  "Mark the current buffer as modified or not, and return FLAG.",
  (flag) => setModified(flag),
);
defun(
  "set-buffer-modified-p",
  [arg.any],
  "Mark the current buffer as modified if FLAG is non-nil, else as unmodified.",
  (flag) => void setModified(flag),
);
defun(
  "buffer-modified-tick",
  [bufferArg.orCurrent],
  "Return a number that grows with each change of BUFFER.",
  (buffer) => buffer.text.tick,
);
defun(
  "buffer-chars-modified-tick",
  [bufferArg.orCurrent],
  "Return the tick of the last change of BUFFER's characters.",
  (buffer) => buffer.text.charsTick,
);
defmacro(
  "with-silent-modifications",
  0,
  [arg.rest],
  "Run BODY, whose changes run no hooks and leave no trace in undo or the modified flag.",
  (body) => {
    const state = new Sym("state");
    return lisp`(let ((${state} (buffer-modified-p))
                    (inhibit-modification-hooks t) (inhibit-read-only t) (buffer-undo-list t))
    (unwind-protect (progn ,@${body}) (unless (eq ${state} t) (restore-buffer-modified-p ${state}))))`;
  },
);
defun(
  "barf-if-buffer-read-only",
  [bufferArg.positionOrPoint],
  "Signal an error if the buffer is read-only at POSITION.",
  (position) => checkWritable(currentBuffer(), position),
);
defcommand(
  "buffer-enable-undo",
  "nil",
  [bufferArg.namedOrCurrent],
  "Start recording the changes of BUFFER.",
  (buffer) => {
    if (!buffer.text.undo.enabled) buffer.text.undo.value = null;
  },
);
defcommand(
  "buffer-disable-undo",
  "nil",
  [bufferArg.namedOrCurrent],
  "Stop recording the changes of BUFFER.",
  (buffer) => buffer.text.undo.value = t,
);

defun(
  "kill-all-local-variables",
  [arg.flag],
  "Remove the buffer's local values, permanent ones only if KILL-PERMANENT.",
  (killPermanent) => {
    runHook(changeMajorModeHook.symbol);
    for (const [symbol, cell] of [...currentBuffer().locals]) {
      const permanence = getProperty(symbol, permanentLocal);
      if (permanence === null || (killPermanent && symbol.redirect!.makeCell === null)) killLocal(symbol);
      else if (permanence === permanentLocalHook && cell.value instanceof Cons) {
        const lasts = (hook: Value): boolean =>
          hook === t || (hook instanceof Sym && getProperty(hook, permanentLocalHook) !== null);
        cell.value = listFrom(listToArray(cell.value).filter(lasts));
      }
    }
  },
);

defun(
  "gap-position",
  [],
  "Return the position of the gap in the buffer's storage.",
  () => currentBuffer().text.chars.gapStart + 1,
);
defun(
  "gap-size",
  [],
  "Return how many characters fit in the gap of the buffer's storage.",
  () => currentBuffer().text.chars.gapSize,
);
