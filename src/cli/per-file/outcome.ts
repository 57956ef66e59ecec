/** What came of one input. It is plain data, so that workers can send it. */
import type { Diagnostic } from "../reporting/diagnostics.ts";

export interface Outcome {
  readonly state: "changed" | "unchanged" | "failed";
  readonly diagnostics: readonly Diagnostic[];
  /** Whether buffer text went to standard output. */
  readonly printedText: boolean;
  /** The status that the script gave to `kill-emacs`, which ends the run. */
  readonly exit: number | null;
}

export const QUIET: Outcome = { state: "unchanged", diagnostics: [], printedText: false, exit: null };

export function failed(diagnostic: Diagnostic): Outcome {
  return { ...QUIET, state: "failed", diagnostics: [diagnostic] };
}

export function done(changed: boolean): Outcome {
  return { ...QUIET, state: changed ? "changed" : "unchanged" };
}
