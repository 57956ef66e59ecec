/** Prints diagnostics in the chosen format and on the right stream, and works out the exit status. */
import { type OutputStream, standardError, standardOutput } from "../../host/streams.ts";
import type { Diagnostic } from "./diagnostics.ts";
import { githubAnnotation, gnuText, jsonDocument, sarifDocument } from "./formats.ts";
import { printsDocument, printsPatchOrView, type Settings } from "../planning/settings.ts";
import { Status } from "../status.ts";
import { painterFor } from "./terminal.ts";

const STATUSES: Record<Diagnostic["kind"], number> = {
  finding: Status.findings,
  change: Status.findings,
  unreadable: Status.usage,
  error: Status.error,
};

export class Reporter {
  status: number = Status.success;
  /** Standard output, until a patch, a view or buffer text takes it. */
  #stream: OutputStream;
  readonly #collected: Diagnostic[] = [];

  constructor(private readonly settings: Settings) {
    this.#stream = printsPatchOrView(settings) ? standardError : standardOutput;
  }

  noteBufferText(): void {
    this.#stream = standardError;
  }

  report(diagnostic: Diagnostic): void {
    const { kind } = diagnostic,
      { format, preview } = this.settings,
      isFault = STATUSES[kind] > Status.findings;
    this.status = Math.max(this.status, STATUSES[kind]);
    if (kind === "change" && preview === "diff" && format === "gnu") return;
    if (format === "github") this.#stream.write(githubAnnotation(diagnostic));
    else if (format !== "gnu") this.#collected.push(diagnostic);
    // A document often goes to a file, so a fault is told in the log as well.
    if (format === "gnu" || isFault && this.#stream === standardOutput) {
      const stream = isFault ? standardError : this.#stream;
      if (isFault) standardOutput.flush();
      stream.write(gnuText(diagnostic, painterFor(stream)));
    }
  }

  finish(): void {
    if (!printsDocument(this.settings)) return;
    this.#stream.write((this.settings.format === "json" ? jsonDocument : sarifDocument)(this.#collected));
  }
}
