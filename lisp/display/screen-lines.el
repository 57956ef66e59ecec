;;; screen-lines.el --- moving by screen rows, and counting them  -*- lexical-binding: t -*-

(defun count-screen-lines (&optional beg end count-final-newline window)
  "Return how many rows the text from BEG to END takes in WINDOW.
The row after a final newline counts only with COUNT-FINAL-NEWLINE."
  (let ((from (min (or beg (point-min)) (or end (point-max)))) (to (max (or beg (point-min)) (or end (point-max)))))
    (if (= from to)
        0
      (save-excursion
        (save-restriction
          (widen)
          (narrow-to-region from (if (and (not count-final-newline) (eq (char-before to) ?\n)) (1- to) to))
          (goto-char from)
          (let ((rows (vertical-motion most-positive-fixnum window)))
            ;; Moving past a last row that is cut counts as a step already.
            (if (and (> rows 0) (not (bolp)) (= (vertical-motion (- rows) window) (- 1 rows))) rows (1+ rows))))))))

(defun move-to-window-line (arg)
  "Move to the start of the window's row ARG, from the bottom if negative, or of the middle one for nil.
Return the number of the row reached."
  (interactive "P")
  (unless (eq (current-buffer) (window-buffer)) (error "move-to-window-line called from unrelated buffer"))
  (unless (<= (point-min) (window-start) (point-max)) (recenter))
  (goto-char (window-start))
  (let ((height (- (window-body-height) (if (pos-visible-in-window-p (point-max)) 1 0)))
        (row (prefix-numeric-value arg)))
    (vertical-motion (cond ((null arg) (/ height 2)) ((< row 0) (+ height row)) (t row)))))

(defun line-move-visual (arg &optional noerror)
  "Move ARG screen rows down, keeping the column.  NOERROR is as in `line-move'."
  (let ((line-move-visual t) (noninteractive nil)) (line-move arg noerror)))

(defun beginning-of-visual-line (&optional n)
  "Move to the start of this screen row, or of the one N - 1 rows down."
  (interactive "^p")
  (let ((origin (point)))
    (vertical-motion (1- (or n 1)))
    (when (eobp) (vertical-motion 0))
    (goto-char (constrain-to-field (point) origin (/= (or n 1) 1)))))

(defun end-of-visual-line (&optional n)
  "Move to the end of this screen row, or of the one N - 1 rows down."
  (interactive "^p")
  (vertical-motion (1- (or n 1)))
  (vertical-motion (cons (window-width) 0)))

(defun kill-visual-line (&optional arg)
  "Kill to the end of the screen row, or over ARG rows."
  (interactive "P")
  (let ((origin (point)))
    (if arg
        (vertical-motion (prefix-numeric-value arg))
      (end-of-visual-line)
      (if (= (point) origin) (vertical-motion 1) (skip-chars-forward " \t")))
    (kill-region origin (if (and kill-whole-line (not arg) (eq (char-after) ?\n) (eq (char-before origin) ?\n))
                            (1+ (point))
                          (point)))))

(defun truncated-partial-width-window-p (&optional window)
  "Say whether WINDOW cuts long lines because it is narrower than the frame."
  (unless (window-full-width-p (window-normalize-window window t))
    (let ((limit (buffer-local-value 'truncate-partial-width-windows (window-buffer window))))
      (if (integerp limit) (< (window-total-width window) limit) limit))))

(defun screen-lines--columns (position column)
  "Return how many columns the character at POSITION takes when it starts at COLUMN of its line."
  (cond ((invisible-p position) 0)
        ((eq (char-after position) ?\t) (- tab-width (mod column tab-width)))
        (t (char-width (char-after position)))))

(defun compute-motion (from frompos to topos width offsets window)
  "Scan from FROM, at the cell FROMPOS, until TO or the cell TOPOS, in rows of WIDTH columns.
OFFSETS is nil or (HSCROLL . TAB-OFFSET).  Nil for TOPOS and WIDTH means those of WINDOW.
Return (POSITION COLUMN ROW PREVIOUS-COLUMN CONTINUED)."
  (unless (<= (point-min) from (point-max)) (signal 'args-out-of-range (list from (point-min) (point-max))))
  (unless (<= (point-min) to (point-max)) (signal 'args-out-of-range (list to (point-min) (point-max))))
  (let* ((columns (1- (window-body-width window)))
         (width (or width columns))
         (goal (or topos (cons columns (window-body-height window))))
         (margin (min 0 (- 1 (or (car offsets) 0))))
         (cut (or truncate-lines (> (or (car offsets) 0) 0)
                  (and (< (1+ width) (frame-width))
                       (if (integerp truncate-partial-width-windows)
                           (< (1+ width) truncate-partial-width-windows)
                         truncate-partial-width-windows))))
         (position (+ from 0)) (x (car frompos)) (y (cdr frompos)) (skipped (or (cdr offsets) 0))
         (previous 0) (continued nil))
    (catch 'arrived
      (while (and (< position (point-max)) (or (< y (cdr goal)) (and (= y (cdr goal)) (< x (car goal)))))
        (let* ((char (char-after position))
               (ends (and (eq char ?\n) (not (invisible-p position))))
               (size (if ends 0 (screen-lines--columns position (- (+ x skipped) margin))))
               (moves-whole (or (>= x width) (>= char 160))))
          (setq previous x continued (and (not cut) (> (+ x size) width)))
          (when (and continued moves-whole) (setq skipped (+ skipped x) x 0 y (1+ y)))
          (when (or (>= position to) (and continued moves-whole (= y (cdr goal)) (> size (car goal))))
            (throw 'arrived nil))
          (setq position (1+ position) x (+ x size))
          (cond (ends (setq x margin y (1+ y) skipped 0))
                (cut (setq x (min x width)))
                ((> x width) (setq skipped (+ skipped width) x (- x width) y (1+ y)))))))
    (list position x y previous continued)))

(provide 'screen-lines)
