;;; files.el --- commands that visit, rename and revert file buffers  -*- lexical-binding: t -*-

(defvar-local buffer-offer-save nil
  "Non-nil makes `save-some-buffers' save this buffer although it visits no file.")
(defvar-local buffer-save-without-query nil
  "Non-nil makes `save-some-buffers' save this buffer without asking.")
(defvar-local list-buffers-directory nil
  "The directory to show for a buffer that visits no file.")
(defvar change-major-mode-with-file-name t
  "Non-nil lets `set-visited-file-name' choose the major mode anew.")
(defvar after-set-visited-file-name-hook nil
  "Hook run when a buffer has been given another file.")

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

(defun insert-file (filename)
  "Insert FILENAME after point, and set the mark at its end."
  (interactive "*fInsert file: ")
  (push-mark (+ (point) (cadr (insert-file-contents filename)))))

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
    (unless (equal (buffer-name) (file-name-nondirectory filename))
      (rename-buffer (file-name-nondirectory filename) t))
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
  (when (and buffer-file-name (file-exists-p buffer-file-name))
    (rename-file buffer-file-name new-location))
  (set-visited-file-name new-location nil t))

(defun save-some-buffers (&optional arg pred)
  "Save the modified file buffers in which PRED holds; unless ARG, ask about each."
  (interactive "P")
  (dolist (buffer (buffer-list))
    (with-current-buffer buffer
      (when (and (buffer-modified-p)
                 (not (buffer-base-buffer))
                 (or buffer-file-name (and pred buffer-offer-save (> (buffer-size) 0)))
                 (or (not (functionp pred)) (funcall pred))
                 (or arg buffer-save-without-query
                     (y-or-n-p (format "Save file %s? " (or buffer-file-name (buffer-name))))))
        (save-buffer)))))

(defun save-buffers-kill-emacs (&optional arg restart)
  "Offer to save the buffers, or with ARG save them, then exit.
RESTART goes to `kill-emacs'."
  (interactive "P")
  (save-some-buffers arg t)
  (when (run-hook-with-args-until-failure 'kill-emacs-query-functions)
    (kill-emacs nil restart)))

;;; Reverting

(defvar revert-buffer-function #'revert-buffer--default
  "The function that `revert-buffer' calls, with its first two arguments.")
(defvar revert-buffer-insert-file-contents-function #'files--reread
  "The function that reads the file anew, given its name and nil.")
(defvar revert-buffer-restore-functions nil
  "Functions called before reverting; each may return one to call afterwards.")
(defvar revert-buffer-in-progress-p nil
  "Non-nil while `revert-buffer' runs.")
(defvar revert-buffer-preserve-modes nil
  "Non-nil while a buffer is reverted without choosing its mode anew.")
(defvar revert-without-query nil
  "Regexps of the files whose unmodified buffers are reverted without asking.")
(defvar before-revert-hook nil
  "Hook run before a file is read anew.")
(defvar after-revert-hook nil
  "Hook run after a file has been read anew.")
(defvar buffer-stale-function #'files--stale-p
  "A function that says whether the buffer needs reverting.")

(defun files--stale-p (&optional _noconfirm)
  "Return non-nil if the visited file has changed and the buffer has not."
  (and buffer-file-name (file-readable-p buffer-file-name)
       (not (buffer-modified-p)) (not (verify-visited-file-modtime))))

(defun files--reread (file _auto-save-p)
  "Replace the text of the buffer by that of FILE."
  (unless (file-exists-p file)
    (error "File %s no longer exists!" file))
  (widen)
  (let ((inhibit-read-only t))
    (funcall (if find-file-literally #'insert-file-contents-literally #'insert-file-contents)
             file t nil nil t)))

(defun revert-buffer--default (_ignore-auto noconfirm)
  "Read the visited file anew; unless NOCONFIRM, ask first."
  (with-current-buffer (or (buffer-base-buffer) (current-buffer))
    (unless buffer-file-name
      (error "Buffer does not seem to be associated with any file"))
    (when (or noconfirm
              (and (not (buffer-modified-p))
                   (assoc-default buffer-file-name revert-without-query #'string-match-p t))
              (yes-or-no-p (format "Revert buffer from file %s? " buffer-file-name)))
      (run-hooks 'before-revert-hook)
      (funcall (or revert-buffer-insert-file-contents-function #'files--reread) buffer-file-name nil)
      (after-find-file nil nil t nil revert-buffer-preserve-modes)
      (run-hooks 'after-revert-hook)
      t)))

(defun revert-buffer (&optional ignore-auto noconfirm preserve-modes)
  "Replace the text by that of the visited file.
Ask first unless NOCONFIRM, and choose the mode anew unless PRESERVE-MODES.
IGNORE-AUTO goes to `revert-buffer-function'."
  (interactive (list t))
  (let ((revert-buffer-in-progress-p t)
        (revert-buffer-preserve-modes preserve-modes)
        (restorers nil))
    (run-hook-wrapped 'revert-buffer-restore-functions
                      (lambda (function) (push (funcall function) restorers) nil))
    (prog1 (funcall (or revert-buffer-function #'revert-buffer--default) ignore-auto noconfirm)
      (mapc #'funcall (delq nil restorers)))))

(provide 'files)
;;; files.el ends here
