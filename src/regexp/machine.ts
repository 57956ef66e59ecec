/** What the interpreter and generated code share: results, the backtrack stack and assertions. */
import { type CaseFolding, decode, type Subject, SYMBOL, syntaxAt, WORD } from "./characters.ts";
import { Assertion } from "./parser.ts";
import type { Program } from "./program.ts";

export const enum Outcome {
  Failed,
  Matched,
  /** The search took more work than it was allowed, and can be resumed at `machine.resumeAt`. */
  Interrupted,
}

/** A match that needs more memory for backtracking than is allowed. */
export class RegexpOverflowError extends Error {
  constructor() {
    super("Stack overflow in regexp matcher");
  }
}

const INITIAL_STACK = 3 << 10;
const KEPT_STACK = 3 << 18;
const MAX_STACK = 3 << 26;

/** The state of the one search that runs at a time. */
export class Machine {
  /** After a match, the start and end of each group; -1 for a group that took no part. */
  registers: Int32Array = new Int32Array(512);
  /** Frames of three numbers: what to do, a position, and an operand. */
  stack: Int32Array = new Int32Array(INITIAL_STACK);
  /** No character past this index, plus `LOOKAHEAD`, had a say in a match. */
  farthest = 0;
  resumeAt = 0;
  /** The steps that the last run took. */
  work = 0;

  growStack(): Int32Array {
    if (this.stack.length >= MAX_STACK) {
      this.releaseStack();
      throw new RegexpOverflowError();
    }
    const larger = new Int32Array(this.stack.length * 2);
    larger.set(this.stack);
    return this.stack = larger;
  }

  releaseStack(): void {
    if (this.stack.length > KEPT_STACK) this.stack = new Int32Array(INITIAL_STACK);
  }
}

export const machine: Machine = new Machine();

/** The steps that a search may take over `span` characters before it counts as backtracking too much. */
export function workLimit(program: Program, span: number): number {
  if (program.tree.hasBackReferences) return Infinity;
  return 50_000 + Math.min(200 * span, 20_000_000) + span * program.code.length;
}

function isWordAt(index: number, subject: Subject): boolean {
  return syntaxAt(subject.chars[index]!, index, subject) === WORD;
}

function isSymbolAt(index: number, subject: Subject): boolean {
  const syntax = syntaxAt(subject.chars[index]!, index, subject);
  return syntax === WORD || syntax === SYMBOL;
}

function splitsWord(index: number, subject: Subject): boolean {
  const before = decode(subject.chars[index - 1]!, subject), after = decode(subject.chars[index]!, subject);
  return (before > 255 || after > 255) && subject.splitsWord(before, after);
}

function isWordBoundary(index: number, subject: Subject): boolean {
  if (index === subject.begin || index === subject.end) return true;
  const inWord = isWordAt(index - 1, subject);
  return inWord !== isWordAt(index, subject) || (inWord && splitsWord(index, subject));
}

/** Whether an assertion holds at `index`. The start of a word or symbol must lie before `stop`. */
export function holds(kind: Assertion, index: number, stop: number, subject: Subject): boolean {
  const { chars, begin, end } = subject;
  switch (kind) {
    case Assertion.LineStart:
      return index === begin || chars[index - 1] === 10;
    case Assertion.LineEnd:
      return index === end || chars[index] === 10;
    case Assertion.TextStart:
      return index === begin;
    case Assertion.TextEnd:
      return index === end;
    case Assertion.Point:
      return index === subject.point;
    case Assertion.WordBoundary:
      return isWordBoundary(index, subject);
    case Assertion.NotWordBoundary:
      return !isWordBoundary(index, subject);
    case Assertion.WordStart:
      return index < stop && isWordAt(index, subject) && isWordBoundary(index, subject);
    case Assertion.WordEnd:
      return index > begin && isWordAt(index - 1, subject) && isWordBoundary(index, subject);
    case Assertion.SymbolStart:
      return index < stop && isSymbolAt(index, subject) &&
        (index === begin || !isSymbolAt(index - 1, subject));
    case Assertion.SymbolEnd:
      return index > begin && isSymbolAt(index - 1, subject) &&
        (index === end || !isSymbolAt(index, subject));
  }
}

/** Compares the text at `index` with that from `from` to `to`, and returns how many characters agree. */
export function agreeingLength(
  from: number,
  to: number,
  index: number,
  stop: number,
  subject: Subject,
  folding: CaseFolding | null,
): number {
  const chars = subject.chars, limit = Math.min(to - from, stop - index);
  let length = 0;
  for (; length < limit; length++) {
    const wanted = chars[from + length]!, found = chars[index + length]!;
    if (wanted !== found && !folding?.variants(decode(wanted, subject)).includes(decode(found, subject))) {
      break;
    }
  }
  return length;
}
