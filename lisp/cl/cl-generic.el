;;; cl-generic.el --- generic functions  -*- lexical-binding: t -*-

;; A generic function keeps its methods in the `cl--methods' property of its name.  A method is a record of
;; qualifiers, specializers and a function.  The specializers are an alist whose keys, the axes, are
;; argument positions or context forms.  The function gets the next method, the list of arguments, and
;; then the arguments one by one.

(define-error 'cl-no-method "No method")
(define-error 'cl-no-applicable-method "No applicable method" 'cl-no-method)
(define-error 'cl-no-next-method "No next method" 'cl-no-method)
(define-error 'cl-no-primary-method "No primary method" 'cl-no-method)

(defconst cl--built-in-supertypes
  '((fixnum integer number integer-or-marker number-or-marker atom)
    (bignum integer number integer-or-marker number-or-marker atom)
    (float number number-or-marker atom) (marker integer-or-marker number-or-marker atom)
    (null boolean symbol atom list sequence) (boolean symbol atom) (symbol atom) (cons list sequence)
    (string array sequence atom) (vector array sequence atom) (bool-vector array sequence atom)
    (char-table array sequence atom) (interpreted-function closure function atom)
    (primitive-function subr compiled-function function atom) (special-form subr atom)
    (hash-table atom) (buffer atom) (window atom) (frame atom) (process atom) (overlay atom) (obarray atom)
    (window-configuration atom) (terminal atom) (record atom) (cl-structure-object record atom)
    (byte-code-function compiled-function closure function atom))
  "Each built-in type, followed by those that contain it, most specific first.")

(defun cl--type-tag (object)
  "Return the most specific type of OBJECT."
  (or (and (closurep object) (featurep 'oclosure) (oclosure-type object)) (cl-type-of object)))

(defun cl--supertypes (object)
  "Return the types of OBJECT, most specific first."
  (let* ((type (cl--type-tag object))
         (ancestors (and (symbolp type) (get type 'cl--ancestors))))
    (cond ((recordp object) (append (or ancestors (list type)) '(record atom)))
          ((closurep object) (append ancestors (assq (cl-type-of object) cl--built-in-supertypes)))
          (t (or (assq type cl--built-in-supertypes) (list type 'atom))))))

(defun cl--specializer-rank (specializer object)
  "Return how loosely SPECIALIZER fits OBJECT, from 0 up, or nil if it does not."
  (let ((kind (car-safe specializer))
        (place (lambda (name names) (and (memq name names) (- (length names) (length (memq name names)) -2)))))
    (cond ((eq specializer t) most-positive-fixnum)
          ((not kind) (let ((rank (funcall place specializer (cl--supertypes object)))) (and rank (+ rank 1000))))
          ((eq kind 'eql) (and (eql object (cadr specializer)) 0))
          ((eq kind 'head) (and (consp object) (eql (car object) (cadr specializer)) 1))
          ((symbolp object)
           (funcall place (cadr specializer)
                    (if (eq kind 'subclass) (get object 'cl--ancestors) (derived-mode-all-parents object)))))))

(defun cl--check-specializer (specializer)
  "Signal an error if methods cannot dispatch on SPECIALIZER."
  (unless (if (consp specializer)
              (memq (car specializer) '(eql head subclass derived-mode))
            (or (eq specializer t) (get specializer 'cl--ancestors)
                (memq specializer (apply #'append cl--built-in-supertypes))))
    (error "Unknown specializer %S" specializer)))

(defun cl-method-qualifiers (method)
  "Return the list of qualifiers of METHOD."
  (aref method 1))

(defun cl--method-role (method)
  "Return :before, :after or :around for METHOD, or nil if it is primary."
  (let ((qualifiers (aref method 1)))
    (car (if (eq (car qualifiers) :extra) (cddr qualifiers) qualifiers))))

(defun cl--applicable-methods (methods axes objects)
  "Return those METHODS that apply to OBJECTS, the values along AXES, best first."
  (let (ranked)
    (dolist (method methods)
      (let* ((rest objects)
             (ranks (mapcar (lambda (axis) (cl--specializer-rank (or (cdr (assoc axis (aref method 2))) t) (pop rest))) axes)))
        (unless (memq nil ranks) (push (cons ranks method) ranked))))
    (mapcar #'cdr (sort (nreverse ranked) :key #'car))))

(defun cl--chain-methods (name methods last)
  "Return a function of an argument list that runs METHODS of NAME, with LAST after them."
  (dolist (method (reverse methods) last)
    (let ((function (aref method 3)) (next (or last (list name method))))
      (setq last (lambda (args) (apply function next args args))))))

(defun cl--effective-method (name methods)
  "Return a function of an argument list that combines METHODS, which apply to NAME."
  (let* ((having (lambda (role) (mapcan (lambda (method) (and (eq (cl--method-role method) role) (list method))) methods)))
         (primary (cl--chain-methods name (funcall having nil) nil))
         (before (funcall having :before))
         (after (nreverse (funcall having :after)))
         (run (lambda (extras args) (dolist (method extras) (apply (aref method 3) (list name method) args args)))))
    (cond ((not methods) (lambda (args) (apply #'cl-no-applicable-method name args)))
          ((not primary) (lambda (args) (apply #'cl-no-primary-method name args)))
          (t (cl--chain-methods name (funcall having :around)
                                (if (or before after)
                                    (lambda (args) (funcall run before args) (prog1 (funcall primary args) (funcall run after args)))
                                  primary))))))

(defun cl--method-axes (name methods)
  "Return the axes on which METHODS of NAME dispatch, in order of precedence."
  (let ((axes (delete-dups (mapcan (lambda (method) (mapcar #'car (aref method 2))) methods)))
        (order (get name 'cl--precedence)))
    (sort axes :key (lambda (axis) (cond ((memq axis order) (- (length (memq axis order)))) ((integerp axis) axis) (t 1000))))))

(defun cl--object-classifier (axis methods)
  "Return a function whose values are `eq' only for objects that METHODS treat alike on AXIS."
  (let (values heads by-symbol)
    (dolist (method methods)
      (let* ((specializer (cdr (assoc axis (aref method 2)))) (kind (car-safe specializer)))
        (cond ((eq kind 'eql) (push (cadr specializer) values))
              ((eq kind 'head) (push (cadr specializer) heads))
              (kind (setq by-symbol t)))))
    (lambda (object)
      (or (memql object values)
          (and (consp object) (memql (car object) heads))
          (and by-symbol (symbolp object) (push object values))
          (cl--type-tag object)))))

(defun cl--dispatcher (name methods)
  "Return a function of an argument list that runs the right METHODS of NAME."
  (let* ((axes (cl--method-axes name methods))
         (classifiers (mapcar (lambda (axis) (cl--object-classifier axis methods)) axes))
         (object (lambda (axis args) (if (integerp axis) (nth axis args) (eval (car axis) t))))
         ;; A tree with a level for each axis; a node is (EFFECTIVE-METHOD . CHILDREN-ALIST).
         (cache (list nil)))
    (lambda (args)
      (let ((node cache) (rest classifiers))
        (dolist (axis axes)
          (let ((class (funcall (pop rest) (funcall object axis args))))
            (setq node (cdr (or (assq class (cdr node)) (car (setcdr node (cons (list class nil) (cdr node)))))))))
        (funcall (or (car node)
                     (setcar node (cl--effective-method
                                   name (cl--applicable-methods methods axes
                                                                (mapcar (lambda (axis) (funcall object axis args)) axes)))))
                 args)))))

(defun cl--install-generic (name methods)
  "Make NAME the generic function that has METHODS."
  (put name 'cl--methods methods)
  (put name 'cl--generic t)
  (let (dispatch)
    (defalias name (lambda (&rest args) (funcall (or dispatch (setq dispatch (cl--dispatcher name methods))) args)))))

(defun cl-generic-p (f)
  "Return t if the symbol F names a generic function."
  (and (symbolp f) (fboundp f) (get f 'cl--generic)))

(defun cl--current-methods (name)
  "Return the methods of NAME; a plain function of that name counts as its default one."
  (let ((plain (and (not (get name 'cl--generic)) (symbol-function name))))
    (cond ((cl-generic-p name) (get name 'cl--methods))
          ((and plain (not (autoloadp plain)))
           (when (macrop name) (error "%s is already defined as something else than a generic function" name))
           (when (get name 'defalias-fset-function) (setq plain (advice--cd*r plain)))
           (list (record 'cl--generic-method nil nil (lambda (_next args &rest _) (apply plain args))))))))

(defun cl--find-method (methods qualifiers specializers)
  "Return the one of METHODS that has QUALIFIERS and SPECIALIZERS."
  (while (and methods (not (and (equal (aref (car methods) 1) qualifiers) (equal (aref (car methods) 2) specializers))))
    (pop methods))
  (car methods))

(defun cl--add-method (name qualifiers specializers function)
  "Give NAME the method FUNCTION for QUALIFIERS and SPECIALIZERS, and return NAME."
  (dolist (entry specializers) (cl--check-specializer (cdr entry)))
  (let* ((methods (cl--current-methods name))
         (old (cl--find-method methods qualifiers specializers))
         (new (record 'cl--generic-method qualifiers specializers function)))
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

(defun cl--call-next (next args)
  "Run NEXT on ARGS; it is (GENERIC METHOD) when that method is the last."
  (if (consp next) (apply #'cl-no-next-method (car next) (cadr next) args) (funcall next args)))

(defmacro cl--method-body (next args &rest body)
  "Run BODY of a method called with the list ARGS, which NEXT follows."
  `(cl-flet ((cl-call-next-method (&rest new) (cl--call-next ,next (or new ,args)))
             (cl-next-method-p () (atom ,next)))
     ,@body))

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

(defmacro cl-defmethod (name &rest definition)
  "Add a method to the generic function NAME.
DEFINITION is any qualifiers, an argument list in which a required argument may
be (VARIABLE SPECIALIZER), and a body."
  (declare (indent defun) (doc-string 3))
  (let ((next (make-symbol "next")) (args (make-symbol "args")) qualifiers section parameters specializers)
    (while (not (listp (car definition))) (push (pop definition) qualifiers))
    (dolist (item (pop definition))
      (when (or (eq item '&context) (memq item cl--lambda-list-keywords)) (setq section item))
      (cond ((eq section '&context) (when (consp item) (push (cl--context-form item) specializers)))
            ((or section (atom item)) (push item parameters))
            (t (unless (eq (cadr item) t) (push (cl--specializer-form (length parameters) (cadr item)) specializers))
               (push (car item) parameters))))
    (let ((block (if (consp name) (cadr name) name)))
      `(cl--add-method
        ',(cl--generic-symbol name) ',(nreverse qualifiers) (list ,@(nreverse specializers))
        (lambda ,@(cl--lambda-parts block `(,next ,args ,@(nreverse parameters))
                                    `((cl--method-body ,next ,args ,@(cdr (macroexp-parse-body definition))))
                                    t))))))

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
       (cl--define-generic ',symbol ,documentation ',precedence)
       ,@(nreverse methods)
       ,@(and rest `((cl-defmethod ,name ,args ,@rest))))))

(provide 'cl-generic)
