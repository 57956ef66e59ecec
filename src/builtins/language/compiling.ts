/** What programs ask of the byte compiler. Functions are compiled to JavaScript, and no files are written. */
import { defun, defvar } from "../../runtime/define.ts";
import { evaluate } from "../../runtime/eval.ts";
import { callable, Closure, isMacro, Subr, symbolFunction } from "../../runtime/functions.ts";
import { HOT } from "../../runtime/hot-spot.ts";
import { constantValue, emptyEnvironment, lexicalBinding } from "../../runtime/macros.ts";
import { arg } from "../../runtime/parameters.ts";
import { intern, putProperty } from "../../runtime/symbols.ts";
import { lisp } from "../../runtime/template.ts";
import { Cons, Sym, type Value } from "../../runtime/values.ts";

function compileNow(definition: Value): Value {
  if (definition instanceof Closure) {
    definition.lambda.spot.heat = HOT;
    callable(definition);
  } else if (isMacro(definition)) compileNow(definition.cdr);
  return definition;
}

defun(
  "byte-compile",
  [arg.any],
  "Compile FORM, a function or its name, now; evaluate any other form.",
  (form) => {
    if (form instanceof Sym) return compileNow(symbolFunction(form));
    if (form instanceof Closure || isMacro(form)) return compileNow(form);
    return compileNow(evaluate(form, lexicalBinding.isSet ? emptyEnvironment : null));
  },
);

defvar("byte-compile-current-file", null, "The file that `byte-compile-file' is checking.");
defun("native-comp-available-p", [], "Return nil: there is no native compiler.", () => false);

/** Lets `(add-to-list 'VARIABLE ...)` reach a lexical variable, as it does in a file that Emacs loads. */
function addToLexicalList(form: Value, target: Value, args: Value[]): Value {
  const variable = target instanceof Cons ? constantValue(target) : undefined;
  if (!(variable instanceof Sym) || variable.special || !lexicalBinding.isSet) return form;
  const holder = new Sym("holder");
  return lisp`(let ((${holder} (make-symbol "list")))
    (set ${holder} ${variable})
    (setq ${variable} (add-to-list ${holder} ,@${args})))`;
}

putProperty(
  intern("add-to-list"),
  intern("compiler-macro"),
  new Subr("add-to-list", [arg.any, arg.any, arg.rest], "Rewrite a call of `add-to-list'.", addToLexicalList),
);
