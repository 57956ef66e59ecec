;;; durations.el --- lengths of time in words  -*- lexical-binding: t -*-

(defconst durations--units
  '((?y "year" 31536000) (?d "day" 86400) (?h "hour" 3600) (?m "minute" 60) (?s "second" 1))
  "The letter, name and seconds of each unit, the largest first.")

(defun durations--parse (format)
  "Split FORMAT into texts and directives, each (LETTER SPELLED WIDTH DECIMALS)."
  (let ((end 0) parts)
    (while (string-match "%\\(\\.?[0-9]+\\)?\\(?:,\\([0-9]\\)\\)?\\(.\\)" format end)
      (let* ((written (aref format (match-beginning 3)))
             (letter (downcase written)))
        (push (substring format end (match-beginning 0)) parts)
        (cond ((eq letter ?%) (push "%" parts))
              ((not (or (memq letter '(?x ?z)) (assq letter durations--units)))
               (error "Bad format specifier: `%c'" written))
              ((assq letter parts) (error "Multiple instances of specifier: `%c'" letter))
              (t (push (list letter (/= letter written) (match-string 1 format) (match-string 2 format)) parts))))
      (setq end (match-end 0)))
    (nreverse (cons (substring format end) parts))))

(defun durations--share-out (seconds parts)
  "Return an alist of how many of each unit among PARTS make up SECONDS."
  (cl-loop for (letter _ size) in durations--units
           when (assq letter parts)
           collect (cons letter (floor seconds size))
           and do (setq seconds (mod seconds size))))

(defun durations--render (directive count fraction)
  "Return the text of DIRECTIVE for COUNT units; FRACTION is added if it shows decimals."
  (pcase-let* ((`(,letter ,spelled ,width ,decimals) directive)
               (padding (if (and width (not spelled)) (string-replace "." "0" width) "")))
    (concat (if decimals
                (format (concat "%" padding "." decimals "f") (+ count (if (eq letter ?s) fraction 0)))
              (format (concat "%" padding "d") count))
            (and spelled (concat " " (cadr (assq letter durations--units)) (if (= count 1) "" "s"))))))

(defun format-seconds (string seconds)
  "Return STRING with the duration SECONDS in place of %y, %d, %h, %m and %s.
A capital letter adds the name of the unit.  A width may follow the %,
after a dot for zeros, and then a comma and a number of decimals.
Leading zero units before %z are left out, and with %x trailing ones."
  (let* ((parts (save-match-data (durations--parse string)))
         (exact (float-time seconds))
         (counts (durations--share-out (round exact) parts))
         (count (lambda (part) (cdr (assq (car-safe part) counts))))
         (units (seq-filter count parts))
         (nonzero (seq-remove (lambda (part) (zerop (funcall count part))) units))
         (shown parts))
    (when (assq ?z parts)
      (unless (equal (mapcar #'car units) (mapcar #'car counts))
        (error "Units are not in decreasing order of size"))
      (let* ((from-mark (memq (assq ?z parts) parts))
             (from-unit (memq (car nonzero) parts)))
        (cond ((> (length from-unit) (length from-mark)) (setq shown from-unit))
              ((seq-some count from-mark) (setq shown from-mark)))))
    (when (and (assq ?x parts) (or nonzero (memq (car units) (memq (assq ?x parts) parts))))
      (let ((last-kept (car (last nonzero))))
        (unless (eq last-kept (car (last units)))
          (setq shown (and last-kept (butlast shown (- (length (memq last-kept shown)) 2)))))))
    (string-trim (mapconcat (lambda (part)
                              (cond ((stringp part) part)
                                    ((funcall count part)
                                     (durations--render part (funcall count part) (mod exact 1)))))
                            shown))))

(defvar seconds-to-string
  '((1 "ms" 0.001) (100 "s" 1) (6000 "m" 60.0) (108000 "h" 3600.0) (34560000 "d" 86400.0) (nil "y" 31557600.0))
  "The units of function `seconds-to-string', each as (LIMIT SUFFIX SECONDS).")

(defun seconds-to-string (delay)
  "Return DELAY, in seconds, as a short text in a fitting unit."
  (if (zerop delay)
      "0s"
    (pcase-let ((`(,_ ,suffix ,size)
                 (seq-find (lambda (unit) (< (abs delay) (or (car unit) 1.0e+INF))) seconds-to-string)))
      (format "%.2f%s" (/ (float delay) size) suffix))))

(defun emacs-uptime (&optional format _here)
  "Return how long this process has run, written by `format-seconds' with FORMAT."
  (format-seconds (or format "%Y, %D, %H, %M, %z%S") (time-convert (time-since before-init-time) 'integer)))

(defun emacs-init-time (&optional format)
  "Return how long this process took to start, written by `format' with FORMAT."
  (format (or format "%f seconds") (float-time (time-subtract after-init-time before-init-time))))

(provide 'durations)
