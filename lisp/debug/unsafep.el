;;; unsafep.el --- whether a form could do harm  -*- lexical-binding: t -*-

(defvar safe-functions nil "More functions that are safe to call; t for all.")

(defconst unsafep--harmless
  '(and or if progn prog1 prog2 when unless while unwind-protect save-match-data
    car cdr car-safe cdr-safe caar cadr cdar cddr cons list nth nthcdr last length append reverse elt aref vector
    assq assoc rassq rassoc memq member plist-get copy-sequence not null eq eql equal identity
    atom consp listp symbolp stringp numberp integerp floatp natnump vectorp keywordp booleanp functionp boundp fboundp
    + - * / % mod 1+ 1- = /= < > <= >= min max abs float round floor ceiling truncate sqrt expt exp log zerop
    logand logior logxor lognot ash concat format substring string string= string< string-equal string-lessp
    upcase downcase capitalize string-to-number number-to-string symbol-name split-string string-match match-string
    match-beginning match-end regexp-quote point point-min point-max buffer-name buffer-file-name buffer-substring
    buffer-string char-after bolp eolp bobp eobp current-buffer get gethash symbol-value default-value)
  "Operators that are safe whenever their arguments are.")

(defun unsafep--forms (forms bound)
  "Return why one of FORMS is unsafe, where the variables BOUND are local."
  (seq-some (lambda (form) (unsafep form bound)) forms))

(defun unsafep--variable (symbol bound binds)
  "Return why SYMBOL must not be set, or if BINDS must not be bound.  BOUND are the local variables."
  (cond ((not (symbolp symbol)) `(variable ,symbol))
        ((risky-local-variable-p symbol) `(risky-local-variable ,symbol))
        ((not (or binds (memq symbol bound) (local-variable-p symbol))) `(global-variable ,symbol))))

(defun unsafep--scope (variables body bound)
  "Return why it is unsafe to bind VARIABLES around BODY, where BOUND are local."
  (or (seq-some (lambda (variable) (unsafep--variable variable bound t)) variables)
      (unsafep--forms body (append variables bound))))

(defun unsafep--function (function bound)
  "Return why FUNCTION, a name or a lambda expression, is unsafe to call where BOUND are local."
  (cond ((eq (car-safe function) 'lambda) (unsafep function bound))
        ((not (and (symbolp function)
                   (or (eq safe-functions t) (memq function safe-functions) (memq function unsafep--harmless)
                       (get function 'side-effect-free) (eq (get function 'safe-function) t))))
         `#',function)))

(defun unsafep (form &optional vars)
  "Return nil if evaluating FORM can do no harm, and else the reason why it might.
VARS are variables that FORM may set."
  (pcase form
    ((or (pred atom) `(quote . ,_) (guard (eq safe-functions t))) nil)
    (`(lambda ,parameters . ,body) (unsafep--scope (remq '&rest (remq '&optional parameters)) body vars))
    (`(,(or 'apply 'mapc 'mapcar 'mapconcat) ,function . ,args)
     (or (pcase function
           (`(,(or 'quote 'function) ,target) (unsafep--function target vars))
           (`(lambda . ,_) (unsafep function vars))
           (_ `(unquoted ,function)))
         (unsafep--forms args vars)))
    (`(,(or 'let 'let*) ,bindings . ,body)
     (or (unsafep--forms (mapcar (lambda (binding) (car-safe (cdr-safe binding))) bindings) vars)
         (unsafep--scope (mapcar (lambda (binding) (or (car-safe binding) binding)) bindings) body vars)))
    (`(,(or 'dolist 'dotimes) (,variable . ,forms) . ,body)
     (or (unsafep--forms forms vars) (unsafep--scope (list variable) body vars)))
    (`(setq ,variable ,value . ,more)
     (or (unsafep--variable variable vars nil) (unsafep value vars) (and more (unsafep `(setq ,@more) vars))))
    (`(push ,value ,variable) (unsafep `(setq ,variable ,value) vars))
    (`(pop ,variable) (unsafep--variable variable vars nil))
    (`(cond . ,clauses) (seq-some (lambda (clause) (unsafep--forms clause vars)) clauses))
    (`(condition-case ,variable ,body . ,handlers)
     (or (unsafep body vars) (unsafep--scope (and variable (list variable)) (apply #'append (mapcar #'cdr handlers)) vars)))
    (`(,function . ,args) (or (unsafep--function function vars) (unsafep--forms args vars)))))

(provide 'unsafep)
