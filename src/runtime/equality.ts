/** `eql` and `equal`, and hash codes that agree with them. */
import { unitAt } from "../text/code-units.ts";
import { BoolVector } from "./bool-vector.ts";
import { error, signal } from "./signals.ts";
import { isAscii, LispString } from "./strings.ts";
import { plistGet } from "./symbols.ts";
import { Cons, Float, LispObject, LispRecord, Sym, type Value } from "./values.ts";

const floatBits = new DataView(new ArrayBuffer(8));

/** The sign bit, which a NaN has too. */
export function hasSignBit(value: number): boolean {
  floatBits.setFloat64(0, value);
  return floatBits.getInt8(0) < 0;
}

export function eql(a: Value, b: Value): boolean {
  return a === b ||
    (a instanceof Float && b instanceof Float && Object.is(a.value, b.value) &&
      hasSignBit(a.value) === hasSignBit(b.value));
}

export function sameCharacters(a: LispString, b: LispString): boolean {
  return a.text === b.text && (a.multibyte === b.multibyte || isAscii(a.text));
}

/** Past this depth, pairs already under comparison count as equal, so that cycles end. */
const CYCLE_DEPTH = 10;
const MAX_DEPTH = 200;

class Comparison {
  #seen: Map<Value, Set<Value>> | null = null;

  constructor(readonly withProperties: boolean) {}

  #revisits(a: Value, b: Value): boolean {
    const partners = (this.#seen ??= new Map()).get(a) ?? new Set();
    this.#seen.set(a, partners);
    return partners.size === partners.add(b).size;
  }

  #sameProperties(a: LispString, b: LispString, depth: number): boolean {
    const covers = (one: Value, other: Value): boolean => {
      for (let tail = one; tail instanceof Cons && tail.cdr instanceof Cons; tail = tail.cdr.cdr) {
        if (!this.equal(tail.cdr.car, plistGet(other, tail.car), depth + 1)) return false;
      }
      return true;
    };
    return [...a.properties?.runs() ?? [], ...b.properties?.runs() ?? []].every(({ start }) => {
      const one = a.properties?.at(start) ?? null, other = b.properties?.at(start) ?? null;
      return covers(one, other) && covers(other, one);
    });
  }

  #sameLists(list: Cons, other: Value, depth: number): boolean {
    let a: Value = list, b = other, tortoise: Value = list, steps = 0;
    while (a instanceof Cons) {
      if (!(b instanceof Cons) || !this.equal(a.car, b.car, depth + 1)) return false;
      a = a.cdr;
      b = b.cdr;
      if (a === b) return true;
      if (a === tortoise) signal("circular-list", list);
      if ((++steps & (steps - 1)) === 0) tortoise = a;
    }
    return this.equal(a, b, depth + 1);
  }

  equal(a: Value, b: Value, depth: number): boolean {
    if (depth > MAX_DEPTH) error("Stack overflow in equal");
    if (a === b) return true;
    if (a === null || typeof a !== "object" || a instanceof Sym) return false;
    if (a instanceof LispString) {
      return b instanceof LispString && sameCharacters(a, b) &&
        (!this.withProperties || this.#sameProperties(a, b, depth));
    }
    if (a instanceof Float) return eql(a, b);
    if (depth > CYCLE_DEPTH && this.#revisits(a, b)) return true;
    if (a instanceof Cons) return this.#sameLists(a, b, depth);
    if (Array.isArray(a)) {
      return Array.isArray(b) && a.length === b.length &&
        a.every((item, n) => this.equal(item, b[n]!, depth + 1));
    }
    if (a instanceof LispRecord) return b instanceof LispRecord && this.equal(a.slots, b.slots, depth);
    return b instanceof LispObject && a.equals(b, (x, y) => this.equal(x, y, depth + 1));
  }
}

export function equal(a: Value, b: Value): boolean {
  if (a === b) return true;
  if (a instanceof LispString) return b instanceof LispString && sameCharacters(a, b);
  return typeof a === "object" && a !== null && !(a instanceof Sym) && new Comparison(false).equal(a, b, 0);
}

export function equalIncludingProperties(a: Value, b: Value): boolean {
  return new Comparison(true).equal(a, b, 0);
}

function mix(hash: number, part: number): number {
  return Math.imul(hash ^ part, 0x01000193) >>> 2;
}

function hashText(text: string): number {
  let hash = text.length;
  for (let index = 0, end = text.length; index < end; index++) hash = mix(hash, unitAt(text, index));
  return hash;
}

const identities = new WeakMap<object, number>();
let identityCount = 0;

export function hashEq(value: Value): number {
  if (typeof value === "number") return mix(value / 0x40000000, value);
  if (value === null || typeof value === "bigint") return hashText(String(value));
  if (value instanceof Sym) return hashText(value.name);
  if (!identities.has(value)) identities.set(value, ++identityCount);
  return identities.get(value)!;
}

export function hashEql(value: Value): number {
  return value instanceof Float ? hashText(String(value.value)) : hashEq(value);
}

const HASHED_DEPTH = 4, HASHED_LENGTH = 12;

export function hashEqual(value: Value, depth = 0): number {
  if (value instanceof LispString) return hashText(value.text);
  if (!(value instanceof Cons || Array.isArray(value) || value instanceof LispObject)) return hashEql(value);
  if (depth === HASHED_DEPTH) return 0;
  let hash = 17;
  if (value instanceof Cons) {
    let tail: Value = value;
    for (let count = 0; tail instanceof Cons && count < HASHED_LENGTH; tail = tail.cdr, count++) {
      hash = mix(hash, hashEqual(tail.car, depth + 1));
    }
    return tail instanceof Cons ? hash : mix(hash, hashEqual(tail, depth + 1));
  }
  const items = value instanceof LispRecord
    ? value.slots
    : value instanceof BoolVector
    ? [...value.bytes]
    : value;
  if (Array.isArray(items)) {
    return items.slice(0, HASHED_LENGTH).reduce<number>(
      (sum, item) => mix(sum, hashEqual(item, depth + 1)),
      hash,
    );
  }
  return items.equals === LispObject.prototype.equals ? hashEq(items) : hashText(items.typeName);
}
