;;; long-strings.el --- build a long non-ASCII string in steps, and index it  -*- lexical-binding: t -*-

(let ((text "") (sum 0))
  (dotimes (_ growth-size)
    (setq text (concat text "é漢😀")))
  (dotimes (index (length text))
    (setq sum (+ sum (aref text index))))
  (print sum))
