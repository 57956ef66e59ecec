;;; cc-commands.el --- commands on the functions and comments of the C family  -*- lexical-binding: t -*-

(defconst cc-commands--type-line "[[:alpha:]_][[:alnum:]_ \t*&]*$"
  "Regexp for a line with nothing but the return type of the function below it.")

;;;###autoload
(defun c-beginning-of-defun (&optional arg)
  "Move back to the start of ARG definitions, forward if it is negative; say if all were there."
  (interactive "^p")
  (when (< (or arg 1) 0)
    (while (and (looking-at-p cc-commands--type-line) (bolp)) (forward-line)))
  (prog1 (language-beginning-of-defun arg)
    (while (and (not (bobp)) (not (eobp)) (save-excursion (forward-line -1) (looking-at-p cc-commands--type-line)))
      (forward-line -1))))

;;;###autoload
(defun c-end-of-defun (&optional arg)
  "Move to the line after ARG definitions, backward if it is negative; say if point moved."
  (interactive "^p")
  (/= (point) (progn (end-of-defun arg) (point))))

;;;###autoload
(defun c-defun-name ()
  "Return the name of the definition around point, or nil."
  (which-func-enclosing-definition))

(defun cc-commands--defun-bounds ()
  "Return the bounds of the lines of the definition around or after point."
  (save-excursion
    (end-of-defun)
    (let ((end (point))) (c-beginning-of-defun) (cons (point) end))))

;;;###autoload
(defun c-mark-function ()
  "Put point before the definition around it, and the mark after."
  (interactive)
  (let ((bounds (cc-commands--defun-bounds)))
    (push-mark (cdr bounds) nil t)
    (goto-char (car bounds))))

;;;###autoload
(defun c-indent-defun ()
  "Indent the definition around point."
  (interactive "*")
  (let ((bounds (cc-commands--defun-bounds)))
    (save-excursion (indent-region (car bounds) (cdr bounds)))))

;;;###autoload
(defun c-toggle-comment-style (&optional arg)
  "Write block comments if ARG is positive, line comments if it is negative, and else the other kind."
  (interactive "P")
  (let ((block (if arg (> (prefix-numeric-value arg) 0) (equal comment-end ""))))
    (setq-local comment-start (if block "/* " "// ") comment-end (if block " */" ""))
    (kill-local-variable 'comment-end-skip)
    nil))

(provide 'cc-commands)
