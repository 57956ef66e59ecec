;;; cl-places.el --- macros that change places  -*- lexical-binding: t -*-

(defmacro cl-incf (place &optional x)
  "Add X, by default 1, to PLACE, and return the sum."
  (let ((change (lambda (old) (if x (list '+ old x) (list '1+ old)))))
    (if (symbolp place) (list 'setq place (funcall change place)) (gv--update place change))))

(defmacro cl-decf (place &optional x)
  "Subtract X, by default 1, from PLACE, and return the difference."
  (let ((change (lambda (old) (if x (list '- old x) (list '1- old)))))
    (if (symbolp place) (list 'setq place (funcall change place)) (gv--update place change))))

(defmacro cl-pushnew (x place &rest keys)
  "Push X on the list in PLACE unless it is there; KEYS are as for `cl-adjoin'."
  `(cl-callf2 cl-adjoin ,x ,place ,@keys))

(defun cl--call-form (func args)
  "Return a call of FUNC, a name or a `lambda', on the forms ARGS."
  (if (symbolp func) (cons func args) `(funcall #',func ,@args)))

(defmacro cl-callf (func place &rest args)
  "Set PLACE to the result of FUNC, unevaluated, on its value and ARGS."
  (declare (indent 2))
  (gv--update place (lambda (old) (cl--call-form func (cons old args)))))

(defmacro cl-callf2 (func arg1 place &rest args)
  "Set PLACE to the result of FUNC, unevaluated, on ARG1, its value and ARGS."
  (declare (indent 3))
  (macroexp-let2 nil arg1 arg1
    (gv--update place (lambda (old) (cl--call-form func `(,arg1 ,old ,@args))))))

(defun cl--with-places (places build &optional opened)
  "Return the code that BUILD makes from a (GETTER . SETTER) for each of PLACES.
OPENED has those of earlier places, last first."
  (if places
      (gv-get (car places) (lambda (getter setter) (cl--with-places (cdr places) build (cons (cons getter setter) opened))))
    (funcall build (reverse opened))))

(defun cl--store-all (accessors forms)
  "Return code that evaluates all FORMS and then stores them through ACCESSORS."
  (let ((bindings (mapcar (lambda (form) (list (make-symbol "new") form)) forms)))
    `(let ,bindings ,@(mapcar (lambda (accessor) (funcall (cdr accessor) (car (pop bindings)))) accessors) nil)))

(defmacro cl-psetf (&rest args)
  "Like `setf' on ARGS, but evaluate every value before storing any; return nil."
  (let (places values)
    (while args
      (unless (cdr args) (error "Odd number of arguments to cl-psetf"))
      (push (pop args) places)
      (push (pop args) values))
    (cl--with-places (nreverse places) (lambda (accessors) (cl--store-all accessors (reverse values))))))

(defmacro cl-psetq (&rest args)
  "Like `setq' on ARGS, but evaluate every value before storing any; return nil."
  `(cl-psetf ,@args))

(defmacro cl-rotatef (&rest args)
  "Give each place of ARGS the value of the next, and the last that of the first."
  (cl--with-places args (lambda (accessors)
                          (cl--store-all accessors (mapcar #'car (append (cdr accessors) (take 1 accessors)))))))

(defmacro cl-shiftf (place &rest args)
  "Move the values of ARGS one place towards PLACE, and return its old value."
  (if (not args)
      place
    (cl--with-places (cons place (butlast args))
                     (lambda (accessors)
                       `(prog1 ,(caar accessors)
                          ,(cl--store-all accessors (append (mapcar #'car (cdr accessors)) (last args))))))))

(defun cl--letf-places (bindings variables changes body)
  "Return code that runs BODY under the `cl-letf' BINDINGS.
VARIABLES are the `let' bindings found so far, and CHANGES has (GETTER SETTER
OLD NEW) for each other place; both are last first."
  (let* ((binding (car bindings)) (place (car binding)) (new (and (cdr binding) (make-symbol "new"))))
    (cond
     ((not bindings)
      `(let ,(mapcar (lambda (change) (list (nth 2 change) (car change))) (reverse changes))
         (unwind-protect
             (progn ,@(mapcar (lambda (change) (and (nth 3 change) (funcall (cadr change) (nth 3 change)))) (reverse changes))
                    (let ,(reverse variables) ,@body))
           ,@(mapcar (lambda (change) (funcall (cadr change) (nth 2 change))) changes))))
     ((and (symbolp place) (not (assq place (local--symbol-macros))))
      (macroexp-let2 nil value (if new (cadr binding) place)
        (cl--letf-places (cdr bindings) (cons (list place value) variables) changes body)))
     (t
      (gv-letplace (getter setter) place
        (macroexp-let* (and new `((,new ,(cadr binding))))
                       (cl--letf-places (cdr bindings) variables
                                        (cons (list getter setter (make-symbol "old") new) changes) body)))))))

(defmacro cl-letf (bindings &rest body)
  "Run BODY with each (PLACE VALUE) of BINDINGS in force, then restore the places."
  (declare (indent 1))
  (cl--letf-places bindings nil nil body))

(defmacro cl-letf* (bindings &rest body)
  "Like `cl-letf' around BODY, but each of BINDINGS sees those before it."
  (declare (indent 1))
  (if bindings `(cl-letf (,(car bindings)) (cl-letf* ,(cdr bindings) ,@body)) (cons 'progn body)))

(defun cl-getf (plist tag &optional def)
  "Return the value of TAG in PLIST, or DEF if it is absent."
  (let ((tail (plist-member plist tag)))
    (if tail (cadr tail) def)))

(put 'cl-getf 'gv-expander (lambda (do place tag &optional def) (gv--plist-get do place tag nil def)))

(defun cl-get (sym tag &optional def)
  "Return the property TAG of SYM, or DEF if it is absent."
  (cl-getf (symbol-plist sym) tag def))

(put 'cl-get 'gv-expander
     (lambda (do &rest args)
       (gv--with-arguments 'cl-get (lambda (value sym tag &optional _def) `(put ,sym ,tag ,value)) do args)))

(defun cl--remove-property (plist tag)
  "Return PLIST without its first TAG, which must be there; PLIST may be changed."
  (let* ((tail (plist-member plist tag)) (before (- (length plist) (length tail))))
    (nconc (ntake before plist) (cddr tail))))

(defmacro cl-remf (place tag)
  "Remove TAG from the plist in PLACE, and return t if it was there."
  (gv-get place (lambda (getter setter)
                  (macroexp-let2 nil tag tag
                    `(when (plist-member ,getter ,tag) ,(funcall setter `(cl--remove-property ,getter ,tag)) t)))))

(defun cl-remprop (symbol propname)
  "Remove the property PROPNAME of SYMBOL, and return t if it was there."
  (cl-remf (symbol-plist symbol) propname))

(provide 'cl-places)
