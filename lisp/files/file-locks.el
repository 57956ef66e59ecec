;;; file-locks.el --- lock files, made on request  -*- lexical-binding: t -*-

(defvar create-lockfiles t
  "Nil stops `lock-file' from making locks.  Changing a buffer makes none.")
(defvar lock-file-name-transforms nil
  "Like `auto-save-file-name-transforms', for lock files.")

(define-error 'file-locked "File is locked" 'file-error)

(defun make-lock-file-name (filename)
  "Return the name of the lock of FILENAME."
  (auto-save--name (expand-file-name filename) lock-file-name-transforms ".#" ""))

(defun file-locks--owner ()
  "Return what a lock of this run points to."
  (format "%s@%s.%d" (user-login-name) (system-name) (emacs-pid)))

(defun file-locked-p (filename)
  "Return t if this run has locked FILENAME, or the name of another user who has."
  (when-let* ((owner (file-symlink-p (make-lock-file-name filename))))
    (or (equal owner (file-locks--owner)) (car (split-string owner "@")))))

(defun lock-file (file)
  "Lock FILE, or signal `file-locked' if someone else has."
  (let ((owner (file-locked-p file)))
    (cond ((stringp owner) (signal 'file-locked (list file owner "Cannot resolve lock conflict in batch mode")))
          ((and create-lockfiles (not owner))
           (make-symbolic-link (file-locks--owner) (make-lock-file-name file))))))

(defun unlock-file (file)
  "Remove the lock that this run has on FILE."
  (when (eq (file-locked-p file) t)
    (delete-file (make-lock-file-name file))))

(defun lock-buffer (&optional file)
  "Lock FILE, or the visited file, if the buffer is modified."
  (when (and (buffer-modified-p) (or file buffer-file-name))
    (lock-file (or file buffer-file-name))))

(defun unlock-buffer ()
  "Remove the lock that this run has on the visited file."
  (when buffer-file-name
    (unlock-file buffer-file-name)))

(provide 'file-locks)
