;;; shell-commands.el --- running commands through the shell  -*- lexical-binding: t -*-

(defvar shell-command-switch "-c"
  "The option that gives `shell-file-name' a command.")
(defvar shell-command-buffer-name "*Shell Command Output*"
  "The buffer that gets the output of `shell-command'.")
(defvar shell-command-buffer-name-async "*Async Shell Command*"
  "The buffer that gets the output of `async-shell-command'.")
(defvar process-file-side-effects t
  "Whether `process-file' may change files; it matters only for remote ones.")

(defvar process-file-return-signal-string nil
  "Whether a remote program's death by a signal is told in words; a local one's always is.")
(defvar shell-command-default-error-buffer nil
  "The buffer for the errors of shell commands that are run interactively.")

(defun shell-quote-argument (argument &optional _posix)
  "Return ARGUMENT quoted so that the shell takes it as one word, unchanged."
  (if (equal argument "")
      "''"
    (let ((case-fold-search nil))
      (replace-regexp-in-string "[^-0-9a-zA-Z_./]"
                                (lambda (char) (if (equal char "\n") "'\n'" (concat "\\" char)))
                                argument t t))))

(defun shell-quote-wildcard-pattern (pattern)
  "Return PATTERN quoted for the shell, but for its wildcards."
  (replace-regexp-in-string "[ \t\n;<>&|()`'\"#$]" "\\\\\\&" pattern t))

(defun shell-commands--unquote (quoted)
  "Return what the escaped character or quoted string QUOTED stands for."
  (cond ((length= quoted 1) "")
        ((eq (aref quoted 0) ?\\) (substring quoted 1))
        ((eq (aref quoted 0) ?') (substring quoted 1 -1))
        (t (replace-regexp-in-string "\\\\\\([\"\\$`]\\)" "\\1" (substring quoted 1 -1) t))))

(defun split-string-shell-command (string)
  "Split the last command in STRING into words as a shell does, removing their quoting."
  (let ((piece "'[^']*'\\|\"\\(?:[^\"\\]\\|\\\\[^z-a]\\)*\"\\|\\\\[^z-a]")
        (start 0)
        (words nil))
    (save-match-data
      (while (string-match (concat "\\([;&|]\\)\\|\\(?:" piece "\\|[^ \t\n;&|]\\)+") string start)
        (setq start (match-end 0))
        (if (match-beginning 1)
            (setq words nil)
          (push (replace-regexp-in-string (concat piece "\\|['\"]") #'shell-commands--unquote
                                          (match-string 0 string) t t)
                words))))
    (nreverse words)))

(defun call-process-shell-command (command &optional infile buffer display &rest args)
  "Run COMMAND and ARGS in the shell, as `call-process' with INFILE, BUFFER and DISPLAY."
  (call-process shell-file-name infile buffer display shell-command-switch
                (string-join (cons command args) " ")))

(defalias 'process-file-shell-command #'call-process-shell-command)

(defun call-shell-region (start end command &optional delete buffer)
  "Run COMMAND in the shell on the text from START to END.
DELETE and BUFFER are as for `call-process-region'."
  (call-process-region start end shell-file-name delete buffer nil shell-command-switch command))

(defun shell-command-to-string (command)
  "Return what COMMAND prints when the shell runs it."
  (with-temp-buffer
    (call-process-shell-command command nil t)
    (buffer-string)))

(defun process-lines-handling-status (program status-handler &rest args)
  "Return the lines that PROGRAM prints given ARGS; STATUS-HANDLER sees its status."
  (with-temp-buffer
    (let ((status (apply #'call-process program nil t nil args)))
      (cond (status-handler (funcall status-handler status))
            ((not (eq status 0)) (error "%s exited with status %s" program status))))
    (and (> (buffer-size) 0) (string-lines (buffer-string)))))

(defun process-lines (program &rest args)
  "Return the lines that PROGRAM prints given ARGS; it must succeed."
  (apply #'process-lines-handling-status program nil args))

(defun process-lines-ignore-status (program &rest args)
  "Return the lines that PROGRAM prints given ARGS, whatever its status."
  (apply #'process-lines-handling-status program #'ignore args))

(defun shell-commands--run (input command error-buffer)
  "Run COMMAND on the string INPUT, and return (STATUS OUTPUT COMPLAINED).
Its errors go to ERROR-BUFFER if that is non-nil, and else into OUTPUT."
  (let ((errors (and error-buffer (make-temp-file "errors"))))
    (unwind-protect
        (with-temp-buffer
          (let* ((status (call-shell-region input nil command nil (list t (or errors t))))
                 (complained (and errors (> (file-attribute-size (file-attributes errors)) 0))))
            (when complained
              (with-current-buffer (get-buffer-create error-buffer)
                (goto-char (point-max))
                (unless (bobp) (insert "\f\n"))
                (insert-file-contents errors)))
            (list status (buffer-string) complained)))
      (when errors (delete-file errors)))))

(defun shell-commands--show (status output complained output-buffer)
  "Put OUTPUT into OUTPUT-BUFFER, and show it or else STATUS as a message.
COMPLAINED says that there were errors too."
  (with-current-buffer (get-buffer-create (or output-buffer shell-command-buffer-name))
    (let ((inhibit-read-only t)
          (what (if complained "some error output" "no output")))
      (erase-buffer)
      (insert output)
      (cond ((not (equal output ""))
             (when (bolp) (backward-char))
             (display-message-or-buffer (current-buffer)))
            ((stringp status) (message "(Shell command killed by signal %s)" status))
            ((eq status 0) (message "(Shell command succeeded with %s)" what))
            (t (message "(Shell command failed with code %d and %s)" status what))))))

(defun shell-commands--names-buffer-p (output-buffer)
  "Return non-nil if OUTPUT-BUFFER is a buffer or a name, or nil for the usual one."
  (or (null output-buffer) (bufferp output-buffer) (stringp output-buffer)))

(defun shell-commands--insert (output)
  "Insert OUTPUT after point, and set the mark at its end."
  (push-mark (save-excursion (insert output) (point)) t))

(defun shell-command-on-region (start end command &optional output-buffer replace error-buffer
                                      _display-error-buffer _region-noncontiguous-p)
  "Run COMMAND on the text from START to END, and return its status.
START may also be a string, or nil for the whole buffer.
The output goes to OUTPUT-BUFFER, or in at START if that is t.  With
REPLACE it takes the place of the text.  Errors go to ERROR-BUFFER if given."
  (interactive "r\nsShell command on region: ")
  (pcase-let* ((input (cond ((stringp start) start)
                            (start (buffer-substring start end))
                            (t (save-restriction (widen) (buffer-string)))))
               (`(,status ,output ,complained) (shell-commands--run input command error-buffer)))
    (cond (replace (let ((backward (> start end)))
                     (goto-char start)
                     (delete-region start end)
                     (cond ((eq replace 'no-mark) (insert output))
                           (backward (push-mark (point) t) (insert output))
                           (t (shell-commands--insert output)))))
          ((shell-commands--names-buffer-p output-buffer)
           (shell-commands--show status output complained output-buffer))
          (t (goto-char start)
             (insert output)))
    status))

(defun async-shell-command (command &optional output-buffer _error-buffer)
  "Start COMMAND in the shell, and return the window that shows OUTPUT-BUFFER, which gets what it prints."
  (interactive "sAsync shell command: ")
  (let ((buffer (get-buffer-create (or output-buffer shell-command-buffer-name-async)))
        (command (string-trim-right command "[ \t]*&[ \t]*")))
    (when (get-buffer-process buffer)
      (user-error "Shell command in progress"))
    (with-current-buffer buffer
      (let ((inhibit-read-only t)) (erase-buffer)))
    (set-process-sentinel (start-process-shell-command "Shell" buffer command)
                          (lambda (_ ending) (message "%s: %s." command (string-trim-right ending))))
    (display-buffer buffer)))

(defun shell-command (command &optional output-buffer error-buffer)
  "Run COMMAND in the shell, and return its status.  One that ends in & goes to `async-shell-command'.
The output goes to OUTPUT-BUFFER; if that is t or the current buffer it goes
after point, which is then the value.  Errors go to ERROR-BUFFER if given."
  (interactive "sShell command: ")
  (cond ((or (not (shell-commands--names-buffer-p output-buffer)) (eq output-buffer (current-buffer)))
         (barf-if-buffer-read-only)
         (shell-commands--insert (cadr (shell-commands--run "" command error-buffer)))
         (point))
        ((string-match-p "&[ \t]*\\'" command) (async-shell-command command output-buffer error-buffer))
        (t (shell-command-on-region "" nil command output-buffer nil error-buffer))))

(provide 'shell-commands)
;;; shell-commands.el ends here
