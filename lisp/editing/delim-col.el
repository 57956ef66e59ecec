;;; delim-col.el --- laying out separated fields as columns  -*- lexical-binding: t -*-

(defvar delimit-columns-separator "\t" "Regexp for what divides the fields of the input.")
(defvar delimit-columns-str-separator ", " "The text to put between columns.")
(defvar delimit-columns-str-before "" "The text to put before each row.")
(defvar delimit-columns-str-after "" "The text to put after each row.")
(defvar delimit-columns-before "" "The text to put before each field.")
(defvar delimit-columns-after "" "The text to put after each field.")
(defvar delimit-columns-format t
  "Where padding goes: t after the separator, `separator' before it, `padding' inside the field, nil nowhere.")
(defvar delimit-columns-extra t "Non-nil fills short rows up with empty fields.")
(defvar delimit-columns-start 0 "The number of the first field to lay out, from 0.")
(defvar delimit-columns-end 1000000 "The number of the last field to lay out.")

(defun delim-col--field (field width last)
  "Return FIELD laid out in WIDTH columns, with a separator unless it is the LAST."
  (let ((padding (make-string (if delimit-columns-format (- width (string-width field)) 0) ?\s))
        (separator (if last "" delimit-columns-str-separator)))
    (concat delimit-columns-before field
            (pcase delimit-columns-format
              ('padding (concat padding delimit-columns-after separator))
              ('separator (concat delimit-columns-after padding separator))
              (_ (concat delimit-columns-after separator padding))))))

(defun delim-col--split (line)
  "Return (BEFORE FIELDS . AFTER): the fields of LINE to lay out, and the text around them."
  (let ((position 0) (index 0) (from (length line)) to fields)
    (while (and position (<= index delimit-columns-end))
      (setq to (string-match delimit-columns-separator line position))
      (when (>= index delimit-columns-start)
        (setq from (min from position))
        (push (substring line position to) fields))
      (setq position (and to (match-end 0)) index (1+ index)))
    (cons (substring line 0 from) (cons (nreverse fields) (if to (substring line to) "")))))

(defun delim-col--layout (lines)
  "Return LINES with their fields laid out."
  (let* ((rows (mapcar #'delim-col--split lines))
         (widths (make-vector (apply #'max 0 (mapcar (lambda (row) (length (cadr row))) rows)) 0)))
    (dolist (row rows)
      (seq-do-indexed (lambda (field index) (aset widths index (max (aref widths index) (string-width field))))
                      (cadr row)))
    (mapcar (pcase-lambda (`(,before ,fields . ,after))
              (when (and delimit-columns-format delimit-columns-extra)
                (setq fields (append fields (make-list (- (length widths) (length fields)) ""))))
              (concat before delimit-columns-str-before
                      (apply #'concat (seq-map-indexed
                                       (lambda (field index)
                                         (delim-col--field field (aref widths index) (= (1+ index) (length fields))))
                                       fields))
                      delimit-columns-str-after after))
            rows)))

(defun delim-col--rewrite (spans)
  "Lay out the rows whose bounds are SPANS, in buffer order."
  (let ((rows (delim-col--layout (mapcar (lambda (span) (buffer-substring (car span) (cdr span))) spans))))
    (save-excursion
      (seq-mapn (lambda (span row)
                  (goto-char (car span))
                  (delete-region (point) (cdr span))
                  (insert row))
                (reverse spans) (nreverse rows))
      nil)))

(defun delimit-columns-region (start end)
  "Lay out the fields of the lines from START to END as columns."
  (interactive "*r")
  (let (spans)
    (save-excursion
      (goto-char start)
      (while (< (point) end)
        (push (cons (pos-bol) (pos-eol)) spans)
        (forward-line 1)))
    (delim-col--rewrite (nreverse spans))))

(defun delimit-columns-rectangle (start end)
  "Lay out the fields in the rectangle with corners START and END as columns."
  (interactive "*r")
  (delim-col--rewrite (extract-rectangle-bounds start end)))

(provide 'delim-col)
