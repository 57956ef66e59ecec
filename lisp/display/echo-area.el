;;; echo-area.el --- temporary messages, message filters and the bell  -*- lexical-binding: t -*-

(defvar set-message-function #'set-message-functions
  "Gets each message outside batch runs.  It returns nil to let it show, a string to show, or else hides it.")
(defvar clear-message-function nil "Called outside batch runs to clear the echo area; `dont-clear-message' keeps it.")
(defvar set-message-functions (list #'set-minibuffer-message)
  "The functions that get each message in turn, as `set-message-function' does.")
(defvar inhibit-message-regexps nil "Regexps for the messages that the function `inhibit-message' hides.")
(defvar multi-message-timeout 2 "Seconds within which `set-multi-message' stacks messages.")
(defvar multi-message-max 8 "How many messages `set-multi-message' stacks.")
(defvar echo-area-clear-hook nil "Hook run when a keystroke clears the echo area.")
(defvar cursor-in-echo-area nil "Non-nil puts the cursor after the message.")
(defvar echo-keystrokes 1 "Seconds after which an unfinished key sequence is echoed.")
(defvar visible-bell nil "Non-nil flashes the screen instead of ringing the bell.")
(defvar ring-bell-function nil "If non-nil, the function that rings the bell outside batch runs.")

(defvar echo-area--stack nil "The recent messages for `set-multi-message', newest first, each as (TIME . TEXT).")

(define-derived-mode messages-buffer-mode special-mode "Messages"
  "The mode of the buffer that logs messages.")

(defun set-message-functions (message)
  "Pass MESSAGE through the variable `set-message-functions', and return what is left of it."
  (run-hook-wrapped 'set-message-functions
                    (lambda (function)
                      (setq message (or (funcall function message) message))
                      (not (stringp message))))
  message)

(defun set-minibuffer-message (_message)
  "Return nil, which leaves the message to the echo area: no minibuffer is ever active."
  nil)

(defun inhibit-message (message)
  "Return t, which hides MESSAGE, if it matches one of `inhibit-message-regexps'; else return it."
  (if (seq-some (lambda (regexp) (string-match-p regexp message)) inhibit-message-regexps) t message))

(defun set-multi-message (message)
  "Return MESSAGE below those that came shortly before it."
  (pcase-let ((`(,time . ,last) (car echo-area--stack)))
    (unless (equal last message)
      (cond ((and time (> (- (float-time) time) multi-message-timeout)) (setq echo-area--stack nil))
            ((and last (or (null message-log-max) (string-suffix-p "..." last))) (pop echo-area--stack)))
      (setq echo-area--stack (take multi-message-max (cons (cons (float-time) message) echo-area--stack))))
    (mapconcat #'cdr (reverse echo-area--stack) "\n")))

(defun echo-area--call-with-message (message function)
  "Call FUNCTION while MESSAGE, if non-nil, is in the echo area."
  (if (null message)
      (funcall function)
    ;; A batch run has no earlier message to print again.
    (let ((previous (and (not noninteractive) (current-message))))
      (message "%s" message)
      (unwind-protect (funcall function)
        (if previous (message "%s" previous) (message nil))))))

(defmacro with-temp-message (message &rest body)
  "Run BODY while MESSAGE, if non-nil, is in the echo area."
  (declare (indent 1))
  `(echo-area--call-with-message ,message (lambda () nil ,@body)))

(defun funcall-with-delayed-message (timeout message function)
  "Call FUNCTION, and then show MESSAGE if that took over TIMEOUT seconds outside a batch run."
  (let ((deadline (+ (float-time) timeout)))
    (prog1 (funcall function)
      (when (and (not noninteractive) (> (float-time) deadline)) (message "%s" message)))))

(defmacro with-delayed-message (args &rest body)
  "Run BODY.  ARGS is (TIMEOUT MESSAGE), as in `funcall-with-delayed-message'."
  (declare (indent 1))
  `(funcall-with-delayed-message ,(car args) ,(cadr args) (lambda () nil ,@body)))

(defalias 'message-box #'message)
(defalias 'message-or-box #'message)

(defun display-message-or-buffer (message &optional buffer-name action frame)
  "Show MESSAGE, a string or a buffer, in the echo area if it fits, or else in a window.
A string then goes into the buffer BUFFER-NAME.  ACTION and FRAME are for `display-buffer'."
  (if (and (stringp message) (not (string-search "\n" message)) (<= (length message) (frame-width)))
      (message "%s" message)
    (with-current-buffer (if (bufferp message) message (get-buffer-create (or buffer-name "*Message*")))
      (when (stringp message)
        (erase-buffer)
        (insert message))
      (let ((room (if (floatp max-mini-window-height) (* max-mini-window-height (frame-height))
                    max-mini-window-height)))
        (cond ((= (buffer-size) 0) nil)
              ((and (<= (count-screen-lines nil nil nil (minibuffer-window)) (max 1 room)) (not (get-buffer-window)))
               (message "%s" (string-remove-suffix "\n" (buffer-string))))
              (t (goto-char (point-min))
                 (display-buffer (current-buffer) action frame)))))))

(defun momentary-string-display (string pos &optional exit-char message)
  "Show STRING at POS and MESSAGE in the echo area until the next event, which is used up if it is EXIT-CHAR."
  (let ((overlay (make-overlay pos pos)) (exit (or exit-char ?\s)))
    (unwind-protect
        (progn (overlay-put overlay 'after-string (propertize string 'face 'momentary))
               (message (or message "Type %s to continue editing.") (single-key-description exit))
               (let ((event (read-event)))
                 (unless (equal event exit) (push event unread-command-events))))
      (delete-overlay overlay))))

(defun ding (&optional arg)
  "Ring the bell.  Unless ARG, that also ends a keyboard macro."
  (cond (noninteractive (send-string-to-terminal "\a"))
        ((and executing-kbd-macro (not arg)) (user-error "Keyboard macro terminated by a command ringing the bell"))
        (ring-bell-function (funcall ring-bell-function)))
  nil)

(defalias 'beep #'ding)

(defun blink-matching-open ()
  "Say in the echo area if the delimiter before point has no partner, a wrong one, or one out of view."
  (interactive)
  (when (and blink-matching-paren (not (bobp)))
    (let* ((start (save-restriction
                    (when blink-matching-paren-distance
                      (narrow-to-region (max (point-min) (- (point) blink-matching-paren-distance)) (point)))
                    (ignore-errors (save-excursion (forward-sexp -1) (skip-syntax-forward "'") (point)))))
           (message-log-max nil))
      (cond ((null start) (message "No matching parenthesis found"))
            ((not (or (eq (char-syntax (char-before)) ?$) (eq (cdr (syntax-after start)) (char-before))))
             (message "Mismatched parentheses"))
            ((not (pos-visible-in-window-p start))
             (message "Matches %s" (save-excursion (goto-char start) (buffer-substring (pos-bol) (pos-eol)))))))))

(provide 'echo-area)
