;;; string-layout.el --- fitting strings to a length or a width  -*- lexical-binding: t -*-

(defvar truncate-string-ellipsis nil
  "The string that marks a truncation, or nil for the usual one.")

(defun truncate-string-ellipsis ()
  "Return the string that marks a truncation."
  (or truncate-string-ellipsis "…"))

(defun string-layout--advance (string place column)
  "Return the first place in STRING, from PLACE on, that reaches COLUMN, or else its end.
A place is (INDEX . COLUMN)."
  (let ((index (car place))
        (reached (cdr place)))
    (while (and (< reached column) (< index (length string)))
      (setq reached (+ reached (char-width (aref string index)))
            index (1+ index)))
    (cons index reached)))

(defun string-layout--last-within (string place column)
  "Return the place where STRING, from PLACE on, must stop so as not to pass COLUMN."
  (let* ((end (string-layout--advance string place column))
         (last (1- (car end))))
    (if (> (cdr end) column)
        (cons last (- (cdr end) (char-width (aref string last))))
      end)))

(defun truncate-string-to-width (str end-column &optional start-column padding ellipsis
                                     ellipsis-text-property)
  "Return the part of STR that lies between START-COLUMN and END-COLUMN.
The character PADDING fills columns that no whole character of STR does.
ELLIPSIS, a string or t for the usual one, ends a result that was cut short.
With ELLIPSIS-TEXT-PROPERTY, the rest is kept, and only displayed as the ellipsis."
  (let* ((from (or start-column 0))
         (start (string-layout--advance str '(0 . 0) from))
         (fill (lambda (columns) (and padding (make-string (max columns 0) padding))))
         (marker (if (stringp ellipsis) ellipsis (and ellipsis (truncate-string-ellipsis)))))
    (cond
     ((< (cdr start) from) (concat (funcall fill end-column)))
     ((< end-column (cdr start)) (concat (funcall fill (- (cdr start) from))))
     (t
      (unless (and marker (> (string-width str) (max end-column (string-width marker))))
        (setq marker nil))
      (let* ((limit (- end-column (string-width (or marker ""))))
             ;; Where the ellipsis alone is too wide, Emacs cuts nothing.
             (end (if (< limit (cdr start))
                      (cons (length str) limit)
                    (string-layout--last-within str start limit))))
        (concat (funcall fill (- (cdr start) from))
                (substring str (car start) (car end))
                (if (and marker ellipsis-text-property)
                    (propertize (substring str (car end)) 'display marker)
                  (concat (funcall fill (- limit (cdr end))) marker))))))))

(defun string-truncate-left (string length)
  "Return STRING, with dots for its start if it is longer than LENGTH."
  (if (length> string length)
      (concat "..." (substring string (- (max 1 (- length 3)))))
    string))

(defun string-limit (string length &optional end coding-system)
  "Return at most the first LENGTH characters of STRING, or with END the last.
With CODING-SYSTEM, return as many whole characters as fit in LENGTH bytes, encoded."
  (unless (natnump length)
    (signal 'wrong-type-argument (list 'natnump length)))
  (let ((part (lambda (count)
                (if end (substring string (- (length string) count)) (substring string 0 count))))
        (fits 0)
        (too-many (1+ (min length (length string)))))
    (cond (coding-system
           (while (> too-many (1+ fits))
             (let ((middle (/ (+ fits too-many) 2)))
               (if (length> (encode-coding-string (funcall part middle) coding-system) length)
                   (setq too-many middle)
                 (setq fits middle))))
           (if (= fits 0) "" (encode-coding-string (funcall part fits) coding-system)))
          ((length> string length) (funcall part length))
          (t string))))

(defun string-chop-newline (string)
  "Return STRING without the one newline that may end it."
  (string-remove-suffix "\n" string))

(defun string-fill (string width)
  "Return STRING with its paragraphs broken into lines of at most WIDTH columns."
  (with-temp-buffer
    (insert string)
    (let ((fill-column width)
          (adaptive-fill-mode nil))
      (fill-region (point-min) (point-max)))
    (buffer-string)))

(defun bidi-string-mark-left-to-right (str)
  "Return STR, with an invisible left-to-right mark after it if it has right-to-left letters."
  (if (string-match-p "[\u05d0-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]" str) (concat str (propertize "\u200e" 'invisible t)) str))

(defun store-substring (string idx obj)
  "Overwrite STRING from index IDX with OBJ, a character or a string, and return it."
  (dolist (char (if (integerp obj) (list obj) (string-to-list obj)) string)
    (aset string idx char)
    (setq idx (1+ idx))))

(defun ngettext (msgid msgid-plural n)
  "Return MSGID if N is 1, and else MSGID-PLURAL."
  (if (= n 1) msgid msgid-plural))

(provide 'string-layout)
(provide 'mule-util)
(provide 'subr-x)
;;; string-layout.el ends here
