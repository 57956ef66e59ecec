/** A run once per file. */
import { demandAccess } from "../../host/permissions.ts";
import { standardError } from "../../host/streams.ts";
import { FileRunner } from "./file-runner.ts";
import { gatherInputs, type Input } from "./inputs.ts";
import type { Outcome } from "./outcome.ts";
import type { PerFilePlan } from "../planning/plan.ts";
import { Progress } from "./progress.ts";
import { Reporter } from "../reporting/reporter.ts";
import { WorkerPool } from "./worker-pool.ts";

/** Processes inputs, and gives their outcomes in order. */
export interface Processor {
  /** Loads the libraries. */
  begin(): Outcome | Promise<Outcome>;
  outcomes(inputs: readonly Input[]): Iterable<Outcome> | AsyncIterable<Outcome>;
  end(): Outcome[] | Promise<Outcome[]>;
}

async function processorOf(plan: PerFilePlan, inputs: readonly Input[]): Promise<Processor> {
  const paths = inputs.flatMap(({ path }) => path ?? []),
    { jobs, inPlace, preview, repl, debug } = plan.settings;
  if (inPlace && preview === null) demandAccess("write", paths);
  // A prompt needs the terminal to itself.
  const workers = repl || debug ? 1 : Math.min(jobs, inputs.length);
  if (workers > 1) return new WorkerPool(workers, plan, paths);
  const runner = await FileRunner.create(plan, paths);
  return {
    begin: () => runner.begin(),
    outcomes: (inputs) => inputs.values().map((input) => runner.process(input)),
    end: () => [runner.end()],
  };
}

/** Returns the exit status. */
export async function runPerFile(plan: PerFilePlan): Promise<number> {
  const { inputs, problems } = await gatherInputs(plan), { preview, view, repl } = plan.settings;
  const processor = await processorOf(plan, inputs);
  const reporter = new Reporter(plan.settings), progress = new Progress(inputs.length);
  let exit: number | null = null;
  const record = (outcome: Outcome): void => {
    if (outcome.printedText) reporter.noteBufferText();
    for (const diagnostic of outcome.diagnostics) reporter.report(diagnostic);
    exit ??= outcome.exit;
  };

  problems.forEach((problem) => reporter.report(problem));
  const setup = await processor.begin();
  record(setup);
  if (setup.state !== "failed" && exit === null) {
    for await (const outcome of processor.outcomes(inputs)) {
      record(outcome);
      if (exit !== null) break;
      progress.count(outcome.state);
    }
  }
  if (exit === 0 && progress.done < inputs.length && !repl) {
    const left = inputs.length - progress.done;
    standardError.write(
      `elbatch: warning: kill-emacs ended the run with ${left} of ${inputs.length} files unfinished\n`,
    );
  }
  (await processor.end()).forEach(record);
  reporter.finish();
  if (view === null && !repl) progress.finish(preview !== null);
  return exit || reporter.status;
}
