/** What a file of `generators/` needs: the shape of its default export, and the source of its choices. */

export interface Generator {
  /** The source of one Lisp form. It runs with lexical binding, in an empty temporary buffer. */
  generate(random: Random): string;
  readonly known?: readonly KnownDifference[];
}

/** A difference that stays. It explains a case that passes each of the tests that it has. */
export interface KnownDifference {
  /** The words of `docs/compatibility.md` that describe it. */
  readonly documented: string;
  /** Recognises it in the answers. */
  shows?(form: string, emacs: string, elbatch: string): boolean;
  /** Rewrites a form to step around it. The programs must agree on what results. */
  avoid?(form: string): string;
  /** Whether elbatch's answer must stay what it was, so that the rewriting cannot hide a fault of its own. */
  readonly keepsAnswer?: boolean;
}

/** The choices from `start` up to `end`, which made one element of a list. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/**
 * Makes choices and records them. A case is shrunk by replaying it with fewer and smaller choices, so the
 * simplest alternative should always come first.
 */
export class Random {
  readonly choices: number[] = [];
  readonly spans: Span[] = [];
  #state = 0;
  readonly #replayed: readonly number[] | null = null;

  /** Give a seed, or the choices to replay. A replay goes on with zeros. */
  constructor(source: number | readonly number[]) {
    if (typeof source === "number") this.#state = source;
    else this.#replayed = source;
  }

  /** From 0 up to 1, by the SplitMix32 algorithm. */
  #fraction(): number {
    let bits = this.#state = this.#state + 0x9e3779b9 | 0;
    bits = Math.imul(bits ^ bits >>> 16, 0x21f0aaad);
    bits = Math.imul(bits ^ bits >>> 15, 0x735a2d97);
    return ((bits ^ bits >>> 15) >>> 0) / 2 ** 32;
  }

  #choose(count: number, fresh: number): number {
    const choice = this.#replayed === null
      ? fresh
      : Math.min(this.#replayed[this.choices.length] ?? 0, count - 1);
    this.choices.push(choice);
    return choice;
  }

  /** From `low` to `high`, inclusive. */
  integer(low: number, high: number): number {
    const count = high - low + 1;
    return low + this.#choose(count, Math.floor(this.#fraction() * count));
  }

  chance(probability = 0.5): boolean {
    return this.#choose(2, this.#fraction() < probability ? 1 : 0) === 1;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.integer(0, items.length - 1)]!;
  }

  /** Calls one of `makers`. */
  oneOf<T>(...makers: (() => T)[]): T {
    return this.pick(makers)();
  }

  /** From `min` to `max` results of `make`. */
  list<T>(min: number, max: number, make: () => T): T[] {
    const items: T[] = [];
    while (items.length < max) {
      const start = this.choices.length;
      if (items.length >= min && !this.chance(1 - 1 / (max - items.length + 1))) break;
      items.push(make());
      this.spans.push({ start, end: this.choices.length });
    }
    return items;
  }

  /** Up to `max` of `pieces`, joined. */
  text(pieces: readonly string[], max: number): string {
    return this.list(0, max, () => this.pick(pieces)).join("");
  }
}

/** A Lisp string literal. */
export function quote(text: string): string {
  return `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
}

/** Puts what `holes` makes for the letter C in place of each `%C` of a template. */
export function fillHoles(template: string, holes: Record<string, () => string>): string {
  return template.replace(/%(\w)/g, (_, letter) => holes[letter]!());
}
