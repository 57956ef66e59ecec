;;; indent.el --- indentation commands and tab stops  -*- lexical-binding: t -*-

(defvar standard-indent 4 "The number of columns by which margins usually change.")
(defvar indent-line-function #'indent-relative "The function that indents the current line.")
(defvar indent-region-function #'indent-region-line-by-line "The function that indents a region.")
(defvar indent-line-ignored-functions '(indent-relative indent-relative-maybe indent-relative-first-indent-point)
  "Values of `indent-line-function' for which `indent-according-to-mode' copies the line above.")
(defvar tab-always-indent t "Whether `indent-for-tab-command' indents even from within a line's text.")
(defvar tab-first-completion nil "When `indent-for-tab-command' completes at once; accepted for compatibility.")
(defvar tab-stop-list nil "The columns of the tab stops; the last interval repeats.")

(defalias 'indent-to-column #'indent-to)

(defun back-to-indentation ()
  "Move to the first character of the line that is not whitespace."
  (interactive "^")
  (beginning-of-line)
  (skip-syntax-forward " " (line-end-position))
  (backward-prefix-chars))

(defun forward-to-indentation (&optional arg)
  "Move down ARG lines, to the end of the indentation."
  (interactive "^p")
  (forward-line (or arg 1))
  (skip-chars-forward " \t"))

(defun backward-to-indentation (&optional arg)
  "Move up ARG lines, to the end of the indentation."
  (interactive "^p")
  (forward-to-indentation (- (or arg 1))))

(defun indent--column-at (position)
  "Return the column of POSITION."
  (save-excursion (goto-char position) (current-column)))

(defun indent--delete-blanks-back ()
  "Delete the spaces and tabs before point."
  (delete-region (point) (progn (skip-chars-backward " \t") (point))))

(defun indent--blanks-to-column (column)
  "Return the indentation that reaches COLUMN."
  (if indent-tabs-mode
      (concat (make-string (/ column tab-width) ?\t) (make-string (% column tab-width) ?\s))
    (make-string column ?\s)))

(defun indent--call-widened (function &rest args)
  "Call FUNCTION with ARGS on the whole buffer."
  (save-restriction (widen) (apply function args)))

(defun indent-according-to-mode (&optional inhibit-widen)
  "Indent the current line as the major mode does.  With INHIBIT-WIDEN, keep any narrowing."
  (interactive)
  (save-restriction
    (unless inhibit-widen (widen))
    (syntax-propertize (pos-eol))
    (if (not (memq indent-line-function indent-line-ignored-functions))
        (funcall indent-line-function)
      (let ((column (save-excursion
                      (forward-line 0)
                      (if (bobp) 0 (forward-line -1) (if (looking-at-p "[ \t]*$") 0 (current-indentation))))))
        (if (<= (current-column) (current-indentation))
            (indent-line-to column)
          (save-excursion (indent-line-to column)))))))

(defvar indent--optional nil "Non-nil while a mode that cannot indent may throw to this symbol rather than signal.")

(defun indent--in-passing ()
  "Indent this line as a side effect of another edit, unless the mode is a bundled one that cannot."
  (catch 'indent--optional
    (let ((indent--optional t)) (indent-according-to-mode))))

(defun insert-tab (&optional arg)
  "Insert ARG tabs, or the spaces that stand for them."
  (let ((count (prefix-numeric-value arg)))
    (if indent-tabs-mode
        (insert-char ?\t count)
      (indent-to (* tab-width (+ count (/ (current-column) tab-width)))))))

(defun indent-tabs-mode (&optional arg)
  "Let indentation use tabs, unless ARG is below 1."
  (interactive '(toggle))
  (minor-mode--switch 'indent-tabs-mode 'indent-tabs-mode arg))

(defun indent-for-tab-command (&optional arg)
  "Indent the region or the line, or insert a tab.  With ARG, shift the next expression along."
  (interactive "P")
  (cond ((use-region-p) (indent-region (region-beginning) (region-end)))
        ((or (eq indent-line-function #'indent-to-left-margin)
             (and (not tab-always-indent)
                  (or (> (current-column) (current-indentation)) (eq this-command last-command))))
         (insert-tab arg))
        (t (let ((before (current-indentation)) (tick (buffer-chars-modified-tick)) (origin (point)))
             (when (eq (indent--call-widened indent-line-function) 'noindent)
               (if (<= (current-column) (current-indentation)) (indent-relative) (insert-tab arg)))
             (cond ((and (eq tab-always-indent 'complete) (= origin (point)) (= tick (buffer-chars-modified-tick)))
                    (completion-at-point))
                   ((and arg (/= before (current-indentation)))
                    (indent-code-rigidly (pos-bol 2)
                                         (save-excursion (forward-line 0) (forward-sexp) (max (point) (pos-bol)))
                                         (- (current-indentation) before))))))))

(defun newline-and-indent (&optional arg)
  "Start ARG new lines, each indented as the major mode does."
  (interactive "*p")
  (indent--delete-blanks-back)
  (dotimes (_ (or arg 1))
    (let ((electric-indent-mode nil)) (newline nil t))
    (indent-according-to-mode)))

(defun reindent-then-newline-and-indent ()
  "Break the line at point, and indent both halves."
  (interactive "*")
  (newline)
  (save-excursion
    (end-of-line 0)
    (indent-according-to-mode)
    (end-of-line)
    (indent--delete-blanks-back))
  (indent-according-to-mode))

;;;; Regions

(defun indent--each-line (start end function)
  "Call FUNCTION at START, then at the start of each later line before END, unless the line is empty."
  (save-excursion
    (let ((limit (copy-marker end)))
      (goto-char start)
      (while (< (point) limit)
        (unless (and (bolp) (eolp)) (funcall function))
        (forward-line))
      (set-marker limit nil))))

(defun indent--each-line-reporting (start end function)
  "Call `indent--each-line' with START, END and FUNCTION, and report the progress."
  (let ((reporter (make-progress-reporter "Indenting region..." start end)))
    (indent--each-line start end function)
    (progress-reporter-done reporter)))

(defun indent--next-line-start (position)
  "Return POSITION if a line starts there, or else the start of the next line."
  (save-excursion (goto-char position) (if (bolp) (point) (pos-bol 2))))

(defun indent--replace-indentation (column)
  "From the start of a line, replace its indentation by a new one of COLUMN; a blank line gets none."
  (let ((blanks (save-excursion (skip-chars-forward " \t"))))
    (unless (looking-at-p "[ \t]*$") (indent-to (max column 0)))
    (delete-char blanks)))

(defun indent-region-line-by-line (start end)
  "Indent each line from START to END with `indent-according-to-mode'."
  (indent--each-line-reporting start end (lambda () (indent-according-to-mode t))))

(defun indent-region (start end &optional column)
  "Indent the lines from START to END: to COLUMN, with the `fill-prefix', or as the mode does."
  (interactive "r\nP")
  (cond (column
         (indent--each-line (indent--next-line-start start) end
                            (lambda () (indent--replace-indentation (prefix-numeric-value column)))))
        (fill-prefix
         (indent--each-line start end
                            (lambda () (unless (looking-at-p (regexp-quote fill-prefix)) (insert fill-prefix)))))
        (t (indent--call-widened (or indent-region-function #'indent-region-line-by-line) start end)))
  (setq deactivate-mark t))

(defun indent-rigidly (start end arg &optional _interactive)
  "Shift the lines that begin between START and END right by ARG columns."
  (interactive "r\nP\np")
  (indent--each-line (indent--next-line-start start) end
                     (lambda () (indent--replace-indentation (+ (current-indentation) (prefix-numeric-value arg)))))
  nil)

(defun indent-code-rigidly (start end arg &optional nochange-regexp)
  "Shift the lines that begin between START and END by ARG columns.
Lines that start in a string, or that match NOCHANGE-REGEXP, stay."
  (interactive "r\np")
  (let ((parsed start) state)
    (indent--each-line (indent--next-line-start start) end
                       (lambda ()
                         (setq state (parse-partial-sexp parsed (point) nil nil state)
                               parsed (point))
                         (unless (or (nth 3 state) (and nochange-regexp (looking-at-p nochange-regexp)))
                           (indent--replace-indentation (+ (current-indentation) arg)))))))

(defun indent--shift-to-tab-stop (start end leftward)
  "Shift the lines from START to END until the least indented is at the next tab stop, LEFTWARD or not."
  (let (least)
    (indent--each-line (indent--next-line-start start) end
                       (lambda ()
                         (unless (looking-at-p "[ \t]*$")
                           (setq least (min (current-indentation) (or least most-positive-fixnum))))))
    (when least (indent-rigidly start end (- (indent-next-tab-stop least leftward) least)))))

(defun indent-rigidly-left (beg end)
  "Shift the lines from BEG to END left by a column."
  (interactive "r")
  (indent-rigidly beg end -1))

(defun indent-rigidly-right (beg end)
  "Shift the lines from BEG to END right by a column."
  (interactive "r")
  (indent-rigidly beg end 1))

(defun indent-rigidly-left-to-tab-stop (beg end)
  "Shift the lines from BEG to END left to a tab stop."
  (interactive "r")
  (indent--shift-to-tab-stop beg end t))

(defun indent-rigidly-right-to-tab-stop (beg end)
  "Shift the lines from BEG to END right to a tab stop."
  (interactive "r")
  (indent--shift-to-tab-stop beg end nil))

;;;; Indent points and tab stops

(defun indent--point-above (column first-only)
  "Return the column of the first word after COLUMN in the nearest line above that is not empty.
With FIRST-ONLY, only the line's first word counts."
  (save-excursion
    (forward-line 0)
    (when (re-search-backward "^[^\n]" nil t)
      (let ((end (pos-bol 2)))
        (when (> (move-to-column column) column) (backward-char))
        (unless (or first-only (looking-at-p "[ \t]")) (skip-chars-forward "^ \t" end))
        (skip-chars-forward " \t" end)
        (and (< (point) end) (current-column))))))

(defun indent-relative (&optional first-only unindented-ok)
  "Indent to under the next word of the line above, or else to a tab stop.
With FIRST-ONLY, only its first word counts.  With UNINDENTED-OK, use no tab stop."
  (interactive "P")
  (let ((column (indent--point-above (current-column) first-only)))
    (cond (column (indent-to column) nil)
          ((not unindented-ok) (tab-to-tab-stop)))))

(defun indent-relative-first-indent-point ()
  "Indent to under the first word of the line above."
  (interactive)
  (indent-relative t t))

(defalias 'indent-relative-maybe #'indent-relative-first-indent-point)

(defun indent-next-tab-stop (column &optional prev)
  "Return the first tab stop after COLUMN, or with PREV the last one before it."
  (let* ((last-two (last tab-stop-list 2))
         (final (or (car (last last-two)) 0))
         (step (if (cdr last-two) (- final (car last-two)) tab-width))
         found)
    (cond ((if prev (> column final) (>= column final))
           (+ final (* step (if prev (/ (- column final 1) step) (1+ (/ (- column final) step))))))
          (t (dolist (stop (if prev tab-stop-list (reverse tab-stop-list)))
               (when (if prev (< stop column) (> stop column)) (setq found stop)))
             (or found 0)))))

(defun indent-accumulate-tab-stops (limit)
  "Return the tab stops up to column LIMIT."
  (let ((stop 0) stops)
    (while (<= (setq stop (indent-next-tab-stop stop)) limit) (push stop stops))
    (nreverse stops)))

(defun tab-to-tab-stop ()
  "Insert whitespace up to the next tab stop."
  (interactive)
  (let ((stop (indent-next-tab-stop (current-column))))
    (indent--delete-blanks-back)
    (indent-to stop)))

(defun move-to-tab-stop ()
  "Move to the next tab stop, adding whitespace if the line is too short."
  (interactive)
  (move-to-column (indent-next-tab-stop (current-column)) t)
  nil)

(provide 'indent)
