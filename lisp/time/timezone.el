;;; timezone.el --- the dates of mail and news, from one zone to another  -*- lexical-binding: t -*-

(defvar timezone-world-timezones
  (append '(("PST" . -800) ("PDT" . -700) ("MST" . -700) ("MDT" . -600) ("CST" . -600) ("CDT" . -500) ("EST" . -500)
            ("EDT" . -400) ("AST" . -400) ("NST" . -330) ("UT" . 0) ("GMT" . 0) ("BST" . 100) ("MET" . 100)
            ("EET" . 200) ("JST" . 900))
          (mapcar (lambda (hours) (cons (format "GMT%+d" hours) (* 100 hours)))
                  (append (number-sequence 1 13) (number-sequence -1 -12 -1))))
  "The names of zones, each with its offset as a number HHMM.")

(defvar timezone-months-assoc
  (seq-map-indexed (lambda (name index) (cons (upcase (substring name 0 3)) (1+ index))) (locale-info 'months))
  "The short names of the months, each with its number.")

(defconst timezone--fields
  '((?y . "\\(?1:[0-9]+\\)") (?Y . "\\(?1:[0-9]\\{4\\}\\)") (?b . "\\(?2:[a-z]\\{3\\}\\)[a-z]*") (?m . "\\(?2:[0-9][0-9]\\)")
    (?d . "\\(?3:[0-9][0-9]?\\)") (?t . "\\(?4:[0-9]+:[0-9:]+\\)") (?T . "\\(?4:[0-9][0-9:]\\{3,\\}\\)")
    (?z . "\\(?:[ \t]*\\(?5:[-+a-z][-+a-z0-9:]*\\)\\)?") (?s . "[ \t,]+"))
  "The regexp for each letter in `timezone--layouts'.
The groups are the year, the month, the day, the time and the zone.")

(defconst timezone--layouts
  '("%d%s%b%s%y%s%t%z" "%d%s%b%s%t%sT%s%y%z" "%d%s%b%s%t%s%y%z" "%b%s%d%s%t%z%s%y" "%d%s%b%s%y%s%T%z"
    "%d-%b-%y%s%t\\(?:\\.[0-9]+\\)?%z" "%Y-?%m-?%d[t \t]+%T%z")
  "The ways to write a date, in the order in which they are tried.")

(defun timezone--full-year (digits)
  "Return the year that the string DIGITS means, with its century."
  (let ((year (string-to-number digits)))
    (number-to-string (+ year (cond ((length> digits 3) 0) ((< year 69) 2000) (t 1900))))))

(defun timezone--month-digits (month)
  "Return the digits of MONTH, which is digits or a short name; nil for an unknown one."
  (if (string-match-p "\\`[0-9]" month)
      month
    (when-let* ((entry (assoc (upcase month) timezone-months-assoc)))
      (number-to-string (cdr entry)))))

(defun timezone-parse-date (date)
  "Return the strings [YEAR MONTH DAY TIME ZONE] of DATE.
ZONE may be nil, and the others are \"0\" if DATE is not understood."
  (let ((case-fold-search t) (text (substring-no-properties date)))
    (save-match-data
      (if-let* (((seq-some (lambda (layout) (string-match (format-spec layout timezone--fields) text)) timezone--layouts))
                (month (timezone--month-digits (match-string 2 text))))
          (vector (timezone--full-year (match-string 1 text)) month
                  (match-string 3 text) (match-string 4 text) (match-string 5 text))
        (vector "0" "0" "0" "0" nil)))))

(defun timezone-parse-time (time)
  "Return the strings [HOUR MINUTE SECOND] of TIME, with \"0\" for what it lacks."
  (let ((parts (cond ((null time) nil)
                     ((string-match-p "\\`[0-9]+\\(?::[0-9]+\\)\\{1,2\\}\\'" time) (split-string time ":"))
                     ((string-match-p "\\`[0-9]\\{4\\}\\(?:[0-9][0-9]\\)?\\'" time) (seq-partition time 2)))))
    (vconcat (take 3 (append parts '("0" "0" "0"))))))

(defun timezone-zone-to-minute (timezone)
  "Return the minutes east of Greenwich of TIMEZONE: a name, HHMM, or (SECONDS NAME)."
  (cond ((consp timezone) (/ (car timezone) 60))
        ((null timezone) 0)
        ((stringp timezone)
         (timezone-zone-to-minute (or (cdr (assoc (upcase timezone) timezone-world-timezones)) (string-to-number timezone))))
        (t (+ (* 60 (/ timezone 100)) (% timezone 100)))))

(defun timezone-make-time-string (hour minute second)
  "Return HOUR, MINUTE and SECOND with colons between."
  (format "%02d:%02d:%02d" hour minute second))

(defun timezone-make-arpa-date (year month day time &optional timezone)
  "Return YEAR, MONTH, DAY, the string TIME and TIMEZONE as a Date field has them."
  (format "%02d %s %04d %s %s" day (capitalize (car (rassq month timezone-months-assoc))) year time
          (if (listp timezone) (format-time-string "%z" 0 (or (car timezone) 0)) timezone)))

(defun timezone-make-sortable-date (year month day time)
  "Return YEAR, MONTH, DAY and the string TIME as a text that sorts by time."
  (format "%4d%02d%02d%s" year month day time))

(defun timezone-fix-time (date local timezone)
  "Return [YEAR MONTH DAY HOUR MINUTE SECOND ZONE] for the string DATE in TIMEZONE.
LOCAL is the zone of a DATE that names none.  Both default to that of local time."
  (pcase-let* ((`[,year ,month ,day ,time ,written] (timezone-parse-date date))
               (source (or written local))
               (fields (mapcar #'string-to-number `(,@(reverse (timezone-parse-time time)) ,day ,month ,year)))
               (moment (encode-time `(,@fields nil -1 ,(and source (* 60 (timezone-zone-to-minute source))))))
               (zone (or timezone (current-time-zone moment))))
    (vconcat (nreverse (take 6 (decode-time moment (* 60 (timezone-zone-to-minute zone))))) (list zone))))

(defun timezone-make-date-arpa-standard (date &optional local timezone)
  "Return the string DATE as a Date field has it; LOCAL and TIMEZONE are as for `timezone-fix-time'."
  (seq-let (year month day hour minute second zone) (timezone-fix-time date local timezone)
    (timezone-make-arpa-date year month day (timezone-make-time-string hour minute second) zone)))

(defun timezone-make-date-sortable (date &optional local timezone)
  "Return the string DATE as a text that sorts by time; LOCAL and TIMEZONE are as for `timezone-fix-time'."
  (seq-let (year month day hour minute second) (timezone-fix-time date local timezone)
    (timezone-make-sortable-date year month day (timezone-make-time-string hour minute second))))

(defalias 'timezone-leap-year-p #'date-leap-year-p)
(defalias 'timezone-last-day-of-month #'calendar-last-day-of-month)

(defun timezone-day-number (month day year)
  "Return the number of DAY of MONTH in YEAR."
  (calendar-day-number (list month day year)))

(defun timezone-absolute-from-gregorian (month day year)
  "Return the absolute date of DAY of MONTH in YEAR."
  (calendar-absolute-from-gregorian (list month day year)))

(defun timezone-time-from-absolute (date seconds)
  "Return the time that is SECONDS into the absolute DATE, in Universal Time."
  (time-add (calendar--time-of date) seconds))

(defun timezone-time-zone-from-absolute (date seconds)
  "Return what `current-time-zone' does at SECONDS into the absolute DATE."
  (current-time-zone (timezone-time-from-absolute date seconds)))

(provide 'timezone)
