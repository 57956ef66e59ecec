;;; cl-print.el --- printing that methods can customize  -*- lexical-binding: t -*-

(defun cl-print--items (items stream)
  "Print the list ITEMS, which may be dotted, on STREAM with spaces between."
  (let ((left print-length) (print-level (and print-level (1- print-level))))
    (while (consp items)
      (if (and left (< (setq left (1- left)) 0))
          (progn (princ "..." stream) (setq items nil))
        (cl-print-object (pop items) stream))
      (when items (princ (if (consp items) " " " . ") stream)))
    (when items (cl-print-object items stream))))

(defun cl-print--enclosed (open items close stream)
  "Print ITEMS between the strings OPEN and CLOSE on STREAM."
  (if (and print-level (<= print-level 0))
      (princ "..." stream)
    (princ open stream)
    (cl-print--items items stream)
    (princ close stream)))

(defun cl-print-object (object stream)
  "Print OBJECT on STREAM; `cl-defmethod' can add ways for other types."
  (let ((prefix (and print-quoted (consp (cdr-safe object)) (not (cddr object))
                     (assq (car object) '((quote . "'") (function . "#'") (\` . "`") (\, . ",") (\,@ . ",@"))))))
    (cond (prefix (princ (cdr prefix) stream) (cl-print-object (cadr object) stream))
          ((consp object) (cl-print--enclosed "(" object ")" stream))
          ((vectorp object) (cl-print--enclosed "[" (append object nil) "]" stream))
          ((cl-struct-p object)
           (let ((index 0))
             (cl-print--enclosed
              "#s(" (cons (aref object 0)
                          (mapcan (lambda (slot) (list (intern (format ":%s" (car slot))) (aref object (setq index (1+ index)))))
                                  (cdr (cl-struct-slot-info (aref object 0)))))
              ")" stream)))
          (t (prin1 object stream)))))

(defun cl-prin1 (object &optional stream)
  "Print OBJECT on STREAM through `cl-print-object'; with `print-circle', as `prin1' does."
  (if print-circle (prin1 object stream) (cl-print-object object stream)))

(defun cl-prin1-to-string (object)
  "Return what `cl-prin1' prints for OBJECT."
  (with-temp-buffer
    (cl-prin1 object (current-buffer))
    (buffer-string)))

(provide 'cl-print)
