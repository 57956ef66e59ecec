/** Reads Emacs's regexp notation into a tree. */
import {
  anyOf,
  BracketBuilder,
  type CaseFolding,
  categoryTest,
  type CharTest,
  dotTest,
  isClassName,
  literalTest,
  syntaxTest,
} from "./characters.ts";

export const enum Assertion {
  LineStart,
  LineEnd,
  TextStart,
  TextEnd,
  Point,
  WordBoundary,
  NotWordBoundary,
  WordStart,
  WordEnd,
  SymbolStart,
  SymbolEnd,
}

export interface Repeat {
  readonly type: "repeat";
  readonly body: Node;
  readonly min: number;
  readonly max: number;
  readonly greedy: boolean;
}

export type Node =
  | { readonly type: "char"; readonly test: CharTest }
  | { readonly type: "assertion"; readonly kind: Assertion }
  | { readonly type: "sequence"; readonly items: readonly Node[] }
  | { readonly type: "choice"; readonly branches: readonly Node[] }
  | { readonly type: "group"; readonly index: number; readonly body: Node }
  | { readonly type: "backReference"; readonly index: number }
  | Repeat;

export interface Tree {
  readonly root: Node;
  /** The number of groups, counting the whole match. */
  readonly groupCount: number;
  readonly hasBackReferences: boolean;
  /** Whether matching consults syntax, categories or case classes. */
  readonly classifies: boolean;
}

/** A malformed pattern. The message is the one that Emacs gives. */
export class RegexpSyntaxError extends Error {}

/** The `max` of a repetition without a limit. */
export const UNBOUNDED = 0x3fffffff;
const MAX_REPEAT = 65535;
const MAX_RECORDED_GROUP = 255;
/** How deep groups and stacked repetitions can nest. */
const MAX_DEPTH = 1000;
const MAX_SOURCE_LENGTH = 2_000_000;

const MALFORMED = "Invalid regular expression";
const PREMATURE_END = "Premature end of regular expression";
const TOO_BIG = "Regular expression too big";
const BAD_INTERVAL = "Invalid content of \\{\\}";
const TRAILING_BACKSLASH = "Trailing backslash";

const ESCAPED_ASSERTIONS: Record<string, Assertion> = {
  "`": Assertion.TextStart,
  "'": Assertion.TextEnd,
  "=": Assertion.Point,
  "b": Assertion.WordBoundary,
  "B": Assertion.NotWordBoundary,
  "<": Assertion.WordStart,
  ">": Assertion.WordEnd,
};

function refuse(message: string): never {
  throw new RegexpSyntaxError(message);
}

function checkLength(source: ArrayLike<number>): void {
  if (source.length > MAX_SOURCE_LENGTH) refuse(TOO_BIG);
}

function isDigit(symbol: string): boolean {
  return symbol >= "0" && symbol <= "9";
}

function isPostfix(symbol: string): boolean {
  return symbol === "*" || symbol === "+" || symbol === "?";
}

class Parser {
  private index = 0;
  private lastGroup = 0;
  private readonly openGroups: number[] = [];
  private hasBackReferences = false;
  private classifies = false;
  /** Spaces before this index came from `spaces`, and are not replaced again. */
  private replacedUntil = 0;

  constructor(
    private source: ArrayLike<number>,
    private readonly folding: CaseFolding | null,
    private readonly spaces: ArrayLike<number> | null,
  ) {}

  parse(): Tree {
    checkLength(this.source);
    const root = this.choice();
    if (this.peek() !== "") refuse("Unmatched ) or \\)");
    const { lastGroup, hasBackReferences, classifies } = this;
    return { root, groupCount: Math.min(lastGroup, MAX_RECORDED_GROUP) + 1, hasBackReferences, classifies };
  }

  /** A coming character, to compare with ASCII notation; empty past the end. */
  private peek(offset = 0): string {
    const char = this.source[this.index + offset];
    return char === undefined ? "" : String.fromCharCode(Math.min(char, 128));
  }

  private take(missing: string): number {
    return this.source[this.index++] ?? refuse(missing);
  }

  private accept(symbol: string): boolean {
    if (this.peek() !== symbol) return false;
    this.index++;
    return true;
  }

  private seesEscape(symbol: string, offset = 0): boolean {
    return this.peek(offset) === "\\" && this.peek(offset + 1) === symbol;
  }

  private acceptEscape(symbol: string): boolean {
    if (!this.seesEscape(symbol)) return false;
    this.index += 2;
    return true;
  }

  private atBranchEnd(): boolean {
    return this.peek() === "" || this.seesEscape("|") || this.seesEscape(")");
  }

  private choice(): Node {
    const branches = [this.branch()];
    while (this.acceptEscape("|")) branches.push(this.branch());
    if (branches.length === 1) return branches[0]!;
    const tests = branches.flatMap((branch) => branch.type === "char" ? [branch.test] : []);
    return tests.length === branches.length
      ? { type: "char", test: anyOf(tests) }
      : { type: "choice", branches };
  }

  private branch(): Node {
    const items: Node[] = [];
    // Where there is nothing to repeat, a repetition operator stands for itself.
    let repeatable = false, stacked = 0;
    if (this.accept("^")) items.push({ type: "assertion", kind: Assertion.LineStart });
    while (!this.atBranchEnd()) {
      if (this.spaces !== null && this.replaceSpaces(this.spaces)) continue;
      if (repeatable && isPostfix(this.peek())) items.push(this.postfix(items.pop()!));
      else if (this.acceptEscape("{")) {
        const start = this.index;
        const [min, max] = this.interval();
        if (this.openGroups.length + ++stacked > MAX_DEPTH) refuse(TOO_BIG);
        if (repeatable) items.push({ type: "repeat", body: items.pop()!, min, max, greedy: true });
        else {
          this.index = start;
          items.push(this.literal(0x7b));
          repeatable = true;
        }
      } else {
        repeatable = !this.seesEscape("`");
        stacked = 0;
        items.push(this.atom());
      }
    }
    return items.length === 1 ? items[0]! : { type: "sequence", items };
  }

  /** Puts `spaces` in place of a coming run of spaces, unless the run is repeated. */
  private replaceSpaces(spaces: ArrayLike<number>): boolean {
    if (this.index < this.replacedUntil) return false;
    let count = 0;
    while (this.peek(count) === " ") count++;
    if (count === 0 || isPostfix(this.peek(count)) || this.seesEscape("{", count)) return false;
    this.source = [...Array.from(spaces), ...Array.from(this.source).slice(this.index + count)];
    this.index = 0;
    this.replacedUntil = spaces.length;
    return true;
  }

  /** A run of `*`, `+` and `?` acts as one operator. */
  private postfix(body: Node): Node {
    let min = 1, max = 1, greedy = true;
    for (let first = true; isPostfix(this.peek()); first = false, this.index++) {
      const symbol = this.peek();
      if (symbol === "?" && !first) greedy = false;
      else {
        if (symbol !== "+") min = 0;
        if (symbol !== "?") max = UNBOUNDED;
      }
    }
    return { type: "repeat", body, min, max, greedy };
  }

  private number(limit: number, tooLarge: string): number | null {
    let value: number | null = null;
    while (isDigit(this.peek())) {
      value = (value ?? 0) * 10 + this.source[this.index++]! - 0x30;
      if (value > limit) refuse(tooLarge);
    }
    return value;
  }

  private interval(): [min: number, max: number] {
    const min = this.number(MAX_REPEAT, BAD_INTERVAL) ?? 0;
    const max = this.accept(",") ? this.number(MAX_REPEAT, BAD_INTERVAL) ?? UNBOUNDED : min;
    if (this.take("Unmatched \\{") !== 0x5c || max < min) refuse(BAD_INTERVAL);
    if (this.take(TRAILING_BACKSLASH) !== 0x7d) refuse(BAD_INTERVAL);
    return [min, max];
  }

  private literal(char: number): Node {
    return { type: "char", test: literalTest(char, this.folding) };
  }

  private classified(test: CharTest): Node {
    this.classifies = true;
    return { type: "char", test };
  }

  private atom(): Node {
    const symbol = this.peek(), char = this.take(PREMATURE_END);
    if (symbol === ".") return { type: "char", test: dotTest() };
    if (symbol === "[") return this.bracket();
    if (symbol === "\\") return this.escape();
    if (symbol === "$" && this.atBranchEnd()) return { type: "assertion", kind: Assertion.LineEnd };
    return this.literal(char);
  }

  private escape(): Node {
    const symbol = this.peek(), char = this.take(TRAILING_BACKSLASH);
    switch (symbol) {
      case "(":
        return this.group();
      case "w":
      case "W":
        return this.classified(syntaxTest(0x77, symbol === "W"));
      case "s":
      case "S":
        return this.classified(syntaxTest(this.take(PREMATURE_END), symbol === "S"));
      case "c":
      case "C":
        return this.classified(categoryTest(this.take(PREMATURE_END), symbol === "C"));
      case "_":
        if (this.accept("<")) return this.assertion(Assertion.SymbolStart);
        return this.take(PREMATURE_END) === 0x3e ? this.assertion(Assertion.SymbolEnd) : refuse(MALFORMED);
    }
    if (isDigit(symbol) && symbol !== "0") return this.backReference(char - 0x30);
    const kind = ESCAPED_ASSERTIONS[symbol];
    return kind === undefined ? this.literal(char) : this.assertion(kind);
  }

  private assertion(kind: Assertion): Node {
    this.classifies ||= kind >= Assertion.WordBoundary;
    return { type: "assertion", kind };
  }

  private backReference(index: number): Node {
    if (index > this.lastGroup || this.openGroups.includes(index)) refuse("Invalid back reference");
    this.hasBackReferences = true;
    return { type: "backReference", index };
  }

  /** The number of the group that was just opened; 0 for a shy one. */
  private groupNumber(): number {
    if (this.peek(1) === "" || !this.accept("?")) return ++this.lastGroup;
    if (this.peek() === "0") refuse(MALFORMED);
    const index = this.number(2 ** 31 - 1, TOO_BIG) ?? 0;
    if (this.take(PREMATURE_END) !== 0x3a) refuse(MALFORMED);
    if (index > 0 && this.openGroups.includes(index)) refuse(MALFORMED);
    this.lastGroup = Math.max(this.lastGroup, index);
    return index;
  }

  private group(): Node {
    const index = this.groupNumber();
    if (this.openGroups.push(index) > MAX_DEPTH) refuse(TOO_BIG);
    const body = this.choice();
    if (!this.acceptEscape(")")) refuse("Unmatched ( or \\(");
    this.openGroups.pop();
    return index === 0 || index > MAX_RECORDED_GROUP ? body : { type: "group", index, body };
  }

  /** Reads a coming `[:name:]`. */
  private className(): string | null {
    if (this.peek() !== "[" || this.peek(1) !== ":") return null;
    let name = "";
    for (let offset = 2; this.peek(offset) !== ""; name += this.peek(offset++)) {
      if (this.peek(offset) !== ":" || this.peek(offset + 1) !== "]") continue;
      this.index += offset + 2;
      return isClassName(name) ? name : refuse("Invalid character class name");
    }
    return null;
  }

  private bracket(): Node {
    const unclosed = "Unmatched [ or [^";
    const members = new BracketBuilder(this.folding);
    const negated = this.accept("^");
    do {
      const name = this.className();
      if (name !== null) {
        members.addClass(name);
        this.classifies = true;
        continue;
      }
      const first = this.take(unclosed);
      const isRange = this.peek(1) !== "]" && this.accept("-");
      members.addRange(first, isRange ? this.take(PREMATURE_END) : first);
    } while (!this.accept("]"));
    return { type: "char", test: members.finish(negated) };
  }
}

/** Parses a regexp. `spaces` is notation that stands in for each run of spaces. */
export function parse(
  source: ArrayLike<number>,
  folding: CaseFolding | null,
  spaces: ArrayLike<number> | null = null,
): Tree {
  return new Parser(source, folding, spaces).parse();
}

/** The tree that matches exactly the characters of `source`. */
export function parseLiteral(source: ArrayLike<number>, folding: CaseFolding | null): Tree {
  checkLength(source);
  const items = Array.from(source, (char): Node => ({ type: "char", test: literalTest(char, folding) }));
  return { root: { type: "sequence", items }, groupCount: 1, hasBackReferences: false, classifies: false };
}
