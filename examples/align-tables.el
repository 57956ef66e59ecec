;;; align-tables.el --- line up the columns of Markdown tables  -*- lexical-binding: t -*-

;; elbatch --check -l align-tables.el docs

(defun table-cells (line)
  "Return the cells of the table row LINE.  A bar after a backslash is text."
  (let ((start 1) cells)
    (while (string-match "\\(\\(?:\\\\.\\|[^|\\]\\)*\\)|" line start)
      (setq start (match-end 0))
      (push (string-trim (match-string 1 line)) cells))
    (nreverse cells)))

(defun table-fit (cell width)
  "Return CELL, made WIDTH columns wide."
  (let ((room (- width (string-width cell))))
    (if (string-match "\\`\\(:?\\)-+:?\\'" cell)
        (concat (match-string 1 cell) (make-string room ?-) (substring cell (match-end 1)))
      (concat cell (make-string room ?\s)))))

(defun table-aligned (text)
  "Return the table TEXT with its columns lined up."
  (let* ((rows (mapcar #'table-cells (string-lines text t)))
         (widths (make-vector (apply #'max (mapcar #'length rows)) 0)))
    (dolist (row rows)
      (seq-do-indexed (lambda (cell n) (aset widths n (max (aref widths n) (string-width cell)))) row))
    (mapconcat (lambda (row) (format "| %s |\n" (string-join (seq-mapn #'table-fit row widths) " | ")))
               rows)))

;; A fenced block is matched too, so as to pass over it.
(while (re-search-forward "^```\\(?:.*\n\\)+?```\\|^\\(|.*|\n|[-:| ]+|\n\\(?:|.*|\n\\)*\\)" nil t)
  (when (match-beginning 1)
    (replace-match (save-match-data (table-aligned (match-string 1))) t t)))
