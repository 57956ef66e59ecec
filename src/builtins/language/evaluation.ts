/** Evaluating forms, and expanding their macros. */
import { defalias, defun, defvar } from "../../runtime/define.ts";
import { emptyEnvironment, evaluate } from "../../runtime/eval.ts";
import { carSafe, cdrSafe, safeLength } from "../../runtime/lists.ts";
import { expand, expandAll, expandOnce, quoteSymbol } from "../../runtime/macros.ts";
import { arg } from "../../runtime/parameters.ts";
import { signal } from "../../runtime/signals.ts";
import { Cons, isList, type Value } from "../../runtime/values.ts";

defvar("values", null, "The values of the expressions that were read and evaluated interactively.", {
  shadowable: true,
});
defvar("throw-on-input", null, "A tag to throw to when the user types; nobody types here.");
defvar("max-specpdl-size", 2500, "Has no effect: only memory limits the number of bindings.");

defun(
  "eval",
  [arg.any, arg.option],
  "Evaluate FORM; LEXICAL is t, or an alist of lexical variables.",
  (form, lexical) => {
    if (safeLength(lexical)[1] instanceof Cons) signal("circular-list", lexical);
    return evaluate(form, isList(lexical) ? lexical : emptyEnvironment);
  },
);

function isQuotedList(form: Cons): boolean {
  return form.car === quoteSymbol && carSafe(form.cdr) instanceof Cons && cdrSafe(form.cdr) === null;
}

function occursUnquoted(symbol: Value, tree: Value): boolean {
  for (; tree instanceof Cons; tree = tree.cdr) {
    if (isQuotedList(tree)) return false;
    if (occursUnquoted(symbol, tree.car)) return true;
  }
  return tree === symbol;
}

defun(
  "macroexp--mentions-p",
  [arg.any, arg.any],
  "Return t if SYMBOL occurs in TREE, outside quoted lists.",
  (symbol, tree) => occursUnquoted(symbol, tree),
);

defun(
  "macroexpand-1",
  [arg.any, arg.option],
  "Expand FORM by one step.",
  (form, environment) => expandOnce(form, environment),
);
defun(
  "macroexpand",
  [arg.any, arg.option],
  "Expand FORM until it is no macro call.",
  (form, environment) => expand(form, environment),
);
defun(
  "macroexpand-all",
  [arg.any, arg.option],
  "Expand every macro call in FORM.",
  (form, environment) => expandAll(form, environment),
);
defalias("inline", "progn");
