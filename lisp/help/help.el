;;; help.el --- describe modes, functions, variables and keys in a buffer  -*- lexical-binding: t -*-

(define-derived-mode help-mode special-mode "Help"
  "Major mode for the buffer that the describe commands fill.")

(defvar help-char ?\C-h "The character that asks for help.")
(defvar help-event-list '(help f1 ??) "The other events that ask for help.")
(defvar help-form nil "A form for the help text of a question.")
(defvar help-xref-following nil "Non-nil while a link of a help buffer is being followed.")
(defvar-local help-xref-stack-item nil "The (FUNCTION . ARGS) that would fill this help buffer again.")
(defvar help-window-select nil "Non-nil selects the window of a help buffer.")
(defvar help-fns-describe-function-functions nil "Accepted for packages that add to it.")

;;;###defines properties help-xref help-function help-variable help-symbol help-function-def help-variable-def
(define-button-type 'help-xref 'follow-link t 'action #'help-button-action)
(define-button-type 'help-function :supertype 'help-xref 'help-function #'describe-function)
(define-button-type 'help-variable :supertype 'help-xref 'help-function #'describe-variable)
(define-button-type 'help-symbol :supertype 'help-xref 'help-function #'describe-symbol)
(define-button-type 'help-function-def :supertype 'help-xref 'help-function (lambda (name &rest _) (find-function name)))
(define-button-type 'help-variable-def :supertype 'help-xref 'help-function (lambda (name &rest _) (find-variable name)))

(defun help-button-action (button)
  "Follow the link BUTTON of a help buffer."
  (let ((help-xref-following t)) (apply (button-get button 'help-function) (button-get button 'help-args))))

(defun help-xref-button (match-number type &rest args)
  "Make the group MATCH-NUMBER of the last match a link of TYPE to ARGS."
  (make-text-button (match-beginning match-number) (match-end match-number) 'type type 'help-args args))

(defun help-insert-xref-button (string type &rest args)
  "Insert STRING as a link of TYPE to ARGS."
  (insert-text-button string 'type type 'help-args args))

(defun help-setup-xref (item _interactive-p)
  "Record ITEM, a function and its arguments, as the way to fill the help buffer again."
  (with-current-buffer (help-buffer) (setq help-xref-stack-item item)))

(defun help-buffer ()
  "Return the name of the help buffer, which is created if need be."
  (buffer-name (get-buffer-create "*Help*")))

(defun help--fill (buffer-or-name function)
  "Show the buffer BUFFER-OR-NAME with what FUNCTION prints or inserts there, and return its value."
  (with-current-buffer (get-buffer-create buffer-or-name)
    (let ((inhibit-read-only t) (standard-output (current-buffer)))
      (erase-buffer)
      (help-mode)
      (prog1 (save-current-buffer (funcall function))
        (goto-char (point-min))
        (set-buffer-modified-p nil)
        (funcall (if help-window-select #'pop-to-buffer #'display-buffer) (current-buffer))))))

(defmacro with-help-window (buffer-or-name &rest body)
  "Evaluate BODY in the emptied help buffer BUFFER-OR-NAME, printing to it, and show that."
  (declare (indent 1))
  `(help--fill ,buffer-or-name (lambda () ,@body)))

(defun help--show (&rest paragraphs)
  "Show PARAGRAPHS, leaving out nil ones, in the help buffer, and return the text."
  (let ((text (concat (string-join (delq nil paragraphs) "\n\n") "\n")))
    (with-help-window (help-buffer) (insert text))
    text))

(defun help--mode-section (kind mode)
  "Return the description of MODE, which is a KIND of mode."
  (format "  %s %s\n\n%s" kind mode (or (documentation mode) "Not documented.")))

(defun describe-mode (&optional buffer)
  "Describe the major mode and the minor modes of BUFFER, by default the current one."
  (interactive)
  (with-current-buffer (or buffer (current-buffer))
    (apply #'help--show
           (append (mapcar (lambda (mode) (help--mode-section "Minor mode" mode)) local-minor-modes)
                   (list (help--mode-section "Major mode" major-mode))
                   (mapcar (lambda (mode) (help--mode-section "Global minor mode" mode))
                           (seq-filter #'fboundp global-minor-modes)))))
  nil)

(defun variable-at-point (&optional any-symbol)
  "Return the variable named at point, or with ANY-SYMBOL any known symbol there; else 0."
  (let ((symbol (with-syntax-table emacs-lisp-mode-syntax-table (intern-soft (thing-at-point 'symbol t)))))
    (if (and symbol (or any-symbol (boundp symbol))) symbol 0)))

(defun describe-function (function)
  "Describe FUNCTION, a symbol, and return the text."
  (interactive "aDescribe function: ")
  (unless (fboundp function)
    (user-error "Symbol's function definition is void: %s" function))
  (help--show (string-chop-newline (apropos--function-text function))))

(defun describe-symbol (symbol &optional _buffer _frame)
  "Describe SYMBOL as a function and as a variable."
  (interactive "SDescribe symbol: ")
  (help--show (string-chop-newline (or (elbatch--describe symbol) (user-error "Symbol not defined: %s" symbol)))))

(defun describe-variable (variable &optional buffer _frame)
  "Describe VARIABLE, with its value in BUFFER, and return the text."
  (interactive "SDescribe variable: ")
  (with-current-buffer (or buffer (current-buffer))
    (help--show (if (boundp variable)
                    (string-chop-newline (apropos--variable-text variable))
                  (format "%s is void as a variable." variable)))))

(defun describe-key-briefly (key-list &optional _insert _buffer)
  "Say which command the key sequence KEY-LIST runs."
  (interactive "kDescribe key briefly: ")
  (if-let* ((command (key-binding key-list t)))
      (message "%s runs the command %S" (key-description key-list) command)
    (message "%s is undefined" (key-description key-list))))

(defun describe-key (key-list &optional _buffer)
  "Describe the command that the key sequence KEY-LIST runs."
  (interactive "kDescribe key: ")
  (let ((command (key-binding key-list t)))
    (if (and command (symbolp command)) (describe-function command) (describe-key-briefly key-list))))

(defun where-is (definition &optional _insert)
  "Say which keys run the command DEFINITION."
  (interactive "CWhere is command: ")
  (if-let* ((keys (where-is-internal definition overriding-local-map)))
      (message "%s is on %s" definition (mapconcat #'key-description keys ", "))
    (message "%s is not on any key" definition))
  nil)

(provide 'help)
(provide 'help-mode)
(provide 'help-fns)
