/** The macros for control flow and binding that nearly every script uses. */
import { defmacro } from "../../runtime/define.ts";
import { car, cdr, cdrSafe, listLength, listToArray } from "../../runtime/lists.ts";
import { expandOnce, expansionEnvironment, prognSymbol, quote } from "../../runtime/macros.ts";
import { arg } from "../../runtime/parameters.ts";
import { error, signal, wrongType } from "../../runtime/signals.ts";
import { LispString, str } from "../../runtime/strings.ts";
import { intern } from "../../runtime/symbols.ts";
import { lisp } from "../../runtime/template.ts";
import { Cons, isList, isSymbol, list, listFrom, Sym, t, type Value } from "../../runtime/values.ts";

const { any, rest } = arg;

/** One form that evaluates those of `body`. */
export function progn(body: Value[]): Value {
  return body.length > 1 ? new Cons(prognSymbol, listFrom(body)) : body[0] ?? null;
}

/** Leaves a place that is no variable to a macro of `gv.el`. */
function expandPlace(call: Value): Value {
  return expandOnce(call, expansionEnvironment.value);
}

defmacro(
  "lambda",
  intern("defun"),
  [rest],
  "Return an anonymous function.",
  (cdr) => lisp`(function (lambda ,@${cdr}))`,
);
defmacro(
  "when",
  1,
  [any, rest],
  "Evaluate BODY if COND is non-nil.",
  (cond, body) => body.length === 0 ? lisp`(progn ${cond} nil)` : lisp`(if ${cond} (progn ,@${body}))`,
);
defmacro(
  "unless",
  1,
  [any, rest],
  "Evaluate BODY if COND is nil.",
  (cond, body) => body.length === 0 ? lisp`(progn ${cond} nil)` : lisp`(if ${cond} nil ,@${body})`,
);
defmacro(
  "prog2",
  2,
  [any, any, rest],
  "Evaluate all the forms, and return the value of FORM2.",
  (form1, form2, body) => lisp`(progn ${form1} (prog1 ${form2} ,@${body}))`,
);

function loopSpec(spec: Value): [variable: Value, source: Value, results: Value[]] {
  if (!(spec instanceof Cons)) wrongType("consp", spec);
  const length = listLength(spec);
  if (length < 2 || length > 3) signal("wrong-number-of-arguments", new Cons(2, 3), length);
  return [spec.car, car(spec.cdr), listToArray(cdr(spec.cdr))];
}

defmacro(
  "dolist",
  1,
  [any, rest],
  "Evaluate BODY for each element: SPEC is (VAR LIST [RESULT]).",
  (spec, body) => {
    const [variable, items, results] = loopSpec(spec), tail = new Sym("tail");
    return lisp`(let ((${tail} ${items}))
    (while ${tail} (let ((${variable} (car ${tail}))) ,@${body} (setq ${tail} (cdr ${tail}))))
    ,@${results})`;
  },
);

defmacro(
  "dotimes",
  1,
  [any, rest],
  "Evaluate BODY counting from 0: SPEC is (VAR COUNT [RESULT]).",
  (spec, body) => {
    const variable = car(spec), results = listToArray(cdr(cdr(spec)));
    const end = new Sym("upper-bound"), counter = new Sym("counter");
    return lisp`(let ((${end} ${car(cdr(spec))}) (${counter} 0))
    (while (< ${counter} ${end}) (let ((${variable} ${counter})) ,@${body}) (setq ${counter} (1+ ${counter})))
    ,@${results.length === 0 ? [] : [lisp`(let ((${variable} ${counter})) ,@${results})`]})`;
  },
);

defmacro(
  "push",
  null,
  [any, any],
  "Add NEWELT to the front of the list in PLACE.",
  (newelt, place) =>
    isSymbol(place)
      ? lisp`(setq ${place} (cons ${newelt} ${place}))`
      : expandPlace(lisp`(gv--push ${newelt} ${place})`),
);
defmacro(
  "pop",
  null,
  [any],
  "Remove and return the first element of the list in PLACE.",
  (place) =>
    isSymbol(place)
      ? lisp`(car-safe (prog1 ${place} (setq ${place} (cdr ${place}))))`
      : expandPlace(lisp`(gv--pop ${place})`),
);

function boundName(binder: Value): Value {
  return binder instanceof Cons ? binder.car : binder;
}

defmacro(
  "letrec",
  1,
  [arg.list, rest],
  "Like `let*', but each value in BINDERS sees all the variables.",
  (binders, body) => {
    const specs = listToArray(binders);
    const assignments = specs.filter((spec) => cdrSafe(spec) !== null).map((spec) => lisp`(setq . ${spec})`);
    return lisp`(let ${listFrom(specs.map(boundName))} ,@${assignments} ,@${body})`;
  },
);

defmacro(
  "dlet",
  1,
  [arg.list, rest],
  "Like `let', but bind BINDERS dynamically.",
  (binders, body) =>
    lisp`(let (_) ,@${
      listToArray(binders).map((spec) => lisp`(defvar ${boundName(spec)})`)
    } (let ${binders} ,@${body}))`,
);

/** Bindings for `let*`, each of which is nil once an earlier one is; and the last variable. */
function chainBindings(varlist: Value): [bindings: Value, last: Value] {
  let previous: Value = t;
  const bindings = listToArray(varlist).map((spec) => {
    const parts = isSymbol(spec) ? [spec, spec] : listToArray(spec);
    if (parts.length > 2) error(str("`let' bindings can have only one value-form"), ...parts);
    const variable = parts.length === 1 || parts[0] === intern("_") ? new Sym("s") : parts[0]!;
    const binding = lisp`(${variable} (and ${previous} ${parts.at(-1)!}))`;
    previous = variable;
    return binding;
  });
  return [listFrom(bindings), previous];
}

/** The unstarred macros also take one binding without a list around it. */
function bindingList(spec: Value): Value {
  return listLength(spec) <= 2 && !isList(car(spec)) ? list(spec) : spec;
}

defmacro(
  "if-let*",
  2,
  [any, any, rest],
  "Bind VARLIST in turn; evaluate THEN if no value is nil, else ELSE.",
  (varlist, then, else_) => {
    const [bindings, last] = chainBindings(varlist);
    return varlist === null
      ? lisp`(let* nil ${then})`
      : lisp`(let* ${bindings} (if ${last} ${then} ,@${else_}))`;
  },
);
defmacro(
  "when-let*",
  1,
  [any, rest],
  "Bind VARLIST in turn; evaluate BODY if no value is nil.",
  (varlist, body) => lisp`(if-let* ${varlist} ${progn(body)})`,
);
defmacro(
  "if-let",
  2,
  [any, any, rest],
  "Like `if-let*'; SPEC may also be a single binding.",
  (spec, then, else_) => lisp`(if-let* ${bindingList(spec)} ${then} ${progn(else_)})`,
);
defmacro(
  "when-let",
  1,
  [any, rest],
  "Like `when-let*'; SPEC may also be a single binding.",
  (spec, body) => lisp`(if-let ${spec} ${progn(body)})`,
);
defmacro(
  "and-let*",
  1,
  [any, rest],
  "Like `when-let*'; without a BODY, return the last value.",
  (varlist, body) => {
    const [bindings, last] = chainBindings(varlist);
    const forms = body.length === 0 ? [last] : body;
    return lisp`(let* ${bindings} ,@${varlist === null ? forms : [lisp`(when ${last} ,@${forms})`]})`;
  },
);
defmacro(
  "while-let",
  1,
  [any, rest],
  "Bind SPEC and evaluate BODY, until a value is nil.",
  (spec, body) => lisp`(while (if-let* ${spec} (progn ,@${body} t)))`,
);

function thread(forms: Value[], insert: (step: Cons, value: Value) => Value): Value {
  if (forms.length === 0) return null;
  return forms.reduce((value, step) => step instanceof Cons ? insert(step, value) : list(step, value));
}

defmacro(
  "thread-first",
  0,
  [rest],
  "Pass each of FORMS to the next as its first argument.",
  (forms) => thread(forms, (step, value) => listFrom([step.car, value], step.cdr)),
);
defmacro(
  "thread-last",
  0,
  [rest],
  "Pass each of FORMS to the next as its last argument.",
  (forms) => thread(forms, (step, value) => listFrom([...listToArray(step), value])),
);

defmacro(
  "ignore-errors",
  0,
  [rest],
  "Evaluate BODY, and return nil after an error.",
  (body) => lisp`(condition-case nil (progn ,@${body}) (error nil))`,
);
defmacro(
  "ignore-error",
  1,
  [any, rest],
  "Evaluate BODY, and return nil after an error of CONDITION.",
  (condition, body) => lisp`(condition-case nil (progn ,@${body}) (${condition} nil))`,
);

function ensureList(conditions: Value): Value {
  return isList(conditions) ? conditions : list(conditions);
}

defmacro(
  "condition-case-unless-debug",
  2,
  [any, any, rest],
  "Like `condition-case', but the debugger sees errors.",
  (variable, bodyform, handlers) => {
    const debuggable = handlers.map((handler) => {
      const conditions = car(handler);
      if (conditions === intern(":success")) return handler;
      return lisp`((debug . ${ensureList(conditions)}) . ${cdr(handler)})`;
    });
    return lisp`(condition-case ${variable} ${bodyform} ,@${debuggable})`;
  },
);

defmacro(
  "with-demoted-errors",
  1,
  [any, rest],
  "Evaluate BODY; an error becomes a message made with FORMAT.",
  (format, body) => {
    const formatted = format instanceof LispString && body.length > 0, failure = new Sym("err");
    return lisp`(condition-case-unless-debug ${failure} ${progn(formatted ? body : [format, ...body])}
    (error (message ${formatted ? format : str("Error: %S")} ${failure}) nil))`;
  },
);

defmacro(
  "handler-bind",
  1,
  [any, rest],
  "Evaluate BODY; BINDERS, each (CONDITIONS HANDLER), see errors before unwinding.",
  (binders, body) => {
    const pairs = listToArray(binders).flatMap((
      binder,
    ) => [quote(ensureList(car(binder))), car(cdr(binder))]);
    return lisp`(handler-bind-1 (lambda () ,@${body}) ,@${pairs})`;
  },
);

defmacro(
  "with-local-quit",
  0,
  [rest],
  "Evaluate BODY with quitting allowed; return nil after a quit.",
  (body) =>
    lisp`(condition-case nil (let ((inhibit-quit nil)) ,@${body}) (quit (setq quit-flag t) (eval '(ignore) t)))`,
);
defmacro(
  "while-no-input",
  0,
  [rest],
  "Evaluate BODY, which no typing can interrupt here.",
  (body) => lisp`(with-local-quit ,@${body})`,
);

defmacro("1value", null, [any], "Evaluate FORM, which is meant to have one value always.", (form) => form);
defmacro(
  "noreturn",
  null,
  [any],
  "Evaluate FORM, and signal an error if it returns.",
  (form) => lisp`(prog1 ${form} (error "Form marked with \u0060noreturn' did return"))`,
);
