;;; debug.el --- entering the debugger  -*- lexical-binding: t -*-

(defvar inhibit-debug-on-entry nil "Non-nil suspends `debug-on-entry' and `debug-on-variable-change'.")
(defvar debug-allow-recursive-debug nil "Non-nil lets errors inside the debugger enter it again.")
(defvar debug--entry-functions nil "The functions that enter the debugger when called.")
(defvar debug--variables nil "The variables that enter the debugger when changed.")

(defun debug--heading (args)
  "Return the line that says why the debugger was entered with ARGS."
  (let ((reason (car args)) (print-escape-newlines t))
    (concat "Debugger entered"
            (cond ((eq reason 'error) (format "--Lisp error: %S" (cadr args)))
                  ((memq reason '(debug lambda)) "--entering a function:")
                  ((eq reason 'exit) (format "--returning value: %S" (cadr args)))
                  ((eq reason 'watchpoint) (format "--setting %s to %S:" (nth 1 args) (nth 2 args)))
                  ((eq reason t) "--beginning evaluation of function call form:")
                  (t (format ": %S" (if reason args (cdr args))))))))

(defun debug--frames ()
  "Return the active calls that led to the debugger, without its own."
  (seq-drop-while (lambda (frame) (memq (backtrace-frame-fun frame) '(debug--enter debug--on-call debug--on-change)))
                  (cdr (backtrace-get-frames 'debug))))

(defun debug (&rest args)
  "Enter the debugger; ARGS say why.  With nobody to ask, show the active calls and exit with status 255."
  (interactive)
  (if (memq debugger '(debug nil))
      (let ((inhibit-message nil))
        (message "%s\n%s" (debug--heading args) (mapconcat #'backtrace--line (debug--frames)))
        (kill-emacs 255))
    (let ((chosen debugger) (debugger nil))
      (apply chosen args))))

(defun debug--enter (&rest args)
  "Call the debugger with ARGS, unless that is suspended."
  (unless inhibit-debug-on-entry
    (let ((inhibit-debug-on-entry t)) (apply debugger args))))

(defun debug--on-call (&rest _)
  "Enter the debugger because a function is being called."
  (debug--enter 'debug))

(defun debug--on-change (symbol value operation where)
  "Enter the debugger because OPERATION gives SYMBOL the VALUE, in the buffer WHERE."
  (debug--enter 'watchpoint symbol value operation where))

(defun debug-on-entry (function)
  "Enter the debugger whenever FUNCTION is called.  Return FUNCTION."
  (interactive "aDebug on entry to function: ")
  (advice-add function :before #'debug--on-call '((depth . -100)))
  (push function debug--entry-functions)
  function)

(defun cancel-debug-on-entry (&optional function)
  "Undo `debug-on-entry' for FUNCTION, or for every function."
  (interactive)
  (dolist (name (if function (list function) debug--entry-functions))
    (advice-remove name #'debug--on-call)
    (setq debug--entry-functions (remq name debug--entry-functions)))
  function)

(defun debug-on-variable-change (variable)
  "Enter the debugger whenever VARIABLE is set or bound."
  (interactive "vDebug when setting variable: ")
  (push variable debug--variables)
  (add-variable-watcher variable #'debug--on-change))
(defalias 'debug-watch #'debug-on-variable-change)

(defun cancel-debug-on-variable-change (&optional variable)
  "Undo `debug-on-variable-change' for VARIABLE, or for every variable."
  (interactive)
  (dolist (name (if variable (list variable) debug--variables))
    (remove-variable-watcher name #'debug--on-change)
    (setq debug--variables (remq name debug--variables))))
(defalias 'cancel-debug-watch #'cancel-debug-on-variable-change)

(defun toggle-debug-on-error (&optional _interactively)
  "Switch `debug-on-error' over."
  (interactive)
  (setq debug-on-error (not debug-on-error)))

(provide 'debug)
