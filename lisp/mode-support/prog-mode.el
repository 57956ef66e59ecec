;;; prog-mode.el --- the parent of major modes for source code  -*- lexical-binding: t -*-

(defvar prog-mode-map (list 'keymap (list 27 'keymap (cons ?q 'prog-fill-reindent-defun) (cons ?\C-q 'prog-indent-sexp)))
  "The keymap that all programming modes inherit.")
(defvar prog-indentation-context nil "For code embedded in other text, a list of its first column.")
(defvar-local prettify-symbols-alist nil "Alist of symbols' names, each with a character that may be shown for it.")

(define-derived-mode prog-mode nil "Prog"
  "Major mode from which the modes for programming languages derive."
  (setq-local require-final-newline mode-require-final-newline)
  (setq-local parse-sexp-ignore-comments t)
  (setq-local bidi-paragraph-direction 'left-to-right))

(defun prog-first-column ()
  "Return the column at which top-level code starts."
  (or (car prog-indentation-context) 0))

(defun prog-indent-sexp (&optional defun)
  "Indent the expression after point, or with DEFUN the enclosing definition."
  (interactive "P")
  (save-excursion
    (when defun (end-of-line) (beginning-of-defun))
    (indent-region (point) (progn (forward-sexp) (point)))))

(defun prog-fill-reindent-defun (&optional justify)
  "Fill the comment or string at point, with JUSTIFY as in `fill-paragraph', or else indent the definition."
  (interactive "P")
  (save-excursion
    (if (or (nth 8 (syntax-ppss)) (looking-at-p "\\s-*\\s<"))
        (fill-paragraph justify)
      (beginning-of-defun)
      (indent-region (point) (progn (end-of-defun) (point))))))

(provide 'prog-mode)
