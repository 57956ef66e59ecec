;;; apropos.el --- finding names, and describing what they stand for  -*- lexical-binding: t -*-

(defun apropos--function-kind (function)
  "Return the words for the kind of FUNCTION."
  (cond ((special-form-p function) "special form")
        ((macrop function) "macro")
        ((commandp function) "command")
        (t "function")))

(defun apropos--function-help (function)
  "Return (USAGE . DOC) for FUNCTION; either may be nil."
  (let ((parts (help-split-fundoc (documentation function) function t))
        (arglist (help-function-arglist function t)))
    (cons (or (car parts) (and (listp arglist) (format "%S" (help-make-usage function arglist))))
          (cdr parts))))

(defun apropos--variable-p (symbol)
  "Say whether SYMBOL names a variable."
  (and (boundp symbol) (not (keywordp symbol))))

(defun apropos--function-text (function)
  "Return the signature and docstring of FUNCTION."
  (let ((help (apropos--function-help function)) (target (symbol-function function)))
    (format "%s is a %s%s.\n\n%s\n\n%s\n" function (apropos--function-kind function)
            (if (symbolp target) (format ", another name for %s" target) "")
            (or (car help) (list function)) (or (cdr help) "Not documented."))))

(defun apropos--variable-text (variable)
  "Return the value and docstring of VARIABLE."
  (let ((print-length 12) (print-level 3) (print-escape-newlines t) (print-escape-control-characters t))
    (format "%s is a variable%s.\n\nValue: %s\n\n%s\n" variable
            (if (local-variable-if-set-p variable) ", local to a buffer when set" "")
            (truncate-string-to-width (prin1-to-string (symbol-value variable)) 400 nil nil "...")
            (or (documentation-property variable 'variable-documentation) "Not documented."))))

(defun elbatch--describe (symbol)
  "Return the text that describes SYMBOL as a function and as a variable, or nil if it is neither."
  (when-let* ((parts (append (and (fboundp symbol) (list (apropos--function-text symbol)))
                             (and (apropos--variable-p symbol) (list (apropos--variable-text symbol))))))
    (string-join parts "\n")))

(defun apropos--line (symbol kind doc)
  "Return the line for SYMBOL, a KIND of definition, with the start of its DOC."
  (concat (string-trim-right (format "%-36s %-9s %s" symbol kind (car (split-string (or doc "") "\n")))) "\n"))

(defun elbatch--apropos (regexp)
  "Return a line for each public function and variable whose name matches REGEXP, or nil if there is none."
  (when-let* ((names (apropos-internal regexp (lambda (symbol)
                                                (and (or (fboundp symbol) (apropos--variable-p symbol))
                                                     (not (string-search "--" (symbol-name symbol))))))))
    (mapconcat (lambda (symbol)
                 (concat (and (fboundp symbol)
                              (apropos--line symbol (apropos--function-kind symbol) (cdr (apropos--function-help symbol))))
                         (and (apropos--variable-p symbol)
                              (apropos--line symbol "variable" (documentation-property symbol 'variable-documentation)))))
               names)))

(defun apropos (pattern &optional _do-all)
  "List in the buffer *Apropos* the functions and variables whose names match the regexp PATTERN."
  (interactive "sSearch for symbol (regexp): ")
  (if-let* ((text (elbatch--apropos pattern)))
      (with-help-window "*Apropos*" (insert text))
    (message "No apropos matches for `%s'" pattern)))

(provide 'apropos)
