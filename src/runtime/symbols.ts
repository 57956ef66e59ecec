/** The standard obarray, and symbols' property lists. */
import { services } from "./services.ts";
import { Cons, nilSymbol, Sym, t, type Value } from "./values.ts";

export const standardObarray = new Map<string, Sym>();

/** The symbol named `name`; `nilSymbol` for "nil", so take `.lisp` when the name is not a literal. */
export function intern(name: string, obarray: Map<string, Sym> = standardObarray): Sym {
  let symbol = obarray.get(name);
  if (symbol === undefined) {
    symbol = new Sym(name);
    symbol.obarray = obarray;
    obarray.set(name, symbol);
    if (name.charCodeAt(0) === 0x3a && obarray === standardObarray) makeSelfEvaluating(symbol);
  }
  return symbol;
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

/** The value of `key` in a property list, compared by `eq`; a malformed tail ends the search. */
export function plistGet(plist: Value, key: Value): Value {
  for (let tail = plist; tail instanceof Cons && tail.cdr instanceof Cons; tail = tail.cdr.cdr) {
    if (tail.car === key) return tail.cdr.car;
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
