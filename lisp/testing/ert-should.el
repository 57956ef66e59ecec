;;; ert-should.el --- the assertions of tests  -*- lexical-binding: t -*-

;; An assertion is described by a list (WHOLE :form SHOWN :value VALUE ...), where SHOWN is the asserted
;; form with the values of its arguments.  The list grows as evaluation proceeds, so that an assertion
;; which ends in an error still tells how far it got.

(require 'ert)

(defun ert-should--plain-call (form)
  "Return FORM as a call of the primitive that it abbreviates, which is how a report shows it."
  (let ((name (and (symbolp (car-safe form)) (symbol-name (car-safe form)))))
    (pcase form
      (`(zerop ,number) `(= 0 ,number))
      (`(funcall #',(and function (pred symbolp)) . ,args) (cons function args))
      ((and `(,_ ,list) (guard (and name (string-match-p "\\`c[ad]\\{2,4\\}r\\'" name))))
       (list (if (eq (aref name 1) ?a) 'car 'cdr) (list (intern (concat "c" (substring name 2))) list)))
      (_ form))))

(defun ert-should--probe (whole form)
  "Return the forms for a new description of the assertion WHOLE and for a function that evaluates FORM.
The function gets the description, and brings its :form up to date."
  (let* ((expanded (condition-case failure (ert-should--plain-call (macroexpand-all form macroexpand-all-environment))
                     (error `(signal ',(car failure) ',(cdr failure)))))
         (head (car-safe expanded))
         (description (make-symbol "description")))
    (list `(list ',whole :form ',expanded)
          `(lambda (,description)
             ,(if (or (atom expanded) (special-form-p head))
                  expanded
                `(ert-should--call ,description #',head (list ,@(cdr expanded))))))))

(defun ert-should--call (description function args)
  "Call FUNCTION on ARGS, once DESCRIPTION shows that call."
  (setcar (cddr description) (cons function args))
  (apply function args))

(defun ert-should--explainer (form)
  "Return the function that explains the value of FORM, or nil."
  (let ((head (car-safe form)))
    (and (symbolp head) (function-get head 'ert-explainer))))

(defun ert-should--evaluate (description probe)
  "Return the value of PROBE, which DESCRIPTION then holds too."
  (let* ((value (unwind-protect (funcall probe description) (push description ert--assertions)))
         (shown (nth 2 description))
         (explainer (ert-should--explainer shown)))
    (nconc description (list :value value) (and explainer (list :explanation (apply explainer (cdr shown)))))
    value))

(defun ert-should--check (description probe wanted)
  "Return the value of PROBE; fail with DESCRIPTION unless its truth is WANTED."
  (let ((value (ert-should--evaluate description probe)))
    (unless (eq (and value t) wanted) (ert-fail description))
    value))

(defmacro should (form)
  "Fail the test unless FORM is true.  Return its value."
  `(ert-should--check ,@(ert-should--probe `(should ,form) form) t))

(defmacro should-not (form)
  "Fail the test unless FORM is nil."
  `(ert-should--check ,@(ert-should--probe `(should-not ,form) form) nil))

(defun ert-should--error-mismatch (failure types exact)
  "Say why the error FAILURE is not of one of TYPES, or of a subtype unless EXACT; nil if it is."
  (cond ((not (seq-intersection types (get (car failure) 'error-conditions) #'eq))
         "the error signaled did not have the expected type")
        ((and exact (not (memq (car failure) types))) "the error signaled was a subtype of the expected type")))

(defun ert-should--check-error (description probe type exact)
  "Return the error of PROBE; fail with DESCRIPTION unless it fits TYPE, which may be EXACT."
  (let ((unevaluated (nth 2 description)))
    (condition-case failure (ert-should--evaluate description probe)
      (:success (ert-fail (append description '(:fail-reason "did not signal an error"))))
      (error
       (when (and (consp unevaluated) (eq unevaluated (nth 2 description)) (not (special-form-p (car unevaluated))))
         (setcar (cddr description) (list 'signal (car failure) (cdr failure))))
       (when-let* ((reason (ert-should--error-mismatch failure (ensure-list (or type 'error)) exact)))
         (ert-fail (append description (list :condition failure :fail-reason reason))))
       failure))))

(cl-defmacro should-error (form &rest keys &key type exclude-subtypes)
  "Fail the test unless FORM signals an error, and return that.
TYPE is a condition or a list of them; with EXCLUDE-SUBTYPES, only those very ones will do."
  `(ert-should--check-error ,@(ert-should--probe `(should-error ,form ,@keys) form) ,type ,exclude-subtypes))

(defun ert-should--check-skip (description probe wanted)
  "Skip the test with DESCRIPTION unless PROBE runs without error and its truth is WANTED."
  (unless (ignore-errors (eq (and (ert-should--evaluate description probe) t) wanted))
    (ert-skip description)))

(defmacro ert--skip-unless (form)
  "Skip the test unless FORM is true."
  `(ert-should--check-skip ,@(ert-should--probe `(skip-unless ,form) form) t))

(defmacro ert--skip-when (form)
  "Skip the test if FORM is true."
  `(ert-should--check-skip ,@(ert-should--probe `(skip-when ,form) form) nil))

(provide 'ert-should)
