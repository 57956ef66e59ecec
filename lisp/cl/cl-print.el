;;; cl-print.el --- printing that methods can customize  -*- lexical-binding: t -*-

(defvar cl-print-readably nil "Non-nil makes `cl-prin1' print as `prin1' does.")
(defvar cl-print-string-length nil "How many characters of a string `cl-prin1' shows, or nil for all.")
(defvar cl-print--enclosing nil "The objects that are being printed, innermost first.")
(defvar cl-print--labels nil "Under `print-circle', maps each shared object to t, and once printed to its number.")
(defvar cl-print--label-count 0 "How many shared objects have been printed.")

(defun cl-print--shared-objects (object)
  "Return a table in which the parts of OBJECT that occur more than once map to t."
  (let ((table (make-hash-table :test #'eq)) (pending (list object)))
    (while pending
      (let ((part (pop pending)))
        (cond ((not (or (consp part) (stringp part) (vectorp part) (recordp part))))
              ((not (eq (gethash part table 'new) 'new)) (puthash part t table))
              (t (puthash part nil table)
                 (cond ((consp part) (push (car part) pending) (push (cdr part) pending))
                       ((not (stringp part)) (dotimes (index (length part)) (push (aref part index) pending))))))))
    table))

(defun cl-print--part (object stream)
  "Print OBJECT on STREAM, or a reference to it if it is shared or contains itself."
  (let ((label (and cl-print--labels (gethash object cl-print--labels)))
        (outer (and (not cl-print--labels) (not (symbolp object)) (memq object cl-print--enclosing))))
    (cond ((numberp label) (princ (format "#%d#" label) stream))
          (outer (princ (format "#%d" (length outer)) stream))
          (t (when label (princ (format "#%d=" (puthash object (cl-incf cl-print--label-count) cl-print--labels)) stream))
             (let ((cl-print--enclosing (cons object cl-print--enclosing))) (cl-print-object object stream))))))

(defun cl-print--items (items limit stream)
  "Print up to LIMIT of the list ITEMS, which may be dotted or circular, on STREAM."
  (let ((whole items) (slow items) (count 0) (print-level (and print-level (1- print-level))))
    (while items
      (if (eql count limit) (progn (princ "..." stream) (setq items nil)) (cl-print--part (pop items) stream))
      (when (cl-evenp (cl-incf count)) (pop slow))
      (cond ((not items))
            ((or (atom items) (and cl-print--labels (gethash items cl-print--labels)))
             (princ " . " stream)
             (cl-print--part (prog1 items (setq items nil)) stream))
            ((or (eq items whole) (eq items slow)) (princ " . #0" stream) (setq items nil))
            (t (princ " " stream))))))

(defun cl-print--enclosed (open items close stream &optional limit)
  "Print ITEMS between the strings OPEN and CLOSE on STREAM; LIMIT replaces `print-length'."
  (if (and print-level (<= print-level 0))
      (princ "..." stream)
    (princ open stream)
    (cl-print--items items (or limit print-length) stream)
    (princ close stream)))

(defun cl-print--struct (object stream)
  "Print the structure OBJECT, with the names of its slots, on STREAM."
  (cl-print--enclosed "#s("
                      (cons (aref object 0)
                            (cl-loop for (name) in (cdr (cl-struct-slot-info (aref object 0))) for index from 1
                                     append (list (intern (format ":%s" name)) (aref object index))))
                      ")" stream (and print-length (1+ (* 2 print-length)))))

(defun cl-print--closure (closure stream)
  "Print the parameters, variables and body of CLOSURE on STREAM."
  (let ((environment (aref closure 2)) (doc (and (> (length closure) 4) (aref closure 4))))
    (cl-print--enclosed (format "#f(lambda %s " (or (aref closure 0) "()"))
                        `(,(if environment
                               (vconcat (mapcar (lambda (entry) (if (consp entry) (list (car entry) (cdr entry)) entry))
                                                environment))
                             :dynbind)
                          ,@(and doc (list doc))
                          ,@(and (commandp closure) (list (interactive-form closure)))
                          ,@(aref closure 1))
                        ")" stream)))

(defun cl-print--string (string stream)
  "Print STRING, cut to `cl-print-string-length', and its properties on STREAM."
  (let ((text (prin1-to-string (if (length> string (or cl-print-string-length (length string)))
                                   (concat (substring-no-properties string 0 cl-print-string-length) "...")
                                 (substring-no-properties string))))
        (runs (seq-filter #'caddr (object-intervals string))))
    (if runs
        (cl-print--enclosed (concat "#(" text " ") (apply #'append runs) ")" stream)
      (princ text stream))))

(defun cl-print-object (object stream)
  "Print OBJECT on STREAM; `cl-defmethod' can add ways for other types."
  (let ((prefix (and print-quoted (consp (cdr-safe object)) (not (cddr object))
                     (assq (car object) '((quote . "'") (function . "#'") (\` . "`") (\, . ",") (\,@ . ",@"))))))
    (cond (prefix (princ (cdr prefix) stream) (cl-print--part (cadr object) stream))
          ((consp object) (cl-print--enclosed "(" object ")" stream))
          ((vectorp object) (cl-print--enclosed "[" (append object nil) "]" stream))
          ((stringp object) (cl-print--string object stream))
          ((cl-struct-p object) (cl-print--struct object stream))
          ((and (featurep 'eieio) (eieio-object-p object)) (princ (eieio-object-name object) stream))
          ((interpreted-function-p object) (cl-print--closure object stream))
          ((hash-table-p object)
           (princ (format "#<hash-table %s %d/%d %#x ...>" (hash-table-test object) (hash-table-count object)
                          (hash-table-size object) (abs (sxhash-eq object)))
                  stream))
          (t (prin1 object stream)))))

(defun cl-prin1 (object &optional stream)
  "Print OBJECT on STREAM through `cl-print-object', and return OBJECT."
  (if cl-print-readably
      (prin1 object stream)
    (let ((cl-print--labels (and print-circle (cl-print--shared-objects object))) (cl-print--label-count 0))
      (cl-print--part object stream)
      object)))

(defun cl-print--to-string (printer object)
  "Return what the function PRINTER prints for OBJECT."
  (with-temp-buffer
    (funcall printer object (current-buffer))
    (buffer-string)))

(defun cl-prin1-to-string (object)
  "Return what `cl-prin1' prints for OBJECT."
  (cl-print--to-string #'cl-prin1 object))

(defun cl-print-to-string-with-limit (print-function value limit)
  "Return what PRINT-FUNCTION prints for VALUE, abbreviated to about LIMIT characters.
A LIMIT of nil or 0 sets no bound, and t keeps `print-length' and `print-level' as they are."
  (pcase limit
    ('t (cl-print--to-string print-function value))
    ((or 'nil 0) (let (print-length print-level) (cl-print--to-string print-function value)))
    (_ (cl-loop for size = (min limit 50) then (/ (* 2 size) 3)
                for text = (let ((print-length size) (print-level (max 2 (/ size 6))) (cl-print-string-length (* 4 size)))
                             (cl-print--to-string print-function value))
                when (or (length< text limit) (<= size 2)) return text))))

(defun cl-prettyprint (form)
  "Insert FORM, laid out as code, on lines of its own."
  (insert "\n" (pp-to-string form)))

(defun cl-fresh-line (&optional stream)
  "Print a newline on STREAM, unless it is at the start of a line."
  (terpri stream t))

(provide 'cl-print)
