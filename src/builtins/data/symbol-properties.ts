/** The property lists of symbols. */
import { defun } from "../../runtime/define.ts";
import { isAutoload, macroSymbol, symbolFunction } from "../../runtime/functions.ts";
import { safeLength } from "../../runtime/lists.ts";
import { isMacroAutoload } from "../../runtime/macros.ts";
import { arg } from "../../runtime/parameters.ts";
import { services } from "../../runtime/services.ts";
import { signal, wrongType } from "../../runtime/signals.ts";
import { getProperty, putProperty, symbolPlist } from "../../runtime/symbols.ts";
import { Cons, Sym, type Value } from "../../runtime/values.ts";

defun(
  "get",
  [arg.symbol, arg.any],
  "Return the property PROPNAME of SYMBOL.",
  (symbol, propname) => getProperty(symbol, propname),
);

for (const name of ["put", "function-put", "define-symbol-prop"]) {
  defun(
    name,
    [arg.symbol, arg.any, arg.any],
    "Set the property PROPNAME of SYMBOL to VALUE.",
    (symbol, propname, value) => {
      const [length, end] = safeLength(symbol.plist);
      if (end instanceof Cons) signal("circular-list", symbol.plist);
      if (end !== null || length % 2 !== 0) wrongType("plistp", symbol.plist);
      putProperty(symbol, propname, value);
      return value;
    },
  );
}

defun("symbol-plist", [arg.symbol], "Return the property list of SYMBOL.", (symbol) => symbolPlist(symbol));
defun("setplist", [arg.symbol, arg.any], "Make NEWPLIST the property list of SYMBOL.", (symbol, newplist) => {
  symbolPlist(symbol);
  return symbol.plist = newplist;
});

defun(
  "function-get",
  [arg.any, arg.any, arg.option],
  "Return the property PROP of F, or of what it is an alias for.",
  (f, prop, autoload) => {
    while (f instanceof Sym) {
      const value = getProperty(f, prop);
      if (value !== null) return value;
      const definition: Value = f.deferred?.macro ? symbolFunction(f) : f.definition;
      if (autoload !== null && (autoload === macroSymbol ? isMacroAutoload : isAutoload)(definition)) {
        services.autoload(definition as Cons, f);
      } else f = definition;
    }
    return null;
  },
);
