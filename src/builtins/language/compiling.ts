/** What programs ask of the byte compiler. Functions are compiled to JavaScript, and no files are written. */
import { defun, defvar } from "../../runtime/define.ts";
import { evaluate } from "../../runtime/eval.ts";
import { callable, Closure, isMacro, symbolFunction } from "../../runtime/functions.ts";
import { HOT } from "../../runtime/hot-spot.ts";
import { emptyEnvironment, lexicalBinding } from "../../runtime/macros.ts";
import { arg } from "../../runtime/parameters.ts";
import { Sym, type Value } from "../../runtime/values.ts";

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
