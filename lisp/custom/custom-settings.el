;;; custom-settings.el --- setting user options, and checking values against their types  -*- lexical-binding: t -*-

(defvar custom-file nil "The file in which settings are kept.")

(defun custom-quote (sexp)
  "Return a form whose value is SEXP."
  (if (or (consp sexp) (and (symbolp sexp) (not (booleanp sexp)) (not (keywordp sexp)))) (list 'quote sexp) sexp))

(defun custom-load-symbol (symbol)
  "Load the libraries that the option SYMBOL needs."
  (dolist (library (get symbol 'custom-loads))
    (if (symbolp library) (require library nil t) (or (featurep (intern library)) (load library t t)))))

(defun custom--set (variable value)
  "Give VARIABLE the VALUE, through its setter if it has one."
  (custom-load-symbol variable)
  (boundp variable)
  (funcall (or (get variable 'custom-set) #'set-default) variable value))

(defun customize-set-variable (variable value &optional comment)
  "Give the option VARIABLE the VALUE, with COMMENT as a note on it, and return VALUE."
  (custom--set variable value)
  (put variable 'theme-value `((user ,(custom-quote value))))
  (put variable 'customized-value (list (custom-quote value)))
  (when comment (put variable 'variable-comment comment))
  value)

(defun customize-set-value (variable value &optional comment)
  "Set VARIABLE to VALUE without its setter, with COMMENT as a note on it, and return VALUE."
  (when comment (put variable 'variable-comment comment))
  (set variable value))

(defun custom-set-variables (&rest args)
  "Save settings of options.  Each of ARGS is (SYMBOL FORM [NOW [FEATURES [COMMENT]]]).
A setting waits for its option to be defined, unless NOW."
  (dolist (entry args)
    (let ((symbol (indirect-variable (car entry))) (form (nth 1 entry)))
      (mapc #'require (nth 3 entry))
      (unless (eq (get symbol 'custom-autoload) 'noset) (custom-load-symbol symbol))
      (put symbol 'theme-value `((user ,form)))
      (put symbol 'saved-value (list form))
      (put symbol 'saved-variable-comment (nth 4 entry))
      (when (or (nth 2 entry) (default-boundp symbol))
        (condition-case failure (custom--set symbol (eval form t))
          (error (message "Error setting %s: %s" symbol failure)))))))

(defun setopt--set (variable value)
  "Give the option VARIABLE the VALUE, with a warning if that does not fit its type."
  (custom-load-symbol variable)
  (boundp variable)
  (let ((type (get variable 'custom-type)))
    (when (and type (not (custom--matches-p type value)))
      (warn "Value `%S' does not match type %s" value type)))
  (custom--set variable value))

(defmacro setopt (&rest pairs)
  "Like `setq' on PAIRS, but through each option's setter and checking its type."
  (unless (zerop (% (length pairs) 2))
    (error "PAIRS must have an even number of variable/value members"))
  (let ((forms nil))
    (while pairs
      (unless (symbolp (car pairs)) (error "Attempting to set a non-symbol: %s" (car pairs)))
      (push `(setopt--set ',(pop pairs) ,(pop pairs)) forms))
    `(progn ,@(nreverse forms))))

;;; Types

(defconst custom--simple-types
  '((integer . integerp) (natnum . natnump) (number . numberp) (float . floatp) (string . stringp) (regexp . stringp)
    (file . stringp) (directory . stringp) (color . stringp) (character . characterp) (symbol . symbolp)
    (variable . symbolp) (face . symbolp) (coding-system . coding-system-p) (function . functionp) (key . key-valid-p)
    (key-sequence . arrayp) (marker . markerp) (buffer-predicate . always))
  "The types that one predicate decides.")

(defun custom--parse-type (type)
  "Return (NAME OPTIONS . ARGUMENTS) for TYPE."
  (let ((rest (cdr-safe type)) (options nil))
    (while (and (keywordp (car rest)) (cdr rest))
      (setq options (plist-put options (pop rest) (pop rest))))
    `(,(if (consp type) (car type) type) ,options . ,(or rest (plist-get options :args)))))

(defun custom--some (predicate items)
  "Return t if PREDICATE accepts one of ITEMS."
  (while (and items (not (funcall predicate (car items)))) (setq items (cdr items)))
  (consp items))

(defun custom--all-match-p (type values)
  "Return t if VALUES is a list of values of TYPE."
  (and (proper-list-p values) (not (custom--some (lambda (value) (not (custom--matches-p type value))) values))))

(defun custom--sequence-matches-p (types values)
  "Return non-nil if the list VALUES has an element for each of TYPES, or several for an :inline one."
  (cond ((null types) (null values))
        ((plist-get (nth 1 (custom--parse-type (car types))) :inline)
         (custom--some (lambda (count)
                         (and (custom--matches-p (car types) (take count values))
                              (custom--sequence-matches-p (cdr types) (nthcdr count values))))
                       (number-sequence 0 (length values))))
        (t (and values (custom--matches-p (car types) (car values))
                (custom--sequence-matches-p (cdr types) (cdr values))))))

(defun custom--matches-p (type value)
  "Return non-nil if VALUE is of TYPE.  A type that is not known accepts anything."
  (let* ((parsed (custom--parse-type type)) (name (car parsed)) (options (nth 1 parsed)) (arguments (cddr parsed))
         (fits (lambda (alternative) (custom--matches-p alternative value))))
    (cond
     ((plist-get options :match) (funcall (plist-get options :match) type value))
     ((assq name custom--simple-types) (funcall (cdr (assq name custom--simple-types)) value))
     ((memq name '(const item function-item variable-item))
      (equal value (if arguments (car arguments) (plist-get options :value))))
     ((memq name '(choice radio)) (custom--some fits arguments))
     ((eq name 'repeat) (custom--all-match-p (car arguments) value))
     ((eq name 'set) (custom--all-match-p (cons 'choice arguments) value))
     ((eq name 'hook) (or (symbolp value) (functionp value) (proper-list-p value)))
     ((eq name 'cons)
      (and (consp value) (custom--matches-p (car arguments) (car value)) (custom--matches-p (cadr arguments) (cdr value))))
     ((memq name '(list group)) (and (proper-list-p value) (custom--sequence-matches-p arguments value)))
     ((eq name 'vector) (and (vectorp value) (custom--sequence-matches-p arguments (append value nil))))
     ((eq name 'alist)
      (custom--all-match-p `(cons ,(or (plist-get options :key-type) 'sexp) ,(or (plist-get options :value-type) 'sexp))
                           value))
     ((eq name 'plist) (plistp value))
     ((eq name 'restricted-sexp)
      (custom--some (lambda (test) (if (functionp test) (funcall test value) (equal (cadr test) value)))
                    (plist-get options :match-alternatives)))
     ((eq name 'lazy) (funcall fits (plist-get options :type)))
     ((get name 'widget-type) (funcall fits (append (get name 'widget-type) (cdr-safe type))))
     (t t))))

(provide 'custom-settings)
