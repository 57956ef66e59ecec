/** Variables: values, defaults, buffer-local values, aliases and watchers. */
import { bufferArg } from "../../editor/buffer.ts";
import { isLetBound, setToplevelValue, toplevelValue } from "../../runtime/bindings.ts";
import { defmacro, defun, variableDocs } from "../../runtime/define.ts";
import { equal } from "../../runtime/equality.ts";
import { declareSpecial, funcall } from "../../runtime/functions.ts";
import { listToArray } from "../../runtime/lists.ts";
import { prognSymbol, quote } from "../../runtime/macros.ts";
import { arg } from "../../runtime/parameters.ts";
import { printToText } from "../../runtime/printer.ts";
import { services } from "../../runtime/services.ts";
import { error, signal } from "../../runtime/signals.ts";
import { intern, isSelfEvaluating, putProperty } from "../../runtime/symbols.ts";
import { lisp } from "../../runtime/template.ts";
import { Cons, isSymbol, list, listFrom, Sym, type Value } from "../../runtime/values.ts";
import {
  assign,
  defaultValue,
  findValue,
  isLocal,
  killLocal,
  makeLocal,
  redirectOf,
  resolveVariable,
  scopes,
  setDefault,
  setValue,
  symbolValue,
} from "../../runtime/variables.ts";
import { progn } from "./control-macros.ts";

const scope = bufferArg.orCurrent;

function bound(symbol: Sym, value: Value | undefined): Value {
  return value === undefined ? signal("void-variable", symbol) : value;
}

defun("symbol-value", [arg.symbol], "Return the dynamic value of SYMBOL.", (symbol) => symbolValue(symbol));
defun(
  "boundp",
  [arg.symbol],
  "Return t if SYMBOL has a dynamic value.",
  (symbol) => findValue(symbol) !== undefined,
);
defun(
  "set",
  [arg.symbol, arg.any],
  "Set the dynamic value of SYMBOL to NEWVAL.",
  (symbol, newval) => setValue(symbol, newval),
);
defun(
  "makunbound",
  [arg.symbol],
  "Make the current binding of SYMBOL void.",
  (symbol) => (assign(symbol, undefined), symbol),
);
defun(
  "special-variable-p",
  [arg.symbol],
  "Return t if SYMBOL always binds dynamically.",
  (symbol) => symbol.special,
);

defun(
  "internal-make-var-non-special",
  [arg.symbol],
  "Make SYMBOL bind lexically again.",
  (symbol) => void (symbol.special = false),
);

defun(
  "internal--define-uninitialized-variable",
  [arg.symbol, arg.option],
  "Make SYMBOL special, with DOC.",
  (symbol, doc) => {
    declareSpecial(symbol);
    if (doc !== null) putProperty(symbol, intern("variable-documentation"), doc);
  },
);

defun(
  "default-value",
  [arg.symbol],
  "Return the value of SYMBOL where it is not local.",
  (symbol) => bound(symbol, defaultValue(symbol)),
);
defun(
  "default-boundp",
  [arg.symbol],
  "Return t if SYMBOL has a default value.",
  (symbol) => defaultValue(symbol) !== undefined,
);
defun(
  "set-default",
  [arg.symbol, arg.any],
  "Set the value of SYMBOL where it is not local.",
  (symbol, value) => (setDefault(symbol, value), value),
);
defun(
  "default-toplevel-value",
  [arg.symbol],
  "Return the default value of SYMBOL outside every `let'.",
  (symbol) => bound(symbol, toplevelValue(symbol)),
);
defun(
  "set-default-toplevel-value",
  [arg.symbol, arg.any],
  "Set the default value of SYMBOL outside every `let'.",
  (symbol, value) => setToplevelValue(symbol, value),
);

defun(
  "make-local-variable",
  [arg.symbol],
  "Give VARIABLE a value of its own in this buffer.",
  (variable) => (makeLocal(variable), variable),
);
defun(
  "kill-local-variable",
  [arg.symbol],
  "Remove this buffer's own value of VARIABLE.",
  (variable) => (killLocal(variable), variable.lisp),
);

defun(
  "make-variable-buffer-local",
  [arg.symbol],
  "Make VARIABLE become local whenever it is set.",
  (variable) => {
    const redirect = redirectOf(resolveVariable(variable));
    redirect.localized = redirect.automatic = true;
    redirect.defaultCell.value ??= null;
    return variable;
  },
);

defun(
  "local-variable-p",
  [arg.symbol, scope],
  "Return t if VARIABLE is local in BUFFER.",
  (variable, buffer) => isLocal(variable, buffer),
);
defun(
  "local-variable-if-set-p",
  [arg.symbol, scope],
  "Return t if VARIABLE would be local in BUFFER once set.",
  (variable, buffer) => resolveVariable(variable).redirect?.automatic || isLocal(variable, buffer),
);
defun(
  "variable-binding-locus",
  [arg.symbol],
  "Return the current buffer if VARIABLE is local in it.",
  (variable) => isLocal(variable) ? scopes.current : null,
);
defun(
  "buffer-local-value",
  [arg.symbol, bufferArg.buffer],
  "Return the value of VARIABLE in BUFFER.",
  (variable, buffer) => bound(variable, findValue(variable, buffer)),
);
defun(
  "buffer-local-boundp",
  [arg.symbol, bufferArg.buffer],
  "Return t if SYMBOL has a value in BUFFER.",
  (symbol, buffer) => findValue(symbol, buffer) !== undefined,
);

defun("buffer-local-variables", [scope], "Return an alist of the local variables of BUFFER.", (buffer) => {
  for (const { redirect } of variableDocs.keys()) if (redirect?.makeCell) redirect.cellIn(buffer);
  return listFrom(
    [...buffer.locals].map(([symbol, { value }]) => value === undefined ? symbol : new Cons(symbol, value)),
  );
});

function assignments(pairs: Value[], assignment: (variable: Value, form: Value) => Value): Value[] {
  return pairs.flatMap((variable, index) =>
    index % 2 === 0 ? [assignment(variable, pairs[index + 1] ?? null)] : []
  );
}

defmacro(
  "setq-default",
  null,
  [arg.rest],
  "Set the default value of each VAR to its VALUE.",
  (args) =>
    new Cons(
      prognSymbol,
      listFrom(assignments(args, (variable, form) => lisp`(set-default ${quote(variable)} ${form})`)),
    ),
);

defmacro(
  "bound-and-true-p",
  null,
  [arg.symbol],
  "Return the value of VARIABLE, or nil if it is void.",
  (variable) => lisp`(and (boundp ${quote(variable.lisp)}) ${variable.lisp})`,
);

defmacro("setq-local", null, [arg.rest], "Make each VARIABLE local, and set it to its VALUE.", (pairs) => {
  if (pairs.length % 2 === 1) error("PAIRS must have an even number of variable/value members");
  const forms = assignments(
    pairs,
    (variable, form) =>
      isSymbol(variable)
        ? lisp`(set (make-local-variable ${quote(variable)}) ${form})`
        : error(`Attempting to set a non-symbol: ${printToText(variable, false)}`),
  );
  return progn(forms);
});

defmacro(
  "defvar-local",
  2,
  [arg.any, arg.any, arg.option],
  "Define VAR, which becomes local when set.",
  (name, val, docstring) =>
    lisp`(progn (defvar ${name} ${val} ${docstring}) (make-variable-buffer-local ${quote(name)}))`,
);

defun(
  "indirect-variable",
  [arg.any],
  "Follow the variable aliases of OBJECT.",
  (object) => object instanceof Sym ? resolveVariable(object).lisp : object,
);

defun(
  "defvaralias",
  [arg.symbol, arg.symbol, arg.option],
  "Make NEW-ALIAS another name of BASE-VARIABLE.",
  (newAlias, baseVariable, docstring) => {
    if (isSelfEvaluating(newAlias)) error(`Cannot make a constant an alias: ${newAlias.name}`);
    resolveVariable(baseVariable);
    for (let link: Sym | null = baseVariable; link !== null; link = link.redirect?.alias ?? null) {
      if (link === newAlias) signal("cyclic-variable-indirection", baseVariable);
    }
    if (variableDocs.has(newAlias)) error(`Cannot make a built-in variable an alias: ${newAlias.name}`);
    if (newAlias.redirect?.localized) {
      error(`Don’t know how to make a buffer-local variable an alias: ${newAlias.name}`);
    }
    if (newAlias.redirect?.alias == null && isLetBound(newAlias)) {
      error(`Don’t know how to make a let-bound variable an alias: ${newAlias.name}`);
    }
    const former = findValue(newAlias);
    if (former !== undefined && findValue(baseVariable) === undefined) setValue(baseVariable, former);
    const redirect = redirectOf(newAlias);
    if (redirect.watchers !== null) services.notifyWatchers(newAlias, baseVariable.lisp, "defvaralias", null);
    redirect.alias = baseVariable;
    declareSpecial(newAlias);
    declareSpecial(baseVariable);
    putProperty(newAlias, intern("variable-documentation"), docstring);
    return baseVariable.lisp;
  },
);

const beingWatched = new Set<Sym>();

services.notifyWatchers = (symbol, value, operation, where) => {
  if (beingWatched.has(symbol)) return;
  beingWatched.add(symbol);
  try {
    for (const watcher of listToArray(symbol.redirect!.watchers)) {
      funcall(watcher, symbol, value, intern(operation), where);
    }
  } finally {
    beingWatched.delete(symbol);
  }
};

defun(
  "get-variable-watchers",
  [arg.symbol],
  "Return the functions that watch SYMBOL.",
  (symbol) => resolveVariable(symbol).redirect?.watchers ?? null,
);

defun(
  "add-variable-watcher",
  [arg.symbol, arg.any],
  "Call WATCH-FUNCTION before each change of SYMBOL.",
  (symbol, watchFunction) => {
    if (isSelfEvaluating(symbol)) signal("trapping-constant", symbol.lisp);
    const redirect = redirectOf(resolveVariable(symbol));
    if (!listToArray(redirect.watchers).some((watcher) => equal(watcher, watchFunction))) {
      redirect.watchers = new Cons(watchFunction, redirect.watchers);
    }
  },
);

defun(
  "remove-variable-watcher",
  [arg.symbol, arg.any],
  "Stop calling WATCH-FUNCTION for SYMBOL.",
  (symbol, watchFunction) => {
    const redirect = resolveVariable(symbol).redirect;
    if (redirect === null) return;
    redirect.watchers = list(
      ...listToArray(redirect.watchers).filter((watcher) => !equal(watcher, watchFunction)),
    );
  },
);
