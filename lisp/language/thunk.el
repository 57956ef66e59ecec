;;; thunk.el --- delayed evaluation  -*- lexical-binding: t -*-

(defun thunk--make (compute)
  "Return a thunk whose value the function COMPUTE gives."
  (let (value)
    (lambda (&optional query)
      (cond (query (not compute))
            (compute (setq value (funcall compute) compute nil) value)
            (t value)))))

(defmacro thunk-delay (&rest body)
  "Return a thunk that runs BODY when it is first forced."
  (declare (indent 0))
  `(thunk--make (lambda () ,@body)))

(defun thunk-force (delayed)
  "Return the value of the thunk DELAYED, computing it if need be."
  (funcall delayed))

(defun thunk-evaluated-p (delayed)
  "Return t if the thunk DELAYED has been forced."
  (funcall delayed t))

(defmacro thunk--variable (thunk)
  "Return the value of THUNK, for a lazy variable."
  `(funcall ,thunk))

(put 'thunk--variable 'gv-expander (lambda (&rest _) (error "Lazy variables cannot be set")))

(defmacro thunk-let (bindings &rest body)
  "Like `let' around BODY, but each of BINDINGS is evaluated when first used."
  (declare (indent 1))
  (let ((thunks (mapcar (lambda (binding) `(,(make-symbol "thunk") (thunk-delay ,@(cdr binding)))) bindings)))
    `(let ,thunks
       (cl-symbol-macrolet ,(mapcar (lambda (binding) `(,(car binding) (thunk--variable ,(car (pop thunks))))) bindings)
         ,@body))))

(defmacro thunk-let* (bindings &rest body)
  "Like `thunk-let' around BODY, but each of BINDINGS sees those before it."
  (declare (indent 1))
  (if bindings `(thunk-let (,(car bindings)) (thunk-let* ,(cdr bindings) ,@body)) (cons 'progn body)))

(provide 'thunk)
