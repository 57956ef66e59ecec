;;; macroexp.el --- helpers for writing macros  -*- lexical-binding: t -*-

(defun macroexp-progn (exps)
  "Return one form that evaluates all of EXPS."
  (if (cdr exps) (cons 'progn exps) (car exps)))

(defun macroexp-unprogn (exp)
  "Return a non-empty list of forms that together do what EXP does."
  (cond ((not (eq (car-safe exp) 'progn)) (list exp))
        ((cdr exp))
        (t (list nil))))

(defun macroexp-let* (bindings exp)
  "Return a form that evaluates EXP under the sequential BINDINGS."
  (cond ((not bindings) exp)
        ((eq (car-safe exp) 'let*) `(let* ,(append bindings (cadr exp)) ,@(cddr exp)))
        (t (list 'let* bindings exp))))

(defun macroexp-if (test then else)
  "Return a form that evaluates THEN or ELSE according to TEST."
  (let ((head (car-safe else)))
    (cond ((eq head 'cond) `(cond (,test ,@(macroexp-unprogn then)) ,@(cdr else)))
          ((eq head 'if)
           `(cond (,test ,@(macroexp-unprogn then))
                  (,(nth 1 else) ,@(macroexp-unprogn (nth 2 else)))
                  ,@(and (nthcdr 3 else) `((t ,@(nthcdr 3 else))))))
          (t `(if ,test ,then ,@(and else (macroexp-unprogn else)))))))

(defun macroexp-const-p (exp)
  "Return t if EXP has the same value wherever it is evaluated."
  (cond ((symbolp exp) (or (keywordp exp) (eq exp t) (not exp)))
        ((atom exp))
        ((eq (car exp) 'function) (symbolp (cadr exp)))
        (t (eq (car exp) 'quote))))

(defun macroexp-copyable-p (exp)
  "Return t if EXP is a variable or a constant, and so may be repeated."
  (or (atom exp) (macroexp-const-p exp)))

(defalias 'macroexp-small-p #'macroexp-copyable-p)

(defun macroexp-quote (v)
  "Return a form whose value is V, quoting only when needed."
  (if (and (atom v) (macroexp-const-p v)) v (list 'quote v)))

(defun macroexp--with-temporary (test name exp build)
  "Call BUILD with EXP if that passes TEST, else with a variable bound to it.
NAME is the name of the variable."
  (if (funcall (or test #'macroexp-const-p) exp)
      (funcall build exp)
    (let ((variable (make-symbol name)))
      (macroexp-let* (list (list variable exp)) (funcall build variable)))))

(defmacro macroexp-let2 (test sym exp &rest body)
  "Run BODY with SYM standing for the form EXP, which its result evaluates once.
A form that passes the function TEST needs no variable."
  (declare (indent 3))
  `(macroexp--with-temporary ,(and test `#',test) ,(symbol-name sym) ,exp (lambda (,sym) ,@body)))

(defmacro macroexp-let2* (test bindings &rest body)
  "Nest a `macroexp-let2' with TEST around BODY for each of BINDINGS."
  (declare (indent 2))
  (let ((form (macroexp-progn body)))
    (dolist (binding (reverse bindings) form)
      (let ((name (or (car-safe binding) binding)))
        (setq form `(macroexp-let2 ,test ,name ,(if (cdr-safe binding) (cadr binding) name) ,form))))))

(defun macroexp-parse-body (body)
  "Split the function BODY into (PREAMBLE . FORMS)."
  (let (preamble)
    (while (and body
                (if (stringp (car body))
                    (cdr body)
                  (memq (car-safe (car body)) '(declare interactive cl-declare :documentation))))
      (push (pop body) preamble))
    (cons (nreverse preamble) body)))

(defun macroexp--expand-body (body &optional macros)
  "Return the forms of BODY fully expanded, with the further local MACROS."
  (cdr (macroexpand-all (cons 'progn body) (append macros macroexpand-all-environment))))

(defun macroexp-compiling-p ()
  "Return nil, as macros are never expanded for a byte compiler here."
  nil)

(defun macroexp-file-name ()
  "Return the name of the file that is being loaded, if any."
  load-file-name)

(defun macroexp-warn-and-return (msg form &optional _category compile-only _arg)
  "Return FORM, after showing the warning MSG unless COMPILE-ONLY."
  (when (and msg (not compile-only))
    (message "%sWarning: %s" (if load-file-name (concat (file-relative-name load-file-name) ": ") "") msg))
  form)

(provide 'macroexp)
