;;; compare-modes.el --- print what a major mode makes of files  -*- lexical-binding: t -*-

;; For `tools/compare-modes.ts'.  Usage: -l compare-modes.el MODE FILE...
;; Prints two lines for each file: a letter for each word (c for code, s for
;; string, m for comment), and the names in the index, separated by tabs.

(require 'imenu)

(defun compare-modes--names (index)
  "Return the names in INDEX, and in the indexes within it."
  (mapcan (lambda (item)
            (cons (car item) (and (imenu--subalist-p item) (compare-modes--names (cdr item)))))
          (remq nil index)))

(let ((mode (intern (pop command-line-args-left)))
      (inhibit-message t))
  (while command-line-args-left
    (with-temp-buffer
      (insert-file-contents (pop command-line-args-left))
      (funcall mode)
      (font-lock-ensure)
      (while (re-search-forward "[a-zA-Z0-9]+" nil t)
        (let ((state (save-excursion (syntax-ppss (match-beginning 0)))))
          (princ (cond ((nth 3 state) "s") ((nth 4 state) "m") (t "c")))))
      (terpri)
      (dolist (name (compare-modes--names (funcall imenu-create-index-function)))
        (princ (concat (string-clean-whitespace name) "\t")))
      (terpri))))
