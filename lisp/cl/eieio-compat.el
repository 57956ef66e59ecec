;;; eieio-compat.el --- the older names and method syntax of classes  -*- lexical-binding: t -*-

(define-obsolete-function-alias 'object-class #'eieio-object-class "24.4")
(define-obsolete-function-alias 'class-of #'eieio-object-class "24.4")
(define-obsolete-function-alias 'object-class-name #'eieio-object-class-name "24.4")
(define-obsolete-function-alias 'object-name #'eieio-object-name "24.4")
(define-obsolete-function-alias 'object-name-string #'eieio-object-name-string "24.4")
(define-obsolete-function-alias 'object-p #'eieio-object-p "25.1")
(define-obsolete-function-alias 'obj-of-class-p #'object-of-class-p "24.4")
(define-obsolete-function-alias 'class-name #'eieio-class-name "24.4")
(define-obsolete-function-alias 'class-parent #'eieio-class-parent "24.4")
(define-obsolete-function-alias 'class-parents #'eieio-class-parents "24.4")
(define-obsolete-function-alias 'class-children #'eieio-class-children "24.4")
(define-obsolete-function-alias 'class-direct-superclasses #'eieio-class-parents "24.4")
(define-obsolete-function-alias 'class-direct-subclasses #'eieio-class-children "24.4")
(define-obsolete-function-alias 'class-precedence-list #'eieio-class-precedence-list "24.4")
(define-obsolete-function-alias 'generic-p #'cl-generic-p "25.1")

(defun object-slots (obj)
  "Return the names of the slots of the instance OBJ."
  (mapcar #'car (eieio-class-slots (eieio-object-class obj))))

(defmacro defgeneric (method args &optional doc-string)
  "Define the generic function METHOD of ARGS, with DOC-STRING."
  (declare (indent defun) (doc-string 3))
  `(cl-defgeneric ,method ,args ,@(and doc-string (list doc-string))))

(defmacro defmethod (method &rest args)
  "Add a method to METHOD.  ARGS are as for `cl-defmethod'; the body may use `call-next-method'."
  (declare (indent defun) (doc-string 3))
  (let* ((role (and (keywordp (car args)) (intern (downcase (symbol-name (pop args))))))
         (parameters (pop args))
         (body (cl-sublis '((call-next-method . cl-call-next-method) (next-method-p . cl-next-method-p)) args)))
    `(progn ,(and (eq role :static)
                  `(cl-defmethod ,method ((,(caar parameters) (subclass ,(cadar parameters))) ,@(cdr parameters)) ,@body))
            (cl-defmethod ,method ,@(and (memq role '(:before :after :around)) (list role)) ,parameters ,@body))))

(provide 'eieio-compat)
