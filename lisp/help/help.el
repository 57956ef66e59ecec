;;; help.el --- describe modes, functions, variables and keys in a buffer  -*- lexical-binding: t -*-

(define-derived-mode help-mode special-mode "Help"
  "Major mode for the buffer that the describe commands fill.")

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
        (display-buffer (current-buffer))))))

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

(defun help--bindings (keymap prefix)
  "Return a line for each key of KEYMAP, after the key sequence PREFIX, that runs a command."
  (let ((lines nil))
    (dolist (entry (accessible-keymaps keymap prefix))
      (map-keymap (lambda (event binding)
                    (when (and (atom event) binding (symbolp binding) (not (keymapp binding)))
                      (push (format "%-15s %s" (key-description (vector event) (car entry)) binding) lines)))
                  (cdr entry)))
    (and lines (string-join (sort lines #'string<) "\n"))))

(defun describe-bindings (&optional prefix buffer)
  "List the keys in force in BUFFER, or those that start with PREFIX."
  (interactive)
  (with-current-buffer (or buffer (current-buffer))
    (apply #'help--show (mapcar (lambda (keymap) (help--bindings keymap prefix)) (current-active-maps))))
  nil)

(provide 'help)
(provide 'help-mode)
(provide 'help-fns)
