/** Indirect buffers, and exchanging the text of two buffers. */
import { type Buffer, bufferArg, currentBuffer, findBuffer } from "../../editor/buffer.ts";
import { createBuffer } from "../../editor/buffer-list.ts";
import { withBuffer } from "../../editor/excursions.ts";
import { Marker } from "../../editor/marker.ts";
import { Overlay, overlaysTouching } from "../../editor/overlay.ts";
import { defcommand, defun, defvar } from "../../runtime/define.ts";
import { runHook } from "../../runtime/hooks.ts";
import { listToArray } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import type { LispString } from "../../runtime/strings.ts";
import { listFrom } from "../../runtime/values.ts";
import { makeLocal } from "../../runtime/variables.ts";

/** What a clone does not take over: it visits no file, and its base buffer's text decides the rest. */
const UNCLONED =
  /^(buffer-file-(name|truename|number)|buffer-(auto-save-file-name|backed-up|undo-list)|enable-multibyte-characters)$/;

function cloneState(source: Buffer, clone: Buffer): void {
  for (const [symbol, { value }] of [...source.locals]) {
    if (UNCLONED.test(symbol.name)) continue;
    const isOwnMarker = value instanceof Marker && value.buffer === source &&
      symbol.redirect!.makeCell !== null;
    makeLocal(symbol, clone).value = isOwnMarker ? Marker.at(clone, value.position, value.advances) : value;
  }
  if (source.mark.buffer !== null) clone.mark.set(clone, source.mark.position);
  for (const { span, plist, start, end } of overlaysTouching(source, 1, source.end)) {
    const copy = new Overlay(span.startAdvances, span.endAdvances);
    copy.plist = listFrom(listToArray(plist));
    copy.move(clone, start, end);
  }
}

const cloneHook = defvar(
  "clone-indirect-buffer-hook",
  null,
  "Hook run in an indirect buffer that was made as a clone.",
);

defcommand(
  "make-indirect-buffer",
  '"bMake indirect buffer (to buffer): \\nBName of indirect buffer: "',
  [arg.any, arg.string, arg.flag, arg.flag],
  "Make a buffer NAME that shares the text of BASE-BUFFER, and its state too if CLONE.",
  (baseBuffer, name, clone, inhibitBufferHooks) => {
    if (findBuffer(name) !== null) {
      error(`Buffer name ‘${name.multibyteText}’ is in use`);
    }
    const source = findBuffer(baseBuffer) ??
      error(`No such buffer: ‘${(baseBuffer as LispString).multibyteText}’`);
    if (!source.live) error("Base buffer has been killed");
    const buffer = createBuffer(name, inhibitBufferHooks, source.base ?? source);
    buffer.point = source.point;
    buffer.restrict(source.begv, source.zv);
    if (clone) {
      cloneState(source, buffer);
      withBuffer(buffer, () => runHook(cloneHook.symbol));
    }
    return buffer;
  },
);
defun(
  "buffer-base-buffer",
  [bufferArg.orCurrent],
  "Return the buffer whose text the indirect BUFFER shares, or nil.",
  (buffer) => buffer.base,
);

defun(
  "buffer-swap-text",
  [bufferArg.buffer],
  "Exchange the text of BUFFER and the current buffer, with all that points into it.",
  (buffer) => {
    const pair = [currentBuffer(), buffer] as const;
    if (!buffer.live) error("Cannot swap a dead buffer’s text");
    if (pair.some(({ base }) => base !== null)) error("Cannot swap indirect buffers’s text");
    if (pair.some(({ text }) => text.buffers.length > 1)) {
      error(
        "One of the buffers to swap has indirect buffers",
      );
    }
    const states = pair.map(({ text, point, begv, zv, overlays, mark, restriction }) => ({
      text,
      point,
      begv,
      zv,
      overlays,
      mark,
      restriction,
    }));
    const tick = Math.max(...pair.map(({ text }) => text.tick));
    for (const owner of pair) {
      const { text } = Object.assign(owner, states.pop());
      text.buffers[0] = owner;
      text.charsTick = text.tick = tick + 1;
      for (const marker of text.markers.between()) marker.buffer = owner;
      for (const overlay of overlaysTouching(owner, 1, owner.end)) overlay.buffer = owner;
    }
  },
);
