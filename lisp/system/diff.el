;;; diff.el --- comparing files and buffers with the diff program  -*- lexical-binding: t -*-

(defvar diff-command "diff" "The shell command that compares two files.")
(defvar diff-switches "-u" "The options for `diff-command', as a string or a list.")

(defun diff--call-with-file (source function)
  "Call FUNCTION with the name of SOURCE, or of a temporary copy if that is a buffer."
  (if (not (bufferp source))
      (funcall function (expand-file-name source))
    (let ((copy (make-temp-file "buffer-content-")))
      (unwind-protect
          (progn (with-current-buffer source (write-region nil nil copy nil 'quiet))
                 (funcall function copy))
        (delete-file copy)))))

(defun diff--insert (old new switches labels)
  "Insert the command that compares the files OLD and NEW with SWITCHES and LABELS, its output and its outcome."
  (let* ((operands (append (mapcan (lambda (label) (list "--label" label)) labels) (list old new)))
         (command (string-join `(,diff-command ,@switches ,@(mapcar #'shell-quote-argument operands)) " "))
         (status (progn (insert command "\n") (call-process-shell-command command nil t))))
    (insert (format "\nDiff finished%s.  %s\n"
                    (pcase status (0 " (no differences)") (1 "") (_ " (diff error)"))
                    (current-time-string)))))

(defun diff-no-select (old new &optional switches _no-async buf)
  "Compare OLD with NEW, files or buffers, and return the buffer that holds the result: BUF, or else *Diff*.
SWITCHES take the place of `diff-switches'.  The comparison is complete when this returns."
  (let ((directory default-directory)
        (labels (and (or (bufferp old) (bufferp new))
                     (mapcar (lambda (source) (if (bufferp source) (format "%S" source) (expand-file-name source)))
                             (list old new))))
        (result (get-buffer-create (or buf "*Diff*"))))
    (diff--call-with-file
     old (lambda (old)
           (diff--call-with-file
            new (lambda (new)
                  (with-current-buffer result
                    (let ((inhibit-read-only t))
                      (erase-buffer)
                      (diff-mode)
                      (setq default-directory directory buffer-read-only t)
                      (save-excursion (diff--insert old new (ensure-list (or switches diff-switches)) labels))))))))
    result))

(defun diff (old new &optional switches no-async)
  "Show how OLD differs from NEW, and return the window.  See `diff-no-select' for SWITCHES and NO-ASYNC."
  (interactive "fOld file: \nfNew file: ")
  (display-buffer (diff-no-select old new switches no-async)))

(defun diff-buffers (old new &optional switches no-async)
  "Like `diff' with SWITCHES and NO-ASYNC, for the buffers or names of buffers OLD and NEW."
  (interactive "bOld buffer: \nbNew buffer: ")
  (diff (get-buffer old) (get-buffer new) switches no-async))

(defun diff-buffer-with-file (&optional buffer)
  "Show how BUFFER, by default the current one, differs from its file."
  (interactive "bBuffer: ")
  (with-current-buffer (or buffer (current-buffer))
    (diff (or buffer-file-name (error "Buffer is not visiting a file")) (current-buffer) nil t)))

(provide 'diff)
