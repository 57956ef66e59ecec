/** This process: its arguments and its end. */
import { ClosedPipe, flushStreams } from "./streams.ts";

export function programArguments(): string[] {
  return Deno.args;
}

/** Whether standard input is a pipe. */
export function hasPipedInput(): boolean {
  try {
    return process.getBuiltinModule("node:fs").fstatSync(0).isFIFO();
  } catch {
    return false;
  }
}

export function exit(status: number): never {
  try {
    flushStreams();
  } catch (failure) {
    if (!(failure instanceof ClosedPipe)) throw failure;
  }
  Deno.exit(status);
}
