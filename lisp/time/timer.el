;;; timer.el --- calling functions later  -*- lexical-binding: t -*-

;; Timers run only while a script waits, as in `sleep-for'.

(defvar timer-list nil "The active timers, the earliest first.")
(defvar timer-idle-list nil "The active idle timers; a batch run is never idle.")
(defvar timer-max-repeats 10 "The most calls that a late repeating timer makes to catch up.")
(defvar timer-event-last nil "The timer that ran last.")

(defmacro timer--define-slots (&rest slots)
  "Define an accessor, which is also a place, for each of SLOTS in order."
  (let ((index -1))
    `(progn
       ,@(mapcar (lambda (slot)
                   (let ((name (intern (format "timer--%s" slot))))
                     (setq index (1+ index))
                     `(progn (defun ,name (timer) "Return a slot of TIMER." (aref (timer--check timer) ,index))
                             (gv-define-setter ,name (value timer)
                               (list 'aset timer ,index value)))))
                 slots))))

;;;###defines timer--triggered timer--high-seconds timer--low-seconds timer--usecs timer--repeat-delay timer--function timer--args timer--idle-delay timer--psecs timer--integral-multiple
(timer--define-slots triggered high-seconds low-seconds usecs repeat-delay
                     function args idle-delay psecs integral-multiple)

(defun timer-create ()
  "Return a timer that has neither a time nor a function yet."
  (vector t nil nil nil nil nil nil nil nil nil))

(defun timerp (object)
  "Return t if OBJECT is a timer."
  (and (vectorp object) (= (length object) 10)))

(defun timer--check (timer)
  "Return TIMER, or signal that it is none."
  (if (timerp timer) timer (signal 'wrong-type-argument (list 'timerp timer))))

(defun timer--time (timer)
  "Return the time at which TIMER is due."
  (declare (gv-setter (lambda (time) `(timer-set-time ,timer ,time (timer--repeat-delay ,timer)))))
  (list (timer--high-seconds timer) (timer--low-seconds timer) (timer--usecs timer) (timer--psecs timer)))

(defun timer-set-time (timer time &optional delta)
  "Make TIMER due at TIME, and then every DELTA seconds if that is positive."
  (timer--check timer)
  (pcase-let ((`(,high ,low ,micro ,pico) (time-convert time 'list)))
    (setf (timer--high-seconds timer) high (timer--low-seconds timer) low
          (timer--usecs timer) micro (timer--psecs timer) pico
          (timer--repeat-delay timer) (and (numberp delta) (> delta 0) delta)))
  timer)

(defun timer-set-idle-time (timer secs &optional repeat)
  "Make TIMER due after SECS of idleness, each time if REPEAT."
  (timer-set-time timer secs)
  (setf (timer--repeat-delay timer) repeat)
  timer)

(defun timer-set-function (timer function &optional args)
  "Make TIMER apply FUNCTION to ARGS."
  (timer--check timer)
  (setf (timer--function timer) function (timer--args timer) args)
  timer)

(defun timer-relative-time (time secs &optional usecs psecs)
  "Return TIME advanced by SECS, USECS and PSECS."
  (time-add time (if (or usecs psecs) (time-add secs (list 0 0 (or usecs 0) (or psecs 0))) secs)))

(defun timer-inc-time (timer secs &optional usecs psecs)
  "Put TIMER off by SECS, USECS and PSECS."
  (let ((time (timer-relative-time (timer--time timer) secs usecs psecs)))
    (timer-set-time timer time (timer--repeat-delay timer))
    time))

(defun timer-next-integral-multiple-of-time (time secs)
  "Return the first time after TIME that is a multiple of SECS."
  (pcase-let* ((`(,ticks . ,hz) (time-convert time t))
               (step (round (* secs hz))))
    (time-convert (cons (* step (1+ (floor ticks step))) hz) t)))

(defun timer-until (timer time)
  "Return the seconds by which TIME is past the time of TIMER."
  (float-time (time-subtract time (timer--time timer))))

(defun timer--enlist (timer variable triggered)
  "Put TIMER, marked as TRIGGERED or not, at its place in the list VARIABLE."
  (unless (and (timerp timer) (integerp (timer--high-seconds timer)) (timer--function timer))
    (error "Invalid or uninitialized timer"))
  (when (memq timer (symbol-value variable))
    (error "Timer already activated"))
  (setf (timer--triggered timer) triggered
        (timer--idle-delay timer) (and (eq variable 'timer-idle-list) 'idle))
  (set variable (sort (cons timer (symbol-value variable)) :key #'timer--time :lessp #'time-less-p))
  nil)

(defun timer-activate (timer &optional triggered-p _reuse-cell)
  "Make TIMER run when it is due, unless TRIGGERED-P."
  (timer--enlist timer 'timer-list triggered-p))

(defun timer-activate-when-idle (timer &optional dont-wait _reuse-cell)
  "Add TIMER to the idle timers; with DONT-WAIT, for the present idleness too."
  (timer--enlist timer 'timer-idle-list (not dont-wait)))

(defun cancel-timer (timer)
  "Keep TIMER from running."
  (timer--check timer)
  (setq timer-list (delq timer timer-list)
        timer-idle-list (delq timer timer-idle-list))
  nil)

(defun cancel-function-timers (function)
  "Cancel every timer that would call FUNCTION."
  (interactive "aCancel timers of function: ")
  (dolist (timer (append timer-list timer-idle-list nil))
    (when (eq (timer--function timer) function)
      (cancel-timer timer))))

(defvar timer-duration-words
  '(("microsec" . 0.000001) ("microsecond" . 0.000001) ("millisec" . 0.001) ("millisecond" . 0.001)
    ("sec" . 1) ("second" . 1) ("min" . 60) ("minute" . 60) ("hour" . 3600) ("day" . 86400)
    ("week" . 604800) ("fortnight" . 1209600) ("month" . 2592000) ("year" . 31557600.0))
  "The units of `timer-duration', each with its seconds.")

(defun timer-duration (string)
  "Return the seconds in STRING, such as \"2 hours 5 min\", or nil."
  (let ((total 0) (end 0) (case-fold-search t) unit)
    (while (and (eql end (string-match "[ \t]*\\([0-9.]*\\)[ \t]*\\([a-z]*[a-rt-z]\\)s?[ \t]*" string end))
                (setq unit (assoc (match-string 2 string) timer-duration-words)))
      (let ((count (match-string 1 string)))
        (setq total (+ total (* (cdr unit) (if (equal count "") 1 (string-to-number count))))
              end (match-end 0))))
    (cond ((= end (length string)) total)
          ((string-match-p "\\`[0-9.]+\\'" string) (string-to-number string)))))

(defun timer--time-today (string)
  "Return the time today that STRING, such as \"11:30pm\", names."
  (let ((case-fold-search t))
    (unless (string-match "\\`[ \t]*\\([0-9][0-9]?\\)[:.]?\\([0-9][0-9]\\)?\\(?:\\([ap]\\)m\\)?" string)
      (error "Invalid time specification"))
    (let ((hour (string-to-number (match-string 1 string)))
          (minute (string-to-number (or (match-string 2 string) "0")))
          (half (match-string 3 string)))
      (when half
        (setq hour (+ (% hour 12) (if (string-equal-ignore-case half "p") 12 0))))
      (encode-time `(0 ,minute ,hour ,@(nthcdr 3 (decode-time)))))))

(defun run-at-time (time repeat function &rest args)
  "Apply FUNCTION to ARGS at TIME and then every REPEAT seconds; return the timer.
TIME is a timestamp, seconds from now, a duration or time of day in
words, nil for now, or t for the next multiple of REPEAT."
  (interactive "sRun at time: \nNRepeat interval: \naFunction: ")
  (when (and (numberp repeat) (< repeat 0))
    (error "Invalid repetition interval"))
  (let ((timer (timer-create))
        (delay (if (stringp time) (timer-duration time) (or time 0))))
    (setf (timer--integral-multiple timer) (and (eq time t) repeat t))
    (timer-set-time timer (cond ((numberp delay) (time-add nil delay))
                                ((stringp time) (timer--time-today time))
                                ((timer--integral-multiple timer) (timer-next-integral-multiple-of-time nil repeat))
                                (t time))
                    repeat)
    (timer-activate (timer-set-function timer function args))
    timer))

(defun run-with-timer (secs repeat function &rest args)
  "Apply FUNCTION to ARGS in SECS and then every REPEAT seconds; return the timer."
  (interactive "sRun after delay (seconds): \nNRepeat interval: \naFunction: ")
  (apply #'run-at-time secs repeat function args))

(defun run-with-idle-timer (secs repeat function &rest args)
  "Return a timer for FUNCTION and ARGS after SECS of idleness, each time if REPEAT.
A batch run is never idle, so the timer does not run by itself."
  (interactive "nRun after idle (seconds): \nP\naFunction: ")
  (let ((timer (timer-set-idle-time (timer-set-function (timer-create) function args) secs repeat)))
    (timer-activate-when-idle timer t)
    timer))

(defun current-idle-time ()
  "Return nil: a batch run is never idle."
  nil)

(defun timer--reschedule (timer)
  "Move the repeating TIMER to its next turn, dropping a long backlog."
  (let ((repeat (timer--repeat-delay timer)))
    (timer-inc-time timer repeat)
    (let ((backlog (/ (timer-until timer nil) repeat)))
      (when (and (numberp timer-max-repeats) (> backlog timer-max-repeats))
        (timer-inc-time timer (* backlog repeat))))
    (timer-activate timer t)))

(defun timer-event-handler (timer)
  "Run TIMER if it is active, and schedule its next turn."
  (timer--check timer)
  (setq timer-event-last timer)
  (when (or (memq timer timer-list) (memq timer timer-idle-list))
    (cancel-timer timer)
    (setf (timer--triggered timer) t)
    (when (timer--repeat-delay timer)
      (if (timer--idle-delay timer) (timer-activate-when-idle timer) (timer--reschedule timer)))
    (let ((function (timer--function timer)))
      (condition-case-unless-debug problem
          (save-current-buffer (save-match-data (apply function (timer--args timer))))
        (error (message "Error running timer%s: %S"
                        (if (symbolp function) (format-message " `%s'" function) "") problem))))
    (when (memq timer timer-list)
      (setf (timer--triggered timer) nil))))

(defun timer--run-due ()
  "Run the timers that are due, and return the seconds until the next one, or nil."
  (dolist (timer (copy-sequence timer-list))
    (when (and (not (timer--triggered timer)) (>= (timer-until timer nil) 0))
      (timer-event-handler timer)))
  (let ((waiting (seq-remove #'timer--triggered timer-list)))
    (and waiting (- (timer-until (car waiting) nil)))))

(defun sleep-for (seconds &optional milliseconds)
  "Wait for SECONDS plus MILLISECONDS, running timers, filters and sentinels meanwhile."
  (unless (numberp seconds)
    (signal 'wrong-type-argument (list 'numberp seconds)))
  (unless (fixnump (or milliseconds 0))
    (signal 'wrong-type-argument (list 'fixnump milliseconds)))
  (let ((end (+ (float-time) seconds (/ (or milliseconds 0) 1000.0))))
    (while (< (float-time) end)
      (let ((next (and timer-list (timer--run-due))))
        (funcall (if process--running #'process--dispatch #'elbatch--sleep)
                 (min (- end (float-time)) (or next 1.0e+INF)))))))

(defun sit-for (seconds &optional nodisp)
  "Wait for SECONDS as `sleep-for' does, and return t: no input can interrupt.
Outside a batch run, redisplay first unless NODISP."
  (unless (or noninteractive nodisp) (redisplay))
  (sleep-for seconds)
  t)

(defvar with-timeout-timers nil "The timers of the `with-timeout' forms in progress.")

(defun with-timeout-suspend ()
  "Stop the clocks of the `with-timeout' forms in progress; return what `with-timeout-unsuspend' needs."
  (mapcar (lambda (timer) (cancel-timer timer) (list timer (time-subtract (timer--time timer) nil))) with-timeout-timers))

(defun with-timeout-unsuspend (timer-spec-list)
  "Start again the clocks in TIMER-SPEC-LIST, a result of `with-timeout-suspend'."
  (pcase-dolist (`(,timer ,remaining) timer-spec-list)
    (timer-activate (timer-set-time timer (time-add nil remaining)))))

(defun timer--call-with-timeout (seconds body on-timeout)
  "Call BODY; if it is still waiting after SECONDS, leave it and call ON-TIMEOUT."
  (let* ((tag (make-symbol "timeout"))
         (value (catch tag
                  (let* ((timer (run-with-timer seconds nil (lambda () (throw tag tag))))
                         (with-timeout-timers (cons timer with-timeout-timers)))
                    (unwind-protect (funcall body)
                      (cancel-timer timer))))))
    (if (eq value tag) (funcall on-timeout) value)))

(defmacro with-timeout (list &rest body)
  "Run BODY, but give up if it is still waiting after a time.
LIST is (SECONDS TIMEOUT-FORMS...); the forms give the value in that case."
  (declare (indent 1))
  `(timer--call-with-timeout ,(car list) (lambda () nil ,@body) (lambda () nil ,@(cdr list))))

(provide 'timer)
