/** Decides when code is worth compiling, and keeps what it was compiled to. */
import type { Signature } from "./lambda.ts";
import { Cons, type Value } from "./values.ts";

/** Compiling takes about as long as this many turns of a loop do without it. */
export const HOT = 160;
/** A call counts for as much as this many turns. */
export const HEAT_OF_A_CALL = 4;

export const compilation = {
  /** Bumped when compiled code may rest on something that is no longer so. */
  epoch: 0,
  /** Whether only the bundled library is compiled, and what recurses too deeply for the evaluator. */
  sparesPrograms: false,
};

/** Ties compiled code to the entries of an environment, and to the closure that it runs for. */
export type Instantiate<T> = (entries: Value[], self: Value) => T;

/** A function or a loop, in whatever environments it runs. */
export class HotSpot {
  /** How much it has run without being compiled. */
  heat = 0;
  /** A function's, once it has been called. */
  signature: Signature | null = null;
  #compiled: { epoch: number; names: Value[]; instantiate: Instantiate<unknown> } | null = null;

  /**
   * The code for an environment with these `entries`; `compile` runs unless earlier code fits. Null if the
   * code is too large or too deep for V8, in which case the spot cools down for a long time.
   */
  code<T>(entries: Value[], self: Value, compile: () => Instantiate<T>): T | null {
    const names = entries.map((entry) => entry instanceof Cons ? entry.car : null);
    const known = this.#compiled;
    const fits = known?.epoch === compilation.epoch && known.names.length === names.length &&
      names.every((name, index) => name === known.names[index]);
    if (!fits && this.heat < 0) return null;
    try {
      if (!fits) this.#compiled = { instantiate: compile(), epoch: compilation.epoch, names };
    } catch (failure) {
      if (
        !(failure instanceof RangeError ||
          (failure instanceof SyntaxError && /too many/i.test(failure.message)))
      ) throw failure;
      this.heat = -1000 * HOT;
      return null;
    }
    return this.#compiled!.instantiate(entries, self) as T;
  }
}
