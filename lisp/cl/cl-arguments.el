;;; cl-arguments.el --- Common Lisp argument lists  -*- lexical-binding: t -*-

(require 'macroexp)

(defconst cl--lambda-list-keywords '(&optional &rest &key &allow-other-keys &aux &whole &body &environment)
  "The markers that divide an argument list.")

(defun cl--check-keywords (arguments known)
  "Signal an error unless ARGUMENTS is a plist whose keys are all KNOWN."
  (let ((tail arguments))
    (while tail
      (cond ((or (memq (car tail) known) (eq (car tail) :allow-other-keys))
             (unless (cdr tail) (error "Missing argument for %s" (car tail)))
             (setq tail (cddr tail)))
            ((cadr (memq :allow-other-keys arguments)) (setq tail nil))
            (t (error "Keyword argument %S not one of %S" (car tail) known))))))

(defun cl--undotted (arglist)
  "Return ARGLIST as a proper list, with `&rest' for a dot or `&body'."
  (let (items)
    (while (consp arglist)
      (push (if (eq (car arglist) '&body) '&rest (car arglist)) items)
      (setq arglist (cdr arglist)))
    (nconc (nreverse items) (and arglist (list '&rest arglist)))))

(defun cl--target-bindings (target form owner)
  "Return `let*' bindings of TARGET, a variable or argument list, to FORM.
Errors name OWNER."
  (cond ((consp target) (cl--arglist-bindings target form owner 0))
        (t (list (list (or target (make-symbol "_")) form)))))

(defun cl--keyword-for (spec)
  "Return the keyword of the `&key' parameter SPEC, which is a list."
  (if (consp (car spec))
      (caar spec)
    (let ((name (symbol-name (car spec))))
      (intern (concat ":" (if (eq (aref name 0) ?_) (substring name 1) name))))))

(defun cl--defaulted-bindings (target spec present value owner)
  "Return bindings of TARGET to VALUE if PRESENT, else to the default in SPEC.
Errors name OWNER."
  (append (and (nth 2 spec) `((,(nth 2 spec) (and ,present t))))
          (cl--target-bindings target `(if ,present ,value ,(cadr spec)) owner)))

(defun cl--arglist-bindings (arglist form owner taken)
  "Return `let*' bindings that take the value of FORM apart by ARGLIST.
Errors name OWNER, and count TAKEN arguments that came before."
  (let* ((whole (make-symbol "whole")) (tail (make-symbol "tail")) (ignored (make-symbol "_"))
         (mismatch `(signal 'wrong-number-of-arguments (list ',owner (+ ,taken (length ,whole)))))
         (items (cl--undotted arglist))
         (groups (list `((,whole ,form) (,tail ,whole))))
         (checked (memq '&rest items))
         (keys nil) (section nil))
    (while (and items (not (eq (car items) '&aux)))
      (let* ((item (pop items)) (spec (if (consp item) item (list item))))
        (push
         (cond
          ((eq item '&whole) (cl--target-bindings (pop items) whole owner))
          ((eq item '&environment) `((,(pop items) macroexpand-all-environment)))
          ((eq item '&rest) (cl--target-bindings (pop items) tail owner))
          ((memq item cl--lambda-list-keywords) (setq section item) nil)
          ((not section) (cl--target-bindings item `(if ,tail (pop ,tail) ,mismatch) owner))
          ((eq section '&optional) (cl--defaulted-bindings (car spec) spec tail `(pop ,tail) owner))
          (t (let ((found (make-symbol "found")))
               (push (cl--keyword-for spec) keys)
               (cons `(,found (plist-member ,tail ',(car keys)))
                     (cl--defaulted-bindings (if (consp (car spec)) (cadar spec) (car spec))
                                             spec found `(cadr ,found) owner)))))
         groups)))
    (cond ((eq section '&key) (push `((,ignored (if ,tail (cl--check-keywords ,tail ',(nreverse keys))))) groups))
          ((not (or checked (eq section '&allow-other-keys))) (push `((,ignored (if ,tail ,mismatch))) groups)))
    (dolist (item (cdr items))
      (push (if (consp item) (cl--target-bindings (car item) (cadr item) owner) (list item)) groups))
    (apply #'append (nreverse groups))))

(defmacro cl--with-arguments (owner taken arglist form &rest body)
  "Run BODY with FORM taken apart; see `cl--arglist-bindings' for OWNER, TAKEN and ARGLIST."
  `(let* ,(cl--arglist-bindings arglist form owner taken) ,@body))

(defmacro cl-destructuring-bind (args expr &rest body)
  "Run BODY with the variables of the argument list ARGS bound to the parts of EXPR."
  (declare (indent 2))
  `(cl--with-arguments ,args 0 ,args ,expr ,@body))

(defun cl--plain-parameter-p (item)
  "Return non-nil if ITEM of an argument list is an ordinary variable."
  (and item (symbolp item) (not (memq item cl--lambda-list-keywords))))

(defun cl--usage (arglist)
  "Return ARGLIST as a docstring shows it, with its variables in capitals."
  (let ((items (cl--undotted arglist)) section)
    (mapcar (lambda (item)
              (cond ((memq item cl--lambda-list-keywords) (setq section item))
                    ((symbolp item) (intern (upcase (string-remove-prefix "_" (symbol-name item)))))
                    ((not section) (cl--usage item))
                    (t `(,(if (consp (car item)) (cons (caar item) (cl--usage (cdar item))) (car (cl--usage (take 1 item))))
                         ,@(take 1 (cdr item)) ,@(cl--usage (cddr item))))))
            (butlast items (length (memq '&aux items))))))

(defun cl--documented (preamble arglist)
  "Return the PREAMBLE of a function with a docstring that ends in the usage of ARGLIST."
  (let ((doc (if (stringp (car preamble)) (pop preamble) "")))
    (cons (if (string-search "\n\n(fn" doc) doc (format "%s\n\n%S" doc (cons 'fn (cl--usage arglist)))) preamble)))

(defun cl--lambda-parts (name arglist body &optional block)
  "Return (PARAMETERS . FORMS) of a plain `lambda' for ARGLIST and BODY.
With BLOCK, the body is a block called NAME."
  (let* ((parts (macroexp-parse-body body))
         (forms (if block `((cl-block ,name ,@(cdr parts))) (cdr parts)))
         (items (cl--undotted arglist))
         (aux (memq '&aux items))
         (rest (make-symbol "rest"))
         (plain t)
         (leading nil))
    (dolist (item (butlast items (length aux)))
      (unless (or (memq item '(&optional &rest)) (cl--plain-parameter-p item)) (setq plain nil)))
    (while (cl--plain-parameter-p (car items)) (push (pop items) leading))
    (if plain
        `((,@(nreverse leading) ,@(butlast items (length aux))) ,@(car parts)
          ,@(if aux `((cl--with-arguments ,name 0 ,aux nil ,@forms)) forms))
      `((,@(reverse leading) &rest ,rest) ,@(if block (cl--documented (car parts) arglist) (car parts))
        (cl--with-arguments ,name ,(length leading) ,items ,rest ,@forms)))))

(defmacro cl-defun (name arglist &rest body)
  "Define the function NAME, with a Common Lisp ARGLIST and a block around BODY."
  (declare (indent 2) (doc-string 3))
  (if (eq (car-safe name) 'setf)
      `(defun ,(gv--setter-name (cadr name)) ,@(cl--lambda-parts (cadr name) arglist body t))
    `(defun ,name ,@(cl--lambda-parts name arglist body t))))

(defmacro cl-defsubst (name arglist &rest body)
  "Define NAME from ARGLIST and BODY, as `cl-defun' does; if BODY is a place, so are its calls."
  (declare (indent 2) (doc-string 3))
  `(prog1 (cl-defun ,name ,arglist ,@body)
     ,(and (not (seq-intersection (cl--undotted arglist) cl--lambda-list-keywords))
           `(put ',name 'inline--expander
                 (lambda (&rest args)
                   (append (list 'let (cl-mapcar #'list ',arglist args)) ',(cdr (macroexp-parse-body body))))))))

(defmacro cl-iter-defun (name arglist &rest body)
  "Define the generator NAME, with a Common Lisp ARGLIST and a block around BODY."
  (declare (indent 2) (doc-string 3))
  `(iter-defun ,name ,@(cl--lambda-parts name arglist body t)))

(defmacro cl-defmacro (name arglist &rest body)
  "Define the macro NAME, with a Common Lisp ARGLIST and a block around BODY."
  (declare (indent 2) (doc-string 3))
  `(defmacro ,name ,@(cl--lambda-parts name arglist body t)))

(defmacro cl-function (func)
  "Like `function', but a `lambda' as FUNC may have a Common Lisp argument list."
  (list 'function (if (eq (car-safe func) 'lambda) (cons 'lambda (cl--lambda-parts nil (cadr func) (cddr func))) func)))

(defmacro cl-define-compiler-macro (func args &rest body)
  "Let BODY rewrite calls of FUNC, whose forms ARGS takes apart."
  (declare (indent 2))
  (let ((expander (intern (format "%s--cmacro" func))))
    `(progn (cl-defun ,expander ,(if (eq (car-safe args) '&whole) (cdr args) (cons (make-symbol "form") args)) ,@body)
            (put ',func 'compiler-macro #',expander))))

(defun cl-compiler-macroexpand (form)
  "Rewrite FORM by compiler macros until none changes it."
  (let* ((rewriter (and (symbolp (car-safe form)) (function-get (car-safe form) 'compiler-macro)))
         (new (if rewriter (apply rewriter form (cdr form)) form)))
    (if (eq new form) form (cl-compiler-macroexpand new))))

(provide 'cl-arguments)
