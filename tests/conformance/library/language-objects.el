;;; language-objects.el --- advice, generators, rings, maps and classes  -*- lexical-binding: t -*-

(defmacro each (&rest forms)
  "List the value of each of FORMS, or (! . ERROR) for one that signals."
  `(list ,@(mapcar (lambda (form) `(condition-case err ,form (error (cons '! err)))) forms)))

(require 'cl-lib)
(require 'eieio)
(require 'generator)
(require 'map)
(require 'ring)

(defvar sample-function #'1+)
(defvar sample-depth 0)
(defun drain (iterator) (let (all) (list (iter-do (x iterator) (push x all)) (nreverse all))))

(probe advice-order-and-names
  (defun advised (x) (list x))
  (advice-add 'advised :filter-return (lambda (r) (cons 'inner r)) '((depth . 50) (name . inner)))
  (define-advice advised (:around (f x) outer) (cons 'outer (funcall f x)))
  (advice-add 'advised :filter-args #'reverse)
  (each (advised 1) (and (advice-member-p 'inner 'advised) t) (advice-remove 'advised 'outer) (advised 1) (advice-add 'advised :foo #'ignore) (advice-add 'if :before #'ignore)))
(probe advice-on-places
  (add-function :filter-return (local 'sample-function) #'list)
  (let ((f #'car))
    (add-function :before-while (var f) #'consp)
    (list (funcall sample-function 1) (with-temp-buffer (funcall sample-function 1)) (funcall f 1)
          (progn (remove-function (local 'sample-function) #'list) (local-variable-p 'sample-function)))))
(probe generators
  (iter-defun upto (n) (dotimes (i n) (iter-yield i)) 'done)
  (list (drain (upto 3)) (length (cadr (drain (upto 50000)))) (drain (iter-make (list (iter-yield-from (upto 2)) (iter-yield 'x)))) (cl-loop for x iter-by (upto 2) collect x)
        (drain (iter-make (condition-case e (progn (iter-yield 1) (error "E")) (error (iter-yield e))) (catch 'k (iter-yield 2) (throw 'k 3))))
        (let ((i (iter-make (let ((sample-depth 1)) (iter-yield sample-depth) (iter-yield sample-depth))))) (list (iter-next i) sample-depth (iter-next i)))
        (let* (log (i (iter-make (unwind-protect (iter-yield 1) (push 'clean log))))) (list (iter-next i) log (progn (iter-close i) log)))))
(probe rings
  (let ((r (make-ring 3)))
    (each (ring-ref r 0) (mapcar (lambda (x) (ring-insert r x)) '(1 2 3 4)) (ring-elements r) (ring-remove r 1) (ring-insert-at-beginning r 0) (ring-elements r) (ring-next r 0)
          (progn (ring-resize r 2) (ring-elements r)) (ring-remove r) (ring-elements (ring-convert-sequence-to-ring '(1 2 3))))))
(probe maps
  (each (map-put! (list (cons 'a 1)) 'b 2) (map-insert '(:a 1) :b 2) (map-delete (list :a 1 :b 2) :a) (map-merge 'plist '((a . 1)) '(c 3 a 4)) (map-merge-with 'alist #'+ '((a . 1)) '(a 4))
        (map-into '(a 1) 'hash-table) (map-elt 1 2) (let (m) (setf (map-elt m 'a) 1 (map-elt m 'b) 2) m) (map-pairs "ab") (map-filter (lambda (_ v) v) [nil 1])))
(probe new-sequence-type
  (cl-defstruct bag items)
  (cl-defmethod seq-do (f (b bag)) (mapc f (bag-items b)))
  (list (seq-map #'1+ (make-bag :items '(1 2))) (seq-filter #'cl-oddp (make-bag :items '(1 2))) (seq-do #'ignore '(1)) (cl-prin1-to-string (list (make-bag) ''a [1]))))
(probe generic-errors
  (cl-defgeneric lonely (x))
  (cl-defmethod lonely :before ((_x string)) 1)
  (cl-defmethod lonely (_x &context (sample-depth (eql 7))) 'seven)
  (each (lonely 1) (lonely "a") (let ((sample-depth 7)) (lonely 1)) (cl-defmethod lonely ((_x nosuch)) 1)))
(probe classes
  (defclass animal () ((name :initarg :name :initform "?" :type string :accessor animal-name) (count :allocation :class :initform 0) (age :initarg :age)))
  (defclass dog (animal) ((name :initform "dog") (tricks :initform nil)))
  (cl-defmethod initialize-instance :after ((a animal) &rest _) (cl-incf (oref a count)))
  (cl-defmethod noise ((_a animal)) '(animal))
  (cl-defmethod noise ((_a dog)) (cons 'dog (cl-call-next-method)))
  (cl-defmethod noise ((_a (subclass animal))) 'class)
  (let ((d (make-instance 'dog :age 2)))
    (each (animal-name d) (noise d) (noise 'dog) (oref-default 'dog count) (slot-boundp (animal) 'age) (oset d name 1) (with-slots (age (k tricks)) d (push age k) k)
          (animal-p d) (cl-typep d 'animal) (oref (clone d :age 3) age) (pcase d ((eieio age) age)) (car (condition-case e (oref d nothing) (error e))))))
