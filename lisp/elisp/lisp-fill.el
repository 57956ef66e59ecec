;;; lisp-fill.el --- filling comments and docstrings in Lisp  -*- lexical-binding: t -*-

(defvar emacs-lisp-docstring-fill-column 72
  "The `fill-column' of docstrings in Emacs Lisp; anything but an integer stands for the usual one.")
(put 'emacs-lisp-docstring-fill-column 'safe-local-variable (lambda (value) (or (eq value t) (integerp value))))

(defun lisp-adaptive-fill ()
  "Return an empty fill prefix for a docstring of one line, so that the lines made of it are not indented."
  (and (looking-at-p "[ \t]+\"[^\n\"]+\"[ \t]*$") ""))

(defun lisp-fill--string (start justify)
  "Fill the paragraph at point in the string that opens at START, passing on JUSTIFY.
The string's first line is a paragraph of its own."
  (save-restriction
    (when-let* ((end (ignore-error scan-error (scan-sexps start 1))))
      (narrow-to-region (1+ start) (1- end))
      (let ((first-end (save-excursion (goto-char (point-min)) (pos-eol))))
        (if (<= (point) first-end)
            (narrow-to-region (point-min) first-end)
          (narrow-to-region (1+ first-end) (point-max)))))
    (fill-paragraph justify)))

(defun lisp-fill-paragraph (&optional justify)
  "Fill the paragraph of a comment or string at point, passing on JUSTIFY; in code, break the line."
  (interactive "P")
  (unless (fill-comment-paragraph justify)
    (let ((state (syntax-ppss))
          (fill-paragraph-function nil)
          (fill-paragraph-handle-comment nil)
          (paragraph-start (concat paragraph-start "\\|\\s-*\\(?:[(;\"]\\|\\s-:\\|\\(?:`\\|#'\\)(\\)"))
          (paragraph-separate (concat paragraph-separate "\\|\\s-*\".*[,.]$"))
          (fill-column (if (and (integerp emacs-lisp-docstring-fill-column) (derived-mode-p 'emacs-lisp-mode))
                           emacs-lisp-docstring-fill-column
                         fill-column)))
      (if (nth 3 state)
          (lisp-fill--string (nth 8 state) justify)
        (save-excursion
          (end-of-line)
          (let ((fill-prefix " ") (comment-start nil)) (do-auto-fill))))))
  t)

(provide 'lisp-fill)
