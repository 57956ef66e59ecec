;;; python-indent.el --- indenting Python  -*- lexical-binding: t -*-

;; Indentation carries meaning in Python, so a line is placed by the statement before it.  As in Emacs, a plain
;; statement directly after a block is drawn into that block.

(require 'python)

(defconst python-indent--leavers (regexp-opt '("break" "continue" "pass" "raise" "return") 'symbols)
  "Regexp for the statements after which a block cannot go on.")

(defconst python-indent--clauses
  '(("elif" "if" "elif") ("else" "if" "elif" "except" "for" "while") ("except" "try" "except")
    ("finally" "try" "except" "else") ("case" "case"))
  "The words that start a later clause of a statement, each with those of the clauses that it may follow.")

(defun python-indent--word ()
  "Return the name at point."
  (and (looking-at "[[:alnum:]_]+") (match-string-no-properties 0)))

(defun python-indent--statement (position)
  "Return the start of the statement that holds POSITION."
  (save-excursion (goto-char position) (python--statement-start) (point)))

(defun python-indent--header-p (start)
  "Return non-nil if the statement at START begins with the word of a block."
  (save-excursion (goto-char start) (looking-at-p python--block-start)))

;;;; Later lines of a statement

(defun python-indent--sibling-column (open)
  "Return the indentation of the last line with text before this one, if that too starts directly inside OPEN."
  (save-excursion
    (skip-chars-backward " \t\n")
    (and (eql (nth 1 (language-state (pos-bol))) open) (current-indentation))))

(defun python-indent--aligned-column (open start)
  "Return the column for a line that lines up with the text after the bracket at OPEN, in the statement at START."
  (let ((column (indent--column-at (language-next-code (1+ open)))))
    (if (and python-indent-block-paren-deeper (python-indent--header-p start)
             (= column (+ (language-indentation-at start) python-indent-offset)))
        (+ column python-indent-offset)
      column)))

(defun python-indent--in-brackets (open)
  "Return the column for the line at point, inside the bracket at OPEN."
  (let ((bare (language-ends-line-p (1+ open)))
        (start (python-indent--statement open)))
    (cond ((and bare (looking-at-p "[])}]")) (language-indentation-at open))
          ((and (not (looking-at-p "[])}]")) (python-indent--sibling-column open)))
          ((not bare) (python-indent--aligned-column open start))
          ((and (python-indent--header-p start) (language-same-line-p start open))
           (+ (language-indentation-at open) (* python-indent-offset python-indent-def-block-scale)))
          (t (+ (language-indentation-at open) python-indent-offset)))))

(defun python-indent--last-dot (start)
  "Return the column of the first dot outside brackets on the line before point, in the statement at START; or nil."
  (save-excursion
    (let ((end (pos-eol 0)) (found nil))
      (goto-char (max start (pos-bol 0)))
      (while (and (not found) (search-forward "." end t))
        (let ((state (language-state (1- (point)))))
          (setq found (not (or (nth 1 state) (nth 8 state))))))
      (and found (1- (current-column))))))

(defun python-indent--after-backslash ()
  "Return the column for the line at point, which a backslash joins to the one before."
  (let ((start (python-indent--statement (point))))
    (cond ((and (eq (char-after) ?.) (python-indent--last-dot start)))
          ((< start (pos-bol 0)) (language-indentation-at (pos-bol 0)))
          ((progn (goto-char start) (looking-at "\\(?:if\\|elif\\|while\\|with\\)\\_>[ \t]*"))
           (indent--column-at (match-end 0)))
          (t (+ (current-column)
                (* python-indent-offset (if (python-indent--header-p start) python-indent-def-block-scale 1)))))))

;;;; First lines

(defun python-indent--clause-column (predecessors)
  "Return the column of the nearest open block that starts with one of the words PREDECESSORS, or nil."
  (save-excursion
    (let ((limit most-positive-fixnum) (found nil))
      (while (and (not found) (> limit 0) (> (language-previous-code) (point-min)))
        (goto-char (python-indent--statement (language-previous-code)))
        (when (< (current-column) limit)
          (setq found (member (python-indent--word) predecessors) limit (current-column))))
      (and found limit))))

(defun python-indent--after-comment-p ()
  "Return non-nil if the last line with text before this one holds just a comment."
  (save-excursion
    (forward-line 0)
    (skip-chars-backward " \t\n")
    (let ((state (language-state))) (and (nth 4 state) (language-starts-line-p (nth 8 state))))))

(defun python-indent--first-line ()
  "Return the column for the statement or comment at point."
  (let* ((end (language-previous-code))
         (previous (python-indent--statement end))
         (clause (assoc (python-indent--word) python-indent--clauses)))
    (cond ((and clause (python-indent--clause-column (cdr clause))))
          ((and (eq (char-before end) ?:) (python-indent--header-p previous))
           (+ (language-indentation-at previous) python-indent-offset))
          (clause (current-column))
          ((python-indent--after-comment-p) (skip-chars-backward " \t\n") (current-indentation))
          ((= end (point-min)) 0)
          (t (goto-char previous)
             (- (current-column) (if (looking-at-p python-indent--leavers) python-indent-offset 0))))))

(defun python-indent--docstring-p (quote)
  "Return non-nil if the string at QUOTE is a statement that documents the module, a definition or an assignment."
  (save-excursion
    (goto-char quote)
    (skip-chars-backward "rRuU")
    (and (= (point) (python-indent--statement (point)))
         (or (= (language-previous-code) (point-min))
             (progn (goto-char (python-indent--statement (language-previous-code)))
                    (looking-at-p "\\(?:async[ \t]+\\)?\\(?:def\\|class\\)\\_>\\|[rRuU]?[\"']\\|[^(#\n=]*=[^=]"))))))

(defun python-indent--column ()
  "Return the column for the line at point."
  (let ((state (language-state)))
    (cond ((nth 3 state)
           (if (python-indent--docstring-p (nth 8 state))
               (max (current-indentation) (language-indentation-at (nth 8 state)))
             (language-indentation-at (nth 8 state))))
          ((nth 1 state) (python-indent--in-brackets (nth 1 state)))
          ((< (python-indent--statement (point)) (pos-bol)) (python-indent--after-backslash))
          (t (python-indent--first-line)))))

;;;; Commands

;;;###autoload
(defun python-indent-line (&optional previous)
  "Indent this line of Python; with PREVIOUS, one level less than it is."
  (language-indent-line
   (if (and previous (> (current-indentation) 0))
       (lambda () (* python-indent-offset (/ (1- (current-column)) python-indent-offset)))
     #'python-indent--column)))

;;;###autoload
(defun python-indent-line-function ()
  "Indent this line of Python; a repeated `indent-for-tab-command' takes it back a level."
  (python-indent-line (and (eq this-command 'indent-for-tab-command) (eq last-command this-command))))

(defun python-indent--settled-p ()
  "Return non-nil if the line at point is one whose place only its writer knows."
  (save-excursion
    (back-to-indentation)
    (let ((case-fold-search t) (state (language-state)))
      (or (and (nth 3 state) (not (python-indent--docstring-p (nth 8 state))))
          (and (not (eq (char-after) ?#)) (python-indent--after-comment-p))
          (looking-at-p python--block-start)
          (looking-at-p python-indent--leavers)
          (and (zerop (forward-line -1)) (looking-at-p "[ \t]*$"))))))

;;;###autoload
(defun python-indent-region (start end)
  "Indent the lines of Python from START to END, but for those that open or leave a block or follow a gap."
  (indent--each-line (indent--next-line-start start) end
                     (lambda () (unless (python-indent--settled-p) (python-indent-line)))))

(defun python-indent--shift (start end count)
  "Shift the lines that begin between START and END by COUNT columns."
  (let ((deactivate-mark nil))
    (indent-rigidly start end count)))

;;;###autoload
(defun python-indent-shift-right (start end &optional count)
  "Shift the lines from START to END right by COUNT columns, or one level."
  (interactive "r\nP")
  (python-indent--shift start end (if count (prefix-numeric-value count) python-indent-offset)))

;;;###autoload
(defun python-indent-shift-left (start end &optional count)
  "Shift the lines from START to END left by COUNT columns, or one level, if they all have the room."
  (interactive "r\nP")
  (setq count (if count (prefix-numeric-value count) python-indent-offset))
  (indent--each-line start end (lambda ()
                                 (when (and (< (current-indentation) count) (not (looking-at-p "[ \t]*$")))
                                   (user-error "Can't shift all lines enough"))))
  (python-indent--shift start end (- count)))

(provide 'python-indent)
