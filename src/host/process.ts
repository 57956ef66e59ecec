/** This process: its arguments and its end. */
import { ClosedPipe, flushStreams } from "./streams.ts";

export function programArguments(): string[] {
  return Deno.args;
}

export function exit(status: number): never {
  try {
    flushStreams();
  } catch (failure) {
    if (!(failure instanceof ClosedPipe)) throw failure;
  }
  Deno.exit(status);
}
