;;; files.el --- commands that visit, rename and save file buffers  -*- lexical-binding: t -*-

(defvar-local buffer-offer-save nil
  "Non-nil makes `save-some-buffers' save this buffer although it visits no file.")
(defvar-local buffer-save-without-query nil
  "Non-nil makes `save-some-buffers' save this buffer without asking.")
(defvar save-some-buffers-default-predicate nil
  "The function that chooses the buffers for `save-some-buffers', unless that is given one.")
(defvar-local list-buffers-directory nil
  "The directory to show for a buffer that visits no file.")
(defvar change-major-mode-with-file-name t
  "Non-nil lets `set-visited-file-name' choose the major mode anew.")
(defvar after-set-visited-file-name-hook nil
  "Hook run when a buffer has been given another file.")

(defvar find-file-suppress-same-file-warnings nil
  "Has no effect: visiting a file under a second name draws no warning.")
(defvar save-silently nil
  "Has no effect: as in batch Emacs, saving prints no message.")
(defvar query-about-changed-file t
  "Has no effect: an unmodified buffer whose file has changed is read again.")
(defvar-local buffer-file-format nil
  "Has no effect: files are converted only by coding systems.")

(defvar files--compression-entry (rassq 'jka-compr-handler (default-toplevel-value 'file-name-handler-alist))
  "The entry of `file-name-handler-alist' for compressed files.")

(define-minor-mode auto-compression-mode
  "Read and write compressed files as their contents."
  :global t :init-value t
  (setq file-name-handler-alist
        (append (and auto-compression-mode files--compression-entry (list files--compression-entry))
                (remq files--compression-entry file-name-handler-alist))))

(defmacro with-auto-compression-mode (&rest body)
  "Evaluate BODY with compressed files read and written as their contents."
  (declare (indent 0))
  `(let ((file-name-handler-alist (cons files--compression-entry file-name-handler-alist)))
     ,@body))

(defun kill-buffer-if-not-modified (buf)
  "Kill the buffer BUF unless it has changes."
  (and (not (buffer-modified-p (get-buffer buf))) (kill-buffer buf)))

(defun find-file-literally (filename)
  "Switch to a buffer that holds the bytes of FILENAME, unconverted."
  (interactive "FFind file literally: ")
  (switch-to-buffer (find-file-noselect filename nil t)))

(defun find-file-existing (filename)
  "Like `find-file', but FILENAME must exist."
  (interactive "fFind existing file: ")
  (unless (file-exists-p filename)
    (error "%s does not exist" filename))
  (find-file filename))

(defun find-file-other-window (filename &optional wildcards)
  "Like `find-file' on FILENAME and WILDCARDS, in another window."
  (interactive "FFind file in other window: ")
  (let ((found (find-file-noselect filename nil nil wildcards)))
    (switch-to-buffer-other-window (car (ensure-list found)))
    found))

(defun find-file-read-only (filename &optional wildcards)
  "Like `find-file' on FILENAME and WILDCARDS, but forbid changes."
  (interactive "fFind file read-only: ")
  (let ((found (if wildcards (find-file filename t) (find-file-existing filename))))
    (dolist (buffer (ensure-list found) found)
      (with-current-buffer buffer (setq buffer-read-only t)))))

(defun find-alternate-file (filename &optional wildcards)
  "Like `find-file' on FILENAME and WILDCARDS, then kill the buffer that was current."
  (interactive "FFind alternate file: ")
  (let ((old (current-buffer)))
    (find-file filename wildcards)
    (unless (eq old (current-buffer))
      (kill-buffer old))))

(defun files--insert (insert filename)
  "Call INSERT on FILENAME, and set the mark at the end of what it inserts."
  (when (file-directory-p filename)
    (signal 'file-error (list "Opening input file" "Is a directory" filename)))
  (push-mark (+ (point) (cadr (funcall insert filename)))))

(defun insert-file (filename)
  "Insert FILENAME after point, and set the mark at its end."
  (interactive "*fInsert file: ")
  (files--insert #'insert-file-contents filename))

(defun insert-file-literally (filename)
  "Like `insert-file' on FILENAME, without any conversion."
  (interactive "*fInsert file literally: ")
  (files--insert #'insert-file-contents-literally filename))

(defun set-visited-file-name (filename &optional _no-query along-with-file)
  "Make the buffer visit FILENAME, or no file if that is nil or empty.
ALONG-WITH-FILE says that the file was renamed too, so nothing needs saving."
  (interactive "FSet visited file name: ")
  (when (buffer-base-buffer)
    (error "An indirect buffer cannot visit a file"))
  (setq filename (and filename (not (equal filename "")) (expand-file-name filename)))
  (when (and filename (directory-name-p filename))
    (error "Empty file name"))
  (setq buffer-file-name filename)
  (unless along-with-file
    (clear-visited-file-modtime))
  (kill-local-variable 'write-file-functions)
  (kill-local-variable 'revert-buffer-function)
  (if (not filename)
      (setq buffer-file-truename nil
            buffer-file-number nil)
    (elbatch--adopt-file filename)
    (elbatch--name-after-file filename)
    (unless along-with-file
      (set-buffer-modified-p t))
    (when (and change-major-mode-with-file-name (not (get major-mode 'mode-class)))
      (ignore-errors (set-auto-mode t))))
  (run-hooks 'after-set-visited-file-name-hook))

(defun write-file (filename &optional confirm)
  "Save the buffer as FILENAME, which it then visits.
With CONFIRM, ask before replacing a file."
  (interactive "FWrite file: ")
  (unless (member filename '(nil ""))
    (when (directory-name-p filename)
      (setq filename (concat filename (file-name-nondirectory (or buffer-file-name (buffer-name))))))
    (when (and confirm (file-exists-p filename)
               (not (y-or-n-p (format-message "File `%s' exists; overwrite? " filename))))
      (user-error "Canceled"))
    (set-visited-file-name filename t))
  (set-buffer-modified-p t)
  (when (and buffer-file-name (file-writable-p buffer-file-name))
    (setq buffer-read-only nil))
  (save-buffer))

(defun rename-visited-file (new-location)
  "Rename the visited file to NEW-LOCATION, and go on visiting it."
  (interactive "FRename visited file to: ")
  (when (directory-name-p new-location)
    (setq new-location (concat new-location (file-name-nondirectory (or buffer-file-name (buffer-name))))))
  (when (and buffer-file-name (file-exists-p buffer-file-name))
    (rename-file buffer-file-name new-location))
  (set-visited-file-name new-location nil t))

(defun save-some-buffers (&optional arg pred)
  "Save the modified file buffers in which PRED holds; unless ARG, ask about each."
  (interactive "P")
  (let ((saved nil)
        (pred (or pred save-some-buffers-default-predicate)))
    (dolist (buffer (buffer-list) saved)
      (with-current-buffer buffer
        (when (and (buffer-modified-p)
                   (not (buffer-base-buffer))
                   (or buffer-file-name (and pred buffer-offer-save (> (buffer-size) 0)))
                   (or (not (functionp pred)) (funcall pred))
                   (or arg buffer-save-without-query
                       (y-or-n-p (format "Save file %s? " (or buffer-file-name (buffer-name))))))
          (save-buffer)
          (setq saved t))))))

(defun executable-make-buffer-file-executable-if-script-p ()
  "Let the visited file be run if it starts with #! and nobody may run it yet."
  (let ((modes (file-modes buffer-file-name)))
    (when (and (zerop (logand modes #o111))
               (save-restriction (widen) (equal (buffer-substring 1 (min 3 (point-max))) "#!")))
      (set-file-modes buffer-file-name (logior modes (logand #o111 (default-file-modes)))))))

(defun save-buffers-kill-emacs (&optional arg restart)
  "Offer to save the buffers, or with ARG save them, then exit.
RESTART goes to `kill-emacs'."
  (interactive "P")
  (save-some-buffers arg t)
  (when (run-hook-with-args-until-failure 'kill-emacs-query-functions)
    (kill-emacs nil restart)))

(defun save-buffers-kill-terminal (&optional arg)
  "Do as `save-buffers-kill-emacs' with ARG."
  (interactive "P")
  (save-buffers-kill-emacs arg))

(provide 'files)
(provide 'executable)
(provide 'jka-cmpr-hook)
(provide 'jka-compr)
;;; files.el ends here
