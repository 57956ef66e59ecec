;;; cl-dispatch.el --- choosing and combining the methods of a call  -*- lexical-binding: t -*-

;; cl-generic.el describes methods and their axes.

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

;;;; Kinds of specializer that programs add

(defun cl-generic-make-generalizer (name priority tagcode-function specializers-function)
  "Return the generalizer NAME, which outranks those of lower PRIORITY; types have 10 and `eql' 100.
TAGCODE-FUNCTION makes, from a variable, code for a tag of its value.  SPECIALIZERS-FUNCTION
returns the specializers that fit a tag, most specific first."
  (record 'cl--generic-generalizer name priority
          (eval `(lambda (object) ,(funcall tagcode-function 'object)) t) specializers-function))

(defmacro cl-generic-define-generalizer (name priority tagcode-function specializers-function)
  "Define the constant NAME as the generalizer of PRIORITY, TAGCODE-FUNCTION and SPECIALIZERS-FUNCTION."
  (declare (indent 1))
  `(defconst ,name (cl-generic-make-generalizer ',name ,priority ,tagcode-function ,specializers-function)))

(defun cl-generic-generalizers (specializer)
  "Return the generalizers for SPECIALIZER; a method does so for each kind that is not built in."
  (error "Unknown specializer %S" specializer))

(defun cl--added-generalizers (specializer)
  "Return the generalizers of SPECIALIZER, or nil if it is of a built-in kind."
  (unless (if (consp specializer)
              (memq (car specializer) '(eql head subclass derived-mode))
            (or (eq specializer t) (get specializer 'cl--ancestors)
                (memq specializer (apply #'append cl--built-in-supertypes))))
    (cl-generic-generalizers specializer)))

;;;; Choosing

(defun cl--specializer-rank (specializer object)
  "Return a list that sorts earlier the more closely SPECIALIZER fits OBJECT, or nil if it does not."
  (let ((among (lambda (priority item items)
                 (and (member item items) (list (- priority) (- (length items) (length (member item items)))))))
        (operand (car (cdr-safe specializer))))
    (if-let* ((generalizers (cl--added-generalizers specializer)))
        (seq-some (lambda (each)
                    (funcall among (aref each 2) specializer (funcall (aref each 4) (funcall (aref each 3) object))))
                  generalizers)
      (pcase (or (car-safe specializer) (eq specializer t))
        ('t '(0 0))
        ('nil (funcall among 10 specializer (cl--supertypes object)))
        ('eql (and (eql object operand) '(-100 0)))
        ('head (and (consp object) (eql (car object) operand) '(-80 0)))
        ('subclass (and (symbolp object) (funcall among 60 operand (get object 'cl--ancestors))))
        ('derived-mode (and (symbolp object) (funcall among 90 operand (derived-mode-all-parents object))))))))

(defun cl--applicable-methods (methods axes objects)
  "Return those METHODS that apply to OBJECTS, the values along AXES, best first."
  (let (ranked)
    (dolist (method methods)
      (let* ((rest objects)
             (ranks (mapcar (lambda (axis) (cl--specializer-rank (or (cdr (assoc axis (aref method 2))) t) (pop rest))) axes)))
        (unless (memq nil ranks) (push (cons ranks method) ranked))))
    (mapcar #'cdr (sort (nreverse ranked) :key #'car))))

(defun cl--method-axes (name methods)
  "Return the axes on which METHODS of NAME dispatch, in order of precedence."
  (let ((axes (delete-dups (mapcan (lambda (method) (mapcar #'car (aref method 2))) (reverse methods))))
        (order (get name 'cl--precedence)))
    (sort axes :key (lambda (axis) (cond ((memq axis order) (- (length (memq axis order)))) ((integerp axis) axis) (t 1000))))))

(defun cl--object-classifier (axis methods)
  "Return a function whose values are `eq' only for objects that METHODS treat alike on AXIS."
  (let (values heads by-symbol generalizers)
    (dolist (method methods)
      (pcase (or (cdr (assoc axis (aref method 2))) t)
        (`(eql ,value) (push value values))
        (`(head ,head) (push head heads))
        (`(,(or 'subclass 'derived-mode) ,_) (setq by-symbol t))
        (specializer (setq generalizers (append (cl--added-generalizers specializer) generalizers)))))
    (let ((classify (if (or values heads by-symbol)
                        (lambda (object)
                          (or (memql object values)
                              (and (consp object) (memql (car object) heads))
                              (and by-symbol (symbolp object) (push object values))
                              (cl--type-tag object)))
                      #'cl--type-tag))
          (seen (make-hash-table :test #'equal)))
      (if (not generalizers)
          classify
        (lambda (object)
          (let ((tags (cons (funcall classify object) (mapcar (lambda (each) (funcall (aref each 3) object)) generalizers))))
            (with-memoization (gethash tags seen) tags)))))))

;;;; Combining

(defun cl--chain-methods (name methods last)
  "Return a function that runs METHODS of NAME, with the function LAST, if any, after them."
  (dolist (method (reverse methods) last)
    (let ((function (aref method 3)) (next (or last (list name method))))
      (setq last (if (aref method 4) (lambda (&rest args) (funcall function next args)) function)))))

(defun cl--call-next (next args)
  "Apply NEXT to ARGS; it is (GENERIC METHOD) when that method is the last."
  (if (consp next) (apply #'cl-no-next-method (car next) (cadr next) args) (apply next args)))

(defun cl--effective-method (name methods)
  "Return the function that combines METHODS, which apply to NAME."
  (let* ((having (lambda (role) (mapcan (lambda (method) (and (eq (cl--method-role method) role) (list method))) methods)))
         (alone (lambda (method) (cl--chain-methods name (list method) nil)))
         (primary (cl--chain-methods name (funcall having nil) nil))
         (before (mapcar alone (funcall having :before)))
         (after (mapcar alone (nreverse (funcall having :after)))))
    (cond ((not methods) (apply-partially #'cl-no-applicable-method name))
          ((not primary) (apply-partially #'cl-no-primary-method name))
          (t (cl--chain-methods name (funcall having :around)
                                (if (or before after)
                                    (lambda (&rest args)
                                      (dolist (function before) (apply function args))
                                      (prog1 (apply primary args) (dolist (function after) (apply function args))))
                                  primary))))))

(defun cl--dispatcher (name methods)
  "Return a function from a list of arguments to the function that runs the right METHODS of NAME."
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
        (or (car node)
            (setcar node (cl--effective-method
                          name (cl--applicable-methods methods axes
                                                       (mapcar (lambda (axis) (funcall object axis args)) axes)))))))))

(provide 'cl-dispatch)
