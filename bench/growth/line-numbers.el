;;; line-numbers.el --- ask for the line number at every match, and edit there  -*- lexical-binding: t -*-

(growth-with-lines
  (let ((sum 0))
    (while (search-forward "request" nil t)
      (setq sum (+ sum (line-number-at-pos)))
      (replace-match "message" t t))
    sum))
