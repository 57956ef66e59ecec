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

/** The test named `name`: a standard one, or one from `define-hash-table-test`. */
export function hashTest(name: Value): HashTest {
  const standard = name === null ? EQL : [EQ, EQL, EQUAL].find((test) => test.name === name);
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

/** Entries sit in numbered slots. As in Emacs, a new one takes the slot last freed, which decides the order of iteration. */
export class HashTable extends LispObject {
  /** Undefined in a free slot. */
  readonly keys: (Value | undefined)[] = [];
  readonly values: Value[] = [];
  readonly #free: number[] = [];
  /** Slots by key, or by text for the strings of an `equal` table. */
  readonly #direct = new Map<Value | string, number>();
  #buckets: Map<number, number[]> | null = null;

  /** `weakness` and `initialSize` are only reported: entries are never collected. */
  constructor(readonly test: HashTest = EQL, readonly weakness: Value = null, readonly initialSize = 0) {
    super();
  }

  get typeName(): string {
    return "hash-table";
  }

  get count(): number {
    return this.keys.length - this.#free.length;
  }

  #directKey(key: Value): Value | string | undefined {
    if (key instanceof LispString && this.test === EQUAL) return key.multibyteText;
    return this.test.byIdentity(key) ? key : undefined;
  }

  #bucket(key: Value, create: boolean): number[] {
    const hash = this.test.hash(key), buckets = this.#buckets ??= new Map<number, number[]>();
    const bucket = buckets.get(hash) ?? [];
    if (create && bucket.length === 0) buckets.set(hash, bucket);
    return bucket;
  }

  #slotOf(key: Value, direct: Value | string | undefined): number | undefined {
    if (direct !== undefined) return this.#direct.get(direct);
    return this.#bucket(key, false).find((slot) => this.test.same(key, this.keys[slot]!));
  }

  get(key: Value): Value | undefined {
    const slot = this.#slotOf(key, this.#directKey(key));
    return slot === undefined ? undefined : this.values[slot];
  }

  set(key: Value, value: Value): void {
    const direct = this.#directKey(key);
    let slot = this.#slotOf(key, direct);
    if (slot === undefined) {
      slot = this.#free.pop() ?? this.keys.length;
      this.keys[slot] = key;
      if (direct !== undefined) this.#direct.set(direct, slot);
      else this.#bucket(key, true).push(slot);
    }
    this.values[slot] = value;
  }

  delete(key: Value): void {
    const direct = this.#directKey(key), slot = this.#slotOf(key, direct);
    if (slot === undefined) return;
    if (direct !== undefined) this.#direct.delete(direct);
    else {
      const bucket = this.#bucket(key, false);
      bucket.splice(bucket.indexOf(slot), 1);
      if (bucket.length === 0) this.#buckets!.delete(this.test.hash(key));
    }
    this.keys[slot] = undefined;
    this.values[slot] = null;
    this.#free.push(slot);
  }

  clear(): void {
    this.keys.length = this.values.length = this.#free.length = 0;
    this.#direct.clear();
    this.#buckets = null;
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
