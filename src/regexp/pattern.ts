/**
 * Emacs regexps, searched in arrays of characters.
 *
 * `parse` reads the notation into a tree, and a `Pattern` makes a `Program` of it. The program is interpreted
 * at first, which costs nothing to set up, and is translated to JavaScript once it has done enough work. A
 * search that backtracks too much is finished by the interpreter with a `Memo`, in polynomial time. Results are
 * left in `machine`. Syntax, categories and case come through `Subject` and `CaseFolding`.
 */
import { Candidates } from "./candidates.ts";
import type { CaseFolding, Subject } from "./characters.ts";
import { generate, type Searcher } from "./generator.ts";
import { Interpreter } from "./interpreter.ts";
import { machine, Outcome } from "./machine.ts";
import { Memo } from "./memo.ts";
import { Assertion, type Tree } from "./parser.ts";
import { Program } from "./program.ts";

/** V8 would not optimise the code of a longer program. */
const MAX_GENERATED_LENGTH = 400;

/** The larger a text, the likelier that a search of it is the first of many. */
function weightOfWork({ chars }: Subject): number {
  return Math.min(1 + (chars.length >> 16), 64);
}

export class Pattern {
  readonly groupCount: number;
  /** Whether matching needs the subject's syntax, categories or case classes. */
  readonly classifies: boolean;
  /** The steps left to interpret before generating code pays. */
  warmUp: number;
  private readonly program: Program;
  private readonly candidates: Candidates;
  private readonly interpreter: Interpreter;
  /** Generated code by element size, so that each function sees one kind of array. */
  private readonly searchers: (Searcher | null)[] = [null, null, null];

  /** With `longest`, the pattern finds the longest match at a start, as POSIX asks. */
  constructor(tree: Tree, readonly folding: CaseFolding | null, private readonly longest = false) {
    this.groupCount = tree.groupCount;
    this.classifies = tree.classifies;
    this.program = new Program(tree, folding, true);
    this.candidates = new Candidates(this.program);
    this.interpreter = new Interpreter(this.program, this.candidates, longest);
    const length = this.program.code.length;
    this.warmUp = longest || length > MAX_GENERATED_LENGTH ? Infinity : 100_000 + 5000 * length;
  }

  /** Says that all of a text of this length is about to be searched. If it is long, interpreting would be wasted. */
  expectScan(length: number): void {
    if (length > this.warmUp) this.warmUp = 0;
  }

  /**
   * Tries each start from `from` to `last`, in either direction, for a match that ends by `stop`. The characters
   * just before the lowest start and at `stop` are read too, if the subject has them.
   */
  search(subject: Subject, from: number, last: number, stop: number): boolean {
    const anchor = this.candidates.anchor;
    machine.farthest = from;
    if (anchor === Assertion.TextStart || anchor === Assertion.Point) {
      const only = anchor === Assertion.Point ? subject.point : subject.begin;
      if (only < Math.min(from, last) || only > Math.max(from, last)) return false;
      from = last = only;
    }
    let outcome = Outcome.Interrupted;
    if (this.warmUp > 0) {
      const weight = weightOfWork(subject);
      outcome = this.interpreter.search(subject, from, last, stop, Math.ceil(this.warmUp / weight));
      this.warmUp -= weight * machine.work;
      from = machine.resumeAt;
    }
    if (outcome === Outcome.Interrupted && this.warmUp <= 0) {
      const width = subject.chars.BYTES_PER_ELEMENT >> 1;
      outcome = (this.searchers[width] ??= generate(this.program, this.candidates))(
        subject,
        from,
        last,
        stop,
      );
    }
    if (outcome === Outcome.Interrupted) outcome = this.searchMemoised(subject, machine.resumeAt, last, stop);
    machine.releaseStack();
    return outcome === Outcome.Matched;
  }

  private searchMemoised(subject: Subject, from: number, last: number, stop: number): Outcome {
    const program = new Program(this.program.tree, this.folding, false);
    const interpreter = new Interpreter(program, this.candidates, this.longest, new Memo(program));
    return interpreter.search(subject, from, last, stop, Infinity);
  }
}
