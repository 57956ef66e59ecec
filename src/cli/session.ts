/** Puts our options into effect, for both ways to run. */
import { modeChoice } from "../builtins/files/visiting.ts";
import { importEnvironment } from "../builtins/system/environment.ts";
import { findings } from "../builtins/system/findings.ts";
import { type Coding, codingSystems, findCoding } from "../editor/coding/systems.ts";
import { setFrameSize } from "../editor/window-tree.ts";
import { hideEnvironment } from "../host/environment.ts";
import { policy, resolveLinks } from "../host/file-policy.ts";
import { currentDirectory } from "../host/files.ts";
import { standardError, standardOutput } from "../host/streams.ts";
import { variable } from "../runtime/define.ts";
import { asDirectory } from "../runtime/file-names.ts";
import { declareSpecial, isFbound } from "../runtime/functions.ts";
import { str } from "../runtime/strings.ts";
import { intern } from "../runtime/symbols.ts";
import type { Sym } from "../runtime/values.ts";
import { setDefault } from "../runtime/variables.ts";
import { importLoadPath } from "./actions.ts";
import { installDebugger } from "./prompts/debugger.ts";
import type { Diagnostic } from "./reporting/diagnostics.ts";
import { attempt, type Failure, namesOf } from "./failures.ts";
import { argumentPath, shownPlace } from "./places.ts";
import type { Plan } from "./planning/plan.ts";
import { Preview } from "./reporting/preview.ts";
import { printsDocument, printsPatchOrView, type Settings, type View } from "./planning/settings.ts";
import { UsageError } from "./status.ts";
import { didYouMean } from "./reporting/suggestions.ts";
import { highlightView } from "./views/highlight.ts";
import { imenuView } from "./views/imenu.ts";
import { modeLineView, screenView } from "./views/screen.ts";

/** A view of the current buffer, which is shown under `name`. */
export function render(view: View, name: string): string {
  switch (view.kind) {
    case "highlight":
      return highlightView(view.style, name);
    case "imenu":
      return imenuView(view.style, name);
    case "screen":
      return screenView(view.style, name);
    case "mode-line":
      return modeLineView(view.style);
  }
}

function setVariable([name, value]: readonly [string, string]): void {
  const failure = attempt(() => {
    setDefault(intern(name), str(value));
    declareSpecial(intern(name));
  });
  if (failure !== null) throw new UsageError(`--set ${name}: ${failure.message}`);
}

function codingOption(name: string): Coding {
  const coding = findCoding(name) ?? findCoding(name.toLowerCase());
  if (coding !== null) return coding;
  throw new UsageError(
    `--coding: unknown coding system ‘${name}’${didYouMean(name, codingSystems().keys())}`,
  );
}

/** The function that `--mode NAME` stands for, once libraries are loaded; the suffix `-mode` may be left out. */
export function modeOption(name: string): Sym {
  const mode = intern(name.replace(/(-mode)?$/, "-mode"));
  if (isFbound(mode)) return mode;
  const modes = namesOf((symbol) => symbol.name.endsWith("-mode") && isFbound(symbol));
  const stem = (name: string): string => name.replace(/-mode$/, "");
  throw new UsageError(`--mode: unknown mode ‘${name}’${didYouMean(stem(name), modes.map(stem))}`);
}

function enterSandbox(sources: readonly string[], inputs: readonly string[]): void {
  const real = (paths: readonly string[]): string[] => paths.map((path) => resolveLinks(path));
  hideEnvironment();
  importEnvironment();
  policy.sandbox = {
    readable: real([currentDirectory(), ...sources, ...inputs]),
    writable: new Set(real(inputs)),
  };
}

/** The findings since the last call. */
export function takeFindings(): Diagnostic[] {
  return findings.splice(0).map(({ message, ...place }) => ({
    kind: "finding",
    message,
    input: shownPlace(place),
  }));
}

export class Session {
  readonly coding: Coding | null;

  private constructor(
    readonly settings: Settings,
    readonly preview: Preview | null,
  ) {
    this.coding = settings.coding === null ? null : codingOption(settings.coding);
  }

  /** `inputs` are the paths of the files to be processed. */
  static async start({ settings, sources }: Plan, inputs: readonly string[]): Promise<Session> {
    const { preview, frame, initDirectory, mode, sandbox, variables } = settings;
    const session = new Session(settings, preview && await Preview.start(preview));
    // A backup would show as a change.
    if (preview !== null) variable("make-backup-files").value = null;
    if (frame !== null) setFrameSize(...frame);
    if (initDirectory !== null) {
      variable("user-emacs-directory").value = str(asDirectory(argumentPath(initDirectory)));
    }
    if (mode !== null) modeChoice.enter = () => modeOption(mode).call();
    importLoadPath();
    variables.forEach(setVariable);
    if (settings.debug) installDebugger();
    if (sandbox) enterSandbox(sources, inputs);
    return session;
  }

  /** Runs the user's Lisp within the time limit, keeping what it prints out of a patch, a view or a document. */
  run(work: () => void): Failure | null {
    const { settings } = this;
    if (!printsPatchOrView(settings) && !printsDocument(settings)) return attempt(work, settings.timeout);
    const former = standardOutput.redirect((bytes) => standardError.write(bytes));
    try {
      return attempt(work, settings.timeout);
    } finally {
      standardOutput.redirect(former);
    }
  }
}
