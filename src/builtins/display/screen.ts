/** The built-ins that need the layout: motion by rows, screen positions, scrolling and the mode line. */
import { columnOfPoint, measureText, placeOf, targetAt } from "../../display/geometry.ts";
import { Layout, moveVertically } from "../../display/layout.ts";
import { formatModeLine } from "../../display/mode-line.ts";
import { lastRedisplay, redisplay, withWindow } from "../../display/redisplay.ts";
import { frameRows } from "../../display/screen.ts";
import { recenter, scroll, windowEnd } from "../../display/scrolling.ts";
import { bufferArg, currentBuffer } from "../../editor/buffer.ts";
import { echoArea } from "../../editor/echo-area.ts";
import { withBuffer } from "../../editor/excursions.ts";
import { frame, windowArg } from "../../editor/window.ts";
import { standardOutput } from "../../host/streams.ts";
import { defun } from "../../runtime/define.ts";
import { arg, optional } from "../../runtime/parameters.ts";
import { Cons, list, listFrom } from "../../runtime/values.ts";

const { live } = windowArg;

defun(
  "vertical-motion",
  [arg.any, live, arg.option],
  "Move point LINES screen rows down, or to a column there if LINES is (COLUMN . ROWS); return the rows moved.",
  (lines, window, _curCol) => {
    const column = lines instanceof Cons ? Math.round(arg.real.check(lines.car)) : null;
    return moveVertically(window, arg.fixnum.check(lines instanceof Cons ? lines.cdr : lines), column);
  },
);
defun(
  "window-end",
  [live, arg.flag],
  "Return the position after WINDOW's last row, as of the last redisplay unless UPDATE.",
  (window, update) => windowEnd(window, update),
);
defun(
  "window--place",
  [live, bufferArg.position],
  "Return the column and row at which WINDOW's text area shows POSITION, or nil.",
  (window, position) => Layout.of(window, (layout) => placeOf(layout, position)),
);
defun(
  "window--target",
  [live, arg.fixnum, arg.fixnum],
  "Return (POSITION STRING (COLUMN . ROW) DX DY) for the cell at X and Y of WINDOW's text area.",
  (window, x, y) => Layout.of(window, (layout) => targetAt(layout, x, y)),
);
defun(
  "window--row-widths",
  [live],
  "Return how many columns each of the rows that WINDOW shows takes.",
  (window) => Layout.of(window, (layout) => listFrom(layout.rows().map((row) => row.width))),
);
defun(
  "window--measure",
  [live, bufferArg.position, bufferArg.position, optional(arg.natural), optional(arg.natural)],
  "Return the (COLUMNS . ROWS) that the current buffer takes in WINDOW between FROM and TO.",
  (window, from, to, columns, rows) => measureText(new Layout(window), from, to, columns, rows ?? Infinity),
);
defun(
  "window--column",
  [],
  "Return point's column in its screen row, or nil if it is past the edge.",
  () => columnOfPoint(new Layout(frame.selected)),
);
defun(
  "window--gutter",
  [],
  "Return the columns that line numbers take in the selected window.",
  () => Layout.of(frame.selected, (layout) => layout.settings.gutter),
);
defun(
  "window--recenter",
  [optional(arg.fixnum)],
  "Scroll the selected window so that point is on ROW, or in the middle.",
  (row) => Layout.of(frame.selected, (layout) => recenter(layout, row)),
);
defun(
  "window--scroll",
  [live, optional(arg.fixnum), arg.fixnum],
  "Scroll WINDOW by ROWS, or else by PAGES.",
  (window, rows, pages) => Layout.of(window, (layout) => scroll(layout, rows, pages)),
);

defun(
  "redisplay",
  [arg.option],
  "Bring every window's view up to date, and return t.",
  (_force) => (redisplay(), true),
);
defun(
  "window--last-shown",
  [windowArg.any],
  "Return (BUFFER WIDTH HEIGHT BODY-WIDTH BODY-HEIGHT) of WINDOW at the last redisplay.",
  (window) => {
    const old = lastRedisplay.windows.get(window);
    return old === undefined ? null : list(old.buffer, old.width, old.height, ...old.body);
  },
);
defun(
  "old-selected-window",
  [],
  "Return the window that was selected at the last redisplay.",
  () => lastRedisplay.selected,
);
defun(
  "elbatch-screen-lines",
  [],
  "Redisplay, and return the frame's rows as strings with faces.",
  () => listFrom(frameRows().map((row) => row.text)),
);
defun(
  "mode-line--text",
  [arg.any, live, bufferArg.orCurrent],
  "Return the text of the construct FORMAT for BUFFER in WINDOW.",
  (format, window, buffer) => {
    const shown = buffer.live ? buffer : currentBuffer();
    return withWindow(window, () => withBuffer(shown, () => formatModeLine(format, window, false)));
  },
);
defun(
  "send-string-to-terminal",
  [arg.text, arg.option],
  "Write STRING to standard output as it is.",
  (string, _terminal) => void standardOutput.write(string),
);
defun("current-message", [], "Return the text in the echo area, or nil.", () => echoArea.message);
