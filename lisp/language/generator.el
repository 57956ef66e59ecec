;;; generator.el --- functions that yield values one at a time  -*- lexical-binding: t -*-

;; The body of a generator is rewritten to pass continuations.  Running it gives steps: a function to call
;; next, a suspension, or the end.  Forms with a dynamic extent (`catch', `unwind-protect' and the like)
;; become guards, which are entered anew each time that the code inside them resumes.

(put 'iter-end-of-sequence 'error-conditions '(iter-end-of-sequence))
(put 'iter-end-of-sequence 'error-message "Iteration terminated")

(defconst iter--close-request (make-symbol "close") "The value with which a generator is resumed to make it end.")

(defun iter--suspend (value continuation)
  "Return the step that yields VALUE, and later goes on with CONTINUATION."
  (record 'iter--suspension value
          (lambda (reply) (if (eq reply iter--close-request) (throw reply nil) (funcall continuation reply)))))

(defun iter--suspension-p (step)
  "Return t if STEP yields a value."
  (eq (type-of step) 'iter--suspension))

(defun iter--run (step)
  "Run STEP until it is suspended, and return that step, or ends, and return its value."
  (while (functionp step) (setq step (funcall step)))
  (if (iter--suspension-p step) step (aref step 0)))

(defun iter--guarded (guard step continuation)
  "Run STEP inside GUARD, then go on with CONTINUATION.
GUARD is called with a function that runs the next stretch of the code."
  (let ((outcome (funcall guard (lambda () (iter--run step)))))
    (if (iter--suspension-p outcome)
        (record 'iter--suspension (aref outcome 1)
                (lambda (reply) (iter--guarded guard (lambda () (funcall (aref outcome 2) reply)) continuation)))
      (funcall continuation outcome))))

(defun iter--yields-p (form)
  "Return t if the expanded FORM may suspend the generator."
  (macroexp--mentions-p 'iter--yield form))

(defun iter--then (form build)
  "Return code that evaluates FORM, then what BUILD makes from a variable with its value."
  (let ((value (make-symbol "value")) (continuation (make-symbol "k")))
    (if (iter--yields-p form)
        `(let ((,continuation (lambda (,value) ,(funcall build value)))) ,(iter--convert form continuation))
      `(let ((,value ,form)) ,(funcall build value)))))

(defun iter--then-all (forms build &optional values)
  "Return code that evaluates FORMS, then what BUILD makes from their variables.
VALUES are the variables of earlier forms, last first."
  (if forms
      (iter--then (car forms) (lambda (value) (iter--then-all (cdr forms) build (cons value values))))
    (funcall build (reverse values))))

(defun iter--convert-guarded (build body k)
  "Return code that runs the form BODY in a guard, and passes its value to K.
BUILD makes the guard's code from the form that runs a stretch of BODY."
  (let ((run (make-symbol "run")) (end (make-symbol "end")))
    `(iter--guarded (lambda (,run) ,(funcall build `(funcall ,run)))
                    (lambda () (let ((,end #'vector)) ,(iter--convert body end)))
                    ,k)))

(defun iter--convert-let (names values body k)
  "Return code that runs BODY with NAMES bound to the variables VALUES, then K."
  (cond ((not names) (iter--convert body k))
        ((special-variable-p (car names))
         (iter--convert-guarded
          (lambda (run) `(let ((,(car names) ,(car values))) (unwind-protect ,run (setq ,(car values) ,(car names)))))
          `(iter--let ,(cdr names) ,(cdr values) ,body) k))
        (t `(let ((,(car names) ,(car values))) ,(iter--convert-let (cdr names) (cdr values) body k)))))

(defun iter--convert-handlers (variable body handlers k)
  "Return code for a `condition-case' of VARIABLE, BODY and HANDLERS, followed by K."
  (let ((outcome (make-symbol "outcome")) (failure (make-symbol "failure")) (after (make-symbol "k")))
    `(let ((,after (lambda (,outcome)
                     (cond ,@(mapcar (lambda (handler)
                                       `((equal (car ,outcome) ',(car handler))
                                         (let ,(and variable `((,variable (cdr ,outcome))))
                                           ,(iter--convert (cons 'progn (cdr handler)) k))))
                                     handlers)
                           (t (funcall ,k (cdr ,outcome)))))))
       ,(iter--convert-guarded
         (lambda (run)
           `(condition-case ,failure ,run
              ,@(mapcar (lambda (handler) `(,(car handler) (cons ',(car handler) ,failure)))
                        (remq (assq :success handlers) handlers))))
         `(cons :success ,body) after))))

(defun iter--convert-loop (test body k)
  "Return code for a `while' loop of TEST and BODY, followed by K."
  (let ((again (make-symbol "again")) (round (make-symbol "round")))
    `(let* (,round (,again (lambda (_) ,round)))
       (setq ,round (lambda ()
                      ,(iter--then test (lambda (value) `(if ,value ,(iter--convert (cons 'progn body) again) (funcall ,k nil)))))))))

(defun iter--convert (form k)
  "Return code that evaluates the expanded FORM and passes its value to the variable K."
  (if (not (iter--yields-p form))
      `(funcall ,k ,form)
    (let ((temporary (make-symbol "value")))
      (pcase form
        (`(iter--yield ,value) (iter--then value (lambda (value) `(iter--suspend ,value ,k))))
        (`(iter--let ,names ,values ,body) (iter--convert-let names values body k))
        (`(,(or 'progn 'and 'or) ,only) (iter--convert only k))
        (`(progn ,first . ,rest) (iter--then first (lambda (_) (iter--convert `(progn ,@rest) k))))
        (`(prog1 ,first . ,rest) (iter--convert `(let ((,temporary ,first)) ,@rest ,temporary) k))
        (`(if ,test ,then . ,else)
         (iter--then test (lambda (value) `(if ,value ,(iter--convert then k) ,(iter--convert `(progn ,@else) k)))))
        (`(and ,first . ,rest) (iter--convert `(if ,first (and ,@rest)) k))
        (`(or ,first . ,rest) (iter--convert `(let ((,temporary ,first)) (if ,temporary ,temporary (or ,@rest))) k))
        (`(cond (,test . ,body) . ,rest)
         (iter--convert (if body `(if ,test (progn ,@body) (cond ,@rest)) `(or ,test (cond ,@rest))) k))
        (`(while ,test . ,body) (iter--convert-loop test body k))
        (`(setq ,name ,value . ,rest)
         (if rest
             (iter--convert `(progn (setq ,name ,value) (setq ,@rest)) k)
           (iter--then value (lambda (value) `(funcall ,k (setq ,name ,value))))))
        (`(let* ,bindings . ,body)
         (iter--convert (if bindings `(let (,(car bindings)) (let* ,(cdr bindings) ,@body)) `(progn ,@body)) k))
        (`(let ,bindings . ,body)
         (setq bindings (mapcar #'ensure-list bindings))
         (iter--then-all (mapcar #'cadr bindings)
                         (lambda (values) (iter--convert-let (mapcar #'car bindings) values `(progn ,@body) k))))
        (`(catch ,tag . ,body)
         (iter--then tag (lambda (tag) (iter--convert-guarded (lambda (run) `(catch ,tag ,run)) `(progn ,@body) k))))
        (`(condition-case ,variable ,body . ,handlers) (iter--convert-handlers variable body handlers k))
        (`(unwind-protect ,body . ,(and cleanup (pred (not iter--yields-p))))
         (iter--convert-guarded
          (lambda (run)
            `(let (,temporary) (unwind-protect (setq ,temporary ,run) (unless (iter--suspension-p ,temporary) ,@cleanup))))
          body k))
        (`(,(and function (pred (not special-form-p))) . ,args)
         (iter--then-all args (lambda (values) `(funcall ,k (,function ,@values)))))
        (_ (error "Special form %S incorrect or not supported" form))))))

(defun iter--make (start)
  "Return an iterator that begins with the step START."
  (let ((resume (lambda (_) start)))
    (lambda (operation reply)
      (let ((continuation resume))
        (setq resume nil)
        (if (eq operation :close)
            (catch iter--close-request (and continuation (ignore (funcall continuation iter--close-request))))
          (let ((outcome (and continuation (iter--run (funcall continuation reply)))))
            (unless (iter--suspension-p outcome) (signal 'iter-end-of-sequence outcome))
            (setq resume (aref outcome 2))
            (aref outcome 1)))))))

(defmacro iter-yield (_value)
  "In a generator, hand out VALUE, and return what the next `iter-next' sends."
  (error "`iter-yield' used outside a generator"))

(defmacro iter-make (&rest body)
  "Return an iterator over the values that BODY yields."
  (let ((end (make-symbol "end"))
        (forms (macroexp--expand-body body `((iter-yield . ,(lambda (value) (list 'iter--yield value)))))))
    `(iter--make (lambda () (let ((,end #'vector)) ,(iter--convert (cons 'progn forms) end))))))

(defmacro iter-lambda (arglist &rest body)
  "Return a function of ARGLIST that returns an iterator over what BODY yields."
  (declare (indent defun))
  `(lambda ,arglist (iter-make ,@body)))

(defmacro iter-defun (name arglist &rest body)
  "Define NAME as a function of ARGLIST that returns an iterator over what BODY yields."
  (declare (indent defun) (doc-string 3))
  (let ((parts (macroexp-parse-body body)))
    `(defun ,name ,arglist ,@(car parts) (iter-make ,@(cdr parts)))))

(defun iter-next (iterator &optional yield-result)
  "Return the next value of ITERATOR, whose pending `iter-yield' returns YIELD-RESULT.
At the end, signal `iter-end-of-sequence' with the generator's own value."
  (funcall iterator :next yield-result))

(defun iter-close (iterator)
  "End ITERATOR early, running its pending clean-up forms."
  (funcall iterator :close nil))

(defmacro iter-do (binding &rest body)
  "Run BODY for each value of an iterator; BINDING is (VAR ITERATOR)."
  (declare (indent 1))
  (cl-with-gensyms (iterator value end)
    `(let ((,iterator ,(cadr binding)) ,value)
       (while (condition-case ,end
                  (progn (setq ,value (iter-next ,iterator)) t)
                (iter-end-of-sequence (setq ,value (cdr ,end)) nil))
         (let ((,(car binding) ,value)) ,@body))
       ,value)))

(defmacro iter-yield-from (value)
  "In a generator, yield all that the iterator VALUE does, and return its final value."
  (cl-with-gensyms (iterator reply end)
    `(let ((,iterator ,value) ,reply)
       (unwind-protect
           (condition-case ,end
               (while t (setq ,reply (iter-yield (iter-next ,iterator ,reply))))
             (iter-end-of-sequence (cdr ,end)))
         (iter-close ,iterator)))))

(defconst iter-empty (lambda (operation _value) (when (eq operation :next) (signal 'iter-end-of-sequence nil)))
  "An iterator with no values.")

(provide 'generator)
