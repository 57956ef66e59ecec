;;; cl-types.el --- type specifiers and assertions  -*- lexical-binding: t -*-

(define-error 'cl-assertion-failed "Assertion failed")

(defconst cl--type-predicates
  '((null . null) (atom . atom) (real . numberp) (character . natnump) (base-char . characterp)
    (extended-char . characterp) (string-char . characterp) (cl-structure-object . cl-struct-p))
  "The predicates of types whose names do not lead to them.")

(defun cl--bound-test (value bound inclusive exclusive)
  "Return the condition that VALUE is within BOUND, by INCLUSIVE or EXCLUSIVE."
  (cond ((memq bound '(* nil)) t)
        ((consp bound) (list exclusive value (car bound)))
        (t (list inclusive value bound))))

(defun cl--type-predicate (type)
  "Return the function that recognizes the type named TYPE."
  (let ((short (intern-soft (format "%sp" type))) (long (intern-soft (format "%s-p" type))))
    (cond ((get type 'cl-deftype-satisfies))
          ((cdr (assq type cl--type-predicates)))
          ((fboundp short) short)
          ((fboundp long) long)
          ((fboundp type) type)
          (t (error "Unknown type %S" type)))))

(defun cl--type-definition (type)
  "Return a list of what TYPE stands for, if `cl-deftype' defined it."
  (let* ((name (if (consp type) (car type) type))
         (expander (and (symbolp name) (get name 'cl-deftype-handler))))
    (and expander (list (apply expander (cdr-safe type))))))

(defun cl--type-test (value type)
  "Return the condition that the variable VALUE has TYPE."
  (let ((head (car-safe type)) (definition (cl--type-definition type)))
    (cond (definition (cl--type-test value (car definition)))
          ((booleanp type) type)
          ((symbolp type) `(funcall ',(cl--type-predicate type) ,value))
          ((memq head '(and or not)) (cons head (mapcar (lambda (part) (cl--type-test value part)) (cdr type))))
          ((memq head '(member cl-member eql)) `(and (memql ,value ',(cdr type)) t))
          ((eq head 'satisfies) `(funcall #',(cadr type) ,value))
          ((memq head '(integer float real number))
           `(and ,(cl--type-test value head) ,(cl--bound-test value (nth 1 type) '>= '>)
                 ,(cl--bound-test value (nth 2 type) '<= '<)))
          (t (error "Bad type spec: %S" type)))))

(defvar cl--type-testers (make-hash-table :test #'equal) "A function for each condition that `cl-typep' has tried.")

(defun cl-typep (val type)
  "Return non-nil if VAL has the type that TYPE specifies."
  (if (and (symbolp type) (not (booleanp type)) (not (get type 'cl-deftype-handler)))
      (funcall (cl--type-predicate type) val)
    (let ((test (cl--type-test 'cl--object type)))
      (funcall (or (gethash test cl--type-testers) (puthash test (eval `(lambda (cl--object) ,test) t) cl--type-testers))
               val))))

(defmacro cl-deftype (name arglist &rest body)
  "Define the type (NAME . ARGLIST) as the specifier that BODY returns."
  (declare (indent 2) (doc-string 3))
  (let* ((section nil)
         (starred (mapcar (lambda (item)
                            (cond ((memq item cl--lambda-list-keywords) (setq section item))
                                  ((and (symbolp item) (memq section '(&optional &key))) (list item ''*))
                                  (t item)))
                          arglist)))
    `(progn (put ',name 'cl-deftype-handler (cl-function (lambda ,starred ,@body))) ',name)))

(defmacro cl-check-type (form type &optional string)
  "Signal an error, mentioning STRING if given, unless FORM has TYPE."
  (let ((value (make-symbol "value")))
    `(let ((,value ,form))
       (unless ,(cl--type-test value type)
         (signal 'wrong-type-argument (list ,(or string `',type) ,value ',form))))))

(defmacro cl-the (type form)
  "Return the value of FORM, which must have TYPE."
  (declare (indent 1))
  (let ((value (make-symbol "value")))
    `(let ((,value ,form))
       (if ,(cl--type-test value type) ,value (signal 'wrong-type-argument (list ',type ,value ',form))))))

(defun cl--assertion-failed (form string shown args)
  "Report that FORM, whose arguments were SHOWN, is nil; STRING and ARGS format the message."
  (cond (debug-on-error (funcall debugger 'error `(cl-assertion-failed (,form ,string ,@shown))))
        (string (apply #'error string (append shown args)))
        (t (signal 'cl-assertion-failed (cons form shown)))))

(defmacro cl-assert (form &optional show-args string &rest args)
  "Signal an error if FORM is nil; STRING and ARGS format its message.
With SHOW-ARGS, the values of FORM's arguments go into the error too."
  (let ((shown (and show-args (seq-remove #'macroexp-const-p (cdr-safe form)))))
    `(progn (unless ,form (cl--assertion-failed ',form ,string (list ,@shown) (list ,@args))) nil)))

(put 'cl-type 'pcase-macroexpander
     (lambda (type) `(pred (lambda (cl--object) ,(cl--type-test 'cl--object type)))))

(defun cl-functionp (object)
  "Return non-nil if OBJECT is a function object, and not a name or a list."
  (and (functionp object) (not (symbolp object)) (atom object)))

(defun cl-coerce (x type)
  "Return X converted to TYPE."
  (cond ((eq type 'list) (if (listp x) x (append x nil)))
        ((eq type 'vector) (if (vectorp x) x (vconcat x)))
        ((eq type 'string) (if (stringp x) x (concat x)))
        ((eq type 'array) (if (arrayp x) x (vconcat x)))
        ((eq type 'bool-vector) (if (bool-vector-p x) x (apply #'bool-vector (append x nil))))
        ((eq type 'float) (float x))
        ((and (eq type 'character) (symbolp x)) (cl-coerce (symbol-name x) type))
        ((and (eq type 'character) (stringp x) (length= x 1)) (aref x 0))
        ((cl-typep x type) x)
        (t (error "Can't coerce %s to type %s" x type))))

(defun cl-equalp (x y)
  "Like `equal' on X and Y, but ignore letter case and the types of numbers."
  (while (and (consp x) (consp y) (cl-equalp (car x) (car y)))
    (setq x (cdr x) y (cdr y)))
  (cond ((consp x) nil)
        ((and (stringp x) (stringp y)) (string-equal-ignore-case x y))
        ((and (numberp x) (numberp y)) (= x y))
        ((and (vectorp x) (vectorp y)) (cl-equalp (append x nil) (append y nil)))
        (t (equal x y))))

(provide 'cl-types)
