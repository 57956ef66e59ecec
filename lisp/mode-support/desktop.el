;;; desktop.el --- save the open buffers to a file, and restore them  -*- lexical-binding: t -*-

;; The file is Lisp, with a call of `desktop-create-buffer' for each buffer,
;; in the format that Emacs reads.  Frames and windows are not saved.

(defvar desktop-dirname nil "The directory of the desktop file in use.")
(defvar desktop-base-file-name ".emacs.desktop" "The name of a desktop file within its directory.")
(defvar desktop-path '("~/.emacs.d/" "~") "The directories in which `desktop-read' looks.")
(defvar desktop-file-modtime nil "When the desktop file was last changed, as of reading or saving it.")
(defvar desktop-restore-frames t "Whether Emacs would save frames; elbatch never does.")
(defvar desktop-load-locked-desktop 'ask "Whether to read a desktop that another process has locked; `ask' means no.")
(defvar desktop-base-lock-name ".emacs.desktop.lock" "The name of a desktop's lock within its directory.")
(defvar desktop-not-loaded-hook nil "Hook run when a desktop is not read because it is locked.")
(defvar desktop-missing-file-warning nil "Whether Emacs would offer to recreate a missing file's buffer.")
(defvar desktop-save-hook nil "Hook run before the desktop is saved.")
(defvar desktop-after-read-hook nil "Hook run after a desktop is read.")
(defvar desktop-no-desktop-file-hook nil "Hook run when `desktop-read' finds no file.")
(defvar desktop-buffers-not-to-save "\\` " "Regexp for the names of buffers without a file to leave out.")
(defvar desktop-files-not-to-save "\\(\\`/[^/:]*:\\|(ftp)\\'\\)" "Regexp for the names of files to leave out.")
(defvar desktop-modes-not-to-save '(tags-table-mode) "The major modes whose buffers are left out.")

(defvar desktop-globals-to-save '(desktop-missing-file-warning search-ring regexp-search-ring register-alist)
  "The global variables to save.  (VARIABLE . COUNT) keeps COUNT elements of a list.")

(defvar desktop-locals-to-save
  '(desktop-locals-to-save buffer-file-coding-system case-fold-search case-replace fill-column
    indent-tabs-mode overwrite-mode show-trailing-whitespace tab-width truncate-lines)
  "The variables to save for each buffer in which they are local.")

(defvar-local desktop-save-buffer nil
  "Non-nil saves this buffer though it visits no file.
A function is called with the desktop's directory, and its value is saved too.")

(defvar desktop-buffer-mode-handlers nil
  "Alist from major modes to the functions that restore their buffers.
Each gets the file name, the buffer name and the value of `desktop-save-buffer'.")

(defvar desktop-minor-mode-handlers nil
  "Alist from minor modes to functions that turn them on, given the saved local variables.")

(defvar desktop-minor-mode-table '((defining-kbd-macro nil) (isearch-mode nil))
  "List of (VARIABLE FUNCTION): FUNCTION restores that minor mode, or nothing does if it is nil.")

(defvar desktop-buffer-major-mode nil "The major mode of the buffer being restored.")
(defvar desktop-buffer-locals nil "The local variables of the buffer being restored.")

(defvar desktop--restored 0 "How many buffers this reading has restored.")
(defvar desktop--failed 0 "How many buffers this reading could not restore.")

(defun desktop-full-file-name (&optional dirname)
  "Return the name of the desktop file in DIRNAME, by default `desktop-dirname'."
  (expand-file-name desktop-base-file-name (or dirname desktop-dirname)))

(defun desktop-file-name (filename _dirname)
  "Return FILENAME as a desktop file records it."
  (and filename (expand-file-name filename)))

(defun desktop--note-file-time ()
  "Record when the desktop file was last changed."
  (setq desktop-file-modtime (file-attribute-modification-time (file-attributes (desktop-full-file-name)))))

;;;; Locks

(defun desktop-full-lock-name (&optional dirname)
  "Return the name of the desktop's lock in DIRNAME, by default `desktop-dirname'."
  (expand-file-name desktop-base-lock-name (or dirname desktop-dirname)))

(defun desktop-owner (&optional dirname)
  "Return the number of the process that has locked the desktop in DIRNAME, or nil."
  (ignore-errors
    (with-temp-buffer
      (insert-file-contents (desktop-full-lock-name dirname))
      (let ((owner (read (current-buffer)))) (and (integerp owner) owner)))))

(defun desktop-claim-lock (&optional dirname)
  "Lock the desktop in DIRNAME for this process."
  (write-region (number-to-string (emacs-pid)) nil (desktop-full-lock-name dirname) nil 0))

(defun desktop-release-lock (&optional dirname)
  "Unlock the desktop in DIRNAME."
  (when (file-exists-p (desktop-full-lock-name dirname)) (delete-file (desktop-full-lock-name dirname))))

;;;; Saving

(defun desktop--readable (value)
  "Return VALUE, with a string in place of each part that cannot be read back."
  (cond ((proper-list-p value) (mapcar #'desktop--readable value))
        ((consp value) (cons (desktop--readable (car value)) (desktop--readable (cdr value))))
        ((readablep value) value)
        (t "Unprintable entity")))

(defun desktop--insert-call (function &rest values)
  "Insert a call of FUNCTION whose arguments evaluate to VALUES."
  (let ((print-length nil) (print-level nil) (print-escape-newlines t))
    (prin1 (cons function (mapcar (lambda (value) (macroexp-quote (desktop--readable value))) values))
           (current-buffer))
    (insert "\n")))

(defun desktop--wanted-p ()
  "Return non-nil if the current buffer belongs in the desktop."
  (let ((matches (lambda (regexp name) (and regexp (string-match-p regexp name)))))
    (and (not (memq major-mode desktop-modes-not-to-save))
         (if buffer-file-name
             (not (funcall matches desktop-files-not-to-save buffer-file-name))
           (and desktop-save-buffer (not (funcall matches desktop-buffers-not-to-save (buffer-name))))))))

(defun desktop--minor-modes ()
  "Return the functions that turn on the current buffer's minor modes."
  (delq nil (mapcar (lambda (mode)
                      (and (boundp mode) (symbol-value mode) (local-variable-p mode)
                           (if-let* ((entry (assq mode desktop-minor-mode-table)))
                               (cadr entry)
                             (and (fboundp mode) mode))))
                    minor-mode-list)))

(defun desktop--buffer-state ()
  "Return the arguments of `desktop-create-buffer' that restore the current buffer."
  (list 208 buffer-file-name (buffer-name) major-mode (desktop--minor-modes) (point)
        (list (mark t) mark-active) buffer-read-only
        (and (functionp desktop-save-buffer) (funcall desktop-save-buffer desktop-dirname))
        (seq-filter (lambda (local) (memq (car-safe local) desktop-locals-to-save)) (buffer-local-variables))))

(defun desktop-save (dirname &optional release _only-if-changed _version)
  "Save the buffers and the variables of `desktop-globals-to-save' in the directory DIRNAME.
The desktop stays locked unless RELEASE."
  (interactive "DSave desktop in: ")
  (setq desktop-dirname (file-name-as-directory (expand-file-name dirname)))
  (run-hooks 'desktop-save-hook)
  (let ((states (mapcar (lambda (buffer)
                          (with-current-buffer buffer (and (desktop--wanted-p) (desktop--buffer-state))))
                        (reverse (buffer-list))))
        (coding-system-for-write 'utf-8-emacs))
    (with-temp-file (desktop-full-file-name)
      (insert ";; -*- mode: emacs-lisp; lexical-binding: t; coding: utf-8-emacs -*-\n")
      (dolist (entry desktop-globals-to-save)
        (let ((variable (or (car-safe entry) entry)))
          (when (boundp variable)
            (let ((value (symbol-value variable)))
              (desktop--insert-call 'set variable
                                    (if (and (consp entry) (listp value)) (take (cdr entry) value) value))))))
      (dolist (state (delq nil states))
        (apply #'desktop--insert-call 'desktop-create-buffer state))))
  (if release (desktop-release-lock) (desktop-claim-lock))
  (desktop--note-file-time))

(defun desktop-remove ()
  "Delete the desktop file in use."
  (interactive)
  (when desktop-dirname
    (when (file-exists-p (desktop-full-file-name))
      (delete-file (desktop-full-file-name)))
    (setq desktop-dirname nil)))

;;;; Restoring

(defun desktop-restore-file-buffer (filename _buffer-name _misc)
  "Visit FILENAME in the major mode that it was saved with, and return its buffer."
  (cond ((null filename) nil)
        ((not (file-exists-p filename))
         (message "Desktop: File \"%s\" no longer exists." filename)
         nil)
        (t (with-current-buffer (find-file-noselect filename t)
             (when (and (fboundp desktop-buffer-major-mode) (not (eq major-mode desktop-buffer-major-mode)))
               (funcall desktop-buffer-major-mode))
             (current-buffer)))))

(defun desktop-create-buffer (_version filename name mode minor-modes point mark read-only misc
                                       &optional locals &rest _later-additions)
  "Restore one buffer, as a desktop file asks.
FILENAME, NAME and MISC go to the handler for the major MODE.  The buffer then
gets its MINOR-MODES, POINT, MARK, READ-ONLY state and LOCALS."
  (let* ((desktop-buffer-major-mode mode)
         (desktop-buffer-locals locals)
         (handler (alist-get mode desktop-buffer-mode-handlers #'desktop-restore-file-buffer))
         (buffer (with-demoted-errors "Desktop: Can't load buffer: %S"
                   (save-current-buffer (funcall handler filename name misc)))))
    (if (not (bufferp buffer))
        (setq desktop--failed (1+ desktop--failed))
      (setq desktop--restored (1+ desktop--restored))
      (with-current-buffer buffer
        (unless (equal (buffer-name) name) (rename-buffer name t))
        (dolist (minor minor-modes)
          (cond ((assq minor desktop-minor-mode-handlers)
                 (funcall (alist-get minor desktop-minor-mode-handlers) locals))
                ((fboundp minor) (funcall minor 1))))
        (goto-char point)
        (set-marker (mark-marker) (car mark))
        (setq mark-active (cadr mark))
        (when read-only (setq buffer-read-only read-only))
        (dolist (local locals)
          (when (consp local) (set (make-local-variable (car local)) (cdr local))))))))

(defalias 'desktop-append-buffer-args #'desktop-create-buffer)

(defun desktop-read (&optional dirname _ask)
  "Restore the desktop saved in DIRNAME, or else on `desktop-path', and return t if there is one.
While `noninteractive' is non-nil, do nothing."
  (interactive)
  (unless noninteractive
    (let ((found (seq-find (lambda (directory) (file-exists-p (desktop-full-file-name directory)))
                           (if dirname (list dirname) (delq nil (cons desktop-dirname desktop-path)))))
          (desktop--restored 0)
          (desktop--failed 0))
      (cond
       ((not found) (run-hooks 'desktop-no-desktop-file-hook) (message "No desktop file.") nil)
       ((and (not (eq desktop-load-locked-desktop t)) (not (memq (desktop-owner found) (list nil (emacs-pid)))))
        (run-hooks 'desktop-not-loaded-hook)
        (message "Desktop file in use; not loaded.")
        nil)
       (t
        (setq desktop-dirname (file-name-as-directory (expand-file-name found)))
        (load (desktop-full-file-name) nil t t)
        (desktop-claim-lock)
        (desktop--note-file-time)
        (run-hooks 'desktop-after-read-hook)
        (message "Desktop: %d buffer%s restored%s." desktop--restored (if (= desktop--restored 1) "" "s")
                 (if (> desktop--failed 0) (format ", %d failed to restore" desktop--failed) ""))
        t)))))

(provide 'desktop)
