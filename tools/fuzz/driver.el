;;; driver.el --- evaluate fuzz cases, a line of output each  -*- lexical-binding: t -*-

(defun fuzz-unicode (text)
  "Return TEXT with each character past Unicode as its code, since those have no standard bytes."
  (replace-regexp-in-string "[\x110000-\x3fff7f]" (lambda (char) (format "<%x>" (aref char 0))) text t t))

(defun fuzz-case (form)
  "Print the value of FORM, or its error, on one line."
  (let* ((result (condition-case problem
                     (let ((inhibit-message t) (message-log-max nil))
                       (with-temp-buffer (eval form t)))
                   (t (list :signal problem))))
         (print-escape-newlines t)
         (print-escape-control-characters t))
    (princ (fuzz-unicode (format "\n=> %S\n" result)))
    (flush-standard-output)))

(provide 'driver)
