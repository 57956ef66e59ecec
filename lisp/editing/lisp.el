;;; lisp.el --- motion and editing by expression, list and definition  -*- lexical-binding: t -*-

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
               ((and no-syntax-crossing (nth 4 state))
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

(defun forward-word-strictly (&optional arg)
  "Move over ARG words, ignoring `find-word-boundary-function-table'."
  (let ((find-word-boundary-function-table nil)) (forward-word arg)))

(defun backward-word-strictly (&optional arg)
  "Move back over ARG words, ignoring `find-word-boundary-function-table'."
  (forward-word-strictly (- (or arg 1))))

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
    (let ((end (+ (point) (length kept))))
      (when (< (pos-eol) end) (indent-region (pos-bol 2) end)))))

(defun kill-backward-up-list (&optional arg)
  "Kill the list ARG levels around point, but for the expression at point."
  (interactive "*p")
  (let ((kept (or (thing-at-point 'sexp) (user-error "Not at a sexp"))))
    (save-excursion (kill-new (lisp--replace-enclosing kept arg)))))

;;;; Definitions

(defvar-local defun-prompt-regexp nil
  "If non-nil, matches what may come before the bracket that opens a definition.")
(defvar beginning-of-defun-function nil
  "If non-nil, the function that does the work of `beginning-of-defun-raw'.")
(defvar end-of-defun-function #'lisp--over-definition
  "The function that moves from the start of a definition to its end.")
(defvar end-of-defun-moves-to-eol t
  "Whether `end-of-defun' first allows for point being on a definition's last line.")
(defvar narrow-to-defun-include-comments nil
  "Whether `narrow-to-defun', as a command, includes the comments before the definition.")

(defun lisp--over-definition ()
  "Move over the expression that makes up a definition."
  (forward-sexp 1))

(defun lisp--search-definition (count)
  "Move to the bracket of the COUNTth definition back, by how lines start; say whether there was one."
  (let ((regexp (cond ((not defun-prompt-regexp) "^\\s(")
                      (t (concat (and open-paren-in-column-0-is-defun-start "^\\s(\\|")
                                 "\\(?:" defun-prompt-regexp "\\)\\s("))))
        found)
    (when (and (< count 0) (not (eobp))) (forward-char))
    (while (and (setq found (re-search-backward regexp nil 'move count))
                (/= count 0) (nth 8 (syntax-ppss))))
    (when found (goto-char (1- (match-end 0))) t)))

(defun lisp--scan-definition (count)
  "Move to the COUNTth top-level list back; say whether there was one."
  (let ((outermost (syntax-ppss-toplevel-pos (syntax-ppss))))
    (when outermost
      (goto-char outermost)
      (when (and (> count 0) (eq (char-syntax (char-after)) ?\()) (setq count (1- count))))
    (when (and (< count 0) (looking-at-p "\\s(")) (setq count (1- count)))
    (let ((target (ignore-error scan-error (scan-lists (point) (- count) 0))))
      (goto-char (cond ((not target) (lisp--edge (- count)))
                       ((< count 0) (scan-lists target -1 0))
                       (t target)))
      (and target t))))

(defun beginning-of-defun-raw (&optional arg)
  "Move to the opening bracket of the ARGth definition back; say whether there was one."
  (interactive "^p")
  (setq arg (or arg 1))
  (cond (beginning-of-defun-function
         (if (not (eql (cdr (func-arity beginning-of-defun-function)) 0))
             (funcall beginning-of-defun-function arg)
           (dotimes (_ (abs arg))
             (funcall (if (> arg 0) beginning-of-defun-function end-of-defun-function)))))
        ((or defun-prompt-regexp open-paren-in-column-0-is-defun-start) (lisp--search-definition arg))
        ((/= arg 0) (lisp--scan-definition arg))))

(defun lisp--mark-departure (command)
  "Push the mark, if COMMAND is running and did not run just before."
  (when (and (eq this-command command) (not (eq last-command command)) (not (region-active-p)))
    (push-mark)))

(defun beginning-of-defun (&optional arg)
  "Move to the line that starts the ARGth definition back; say whether there was one."
  (interactive "^p")
  (lisp--mark-departure 'beginning-of-defun)
  (when (beginning-of-defun-raw arg)
    (beginning-of-line)
    t))

(defun lisp--finish-definition ()
  "Move from the start of a definition to its end, and past a line's trailing blanks and comment."
  (funcall end-of-defun-function)
  (unless (bolp)
    (skip-chars-forward " \t")
    (when (looking-at-p "\\s<\\|\n") (forward-line))))

(defun end-of-defun (&optional arg interactive)
  "Move past the end of the ARGth definition ahead.  INTERACTIVE asks for errors fit for a user."
  (interactive "^p\nd")
  (when (memq arg '(nil 0)) (setq arg 1))
  (lisp--mark-departure 'end-of-defun)
  (lisp--explaining interactive "Unbalanced parentheses"
    (let ((origin (point)) start)
      ;; The definition that starts on or before this line tells how many more there are to pass.
      (when end-of-defun-moves-to-eol (end-of-line))
      (beginning-of-defun-raw 1)
      (setq start (point))
      (lisp--finish-definition)
      (cond ((> arg 0)
             (if (> (point) origin) (setq arg (1- arg)) (goto-char origin))
             (when (> arg 0)
               ;; A definition that starts right after the one just passed must count.
               (when (and (> (point) origin) (bolp)) (backward-char))
               (when (beginning-of-defun-raw (- arg)) (lisp--finish-definition))))
            (t
             (if (< (point) origin) (setq arg (1+ arg)) (goto-char start))
             (while (and (< arg 0) (beginning-of-defun-raw (- arg)))
               (setq start (point))
               (lisp--finish-definition)
               (if (< (point) origin) (setq arg 0) (goto-char start) (setq arg -1))))))))

(defun lisp--comment-line-p ()
  "Say whether the current line holds a comment and nothing else."
  (save-excursion
    (let ((end (pos-eol)))
      (forward-line 0)
      (or (nth 4 (syntax-ppss))
          (progn (skip-syntax-forward " " end)
                 (and (< (point) end)
                      (let ((start (point)))
                        (eql start (nth 8 (parse-partial-sexp start (min end (+ start 2)) nil nil nil t))))
                      (progn (goto-char (pos-bol)) (forward-comment 1) (skip-syntax-forward " ") (>= (point) end))))))))

(defun beginning-of-defun-comments (&optional arg)
  "Move to the ARGth definition back, and then over the comment lines just before it."
  (interactive "^p")
  (beginning-of-defun arg)
  (lisp--back-over-comment-lines))

(defun lisp--back-over-comment-lines ()
  "Move back over the lines of comments that come just before this one."
  (while (and (not (bobp)) (save-excursion (forward-line -1) (lisp--comment-line-p)))
    (forward-line -1)))

(defun lisp--definition-bounds (tight)
  "Return the bounds of the definition around point, or else of the next one, or else of the last.
If TIGHT, the line after a definition is not part of it, and neither is the text before the first."
  (save-excursion
    (let ((origin (point)))
      (unless (eolp) (forward-char))
      (let* ((found (beginning-of-defun)) (start (point)))
        (end-of-defun)
        (when (or (< (point) origin) (and tight (not found)) (and (= (point) origin) (or tight (not (eolp)))))
          (let* ((end (point))
                 (next (progn (goto-char origin) (end-of-defun) (save-excursion (beginning-of-defun) (point)))))
            (if (and tight (<= next start) (or found (not (save-excursion (beginning-of-defun))))) (goto-char end) (setq start next))))
        (cons start (point))))))

(defun mark-defun (&optional arg interactive)
  "Put point before the definition here, with its comments, and the mark after ARG definitions.
If INTERACTIVE, and the region is active, extend it."
  (interactive "p\nd")
  (setq arg (or arg 1))
  (cond ((and interactive (use-region-p))
         (if (< arg 0)
             (beginning-of-defun-comments (- arg))
           (set-mark (save-excursion (goto-char (mark)) (end-of-defun arg) (point)))))
        ((< arg 0)
         (beginning-of-defun-comments (- arg))
         (push-mark (save-excursion (end-of-defun (- arg)) (point)) nil t))
        (t (let ((bounds (lisp--definition-bounds t)))
             (push-mark (save-excursion
                          (goto-char (cdr bounds))
                          (when (> arg 1) (end-of-defun (1- arg)))
                          (point))
                        nil t)
             (goto-char (car bounds))
             (lisp--back-over-comment-lines))))
  (skip-chars-backward "[:space:]\n")
  (unless (bobp) (forward-line 1))
  nil)

(defun narrow-to-defun (&optional include-comments)
  "Narrow to the definition at point; with INCLUDE-COMMENTS, to the comments before it too."
  (interactive (list narrow-to-defun-include-comments))
  (widen)
  (let ((bounds (lisp--definition-bounds nil)))
    (narrow-to-region (save-excursion
                        (goto-char (car bounds))
                        (when include-comments
                          (forward-comment (- (buffer-size)))
                          (skip-chars-forward " \t\n" (car bounds))
                          (forward-line 0))
                        (point))
                      (cdr bounds))))

;;;; Pairs

(defvar parens-require-spaces t
  "Whether `insert-pair' separates the pair from its neighbours by spaces.")
(defvar insert-pair-alist '((?\( ?\)) (?\[ ?\]) (?{ ?}) (?< ?>) (?\" ?\") (?' ?') (?` ?'))
  "The pairs of `insert-pair', each (OPEN CLOSE) or (KEY OPEN CLOSE).")
(defvar delete-pair-blink-delay 1
  "Accepted for compatibility: `delete-pair' never pauses.")

(defun lisp--pad-pair (char bracket)
  "Insert a space if CHAR would run into a neighbour of the same class as BRACKET."
  (when (and parens-require-spaces char (memq (char-syntax char) (list ?w ?_ (char-syntax bracket))))
    (insert " ")))

(defun insert-pair (&optional arg open close)
  "Put OPEN and CLOSE around the region or the next ARG expressions, and leave point after OPEN."
  (interactive "P")
  (unless (and open close)
    (let ((pair (last (assq last-command-event insert-pair-alist) 2)))
      (setq open (car pair) close (cadr pair))))
  (cond ((not (and open close)) (insert last-command-event))
        ((and transient-mark-mode mark-active)
         (save-excursion (goto-char (region-end)) (insert close))
         (goto-char (region-beginning))
         (insert open))
        (t (let ((count (if arg (prefix-numeric-value arg) 0)))
             (cond ((> count 0) (skip-chars-forward " \t"))
                   ((< count 0) (forward-sexp count)))
             (lisp--pad-pair (char-before) close)
             (insert open)
             (save-excursion
               (unless (= count 0) (forward-sexp (abs count)))
               (insert close)
               (lisp--pad-pair (char-after) open))))))

(defun insert-parentheses (&optional arg)
  "Put parentheses around the region or the next ARG expressions."
  (interactive "P")
  (insert-pair arg ?\( ?\)))

(defun delete-pair (&optional arg)
  "Delete the delimiters around the next ARG expressions."
  (interactive "P")
  (setq arg (prefix-numeric-value arg))
  (save-excursion
    (if (< arg 0) (skip-chars-backward " \t") (skip-chars-forward " \t"))
    (let* ((other (save-excursion (forward-sexp arg) (point)))
           (start (min other (point)))
           (end (max other (point)))
           (pair (list (char-after start) (char-before end))))
      (unless (member pair (mapcar (lambda (entry) (last entry 2)) insert-pair-alist))
        (error (if (< arg 0) "Not after matching pair" "Not before matching pair")))
      (delete-region (1- end) end)
      (delete-region start (1+ start)))))

(defun move-past-close-and-reindent ()
  "Move past the next closing bracket, joined to the line before it, and start an indented line."
  (interactive)
  (up-list)
  (save-excursion
    (backward-char)
    (while (and (save-excursion (skip-chars-backward " \t") (and (bolp) (not (bobp))))
                (not (nth 4 (save-excursion (syntax-ppss (pos-eol 0))))))
      (delete-indentation)))
  (delete-horizontal-space t)
  (newline)
  (indent-according-to-mode))

(defun check-parens ()
  "Signal an error, with point at the fault, if brackets or quotes do not balance."
  (interactive)
  (condition-case failure
      (scan-sexps (point-min) (point-max))
    (scan-error (push-mark)
                (goto-char (nth 2 failure))
                (user-error "Unmatched bracket or quote"))))

(provide 'lisp)
