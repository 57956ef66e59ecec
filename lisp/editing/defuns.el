;;; defuns.el --- moving over and marking top-level definitions  -*- lexical-binding: t -*-

(defvar-local defun-prompt-regexp nil
  "If non-nil, matches what may come before the bracket that opens a definition.")
(defvar beginning-of-defun-function nil
  "If non-nil, the function that does the work of `beginning-of-defun-raw'.")
(defvar end-of-defun-function #'defuns--over-definition
  "The function that moves from the start of a definition to its end.")
(defvar end-of-defun-moves-to-eol t
  "Whether `end-of-defun' first allows for point being on a definition's last line.")
(defvar narrow-to-defun-include-comments nil
  "Whether `narrow-to-defun', as a command, includes the comments before the definition.")

(defun defuns--over-definition ()
  "Move over the expression that makes up a definition."
  (forward-sexp 1))

(defun defuns--search-definition (count)
  "Move to the bracket of the COUNTth definition back, by how lines start; say whether there was one."
  (let ((regexp (cond ((not defun-prompt-regexp) "^\\s(")
                      (t (concat (and open-paren-in-column-0-is-defun-start "^\\s(\\|")
                                 "\\(?:" defun-prompt-regexp "\\)\\s("))))
        found)
    (when (and (< count 0) (not (eobp))) (forward-char))
    (while (and (setq found (re-search-backward regexp nil 'move count))
                (/= count 0) (nth 8 (syntax-ppss))))
    (when found (goto-char (1- (match-end 0))) t)))

(defun defuns--scan-definition (count)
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
        ((or defun-prompt-regexp open-paren-in-column-0-is-defun-start) (defuns--search-definition arg))
        ((/= arg 0) (defuns--scan-definition arg))))

(defun defuns--mark-departure (command)
  "Push the mark, if COMMAND is running and did not run just before."
  (when (and (eq this-command command) (not (eq last-command command)) (not (region-active-p)))
    (push-mark)))

(defun beginning-of-defun (&optional arg)
  "Move to the line that starts the ARGth definition back; say whether there was one."
  (interactive "^p")
  (defuns--mark-departure 'beginning-of-defun)
  (when (beginning-of-defun-raw arg)
    (beginning-of-line)
    t))

(defun defuns--finish-definition ()
  "Move from the start of a definition to its end, and past a line's trailing blanks and comment."
  (funcall end-of-defun-function)
  (unless (bolp)
    (skip-chars-forward " \t")
    (when (looking-at-p "\\s<\\|\n") (forward-line))))

(defun end-of-defun (&optional arg interactive)
  "Move past the end of the ARGth definition ahead.  INTERACTIVE asks for errors fit for a user."
  (interactive "^p\nd")
  (when (memq arg '(nil 0)) (setq arg 1))
  (defuns--mark-departure 'end-of-defun)
  (lisp--explaining interactive "Unbalanced parentheses"
    (let ((origin (point)) start)
      ;; The definition that starts on or before this line tells how many more there are to pass.
      (when end-of-defun-moves-to-eol (end-of-line))
      (beginning-of-defun-raw 1)
      (setq start (point))
      (defuns--finish-definition)
      (cond ((> arg 0)
             (if (> (point) origin) (setq arg (1- arg)) (goto-char origin))
             (when (> arg 0)
               ;; A definition that starts right after the one just passed must count.
               (when (and (> (point) origin) (bolp)) (backward-char))
               (when (beginning-of-defun-raw (- arg)) (defuns--finish-definition))))
            (t
             (if (< (point) origin) (setq arg (1+ arg)) (goto-char start))
             (while (and (< arg 0) (beginning-of-defun-raw (- arg)))
               (setq start (point))
               (defuns--finish-definition)
               (if (< (point) origin) (setq arg 0) (goto-char start) (setq arg -1))))))))

(defun defuns--comment-line-p ()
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
  (defuns--back-over-comment-lines))

(defun defuns--back-over-comment-lines ()
  "Move back over the lines of comments that come just before this one."
  (while (and (not (bobp)) (save-excursion (forward-line -1) (defuns--comment-line-p)))
    (forward-line -1)))

(defun defuns--definition-bounds (tight)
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
            (if (and tight (<= next start) (or found (not (save-excursion (beginning-of-defun)))))
                (goto-char end)
              (setq start next))))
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
        (t (let ((bounds (defuns--definition-bounds t)))
             (push-mark (save-excursion
                          (goto-char (cdr bounds))
                          (when (> arg 1) (end-of-defun (1- arg)))
                          (point))
                        nil t)
             (goto-char (car bounds))
             (when (< arg -1) (beginning-of-defun (- -1 arg)))
             (unless (= arg 0) (defuns--back-over-comment-lines)))))
  (skip-chars-backward "[:space:]\n")
  (unless (bobp) (forward-line 1)))

(defun narrow-to-defun (&optional include-comments)
  "Narrow to the definition at point; with INCLUDE-COMMENTS, to the comments before it too."
  (interactive (list narrow-to-defun-include-comments))
  (widen)
  (let ((bounds (defuns--definition-bounds nil)))
    (narrow-to-region (save-excursion
                        (goto-char (car bounds))
                        (when include-comments
                          (forward-comment (- (buffer-size)))
                          (skip-chars-forward " \t\n" (car bounds))
                          (forward-line 0))
                        (point))
                      (cdr bounds))))

(provide 'defuns)
