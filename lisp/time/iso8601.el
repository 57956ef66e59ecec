;;; iso8601.el --- ISO 8601 dates, times, durations and intervals  -*- lexical-binding: t -*-

(defconst iso8601--dates
  '(("\\([-+]?[0-9]\\{4\\}\\)\\(?:-\\([0-9][0-9]\\)\\)?" . iso8601--calendar-date)
    ("\\([-+]?[0-9]\\{4\\}\\)-?\\([0-9][0-9]\\)-?\\([0-9][0-9]\\)" . iso8601--calendar-date)
    ("--\\(?2:[0-9][0-9]\\)\\(?:-?\\([0-9][0-9]\\)\\)?" . iso8601--calendar-date)
    ("---\\(?3:[0-9][0-9]\\)" . iso8601--calendar-date)
    ("\\([-+]?[0-9]\\{4\\}\\)-?W\\([0-9][0-9]\\)\\(?:-?\\([0-9]\\)\\)?" . iso8601--week-date)
    ("\\([-+]?[0-9]\\{4\\}\\)-?\\([0-9]\\{3\\}\\)" . iso8601--ordinal-date))
  "The forms of a date, each with a function of the numbers in its three groups.")

(defconst iso8601--zone "\\(?:Z\\|[-+][0-9][0-9]\\(?::?[0-9][0-9]\\)?\\)" "Matches a zone.")

(defconst iso8601--time
  (concat "\\([0-9][0-9]\\)\\(?::?\\([0-9][0-9]\\)\\(?::?\\([0-9][0-9]\\)\\)?\\)?"
          "\\(?:[.,]\\([0-9]+\\)\\)?\\(" iso8601--zone "\\)?")
  "Matches a time; the groups are hour, minute, second, fraction and zone.")

(defun iso8601--match (regexp string count)
  "Return the first COUNT groups of REGEXP, if it matches all of STRING."
  (let ((case-fold-search t))
    (save-match-data
      (and (string-match (concat "\\`\\(?:" regexp "\\)\\'") string)
           (mapcar (lambda (group) (match-string group string)) (number-sequence 1 count))))))

(defun iso8601--numbers (strings &optional default)
  "Return the numbers in STRINGS, with DEFAULT for a missing one."
  (mapcar (lambda (string) (if string (string-to-number string) default)) strings))

(defun iso8601--refuse (string)
  "Signal that STRING is not in the expected form."
  (signal 'wrong-type-argument (list string)))

(defun iso8601--calendar-date (year month day)
  "Return the decoded date of YEAR, MONTH and DAY."
  (make-decoded-time :year year :month month :day day))

(defun iso8601--ordinal-date (year ordinal _)
  "Return the decoded date of day ORDINAL in YEAR."
  (let ((date (date-ordinal-to-time year ordinal)))
    (iso8601--calendar-date year (decoded-time-month date) (decoded-time-day date))))

(defun iso8601--week-date (year week weekday)
  "Return the decoded date of WEEKDAY in WEEK of YEAR."
  (let* ((january (lambda (day) (decode-time (encode-time 0 0 0 day 1 year t) t)))
         ;; The first week is the one that holds the fourth of January.
         (eve (- 3 (mod (1- (decoded-time-weekday (funcall january 4))) 7)))
         (date (funcall january (+ eve (* 7 (1- week)) (or weekday 0)))))
    (iso8601--calendar-date (decoded-time-year date) (decoded-time-month date) (decoded-time-day date))))

(defun iso8601--find-date (string)
  "Return a function that decodes the date STRING, or nil if it is none."
  (cl-loop for (regexp . decode) in iso8601--dates
           for groups = (iso8601--match regexp string 3)
           when groups return (lambda () (apply decode (iso8601--numbers groups)))))

(defun iso8601-parse-date (string)
  "Return the decoded time of the date STRING."
  (funcall (or (iso8601--find-date string) (iso8601--refuse string))))

(defun iso8601-parse-zone (string)
  "Return the minutes east of Greenwich that STRING names."
  (unless (iso8601--match iso8601--zone string 1)
    (iso8601--refuse string))
  (pcase (iso8601--numbers (iso8601--match ".\\(..\\):?\\(..\\)?" string 2) 0)
    (`(,hours ,minutes) (* (if (string-prefix-p "-" string) -1 1) (+ (* 60 hours) minutes)))
    (_ 0)))

(defun iso8601-parse-time (string &optional form)
  "Return the decoded time of the time of day STRING; FORM t keeps fractions."
  (pcase-let* ((groups (or (iso8601--match iso8601--time string 5) (iso8601--refuse string)))
               (`(,hour ,minute ,second) (iso8601--numbers (take 3 groups)))
               (`(,fraction ,zone) (nthcdr 3 groups)))
    (when (and fraction (eq form t))
      (let* ((digits (string-trim-right fraction "0+"))
             (hz (expt 10 (length digits)))
             (ticks (string-to-number digits)))
        (cond ((zerop ticks))
              (second (setq second (cons (+ (* second hz) ticks) hz)))
              (minute (setq second (round (* 60 ticks) hz)))
              (t (setq minute (round (* 60 ticks) hz))))))
    (make-decoded-time :hour hour :minute (or minute 0) :second (or second 0)
                       :zone (and zone (* 60 (iso8601-parse-zone zone)))
                       :dst (if (member zone '("Z" "z")) nil -1))))

(defun iso8601--split (string)
  "Return (DATE TIME) if STRING is a date with an optional time."
  (let ((parts (iso8601--match "\\([^T]+\\)\\(?:T\\(.+\\)\\)?" string 2)))
    (and parts
         (iso8601--find-date (car parts))
         (or (null (cadr parts)) (iso8601--match iso8601--time (cadr parts) 1))
         parts)))

(defun iso8601-valid-p (string)
  "Return non-nil if `iso8601-parse' accepts the form of STRING."
  (and (iso8601--split string) 0))

(defun iso8601-parse (string &optional form)
  "Return the decoded time of STRING, a date with an optional time; FORM t keeps fractions."
  (pcase-let* ((`(,date ,time) (or (iso8601--split string) (iso8601--refuse string)))
               (day (iso8601-parse-date date))
               (clock (if time (iso8601-parse-time time form) day)))
    (append (take 3 clock) (take 3 (nthcdr 3 day)) (nthcdr 6 clock))))

(defun iso8601-parse-duration (string)
  "Return the decoded time whose fields are the duration STRING."
  (let ((units (iso8601--match (concat "P\\([0-9]+Y\\)?\\([0-9]+M\\)?\\([0-9]+D\\)?"
                                       "\\(?:T\\([0-9]+H\\)?\\([0-9]+M\\)?\\([0-9]+S\\)?\\)?")
                               string 6))
        (weeks (iso8601--match "P\\([0-9]+\\)W" string 1))
        (date (car (iso8601--match "P\\(.+\\)" string 1))))
    (cond ((seq-some #'identity units) (append (nreverse (iso8601--numbers units 0)) (list nil -1 nil)))
          (weeks (make-decoded-time :day (* 7 (string-to-number (car weeks)))))
          ((and date (iso8601-valid-p date)) (iso8601-parse date))
          (t (iso8601--refuse string)))))

(defun iso8601-parse-interval (string)
  "Return the decoded (START END DURATION) of STRING, which gives two of them."
  (pcase (split-string string "/")
    (`(,(and from (pred iso8601-valid-p)) ,(and to (pred iso8601-valid-p)))
     (let* ((start (iso8601-parse from))
            (end (iso8601-parse to))
            (encode (lambda (time) (encode-time (decoded-time-set-defaults (copy-sequence time))))))
       (list start end (decode-time (time-subtract (funcall encode end) (funcall encode start))
                                    (or (decoded-time-zone end) 0)))))
    (`(,(and from (pred iso8601-valid-p)) ,length)
     (let ((start (iso8601-parse from)) (duration (iso8601-parse-duration length)))
       (list start (decoded-time-add start duration) duration)))
    (`(,length ,(and to (pred iso8601-valid-p)))
     (let ((end (iso8601-parse to)) (duration (iso8601-parse-duration length)))
       (list (decoded-time-add end (mapcar (lambda (field) (and field (- field))) (take 6 duration)))
             end duration)))
    (_ (iso8601--refuse string))))

(provide 'iso8601)
