;;; json-lisp.el --- the JSON interface that variables control  -*- lexical-binding: t -*-

(defmacro each (&rest forms)
  "List the value of each of FORMS in a buffer of its own, or (! . ERROR) for one that signals."
  `(list ,@(mapcar (lambda (form) `(condition-case err (with-temp-buffer ,form) (error (cons '! err)))) forms)))

(require 'json)

(probe json-read-from-string
  (each
   (mapcar (lambda (s) (condition-case e (json-read-from-string s) (error e))) '("" " " "[1," "[1,]" "[1 2]" "[" "{"
     "{1:2}" "{\"a\" 1}" "{\"a\":1,}" "{\"a\":1 2}" "{\"a\":1" "{\"a\"" "1 2" "tru" "truex" "true x" "true," "nul" "t"
     "fals e" "01" "-" "+1" ".5" "1." "1.5x" "1e" "1e5" "-0" "1.e2" "[1x]" "\"a" "\"a\nb\"" "\"\\x\\/\"" "\"\\u12g4\""
     "\"\\ud83d\\ude00\"" "\"\\" "x" "\f1" "'a'" "\"\177\"" "{\"a\":1,\"a\":2,\"b\":3}" "[true\n]" "true}" "true:"
     "null\"" "1e999" "{\"\":1}"))
   (let ((json-object-type 'plist)) (json-read-from-string "{\"a\":1,\"a\":2,\"b\":3}"))
   (let ((json-array-type 'x)) (json-read-from-string "[1]"))
   (let ((json-object-type 'x)) (json-read-from-string "{\"a\":1}"))
   (multibyte-string-p (json-read-from-string "\"a\""))
   (json-read-from-string "\"\303\251\"")
   (json-read-from-string (propertize "\"a\"" 'a 1))))
(probe json-key-type
  (each
   (let ((json-object-type 'plist) (json-key-type 'string)) (json-read-from-string "{\"a\":1}"))
   (let ((json-object-type 'hash-table) (json-key-type 'keyword)) (json-read-from-string "{\"a\":1}"))))
(probe json-post-element-read-function
  (each
   (let* (log (json-pre-element-read-function (lambda (k) (push (list k (point)) log)))
     (json-post-element-read-function (lambda () (push (point) log)))) (json-read-from-string "{\"a\": [1 , 2] }")
     (nreverse log))))
(probe json-path-to-position
  (each
   (json-path-to-position 9 "{\"a\": [1 , 22] }")
   (json-path-to-position 13 "{\"a\": [1 , 22] }")
   (json-path-to-position 2 "{\"a\": [1 , 22] }")
   (json-path-to-position 8 "{\"a\": [1 , 22] }")
   (json-path-to-position 7 "{\"a\": [1 , 22] }")))
(probe json-join
  (each
   (json-join '("a" "b") ",")))
(probe json-alist-p
  (each
   (list (json-alist-p nil) (json-alist-p '((a . 1) b)) (json-alist-p '(((a) . 1))) (json-alist-p '((a) . b))
     (json-plist-p '(:a)) (json-plist-p '(a 1)) (json-plist-p nil) (json-alist-p 1))))
(probe json-peek
  (each
   (progn (insert "ab") (goto-char 1) (list (json-peek) (json-pop) (json-advance) (json-peek) (condition-case e
     (json-pop) (error e))))))
(probe json-encode-keyword
  (each
   (json-encode-keyword t)
   (json-encode-keyword 'a)))
(probe json-encode-number
  (each
   (json-encode-number 1.0)))
(probe json-encode-string
  (each
   (json-encode-string "a\177\0\e\b\f")
   (json-encode-string 'a)))
(probe json-encode-key
  (each
   (json-encode-key :a)
   (json-encode-key 1)
   (json-encode-key t)
   (json-encode-key nil)
   (json-encode-key "a")))
(probe json-new-object
  (each
   (json-new-object)))
(probe json-add-to-object
  (each
   (json-add-to-object nil "a" 1)
   (let ((json-object-type 'plist)) (json-add-to-object '(:b 1) "a" 1))))
(probe json-encode
  (each
   (json-encode '((1 . 2)))
   (json-encode '((1 2)))
   (json-encode '((t . 2) (nil . 1) (:json-false . 1)))
   (json-encode '(1 . 2))
   (json-encode (current-buffer))
   (json-encode (make-bool-vector 2 t))
   (json-encode (record 'a 1))
   (json-encode 1.0e+INF)
   (json-encode '(:a 1 :a 2))
   (json-encode (propertize "a" 'a 1))
   (json-encode "\377")
   (json-encode #s(hash-table data (1 2)))
   (json-encode #s(hash-table data (a 2 b 3)))
   (json-encode '(nil))
   (json-encode '((a)))
   (json-encode :)
   (let ((json-null :null)) (json-encode '[nil :null]))
   (multibyte-string-p (json-encode 1))
   (let ((json-encoding-separator "; ")) (json-encode '((a . [1 2]) (b . 2))))
   (let ((json-encoding-pretty-print t)) (list (json-encode '((a . #s(hash-table)) (b . []) (c) (d . [[1]]))) (let
     ((json-encoding-lisp-style-closings t)) (json-encode '((a . [1 ((b . 2))]))))))
   (let ((json-encoding-object-sort-predicate (lambda (a b) (string< a b)))) (list (json-encode '(:b 1 :a 2))
     (json-encode #s(hash-table data (b 1 a 2)))))
   (let* (l (json-encoding-object-sort-predicate (lambda (a b) (push (list a b) l) t))) (json-encode '(:b 1 :a 2))
     (json-encode '(("b" . 1) (a . 1))) l)))
(probe json-encode-alist
  (each
   (json-encode-alist nil)
   (json-encode-alist '((1 . 2)))))
(probe json-encode-plist
  (each
   (json-encode-plist nil)
   (json-encode-plist '(a 1 "b" 2))))
(probe json-encode-list
  (each
   (json-encode-list nil)))
(probe json-encode-array
  (each
   (json-encode-array nil)
   (json-encode-array "ab")
   (json-encode-array '((a . 1)))))
(probe json-encode-hash-table
  (each
   (json-encode-hash-table #s(hash-table))))
(probe json-pretty-print-buffer
  (each
   (progn (insert "  {\"b\":{},\"a\":[null,1.50,{\"t\":false, \":k\":[],\"nil\":1}]}\n\n[1] \n") (goto-char 5) (list
     (json-pretty-print-buffer) (buffer-string) (point)))
   (progn (insert "{\"b\": 1,\n \"a\":2}\n") (json-pretty-print-buffer t) (buffer-string))
   (progn (insert "[1] [2") (list (condition-case e (json-pretty-print-buffer) (error e)) (buffer-string)))
   (progn (insert "[1] [2] x") (list (condition-case e (json-pretty-print-buffer) (error e)) (buffer-string)))
   (progn (insert "[1] [2,") (list (condition-case e (json-pretty-print-buffer) (error e)) (buffer-string)))))
(probe json-pretty-print-ordered
  (each
   (progn (insert "x  {\"b\":1,\"a\":2} y") (json-pretty-print-ordered 4 17) (list (buffer-string) (point)))))
(probe json-read-keyword
  (each
   (progn (insert "true") (goto-char 1) (json-read-keyword "foo"))
   (progn (insert "true") (goto-char 1) (json-read-keyword "null"))))
(probe json-read-string
  (each
   (progn (insert "x") (goto-char 1) (json-read-string))))
(probe json-read-number
  (each
   (progn (insert "x") (goto-char 1) (json-read-number))))
(probe json-read-escaped-char
  (each
   (progn (insert "\\n") (goto-char 1) (json-read-escaped-char))))
(probe values
  (each
   (get 'json-end-of-file 'error-conditions)))
