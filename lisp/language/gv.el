;;; gv.el --- generalized variables  -*- lexical-binding: t -*-

;; A place is taken apart by a function that gets a receiver and the place's argument forms.  It calls
;; the receiver with a form that reads the place and a function from a value form to a form that writes it.

(require 'macroexp)

(define-error 'gv-invalid-place "Invalid place expression")

(defconst gv--setter-functions
  '((car . setcar) (cdr . setcdr) (aref . aset) (get . put) (symbol-value . set) (symbol-function . fset)
    (symbol-plist . setplist) (default-value . set-default) (function-get . function-put)
    (char-table-parent . set-char-table-parent) (char-table-range . set-char-table-range)
    (char-table-extra-slot . set-char-table-extra-slot) (keymap-parent . set-keymap-parent)
    (overlay-get . overlay-put) (process-get . process-put) (process-buffer . set-process-buffer)
    (process-filter . set-process-filter) (process-sentinel . set-process-sentinel)
    (process-plist . set-process-plist) (window-parameter . set-window-parameter) (getenv . setenv)
    (window-dedicated-p . set-window-dedicated-p) (window-display-table . set-window-display-table)
    (window-hscroll . set-window-hscroll) (window-point . set-window-point) (window-start . set-window-start)
    (point . goto-char) (current-buffer . set-buffer) (get-register . set-register)
    (selected-window . select-window) (selected-frame . select-frame) (syntax-table . set-syntax-table)
    (standard-case-table . set-standard-case-table) (current-case-table . set-case-table))
  "Places whose setter takes their arguments and then the value, which it returns.")

(defconst gv--setter-templates
  '((gethash puthash 0 value 1) (elt gv--set-element 0 1 value) (match-data set-match-data value)
    (default-toplevel-value set-default-toplevel-value 0 value) (frame-parameter set-frame-parameter 0 1 value)
    (terminal-parameter set-terminal-parameter 0 1 value) (marker-position set-marker 0 value)
    (overlay-start move-overlay 0 value (overlay-end 0)) (overlay-end move-overlay 0 (overlay-start 0) value)
    (buffer-local-value with-current-buffer 1 (set (make-local-variable 0) value))
    (buffer-modified-p with-current-buffer (or 0 (current-buffer)) (set-buffer-modified-p value))
    (buffer-name with-current-buffer (or 0 (current-buffer)) (rename-buffer value))
    (buffer-file-name with-current-buffer (or 0 (current-buffer)) (set-visited-file-name value t))
    (buffer-string progn (erase-buffer) (insert value))
    (buffer-substring save-excursion (delete-region 0 1) (goto-char (min 0 1)) (insert value))
    (current-column move-to-column value) (current-global-map use-global-map value)
    (current-local-map use-local-map value) (mark set-mark value) (mark-marker set-mark value)
    (point-marker goto-char value) (point-min narrow-to-region value (point-max))
    (point-max narrow-to-region (point-min) value) (file-modes set-file-modes 0 value)
    (default-file-modes set-default-file-modes value) (visited-file-modtime set-visited-file-modtime value)
    (window-buffer set-window-buffer 0 value) (face-foreground set-face-foreground 0 value 1)
    (face-background set-face-background 0 value 1) (documentation-property put 0 1 value)
    (current-window-configuration set-window-configuration value))
  "Places with the form that sets them; in it, a number stands for that argument.")

(defconst gv--compound-places
  '((nth . gv--nth) (nthcdr . gv--nthcdr) (alist-get . gv--alist-get) (plist-get . gv--plist-get)
    (substring . gv--substring) (if . gv--if) (cond . gv--cond) (progn . gv--progn) (let . gv--let)
    (let* . gv--let*) (cons . gv--cons) (logand . gv--logand) (eq . gv--eq) (error . gv--error))
  "Places with a function of their own to take them apart.")

(defun gv--setter-name (name)
  "Return the symbol that stands for the function (setf NAME)."
  (intern (format "(setf %s)" name)))

(defun gv--with-arguments (name setter do args)
  "Hand DO the place (NAME . ARGS), whose arguments are evaluated once.
SETTER gets forms for the value and the arguments, and returns the writing form."
  (let* ((bindings nil)
         (stable (mapcar (lambda (arg)
                           (if (macroexp-const-p arg) arg (caar (push (list (make-symbol "v") arg) bindings))))
                         args)))
    (macroexp-let* (nreverse bindings)
                   (funcall do (cons name stable) (lambda (value) (apply setter value stable))))))

(defun gv--fill-template (template value args)
  "Put the forms VALUE and ARGS into TEMPLATE, from `gv--setter-templates'."
  (cond ((eq template 'value) value)
        ((integerp template) (nth template args))
        ((consp template) (mapcar (lambda (part) (gv--fill-template part value args)) template))
        (t template)))

(defun gv--standard-setter (name)
  "Return the setter of the standard place NAME for `gv--with-arguments', or nil."
  (let ((function (cdr (assq name gv--setter-functions)))
        (template (cdr (assq name gv--setter-templates))))
    (cond (function (lambda (value &rest args) `(,function ,@args ,value)))
          (template
           (lambda (value &rest args)
             (macroexp--with-temporary
              nil "v" value (lambda (value) `(progn ,(gv--fill-template template value args) ,value))))))))

(defun gv--equivalent-place (place)
  "Return a place that means the same as the call PLACE, or nil."
  (let* ((head (car place))
         (name (symbol-name head))
         (expansion (macroexpand-1 place macroexpand-all-environment))
         (rewriter (function-get head 'compiler-macro)))
    (cond ((not (eq expansion place)) expansion)
          ((string-match-p "\\`c[ad]\\{2,4\\}r\\'" name)
           (list (if (eq (aref name 1) ?a) 'car 'cdr) (cons (intern (concat "c" (substring name 2))) (cdr place))))
          ((and rewriter (not (eq place (setq expansion (apply rewriter place (cdr place)))))) expansion)
          ((get head 'inline--expander) (apply (get head 'inline--expander) (cdr place)))
          ((and (symbol-function head) (symbolp (symbol-function head))) (cons (symbol-function head) (cdr place))))))

(defun gv-get (place do)
  "Return what DO makes of a form that reads PLACE and a function that writes it."
  (cond
   ((symbolp place) (funcall do place (lambda (value) (list 'setq place value))))
   ((not (and (consp place) (symbolp (car place)))) (signal 'gv-invalid-place (list place)))
   (t
    (let* ((head (car place))
           (expander (or (function-get head 'gv-expander 'autoload) (cdr (assq head gv--compound-places))))
           (setter (and (not expander) (gv--standard-setter head)))
           (other (and (not expander) (not setter) (gv--equivalent-place place))))
      (cond (expander (apply expander do (cdr place)))
            (other (gv-get other do))
            (t (gv--with-arguments head (or setter (lambda (&rest args) (cons (gv--setter-name head) args)))
                                   do (cdr place))))))))

(defmacro gv-letplace (vars place &rest body)
  "Build code with BODY, where VARS, (GETTER SETTER), give access to the form PLACE."
  (declare (indent 2))
  `(gv-get ,place (lambda ,vars ,@body)))

(defmacro gv-define-expander (name handler)
  "Make calls of NAME places, which the function HANDLER takes apart."
  (declare (indent 1))
  `(function-put ',name 'gv-expander ,handler))

(defun gv--define-setter (name setter)
  "Make calls of NAME places, with SETTER as for `gv--with-arguments'."
  (function-put name 'gv-expander (lambda (do &rest args) (gv--with-arguments name setter do args))))

(defmacro gv-define-setter (name arglist &rest body)
  "Make calls of NAME places; BODY builds the writing form from ARGLIST, (VALUE . ARGS)."
  (declare (indent 2))
  `(gv--define-setter ',name (lambda ,arglist ,@body)))

(defmacro gv-define-simple-setter (name setter &optional fix-return)
  "Make calls of NAME places, set by SETTER with the value as a last argument.
FIX-RETURN says that SETTER does not return the value."
  `(gv--define-setter ',name (apply-partially #'gv--call-setter ',setter ,(and fix-return t))))

(defun gv--call-setter (setter fix-return value &rest args)
  "Return a call of SETTER on ARGS and VALUE; with FIX-RETURN, one that yields VALUE."
  (if fix-return
      (macroexp-let2 nil value value `(progn (,setter ,@args ,value) ,value))
    `(,setter ,@args ,value)))

(defun gv--declare (name kind arglist handler)
  "Carry out (declare (KIND HANDLER)) for the function NAME of ARGLIST."
  (let ((function (if (symbolp handler) handler (eval `(lambda (,@(cadr handler) ,@arglist) ,@(cddr handler)) t))))
    (cond ((eq kind 'gv-expander) (function-put name kind function))
          ((symbolp handler) (gv--define-setter name (apply-partially #'gv--call-setter handler nil)))
          (t (gv--define-setter name function)))))

(defun make-obsolete-generalized-variable (obsolete-name current-name when)
  "Note that since WHEN, CURRENT-NAME replaces the place OBSOLETE-NAME."
  (put obsolete-name 'byte-obsolete-generalized-variable (list current-name when)))

(defmacro setf (&rest pairs)
  "Store in each PLACE of PAIRS the VALUE after it, and return the last value."
  (when (= (% (length pairs) 2) 1)
    (signal 'wrong-number-of-arguments (list 'setf (length pairs))))
  (let (forms)
    (while pairs
      (let ((place (pop pairs)) (value (pop pairs)))
        (push (gv-get place (lambda (_getter setter) (funcall setter value))) forms)))
    (macroexp-progn (nreverse forms))))

(defun gv--update (place change)
  "Return a form that stores in PLACE the form that CHANGE makes from its reader."
  (gv-get place (lambda (getter setter) (funcall setter (funcall change getter)))))

(defmacro gv--push (element place)
  "Put ELEMENT at the front of the list in PLACE."
  (macroexp-let2 macroexp-copyable-p element element
    (gv--update place (lambda (old) `(cons ,element ,old)))))

(defmacro gv--pop (place)
  "Remove and return the first element of the list in PLACE."
  (gv-letplace (getter setter) place
    (macroexp-let2 nil old getter `(progn ,(funcall setter `(cdr ,old)) (car-safe ,old)))))

(defmacro with-memoization (place &rest code)
  "Return the value of PLACE; if that is nil, first store there the value of CODE."
  (declare (indent 1))
  (gv-letplace (getter setter) place
    `(or ,getter ,(macroexp-let2 nil value (macroexp-progn code) `(progn ,(funcall setter value) ,value)))))

(defmacro gv-ref (place)
  "Return a reference to PLACE, for `gv-deref'."
  (let ((value (make-symbol "value")))
    (gv-letplace (getter setter) place
      `(cons (lambda () ,getter) (lambda (,value) ,(funcall setter value))))))

(defun gv-deref (ref)
  "Return the value of the place that REF refers to; this is a place too."
  (funcall (car ref)))

(gv-define-setter gv-deref (value ref) `(funcall (cdr ,ref) ,value))

(defmacro gv-synthetic-place (getter _setter)
  "Evaluate GETTER; as a place, be written by the code that the function SETTER makes."
  getter)

(gv-define-expander gv-synthetic-place (lambda (do getter setter) (funcall do getter setter)))

(defun gv--set-element (sequence index value)
  "Make VALUE the element of SEQUENCE at INDEX."
  (if (listp sequence) (setcar (nthcdr index sequence) value) (aset sequence index value)))

(provide 'gv)
