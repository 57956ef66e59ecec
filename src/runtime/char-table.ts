import { MAX_CHAR } from "../text/characters.ts";
import { LispObject, type Value } from "./values.ts";

/** Counts changes to any char-table, so that a cache of one can tell that it may be stale. */
export const charTableChanges = { count: 0 };

export interface CharRange {
  readonly from: number;
  /** Inclusive. */
  readonly to: number;
  readonly value: Value;
}

/** A map from characters to values, kept as sorted ranges. */
export class CharTable extends LispObject {
  /** Range N holds the characters from `starts[N]` up to the next start. */
  #starts = [0];
  #values: Value[];
  #parent: CharTable | null = null;
  #default: Value;
  /** The `charTableChanges.count` of its last change. */
  #changedAt = 0;
  #fill: ((table: CharTable) => void) | null = null;

  constructor(readonly subtype: Value, initial: Value = null, readonly extras: Value[] = []) {
    super();
    this.#values = [this.#default = initial];
  }

  /** A table that `fill` fills when it is first used. */
  static lazy(subtype: Value, extras: Value[], fill: (table: CharTable) => void): CharTable {
    const table = new CharTable(subtype, null, extras);
    table.#fill = fill;
    return table;
  }

  #complete(): void {
    const fill = this.#fill, count = charTableChanges.count;
    if (fill === null) return;
    this.#fill = null;
    const changedAt = this.#changedAt;
    fill(this);
    this.#changedAt = changedAt;
    charTableChanges.count = count;
  }

  /** Whether the table or an ancestor changed after `charTableChanges` stood at `count`. */
  changedSince(count: number): boolean {
    return this.#changedAt > count || (this.#parent?.changedSince(count) ?? false);
  }

  get typeName(): string {
    return "char-table";
  }

  get parent(): CharTable | null {
    return this.#parent;
  }

  set parent(parent: CharTable | null) {
    this.#changedAt = ++charTableChanges.count;
    this.#parent = parent;
  }

  get default(): Value {
    return this.#default;
  }

  set default(value: Value) {
    this.#changedAt = ++charTableChanges.count;
    this.#default = value;
  }

  #indexOf(char: number): number {
    if (this.#fill !== null) this.#complete();
    const starts = this.#starts;
    let low = 0, high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle]! <= char) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The value stored for a character, without the default and the parent. */
  own(char: number): Value {
    const index = this.#indexOf(char);
    return this.#values[index]!;
  }

  get(char: number): Value {
    return this.own(char) ?? this.#default ?? this.#parent?.get(char) ?? null;
  }

  set(char: number, value: Value): void {
    this.setRange(char, char, value);
  }

  /** `to` is inclusive. */
  setRange(from: number, to: number, value: Value): void {
    if (from > to) return;
    this.#changedAt = ++charTableChanges.count;
    const first = this.#indexOf(from), last = this.#indexOf(Math.min(to + 1, MAX_CHAR));
    const keepFrom = this.#starts[first] === from ? first : first + 1;
    const starts: number[] = [], values: Value[] = [];
    if (keepFrom === 0 || this.#values[keepFrom - 1] !== value) starts.push(from), values.push(value);
    if (to < MAX_CHAR && this.#values[last] !== value) starts.push(to + 1), values.push(this.#values[last]!);
    this.#starts.splice(keepFrom, last + 1 - keepFrom, ...starts);
    this.#values.splice(keepFrom, last + 1 - keepFrom, ...values);
  }

  /** Sets every character from `from` on. A table that is filled in order this way takes no search. */
  setFrom(from: number, value: Value): void {
    if (this.#fill !== null || from <= this.#starts.at(-1)!) return this.setRange(from, MAX_CHAR, value);
    this.#changedAt = ++charTableChanges.count;
    if (value === this.#values.at(-1)) return;
    this.#starts.push(from);
    this.#values.push(value);
  }

  /** The stored values, nil ones included, in order and covering every character. */
  ownRanges(): CharRange[] {
    this.#complete();
    return this.#starts.map((from, n) => ({
      from,
      to: (this.#starts[n + 1] ?? MAX_CHAR + 1) - 1,
      value: this.#values[n]!,
    }));
  }

  /** The maximal ranges over which `get` gives one value, nil ones included. */
  ranges(): CharRange[] {
    const inherited = this.#parent?.ranges() ?? [];
    const starts = [...new Set([...this.ownRanges(), ...inherited].map(({ from }) => from))].sort((a, b) =>
      a - b
    );
    const changes = starts.filter((start, n) => n === 0 || this.get(start) !== this.get(starts[n - 1]!));
    return changes.map((from, n) => ({
      from,
      to: (changes[n + 1] ?? MAX_CHAR + 1) - 1,
      value: this.get(from),
    }));
  }

  copy(): CharTable {
    this.#complete();
    const copy = new CharTable(this.subtype, this.#default, [...this.extras]);
    copy.#starts = [...this.#starts];
    copy.#values = [...this.#values];
    copy.#parent = this.#parent;
    return copy;
  }

  override equals(other: LispObject, equal: (a: Value, b: Value) => boolean): boolean {
    if (!(other instanceof CharTable)) return false;
    const header = (
      table: CharTable,
    ): Value[] => [table.subtype, table.#default, table.#parent, table.extras];
    return equal(header(this), header(other)) &&
      [...this.ownRanges(), ...other.ownRanges()].every(({ from }) => equal(this.own(from), other.own(from)));
  }
}
