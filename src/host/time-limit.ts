/** Stops code that runs too long, with no checks in the code itself. */

/** How much earlier than the limit a call that was given the time left may return. */
const CLOCK_SLACK_MS = 2;

let deadline: number | null = null;

/** The milliseconds left, for a blocking call that the limit cannot interrupt; undefined without a limit. */
export function timeLeft(): number | undefined {
  return deadline === null ? undefined : Math.max(Math.ceil(deadline - performance.now()), 1);
}

/** For after a blocking call that `timeLeft` may have cut short: its result must not reach the script. */
export function stopIfLate(): void {
  while (deadline !== null && performance.now() >= deadline - CLOCK_SLACK_MS) {
    // The limit's own timer is about to end this loop.
  }
}

const ENTRY = "elbatch.timedWork";

/** Says whether `work` ended in time. If it did not, none of its `catch` or `finally` blocks have run. */
export function runWithin(seconds: number, work: () => void): boolean {
  const timeout = Math.ceil(seconds * 1000);
  const outer = deadline;
  deadline = Math.min(performance.now() + timeout, outer ?? Infinity);
  Reflect.set(globalThis, Symbol.for(ENTRY), work);
  try {
    process.getBuiltinModule("node:vm").runInThisContext(`globalThis[Symbol.for("${ENTRY}")]()`, { timeout });
    return true;
  } catch (failure) {
    if (failure instanceof Error && Reflect.get(failure, "code") === "ERR_SCRIPT_EXECUTION_TIMEOUT") {
      return false;
    }
    throw failure;
  } finally {
    deadline = outer;
  }
}
