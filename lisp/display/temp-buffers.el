;;; temp-buffers.el --- showing output in a buffer of its own  -*- lexical-binding: t -*-

(defvar temp-buffer-setup-hook (list #'temp-buffer--start-help)
  "Hook run in the buffer before `with-output-to-temp-buffer' fills it.")
(defvar temp-buffer-show-hook (list #'temp-buffer--finish-help) "Hook run in the window that shows such a buffer.")
(defvar temp-buffer-show-function nil "If non-nil, the function that shows such a buffer.")
(defvar temp-buffer-window-setup-hook nil "Hook run in the buffer before `with-temp-buffer-window' fills it.")
(defvar temp-buffer-window-show-hook nil "Hook run in the window that shows such a buffer.")
(defvar temp-buffer-max-height (lambda (_buffer) (1- (/ (frame-height) 2)))
  "The greatest height for `temp-buffer-resize-mode', or a function of the buffer that gives it.")
(defvar temp-buffer-max-width (lambda (_buffer) (1- (/ (frame-width) 2)))
  "The greatest width for `temp-buffer-resize-mode', or a function of the buffer that gives it.")

(defun temp-buffer--start-help ()
  "Put the buffer in `help-mode', but leave it writable."
  (help-mode)
  (setq buffer-read-only nil))

(defun temp-buffer--finish-help ()
  "Make a help buffer read-only."
  (when (derived-mode-p 'help-mode) (setq buffer-read-only t)))

(define-minor-mode temp-buffer-resize-mode
  "Fit the windows that are made by `with-temp-buffer-window' to their text."
  :global t)

(defun resize-temp-buffer-window (&optional window)
  "Fit WINDOW to its text if it was made for it, within `temp-buffer-max-height' and `temp-buffer-max-width'."
  (let ((limit (lambda (value) (if (functionp value) (funcall value (window-buffer window)) value))))
    (when (eq (nth 1 (window-parameter window 'quit-restore)) 'window)
      (fit-window-to-buffer window (funcall limit temp-buffer-max-height) nil (funcall limit temp-buffer-max-width)))))

(defun temp-buffer--prepare (buffer-or-name hook)
  "Return the buffer BUFFER-OR-NAME, emptied and with HOOK run in it."
  (let ((directory default-directory))
    (with-current-buffer (get-buffer-create buffer-or-name)
      (kill-all-local-variables)
      (delete-all-overlays)
      (setq default-directory directory buffer-read-only nil buffer-file-name nil buffer-undo-list t)
      (let ((inhibit-read-only t) (inhibit-modification-hooks t))
        (erase-buffer)
        (run-hooks hook))
      (current-buffer))))

(defun temp-buffer--show (buffer action hook)
  "Show BUFFER from its start by ACTION, run HOOK in its window, and return that."
  (when-let* ((window (display-buffer buffer action)))
    (with-selected-window window
      (set-window-hscroll nil 0)
      (set-window-start nil (point-min) t)
      (goto-char (point-min))
      (run-hooks hook))
    window))

(defun temp-buffer--rewind (buffer)
  "Mark BUFFER as unmodified, and move to its start."
  (with-current-buffer buffer
    (set-buffer-modified-p nil)
    (widen)
    (goto-char (point-min))))

(defun temp-buffer-output-show (buffer)
  "Show BUFFER as `with-output-to-temp-buffer' does."
  (temp-buffer--rewind buffer)
  (if temp-buffer-show-function
      (funcall temp-buffer-show-function buffer)
    (temp-buffer--show buffer nil 'temp-buffer-show-hook)))

(defmacro with-output-to-temp-buffer (bufname &rest body)
  "Run BODY, printing to the emptied buffer BUFNAME, and then show that buffer."
  (declare (indent 1))
  (let ((buffer (make-symbol "buffer")))
    `(let* ((,buffer (temp-buffer--prepare ,bufname 'temp-buffer-setup-hook)) (standard-output ,buffer))
       (prog1 (progn ,@body) (temp-buffer-output-show ,buffer)))))

(defun temp-buffer-window-setup (buffer-or-name)
  "Return the buffer BUFFER-OR-NAME, made ready for `with-temp-buffer-window'."
  (temp-buffer--prepare buffer-or-name 'temp-buffer-window-setup-hook))

(defun temp-buffer-window-show (buffer &optional action)
  "Make BUFFER read-only, show it by ACTION, and return its window."
  (temp-buffer--rewind buffer)
  (with-current-buffer buffer (setq buffer-read-only t))
  (let ((window (temp-buffer--show buffer action 'temp-buffer-window-show-hook)))
    (when (and window temp-buffer-resize-mode) (resize-temp-buffer-window window))
    window))

(defun temp-buffer--call-with-window (buffer-or-name action quit-function body)
  "Call BODY, printing to BUFFER-OR-NAME.  See `with-temp-buffer-window' for ACTION and QUIT-FUNCTION."
  (let* ((buffer (temp-buffer-window-setup buffer-or-name))
         (value (let ((standard-output buffer)) (funcall body)))
         (window (temp-buffer-window-show buffer action)))
    (if (functionp quit-function) (funcall quit-function window value) value)))

(defmacro with-temp-buffer-window (buffer-or-name action quit-function &rest body)
  "Run BODY, printing to the emptied BUFFER-OR-NAME, and then show that by ACTION.
QUIT-FUNCTION, if non-nil, gets the window and BODY's value, and gives the result."
  (declare (indent 3))
  `(temp-buffer--call-with-window ,buffer-or-name ,action ,quit-function (lambda () nil ,@body)))

(defmacro with-current-buffer-window (buffer-or-name action quit-function &rest body)
  "Like `with-temp-buffer-window', with BUFFER-OR-NAME current while BODY runs."
  (declare (indent 3))
  `(with-temp-buffer-window ,buffer-or-name ,action ,quit-function (with-current-buffer standard-output ,@body)))

(provide 'temp-buffers)
