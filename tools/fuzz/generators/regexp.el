;;; regexp.el --- the setting of a random search  -*- lexical-binding: t -*-

(defmacro fuzz-search (folds text point narrowing call)
  "Return the value of CALL, with what it did to a buffer of TEXT and to the match data.
FOLDS is the value of `case-fold-search'.  POINT and NARROWING prepare the buffer."
  `(let ((case-fold-search ,folds))
     (fuzz-prepare ,text ,point ,narrowing)
     (let ((value ,call))
       (list value (point) (buffer-string) (delq (current-buffer) (match-data t))))))

(defun fuzz-prepare (text point narrowing)
  "Insert TEXT with the gap in its middle, narrow to NARROWING and go to POINT."
  (insert (substring text (/ (length text) 2)))
  (goto-char 1)
  (insert (substring text 0 (/ (length text) 2)))
  (when narrowing
    (narrow-to-region (min (car narrowing) (point-max)) (min (cadr narrowing) (point-max))))
  (goto-char point)
  (set-match-data nil))

(provide 'regexp)
