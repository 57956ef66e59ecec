/** What may break in on evaluation: a quit, and the debugger. Only the evaluator looks, not compiled code. */
import { scoped } from "./bindings.ts";
import { defvar } from "./define.ts";
import { funcall } from "./functions.ts";
import { signal } from "./signals.ts";
import { intern } from "./symbols.ts";
import { t, type Value } from "./values.ts";

export const interruptions = {
  /** Set when one may be due before the next form. */
  pending: false,
  /** The frames, by their base, that enter the debugger when they return. */
  exitFrames: new Set<number>(),
};

function alert(value: Value): Value {
  interruptions.pending ||= value !== null;
  return value;
}

const quitFlag = defvar("quit-flag", null, "Non-nil quits, as soon as `inhibit-quit' allows.", {
  check: alert,
});
const inhibitQuit = defvar("inhibit-quit", null, "Non-nil puts off quitting.");
export const debugOnNextCall = defvar(
  "debug-on-next-call",
  null,
  "Non-nil enters the debugger around the next form.",
  {
    check: alert,
  },
);
export const debuggerFunction = defvar(
  "debugger",
  intern("debug"),
  "The function that is called to enter the debugger.",
);
export const inhibitDebugger = defvar(
  "inhibit-debugger",
  null,
  "Non-nil keeps signals from entering the debugger.",
);

export function enterDebugger(...args: Value[]): Value {
  return scoped(() => {
    inhibitDebugger.bind(t);
    return funcall(debuggerFunction.value, ...args);
  });
}

/** Tells the debugger of a value that is being returned, and returns the one that it wants instead. */
export function debugExit(value: Value): Value {
  return enterDebugger(intern("exit"), value);
}

/** Acts on what is pending; says whether the debugger wants to see the value of the next form. */
export function interrupt(): boolean {
  interruptions.pending = quitFlag.isSet;
  if (quitFlag.isSet && !inhibitQuit.isSet) {
    quitFlag.value = null;
    signal("quit");
  }
  if (!debugOnNextCall.isSet) return false;
  debugOnNextCall.value = null;
  enterDebugger(t);
  return true;
}
