;;; read.el --- helpers for the cases of read.ts  -*- lexical-binding: t -*-

(defun fuzz-read (text)
  "Read from TEXT, keeping the name of the file being loaded out of errors."
  (let ((load-true-file-name nil)) (read-from-string text)))

(defun fuzz-chars (string)
  "Return STRING with each character outside ASCII as its code, which prints alike in any setting."
  (mapconcat (lambda (char) (if (< char 128) (string char) (format "<%x>" char))) (string-to-multibyte string)))

(provide 'read)
