;;; rect.el --- editing the text between two columns of a run of lines  -*- lexical-binding: t -*-

(defvar killed-rectangle nil "The rows of the rectangle last killed or copied.")

(defun apply-on-rectangle (function start end &rest args)
  "Call FUNCTION at the start of each line of the rectangle with corners START and END.
It gets the left and right columns, then ARGS.  Return where the last call left point."
  (save-excursion
    (let* ((one (indent--column-at start))
           (other (indent--column-at end))
           (rows (progn (goto-char (min start end))
                        (1+ (- (line-number-at-pos (max start end)) (line-number-at-pos)))))
           last)
      (forward-line 0)
      (dotimes (_ rows)
        (apply function (min one other) (max one other) args)
        (setq last (point))
        (forward-line 1))
      last)))

(defun rect--map (function start end)
  "Return the results of FUNCTION, called as by `apply-on-rectangle' from START to END."
  (let (results)
    (apply-on-rectangle (lambda (left right) (push (funcall function left right) results)) start end)
    (nreverse results)))

(defun rect--row (left right)
  "Return this line's text from column LEFT to RIGHT, with spaces for tabs and for what is missing."
  (let* ((column (move-to-column left))
         (pieces (list (make-string (max 0 (- column left)) ?\s))))
    (setq column (max column left))
    (while (and (< column right) (not (eolp)))
      (forward-char)
      (let ((next (current-column)))
        (push (if (eq (char-before) ?\t)
                  (make-string (- next column) ?\s)
                (buffer-substring (1- (point)) (point)))
              pieces)
        (setq column next)))
    (apply #'concat (nreverse (cons (make-string (max 0 (- right column)) ?\s) pieces)))))

(defun rect--reach (column extend)
  "Move to COLUMN, splitting a tab that spans it, and return the column reached.
EXTEND lengthens a line that is too short."
  (move-to-column column (if extend t 'coerce)))

(defun rect--delete-row (left right fill)
  "Delete this line's text from column LEFT to RIGHT.  FILL extends a short line to LEFT."
  (when (>= (rect--reach left fill) left)
    (delete-region (point) (progn (rect--reach right nil) (point)))))

(defun spaces-string (n)
  "Return a string of N spaces."
  (make-string n ?\s))

(defun operate-on-rectangle (function start end coerce-tabs)
  "Call FUNCTION at the right edge of each row of the rectangle with corners START and END.
It gets the position of the left edge, and the columns by which the text misses each edge.
COERCE-TABS splits the tabs that span an edge, and extends short lines."
  (apply-on-rectangle (lambda (left right)
                        (let* ((left-gap (- (move-to-column left coerce-tabs) left)) (from (point)))
                          (when (> (move-to-column right coerce-tabs) right) (backward-char))
                          (funcall function from (max left-gap 0) (+ (min left-gap 0) (- right (current-column))))))
                      start end))

(defun extract-rectangle-line (startcol endcol lines)
  "Put the row of this line from STARTCOL to ENDCOL after the first element of the list LINES."
  (push (rect--row startcol endcol) (cdr lines)))

(defun extract-rectangle (start end)
  "Return the rows of the rectangle with corners START and END, as strings."
  (rect--map #'rect--row start end))

(defun extract-rectangle-bounds (start end)
  "Return (FROM . TO) for each row of the rectangle with corners START and END."
  (rect--map (lambda (left right) (cons (progn (move-to-column left) (point)) (progn (move-to-column right) (point))))
             start end))

(defun rectangle-dimensions (start end)
  "Return (WIDTH . HEIGHT) for the rectangle with corners START and END."
  (cons (abs (- (indent--column-at end) (indent--column-at start)))
        (1+ (abs (- (line-number-at-pos end) (line-number-at-pos start))))))

(defun rectangle-position-as-coordinates (position)
  "Return (COLUMN . LINE) for POSITION."
  (cons (indent--column-at position) (line-number-at-pos position)))

(defun rectangle-intersect-p (pos1 size1 pos2 size2)
  "Say whether the rectangles at POS1 and POS2, of SIZE1 and SIZE2, overlap; each is a cons (X . Y)."
  (and (< (car pos1) (+ (car pos2) (car size2))) (< (car pos2) (+ (car pos1) (car size1)))
       (< (cdr pos1) (+ (cdr pos2) (cdr size2))) (< (cdr pos2) (+ (cdr pos1) (cdr size1)))))

(defun delete-rectangle (start end &optional fill)
  "Delete the rectangle with corners START and END.  FILL extends short lines to its left edge."
  (interactive "*r\nP")
  (apply-on-rectangle #'rect--delete-row start end fill))

(defun delete-extract-rectangle (start end &optional fill)
  "Delete the rectangle with corners START and END, and return its rows.  FILL extends short lines."
  (rect--map (lambda (left right)
               (if (< (rect--reach left fill) left)
                   (make-string (- right left) ?\s)
                 (delete-and-extract-region (point) (progn (rect--reach right t) (point)))))
             start end))

(defun kill-rectangle (start end &optional fill)
  "Delete the rectangle with corners START and END, for `yank-rectangle'.  FILL extends short lines."
  (interactive "r\nP")
  (when buffer-read-only (copy-rectangle-as-kill start end))
  (if (and buffer-read-only kill-read-only-ok (not inhibit-read-only))
      (ignore (message "Read only text copied to `killed-rectangle'"))
    (let ((indent-tabs-mode nil))
      (setq killed-rectangle (delete-extract-rectangle start end fill)))))

(defun copy-rectangle-as-kill (start end)
  "Save the rectangle with corners START and END for `yank-rectangle'."
  (interactive "r")
  (setq killed-rectangle (extract-rectangle start end) deactivate-mark t)
  nil)

(defun insert-rectangle (rectangle)
  "Insert the strings in RECTANGLE one below another from point, where the mark stays."
  (push-mark)
  (let ((column (current-column)))
    (while rectangle
      (insert-for-yank (pop rectangle))
      (when rectangle
        (forward-line 1)
        (unless (bolp) (insert "\n"))
        (move-to-column column t)))))

(defun yank-rectangle ()
  "Insert the rectangle last killed, with its top left corner at point."
  (interactive "*")
  (insert-rectangle killed-rectangle))

(defun open-rectangle (start end &optional fill)
  "Push the rectangle with corners START and END to the right with blanks.  FILL extends short lines."
  (interactive "*r\nP")
  (apply-on-rectangle (lambda (left right)
                        (when (and (= (rect--reach left fill) left) (or fill (not (eolp)))) (indent-to right)))
                      start end)
  (goto-char start))

(defun clear-rectangle (start end &optional fill)
  "Blank out the rectangle with corners START and END.  FILL extends short lines."
  (interactive "*r\nP")
  (apply-on-rectangle (lambda (left right)
                        (let ((width (indent--column-at (pos-eol))))
                          (when (= (rect--reach left fill) left)
                            (if (and (not fill) (<= width right))
                                (delete-region (point) (pos-eol))
                              (let ((from (point)) (reached (rect--reach right t)))
                                (delete-region from (point))
                                (indent-to reached))))))
                      start end))

(defun delete-whitespace-rectangle (start end &optional fill)
  "Delete the blanks that start at the left edge of the rectangle from START to END.  FILL extends lines."
  (interactive "*r\nP")
  (apply-on-rectangle (lambda (left _)
                        (when (= (rect--reach left fill) left)
                          (delete-region (point) (progn (skip-syntax-forward " " (pos-eol)) (point)))))
                      start end))
(defalias 'close-rectangle #'delete-whitespace-rectangle)

(defun string-rectangle (start end string)
  "Replace each row of the rectangle with corners START and END by STRING."
  (interactive "*r\nsString rectangle: ")
  (goto-char (apply-on-rectangle (lambda (left right) (rect--delete-row left right t) (insert string)) start end)))
(defalias 'replace-rectangle #'string-rectangle)

(defun string-insert-rectangle (start end string)
  "Insert STRING before each row of the rectangle with corners START and END."
  (interactive "*r\nsString insert rectangle: ")
  (apply-on-rectangle (lambda (left _) (rect--reach left t) (insert string)) start end))

(defun rectangle-number-lines (start end start-at &optional format)
  "Number the rows of the rectangle with corners START and END from START-AT, written by FORMAT."
  (interactive "*r\np")
  (let ((format (or format (format "%%%dd " (length (number-to-string (+ (count-lines start end) start-at))))))
        (number (1- start-at)))
    (apply-on-rectangle (lambda (left _)
                          (rect--reach left t)
                          (insert (format format (setq number (1+ number)))))
                        start end)))

;;;; The region as a rectangle

(defun rect--extract-region (method)
  "Return the text or bounds of the rectangle between point and mark, or delete it, as METHOD says."
  (let ((start (region-beginning)) (end (region-end)))
    (if (eq method 'bounds)
        (extract-rectangle-bounds start end)
      (let ((rows (funcall (if method #'delete-extract-rectangle #'extract-rectangle) start end)))
        (propertize (string-join rows "\n") 'yank-handler (list #'insert-rectangle rows t))))))

(defun rect--leave-mark-mode ()
  "Turn `rectangle-mark-mode' off."
  (rectangle-mark-mode -1))

(defvar rectangle-mark-mode-map (make-sparse-keymap) "Keys while the region is a rectangle.")

(define-minor-mode rectangle-mark-mode
  "Treat the region as the rectangle between point and mark, until the mark is deactivated."
  :lighter nil
  (cond (rectangle-mark-mode
         (setq-local region-extract-function #'rect--extract-region region-insert-function #'insert-rectangle)
         (add-hook 'deactivate-mark-hook #'rect--leave-mark-mode nil t)
         (unless (region-active-p) (push-mark (point) t t)))
        (t (kill-local-variable 'region-extract-function)
           (kill-local-variable 'region-insert-function))))

(provide 'rect)
