;;; progress.el --- progress reporters  -*- lexical-binding: t -*-

;; A reporter is (NEXT-VALUE . [NEXT-TIME MIN MAX MESSAGE MIN-CHANGE MIN-TIME SUFFIX]).  Without a
;; range it pulses, and NEXT-VALUE is the index of the last pulse.

(defun make-progress-reporter (message &optional min-value max-value current-value min-change min-time)
  "Show MESSAGE, and return a reporter of progress from MIN-VALUE to MAX-VALUE, or of mere activity.
CURRENT-VALUE is where it stands.  It speaks again only after MIN-CHANGE percent and MIN-TIME seconds."
  (let* ((pause (or min-time 0.2))
         (text (if (string-match-p "[[:alnum:]]\\'" message) (concat message "...") message))
         (reporter (cons (or min-value 0)
                         (vector (and (>= pause 0.02) (float-time)) min-value max-value text
                                 (max 1 (min 50 (or min-change 1))) pause nil))))
    (progress-reporter-update reporter (or current-value min-value))
    reporter))

(defalias 'progress-reporter-make #'make-progress-reporter)

(defun progress-reporter--show-percentage (reporter value speak)
  "Set the value at which REPORTER next looks at the clock, and show VALUE if SPEAK."
  (let* ((settings (cdr reporter))
         (low (aref settings 1)) (high (aref settings 2)) (text (aref settings 3))
         (step (aref settings 4)) (suffix (aref settings 6))
         (unit (/ (- high low) 100.0))
         (percent (if (= low high) 0 (truncate (/ (- value low) unit))))
         (next (min high (+ low (* unit (+ percent (if speak step 1)))))))
    (setcar reporter (if (integerp value) (ceiling next) next))
    (when speak
      (message "%s%s %s" text (if (> percent 0) (format "%d%%" percent) "") (or suffix "")))))

(defun progress-reporter-do-update (reporter value &optional suffix)
  "Show that REPORTER has reached VALUE, followed by SUFFIX, if enough time has passed."
  (let* ((state (cdr reporter)) (due (aref state 0)) (speak (or (not due) (>= (float-time) due))))
    (when (and speak due) (aset state 0 (+ (float-time) (aref state 5))))
    (cond ((and (aref state 1) (aref state 2))
           (when suffix (aset state 6 suffix))
           (progress-reporter--show-percentage reporter value speak))
          (speak
           (when (or suffix value) (aset state 6 (or suffix value)))
           (let ((message-log-max nil))
             (message "%s %c %s" (aref state 3) (aref "-\\|/" (setcar reporter (% (1+ (car reporter)) 4)))
                      (or (aref state 6) "")))))))

(defun progress-reporter-update (reporter &optional value suffix)
  "Tell REPORTER that the work has reached VALUE; SUFFIX follows the message."
  (when (or (not (numberp value)) (>= value (car reporter)))
    (progress-reporter-do-update reporter value suffix)))

(defun progress-reporter-force-update (reporter &optional value new-message suffix)
  "Show at once that REPORTER has reached VALUE, with NEW-MESSAGE and SUFFIX if given."
  (when new-message (aset (cdr reporter) 3 new-message))
  (when (aref (cdr reporter) 0) (aset (cdr reporter) 0 0.0))
  (progress-reporter-do-update reporter value suffix))

(defun progress-reporter-done (reporter)
  "Show that the work of REPORTER is finished."
  (message "%sdone" (aref (cdr reporter) 3)))

(defun progress-reporter--for (reporter-or-message count)
  "Return REPORTER-OR-MESSAGE if it is a reporter, else one with that message for COUNT steps."
  (if (stringp reporter-or-message) (make-progress-reporter reporter-or-message 0 count) reporter-or-message))

(defmacro dotimes-with-progress-reporter (spec reporter-or-message &rest body)
  "Run BODY as `dotimes' does with SPEC, and report progress by REPORTER-OR-MESSAGE."
  (declare (indent 2))
  (let ((count (make-symbol "count")) (reporter (make-symbol "reporter")))
    `(let* ((,count ,(cadr spec)) (,reporter (progress-reporter--for ,reporter-or-message ,count)))
       (dotimes (,(car spec) ,count)
         ,@body
         (progress-reporter-update ,reporter (1+ ,(car spec))))
       (progress-reporter-done ,reporter)
       ,(macroexp-progn (cddr spec)))))

(defmacro dolist-with-progress-reporter (spec reporter-or-message &rest body)
  "Run BODY as `dolist' does with SPEC, and report progress by REPORTER-OR-MESSAGE."
  (declare (indent 2))
  (let ((items (make-symbol "items")) (done (make-symbol "done")) (reporter (make-symbol "reporter")))
    `(let* ((,items ,(cadr spec)) (,done 0) (,reporter (progress-reporter--for ,reporter-or-message (length ,items))))
       (dolist (,(car spec) ,items)
         ,@body
         (progress-reporter-update ,reporter (setq ,done (1+ ,done))))
       (progress-reporter-done ,reporter)
       ,(macroexp-progn (cddr spec)))))

(provide 'progress)
