;;; calendar.el --- arithmetic on Gregorian and ISO dates  -*- lexical-binding: t -*-

;; A date is (MONTH DAY YEAR).  An absolute date counts days, with 1 for the
;; first of January of year 1.  A day of the week counts from 0 for Sunday.

(defvar calendar-week-start-day 0 "The day on which a week starts.")
(defvar calendar-day-name-array (locale-info 'days) "The names of the days of the week.")
(defvar calendar-month-name-array (locale-info 'months) "The names of the months.")

(defun calendar--shortened (names length)
  "Return a vector of the first LENGTH letters of each of NAMES."
  (vconcat (mapcar (lambda (name) (string-limit name length)) names)))

(defvar calendar-day-abbrev-array (calendar--shortened calendar-day-name-array 3) "The short names of the days.")
(defvar calendar-day-header-array (calendar--shortened calendar-day-name-array 2) "The shortest names of the days.")
(defvar calendar-month-abbrev-array (calendar--shortened calendar-month-name-array 3) "The short names of the months.")

(defvar calendar-american-date-display-form '((and dayname (format "%s, " dayname)) monthname " " day ", " year)
  "The `calendar-date-display-form' with the month first.")
(defvar calendar-european-date-display-form '((and dayname (format "%s, " dayname)) day " " monthname " " year)
  "The `calendar-date-display-form' with the day first.")
(defvar calendar-iso-date-display-form '(year "-" (string-pad month 2 ?0 t) "-" (string-pad day 2 ?0 t))
  "The `calendar-date-display-form' with the year first.")
(defvar calendar-date-style 'american "The style last given to `calendar-set-date-style'.")
(defvar calendar-date-display-form calendar-american-date-display-form
  "The forms whose values `calendar-date-string' joins.
They see the strings `day', `month', `year', `monthname' and `dayname', of which the last may be nil.")

(defun calendar-set-date-style (style)
  "Write dates in STYLE: `american', `european' or `iso'."
  (setq calendar-date-style (if (memq style '(european iso)) style 'american)
        calendar-date-display-form (symbol-value (intern (format "calendar-%s-date-display-form" calendar-date-style)))))

(defun calendar-make-alist (sequence &optional start-index filter &rest sequences)
  "Pair the elements of SEQUENCE, and then of each of SEQUENCES, with numbers from START-INDEX or 1.
FILTER, if given, converts each element."
  (seq-mapcat (lambda (names)
                (seq-map-indexed (lambda (name index) (cons (funcall (or filter #'identity) name) (+ index (or start-index 1))))
                                 names))
              (cons sequence sequences)))

(defun calendar-week-end-day ()
  "Return the day on which a week ends."
  (mod (1- calendar-week-start-day) 7))

(defun calendar-extract-month (date)
  "Return the month of DATE."
  (car date))

(defun calendar-extract-day (date)
  "Return the day of DATE."
  (cadr date))

(defun calendar-extract-year (date)
  "Return the year of DATE."
  (nth 2 date))

(defun calendar--astronomical-year (year)
  "Return YEAR as time values count it: they have a year 0 between -1 and 1."
  (cond ((zerop year) (user-error "There was no year zero")) ((< year 0) (1+ year)) (t year)))

(defun calendar-leap-year-p (year)
  "Return t if YEAR has a 29th of February."
  (date-leap-year-p (if (< year 0) (1+ year) year)))

(defun calendar-last-day-of-month (month year)
  "Return the number of days in MONTH of YEAR."
  (date-days-in-month (if (< year 0) (1+ year) year) month))

(defun calendar-date-is-valid-p (date)
  "Return t if DATE exists."
  (pcase-let ((`(,month ,day ,year) date))
    (and (<= 1 month 12) (<= 1 day (date-days-in-month year month)) (>= year 1))))

(defun calendar-absolute-from-gregorian (date)
  "Return the absolute date of DATE."
  (pcase-let ((`(,month ,day ,year) date))
    (time-to-days (encode-time 0 0 12 day month (calendar--astronomical-year year)))))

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
  "Return the name of MONTH, or with ABBREV its short one."
  (aref (if abbrev calendar-month-abbrev-array calendar-month-name-array) (1- month)))

(defun calendar-day-name (date &optional abbrev absolute)
  "Return the name of the day of DATE, which with ABSOLUTE is a day of the week.
ABBREV shortens it to three letters, or if it is `header' to two."
  (aref (pcase abbrev ('nil calendar-day-name-array) ('header calendar-day-header-array) (_ calendar-day-abbrev-array))
        (if absolute date (calendar-day-of-week date))))

(defun calendar-date-string (date &optional abbreviate nodayname)
  "Return DATE as `calendar-date-display-form' says.
ABBREVIATE shortens the names, and NODAYNAME leaves out the day of the week."
  (let ((fields `((dayname . ,(and (not nodayname) (calendar-day-name date abbreviate)))
                  (monthname . ,(calendar-month-name (car date) abbreviate))
                  ,@(cl-mapcar (lambda (name number) (cons name (number-to-string number))) '(month day year) date))))
    (mapconcat (lambda (form) (eval form fields)) calendar-date-display-form)))

(defun calendar-iso-from-absolute (date)
  "Return (WEEK DAY YEAR) in the ISO calendar for the absolute DATE."
  (mapcar (lambda (field) (string-to-number (format-time-string field (calendar--time-of date) t))) '("%V" "%w" "%G")))

(defun calendar-iso-to-absolute (date)
  "Return the absolute date of DATE, which is (WEEK DAY YEAR) in the ISO calendar."
  (pcase-let ((`(,week ,day ,year) date))
    (+ (calendar-nth-named-absday -1 1 1 year 4) (* 7 (1- week)) (mod (1- day) 7))))

(defun calendar-iso-date-string (&optional date)
  "Return the day and the week of DATE, or of today, in the ISO calendar."
  (seq-let (week day year) (calendar-iso-from-absolute (calendar-absolute-from-gregorian (or date (calendar-current-date))))
    (format "Day %d of week %d of %d" (if (zerop day) 7 day) week year)))

(provide 'cal-iso)
(provide 'calendar)
