;;; eval-commands.el --- commands that evaluate the Lisp in a buffer  -*- lexical-binding: t -*-

(defvar eval-expression-print-length 12 "The `print-length' for the values that these commands show.")
(defvar eval-expression-print-level 4 "The `print-level' for the values that these commands show.")
(defvar eval-expression-print-maximum-character 127 "The largest integer that is shown as a character too.")
(defvar eval-expression-debug-on-error t "Accepted for scripts that bind it; `debug-on-error' alone decides.")
(defvar read-expression-history nil "The forms that were read from the user.")

(defun eval-expression-print-format (value)
  "Return the other spellings of VALUE if it is an integer, and else nil."
  (when (integerp value)
    (format " (#o%o, #x%x%s)" value value
            (if (<= 0 value (or eval-expression-print-maximum-character -1)) (concat ", " (prin1-char value)) ""))))

(defun eval-commands--show (value insert &optional whole)
  "Print VALUE in the echo area, or at point if INSERT, and return it.  WHOLE abbreviates nothing."
  (let ((print-length (and (not whole) eval-expression-print-length))
        (print-level (and (not whole) eval-expression-print-level)))
    (prin1 value (if insert (current-buffer) t))
    (when (and (integerp value) (or (not insert) (memq insert '(0 -1))))
      (princ (eval-expression-print-format value) (if insert (current-buffer) t)))
    value))

(defun eval-expression (exp &optional insert-value no-truncate _char-print-limit)
  "Show and return the value of EXP; INSERT-VALUE inserts it, and NO-TRUNCATE shows it whole."
  (interactive "xEval: \nP")
  (eval-commands--show (eval exp t) insert-value no-truncate))

(defun elisp--preceding-sexp ()
  "Return the Lisp form that ends before point."
  (save-excursion
    (with-syntax-table emacs-lisp-mode-syntax-table
      (let ((end (point)) (forward-sexp-function nil))
        (forward-sexp -1)
        (when (eq (char-before) ??) (backward-char))
        (skip-chars-forward ",@")
        (car (read-from-string (buffer-substring-no-properties (point) end)))))))

(defalias 'preceding-sexp #'elisp--preceding-sexp)

(defun eval-commands--eval (form)
  "Return the value of FORM, for which the top-level (defvar NAME) forms before point hold."
  (let (special)
    (save-excursion
      (save-match-data
        (while (and lexical-binding (re-search-backward "^(defvar[ \t]+\\([^ \t\n()]+\\)[ \t]*)" nil t))
          (push (intern (match-string 1)) special))))
    (eval form (and lexical-binding (append special '(t))))))

(defun eval-last-sexp (insert)
  "Show and return the value of the form before point; with the prefix argument INSERT, insert it."
  (interactive "P")
  (eval-commands--show (eval-commands--eval (elisp--preceding-sexp)) (and (not (eq insert '-)) insert) (eq insert 0)))

(defun eval-print-last-sexp (&optional insert)
  "Insert the value of the form before point on a line of its own; INSERT is as in `eval-last-sexp'."
  (interactive "P")
  (insert "\n")
  (eval-last-sexp (or insert t))
  (insert "\n"))

(defun eval-defun (_edebug-it)
  "Show and return the value of the top-level form at point.  A variable gets its initial value again."
  (interactive "P")
  (let ((form (save-excursion (end-of-defun) (beginning-of-defun) (read (current-buffer)))))
    (pcase form
      ((and `(defvar ,name ,value . ,_) (guard (default-boundp name))) (setq form `(progn ,form (setq-default ,name ,value))))
      (`(defcustom ,name ,_ . ,_) (makunbound name)))
    (eval-commands--show (eval-commands--eval form) nil)))

(provide 'eval-commands)
