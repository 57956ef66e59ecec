;;; ert-junit.el --- the results of a run as JUnit XML  -*- lexical-binding: t -*-

(require 'ert-batch)

(defun ert-junit--escape (object)
  "Return OBJECT as XML text, less the characters that XML cannot hold."
  (replace-regexp-in-string "[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]\\|[\"&'<>]"
                            (lambda (char)
                              (pcase char ("\"" "&quot;") ("&" "&amp;") ("'" "&apos;") ("<" "&lt;") (">" "&gt;") (_ "")))
                            (format "%s" object) t t))

(defun ert-junit--details (test result status)
  "Return the elements inside that of TEST, whose RESULT has the word STATUS."
  (let ((element (cond ((ert-test-skipped-p result) "skipped")
                       ((ert-test-aborted-with-non-local-exit-p result) "error")
                       ((not (ert-test-result-expected-p test result)) "failure")))
        (reason (ert-junit--escape (string-trim (ert-reason-for-test-result result))))
        (messages (ert-test-result-messages result)))
    (concat (and element
                 (format "      <%1$s message=\"%2$s\" type=\"%3$s\">\n%2$s\n      </%1$s>\n" element reason status))
            (and (> (length messages) 0)
                 (format "      <system-out>\n%s      </system-out>\n" (ert-junit--escape messages))))))

(defun ert-junit--case (test result)
  "Return the element for TEST and its RESULT."
  (let* ((status (ert-string-for-test-result result (ert-test-result-expected-p test result)))
         (details (ert-junit--details test result status)))
    (format "    <testcase name=\"%s\" status=\"%s\" time=\"%s\"%s\n"
            (ert-junit--escape (ert-test-name test)) status (ert-test-result-duration result)
            (if (string-empty-p details) "/>" (concat ">\n" details "    </testcase>")))))

(defun ert-write-junit-test-report (stats)
  "Write the run STATS to an XML file named after the file of its first test."
  (when-let* ((test (car (ert-batch--run-tests stats)))
              (source (ert-test-file-name test)))
    (let* ((file (file-name-with-extension source "xml"))
           (outcomes (reverse (ert-batch--run-outcomes stats)))
           (totals (format "name=\"%s\" tests=\"%d\" errors=\"%d\" failures=\"%d\" skipped=\"%d\" time=\"%s\""
                           (ert-junit--escape (file-name-nondirectory file)) (ert-stats-total stats)
                           (cl-count-if #'ert-test-aborted-with-non-local-exit-p outcomes :key #'cdr)
                           (ert-stats-completed-unexpected stats) (ert-stats-skipped stats)
                           (ert-batch--run-duration stats)))
           (coding-system-for-write 'utf-8))
      (with-temp-file file
        (insert "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n"
                (format "<testsuites %s>\n" totals)
                (format "  <testsuite id=\"0\" %s timestamp=\"%s\">\n" totals (ert-batch--now))
                (format "    <properties>\n      <property name=\"selector\" value=\"%s\"/>\n    </properties>\n"
                        (ert-junit--escape (ert-batch--run-selector stats)))
                (mapconcat (lambda (outcome) (ert-junit--case (car outcome) (cdr outcome))) outcomes)
                "  </testsuite>\n</testsuites>\n")))))

(provide 'ert-junit)
