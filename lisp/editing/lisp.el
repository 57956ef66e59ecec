;;; lisp.el --- motion and editing by expression and list  -*- lexical-binding: t -*-

(defvar forward-sexp-function nil
  "If non-nil, the function that does the work of `forward-sexp'.")

(defun lisp--edge (direction)
  "Return the end of the accessible text that the sign of DIRECTION leads to."
  (if (> direction 0) (point-max) (point-min)))

(defmacro lisp--explaining (interactive message &rest body)
  "Run BODY; if INTERACTIVE, turn a `scan-error' into a user error that says MESSAGE."
  (declare (indent 2))
  `(if ,interactive
       (condition-case nil (progn ,@body) (scan-error (user-error "%s" ,message)))
     ,@body))

(defun forward-sexp-default-function (&optional arg)
  "Move over ARG expressions, as the syntax table defines them."
  (setq arg (or arg 1))
  (goto-char (or (scan-sexps (point) arg) (lisp--edge arg)))
  (when (< arg 0) (backward-prefix-chars)))

(defun forward-sexp (&optional arg interactive)
  "Move over ARG balanced expressions.  INTERACTIVE asks for errors fit for a user."
  (interactive "^p\nd")
  (setq arg (or arg 1))
  (lisp--explaining interactive (if (> arg 0) "No next sexp" "No previous sexp")
    (funcall (or forward-sexp-function #'forward-sexp-default-function) arg)))

(defun backward-sexp (&optional arg interactive)
  "Move back over ARG balanced expressions.  INTERACTIVE asks for errors fit for a user."
  (interactive "^p\nd")
  (forward-sexp (- (or arg 1)) interactive))

(defun forward-list (&optional arg interactive)
  "Move over ARG bracketed groups.  INTERACTIVE asks for errors fit for a user."
  (interactive "^p\nd")
  (setq arg (or arg 1))
  (lisp--explaining interactive (if (> arg 0) "No next group" "No previous group")
    (goto-char (or (scan-lists (point) arg 0) (lisp--edge arg)))))

(defun backward-list (&optional arg interactive)
  "Move back over ARG bracketed groups.  INTERACTIVE asks for errors fit for a user."
  (interactive "^p\nd")
  (forward-list (- (or arg 1)) interactive))

(defun down-list (&optional arg interactive)
  "Move into ARG lists, backward if it is negative.  INTERACTIVE asks for errors fit for a user."
  (interactive "^p\nd")
  (when (nth 8 (syntax-ppss))
    (user-error "This command doesn't work in strings or comments"))
  (setq arg (or arg 1))
  (lisp--explaining interactive "At bottom level"
    (dotimes (_ (abs arg))
      (goto-char (or (scan-lists (point) (if (> arg 0) 1 -1) -1) (lisp--edge arg))))))

(defun lisp--leave-list (step)
  "Move out of the list around point, forward if STEP is 1 and backward if it is -1."
  (if (null forward-sexp-function)
      (goto-char (or (scan-lists (point) step 1) (lisp--edge step)))
    (let (before)
      (condition-case failure
          (while (not (eql before (point)))
            (setq before (point))
            (forward-sexp step))
        (scan-error (goto-char (nth (if (> step 0) 3 2) failure))))
      (when (= before (point))
        (signal 'scan-error (list "Unbalanced parentheses" (point) (point)))))))

(defun lisp--end-of-literal (state)
  "Return the end of the string or comment that point, whose parser state is STATE, is in."
  (save-excursion (parse-partial-sexp (point) (point-max) nil nil state 'syntax-table) (point)))

(defun up-list (&optional arg escape-strings no-syntax-crossing)
  "Move out of ARG lists, backward if it is negative.
With ESCAPE-STRINGS, a string counts as a list.  With NO-SYNTAX-CROSSING, a list
that starts in a string or comment must end there."
  (interactive "^p\nd\nd")
  (setq arg (or arg 1))
  (dotimes (_ (abs arg))
    (let* ((state (and (or escape-strings no-syntax-crossing) (syntax-ppss)))
           (start (nth 8 state))
           (end (and start (lisp--end-of-literal state))))
      (condition-case failure
          (save-restriction
            (when (and start no-syntax-crossing) (narrow-to-region start end))
            (lisp--leave-list (if (> arg 0) 1 -1)))
        (scan-error
         (cond ((and escape-strings (nth 3 state)) (goto-char (if (> arg 0) end start)))
               ((and no-syntax-crossing (nth 4 state) (not (and (> arg 0) (eobp))))
                (goto-char (if (> arg 0) end start))
                (up-list (if (> arg 0) 1 -1) escape-strings no-syntax-crossing))
               (no-syntax-crossing (user-error "At top level"))
               (t (signal (car failure) (cdr failure)))))))))

(defun backward-up-list (&optional arg escape-strings no-syntax-crossing)
  "Move backward out of ARG lists.  See `up-list' for ESCAPE-STRINGS and NO-SYNTAX-CROSSING."
  (interactive "^p\nd\nd")
  (up-list (- (or arg 1)) escape-strings no-syntax-crossing))

(defun forward-symbol (arg)
  "Move over ARG symbols, backward if it is negative."
  (interactive "^p")
  (if (>= arg 0)
      (re-search-forward "\\(\\sw\\|\\s_\\)+" nil 'move arg)
    (dotimes (_ (- arg))
      (skip-syntax-backward "^w_")
      (skip-syntax-backward "w_"))))

(defun forward-same-syntax (&optional arg)
  "Move over ARG runs of characters of one syntax class."
  (interactive "^p")
  (setq arg (or arg 1))
  (dotimes (_ (abs arg))
    (if (> arg 0)
        (skip-syntax-forward (string (char-syntax (char-after))))
      (skip-syntax-backward (string (char-syntax (char-before)))))))

(defun lisp--extending-region-p ()
  "Say whether a marking command should add to the region that there is."
  (or (and (eq last-command this-command) (mark t)) (and transient-mark-mode mark-active)))

(defun mark-sexp (&optional arg allow-extend)
  "Set the mark ARG expressions away.  With ALLOW-EXTEND, a repeated use moves it further."
  (interactive "P\np")
  (let ((extend (and allow-extend (lisp--extending-region-p))))
    (setq arg (if (and extend (not arg) (< (mark) (point))) -1 (prefix-numeric-value arg)))
    (let ((end (save-excursion
                 (when extend (goto-char (mark)))
                 (condition-case failure (forward-sexp arg)
                   (scan-error (user-error "%s" (cond (extend "No more sexp to select")
                                                      ((equal (cadr failure) "Unbalanced parentheses") (cadr failure))
                                                      (t "No sexp to select")))))
                 (point))))
      (if extend (set-mark end) (push-mark end nil t)))))

(defun kill-sexp (&optional arg interactive)
  "Kill the next ARG expressions.  INTERACTIVE asks for errors fit for a user."
  (interactive "p\nd")
  (kill-region (point) (progn (forward-sexp arg interactive) (point))))

(defun backward-kill-sexp (&optional arg interactive)
  "Kill the previous ARG expressions.  INTERACTIVE asks for errors fit for a user."
  (interactive "p\nd")
  (kill-sexp (- (or arg 1)) interactive))

(defun lisp--replace-enclosing (text levels)
  "Put TEXT in place of the list LEVELS up; return the text removed."
  (backward-up-list levels)
  (prog1 (delete-and-extract-region (point) (save-excursion (forward-sexp) (point)))
    (save-excursion (insert text))))

(defun raise-sexp (&optional n)
  "Put the next N expressions in place of the list around them."
  (interactive "p")
  (let ((kept (buffer-substring (point) (save-excursion (forward-sexp n) (point)))))
    (lisp--replace-enclosing kept 1)
    nil))

(defun kill-backward-up-list (&optional arg)
  "Kill the list ARG levels around point, but for the expression at point."
  (interactive "*p")
  (let ((kept (or (thing-at-point 'sexp) (user-error "Not at a sexp"))))
    (save-excursion (kill-new (lisp--replace-enclosing kept arg)))))

(provide 'lisp)
