/**
 * Errors and other non-local exits.
 *
 * As in Emacs, the handler of a signal is chosen before the stack unwinds, so TypeScript must catch Lisp
 * errors with `conditionCase`, never with a bare `catch`. `finally` is always safe.
 */
import { FRAME_SIZE, stack } from "./frames.ts";
import { type LispString, str } from "./strings.ts";
import { getProperty, intern, putProperty } from "./symbols.ts";
import { Cons, list, listFrom, Sym, t, type Value } from "./values.ts";

export const enum HandlerKind {
  Catch,
  ConditionCase,
  /** A `handler-bind` handler, which runs without unwinding. */
  Bind,
  /** Hides the handlers from its `next` up to its `resume` from signals, while a `Bind` one runs. */
  Mask,
}

export class Handler {
  /** The Lisp stack's height when the handler was set up. */
  readonly top: number = stack.top;
  run: ((error: Cons) => void) | null = null;
  resume: Handler | null = null;

  /** `key` is a catch tag, or an array that holds the conditions of each clause. */
  constructor(readonly kind: HandlerKind, readonly key: Value, readonly next: Handler | null) {}
}

/** What JavaScript throws for a Lisp exit. It is no `Error`, whose stack trace would be slow to take. */
export class LispExit {
  /** A null `target` is an error that nothing handles. `value` is the error object or the thrown value. */
  constructor(readonly target: Handler | null, readonly value: Value, readonly clause = 0) {}
}

export const handlers: { innermost: Handler | null } = { innermost: null };

/** The points at which the debugger and the command line look at signals. */
export interface SignalObserver {
  raised?(error: Cons): void;
  /** `conditions` are those of the clause that will handle the error; undefined when none will. */
  unwinding?(error: Cons, conditions: Value | undefined): void;
}

export const signalObservers: SignalObserver[] = [];

const errorConditions = intern("error-conditions");
const errorMessage = intern("error-message");

export function pushHandler(kind: HandlerKind, key: Value): Handler {
  return handlers.innermost = new Handler(kind, key, handlers.innermost);
}

export function conditionsOf(errorSymbol: Value): Value {
  return errorSymbol instanceof Sym ? getProperty(errorSymbol, errorConditions) : null;
}

/** Ends the search of a circular list. */
const MOST_CONDITIONS = 10_000;

/** Whether a clause's `wanted` (a condition or a list of them) covers an error with `conditions`. */
export function coversConditions(wanted: Value, conditions: Value): boolean {
  if (wanted === t) return true;
  if (wanted instanceof Cons) {
    return coversConditions(wanted.car, conditions) || coversConditions(wanted.cdr, conditions);
  }
  for (let tail = conditions, left = MOST_CONDITIONS; tail instanceof Cons && left-- > 0; tail = tail.cdr) {
    if (tail.car === wanted) return true;
  }
  return false;
}

function runUnwound(handler: Handler, error: Cons): void {
  const mask = pushHandler(HandlerKind.Mask, null);
  mask.resume = handler.resume;
  try {
    handler.run!(error);
  } finally {
    handlers.innermost = mask.next;
  }
}

/** Runs the observers and `handler-bind` handlers of an error, and returns the exit to throw for it. */
export function dispatchError(error: Cons): LispExit {
  for (const observer of signalObservers) observer.raised?.(error);
  const conditions = conditionsOf(error.car);
  let handler = handlers.innermost;
  while (handler !== null) {
    if (handler.kind === HandlerKind.Mask) {
      handler = handler.resume;
      continue;
    }
    if (handler.kind !== HandlerKind.Catch) {
      const clauses = handler.key as Value[];
      const clause = clauses.findIndex((wanted) => coversConditions(wanted, conditions));
      if (clause >= 0 && handler.kind === HandlerKind.Bind) runUnwound(handler, error);
      else if (clause >= 0) {
        for (const observer of signalObservers) observer.unwinding?.(error, clauses[clause]!);
        return new LispExit(handler, error, clause);
      }
    }
    handler = handler.next;
  }
  for (const observer of signalObservers) observer.unwinding?.(error, undefined);
  return new LispExit(null, error);
}

/** Signals an error object, `(SYMBOL . DATA)`. */
export function raise(error: Cons): never {
  throw dispatchError(error);
}

/** Signals the error named `name` with `data`. */
export function signal(name: string, ...data: Value[]): never {
  raise(new Cons(intern(name), listFrom(data)));
}

/** Signals a plain `error`. The message is used as it stands, so write its quotes curved. */
export function error(message: string | LispString, ...data: Value[]): never {
  signal("error", typeof message === "string" ? str(message) : message, ...data);
}

export function wrongType(predicate: string, value: Value): never {
  signal("wrong-type-argument", intern(predicate), value);
}

export function argsOutOfRange(...data: Value[]): never {
  signal("args-out-of-range", ...data);
}

export function throwTo(tag: Value, value: Value): never {
  for (let handler = handlers.innermost; tag !== null && handler !== null; handler = handler.next) {
    if (handler.kind === HandlerKind.Catch && handler.key === tag) throw new LispExit(handler, value);
  }
  signal("no-catch", tag, value);
}

/** The Lisp error that stands for a JavaScript one, such as a stack overflow. */
export function errorOfException(exception: Error): Cons {
  if (exception instanceof RangeError && exception.message.includes("call stack")) {
    return new Cons(intern("excessive-lisp-nesting"), list(stack.top / FRAME_SIZE));
  }
  const exhausted = exception instanceof RangeError && /length|allocation|size/i.test(exception.message);
  if (exhausted) {
    return new Cons(intern("error"), list(str("Memory exhausted: the object would be too large")));
  }
  return new Cons(intern("elbatch-internal-error"), list(str(exception.message)));
}

/** Takes what a `catch` block caught: returns it if it is an exit to `handler`, else throws it on. */
export function claimExit(thrown: unknown, handler: Handler): LispExit {
  // A missing Deno permission ends the run, whatever handlers the script has.
  if (thrown instanceof Error && thrown.name !== "NotCapable" && handler.kind === HandlerKind.ConditionCase) {
    const error = errorOfException(thrown);
    handlers.innermost = handler;
    stack.top = handler.top;
    thrown = dispatchError(error);
  }
  if (!(thrown instanceof LispExit) || thrown.target !== handler) throw thrown;
  stack.top = handler.top;
  return thrown;
}

/** The value of `body`, or the exit that a handler of this kind and key takes from it. */
export function withHandler<T>(kind: HandlerKind, key: Value, body: () => T): T | LispExit {
  const handler = pushHandler(kind, key);
  try {
    return body();
  } catch (thrown) {
    return claimExit(thrown, handler);
  } finally {
    handlers.innermost = handler.next;
  }
}

/** Runs `body`; an error that `conditions` cover goes to `onError`, as `(SYMBOL . DATA)`. */
export function conditionCase<T>(conditions: Value, body: () => T, onError: (error: Cons) => T): T {
  const outcome = withHandler(HandlerKind.ConditionCase, [conditions], body);
  return outcome instanceof LispExit ? onError(outcome.value as Cons) : outcome;
}

export function catchTag(tag: Value, body: () => Value): Value {
  const outcome = withHandler(HandlerKind.Catch, tag, body);
  return outcome instanceof LispExit ? outcome.value : outcome;
}

/** Declares an error symbol. A parent must be declared first. */
export function defineError(name: string, message: string, parent: string | null = "error"): void {
  const symbol = intern(name);
  putProperty(
    symbol,
    errorConditions,
    new Cons(symbol, parent === null ? null : conditionsOf(intern(parent))),
  );
  putProperty(symbol, errorMessage, str(message));
}
