/** This process: its arguments and its end. */
import { FileFailure, orNull } from "./file-policy.ts";
import { ClosedPipe, flushStreams, standardError } from "./streams.ts";

const OUTPUT_LOST = 2;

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

export const beforeExit: (() => void)[] = [];

export function exit(status: number): never {
  for (const cleanUp of beforeExit) cleanUp();
  try {
    flushStreams();
  } catch (failure) {
    if (failure instanceof FileFailure) {
      orNull(() => standardError.write(`elbatch: ${failure.action}: ${failure.reason}\n`));
      status ||= OUTPUT_LOST;
    } else if (!(failure instanceof ClosedPipe)) throw failure;
  }
  Deno.exit(status);
}
