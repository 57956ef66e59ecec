import { eql, equal, hashEq, hashEql, hashEqual } from "./equality.ts";
import { funcall } from "./functions.ts";
import { car, cdr } from "./lists.ts";
import { error } from "./signals.ts";
import { LispString } from "./strings.ts";
import { getProperty, intern } from "./symbols.ts";
import { Cons, Float, LispObject, Sym, type Value } from "./values.ts";

export interface HashTest {
  readonly name: Sym;
  readonly isStandard: boolean;
  /** Whether a key is the same only as itself, so that a `Map` can find it. */
  byIdentity(key: Value): boolean;
  hash(key: Value): number;
  same(a: Value, b: Value): boolean;
}

const EQ: HashTest = {
  name: intern("eq"),
  isStandard: true,
  byIdentity: () => true,
  hash: hashEq,
  same: Object.is,
};
const EQL: HashTest = {
  name: intern("eql"),
  isStandard: true,
  byIdentity: (key) => !(key instanceof Float),
  hash: hashEql,
  same: eql,
};
export const EQUAL: HashTest = {
  name: intern("equal"),
  isStandard: true,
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
    isStandard: false,
    byIdentity: () => false,
    hash: (key) => hashEqual(funcall(car(cdr(functions)), key)),
    same: (a, b) => funcall(functions.car, a, b) !== null,
  };
}

/** Up to this many slots, comparing each key is quicker than making an index. */
const MAX_UNINDEXED = 8;

/** Links the slots whose keys fall in one bucket. A chain ends in -1. */
class Chains {
  private bits = 4;
  private heads = new Int32Array(1 << this.bits).fill(-1);
  /** For each slot, the next in its chain and its hash. */
  private links: Int32Array = new Int32Array(2 << this.bits);

  /** Neighbouring hashes get neighbouring buckets, so that a loop over integers stays in the cache. */
  private bucket(hash: number): number {
    return (hash + (Math.imul(hash >>> this.bits, 0x9e3779b1) >>> 32 - this.bits)) & (this.heads.length - 1);
  }

  first(hash: number): number {
    return this.heads[this.bucket(hash)]!;
  }

  next(slot: number): number {
    return this.links[2 * slot]!;
  }

  hashAt(slot: number): number {
    return this.links[2 * slot + 1]!;
  }

  add(hash: number, slot: number): void {
    while (slot >= this.heads.length) this.grow();
    const bucket = this.bucket(hash);
    this.links[2 * slot] = this.heads[bucket]!;
    this.links[2 * slot + 1] = hash;
    this.heads[bucket] = slot;
  }

  remove(slot: number): void {
    const bucket = this.bucket(this.hashAt(slot));
    let previous = this.heads[bucket]!;
    if (previous === slot) return void (this.heads[bucket] = this.next(slot));
    while (this.next(previous) !== slot) previous = this.next(previous);
    this.links[2 * previous] = this.next(slot);
  }

  private grow(): void {
    const { heads, links } = this;
    this.heads = new Int32Array(1 << ++this.bits).fill(-1);
    this.links = new Int32Array(2 << this.bits);
    for (let bucket = 0; bucket < heads.length; bucket++) {
      for (let slot = heads[bucket]!; slot >= 0; slot = links[2 * slot]!) {
        this.add(links[2 * slot + 1]!, slot);
      }
    }
  }
}

/** Finds the slots of a table's keys. */
class SlotIndex {
  /** Slots by key, or by text for the strings of an `equal` table. */
  private readonly direct = new Map<Value | string, number>();
  /** For integers, and for keys that compare by contents. */
  private chains: Chains | null = null;
  /** Scripts often store under the key that they have just looked up. */
  private recentKey: Value | string | undefined = undefined;
  private recentSlot = -1;

  constructor(private readonly test: HashTest, private readonly keys: readonly (Value | undefined)[]) {
    keys.forEach((key, slot) => key !== undefined && this.add(key, slot));
  }

  /** Undefined for a key that goes in a chain. */
  private directKey(key: Value): Value | string | undefined {
    if (key instanceof LispString && this.test === EQUAL) return key.multibyteText;
    return typeof key !== "number" && this.test.byIdentity(key) ? key : undefined;
  }

  private hash(key: Value): number {
    return typeof key === "number" && this.test.isStandard ? key ^ key / 2 ** 32 : this.test.hash(key) | 0;
  }

  find(key: Value): number {
    const direct = this.directKey(key), { chains, keys, test } = this;
    if (direct !== undefined) {
      if (direct !== this.recentKey) this.recentSlot = this.direct.get(this.recentKey = direct) ?? -1;
      return this.recentSlot;
    }
    if (chains === null) return -1;
    const hash = this.hash(key);
    let slot = chains.first(hash);
    while (
      slot >= 0 && (chains.hashAt(slot) !== hash || (key !== keys[slot] && !test.same(key, keys[slot]!)))
    ) {
      slot = chains.next(slot);
    }
    return slot;
  }

  add(key: Value, slot: number): void {
    const direct = this.directKey(key);
    if (direct === undefined) (this.chains ??= new Chains()).add(this.hash(key), slot);
    else this.direct.set(this.recentKey = direct, this.recentSlot = slot);
  }

  /** `slot` is where `find` found `key`. */
  remove(key: Value, slot: number): void {
    const direct = this.directKey(key);
    this.recentKey = undefined;
    if (direct === undefined) this.chains!.remove(slot);
    else this.direct.delete(direct);
  }
}

/** Entries sit in numbered slots. As in Emacs, a new one takes the slot last freed, which decides the order of iteration. */
export class HashTable extends LispObject {
  private free: number[] | null = null;
  private index: SlotIndex | null = null;

  /**
   * `weakness` and `initialSize` are only reported: entries are never collected. The table takes over `keys`,
   * which must be distinct, and their `values`; a free slot has an undefined key.
   */
  constructor(
    readonly test: HashTest = EQL,
    readonly weakness: Value = null,
    readonly initialSize = 0,
    readonly keys: (Value | undefined)[] = [],
    readonly values: Value[] = [],
  ) {
    super();
    if (!test.isStandard || keys.length > MAX_UNINDEXED) this.index = new SlotIndex(test, keys);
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

  /** `visit` may change the table. */
  forEach(visit: (key: Value, value: Value) => void): void {
    for (let slot = 0; slot < this.keys.length; slot++) {
      const key = this.keys[slot];
      if (key !== undefined) visit(key, this.values[slot]!);
    }
  }

  copy(): HashTable {
    const copy = new HashTable(
      this.test,
      this.weakness,
      this.initialSize,
      this.keys.slice(),
      this.values.slice(),
    );
    copy.free = this.free?.slice() ?? null;
    return copy;
  }
}
