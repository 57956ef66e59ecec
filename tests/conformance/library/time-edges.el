;;; time-edges.el --- time values, zones, dates in text and timers  -*- lexical-binding: t -*-

(defmacro each (&rest forms)
  "List the value of each of FORMS in a buffer of its own, or (! . ERROR) for one that signals."
  `(list ,@(mapcar (lambda (form) `(condition-case err (with-temp-buffer ,form) (error (cons '! err)))) forms)))

(require 'time-date)
(require 'iso8601)
(require 'parse-time)

(probe time-add
  (each
   (list (time-add 1 2) (time-add '(1 . 10) '(1 . 4)) (time-add '(1 . 10) '(1 . 10)) (time-add '(0 1) '(0 2)) (time-add
     '(0 1 5) 2) (time-add 1.5 1) (time-add 1.5 1.25) (time-add '(1 . 10) 1) (time-add '(0 1 0 0) '(1 . 2)) (time-add
     0.1 1) (time-add '(1 . 1) '(2 . 1)) (time-add 1.0 1.0) (time-add '(1 . 6) '(1 . 3)) (time-add '(1 . 6) '(1 . 10))
     (time-add '(1 . 2) 0.25))
   (time-add 1.0e+INF 1)
   (let (current-time-list) (list (time-add '(0 1 5) 2) (time-add '(0 1) 2) (time-add 1.5 1) (time-convert 1.5)
     (time-convert 1 nil) (time-subtract nil nil)))))
(probe time-subtract
  (each
   (list (time-subtract '(0 1 0 0) '(0 1 0 0)) (time-subtract nil nil) (let ((x '(1 . 10))) (time-subtract x x))
     (time-subtract 1.5 1.5) (time-subtract 3 3) (time-add '(0 1 0 0) 1))))
(probe time-less-p
  (each
   (time-less-p 1 1.0e+INF)
   (time-less-p 1.0 1.0e+INF)
   (time-less-p 0.0e+NaN 1)))
(probe time-equal-p
  (each
   (time-equal-p 0.0e+NaN 0.0e+NaN)))
(probe float-time
  (each
   (float-time 1.0e+INF)
   (float-time '(1 . 3))
   (float-time '(26000 1234 567890 123456))
   (float-time '(-1 . 100000000000000000000000))))
(probe time-convert
  (each
   (list (time-convert 1.5 t) (time-convert 1 t) (time-convert 0.0 t) (time-convert 1e30 t) (time-convert '(0 1) t)
     (time-convert '(0 1 2) t) (time-convert '(0 1 2 3) t) (time-convert '(0 1 . 2) t) (time-convert 1.5) (time-convert
     -1.5 'integer) (time-convert 1.5 10) (time-convert 1.5 1) (time-convert 5e-324 'list) (time-convert '(0 70000 -1
     3000000) 'list))
   (time-convert 1 0)
   (time-convert "a" t)
   (time-convert '(1 . 0) t)
   (time-convert 1.0e+INF t)
   (time-convert '(1 2 3 4 5) t)
   (time-convert '(1 2 3 . 4) t)
   (time-convert '(1 2 nil) t)))
(probe decode-time
  (each
   (list (decode-time 1.5 t t) (decode-time '(15 . 10) 3600 t) (decode-time '(0 1 5) t t) (decode-time 1 t t)
     (decode-time 1e9 "Europe/Paris") (decode-time 1e9 '(3600 "X")) (decode-time 1e15 t) (decode-time -1e12
     "Europe/Paris") (decode-time 4e9 "Australia/Sydney"))
   (decode-time 1e18 t)
   (decode-time 1 'foo)
   (decode-time 1 100000)
   (decode-time 1 '(1 2))
   (decode-time 1 '(1))))
(probe encode-time
  (each
   (list (encode-time '(1 2 3 4 5 2000 nil nil t)) (encode-time '(1.5 2 3 4 5 2000 nil nil t)) (encode-time '((0 1 5) 2
     3 4 5 2000 nil nil t)) (encode-time 1 2 3 4 5 2000 1 2 3600) (let (current-time-list) (encode-time 1 2 3 4 5 2000
     t)) (encode-time -100 -200 300 -400 -50 1 t))
   (encode-time '(1 2 3 4 5 2000 nil))
   (encode-time 1 2)
   (encode-time 1)
   (encode-time '(1 2 3 4 5 20000000000))
   (encode-time '(0 0 0 1 1 1970 nil t 0))
   (encode-time '(0 0 0 1 1 1970 nil t "JST-9"))))
(probe format-time-string
  (each
   (mapcar (lambda (d) (mapcar (lambda (x) (format-time-string "%FT%R" (encode-time (append x (list nil d
     "Europe/Paris"))) t)) '((0 30 2 31 3 2024) (0 0 12 1 1 2024) (0 0 12 1 7 2024)))) '(-1 nil t))
   (mapcar (lambda (d) (format-time-string "%FT%R" (encode-time `(0 30 1 3 11 2024 nil ,d "America/New_York")) t)) '(-1
     nil t))
   (mapcar (lambda (d) (format-time-string "%FT%R" (encode-time `(0 30 2 10 3 2024 nil ,d "America/New_York")) t)) '(-1
     nil t))
   (mapcar (lambda (z) (format-time-string "%Z %z %:z %::z %:::z %-z %_z %10z %_10:z %#Z" 1e9 z)) '(t 0 3600 -5400 3661
     (3600 "X") (3600 "Foo") "foo" "" "EST5EDT" "ABC-3:30" "<+03>-3" "AAA3BBB" "UTC0" "Nope/Nope" ":Asia/Tokyo" "-00"
     (0 "-00") "NZST-12NZDT,M9.5.0,M4.1.0/3" "AAA1BBB,J60,300"))
   (list (format-time-string "%" 0) (format-time-string "%5" 0) (format-time-string "%:a %::::z" 0) (format-time-string
     "%Y %C %y %F %G %+4Y %c %x %D %g" -7e10 t) (format-time-string "%Y %C %F %+4Y" -6e10 t) (format-time-string
     "%Y %C %F %+4Y %+Y" 6e11 t))))
(probe set-time-zone-rule
  (each
   (progn (set-time-zone-rule "JST-9") (prog1 (current-time-zone 0) (set-time-zone-rule nil)))))
(probe with-timeout
  (each
   (with-timeout (1 'late) 'done)))
(probe timer-duration
  (each
   (timer-duration "1 min 2 secs")
   (timer-duration "x")
   (timer-duration "3")
   (timer-duration "")
   (timer-duration "1 year")
   (timer-duration "month")))
(probe run-at-time
  (each
   (run-at-time "zz" nil 'ignore)
   (let ((x (run-at-time '(40000 0) 5 'ignore 1))) (cancel-timer x) x)))
(probe cancel-timer
  (each
   (cancel-timer 1)))
(probe timer-create
  (each
   (timer-create)))
(probe timer-next-integral-multiple-of-time
  (each
   (timer-next-integral-multiple-of-time 100 30)
   (timer-next-integral-multiple-of-time '(0 100 5) 0.5)))
(probe timer-relative-time
  (each
   (timer-relative-time 1 2 3)))
(probe run-with-idle-timer
  (each
   (let ((x (run-with-idle-timer 2 t 'ignore 1))) (cancel-timer x) x)))
(probe values
  (each
   (list parse-time-months parse-time-weekdays parse-time-zoneinfo seconds-to-string)))
(probe parse-time-tokenize
  (each
   (mapcar #'parse-time-tokenize '("Tue, 05 Mar 2024 07:08:09 +0100" "a-b:c+1/2.3 é_x" "-1 +2 007"))))
(probe parse-time-string
  (each
   (parse-time-string "2024-03-05T07:08:09.5" t)
   (parse-time-string 1)
   (mapcar (lambda (s) (cons s (condition-case e (parse-time-string s) (error e)))) '("" "5" "32" "49" "50" "99" "100"
     "109" "110" "111" "999" "1000" "0" "1 2" "1 2 3" "12 Jan 05" "Sunday sept 3" "1:02" "01:02" "1:02:03" "01:02:03"
     "25:61" "1:2" "10:30pm" "10:30 pm" "10:30 +0530" "+0530" "10:30 -0800 PDT" "10:30 PDT" "pdt" "10:30 +05:30"
     "10:30 CET" "2024-03-05 07:08" "2024-3-5" "2024/03/05" "03/05/2024" "05-Mar-2024" "2024-13-45 x" "10:30:15.5 Z"
     "2024" "202403" "20240305" "2024-03" "Thu Jan  1 00:00:00 1970"  "10:00 1234" "10:00 100000"
     "2024-03-05T07:08:09.5" "1 Jan 60" "1 Jan 105" "1 Jan 0" "2024-03-05 7:08:09 -0030"
     "Jan Feb 2000 2001 10:00 11:00" "10:00 2024-03-05 6" "6 2024-03-05" "2023-366"))))
(probe parse-iso8601-time-string
  (each
   (parse-iso8601-time-string "2024-03-05T07:08:09+01:00")
   (parse-iso8601-time-string "2024-03-05")
   (parse-iso8601-time-string "Tue, 05 Mar 2024 07:08:09 +0100")
   (parse-iso8601-time-string "x")))
(probe iso8601-parse
  (each
   (mapcar (lambda (s) (cons s (condition-case e (iso8601-parse s) (error (car e))))) '("2024" "2024-03" "202403"
     "20240305" "2024-0305" "+2024" "-0001-03-05" "-0000" "+12024-01-01" "--03-05" "--0305" "--03" "---05" "2024W10"
     "2024-W10" "2024-W01-1" "2020-W53-7" "2021-W01-0" "2015-W01-1" "2024065" "2024-366" "2023-366" "2024-03-05T07"
     "2024-03-05T07.5" "2024-03-05T07:08,5" "2024-03-05T07:08:09.75Z" "2024-03-05T070809-0130" "2024-03-05T07+01"
     "2024-03-05 07:08" "2024-03-05t07:08z" "T07:08" "2024-03-05Z" "2024-03-05+01:00" "2024-03-05T" "2024-99-99" "24"
     "2024-03-05T24:00:60" "2024-03-05T07:08-00:30" "2024-03-05\n"))
   (mapcar (lambda (s) (iso8601-parse s t)) '("2024-03-05T07.51" "2024-03-05T07:08,51" "2024-03-05T07:08:09.750Z"
     "2024-03-05T07:08:09"))
   (iso8601-parse "x")))
(probe iso8601-parse-date
  (each
   (iso8601-parse-date "x")
   (iso8601-parse-date "2024-03")))
(probe iso8601-parse-time
  (each
   (iso8601-parse-time "07")
   (iso8601-parse-time "07:08Z")
   (iso8601-parse-time "0708+01")
   (iso8601-parse-time "x")))
(probe iso8601-parse-zone
  (each
   (mapcar #'iso8601-parse-zone '("Z" "+01" "-0130" "+01:30" "-00:30"))
   (iso8601-parse-zone "x")))
(probe iso8601-valid-p
  (each
   (iso8601-valid-p "2024")))
(probe iso8601-parse-duration
  (each
   (mapcar (lambda (s) (cons s (condition-case e (iso8601-parse-duration s) (error e)))) '("P" "PT" "P1Y" "P2W"
     "PT1.5S" "PT36H" "P1DT1M" "P0003-06-04T12:30:05" "P00030604" "x" "P1W2D" "-P1D" "p1d"))))
(probe iso8601-parse-interval
  (each
   (iso8601-parse-interval "2024-03-05T07:00Z/2024-03-06T08:00Z")
   (iso8601-parse-interval "2024-03-05T07:00:00Z/P1DT2H")
   (iso8601-parse-interval "P1M/2024-03-31T07:00:00Z")
   (iso8601-parse-interval "2024-03-05/2024-04-06")
   (iso8601-parse-interval "x")
   (iso8601-parse-interval "P1D/P1D")
   (iso8601-parse-interval "2024-03-05/P1D")))
(probe date-to-time
  (each
   (date-to-time "x")
   (date-to-time "2024-03-05")
   (date-to-time "2024")
   (date-to-time "5 Mar 2024")
   (date-to-time "10:00")
   (date-to-time "Mar 5")
   (date-to-time "03/05/2024")
   (date-to-time "2024/03/05 10:00")
   (date-to-time 1)))
(probe safe-date-to-time
  (each
   (safe-date-to-time "x")))
(probe seconds-to-time
  (each
   (seconds-to-time 1.5)))
(probe days-to-time
  (each
   (days-to-time 2)
   (days-to-time 1.5)))
(probe date-to-day
  (each
   (date-to-day "2024-03-05")))
(probe time-to-days
  (each
   (time-to-days 0)))
(probe time-to-day-in-year
  (each
   (time-to-day-in-year 1e9)))
(probe time-to-number-of-days
  (each
   (time-to-number-of-days 43200)))
(probe subtract-time
  (each
   (subtract-time 3 1)))
(probe date-days-in-month
  (each
   (date-days-in-month 2023 13)
   (date-days-in-month 2023 2)))
(probe date-ordinal-to-time
  (each
   (date-ordinal-to-time 2024 60)
   (date-ordinal-to-time 2023 400)
   (date-ordinal-to-time 2023 0)))
(probe make-decoded-time
  (each
   (make-decoded-time)
   (make-decoded-time :second 1 :dst t :zone 3)))
(probe decoded-time-set-defaults
  (each
   (decoded-time-set-defaults (make-decoded-time))
   (decoded-time-set-defaults (make-decoded-time :dst nil) 3600)
   (decoded-time-set-defaults (list nil nil nil nil nil nil nil nil nil))))
(probe decoded-time-period
  (each
   (decoded-time-period '(1 1 1 1 1 1 nil nil nil))
   (decoded-time-period '((3 . 2) nil nil nil nil nil))))
(probe decoded-time-add
  (each
   (mapcar (lambda (d) (decoded-time-add '(30 30 12 31 1 2024 3 nil 3600) (apply #'make-decoded-time d))) '((:year 1)
     (:month 1) (:month -2) (:month 13 :day 1) (:day -400) (:hour 36) (:minute -1000) (:second (3 . 2)) (:second 1.5)
     (:zone 60) (:dst t) ()))
   (decoded-time-add '(0 0 0 29 2 2024 nil nil nil) (make-decoded-time :year 1))
   (decoded-time-add '(nil nil nil 29 2 2024 nil nil nil) (make-decoded-time :day 1))
   (decoded-time-add '(nil nil nil 29 2 2024 nil nil nil) (make-decoded-time :hour 1))))
(probe seconds-to-string
  (each
   (mapcar #'seconds-to-string '(0 0.0005 0.5 1 99 100 400 6000 100000 360000 4e7 -5))))
(probe format-seconds
  (each
   (mapcar (lambda (f) (list f (condition-case e (mapcar (lambda (s) (format-seconds f s)) '(0 61 3600 90061.5
     40000000)) (error e)))) '("%y %d %h %m %s" "%Y, %D, %H, %M, %S" "%Y %D %H %M %z%S" "%h:%z%.2m:%.2s"
     "%3m|%03s|%.3s" "%,1s" "%.3,2s" "%,2S" "%m %%" "%q" "%s %s" "%s %z%m" "%Y %D %H %M %S%x" "%z%Y %D" "%Y %D %z"
     "%dd %hh%z %mm" "%x%H %M" "%5H" "%h" "x" "%,1m"))
   (format-seconds "%m:%s" -61)
   (format-seconds "%S" '(0 1))
   (format-seconds "%M %z%S" -1)
   (list (format-seconds "%s" 1.7) (format-seconds "%,1s" 1.7) (format-seconds "%,1s" 1.2) (format-seconds "%,3s" 2.5)
     (format-seconds "%,1s" 3.5) (format-seconds "%s" 90061.5) (format-seconds "%s" 2.5) (format-seconds "%3m|%03s" 61)
     (format-seconds "%.3m|%5,1s" 61.25) (format-seconds "%.5,1s" 1.25) (format-seconds "%,1S" 1) (format-seconds
     "%H %x%M" 3600) (format-seconds "%Y, %D, %H%x, end" 86400) (format-seconds "%hh %mm %ss%x" 3660)  (format-seconds
     "in %h:%m%z" 60) (format-seconds "%D, %z%H %M" 0) (format-seconds "%D, %H %z%M" 0) (format-seconds "%h:%m %z" 0))))
