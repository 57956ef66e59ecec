;;; align.el --- lining up the matches of a regexp  -*- lexical-binding: t -*-

(defvar align-default-spacing 1 "The least number of columns that alignment leaves between two fields.")
(defvar align-to-tab-stop 'indent-tabs-mode
  "Non-nil aligns to tab stops.  A symbol stands for its own value.")

(defun align--next-gap (regexp group justify)
  "Find REGEXP on the rest of this line, and return (START END . RESUME), markers, or nil.
START and END enclose the blanks of GROUP to adjust: all of it, or with JUSTIFY its leading blanks.
RESUME is the end of GROUP with JUSTIFY, and else where the match ends."
  (when (and (re-search-forward regexp (pos-eol) t) (match-beginning group))
    (let* ((start (match-beginning group))
           (end (if justify
                    (save-excursion (goto-char start) (skip-syntax-forward " " (match-end group)) (point))
                  (match-end group))))
      (list (copy-marker start) (copy-marker end t) (copy-marker (match-end group) t)))))

(defun align--column (position)
  "Return the column of POSITION."
  (goto-char position)
  (current-column))

(defun align--gaps (gaps spacing justify)
  "Resize GAPS, one on each line, so that what follows them lines up.
SPACING is the least width, or minus a fixed column.  JUSTIFY lines up the ends of the groups."
  (let* ((width (lambda (gap) (if justify (- (align--column (nth 2 gap)) (align--column (nth 1 gap))) 0)))
         (widest (apply #'max (mapcar (lambda (gap) (+ (align--column (car gap)) (funcall width gap))) gaps)))
         (column (cond ((< spacing 0) (- spacing))
                       ((if (symbolp align-to-tab-stop) (symbol-value align-to-tab-stop) t)
                        (indent-next-tab-stop (+ widest spacing -1)))
                       (t (+ widest spacing)))))
    (dolist (gap gaps)
      (let ((target (- column (funcall width gap))))
        (unless (= (align--column (nth 1 gap)) target)
          (delete-region (car gap) (nth 1 gap))
          (indent-to target))))))

(defun align-regexp (beg end regexp &optional group spacing repeat)
  "Line up the matches of REGEXP on the lines from BEG to END, by resizing the blanks in its GROUP.
GROUP is 1 by default; a negative one lines up the right edges of that group.
SPACING is the least gap, or minus a column to align to.  REPEAT goes on to later matches on the lines."
  (interactive (list (region-beginning) (region-end) (concat "\\(\\s-*\\)" (read-string "Align regexp: "))))
  (setq group (or group 1))
  (save-excursion
    (let (cursors)
      (goto-char (min beg end))
      (while (< (point) (max beg end))
        (push (point-marker) cursors)
        (forward-line 1))
      (let (columns)
        ;; Every match is found before anything moves, as a resized gap could match again.
        (dolist (cursor cursors)
          (goto-char cursor)
          (let (row gap (last -1))
            (while (and (or repeat (not row)) (> (point) last) (not (and row (eolp)))
                        (setq last (point) gap (align--next-gap regexp (abs group) (< group 0))))
              (push gap row))
            (when row (push (nreverse row) columns))))
        (while columns
          (align--gaps (mapcar #'car columns) (or spacing align-default-spacing) (< group 0))
          (setq columns (delq nil (mapcar #'cdr columns))))))))

(provide 'align)
