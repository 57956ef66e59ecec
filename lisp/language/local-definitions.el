;;; local-definitions.el --- local functions, macros and symbol macros  -*- lexical-binding: t -*-

;; Each form expands its body fully, then rewrites the free references in the result.  Inner forms are
;; thus done first, which gives shadowing.

(require 'macroexp)

(defun local--without (names variables)
  "Return the alist VARIABLES less the entries for NAMES."
  (dolist (name names variables)
    (when (assq name variables)
      (setq variables (assq-delete-all name (copy-sequence variables))))))

(defun local--rewrite-all (forms variables functions)
  "Apply `local--rewrite' with VARIABLES and FUNCTIONS to each of FORMS."
  (mapcar (lambda (form) (local--rewrite form variables functions)) forms))

(defun local--rewrite-let (form variables functions)
  "Do `local--rewrite' with VARIABLES and FUNCTIONS on FORM, a `let' or `let*'."
  (let* ((inner variables)
         (bindings
          (mapcar (lambda (binding)
                    (prog1 (if (atom binding)
                               binding
                             (cons (car binding)
                                   (local--rewrite-all (cdr binding) (if (eq (car form) 'let) variables inner)
                                                       functions)))
                      (setq inner (local--without (list (or (car-safe binding) binding)) inner))))
                  (cadr form))))
    `(,(car form) ,bindings ,@(local--rewrite-all (cddr form) inner functions))))

(defun local--rewrite-setq (pairs variables functions)
  "Do `local--rewrite' with VARIABLES and FUNCTIONS on a `setq' of PAIRS."
  (let (forms)
    (while pairs
      (let ((target (pop pairs)) (value (pop pairs)))
        (push (if (assq target variables)
                  (local--rewrite (car (macroexp--expand-body `((setf ,(cadr (assq target variables)) ,value))))
                                  variables functions)
                `(setq ,target ,(local--rewrite value variables functions)))
              forms)))
    (macroexp-progn (nreverse forms))))

(defun local--rewrite (form variables functions)
  "Replace free references in FORM, which has no macro calls.
VARIABLES has elements (SYMBOL EXPANSION), and FUNCTIONS (NAME . VARIABLE)."
  (let ((head (car-safe form)))
    (cond
     ((atom form)
      (let ((entry (assq form variables)))
        (if entry
            (local--rewrite (car (macroexp--expand-body (cdr entry))) (remq entry variables) functions)
          form)))
     ((eq head 'quote) form)
     ((eq head 'function)
      (cond ((eq (car-safe (cadr form)) 'lambda)
             (let ((parameters (cadr (cadr form))))
               `#'(lambda ,parameters
                    ,@(local--rewrite-all (cddr (cadr form)) (local--without parameters variables) functions))))
            ((cdr (assoc (cadr form) functions)))
            (t form)))
     ((memq head '(let let*)) (local--rewrite-let form variables functions))
     ((eq head 'setq) (local--rewrite-setq (cdr form) variables functions))
     ((eq head 'cond)
      (cons head (mapcar (lambda (clause) (local--rewrite-all clause variables functions)) (cdr form))))
     ((eq head 'condition-case)
      (let ((inner (local--without (list (cadr form)) variables)))
        `(,head ,(cadr form) ,(local--rewrite (nth 2 form) variables functions)
                ,@(mapcar (lambda (handler) (cons (car handler) (local--rewrite-all (cdr handler) inner functions)))
                          (nthcdr 3 form)))))
     ((memq head '(defvar defconst)) `(,head ,(cadr form) ,@(local--rewrite-all (cddr form) variables functions)))
     ((consp head) (local--rewrite `(funcall #',head ,@(cdr form)) variables functions))
     (t (cons head (local--rewrite-all (cdr form) variables functions))))))

(defun local--with-functions (functions body)
  "Expand BODY so that it calls FUNCTIONS, an alist of (NAME . VARIABLE)."
  (let ((callers (mapcar (lambda (entry)
                           (cons (if (consp (car entry)) (gv--setter-name (cadar entry)) (car entry))
                                 (lambda (&rest args) `(funcall ,(cdr entry) ,@args))))
                         functions)))
    (local--rewrite-all (macroexp--expand-body body callers) nil functions)))

(defun local--function-variables (bindings)
  "Return (NAME . VARIABLE), with a new variable, for each of BINDINGS."
  (mapcar (lambda (binding) (cons (car binding) (make-symbol (format "%s" (car binding))))) bindings))

(defun local--function-form (binding)
  "Return the form that makes the function of BINDING."
  (if (length= binding 2) (cadr binding) `(cl-function (lambda ,@(cdr binding)))))

(defmacro cl-flet (bindings &rest body)
  "Run BODY with local functions, each (NAME ARGS . FORMS) or (NAME EXP) in BINDINGS."
  (declare (indent 1))
  (let* ((functions (local--function-variables bindings)) (rest functions))
    `(let ,(mapcar (lambda (binding) (list (cdr (pop rest)) (local--function-form binding))) bindings)
       ,@(local--with-functions functions body))))

(defmacro cl-flet* (bindings &rest body)
  "Like `cl-flet' around BODY, but each of BINDINGS sees those before it."
  (declare (indent 1))
  (if bindings `(cl-flet (,(car bindings)) (cl-flet* ,(cdr bindings) ,@body)) (macroexp-progn body)))

(defun local--loop-tail-calls (form self jump)
  "Replace the calls of the variable SELF in tail position of FORM.
JUMP gets the arguments of each, and returns its replacement or nil."
  (let* ((head (car-safe form))
         (tail (lambda (inner) (local--loop-tail-calls inner self jump)))
         (in-last (lambda (forms skip)
                    (if (nthcdr skip forms) (append (butlast forms) (list (funcall tail (car (last forms))))) forms))))
    (cond
     ((and (eq head 'funcall) (eq (cadr form) self)) (or (funcall jump (cddr form)) form))
     ((memq head '(progn and or)) (funcall in-last form 1))
     ((eq head 'if) (funcall in-last `(if ,(nth 1 form) ,(funcall tail (nth 2 form)) ,@(nthcdr 3 form)) 3))
     ((eq head 'cond) (cons head (mapcar (lambda (clause) (funcall in-last clause 1)) (cdr form))))
     ((eq head 'condition-case)
      (append (take 3 form) (mapcar (lambda (handler) (funcall in-last handler 1)) (nthcdr 3 form))))
     ((and (memq head '(let let*))
           (not (memq t (mapcar (lambda (binding) (special-variable-p (or (car-safe binding) binding))) (cadr form)))))
      (funcall in-last form 2))
     (t form))))

(defun local--optimize-recursion (self function)
  "Make a loop of the tail calls that the form FUNCTION makes to the variable SELF."
  (let* ((definition (and (eq (car-safe function) 'function) (cadr function)))
         (parameters (car-safe (cdr-safe definition)))
         (names (remq '&optional parameters)))
    (if (or (atom definition) (memq '&rest parameters) (memq t (mapcar #'special-variable-p names)))
        function
      (let* ((carriers (mapcar (lambda (name) (if (eq name '&optional) name (make-symbol "argument"))) parameters))
             (slots (remq '&optional carriers))
             (required (- (length parameters) (length (memq '&optional parameters))))
             (again (make-symbol "again"))
             (result (make-symbol "result"))
             (parts (macroexp-parse-body (cddr definition)))
             (found nil)
             (body (local--loop-tail-calls
                    (macroexp-progn (cdr parts)) self
                    (lambda (args)
                      (when (<= required (length args) (length slots))
                        (setq found t)
                        `(setq ,@(mapcan (lambda (slot) (list slot (pop args))) slots) ,again t))))))
        (if (not found)
            function
          `#'(lambda ,carriers
               ,@(car parts)
               (let ((,again t) ,result)
                 (while ,again
                   (setq ,again nil
                         ,result (let ,(mapcar (lambda (slot) (list (pop names) slot)) slots) ,body)))
                 ,result)))))))

(defmacro cl-labels (bindings &rest body)
  "Like `cl-flet' around BODY, but the functions of BINDINGS can call each other."
  (declare (indent 1))
  (let ((functions (local--function-variables bindings)))
    `(let ,(mapcar #'cdr functions)
       ,@(mapcar (lambda (entry)
                   (let ((function (local--with-functions functions (list (local--function-form (pop bindings))))))
                     `(setq ,(cdr entry) ,(local--optimize-recursion (cdr entry) (car function)))))
                 functions)
       ,@(local--with-functions functions body))))

(defmacro named-let (name bindings &rest body)
  "Like `let' of BINDINGS, but BODY can call NAME to run again with new values."
  (declare (indent 2))
  (unless lexical-binding (error "`named-let' requires `lexical-binding'"))
  `(funcall (cl-labels ((,name ,(mapcar (lambda (binding) (or (car-safe binding) binding)) bindings) ,@(or body '(nil))))
              #',name)
            ,@(mapcar (lambda (binding) (car (cdr-safe binding))) bindings)))

(defmacro cl-macrolet (bindings &rest body)
  "Run BODY with local macros, each (NAME ARGS . FORMS) in BINDINGS."
  (declare (indent 1))
  (macroexp-progn
   (macroexp--expand-body
    body
    (mapcar (lambda (binding)
              (let ((expander `#'(lambda ,@(cl--lambda-parts (car binding) (cadr binding) (cddr binding) t))))
                (cons (car binding) (eval (car (macroexp--expand-body (list expander))) t))))
            (reverse bindings)))))

(defun local--symbol-macros ()
  "Return (SYMBOL EXPANSION) for each symbol macro around the form that is being expanded."
  (cdr (assq :symbol-macros macroexpand-all-environment)))

(defmacro cl-symbol-macrolet (bindings &rest body)
  "Run BODY with each (SYMBOL EXPANSION) of BINDINGS standing for its expansion."
  (declare (indent 1))
  (let ((visible `((:symbol-macros ,@bindings ,@(local--symbol-macros)))))
    (macroexp-progn (local--rewrite-all (macroexp--expand-body body visible) bindings nil))))

(provide 'local-definitions)
