;;; case-table.el --- making and changing case tables  -*- lexical-binding: t -*-

(defvar ascii-case-table
  (let ((down (make-char-table 'case-table)))
    (dotimes (char 128)
      (aset down char (if (<= ?A char ?Z) (+ char 32) char)))
    down)
  "A case table in which only the ASCII letters have case.")

(defmacro with-case-table (table &rest body)
  "Run BODY with TABLE as the case table of the buffer that is now current."
  (declare (indent 1) (debug t))
  `(case-table--call-with ,table (lambda () ,@body)))

(defun case-table--call-with (table function)
  "Call FUNCTION while TABLE is the case table of the current buffer."
  (let ((buffer (current-buffer))
        (previous (current-case-table)))
    (set-case-table table)
    (unwind-protect (funcall function)
      (when (buffer-live-p buffer)
        (with-current-buffer buffer (set-case-table previous))))))

(defun case-table-get-table (case-table table)
  "Return the part of CASE-TABLE that TABLE names: `down', `up', `canon' or `eqv'."
  (if (eq table 'down)
      case-table
    ;; Using a table derives the parts that it lacks.
    (case-table--call-with case-table #'ignore)
    (char-table-extra-slot case-table (alist-get table '((up . 0) (canon . 1) (eqv . 2))))))

(defun case-table--forget-classes (table)
  "Have the case classes of TABLE derived anew at its next use, and return TABLE."
  (dolist (slot '(2 1) table)
    (set-char-table-extra-slot table slot nil)))

(defun copy-case-table (case-table)
  "Return a copy of CASE-TABLE that can be changed on its own."
  (let ((copy (copy-sequence case-table)))
    (set-char-table-extra-slot copy 0 (copy-sequence (char-table-extra-slot copy 0)))
    (case-table--forget-classes copy)))

(defun case-table--assign (table char lower upper syntax)
  "In TABLE, give CHAR the forms LOWER and UPPER, where not nil.
SYNTAX becomes its descriptor in the standard syntax table."
  (let ((up (or (char-table-extra-slot table 0) (case-table-get-table table 'up))))
    (when lower (aset table char lower))
    (when upper (aset up char upper)))
  (case-table--forget-classes table)
  (modify-syntax-entry char syntax (standard-syntax-table)))

(defun set-case-syntax-pair (uc lc table)
  "Make UC and LC the upper and lower case of one letter in TABLE."
  (dolist (char (list uc lc))
    (case-table--assign table char lc uc "w")))

(defun set-upcase-syntax (uc lc table)
  "Make UC the upper case of LC in TABLE, but not the other way round."
  (case-table--assign table uc nil uc "w")
  (case-table--assign table lc lc uc "w"))

(defun set-downcase-syntax (uc lc table)
  "Make LC the lower case of UC in TABLE, but not the other way round."
  (case-table--assign table uc lc uc "w")
  (case-table--assign table lc lc nil "w"))

(defun set-case-syntax (c syntax table)
  "Make C a character without case in TABLE, with the standard syntax SYNTAX."
  (case-table--assign table c c c syntax))

(defun set-case-syntax-delims (l r table)
  "Make L and R a pair of brackets, without case in TABLE."
  (set-case-syntax l (string ?\( r) table)
  (set-case-syntax r (string ?\) l) table))

(defun describe-buffer-case-table ()
  "List the letters of the current case table in the buffer *Help*."
  (interactive)
  (let (lines)
    (map-char-table (lambda (range _)
                      (let ((char (or (car-safe range) range)))
                        (unless (= (upcase char) (downcase char))
                          (push (format "%c\tupper %c, lower %c\n" char (upcase char) (downcase char))
                                lines))))
                    (current-case-table))
    (with-output-to-temp-buffer "*Help*"
      (mapc #'princ (nreverse lines)))))

(provide 'case-table)
;;; case-table.el ends here
