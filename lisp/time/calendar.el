;;; calendar.el --- arithmetic on Gregorian and ISO dates  -*- lexical-binding: t -*-

;; A date is (MONTH DAY YEAR).  An absolute date counts days, with 1 for the
;; first of January of year 1.  A day of the week counts from 0 for Sunday.

(defvar calendar-week-start-day 0 "The day on which a week starts.")
(defvar calendar-day-name-array (locale-info 'days) "The names of the days of the week.")
(defvar calendar-month-name-array (locale-info 'months) "The names of the months.")

(defun calendar-extract-month (date)
  "Return the month of DATE."
  (car date))

(defun calendar-extract-day (date)
  "Return the day of DATE."
  (cadr date))

(defun calendar-extract-year (date)
  "Return the year of DATE."
  (nth 2 date))

(defalias 'calendar-leap-year-p #'date-leap-year-p)

(defun calendar-last-day-of-month (month year)
  "Return the number of days in MONTH of YEAR."
  (date-days-in-month year month))

(defun calendar-date-is-valid-p (date)
  "Return t if DATE exists."
  (pcase-let ((`(,month ,day ,year) date))
    (and (<= 1 month 12) (<= 1 day (date-days-in-month year month)) (>= year 1))))

(defun calendar-absolute-from-gregorian (date)
  "Return the absolute date of DATE."
  (pcase-let ((`(,month ,day ,year) date))
    (time-to-days (encode-time 0 0 12 day month year))))

(defun calendar--date-of (decoded)
  "Return the date of the DECODED time."
  (list (decoded-time-month decoded) (decoded-time-day decoded) (decoded-time-year decoded)))

(defun calendar--time-of (absolute)
  "Return a time on the ABSOLUTE date, in Universal Time."
  (encode-time 0 0 0 absolute 1 1 t))

(defun calendar-gregorian-from-absolute (date)
  "Return the date of the absolute DATE."
  (calendar--date-of (decode-time (calendar--time-of date) t)))

(defun calendar-current-date (&optional offset)
  "Return today's date, or the one OFFSET days later."
  (calendar-gregorian-from-absolute (+ (time-to-days nil) (or offset 0))))

(defun calendar-day-of-week (date)
  "Return the day of the week of DATE."
  (mod (calendar-absolute-from-gregorian date) 7))

(defun calendar-day-number (date)
  "Return the number of DATE in its year."
  (- (calendar-absolute-from-gregorian date) (calendar-absolute-from-gregorian (list 1 0 (nth 2 date)))))

(defun calendar-date-equal (date1 date2)
  "Return t if DATE1 and DATE2 are the same."
  (equal (take 3 date1) (take 3 date2)))

(defun calendar-date-compare (date1 date2)
  "Return t if the date that is the car of DATE1 precedes that of DATE2."
  (< (calendar-absolute-from-gregorian (car date1)) (calendar-absolute-from-gregorian (car date2))))

(defun calendar-interval (mon1 yr1 mon2 yr2)
  "Return the months from MON1 of YR1 to MON2 of YR2."
  (+ (* 12 (- yr2 yr1)) (- mon2 mon1)))

(defmacro calendar-increment-month (mon yr n)
  "Advance the variables MON and YR by N months."
  (let ((months (make-symbol "months")))
    `(let ((,months (+ (* 12 ,yr) ,mon -1 ,n)))
       (setq ,mon (1+ (mod ,months 12)) ,yr (floor ,months 12)))))

(defun calendar-dayname-on-or-before (dayname date)
  "Return the last absolute date, up to the absolute DATE, whose day of the week is DAYNAME."
  (- date (mod (- date dayname) 7)))

(defun calendar-nth-named-absday (n dayname month year &optional day)
  "Return the absolute date of the Nth DAYNAME in MONTH of YEAR, from DAY on.
A negative N counts back, from DAY or the end of the month."
  (let ((origin (calendar-absolute-from-gregorian
                 (list month (or day (if (> n 0) 1 (date-days-in-month year month))) year))))
    (calendar-dayname-on-or-before dayname (+ origin (* 7 n) (if (> n 0) -1 7)))))

(defun calendar-nth-named-day (n dayname month year &optional day)
  "Like `calendar-nth-named-absday' with N, DAYNAME, MONTH, YEAR and DAY, but return a date."
  (calendar-gregorian-from-absolute (calendar-nth-named-absday n dayname month year day)))

(defun calendar-month-name (month &optional abbrev)
  "Return the name of MONTH, or with ABBREV its first three letters."
  (substring (aref calendar-month-name-array (1- month)) 0 (and abbrev 3)))

(defun calendar-day-name (date &optional abbrev absolute)
  "Return the name of the day of DATE, which with ABSOLUTE is a day of the week.
ABBREV shortens it to three letters, or if it is `header' to two."
  (substring (aref calendar-day-name-array (if absolute date (calendar-day-of-week date)))
             0 (and abbrev (if (eq abbrev 'header) 2 3))))

(defun calendar-date-string (date &optional abbreviate nodayname)
  "Return DATE in words, which ABBREVIATE shortens; NODAYNAME leaves out the day of the week."
  (format "%s%s %d, %d" (if nodayname "" (concat (calendar-day-name date abbreviate) ", "))
          (calendar-month-name (car date) abbreviate) (cadr date) (nth 2 date)))

(defun calendar-iso-from-absolute (date)
  "Return (WEEK DAY YEAR) in the ISO calendar for the absolute DATE."
  (mapcar (lambda (field) (string-to-number (format-time-string field (calendar--time-of date) t))) '("%V" "%w" "%G")))

(defun calendar-iso-to-absolute (date)
  "Return the absolute date of DATE, which is (WEEK DAY YEAR) in the ISO calendar."
  (pcase-let ((`(,week ,day ,year) date))
    (+ (calendar-nth-named-absday -1 1 1 year 4) (* 7 (1- week)) (mod (1- day) 7))))

(provide 'cal-iso)
(provide 'calendar)
