;;; soundex.el --- a code for how an English name sounds  -*- lexical-binding: t -*-

(defun soundex--digit (letter)
  "Return the digit of the capital LETTER, or nil if it has none."
  (when-let* ((group (seq-position '("BFPV" "CGJKQSXZ" "DT" "L" "MN" "R") letter #'seq-contains-p)))
    (+ ?1 group)))

(defun soundex (word)
  "Return the Soundex code of WORD: its first letter and three digits."
  (let* ((letters (upcase word))
         (digits (delq nil (cdr (delete-consecutive-dups (mapcar #'soundex--digit letters))))))
    (substring (concat (substring letters 0 1) digits "000") 0 4)))

(provide 'soundex)
