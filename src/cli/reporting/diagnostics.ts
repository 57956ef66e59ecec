/** What a run has to say about files. It is plain data, so that workers can send it. */
import type { SourceLocation } from "../../runtime/source-locations.ts";

export interface Diagnostic {
  /** "change" is a file that `--check` or `--diff` would change; "unreadable" an input that was left out. */
  readonly kind: "finding" | "change" | "unreadable" | "error";
  readonly message: string;
  /** Where in the input. Line 0 stands for the whole file. */
  readonly input: SourceLocation | null;
  /** Where in the script. */
  readonly script?: SourceLocation | null;
  /** A suggestion and the backtrace, a line each. */
  readonly details?: readonly string[];
}

export function aboutFile(kind: Diagnostic["kind"], file: string, message: string): Diagnostic {
  return { kind, message, input: { file, line: 0, column: 0 } };
}
