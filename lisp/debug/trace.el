;;; trace.el --- reporting the calls of a function  -*- lexical-binding: t -*-

(defvar trace-buffer "*trace-output*" "The buffer for traces, outside batch runs.")
(defvar inhibit-trace nil "Non-nil suspends tracing.")
(defvar trace-level 0 "How many traced calls are active.")
(defvar trace--functions nil "Alist of each traced function and its advice.")

(defun trace--write (buffer text)
  "Report TEXT as a message in a batch run, else in BUFFER."
  (if noninteractive
      (message "%s" text)
    (with-current-buffer (get-buffer-create buffer)
      (goto-char (point-max))
      (insert text "\n"))))

(defun trace--step (buffer context format &rest args)
  "Report ARGS by FORMAT in BUFFER, at the current depth, with the result of the function CONTEXT."
  (let ((print-circle t) (print-escape-newlines t) (inhibit-trace t))
    (trace--write buffer (format "%s%d %s%s" (apply #'concat (make-list (1- trace-level) "| ")) trace-level
                                 (apply #'format format args) (if context (funcall context) "")))))

(defun trace-values (&rest values)
  "Add VALUES to the trace."
  (unless inhibit-trace
    (let ((trace-level (max 1 trace-level))) (trace--step trace-buffer nil "-> %S" (cons 'trace-values values)))))

(defun trace-function (function &optional buffer context)
  "Report each call of FUNCTION and its result, in BUFFER or as messages.
CONTEXT is a function whose result is added to each line."
  (interactive "aTrace function: ")
  (untrace-function function)
  (let* ((buffer (buffer-name (get-buffer-create (or buffer trace-buffer))))
         (advice (lambda (original &rest args)
                   (if inhibit-trace
                       (apply original args)
                     (let ((trace-level (1+ trace-level)) (result '!non-local\ exit!))
                       (when (= trace-level 1) (let ((inhibit-trace t)) (trace--write buffer (make-string 70 ?=))))
                       (trace--step buffer context "-> %S" (cons function args))
                       (unwind-protect (setq result (apply original args))
                         (trace--step buffer context "<- %s: %S" function result)))))))
    (push (cons function advice) trace--functions)
    (advice-add function :around advice '((depth . -100)))))
(defalias 'trace-function-foreground #'trace-function)
(defalias 'trace-function-background #'trace-function)

(defun trace-is-traced (function)
  "Say whether FUNCTION is traced."
  (and (assq function trace--functions) t))

(defun untrace-function (function)
  "Stop tracing FUNCTION."
  (interactive "aUntrace function: ")
  (when-let* ((entry (assq function trace--functions)))
    (setq trace--functions (delq entry trace--functions))
    (advice-remove function (cdr entry))))

(defun untrace-all ()
  "Stop tracing every function."
  (interactive)
  (while trace--functions (untrace-function (caar trace--functions))))

(provide 'trace)
