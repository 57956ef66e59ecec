;;; time-stamp.el --- writing the time of a change into a template in the text  -*- lexical-binding: t -*-

(defvar time-stamp-active t "Non-nil lets `time-stamp' change the text.")
(defvar time-stamp-format "%Y-%02m-%02d %02H:%02M:%02S %l"
  "The stamp, as for `format-time-string'; %f and %F are the file, %l and %L the user, %q and %Q the host.")
(defvar time-stamp-time-zone nil "The time zone of the stamp, as for `format-time-string'.")
(defvar time-stamp-start "Time-stamp:[ \t]+\\\\?[\"<]+" "Regexp for what comes before the stamp.")
(defvar time-stamp-end "\\\\?[\">]" "Regexp for what comes after the stamp.")
(defvar time-stamp-line-limit 8 "How many lines are searched: the last if it is negative, all if it is 0.")
(defvar time-stamp-count 1 "How many templates get a stamp.")
(defvar time-stamp-pattern nil
  "If non-nil, a string LIMIT/START FORMAT END whose parts stand in for those settings; %% keeps the format.")
(dolist (setting '(time-stamp-format time-stamp-start time-stamp-end time-stamp-pattern))
  (put setting 'safe-local-variable #'stringp))
(put 'time-stamp-line-limit 'safe-local-variable #'integerp)
(put 'time-stamp-count 'safe-local-variable #'integerp)
(put 'time-stamp-time-zone 'safe-local-variable (lambda (zone) (or (booleanp zone) (stringp zone) (integerp zone))))

(defconst time-stamp--directive "%\\([-#^_:0-9]*\\)\\([A-Za-z%]\\)" "Regexp for a directive: its flags and its letter.")

(defun time-stamp--expand (flags letter)
  "Return the text of the directive that has FLAGS and LETTER."
  (let ((long (string-search ":" flags)) (flags (string-replace ":" "" flags)))
    (pcase letter
      (?f (if buffer-file-name (file-name-nondirectory buffer-file-name) "(no file)"))
      (?F (or buffer-file-name "(no file)"))
      ((or ?l ?u) (user-login-name))
      ((or ?L ?U) (user-full-name))
      (?q (car (split-string (system-name) "\\.")))
      ((or ?Q ?s ?h) (system-name))
      (_ (format-time-string (cond ((not long) (format "%%%s%c" flags letter))
                                   ((memq letter '(?a ?b ?y)) (format "%%%s%c" flags (upcase letter)))
                                   ((eq letter ?z) "%:z")
                                   (t (format "%%-%s%c" flags letter)))
                             nil time-stamp-time-zone)))))

(defun time-stamp-string (&optional ts-format)
  "Return the stamp for now, in TS-FORMAT or `time-stamp-format'."
  (replace-regexp-in-string time-stamp--directive
                            (lambda (directive)
                              (save-match-data (time-stamp--expand (substring directive 1 -1) (aref directive (1- (length directive))))))
                            (or ts-format time-stamp-format) t t))

(defun time-stamp--settings ()
  "Return (LIMIT START FORMAT END), from `time-stamp-pattern' where it has them."
  (let* ((pattern (or time-stamp-pattern ""))
         (limit (and (string-match "\\`\\(-?[0-9]+\\)/" pattern) (string-to-number (match-string 1 pattern))))
         (rest (substring pattern (if limit (match-end 0) 0)))
         (from (string-match (concat time-stamp--directive "\\(?:.*" time-stamp--directive "\\)?") rest))
         (given (lambda (part default) (if (member part '(nil "" "%%")) default part))))
    (list (or limit time-stamp-line-limit)
          (funcall given (substring rest 0 from) time-stamp-start)
          (funcall given (and from (match-string 0 rest)) time-stamp-format)
          (funcall given (and from (substring rest (match-end 0))) time-stamp-end))))

(defun time-stamp ()
  "Put the current time into the template near the start of the text, if there is one."
  (interactive)
  (when time-stamp-active
    (save-excursion
      (save-restriction
        (widen)
        (pcase-let ((`(,lines ,start ,format ,end) (time-stamp--settings)) (case-fold-search nil) (left time-stamp-count))
          (goto-char (if (< lines 0) (point-max) (point-min)))
          (when (< lines 0) (forward-line lines))
          (let ((limit (copy-marker (if (> lines 0) (pos-bol (1+ lines)) (point-max)))))
            (while (and (> left 0) (< (point) limit) (re-search-forward start limit t))
              (let ((from (point)))
                (when (re-search-forward end (pos-eol) t)
                  (goto-char (match-beginning 0))
                  (let ((stamp (time-stamp-string format)))
                    (unless (equal stamp (buffer-substring from (point)))
                      (delete-region from (point))
                      (insert-and-inherit stamp)))
                  (setq left (1- left))))))))))
  nil)

(provide 'time-stamp)
