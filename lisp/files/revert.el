;;; revert.el --- reading a visited file anew  -*- lexical-binding: t -*-

(defvar revert-buffer-function #'revert-buffer--default
  "The function that `revert-buffer' calls, with its first two arguments.")
(defvar revert-buffer-insert-file-contents-function #'revert-buffer-insert-file-contents--default-function
  "The function that reads the file anew, given its name and nil.")
(defvar revert-buffer-restore-functions '(revert-buffer-restore-read-only)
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
(defvar buffer-stale-function #'buffer-stale--default-function
  "A function that says whether the buffer needs reverting.")

(defun buffer-stale--default-function (&optional _noconfirm)
  "Return non-nil if the visited file has changed and the buffer has not."
  (and buffer-file-name (file-readable-p buffer-file-name)
       (not (buffer-modified-p)) (not (verify-visited-file-modtime))))

(defun revert-buffer-insert-file-contents--default-function (file _auto-save-p)
  "Replace the text of the buffer by that of FILE."
  (unless (file-exists-p file)
    (error "File %s no longer exists!" file))
  (widen)
  (let ((inhibit-read-only t)
        (coding-system-for-read (or coding-system-for-read (car buffer-file-coding-system-explicit))))
    (kill-local-variable 'buffer-file-coding-system)
    (funcall (if find-file-literally #'insert-file-contents-literally #'insert-file-contents)
             file t nil nil t)))

(defun revert-buffer-restore-read-only ()
  "Return a function that brings back what `read-only-mode' last chose, if anything."
  (when-let* ((state read-only-mode--state))
    (lambda () (setq buffer-read-only (car state) read-only-mode--state state))))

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
      (funcall (or revert-buffer-insert-file-contents-function
                   #'revert-buffer-insert-file-contents--default-function)
               buffer-file-name nil)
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

(defun revert-buffer-quick (&optional auto-save)
  "Like `revert-buffer', asking only if the buffer is modified.
AUTO-SAVE is the opposite of its IGNORE-AUTO."
  (interactive "P")
  (revert-buffer (not auto-save) (not (buffer-modified-p))))

(defun revert-buffer-insert-file-contents-delicately (file _auto-save-p)
  "Make the text of the buffer that of FILE by few and small changes."
  (let ((target (current-buffer)) (coding buffer-file-coding-system) (inhibit-read-only t))
    (with-temp-buffer
      (let ((coding-system-for-read (or coding-system-for-read coding)) (source (current-buffer)))
        (insert-file-contents file)
        (with-current-buffer target
          (widen)
          (set-visited-file-modtime)
          (replace-buffer-contents source)
          (set-buffer-modified-p nil))))))

(defun revert-buffer-with-fine-grain (&optional ignore-auto noconfirm)
  "Like `revert-buffer' with IGNORE-AUTO and NOCONFIRM, but keep the markers in text that is the same."
  (interactive (list t))
  (let ((revert-buffer-insert-file-contents-function #'revert-buffer-insert-file-contents-delicately))
    (revert-buffer ignore-auto noconfirm t)))

(defun revert-buffer-with-coding-system (coding-system &optional force)
  "Read the visited file anew as CODING-SYSTEM.
Unless FORCE, take what that leaves open from `buffer-file-coding-system'."
  (interactive "zCoding system: \nP")
  (let ((coding-system-for-read (if (and coding-system buffer-file-coding-system (not force))
                                    (merge-coding-systems coding-system buffer-file-coding-system)
                                  (check-coding-system coding-system))))
    (revert-buffer nil (not (buffer-modified-p)))))

(provide 'revert)
;;; revert.el ends here
