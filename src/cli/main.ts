/**
 * The command line. `plan.ts` turns the arguments into a checked plan; `emacs-run.ts` and `per-file-run.ts`
 * carry one out, and `reporter.ts` prints what they found.
 */
import { FileFailure } from "../host/file-policy.ts";
import { changeDirectory } from "../host/files.ts";
import { exit, programArguments } from "../host/process.ts";
import { ClosedPipe, standardError, standardInput } from "../host/streams.ts";
import { type Argument, splitArguments, usesOf } from "./arguments.ts";
import { runAsEmacs } from "./emacs-run.ts";
import { fatalMessage } from "./fatal.ts";
import { runPerFile } from "./per-file-run.ts";
import { planOf } from "./plan.ts";
import { answerQuery } from "./queries.ts";
import { startLisp } from "./start.ts";
import { Status, UsageError } from "./status.ts";
import { harmless } from "./terminal.ts";
import { isPoolWorker, servePool } from "./worker.ts";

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
