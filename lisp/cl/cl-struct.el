;;; cl-struct.el --- structures  -*- lexical-binding: t -*-

;; The `cl--struct' property of a structure's name is a plist: :slots as `cl-struct-slot-info' gives
;; them, :type, and :tag-index.  `cl--ancestors' lists the name and those that it includes.

(define-error 'cl-struct-unknown-slot "struct has no slot")

(defun cl--struct-description (name)
  "Return the plist that describes the structure NAME."
  (or (get name 'cl--struct) (error "%s is not a struct name" name)))

(defun cl--struct-tags-variable (name)
  "Return the variable that lists NAME and the structures that include it."
  (intern (format "cl-struct-%s-tags" name)))

(defun cl--struct-register (name parent description)
  "Record the structure NAME, which includes PARENT if non-nil, with its DESCRIPTION."
  (put name 'cl--struct description)
  (put name 'cl--ancestors (cons name (if parent (get parent 'cl--ancestors) '(cl-structure-object))))
  (dolist (ancestor (butlast (get name 'cl--ancestors)))
    (let* ((variable (cl--struct-tags-variable ancestor)) (tags (and (boundp variable) (symbol-value variable))))
      (internal--define-uninitialized-variable variable)
      (set variable (if (memq name tags) tags (append tags (list name))))))
  (put name 'cl-deftype-satisfies (eval `(lambda (object) ,(cl--struct-test name 'object)) t)))

(defun cl--struct-test (name object)
  "Return the condition that the variable OBJECT holds a structure of type NAME."
  (let* ((description (cl--struct-description name))
         (type (plist-get description :type))
         (index (plist-get description :tag-index))
         (tags (cl--struct-tags-variable name)))
    (cond ((not index) t)
          ((not type) `(and (recordp ,object) (memq (aref ,object 0) ,tags) t))
          ((eq type 'list) `(and (consp ,object) (memq (car-safe (nthcdr ,index ,object)) ,tags) t))
          (t `(and (vectorp ,object) (>= (length ,object) ,(length (plist-get description :slots)))
                   (memq (aref ,object ,index) ,tags) t)))))

(defmacro cl--struct-slot (name index object)
  "Read, or as a place write, the slot at INDEX of OBJECT, a structure NAME."
  (let* ((value (make-symbol "object"))
         (checked `(let ((,value ,object))
                     (if ,(cl--struct-test name value) ,value (signal 'wrong-type-argument (list ',name ,value))))))
    (if (eq (cl-struct-sequence-type name) 'list) `(nth ,index ,checked) `(aref ,checked ,index))))

(defun cl--struct-define-place (accessor name index read-only)
  "Make ACCESSOR, for the slot at INDEX of the structure NAME, a place unless READ-ONLY."
  (put accessor 'gv-expander
       (lambda (do object)
         (when read-only (error "%s is a read-only slot" accessor))
         (gv-get `(cl--struct-slot ,name ,index ,object) do))))

(defun cl--struct-real-slot-p (slot)
  "Return non-nil if SLOT holds data, and is not a tag or padding."
  (not (memq (car slot) '(cl-tag-slot cl-skip-slot))))

(defun cl--struct-normal-slot (spec)
  "Return the slot SPEC as (NAME DEFAULT . OPTIONS)."
  (let ((options (cddr (setq spec (ensure-list spec)))) (kept nil))
    (while options (setq kept `(,(pop options) ,(pop options) ,@kept)))
    `(,(car spec) ,(cadr spec) ,@kept)))

(defun cl--struct-layout (name options specs)
  "Return the description of the structure NAME with OPTIONS, an alist, and the slot SPECS."
  (let* ((include (cdr (assq :include options)))
         (parent (and include (cl--struct-description (car include))))
         (type (or (cadr (assq :type options)) (plist-get parent :type)))
         (overrides (mapcar #'cl--struct-normal-slot (cdr include)))
         (slots (append (mapcar (lambda (slot) (or (assq (car slot) overrides) slot)) (plist-get parent :slots))
                        (make-list (or (cadr (assq :initial-offset options)) 0) '(cl-skip-slot nil))))
         (tag-index (plist-get parent :tag-index)))
    (unless (memq type '(nil list vector)) (error "Invalid :type specifier: %s" type))
    (when (and parent (not (eq type (plist-get parent :type)))) (error ":type disagrees with :include for %s" name))
    (dolist (override overrides)
      (unless (memq override slots) (error "No slot %s in included struct %s" (car override) (car include))))
    (cond (tag-index)
          ((not type) (setq tag-index 0 slots (cons '(cl-tag-slot) slots)))
          ((assq :named options) (setq tag-index (length slots) slots (append slots '((cl-tag-slot nil))))))
    (setq slots (append slots (mapcar #'cl--struct-normal-slot specs)))
    (dolist (slot slots)
      (when (and (cl--struct-real-slot-p slot) (not (eq slot (assq (car slot) slots))))
        (error "Duplicate slots named %s" (car slot))))
    (list :slots slots :type type :tag-index tag-index)))

(defun cl--struct-constructor (name description constructor arglist &optional doc)
  "Return the definition of CONSTRUCTOR, with ARGLIST and DOC, for the structure NAME of DESCRIPTION."
  (let* ((slots (plist-get description :slots)) (section nil) (given nil)
         (parameters
          (mapcar (lambda (item)
                    (let* ((head (if (and (consp item) (memq section '(&optional &key &aux))) (car item) item))
                           (variable (if (and (consp head) (eq section '&key)) (cadr head) head)))
                      ;; A pattern gives each of its variables.
                      (setq given (append (flatten-tree variable) given))
                      (cond ((memq item cl--lambda-list-keywords) (setq section item))
                            ((and (memq section '(&optional &key)) (not (cdr-safe item)))
                             (list head (cadr (assq variable slots))))
                            (t item))))
                  arglist)))
    `(defun ,constructor
         ,@(cl--lambda-parts
            constructor parameters
            `(,@(and doc (list doc))
              (,(or (plist-get description :type) 'record)
               ,@(mapcar (lambda (slot)
                           (cond ((eq (car slot) 'cl-tag-slot) `',name)
                                 ((memq (car slot) given) (car slot))
                                 (t (cadr slot))))
                         slots)))))))

(defun cl--struct-constructors (name options description)
  "Return the definitions of the constructors that OPTIONS ask for NAME of DESCRIPTION."
  (let ((standard (intern (format "make-%s" name))) (forms nil))
    (dolist (option options)
      (when (eq (car option) :constructor)
        (cond ((cddr option)
               (when (eq (cadr option) standard) (setq standard nil))
               (push (cl--struct-constructor name description (cadr option) (nth 2 option) (nth 3 option)) forms))
              ((cdr option) (setq standard (cadr option))))))
    (when standard
      (let ((keys (mapcan (lambda (slot) (and (cl--struct-real-slot-p slot) (list (car slot))))
                          (plist-get description :slots))))
        (push (cl--struct-constructor name description standard (cons '&key keys)) forms)))
    forms))

(defmacro cl-defstruct (struct &rest descs)
  "Define a structure type with a constructor, copier, predicate and accessors.
STRUCT is NAME or (NAME . OPTIONS); DESCS are a docstring and the slots."
  (declare (indent 1) (doc-string 2))
  (let* ((name (or (car-safe struct) struct))
         (options (mapcar #'ensure-list (cdr-safe struct)))
         (description (cl--struct-layout name options (if (stringp (car descs)) (cdr descs) descs)))
         (parent (cadr (assq :include options)))
         (named (lambda (key pattern)
                  (if (cdr (assq key options)) (cadr (assq key options)) (intern (format pattern name)))))
         (prefix (or (funcall named :conc-name "%s-") ""))
         (copier (funcall named :copier "copy-%s"))
         (predicate (and (plist-get description :tag-index) (funcall named :predicate "%s-p")))
         (index -1))
    (dolist (option options)
      (unless (memq (car option) '(:conc-name :constructor :copier :predicate :include :print-function :type :named
                                              :initial-offset :noinline))
        (error "Structure option %s unrecognized" (car option))))
    ;; Later forms of the same top-level form may be expanded before this one runs.
    (cl--struct-register name parent description)
    `(progn
       (cl--struct-register ',name ',parent ',description)
       ,@(and predicate `((defun ,predicate (object) ,(cl--struct-test name 'object))))
       ,@(and copier `((defalias ',copier #'copy-sequence)))
       ,@(mapcan (lambda (slot)
                   (setq index (1+ index))
                   (when (cl--struct-real-slot-p slot)
                     (let ((accessor (intern (format "%s%s" prefix (car slot))))
                           (read-only (and (plist-get (cddr slot) :read-only) t)))
                       (cl--struct-define-place accessor name index read-only)
                       (list `(defun ,accessor (object) (cl--struct-slot ,name ,index object))
                             `(cl--struct-define-place ',accessor ',name ,index ,read-only)))))
                 (plist-get description :slots))
       ,@(cl--struct-constructors name options description)
       ',name)))

(defun cl-struct-p (object)
  "Return t if OBJECT is a record of a type that `cl-defstruct' defined."
  (and (recordp object) (symbolp (aref object 0)) (get (aref object 0) 'cl--struct) t))

(defun cl-find-class (type)
  "Return TYPE, which stands for its class, if it names a structure, a class or a built-in type."
  (and (or (get type 'cl--ancestors) (assq type cl--built-in-supertypes)) type))

(defalias 'cl--find-class #'cl-find-class)

(defun cl-struct-sequence-type (struct-type)
  "Return `list' or `vector' if STRUCT-TYPE is stored as such, and nil for a record."
  (plist-get (cl--struct-description struct-type) :type))

(defun cl-struct-slot-info (struct-type)
  "Return (NAME DEFAULT . OPTIONS) for each slot of STRUCT-TYPE, its tag included."
  (copy-sequence (plist-get (cl--struct-description struct-type) :slots)))

(defun cl-struct-slot-offset (struct-type slot-name)
  "Return the index of SLOT-NAME in a structure of STRUCT-TYPE."
  (let ((names (mapcar #'car (plist-get (cl--struct-description struct-type) :slots))))
    (- (length names)
       (length (or (memq slot-name names) (signal 'cl-struct-unknown-slot (list struct-type slot-name)))))))

(defun cl--struct-checked (struct-type inst)
  "Return INST, which must be a structure of STRUCT-TYPE."
  (if (cl-typep inst struct-type) inst (signal 'wrong-type-argument (list struct-type inst))))

(defun cl-struct-slot-value (struct-type slot-name inst)
  "Return the slot SLOT-NAME of INST, a structure of STRUCT-TYPE."
  (let ((object (cl--struct-checked struct-type inst)) (index (cl-struct-slot-offset struct-type slot-name)))
    (if (listp object) (nth index object) (aref object index))))

(put 'cl-struct-slot-value 'gv-expander
     (lambda (do &rest args)
       (gv--with-arguments
        'cl-struct-slot-value
        (lambda (value type slot inst)
          `(gv--set-element (cl--struct-checked ,type ,inst) (cl-struct-slot-offset ,type ,slot) ,value))
        do args)))

(put 'cl-struct 'pcase-macroexpander
     (lambda (type &rest fields)
       `(and (cl-type ,type)
             ,@(mapcar (lambda (field)
                         (let ((index (cl-struct-slot-offset type (or (car-safe field) field))))
                           `(app ,(if (eq (cl-struct-sequence-type type) 'list) `(nth ,index) `(aref _ ,index))
                                 ,(if (consp field) (cadr field) field))))
                       fields))))

(defmacro cl-with-accessors (bindings instance &rest body)
  "Run BODY with each (NAME ACCESSOR) of BINDINGS standing for that part of INSTANCE."
  (declare (indent 2))
  (let ((object (make-symbol "object")))
    `(let ((,object ,instance))
       (cl-symbol-macrolet ,(mapcar (lambda (binding) `(,(car binding) (,(cadr binding) ,object))) bindings) ,@body))))

(provide 'cl-struct)
