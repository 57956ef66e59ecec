/** What surrounds each change of the current buffer: the read-only checks, and the hooks. */
import { scoped } from "../runtime/bindings.ts";
import { defvar, type Variable } from "../runtime/define.ts";
import { funcall } from "../runtime/functions.ts";
import { runHook } from "../runtime/hooks.ts";
import { listToArray } from "../runtime/lists.ts";
import { argsOutOfRange, signal } from "../runtime/signals.ts";
import { LispString } from "../runtime/strings.ts";
import { intern } from "../runtime/symbols.ts";
import { t, type Value } from "../runtime/values.ts";
import { type Buffer, currentBuffer } from "./buffer.ts";
import { withBuffer } from "./excursions.ts";
import { Marker } from "./marker.ts";
import { type Overlay, overlaysReact, overlaysTouching } from "./overlay.ts";
import { covers, frontSticky, lookUp, rearNonsticky } from "./property-lists.ts";
import { propertiesAt, textProperty } from "./text-properties.ts";

export const inhibitReadOnly: Variable = defvar(
  "inhibit-read-only",
  null,
  "Non-nil allows changes to read-only text; a list allows only those `read-only' values.",
);
export const inhibitModificationHooks: Variable = defvar(
  "inhibit-modification-hooks",
  null,
  "Non-nil keeps changes from running any hook.",
);
const deactivateMark: Variable = defvar(
  "deactivate-mark",
  null,
  "Set by each change, to have the mark deactivated after the command.",
  { local: "when-set" },
);
const beforeChangeFunctions = defvar(
  "before-change-functions",
  null,
  "Functions called with the start and end of the text about to change.",
);
const afterChangeFunctions = defvar(
  "after-change-functions",
  null,
  "Functions called with the start and end of changed text, and its former length.",
);
const firstChangeHook = defvar("first-change-hook", null, "Hook run before an unmodified buffer is changed.");
const combineAfterChangeCalls = defvar(
  "combine-after-change-calls",
  null,
  "Non-nil puts off `after-change-functions' until `combine-after-change-execute'.",
);

const readOnlySymbol = intern("read-only");
const modificationHooks = intern("modification-hooks");
const insertInFrontHooks = intern("insert-in-front-hooks");
const insertBehindHooks = intern("insert-behind-hooks");

/** The hooks that `beforeChange` found, and that `afterChange` owes a call. */
let owedTextHooks: Value[] | null = null;
let owedOverlayHooks: [Overlay, Value][] | null = null;

/** Changes whose report is put off: how much is untouched at each end, and by how much the text grew. */
let postponed: { buffer: Buffer; from: number; tail: number; growth: number } | null = null;

/** Whether changing text without properties might run Lisp. */
export function hasChangeHooks(): boolean {
  return beforeChangeFunctions.isSet || afterChangeFunctions.isSet || firstChangeHook.isSet ||
    (currentBuffer().overlays !== null && overlaysReact());
}

/** `barf-if-buffer-read-only`. */
export function checkWritable(buffer: Buffer, position: number = buffer.point): void {
  if (buffer.readOnly === null || inhibitReadOnly.isSet) return;
  if (textProperty(buffer, position, inhibitReadOnly.symbol) === null) signal("buffer-read-only", buffer);
}

function refuseIfReadOnly(plist: Value): void {
  const reason = lookUp(plist, readOnlySymbol), allowed = inhibitReadOnly.value;
  if (reason === null || covers(allowed, reason)) return;
  if (reason instanceof LispString) signal("text-read-only", reason);
  signal("text-read-only");
}

function vetInsertion(buffer: Buffer, position: number, runsHooks: boolean): void {
  const before = position > buffer.begv ? propertiesAt(buffer, position - 1) : null;
  const after = position < buffer.zv ? propertiesAt(buffer, position) : null;
  if (before === null && after === null) return;
  if (covers(lookUp(after, frontSticky), readOnlySymbol)) refuseIfReadOnly(after);
  if (!covers(lookUp(before, rearNonsticky), readOnlySymbol)) refuseIfReadOnly(before);
  if (!runsHooks) return;
  const behind = lookUp(before, insertBehindHooks), inFront = lookUp(after, insertInFrontHooks);
  if (behind !== null || inFront !== null) owedTextHooks = behind === inFront ? [behind] : [behind, inFront];
}

function vetModification(buffer: Buffer, from: number, to: number, runsHooks: boolean): void {
  const runs = buffer.text.properties!;
  const bufferRefuses = buffer.readOnly !== null && !inhibitReadOnly.isSet;
  let hooks: Value[] | null = null;
  for (let index = from - 1; index < to - 1 && index < runs.length; index = runs.end) {
    const plist = runs.at(index);
    if (plist === null && !bufferRefuses) continue;
    if (lookUp(plist, inhibitReadOnly.symbol) === null) {
      refuseIfReadOnly(plist);
      if (bufferRefuses) signal("buffer-read-only", buffer);
    }
    const functions = runsHooks ? lookUp(plist, modificationHooks) : null;
    if (functions !== null && functions !== hooks?.at(-1)) (hooks ??= []).push(functions);
  }
  if (hooks !== null) callTextHooks(hooks, from, to);
}

function callTextHooks(hooks: Value[], from: number, to: number): void {
  scoped(() => {
    inhibitModificationHooks.bind(t);
    for (const functions of hooks) for (const hook of listToArray(functions)) funcall(hook, from, to);
  });
}

function findOverlayHooks(buffer: Buffer, from: number, to: number): [Overlay, Value][] | null {
  let found: [Overlay, Value][] | null = null;
  for (const overlay of overlaysTouching(buffer, from, to)) {
    if (overlay.plist === null) continue;
    const { start, end } = overlay;
    const note = (property: Value): void => {
      const functions = overlay.get(property);
      if (functions !== null) (found ??= []).push([overlay, functions]);
    };
    if (from === to && from === start) note(insertInFrontHooks);
    if (from === to && from === end) note(insertBehindHooks);
    if (to > start && from < end) note(modificationHooks);
  }
  return found;
}

function callOverlayHooks(hooks: [Overlay, Value][], ...args: Value[]): void {
  for (const [overlay, functions] of hooks) {
    if (overlay.buffer !== currentBuffer()) continue;
    for (const hook of listToArray(functions)) funcall(hook, overlay, ...args);
  }
}

/** A hook that fails is emptied, so that the buffer can still be changed. */
function runChangeHook(hook: Variable, ...args: Value[]): void {
  let finished = false;
  try {
    runHook(hook.symbol, ...args);
    finished = true;
  } finally {
    if (!finished) hook.value = null;
  }
}

function runBeforeHooks(buffer: Buffer, from: number, to: number): number {
  const start = Marker.at(buffer, from), textHooks = owedTextHooks;
  try {
    scoped(() => {
      inhibitModificationHooks.bind(t);
      if (!buffer.modified) runHook(firstChangeHook.symbol);
      runChangeHook(beforeChangeFunctions, start.position, start.position + to - from);
      const hooks = findOverlayHooks(buffer, start.position, start.position + to - from);
      if (hooks !== null) callOverlayHooks(hooks, null, start.position, start.position + to - from);
      owedOverlayHooks = hooks;
      owedTextHooks = textHooks;
    });
  } finally {
    start.detach();
  }
  return start.position;
}

/**
 * Checks that a range of the current buffer may change, and runs the hooks that come first. Returns where
 * the range now starts: they may have edited the text.
 */
export function beforeChange(from: number, to: number): number {
  const buffer = currentBuffer(), runsHooks = inhibitModificationHooks.value === null;
  if (buffer.readOnly !== null) checkWritable(buffer, from);
  if (runsHooks) owedTextHooks = owedOverlayHooks = null;
  if (buffer.text.properties !== null) {
    if (from === to) vetInsertion(buffer, from, runsHooks);
    else vetModification(buffer, from, to, runsHooks);
  }
  if (!runsHooks) return from;
  if (
    beforeChangeFunctions.value !== null || (!buffer.modified && firstChangeHook.value !== null) ||
    (buffer.overlays !== null && overlaysReact() && findOverlayHooks(buffer, from, to) !== null)
  ) from = runBeforeHooks(buffer, from, to);
  if (deactivateMark.value !== t) deactivateMark.value = t;
  return from;
}

/** `beforeChange`, for a caller that cannot follow a hook that takes the range away. */
export function beforeOverwrite(from: number, to: number): void {
  const buffer = currentBuffer(), text = buffer.text;
  beforeChange(from, to);
  if (currentBuffer() !== buffer || buffer.text !== text || from < buffer.begv || to > buffer.zv) {
    argsOutOfRange(from, to);
  }
}

/** Runs the hooks that follow a change, which put the text from `from` to `to` for `oldLength` characters. */
export function afterChange(from: number, to: number, oldLength: number): void {
  const hasHooks = afterChangeFunctions.value !== null || owedTextHooks !== null || owedOverlayHooks !== null;
  if (hasHooks || combineAfterChangeCalls.isSet) reportChange(from, to, oldLength);
}

function reportChange(from: number, to: number, oldLength: number): void {
  if (inhibitModificationHooks.value !== null) return;
  const buffer = currentBuffer();
  if (combineAfterChangeCalls.isSet && !beforeChangeFunctions.isSet && buffer.overlays === null) {
    if (postponed !== null && postponed.buffer !== buffer) {
      // Emacs hands the earlier changes on to this buffer, which makes sense only if it has the same text.
      scoped(() => {
        if (postponed!.buffer.text !== buffer.text) combineAfterChangeCalls.bind(null);
        reportPostponedChanges();
      });
      if (postponed !== null) postponed.buffer = buffer;
    }
    // Emacs leaves the former length out of the range.
    const tail = buffer.end - (to - oldLength);
    postponed ??= { buffer, from, tail, growth: 0 };
    postponed.from = Math.min(postponed.from, from);
    postponed.tail = Math.min(postponed.tail, tail);
    postponed.growth += to - from - oldLength;
    return;
  }
  const textHooks = owedTextHooks, overlayHooks = owedOverlayHooks;
  // Overlays hear of both ends of a change that holds another, such as a replacement whose case is converted.
  owedTextHooks = null;
  reportPostponedChanges();
  scoped(() => {
    inhibitModificationHooks.bind(t);
    runChangeHook(afterChangeFunctions, from, to, oldLength);
    if (overlayHooks !== null) callOverlayHooks(overlayHooks, t, from, to, oldLength);
    if (textHooks !== null && oldLength === 0) callTextHooks(textHooks, from, to);
  });
}

/** `combine-after-change-execute`. While changes are still being combined, they are only put off again. */
export function reportPostponedChanges(): void {
  if (postponed === null) return;
  const { buffer, from, tail, growth } = postponed;
  postponed = null;
  if (!buffer.live) return;
  withBuffer(buffer, () => {
    const to = buffer.clipToText(buffer.end - tail);
    afterChange(from, to, to - from - growth);
  });
}
