/** Making, naming, ordering and killing buffers, and the variables that every buffer has. */
import { defvar, type Variable, type VariableOptions } from "../runtime/define.ts";
import { funcall } from "../runtime/functions.ts";
import { runHook, someHookFunction } from "../runtime/hooks.ts";
import { error, signal, wrongType } from "../runtime/signals.ts";
import { LispString, str } from "../runtime/strings.ts";
import { intern } from "../runtime/symbols.ts";
import { bool, isInteger, isSymbol, t, type Value } from "../runtime/values.ts";
import { type Cell, killLocal, type VariableScope } from "../runtime/variables.ts";
import { Buffer, buffersByName, BufferText, currentBuffer, setBuffer } from "./buffer.ts";
import { withBuffer } from "./excursions.ts";
import { overlaysTouching } from "./overlay.ts";

/** A check that lets nil pass too. */
function nilOr(predicate: string, test: (value: Value) => boolean): (value: Value) => Value {
  return (value) => value === null || test(value) ? value : wrongType(predicate, value);
}

const stringOrNil = nilOr("stringp", (value) => value instanceof LispString);
const fileOptions: VariableOptions = { local: "always", permanent: true, check: stringOrNil };
const columnOptions: VariableOptions = { local: "when-set", check: nilOr("integerp", isInteger) };

/** The cell of a variable whose value a buffer keeps in a field of its own. */
class FieldCell implements Cell {
  constructor(
    readonly buffer: Buffer,
    readonly read: (buffer: Buffer) => Value,
    readonly write: (buffer: Buffer, value: Value) => void,
  ) {}

  get value(): Value {
    return this.read(this.buffer);
  }

  set value(value: Value | undefined) {
    this.write(this.buffer, value ?? null);
  }
}

function inField(read: FieldCell["read"], write: FieldCell["write"]): VariableOptions {
  const cell = (scope: VariableScope): Cell => new FieldCell(scope as Buffer, read, write);
  return { local: "always", permanent: true, cell };
}

export const bufferFileName: Variable = defvar(
  "buffer-file-name",
  null,
  "The file that the buffer visits.",
  fileOptions,
);
export const bufferFileTruename: Variable = defvar(
  "buffer-file-truename",
  null,
  "The visited file's name, with links resolved.",
  fileOptions,
);
export const defaultDirectory: Variable = defvar(
  "default-directory",
  null,
  "The directory against which relative file names are expanded.",
  fileOptions,
);
export const majorMode: Variable = defvar(
  "major-mode",
  intern("fundamental-mode"),
  "The buffer's major mode.",
  {
    local: "always",
    cell: () => ({ value: intern("fundamental-mode") }),
    check: nilOr("symbolp", isSymbol),
  },
);
export const modeName: Variable = defvar("mode-name", null, "The major mode's name, for the mode line.", {
  local: "always",
  cell: () => ({ value: str("Fundamental") }),
});
export const tabWidth: Variable = defvar("tab-width", 8, "Columns between tab stops.", columnOptions);
export const fillColumn: Variable = defvar(
  "fill-column",
  70,
  "The column past which filling breaks lines.",
  columnOptions,
);
export const leftMargin: Variable = defvar(
  "left-margin",
  0,
  "The column to which plain text is indented.",
  columnOptions,
);
export const markActive: Variable = defvar("mark-active", null, "Whether the region is active.", {
  local: "always",
});
const enableMultibyteCharacters: Variable = defvar(
  "enable-multibyte-characters",
  t,
  "Whether the buffer holds characters rather than bytes.",
  inField(
    (buffer) => bool(buffer.multibyte),
    () => signal("setting-constant", enableMultibyteCharacters.symbol),
  ),
);
defvar(
  "buffer-read-only",
  null,
  "Non-nil forbids changes to the buffer.",
  inField((buffer) => buffer.readOnly, (buffer, value) => buffer.readOnly = value),
);
defvar(
  "buffer-undo-list",
  null,
  "The buffer's changes, newest first; t when they are not recorded.",
  inField((buffer) => buffer.text.undo.value, (buffer, value) => buffer.text.undo.value = value),
);

const listUpdateHook = defvar("buffer-list-update-hook", null, "Hook run when the buffer list changes.");
const killHook = defvar("kill-buffer-hook", null, "Hook run in a buffer that is being killed.", {
  permanent: true,
});
const killQueries = defvar(
  "kill-buffer-query-functions",
  null,
  "Functions called in a buffer about to be killed; one that returns nil spares it.",
);

/** The live buffers, in the order of `buffer-list`. */
export const liveBuffers: Set<Buffer> = new Set([currentBuffer()]);

/** Called with a buffer that is certain to die, while it is still whole. Windows and processes listen. */
export const killListeners: ((buffer: Buffer) => void)[] = [];

export function announceListChange(buffer: Buffer): void {
  if (!buffer.inhibitsHooks) runHook(listUpdateHook.symbol);
}

/** Moves a live buffer to one end of the buffer list. */
export function reorderBuffer(buffer: Buffer, end: "first" | "last"): void {
  liveBuffers.delete(buffer);
  const others = end === "first" ? [...liveBuffers] : [];
  if (end === "first") liveBuffers.clear();
  liveBuffers.add(buffer);
  for (const other of others) liveBuffers.add(other);
  announceListChange(buffer);
}

/** Makes a buffer with a name that is not in use. */
export function createBuffer(name: LispString, inhibitsHooks = false, base: Buffer | null = null): Buffer {
  if (name.length === 0) error("Empty string for buffer name is not allowed");
  const buffer = new Buffer(name.sliceText(0, name.length), base);
  buffer.inhibitsHooks = inhibitsHooks;
  buffer.lastName = buffer.name;
  buffer.locals.set(defaultDirectory.symbol, { value: defaultDirectory.value });
  if (base === null && name.charAt(0) === 0x20) buffer.text.undo.value = t;
  buffersByName.set(name.multibyteText, buffer);
  liveBuffers.add(buffer);
  announceListChange(buffer);
  return buffer;
}

/** `get-buffer-create`. */
export function ensureBuffer(name: string): Buffer {
  return buffersByName.get(name) ?? createBuffer(str(name));
}

/** `generate-new-buffer-name`: `name`, with a suffix if it is in use and is not `acceptable`. */
export function unusedBufferName(name: string, acceptable: string | null = null): string {
  const isFree = (candidate: string): boolean => candidate === acceptable || !buffersByName.has(candidate);
  if (isFree(name)) return name;
  // Hidden buffers come in crowds, which a random suffix gets past at once.
  if (name.startsWith(" ")) name += `-${Math.floor(Math.random() * 1e6)}`;
  let candidate = name;
  for (let suffix = 2; !isFree(candidate); suffix++) candidate = `${name}<${suffix}>`;
  return candidate;
}

function isHidden(buffer: Buffer): boolean {
  return buffer.name!.charAt(0) === 0x20;
}

/** Tells whether a window shows a buffer. `window.ts` supplies the test. */
export const visibility = { isShown: (_buffer: Buffer): boolean => false };

/** The first buffer that is neither hidden nor `avoided`, one out of view unless `shownIsFine`; else *scratch*. */
export function otherBuffer(avoided: Value, shownIsFine = false): Buffer {
  let shown: Buffer | undefined;
  for (const buffer of liveBuffers) {
    if (buffer === avoided || isHidden(buffer)) continue;
    if (shownIsFine || !visibility.isShown(buffer)) return buffer;
    shown ??= buffer;
  }
  return shown ?? ensureBuffer("*scratch*");
}

/** Runs the hooks of a buffer about to be killed, and says whether they agree. */
function consentsToDie(buffer: Buffer): boolean {
  return buffer.inhibitsHooks || withBuffer(buffer, () => {
    if (someHookFunction(killQueries.symbol, (query) => funcall(query) === null)) return false;
    if (buffer.live) runHook(killHook.symbol);
    return true;
  });
}

function releaseText(buffer: Buffer): void {
  const text = buffer.text;
  for (const overlay of overlaysTouching(buffer, 1, buffer.end)) overlay.buffer = null;
  if (buffer.base !== null) {
    for (const marker of text.markers.between()) if (marker.buffer === buffer) marker.detach();
  } else if (!text.markers.isEmpty) text.markers.clear((marker) => marker.buffer = null);
  text.buffers.splice(text.buffers.indexOf(buffer), 1);
  if (buffer.base !== null) buffer.text = new BufferText();
  buffer.text.chars.clear();
  buffer.text.undo.value =
    buffer.text.properties =
    buffer.overlays =
    buffer.restriction =
      null;
  buffer.restrict(1, 1);
}

/** `kill-buffer`. */
export function killBuffer(buffer: Buffer): boolean {
  if (!buffer.live || !consentsToDie(buffer)) return false;
  if (buffer.base === null) { for (const indirect of buffer.text.buffers.slice(1)) killBuffer(indirect); }
  if (!buffer.live) return true;
  if (buffer.base === null && buffer.text.buffers.length > 1) return false;
  for (const listener of killListeners) listener(buffer);
  if (buffer === currentBuffer()) setBuffer(otherBuffer(buffer));
  if (buffer === currentBuffer()) return false;
  releaseText(buffer);
  buffersByName.delete(buffer.name!.multibyteText);
  liveBuffers.delete(buffer);
  for (const symbol of [...buffer.locals.keys()]) killLocal(symbol, buffer);
  buffer.lastName = buffer.name;
  buffer.name = null;
  announceListChange(buffer);
  return true;
}
