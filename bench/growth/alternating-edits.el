;;; alternating-edits.el --- edit in turn at two places a few lines apart  -*- lexical-binding: t -*-

(growth-with-lines
  (while (search-forward "queue" nil t)
    (replace-match "waiting list" t t)
    (save-excursion
      (forward-line -5)
      (insert "> "))))
