/** Defining functions and macros, and what programs tell the byte compiler. */
import { withBinding } from "../../runtime/bindings.ts";
import { defmacro, defun, defvar, type Variable } from "../../runtime/define.ts";
import { emptyEnvironment, evaluate } from "../../runtime/eval.ts";
import { apply, indirectFunction } from "../../runtime/functions.ts";
import { assq, car, carSafe, cdr, listToArray } from "../../runtime/lists.ts";
import {
  expansionEnvironment,
  lexicalBinding,
  openExpansions,
  prognSymbol,
  quote,
} from "../../runtime/macros.ts";
import { arg, parameter } from "../../runtime/parameters.ts";
import { printToText } from "../../runtime/printer.ts";
import { error } from "../../runtime/signals.ts";
import { LispString } from "../../runtime/strings.ts";
import { intern, putProperty } from "../../runtime/symbols.ts";
import { lisp } from "../../runtime/template.ts";
import { Cons, isList, isSymbol, list, listFrom, Sym, t, type Value } from "../../runtime/values.ts";
import { progn } from "./control-macros.ts";

const { any, option, rest } = arg;
const defunIndent = intern("defun");

const functionDeclarations = defvar(
  "defun-declarations-alist",
  null,
  "Further (PROPERTY HANDLER) for `declare' in a `defun'.",
);
const macroDeclarations = defvar(
  "macro-declarations-alist",
  null,
  "Further (PROPERTY HANDLER) for `declare' in a `defmacro'.",
);

/** Declarations that store their argument under a property of the function. */
const DECLARED_PROPERTIES: Record<string, string> = {
  "indent": "lisp-indent-function",
  "doc-string": "doc-string-elt",
  "debug": "edebug-form-spec",
  "pure": "pure",
  "side-effect-free": "side-effect-free",
  "important-return-value": "important-return-value",
  "interactive-only": "interactive-only",
  "no-font-lock-keyword": "no-font-lock-keyword",
  "speed": "speed",
  "safety": "safety",
  "ftype": "function-type",
};

/** Replaces the parameter in each `(PARAMETER FORM)` of `specs` by its position. */
function argumentForms(parameters: Value, specs: Value[]): Value {
  const names = listToArray(parameters).filter((name) => !(name as Sym).name.startsWith("&"));
  return listFrom(specs.map((spec) => new Cons(names.indexOf(car(spec)), car(cdr(spec)))));
}

/** The form that carries out one clause of a `declare`; nil for one that means nothing here. */
function declarationForm(name: Value, parameters: Value, clause: Value, custom: Variable): Value {
  const kind = car(clause), args = listToArray(cdr(clause)), first = args[0] ?? null;
  const handler = assq(kind, custom.value);
  if (handler !== null) return apply(car(handler.cdr), [name, parameters, ...args]);
  const store = (property: string, value: Value): Value =>
    lisp`(function-put ${quote(name)} ${quote(intern(property))} ${value})`;
  const key = kind instanceof Sym ? kind.name : "";
  switch (key) {
    case "obsolete":
      return lisp`(make-obsolete ${quote(name)} ${quote(first)} ${args[1] ?? null})`;
    case "advertised-calling-convention":
      return lisp`(set-advertised-calling-convention ${quote(name)} ${quote(first)} ${
        quote(args[1] ?? null)
      })`;
    case "interactive-args":
      return store(key, quote(argumentForms(parameters, args)));
    case "gv-setter":
    case "gv-expander":
      return lisp`(gv--declare ${quote(name)} ${quote(kind)} ${quote(parameters)} ${quote(first)})`;
    case "completion":
      return store("completion-predicate", lisp`(function ${first})`);
    case "modes":
      return store("command-modes", quote(cdr(clause)));
    case "compiler-macro": {
      const inline = carSafe(first) === intern("lambda");
      const merged = inline
        ? lisp`(lambda (,@${listToArray(car(cdr(first)))} . ${parameters}) . ${cdr(cdr(first))})`
        : first;
      return store("compiler-macro", lisp`(function ${merged})`);
    }
  }
  if (!Object.hasOwn(DECLARED_PROPERTIES, key)) return null;
  return store(DECLARED_PROPERTIES[key]!, typeof first === "number" ? first : quote(first));
}

/** Wraps a `lambda` of the body in a definition, followed by what its `declare` forms ask for. */
function definition(
  name: Value,
  parameters: Value,
  body: Value[],
  custom: Variable,
  wrap: (lambda: Value) => Value,
): Value {
  if (name === null) error("Cannot define ’nil’ as a function");
  if (!isList(parameters) || !listToArray(parameters).every(isSymbol)) {
    error(`Malformed arglist: ${printToText(parameters, false)}`);
  }
  // A `declare` counts only at the start, or right after the documentation.
  const at = body[0] instanceof LispString || carSafe(body[0] ?? null) === intern(":documentation") ? 1 : 0;
  const declares = carSafe(body[at] ?? null) === intern("declare");
  const clauses = declares ? listToArray(cdr(body[at]!)) : [], kept = declares ? body.toSpliced(at, 1) : body;
  if (kept.length === 0) kept.push(null);
  const defining = lisp`(defalias ${quote(name)} ${wrap(lisp`(function (lambda ${parameters} ,@${kept}))`)})`;
  const effects = clauses.map((clause) => declarationForm(name, parameters, clause, custom)).filter((form) =>
    form !== null
  );
  return effects.length === 0 ? defining : lisp`(prog1 ${defining} ,@${effects})`;
}

for (const definer of ["defun", "defsubst"]) {
  defmacro(
    definer,
    2,
    [any, any, rest],
    "Define NAME as a function of ARGLIST.",
    (name, arglist, body) => definition(name, arglist, body, functionDeclarations, (lambda) => lambda),
  );
}
defmacro(
  "defmacro",
  2,
  [any, any, rest],
  "Define NAME as a macro of ARGLIST.",
  (name, arglist, body) =>
    definition(name, arglist, body, macroDeclarations, (lambda) => lisp`(cons 'macro ${lambda})`),
);

defmacro(
  "declare",
  null,
  [rest],
  "Give properties to the definition around; elsewhere, do nothing.",
  (_specs) => null,
);
defmacro(
  "declare-function",
  null,
  [any, any, rest],
  "Note for a byte compiler that FILE defines FN.",
  (_fn, _file, _args) => null,
);

function evaluateNow(body: Value[]): Value {
  openExpansions.count++;
  const environment = lexicalBinding.isSet ? emptyEnvironment : null;
  return withBinding(
    expansionEnvironment.symbol,
    null,
    () => evaluate(new Cons(prognSymbol, listFrom(body)), environment),
  );
}

for (const name of ["eval-when-compile", "eval-and-compile"]) {
  defmacro(
    name,
    0,
    [rest],
    "Evaluate BODY once, when the macro is expanded.",
    (body) => quote(evaluateNow(body)),
  );
}
defmacro(
  "static-if",
  2,
  [any, any, rest],
  "Like `if', with CONDITION evaluated when the macro is expanded.",
  (condition, thenForm, elseForms) =>
    evaluateNow([condition]) !== null ? thenForm : new Cons(prognSymbol, listFrom(elseForms)),
);
defun("with-no-warnings", [rest], "Return the last value of BODY.", (body) => body.at(-1) ?? null);
defmacro(
  "with-suppressed-warnings",
  1,
  [any, rest],
  "Evaluate BODY; WARNINGS are for a byte compiler.",
  (_warnings, body) => progn(body),
);

const obsoletable = parameter((value) => {
  const symbol = arg.symbol.check(value);
  return value === null || value === t
    ? error(`Can’t make ‘${symbol.name}’ obsolete; did you forget a quote mark?`)
    : symbol;
});

defun(
  "make-obsolete",
  [obsoletable, any, any],
  "Note that CURRENT-NAME replaced the function OBSOLETE-NAME.",
  (obsoleteName, currentName, when) => {
    putProperty(obsoleteName, intern("byte-obsolete-info"), list(currentName, null, when));
    return obsoleteName;
  },
);

defun(
  "make-obsolete-variable",
  [obsoletable, any, any, option],
  "Note that CURRENT-NAME replaced the variable OBSOLETE-NAME.",
  (obsoleteName, currentName, when, accessType) => {
    putProperty(obsoleteName, intern("byte-obsolete-variable"), list(currentName, accessType, when));
    return obsoleteName;
  },
);

defmacro(
  "define-obsolete-function-alias",
  defunIndent,
  [any, any, any, option],
  "Make OBSOLETE-NAME an obsolete alias of the function CURRENT-NAME.",
  (obsoleteName, currentName, when, docstring) =>
    lisp`(progn (defalias ${obsoleteName} ${currentName} ${docstring}) (make-obsolete ${obsoleteName} ${currentName} ${when}))`,
);

defmacro(
  "define-obsolete-variable-alias",
  defunIndent,
  [any, any, any, option],
  "Make OBSOLETE-NAME an obsolete alias of the variable CURRENT-NAME.",
  (obsoleteName, currentName, when, docstring) =>
    lisp`(progn (defvaralias ${obsoleteName} ${currentName} ${docstring})
      (dolist (property '(saved-value saved-variable-comment))
        (when (and (get ${obsoleteName} property) (not (get ${currentName} property)))
          (put ${currentName} property (get ${obsoleteName} property))))
      (make-obsolete-variable ${obsoleteName} ${currentName} ${when}))`,
);

const advertisedSignatures = new Map<Value, Value>();

defun(
  "set-advertised-calling-convention",
  [any, any, any],
  "Advertise SIGNATURE for the present definition of FUNCTION.",
  (function_, signature, _when) => {
    advertisedSignatures.set(indirectFunction(function_), signature);
    return signature;
  },
);
defun(
  "get-advertised-calling-convention",
  [any],
  "Return the parameters that the function object DEFINITION advertises, or t if they are its real ones.",
  (definition) => advertisedSignatures.has(definition) ? advertisedSignatures.get(definition) : t,
);
