;;; suite.el --- load the files on the command line, and print the outcome of each ERT test  -*- lexical-binding: t -*-

(require 'ert)
(require 'flymake-proc)                 ; Haskell mode sets its variables without requiring it.

(defun suite--outcome (result)
  "Return a line of text that describes RESULT."
  (cond ((ert-test-passed-p result) "passed")
        ((ert-test-skipped-p result) "skipped")
        (t (let ((print-escape-newlines t) (print-circle t))
             (truncate-string-to-width (format "failed %S" (ert-test-result-with-condition-condition result)) 400)))))

(dolist (file (mapcan (lambda (wildcard) (file-expand-wildcards wildcard t))
                      (prog1 command-line-args-left (setq command-line-args-left nil))))
  (load file nil t))

(ert-run-tests t (lambda (event &rest details)
                   (when (eq event 'test-ended)
                     (pcase-let ((`(,_ ,test ,result) details))
                       (princ (format "\nOutcome: %s %s\n" (ert-test-name test) (suite--outcome result)) t)))))
