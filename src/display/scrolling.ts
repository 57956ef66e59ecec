/** Choosing what part of its buffer a window shows. */
import { defvar, type Variable } from "../runtime/define.ts";
import { runHook } from "../runtime/hooks.ts";
import { arg } from "../runtime/parameters.ts";
import { signal } from "../runtime/signals.ts";
import { Float, t } from "../runtime/values.ts";
import { countIn, type Window } from "../editor/window.ts";
import { Kind } from "./glyphs.ts";
import { findCell, Layout } from "./layout.ts";
import type { Row } from "./rows.ts";

const integer = { check: "integer" } as const;
const perBuffer = { local: "when-set" } as const;

const scrollMargin = defvar("scroll-margin", 0, "Rows kept between point and a window's edges.", integer);
const marginLimit = defvar(
  "maximum-scroll-margin",
  new Float(0.25),
  "The largest part of a window that `scroll-margin' may take.",
);
const conservatively = defvar(
  "scroll-conservatively",
  0,
  "Point this many rows out of view is scrolled just into it; over 100 means always.",
  integer,
);
const scrollStep = defvar("scroll-step", 0, "Rows to try scrolling by when point leaves the view.", integer);
const upAggressively = defvar(
  "scroll-up-aggressively",
  null,
  "How far from the bottom to show a point that went below the window, as a fraction.",
  perBuffer,
);
const downAggressively = defvar(
  "scroll-down-aggressively",
  null,
  "How far from the top to show a point that went above the window, as a fraction.",
  perBuffer,
);
const keepsPlace = defvar(
  "scroll-preserve-screen-position",
  null,
  "Non-nil makes scrolling keep point's place on the screen; t only if it would leave it.",
);
const contextRows = defvar("next-screen-context-lines", 2, "Rows that stay when paging.", integer);
export const autoHscroll: Variable = defvar(
  "auto-hscroll-mode",
  t,
  "Non-nil scrolls sideways to keep point in view; `current-line' only its line.",
);
const hscrollMargin = defvar("hscroll-margin", 5, "Columns kept between point and a cut edge.", integer);
const hscrollStep = defvar("hscroll-step", 0, "How far to scroll sideways; 0 centres point.");
const scrollFunctions = defvar(
  "window-scroll-functions",
  null,
  "Functions called with a window and its new start.",
);

function marginOf(window: Window): number {
  const height = window.bodyHeight, limit = marginLimit.value;
  const most = Math.min((height - 1) >> 1, height * (limit instanceof Float ? limit.value : 0.25));
  return Math.max(0, Math.min(Number(scrollMargin.value), Math.floor(most)));
}

/** Scrolls so that point is on row `y`, or as near as the margins allow; a negative one counts from the end. */
export function recenter(layout: Layout, y: number | null): void {
  const { window, buffer } = layout, height = window.bodyHeight, margin = marginOf(window);
  const wanted = y === null ? height >> 1 : y < 0 ? height + y : y;
  const rowsAbove = Math.max(margin, Math.min(wanted, height - 1 - margin));
  window.setStart(layout.above(layout.rowAt(buffer.clip(window.point)), rowsAbove)[0].start, false);
}

/** The first and the last of a window's rows in which point may rest. */
function restingRows({ window, buffer }: Layout, rows: Row[]): [number, number] {
  const margin = marginOf(window);
  return [rows[0]!.start <= buffer.begv ? 0 : margin, window.bodyHeight - 1 - margin];
}

/** Scrolls by rows, or by `pages` windowfuls if `count` is null, and keeps point in view. */
export function scroll(layout: Layout, count: number | null, pages: number): void {
  const { window, buffer } = layout;
  if (findCell(layout.rows(), window.point) === null) recenter(layout, null);
  const start = buffer.clip(window.start), before = findCell(layout.rows(), window.point);
  const distance = count ?? pages * Math.max(1, window.bodyHeight - Number(contextRows.value));
  let [top, moved] = layout.move(layout.topRow(start), distance);
  // The rows of a string all start at one position, and a window cannot start among them.
  while (distance > 0 && top.start === start && !top.isLast) top = layout.next()!;
  if (distance < 0 && start === buffer.begv) signal("beginning-of-buffer");
  if (distance > 0 && (moved < distance || top.start === buffer.zv)) signal("end-of-buffer");
  window.setStart(top.start, true);
  const rows = layout.rows(), [first, last] = restingRows(layout, rows);
  const y = findCell(rows, window.point)?.y ?? (window.point < top.start ? -1 : Infinity);
  const rowAt = (index: number): Row =>
    rows[Math.min(Math.max(first, Math.min(index, last)), rows.length - 1)]!;
  const strays = y < first || y > last;
  if (before !== null && keepsPlace.isSet && (strays || keepsPlace.value !== t)) {
    window.point = rowAt(before.y).positionAt(before.x);
  } else if (strays) window.point = rowAt(y).start;
}

/** Scrolls just enough for a point that left the view, if the user's settings ask for that. */
function scrollGently(layout: Layout, upward: boolean): boolean {
  const { window, buffer } = layout, height = window.bodyHeight, margin = marginOf(window);
  const step = Number(scrollStep.value), reach = Math.max(Number(conservatively.value), step);
  const fraction = (upward ? downAggressively : upAggressively).value;
  if (reach <= 0 && fraction === null && margin === 0) return false;
  const old = buffer.clip(window.start);
  const inset = margin + (reach > 0 || fraction === null ? 0 : Math.trunc(arg.real.check(fraction) * height));
  recenter(layout, upward ? inset : -1 - Math.min(inset, height - 1));
  if (reach > 100 || (reach <= 0 && fraction !== null)) return true;
  const [from, to] = upward ? [window.start, old] : [old, window.start];
  if (reach <= 0 || findCell(layout.rows(from, reach + 1), to) === null) return false;
  if (step > 0 && conservatively.value === 0) {
    window.setStart(layout.move(layout.topRow(old), upward ? -step : step)[0].start, false);
  }
  return true;
}

function scrollSideways(layout: Layout): void {
  const { window, settings } = layout, { width, hscroll } = settings, point = window.point;
  if (window.hscrollHeldAt !== point) window.hscrollHeldAt = null;
  if (!settings.truncate || !autoHscroll.isSet || window.hscrollHeldAt !== null) return;
  const margin = Number(hscrollMargin.value),
    shown = layout.rowAt(point),
    column = shown.columnOf(point) ?? 0;
  const nearLeft = hscroll > 0 && column - hscroll < margin;
  // Emacs counts the divider's column among those of the text.
  const right = width - 1 + window.dividerWidth;
  if (!nearLeft && !(shown.truncated && column - hscroll > right - Math.max(1, margin))) return;
  const whole = new Layout(window);
  whole.settings.width = Infinity;
  const row = whole.rowAt(point), x = row.columnOf(point) ?? 0, step = hscrollStep.value;
  const columns = Math.trunc(step instanceof Float ? step.value * width : countIn(step)) || 0;
  const atLineEnd = row.glyphAt(x).kind === Kind.Newline;
  const centred = atLineEnd ? width - 3 : (window.bodyWidth >> 1) - settings.gutter;
  const wanted = columns <= 0 ? centred : nearLeft ? margin + columns - 1 : right - margin - columns + 1;
  settings.hscroll = window.hscroll = Math.max(window.minHscroll, x - wanted);
  settings.truncate = new Layout(window).settings.truncate;
}

/** Brings a window's start and point into agreement, as redisplay does, and returns its rows. */
export function updateWindow(layout: Layout): Row[] {
  const { window, buffer } = layout, forced = window.startForced;
  window.point = buffer.clip(window.point);
  scrollSideways(layout);
  const start = buffer.clip(window.start);
  const displaced = start !== window.start ||
    (window.startsLine && start > buffer.begv && buffer.charAt(start - 1) !== 10);
  let rows = layout.rows();
  const [first, last] = restingRows(layout, rows), y = findCell(rows, window.point)?.y ?? -1;
  const endShown = rows.at(-1)!.isLast && window.point === buffer.zv;
  const strays = y < first || (y > last && !endShown);
  if (forced) {
    const target = y < 0 ? Math.max(0, (window.bodyHeight >> 1) - 1) : y < first ? first : last;
    if (strays) window.point = rows[Math.min(target, rows.length - 1)]!.start;
  } else if (strays || displaced) {
    const upward = window.point < start || (y >= 0 && y < first);
    if (displaced || !scrollGently(layout, upward)) recenter(layout, null);
    rows = layout.rows();
  }
  window.setStart(window.start, false);
  if (forced || window.start !== start) runHook(scrollFunctions.symbol, window, window.start);
  window.tailLength = buffer.end - rows.at(-1)!.end;
  return rows;
}

/** `window-end`: as of the last redisplay, unless there was none or `update` is set. */
export function windowEnd(window: Window, update: boolean): number {
  if (!update && window.tailLength !== null) return Math.max(1, window.buffer!.end - window.tailLength);
  return Layout.of(window, (layout) => {
    const end = layout.rows().at(-1)!.end;
    if (window.tailLength !== null) window.tailLength = layout.buffer.end - end;
    return end;
  });
}
