;;; documentation.el --- docstrings and parameter lists  -*- lexical-binding: t -*-

(defvar doc-directory nil
  "Where Emacs keeps its file of docstrings; elbatch has none.")

(defun documentation--unwrap (function)
  "Return the function object behind FUNCTION, a symbol, macro or function."
  (let ((definition (indirect-function function)))
    (cond ((eq (car-safe definition) 'macro) (documentation--unwrap (cdr definition)))
          ((and (featurep 'nadvice) (advice--p definition)) (documentation--unwrap (advice--cd*r definition)))
          (t definition))))

(defun function-documentation (function)
  "Return the raw docstring of the function object FUNCTION, or nil."
  (cond ((subrp function)
         (help-add-fundoc-usage (help--built-in-doc function) (help--built-in-arglist function t)))
        ((closurep function)
         (and (> (length function) 4) (stringp (aref function 4)) (aref function 4)))
        ((arrayp function) "Keyboard macro.")
        ((keymapp function) "A prefix command: its definition is a keymap.")
        ((memq (car-safe function) '(lambda autoload))
         (and (stringp (nth 2 function)) (nth 2 function)))
        ((eq (car-safe function) 'macro) (function-documentation (documentation--unwrap function)))
        (t (signal 'invalid-function (list function)))))

(defun documentation--finish (doc raw)
  "Return DOC, with quotes and key references substituted unless RAW."
  (if (and (stringp doc) (not raw)) (substitute-command-keys doc) doc))

(defun documentation-property (symbol prop &optional raw)
  "Return the documentation in the property PROP of SYMBOL, evaluated if it is a form.
Unless RAW, pass it through `substitute-command-keys'."
  (let ((variable-p (eq prop 'variable-documentation)))
    ;; Asking for a bundled variable loads the file that documents it.
    (when variable-p (boundp symbol))
    (documentation--finish (or (eval (get symbol prop) t)
                               (and variable-p
                                    (let ((base (indirect-variable symbol)))
                                      (or (get base prop) (help--built-in-variable-doc base)))))
                           raw)))

(defun documentation (function &optional raw)
  "Return the docstring of FUNCTION; unless RAW, through `substitute-command-keys'."
  (let ((definition (documentation--unwrap function)))
    (cond ((and (symbolp function) (get function 'function-documentation))
           (documentation-property function 'function-documentation raw))
          ((null definition) (signal 'void-function (list function)))
          (t (documentation--finish (function-documentation definition) raw)))))

(defun help-split-fundoc (docstring def &optional section)
  "Split DOCSTRING, that of the function DEF, into (USAGE . DOC), or return nil without a usage.
SECTION t always gives a cons, and `usage' or `doc' gives just that part."
  (let* ((start (and docstring (string-match-p "\n\n(fn\\(?: .*\\)?)\\'" docstring)))
         (doc (if start (and (> start 0) (substring docstring 0 start)) docstring))
         (usage (and start
                     (concat "(" (if (symbolp def) (prin1-to-string def) "anonymous")
                             (substring docstring (+ start (length "\n\n(fn")))))))
    (cond ((eq section 'usage) usage)
          ((eq section 'doc) doc)
          ((or usage section) (cons usage doc)))))

(defun documentation--usage-parameter (parameter)
  "Return PARAMETER as a usage line shows it."
  (cond ((and (consp parameter) (symbolp (car parameter)))
         (cons (documentation--usage-parameter (car parameter)) (cdr parameter)))
        ((or (not (symbolp parameter)) (string-prefix-p "&" (symbol-name parameter))) parameter)
        (t (intern (upcase (string-trim-left (symbol-name parameter) "_"))))))

(defun help-make-usage (function arglist)
  "Return a call of FUNCTION with the parameters ARGLIST in capitals."
  (cons (if (symbolp function) function 'anonymous) (mapcar #'documentation--usage-parameter arglist)))

(defalias 'help--make-usage #'help-make-usage)

(defun help-add-fundoc-usage (docstring arglist)
  "Return DOCSTRING with a usage line for ARGLIST, unless it has one or ARGLIST is t."
  (let ((doc (if (stringp docstring) docstring "")))
    (if (or (eq arglist t) (help-split-fundoc doc nil))
        doc
      (concat (string-trim-right doc "\n\n?") "\n\n"
              (if (stringp arglist)
                  (replace-regexp-in-string "\\`([^ )]+" "(fn" arglist t)
                (let ((print-escape-newlines t)) (prin1-to-string (help-make-usage 'fn arglist))))))))

(defun help-function-arglist (def &optional preserve-names)
  "Return the parameter list of the function DEF.
A built-in's parameters are numbered, unless PRESERVE-NAMES."
  (let ((function (documentation--unwrap def)))
    (cond ((subrp function) (help--built-in-arglist function preserve-names))
          ((closurep function) (aref function 0))
          ((eq (car-safe function) 'lambda) (nth 1 function))
          ((autoloadp function) "[Arg list not available until function definition is loaded.]")
          (t t))))

(provide 'documentation)
