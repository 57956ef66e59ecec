/** Where in the user's files the running code was written. */
import { type Origin, runningOrigins } from "./compiler/unit.ts";
import { evaluation } from "./eval.ts";
import type { Cons, Value } from "./values.ts";

export interface SourceLocation {
  readonly file: string;
  /** Lines and columns count from 1, columns in characters. */
  readonly line: number;
  readonly column: number;
}

/** The lists read from one text, with their offsets. */
export class SourceFile {
  readonly #lists: Cons[] = [];
  readonly #offsets: number[] = [];

  constructor(readonly name: string, readonly text: string) {
    sources.set(name, this);
  }

  /** For the reader's `onList`. */
  readonly record = (list: Cons, offset: number): void => {
    this.#lists.push(list);
    this.#offsets.push(offset);
  };

  /** For the lists from `first` on, takes those of an earlier reading of the same text. */
  adopt(earlier: SourceFile, first: Cons): void {
    for (let index = this.#lists.lastIndexOf(first); index >= 0 && index < this.#lists.length; index++) {
      this.#lists[index] = earlier.#lists[index]!;
    }
  }

  locate(offset: number): SourceLocation {
    const lines = this.text.slice(0, offset).split("\n");
    return { file: this.name, line: lines.length, column: [...lines.at(-1)!].length + 1 };
  }

  find(form: Value): SourceLocation | null {
    const index = this.#lists.indexOf(form as Cons);
    return index < 0 ? null : this.locate(this.#offsets[index]!);
  }
}

const sources = new Map<string, SourceFile>();

/** Set while the reader reads a form of a file, whose errors have no running code to point at. */
export const reading: { source: SourceFile | null; offset: number } = { source: null, offset: 0 };

/** Null for a form that was not read from a user's file. */
export function locationOf(form: Value): SourceLocation | null {
  for (const source of sources.values()) {
    const location = source.find(form);
    if (location !== null) return location;
  }
  return null;
}

/** The innermost running form that comes from a user's file. */
export function currentLocation(): SourceLocation | null {
  if (reading.source !== null) return reading.source.locate(reading.offset);
  for (const innermost of runningOrigins(evaluation.origin)) {
    for (let origin: Origin | null = innermost; origin !== null; origin = origin.outer) {
      const location = locationOf(origin.form);
      if (location !== null) return location;
    }
  }
  return null;
}
