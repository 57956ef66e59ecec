;;; split-words.el --- split strings into words, and join them again  -*- lexical-binding: t -*-

(defun split-string-and-unquote (string &optional separator)
  "Split STRING at the regexp SEPARATOR, by default whitespace.
A Lisp string literal in it is one element, whatever it holds."
  (let ((parts nil) (index 0))
    (while index
      (let ((opening (string-search "\"" string index)))
        (push (split-string (substring string index opening) (or separator "\\s-+") t) parts)
        (setq index (and opening
                         (let ((read (read-from-string string opening)))
                           (push (list (car read)) parts)
                           (cdr read))))))
    (apply #'nconc (nreverse parts))))

(defun combine-and-quote-strings (strings &optional separator)
  "Join STRINGS with SEPARATOR, by default a space, for `split-string-and-unquote'."
  (let* ((separator (or separator " "))
         (needs-quotes (concat "[\"\\]\\|" (regexp-quote separator))))
    (mapconcat (lambda (string)
                 (if (string-match-p needs-quotes string)
                     (concat "\"" (replace-regexp-in-string "[\"\\]" "\\\\\\&" string t) "\"")
                   string))
               strings separator)))

(defun string-clean-whitespace (string)
  "Return STRING with one space for each run of whitespace, and none at its ends."
  (mapconcat #'identity (split-string string "[[:blank:]\r\n]+" t) " "))

(provide 'split-words)
