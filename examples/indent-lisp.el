;;; indent-lisp.el --- format Emacs Lisp as Emacs does  -*- lexical-binding: t -*-

;; elbatch --diff -l indent-lisp.el '**/*.el'

(when (derived-mode-p 'emacs-lisp-mode)
  (check-parens)
  (let ((indent-tabs-mode nil)
        (inhibit-message t))
    (indent-region (point-min) (point-max))))
