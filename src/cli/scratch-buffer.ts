/** Puts *scratch*, where a script starts, in `lisp-interaction-mode` without loading or running the mode. */
import { variable } from "../runtime/define.ts";
import { apply } from "../runtime/functions.ts";
import { str } from "../runtime/strings.ts";
import { intern } from "../runtime/symbols.ts";
import { t, type Value } from "../runtime/values.ts";
import { presetLocal } from "../runtime/variables.ts";

export function setUpScratchBuffer(): void {
  const settings: Record<string, Value> = {
    "major-mode": intern("lisp-interaction-mode"),
    "mode-name": str("Lisp Interaction"),
    "lexical-binding": t,
    "comment-start": str(";"),
    "comment-start-skip": str(";+ *"),
    "comment-add": 1,
    "comment-column": 40,
    "comment-use-syntax": t,
    "comment-indent-function": intern("lisp-comment-indent"),
    "indent-line-function": intern("lisp-indent-line"),
    "indent-region-function": intern("lisp-indent-region"),
    "fill-paragraph-function": intern("lisp-fill-paragraph"),
    "adaptive-fill-function": intern("lisp-adaptive-fill"),
    "paragraph-ignore-fill-prefix": t,
    "require-final-newline": t,
    "parse-sexp-ignore-comments": t,
    "parse-sexp-lookup-properties": t,
    "syntax-propertize-function": intern("elisp-mode-syntax-propertize"),
    "multibyte-syntax-as-symbol": t,
  };
  for (const name in settings) presetLocal(intern(name), settings[name]!);
  apply(intern("set-syntax-table"), [variable("emacs-lisp-mode-syntax-table").value]);
}
