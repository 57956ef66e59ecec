;;; justify.el --- centring lines and making their edges straight  -*- lexical-binding: t -*-

(defun current-justification ()
  "Return how the text at point is justified, or nil if it is not to be filled."
  (let ((style (or (get-text-property (if (and (eobp) (not (bobp))) (1- (point)) (point)) 'justification)
                   default-justification)))
    (and (not (eq style 'none)) style)))

(defun justify--spread (start end extra)
  "Share EXTRA spaces among the gaps between the words from START to END."
  (let (gaps)
    (goto-char start)
    (while (re-search-forward " +" end t) (push (point) gaps))
    (let* ((count (length gaps)) (owed (/ count 2)) (inserted 0))
      (dolist (gap (nreverse gaps))
        (setq owed (+ owed extra))
        (goto-char (+ gap inserted))
        (insert-char ?\s (/ owed count) t)
        (setq inserted (+ inserted (/ owed count))
              owed (% owed count))))))

(defun justify--indent (from column)
  "Make the blanks that start at FROM, and end at point, reach COLUMN."
  (when (> (current-column) column)
    (let ((text (point)))
      (move-to-column column)
      (delete-region (max from (point)) text)
      (goto-char (max from (point)))))
  (indent-to column))

(defun justify--skip-prefix ()
  "Move over the indentation and the fill prefix of this line."
  (forward-line 0)
  (skip-chars-forward " \t")
  (when (if (and fill-prefix (not (equal fill-prefix "")) (looking-at (regexp-quote fill-prefix)))
            t
          (and adaptive-fill-mode (looking-at adaptive-fill-regexp)))
    (goto-char (match-end 0))))

(defun justify--line (how last nosqueeze)
  "Justify this line as HOW says.  LAST and NOSQUEEZE are as in `justify-current-line'."
  (end-of-line)
  (skip-chars-backward " \t")
  (unless (bolp)
    (let* ((end (point-marker))
           (slack (- (current-fill-column) (current-column)))
           (margin (progn (justify--skip-prefix) (point)))
           (start (progn (skip-chars-forward " \t") (point)))
           (indent (current-column)))
      (when (and (eq how 'full) (not nosqueeze) (/= slack 0)) (canonically-space-region start end))
      (cond ((eq how 'right) (justify--indent margin (max 0 (+ indent slack))))
            ((eq how 'center) (justify--indent margin (max 0 (/ (+ (current-left-margin) indent slack) 2))))
            ((and (not last) (> slack 0) (< start end)) (justify--spread start end slack)))
      (set-marker end nil))))

(defun justify-current-line (&optional how eop nosqueeze)
  "Justify this line as HOW says: `full' (also nil), `right', `center', `left', or t to ask the text.
EOP marks a paragraph's last line, which is not stretched.  NOSQUEEZE keeps runs of spaces."
  (interactive "*")
  (setq how (cond ((eq how t) (or (current-justification) 'none))
                  ((memq how '(none left right center)) how)
                  (t 'full)))
  (unless (memq how '(none left))
    (save-excursion
      (justify--line how (or eop (and use-hard-newlines (get-text-property (pos-eol) 'hard))) nosqueeze)))
  nil)

(defun unjustify-current-line ()
  "Remove the blanks that justifying put into this line."
  (save-excursion
    (pcase (current-justification)
      ('full (beginning-of-line-text)
             (canonically-space-region (point) (pos-eol)))
      ((or 'right 'center)
       (move-to-left-margin nil t)
       (when (and fill-prefix (looking-at (regexp-quote fill-prefix))) (goto-char (match-end 0)))
       (delete-region (point) (progn (skip-chars-forward " \t") (point)))))))

(defun unjustify-region (&optional begin end)
  "Call `unjustify-current-line' on the lines from BEGIN to END, or on all."
  (save-excursion
    (save-restriction
      (when end (narrow-to-region (point-min) end))
      (goto-char (or begin (point-min)))
      (while (not (eobp))
        (unjustify-current-line)
        (forward-line 1)))))

(defun center-line (&optional nlines)
  "Centre this line between the margin and `fill-column'.  With NLINES, centre that many and pass them."
  (interactive "P")
  (let ((count (if nlines (prefix-numeric-value nlines) 1)))
    (dotimes (_ (abs count))
      (save-excursion
        (forward-line 0)
        (delete-horizontal-space)
        (end-of-line)
        (delete-horizontal-space)
        (let ((room (- fill-column (current-left-margin) (current-column))))
          (when (> room 0) (indent-line-to (+ (current-left-margin) (/ room 2))))))
      (when nlines (forward-line (if (> count 0) 1 -1))))))

(defun center-region (from to)
  "Centre each line from FROM to TO that is not blank."
  (interactive "r")
  (save-excursion
    (save-restriction
      (narrow-to-region from to)
      (goto-char (point-min))
      (while (not (eobp))
        (unless (looking-at-p "[ \t]*$") (center-line))
        (forward-line 1)))))

(defun center-paragraph ()
  "Centre each line of the paragraph at or after point."
  (interactive)
  (save-excursion
    (forward-paragraph)
    (unless (bolp) (newline 1))
    (center-region (point) (progn (backward-paragraph) (point)))))

(defun set-justification (begin end style &optional whole-par)
  "Give the text from BEGIN to END, or its paragraphs if WHOLE-PAR, the justification STYLE, and fill it."
  (save-excursion
    (when whole-par
      (goto-char begin)
      (while (and (bolp) (not (eobp))) (forward-char))
      (backward-paragraph)
      (setq begin (point))
      (goto-char end)
      (skip-chars-backward " \t\n" begin)
      (forward-paragraph)
      (setq end (point)))
    (save-restriction
      (narrow-to-region (point-min) end)
      (unjustify-region begin)
      (put-text-property begin (point-max) 'justification style)
      (fill-region begin (point-max) nil t))))

;;;###defines functions set-justification-left set-justification-right set-justification-full
;;;###defines functions set-justification-center set-justification-none
(dolist (style '(left right full center none))
  (defalias (intern (format "set-justification-%s" style))
    (lambda (b e)
      (interactive "r")
      (set-justification b e style t))
    (format "Give the paragraphs from B to E the justification `%s', and fill them." style)))

(provide 'justify)
