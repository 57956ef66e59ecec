;;; rot13.el --- rotating letters by thirteen places  -*- lexical-binding: t -*-

(defun rot13-string (string)
  "Return STRING with each ASCII letter replaced by the one 13 places on."
  (concat (mapcar (lambda (char)
                    (let ((first (cond ((<= ?a char ?z) ?a) ((<= ?A char ?Z) ?A))))
                      (if first (+ first (% (+ (- char first) 13) 26)) char)))
                  string)))

(defun rot13-region (start end)
  "Apply `rot13-string' to the text from START to END."
  (interactive "r")
  (translate-region start end (rot13-string (concat (number-sequence 0 127)))))

(defun rot13 (object &optional start end)
  "Return the string OBJECT rotated, or rotate the buffer OBJECT from START to END."
  (if (bufferp object) (with-current-buffer object (rot13-region start end)) (rot13-string object)))

(provide 'rot13)
