/**
 * The command line. `planning/` turns the arguments into a checked plan; `emacs-style/` or `per-file/` carries
 * it out, and `reporting/` prints what they found. The files beside this one serve both ways to run.
 */
import { FileFailure } from "../host/file-policy.ts";
import { changeDirectory } from "../host/files.ts";
import { exit, programArguments } from "../host/process.ts";
import { ClosedPipe, standardError, standardInput } from "../host/streams.ts";
import { type Argument, splitArguments, usesOf } from "./planning/arguments.ts";
import { runAsEmacs } from "./emacs-style/run.ts";
import { fatalMessage } from "./reporting/fatal.ts";
import { runPerFile } from "./per-file/run.ts";
import { planOf } from "./planning/plan.ts";
import { answerQuery } from "./queries/answers.ts";
import { startLisp } from "./start.ts";
import { Status, UsageError } from "./status.ts";
import { harmless } from "./reporting/terminal.ts";
import { isPoolWorker, servePool } from "./per-file/worker.ts";

const QUERIES = ["help", "version", "completions", "describe", "apropos"];

function enterFolder({ value = "." }: Argument): void {
  try {
    changeDirectory(value);
  } catch (failure) {
    throw failure instanceof FileFailure
      ? new UsageError(`Can't chdir to ${value}: ${failure.reason}`, 1)
      : failure;
  }
}

async function run(args: readonly string[]): Promise<number> {
  const split = splitArguments(args, "first");
  usesOf(split, "chdir").slice(0, 1).forEach(enterFolder);
  startLisp();
  const query = split.find(({ option }) => QUERIES.includes(option?.name ?? ""));
  if (query !== undefined) return answerQuery(query, split);
  const plan = planOf(args);
  return await (plan.style === "emacs" ? runAsEmacs(plan) : runPerFile(plan));
}

function statusOf(thrown: unknown): number {
  if (thrown instanceof ClosedPipe) return Status.success;
  standardError.write(`elbatch: ${harmless(fatalMessage(thrown))}\n`);
  return thrown instanceof UsageError ? thrown.status : Status.usage;
}

export async function main(): Promise<void> {
  if (isPoolWorker()) return servePool();
  const args = programArguments();
  exit(await run(args.length === 0 && standardInput.isTerminal() ? ["--help"] : args).catch(statusOf));
}
