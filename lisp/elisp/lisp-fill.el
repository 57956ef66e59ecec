;;; lisp-fill.el --- filling comments and docstrings in Lisp  -*- lexical-binding: t -*-

(defvar emacs-lisp-docstring-fill-column 72
  "The `fill-column' of docstrings in Emacs Lisp; anything but an integer stands for the usual one.")
(put 'emacs-lisp-docstring-fill-column 'safe-local-variable (lambda (value) (or (eq value t) (integerp value))))

(defun lisp-adaptive-fill ()
  "Return an empty fill prefix for the line that opens a docstring, so that later lines are not indented."
  (and (looking-at-p "[ \t]+\"[^\n\"]+$") ""))

(defun lisp-fill--string (start justify)
  "Fill the paragraph at point in the string that opens at START, passing on JUSTIFY."
  (save-restriction
    (narrow-to-region (save-excursion (goto-char start) (pos-bol))
                      (or (ignore-error scan-error (scan-sexps start 1)) (point-max)))
    ;; A first line that is a whole sentence is a paragraph of its own.
    (let ((paragraph-separate (concat paragraph-separate "\\|[ \t]*\".*[,.]$"))
          (paragraph-start (concat paragraph-start "\\|[ \t]*[(;\"]\\|[ \t]:\\|[ \t]*\\(?:`\\|#'\\)(")))
      (fill-paragraph justify))))

(defun lisp-fill-paragraph (&optional justify)
  "Fill the comment or the paragraph of a string at point, passing on JUSTIFY."
  (interactive "P")
  (or (and (fill-comment-paragraph justify) t)
      (let ((start (or (and (nth 3 (syntax-ppss)) (nth 8 (syntax-ppss)))
                       (save-excursion (skip-chars-forward " \t") (and (eq (char-after) ?\") (point)))))
            (fill-paragraph-function nil)
            (fill-column (if (and (integerp emacs-lisp-docstring-fill-column) (derived-mode-p 'emacs-lisp-mode))
                             emacs-lisp-docstring-fill-column
                           fill-column)))
        (when start (lisp-fill--string start justify))
        t)))

(provide 'lisp-fill)
