;;; ert-summary.el --- one summary of the logs of several runs  -*- lexical-binding: t -*-

(require 'cl-lib)

(cl-defstruct (ert-summary--log (:constructor ert-summary--log (file)))
  file total finished aborted (expected 0) (unexpected 0) (skipped 0) timings)

(defun ert-summary--read (file)
  "Return what the log FILE says about its run."
  (let ((log (ert-summary--log file))
        (number (lambda (group) (string-to-number (or (match-string group) "0")))))
    (with-temp-buffer
      (when (file-readable-p file) (insert-file-contents file))
      (when (re-search-forward "^Running \\([0-9]+\\) tests" nil t)
        (setf (ert-summary--log-total log) (funcall number 1))
        (while (re-search-forward "^ +\\w+ +[0-9]+/[0-9]+ .* (\\([0-9.]+\\) sec)$" nil t)
          (push (cons (funcall number 1) (match-string 0)) (ert-summary--log-timings log)))
        (when (re-search-forward (concat "^\\(Aborted: \\)?Ran \\([0-9]+\\) tests, \\([0-9]+\\) results as expected"
                                         "\\(?:, \\([0-9]+\\) unexpected\\)?\\(?:, \\([0-9]+\\) skipped\\)?")
                                 nil t)
          (setf (ert-summary--log-aborted log) (match-beginning 1)
                (ert-summary--log-finished log) (funcall number 2)
                (ert-summary--log-expected log) (funcall number 3)
                (ert-summary--log-unexpected log) (funcall number 4)
                (ert-summary--log-skipped log) (funcall number 5)))))
    log))

(defun ert-summary--list (logs label predicate)
  "Name under LABEL the LOGS that satisfy PREDICATE, and return them."
  (when-let* ((chosen (seq-filter predicate (reverse logs))))
    (message "%d files %s:" (length chosen) label)
    (dolist (log chosen chosen) (message "  %s" (ert-summary--log-file log)))))

(defun ert-summary--totals (logs)
  "Print the numbers of tests in LOGS."
  (let* ((sum (lambda (part) (cl-loop for log in logs sum (or (funcall part log) 0))))
         (mention (lambda (count label) (if (> count 0) (format ", %d %s" count label) "")))
         (finished (funcall sum #'ert-summary--log-finished)))
    (message "\nSUMMARY OF TEST RESULTS\n-----------------------\nFiles examined: %d" (length logs))
    (message "Ran %d tests%s, %d results as expected, %d unexpected, %d skipped" finished
             (funcall mention (- (funcall sum #'ert-summary--log-total) finished) "failed to run")
             (funcall sum #'ert-summary--log-expected) (funcall sum #'ert-summary--log-unexpected)
             (funcall sum #'ert-summary--log-skipped))))

(defun ert-summarize-tests-batch-and-exit (&optional high)
  "Sum up the logs named on the command line, with the HIGH slowest tests, and exit.
The status is 2 if a run did not finish, 1 if a result was unexpected, and otherwise 0."
  (let ((logs (mapcar #'ert-summary--read (prog1 command-line-args-left (setq command-line-args-left nil)))))
    (ert-summary--totals logs)
    (let ((empty (ert-summary--list logs "did not contain any tests" (lambda (log) (not (ert-summary--log-total log)))))
          (unfinished (ert-summary--list logs "did not finish"
                                         (lambda (log)
                                           (and (ert-summary--log-total log)
                                                (or (ert-summary--log-aborted log) (not (ert-summary--log-finished log)))))))
          (failing (ert-summary--list logs "contained unexpected results"
                                      (lambda (log) (> (ert-summary--log-unexpected log) 0)))))
      (when (and (natnump high) (> high 0))
        (message "\nLONG-RUNNING TESTS\n------------------\n%s"
                 (mapconcat #'cdr (take high (sort (mapcan #'ert-summary--log-timings logs) :key #'car :reverse t)) "\n")))
      (kill-emacs (cond ((or empty unfinished) 2) (failing 1) (t 0))))))

(provide 'ert-summary)
