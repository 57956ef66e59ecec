;;; language-macros.el --- places, patterns, local definitions and loops  -*- lexical-binding: t -*-

(defmacro each (&rest forms)
  "List the value of each of FORMS, or (! . ERROR) for one that signals."
  `(list ,@(mapcar (lambda (form) `(condition-case err ,form (error (cons '! err)))) forms)))

(require 'cl-lib)
(require 'thunk)

(probe place-errors (each (eval '(setf (no-such 1) 2) t) (eval '(setf 1 2) t) (eval '(setf a) t)))
(probe alist-places
  (let ((a (list (cons 'x 1))))
    (list (setf (alist-get 'y a) 2) (cl-incf (alist-get 'z a 10)) (setf (alist-get 'x a nil t) nil) (setf (alist-get "s" a nil nil #'equal) 1)
          (push 1 (alist-get 'l a)) (pop (alist-get 'l a)) a)))
(probe defined-places
  (defun second-of (l) (declare (gv-setter (lambda (v) `(setcar (cdr ,l) ,v)))) (cadr l))
  (gv-define-setter third-of (v l) `(setcar (cddr ,l) ,v))
  (gv-define-simple-setter first-of setcar)
  (cl-defmethod (setf tail-of) (v (l cons)) (setcdr (cddr l) v))
  (define-inline head-of (l) (inline-letevals (l) (inline-quote (car ,l))))
  (eval '(let ((l (list 1 2 3))) (setf (first-of l) 'a (third-of l) 'c (tail-of l) '(4)) (cl-incf (second-of l)) (cl-callf list (cadddr l) 5) (list (head-of l) (setf (head-of l) 0) l)) t))
(probe buffer-places
  (insert "hello")
  (setf (buffer-substring 2 4) "EY" (point) 2)
  (list (buffer-string) (point) (cl-letf (((point) 4) (fill-column 3)) (list (point) fill-column)) (point)))
(probe pushnew (let ((l (list (list 1)))) (cl-pushnew 1 (car l)) (cl-pushnew "a" (car l) :test #'equal) (cl-pushnew "a" (car l) :test #'equal) l))
(probe pattern-corners
  (each (pcase-let ((`(,b) 1)) b) (pcase-let (((or `(,a 1) `(2 ,a)) '(2 5))) a) (pcase '(1 1) (`(,a ,a) a)) (pcase '(1 1.0) (`(,a ,a) a))
        (pcase 1 ((or (and 2 a) b) (list a b))) (pcase '(1 . 2) ((app car (and x (let y (1+ x)))) (list x y))) (pcase [1 (2)] (`[,a (,b)] (+ a b)))
        (pcase 3 ((cl-type (integer 0 5)) 'small)) (mapcar #'funcall (mapcar (lambda (x) (pcase x (`(,a) (lambda () a)))) '((1) (2))))))
(probe local-functions
  (each (cl-flet ((f (x) (1+ x))) (cl-flet ((f (x) (f (f x))) (g #'car)) (list (f 1) (mapcar #'f '(1)) (g '(4)))))
        (cl-labels ((e (n) (or (= n 0) (o (1- n)))) (o (n) (and (/= n 0) (e (1- n))))) (list (e 10) (o 10)))
        (cl-flet* ((a () 1) (b (&key (k (a))) k)) (list (b) (b :k 2))) (cl-flet ((when (x) (list x))) (when 1))
        (named-let l ((n 3) fs) (if (= n 0) (mapcar #'funcall fs) (l (1- n) (cons (lambda () n) fs))))))
(probe choices
  (each (cl-ecase 5 (1 2) ((3 4) 5)) (cl-etypecase 5 (string 1) (list 2)) (cl-case 1.0 ((1.0) 'f) (t 'o)) (cl-case 1 (1)) (cl-typecase nil (cons 1) (null 2))
        (let ((n 0) l) (cl-tagbody top (push n l) (when (< (cl-incf n) 3) (go top)) (go end) (push 'no l) end) l) (cl-progv '(some-dynamic) '(1) (symbol-value 'some-dynamic))))
(probe types
  (cl-deftype small (&optional n) `(integer 0 ,n))
  (each (cl-typep 9 'small) (cl-typep 9 '(small 3)) (cl-typep 1 '(float 0 (1))) (cl-typep 'a '(member a b)) (cl-typep 1 '(not (satisfies cl-oddp))) (cl-typep :a 'keyword)
        (let ((x 1)) (cl-check-type x (or string null) "text")) (let ((x 1)) (cl-assert (= x 2) t)) (cl-assert nil nil "hi %s" 1) (cl-typep 1 (intern "foo"))))
(probe argument-lists
  (cl-defun with-default (a &optional (b 1) &aux (c (+ a b))) c)
  (each (with-default 1) (funcall 'with-default 1 2 3) (cl-destructuring-bind (a (b c)) '(1 (2)) a) (cl-destructuring-bind (&key a) '(:a) a) (cl-destructuring-bind (a . b) nil a)
        (cl-destructuring-bind (&optional ((a b) '(1 2) p) &key ((:k (c)) '(3))) nil (list a b c p))))
(probe loop-endings
  (each (cl-loop for i from 1 to 3 finally return i) (cl-loop for x across [1 2] finally return x) (cl-loop for x in '(1) always x finally return 5) (cl-loop for x in '(1) never x)
        (cl-loop for x in '(1 2) for y = (* x 2) until (> y 2) collect y) (cl-loop for x being the elements of [a b] using (index i) collect (cons x i))
        (cl-loop for x in nil vconcat x) (cl-loop for x in nil concat x) (cl-loop for i from 0 and p = nil then i repeat 3 collect p) (cl-loop for _ in '(1 2) count t)
        (cl-loop for (a . b) on '(1 2) collect (list a b)) (cl-loop for x in '(1 2 3) if (= x 2) return x else collect x) (eval '(cl-loop for x in '(1) foo) t)))
(probe typed-structures
  (cl-defstruct (row (:type list) :named (:initial-offset 1)) a)
  (cl-defstruct (cell (:type vector)) a (b 2))
  (eval '(each (make-row :a 1) (row-p '(nil row 1)) (row-a '(1 2 3)) (cl-struct-slot-info 'row) (make-cell) (fboundp 'cell-p) (cl-struct-slot-offset 'cell 'z)
               (let ((r (make-row))) (setf (row-a r) 5) r)) t))
(probe sequences
  (each (cl-union '(1 2 3) '(3 4 5 6)) (cl-intersection '(1 2 3) '(3 2 1)) (cl-search '(1) '(0 1 1) :from-end t) (cl-mismatch "abc" "xbc" :from-end t) (cl-mismatch '(1) '(1 2))
        (cl-fill (list 1 2 3) 0 :start 1) (cl-replace (vector 1 2 3) '(a b) :start1 2) (cl-mapcar #'list '(1 2) "ab") (cl-maplist #'length '(1 2)) (cl-every #'< '(1) [2])
        (cl-map 'string #'1+ "ab") (cl-substitute-if nil #'numberp '(1)) (cl-subst-if nil #'numberp '(1)) (cl-isqrt (expt 10 40)) (cl-remove-duplicates '(1 2 1) :test #'=) (cl-fifth '(1 2 3 4 5))))
(probe lazy-values (let ((n 0)) (thunk-let* ((a (cl-incf n)) (b (+ a a)) (c (error "Unused"))) (list n b b n))))
