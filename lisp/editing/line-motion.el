;;; line-motion.el --- commands that move by lines and words, and count them  -*- lexical-binding: t -*-

(defvar-local goal-column nil "The column that `next-line' always aims for, or nil.")
(defvar temporary-goal-column 0 "The column that a run of `next-line' commands aims for.")
(defvar track-eol nil "Non-nil keeps `next-line' at the ends of lines once it is at one.")
(defvar line-move-visual t "Non-nil has `next-line' move by screen rows, except in batch runs.")
(defvar line-move-ignore-invisible t "Non-nil has `next-line' pass over invisible lines.")
(defvar next-line-add-newlines nil "Non-nil has `next-line' extend the text at its end.")

(defun line-motion--hidden-newline-p (position)
  "Say whether POSITION holds a character that is accessible and invisible."
  (and (>= position (point-min)) (< position (point-max)) (invisible-p position)))

(defun end-of-visible-line ()
  "Move to the end of the line, where invisible newlines end none."
  (end-of-line)
  (while (line-motion--hidden-newline-p (point)) (end-of-line 2)))

(defun line-motion--visible-start ()
  "Move to the start of the line, where invisible newlines end none."
  (beginning-of-line)
  (while (and (bolp) (line-motion--hidden-newline-p (1- (point)))) (forward-line -1)))

(defun forward-visible-line (arg)
  "Move to the start of the line ARG lines away, where invisible newlines end none."
  (if (> arg 0)
      (dotimes (_ arg)
        (end-of-visible-line)
        (unless (eobp) (forward-char)))
    (line-motion--visible-start)
    (dotimes (_ (- arg))
      (unless (bobp) (backward-char))
      (line-motion--visible-start))))

(defun line-motion--by-text (count)
  "Move COUNT lines of text to the goal column.  Return nil, at the edge, if there are too few."
  (let ((left (abs count)))
    (while (and (> left 0)
                (if (> count 0)
                    (progn (if line-move-ignore-invisible (end-of-visible-line) (end-of-line))
                           (and (not (eobp)) (progn (forward-char) t)))
                  (if line-move-ignore-invisible (line-motion--visible-start) (forward-line 0))
                  (and (not (bobp)) (progn (forward-line -1) t))))
      (setq left (1- left)))
    (when (= left 0)
      (when line-move-ignore-invisible (line-motion--visible-start))
      (move-to-column (or goal-column temporary-goal-column))
      t)))

(defun line-move-finish (column _opoint forward)
  "End a move between lines by going to COLUMN, but not backward if the move was FORWARD."
  (unless (and forward (> (current-column) column)) (line-move-to-column (truncate column)))
  nil)

(defun line-move-to-column (col)
  "Move to the column COL of this line, or to its end if it is shorter."
  (move-to-column col))

(defun line-move (arg &optional noerror _to-end _try-vscroll)
  "Move ARG lines down, keeping the column.  If they run out, return nil with NOERROR, else signal."
  (let ((visual (and line-move-visual (not noninteractive) (not goal-column) (window--column))))
    (unless (memq last-command '(next-line previous-line))
      (setq temporary-goal-column
            (cond (visual)
                  ((and track-eol (eolp) (not (bolp))) most-positive-fixnum)
                  (t (current-column)))))
    (or (if visual (>= (abs (vertical-motion (cons temporary-goal-column arg))) (abs arg)) (line-motion--by-text arg))
        (unless noerror (signal (if (< arg 0) 'beginning-of-buffer 'end-of-buffer) nil)))))

(defun next-line (&optional arg _try-vscroll)
  "Move ARG lines down, keeping the column."
  (interactive "^p\np")
  (if (and next-line-add-newlines (eq (or arg 1) 1) (= (pos-eol) (point-max)))
      (progn (end-of-line) (insert "\n"))
    (line-move (or arg 1)))
  nil)

(defun previous-line (&optional arg _try-vscroll)
  "Move ARG lines up, keeping the column."
  (interactive "^p\np")
  (line-move (- (or arg 1)))
  nil)

(defun next-logical-line (&optional arg _try-vscroll)
  "Move ARG lines of text down, however they wrap."
  (interactive "^p\np")
  (let ((line-move-visual nil)) (next-line arg)))

(defun previous-logical-line (&optional arg _try-vscroll)
  "Move ARG lines of text up, however they wrap."
  (interactive "^p\np")
  (let ((line-move-visual nil)) (previous-line arg)))

(defun set-goal-column (arg)
  "Have `next-line' aim for the current column from now on; with ARG, for none."
  (interactive "P")
  (setq goal-column (and (not arg) (current-column))))

(defun move-beginning-of-line (arg)
  "Move to the visible start of this line, or of the one ARG - 1 lines down."
  (interactive "^p")
  (forward-visible-line (1- (or arg 1)))
  (line-motion--visible-start)
  (while (and (not (eolp)) (invisible-p (point))) (forward-char))
  (point))

(defun move-end-of-line (arg)
  "Move to the visible end of this line, or of the one ARG - 1 lines down."
  (interactive "^p")
  (let ((offset (1- (or arg 1))))
    (if (and (< offset 0) (save-excursion (< (forward-line offset) 0)))
        (goto-char (point-min))
      (unless (= offset 0) (forward-visible-line offset))
      (end-of-visible-line))
    nil))

(defun line-motion--jump (tenths from-end)
  "Leave the mark behind and go to an edge of the text, the end if FROM-END, or TENTHS of the way from it."
  (unless (or (consp tenths) (region-active-p)) (push-mark))
  (if (or (null tenths) (consp tenths))
      (ignore (goto-char (if from-end (point-max) (point-min))))
    (let ((distance (/ (* (- (point-max) (point-min)) (prefix-numeric-value tenths)) 10)))
      (goto-char (if from-end (- (point-max) distance) (+ (point-min) distance 1)))
      (forward-line 1))))

(defun beginning-of-buffer (&optional arg)
  "Set the mark, and go to the start of the text or ARG tenths into it."
  (interactive "^P")
  (line-motion--jump arg nil))

(defun end-of-buffer (&optional arg)
  "Set the mark, and go to the end of the text or ARG tenths before it."
  (interactive "^P")
  (prog1 (line-motion--jump arg t)
    (when (and (null arg) (eq (current-buffer) (window-buffer)) (> (point) (window-end nil t)))
      (recenter -3))))

(defun goto-line (line &optional buffer relative)
  "Set the mark and go to LINE of BUFFER.  With RELATIVE, lines count from the start of the narrowing."
  (interactive "NGoto line: ")
  (when buffer (switch-to-buffer buffer))
  (unless (region-active-p) (push-mark))
  (let ((target (save-restriction
                  (unless relative (widen))
                  (goto-char (point-min))
                  (forward-line (1- line))
                  (point))))
    (unless (<= (point-min) target (point-max)) (widen))
    (goto-char target)))

(defun goto-line-relative (line &optional buffer)
  "Set the mark and go to LINE of the accessible text of BUFFER."
  (interactive "NGoto line: ")
  (goto-line line buffer t))

(defun mark-whole-buffer ()
  "Put point at the start of the text and the mark at its end."
  (interactive)
  (push-mark)
  (push-mark (point-max) nil t)
  (goto-char (point-min)))

(defun mark-beginning-of-buffer ()
  "Set the mark at the start of the text."
  (interactive)
  (push-mark (point-min)))

(defun mark-end-of-buffer ()
  "Set the mark at the end of the text."
  (interactive)
  (push-mark (point-max)))

(defun forward-word-strictly (&optional arg)
  "Move over ARG words, ignoring `find-word-boundary-function-table'."
  (let ((find-word-boundary-function-table nil)) (forward-word arg)))

(defun backward-word-strictly (&optional arg)
  "Move back over ARG words, ignoring `find-word-boundary-function-table'."
  (forward-word-strictly (- (or arg 1))))

(defun mark-word (&optional arg allow-extend)
  "Set the mark ARG words from point.  With ALLOW-EXTEND, move an active mark on instead."
  (interactive "P\np")
  (if (and allow-extend (or (region-active-p) (and (eq last-command this-command) (mark t))))
      (let ((count (cond (arg (prefix-numeric-value arg)) ((< (mark) (point)) -1) (t 1))))
        (set-mark (save-excursion (goto-char (mark)) (forward-word count) (point))))
    (push-mark (save-excursion (forward-word (prefix-numeric-value arg)) (point)) nil t)))

(defun forward-to-word (&optional arg)
  "Move to the start of the ARGth next word, or back to the end of one if it is negative."
  (interactive "^p")
  (setq arg (or arg 1))
  (goto-char (cond ((re-search-forward (if (> arg 0) "\\W\\b" "\\b\\W") nil t arg) (point))
                   ((> arg 0) (point-max))
                   (t (point-min)))))

(defun backward-to-word (&optional arg)
  "Move back to the end of the ARGth previous word."
  (interactive "^p")
  (forward-to-word (- (or arg 1))))

(defun right-char (&optional n)
  "Move N characters to the right, in text that runs from left to right."
  (interactive "^p")
  (forward-char n))

(defun left-char (&optional n)
  "Move N characters to the left, in text that runs from left to right."
  (interactive "^p")
  (backward-char n))

(defun right-word (&optional n)
  "Move N words to the right, in text that runs from left to right."
  (interactive "^p")
  (forward-word n))

(defun left-word (&optional n)
  "Move N words to the left, in text that runs from left to right."
  (interactive "^p")
  (backward-word n))

(defun count-words (start end &optional _totals)
  "Return how many words lie between START and END."
  (save-excursion
    (save-restriction
      (narrow-to-region start end)
      (goto-char (point-min))
      (let ((count 0) (inhibit-field-text-motion t))
        (while (forward-word-strictly) (setq count (1+ count)))
        count))))

(defun count-words-region (start end &optional _arg)
  "Return how many words lie between START and END."
  (count-words start end))

(defun what-line ()
  "Show the number of the current line."
  (interactive)
  (if (= (point-min) 1)
      (message "Line %d" (line-number-at-pos))
    (message "line %d (narrowed line %d)" (line-number-at-pos nil t) (line-number-at-pos))))

(defun current-word (&optional strict really-word)
  "Return the symbol at point, or the word if REALLY-WORD.  Unless STRICT, one nearby on the line will do."
  (let* ((inside (if really-word "w" "w_")) (outside (concat "^" inside)))
    (save-excursion
      (unless (or strict (save-excursion (or (/= (skip-syntax-forward inside) 0) (/= (skip-syntax-backward inside) 0))))
        (skip-syntax-backward outside (pos-bol))
        (when (bolp) (skip-syntax-forward outside (pos-eol))))
      (skip-syntax-backward inside)
      (let ((start (point)))
        (and (> (skip-syntax-forward inside) 0) (buffer-substring-no-properties start (point)))))))

(provide 'line-motion)
