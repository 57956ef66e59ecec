/** Redisplay: brings the view of every window up to date, and runs the hooks for changes. */
import { protect, withBinding } from "../runtime/bindings.ts";
import { defvar, type Variable, variable } from "../runtime/define.ts";
import { funcall, isFunction } from "../runtime/functions.ts";
import { runHook } from "../runtime/hooks.ts";
import { listToArray } from "../runtime/lists.ts";
import { conditionCase } from "../runtime/signals.ts";
import { intern } from "../runtime/symbols.ts";
import { Cons, Float, t, type Value } from "../runtime/values.ts";
import { defaultValue, isLocal } from "../runtime/variables.ts";
import { type Buffer, currentBuffer } from "../editor/buffer.ts";
import { echoArea } from "../editor/echo-area.ts";
import { deleteRange, Edit, insert } from "../editor/edit.ts";
import { withBuffer } from "../editor/excursions.ts";
import { messageListeners } from "../editor/messages.ts";
import { countIn, frame, selectWindow, type Window } from "../editor/window.ts";
import { setFrameSize } from "../editor/window-tree.ts";
import { Layout } from "./layout.ts";
import { updateWindow } from "./scrolling.ts";

const echoHeightLimit = defvar(
  "max-mini-window-height",
  new Float(0.25),
  "The echo area's greatest height, in rows or as a part of the frame.",
);
const echoResizes = defvar(
  "resize-mini-windows",
  intern("grow-only"),
  "Non-nil fits the echo area to its message; `grow-only' shrinks it only when empty.",
);
const echoTruncates = defvar(
  "message-truncate-lines",
  null,
  "Non-nil cuts long messages instead of wrapping them.",
);
const inhibitRedisplay = defvar("inhibit-redisplay", null, "Non-nil makes `redisplay' do nothing.");
const noninteractive = variable("noninteractive");
const beforeRedisplay = variable("pre-redisplay-function");

/** The state of the windows at the last redisplay. */
export const lastRedisplay = {
  selected: frame.selected,
  windows: new Map<
    Window,
    { buffer: Buffer | null; width: number; height: number; body: [number, number] }
  >(),
};

const outerWindow = variable("mode-line--outer-window");

/** Runs `body` with a window selected for the time being. */
export function withWindow<T>(window: Window, body: () => T): T {
  const selected = frame.selected;
  return withBuffer(currentBuffer(), () => {
    if (!outerWindow.isSet) outerWindow.bind(selected);
    selectWindow(window, false);
    return protect(body, () => void (selected.live && selectWindow(selected, false)));
  });
}

/** Runs `body` while the minibuffer's window holds the current message. */
export function withEchoArea<T>(body: (layout: Layout) => T): T {
  const window = frame.minibuffer, buffer = window.buffer!;
  return Layout.of(window, (layout) => {
    if (echoArea.message === null || buffer.end > 1) return body(layout);
    insert(echoArea.message, Edit.Quiet);
    layout.settings.truncate = echoTruncates.isSet;
    const [top] = layout.above(layout.rowAt(buffer.end), echoResizes.isSet ? window.height - 1 : Infinity);
    window.setStart(top.start, false);
    return protect(() => body(layout), () => void deleteRange(1, buffer.end, Edit.Quiet));
  });
}

/** Makes the echo area as high as its message, of which it shows the end if that is too long. */
function fitEchoArea(): void {
  const limit = echoHeightLimit.value, old = frame.minibuffer.height;
  const most = Math.max(
    1,
    Math.trunc(limit instanceof Float ? limit.value * frame.height : countIn(limit)),
  );
  const needed = withEchoArea((layout) => layout.rows(1, most).length);
  const keepsSize = !echoResizes.isSet ||
    (echoResizes.value !== t && needed < old && echoArea.message !== null);
  if (needed !== old && !keepsSize) setFrameSize(frame.width, frame.height, needed);
}

messageListeners.push(() => {
  if (!noninteractive.isSet && !inhibitRedisplay.isSet) fitEchoArea();
});

const changeHooks = {
  buffer: defvar("window-buffer-change-functions", null, "Functions told that windows show other buffers."),
  size: defvar("window-size-change-functions", null, "Functions told that windows changed size."),
  selection: defvar("window-selection-change-functions", null, "Functions told of a new selected window."),
  state: defvar("window-state-change-functions", null, "Functions told of any change of windows."),
  configuration: defvar("window-configuration-change-hook", null, "Hook run after the layout changed."),
};
const stateFlag = defvar(
  "window--state-changed",
  null,
  "Non-nil has the next redisplay run the hooks for a change of state.",
);
const stateHook = defvar("window-state-change-hook", null, "Hook run after any change of windows.");

/** Runs the hooks for what changed since the last redisplay: local ones by window, global ones once. */
function announceChanges(): void {
  const { windows: before, selected } = lastRedisplay, windows = frame.root.leaves();
  const deleted = [...before].some(([window, old]) => old.buffer !== null && !window.live);
  const rebuffered = windows.filter((window) => before.get(window)?.buffer !== window.buffer);
  const resized = windows.filter((window) => {
    const old = before.get(window);
    return rebuffered.includes(window) || old!.width !== window.width || old!.height !== window.height ||
      old!.body[0] !== window.bodyWidth || old!.body[1] !== window.bodyHeight;
  });
  const reselected = windows.filter((window) => (window === selected) !== (window === frame.selected));
  const flagged = stateFlag.isSet;
  stateFlag.value = null;
  const changed = [...new Set([...resized, ...reselected])];
  const announce = (hook: Variable, affected: Window[], global: boolean): void => {
    const functions = (value: Value | undefined): Value[] =>
      (value instanceof Cons && !isFunction(value) ? listToArray(value) : [value ?? t]).filter((f) =>
        f !== t
      );
    const takesArgument = hook !== changeHooks.configuration;
    for (const window of affected) {
      if (!window.live || !isLocal(hook.symbol, window.buffer)) continue;
      for (const local of functions(hook.valueIn(window.buffer!))) {
        if (takesArgument) withBuffer(window.buffer!, () => funcall(local, window));
        else withWindow(window, () => funcall(local));
      }
    }
    if (!global && affected.length === 0) return;
    for (const each of functions(defaultValue(hook.symbol))) funcall(each, ...(takesArgument ? [frame] : []));
  };
  announce(changeHooks.buffer, rebuffered, deleted);
  announce(changeHooks.size, resized, false);
  announce(changeHooks.selection, reselected, false);
  announce(changeHooks.state, changed, deleted || flagged);
  announce(changeHooks.configuration, resized, deleted);
  if (deleted || flagged || changed.length > 0) runHook(stateHook.symbol);
  lastRedisplay.selected = frame.selected;
  lastRedisplay.windows = new Map(
    [...frame.root.subtree(), frame.minibuffer].map((window) => {
      const { buffer, width, height, bodyWidth, bodyHeight } = window;
      return [window, { buffer, width, height, body: [bodyWidth, bodyHeight] }];
    }),
  );
}

/** Updates every window's view, and runs the hooks for changes. */
export function redisplay(): void {
  if (inhibitRedisplay.isSet) return;
  withBinding(inhibitRedisplay.symbol, t, () => {
    fitEchoArea();
    announceChanges();
    conditionCase(intern("error"), () => funcall(beforeRedisplay.value, t), () => null);
    for (const window of frame.root.leaves()) if (window.live) Layout.of(window, updateWindow);
  });
}
