;;; parse-time.el --- finding dates and times in loose text  -*- lexical-binding: t -*-

(defun parse-time--numbered (first names)
  "Pair the short forms of NAMES, and then the long ones, with numbers from FIRST."
  (let ((long (seq-map-indexed (lambda (name index) (cons name (+ first index))) (split-string names))))
    (delete-dups (append (mapcar (lambda (entry) (cons (substring (car entry) 0 3) (cdr entry))) long) long))))

(defvar parse-time-months
  (parse-time--numbered 1 "january february march april may june july august september october november december")
  "The names of months, each with its number.")

(defvar parse-time-weekdays
  (parse-time--numbered 0 "sunday monday tuesday wednesday thursday friday saturday")
  "The names of days, each with its number.")

(defvar parse-time-zoneinfo
  (append '(("z" 0) ("ut" 0) ("gmt" 0))
          (cl-loop for letter across "pmce"
                   for offset from -28800 by 3600
                   append `((,(format "%cst" letter) ,offset) (,(format "%cdt" letter) ,(+ offset 3600) t))))
  "The names of zones, each as (NAME OFFSET DAYLIGHT).")

(defun parse-time-tokenize (string)
  "Return the lower-case words and the numbers of STRING."
  (let ((case-fold-search nil))
    (mapcar (lambda (word) (if (string-match-p "[^0-9]" word) word (string-to-number word)))
            (split-string string "[^-+:0-9a-z]+" t))))

(defun parse-time--take-number (number time)
  "Record NUMBER in the decoded TIME as its day or year, if that is still unknown."
  (cond ((and (<= 1 number 31) (not (decoded-time-day time)))
         (setf (decoded-time-day time) number))
        ((not (decoded-time-year time))
         (setf (decoded-time-year time) (+ number (cond ((< number 50) 2000) ((< number 100) 1900) (t 0)))))))

(defun parse-time--take-word (word time)
  "Record in the decoded TIME what WORD adds to it."
  (let ((group (lambda (number) (string-to-number (or (match-string number word) "0"))))
        (zone (cdr (assoc word parse-time-zoneinfo))))
    (cond ((assoc word parse-time-weekdays)
           (unless (decoded-time-weekday time)
             (setf (decoded-time-weekday time) (cdr (assoc word parse-time-weekdays)))))
          ((assoc word parse-time-months)
           (unless (decoded-time-month time)
             (setf (decoded-time-month time) (cdr (assoc word parse-time-months)))))
          ((string-match "\\`\\([0-9][0-9]?\\):\\([0-9][0-9]\\)\\(?::\\([0-9][0-9]\\)\\)?\\'" word)
           (unless (decoded-time-second time)
             (setf (decoded-time-hour time) (funcall group 1)
                   (decoded-time-minute time) (funcall group 2)
                   (decoded-time-second time) (funcall group 3))))
          ((string-match "\\`\\([0-9]\\{4\\}\\)-\\([0-9][0-9]\\)-\\([0-9][0-9]\\)\\'" word)
           (unless (decoded-time-year time)
             (setf (decoded-time-year time) (funcall group 1)
                   (decoded-time-month time) (funcall group 2)
                   (decoded-time-day time) (funcall group 3))))
          ((decoded-time-zone time))
          (zone (setf (decoded-time-zone time) (car zone) (decoded-time-dst time) (cadr zone)))
          ((string-match-p "\\`[-+][0-9]\\{4\\}\\'" word)
           (setf (decoded-time-zone time) (* 60 (iso8601-parse-zone word)))))))

(defun parse-time-string (string &optional form)
  "Return a decoded time with what STRING says, in ISO 8601 or the style of mail headers.
FORM t keeps fractions of seconds."
  (let ((text (downcase (concat string))))
    (if (iso8601-valid-p text)
        (iso8601-parse text form)
      (let ((time (make-decoded-time)))
        (save-match-data
          (dolist (token (parse-time-tokenize text) time)
            (if (numberp token) (parse-time--take-number token time) (parse-time--take-word token time))))))))

(defun parse-iso8601-time-string (date-string &optional form)
  "Return the timestamp of DATE-STRING, as `parse-time-string' reads it with FORM."
  (encode-time (parse-time-string date-string form)))

(provide 'parse-time)
