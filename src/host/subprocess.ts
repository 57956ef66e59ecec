/** Running a program to its end. */
import { FileFailure, policy, refuseInSandbox, systemCall } from "./file-policy.ts";
import { flushStreams } from "./streams.ts";
import { stopIfLate, timeLeft } from "./time-limit.ts";

export interface Command {
  readonly program: string;
  readonly args: readonly string[];
  readonly directory: string;
  readonly environment: Record<string, string>;
}

export interface Outcome {
  /** The exit status, or the name of the signal that ended it. */
  readonly status: number | string;
  readonly output: Uint8Array;
  readonly errors: Uint8Array;
}

export function checkMayRun(): void {
  if (policy.sandbox !== null) refuseInSandbox();
  policy.rearrangements++;
}

/**
 * Deno cannot feed a synchronous child, merge its streams or run a script that has no `#!` line, so a shell
 * does. The arguments never pass through its parser.
 */
export function throughShell(command: Command, redirections: string, file = "sh"): Command {
  // A shell drops the variables that it could not name itself.
  const odd = Object.entries(command.environment).filter(([name]) => !/^[A-Z_]\w*$/i.test(name));
  const restoring = odd.length === 0 ? [] : ["/usr/bin/env", "--", ...odd.map((entry) => entry.join("="))];
  const args = ["-c", `exec "$@" ${redirections}`, file, ...restoring, command.program, ...command.args];
  return { ...command, program: "/bin/sh", args };
}

export function commandOptions({ args, directory, environment }: Command): Deno.CommandOptions {
  return { args: [...args], cwd: directory, env: environment, clearEnv: true };
}

function denoCommand(command: Command, streams: Deno.CommandOptions): Deno.Command {
  return new Deno.Command(command.program, { ...commandOptions(command), ...streams });
}

function runUnlimited(command: Command, input: Uint8Array | null, merging: string): Outcome {
  const inputFile = input === null ? "/dev/null" : Deno.makeTempFileSync({ prefix: "elbatch-" });
  try {
    if (input !== null) Deno.writeFileSync(inputFile, input);
    const wrapped = throughShell(command, `<"$0" ${merging}`, inputFile);
    const { code, signal, stdout, stderr } = denoCommand(wrapped, { stdin: "null" }).outputSync();
    return { status: signal ?? code, output: stdout, errors: stderr };
  } finally {
    if (input !== null) Deno.removeSync(inputFile);
  }
}

/** Only Node's interface, which is slow to load, can kill a child while waiting for it. */
function runLimited(command: Command, input: Uint8Array | null, merging: string, timeout: number): Outcome {
  const { program, args, directory: cwd, environment: env } = throughShell(command, merging);
  const options = {
    cwd,
    env,
    input: input ?? "",
    timeout,
    killSignal: "SIGKILL",
    maxBuffer: Infinity,
  } as const;
  const { status, signal, stdout, stderr, error } = process.getBuiltinModule("node:child_process")
    .spawnSync(program, args, options);
  if (status === null && signal === null) throw new FileFailure("EINVAL", error?.message ?? "Cannot be run");
  return { status: signal ?? status!, output: new Uint8Array(stdout), errors: new Uint8Array(stderr) };
}

/** With `mergesErrors`, standard error joins standard output, in the order written. */
export function runProgram(command: Command, input: Uint8Array | null, mergesErrors: boolean): Outcome {
  checkMayRun();
  flushStreams();
  const timeout = timeLeft(), merging = mergesErrors ? "2>&1" : "";
  if (timeout === undefined) return systemCall(() => runUnlimited(command, input, merging));
  const outcome = systemCall(() => runLimited(command, input, merging, timeout));
  stopIfLate();
  return outcome;
}

/** Starts a program that has no input or output, and may outlive this process. */
export function startDetached(command: Command): void {
  checkMayRun();
  systemCall(() =>
    denoCommand(throughShell(command, "&"), { stdin: "null", stdout: "null", stderr: "null" }).outputSync()
  );
}
