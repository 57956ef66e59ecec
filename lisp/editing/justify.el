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
    (let* ((count (length gaps)) (owed (/ count 2)))
      (dolist (gap gaps)
        (setq owed (+ owed extra))
        (goto-char gap)
        (insert-char ?\s (/ owed count) t)
        (setq owed (% owed count))))))

(defun justify--indent (from column)
  "Make the blanks that start at FROM reach COLUMN."
  (goto-char from)
  (skip-chars-forward " \t")
  (when (> (current-column) column)
    (let ((text (point)))
      (when (> (move-to-column column) column) (backward-char))
      (delete-region (max from (point)) text)
      (goto-char (max from (point)))))
  (indent-to column))

(defun justify-current-line (&optional how eop nosqueeze)
  "Justify this line as HOW says: `full' (also nil), `right', `center', `left', or t to ask the text.
EOP marks a paragraph's last line, which is not stretched.  NOSQUEEZE keeps runs of spaces."
  (interactive "*")
  (setq how (cond ((eq how t) (or (current-justification) 'none))
                  ((memq how '(none left right center)) how)
                  (t 'full)))
  (unless (memq how '(none left))
    (save-excursion
      (end-of-line)
      (when (and use-hard-newlines (get-text-property (point) 'hard)) (setq eop t))
      (delete-horizontal-space t)
      (move-to-left-margin)
      (cond ((and fill-prefix (not (equal fill-prefix "")) (looking-at (regexp-quote fill-prefix)))
             (goto-char (match-end 0)))
            ((and adaptive-fill-mode (looking-at adaptive-fill-regexp))
             (goto-char (match-end 0))
             (skip-chars-backward " \t")))
      (let* ((after-prefix (point))
             (start (progn (skip-chars-forward " \t") (point)))
             (indent (current-column))
             (end (progn (unless nosqueeze (canonically-space-region start (pos-eol))) (end-of-line) (point)))
             (slack (- (current-fill-column) (current-column))))
        (cond ((= start end))
              ((eq how 'right) (justify--indent after-prefix (max 0 (+ indent slack))))
              ((eq how 'center)
               (justify--indent after-prefix (max 0 (/ (+ (current-left-margin) indent slack) 2))))
              ((and (not eop) (> slack 0)) (justify--spread start end slack))))))
  nil)

(defun center-line (&optional nlines)
  "Centre this line between the margin and `fill-column'.  With NLINES, centre that many and pass them."
  (interactive "P")
  (let ((count (if nlines (prefix-numeric-value nlines) 1)))
    (dotimes (_ (abs count))
      (when (< count 0) (forward-line -1))
      (save-excursion
        (forward-line 0)
        (delete-horizontal-space)
        (end-of-line)
        (delete-horizontal-space)
        (let ((room (- fill-column (current-left-margin) (current-column))))
          (when (> room 0) (indent-line-to (+ (current-left-margin) (/ room 2))))))
      (when (and nlines (> count 0)) (forward-line 1)))))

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
      (skip-chars-forward "\n")
      (unless (eobp) (forward-char))
      (backward-paragraph)
      (setq begin (point))
      (goto-char end)
      (skip-chars-backward " \t\n" begin)
      (forward-paragraph)
      (setq end (point)))
    (put-text-property begin end 'justification style)
    (fill-region begin end nil t)))

(provide 'justify)
