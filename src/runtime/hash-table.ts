import { eql, equal, hashEq, hashEql, hashEqual } from "./equality.ts";
import { funcall } from "./functions.ts";
import { car, cdr } from "./lists.ts";
import { error } from "./signals.ts";
import { LispString } from "./strings.ts";
import { getProperty, intern } from "./symbols.ts";
import { Cons, Float, LispObject, Sym, type Value } from "./values.ts";

export interface HashTest {
  readonly name: Sym;
  /** Whether a key is the same only as itself, so that a `Map` can find it. */
  byIdentity(key: Value): boolean;
  hash(key: Value): number;
  same(a: Value, b: Value): boolean;
}

const EQ: HashTest = { name: intern("eq"), byIdentity: () => true, hash: hashEq, same: Object.is };
const EQL: HashTest = {
  name: intern("eql"),
  byIdentity: (key) => !(key instanceof Float),
  hash: hashEql,
  same: eql,
};
const EQUAL: HashTest = {
  name: intern("equal"),
  byIdentity: (key) => typeof key !== "object" || key === null || key instanceof Sym,
  hash: hashEqual,
  same: equal,
};

const STANDARD_TESTS = [EQ, EQL, EQUAL];

/** The test named `name`: a standard one, or one from `define-hash-table-test`. */
export function hashTest(name: Value): HashTest {
  const standard = name === null ? EQL : STANDARD_TESTS.find((test) => test.name === name);
  if (standard !== undefined) return standard;
  const functions = name instanceof Sym ? getProperty(name, intern("hash-table-test")) : null;
  if (!(functions instanceof Cons && name instanceof Sym)) error("Invalid hash table test", name);
  return {
    name,
    byIdentity: () => false,
    hash: (key) => hashEqual(funcall(car(cdr(functions)), key)),
    same: (a, b) => funcall(functions.car, a, b) !== null,
  };
}

/** Up to this many slots, comparing each key is quicker than making an index. */
const MAX_UNINDEXED = 8;

/** Finds the slots of a table's keys. */
class SlotIndex {
  /** Slots by key, or by text for the strings of an `equal` table. */
  private readonly direct = new Map<Value | string, number>();
  /** For other keys: the first slot with each hash, and for each slot the next with the same hash, or -1. */
  private readonly chains = new Map<number, number>();
  private readonly next: number[] = [];
  /** Scripts often store under the key that they have just looked up. */
  private recentKey: Value | string | undefined = undefined;
  private recentSlot = -1;

  constructor(private readonly test: HashTest, private readonly keys: readonly (Value | undefined)[]) {
    keys.forEach((key, slot) => key !== undefined && this.add(key, slot));
  }

  private directKey(key: Value): Value | string | undefined {
    if (key instanceof LispString && this.test === EQUAL) return key.multibyteText;
    return this.test.byIdentity(key) ? key : undefined;
  }

  find(key: Value): number {
    const direct = this.directKey(key);
    if (direct !== undefined) {
      if (direct !== this.recentKey) this.recentSlot = this.direct.get(this.recentKey = direct) ?? -1;
      return this.recentSlot;
    }
    let slot = this.chains.get(this.test.hash(key)) ?? -1;
    while (slot >= 0 && !this.test.same(key, this.keys[slot]!)) slot = this.next[slot]!;
    return slot;
  }

  add(key: Value, slot: number): void {
    const direct = this.directKey(key);
    if (direct !== undefined) return void this.direct.set(this.recentKey = direct, this.recentSlot = slot);
    const hash = this.test.hash(key);
    while (this.next.length < slot) this.next.push(-1);
    this.next[slot] = this.chains.get(hash) ?? -1;
    this.chains.set(hash, slot);
  }

  /** `slot` is where `find` found `key`. */
  remove(key: Value, slot: number): void {
    const direct = this.directKey(key);
    this.recentKey = undefined;
    if (direct !== undefined) return void this.direct.delete(direct);
    const hash = this.test.hash(key), following = this.next[slot]!;
    let previous = this.chains.get(hash) ?? -1;
    if (previous === slot) {
      return void (following < 0 ? this.chains.delete(hash) : this.chains.set(hash, following));
    }
    while (previous >= 0 && this.next[previous] !== slot) previous = this.next[previous]!;
    if (previous >= 0) this.next[previous] = following;
  }
}

/** Entries sit in numbered slots. As in Emacs, a new one takes the slot last freed, which decides the order of iteration. */
export class HashTable extends LispObject {
  /** Undefined in a free slot. */
  keys: (Value | undefined)[] = [];
  values: Value[] = [];
  private free: number[] | null = null;
  private index: SlotIndex | null = null;

  /** `weakness` and `initialSize` are only reported: entries are never collected. */
  constructor(readonly test: HashTest = EQL, readonly weakness: Value = null, readonly initialSize = 0) {
    super();
    if (!STANDARD_TESTS.includes(test)) this.index = new SlotIndex(test, this.keys);
  }

  get typeName(): string {
    return "hash-table";
  }

  get count(): number {
    return this.keys.length - (this.free?.length ?? 0);
  }

  private slotOf(key: Value): number {
    if (this.index !== null) return this.index.find(key);
    const { keys, test } = this;
    if (test.byIdentity(key)) return keys.indexOf(key);
    for (let slot = 0; slot < keys.length; slot++) {
      if (keys[slot] !== undefined && test.same(key, keys[slot]!)) return slot;
    }
    return -1;
  }

  get(key: Value): Value | undefined {
    const slot = this.slotOf(key);
    return slot < 0 ? undefined : this.values[slot];
  }

  set(key: Value, value: Value): void {
    let slot = this.slotOf(key);
    if (slot < 0) {
      slot = this.free?.pop() ?? this.keys.length;
      this.keys[slot] = key;
      if (this.index !== null) this.index.add(key, slot);
      else if (slot >= MAX_UNINDEXED) this.index = new SlotIndex(this.test, this.keys);
    }
    this.values[slot] = value;
  }

  delete(key: Value): void {
    const slot = this.slotOf(key);
    if (slot < 0) return;
    this.index?.remove(key, slot);
    this.keys[slot] = undefined;
    this.values[slot] = null;
    (this.free ??= []).push(slot);
  }

  clear(): void {
    this.keys.length = this.values.length = 0;
    this.free = null;
    this.index &&= new SlotIndex(this.test, this.keys);
  }

  /** Gives back the spare room of a small table, which is most of its size. */
  compact(): this {
    if (this.index === null) {
      this.keys = this.keys.slice();
      this.values = this.values.slice();
    }
    return this;
  }

  /** `visit` may change the table. */
  forEach(visit: (key: Value, value: Value) => void): void {
    for (let slot = 0; slot < this.keys.length; slot++) {
      const key = this.keys[slot];
      if (key !== undefined) visit(key, this.values[slot]!);
    }
  }

  copy(): HashTable {
    const copy = new HashTable(this.test, this.weakness, this.initialSize);
    this.forEach((key, value) => copy.set(key, value));
    return copy;
  }
}
