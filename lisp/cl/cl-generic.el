;;; cl-generic.el --- generic functions  -*- lexical-binding: t -*-

;; A generic function keeps its methods in the `cl--methods' property of its name.  A method is a record of
;; qualifiers, specializers, a function, and whether it is chained.  The specializers are an alist whose keys,
;; the axes, are argument positions or context forms.  The function of a chained method, one that mentions
;; the next, takes that next method and the list of arguments.

(define-error 'cl-no-method "No method")
(define-error 'cl-no-applicable-method "No applicable method" 'cl-no-method)
(define-error 'cl-no-next-method "No next method" 'cl-no-method)
(define-error 'cl-no-primary-method "No primary method" 'cl-no-method)

(defun cl-method-qualifiers (method)
  "Return the list of qualifiers of METHOD."
  (aref method 1))

(defun cl--method-role (method)
  "Return :before, :after or :around for METHOD, or nil if it is primary."
  (let ((qualifiers (remq :static (aref method 1))))
    (car (if (eq (car qualifiers) :extra) (cddr qualifiers) qualifiers))))

(defun cl--install-generic (name methods)
  "Make NAME the generic function that has METHODS, and return NAME."
  (let* ((only (and (length= methods 1) (car methods)))
         (choose nil)
         (function (if (and only (not (or (aref only 1) (aref only 2) (aref only 4))))
                       (aref only 3)
                     (lambda (&rest args) (apply (funcall (or choose (setq choose (cl--dispatcher name methods))) args) args)))))
    (put name 'cl--methods methods)
    (put name 'cl--generic function)
    (defalias name function)))

(defun cl-generic-p (f)
  "Return t if the symbol F names a generic function."
  (and (symbolp f) (fboundp f) (get f 'cl--generic) t))

(defun cl-generic-all-functions (&optional type)
  "Return the names of the generic functions, or of those with a method for TYPE."
  (cl-loop for name being the symbols
           when (and (get name 'cl--generic) (fboundp name)
                     (or (not type) (seq-some (lambda (method) (rassoc type (aref method 2))) (get name 'cl--methods))))
           collect name))

(defun cl--current-methods (name)
  "Return the methods of NAME; a plain function of that name counts as its default one."
  (let ((plain (and (not (get name 'cl--generic)) (symbol-function name))))
    (cond ((cl-generic-p name) (get name 'cl--methods))
          ((and plain (not (autoloadp plain)))
           (when (macrop name) (error "%s is already defined as something else than a generic function" name))
           (when (get name 'defalias-fset-function) (setq plain (advice--cd*r plain)))
           (list (record 'cl--generic-method nil nil plain nil))))))

(defun cl--find-method (methods qualifiers specializers)
  "Return the one of METHODS that has QUALIFIERS and SPECIALIZERS."
  (while (and methods (not (and (equal (aref (car methods) 1) qualifiers) (equal (aref (car methods) 2) specializers))))
    (pop methods))
  (car methods))

(defun cl--add-method (name qualifiers specializers function chained)
  "Give NAME the method FUNCTION, which may be CHAINED, for QUALIFIERS and SPECIALIZERS.  Return NAME."
  (dolist (entry specializers) (cl--added-generalizers (cdr entry)))
  (let* ((methods (cl--current-methods name))
         (old (cl--find-method methods qualifiers specializers))
         (new (record 'cl--generic-method qualifiers specializers function chained)))
    (unless (memq (cl--method-role new) '(nil :before :after :around))
      (error "Unsupported qualifiers in function %S: %S" name qualifiers))
    (cl--install-generic name (if old (mapcar (lambda (method) (if (eq method old) new method)) methods) (cons new methods)))))

(defun cl-find-method (generic qualifiers specializers)
  "Return the method of GENERIC with QUALIFIERS and SPECIALIZERS, one for each argument."
  (let ((position -1))
    (cl--find-method (get generic 'cl--methods) qualifiers
                     (mapcan (lambda (specializer)
                               (setq position (1+ position))
                               (and (not (eq specializer t)) (list (cons position specializer))))
                             specializers))))

(defun cl-call-next-method (&rest _args)
  "In a method, call the next one with ARGS, by default the same arguments."
  (error "cl-call-next-method only allowed inside primary and around methods"))

(defun cl-next-method-p ()
  "In a method, return non-nil if there is a next one."
  (error "cl-next-method-p only allowed inside primary and around methods"))

(defun cl-no-applicable-method (generic &rest args)
  "Signal that no method of GENERIC applies to ARGS."
  (signal 'cl-no-applicable-method (cons generic args)))

(defun cl-no-primary-method (generic &rest args)
  "Signal that no primary method of GENERIC applies to ARGS."
  (signal 'cl-no-primary-method (cons generic args)))

(defun cl-no-next-method (generic method &rest args)
  "Signal that METHOD of GENERIC has no next method for ARGS."
  (signal 'cl-no-next-method `(,generic ,method ,@args)))

(defun cl--specializer-form (axis specializer)
  "Return the form that makes the entry for SPECIALIZER on AXIS."
  (if (and (eq (car-safe specializer) 'eql) (consp (cadr specializer)))
      `(list ',axis 'eql ,(cadr specializer))
    `',(cons axis specializer)))

(defmacro cl-generic-define-context-rewriter (name args &rest body)
  "Let (NAME . ARGS) after `&context' stand for the (FORM SPECIALIZER) that BODY returns."
  (declare (indent defun))
  `(put ',name 'cl--context-rewriter (lambda ,args ,@body)))

(defun cl--context-form (spec)
  "Return the form that makes the specializer entry for the `&context' SPEC."
  (let ((rewriter (and (symbolp (car spec)) (get (car spec) 'cl--context-rewriter))))
    (cond (rewriter (setq spec (apply rewriter (cdr spec))))
          ((and (eq (car spec) 'major-mode) (symbolp (cadr spec))) (setq spec `(major-mode (derived-mode ,(cadr spec))))))
    (cl--specializer-form (list (car spec)) (cadr spec))))

(defun cl--generic-symbol (name)
  "Return the symbol for NAME, which may be (setf SYMBOL)."
  (if (consp name) (gv--setter-name (cadr name)) name))

(defun cl--method-function (parameters body)
  "Return the forms for the function of a method with PARAMETERS and BODY, and for whether it is chained."
  (let* ((next (make-symbol "next")) (args (make-symbol "args"))
         (function (car (macroexp--expand-body `((cl-function (lambda ,parameters ,@body)))))))
    (if (or (macroexp--mentions-p 'cl-call-next-method function) (macroexp--mentions-p 'cl-next-method-p function))
        `((lambda (,next ,args)
            (cl-flet ((cl-call-next-method (&rest new) (cl--call-next ,next (or new ,args)))
                      (cl-next-method-p () (atom ,next)))
              (apply ,function ,args)))
          t)
      (list function nil))))

(defmacro cl-defmethod (name &rest definition)
  "Add a method to the generic function NAME.
DEFINITION is any qualifiers, an argument list in which a required argument may
be (VARIABLE SPECIALIZER), and a body."
  (declare (indent defun) (doc-string 3))
  (let (qualifiers section parameters specializers)
    (while (not (listp (car definition))) (push (pop definition) qualifiers))
    (dolist (item (pop definition))
      (when (or (eq item '&context) (memq item cl--lambda-list-keywords)) (setq section item))
      (cond ((eq section '&context) (when (consp item) (push (cl--context-form item) specializers)))
            ((or section (atom item)) (push item parameters))
            (t (unless (eq (cadr item) t) (push (cl--specializer-form (length parameters) (cadr item)) specializers))
               (push (car item) parameters))))
    `(cl--add-method ',(cl--generic-symbol name) ',(nreverse qualifiers) (list ,@(nreverse specializers))
                     ,@(cl--method-function (nreverse parameters)
                                            (seq-remove (lambda (form) (eq (car-safe form) 'declare)) definition)))))

(defun cl--define-generic (name documentation precedence)
  "Make NAME a generic function with DOCUMENTATION, ranking arguments by PRECEDENCE."
  (put name 'cl--precedence precedence)
  (cl--install-generic name (and (cl-generic-p name) (get name 'cl--methods)))
  (when documentation (put name 'function-documentation documentation))
  nil)

(defmacro cl-defgeneric (name args &rest options-and-methods)
  "Define the generic function NAME of ARGS.
OPTIONS-AND-METHODS are a docstring, options, and the body of a default method."
  (declare (indent 2) (doc-string 3))
  (let* ((rest options-and-methods) (symbol (cl--generic-symbol name))
         (documentation (and (stringp (car rest)) (pop rest)))
         precedence declarations methods)
    (while (memq (car-safe (car rest)) '(declare :documentation :method :argument-precedence-order :method-combination))
      (let ((kind (caar rest)) (details (cdr (pop rest))))
        (cond ((eq kind 'declare) (setq declarations (append declarations details)))
              ((eq kind :documentation) (setq documentation (car details)))
              ((eq kind :method) (push `(cl-defmethod ,name ,@details) methods))
              ((eq kind :argument-precedence-order)
               (setq precedence (mapcar (lambda (arg) (- (length args) (length (memq arg args)))) details))))))
    `(progn
       ;; What `defun' does besides defining carries out the declarations.
       ,@(let ((plain (and declarations (macroexpand-1 `(defun ,symbol ,(remq '&key args) (declare ,@declarations))))))
           (and (eq (car plain) 'prog1) (cddr plain)))
       (cl--define-generic ',symbol ,(and documentation (car (cl--documented (list documentation) args))) ',precedence)
       ,@(nreverse methods)
       ,@(and rest `((cl-defmethod ,name ,args ,@rest))))))

(provide 'cl-generic)
