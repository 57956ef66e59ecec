/** Symbols and obarrays. */
import { increment } from "../../runtime/arithmetic.ts";
import { defun, defvar } from "../../runtime/define.ts";
import { formatString } from "../../runtime/format.ts";
import { callable, funcall } from "../../runtime/functions.ts";
import { arg, defaulted, instance, optional, parameter } from "../../runtime/parameters.ts";
import { lengthen } from "../../runtime/reader.ts";
import { wrongType } from "../../runtime/signals.ts";
import { type LispString, str } from "../../runtime/strings.ts";
import { intern, standardObarray } from "../../runtime/symbols.ts";
import { isSymbol, LispObject, listFrom, nilSymbol, Sym, type Value } from "../../runtime/values.ts";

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

  remove(symbol: Sym): void {
    this.symbols.delete(symbol.name);
    symbol.obarray = null;
  }
}

const currentObarray = defvar(
  "obarray",
  new Obarray(standardObarray),
  "The table in which `intern' finds symbols.",
);

/** Older code passes a vector of zeros, whose first element then holds the obarray. */
export function checkObarray(value: Value): Obarray {
  if (Array.isArray(value) && value[0] === 0) value[0] = new Obarray();
  const table = Array.isArray(value) ? value[0] : value;
  return table instanceof Obarray ? table : wrongType("obarrayp", value);
}

/** The symbols of the table that `obarray` holds. */
export function currentSymbols(): Map<string, Sym> {
  return checkObarray(currentObarray.value).symbols;
}

const obarrayArg = defaulted((value) => checkObarray(value ?? currentObarray.value));
const nameOrSymbol = parameter((value) => isSymbol(value) ? value ?? nilSymbol : arg.text.check(value));

function findSymbol(name: string | Sym, { symbols }: Obarray): Sym | null {
  if (typeof name === "string") return symbols.get(lengthen(name)) ?? null;
  return name.obarray === symbols ? name : null;
}

/** Each symbol has one name object, so that `symbol-name` returns `eq` strings. */
const nameStrings = new WeakMap<Sym, LispString>();

defun("symbol-name", [arg.symbol], "Return the name of SYMBOL.", (symbol) => {
  let name = nameStrings.get(symbol);
  if (name === undefined) nameStrings.set(symbol, name = str(symbol.name));
  return name;
});
/** A new symbol keeps the text properties of its name. */
function named(symbol: Sym, name: LispString): Sym | null {
  if (name.properties !== null) nameStrings.set(symbol, name);
  return symbol.lisp;
}

defun("symbol-with-pos-p", [arg.any], "Return nil: symbols carry no position here.", (_object) => false);
defun("remove-pos-from-symbol", [arg.any], "Return ARG, which has no position.", (arg) => arg);
defun("bare-symbol", [arg.symbol], "Return SYMBOL.", (symbol) => symbol.lisp);
defun(
  "make-symbol",
  [arg.string],
  "Return a new symbol called NAME that is in no obarray.",
  (name) => named(new Sym(name.multibyteText), name),
);

const gensymCounter = defvar("gensym-counter", 0, "The number in the name of the next symbol from `gensym'.");

defun(
  "gensym",
  [arg.option],
  "Return a new uninterned symbol, named PREFIX (or g) and a number.",
  (prefix) => {
    const number = gensymCounter.value;
    gensymCounter.value = increment(number);
    return new Sym(formatString([str("%s%d"), prefix ?? str("g"), number]).multibyteText);
  },
);
defun(
  "intern",
  [arg.string, obarrayArg],
  "Return the symbol called STRING in OBARRAY, adding it if need be.",
  (string, obarray) => {
    const name = lengthen(string.multibyteText), known = obarray.symbols.get(name);
    return known === undefined ? named(intern(name, obarray.symbols), string) : known.lisp;
  },
);
defun(
  "intern-soft",
  [nameOrSymbol, obarrayArg],
  "Return the symbol NAME if OBARRAY has it.",
  (name, obarray) => findSymbol(name, obarray)?.lisp ?? null,
);
defun(
  "unintern",
  [nameOrSymbol, obarrayArg],
  "Take the symbol NAME out of OBARRAY; return t if it was there.",
  (name, obarray) => {
    const symbol = findSymbol(name, obarray);
    if (symbol !== null) obarray.remove(symbol);
    return symbol !== null;
  },
);
defun("mapatoms", [arg.any, obarrayArg], "Call FUNCTION on each symbol of OBARRAY.", (fn, obarray) => {
  for (const symbol of [...obarray.symbols.values()]) callable(fn)(symbol.lisp);
});
defun(
  "obarray-make",
  [optional(arg.natural)],
  "Return an empty obarray; it grows, whatever SIZE is.",
  (_size) => new Obarray(),
);
defun("obarray-clear", [instance(Obarray, "obarrayp")], "Take every symbol out of OBARRAY.", (obarray) => {
  for (const symbol of obarray.symbols.values()) obarray.remove(symbol);
});
defun("obarrayp", [arg.any], "Return t if OBJECT is an obarray.", (object) => object instanceof Obarray);

defun(
  "apropos-internal",
  [arg.string, arg.option],
  "Return the symbols whose names match REGEXP and that PREDICATE accepts, in order.",
  (regexp, predicate) => {
    const matches = (symbol: Sym): boolean =>
      funcall(intern("string-match-p"), regexp, str(symbol.name)) !== null &&
      (predicate === null || funcall(predicate, symbol.lisp) !== null);
    const found = [...currentSymbols().values()].filter(matches).sort((a, b) => a.name < b.name ? -1 : 1);
    return listFrom(found.map((symbol) => symbol.lisp));
  },
);
