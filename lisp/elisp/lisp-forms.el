;;; lisp-forms.el --- what font-lock knows about the operators of Lisp  -*- lexical-binding: t -*-

;; Emacs highlights the macros that are defined at the time.  Here the whole library counts as defined from the
;; start, so the ones that a fresh Emacs knows are listed, and any other counts once its library is in use.

(defvar lisp-doc-string-elt-property 'doc-string-elt "The property of a definer that says where its docstring is.")

(defconst lisp-forms--standard
  (let ((table (make-hash-table :test #'equal)))
    (dolist (name '(1value add-function and and-let* atomic-change-group backquote benchmark-progn benchmark-run
                    benchmark-run-compiled bind-key bind-key* bind-keys bind-keys* bound-and-true-p
                    buffer-local-set-state catch cl-defgeneric cl-defmethod cl-generic-current-method-specializers
                    cl-generic-define-context-rewriter cl-generic-define-generalizer cl-incf
                    combine-after-change-calls combine-change-calls comment-with-narrowing cond condition-case
                    condition-case-unless-debug connection-local-p connection-local-value declare declare-function
                    def-edebug-spec defadvice defconst defcustom defface defgroup defimage define-advice
                    define-alternatives define-derived-mode define-generic-mode define-global-minor-mode
                    define-globalized-minor-mode define-ibuffer-column define-ibuffer-filter define-ibuffer-op
                    define-ibuffer-sorter define-inline define-minor-mode define-multisession-variable
                    define-obsolete-face-alias define-obsolete-function-alias define-obsolete-variable-alias
                    define-short-documentation-group define-skeleton define-widget-keywords defmacro defmath defsubst
                    deftheme defun defvar defvar-keymap defvar-local degrees-to-radians delay-mode-hooks dlet dolist
                    dolist-with-progress-reporter dont-compile dotimes dotimes-with-progress-reporter easy-menu-define
                    easy-mmode-define-global-mode easy-mmode-define-minor-mode easy-mmode-defmap easy-mmode-defsyntax
                    ert-deftest ert-font-lock-deftest ert-font-lock-deftest-file eval-and-compile eval-when-compile
                    face-attribute-specified-or function gv-define-expander gv-define-setter gv-define-simple-setter
                    gv-letplace gv-ref handler-bind if if-let if-let* ignore-error ignore-errors inline interactive
                    lambda lazy-completion-table let let* let-alist let-when-compile letrec macroexp-let2
                    macroexp-let2* minibuffer-with-setup-hook named-let noreturn oclosure-define oclosure-lambda or
                    pcase pcase-defmacro pcase-dolist pcase-exhaustive pcase-lambda pcase-let pcase-let* pcase-setq
                    pop prog1 prog2 progn push quote radians-to-degrees remove-function report-errors rx rx-define
                    rx-let rx-let-eval save-current-buffer save-excursion save-mark-and-excursion save-match-data
                    save-restriction save-selected-window save-window-excursion seq-doseq seq-let seq-setq setf setopt
                    setq setq-connection-local setq-default setq-local static-if syntax-propertize-precompile-rules
                    syntax-propertize-rules track-mouse unbind-key unless unwind-protect use-package when when-let
                    when-let* while while-let while-no-input with-auto-compression-mode with-case-table
                    with-category-table with-coding-priority with-connection-local-application-variables
                    with-connection-local-variables with-current-buffer with-current-buffer-window
                    with-delayed-message with-demoted-errors with-displayed-buffer-window with-environment-variables
                    with-eval-after-load with-existing-directory with-file-modes with-help-window
                    with-isearch-suspended with-local-quit with-locale-environment with-memoization
                    with-minibuffer-completions-window with-minibuffer-selected-window with-mutex
                    with-output-to-string with-output-to-temp-buffer with-restriction with-selected-frame
                    with-selected-window with-silent-modifications with-suppressed-warnings with-syntax-table
                    with-temp-buffer with-temp-buffer-window with-temp-file with-temp-message with-timeout
                    with-undo-amalgamate with-window-non-dedicated with-wrapper-hook without-remote-files
                    without-restriction))
      (puthash (symbol-name name) t table))
    table)
  "The names of the macros and special forms that a fresh Emacs has.")

(defconst lisp-forms--docstring-places
  '((2 cl-defstruct define-category define-globalized-minor-mode define-ibuffer-filter define-ibuffer-sorter
     define-minor-mode define-skeleton defstruct deftheme lambda oclosure-define pcase-lambda)
    (3 autoload cl-defgeneric cl-defmacro cl-defsubst cl-defun defadvice defalias defconst defconstant defcustom
     defface defgroup defimage define-abbrev-table define-advice define-compilation-mode define-compiler-macro
     define-ibuffer-op define-inline define-overloadable-function define-setf-expander define-widget defmacro defmath
     defmethod defparameter defsubst deftype defun defvar defvar-local defvaralias easy-menu-define easy-mmode-defmap
     easy-mmode-defsyntax ert-deftest ert-font-lock-deftest ert-font-lock-deftest-file pcase-defmacro)
    (4 define-derived-mode define-obsolete-function-alias define-obsolete-variable-alias)
    (7 define-generic-mode))
  "Argument numbers, each with the standard definers whose docstring is there.")

(defun lisp-forms--in-use-p (symbol)
  "Return non-nil unless SYMBOL belongs to a bundled library that nothing has asked for."
  (if (string-prefix-p "cl-" (symbol-name symbol)) (featurep 'cl-lib) (not (font-lock--unloaded-p symbol))))

(defun lisp-forms-special-p (name)
  "Return non-nil if the string NAME is highlighted as a macro or a special form."
  (let ((symbol (intern-soft name)))
    (and (or (gethash name lisp-forms--standard)
             (and symbol (lisp-forms--in-use-p symbol) (save-match-data (macrop symbol))))
         (or (font-lock--unloaded-p symbol) (not (get symbol 'no-font-lock-keyword))))))

(defun lisp-forms--method-docstring-place ()
  "Return which argument is the docstring of the method whose name follows point."
  (save-excursion
    (let ((place 3))
      (ignore-error scan-error
        (forward-sexp)
        (while (progn (forward-comment (buffer-size)) (not (or (eobp) (eq (char-after) ?\())))
          (forward-sexp)
          (setq place (1+ place))))
      place)))

(defun lisp-forms-docstring-place (operator)
  "Return which argument of OPERATOR is its docstring, a function that says so, or nil."
  (let ((standard lisp-forms--docstring-places))
    (while (and standard (not (memq operator (cdar standard)))) (pop standard))
    (cond ((eq operator 'cl-defmethod) #'lisp-forms--method-docstring-place)
          ((and standard (eq lisp-doc-string-elt-property 'doc-string-elt)) (caar standard))
          ((lisp-forms--in-use-p operator) (function-get operator lisp-doc-string-elt-property)))))

(provide 'lisp-forms)
