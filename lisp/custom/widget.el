;;; widget.el --- the types of user options, and which values fit them  -*- lexical-binding: t -*-

(defun define-widget (name class doc &rest args)
  "Define NAME as a type of option like CLASS, with DOC and the keyword list ARGS."
  (declare (doc-string 3) (indent defun))
  (put name 'widget-type (cons class args))
  (put name 'widget-documentation doc)
  name)

(defun widget-get (widget property)
  "Return the PROPERTY of WIDGET, a list (TYPE . PROPERTIES), or else that of its type."
  (when widget
    (if-let* ((tail (plist-member (cdr widget) property)))
        (cadr tail)
      (widget-get (get (car widget) 'widget-type) property))))

(defun widget-put (widget property value)
  "Give WIDGET the PROPERTY with VALUE, and return VALUE."
  (setcdr widget (plist-put (cdr widget) property value))
  value)

(defun widget-apply (widget property &rest args)
  "Call the function in PROPERTY of WIDGET on WIDGET and ARGS."
  (apply (widget-get widget property) widget args))

;;;; Matching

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

(defun custom--all-match-p (type values)
  "Return t if VALUES is a list of values of TYPE."
  (and (proper-list-p values) (seq-every-p (lambda (value) (custom--matches-p type value)) values)))

(defun custom--sequence-matches-p (types values)
  "Return non-nil if the list VALUES has an element for each of TYPES, or several for an :inline one."
  (cond ((null types) (null values))
        ((plist-get (nth 1 (custom--parse-type (car types))) :inline)
         (seq-some (lambda (count)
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
     ((memq name '(choice radio)) (seq-some fits arguments))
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
      (seq-some (lambda (test) (if (functionp test) (funcall test value) (equal (cadr test) value)))
                (plist-get options :match-alternatives)))
     ((eq name 'lazy) (funcall fits (plist-get options :type)))
     ((get name 'widget-type) (funcall fits (append (get name 'widget-type) (cdr-safe type))))
     (t t))))

(provide 'widget)
