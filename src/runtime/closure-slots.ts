/**
 * A closure as Lisp sees it: `#[ARGS BODY ENV nil DOC INTERACTIVE]`. Emacs expands the macros of one that
 * is loaded or may capture variables, and keeps only the variables that it uses. Here that waits until
 * someone looks.
 */
import { mentions } from "./compiler/compiler.ts";
import { capturedVariables } from "./compiler/lambda.ts";
import type { Closure } from "./functions.ts";
import type { Lambda } from "./lambda.ts";
import { assq, carSafe, listToArray } from "./lists.ts";
import { emptyEnvironment, expandAll, whileCompiling } from "./macros.ts";
import { services } from "./services.ts";
import { conditionCase } from "./signals.ts";
import { Cons, listFrom, Sym, t, type Value } from "./values.ts";

const expandedBodies = new WeakMap<Lambda, Value>();

function shownBody({ lambda, environment }: Closure): Value {
  if (!lambda.enclosed && !lambda.topLevel?.loaded) return lambda.body;
  if (!expandedBodies.has(lambda)) {
    const expand = (): Value => listFrom(listToArray(lambda.body).map((form) => expandAll(form, null)));
    expandedBodies.set(
      lambda,
      conditionCase(t, () => whileCompiling(environment !== null, expand), () => lambda.body),
    );
  }
  return expandedBodies.get(lambda)!;
}

function shownEnvironment(closure: Closure): Value {
  const { lambda, environment } = closure;
  if (!lambda.enclosed) return environment;
  const captured = capturedVariables(closure);
  const kept = listToArray(environment).filter((entry) =>
    entry instanceof Cons
      ? captured.includes(entry.car as Sym) && assq(entry.car, environment) === entry
      : entry instanceof Sym && entry !== t && mentions([lambda.body], entry)
  );
  return listFrom(kept) ?? emptyEnvironment;
}

services.closureSlots = (closure) => {
  const { parameters, doc, interactive } = closure.lambda;
  const slots = [parameters, shownBody(closure), shownEnvironment(closure)];
  if (doc !== null || interactive !== null) slots.push(null, doc);
  if (interactive instanceof Cons) {
    const [specification = null, ...modes] = listToArray(interactive.cdr);
    slots.push(modes.length === 0 ? carSafe(interactive.cdr) : [specification, listFrom(modes)]);
  }
  return slots;
};
