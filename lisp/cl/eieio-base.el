;;; eieio-base.el --- classes to inherit common behaviour from  -*- lexical-binding: t -*-

(require 'eieio)

;;;###defines properties eieio-named eieio-singleton eieio-instance-tracker eieio-instance-inheritor eieio-persistent

;;;; Names

(defclass eieio-named () ((object-name :initarg :object-name :initform nil))
  "Instances have a name." :abstract t)

(cl-defmethod eieio-object-name-string ((obj eieio-named))
  (or (oref obj object-name) (cl-call-next-method)))

(cl-defmethod make-instance ((class (subclass eieio-named)) &rest initargs)
  (apply #'cl-call-next-method class (if (stringp (car initargs)) (cons :object-name initargs) initargs)))

(cl-defmethod clone ((obj eieio-named) &rest params)
  (let ((copy (cl-call-next-method)) (name (oref obj object-name)))
    (cond ((stringp (car params)) (oset copy object-name (car params)))
          ((and name (equal name (oref copy object-name)))
           (oset copy object-name
                 (if (string-match "-\\([0-9]+\\)\\'" name)
                     (format "%s-%d" (substring name 0 (match-beginning 0)) (1+ (string-to-number (match-string 1 name))))
                   (concat name "-1")))))
    copy))

(defun eieio-object-set-name-string (obj name)
  "Give OBJ, an `eieio-named', the string NAME."
  (cl-check-type name string)
  (oset obj object-name name))

;;;; One instance

(defclass eieio-singleton () ((singleton :allocation :class))
  "A class has one instance, which its constructor always returns." :abstract t)

(cl-defmethod make-instance ((class (subclass eieio-singleton)) &rest _initargs)
  (if (slot-boundp class 'singleton) (oref-default class singleton) (oset-default class singleton (cl-call-next-method))))

;;;; A list of the instances

(defclass eieio-instance-tracker () ((tracking-symbol :type symbol :allocation :class))
  "Instances are listed in the variable that `tracking-symbol' names." :abstract t)

(cl-defmethod initialize-instance :after ((this eieio-instance-tracker) &rest _slots)
  (add-to-list (oref this tracking-symbol) this t #'eq))

(cl-defgeneric delete-instance (this)
  "Take THIS off the list of its class."
  (set (oref this tracking-symbol) (delq this (symbol-value (oref this tracking-symbol)))))

(defun eieio-instance-tracker-find (key slot list-symbol)
  "Return the instance in the variable LIST-SYMBOL that has KEY in its SLOT."
  (object-assoc key slot (symbol-value list-symbol)))

;;;; Inheritance between instances

(defclass eieio-instance-inheritor () ((parent-instance :initarg :parent-instance))
  "A clone takes the values that it lacks from its original." :abstract t)

(cl-defmethod slot-unbound ((object eieio-instance-inheritor) _class slot-name _fn)
  (if (slot-boundp object 'parent-instance) (slot-value (oref object parent-instance) slot-name) (cl-call-next-method)))

(cl-defmethod clone ((obj eieio-instance-inheritor) &rest params)
  (let ((copy (cl-call-next-method obj)))
    (dolist (slot (eieio-class-slots (eieio-object-class obj))) (slot-makeunbound copy (car slot)))
    (shared-initialize copy (if (stringp (car params)) (cdr params) params))
    (oset copy parent-instance obj)
    copy))

(defun eieio-instance-inheritor-slot-boundp (object slot)
  "Return t if SLOT has a value in OBJECT or in an instance that it inherits from."
  (or (slot-boundp object slot)
      (and (slot-boundp object 'parent-instance)
           (eieio-instance-inheritor-slot-boundp (oref object parent-instance) slot))))

;;;; Instances in files

(defclass eieio-persistent ()
  ((file :initarg :file :type string)
   (extension :allocation :class :initform ".eieio")
   (file-header-line :allocation :class :initform ";; EIEIO PERSISTENT OBJECT")
   (do-backups :allocation :class :initform t))
  "An instance can be saved in a file." :abstract t)

(defun eieio-persistent-path-relative (this file)
  "Return FILE relative to the folder in which THIS is saved."
  (file-relative-name file (file-name-directory (oref this file))))

(cl-defgeneric eieio-persistent-save (this &optional file)
  "Write THIS to FILE, or to its own file."
  (let ((coding-system-for-write 'utf-8-emacs) (target (or file (oref this file))))
    (with-temp-file target
      (cl-letf ((standard-output (current-buffer)) ((oref this file) (file-name-nondirectory target)))
        (object-write this (oref this file-header-line))))))

(defun eieio-base--revive (form)
  "Return the value that `object-write' wrote as FORM, without running any other code."
  (pcase form
    (`',value value)
    (`(list . ,items) (mapcar #'eieio-base--revive items))
    (`(,(and class (pred class-p)) . ,args)
     (apply #'make-instance class (mapcar #'eieio-base--revive (if (stringp (car args)) (cdr args) args))))
    (_ form)))

(defun eieio-persistent-read (filename &optional class allow-subclass)
  "Return the instance saved in FILENAME, which must be of CLASS or, with ALLOW-SUBCLASS, inherit from it."
  (let ((form (with-temp-buffer (insert-file-contents filename) (read (current-buffer)))))
    (unless (or (not class) (eq (car form) class) (and allow-subclass (child-of-class-p (car form) class)))
      (error "Invalid object: %s is not an object of class %s nor a subclass" (car form) class))
    (let ((object (eieio-base--revive form)))
      (oset object file filename)
      object)))

(provide 'eieio-base)
