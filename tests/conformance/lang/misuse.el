;;; misuse.el --- the data of errors, and settings past their limits  -*- lexical-binding: t -*-

(defmacro each (&rest forms)
  "List the value of each of FORMS, or (! . ERROR) for one that signals."
  `(list ,@(mapcar (lambda (form) `(condition-case err ,form (error (cons '! err)))) forms)))

(require 'cl-lib)
(require 'format-spec)

(probe library-functions-report-their-arity
  (each (seq-take '(1)) (format-spec) (seq-mapn 1) (funcall #'seq-take 1 2 3)))
(probe macros-report-their-arity
  (mapcar (lambda (form) (each (macroexpand form))) '((when) (push 1) (push 1 2 3) (cl-incf) (seq-let) (dolist) (defun a))))
(probe a-list-as-culprit-is-spliced
  (each (make-hash-table :weakness '(a b)) (make-hash-table :size '(1 2)) (make-hash-table nil 1) (make-hash-table :size '(1 . 2))
        (sort (list 1) '(a b) 1) (sort (list 1) nil 1) (md5 '(1 2)) (md5 nil) (terpri '(lambda (c)) t)))
(probe bitwise-operands
  (each (logand nil 1) (logand 1 nil) (logior 1 2 "a") (logxor 1 1.0) (logand 1.0)))
(probe float-formats-that-are-ignored
  (mapcar (lambda (format) (let ((float-output-format format)) (prin1-to-string 1234.5678)))
          '("%f" "%e" "%g" "%.f" "%.e" "%.0e" "%.1e" "%.15f" "%.16f" "%.15g" "%.16g" "%.30f")))
(probe arguments-that-go-unchecked
  (each (length= 3 -1) (char-to-name 'a) (char-resolve-modifiers -1) (string-pad "ab" 1 'x) (string-pad "ab" 3 'x)))
(probe searching-a-dotted-list
  (each (seq-find #'identity '(1 . 2)) (seq-some #'identity '(1 . 2)) (seq-contains-p '(1 . 2) 1) (seq-position '(1 . 2) 1)
        (seq-into 1 'nothing)))
(probe shorthands-in-intern
  (let ((read-symbol-shorthands '(("s-" . "string-") ("-" . "dash-"))))
    (list (intern "s-a") (intern "-") (read "-") (intern-soft "s-trim") (intern-soft "s-nonesuch")
          (progn (intern "string-zz") (unintern "s-zz" nil)) (make-symbol "s-c"))))
(probe advertised-signature-goes-with-the-definition
  (defun sample-advertised (a &optional b) (declare (advertised-calling-convention (a) "2")) (list a b))
  (list (get-advertised-calling-convention (symbol-function 'sample-advertised))
        (get-advertised-calling-convention 'sample-advertised) (symbol-plist 'sample-advertised)))
(probe byte-order
  (and (memq (byteorder) '(?l ?B)) t))
