/** Hooks. */
import { defun } from "../../runtime/define.ts";
import { equal } from "../../runtime/equality.ts";
import { apply, lambdaSymbol } from "../../runtime/functions.ts";
import { runHook, someHookFunction } from "../../runtime/hooks.ts";
import { listToArray, memq } from "../../runtime/lists.ts";
import { arg, rest } from "../../runtime/parameters.ts";
import { getProperty, intern, putProperty } from "../../runtime/symbols.ts";
import { Cons, isList, isNumber, list, listFrom, Sym, t, type Value } from "../../runtime/values.ts";
import {
  defaultValue,
  findValue,
  isLocal,
  killLocal,
  makeLocal,
  resolveVariable,
  setDefault,
  setValue,
} from "../../runtime/variables.ts";

defun("run-hooks", [rest(arg.symbol)], "Call the functions of each of HOOKS.", (hooks) => {
  for (const hook of hooks) runHook(hook);
});

defun(
  "run-hook-with-args",
  [arg.symbol, arg.rest],
  "Call the functions of HOOK with ARGS.",
  (hook, args) => void someHookFunction(hook, (hookFunction) => (apply(hookFunction, args), false)),
);

function firstResult(hook: Sym, call: (hookFunction: Value) => Value): Value {
  let result: Value = null;
  someHookFunction(hook, (hookFunction) => (result = call(hookFunction)) !== null);
  return result;
}

defun(
  "run-hook-with-args-until-success",
  [arg.symbol, arg.rest],
  "Return the first non-nil result of HOOK on ARGS.",
  (hook, args) => firstResult(hook, (hookFunction) => apply(hookFunction, args)),
);

defun(
  "run-hook-with-args-until-failure",
  [arg.symbol, arg.rest],
  "Run HOOK on ARGS until a function returns nil.",
  (hook, args) => !someHookFunction(hook, (hookFunction) => apply(hookFunction, args) === null),
);

defun(
  "run-hook-wrapped",
  [arg.symbol, arg.any, arg.rest],
  "Call WRAP-FUNCTION on each function of HOOK and ARGS, until it returns non-nil.",
  (hook, wrapFunction, args) =>
    firstResult(hook, (hookFunction) => apply(wrapFunction, [hookFunction, ...args])),
);

/** The depths of hook functions are kept in a variable, so that they can be local as the hook is. */
const depthVariables = new WeakMap<Sym, Sym>();

/** One value of a hook, local or default, and the depths that go with it. */
class HookValue {
  readonly functions: Value[];
  readonly depths: Cons[];

  constructor(readonly hook: Sym, readonly local: boolean) {
    const value = this.#read(hook);
    this.functions = isList(value) && value?.car !== lambdaSymbol ? listToArray(value) : [value];
    const variable = depthVariables.get(hook);
    this.depths = variable === undefined ? [] : listToArray(this.#read(variable)) as Cons[];
  }

  #read(variable: Sym): Value {
    return (this.local ? findValue(variable) : defaultValue(variable)) ?? null;
  }

  depthOf(hookFunction: Value): number {
    return arg.real.check(this.depths.find((entry) => entry.car === hookFunction)?.cdr ?? 0);
  }

  setDepth(hookFunction: Value, depth: Value): void {
    const others = this.depths.filter((entry) => entry.car !== hookFunction);
    if (depth === 0 && others.length === this.depths.length) return;
    this.depths.splice(0, Infinity, ...others, new Cons(hookFunction, depth));
    const variable = depthVariables.get(this.hook) ?? new Sym("depths");
    depthVariables.set(this.hook, variable);
    if (this.local) makeLocal(variable);
    (this.local ? setValue : setDefault)(variable, listFrom(this.depths));
  }

  store(): void {
    (this.local ? setValue : setDefault)(this.hook, listFrom(this.functions));
  }
}

function prepare(hook: Sym): void {
  if (defaultValue(hook) === undefined) setDefault(hook, null);
  if (findValue(hook) === undefined) setValue(hook, null);
}

/** A hook that was made local by hand, without the element t, stands for itself alone. */
function ignoresDefault(hook: Sym): boolean {
  const value = findValue(hook) ?? null;
  return isLocal(hook) && !(value instanceof Cons && memq(t, value) !== null);
}

/** A change of major mode keeps the local functions that have this property, if the hook says that it has some. */
function notePermanence(hook: Sym, hookFunction: Value): void {
  const mark = intern("permanent-local-hook"), permanent = intern("permanent-local");
  if (!(hookFunction instanceof Sym) || getProperty(hookFunction, mark) === null) return;
  if (getProperty(hook, permanent) === null) putProperty(hook, permanent, mark);
}

defun(
  "add-hook",
  [arg.symbol, arg.any, arg.option, arg.flag],
  "Add FUNCTION to HOOK, in order of DEPTH.",
  (hook, function_, depth, local) => {
    prepare(hook);
    if (local && !isLocal(hook) && !resolveVariable(hook).redirect?.automatic) {
      makeLocal(hook);
      setValue(hook, list(t));
    }
    const value = new HookValue(hook, local || ignoresDefault(hook));
    if (!value.functions.some((present) => equal(present, function_))) {
      value.setDepth(function_, isNumber(depth) ? depth : depth === null ? 0 : 90);
      if (value.depthOf(function_) > 0) value.functions.push(function_);
      else value.functions.unshift(function_);
      value.functions.sort((a, b) => value.depthOf(a) - value.depthOf(b));
    }
    if (value.local) notePermanence(hook, function_);
    value.store();
    return value.local ? findValue(hook) : defaultValue(hook);
  },
);

defun(
  "remove-hook",
  [arg.symbol, arg.any, arg.flag],
  "Remove FUNCTION from HOOK.",
  (hook, function_, local) => {
    prepare(hook);
    if (local && !isLocal(hook)) return null;
    const value = new HookValue(hook, local || ignoresDefault(hook));
    const isRemoved = (present: Value): boolean => equal(present, function_);
    for (let index; (index = value.functions.findIndex(isRemoved)) >= 0;) {
      value.setDepth(value.functions.splice(index, 1)[0]!, 0);
    }
    if (value.local && value.functions.length === 1 && value.functions[0] === t) return killLocal(hook), hook;
    value.store();
    return listFrom(value.functions);
  },
);
