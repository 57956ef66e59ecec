;;; tabify.el --- converting between tabs and spaces  -*- lexical-binding: t -*-

(defvar tabify-regexp " [ \t]+" "Matches the whitespace that `tabify' considers.")

(defun tabify--each-match (regexp start end function)
  "Call FUNCTION with the bounds of each match of REGEXP from START to END, with point at its end."
  (save-excursion
    (let ((limit (copy-marker (max start end))))
      (goto-char (min start end))
      (while (and (< (point) limit) (re-search-forward regexp limit t))
        (funcall function (match-beginning 0) (point)))
      (set-marker limit nil)
      nil)))

(defun untabify (start end &optional _arg)
  "Replace the tabs from START to END by spaces, keeping the columns."
  (interactive "r\nP")
  (let ((column (current-column)))
    (tabify--each-match "\t+" start end
                        (lambda (from to)
                          (let ((target (current-column)) (indent-tabs-mode nil))
                            (delete-region from to)
                            (indent-to target))))
    (move-to-column column)))

(defun tabify (start end &optional _arg)
  "Replace runs of spaces from START to END by tabs where the columns allow."
  (interactive "r\nP")
  (tabify--each-match tabify-regexp start end
                      (lambda (from to)
                        (let ((target (current-column))
                              (origin (save-excursion (goto-char from) (skip-chars-forward "\t") (current-column)))
                              (indent-tabs-mode t))
                          (unless (= (/ origin tab-width) (/ target tab-width))
                            (delete-region from to)
                            (indent-to target))))))

(provide 'tabify)
