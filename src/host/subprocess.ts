/** Running a program to its end. */
import { policy, refuseInSandbox, systemCall } from "./file-policy.ts";
import { flushStreams } from "./streams.ts";

export interface Invocation {
  readonly program: string;
  readonly args: readonly string[];
  readonly directory: string;
  readonly environment: Record<string, string>;
  readonly input: Uint8Array | null;
  /** Whether standard error joins standard output, in the order written. */
  readonly mergeErrors: boolean;
}

export interface Outcome {
  /** The exit status, or the name of the signal that ended it. */
  readonly status: number | string;
  readonly output: Uint8Array;
  readonly errors: Uint8Array;
}

export function checkMayRun(): void {
  if (policy.sandbox !== null) refuseInSandbox();
}

/** Deno cannot feed a synchronous child or merge its streams, so a shell does; the arguments never pass through its parser. */
export function runProgram(
  { program, args, directory, environment, input, mergeErrors }: Invocation,
): Outcome {
  checkMayRun();
  flushStreams();
  return systemCall(() => {
    const inputFile = input === null ? "/dev/null" : Deno.makeTempFileSync({ prefix: "elbatch-" });
    try {
      if (input !== null) Deno.writeFileSync(inputFile, input);
      const { code, signal, stdout, stderr } = new Deno.Command("/bin/sh", {
        args: ["-c", `exec "$@" <"$0"${mergeErrors ? " 2>&1" : ""}`, inputFile, program, ...args],
        cwd: directory,
        env: environment,
        clearEnv: true,
        stdin: "null",
      }).outputSync();
      return { status: signal ?? code, output: stdout, errors: stderr };
    } finally {
      if (input !== null) Deno.removeSync(inputFile);
    }
  });
}
