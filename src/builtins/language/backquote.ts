/** Backquote. */
import { defalias, defmacro } from "../../runtime/define.ts";
import { carSafe, cdrSafe, listToArray } from "../../runtime/lists.ts";
import { quote, quoteSymbol } from "../../runtime/macros.ts";
import { arg } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { intern } from "../../runtime/symbols.ts";
import { lisp } from "../../runtime/template.ts";
import { Cons, list, listFrom, Sym, t, type Value } from "../../runtime/values.ts";

const backquote = intern("`"), comma = intern(","), splice = intern(",@");

/** How to build a part of a template. A "list" or an "append" is the arguments of such a call, which can take more. */
type Plan =
  | { readonly kind: "constant"; readonly value: Value }
  | { readonly kind: "form" | "splice"; readonly form: Value }
  | { readonly kind: "list" | "append"; readonly items: Value };

function formOf(plan: Plan): Value {
  if ("items" in plan) return new Cons(intern(plan.kind), plan.items);
  if (plan.kind !== "constant") return plan.form;
  const { value } = plan;
  return value instanceof Cons || (value instanceof Sym && value !== t) ? quote(value) : value;
}

/** `original` is the cell of the template that holds the two. */
function prepend(head: Plan, tail: Plan, original: Cons): Plan {
  if (head.kind === "constant" && tail.kind === "constant") {
    const isSame = head.value === original.car && tail.value === original.cdr;
    return { kind: "constant", value: isSame ? original : new Cons(head.value, tail.value) };
  }
  const atEnd = tail.kind === "constant" && tail.value === null;
  if (head.kind === "splice") {
    if (atEnd) return { kind: "form", form: head.form };
    return {
      kind: "append",
      items: new Cons(head.form, tail.kind === "append" ? tail.items : list(formOf(tail))),
    };
  }
  if (atEnd || tail.kind === "list") {
    return { kind: "list", items: new Cons(formOf(head), tail.kind === "list" ? tail.items : null) };
  }
  return { kind: "form", form: lisp`(cons ${formOf(head)} ${formOf(tail)})` };
}

function isMarked(template: Cons): boolean {
  return template.car === comma || template.car === backquote;
}

/** Plans the elements of a list; a tail such as `. ,x` is a template of its own. */
function planElements(template: Cons, level: number): Plan {
  const cells: Cons[] = [template];
  let tail = template.cdr;
  for (; tail instanceof Cons && !isMarked(tail); tail = tail.cdr) cells.push(tail);
  return cells.reduceRight(
    (rest, cell) => prepend(plan(cell.car, level), rest, cell),
    plan(tail, level),
  );
}

/** `level` counts the backquotes, besides ours, whose commas are not ours to evaluate. */
function plan(template: Value, level: number): Plan {
  if (Array.isArray(template)) {
    const elements = plan(listFrom(template), level);
    if (elements.kind === "constant") {
      const isSame = listToArray(elements.value).every((item, index) => item === template[index]);
      return { kind: "constant", value: isSame ? template : listToArray(elements.value) };
    }
    return {
      kind: "form",
      form: elements.kind === "list"
        ? lisp`(vector . ${elements.items})`
        : lisp`(vconcat ${formOf(elements)})`,
    };
  }
  if (!(template instanceof Cons)) return { kind: "constant", value: template };
  if (template.car === backquote) return planElements(template, level + 1);
  if (template.car !== comma && template.car !== splice) return planElements(template, level);
  if (level > 0) return planElements(template, level - 1);
  if (cdrSafe(template.cdr) !== null) {
    error(`Multiple args to ${template.car === comma ? "," : ",@"} are not supported`);
  }
  const form = carSafe(template.cdr);
  if (template.car === splice) return { kind: "splice", form };
  return carSafe(form) === quoteSymbol
    ? { kind: "constant", value: carSafe(cdrSafe(form)) }
    : { kind: "form", form };
}

defmacro(
  "`",
  null,
  [arg.any],
  "Build STRUCTURE, evaluating what follows `,' and splicing what follows `,@'.",
  (structure) => formOf(plan(structure, 0)),
);
defalias("backquote", "`");

defmacro(
  "backquote-list*",
  null,
  [arg.any, arg.rest],
  "Cons FIRST and the REST onto the last of them.",
  (first, rest) => [first, ...rest].reduceRight((tail, item) => lisp`(cons ${item} ${tail})`),
);
