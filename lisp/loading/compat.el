;;; compat.el --- the Compat library, which has nothing to add to Emacs 30  -*- lexical-binding: t -*-

;; The full package on `load-path' is found first, and replaces this file.

(defmacro compat-function (fun)
  "Return the newest version of the function named FUN."
  `#',fun)

(defmacro compat-call (fun &rest args)
  "Call the newest version of the function named FUN on ARGS."
  (cons fun args))

(provide 'compat)
