;;; auto-save.el --- auto-save files, made on request  -*- lexical-binding: t -*-

(defvar auto-save-default t
  "Has no effect: as in batch Emacs, visiting a file does not turn on `auto-save-mode'.")
(defvar auto-save-file-name-transforms nil
  "Each (REGEXP REPLACEMENT UNIQUIFY): where the auto-save files of matching files go.")
(defvar auto-save-list-file-prefix nil
  "Has no effect: no list of auto-save files is kept.")
(defvar auto-save-hook nil
  "Hook run by `do-auto-save' before it saves.")
(defvar delete-auto-save-files t
  "Non-nil deletes a buffer's auto-save file when the buffer is saved.")

(defvar-local auto-save--tick nil
  "The value of `buffer-chars-modified-tick' at the last auto-save since a real one.")
(put 'auto-save--tick 'permanent-local t)

(defun auto-save--name (file transforms prefix suffix)
  "Return FILE, changed by the first of TRANSFORMS that matches, between PREFIX and SUFFIX."
  (save-match-data
    (pcase (seq-find (lambda (transform) (string-match (car transform) file)) transforms)
      (`(,_ ,replacement . ,options)
       (let ((moved (replace-match replacement t nil file)))
         (setq file (if (car options)
                        (concat (file-name-directory moved)
                                (string-replace "/" "!" (string-replace "!" "!!" file)))
                      moved))))))
  (concat (file-name-directory file) prefix (file-name-nondirectory file) suffix))

(defun make-auto-save-file-name ()
  "Return the name for the auto-save file of the current buffer."
  (if buffer-file-name
      (auto-save--name buffer-file-name auto-save-file-name-transforms "#" "#")
    (expand-file-name (concat (make-temp-name (format "#%s#" (string-replace "/" "%2F" (buffer-name)))) "#"))))

(defun auto-save-file-name-p (filename)
  "Return non-nil if FILENAME, which has no directory, is that of an auto-save file."
  (string-match-p "\\`#.*#\\'" filename))

(defun auto-save-mode (&optional arg)
  "Let `do-auto-save' save this buffer, or not if ARG is a number below 1; `toggle' toggles."
  (interactive (list (or current-prefix-arg 'toggle)))
  (setq buffer-auto-save-file-name
        (and (if (eq arg 'toggle) (not buffer-auto-save-file-name) (> (prefix-numeric-value arg) 0))
             (make-auto-save-file-name)))
  (and buffer-auto-save-file-name t))

(defun set-buffer-auto-saved ()
  "Count the present text of the buffer as auto-saved."
  (setq auto-save--tick (buffer-chars-modified-tick))
  (when (buffer-modified-p)
    (restore-buffer-modified-p 'autosaved))
  nil)

(defun recent-auto-save-p ()
  "Return t if the buffer has been auto-saved since it was last saved."
  (and auto-save--tick (buffer-modified-p) t))

(defun do-auto-save (&optional _no-message current-only)
  "Write the auto-save files of the buffers that have changed; with CURRENT-ONLY, of this one."
  (interactive)
  (run-hooks 'auto-save-hook)
  (dolist (buffer (if current-only (list (current-buffer)) (buffer-list)))
    (with-current-buffer buffer
      (when (and buffer-auto-save-file-name (eq (buffer-modified-p) t))
        (let ((coding-system-for-write 'utf-8-emacs-unix))
          (write-region nil nil buffer-auto-save-file-name nil 0))
        (set-buffer-auto-saved)))))

(defun delete-auto-save-file-if-necessary (&optional force)
  "Delete the auto-save file if this run wrote it, or with FORCE in any case."
  (when (and buffer-auto-save-file-name delete-auto-save-files (or force auto-save--tick)
             (not (equal buffer-auto-save-file-name buffer-file-name)))
    (delete-file buffer-auto-save-file-name)
    (setq auto-save--tick nil)))

(provide 'auto-save)
;;; auto-save.el ends here
