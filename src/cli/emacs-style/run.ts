/** A run as Emacs does it, with what our own options add at its end. */
import { inputOf } from "../../builtins/system/findings.ts";
import { backtraceOnError, Exit, runExitHook } from "../../builtins/system/session.ts";
import { currentBuffer } from "../../editor/buffer.ts";
import { codingSymbol } from "../../editor/coding/systems.ts";
import { policy } from "../../host/file-policy.ts";
import { hasPipedInput } from "../../host/process.ts";
import { standardError, standardInput, standardOutput } from "../../host/streams.ts";
import { variable } from "../../runtime/define.ts";
import { str } from "../../runtime/strings.ts";
import { Cons } from "../../runtime/values.ts";
import { call } from "../actions.ts";
import { handleArguments } from "./argument-loop.ts";
import { diagnosticOf, type Failure } from "../failures.ts";
import { saveModifiedBuffers } from "./modified-buffers.ts";
import { argumentPath, displayName } from "../places.ts";
import type { EmacsPlan } from "../planning/plan.ts";
import { readEvalPrint } from "../prompts/repl.ts";
import { Reporter } from "../reporting/reporter.ts";
import { render, Session, takeFindings } from "../session.ts";
import { Status } from "../status.ts";
import { harmless } from "../reporting/terminal.ts";

interface Ending {
  readonly status: number;
  readonly failure: Failure | null;
}

function endingOf(session: Session, work: () => void): Ending {
  try {
    const failure = session.run(work);
    return { status: failure === null ? Status.success : Status.error, failure };
  } catch (thrown) {
    if (thrown instanceof Exit) return { status: thrown.status, failure: null };
    throw thrown;
  }
}

function overrideCoding({ coding }: Session): void {
  const byName = variable("auto-coding-alist");
  if (coding !== null) byName.value = new Cons(new Cons(str(""), codingSymbol(coding)), byName.value);
}

function warnOfUnreadInput(): void {
  const idle = standardOutput.writes + standardError.writes + policy.writes === 0;
  if (idle && !standardInput.used && hasPipedInput()) {
    standardError.write(
      "elbatch: warning: standard input was not read; to process it, name it as the file -\n",
    );
  }
}

/** Returns the exit status. */
export async function runAsEmacs(plan: EmacsPlan): Promise<number> {
  const session = await Session.start(plan, plan.operands.map(argumentPath));
  const { settings } = plan, reporter = new Reporter(settings);
  let view = "";
  const run = endingOf(session, () => {
    overrideCoding(session);
    handleArguments(plan.args);
    if (settings.repl) readEvalPrint();
    if (settings.view === null) return;
    const buffer = currentBuffer();
    call("set-window-buffer", null, buffer);
    view = render(settings.view, displayName(inputOf(buffer) ?? buffer.name!.multibyteText));
  });
  standardOutput.write(view);
  const hook = endingOf(session, runExitHook);
  const failure = run.failure ?? hook.failure, status = hook.status || run.status;
  const diagnostics = [
    ...takeFindings(),
    ...settings.inPlace && status === Status.success ? saveModifiedBuffers() : [],
    ...session.preview?.releaseAll() ?? [],
    ...failure !== null && backtraceOnError.isSet ? [diagnosticOf(failure)] : [],
  ];
  diagnostics.forEach((diagnostic) => reporter.report(diagnostic));
  reporter.finish();
  if (failure !== null) {
    standardError.write(`${standardError.isTerminal() ? harmless(failure.message) : failure.message}\n`);
  }
  if (!plan.requested && status === Status.success) warnOfUnreadInput();
  return status || reporter.status;
}
