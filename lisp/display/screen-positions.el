;;; screen-positions.el --- between buffer positions and cells, and the size of text  -*- lexical-binding: t -*-

(defun pos-visible-in-window-p (&optional pos window partially)
  "Say whether WINDOW has the row of POS in view; t stands for its last row.
With PARTIALLY, return the column and row of POS."
  (let* ((window (window--live window))
         (place (window--place window (cond ((eq pos t)
                                             (car (window--target window 0 (1- (window-body-height window)))))
                                            (pos)
                                            (t (window-point window))))))
    (and place (or (not partially) (list (car place) (+ (cadr place) (window--head-height window)))))))

(defun window-absolute-pixel-position (&optional position window)
  "Return the frame's (COLUMN . ROW) at which WINDOW shows POSITION, or nil."
  (when-let* ((place (pos-visible-in-window-p position (window-normalize-window window t) t))
              (edges (window-body-edges window)))
    (cons (+ (car edges) (car place)) (+ (cadr edges) (cadr place)))))

(defun posn-at-point (&optional pos window)
  "Return the position list for where WINDOW shows POS, or nil if it is out of view."
  (pcase (pos-visible-in-window-p pos window t)
    ((and `(,x ,y) (guard (>= x 0))) (posn-at-x-y x y window))))

(defun posn-at-x-y (x y &optional frame-or-window whole)
  "Return the position list for column X and row Y of FRAME-OR-WINDOW.
In a window, X counts from the text area unless WHOLE."
  (dolist (number (list x y))
    (unless (or (natnump number) (and (eq number -1) (eq number x)))
      (signal 'wrong-type-argument (list (if (integerp number) 'wholenump 'fixnump) number))))
  (unless (framep frame-or-window)
    (let ((origin (window--live frame-or-window)))
      (setq x (+ x (if whole (window-left-column origin) (car (window-body-edges origin))))
            y (+ y (window-top-line origin)))))
  (if-let* ((window (window-at x y)))
      (pcase-let* ((area (coordinates-in-window-p (cons x y) window))
                   (`(,left ,top . ,_) (window-body-edges window))
                   (cell (cons (- x (window-left-column window)) (- y (window-top-line window)))))
        (if (memq area '(mode-line header-line tab-line))
            (list window area cell 0 nil nil (cons (car cell) (- y top)) nil (cons 0 0) (cons 1 0))
          (pcase-let ((`(,position ,string ,glyph ,dx ,dy)
                       (window--target window (if (eq area 'vertical-line) 0 (- x left)) (- y top))))
            (list window (if (consp area) position area) (cons (if (consp area) (- x left) (car cell)) (- y top)) 0
                  string position glyph nil (cons dx dy) (cons 1 0)))))
    (list (selected-frame) nil (cons x y) 0)))

(defun posnp (obj)
  "Say whether OBJ is a position list in a window."
  (and (windowp (car-safe obj)) (integerp (car-safe (car-safe (nthcdr 2 obj)))) (integerp (nth 3 obj))))

(defun posn-window (position) "Return the window of the position list POSITION." (nth 0 position))
(defun posn-x-y (position) "Return the (X . Y) of the position list POSITION." (nth 2 position))
(defun posn-timestamp (position) "Return the time of the position list POSITION." (nth 3 position))
(defun posn-string (position)
  "Return (STRING . INDEX) if the position list POSITION is on a string."
  (and (consp (nth 4 position)) (nth 4 position)))
(defun posn-actual-col-row (position)
  "Return the glyph and row numbers of the position list POSITION."
  (nth 6 position))
(defun posn-image (position) "Return the image of the position list POSITION." (nth 7 position))
(defun posn-object (position)
  "Return the image or string of the position list POSITION."
  (or (posn-image position) (posn-string position)))
(defun posn-object-x-y (position) "Return the offset into the glyph of the position list POSITION." (nth 8 position))
(defun posn-object-width-height (position)
  "Return the size of the glyph of the position list POSITION."
  (nth 9 position))

(defun posn-area (position)
  "Return the part of its window that the position list POSITION is on; nil for the text."
  (let ((area (or (car-safe (nth 1 position)) (nth 1 position)))) (and (symbolp area) area)))

(defun posn-point (position)
  "Return the buffer position of the position list POSITION."
  (or (nth 5 position) (let ((place (or (car-safe (nth 1 position)) (nth 1 position)))) (and (integerp place) place))))

(defun posn-col-row (position &optional _use-window)
  "Return the (COLUMN . ROW) of the position list POSITION."
  (cons (car (posn-x-y position)) (cdr (posn-x-y position))))

(defun posn-set-point (position)
  "Select the window of the position list POSITION, and move point there."
  (when (windowp (posn-window position)) (select-window (posn-window position)))
  (when (posn-point position) (goto-char (posn-point position))))

;;;; Sizes

(defun screen-positions--chrome-height (window lines)
  "Return the rows that WINDOW's LINES take: t for all, or `mode-line', `header-line' or `tab-line'."
  (+ (if (memq lines '(t mode-line)) (window-mode-line-height window) 0)
     (if (memq lines '(t header-line)) (window-header-line-height window) 0)
     (if (memq lines '(t tab-line)) (window-tab-line-height window) 0)))

(defun screen-positions--text-edge (forward)
  "Return where the text starts if FORWARD, else where it ends, keeping one newline of the blank lines there."
  (save-excursion
    (goto-char (if forward (point-min) (point-max)))
    (if forward (skip-chars-forward " \t\r\n") (skip-chars-backward " \t\r\n"))
    (if forward (skip-chars-backward " \t") (skip-chars-forward " \t"))
    (+ (point) (if forward -1 1))))

(defun screen-positions--measure (window from to x-limit y-limit)
  "Return (COLUMNS . ROWS) for the current buffer in WINDOW.  See `window-text-pixel-size'."
  (window--measure window
                   (if (eq from t) (screen-positions--text-edge t) (or from (point-min)))
                   (if (eq to t) (screen-positions--text-edge nil) (or to (point-max)))
                   (if (natnump x-limit) x-limit (and x-limit most-positive-fixnum))
                   (and (natnump y-limit) y-limit)))

(defun window-text-pixel-size (&optional window from to x-limit y-limit mode-lines ignore-line-at-end)
  "Return the (COLUMNS . ROWS) that WINDOW's text takes between FROM and TO; t leaves out blank lines.
X-LIMIT, by default the window's width, and Y-LIMIT bound them.  MODE-LINES adds those lines:
t all, or one by its name.  IGNORE-LINE-AT-END leaves out the row of TO.
FROM may be (POSITION . ROWS); the result is then (COLUMNS ROWS START)."
  (with-current-buffer (window-buffer (window--live window))
    (when (and ignore-line-at-end (integer-or-marker-p to))
      (setq to (save-excursion (goto-char to) (vertical-motion 0 window) (point))))
    (let* ((start (if (consp from) (save-excursion (goto-char (car from)) (vertical-motion (cdr from) window)
                                                   (point)) from))
           (size (screen-positions--measure window start to x-limit y-limit))
           (rows (+ (cdr size) (screen-positions--chrome-height window mode-lines))))
      (if (and (consp from) (/= (cdr from) 0)) (list (car size) rows start) (cons (car size) rows)))))

(defun buffer-text-pixel-size (&optional buffer-or-name window x-limit y-limit)
  "Return the (COLUMNS . ROWS) that BUFFER-OR-NAME would take in WINDOW, within X-LIMIT and Y-LIMIT."
  (with-current-buffer (or buffer-or-name (current-buffer))
    (screen-positions--measure window nil nil x-limit y-limit)))

(defun string-pixel-width (string)
  "Return the columns that the widest line of STRING takes on the screen."
  (with-temp-buffer
    (setq display-line-numbers nil line-prefix nil wrap-prefix nil)
    (insert (propertize string 'line-prefix nil 'wrap-prefix nil))
    (car (buffer-text-pixel-size nil nil t))))

(defun window-line-height (&optional line window)
  "Return (HEIGHT ROW Y OFFSET) for WINDOW's row number LINE, by default that of point.
LINE may count from the end, or be `mode-line', `header-line' or `tab-line'."
  (let ((head (window--head-height window)) (height (window-body-height window)))
    (cond ((null line)
           (when-let* ((row (cadr (pos-visible-in-window-p nil window t)))) (list 1 row row 0)))
          ((integerp line)
           (let ((row (if (< line 0) (max 0 (+ height line)) (min line (1- height))))) (list 1 row (+ row head) 0)))
          ((> (screen-positions--chrome-height window line) 0)
           (list 1 0 (if (eq line 'mode-line) (+ (window-header-line-height window) head height) 0) 0)))))

(defun window-lines-pixel-dimensions (&optional window first last body inverse _left)
  "Return (RIGHT . BOTTOM) for the text of each of WINDOW's rows from FIRST to LAST.
BODY counts from the text area, and INVERSE gives the columns that are left free."
  (let* ((head (if body 0 (window--head-height window)))
         (room (if body (window-body-width window) (window-total-width window)))
         (widths (append (make-list head room) (mapcar #'1+ (window--row-widths window))
                         (make-list (window-body-height window) 1))))
    (mapcar (lambda (row) (cons (if inverse (- room (nth row widths)) (nth row widths)) (1+ row)))
            (number-sequence (or first 0) (or last (+ head (window-body-height window) -1))))))

(defun window-largest-empty-rectangle (&optional window count min-width min-height positions _left)
  "Return (WIDTH TOP BOTTOM) for the largest blank rectangle at the right of WINDOW's text area.
A number for COUNT gives that many, each led by its area.  MIN-WIDTH and MIN-HEIGHT bound them, and
POSITIONS, (TOP . BOTTOM), is a range of rows that they must cover."
  (let* ((free (vconcat (mapcar #'car (window-lines-pixel-dimensions window nil nil t t)))) (found nil))
    (dotimes (row (length free))
      (let ((width (aref free row)) (top row) (bottom row))
        (while (and (> top 0) (>= (aref free (1- top)) width)) (setq top (1- top)))
        (while (and (< bottom (length free)) (>= (aref free bottom) width)) (setq bottom (1+ bottom)))
        (when (and (>= width (or min-width 1)) (>= (- bottom top) (or min-height 1))
                   (<= top (or (car positions) top)) (>= bottom (or (cdr positions) bottom)))
          (push (list width top bottom) found))))
    (setq found (sort (delete-dups (nreverse found)) :key
                      (pcase-lambda (`(,width ,top ,bottom)) (* width (- top bottom)))))
    (if count
        (mapcar (pcase-lambda (`(,width ,top ,bottom)) (list (* width (- bottom top)) width top bottom))
                (take (or (car-safe count) count) found))
      (car found))))

(provide 'screen-positions)
