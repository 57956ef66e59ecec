;;; oclosure.el --- functions that have a type and slots  -*- lexical-binding: t -*-

;; An open closure is an ordinary closure over a vector of slots.  A weak table gives its type, that vector,
;; and the function that makes another such closure from another vector.

(defvar oclosure--parts (make-hash-table :test #'eq :weakness 'key) "Maps each open closure to (TYPE SLOTS MAKER).")

(put 'oclosure 'cl--ancestors '(oclosure))
(put 'oclosure 'cl-deftype-satisfies (lambda (object) (and (oclosure-type object) t)))

(defun oclosure-type (oclosure)
  "Return the type of OCLOSURE, or nil if it is not an open closure."
  (car (gethash oclosure oclosure--parts)))

(defun oclosure-interactive-form (_function)
  "Return nil; a method for a type of open closure can return an `interactive' form."
  nil)

(defun oclosure--make (type slots maker)
  "Return the open closure of TYPE that MAKER makes from the vector SLOTS."
  (let ((closure (funcall maker slots)))
    (puthash closure (list type slots maker) oclosure--parts)
    closure))

(defun oclosure--slots (oclosure)
  "Return the vector of the slots of OCLOSURE."
  (cl-assert (closurep oclosure))
  (cadr (gethash oclosure oclosure--parts)))

(defun oclosure--copy (oclosure &rest changes)
  "Return a copy of OCLOSURE; CHANGES is a plist of indices and values for its slots."
  (pcase-let ((`(,type ,_ ,maker) (gethash oclosure oclosure--parts))
              (slots (copy-sequence (oclosure--slots oclosure))))
    (while changes (aset slots (pop changes) (pop changes)))
    (oclosure--make type slots maker)))

(defun oclosure--layout (type)
  "Return (NAME . OPTIONS) for each slot of TYPE."
  (unless (memq 'oclosure (get type 'cl--ancestors)) (error "Unknown class: %S" type))
  (get type 'oclosure--layout))

(defun oclosure--index (type slot)
  "Return the index of SLOT in TYPE."
  (or (cl-position slot (oclosure--layout type) :key #'car) (error "Unknown slot: %S" slot)))

(defun oclosure--register (type parents slots)
  "Record TYPE, which inherits from PARENTS and adds SLOTS."
  (put type 'oclosure--layout
       (seq-uniq (append (mapcan (lambda (parent) (copy-sequence (oclosure--layout parent))) parents) slots)
                 (lambda (a b) (eq (car a) (car b)))))
  (put type 'cl--ancestors
       (cons type (merge-ordered-lists (mapcar (lambda (parent) (get parent 'cl--ancestors)) parents))))
  (put type 'cl-deftype-satisfies (lambda (object) (memq type (get (oclosure-type object) 'cl--ancestors)))))

(defun oclosure--accessor-forms (type slot)
  "Return the definitions that read SLOT of TYPE and, if it is mutable, write it."
  (let ((accessor (intern (format "%s--%s" type (car slot))))
        (place `(aref (oclosure--slots oclosure) ,(oclosure--index type (car slot)))))
    `((defun ,accessor (oclosure) ,place)
      ,@(and (plist-get (cdr slot) :mutable)
             `((defun ,(gv--setter-name accessor) (value oclosure) (setf ,place value)))))))

(defun oclosure--copier-form (type name &optional arglist)
  "Return the definition of NAME, which copies a closure of TYPE and sets the slots in ARGLIST."
  (let ((original (make-symbol "original"))
        (slots (mapcar #'car (oclosure--layout type))))
    `(cl-defun ,name (,original ,@(or arglist (cons '&key slots)))
       (oclosure--copy ,original
                       ,@(mapcan (lambda (slot) (list (oclosure--index type slot) slot))
                                 (if arglist (seq-difference arglist cl--lambda-list-keywords) slots))))))

(defmacro oclosure-define (name &optional docstring &rest slots)
  "Define a type of open closure, with DOCSTRING and SLOTS, each SLOT or (SLOT :mutable t).
NAME may be (NAME . OPTIONS), with the options `:parent', `:predicate' and `:copier'."
  (declare (indent 1) (doc-string 2))
  (let* ((type (car (ensure-list name)))
         (options (cdr-safe name))
         (parents (or (cdr (or (assq :parent options) (assq :include options))) '(oclosure)))
         (own (mapcar #'ensure-list (if (string-or-null-p docstring) slots (cons docstring slots)))))
    (oclosure--register type parents own)
    `(progn (oclosure--register ',type ',parents ',own)
            ,@(mapcan (lambda (slot) (oclosure--accessor-forms type slot)) (oclosure--layout type))
            ,@(mapcar (lambda (option)
                        (pcase option
                          (`(:predicate ,predicate) `(defalias ',predicate (get ',type 'cl-deftype-satisfies)))
                          (`(:copier . ,copier) (apply #'oclosure--copier-form type copier))))
                      options)
            ',type)))

(defmacro oclosure-lambda (type-and-slots args &rest body)
  "Make an open closure of ARGS and BODY, in which its slots are variables.
TYPE-AND-SLOTS is (TYPE (SLOT VALUE)...)."
  (declare (indent 2))
  (let* ((type (car type-and-slots)) (layout (oclosure--layout type)) (slots (make-symbol "slots")))
    `(let ((,slots (make-vector ,(length layout) nil)))
       ,@(mapcar (lambda (field) `(aset ,slots ,(oclosure--index type (car field)) ,(cadr field))) (cdr type-and-slots))
       (oclosure--make ',type ,slots
                       (lambda (,slots)
                         (cl-symbol-macrolet ,(seq-map-indexed (lambda (slot index) `(,(car slot) (aref ,slots ,index))) layout)
                           (lambda ,args ,@body)))))))

(provide 'oclosure)
