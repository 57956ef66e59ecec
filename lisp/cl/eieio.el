;;; eieio.el --- classes with slots and inheritance  -*- lexical-binding: t -*-

;; An instance is a record that starts with the name of its class.  The `eieio--class' property of that name
;; is a plist: :parents, :options and :slots, each (NAME . OPTIONS).  The options of a slot
;; say where it is kept: :index in the instance, or :cell, a list shared by the class.  As in Emacs, a computed
;; initform also runs once with the definition; instances hold that :early value until they are initialized.

(define-error 'invalid-slot-name "Invalid slot name")
(define-error 'invalid-slot-type "Invalid slot type")
(define-error 'unbound-slot "Unbound slot")
(define-error 'eieio-read-only "Read-only slot")

(defconst eieio-unbound 'eieio--unbound "What a slot without a value holds.")

(defun eieio--part (class key)
  "Return the part KEY of the description of CLASS."
  (plist-get (or (and (symbolp class) (get class 'eieio--class)) (signal 'wrong-type-argument (list 'class-p class))) key))

(defun class-p (x)
  "Return t if X names a class."
  (and (symbolp x) (get x 'eieio--class) t))

(defun find-class (symbol &optional errorp)
  "Return the class named SYMBOL; if there is none, nil, or an error with ERRORP."
  (cond ((class-p symbol) symbol) (errorp (error "Class not found: %S" symbol))))

(defun eieio-object-p (obj)
  "Return t if OBJ is an instance of a class."
  (and (recordp obj) (class-p (aref obj 0))))

(defun eieio-object-class (obj)
  "Return the class of the instance OBJ."
  (if (eieio-object-p obj) (aref obj 0) (signal 'wrong-type-argument (list 'eieio-object obj 'obj))))

(defalias 'eieio-object-class-name #'eieio-object-class)
(defalias 'eieio-class-name #'identity)

(defun eieio-class-parents (class)
  "Return the classes that CLASS directly inherits from."
  (eieio--part class :parents))

(defun eieio-class-parent (class)
  "Return the first class that CLASS inherits from."
  (car (eieio-class-parents class)))

(defun eieio-class-children (class)
  "Return the classes that directly inherit from CLASS."
  (get class 'eieio--children))

(defun class-abstract-p (class)
  "Return non-nil if CLASS can have no instances of its own."
  (plist-get (eieio--part class :options) :abstract))

(defun child-of-class-p (child class)
  "Return t if CHILD is CLASS or inherits from it."
  (and (memq class (get child 'cl--ancestors)) t))

(defun object-of-class-p (obj class)
  "Return t if OBJ is an instance of CLASS or of a class that inherits from it."
  (child-of-class-p (eieio-object-class obj) class))

(defun same-class-p (obj class)
  "Return t if OBJ is an instance of CLASS itself."
  (eq (eieio-object-class obj) class))

(defun eieio-class-slots (class)
  "Return descriptors of the slots that each instance of CLASS has."
  (seq-filter (lambda (slot) (plist-get (cdr slot) :index)) (eieio--part class :slots)))

(defalias 'eieio-slot-descriptor-name #'car)
(defalias 'cl--slot-descriptor-name #'car)

(defun eieio-class-precedence-list (class)
  "Return CLASS and those that it inherits from, in the order in which their methods apply."
  (get class 'cl--ancestors))

(defmacro eieio-declare-slots (&rest _slots)
  "Do nothing: SLOTS are hints for a byte compiler."
  nil)

(put 'eieio-object 'cl-deftype-satisfies #'eieio-object-p)
(put 'class 'cl-deftype-satisfies #'class-p)

;;;; Defining

(defun eieio--initial-value (slot)
  "Return the value of the :initform of SLOT; one that cannot be evaluated stands for itself."
  (pcase (plist-member (cdr slot) :initform)
    ('nil eieio-unbound)
    (`(,_ ,form . ,_)
     (if (if (consp form) (and (symbolp (car form)) (fboundp (car form))) (and (symbolp form) (boundp form)))
         (eval form t)
       form))))

(defun eieio--computed-p (slot)
  "Return non-nil if the :initform of SLOT is not a constant."
  (not (macroexp-const-p (plist-get (cdr slot) :initform))))

(defun eieio--check-slot (slot inherited allow-nil)
  "Signal an error if the definition SLOT contradicts itself or the INHERITED one.
ALLOW-NIL lets a slot of any type start as nil."
  (let ((type (plist-get (cdr slot) :type)) (wider (plist-get (cdr inherited) :type))
        (form (plist-member (cdr slot) :initform)))
    (when (and type wider (not (eq wider t)) (not (equal type wider)))
      (error "Child slot type `%s' does not match inherited type `%s' for `%s'" type wider (car slot)))
    (when (and type form (macroexp-const-p (cadr form)) (or (cadr form) (not allow-nil))
               (not (cl-typep (eieio--initial-value slot) type)))
      (signal 'invalid-slot-type (list (car slot) type (cadr form))))))

(defun eieio--merge-slots (parents own options)
  "Return the slots of a class with PARENTS and OPTIONS whose definition lists OWN."
  (let ((slots nil) (index 0))
    (dolist (parent parents)
      (dolist (slot (eieio--part parent :slots))
        (unless (assq (car slot) slots) (push (copy-sequence slot) slots))))
    (dolist (spec own)
      (let* ((slot (ensure-list spec)) (inherited (assq (car slot) slots)))
        (eieio--check-slot slot inherited (plist-get options :allow-nil-initform))
        (if inherited (setcdr inherited (append (cdr slot) (cdr inherited))) (push (copy-sequence slot) slots))))
    (dolist (slot (setq slots (nreverse slots)) slots)
      (setcdr slot (append (if (eq (plist-get (cdr slot) :allocation) :class)
                               (list :cell (list (eieio--initial-value slot)))
                             (list :index (setq index (1+ index))
                                   :early (and (eieio--computed-p slot) (ignore-errors (eieio--initial-value slot)))))
                           (cdr slot))))))

(defun eieio--ancestors (name parents order)
  "Return the class NAME and all that it inherits from PARENTS, in the method invocation ORDER."
  (let ((lines (mapcar #'eieio-class-precedence-list parents)))
    `(,name ,@(remq 'eieio-default-superclass
                    (pcase order
                      (:depth-first (seq-uniq (apply #'append lines)))
                      (:c3 (merge-ordered-lists (append lines (list parents))))
                      (_ (cl-loop for level = parents then (seq-mapcat #'eieio-class-parents level)
                                  while level append level into all finally return (seq-uniq all)))))
            ,@(and (not (eq name 'eieio-default-superclass)) '(eieio-default-superclass)))))

(defun eieio--register (name parents slots options)
  "Record the class NAME with its PARENTS, SLOTS and OPTIONS."
  (dolist (parent parents)
    (unless (class-p parent) (error "Given parent class %S is not a class" parent))
    (unless (memq name (get parent 'eieio--children))
      (put parent 'eieio--children (cons name (get parent 'eieio--children)))))
  (put name 'cl--ancestors (eieio--ancestors name parents (plist-get options :method-invocation-order)))
  (put name 'cl-deftype-satisfies (lambda (obj) (and (eieio-object-p obj) (object-of-class-p obj name))))
  (put name 'eieio--class (list :parents parents :slots (eieio--merge-slots parents slots options) :options options))
  name)

;;;###defines properties eieio-default-superclass
(eieio--register 'eieio-default-superclass nil nil '(:abstract t))

(defun eieio--slot-methods (class slot)
  "Return the definitions of the readers and writers that SLOT of CLASS asks for."
  (let ((name (car slot)) (accessor (plist-get (cdr slot) :accessor))
        (reader (plist-get (cdr slot) :reader)) (writer (plist-get (cdr slot) :writer)))
    (append (and accessor `((cl-defmethod ,accessor ((this ,class)) (slot-value this ',name))
                            (cl-defmethod (setf ,accessor) (value (this ,class)) (eieio-oset this ',name value))))
            (and reader `((cl-defmethod ,reader ((this ,class)) (slot-value this ',name))))
            (and writer `((cl-defmethod ,writer ((this ,class) value) (eieio-oset this ',name value)))))))

(defmacro defclass (name superclasses slots &rest options-and-doc)
  "Define the class NAME, which inherits from SUPERCLASSES and adds SLOTS.
OPTIONS-AND-DOC are a docstring and keyword options."
  (declare (indent defun) (doc-string 4))
  `(progn
     (eieio--register ',name ',superclasses ',slots
                      ',(if (stringp (car options-and-doc)) (cdr options-and-doc) options-and-doc))
     (defvar ,name ',name)
     (defun ,(intern (format "%s-p" name)) (obj) (and (eieio-object-p obj) (same-class-p obj ',name)))
     (defalias ',(intern (format "%s--eieio-childp" name)) (get ',name 'cl-deftype-satisfies))
     (defalias ',(intern (format "%s-child-p" name)) (get ',name 'cl-deftype-satisfies))
     (defun ,(intern (format "%s-list-p" name)) (list) (and (listp list) (cl-every (get ',name 'cl-deftype-satisfies) list)))
     ,@(mapcan (lambda (slot) (eieio--slot-methods name (ensure-list slot))) slots)
     (defun ,name (&rest slots) (apply #'make-instance ',name slots))))

;;;; Slots

(defun eieio--slot (owner name)
  "Return the slot NAME of OWNER, a class or an instance, or nil."
  (assq name (eieio--part (if (symbolp owner) owner (eieio-object-class owner)) :slots)))

(defun eieio--slot-for-initarg (object initarg)
  "Return the slot of OBJECT that INITARG initializes, or nil."
  (cl-loop for slot in (eieio--part (eieio--class-of object) :slots)
           when (cl-loop for (key value) on (cdr slot) by #'cddr thereis (and (eq key :initarg) (eq value initarg)))
           return slot))

(defun eieio--contents (owner slot)
  "Return what SLOT holds in OWNER; for a class, that is its default."
  (cond ((plist-get (cdr slot) :cell) (car (plist-get (cdr slot) :cell)))
        ((symbolp owner) (eieio--initial-value slot))
        (t (aref owner (plist-get (cdr slot) :index)))))

(defun slot-missing (object slot-name _operation &optional _new-value)
  "Signal that OBJECT has no slot SLOT-NAME; methods can do otherwise."
  (signal 'invalid-slot-name (list (if (symbolp object) object (eieio-object-name object)) slot-name)))

(defun slot-unbound (object class slot-name fn)
  "Signal that FN found SLOT-NAME of OBJECT, of CLASS, empty; methods can do otherwise."
  (signal 'unbound-slot (list class (if (symbolp object) object (eieio-object-name object)) slot-name fn)))

(defun slot-value (obj slot)
  "Return the value of SLOT in OBJ, an instance or a structure."
  (if (cl-struct-p obj)
      (cl-struct-slot-value (aref obj 0) slot obj)
    (let* ((found (or (eieio--slot obj slot) (and (keywordp slot) (eieio--slot-for-initarg obj slot))))
           (value (if found (eieio--contents obj found) (slot-missing obj slot 'oref))))
      (if (eq value eieio-unbound) (slot-unbound obj (if (symbolp obj) obj (aref obj 0)) slot 'oref) value))))

(defun eieio-oset (obj slot value)
  "Store VALUE in SLOT of OBJ, an instance or a structure."
  (if (cl-struct-p obj)
      (let ((type (aref obj 0)))
        (when (plist-get (cddr (assq slot (cl-struct-slot-info type))) :read-only)
          (signal 'eieio-read-only (list type slot)))
        (aset obj (cl-struct-slot-offset type slot) value))
    (let* ((options (cdr (or (eieio--slot obj slot) (and (keywordp slot) (eieio--slot-for-initarg obj slot)))))
           (type (or (plist-get options :type) t)))
      (cond ((not options) (slot-missing obj slot 'oset value))
            ((not (or (eq value eieio-unbound) (cl-typep value type)))
             (signal 'invalid-slot-type (list (if (symbolp obj) obj (aref obj 0)) slot type value)))
            ((plist-get options :cell) (setcar (plist-get options :cell) value))
            ((symbolp obj) (setcdr options (append (list (cadr options) :initform `',value) (cddr options))) value)
            (t (aset obj (plist-get options :index) value))))))

(defalias 'eieio-oref #'slot-value)
(defalias 'set-slot-value #'eieio-oset)
(gv-define-simple-setter slot-value eieio-oset)

(defun eieio--class-of (owner)
  "Return OWNER if it is a class, or else its class."
  (if (symbolp owner) owner (eieio-object-class owner)))

(defmacro oref (obj slot)
  "Return the value in OBJ of SLOT, which is not evaluated."
  `(slot-value ,obj ',slot))

(defmacro oset (obj slot value)
  "Store in OBJ's SLOT, which is not evaluated, the VALUE."
  `(eieio-oset ,obj ',slot ,value))

(defun eieio-oref-default (class slot)
  "Return what CLASS, or that of an instance, has as the default or shared value of SLOT."
  (slot-value (eieio--class-of class) slot))

(defun eieio-oset-default (class slot value)
  "Give SLOT of CLASS the default or shared VALUE."
  (eieio-oset (eieio--class-of class) slot value))

(gv-define-simple-setter eieio-oref-default eieio-oset-default)

(defmacro oref-default (class slot)
  "Return what CLASS has as the default or shared value of SLOT."
  `(eieio-oref-default ,class ',slot))

(defmacro oset-default (class slot value)
  "Give SLOT of CLASS the default or shared VALUE."
  `(eieio-oset-default ,class ',slot ,value))

(defun slot-exists-p (object-or-class slot)
  "Return non-nil if OBJECT-OR-CLASS has SLOT."
  (let ((options (cdr (eieio--slot object-or-class slot))))
    (and options (or (plist-get options :index) t))))

(defun slot-boundp (object slot)
  "Return t if SLOT of OBJECT has a value."
  (not (eq eieio-unbound (eieio--contents object (or (eieio--slot object slot) (eieio--slot-for-initarg object slot)
                                                     (slot-missing object slot 'oref))))))

(defun slot-makeunbound (object slot)
  "Take away the value of SLOT in OBJECT."
  (eieio-oset object slot eieio-unbound))

(defmacro with-slots (spec-list object &rest body)
  "Run BODY with each SLOT or (VAR SLOT) of SPEC-LIST standing for that slot of OBJECT."
  (declare (indent 2))
  (let ((instance (make-symbol "object")))
    `(let ((,instance ,object))
       (cl-symbol-macrolet ,(mapcar (lambda (spec)
                                      (setq spec (ensure-list spec))
                                      `(,(car spec) (slot-value ,instance ',(car (last spec)))))
                                    spec-list)
         ,@body))))

(put 'eieio 'pcase-macroexpander
     (lambda (&rest fields)
       `(and (pred eieio-object-p)
             ,@(mapcar (lambda (field) `(app (slot-value _ ',(car (ensure-list field))) ,(car (last (ensure-list field)))))
                       fields))))

(defun object-add-to-list (object slot item &optional append)
  "Add ITEM to the list in SLOT of OBJECT if it is new; with APPEND, at the end."
  (let ((items (and (slot-boundp object slot) (slot-value object slot))))
    (eieio-oset object slot (cond ((member item items) items) (append (append items (list item))) (t (cons item items))))))

(defun object-remove-from-list (object slot item)
  "Remove ITEM from the list in SLOT of OBJECT."
  (when (slot-boundp object slot) (eieio-oset object slot (delete item (slot-value object slot)))))

(defun object-assoc-list (slot list)
  "Return (VALUE . INSTANCE) with the value of SLOT for each instance in LIST, last first."
  (nreverse (mapcar (lambda (object) (cons (slot-value object slot) object)) list)))

(defun object-assoc-list-safe (slot list)
  "Like `object-assoc-list' on SLOT, less the instances in LIST that have no value there."
  (object-assoc-list slot (seq-filter (lambda (object) (slot-boundp object slot)) list)))

(defun object-assoc (key slot list)
  "Return the first instance in LIST that has KEY in its SLOT."
  (seq-find (lambda (object) (and (slot-exists-p object slot) (slot-boundp object slot) (equal key (slot-value object slot))))
            list))

;;;; Instances.  `cl-defmethod' extends these functions.

(defun make-instance (class &rest initargs)
  "Return a new instance of CLASS, with the slot values of the plist INITARGS."
  (when (class-abstract-p class) (error "Class %s is abstract" class))
  (let ((object (apply #'record class (mapcar (lambda (slot) (if (eieio--computed-p slot) (plist-get (cdr slot) :early) (eieio--initial-value slot)))
                                              (eieio-class-slots class)))))
    ;; Old code puts a name for the instance first.
    (initialize-instance object (if (string-or-null-p (car initargs)) (cdr initargs) initargs))
    object))

(defun initialize-instance (this &optional slots)
  "Prepare the new instance THIS from the plist SLOTS, and from the initforms of the slots that it omits."
  (dolist (slot (eieio-class-slots (eieio-object-class this)))
    (when (and (eieio--computed-p slot)
               (not (cl-loop for (initarg) on slots by #'cddr thereis (eq slot (eieio--slot-for-initarg this initarg)))))
      (aset this (plist-get (cdr slot) :index) (eieio--initial-value slot))))
  (shared-initialize this slots))

(defun shared-initialize (obj slots)
  "Store in OBJ the values of the plist SLOTS, whose keys are initargs."
  (while slots
    (let* ((initarg (pop slots)) (value (pop slots)) (slot (eieio--slot-for-initarg obj initarg)))
      (if slot (eieio-oset obj (car slot) value) (slot-missing obj initarg 'oset value)))))

(defun clone (obj &rest params)
  "Return a copy of the instance OBJ, changed by the initargs PARAMS."
  (let ((copy (copy-sequence obj)))
    (shared-initialize copy (if (stringp (car params)) (cdr params) params))
    copy))

(defun eieio-object-name-string (obj)
  "Return a name for the instance OBJ."
  (format "%s-%x" (eieio-object-class obj) (abs (sxhash-eq obj))))

(defun eieio-object-name (obj &optional extra)
  "Return a description of the instance OBJ, ending in the string EXTRA."
  (format "#<%s %s%s>" (eieio-object-class obj) (eieio-object-name-string obj) (or extra "")))

(defun eieio--written-form (value)
  "Return the form that stands for VALUE in the text of an instance."
  (cond ((eieio-object-p value)
         (cons (eieio-object-class value)
               (cl-loop for slot in (eieio-class-slots (eieio-object-class value))
                        for initarg = (plist-get (cdr slot) :initarg)
                        for contents = (eieio--contents value slot)
                        when (and initarg (not (eq contents eieio-unbound)) (not (equal contents (eieio--initial-value slot))))
                        append (list initarg (eieio--written-form contents)))))
        ((eieio-object-p (car-safe value)) (cons 'list (mapcar #'eieio--written-form value)))
        (t (macroexp-quote value))))

(defun object-write (this &optional comment)
  "Print a form that makes an instance like THIS, after the line COMMENT."
  (when comment (princ (format ";; Object %s\n%s\n" (eieio-object-name-string this) comment)))
  (princ (format "%S\n" (eieio--written-form this))))

(provide 'eieio-core)

(provide 'eieio)
