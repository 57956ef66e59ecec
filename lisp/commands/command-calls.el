;;; command-calls.el --- calling commands, with the arguments that they ask for  -*- lexical-binding: t -*-

(defvar command-history nil "The commands recorded by `call-interactively', as forms, latest first.")
(defvar current-minibuffer-command nil "The command that is reading from the minibuffer.")
(defvar disabled-command-function #'disabled-command-function
  "Function called in place of a command whose `disabled' property is set, or nil to run it.")

(defun command--region ()
  "Return the start and end of the region as a list."
  (unless (mark t) (error "The mark is not set now, so there is no region"))
  (list (region-beginning) (region-end)))

(defun command--read-argument (code prompt)
  "Return the argument for the `interactive' letter CODE, asking with PROMPT if it needs input."
  (let ((table '((?d . point) (?i . ignore) (?U . ignore)))
        (readers '((?s . read-string) (?M . read-string) (?n . read-number) (?c . read-char) (?C . read-command)
                   (?v . read-variable) (?x . read-minibuffer) (?X . eval-minibuffer) (?D . read-directory-name)
                   (?F . read-file-name) (?G . read-file-name) (?k . read-key-sequence)
                   (?K . read-key-sequence-vector) (?z . read-coding-system))))
    (cond
     ((assq code table) (funcall (cdr (assq code table))))
     ((assq code readers) (funcall (cdr (assq code readers)) prompt))
     ((eq code ?P) current-prefix-arg)
     ((eq code ?p) (prefix-numeric-value current-prefix-arg))
     ((eq code ?N) (if current-prefix-arg (prefix-numeric-value current-prefix-arg) (read-number prompt)))
     ((eq code ?Z) (and current-prefix-arg (read-coding-system prompt)))
     ((eq code ?m) (or (mark t) (error "The mark is not set now")))
     ((eq code ?S) (intern (read-string prompt)))
     ((eq code ?a) (intern (completing-read prompt obarray #'fboundp t)))
     ((eq code ?b) (read-buffer prompt (current-buffer) t))
     ((eq code ?B) (read-buffer prompt (other-buffer (current-buffer))))
     ((eq code ?f) (read-file-name prompt nil nil t))
     ((eq code ?e) (if (consp last-command-event)
                       last-command-event
                     (error "command must be bound to an event with parameters")))
     (t (error "Invalid control letter `%c' (#o%03o, #x%04x) in interactive calling string" code code code)))))

(defun command--string-arguments (spec)
  "Return the arguments that the `interactive' string SPEC asks for."
  (let ((arguments nil))
    (while (memq (string-to-char spec) '(?* ?@ ?^))
      (pcase (aref spec 0) (?* (barf-if-buffer-read-only)) (?^ (handle-shift-selection)))
      (setq spec (substring spec 1)))
    (dolist (line (save-match-data (split-string spec "\n" t)) arguments)
      (setq arguments
            (append arguments
                    (if (eq (aref line 0) ?r)
                        (command--region)
                      (list (command--read-argument (aref line 0)
                                                    (apply #'format-message (substring line 1) arguments)))))))))

(defun advice-eval-interactive-spec (spec &optional environment)
  "Return the arguments that the `interactive' SPEC asks for, evaluating a form in ENVIRONMENT."
  (cond ((stringp spec) (command--string-arguments spec))
        ((and (functionp spec) (not (symbolp spec)) (not (consp spec))) (funcall spec))
        (t (eval spec environment))))

(defun command--arguments (command)
  "Return the value of the `interactive' specification of COMMAND, which sees its lexical variables."
  (let ((definition (indirect-function command)))
    (advice-eval-interactive-spec (cadr (interactive-form command))
                                  (if (interpreted-function-p definition) (aref definition 2) t))))

(defun call-interactively (function &optional record-flag _keys)
  "Call the command FUNCTION with the arguments that it asks for; RECORD-FLAG notes it in `command-history'."
  (unless (interactive-form function) (signal 'wrong-type-argument (list 'commandp function)))
  (let ((arguments (let ((this-command this-command) (real-this-command real-this-command) (last-command last-command))
                     (command--arguments function))))
    (when record-flag
      (push (cons function (mapcar #'macroexp-quote arguments)) command-history))
    (apply #'funcall-interactively function arguments)))

(defun command-execute (cmd &optional record-flag keys special)
  "Run CMD, a command or keyboard macro, with `prefix-arg' unless SPECIAL.
RECORD-FLAG and KEYS are as in `call-interactively'."
  (unless special (setq current-prefix-arg prefix-arg prefix-arg nil))
  (cond ((and (symbolp cmd) (get cmd 'disabled) disabled-command-function) (run-hooks 'disabled-command-function))
        ((arrayp (indirect-function cmd)) (execute-kbd-macro (indirect-function cmd) current-prefix-arg))
        (t (call-interactively cmd record-flag keys))))

(defun disabled-command-function (&optional cmd _keys)
  "Run CMD, or the current command, if the next key is y or a space."
  (let ((command (or cmd this-command)))
    (when (memq (read-event (format "Run the disabled command %s? " command)) '(?y ?\s))
      (call-interactively command))))

(defun execute-extended-command (prefixarg &optional command-name _typed)
  "Run the command called COMMAND-NAME with the raw prefix argument PREFIXARG."
  (interactive "P")
  (let ((command (if command-name (intern-soft command-name) (read-command "M-x "))))
    (unless (commandp command) (error "`%s' is not a valid command name" command-name))
    (setq this-command command real-this-command command)
    (let ((prefix-arg prefixarg)) (command-execute command 'record))))

(defalias 'execute-extended-command-for-buffer #'execute-extended-command)

(provide 'command-calls)
