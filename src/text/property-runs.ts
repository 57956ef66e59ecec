/** A maximal stretch of characters, from `start` up to `end`, that share one value. */
export interface Run<T> {
  readonly start: number;
  readonly end: number;
  readonly value: T | null;
}

/** Values attached to stretches of a text. Indices count from 0; `null` means no value. */
export class PropertyRuns<T> {
  #runs: Run<T>[];

  constructor(public length: number) {
    this.#runs = length > 0 ? [{ start: 0, end: length, value: null }] : [];
  }

  /** The value of the character at `index`. */
  at(index: number): T | null {
    return this.runs(index, index + 1)[0]?.value ?? null;
  }

  /** The runs that overlap a range, in order and clipped to it. */
  runs(from = 0, to: number = this.length): Run<T>[] {
    return this.#runs
      .map(({ start, end, value }) => ({ start: Math.max(start, from), end: Math.min(end, to), value }))
      .filter((run) => run.start < run.end);
  }

  /** Makes a range one run of `value`. */
  set(from: number, to: number, value: T | null): void {
    if (from < to) this.#runs = [...this.runs(0, from), { start: from, end: to, value }, ...this.runs(to)];
  }
}
