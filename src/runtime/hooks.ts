/** Running hooks. */
import { funcall, lambdaSymbol } from "./functions.ts";
import { Cons, type Sym, t, type Value } from "./values.ts";
import { defaultValue, findValue } from "./variables.ts";

function visit(functions: Value, stop: (hookFunction: Value) => boolean, global: () => boolean): boolean {
  if (functions === null) return false;
  if (!(functions instanceof Cons) || functions.car === lambdaSymbol) return stop(functions);
  for (let tail: Value = functions; tail instanceof Cons; tail = tail.cdr) {
    if (tail.car === t ? global() : stop(tail.car)) return true;
  }
  return false;
}

/** Gives a hook's functions, local and global, to `stop` until it returns true; says whether it did. */
export function someHookFunction(hook: Sym, stop: (hookFunction: Value) => boolean): boolean {
  return visit(findValue(hook) ?? null, stop, () => visit(defaultValue(hook) ?? null, stop, () => false));
}

export function runHook(hook: Sym, ...args: Value[]): void {
  if (hook.value !== null) callEach(hook, args);
}

function callEach(hook: Sym, args: Value[]): void {
  someHookFunction(hook, (hookFunction) => (funcall(hookFunction, ...args), false));
}
