;;; benchmark.el --- timing forms  -*- lexical-binding: t -*-

;; The collector's work is not visible here, so its count and time are always zero.

(defmacro benchmark-elapse (&rest forms)
  "Return the seconds that FORMS take."
  (declare (indent 0))
  `(car (benchmark-call (lambda () nil ,@forms))))

(defun benchmark-call (func &optional repetitions)
  "Call FUNC REPETITIONS times, and return (SECONDS COLLECTIONS COLLECTION-SECONDS).
A float instead gives the least time to spend, and the number of calls then comes first."
  (let ((start (float-time)) (count 0))
    (while (if (floatp repetitions) (< (- (float-time) start) repetitions) (< count (or repetitions 1)))
      (funcall func)
      (setq count (1+ count)))
    `(,@(and (floatp repetitions) (list count)) ,(- (float-time) start) 0 0.0)))

(defmacro benchmark-run (&optional repetitions &rest forms)
  "Time FORMS as `benchmark-call' does; REPETITIONS, if a number or a variable, says how often."
  (declare (indent 1))
  (if (and repetitions (or (natnump repetitions) (symbolp repetitions)))
      `(benchmark-call (lambda () nil ,@forms) ,repetitions)
    `(benchmark-call (lambda () ,repetitions ,@forms))))

(defmacro benchmark-run-compiled (&rest arguments)
  "Like `benchmark-run' with ARGUMENTS: all code is compiled."
  (declare (indent 1))
  `(benchmark-run ,@arguments))

(defun benchmark (repetitions form)
  "Report the time that REPETITIONS evaluations of FORM take."
  (interactive "p\nxForm: ")
  (message "Elapsed time: %fs" (car (benchmark-call (eval `(lambda () ,form) t) repetitions))))

(defmacro benchmark-progn (&rest body)
  "Report the time that BODY takes, and return its value."
  (declare (indent 0))
  (let ((value (make-symbol "value")))
    `(let (,value)
       (message "Elapsed time: %fs" (benchmark-elapse (setq ,value (progn ,@body))))
       ,value)))

(provide 'benchmark)
