;;; underline.el --- underlining by overstriking  -*- lexical-binding: t -*-

(defun underline--replace (start end regexp replacement)
  "Put REPLACEMENT in place of each match of REGEXP from START to END."
  (save-excursion
    (let ((limit (copy-marker (max start end))))
      (goto-char (min start end))
      (while (re-search-forward regexp limit t) (replace-match replacement t)))))

(defun underline-region (start end)
  "Put an underscore and a backspace before each visible character from START to END."
  (interactive "*r")
  (underline--replace start end "[^_\0- ]" "_\b\\&"))

(defun ununderline-region (start end)
  "Remove the overstruck underscores from START to END."
  (interactive "*r")
  (underline--replace start end "_\b\\|\b_" ""))

(provide 'underline)
