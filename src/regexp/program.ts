/** Turns a tree into instructions for a backtracking machine, and works out where they can match. */
import { anyOf, type CaseFolding, type CharTest, literalTest, Verdict } from "./characters.ts";
import { Assertion, type Node, type Repeat, type Tree, UNBOUNDED } from "./parser.ts";

export const enum Op {
  /** Consumes a character that passes `test`. */
  Char,
  /** Consumes from `min` to `max` characters that pass `test`, as many as possible. */
  Run,
  /** Checks the assertion `operand`. */
  Assert,
  /** Continues at `target`, and at `alternative` if that fails. */
  Fork,
  Jump,
  /** Starts the group whose bounds are in the registers from `operand` on. */
  Open,
  /** Stores the position in the register `operand`, which its `Open` has saved. */
  Close,
  BackReference,
  /** Records in the register `operand` where an iteration starts. */
  Mark,
  /** Leaves for `target` if nothing was consumed since the `Mark`: an empty iteration is a loop's last. */
  ExitIfEmpty,
  ResetCount,
  /** Goes to `target` while the register `operand` is below `min`, and to `alternative` once it is `max`. */
  CheckCount,
  /** Adds one to the register `operand`, up to `max`. */
  Count,
  Match,
}

export class Instruction {
  test: CharTest | null = null;
  target = -1;
  alternative = -1;
  min = 0;
  max = 0;
  /** For `Open`: every match passes here, so backtracking need not restore the group. */
  inevitable = false;
  /** For `Fork`: what `Program.route` found for each ASCII character, or -1. */
  routes: Int32Array | null = null;

  constructor(readonly op: Op, readonly operand: number) {}
}

/** The most characters that are compared without moving over them. */
export const LOOKAHEAD = 16;

/** How many instructions to look through for what can come next. */
export const GUARD_EFFORT = 48;

/** The size up to which a counted repetition is written out. */
const UNROLL_LIMIT = 48;

function canBeEmpty(node: Node): boolean {
  switch (node.type) {
    case "char":
      return false;
    case "sequence":
      return node.items.every(canBeEmpty);
    case "choice":
      return node.branches.some(canBeEmpty);
    case "group":
      return canBeEmpty(node.body);
    case "repeat":
      return node.min === 0 || canBeEmpty(node.body);
    default:
      return true;
  }
}

/** The number of nodes once every repetition is written out. */
function unrolledSize(node: Node): number {
  switch (node.type) {
    case "sequence":
      return node.items.reduce((sum, item) => sum + unrolledSize(item), 0);
    case "choice":
      return node.branches.reduce((sum, branch) => sum + unrolledSize(branch), 1);
    case "group":
      return unrolledSize(node.body) + 1;
    case "repeat":
      return (unrolledSize(node.body) + 1) * (node.max === UNBOUNDED ? node.min + 1 : node.max);
    default:
      return 1;
  }
}

export class Program {
  readonly code: Instruction[] = [];
  /** The registers hold the bounds of each group, then the marks and counters of loops. */
  registerCount: number;
  readonly marks: number[] = [];
  readonly counters: { readonly register: number; readonly highest: number }[] = [];

  /** Without `runs`, every choice is a `Fork`, which is what memoising needs. */
  constructor(readonly tree: Tree, readonly folding: CaseFolding | null, private readonly runs: boolean) {
    this.registerCount = 2 * tree.groupCount;
    this.compile(tree.root, true);
    this.emit(Op.Match);
  }

  private emit(op: Op, operand = 0): Instruction {
    const instruction = new Instruction(op, operand);
    this.code.push(instruction);
    return instruction;
  }

  private newMark(): number {
    this.marks.push(this.registerCount);
    return this.registerCount++;
  }

  private compile(node: Node, inevitable = false): void {
    switch (node.type) {
      case "char":
        this.emit(Op.Char).test = node.test;
        break;
      case "assertion":
        this.emit(Op.Assert, node.kind);
        break;
      case "sequence":
        for (const item of node.items) this.compile(item, inevitable);
        break;
      case "choice":
        this.choice(node.branches);
        break;
      case "group":
        this.emit(Op.Open, 2 * node.index).inevitable = inevitable && !this.tree.hasBackReferences;
        this.compile(node.body, inevitable);
        this.emit(Op.Close, 2 * node.index + 1);
        break;
      case "backReference":
        this.emit(Op.BackReference, 2 * node.index);
        break;
      case "repeat":
        this.repeat(node);
    }
  }

  private choice(branches: readonly Node[]): void {
    const jumps = branches.slice(0, -1).map((branch) => {
      const skip = this.optional(true);
      this.compile(branch);
      const jump = this.emit(Op.Jump);
      skip();
      return jump;
    });
    this.compile(branches.at(-1)!);
    for (const jump of jumps) jump.target = this.code.length;
  }

  /** Starts code that may be skipped. Call the result at the place to skip to. */
  private optional(greedy: boolean, mayBeEmptyIteration = false): () => void {
    const mark = mayBeEmptyIteration ? this.newMark() : -1;
    const exit = mark < 0 ? null : this.emit(Op.ExitIfEmpty, mark);
    const fork = this.emit(Op.Fork);
    fork.target = fork.alternative = this.code.length;
    if (mark >= 0) this.emit(Op.Mark, mark);
    return () => {
      fork[greedy ? "alternative" : "target"] = this.code.length;
      if (exit !== null) exit.target = this.code.length;
    };
  }

  private repeat(node: Repeat): void {
    const { body, min, max, greedy } = node;
    if (max === 0) return;
    if (body.type === "char" && min === max && min <= UNROLL_LIMIT) this.unrolled(node);
    else if (body.type === "char" && greedy && this.runs) {
      Object.assign(this.emit(Op.Run), { test: body.test, min, max });
    } else if (max === UNBOUNDED && min <= 1) this.loop(node);
    else if (max === 1 || (unrolledSize(node) <= UNROLL_LIMIT && !canBeEmpty(body))) this.unrolled(node);
    else this.counted(node);
  }

  private loop({ body, min, greedy }: Repeat): void {
    const start = this.code.length;
    if (min > 0) this.compile(body);
    const leave = this.optional(greedy, canBeEmpty(body));
    if (min === 0) this.compile(body);
    this.emit(Op.Jump).target = start;
    leave();
  }

  private unrolled(node: Repeat): void {
    for (let count = 0; count < node.min; count++) this.compile(node.body);
    if (node.max === UNBOUNDED) return this.loop({ ...node, min: 0 });
    const exits: (() => void)[] = [];
    for (let count = node.min; count < node.max; count++) {
      exits.push(this.optional(node.greedy));
      this.compile(node.body);
    }
    for (const leave of exits) leave();
  }

  private counted({ body, min, max }: Repeat): void {
    const counter = this.registerCount++, highest = max === UNBOUNDED ? min : max;
    this.counters.push({ register: counter, highest });
    this.emit(Op.ResetCount, counter);
    const start = this.code.length;
    const check = Object.assign(this.emit(Op.CheckCount, counter), { min, max });
    const leave = this.optional(true, canBeEmpty(body));
    check.target = this.code.length;
    this.emit(Op.Count, counter).max = highest;
    this.compile(body);
    this.emit(Op.Jump).target = start;
    leave();
    check.alternative = this.code.length;
  }

  /**
   * Visits what can run from `starts` on before anything is consumed. `visit` says whether to go past an
   * instruction, or gives up with null, and then the result is false.
   */
  private explore(
    starts: readonly number[],
    visit: (instruction: Instruction, pc: number) => boolean | null,
  ): boolean {
    const reached = new Set(starts);
    for (const pc of reached) {
      const instruction = this.code[pc]!;
      const { op, target, alternative } = instruction;
      const goesOn = op === Op.Match || op === Op.BackReference ? null : visit(instruction, pc);
      if (goesOn === null) return false;
      if (!goesOn) continue;
      if (target >= 0) reached.add(target);
      if (alternative >= 0) reached.add(alternative);
      if (op !== Op.Jump && op !== Op.Fork) reached.add(pc + 1);
    }
    return true;
  }

  /**
   * A test that the next character, if there is one, must pass for the code at `start` to succeed. It is null
   * when anything may do, or when finding out takes more than `effort` steps.
   */
  firstTest(start: number, effort = Infinity): CharTest | null {
    const tests = new Set<CharTest>();
    const known = this.explore([start], ({ op, operand, test, min }) => {
      if (--effort < 0) return null;
      if (op === Op.Assert && operand === Assertion.LineEnd) test = literalTest(10, null);
      if (test === null) return op !== Op.Assert || operand !== Assertion.TextEnd;
      tests.add(test);
      return op === Op.Run && min === 0;
    });
    return known ? anyOf([...tests]) : null;
  }

  /**
   * Where to go from the `Fork` at `pc` before an ASCII character: past the branches that cannot start with it.
   * The result is `pc` if the first one can.
   */
  route(pc: number, char: number): number {
    const routes = this.code[pc]!.routes ??= new Int32Array(128).fill(-1);
    return routes[char]! >= 0 ? routes[char]! : routes[char] = this.firstViableBranch(pc, char);
  }

  private firstViableBranch(pc: number, char: number): number {
    for (let fork = this.code[pc]!; fork.op === Op.Fork; fork = this.code[pc = fork.alternative]!) {
      let effort = GUARD_EFFORT;
      const fails = this.explore([fork.target], ({ op, test, min }) => {
        if (--effort < 0 || (test !== null && (test.syntaxMask !== 0 || test.ascii[char] !== Verdict.No))) {
          return null;
        }
        return test === null || (op === Op.Run && min === 0);
      });
      if (!fails) break;
    }
    return pc;
  }

  /** The assertion about its start that every match makes, if it is one that few places satisfy. */
  anchor(): Assertion | null {
    let anchor: Assertion | null = null;
    const anchored = this.explore([0], ({ op, operand, test }) => {
      if (test !== null) return null;
      const isAnchor = operand === Assertion.LineStart || operand === Assertion.TextStart ||
        operand === Assertion.Point;
      if (op !== Op.Assert || !isAnchor) return true;
      return (anchor ??= operand) === operand ? false : null;
    });
    return anchored ? anchor : null;
  }

  /** For each of the first characters that the code at `start` must consume, the tests of which it passes one. */
  leadingTests(start: number): Set<CharTest>[] {
    const places: Set<CharTest>[] = [];
    for (let starts = [start]; places.length < LOOKAHEAD;) {
      const tests = new Set<CharTest>(), following: number[] = [];
      const consumes = this.explore(starts, ({ op, test, min, max }, pc) => {
        if (test === null) return true;
        tests.add(test);
        following.push(pc + 1);
        if (op === Op.Run && max > 1) following.push(pc);
        return op === Op.Run && min === 0;
      });
      if (!consumes) break;
      places.push(tests);
      starts = following;
    }
    return places;
  }

  /**
   * The unbounded `Run` that starts the pattern, or -1. After a failed attempt, any start within what it
   * consumed would fail too.
   */
  leadingRun(): number {
    const pc = this.code.findIndex(({ op }) => !isTransparent(op));
    const { op, max } = this.code[pc]!;
    const reentered = this.code.some(({ target }) => target >= 0 && target <= pc);
    return op === Op.Run && max === UNBOUNDED && !reentered && !this.tree.hasBackReferences ? pc : -1;
  }
}

function isTransparent(op: Op): boolean {
  return op === Op.Open || op === Op.Close || op === Op.Assert;
}
