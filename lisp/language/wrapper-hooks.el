;;; wrapper-hooks.el --- hooks whose functions wrap some code  -*- lexical-binding: t -*-

(defun wrapper-hooks--run (wrappers body args)
  "Call the first of WRAPPERS with a function for the others, and ARGS; after the last, call BODY."
  (if wrappers
      (apply (car wrappers) (lambda (&rest passed) (wrapper-hooks--run (cdr wrappers) body passed)) args)
    (apply body args)))

(defmacro with-wrapper-hook (hook args &rest body)
  "Evaluate BODY inside the functions of HOOK, which may change the variables ARGS."
  (declare (indent 2))
  `(wrapper-hooks--run (mapcan (lambda (wrapper) (if (eq wrapper t) (copy-sequence (default-value ',hook)) (list wrapper)))
                               ,hook)
                       (lambda ,args ,@body)
                       (list ,@args)))

(provide 'wrapper-hooks)
