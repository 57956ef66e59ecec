;;; joining-and-sorting.el --- the quick paths of splitting, joining and sorting  -*- lexical-binding: t -*-

(defmacro each (&rest forms)
  "List the value of each of FORMS in a buffer of its own, or (! . ERROR) for one that signals."
  `(list ,@(mapcar (lambda (form) `(condition-case err (with-temp-buffer ,form) (error (cons '! err)))) forms)))


(probe splitting-words
  (each
   (mapcar (lambda (s) (set-match-data '(7 8)) (list (split-string s) (match-data))) '("" " " "a" " a  b\t\n" "a\vb\fc"
     "é  漢 x" "  a"))))
(probe joining-in-batches
  (each
   (let ((s (mapconcat (lambda (n) (cond ((= n 1500) (propertize "p" 'a 1 'b 2)) ((= n 2100) "é") ((= n 5) "\351") (t
     "x"))) (number-sequence 1 3072) "-"))) (list (length s) (md5 s) (multibyte-string-p s) (text-properties-at 2998)))))
(probe make-list
  (each
   (length (mapconcat #'identity (make-list 1024 "") "ab"))))
(probe joining-and-sorting
  (each
   (sort '("b" "a" #("b" 0 1 (k 1)) "é" "B"))
   (sort '("b" "a" #("b" 0 1 (k 1))) :reverse t)
   (sort '((2 . "b") (1 . "a") (3 . "a")) :key #'cdr :lessp #'string<)
   (sort (list 3 -1 2) #'>)
   (sort (list "😀" "￿" "a") #'string<)))
