;;; ert.el --- defining tests, asserting in them, and running one  -*- lexical-binding: t -*-

(require 'cl-lib)

(define-error 'ert-test-failed "Test failed")
(define-error 'ert-test-skipped "Test skipped")
(define-error 'ert-test-unbound "ERT test is unbound")

(cl-defstruct ert-test
  name documentation body most-recent-result (expected-result-type :passed) tags file-name)

(cl-defstruct ert-test-result messages should-forms (duration 0))
(cl-defstruct (ert-test-passed (:include ert-test-result)))
(cl-defstruct (ert-test-aborted-with-non-local-exit (:include ert-test-result)))
(cl-defstruct (ert-test-result-with-condition (:include ert-test-result)) condition backtrace infos)
(cl-defstruct (ert-test-quit (:include ert-test-result-with-condition)))
(cl-defstruct (ert-test-failed (:include ert-test-result-with-condition)))
(cl-defstruct (ert-test-skipped (:include ert-test-result-with-condition)))

(defvar ert-debug-on-error nil "Non-nil has a failing test enter the debugger.")
(defvar ert--names nil "Every symbol that has named a test.")
(defvar ert--running nil "The tests under way, innermost first.")
(defvar ert--assertions nil "The descriptions of the current test's assertions so far, newest first.")
(defvar ert--infos nil "The (PREFIX . MESSAGE) of each enclosing `ert-info'.")

;;;; Definitions

(defun ert-test-boundp (symbol)
  "Say whether SYMBOL names a test."
  (and (get symbol 'ert--test) t))

(defun ert-get-test (symbol)
  "Return the test that SYMBOL names."
  (or (get symbol 'ert--test) (error "No test named `%S'" symbol)))

(defun ert-set-test (symbol definition)
  "Make SYMBOL name the test DEFINITION.  In a batch run, it must not name one already."
  (unless symbol (error "Attempt to define a test named nil"))
  (when (and noninteractive (ert-test-boundp symbol)) (error "Test `%s' redefined (or loaded twice)" symbol))
  (unless (memq symbol ert--names) (push symbol ert--names))
  (put symbol 'ert--test definition)
  definition)

(defun ert-make-test-unbound (symbol)
  "Make SYMBOL name no test, and return it."
  (put symbol 'ert--test nil)
  symbol)
(defalias 'ert-delete-test #'ert-make-test-unbound)

(defun ert-delete-all-tests ()
  "Forget every test."
  (interactive)
  (mapc #'ert-make-test-unbound ert--names)
  t)

(defmacro ert-deftest (name arglist &rest body)
  "Define the test NAME, which runs BODY.  ARGLIST must be empty.
BODY may start with a docstring, `:expected-result' TYPE and `:tags' LIST.
Within it, `skip-when' and `skip-unless' end the test as skipped."
  (declare (indent 2) (doc-string 3))
  (when arglist (error "The argument list of test `%s' must be empty" name))
  (let ((options (and (stringp (car body)) (list :documentation (pop body)))))
    (while (keywordp (car body))
      (let ((key (pop body)))
        (unless body (error "Value expected after keyword %S" key))
        (setq options (append options
                              (list (cond ((eq key :expected-result) :expected-result-type)
                                          ((eq key :tags) key)
                                          (t (error "Keyword argument %S not one of (:expected-result :tags)" key)))
                                    (pop body))))))
    `(progn
       (ert-set-test ',name
                     (make-ert-test
                      :name ',name :file-name ,(or load-file-name buffer-file-name) ,@options
                      :body (lambda ()
                              (cl-macrolet ((skip-when (form) (list 'ert--skip-when form))
                                            (skip-unless (form) (list 'ert--skip-unless form)))
                                ,@body nil))))
       ',name)))

;;;; Assertions

(defun ert-pass ()
  "End the current test as passed."
  (throw 'ert--outcome (make-ert-test-passed)))

(defun ert-fail (data)
  "End the current test as failed, with DATA to say why."
  (signal 'ert-test-failed (list data)))

(defun ert-skip (data)
  "End the current test as skipped, with DATA to say why."
  (signal 'ert-test-skipped (list data)))

(defun ert-running-test ()
  "Return the outermost test under way."
  (car (last ert--running)))

(defun ert--probe (form)
  "Return code for a function that evaluates what it can of FORM, and returns (SHOWN . THUNK).
SHOWN is FORM, with the values of its arguments if it is a call; THUNK gives its value."
  (let* ((expanded (condition-case failure (macroexpand-all form macroexpand-all-environment)
                     (error `(signal ',(car failure) ',(cdr failure)))))
         (head (car-safe expanded)))
    (if (or (atom expanded) (special-form-p head))
        `(lambda () (cons ',expanded (lambda () ,expanded)))
      `(lambda () (ert--call ',head #',head (list ,@(cdr expanded)))))))

(defun ert--call (name function args)
  "Return the (SHOWN . THUNK) for a call of FUNCTION, written NAME, on ARGS."
  (cons (cons name args) (lambda () (apply function args))))

(defun ert--describe (whole shown value)
  "Note and return the description of the assertion WHOLE, whose form SHOWN gave VALUE."
  (let* ((head (car-safe shown))
         (explainer (and head (symbolp head)
                         (or (get head 'ert-explainer)
                             (and (symbolp (symbol-function head)) (get (symbol-function head) 'ert-explainer))))))
    (car (push `(,whole :form ,shown :value ,value
                        ,@(and explainer (list :explanation (apply explainer (cdr shown)))))
               ert--assertions))))

(defun ert--check (whole probe wanted otherwise)
  "Run PROBE for the assertion WHOLE; call OTHERWISE unless its truth is WANTED.  Return its value."
  (let* ((call (funcall probe))
         (value (funcall (cdr call)))
         (description (ert--describe whole (car call) value)))
    (unless (eq (and value t) wanted) (funcall otherwise description))
    value))

(defun ert--check-error (whole probe types exact)
  "Run PROBE for the assertion WHOLE, and return its error, which must be one of TYPES.
Unless EXACT, their subtypes will do."
  (let* ((types (ensure-list (or types 'error)))
         shown value
         (failure (condition-case failure
                      (let ((call (funcall probe)))
                        (setq shown (car call) value (funcall (cdr call)))
                        nil)
                    (error failure)))
         (description (if failure
                          (car (push (list whole :form (or shown (list 'signal (car failure) (cdr failure)))
                                           :condition failure)
                                     ert--assertions))
                        (ert--describe whole shown value)))
         (reason (cond ((not failure) "did not signal an error")
                       ((memq (car failure) types) nil)
                       ((not (memq t (mapcar (lambda (type) (and (memq type (get (car failure) 'error-conditions)) t))
                                             types)))
                        "the error signaled did not have the expected type")
                       (exact "the error signaled was a subtype of the expected type"))))
    (when reason (ert-fail (append description (list :fail-reason reason))))
    failure))

(defmacro should (form)
  "Fail the test unless FORM is true.  Return its value."
  `(ert--check '(should ,form) ,(ert--probe form) t #'ert-fail))

(defmacro should-not (form)
  "Fail the test unless FORM is nil."
  `(ert--check '(should-not ,form) ,(ert--probe form) nil #'ert-fail))

(defmacro should-error (form &rest keys)
  "Fail the test unless FORM signals an error, and return that.
KEYS may give its `:type', a condition or a list of them, and `:exclude-subtypes'."
  `(ert--check-error '(should-error ,form ,@keys) ,(ert--probe form)
                     ,(plist-get keys :type) ,(plist-get keys :exclude-subtypes)))

(defun ert--check-skip (whole probe wanted)
  "Skip the test, as WHOLE asks, unless PROBE runs without error and its truth is WANTED."
  (condition-case failure (ert--check whole probe wanted #'ert-skip)
    (ert-test-skipped (signal (car failure) (cdr failure)))
    (error (ert-skip (list whole :form (cadr whole))))))

(defmacro ert--skip-unless (form)
  "Skip the test unless FORM is true."
  `(ert--check-skip '(skip-unless ,form) ,(ert--probe form) t))

(defmacro ert--skip-when (form)
  "Skip the test if FORM is true."
  `(ert--check-skip '(skip-when ,form) ,(ert--probe form) nil))

(defmacro ert-info (spec &rest body)
  "Run BODY; if it fails, the report shows a message.  SPEC is (MESSAGE [:prefix PREFIX])."
  (declare (indent 1))
  `(let ((ert--infos (cons (cons ,(or (plist-get (cdr spec) :prefix) "Info: ") ,(car spec)) ert--infos)))
     ,@body))

;;;; Running a test

(defun ert--stop (condition)
  "End the current test because of CONDITION."
  (let ((result (funcall (cond ((eq (car condition) 'quit) #'make-ert-test-quit)
                               ((eq (car condition) 'ert-test-skipped) #'make-ert-test-skipped)
                               (t #'make-ert-test-failed))
                         :condition condition
                         :infos (reverse ert--infos)
                         :backtrace (let (frames (rest (backtrace-get-frames 'ert--stop)))
                                      (while (and rest (not (eq (backtrace-frame-fun (car rest)) 'ert--run-body)))
                                        (push (pop rest) frames))
                                      (nreverse frames)))))
    (when (and ert-debug-on-error (ert-test-failed-p result)) (funcall debugger 'error condition))
    (throw 'ert--outcome result)))

(defun ert--run-body (body)
  "Call BODY in a buffer of its own, and return the result of the test."
  (catch 'ert--outcome
    (with-temp-buffer
      (save-window-excursion
        (let ((lexical-binding t))
          (handler-bind (((error quit) #'ert--stop)) (funcall body)))))
    (ert-pass)))

(defun ert-run-test (test)
  "Run TEST and return its result, which also becomes its most recent one."
  (let ((log-start (with-current-buffer (messages-buffer) (point-max-marker)))
        (result (make-ert-test-aborted-with-non-local-exit))
        (ert--running (cons test ert--running))
        (ert--assertions nil)
        (ert--infos nil)
        (message-log-max t))
    (unwind-protect (setq result (ert--run-body (ert-test-body test)))
      (setf (ert-test-result-messages result)
            (with-current-buffer (messages-buffer) (buffer-substring (or (marker-position log-start) 1) (point-max))))
      (set-marker log-start nil)
      (setf (ert-test-result-should-forms result) (reverse ert--assertions))
      (setf (ert-test-most-recent-result test) result))))

;;;; Results and selectors

(defun ert-test-result-type-p (result result-type)
  "Say whether RESULT is of RESULT-TYPE.
That is t, nil, :passed, :failed, :skipped, or a list that starts with `and', `or', `not' or `satisfies'."
  (let ((fits (lambda (type) (ert-test-result-type-p result type))))
    (pcase-exhaustive result-type
      ((or 't 'nil) result-type)
      (:passed (ert-test-passed-p result))
      (:failed (ert-test-failed-p result))
      (:skipped (ert-test-skipped-p result))
      (`(and . ,types) (cl-every fits types))
      (`(or . ,types) (cl-some fits types))
      (`(not ,type) (not (funcall fits type)))
      (`(satisfies ,predicate) (funcall predicate result)))))

(defun ert-test-result-expected-p (test result)
  "Say whether RESULT is one that TEST expects; being skipped always is."
  (or (ert-test-skipped-p result) (ert-test-result-type-p result (ert-test-expected-result-type test))))

(defun ert-string-for-test-result (result expectedp)
  "Return the word for RESULT, in capitals unless EXPECTEDP."
  (funcall (if expectedp #'identity #'upcase)
           (cond ((null result) "unknown")
                 ((ert-test-passed-p result) "passed")
                 ((ert-test-failed-p result) "failed")
                 ((ert-test-skipped-p result) "skipped")
                 ((ert-test-quit-p result) "quit")
                 (t "aborted"))))

(defun ert-char-for-test-result (result expectedp)
  "Return the character for RESULT, a capital unless EXPECTEDP."
  (cond ((null result) ?-)
        ((and expectedp (ert-test-passed-p result)) ?.)
        (t (aref (ert-string-for-test-result result expectedp) 0))))

(defun ert--named-test (name)
  "Return the test that NAME stands for, which may be a test itself."
  (cond ((ert-test-p name) name)
        ((get name 'ert--test))
        (t (signal 'ert-test-unbound (list name)))))

(defun ert--filter (selector)
  "Return the predicate on tests that SELECTOR amounts to, or nil if it names or combines tests."
  (pcase selector
    ('t #'always)
    ('nil #'ignore)
    (:new (lambda (test) (not (ert-test-most-recent-result test))))
    ((or :passed :failed) (lambda (test) (ert-test-result-type-p (ert-test-most-recent-result test) selector)))
    ((or :expected :unexpected)
     (lambda (test) (xor (ert-test-result-expected-p test (ert-test-most-recent-result test)) (eq selector :unexpected))))
    ((pred stringp) (lambda (test) (and (ert-test-name test) (string-match-p selector (symbol-name (ert-test-name test))))))
    (`(tag ,tag) (lambda (test) (member tag (ert-test-tags test))))
    (`(satisfies ,predicate) predicate)))

(defun ert-select-tests (selector universe)
  "Return the tests that SELECTOR picks from UNIVERSE, a list of tests or t for all.
A selector is t, nil, a name, a regexp, a test, :new, :passed, :failed, :expected, :unexpected,
or a list that starts with `member', `eql', `and', `or', `not', `tag' or `satisfies'."
  (if-let* ((filter (ert--filter selector)))
      (cl-remove-if-not filter (if (eq universe t)
                                   (delq nil (mapcar (lambda (name) (get name 'ert--test)) (sort ert--names)))
                                 universe))
    (pcase-exhaustive selector
      ((pred atom) (list (ert--named-test selector)))
      (`(,(or 'member 'eql) . ,names) (mapcar #'ert--named-test names))
      (`(and . ,parts) (ert-select-tests t (dolist (part parts universe) (setq universe (ert-select-tests part universe)))))
      (`(or) nil)
      (`(or ,first . ,others)
       (cl-union (ert-select-tests first universe) (ert-select-tests (cons 'or others) universe)))
      (`(not ,part) (let ((unwanted (ert-select-tests part universe)))
                      (cl-remove-if (lambda (test) (memq test unwanted)) (ert-select-tests t universe)))))))

(provide 'ert)
