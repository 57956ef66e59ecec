/**
 * The Lisp call stack, for backtraces and `max-lisp-eval-depth`.
 *
 * Compiled functions write their frame on entry and reset `top` on return. A non-local exit leaves `top`
 * too high, so whatever stops one resets it.
 */
import type { Value } from "./values.ts";

/** A frame is the function, a count, and that many arguments or (count -1) an array of them. Those left out are undefined. */
export const FRAME_SIZE = 6;
export const INLINE_ARGUMENTS = FRAME_SIZE - 2;

export const frameSlots: Value[] = Array.from({ length: 256 * FRAME_SIZE }, () => null);

export const stack = {
  top: 0,
  /** The `top` from which entering a function takes the slow path. */
  limit: 0,
};

export interface Frame {
  readonly callee: Value;
  readonly args: Value[];
}

/** The active calls, innermost first. */
export function currentFrames(): Frame[] {
  const frames: Frame[] = [];
  for (let base = stack.top - FRAME_SIZE; base >= 0; base -= FRAME_SIZE) {
    const count = frameSlots[base + 1] as number;
    const args = count < 0 ? frameSlots[base + 2] as Value[] : frameSlots.slice(base + 2, base + 2 + count);
    frames.push({ callee: frameSlots[base]!, args: args.filter((value) => value !== undefined) });
  }
  return frames;
}
