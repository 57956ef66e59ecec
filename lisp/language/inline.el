;;; inline.el --- functions defined by the code that they stand for  -*- lexical-binding: t -*-

;; The body of a `define-inline' is read twice: as the function itself, and as a rewriter of its calls,
;; which lets them be places.

(defun inline--strip-commas (form)
  "Return FORM with each unquoted part in the place of its comma."
  (cond ((atom form) form)
        ((eq (car form) '\,) (cadr form))
        ((equal (car-safe (car form)) '\,@) (error "`inline-quote' cannot splice"))
        ((eq (car-safe (cdr (last form 3))) '\,)
         `(apply #',(car form) ,@(mapcar #'inline--strip-commas (butlast (cdr form) 2)) ,@(last form)))
        ((and (eq (car form) 'function) (eq (car-safe (cadr form)) '\,)) (cadr (cadr form)))
        ((and (eq (car form) 'quote) (eq (car-safe (cadr form)) '\,)) (cadr (cadr form)))
        (t (cons (inline--strip-commas (car form)) (mapcar #'inline--strip-commas (cdr form))))))

(defmacro inline--as-function (&rest body)
  "Run BODY, from a `define-inline', on values."
  (macroexp-progn
   (macroexp--expand-body
    body
    `((inline-quote . inline--strip-commas)
      (inline-letevals . ,(lambda (vars &rest forms) `(let ,(and (listp vars) (seq-filter #'consp vars)) ,@forms)))
      (inline-const-p . always)
      (inline-const-val . identity)
      (inline-error . ,(lambda (&rest args) (cons 'error args)))))))

(defmacro inline-quote (exp)
  "Return the code EXP, in which commas work as under a backquote."
  (list '\` exp))

(defmacro inline-letevals (vars &rest body)
  "Build code with BODY in which the forms held by VARS are evaluated once."
  (declare (indent 1))
  (if (listp vars) `(macroexp-let2* macroexp-copyable-p ,vars ,@body) (macroexp-progn body)))

(defmacro inline-const-p (exp)
  "Return non-nil if the value of the form held by EXP is known."
  `(macroexp-const-p ,exp))

(defmacro inline-const-val (exp)
  "Return the value of the constant form held by EXP."
  `(eval ,exp t))

(defmacro inline-error (format &rest args)
  "Signal an error with the message of FORMAT and ARGS."
  `(error ,format ,@args))

(defmacro define-inline (name args &rest body)
  "Define the function NAME of ARGS by BODY, which builds its code with `inline-quote'."
  (declare (indent defun) (doc-string 3))
  (let ((parts (macroexp-parse-body body)))
    `(prog1 (defun ,name ,args ,@(car parts) (inline--as-function ,@(cdr parts)))
       (put ',name 'inline--expander (lambda ,args ,@(cdr parts))))))

(provide 'inline)
