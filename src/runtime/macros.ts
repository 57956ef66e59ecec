/** Macro expansion. */
import { scoped } from "./bindings.ts";
import { defvar } from "./define.ts";
import {
  apply,
  Closure,
  funcall,
  indirectFunction,
  isAutoload,
  lambdaSymbol,
  macroSymbol,
  Subr,
  symbolFunction,
  wrongArgumentCount,
} from "./functions.ts";
import { assq, carSafe, cdr, cdrSafe, listToArray } from "./lists.ts";
import { services } from "./services.ts";
import { intern, isSelfEvaluating, plistGet } from "./symbols.ts";
import { bool, Cons, list, listFrom, Sym, t, type Value } from "./values.ts";

export const quoteSymbol: Sym = intern("quote");
export const functionSymbol: Sym = intern("function");
export const prognSymbol: Sym = intern("progn");

/** The lexical environment that holds nothing. */
export const emptyEnvironment: Value = list(t);

export const lexicalBinding = defvar(
  "lexical-binding",
  null,
  "Whether the code being evaluated binds lexically.",
  {
    local: "when-set",
    permanent: true,
  },
);
export const expansionEnvironment = defvar(
  "macroexpand-all-environment",
  null,
  "The local macros of the running `macroexpand-all'.",
);

export function quote(value: Value): Value {
  return list(quoteSymbol, value);
}

/** The value of a form that is plainly constant, else undefined. */
export function constantValue(form: Value): Value | undefined {
  if (form instanceof Cons) return form.car === quoteSymbol ? carSafe(form.cdr) : undefined;
  return form instanceof Sym && !isSelfEvaluating(form) ? undefined : form;
}

/** Runs work that Emacs would have done while loading, so that the running program cannot notice it. */
export function whileCompiling<T>(lexical: boolean, work: () => T): T {
  return scoped(() => {
    if (lexicalBinding.isSet !== lexical) lexicalBinding.bind(bool(lexical));
    if (expansionEnvironment.isSet) expansionEnvironment.bind(null);
    services.saveMatchData();
    return work();
  });
}

/** False when the symbol is known to name a plain function whose file need not be loaded yet. */
export function mayBeMacro(symbol: Sym): boolean {
  return symbol.deferred === null || symbol.deferred.definition === null || symbol.deferred.macro;
}

export function isMacroAutoload(definition: Value): boolean {
  if (!isAutoload(definition)) return false;
  const type = listToArray(definition)[4];
  return type === macroSymbol || type === t;
}

/** Counts the expansions that may depend on anything at all, because they run a program's own code. */
export const openExpansions = { count: 0 };

export function noteExpander(expander: Value): void {
  if (!(expander instanceof Subr || (expander instanceof Closure && expander.lambda.topLevel?.bundled))) {
    openExpansions.count++;
  }
}

/** One step of expansion; returns `form` itself when it is no macro call. */
export function expandOnce(form: Value, environment: Value): Value {
  if (!(form instanceof Cons && form.car instanceof Sym)) return form;
  const local = assq(form.car, environment);
  if (local !== null) {
    if (local.cdr === null) return form;
    noteExpander(local.cdr);
    return apply(local.cdr, listToArray(form.cdr));
  }
  if (!mayBeMacro(form.car)) return form;
  const definition = indirectFunction(form.car);
  if (isMacroAutoload(definition)) {
    services.autoload(definition as Cons, form.car);
    return expandOnce(form, environment);
  }
  if (carSafe(definition) !== macroSymbol) return form;
  const target = symbolFunction(form.car);
  noteExpander(cdr(definition));
  if (target instanceof Sym) return new Cons(target, form.cdr);
  return callExpander(cdr(definition), listToArray(form.cdr));
}

/** A built-in macro reports a wrong number of arguments as the library's do. */
function callExpander(expander: Value, args: Value[]): Value {
  if (expander instanceof Subr && (args.length < expander.minArgs || args.length > expander.maxArgs)) {
    const fixed = expander.parameters.filter(({ kind }) => kind !== "rest").length;
    wrongArgumentCount(new Cons(expander.minArgs, fixed), args.length);
  }
  return apply(expander, args);
}

export function expand(form: Value, environment: Value): Value {
  for (;;) {
    const expansion = expandOnce(form, environment);
    if (expansion === form) return form;
    form = expansion;
  }
}

/** Maps the elements of a list after the first `skip`; what does not change is shared. */
function mapForms(forms: Value, skip: number, transform: (form: Value) => Value): Value {
  const items: Value[] = [];
  let tail = forms, changed = false;
  for (; tail instanceof Cons; tail = tail.cdr) {
    const item = items.length < skip ? tail.car : transform(tail.car);
    changed ||= item !== tail.car;
    items.push(item);
  }
  return changed ? listFrom(items, tail) : forms;
}

function applyCompilerMacro(form: Cons, operator: Sym): Value {
  const handler = plistGet(operator.plist, intern("compiler-macro"));
  return handler === null ? form : funcall(handler, form, ...listToArray(form.cdr));
}

function expandEverywhere(original: Value): Value {
  const form = expand(original, expansionEnvironment.value);
  if (!(form instanceof Cons)) return form;
  const after = (skip: number) => (forms: Value): Value => mapForms(forms, skip, expandEverywhere);
  const operator = form.car;
  if (!(operator instanceof Sym)) {
    const head = carSafe(operator) === lambdaSymbol ? after(2)(operator) : operator;
    return after(1)(head === operator ? form : new Cons(head, form.cdr));
  }
  const replacingSecond = (second: Value, rest: (forms: Value) => Value): Value => {
    const others = rest(cdrSafe(form.cdr));
    return second === carSafe(form.cdr) && others === cdrSafe(form.cdr)
      ? form
      : listFrom([operator, second], others);
  };
  switch (operator.obarray === quoteSymbol.obarray ? operator.name : "") {
    case "quote":
      return form;
    case "function":
      return mapForms(form, 1, (target) => carSafe(target) === lambdaSymbol ? after(2)(target) : target);
    case "cond":
      return mapForms(form, 1, after(0));
    case "defvar":
    case "defconst":
      return after(2)(form);
    case "let":
    case "let*":
      return replacingSecond(mapForms(carSafe(form.cdr), 0, after(1)), after(0));
    case "condition-case":
      return replacingSecond(carSafe(form.cdr), (rest) => {
        const handled = mapForms(rest, 1, after(1));
        return handled instanceof Cons ? new Cons(expandEverywhere(handled.car), handled.cdr) : handled;
      });
  }
  const rewritten = applyCompilerMacro(form, operator);
  return rewritten === form ? after(1)(form) : expandEverywhere(rewritten);
}

export function expandAll(form: Value, environment: Value): Value {
  return scoped(() => {
    expansionEnvironment.bind(environment);
    return expandEverywhere(form);
  });
}
