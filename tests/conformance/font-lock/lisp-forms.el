;;; lisp-forms.el --- which parts of Lisp get which faces  -*- lexical-binding: t -*-

(defun lf-faces (text)
  (insert text)
  (emacs-lisp-mode)
  (font-lock-ensure)
  (probe-runs 'face))

(probe straight-quotes (lf-faces ";; 'a' 'b c' `d’\n"))
(probe grouping-only-outside-docstrings (lf-faces "(defun f () \"\\\\(a\\\\)\" \"\\\\(b\\\\)\")"))
(probe backslash-at-line-start (lf-faces "\"\\[a\n\\[b\""))
(probe argument-lists (lf-faces "(defun f (when (if)) (or))\n(defsubst g (when))"))
(probe declarations (lf-faces "(defun f () (declare (debug (function form))))"))
(probe error-handlers (lf-faces "(condition-case e (when a) (if b))\n(a (condition-case e (when a) (if b)))"))
(probe code-after-a-long-string (lf-faces "(a \"b\nc\" d) e\n(f (g\n h) i)"))
(probe macros-of-unused-libraries (lf-faces "(should a) (iter-yield b) (use-package c \"d\") (seq-let e)"))
(probe method-docstrings (lf-faces "(cl-defmethod f :extra \"a\" (x) \"b\")"))
