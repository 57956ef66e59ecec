;;; data-edges.el --- optional arguments, errors and edge cases  -*- lexical-binding: t -*-

(defmacro each (&rest forms)
  "List the value of each of FORMS, or (! . ERROR) for one that signals."
  `(list ,@(mapcar (lambda (form) `(condition-case err (eval ',form t) (error (cons '! err)))) forms)))

(defun ring () (let ((l (list 1 2 3))) (nconc l l)))

(defun runs (tb) (let (r) (map-char-table (lambda (k v) (push (cons (copy-tree k) v) r)) tb) (nreverse r)))

(probe types-of
  (each (mapcar #'type-of (list (symbol-function 'car) (symbol-function 'if) (lambda ()) (expt 2 70) nil (obarray-make) (make-finalizer #'ignore) (record 1) (record (record 'a))))))
(probe specific-types
  (each (mapcar #'cl-type-of (list (symbol-function 'car) (symbol-function 'if) (lambda ()) (expt 2 70) 1 nil t :k 1.0))))
(probe obarray-arguments
  (each (obarray-make) (obarray-make 100) (obarray-make -1) (obarrayp (make-vector 3 0))
        (let ((v (make-vector 3 0))) (list (intern "a" v) v)) (intern "a" []) (intern "a" [1]) (intern-soft 1)
        (unintern 1 nil) (unintern "zzzzq") (mapatoms #'ignore 1) (obarray-clear (make-vector 3 0)) (make-finalizer 1)
        (make-finalizer #'ignore) (keywordp (intern ":"))))
(probe obarray-printing
  (each (let ((o (obarray-make))) (intern "a" o) (intern "b" o) o) (eq (symbol-name 'a) (symbol-name 'a))))
(probe lengths
  (each (length (make-char-table nil)) (safe-length (ring)) (length< '(1 . 2) 5) (length= '(1 . 2) 1)
        (length> '(1 2 . 3) 1) (length= nil -1) (length< 1 1) (length< nil 1.0)))
(probe list-access
  (each (elt '(1) 3) (elt '(1) -1) (elt '(1 . 2) 1) (elt '(1 . 2) 2) (elt nil 0) (elt 1 0) (elt '(1) 'a)
        (elt (make-char-table nil 1) 3) (nth 2 '(1 . 2)) (take 3 '(1 . 2)) (take 1 1) (take 'a nil)
        (ntake 3 (cons 1 2)) (take (expt 2 70) '(1)) (last '(1 2 . 3)) (last '(1 2 . 3) 0) (last '(1 2) -1) (last 1)
        (last '(1 2) 'a) (butlast '(1 2) 0) (butlast '(1 . 2)) (butlast [1 2]) (nbutlast (list 1 2) -1)
        (nbutlast (list 1 2) 2) (caddr '(1 2 . 3))))
(probe number-sequences
  (each (number-sequence 1 3 0) (number-sequence 1 1 0) (number-sequence 1 2 0.5) (number-sequence 'a)
        (number-sequence 3 1) (number-sequence 1.0 1) (number-sequence 'a 2)))
(probe deletion-and-copying
  (each (delq 1 (cons 2 3)) (delq 1 [1]) (delete 1 (cons 1 3)) (delete 1 5) (delete ?a (propertize "aéb" 'k 1))
        (delete 1 (bool-vector t)) (remove 1 5) (let ((v [2])) (eq v (remove 1 v)))
        (let ((v '(2))) (list (eq v (remove 1 v)) (eq v (remq 1 v)))) (remq 1 '(1 . 2)) (remq 1 [1]) (member 1 2)
        (rassq 1 '(a . b)) (assoc 1 2) (member-ignore-case 1 '("a")) (delete-dups [1 1]) (copy-alist 1)
        (copy-alist [1]) (copy-alist '((1) . 2)) (copy-sequence '(1 . 2)) (copy-sequence (lambda ())) (copy-sequence 1)
        (reverse (record 'a)) (nreverse (cons 1 2)) (nreverse 1) (reverse '(1 2 . 3))
        (let ((s (string ?a ?b))) (eq s (nreverse s))) (nconc (list 1) 2 (list 3))
        (assoc-default 1 '(1 (1 . 2)) nil 'd) (alist-get 1 2)))
(probe plists
  (each (plist-get '(a . b) 'a) (plist-get 1 1) (plist-get (ring) 9) (plist-member '(a . b) 'c)
        (plist-member '(a b . c) 'c) (plist-member '(a) 'c) (plist-member 1 1) (plist-put (cons 1 2) 1 1)
        (plist-put (list 1) 1 1) (plist-get '(1 a) 2 #'<) (plist-member '(1 a) 2 #'<) (plist-put (list 1 'a) 2 'b #'<)
        (lax-plist-get '(a) 'b) (plistp '(1))))
(probe mapping-and-joining
  (each (mapcar #'identity '(1 . 2)) (let ((l (list 1 2 3))) (mapcar (lambda (x) (setcdr l nil) x) l))
        (mapcan #'identity '(1 2)) (mapconcat #'identity '("a" "b") '(?x)) (mapconcat #'identity '("a" "b") 1)
        (mapconcat #'identity '("a") 1) (concat (bool-vector t)) (concat (bool-vector)) (append "a" (lambda ()) nil)
        (concat "\351" '(#x3fffe9)) (multibyte-string-p (concat '(#x3fffe9))) (multibyte-string-p (string #x3fffe9))
        (multibyte-string-p (string ?a)) (multibyte-string-p (char-to-string 200))
        (multibyte-string-p (make-string 0 200))))
(probe filling
  (each (fillarray (string ?a) ?é) (fillarray (string ?é) ?a) (fillarray (string ?a) ?漢) (fillarray (string ?a) 'a)
        (fillarray '(1) 1) (fillarray (record 'a) 1)
        (let ((c (make-char-table nil))) (fillarray c 1) (list (aref c 1) (char-table-range c nil)))))
(probe sort-arguments
  (each (sort "ba") (sort 1) (sort '(1 . 2)) (sort (list 1) :foo 1) (sort (list 2 1) :key 1 :lessp)
        (sort (list 2 1) nil) (sort (list 2 1) :key) (sort (list 1 2 3) (lambda (_ _) t)) (sort (list 1) :key #'car)
        (sort (list 1 "a"))))
(probe standard-order
  (each (value< nil '(1)) (value< '(1) nil) (value< 'a '(1)) (value< '(1 . 2) '(1 . 3)) (value< '(1) '(1 . 3))
        (value< (record 'a 1) (record 'a 2)) (value< (bool-vector nil t) (bool-vector t)) (value< (point-marker) 1)
        (value< (make-marker) (point-marker)) (value< (lambda ()) (lambda () 1)) (value< (record 'a) [a])
        (value< '(0.0e+NaN 1) '(1 2))))
(probe sizes
  (each (make-record 'a -1 0) (make-record 'a 5000 0) (length (apply #'record (make-list 4095 1))) (make-vector 1.0 0)
        (make-list -1 0) (make-string 1.0 ?a) (make-bool-vector -1 0)))
(probe bool-vector-lengths
  (each (bool-vector-union (bool-vector t) (bool-vector))
        (bool-vector-union (bool-vector t) (bool-vector t) (bool-vector))
        (bool-vector-union (bool-vector t) (bool-vector t) (bool-vector t))
        (bool-vector-not (bool-vector t) (bool-vector nil)) (bool-vector-not (bool-vector t) (bool-vector))
        (bool-vector-subsetp (bool-vector t) (bool-vector)) (bool-vector-count-consecutive (bool-vector t) t 2)
        (bool-vector-count-consecutive (bool-vector t) t -1) (bool-vector-not 1)))
(probe char-table-arguments
  (each (make-char-table 1) (progn (put 'z 'char-table-extra-slots 11) (make-char-table 'z))
        (progn (put 'z 'char-table-extra-slots 2) (char-table-extra-slot (make-char-table 'z 4) 1))
        (char-table-range (make-char-table nil) t) (set-char-table-range (make-char-table nil) 'a 1)
        (char-table-range (make-char-table nil) '(a . 1)) (char-table-range (make-char-table nil) -1)
        (let ((c (make-char-table nil))) (set-char-table-range c t 1) (list (char-table-range c nil) (runs c)))
        (let ((c (make-char-table nil))) (set-char-table-range c nil 1) (aset c 5 2) (runs c))
        (let ((c (make-char-table nil))) (set-char-table-parent c (make-char-table nil 1)) (aset c 5 2) (runs c))))
(probe hash-table-arguments
  (each (make-hash-table :test) (make-hash-table :foo 1) (make-hash-table :size -1) (make-hash-table :weakness 'a)
        (make-hash-table :test nil) (make-hash-table :test 1) (make-hash-table :test 'eq :test 'equal)
        (mapcar (lambda (n) (let ((h (make-hash-table))) (dotimes (i n) (puthash i i h)) (hash-table-size h))) '(0 1 6 7 25 97 200 400 800 2000))
        (hash-table-size (make-hash-table :size 10)) (hash-table-rehash-size (make-hash-table))
        (hash-table-rehash-threshold (make-hash-table)) (define-hash-table-test 'a 'b 'c)
        (progn (require 'subr-x) (list (hash-table-keys #s(hash-table data (a 1 b 2))) (hash-table-values #s(hash-table data (a 1 b 2)))))))
(probe string-parts
  (each (substring "a" 'a) (substring 1) (substring-no-properties [1]) (substring "abc" 2 1)
        (substring "abc" (expt 2 70)) (compare-strings "a" 0 5 "b" 3 9) (compare-strings "a" 3 nil "a" nil nil)
        (compare-strings "\351" nil nil (string-to-multibyte "\351") nil nil)
        (compare-strings "_" nil nil "a" nil nil t) (string< "\351" "ê") (string< "é" "\351")
        (string< "\351" (string-to-multibyte "\351")) (string-search "a" "a" -1)
        (string-search "\351" (string-to-multibyte "a\351")) (string-search "a" "a" 1.0) (string-prefix-p "a" nil)
        (string-prefix-p nil "a") (string-prefix-p "" nil) (string-prefix-p 'a "a") (string-suffix-p "a" nil)
        (string-prefix-p "a" 'a) (string-empty-p nil) (string-empty-p 1) (string-replace "a" "b" nil)
        (string-replace nil "b" "a") (let ((s "x")) (eq s (string-replace "a" "b" s)))
        (string-replace "a" (propertize "b" 'k 1) (propertize "cac" 'j 1)) (string-replace "a" nil "cac")
        (string-distance "é" "e" t) (assoc-string 'a '(1 "a")) (assoc-string 1 '("a")) (assoc-string "a" '(b . c))
        (assoc-string "nil" '((nil . 1)))))
(probe string-layout
  (each (string-lines "") (string-lines "" t) (string-lines "a\n\nb\n") (string-lines "a\n\nb\n" t t)
        (string-lines "a\r\n\n" nil t) (string-pad "a" -1) (string-pad "a" 3 ?. t) (string-pad 1 3)
        (string-limit "abc" -1) (string-limit "abc" 2 t) (string-chop-newline "a\n\n")
        (string-truncate-left "abcdefgh" 5) (string-truncate-left "abcdefgh" 2)))
