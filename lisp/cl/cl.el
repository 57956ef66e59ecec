;;; cl.el --- the Common Lisp extensions under their old names, without a prefix  -*- lexical-binding: t -*-

;; Scripts are free to use these names for their own purposes, so they exist only once this file is required.

(defconst cl-old--plain-names
  '(acons adjoin assert assoc-if assoc-if-not block callf callf2 case check-type coerce compiler-macroexpand
    concatenate copy-list copy-seq count count-if count-if-not decf declaim define-compiler-macro defstruct deftype
    delete-duplicates delete-if delete-if-not destructuring-bind do do* do-all-symbols do-symbols ecase eighth endp
    equalp etypecase eval-when evenp every fifth fill find find-if find-if-not first floatp-safe fourth gcd gentemp getf
    incf intersection isqrt lcm ldiff letf letf* list* list-length load-time-value locally loop macrolet
    make-random-state map mapcon mapl maplist member-if member-if-not merge minusp mismatch multiple-value-apply
    multiple-value-bind multiple-value-call multiple-value-list multiple-value-setq nintersection ninth notany notevery
    nreconc nset-difference nset-exclusive-or nsublis nsubst nsubst-if nsubst-if-not nsubstitute nsubstitute-if
    nsubstitute-if-not nth-value nunion oddp pairlis plusp position position-if position-if-not proclaim progv psetf
    psetq pushnew random-state-p rassoc-if rassoc-if-not reduce remf remove-duplicates remove-if remove-if-not remprop
    replace rest return return-from revappend rotatef search second set-difference set-exclusive-or seventh shiftf
    signum sixth some stable-sort sublis subseq subsetp subst subst-if subst-if-not substitute substitute-if
    substitute-if-not svref symbol-macrolet tailp tenth the third tree-equal typecase typep union values values-list
    labels)
  "The names that are those of cl-lib less its prefix.")

(defconst cl-old--starred-names
  '(assoc ceiling defmacro defsubst defun delete floor function get mapcar member mod random rassoc rem remove round
    sort truncate)
  "The names that have a star for the prefix, since Emacs Lisp has the plain ones.")

(defun cl-old--alias (old new)
  "Make OLD an obsolete name for NEW."
  (defalias old new)
  (make-obsolete old new "27.1"))

(dolist (name cl-old--plain-names) (cl-old--alias name (intern (format "cl-%s" name))))
(dolist (name cl-old--starred-names) (cl-old--alias (intern (format "%s*" name)) (intern (format "cl-%s" name))))
(dolist (name '(gethash puthash remhash clrhash maphash make-hash-table hash-table-p hash-table-count copy-tree
                map-keymap macroexpand macroexpand-all))
  (cl-old--alias (intern (format "cl-%s" name)) name))
(dolist (name '(most-positive-float most-negative-float least-positive-float least-negative-float float-epsilon
                least-positive-normalized-float least-negative-normalized-float float-negative-epsilon))
  (defvaralias name (intern (format "cl-%s" name))))
(dolist (name '(flet lexical-let lexical-let* defsetf define-modify-macro define-setf-expander))
  (defalias name (intern (format "cl-old--%s" name))))

(defun cl-old--in-block (expand &rest args)
  "Return the loop that EXPAND makes of ARGS, in a block that `return' can leave."
  `(cl-block nil ,(apply expand args)))

(advice-add 'dolist :around #'cl-old--in-block)
(advice-add 'dotimes :around #'cl-old--in-block)

(defmacro cl-old--flet (bindings &rest body)
  "Run BODY with the functions of BINDINGS, each (NAME ARGS . FORMS), redefined everywhere."
  (declare (indent 1))
  `(cl-letf ,(mapcar (lambda (binding)
                       `((symbol-function ',(car binding))
                         (cl-function (lambda ,(cadr binding) (cl-block ,(car binding) ,@(cddr binding))))))
                     bindings)
     ,@body))

(defun cl-old--closing-over (cells form)
  "Make the functions in FORM keep the values of the variables CELLS, though binding is dynamic."
  (pcase form
    (`(quote . ,_) form)
    (`#'(lambda ,parameters . ,body)
     (let ((parts (macroexp-parse-body body)))
       `(append '(lambda ,parameters ,@(car parts))
                (list (list 'let (list ,@(mapcar (lambda (cell) `(list ',cell (list 'quote ,cell))) cells))
                            ',(cl-old--closing-over cells (macroexp-progn (cdr parts))))))))
    ((pred proper-list-p) (mapcar (lambda (part) (cl-old--closing-over cells part)) form))
    (_ form)))

(defmacro cl-old--lexical-let (bindings &rest body)
  "Like `let' of BINDINGS around BODY, but lexical even where binding is dynamic."
  (declare (indent 1))
  (let* ((bindings (mapcar #'ensure-list bindings))
         (cells (mapcar (lambda (binding) (make-symbol (symbol-name (car binding)))) bindings))
         (form `(cl-symbol-macrolet ,(cl-mapcar (lambda (binding cell) `(,(car binding) (car ,cell))) bindings cells)
                  ,@body)))
    `(let ,(cl-mapcar (lambda (binding cell) `(,cell (list ,(cadr binding)))) bindings cells)
       ,(if lexical-binding form (cl-old--closing-over cells (car (macroexp--expand-body (list form))))))))

(defmacro cl-old--lexical-let* (bindings &rest body)
  "Like `lexical-let' around BODY, but each of BINDINGS sees those before it."
  (declare (indent 1))
  (if bindings
      `(cl-old--lexical-let (,(car bindings)) (cl-old--lexical-let* ,(cdr bindings) ,@body))
    (macroexp-progn body)))

(defmacro cl-old--defsetf (name arg1 &rest args)
  "Make calls of NAME places.
ARG1 is a setter function; or an argument list, and then ARGS are (STORE) and a body that builds the writing form."
  (declare (indent 2))
  (if (and (listp arg1) (consp (car args)))
      `(gv--define-setter ',name (cl-function (lambda (,@(car args) ,@arg1) ,@(cdr args))))
    `(gv-define-simple-setter ,name ,arg1 ,(car args))))

(defmacro cl-old--define-modify-macro (name arglist func &optional doc)
  "Define the macro NAME, with DOC, which sets a place to the result of FUNC on it and ARGLIST."
  (declare (indent defun))
  (let ((place (make-symbol "place")) (rest (memq '&rest arglist)))
    `(cl-defmacro ,name (,place ,@arglist)
       ,doc
       (append (list 'cl-callf ',func ,place
                     ,@(mapcar (lambda (item) (car (ensure-list item))) (remq '&optional (butlast arglist (length rest)))))
               ,(cadr rest)))))

(defmacro cl-old--define-setf-expander (name arglist &rest body)
  "Make calls of NAME places.  From ARGLIST, BODY returns (TEMPORARIES VALUES (STORE) WRITER READER)."
  (declare (indent defun))
  `(gv-define-expander ,name
     (lambda (do &rest args)
       (pcase-let ((`(,temporaries ,values (,store) ,writer ,reader) (cl-destructuring-bind ,arglist args ,@body)))
         (macroexp-let* (cl-mapcar #'list temporaries values)
                        (funcall do reader (lambda (value) (list 'let (list (list store value)) writer))))))))

(message "Package cl is deprecated")

(provide 'cl)
