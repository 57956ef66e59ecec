;;; time-date.el --- calendar arithmetic and durations  -*- lexical-binding: t -*-

(defconst time-date--day 86400 "The seconds in a day.")

;;;###defines decoded-time-second decoded-time-minute decoded-time-hour decoded-time-day decoded-time-month decoded-time-year decoded-time-weekday decoded-time-dst decoded-time-zone
(cl-defstruct (decoded-time (:type list) (:constructor nil) (:copier nil))
  second minute hour day month year weekday dst zone)

(cl-defun make-decoded-time (&key second minute hour day month year (dst -1) zone)
  "Return a decoded time with the given fields, and the others unknown."
  (list second minute hour day month year nil dst zone))

(defun decoded-time-set-defaults (time &optional default-zone)
  "Fill the unknown fields of the decoded TIME from the epoch and DEFAULT-ZONE."
  (cl-loop for tail on time
           for default in '(0 0 0 1 1 1970)
           unless (car tail) do (setcar tail default))
  (unless (decoded-time-zone time)
    (setf (decoded-time-zone time) default-zone))
  time)

(defun decoded-time-period (time)
  "Return the seconds in the decoded duration TIME, with months of 30 days and years of 365."
  (+ (let ((second (or (car time) 0))) (if (consp second) (float-time second) second))
     (cl-loop for count in (cdr time)
              for unit in (list 60 3600 time-date--day (* 30 time-date--day) (* 365 time-date--day))
              sum (* unit (or count 0)))))

(defun time-date--add-months (time years months)
  "Advance the decoded TIME by YEARS and MONTHS, either of which may be nil."
  (when years
    (cl-incf (decoded-time-year time) years))
  (when months
    ;; The carry rounds toward zero, as in Emacs 30.
    (let ((index (+ (decoded-time-month time) months -1)))
      (setf (decoded-time-month time) (1+ (mod index 12)))
      (cl-incf (decoded-time-year time) (/ index 12))))
  (setf (decoded-time-day time)
        (min (decoded-time-day time) (date-days-in-month (decoded-time-year time) (decoded-time-month time)))))

(defun decoded-time-add (time delta)
  "Return the decoded TIME advanced by the fields of the decoded time DELTA."
  (let ((time (copy-sequence time)))
    (time-date--add-months time (decoded-time-year delta) (decoded-time-month delta))
    (let* ((clock (mapcar (lambda (field) (or field 0)) (take 6 time)))
           (whole (cl-loop for count in (list (nth 1 delta) (nth 2 delta) (nth 3 delta)
                                              (and (integerp (decoded-time-zone delta)) (decoded-time-zone delta)))
                           for unit in (list 60 3600 time-date--day 1)
                           sum (* unit (or count 0))))
           (step (time-add (time-convert (or (decoded-time-second delta) 0) t) whole))
           (moment (time-add (time-convert (encode-time (append clock '(nil nil t))) t) step)))
      (append (take 6 (decode-time moment t t)) (nthcdr 6 time)))))

(defun date-leap-year-p (year)
  "Return t if YEAR has a 29th of February."
  (zerop (% year (if (zerop (% year 100)) 400 4))))

(defun date-days-in-month (year month)
  "Return the number of days in MONTH of YEAR."
  (unless (and (numberp month) (<= 1 month 12))
    (error "Month %s is invalid" month))
  (cond ((= month 2) (if (date-leap-year-p year) 29 28))
        ((memq month '(4 6 9 11)) 30)
        (t 31)))

(defun date-ordinal-to-time (year ordinal)
  "Return the decoded date of day number ORDINAL in YEAR."
  (let ((month 1))
    (while (> ordinal (date-days-in-month year month))
      (setq ordinal (- ordinal (date-days-in-month year month))
            month (1+ month)))
    (make-decoded-time :day ordinal :month month :year year :dst nil)))

(defun time-to-day-in-year (time)
  "Return the number of the day of TIME in its year."
  (string-to-number (format-time-string "%j" time)))

(defun time-to-days (time)
  "Return the number of the day of TIME, where the first of January of year 1 is 1."
  (let ((midnight (encode-time `(0 0 0 ,@(take 3 (nthcdr 3 (decode-time time))) nil nil t))))
    (+ 719163 (/ (time-convert midnight 'integer) time-date--day))))

(defun time-to-number-of-days (time)
  "Return the duration TIME in days, as a float."
  (/ (float-time time) time-date--day))

(defun seconds-to-time (seconds)
  "Return SECONDS as a timestamp."
  (time-convert seconds 'list))

(defun days-to-time (days)
  "Return the duration of DAYS as a timestamp."
  (let ((seconds (* days time-date--day)))
    (if (integerp days) (take 2 (time-convert seconds 'list)) (time-convert seconds))))

(defun time-since (time)
  "Return the time that has passed since TIME, a time value or a date string."
  (time-subtract nil (if (stringp time) (date-to-time time) time)))

(defalias 'subtract-time #'time-subtract)

(defun time-date--dated-fields (date)
  "Return the decoded time of the string DATE, if that has a year."
  (let ((fields (ignore-errors (parse-time-string date))))
    (and (decoded-time-year fields) fields)))

(defun date-to-time (date)
  "Return the timestamp of the string DATE."
  (encode-time
   (decoded-time-set-defaults
    (or (and (stringp date)
             (or (time-date--dated-fields date)
                 (and (not (equal (aref (timezone-parse-date date) 0) "0"))
                      (time-date--dated-fields (timezone-make-date-arpa-standard date)))))
        (error "Invalid date: %s" date)))))

(defun safe-date-to-time (date)
  "Like `date-to-time', but return the epoch if DATE is invalid."
  (or (ignore-errors (date-to-time date)) 0))

(defun date-to-day (date)
  "Return `time-to-days' of the string DATE."
  (time-to-days (date-to-time date)))

(defun days-between (date1 date2)
  "Return the days from DATE2 to DATE1, both strings."
  (- (date-to-day date1) (date-to-day date2)))

(provide 'time-date)
