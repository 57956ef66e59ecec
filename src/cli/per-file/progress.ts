/** The progress bar and the closing count, which only a terminal gets. */
import { encodeText, type Sink, standardError, standardOutput } from "../../host/streams.ts";
import type { Outcome } from "./outcome.ts";
import { painterFor } from "../reporting/terminal.ts";

const DELAY = 1000, INTERVAL = 100, WIDTH = 30;
const ERASE_LINE = "\r\x1b[K";

export class Progress {
  readonly #counts: Record<Outcome["state"], number> = { changed: 0, unchanged: 0, failed: 0 };
  /** Null when standard error is no terminal. */
  readonly #terminal: Sink | null = null;
  #due = performance.now() + DELAY;
  #isShown = false;
  #isAtLineStart = true;

  constructor(private readonly total: number) {
    if (!standardError.isTerminal()) return;
    for (const stream of [standardOutput, standardError].filter((stream) => stream.isTerminal())) {
      const sink: Sink = stream.redirect((bytes) => {
        this.#erase();
        this.#isAtLineStart = bytes.at(-1) === 10;
        sink(bytes);
      });
      this.#terminal = sink;
    }
  }

  get done(): number {
    return this.#counts.changed + this.#counts.unchanged + this.#counts.failed;
  }

  #erase(): void {
    if (this.#isShown) this.#terminal!(encodeText(ERASE_LINE));
    this.#isShown = false;
  }

  count(state: Outcome["state"]): void {
    this.#counts[state]++;
    if (this.#terminal === null || !this.#isAtLineStart || performance.now() < this.#due) return;
    const filled = Math.round(WIDTH * this.done / this.total);
    this.#terminal(
      encodeText(`${ERASE_LINE}[${"#".repeat(filled).padEnd(WIDTH, "-")}] ${this.done}/${this.total}`),
    );
    this.#isShown = true;
    this.#due = performance.now() + INTERVAL;
  }

  /** `isPreview` says that the changes were not made. */
  finish(isPreview: boolean): void {
    if (this.#terminal === null) return;
    standardOutput.flush();
    const { changed, unchanged, failed } = this.#counts, paint = painterFor(standardError);
    const counts = [
      `${changed} ${isPreview ? "would change" : "changed"}`,
      `${unchanged} unchanged`,
      paint(`${failed} failed`, failed > 0 ? { color: "red" } : {}),
    ];
    standardError.write(`${this.#isAtLineStart ? "" : "\n"}${counts.join(", ")}\n`);
  }
}
