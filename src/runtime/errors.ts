/** The standard error symbols, and the messages of errors. */
import { carSafe, cdrSafe, memq } from "./lists.ts";
import { styleQuotes } from "./format.ts";
import { printToText } from "./printer.ts";
import { conditionsOf, defineError } from "./signals.ts";
import { LispString, str } from "./strings.ts";
import { getProperty, intern, putProperty } from "./symbols.ts";
import { Cons, list, Sym, type Value } from "./values.ts";

defineError("error", "error", null);
defineError("quit", "Quit", null);

/** By parent, which comes before its children. */
const STANDARD_ERRORS: Record<string, Record<string, string>> = {
  "quit": { "minibuffer-quit": "Quit" },
  "error": {
    "args-out-of-range": "Args out of range",
    "arith-error": "Arithmetic error",
    "beginning-of-buffer": "Beginning of buffer",
    "buffer-read-only": "Buffer is read-only",
    "circular-list": "List contains a loop",
    "cl-assertion-failed": "Assertion failed",
    "coding-system-error": "Invalid coding system",
    "cyclic-function-indirection": "Symbol's chain of function indirections contains a loop",
    "cyclic-variable-indirection": "Symbol's chain of variable indirections contains a loop",
    "elbatch-internal-error": "Internal error in elbatch",
    "end-of-buffer": "End of buffer",
    "end-of-file": "End of file during parsing",
    "file-error": "File error",
    "inhibited-interaction": "User interaction while inhibited",
    "invalid-arity": "Invalid function arity",
    "invalid-function": "Invalid function",
    "invalid-read-syntax": "Invalid read syntax",
    "invalid-regexp": "Invalid regexp",
    "mark-inactive": "The mark is not active now",
    "no-catch": "No catch for tag",
    "protected-field": "Attempt to modify a protected field",
    "recursion-error": "Excessive recursive calling error",
    "scan-error": "Scan error",
    "search-failed": "Search failed",
    "setting-constant": "Attempt to set a constant symbol",
    "trapping-constant": "Attempt to trap writes to a constant symbol",
    "type-mismatch": "Types do not match",
    "user-error": "",
    "void-function": "Symbol's function definition is void",
    "void-variable": "Symbol's value as variable is void",
    "wrong-length-argument": "Wrong length argument",
    "wrong-number-of-arguments": "Wrong number of arguments",
    "wrong-type-argument": "Wrong type argument",
  },
  "arith-error": { "domain-error": "Arithmetic domain error", "range-error": "Arithmetic range error" },
  "domain-error": { "singularity-error": "Arithmetic singularity error" },
  "range-error": {
    "overflow-error": "Arithmetic overflow error",
    "underflow-error": "Arithmetic underflow error",
  },
  "buffer-read-only": { "text-read-only": "Text is read-only" },
  "file-error": {
    "file-already-exists": "File already exists",
    "file-date-error": "Cannot set file date",
    "file-missing": "File is missing",
    "file-notify-error": "File notification error",
    "permission-denied": "Cannot access file or directory",
    "remote-file-error": "Remote file error",
  },
  "recursion-error": {
    "excessive-lisp-nesting": "Lisp nesting exceeds `max-lisp-eval-depth'",
    "excessive-variable-binding": "Variable binding depth exceeds max-specpdl-size",
  },
  "user-error": { "user-search-failed": "Search failed" },
};

for (const [parent, children] of Object.entries(STANDARD_ERRORS)) {
  for (const [name, message] of Object.entries(children)) defineError(name, message, parent);
}
putProperty(
  intern("user-search-failed"),
  intern("error-conditions"),
  list(...["user-search-failed", "user-error", "search-failed", "error"].map((name) => intern(name))),
);

/** What `error-message-string` says of an error object. */
export function errorMessageText(error: Value): string {
  const symbol = carSafe(error);
  let data = cdrSafe(error);
  const isFileError = memq(intern("file-error"), conditionsOf(symbol)) !== null;
  let message = symbol instanceof Sym ? getProperty(symbol, intern("error-message")) : null;
  if (symbol === intern("error") || (isFileError && data instanceof Cons)) {
    [message, data] = [carSafe(data), cdrSafe(data)];
  } else if (message instanceof LispString) message = str(styleQuotes(message.multibyteText));
  const readably = !isFileError && symbol !== intern("end-of-file") && symbol !== intern("user-error");
  let text = message instanceof LispString ? message.multibyteText : "peculiar error";
  for (let separator = text === "" ? "" : ": "; data instanceof Cons; data = data.cdr, separator = ", ") {
    text += separator + printToText(data.car, readably);
  }
  return text;
}
