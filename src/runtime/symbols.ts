/** The standard obarray, and symbols' property lists. */
import { services } from "./services.ts";
import { Cons, nilSymbol, Sym, t, type Value } from "./values.ts";

/** Names whose symbols exist, but are made only when something looks for them. */
interface Reservation<T> {
  names(): string[];
  /** What there is to know of a name; null if it is not reserved. */
  find(name: string): T | null;
  prepare(symbol: Sym, found: T): void;
}

class StandardObarray extends Map<string, Sym> {
  #reserved: Reservation<unknown> | null = null;

  reserve<T>(reserved: Reservation<T>): void {
    this.#reserved = reserved;
    for (const symbol of [...super.values()]) {
      const found = reserved.find(symbol.name);
      if (found !== null) reserved.prepare(symbol, found);
    }
  }

  override get(name: string): Sym | undefined {
    const present = super.get(name);
    if (present !== undefined || this.#reserved === null) return present;
    const found = this.#reserved.find(name);
    if (found === null) return undefined;
    const symbol = addSymbol(name, this);
    this.#reserved.prepare(symbol, found);
    return symbol;
  }

  override values(): MapIterator<Sym> {
    this.#makeAll();
    return super.values();
  }

  override get size(): number {
    this.#makeAll();
    return super.size;
  }

  override delete(name: string): boolean {
    if ((this.#reserved?.find(name) ?? null) !== null) this.#makeAll();
    return super.delete(name);
  }

  #makeAll(): void {
    for (const name of this.#reserved?.names() ?? []) this.get(name);
    this.#reserved = null;
  }
}

export const standardObarray: StandardObarray = new StandardObarray();

function addSymbol(name: string, obarray: Map<string, Sym>): Sym {
  const symbol = new Sym(name);
  symbol.obarray = obarray;
  obarray.set(name, symbol);
  if (name.charCodeAt(0) === 0x3a && obarray === standardObarray) makeSelfEvaluating(symbol);
  return symbol;
}

/** The symbol named `name`; `nilSymbol` for "nil", so take `.lisp` when the name is not a literal. */
export function intern(name: string, obarray: Map<string, Sym> = standardObarray): Sym {
  return obarray.get(name) ?? addSymbol(name, obarray);
}

function makeSelfEvaluating(symbol: Sym): void {
  symbol.value = symbol.lisp;
  symbol.special = true;
  symbol.plain = false;
}

for (const symbol of [nilSymbol, t]) {
  symbol.obarray = standardObarray;
  standardObarray.set(symbol.name, symbol);
  makeSelfEvaluating(symbol);
}

export function isKeyword(value: Value): boolean {
  return value instanceof Sym && value.name.charCodeAt(0) === 0x3a && value.obarray === standardObarray;
}

/** Whether the symbol is nil, t or a keyword. */
export function isSelfEvaluating(symbol: Sym): boolean {
  return symbol === nilSymbol || symbol === t || isKeyword(symbol);
}

/** The value of `key` in a property list, compared by `eq`; a malformed or circular tail ends the search. */
export function plistGet(plist: Value, key: Value): Value {
  let tortoise: Value = null, steps = 0;
  for (let tail = plist; tail instanceof Cons && tail.cdr instanceof Cons; tail = tail.cdr.cdr) {
    if (tail.car === key) return tail.cdr.car;
    if (tail === tortoise) break;
    if ((++steps & (steps - 1)) === 0) tortoise = tail;
  }
  return null;
}

/** The symbol's property list, once the preloaded files that add to it have done so. */
export function symbolPlist(symbol: Sym): Value {
  const files = symbol.deferred?.properties;
  while (files !== undefined && files.length > 0) services.preload(files.shift()!);
  return symbol.plist;
}

export function getProperty(symbol: Sym, key: Value): Value {
  return plistGet(symbolPlist(symbol), key);
}

export function putProperty(symbol: Sym, key: Value, value: Value): void {
  let last: Cons | null = null;
  for (let tail = symbolPlist(symbol); tail instanceof Cons && tail.cdr instanceof Cons; tail = last.cdr) {
    last = tail.cdr;
    if (tail.car === key) return void (last.car = value);
  }
  const entry = new Cons(key, new Cons(value, null));
  if (last === null) symbol.plist = entry;
  else last.cdr = entry;
}
