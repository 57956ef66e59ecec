;;; ert-batch.el --- running a set of tests and reporting on them  -*- lexical-binding: t -*-

(require 'ert)

(defvar ert-quiet nil "Non-nil leaves tests that go as expected out of the report.")
(defvar ert-batch-print-length 10 "The `print-length' for the conditions of failed tests.")
(defvar ert-batch-print-level 5 "The `print-level' for the conditions of failed tests.")
(defvar ert-batch-backtrace-right-margin 70 "The width to which backtrace lines are cut, or nil.")
(defvar ert-batch-backtrace-line-length t "Accepted for compatibility; the right margin alone cuts lines.")

(cl-defstruct (ert-batch--run (:constructor ert-batch--run (selector tests)))
  selector tests
  (outcomes nil :documentation "Alist of each finished test and its result, newest first.")
  (started (float-time))
  duration)

(defun ert-batch--outcomes (stats kind)
  "Return the (TEST . RESULT) of STATS that are of KIND: `expected', `unexpected' or `skipped'.
A test that quit or was left by a throw is of no kind."
  (cl-remove-if-not (lambda (outcome)
                      (eq kind (cond ((ert-test-skipped-p (cdr outcome)) 'skipped)
                                     ((cl-typep (cdr outcome) '(or ert-test-quit ert-test-aborted-with-non-local-exit)) nil)
                                     ((ert-test-result-expected-p (car outcome) (cdr outcome)) 'expected)
                                     (t 'unexpected))))
                    (reverse (ert-batch--run-outcomes stats))))

(defun ert-stats-total (stats)
  "Return how many tests the run STATS has."
  (length (ert-batch--run-tests stats)))

(defun ert-stats-completed-expected (stats)
  "Return how many tests of the run STATS went as expected."
  (length (ert-batch--outcomes stats 'expected)))

(defun ert-stats-completed-unexpected (stats)
  "Return how many tests of the run STATS did not go as expected."
  (length (ert-batch--outcomes stats 'unexpected)))

(defun ert-stats-skipped (stats)
  "Return how many tests of the run STATS were skipped."
  (length (ert-batch--outcomes stats 'skipped)))

(defun ert-stats-completed (stats)
  "Return how many tests of the run STATS have passed, failed or been skipped."
  (+ (ert-stats-completed-expected stats) (ert-stats-completed-unexpected stats) (ert-stats-skipped stats)))

(defun ert-run-or-rerun-test (stats test listener)
  "Run TEST as a part of the run STATS, telling LISTENER of its start and end."
  (funcall listener 'test-started stats test)
  (let ((start (float-time)))
    (unwind-protect (ert-run-test test)
      (let ((result (ert-test-most-recent-result test)))
        (setf (ert-test-result-duration result) (- (float-time) start))
        (setf (alist-get test (ert-batch--run-outcomes stats)) result)
        (funcall listener 'test-ended stats test result)))))

(defun ert-run-tests (selector listener &optional _interactively)
  "Run the tests that SELECTOR picks, and return the statistics.
LISTENER gets `run-started', `test-started', `test-ended' and `run-ended', each with the statistics
and then the test and result, or whether the run was cut short."
  (let ((stats (ert-batch--run selector (ert-select-tests selector t))) (aborted t))
    (funcall listener 'run-started stats)
    (unwind-protect
        (dolist (test (ert-batch--run-tests stats) (setq aborted nil))
          (ert-run-or-rerun-test stats test listener))
      (setf (ert-batch--run-duration stats) (- (float-time) (ert-batch--run-started stats)))
      (funcall listener 'run-ended stats aborted))
    stats))

;;;; The report

(defun ert-batch--now ()
  "Return the time as the report shows it."
  (format-time-string "%Y-%m-%d %T%z"))

(defun ert-test-location (test)
  "Return \"at FILE:LINE\" for the definition of TEST, or nil."
  (let ((file (ert-test-file-name test)))
    (when (and file (file-readable-p file))
      (with-temp-buffer
        (insert-file-contents file)
        (and (re-search-forward (format "(ert-deftest[ \t\n]+%s[ \t\n(]" (regexp-quote (format "%S" (ert-test-name test))))
                                nil t)
             (format "at %s:%d" (file-relative-name file) (line-number-at-pos (match-beginning 0))))))))

(defun ert-batch--indented (prefix text)
  "Return TEXT after four spaces and PREFIX, with its later lines under its first."
  (concat "    " prefix (string-replace "\n" (concat "\n" (make-string (+ 4 (length prefix)) ?\s)) text)))

(defun ert-batch--laid-out (condition)
  "Return the text of CONDITION, indented by four columns."
  (with-temp-buffer
    (let ((print-escape-control-characters t)) (pp condition (current-buffer)))
    (indent-rigidly (point-min) (point-max) 4)
    (string-trim-right (buffer-string))))

(defun ert-batch--explain (name result)
  "Say what went wrong in the test NAME, whose RESULT was not expected."
  (cond ((ert-test-passed-p result) (message "Test %S passed unexpectedly" name))
        ((not (ert-test-result-with-condition-p result)) (message "Test %S aborted with non-local exit" name))
        (t (let ((print-length ert-batch-print-length) (print-level ert-batch-print-level) (print-escape-newlines t))
             (message "Test %S backtrace:" name)
             (dolist (frame (ert-test-result-with-condition-backtrace result))
               (let ((line (substring (backtrace--line frame) 0 -1)))
                 (message "%s" (substring line 0 (min (length line) (or ert-batch-backtrace-right-margin (length line)))))))
             (message "Test %S condition:" name)
             (dolist (info (ert-test-result-with-condition-infos result))
               (message "%s" (ert-batch--indented (car info) (if (functionp (cdr info)) (funcall (cdr info)) (cdr info)))))
             (message "%s" (ert-batch--laid-out (ert-test-result-with-condition-condition result)))))))

(defun ert-batch--test-ended (stats test result)
  "Report the RESULT of TEST in the run STATS."
  (let ((expected (ert-test-result-expected-p test result))
        (total (number-to-string (ert-stats-total stats))))
    (unless expected (ert-batch--explain (ert-test-name test) result))
    (unless ert-quiet
      (message "%9s  %s/%s  %S (%f sec)%s"
               (ert-string-for-test-result result expected)
               (string-pad (number-to-string (length (ert-batch--run-outcomes stats))) (length total) nil t)
               total (ert-test-name test) (ert-test-result-duration result)
               (if-let* ((place (and (not expected) (ert-test-location test)))) (concat " " place) "")))))

(defun ert-batch--list (count label outcomes)
  "Report that COUNT results were LABEL, and list OUTCOMES."
  (when (> count 0)
    (message "%d %s results:" count label)
    (pcase-dolist (`(,test . ,result) outcomes)
      (message "%9s  %S%s" (ert-string-for-test-result result nil) (ert-test-name test)
               (if (> (length (getenv "EMACS_TEST_VERBOSE")) 0) (ert-reason-for-test-result result) "")))
    (message "%s" "")))

(defun ert-batch--run-ended (stats aborted)
  "Sum up the run STATS, which may have been ABORTED."
  (let ((skipped (ert-stats-skipped stats))
        (unexpected (ert-stats-completed-unexpected stats))
        (known (cl-count-if #'ert-test-failed-p (mapcar #'cdr (ert-batch--outcomes stats 'expected)))))
    (message "\n%sRan %d tests, %d results as expected, %d unexpected%s (%s, %f sec)%s\n"
             (if aborted "Aborted: " "") (ert-stats-total stats) (ert-stats-completed-expected stats) unexpected
             (if (> skipped 0) (format ", %d skipped" skipped) "")
             (ert-batch--now) (ert-batch--run-duration stats)
             (if (> known 0) (format "\n%d expected failures" known) ""))
    (ert-batch--list unexpected "unexpected"
                     (cl-loop for test in (ert-batch--run-tests stats)
                              for result = (ert-test-most-recent-result test)
                              unless (ert-test-result-expected-p test result) collect (cons test result)))
    (ert-batch--list skipped "skipped" (ert-batch--outcomes stats 'skipped))
    (when (getenv "EMACS_TEST_JUNIT_REPORT") (ert-write-junit-test-report stats))))

(defun ert-run-tests-batch (&optional selector)
  "Run the tests that SELECTOR picks, or all, reporting in messages.  Return the statistics."
  (ert-run-tests (or selector t)
                 (lambda (event stats &rest details)
                   (cond ((eq event 'test-ended) (apply #'ert-batch--test-ended stats details))
                         ((eq event 'run-ended) (ert-batch--run-ended stats (car details)))
                         ((and (eq event 'run-started) (not ert-quiet))
                          (message "Running %d tests (%s, selector `%S')"
                                   (ert-stats-total stats) (ert-batch--now) (ert-batch--run-selector stats)))))))

(defun ert-run-tests-interactively (selector)
  "Run the tests that SELECTOR picks, and say in one message how they went.  Return the statistics."
  (interactive (list t))
  (let* ((stats (ert-run-tests selector #'ignore))
         (mention (lambda (count label) (if (> count 0) (format ", %d %s" count label) ""))))
    (message "Ran %d tests, %d results were as expected%s%s" (ert-stats-total stats) (ert-stats-completed-expected stats)
             (funcall mention (ert-stats-completed-unexpected stats) "unexpected")
             (funcall mention (ert-stats-skipped stats) "skipped"))
    stats))

(defalias 'ert #'ert-run-tests-interactively)

(defun ert-run-tests-batch-and-exit (&optional selector)
  "Run the tests that SELECTOR picks, and exit: 0 if all went as expected, 1 if not, 2 if they could not run."
  (kill-emacs (condition-case failure
                  (if (= (ert-stats-completed-unexpected (ert-run-tests-batch selector)) 0) 0 1)
                (error (message "Error running tests\n%s" (error-message-string failure))
                       2))))

(provide 'ert-batch)
