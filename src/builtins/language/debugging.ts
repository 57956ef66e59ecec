/** When a signal enters the debugger, and Lisp's view of the call stack. `lisp/debug/` has the rest. */
import { scoped } from "../../runtime/bindings.ts";
import { defun, defvar } from "../../runtime/define.ts";
import { errorMessageText } from "../../runtime/errors.ts";
import { currentFrames, type Frame, FRAME_SIZE, stack } from "../../runtime/frames.ts";
import { Closure, funcall, indirectFunction } from "../../runtime/functions.ts";
import { enterDebugger, inhibitDebugger, interruptions } from "../../runtime/interruptions.ts";
import { findTail, memq } from "../../runtime/lists.ts";
import { arg } from "../../runtime/parameters.ts";
import { conditionsOf, coversConditions, signalObservers } from "../../runtime/signals.ts";
import { LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { Cons, list, listFrom, t, type Value } from "../../runtime/values.ts";

const debugSymbol = intern("debug");

const debugOnError = defvar(
  "debug-on-error",
  null,
  "The unhandled errors that enter the debugger: t, or a list of conditions.",
);
const debugOnQuit = defvar("debug-on-quit", null, "Non-nil has an unhandled quit enter the debugger.");
const debugOnSignal = defvar("debug-on-signal", null, "Non-nil has handled errors enter the debugger too.");
const ignoredErrors = defvar(
  "debug-ignored-errors",
  listFrom([
    "beginning-of-line",
    "beginning-of-buffer",
    "end-of-line",
    "end-of-buffer",
    "end-of-file",
    "buffer-read-only",
    "file-supersession",
    "mark-inactive",
    "user-error",
  ].map((name) => intern(name))),
  "Conditions, and regexps for messages, of errors that never enter the debugger.",
);
const whenEntered = defvar(
  "internal-when-entered-debugger",
  -1,
  "The value of `num-nonmacro-input-events' when a signal last entered the debugger; none does again until that grows.",
);
const inputEvents = defvar("num-nonmacro-input-events", 0, "How many events have come from a terminal.", {
  check: "integer",
});
const signalHook = defvar(
  "signal-hook-function",
  null,
  "Function called with the symbol and data of each signal.",
);

defvar("debug-on-message", null, "Has no effect in a batch run.");
defvar("command-debug-status", null, "For debuggers to use; each command starts with it nil.");
defvar("command-error-function", null, "Has no effect: there is no command loop.");
defvar("debug-on-event", intern("sigusr2"), "Has no effect in a batch run.");
defvar("eval-expression-debug-on-error", t, "Non-nil has `eval-expression' turn `debug-on-error' on.");
defvar("debugger-stack-frame-as-list", null, "Non-nil has backtraces show calls as lists.");

function isWanted(error: Cons): boolean {
  const conditions = conditionsOf(error.car);
  const wanted = error.car === intern("quit") ? debugOnQuit.value : debugOnError.value;
  if (wanted === null || (wanted instanceof Cons && !coversConditions(wanted, conditions))) return false;
  return findTail(
    ignoredErrors.value,
    (entry) =>
      entry instanceof LispString
        ? intern("string-match-p").call(entry, str(errorMessageText(error))) !== null
        : memq(entry, conditions) !== null,
  ) === null;
}

signalObservers.push({
  raised(error) {
    const hook = signalHook.value;
    if (hook === null) return;
    scoped(() => {
      signalHook.bind(null);
      funcall(hook, error.car, error.cdr);
    });
  },

  unwinding(error, clause) {
    if (!debugOnError.isSet && !debugOnQuit.isSet) return;
    const asksForIt = clause instanceof Cons && memq(debugSymbol, clause) !== null;
    if (clause !== undefined && !asksForIt && !debugOnSignal.isSet) return;
    if (inhibitDebugger.isSet || Number(whenEntered.value) >= Number(inputEvents.value) || !isWanted(error)) {
      return;
    }
    whenEntered.value = inputEvents.value;
    enterDebugger(intern("error"), error);
  },
});

/** A function goes by its name while that name still leads to it. */
function calleeOf({ callee }: Frame): Value {
  return callee instanceof Closure && callee.name !== null ? callee.name : callee;
}

/**
 * The frames from the innermost call of `base` outwards. Built-ins have no frames, so `self`, the one that
 * is asking, gets one here. A base `(OFFSET . FUNCTION)` starts that many frames further out.
 */
function framesFrom(base: Value, self: string, args: Value[]): Frame[] {
  const frames = [{ callee: intern(self), args }, ...currentFrames()];
  if (base === null) return frames;
  const [offset, target] = base instanceof Cons && typeof base.car === "number"
    ? [base.car, base.cdr]
    : [0, base];
  const definition = indirectFunction(target);
  const start = frames.findIndex((frame) =>
    calleeOf(frame) === target || indirectFunction(frame.callee) === definition
  );
  return start < 0 ? [] : frames.slice(start + offset);
}

defun(
  "mapbacktrace",
  [arg.any, arg.option],
  "Call FUNCTION with (t CALLEE ARGS nil) for each active call, outwards from that of BASE.",
  (function_, base) => {
    for (const frame of framesFrom(base, "mapbacktrace", [function_])) {
      funcall(function_, t, calleeOf(frame), listFrom(frame.args), null);
    }
  },
);

defun(
  "backtrace-frames",
  [arg.option],
  "Return (t CALLEE ARGS nil) for each active call, outwards from that of BASE.",
  (base) =>
    listFrom(
      framesFrom(base, "backtrace-frames", []).map((frame) =>
        list(t, calleeOf(frame), listFrom(frame.args), null)
      ),
    ),
);

defun(
  "backtrace-frame",
  [arg.natural, arg.option],
  "Return (t CALLEE . ARGS) for the call NFRAMES out from that of BASE, or nil.",
  (nframes, base) => {
    const frame = framesFrom(base, "backtrace-frame", [nframes])[nframes];
    return frame === undefined ? null : listFrom([t, calleeOf(frame), ...frame.args]);
  },
);

defun(
  "backtrace-debug",
  [arg.natural, arg.any, arg.option],
  "If FLAG, enter the debugger when the call LEVEL frames out from that of BASE returns.",
  (level, flag, base) => {
    const frameBase = (framesFrom(base, "backtrace-debug", []).length - level - 1) * FRAME_SIZE;
    if (flag === null) interruptions.exitFrames.delete(frameBase);
    else if (frameBase >= 0 && frameBase < stack.top) interruptions.exitFrames.add(frameBase);
    return flag;
  },
);
