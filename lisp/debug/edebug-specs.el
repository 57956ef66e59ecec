;;; edebug-specs.el --- what macros tell a source debugger  -*- lexical-binding: t -*-

(defmacro def-edebug-spec (symbol spec)
  "Note that SPEC describes the arguments of the macro SYMBOL."
  (declare (indent 1))
  `(put ',symbol 'edebug-form-spec ',spec))

(defun def-edebug-elem-spec (name spec)
  "Let NAME stand for SPEC in other specifications."
  (declare (indent 1))
  (put name 'edebug-elem-spec spec))

(provide 'edebug-specs)
