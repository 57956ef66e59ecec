;;; shr-table.el --- rendering the tables of HTML  -*- lexical-binding: t -*-

;; As in Emacs, cells are divided by spaces whose `display' property lines them up.

(require 'shr)

(defconst shr-table--gap 2 "The columns between the texts of two cells.")

(defun shr-table--children (dom tags)
  "Return the children of DOM that have one of TAGS."
  (seq-filter (lambda (child) (memq (car-safe child) tags)) (dom-children dom)))

(defun shr-table--rows (dom)
  "Return the rows of the table DOM, each a list of cells."
  (mapcan (lambda (child) (if (eq (dom-tag child) 'tr) (list (shr-table--children child '(td th))) (shr-table--rows child)))
          (shr-table--children dom '(tr thead tbody tfoot))))

(defun shr-table--lines (cell width)
  "Return the lines of CELL, filled to WIDTH."
  (with-temp-buffer
    (let ((shr-width width)) (shr-insert-document `(td nil ,@(dom-children cell))))
    (string-lines (string-trim (buffer-string)))))

(defun shr-table--widths (rows)
  "Return the width of each column of ROWS: what its text needs, reduced in proportion if the table is too wide."
  (let* ((needs (cl-loop for column below (apply #'max (mapcar #'length rows))
                         collect (cl-loop for row in rows
                                          maximize (apply #'max 1 (mapcar #'string-width (shr-table--lines (nth column row) most-positive-fixnum))))))
         (room (- shr-internal-width shr-indentation (* shr-table--gap (length needs))))
         (total (apply #'+ needs)))
    (if (<= total room) needs (mapcar (lambda (need) (max 1 (/ (* need room) total))) needs))))

(defun shr-table--insert-row (row widths)
  "Insert the cells of ROW, in columns of WIDTHS."
  (let ((cells (cl-mapcar #'shr-table--lines row widths)))
    (dotimes (line (apply #'max 0 (mapcar #'length cells)))
      (shr-indent)
      (cl-loop for cell in cells for width in widths
               for edge = (+ (or edge shr-indentation) width shr-table--gap)
               do (insert " " (or (nth line cell) "") (propertize " " 'display `(space :align-to ,edge))))
      (insert " \n"))))

(defun shr-tag-table (dom)
  "Render the table DOM."
  (shr-ensure-paragraph)
  (mapc #'shr-tag-div (shr-table--children dom '(caption)))
  (when-let* ((rows (shr-table--rows dom)))
    (let ((widths (shr-table--widths rows)))
      (dolist (row rows) (shr-table--insert-row row widths)))))

(provide 'shr-table)
