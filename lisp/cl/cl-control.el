;;; cl-control.el --- blocks, choices and iteration  -*- lexical-binding: t -*-

(require 'macroexp)

(defun cl--block-tag (name)
  "Return the `catch' tag of the block NAME."
  (intern (format "--cl-block-%s--" name)))

(defmacro cl-block (name &rest body)
  "Run BODY, which `cl-return-from' with NAME can leave."
  (declare (indent 1))
  (let ((tag (cl--block-tag name)) (forms (macroexp--expand-body body)))
    (if (macroexp--mentions-p tag forms) `(catch ',tag ,@forms) (macroexp-progn forms))))

(defmacro cl-return-from (name &optional result)
  "Leave the block NAME with the value RESULT."
  (declare (indent 1))
  `(throw ',(cl--block-tag name) ,result))

(defmacro cl-return (&optional result)
  "Leave the block named nil with the value RESULT."
  `(cl-return-from nil ,result))

(defun cl--choice (expr clauses test &optional failure)
  "Return code that chooses among CLAUSES by the value of EXPR.
TEST makes a condition from a variable and the head of a clause.
FAILURE is (MACRO EXPECTED), for the error when no clause applies."
  (let ((value (make-symbol "value")))
    `(let ((,value ,expr))
       (cond ,@(mapcar (lambda (clause) (cons (funcall test value (car clause)) (or (cdr clause) '(nil)))) clauses)
             ,@(and failure `((t (error ,(format "%s failed: %%s, %%s" (car failure)) ,value ',(cadr failure)))))))))

(defun cl--key-test (value keys)
  "Return the condition that the variable VALUE is among KEYS, from a `cl-case'."
  (cond ((memq keys '(t otherwise)) t)
        ((listp keys) `(memql ,value ',keys))
        (t `(eql ,value ',keys))))

(defun cl--check-case-clauses (clauses)
  "Signal an error if CLAUSES repeat a key, or have a default before the last."
  (dolist (clause (butlast clauses))
    (when (memq (car clause) '(t otherwise)) (error "Misplaced t or `otherwise' clause")))
  (let (seen)
    (dolist (clause clauses)
      (unless (listp (car clause))
        (when (memql (car clause) seen) (error "Duplicate key in case: %s" (car clause))))
      (setq seen (append (ensure-list (car clause)) seen)))))

(defmacro cl-case (expr &rest clauses)
  "Run the first (KEYS . BODY) of CLAUSES that has the value of EXPR among its keys."
  (declare (indent 1))
  (cl--check-case-clauses clauses)
  (cl--choice expr clauses #'cl--key-test))

(defmacro cl-ecase (expr &rest clauses)
  "Like `cl-case' on EXPR, but signal an error if none of CLAUSES applies."
  (declare (indent 1))
  (cl--check-case-clauses (append clauses '((t))))
  (cl--choice expr clauses #'cl--key-test
              (list 'cl-ecase (mapcan (lambda (clause) (reverse (ensure-list (car clause)))) clauses))))

(defun cl--type-clause-test (value type)
  "Return the condition that the variable VALUE has TYPE, from a `cl-typecase'."
  (or (eq type 'otherwise) (cl--type-test value type)))

(defmacro cl-typecase (expr &rest clauses)
  "Run the first (TYPE . BODY) of CLAUSES whose type the value of EXPR has."
  (declare (indent 1))
  (cl--choice expr clauses #'cl--type-clause-test))

(defmacro cl-etypecase (expr &rest clauses)
  "Like `cl-typecase' on EXPR, but signal an error if none of CLAUSES applies."
  (declare (indent 1))
  (cl--choice expr clauses #'cl--type-clause-test (list 'cl-etypecase (mapcar #'car clauses))))

(defmacro cl-dolist (spec &rest body)
  "Like `dolist' with SPEC and BODY, inside a block named nil."
  (declare (indent 1))
  `(cl-block nil (dolist ,spec ,@body)))

(defmacro cl-dotimes (spec &rest body)
  "Like `dotimes' with SPEC and BODY, inside a block named nil."
  (declare (indent 1))
  `(cl-block nil (dotimes ,spec ,@body)))

(defun cl--do (binder assigner steps endtest body)
  "Return a `cl-do' loop of STEPS, ENDTEST and BODY that uses BINDER and ASSIGNER."
  (setq steps (mapcar #'ensure-list steps))
  `(cl-block nil
     (,binder ,(mapcar (lambda (step) (take 2 step)) steps)
              (while (not ,(car endtest))
                ,@body
                (,assigner ,@(mapcan (lambda (step) (and (cddr step) (list (car step) (nth 2 step)))) steps)))
              ,@(cdr endtest))))

(defmacro cl-do (steps endtest &rest body)
  "Repeat BODY until ENDTEST, (TEST . RESULTS), with STEPS, each (VAR INIT NEXT)."
  (declare (indent 2))
  (cl--do 'let 'cl-psetq steps endtest body))

(defmacro cl-do* (steps endtest &rest body)
  "Like `cl-do' with ENDTEST and BODY, but STEPS are bound and updated in turn."
  (declare (indent 2))
  (cl--do 'let* 'setq steps endtest body))

(defmacro cl-do-symbols (spec &rest body)
  "Run BODY for each interned symbol; SPEC is (VAR [OBARRAY [RESULT]])."
  (declare (indent 1))
  `(cl-block nil
     (mapatoms (lambda (,(car spec)) ,@body) ,(cadr spec))
     (let (,(car spec)) ,(nth 2 spec))))

(defmacro cl-do-all-symbols (spec &rest body)
  "Run BODY for each symbol of `obarray'; SPEC is (VAR [RESULT])."
  (declare (indent 1))
  `(cl-do-symbols (,(car spec) nil ,(cadr spec)) ,@body))

(defmacro cl-tagbody (&rest labels-or-stmts)
  "Run the forms of LABELS-OR-STMTS; (go LABEL) goes on after that atom among them."
  (let* ((tag (make-symbol "go")) (next (make-symbol "next")) (index 0) (labels nil)
         (outer (cdr (assq 'go macroexpand-all-environment)))
         (steps (mapcan (lambda (item)
                          (if (consp item)
                              (list `(if (<= ,next ,index) ,item))
                            (push (cons item (setq index (1+ index))) labels)
                            nil))
                        labels-or-stmts))
         (jump (lambda (label)
                 (cond ((assoc label labels) `(throw ',tag ,(cdr (assoc label labels))))
                       (outer (funcall outer label))
                       (t (error "Unknown cl-tagbody go label `%S'" label))))))
    `(let ((,next 0))
       (while (setq ,next (catch ',tag ,@(macroexp--expand-body steps `((go . ,jump))) nil))))))

(defmacro cl-prog (bindings &rest body)
  "Run BODY as a `cl-tagbody' in a block named nil, under the parallel BINDINGS."
  (declare (indent 1))
  `(cl-block nil (let ,bindings (cl-tagbody ,@body))))

(defmacro cl-prog* (bindings &rest body)
  "Run BODY as a `cl-tagbody' in a block named nil, under the sequential BINDINGS."
  (declare (indent 1))
  `(cl-block nil (let* ,bindings (cl-tagbody ,@body))))

(defun cl--call-with-bindings (symbols values function)
  "Call FUNCTION with SYMBOLS bound dynamically to VALUES."
  (eval `(let ,(mapcar (lambda (symbol) `(,symbol ',(pop values))) symbols) (funcall ',function))))

(defmacro cl-progv (symbols values &rest body)
  "Run BODY with the list SYMBOLS bound dynamically to the list VALUES."
  (declare (indent 2))
  `(cl--call-with-bindings ,symbols ,values (lambda () ,@body)))

;;;; Multiple values, which are lists

(defalias 'cl-values #'list)
(defalias 'cl-multiple-value-list #'identity)
(defalias 'cl-multiple-value-apply #'apply)
(defalias 'cl-multiple-value-call #'apply)
(defalias 'cl-nth-value #'nth)

(defun cl-values-list (list)
  "Return the elements of LIST as multiple values."
  (if (listp list) list (signal 'wrong-type-argument (list list))))

(defmacro cl-multiple-value-bind (vars form &rest body)
  "Run BODY with VARS bound to the multiple values of FORM."
  (declare (indent 2))
  (let ((values (make-symbol "values")))
    `(let* ((,values ,form) ,@(mapcar (lambda (var) `(,var (pop ,values))) vars)) ,@body)))

(defmacro cl-multiple-value-setq (vars form)
  "Set VARS to the multiple values of FORM, and return the first."
  (declare (indent 1))
  (let ((values (make-symbol "values")))
    `(let ((,values ,form))
       (prog1 ,(and vars `(car ,values)) ,@(mapcar (lambda (var) `(setq ,var (pop ,values))) vars)))))

;;;; Macro writing and declarations

(defvar cl--gensym-counter 0 "The number in the name of the next `cl-gensym'.")

(defun cl-gensym (&optional prefix)
  "Return a new uninterned symbol, named by PREFIX and a number."
  (make-symbol (format "%s%d" (if (stringp prefix) prefix "G")
                       (if (integerp prefix) prefix (1- (setq cl--gensym-counter (1+ cl--gensym-counter)))))))

(defun cl-gentemp (&optional prefix)
  "Return a newly interned symbol, named by PREFIX and a number."
  (let ((number 0) (stem (if (stringp prefix) prefix "T")))
    (while (intern-soft (format "%s%d" stem number)) (setq number (1+ number)))
    (intern (format "%s%d" stem number))))

(defmacro cl-with-gensyms (names &rest body)
  "Run BODY with each of NAMES bound to a new symbol."
  (declare (indent 1))
  `(let ,(mapcar (lambda (name) `(,name (gensym ,(symbol-name name)))) names) ,@body))

(defmacro cl-once-only (names &rest body)
  "Build code with BODY in which the forms held by NAMES are evaluated once, in order."
  (declare (indent 1))
  `(macroexp-let2* ignore ,names ,@body))

(defmacro cl-eval-when (when &rest body)
  "Run BODY if the list WHEN includes `eval' or `:execute'."
  (declare (indent 1))
  (and (or (memq 'eval when) (memq :execute when)) (macroexp-progn body)))

(defmacro cl-load-time-value (form &optional _read-only)
  "Evaluate FORM once, and use its value as a constant."
  (list 'quote (eval form t)))

(defmacro cl-locally (&rest body)
  "Run BODY."
  (macroexp-progn body))

(defun cl-proclaim (spec)
  "Act on the declaration SPEC; only `special' matters without a byte compiler."
  (when (eq (car-safe spec) 'special)
    (mapc #'internal--define-uninitialized-variable (cdr spec)))
  nil)

(defmacro cl-declaim (&rest specs)
  "Call `cl-proclaim' on each of SPECS, unevaluated."
  (macroexp-progn (mapcar (lambda (spec) `(cl-proclaim ',spec)) specs)))

(defmacro cl-declare (&rest _specs)
  "Do nothing: SPECS are hints for a byte compiler."
  nil)

(provide 'cl-control)
