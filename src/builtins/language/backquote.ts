/** Backquote. */
import { defalias, defmacro } from "../../runtime/define.ts";
import { carSafe, cdrSafe } from "../../runtime/lists.ts";
import { quote } from "../../runtime/macros.ts";
import { arg } from "../../runtime/parameters.ts";
import { error } from "../../runtime/signals.ts";
import { intern, isSelfEvaluating } from "../../runtime/symbols.ts";
import { lisp } from "../../runtime/template.ts";
import { Cons, list, listFrom, Sym, type Value } from "../../runtime/values.ts";

const backquote = intern("`"), comma = intern(","), splice = intern(",@");
const listSymbol = intern("list"), appendSymbol = intern("append");

/** How to build a part of a template. A "list" is the elements of a call of `list`, which can take more. */
type Plan =
  | { readonly kind: "constant"; readonly value: Value }
  | { readonly kind: "form" | "splice"; readonly form: Value }
  | { readonly kind: "list"; readonly items: Value };

function formOf(plan: Plan): Value {
  if (plan.kind === "list") return new Cons(listSymbol, plan.items);
  if (plan.kind !== "constant") return plan.form;
  const { value } = plan;
  return value instanceof Cons || Array.isArray(value) || (value instanceof Sym && !isSelfEvaluating(value))
    ? quote(value)
    : value;
}

function prepend(head: Plan, tail: Plan, original: Value): Plan {
  if (head.kind === "constant" && tail.kind === "constant") return { kind: "constant", value: original };
  const atEnd = tail.kind === "constant" && tail.value === null;
  if (head.kind === "splice") {
    return { kind: "form", form: atEnd ? head.form : list(appendSymbol, head.form, formOf(tail)) };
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
    if (elements.kind === "constant") return { kind: "constant", value: template };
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
  return { kind: template.car === comma ? "form" : "splice", form: carSafe(template.cdr) };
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
