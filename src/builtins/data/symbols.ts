/** Symbols and obarrays. */
import { defun, defvar } from "../../runtime/define.ts";
import { callable } from "../../runtime/functions.ts";
import { arg, defaulted, optional, parameter } from "../../runtime/parameters.ts";
import { printToText } from "../../runtime/printer.ts";
import { wrongType } from "../../runtime/signals.ts";
import { type LispString, str } from "../../runtime/strings.ts";
import { intern, standardObarray } from "../../runtime/symbols.ts";
import { isSymbol, LispObject, Sym, type Value } from "../../runtime/values.ts";

export class Obarray extends LispObject {
  constructor(readonly symbols: Map<string, Sym> = new Map()) {
    super();
  }

  get typeName(): string {
    return "obarray";
  }

  override describe(): string {
    return `obarray n=${this.symbols.size}`;
  }
}

const currentObarray = defvar(
  "obarray",
  new Obarray(standardObarray),
  "The table in which `intern' looks for symbols.",
);
const gensymCounter = defvar("gensym-counter", 0, "The number that `gensym' puts in its next name.");

/** Older programs make an obarray as a vector of zeros; its first element then holds the real one. */
function symbolsOf(value: Value): Map<string, Sym> {
  const obarray = Array.isArray(value) && value.length > 0
    ? (value[0] === 0 ? value[0] = new Obarray() : value[0]!)
    : value;
  return obarray instanceof Obarray ? obarray.symbols : wrongType("obarrayp", value);
}

const obarrayOrCurrent = defaulted((value) => symbolsOf(value ?? currentObarray.value));
const names = new WeakMap<Sym, LispString>();

defun(
  "symbol-name",
  [arg.symbol],
  "Return the name of SYMBOL.",
  (symbol) => names.get(symbol) ?? names.set(symbol, str(symbol.name)).get(symbol),
);
defun("make-symbol", [arg.text], "Return a new uninterned symbol named NAME.", (name) => new Sym(name));
defun("gensym", [arg.option], "Return a new uninterned symbol, named PREFIX and a number.", (prefix) => {
  const number = arg.natural.check(gensymCounter.value);
  gensymCounter.value = number + 1;
  return new Sym(`${prefix === null ? "g" : printToText(prefix, false)}${number}`);
});

defun(
  "intern",
  [arg.text, obarrayOrCurrent],
  "Return the symbol named STRING in OBARRAY, adding it if need be.",
  (string, obarray) => intern(string, obarray).lisp,
);

function lookUp(name: Value, obarray: Map<string, Sym>): Sym | undefined {
  if (!isSymbol(name)) return obarray.get(arg.text.check(name));
  const symbol = arg.symbol.check(name);
  return symbol.obarray === obarray ? symbol : undefined;
}

defun(
  "intern-soft",
  [arg.any, obarrayOrCurrent],
  "Return the symbol named NAME in OBARRAY, or nil.",
  (name, obarray) => lookUp(name, obarray)?.lisp,
);

defun(
  "unintern",
  [arg.any, obarrayOrCurrent],
  "Remove NAME from OBARRAY, and return t if it was there.",
  (name, obarray) => {
    const symbol = lookUp(name, obarray);
    if (symbol !== undefined) symbol.obarray = null;
    return symbol !== undefined && obarray.delete(symbol.name);
  },
);

defun(
  "mapatoms",
  [arg.any, obarrayOrCurrent],
  "Call FUNCTION with each symbol of OBARRAY.",
  (function_, obarray) => {
    for (const symbol of [...obarray.values()]) callable(function_)(symbol.lisp);
  },
);

defun("obarray-make", [optional(arg.natural)], "Return a new, empty obarray.", (_size) => new Obarray());
defun("obarrayp", [arg.any], "Return t if OBJECT is an obarray.", (object) => object instanceof Obarray);
defun("obarray-clear", [parameter(symbolsOf)], "Remove every symbol from OBARRAY.", (obarray) => {
  for (const symbol of obarray.values()) symbol.obarray = null;
  obarray.clear();
});
