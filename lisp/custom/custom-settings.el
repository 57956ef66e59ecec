;;; custom-settings.el --- setting user options  -*- lexical-binding: t -*-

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

(defun set-variable (variable value &optional make-local)
  "Set VARIABLE to VALUE, which must fit its type; with MAKE-LOCAL, in this buffer alone."
  (interactive "vSet variable: \nxValue: \nP")
  (let ((type (and (custom-variable-p variable) (get variable 'custom-type))))
    (when (and type (not (custom--matches-p type value)))
      (user-error "Value `%S' does not match type %S of %S" value (car (ensure-list type)) variable)))
  (set (if make-local (make-local-variable variable) variable) value)
  nil)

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

(provide 'custom-settings)
