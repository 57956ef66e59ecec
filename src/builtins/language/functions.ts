/** Function cells, calls, and the kinds of functions. */
import { emptyEnvironment } from "../../runtime/eval.ts";
import { makeLambda, parseParameters } from "../../runtime/lambda.ts";
import { defun } from "../../runtime/define.ts";
import {
  apply,
  Closure,
  funcall,
  indirectFunction,
  isAutoload,
  isFbound,
  isFunction,
  lambdaSymbol,
  macroSymbol,
  setFunction,
  SpecialForm,
  Subr,
  symbolFunction,
} from "../../runtime/functions.ts";
import { car, carSafe, cdr, listToArray } from "../../runtime/lists.ts";
import { recordDefinition } from "../../runtime/load-history.ts";
import { isMacroAutoload, quote } from "../../runtime/macros.ts";
import { arg, instance } from "../../runtime/parameters.ts";
import { services } from "../../runtime/services.ts";
import { signal } from "../../runtime/signals.ts";
import { getProperty, intern, isSelfEvaluating, putProperty } from "../../runtime/symbols.ts";
import { lisp } from "../../runtime/template.ts";
import { Cons, list, listFrom, Sym, type Value } from "../../runtime/values.ts";

const subr = instance(Subr, "subrp");

defun(
  "funcall",
  [arg.any, arg.rest],
  "Call FUNCTION with ARGUMENTS.",
  (function_, args) => apply(function_, args),
);

defun(
  "apply",
  [arg.any, arg.rest],
  "Call FUNCTION with ARGUMENTS, the last being a list of more.",
  (function_, args) => {
    if (args.length === 0) return apply(car(function_), listToArray(cdr(function_)));
    const last = listToArray(args.pop()!);
    return apply(function_, args.length === 0 ? last : args.concat(last));
  },
);

defun(
  "apply-partially",
  [arg.any, arg.rest],
  "Return FUN with its first arguments fixed as ARGS.",
  (fun, args) => {
    const body = lisp`((apply ${quote(fun)} (append ${quote(listFrom(args))} more)))`;
    return new Closure(makeLambda(lisp`(&rest more)`, body), emptyEnvironment);
  },
);

defun("identity", [arg.any], "Return ARGUMENT.", (argument) => argument);
defun("ignore", [arg.rest], "Return nil, whatever the ARGUMENTS.", (_arguments) => null).interactive = "nil";
defun("always", [arg.rest], "Return t, whatever the ARGUMENTS.", (_arguments) => true);
defun(
  "xor",
  [arg.any, arg.any],
  "Return the one of COND1 and COND2 that is non-nil, if only one is.",
  (cond1, cond2) => cond1 === null ? cond2 : cond2 === null ? cond1 : null,
);

defun(
  "function-equal",
  [arg.any, arg.any],
  "Return t if F1 and F2 come from the same source.",
  (f1, f2) =>
    f1 === f2 || (f1 instanceof Closure && f2 instanceof Closure && f1.lambda.body === f2.lambda.body),
);
defun("functionp", [arg.any], "Return t if `funcall' can call OBJECT.", (object) => isFunction(object));
defun(
  "subrp",
  [arg.any],
  "Return t if OBJECT is a built-in function or special form.",
  (object) => object instanceof Subr,
);
defun("subr-primitive-p", [arg.any], "Return t if OBJECT is built in.", (object) => object instanceof Subr);
for (const name of ["compiled-function-p", "primitive-function-p"]) {
  defun(
    name,
    [arg.any],
    "Return t if OBJECT is a built-in function.",
    (object) => object instanceof Subr && !(object instanceof SpecialForm),
  );
}
for (const name of ["closurep", "interpreted-function-p"]) {
  defun(
    name,
    [arg.any],
    "Return t if OBJECT is a function written in Lisp.",
    (object) => object instanceof Closure,
  );
}
for (
  const name of ["byte-code-function-p", "native-comp-function-p", "subr-native-elisp-p", "module-function-p"]
) {
  defun(name, [arg.any], "Return nil: no object here is of this kind.", (_object) => false);
}
defun(
  "special-form-p",
  [arg.any],
  "Return t if OBJECT is or names a special form.",
  (object) => indirectFunction(object) instanceof SpecialForm,
);
defun("macrop", [arg.any], "Return t if OBJECT is or names a macro.", (object) => {
  const definition = indirectFunction(object);
  return carSafe(definition) === macroSymbol || isMacroAutoload(definition);
});
defun("subr-name", [subr], "Return the name of the built-in SUBR.", (subr) => subr.name);

function subrArity(subr: Subr): Cons {
  const max = subr instanceof SpecialForm
    ? intern("unevalled")
    : subr.maxArgs === Infinity
    ? intern("many")
    : subr.maxArgs;
  return new Cons(subr.minArgs, max);
}

function arity(callee: Value): Cons {
  let definition = indirectFunction(callee) ?? signal("void-function", callee);
  if (isAutoload(definition) && callee instanceof Sym) {
    services.autoload(definition as Cons, callee);
    return arity(callee);
  }
  if (definition instanceof Cons && definition.car === macroSymbol) definition = definition.cdr!;
  if (definition instanceof Subr) return subrArity(definition);
  const parameters = definition instanceof Closure
    ? definition.lambda.parameters
    : carSafe(definition) === lambdaSymbol
    ? car(cdr(definition))
    : 0;
  const { required, fixed, rest } = parseParameters(parameters) ?? signal("invalid-function", callee);
  return new Cons(required, rest === null ? fixed.length : intern("many"));
}

defun("subr-arity", [subr], "Return (MIN . MAX), how many arguments SUBR takes.", (subr) => subrArity(subr));
defun(
  "func-arity",
  [arg.any],
  "Return (MIN . MAX), how many arguments FUNCTION takes.",
  (function_) => arity(function_),
);

defun(
  "make-interpreted-closure",
  [arg.list, arg.cons, arg.any, arg.option, arg.option],
  "Return a function of ARGS that runs BODY in the environment ENV.",
  (args, body, env, docstring, iform) => new Closure(makeLambda(args, body, docstring, iform), env),
);

defun(
  "symbol-function",
  [arg.symbol],
  "Return what the function cell of SYMBOL holds.",
  (symbol) => symbolFunction(symbol),
);
defun(
  "fboundp",
  [arg.symbol],
  "Return t if the function cell of SYMBOL is filled.",
  (symbol) => isFbound(symbol),
);
defun(
  "indirect-function",
  [arg.any, arg.option],
  "Follow the aliases of OBJECT to a definition.",
  (object, _noerror) => indirectFunction(object),
);

defun(
  "fset",
  [arg.symbol, arg.any],
  "Put DEFINITION in the function cell of SYMBOL.",
  (symbol, definition) => {
    setFunction(symbol, definition);
    return definition;
  },
);

defun("fmakunbound", [arg.symbol], "Empty the function cell of SYMBOL.", (symbol) => {
  if (isSelfEvaluating(symbol) && !symbol.name.startsWith(":")) signal("setting-constant", symbol.lisp);
  setFunction(symbol, null);
  return symbol;
});

defun(
  "defalias",
  [arg.symbol, arg.any, arg.option],
  "Define SYMBOL as DEFINITION, keeping its advice.",
  (symbol, definition, docstring) => {
    recordDefinition(new Cons(intern(isAutoload(definition) ? "autoload" : "defun"), symbol));
    if (definition instanceof Closure) definition.name ??= symbol;
    // Advice is only ever on a loaded symbol, so there is no need to load its properties.
    const setter = symbol.plist === null ? null : getProperty(symbol, intern("defalias-fset-function"));
    if (setter === null) setFunction(symbol, definition);
    else funcall(setter, symbol, definition);
    if (docstring !== null) putProperty(symbol, intern("function-documentation"), docstring);
    return symbol;
  },
);

defun(
  "function-alias-p",
  [arg.any, arg.option],
  "Return the chain of names that FUNC is an alias for.",
  (func, _noerror) => {
    const chain: Value[] = [];
    for (
      let link = func instanceof Sym ? symbolFunction(func) : null;
      link instanceof Sym;
      link = symbolFunction(link)
    ) {
      chain.push(link);
    }
    return list(...chain);
  },
);
