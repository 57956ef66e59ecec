/** `max-lisp-eval-depth`, which here counts only calls of Lisp functions. */
import { defvar } from "./define.ts";
import { FRAME_SIZE, frameSlots, stack } from "./frames.ts";
import { arg } from "./parameters.ts";
import { signal } from "./signals.ts";
import type { Value } from "./values.ts";

const maxDepth = defvar("max-lisp-eval-depth", 1600, "How deeply Lisp functions may call each other.", {
  check: (value) => (stack.limit = 0, arg.integer.check(value)),
});
const depthReserve = defvar("lisp-eval-depth-reserve", 200, "The extra depth that error handlers may use.", {
  check: "integer",
});
let reserveInUse = 0;

/** The slow path of entering a function: makes room for its frame, or refuses the depth. */
export function growStack(): void {
  const allowed = (Math.max(Number(maxDepth.value), 100) + reserveInUse) * FRAME_SIZE;
  if (stack.top >= allowed) {
    const former = reserveInUse;
    reserveInUse = Number(depthReserve.value);
    try {
      signal("excessive-lisp-nesting", stack.top / FRAME_SIZE + 1);
    } finally {
      reserveInUse = former;
      stack.limit = 0;
    }
  }
  while (frameSlots.length < 2 * (stack.top + FRAME_SIZE)) frameSlots.push(null);
  stack.limit = Math.min(allowed, frameSlots.length - FRAME_SIZE);
}

/** Returns the `stack.top` to restore when the call returns. */
export function pushFrame(callee: Value, args: Value[]): number {
  const base = stack.top;
  if (base >= stack.limit) growStack();
  stack.top = base + FRAME_SIZE;
  frameSlots[base] = callee;
  frameSlots[base + 1] = -1;
  frameSlots[base + 2] = args;
  return base;
}
