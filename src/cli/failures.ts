/** Catches what a script does not, and says where it happened. */
import { inputOf, placeOf } from "../builtins/system/findings.ts";
import { currentBuffer } from "../editor/buffer.ts";
import { runWithin } from "../host/time-limit.ts";
import { scoped, unwindMark, unwindTo } from "../runtime/bindings.ts";
import { variable } from "../runtime/define.ts";
import { errorMessageText } from "../runtime/errors.ts";
import { evaluation } from "../runtime/eval.ts";
import { currentFrames, type Frame, stack } from "../runtime/frames.ts";
import { Closure, isFbound } from "../runtime/functions.ts";
import { carSafe } from "../runtime/lists.ts";
import { printToText } from "../runtime/printer.ts";
import { errorOfException, handlers, LispExit, signalObservers } from "../runtime/signals.ts";
import { currentLocation, type SourceLocation } from "../runtime/source-locations.ts";
import { str } from "../runtime/strings.ts";
import { intern, standardObarray } from "../runtime/symbols.ts";
import { Cons, list, Sym, t } from "../runtime/values.ts";
import type { Diagnostic } from "./reporting/diagnostics.ts";
import { shownPlace } from "./places.ts";
import { closest } from "./reporting/suggestions.ts";

/** The state of things when an error was signalled, before any clean-up changed it. */
interface Scene {
  readonly script: SourceLocation | null;
  /** Point, if the current buffer held an input. */
  readonly input: SourceLocation | null;
  readonly frames: readonly Frame[];
}

export interface Failure extends Scene {
  readonly error: Cons;
  readonly message: string;
}

const scenes = new WeakMap<Cons, Scene>();

function currentScene(script: SourceLocation | null): Scene {
  const buffer = currentBuffer();
  return {
    script,
    input: inputOf(buffer) === null ? null : placeOf(buffer, buffer.point),
    frames: currentFrames(),
  };
}

signalObservers.push({
  unwinding(error, conditions) {
    if (conditions === undefined) scenes.set(error, currentScene(currentLocation()));
  },
});

function errorOf(thrown: unknown): Cons {
  if (thrown instanceof LispExit) return thrown.value as Cons;
  if (thrown instanceof Error && thrown.name !== "NotCapable") return errorOfException(thrown);
  throw thrown;
}

/** The error that ended `work`, if one did. */
function errorIn(work: () => void, seconds: number | null): Cons | null {
  let error: Cons | null = null;
  const guarded = (): void => {
    try {
      work();
    } catch (thrown) {
      error = errorOf(thrown);
    }
  };
  if (seconds === null) guarded();
  else if (!runWithin(seconds, guarded)) {
    return new Cons(
      intern("error"),
      list(str(`Timed out after ${seconds} second${seconds === 1 ? "" : "s"}`)),
    );
  }
  return error;
}

/**
 * Runs Lisp as from the top level, where no outer handler sees its errors, for `seconds` at most. Whatever
 * happens, no binding, handler or frame of its own outlives it.
 */
export function attempt(work: () => void, seconds: number | null = null): Failure | null {
  const mark = unwindMark(), { top } = stack, { innermost } = handlers, { origin } = evaluation;
  const resetControl = (): void => {
    stack.top = top;
    handlers.innermost = evaluation.origin = null;
  };
  resetControl();
  const error = errorIn(work, seconds);
  const scene = error &&
    (scenes.get(error) ?? currentScene(evaluation.origin === null ? null : currentLocation()));
  // A clean-up form may fail or time out in its turn; each round still takes it off the stack.
  while (unwindMark() > mark) {
    resetControl();
    errorIn(() => unwindTo(mark), seconds);
  }
  stack.top = top;
  handlers.innermost = innermost;
  evaluation.origin = origin;
  return error && { ...scene!, error, message: errorMessageText(error) };
}

const FRAMES_SHOWN = 8;
const FRAME_WIDTH = 100;

export function describeFrame({ callee, args }: Frame): string {
  const [name, ...shown] = [callee, ...args].map((value) =>
    value instanceof Closure ? value.name?.name ?? "(lambda)" : printToText(value, true)
  );
  const text = `${name}(${shown.join(" ")})`;
  return text.length > FRAME_WIDTH ? `${text.slice(0, FRAME_WIDTH).toWellFormed()}…` : text;
}

export function withBriefPrinting<T>(print: () => T): T {
  return scoped(() => {
    variable("print-length").bind(6);
    variable("print-level").bind(3);
    variable("print-escape-newlines").bind(t);
    variable("print-escape-control-characters").bind(t);
    return print();
  });
}

/** The innermost calls, a line each. */
function backtraceLines({ frames }: Failure): string[] {
  const lines = withBriefPrinting(() =>
    frames.slice(0, FRAMES_SHOWN).map((frame) => `in ${describeFrame(frame)}`)
  );
  return frames.length > FRAMES_SHOWN ? [...lines, `and ${frames.length - FRAMES_SHOWN} more calls`] : lines;
}

export function namesOf(accepts: (symbol: Sym) => boolean): string[] {
  return [...standardObarray.values()].filter(accepts).map(({ name }) => name);
}

const KNOWN_NAMES: Record<string, (symbol: Sym) => boolean> = {
  "void-function": isFbound,
  "void-variable": (symbol) => symbol.special,
};

function suggestion({ error }: Failure): string[] {
  const isKnown = error.car instanceof Sym ? KNOWN_NAMES[error.car.name] : undefined,
    symbol = carSafe(error.cdr);
  const guess = isKnown !== undefined && symbol instanceof Sym
    ? closest(symbol.name, namesOf(isKnown))
    : null;
  return guess === null ? [] : [`did you mean ${guess}?`];
}

export function diagnosticOf(failure: Failure): Diagnostic {
  const { message, input, script } = failure;
  return {
    kind: "error",
    message,
    input: input && shownPlace(input),
    script: script && shownPlace(script),
    details: [...backtraceLines(failure), ...suggestion(failure)],
  };
}
