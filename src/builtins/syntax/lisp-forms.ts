/** How the standard Lisp forms are indented, and where their docstrings are. */
import { intern, plistGet } from "../../runtime/symbols.ts";
import { cons, type Value } from "../../runtime/values.ts";

const INDENTATION: Record<string, string> = {
  "0": `atomic-change-group benchmark-progn combine-after-change-calls delay-mode-hooks dont-compile
    eval-and-compile eval-when-compile ignore-errors progn save-current-buffer save-excursion
    save-mark-and-excursion save-match-data save-restriction save-selected-window
    save-window-excursion track-mouse while-no-input with-auto-compression-mode
    with-existing-directory with-local-quit with-no-warnings with-output-to-string
    with-silent-modifications with-temp-buffer with-undo-amalgamate without-remote-files
    without-restriction`,
  "1": `and-let* benchmark-run benchmark-run-compiled catch cl-generic-define-generalizer
    def-edebug-elem-spec def-edebug-spec define-generic-mode deftheme defvar-keymap dlet dolist
    dotimes easy-mmode-defmap easy-mmode-defsyntax eval-after-load gv-define-expander handler-bind
    handler-case ignore-error let let* let-alist let-when-compile letrec oclosure-define pcase
    pcase-dolist pcase-exhaustive pcase-let pcase-let* prog1 rx-let rx-let-eval seq-doseq unless
    unwind-protect when when-let when-let* while while-let with-case-table with-category-table
    with-coding-priority with-connection-local-application-variables with-current-buffer
    with-delayed-message with-demoted-errors with-environment-variables with-eval-after-load
    with-file-modes with-help-window with-locale-environment with-memoization with-mutex
    with-output-to-temp-buffer with-selected-frame with-selected-window with-suppressed-warnings
    with-syntax-table with-temp-file with-temp-message with-timeout with-window-non-dedicated`,
  "2": `cl-defgeneric combine-change-calls comment-with-narrowing condition-case
    condition-case-unless-debug defadvice define-advice defmacro defsubst defun defvar-local
    dolist-with-progress-reporter dotimes-with-progress-reporter ert-deftest ert-font-lock-deftest
    ert-font-lock-deftest-file gv-define-setter gv-letplace if if-let if-let* macroexp-let2*
    named-let oclosure-lambda pcase-defmacro prog2 seq-let static-if with-restriction
    with-wrapper-hook`,
  "3": `macroexp-let2 with-current-buffer-window with-displayed-buffer-window with-temp-buffer-window`,
  "defun": `autoload cl-defmethod cl-generic-define-context-rewriter defalias defconst defcustom defface
    defgroup defimage define-abbrev define-abbrev-table define-alternatives define-auto-insert
    define-button-type define-category define-char-code-property define-charset
    define-charset-internal define-coding-system define-derived-mode define-fringe-bitmap
    define-globalized-minor-mode define-inline define-iso-single-byte-charset define-key-after
    define-keymap define-mail-user-agent define-minor-mode define-multisession-variable
    define-obsolete-function-alias define-obsolete-variable-alias define-short-documentation-group
    define-skeleton define-translation-hash-table define-translation-table define-widget
    define-widget-keywords defmath defvar defvaralias easy-menu-define isearch-define-mode-toggle
    keymap-set-after lambda pcase-lambda rx-define transient-append-suffix transient-insert-suffix
    transient-remove-suffix transient-replace-suffix use-package`,
};

const DOCSTRING_POSITIONS: Record<string, string> = {
  "2": `cl-defstruct define-category define-globalized-minor-mode define-minor-mode define-skeleton
    defstruct deftheme lambda oclosure-define pcase-lambda`,
  "3": `autoload cl-defgeneric cl-defmacro cl-defsubst cl-defun defadvice defalias defconst defconstant
    defcustom defface defgroup defimage define-abbrev-table define-advice define-compilation-mode
    define-compiler-macro define-inline define-overloadable-function define-setf-expander
    define-widget defmacro defmath defmethod defparameter defsubst deftype defun defvar defvar-local
    defvaralias easy-menu-define easy-mmode-defmap easy-mmode-defsyntax ert-deftest
    ert-font-lock-deftest ert-font-lock-deftest-file pcase-defmacro`,
  "4": `define-derived-mode define-obsolete-function-alias define-obsolete-variable-alias`,
  "7": `define-generic-mode`,
};

/** Writes to the property lists directly, since `put` would load the file that defines each form. */
function declare(property: string, table: Record<string, string>): void {
  const key = intern(property);
  for (const [spec, names] of Object.entries(table)) {
    const value: Value = spec === "defun" ? intern(spec) : Number(spec);
    for (const name of names.split(/\s+/)) {
      const symbol = intern(name);
      if (plistGet(symbol.plist, key) === null) symbol.plist = cons(key, cons(value, symbol.plist));
    }
  }
}

declare("lisp-indent-function", INDENTATION);
declare("doc-string-elt", DOCSTRING_POSITIONS);
