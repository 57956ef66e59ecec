/** This process: its arguments and its end. */
import { ClosedPipe, flushStreams } from "./streams.ts";

export function programArguments(): string[] {
  return Deno.args;
}

/** Whether standard input is a pipe, or a file with something in it. */
export function hasPipedInput(): boolean {
  try {
    const input = process.getBuiltinModule("node:fs").fstatSync(0);
    return input.isFIFO() || input.isSocket() || input.isFile() && input.size > 0;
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
