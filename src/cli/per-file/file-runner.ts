/** Runs the script on one input after another, here or in a worker. Text, patches and views go straight out. */
import { savedBuffers } from "../../builtins/files/saving.ts";
import { placeOf } from "../../builtins/system/findings.ts";
import { argumentsLeft, Exit, runExitHook } from "../../builtins/system/session.ts";
import { liveBuffers } from "../../editor/buffer-list.ts";
import { type Buffer, setBuffer } from "../../editor/buffer.ts";
import { forgetPrintedOutput } from "../../editor/messages.ts";
import { standardOutput } from "../../host/streams.ts";
import { variable } from "../../runtime/define.ts";
import { error } from "../../runtime/signals.ts";
import { t } from "../../runtime/values.ts";
import { redirectOf } from "../../runtime/variables.ts";
import { perform } from "../actions.ts";
import { deliver } from "./delivery.ts";
import { aboutFile } from "../reporting/diagnostics.ts";
import { attempt, diagnosticOf, type Failure } from "../failures.ts";
import { discardBuffer, discardStrayBuffers, enterMode, type OpenInput, openInput } from "./input-buffers.ts";
import type { Input } from "./inputs.ts";
import { done, failed, type Outcome, QUIET } from "./outcome.ts";
import type { PerFilePlan } from "../planning/plan.ts";
import { readEvalPrint } from "../prompts/repl.ts";
import { modeOption, render, Session, takeFindings } from "../session.ts";
import { UsageError } from "../status.ts";

/** Adds the findings to what `work` gives, and turns `kill-emacs` into an outcome. */
function concluding(work: () => Outcome): Outcome {
  let outcome: Outcome;
  try {
    outcome = work();
  } catch (thrown) {
    if (!(thrown instanceof Exit)) throw thrown;
    outcome = { ...QUIET, exit: thrown.status };
  }
  return { ...outcome, diagnostics: [...takeFindings(), ...outcome.diagnostics] };
}

function forbidArguments(): void {
  Object.defineProperty(redirectOf(argumentsLeft.symbol).defaultCell, "value", {
    get: () =>
      error(
        "The script runs once per file, so it has no argv or command-line-args-left; for those, add --batch",
      ),
    set: () => {},
  });
}

/** An error away from the input's buffer still tells which input it was. */
function failureIn(failure: Failure, name: string, buffer: Buffer): Outcome {
  const diagnostic = diagnosticOf(failure);
  if (diagnostic.input?.file === name) return failed(diagnostic);
  const place = buffer.live ? placeOf(buffer, buffer.point) : { line: 0, column: 0 };
  return failed({ ...diagnostic, input: { ...place, file: name } });
}

export class FileRunner {
  private constructor(private readonly plan: PerFilePlan, private readonly session: Session) {}

  static async create(plan: PerFilePlan, paths: readonly string[]): Promise<FileRunner> {
    variable("elbatch--per-file").value = t;
    variable("make-backup-files").value = null;
    forbidArguments();
    return new FileRunner(plan, await Session.start(plan, paths));
  }

  #runOnce(work: () => void): Outcome {
    const failure = this.session.run(work);
    return failure === null ? QUIET : failed(diagnosticOf(failure));
  }

  /** Loads the libraries, and checks `--mode`. */
  begin(): Outcome {
    return concluding(() => {
      const { setup, settings: { mode } } = this.plan, outcome = this.#runOnce(() => setup.forEach(perform));
      if (outcome.state !== "failed" && mode !== null) modeOption(mode);
      return outcome;
    });
  }

  /** Runs `kill-emacs-hook`, and tells of the writes that are still held back. */
  end(): Outcome {
    const outcome = concluding(() => this.#runOnce(runExitHook));
    return { ...outcome, diagnostics: [...outcome.diagnostics, ...this.session.preview?.releaseAll() ?? []] };
  }

  process(input: Input): Outcome {
    const older = new Set(liveBuffers);
    let open: OpenInput;
    try {
      open = openInput(input, this.session.coding);
    } catch (thrown) {
      if (!(thrown instanceof UsageError)) throw thrown;
      return failed(aboutFile("unreadable", input.name, thrown.message));
    }
    const outcome = concluding(() => this.#transform(input, open));
    const held = input.path === null ? [] : this.session.preview?.release(input.path) ?? [];
    if (outcome.exit === null) discardBuffer(open.buffer);
    if (outcome.state === "failed") discardStrayBuffers(older);
    if (held.length === 0) return outcome;
    const state = outcome.state === "failed" ? "failed" : "changed";
    return { ...outcome, state, diagnostics: [...outcome.diagnostics, ...held] };
  }

  #transform(input: Input, open: OpenInput): Outcome {
    const { buffer } = open, { settings } = this.plan, writes = standardOutput.writes;
    let view = "";
    forgetPrintedOutput();
    const failure = this.session.run(() => {
      enterMode(buffer);
      for (const action of this.plan.actions) {
        if (buffer.live) setBuffer(buffer);
        perform(action);
      }
      if (buffer.live) setBuffer(buffer);
      if (settings.repl) readEvalPrint();
      if (settings.view !== null && buffer.live) view = render(settings.view, input.name);
    });
    if (failure !== null) return failureIn(failure, input.name, buffer);
    if (!buffer.live) return done(savedBuffers.has(buffer));
    const scriptPrinted = standardOutput.writes > writes;
    standardOutput.write(view);
    let outcome = QUIET;
    const refusal = attempt(() => outcome = deliver(input, open, this.session, scriptPrinted));
    return refusal === null ? outcome : failed(aboutFile("error", input.name, refusal.message));
  }
}
