/** What built-ins say about themselves, for `help.el`. */
import { defun, variableDocs } from "../../runtime/define.ts";
import { SpecialForm, Subr } from "../../runtime/functions.ts";
import { arg, instance } from "../../runtime/parameters.ts";
import { intern } from "../../runtime/symbols.ts";
import { listFrom, type Value } from "../../runtime/values.ts";

const subr = instance(Subr, "subrp");

/** The names that a built-in's body gives its parameters, in Lisp's style. */
function parameterNames({ body }: Subr): string[] {
  // The bundler drops the parentheses of a single parameter.
  const [, single, several] = /^(?:(\w+)\s*=>|[^(]*\(([^)]*)\))/.exec(body.toString()) ?? [];
  const declared = single ?? several ?? "";
  const names = declared.split(",").map((parameter) =>
    (/[a-z][a-z\d]*/i.exec(parameter)?.[0] ?? "").replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)
  );
  // The bundler numbers names to keep them apart; a digit is the name's own only in a series.
  const stems = names.map((name) => name.replace(/\d+$/, "").replace(/^fn$/, "function"));
  return stems.map((stem, n) =>
    stems.indexOf(stem) === stems.lastIndexOf(stem) ? stem : names[n]!.slice(0, stem.length + 1)
  );
}

/** Special forms take their arguments unevaluated, so they have no parameters to name them. */
const SPECIAL_FORMS: Record<string, string> = {
  "quote": "arg",
  "function": "arg",
  "prog1": "first &rest body",
  "if": "condition then &rest else",
  "and": "&rest conditions",
  "or": "&rest conditions",
  "cond": "&rest clauses",
  "while": "test &rest body",
  "unwind-protect": "bodyform &rest unwindforms",
  "catch": "tag &rest body",
  "condition-case": "var bodyform &rest handlers",
  "setq": "&rest symbols-and-forms",
  "let": "bindings &rest body",
  "let*": "bindings &rest body",
  "defvar": "symbol &optional initvalue docstring",
  "defconst": "symbol value &optional docstring",
};

function lambdaList(builtIn: Subr, named: boolean): Value {
  if (builtIn instanceof SpecialForm) {
    return listFrom((SPECIAL_FORMS[builtIn.name] ?? "&rest body").split(" ").map((name) => intern(name)));
  }
  const names = named ? parameterNames(builtIn) : [];
  return listFrom(builtIn.parameters.flatMap(({ kind }, index) => {
    const name = intern(names[index] || (kind === "rest" ? "rest" : `arg${index + 1}`));
    const startsKind = kind !== "required" && kind !== builtIn.parameters[index - 1]?.kind;
    return startsKind ? [intern(`&${kind}`), name] : [name];
  }));
}

defun(
  "help--built-in-arglist",
  [subr, arg.flag],
  "Return the parameters of SUBR, under their own names if NAMED.",
  (builtIn, named) => lambdaList(builtIn, named),
);
defun("help--built-in-doc", [subr], "Return the documentation of SUBR.", (builtIn) => builtIn.doc);
defun(
  "help--built-in-variable-doc",
  [arg.symbol],
  "Return the documentation of the built-in VARIABLE, or nil.",
  (variable) => variableDocs.get(variable) ?? null,
);
