;;; pcase.el --- pattern matching  -*- lexical-binding: t -*-

;; A pattern becomes one test form, which leaves the parts it finds in temporary variables.  The
;; pattern's own variables are bound from those, around each form that may look at them.

(require 'macroexp)

(defvar pcase--temporaries nil "The temporary variables of the match being compiled.")
(defvar pcase--found nil "A binding (VARIABLE TEMPORARY) for each variable met so far.")
(defvar pcase--assumed nil "Non-nil while compiling a pattern that is taken to match.")

(defun pcase--temporary ()
  "Return a new temporary variable."
  (car (push (make-symbol "part") pcase--temporaries)))

(defun pcase--in-scope (form)
  "Return FORM with the variables found so far bound around it."
  (if pcase--found `(let ,pcase--found ,form) form))

(defun pcase--all (tests)
  "Return the conjunction of TESTS."
  (setq tests (remq t tests))
  (cond ((cdr tests) (cons 'and tests)) (tests (car tests)) (t t)))

(defun pcase--call (function subject)
  "Return a form that applies FUNCTION, as `pred' and `app' spell it, to SUBJECT."
  (cond ((symbolp function) (list function subject))
        ((eq (car-safe function) 'not) `(not ,(pcase--call (cadr function) subject)))
        ((or (atom function) (eq (car function) 'lambda)) (pcase--in-scope `(funcall ,function ,subject)))
        ((memq '_ function) (pcase--in-scope (mapcar (lambda (part) (if (eq part '_) subject part)) function)))
        (t (pcase--in-scope (append function (list subject))))))

(defun pcase--match-value (pattern form)
  "Return the test of PATTERN on the value of FORM."
  (let* ((part (pcase--temporary)) (test (pcase--match pattern part)))
    `(progn (setq ,part ,form) ,test)))

(defun pcase--match-any (patterns subject)
  "Return the test that one of PATTERNS matches SUBJECT."
  (let ((before pcase--found) (shared nil) (branches nil))
    (while patterns
      (let* ((pcase--found before)
             (pattern (pop patterns))
             (test (let ((pcase--assumed (and pcase--assumed (not patterns)))) (pcase--match pattern subject))))
        (dolist (binding pcase--found)
          (unless (or (assq (car binding) before) (assq (car binding) shared))
            (push (list (car binding) (pcase--temporary)) shared)))
        (push (cons test pcase--found) branches)))
    (setq pcase--found (append shared before))
    (cons 'or (mapcar (lambda (branch)
                        (let ((copies (mapcan (lambda (binding)
                                                (list (cadr binding) (cadr (assq (car binding) (cdr branch)))))
                                              shared)))
                          (if copies `(and ,(car branch) (progn (setq ,@copies) t)) (car branch))))
                      (nreverse branches)))))

(defun pcase--match (pattern subject)
  "Return the test that PATTERN matches the variable SUBJECT."
  (let ((head (car-safe pattern)))
    (cond
     ((memq pattern '(_ t pcase--dontcare)) t)
     ((or (keywordp pattern) (integerp pattern) (stringp pattern)) (pcase--match (list 'quote pattern) subject))
     ((and pattern (symbolp pattern))
      (let ((earlier (assq pattern pcase--found)))
        (unless earlier (push (list pattern subject) pcase--found))
        (or (not earlier) pcase--assumed `(eql ,subject ,(cadr earlier)))))
     ((not (and head (symbolp head))) (error "Unknown pattern `%S'" pattern))
     ((memq head '(quote pred guard))
      (let ((operand (cadr pattern)))
        (cond (pcase--assumed)
              ((eq head 'pred) (pcase--call operand subject))
              ((eq head 'guard) (pcase--in-scope operand))
              (t (list (if (or (symbolp operand) (fixnump operand)) 'eq 'equal) subject pattern)))))
     ((eq head 'and) (pcase--all (mapcar (lambda (part) (pcase--match part subject)) (cdr pattern))))
     ((eq head 'or) (pcase--match-any (cdr pattern) subject))
     ((eq head 'app) (pcase--match-value (nth 2 pattern) (pcase--call (cadr pattern) subject)))
     ((eq head 'let) (pcase--match-value (cadr pattern) (pcase--in-scope (nth 2 pattern))))
     ((eq head '\`) (pcase--match (pcase--unquote (cadr pattern)) subject))
     ((get head 'pcase-macroexpander) (pcase--match (apply (get head 'pcase-macroexpander) (cdr pattern)) subject))
     (t (error "Unknown %s pattern: %S" head pattern)))))

(defun pcase--unquote (template)
  "Return the pattern that means what the backquoted TEMPLATE does."
  (cond ((eq (car-safe template) '\,) (cadr template))
        ((eq (car-safe template) '\,@) (error "Unsupported QPAT: %S" template))
        ((consp template)
         `(and (pred consp) (app car-safe ,(pcase--unquote (car template)))
               (app cdr-safe ,(pcase--unquote (cdr template)))))
        ((vectorp template)
         (let ((index -1))
           `(and (pred vectorp) (app length ,(length template))
                 ,@(mapcar (lambda (part) `(app (aref _ ,(setq index (1+ index))) ,(pcase--unquote part))) template))))
        (t (list 'quote template))))

(defmacro pcase (exp &rest cases)
  "Run the body of the first (PATTERN . BODY) of CASES that matches the value of EXP."
  (declare (indent 1))
  (let* ((subject (make-symbol "subject"))
         (pcase--temporaries nil)
         (pcase--assumed nil)
         (clauses (mapcar (lambda (case)
                            (let ((pcase--found nil))
                              (list (pcase--match (car case) subject) (pcase--in-scope (macroexp-progn (cdr case))))))
                          cases)))
    `(let ((,subject ,exp) ,@pcase--temporaries) (cond ,@clauses))))

(defmacro pcase-exhaustive (exp &rest cases)
  "Like `pcase' on EXP, but signal an error if none of CASES matches."
  (declare (indent 1))
  (let ((other (make-symbol "other")))
    `(pcase ,exp ,@cases (,other (error "No clause matching `%S'" ,other)))))

(defun pcase--destructure (bindings build)
  "Return code that takes apart each (PATTERN EXP) of BINDINGS without testing.
It ends in the form that BUILD makes from a list of (VARIABLE TEMPORARY)."
  (let ((pcase--temporaries nil) (pcase--assumed t) subjects steps found)
    (dolist (binding bindings)
      (let ((pcase--found nil) (subject (make-symbol "subject")))
        (push (list subject (car (cdr-safe binding))) subjects)
        (push (pcase--match (if (consp binding) (car binding) binding) subject) steps)
        (setq found (append found (reverse pcase--found)))))
    `(let (,@(nreverse subjects) ,@pcase--temporaries) ,@(nreverse (delq t steps)) ,(funcall build found))))

(defmacro pcase-let (bindings &rest body)
  "Like `let' around BODY, with a pattern for each variable of BINDINGS."
  (declare (indent 1))
  (pcase--destructure bindings (lambda (found) `(let ,found ,@body))))

(defmacro pcase-let* (bindings &rest body)
  "Like `let*' around BODY, with a pattern for each variable of BINDINGS."
  (declare (indent 1))
  (if (cdr bindings)
      `(pcase-let (,(car bindings)) (pcase-let* ,(cdr bindings) ,@body))
    `(pcase-let ,bindings ,@body)))

(defmacro pcase-setq (pat val &rest args)
  "Set the variables of the pattern PAT from VAL; ARGS are more such pairs."
  (when (= (% (length args) 2) 1)
    (signal 'wrong-number-of-arguments (list 'pcase-setq (+ 2 (length args)))))
  (let ((first (pcase--destructure `((,pat ,val)) (lambda (found) (cons 'setq (apply #'append found))))))
    (if args `(progn ,first (pcase-setq ,@args)) first)))

(defmacro pcase-dolist (spec &rest body)
  "Like `dolist' around BODY, with a pattern for the variable of SPEC."
  (declare (indent 1))
  (let ((element (make-symbol "element")))
    `(dolist (,element ,@(cdr spec)) (pcase-let ((,(car spec) ,element)) ,@body))))

(defmacro pcase-lambda (lambda-list &rest body)
  "Like `lambda' with BODY, but the parameters in LAMBDA-LIST may be patterns."
  (declare (indent defun) (doc-string 2))
  (let* ((bindings nil)
         (parts (macroexp-parse-body body))
         (parameters (mapcar (lambda (pattern)
                               (if (symbolp pattern) pattern (cadar (push (list pattern (make-symbol "arg")) bindings))))
                             lambda-list)))
    `(lambda ,parameters ,@(car parts) (pcase-let* ,(nreverse bindings) ,@(cdr parts)))))

(defmacro pcase-defmacro (name args &rest body)
  "Define the pattern (NAME . ARGS) as the pattern that BODY returns."
  (declare (indent 2) (doc-string 3))
  (let ((expander (intern (format "%s--pcase-macroexpander" name))))
    `(progn (defun ,expander ,args ,@body) (put ',name 'pcase-macroexpander #',expander))))

(defmacro pcase--flip (fun arg1 arg2)
  "Call FUN on ARG2 and ARG1, in that order."
  (list fun arg2 arg1))

(provide 'pcase)
