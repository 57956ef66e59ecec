/** Saved states of the tree of windows. */
import { defvar } from "../runtime/define.ts";
import { funcall, isFunction } from "../runtime/functions.ts";
import { listToArray } from "../runtime/lists.ts";
import { intern } from "../runtime/symbols.ts";
import { bool, Cons, LispObject, list, listFrom, t, type Value } from "../runtime/values.ts";
import { type Buffer, currentBuffer, setBuffer } from "./buffer.ts";
import { otherBuffer } from "./buffer-list.ts";
import { Marker } from "./marker.ts";
import { frame, selectWindow, showFallback, type Window } from "./window.ts";
import { discard, remove, setFrameSize } from "./window-tree.ts";

const SAVED_FIELDS = [
  "parent",
  "horizontal",
  "combinationLimit",
  "left",
  "top",
  "width",
  "height",
  "share",
  "hscroll",
  "minHscroll",
  "leftMargin",
  "rightMargin",
  "dedicated",
  "displayTable",
] as const;

const persistentParameters = defvar(
  "window-persistent-parameters",
  listFrom([new Cons(intern("context"), intern("writable")), new Cons(intern("clone-of"), t)]),
  "The window parameters that configurations and states save.",
);

const killedBufferPolicy = defvar(
  "window-restore-killed-buffer-windows",
  null,
  "What becomes of a restored window whose buffer is gone: t keeps it, `delete' deletes it, `dedicated' does if it was, and a function decides.",
);

function isPersistent(entry: Value): boolean {
  return listToArray(persistentParameters.value).some((kept) =>
    kept instanceof Cons && kept.cdr !== null && kept.car === (entry as Cons).car
  );
}

class SavedWindow {
  readonly fields: Partial<Window>;
  readonly children: Window[];
  readonly buffer: Buffer | null;
  readonly start: Marker | null;
  readonly point: Marker | null;
  readonly parameters: Cons[];

  readonly window: Window;

  constructor(window: Window) {
    this.window = window;
    const buffer = this.buffer = window.buffer;
    this.fields = Object.fromEntries(SAVED_FIELDS.map((field) => [field, window[field]]));
    this.children = [...window.children];
    this.start = buffer && Marker.at(buffer, window.start);
    this.point = buffer && Marker.at(buffer, window.point, window.pointMarker.advances);
    this.parameters = (listToArray(window.parameters).filter(isPersistent) as Cons[])
      .map(({ car, cdr }) => new Cons(car, cdr));
  }

  restore(): void {
    const { window, buffer } = this;
    Object.assign(window, this.fields);
    window.children = [...this.children];
    const others = listToArray(window.parameters).filter((entry) => !isPersistent(entry));
    window.parameters = listFrom([...this.parameters.map(({ car, cdr }) => new Cons(car, cdr)), ...others]);
    if (buffer === null) return;
    if (buffer.live) {
      if (window.buffer !== buffer) window.tailLength = null;
      window.buffer = buffer;
      window.setStart(this.start!.position, false);
      window.pointMarker.set(buffer, this.point!.position);
    } else if (!window.live) showFallback(window, otherBuffer(null));
  }
}

export class WindowConfiguration extends LispObject {
  readonly #saved = [...frame.root.subtree(), frame.minibuffer].map((window) => new SavedWindow(window));
  readonly #selected = frame.selected;
  readonly #buffer = currentBuffer();

  get typeName(): string {
    return "window-configuration";
  }

  /** Whether the layouts are the same, whatever the positions in the buffers. */
  sameLayout(other: WindowConfiguration): boolean {
    const describe = (configuration: WindowConfiguration): unknown[] => [
      configuration.#buffer,
      configuration.#saved.findIndex(({ window }) => window === configuration.#selected),
      ...configuration.#saved.flatMap((
        { buffer, fields: f },
      ) => [buffer, f.left, f.top, f.width, f.height, f.leftMargin, f.rightMargin, f.dedicated]),
    ];
    const mine = describe(this), theirs = describe(other);
    return mine.length === theirs.length && mine.every((part, n) => part === theirs[n]);
  }

  /** Restores everything but point in the buffer that was current. */
  restore(): void {
    const kept = new Set(this.#saved.map(({ window }) => window)), buffer = this.#buffer;
    const holder = this.#selected;
    const point = holder.buffer === buffer && buffer !== currentBuffer() ? holder.point : buffer.point;
    for (const window of frame.root.subtree()) {
      window.children = [];
      if (!kept.has(window)) discard(window);
    }
    for (const saved of this.#saved) saved.restore();
    frame.root = this.#saved[0]!.window;
    frame.selected = holder;
    holder.point = holder.buffer === buffer ? point : holder.pointMarker.position;
    selectWindow(holder, true);
    setFrameSize(frame.width, frame.height);
    this.#settleOrphans();
    if (buffer.live) setBuffer(buffer);
  }

  /** Deals with the windows whose buffers were killed. */
  #settleOrphans(): void {
    const policy = killedBufferPolicy.value;
    const orphans = this.#saved.filter(({ buffer }) => buffer !== null && !buffer.live);
    if (isFunction(policy)) {
      const entries = orphans.map(({ window, buffer, start, point, fields }) =>
        list(window, buffer, start!.position, point!.position, fields.dedicated ?? null, bool(window.live))
      );
      funcall(policy, frame, listFrom(entries), intern("configuration"));
    } else if (policy !== t) {
      for (const { window, fields } of orphans) {
        if (window.parent !== null && (policy === intern("delete") || fields.dedicated !== null)) {
          remove(window);
        }
      }
    }
  }
}
