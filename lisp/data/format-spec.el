;;; format-spec.el --- templates with named %-directives  -*- lexical-binding: t -*-

(defun format-spec--cut (text width from-left)
  "Return TEXT shortened to WIDTH columns, at its start if FROM-LEFT."
  (let ((columns (string-width text)))
    (cond ((<= columns width) text)
          (from-left (truncate-string-to-width text columns (- columns width)))
          (t (truncate-string-to-width text width)))))

(defun format-spec--shape (text flags width precision)
  "Return TEXT as the strings FLAGS, WIDTH and PRECISION of a directive ask."
  (let ((flag (lambda (char) (seq-contains-p flags char)))
        (width (and width (string-to-number width))))
    (when precision
      (setq text (format-spec--cut text (string-to-number precision) (funcall flag ?<))))
    (when width
      (let ((padding (make-string (max 0 (- width (string-width text))) (if (funcall flag ?0) ?0 ?\s))))
        (setq text (cond ((> (length padding) 0) (if (funcall flag ?-) (concat text padding) (concat padding text)))
                         ((or (funcall flag ?<) (funcall flag ?>)) (format-spec--cut text width (funcall flag ?<)))
                         (t text)))))
    (cond ((funcall flag ?^) (upcase text))
          ((funcall flag ?_) (downcase text))
          (t text))))

(defun format-spec--expand (format specification)
  "Return the text for the directive just matched in FORMAT, or nil if SPECIFICATION lacks it."
  (let* ((shape (mapcar (lambda (group) (match-string group format)) '(1 2 3)))
         (inherited (text-properties-at (match-beginning 0) format))
         (entry (cdr (assq (aref format (match-beginning 4)) specification)))
         (value (if (functionp entry) (save-match-data (funcall entry)) entry)))
    (when value
      (let ((text (copy-sequence (apply #'format-spec--shape (format "%s" value) shape))))
        (add-text-properties 0 (length text) inherited text)
        text))))

(defun format-spec (format specification &optional ignore-missing split)
  "Return FORMAT with each %-directive filled from the alist SPECIFICATION.
A directive is %, flags among \" 0-^_<>\", a width, a precision and a
letter.  A function in SPECIFICATION is called for its value.  For an
unknown letter, IGNORE-MISSING nil signals, `delete' drops the directive,
and anything else keeps it; values but those and `ignore' keep %% too.
With SPLIT, return a list of the literal and the filled parts."
  (let ((end 0) (literal "") parts)
    (save-match-data
      (while (string-match "%\\(?:%\\|\\([ 0<>^_-]*\\)\\([0-9]+\\)?\\(?:\\.\\([0-9]+\\)\\)?\\([[:alpha:]]\\)\\)?" format end)
        (let* ((directive (match-string 0 format))
               (letter (match-string 4 format))
               (text (and letter (format-spec--expand format specification))))
          (setq literal (concat literal (substring format end (match-beginning 0)))
                end (match-end 0))
          (cond (text (unless (equal literal "") (push literal parts))
                      (push text parts)
                      (setq literal "" directive ""))
                ((equal directive "%%")
                 (when (memq ignore-missing '(nil ignore delete)) (setq directive (substring directive 0 1))))
                ((null ignore-missing)
                 (if letter (error "Invalid format character: `%%%s'" letter) (error "Invalid format string")))
                ((and letter (eq ignore-missing 'delete)) (setq directive "")))
          (setq literal (concat literal directive)))))
    (setq literal (concat literal (substring format end)))
    (unless (equal literal "") (push literal parts))
    (if split (nreverse parts) (apply #'concat (nreverse parts)))))

(defun format-spec-make (&rest pairs)
  "Return a specification for `format-spec' from PAIRS, letters and values in turn."
  (when (cl-oddp (length pairs))
    (error "Invalid list of pairs"))
  (cl-loop for (letter value) on pairs by #'cddr collect (cons letter value)))

(provide 'format-spec)
