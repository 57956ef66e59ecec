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

(defun ask-user-about-lock (file opponent)
  "Signal that OPPONENT has locked FILE, since nobody can be asked.
A script's own version can return t to take the lock, or nil to go on without it."
  (signal 'file-locked (list file opponent "Cannot resolve lock conflict in batch mode")))

(defun ask-user-about-supersession-threat (_filename)
  "Signal that a file has changed under its buffer, since nobody can be asked.
A script's own version can return, to go on."
  (error "Cannot resolve conflict in batch mode"))

(defun file-locks--superseded-p (file)
  "Say whether FILE has changed, in its text too, since the buffer that visits it last read or wrote it."
  (when-let* ((buffer (get-file-buffer file)))
    (and (file-exists-p file) (not (verify-visited-file-modtime buffer))
         (with-temp-buffer
           (insert-file-contents file)
           (not (equal (buffer-string) (with-current-buffer buffer (without-restriction (buffer-string)))))))))

(defun lock-file (file)
  "Lock FILE.
Call `ask-user-about-supersession-threat' if it has changed under its buffer, and `ask-user-about-lock' if it is locked."
  (when (file-locks--superseded-p file) (ask-user-about-supersession-threat file))
  (let ((owner (file-locked-p file)))
    (when (and create-lockfiles (if (stringp owner) (ask-user-about-lock file owner) (not owner)))
      (make-symbolic-link (file-locks--owner) (make-lock-file-name file) t))))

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
