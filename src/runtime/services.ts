import type { TopLevelForm } from "./top-level-form.ts";
import type { Closure } from "./functions.ts";
import type { Cons, DeferredSource, NativeFunction, Sym, Value } from "./values.ts";

/** What the low layers of the runtime need from higher ones, which fill this in as they load. */
export interface Services {
  /** The code that a call through `symbol` runs. */
  link(symbol: Sym): NativeFunction;
  compile(closure: Closure): NativeFunction | null;
  /** Calls a closure without compiling it. */
  interpret(closure: Closure, args: Value[]): Value;
  /** Evaluates forms without compiling them. */
  evaluate(forms: Value[], environment: Value, topLevel: TopLevelForm): Value;
  closureSlots(closure: Closure): Value[];
  /** Loads the file that an `(autoload ...)` definition of `symbol` names. */
  autoload(definition: Cons, symbol: Sym): void;
  /** Loads part of the bundled library, unless it is loaded already. */
  preload(source: DeferredSource): void;
  /** Pushes an unwinder that restores the match data. */
  saveMatchData(): void;
  /** Shows a message as `message` does. */
  message(text: string): void;
  /** Runs variable watchers. */
  notifyWatchers(symbol: Sym, value: Value, operation: string, where: Value): void;
}

export const services = {} as Services;
