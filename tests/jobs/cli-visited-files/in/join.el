;;; -*- lexical-binding: t -*-
(defun join-files ()
  (princ (format "current: %s, shown: %s\n" (current-buffer) (window-buffer)))
  (with-temp-file "all.txt"
    (dolist (buffer (seq-filter #'buffer-file-name (buffer-list)))
      (insert "== " (buffer-name buffer) "\n")
      (insert-buffer-substring buffer))))
