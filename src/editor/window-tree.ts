/** Changing the tree of windows: sizes, splitting and deleting. */
import { defvar } from "../runtime/define.ts";
import { listToArray } from "../runtime/lists.ts";
import { error } from "../runtime/signals.ts";
import { intern } from "../runtime/symbols.ts";
import { t, type Value } from "../runtime/values.ts";
import { frame, selectWindow, Window } from "./window.ts";

const minHeight = defvar("window-min-height", 4, "The least total height to which a window shrinks.");
const minWidth = defvar("window-min-width", 10, "The least total width to which a window shrinks.");
const sizeFixed = defvar("window-size-fixed", null, "Which size of the buffer's windows must not change.", {
  local: "when-set",
});
const combinationResize = defvar(
  "window-combination-resize",
  null,
  "If t, all the siblings of a window make up for a change of its size.",
);
const combinationLimit = defvar(
  "window-combination-limit",
  intern("window-size"),
  "If t, each split makes a new parent window.",
);

/** Which limits on size to disregard: nil none, a window its own, anything else all but the hard ones. */
type Ignore = Value;

function sizeOf(window: Window, horizontal: boolean): number {
  return horizontal ? window.width : window.height;
}

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

function ignores(ignore: Ignore, window: Window): boolean {
  return ignore instanceof Window ? ignore === window : ignore !== null && ignore !== intern("preserved");
}

export function isFixed(window: Window, horizontal: boolean, ignore: Ignore = null): boolean {
  if (window.buffer === null) {
    const fixed = (child: Window): boolean => isFixed(child, horizontal, ignore);
    return window.horizontal === horizontal ? window.children.every(fixed) : window.children.some(fixed);
  }
  if (ignores(ignore, window)) return false;
  const fixed = sizeFixed.valueIn(window.buffer);
  if (fixed !== null && fixed !== intern(horizontal ? "height" : "width")) return true;
  const [buffer, width, height] = listToArray(window.parameter("window-preserved-size"));
  return ignore !== intern("preserved") && buffer === window.buffer &&
    (horizontal ? width === window.bodyWidth : height === window.bodyHeight);
}

export function minSize(window: Window, horizontal: boolean, ignore: Ignore = null): number {
  if (window.buffer === null) {
    const sizes = window.children.map((child) => minSize(child, horizontal, ignore));
    return window.horizontal === horizontal ? sum(sizes) : Math.max(...sizes);
  }
  if (window === frame.minibuffer || ignore === intern("safe")) return horizontal ? 2 : 1;
  if (isFixed(window, horizontal, ignore)) return sizeOf(window, horizontal);
  const hard = horizontal
    ? 2 + window.leftMargin + window.rightMargin
    : 1 + window.height - window.bodyHeight;
  return ignores(ignore, window) ? hard : Math.max(hard, Number((horizontal ? minWidth : minHeight).value));
}

/** Divides `total` among windows by their shares, keeping to their limits as far as it can. Ties go to the `favoured` end. */
function apportion(windows: Window[], total: number, horizontal: boolean, favoured: Edge): number[] {
  const shares = sum(windows.map((window) => window.share));
  const fixed = windows.map((window) => isFixed(window, horizontal));
  const ideal = windows.map((window) => total * window.share / shares);
  let floors = windows.map((window) => minSize(window, horizontal));
  if (sum(floors) > total) floors = windows.map((window) => minSize(window, horizontal, intern("safe")));
  const sizes = floors.map((floor, n) => fixed[n] ? floor : Math.max(floor, Math.floor(ideal[n]!)));
  for (let missing = total - sum(sizes); missing !== 0;) {
    const step = Math.sign(missing);
    const claim = (n: number): number => step * (ideal[n]! - sizes[n]!) - (fixed[n] ? total : 0);
    const able = [...sizes.keys()].filter((n) => step > 0 || sizes[n]! > floors[n]!);
    if (able.length === 0) break;
    const tieBreak = (favoured === "last" ? -step : step) * 1e-9;
    const neediest = able.reduce((best, n) => claim(n) > claim(best) + tieBreak ? n : best);
    sizes[neediest]! += step;
    missing -= step;
  }
  return sizes;
}

/** Changes the total size of windows by `delta`, the first ones first; returns what is left of it. */
function absorb(windows: Window[], delta: number, horizontal: boolean, ignore: Ignore, edge?: Edge): number {
  for (const window of windows) {
    if (delta === 0 || isFixed(window, horizontal, ignore)) continue;
    const size = sizeOf(window, horizontal);
    const change = Math.max(delta, Math.min(0, minSize(window, horizontal, ignore) - size));
    setSize(window, size + change, horizontal, edge);
    delta -= change;
  }
  return delta;
}

/** The end of a combination whose windows take a change of its size; by default all share it. */
type Edge = "first" | "last";

function setSize(window: Window, size: number, horizontal: boolean, edge?: Edge): void {
  const delta = size - sizeOf(window, horizontal), children = window.children;
  if (horizontal) window.width = size;
  else window.height = size;
  if (window.horizontal !== horizontal || children.length === 0) {
    for (const child of children) setSize(child, size, horizontal, edge);
  } else if (edge === undefined) spread(children, size, horizontal);
  else {
    const order = edge === "first" ? children : children.toReversed();
    if (absorb(order, delta, horizontal, null, edge) !== 0) spread(children, size, horizontal);
  }
}

function spread(windows: Window[], total: number, horizontal: boolean, favoured: Edge = "last"): void {
  apportion(windows, total, horizontal, favoured).forEach((size, n) =>
    setSize(windows[n]!, size, horizontal)
  );
}

function placeChildren(window: Window): void {
  let { left, top } = window;
  for (const child of window.children) {
    Object.assign(child, { left, top });
    placeChildren(child);
    if (window.horizontal) left += child.width;
    else top += child.height;
  }
}

/** Takes the present sizes of a window's children for their shares, and lays the frame out. */
function settle(parent: Window): void {
  const total = sizeOf(parent, parent.horizontal);
  for (const child of parent.children) child.share = sizeOf(child, parent.horizontal) / total;
  placeChildren(frame.root);
}

/** The window, or its nearest ancestor, that has siblings along a direction. */
function combinedAncestor(window: Window, horizontal: boolean): Window | null {
  while (window.parent !== null && window.parent.horizontal !== horizontal) window = window.parent;
  return window.parent === null ? null : window;
}

/** A window's siblings: those after it, then those before it, the nearest first. */
function neighbours(window: Window): [after: Window[], before: Window[]] {
  const siblings = window.parent!.children, index = siblings.indexOf(window);
  return [siblings.slice(index + 1), siblings.slice(0, index).reverse()];
}

function slack(windows: Window[], horizontal: boolean, ignore: Ignore): number {
  return sum(
    windows.map((window) => Math.max(0, sizeOf(window, horizontal) - minSize(window, horizontal, ignore))),
  );
}

/** As much of `delta` as a window's size can change by. */
export function resizable(window: Window, delta: number, horizontal: boolean, ignore: Ignore): number {
  const member = combinedAncestor(window, horizontal);
  if (member === null || isFixed(member, horizontal, ignore)) return 0;
  const others = neighbours(member).flat();
  if (delta < 0) {
    const takers = others.some((other) => !isFixed(other, horizontal, ignore));
    return takers ? Math.max(delta, -slack([member], horizontal, ignore)) || 0 : 0;
  }
  const near = slack(others, horizontal, ignore);
  return delta <= near ? delta : near + resizable(member.parent!, delta - near, horizontal, ignore);
}

/** Changes a window's size by a `delta` that is `resizable`. */
export function resize(window: Window, delta: number, horizontal: boolean, ignore: Ignore): void {
  const member = combinedAncestor(window, horizontal);
  if (member === null || delta === 0) return;
  const parent = member.parent!, others = neighbours(member).flat();
  const target = sizeOf(member, horizontal) + delta;
  const before = others.map((other) => sizeOf(other, horizontal));
  const lacking = delta - slack(others, horizontal, ignore);
  if (lacking > 0) resize(parent, lacking, horizontal, ignore);
  others.forEach((other, n) => setSize(other, before[n]!, horizontal));
  setSize(member, target, horizontal);
  const room = sizeOf(parent, horizontal) - target;
  if (combinationResize.value === t || (member !== window && ignore === null)) {
    spread(parent.children.filter((w) => w !== member), room, horizontal);
  } else absorb(others, room - sum(before), horizontal, ignore);
  settle(parent);
}

/** Moves a window's right or bottom edge as far as it can go; returns how far, or null for no such edge. */
export function moveTrailingEdge(window: Window, delta: number, horizontal: boolean): number | null {
  let member = combinedAncestor(window, horizontal);
  while (member !== null && member === member.parent!.children.at(-1)) {
    member = combinedAncestor(member.parent!, horizontal);
  }
  if (member === null) return null;
  const [after, before] = neighbours(member), leading = [member, ...before];
  delta = Math.max(-slack(leading, horizontal, null), Math.min(delta, slack(after, horizontal, null)));
  absorb(after, absorb(leading, delta, horizontal, null, "last") - delta, horizontal, null, "first");
  settle(member.parent!);
  return delta || 0;
}

/** Gives the children of each combination in `window` equal sizes. */
export function balance(window: Window): void {
  if (window.children.length === 0) return;
  for (const child of window.children) child.share = 1;
  spread(window.children, sizeOf(window, window.horizontal), window.horizontal, "first");
  window.children.forEach(balance);
  settle(window);
}

function substitute(old: Window, replacements: Window[]): void {
  const parent = old.parent;
  if (parent === null) frame.root = replacements[0]!;
  else parent.children.splice(parent.children.indexOf(old), 1, ...replacements);
  for (const replacement of replacements) replacement.parent = parent;
}

/** Grows the windows that an explicit size left too small, where there is room. */
function enforceMinimums(horizontal: boolean): void {
  for (const window of frame.root.leaves()) {
    const lacking = minSize(window, horizontal) - sizeOf(window, horizontal);
    if (lacking > 0 && resizable(window, lacking, horizontal, null) === lacking) {
      resize(window, lacking, horizontal, null);
    }
  }
}

/** Makes a live window beside `window`, or returns null for lack of room. `size` is as in `split-window`. */
export function split(
  window: Window,
  size: number | null,
  horizontal: boolean,
  before: boolean,
): Window | null {
  const model = window.live ? window : frame.selected, whole = sizeOf(window, horizontal);
  const joins = window.parent?.horizontal === horizontal && combinationLimit.value !== t &&
    window.parent.combinationLimit === null;
  const shared = joins && combinationResize.value === t;
  const donor = shared ? window.parent! : window, available = sizeOf(donor, horizontal);
  const taken = size !== null
    ? (size < 0 ? -size : whole - size)
    : Math.floor(available / (shared ? donor.children.length + 1 : 2));
  const ignore = size === null ? null : t;
  const least = size === null ? Number((horizontal ? minWidth : minHeight).value) : horizontal ? 2 : 1;
  // The smaller half of an odd size may be one short, which another window then makes up.
  const tolerance = size === null && !shared ? available % 2 : 0;
  // A window that is given its size does without the status lines for which it has no room.
  const spared = size !== null && !horizontal && donor.live
    ? donor.headHeight + donor.lineHeight("mode-line")
    : 0;
  if (taken + tolerance < least || available - taken + spared < minSize(donor, horizontal, ignore)) {
    return null;
  }

  const fresh = new Window(), { left, top, width, height, share } = window;
  if (!joins) {
    const limit = combinationLimit.value === t ? t : null;
    const group = Object.assign(new Window(), { left, top, width, height, share, horizontal });
    substitute(window, [group]);
    Object.assign(group, { children: [window], combinationLimit: limit });
    window.parent = group;
  }
  const parent = window.parent!;
  if (shared) spread(parent.children, available - taken, horizontal);
  else setSize(window, whole - taken, horizontal);
  substitute(window, before ? [fresh, window] : [window, fresh]);
  Object.assign(fresh, { width, height, leftMargin: model.leftMargin, rightMargin: model.rightMargin });
  setSize(fresh, taken, horizontal);
  fresh.show(model.buffer!, true);
  fresh.point = model.point;
  fresh.setStart(model.start, false);
  settle(parent);
  if (size === null) {
    if (!shared) window.share = fresh.share = (window.share + fresh.share) / 2;
    enforceMinimums(horizontal);
  }
  return fresh;
}

export function discard(window: Window): void {
  window.children.forEach(discard);
  window.release();
  window.children = [];
  window.parent = null;
}

/** Selects the most recently used window if the selected one is gone. */
function repairSelection(): void {
  if (frame.selected.live) return;
  selectWindow(frame.root.leaves().reduce((best, w) => w.useTime > best.useTime ? w : best), true);
}

/** Deletes a window other than the root. */
export function remove(window: Window): void {
  const parent = window.parent!, horizontal = parent.horizontal;
  const [after, before] = neighbours(window), freed = sizeOf(window, horizontal);
  substitute(window, []);
  discard(window);
  const heirs = [...before.slice(0, 1), ...after, ...before.slice(1)];
  if (combinationResize.value === t || absorb(heirs, freed, horizontal, null) !== 0) {
    spread(parent.children, sizeOf(parent, horizontal), horizontal);
  }
  settle(parent);
  if (parent.children.length === 1) {
    const only = parent.children.pop()!, outer = parent.parent;
    const merges = !only.live && only.horizontal === outer?.horizontal && only.combinationLimit === null;
    substitute(parent, merges ? only.children.splice(0) : [only]);
    parent.parent = null;
    if (outer !== null) settle(outer);
  }
  repairSelection();
}

/** Makes `window` take the place of its ancestor `root`. */
export function keepOnly(window: Window, root: Window): void {
  if (window === root) return;
  const { left, top, width, height, share } = root;
  substitute(window, []);
  substitute(root, [window]);
  discard(root);
  Object.assign(window, { left, top, share });
  setSize(window, width, true);
  setSize(window, height, false);
  placeChildren(frame.root);
  repairSelection();
}

const MAX_FRAME_SIZE = 10_000;

/** Sets the size of the frame and of its echo area, within what the windows need. */
export function setFrameSize(width: number, height: number, echoHeight = frame.minibuffer.height): void {
  if (Math.max(width, height) > MAX_FRAME_SIZE) {
    error(`A frame has at most ${MAX_FRAME_SIZE} columns and rows`);
  }
  const { root, minibuffer } = frame, rootFloor = minSize(root, false, t);
  const edge = height === frame.height ? "last" : undefined;
  frame.width = minibuffer.width = Math.max(width, minSize(root, true, t));
  frame.height = Math.max(height, rootFloor + 1);
  minibuffer.height = Math.max(1, Math.min(echoHeight, frame.height - rootFloor));
  minibuffer.top = frame.height - minibuffer.height;
  if (root.width !== frame.width) setSize(root, frame.width, true);
  if (root.height !== minibuffer.top) setSize(root, minibuffer.top, false, edge);
  placeChildren(root);
}
