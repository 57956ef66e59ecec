/** Catches what a script does not, and says where it happened. */
import { currentBuffer } from "../editor/buffer.ts";
import { scoped, unwindMark, unwindTo } from "../runtime/bindings.ts";
import { variable } from "../runtime/define.ts";
import { errorMessageText } from "../runtime/errors.ts";
import { evaluation } from "../runtime/eval.ts";
import { currentFrames, type Frame, stack } from "../runtime/frames.ts";
import { Closure } from "../runtime/functions.ts";
import { printToText } from "../runtime/printer.ts";
import { conditionCase, errorOfException, handlers, LispExit, signalObservers } from "../runtime/signals.ts";
import { currentLocation, type SourceLocation } from "../runtime/source-locations.ts";
import { LispString } from "../runtime/strings.ts";
import { Cons, t, type Value } from "../runtime/values.ts";
import { displayName, placeOf } from "./places.ts";

/** The state of things when an error was signalled, before any clean-up changed it. */
interface Scene {
  /** In the script. */
  readonly location: SourceLocation | null;
  /** Point, if the current buffer was visiting a file. */
  readonly input: SourceLocation | null;
  readonly frames: readonly Frame[];
}

export interface Failure extends Scene {
  readonly error: Value;
  readonly message: string;
}

const scenes = new WeakMap<Cons, Scene>();
const visitedFile = variable("buffer-file-name");

function currentScene(): Scene {
  const buffer = currentBuffer(), file = visitedFile.value;
  const input = file instanceof LispString ? placeOf(buffer, buffer.point, file.multibyteText) : null;
  return { location: currentLocation(), input, frames: currentFrames() };
}

signalObservers.push({
  unwinding(error, conditions) {
    if (conditions === undefined) scenes.set(error, currentScene());
  },
});

function failureOf(thrown: unknown): Failure {
  const isException = thrown instanceof Error && thrown.name !== "NotCapable";
  if (!isException && !(thrown instanceof LispExit)) throw thrown;
  const error = isException ? errorOfException(thrown) : (thrown as LispExit).value as Cons;
  const scene = scenes.get(error) ?? { ...currentScene(), location: null };
  stack.top = 0;
  return { ...scene, error, message: errorMessageText(error) };
}

/** Runs Lisp from the top level. Whatever happens, no binding, handler or frame outlives it. */
export function attempt(work: () => void): Failure | null {
  const mark = unwindMark();
  try {
    work();
    return null;
  } catch (thrown) {
    const failure = failureOf(thrown);
    handlers.innermost = evaluation.origin = null;
    conditionCase(t, () => unwindTo(mark), () => {});
    return failure;
  }
}

const FRAMES_SHOWN = 8;
const FRAME_WIDTH = 100;

function describeFrame({ callee, args }: Frame): string {
  const brief = (value: Value): string =>
    value instanceof Closure ? value.name?.name ?? "(lambda)" : printToText(value, true);
  const text = `${brief(callee)}(${args.map(brief).join(" ")})`;
  return text.length > FRAME_WIDTH ? `${text.slice(0, FRAME_WIDTH).toWellFormed()}…` : text;
}

export function formatLocation({ file, line, column }: SourceLocation): string {
  return `${displayName(file)}:${line}:${column}`;
}

/** The innermost calls, a line each. */
export function backtraceLines({ frames }: Failure): string[] {
  const lines = scoped(() => {
    variable("print-length").bind(6);
    variable("print-level").bind(3);
    variable("print-escape-newlines").bind(t);
    variable("print-escape-control-characters").bind(t);
    return frames.slice(0, FRAMES_SHOWN).map((frame) => `in ${describeFrame(frame)}`);
  });
  return frames.length > FRAMES_SHOWN ? [...lines, `and ${frames.length - FRAMES_SHOWN} more calls`] : lines;
}

export function describeFailure(failure: Failure): string {
  const { location, input, message } = failure;
  const details = [...input === null ? [] : [`at ${formatLocation(input)}`], ...backtraceLines(failure)];
  return `${location === null ? "elbatch" : formatLocation(location)}: error: ${message}\n` +
    details.map((line) => `  ${line}\n`).join("");
}
