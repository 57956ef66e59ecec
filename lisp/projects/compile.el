;;; compile.el --- running a tool, with its output in a buffer  -*- lexical-binding: t -*-

(require 'compilation-mode)

(defvar compile-command "make -k " "The shell command that compiles.")
(defvar compile-history nil "Recent compilation commands.")
(defvar compilation-environment nil "Further NAME=VALUE entries for the environment of a compilation.")
(defvar compilation-read-command t "Non-nil has an interactive `compile' ask for the command.")
(defvar compilation-ask-about-save t "Non-nil has `compile' ask before it saves buffers.")
(defvar compilation-save-buffers-predicate nil "Function that picks the buffers to save before compiling.")
(defvar compilation-scroll-output nil "Non-nil leaves point at the end of the output, and not at its start.")
(defvar compilation-buffer-name-function nil "Function from the name of a mode to that of the buffer for the output.")
(defvar compilation-process-setup-function #'ignore "Function called in the buffer before the command starts.")
(defvar compilation-exit-message-function nil
  "Function from a process's status, exit code and event text to (TEXT . SHORT-TEXT) for the closing line.")
(defvar compilation-filter-hook nil "Hook run after output is inserted, which starts at `compilation-filter-start'.")
(defvar compilation-filter-start nil "Where the latest output starts.")
(defvar compilation-start-hook nil "Functions called with the process of a compilation that has started.")
(defvar compilation-finish-functions nil "Functions called with the buffer and the outcome of a compilation that has ended.")
(defvar compilation-in-progress nil "The processes of the compilations under way.")
(defvar compilation-directory nil "The folder in which `recompile' runs.")
(defvar-local compilation-arguments nil "The arguments that `compilation-start' had for this buffer.")
(defvar-local compile--started nil "When this buffer's compilation started, in seconds.")

(defun compilation-read-command (command)
  "Ask for a shell command, offering COMMAND."
  (read-shell-command "Compile command: " command 'compile-history))

(defun compilation-buffer-name (name-of-mode _mode-command name-function)
  "Return the name of the output buffer for NAME-OF-MODE, which NAME-FUNCTION chooses if it is given."
  (if-let* ((namer (or name-function compilation-buffer-name-function)))
      (funcall namer name-of-mode)
    (format "*%s*" (downcase name-of-mode))))

(defun compile--now ()
  "Return the time as the first and last lines of the output show it."
  (substring (current-time-string) 0 -5))

(defun compilation-filter (proc string)
  "Add STRING, the output of the process PROC, to its buffer."
  (when (buffer-live-p (process-buffer proc))
    (with-current-buffer (process-buffer proc)
      (let ((inhibit-read-only t) (compilation-filter-start (marker-position (process-mark proc))))
        (save-excursion
          (goto-char (process-mark proc))
          (insert string)
          (set-marker (process-mark proc) (point))
          (run-hooks 'compilation-filter-hook))))))

(defun compilation-handle-exit (process-status exit-status msg)
  "End this buffer's output with a line about PROCESS-STATUS, EXIT-STATUS and the event text MSG."
  (let ((inhibit-read-only t)
        (outcome (if compilation-exit-message-function
                     (car (funcall compilation-exit-message-function process-status exit-status msg))
                   msg)))
    (compilation--ensure-parse (point-max))
    (save-excursion
      (goto-char (point-max))
      (insert (format "\n%s %s at %s, duration %.2f s\n" mode-name (string-chop-newline outcome) (compile--now)
                      (- (float-time) (or compile--started (float-time)))))
      (setq compilation-messages--parsed (point-marker)))
    (when compilation-scroll-output (goto-char (point-max)))
    (message "%s %s" mode-name (string-chop-newline outcome))
    (run-hook-with-args 'compilation-finish-functions (current-buffer) msg)))

(defun compilation-sentinel (proc msg)
  "Close the output of the process PROC, if the event MSG is its end."
  (when (memq (process-status proc) '(exit signal))
    (setq compilation-in-progress (delq proc compilation-in-progress))
    (when (buffer-live-p (process-buffer proc))
      (with-current-buffer (process-buffer proc)
        (compilation-handle-exit (process-status proc) (process-exit-status proc) msg)))
    (delete-process proc)))

(defun compile--prepare-buffer (command mode name continue)
  "Put this buffer in MODE, which is called NAME, and announce COMMAND; unless CONTINUE, empty it first."
  (let ((inhibit-read-only t))
    (unless continue (erase-buffer))
    (if (eq mode t) (progn (comint-mode) (compilation-shell-minor-mode)) (funcall mode))
    (buffer-disable-undo)
    (goto-char (point-max))
    (insert (format "-*- mode: %s; default-directory: %S -*-\n%s started at %s\n\n%s\n"
                    name (abbreviate-file-name default-directory) mode-name (compile--now) command))
    (setq compile--started (float-time) compilation-messages--parsed (point-marker))
    (set-buffer-modified-p nil)))

(defun compilation-start (command &optional mode name-function highlight-regexp continue)
  "Start the shell COMMAND with its output in a buffer in MODE, and return that buffer.
NAME-FUNCTION names the buffer, and CONTINUE keeps what it has.  HIGHLIGHT-REGEXP is only recorded."
  (let* ((mode (or mode #'compilation-mode))
         (name (if (eq mode t) "compilation" (string-remove-suffix "-mode" (symbol-name mode))))
         (folder default-directory)
         (path exec-path)
         (process-environment (append compilation-environment '("TERM=dumb" "PAGER=") process-environment)))
    (with-current-buffer (get-buffer-create (compilation-buffer-name name mode name-function))
      (when-let* ((old (get-buffer-process (current-buffer)))) (delete-process old))
      (setq default-directory folder)
      (compile--prepare-buffer command mode name continue)
      (setq-local compilation-arguments (list command mode name-function highlight-regexp) compilation-directory folder)
      (funcall compilation-process-setup-function)
      (let ((process (let ((exec-path path)) (start-file-process-shell-command (downcase name) (current-buffer) command))))
        (set-process-filter process #'compilation-filter)
        (set-process-sentinel process #'compilation-sentinel)
        (set-marker (process-mark process) (point-max))
        (push process compilation-in-progress)
        (run-hook-with-args 'compilation-start-hook process))
      (goto-char (point-min))
      (display-buffer (current-buffer))
      (setq next-error-last-buffer (current-buffer)))))

(defun compile (command &optional comint)
  "Start the shell COMMAND with its output in the buffer *compilation*, and return that.  COMINT leaves it writable."
  (interactive (let ((usual (eval compile-command t)))
                 (list (if (or compilation-read-command current-prefix-arg) (compilation-read-command usual) usual))))
  (setq compile-command command)
  (setq-default compilation-directory default-directory)
  (save-some-buffers (not compilation-ask-about-save) compilation-save-buffers-predicate)
  (compilation-start command (and comint t)))

(defun recompile (&optional _edit-command)
  "Run this buffer's compilation again, or else the last one."
  (interactive)
  (let ((default-directory (or compilation-directory default-directory)))
    (apply #'compilation-start (or compilation-arguments (list (eval compile-command t))))))

(defun kill-compilation ()
  "Interrupt the compilation."
  (interactive)
  (interrupt-process (or (get-buffer-process (next-error-find-buffer)) (error "The compilation process is not running"))))

(provide 'compile)
