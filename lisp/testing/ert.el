;;; ert.el --- defining tests, selecting them, and running one  -*- lexical-binding: t -*-

(require 'cl-lib)

(define-error 'ert-test-failed "Test failed")
(define-error 'ert-test-skipped "Test skipped")
(define-error 'ert-test-unbound "ERT test is unbound")

(cl-defstruct ert-test
  name documentation (body (cl-assert nil)) most-recent-result (expected-result-type :passed) tags file-name)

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

(defun ert--split-definition (definition)
  "Return (OPTIONS . BODY) for the DEFINITION of a test, with OPTIONS as `make-ert-test' takes them."
  (let ((options (and (stringp (car definition)) (list :documentation (pop definition))))
        (body definition))
    (while (keywordp (car body))
      (unless (cdr body) (error "Value expected after keyword %S in %S" (car body) definition))
      (cl--check-keywords (take 2 body) '(:expected-result :tags))
      (setq options `(,@options ,(if (eq (pop body) :tags) :tags :expected-result-type) ,(pop body))))
    (cons options body)))

(defmacro ert-deftest (name arglist &rest definition)
  "Define the test NAME.  ARGLIST must be empty.
DEFINITION is a body, which may start with a docstring, `:expected-result' TYPE and `:tags' LIST.
Within it, `skip-when' and `skip-unless' end the test as skipped."
  (declare (indent 2) (doc-string 3))
  (when arglist (signal 'wrong-number-of-arguments (list 'ert-deftest (length arglist))))
  (let ((parts (ert--split-definition definition)))
    `(progn
       (ert-set-test ',name
                     (make-ert-test
                      :name ',name :file-name ,(or (macroexp-file-name) buffer-file-name) ,@(car parts)
                      :body (lambda ()
                              ,@(macroexp--expand-body (cdr parts)
                                                       `((skip-when . ,(apply-partially #'list 'ert--skip-when))
                                                         (skip-unless . ,(apply-partially #'list 'ert--skip-unless))))
                              nil)))
       ',name)))

;;;; Ending a test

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
                         :backtrace (let (frames (rest (cdr (backtrace-get-frames 'ert--stop))))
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

(defun ert-reason-for-test-result (result)
  "Return the first datum of the condition of RESULT, after two spaces, or an empty string."
  (let ((print-escape-newlines t) (print-level 6) (print-length 10)
        (reason (and (ert-test-result-with-condition-p result) (cadr (ert-test-result-with-condition-condition result)))))
    (if reason (format "  %S" reason) "")))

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
      ((or (pred symbolp) (pred ert-test-p)) (list (ert--named-test selector)))
      ((or `(member . ,names) `(eql . ,(and names `(,_)))) (mapcar #'ert--named-test names))
      (`(and . ,parts) (ert-select-tests t (dolist (part parts universe) (setq universe (ert-select-tests part universe)))))
      (`(or) nil)
      (`(or ,first . ,others)
       (cl-union (ert-select-tests first universe) (ert-select-tests (cons 'or others) universe)))
      (`(not ,part) (let ((unwanted (ert-select-tests part universe)))
                      (cl-remove-if (lambda (test) (memq test unwanted)) (ert-select-tests t universe)))))))

(provide 'ert)
