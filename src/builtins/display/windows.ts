/** The primitives of windows and of the frame. `lisp/display/` builds the rest on them. */
import { bufferArg } from "../../editor/buffer.ts";
import { killListeners, otherBuffer } from "../../editor/buffer-list.ts";
import { frame, selectWindow, showFallback, Window, windowArg } from "../../editor/window.ts";
import { WindowConfiguration } from "../../editor/window-configuration.ts";
import * as tree from "../../editor/window-tree.ts";
import { CharTable } from "../../runtime/char-table.ts";
import { defun } from "../../runtime/define.ts";
import { arg, instance, nullable, optional, type Parameter } from "../../runtime/parameters.ts";
import { error, wrongType } from "../../runtime/signals.ts";
import { intern } from "../../runtime/symbols.ts";
import { Float, list, listFrom, type Value } from "../../runtime/values.ts";

const { any, valid, live, required } = windowArg;
const configurationArg = instance(WindowConfiguration, "window-configuration-p");

defun(
  "windowp",
  [arg.any],
  "Return t if OBJECT is a window, even a deleted one.",
  (object) => object instanceof Window,
);
defun(
  "window-live-p",
  [arg.any],
  "Return t if OBJECT is a window that shows a buffer.",
  (object) => object instanceof Window && object.live,
);
defun(
  "window-valid-p",
  [arg.any],
  "Return t if OBJECT is a window that shows a buffer or holds others.",
  (object) => object instanceof Window && object.valid,
);
defun("selected-window", [], "Return the window in which commands act.", () => frame.selected);
defun("selected-frame", [], "Return the one frame.", () => frame);
defun("frame-terminal", [windowArg.frame], "Return the terminal of FRAME.", (frame) => frame.terminal);
defun(
  "minibuffer-window",
  [windowArg.frame],
  "Return the window of FRAME's echo area.",
  (frame) => frame.minibuffer,
);
defun(
  "frame-root-window",
  [windowArg.frameOrWindow],
  "Return the window that holds all others but the echo area's.",
  (_frameOrWindow) => frame.root,
);
defun(
  "select-window",
  [required, arg.flag],
  "Select WINDOW and make its buffer current; unless NORECORD, both become the most recent.",
  (window, norecord) => {
    selectWindow(window, !norecord);
    return window;
  },
);

defun("window-buffer", [any], "Return the buffer that WINDOW shows, or nil.", (window) => window.buffer);
defun(
  "window-parent",
  [valid],
  "Return the window that holds WINDOW and its siblings.",
  (window) => window.parent,
);
defun("window-point", [live], "Return the position of point in WINDOW.", (window) => window.point);
defun("window-start", [live], "Return the position at which WINDOW's text starts.", (window) => window.start);
defun(
  "window-hscroll",
  [live],
  "Return how many columns WINDOW is scrolled to the left.",
  (window) => window.hscroll,
);
defun(
  "window-use-time",
  [live],
  "Return a number that is greater the more recently WINDOW was selected.",
  (window) => window.useTime,
);
defun(
  "window-left-column",
  [valid],
  "Return the frame column at which WINDOW starts.",
  (window) => window.left,
);
defun("window-top-line", [valid], "Return the frame row at which WINDOW starts.", (window) => window.top);
defun(
  "window-total-width",
  [valid, arg.option],
  "Return WINDOW's columns, with its margins and divider.",
  (window, _round) => window.width,
);
defun(
  "window-total-height",
  [valid, arg.option],
  "Return WINDOW's rows, with its mode, header and tab lines.",
  (window, _round) => window.height,
);
defun(
  "window-body-width",
  [live, arg.option],
  "Return the columns of WINDOW's text area.",
  (window, _pixelwise) => window.bodyWidth,
);
defun(
  "window-body-height",
  [live, arg.option],
  "Return the rows of WINDOW's text area.",
  (window, _pixelwise) => window.bodyHeight,
);
for (const line of ["mode-line", "header-line", "tab-line"] as const) {
  defun(
    `window-${line}-height`,
    [live],
    "Return 1 if WINDOW has that line, else 0.",
    (window) => window.lineHeight(line),
  );
}

defun("set-window-point", [live, arg.any], "Move WINDOW's point to POS, and return POS.", (window, pos) => {
  window.point = bufferArg.position.check(pos);
  return pos;
});
defun(
  "set-window-start",
  [live, arg.any, arg.flag],
  "Start WINDOW's text at POS; with NOFORCE, only if point stays in view.",
  (window, pos, noforce) => {
    window.setStart(bufferArg.position.check(pos), !noforce);
    return pos;
  },
);
defun(
  "set-window-hscroll",
  [live, arg.fixnum],
  "Scroll WINDOW to NCOL columns from the left edge.",
  (window, ncol) => {
    window.hscrollHeldAt = window.point;
    return window.hscroll = Math.max(0, ncol);
  },
);

/** The fields of a window that Lisp reads and sets through `window--field`, with their types. */
const FIELDS = {
  parameters: arg.any,
  dedicated: arg.any,
  combinationLimit: arg.any,
  cursorType: arg.any,
  previousBuffers: arg.any,
  nextBuffers: arg.any,
  displayTable: nullable(instance(CharTable, "char-table-p")),
  leftMargin: arg.natural,
  rightMargin: arg.natural,
  minHscroll: arg.natural,
} satisfies { [Field in keyof Window]?: Parameter<Window[Field]> };

function fieldNamed(name: Value): keyof typeof FIELDS {
  const field = arg.symbol.check(name).name.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
  return Object.hasOwn(FIELDS, field) ? field as keyof typeof FIELDS : wrongType("window-field-p", name);
}

defun(
  "window--field",
  [any, arg.any],
  "Return the field NAME of WINDOW.",
  (window, name) => window[fieldNamed(name)],
);
defun(
  "window--set-field",
  [any, arg.any, arg.any],
  "Set the field NAME of WINDOW to VALUE, and return that.",
  (window, name, value) => {
    const field = fieldNamed(name);
    Object.assign(window, { [field]: FIELDS[field].check(value) });
    return value;
  },
);
defun(
  "window--children",
  [valid],
  "Return the windows that WINDOW holds, in order.",
  (window) => listFrom(window.children),
);
defun(
  "window--side-by-side-p",
  [valid],
  "Return t if WINDOW's children are side by side.",
  (window) => window.horizontal,
);
defun(
  "window--leaves",
  [valid],
  "Return the live windows that WINDOW is or holds, in order.",
  (window) => listFrom(window.leaves()),
);
defun(
  "window-normal-size",
  [valid, arg.flag],
  "Return WINDOW's part of its parent's height, or width if HORIZONTAL.",
  (window, horizontal) => new Float(window.parent?.horizontal === horizontal ? window.share : 1),
);
defun(
  "window-bump-use-time",
  [live],
  "Make WINDOW the most recently used after the selected one.",
  (window) => {
    if (
      window === frame.selected || frame.root.leaves().some((other) => other.useTime > frame.selected.useTime)
    ) return null;
    window.markUsed();
    frame.selected.markUsed();
    return window.useTime;
  },
);
defun(
  "window--show",
  [live, bufferArg.buffer, arg.flag],
  "Show BUFFER in WINDOW, with the buffer's margins unless KEEP-MARGINS.",
  (window, buffer, keepMargins) => {
    if (!buffer.live) error("Attempt to display deleted buffer");
    window.show(buffer, keepMargins);
  },
);

defun(
  "window-min-size",
  [valid, arg.flag, arg.option, arg.option],
  "Return the least height of WINDOW, or width if HORIZONTAL; IGNORE lifts limits.",
  (window, horizontal, ignore, _pixelwise) => tree.minSize(window, horizontal, ignore),
);
defun(
  "window-size-fixed-p",
  [valid, arg.flag, arg.option],
  "Return t if WINDOW's height, or width if HORIZONTAL, must not change.",
  (window, horizontal, ignore) => tree.isFixed(window, horizontal, ignore),
);
defun(
  "window--leeway",
  [valid, arg.fixnum, arg.flag, arg.option],
  "Return as much of DELTA as WINDOW's size can change by.",
  (window, delta, horizontal, ignore) => tree.resizable(window, delta, horizontal, ignore),
);
defun(
  "window--resize",
  [valid, arg.fixnum, arg.flag, arg.option],
  "Change WINDOW's size by as much of DELTA as is possible.",
  (
    window,
    delta,
    horizontal,
    ignore,
  ) => (tree.resize(window, tree.resizable(window, delta, horizontal, ignore), horizontal, ignore), true),
);
defun(
  "window--move-edge",
  [valid, arg.fixnum, arg.flag],
  "Move WINDOW's far edge by up to DELTA, and return how far; nil if it has no neighbour there.",
  (window, delta, horizontal) => tree.moveTrailingEdge(window, delta, horizontal),
);
defun(
  "window--balance",
  [valid],
  "Give the siblings inside WINDOW equal sizes.",
  (window) => (tree.balance(window), true),
);
defun(
  "window--split",
  [valid, optional(arg.fixnum), arg.flag, arg.flag],
  "Return a new window beside WINDOW, or nil for lack of room.",
  (window, size, horizontal, before) => tree.split(window, size, horizontal, before),
);
defun(
  "window--delete",
  [valid],
  "Delete WINDOW, unless it is the root.",
  (window) => void (window.parent && tree.remove(window)),
);
defun(
  "window--keep-only",
  [valid, valid],
  "Make WINDOW take the place of its ancestor ROOT.",
  (window, root) => tree.keepOnly(window, root),
);
defun("frame--size", [], "Return the frame's columns and rows.", () => list(frame.width, frame.height));
defun(
  "frame--resize",
  [arg.integer, arg.integer, optional(arg.fixnum)],
  "Give the frame COLUMNS and ROWS, of which the echo area takes ECHO-ROWS.",
  (columns, rows, echoRows) => tree.setFrameSize(Number(columns), Number(rows), echoRows ?? undefined),
);

defun(
  "window-configuration-p",
  [arg.any],
  "Return t if OBJECT is a window configuration.",
  (object) => object instanceof WindowConfiguration,
);
defun(
  "current-window-configuration",
  [windowArg.frame],
  "Return a record of FRAME's windows and what they show.",
  (_frame) => new WindowConfiguration(),
);
defun(
  "set-window-configuration",
  [configurationArg, arg.option, arg.option],
  "Restore the windows of CONFIGURATION, and return t.",
  (configuration, _dontSetFrame, _dontSetMiniwindow) => {
    configuration.restore();
    return true;
  },
);
defun(
  "window-configuration-equal-p",
  [configurationArg, configurationArg],
  "Return t if X and Y have the same layout and buffers.",
  (x, y) => x.sameLayout(y),
);

killListeners.push((buffer) => {
  if (frame.root.shows(buffer)) intern("replace-buffer-in-windows").call(buffer);
  if (!frame.root.shows(buffer) && frame.minibuffer.buffer !== buffer) return;
  for (const window of [...frame.root.leaves(), frame.minibuffer]) {
    if (window.buffer === buffer) showFallback(window, otherBuffer(buffer));
  }
});
