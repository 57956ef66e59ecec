;;; backups.el --- the copy that a file's first save leaves  -*- lexical-binding: t -*-

(defvar backup-directory-alist nil
  "Each (REGEXP . DIRECTORY): where the backups of matching files go.")
(defvar make-backup-file-name-function #'backups--simple-name
  "The function that names the single backup of a file.")
(defvar version-control nil
  "t numbers backups, `never' does not, and nil does if some already are.")
(defvar delete-old-versions nil
  "t deletes the numbered backups that are neither among the oldest nor the newest.")
(defvar kept-old-versions 2
  "How many of the oldest numbered backups to keep.")
(defvar kept-new-versions 2
  "How many of the newest numbered backups to keep.")
(defvar backup-by-copying nil
  "Has no effect: a backup is always a copy.")
(defvar backup-by-copying-when-linked nil
  "Has no effect: a backup is always a copy.")
(defvar backup-by-copying-when-mismatch t
  "Has no effect: a backup is always a copy.")

(defvar file-name-version-regexp "\\(?:\\.~[-[:alnum:]:#@^._]+\\(?:~[0-9]+\\)?\\)?~"
  "Matches the suffix of a backup's name.")

(defun backups--stem (file)
  "Return the name to which the backups of FILE add their suffix."
  (let ((directory (assoc-default file backup-directory-alist #'string-match-p)))
    (if (not directory)
        file
      (let ((folder (expand-file-name directory (file-name-directory file))))
        (make-directory folder t)
        (expand-file-name
         (if (file-name-absolute-p directory)
             (string-replace "/" "!" (string-replace "!" "!!" (expand-file-name file)))
           (file-name-nondirectory file))
         folder)))))

(defun backups--simple-name (file)
  "Return the name of the unnumbered backup of FILE."
  (concat (backups--stem file) "~"))

(defun make-backup-file-name (file)
  "Return the name of the single backup of FILE."
  (funcall (or make-backup-file-name-function #'backups--simple-name) file))

(defun backup-file-name-p (file)
  "Return non-nil if FILE is named like a backup."
  (string-match-p "~\\'" file))

(defun backups--numbers (stem)
  "Return the numbers of the backups of STEM, in increasing order."
  (let ((prefix (concat (file-name-nondirectory stem) ".~")))
    (sort (mapcar (lambda (name) (string-to-number (substring name (length prefix))))
                  (directory-files (file-name-directory (expand-file-name stem)) nil
                                   (concat "\\`" (regexp-quote prefix) "[0-9]+~\\'"))))))

(defun find-backup-file-name (file)
  "Return a list of the name for the next backup of FILE, and those now in excess."
  (let* ((stem (backups--stem file))
         (numbers (and (not (eq version-control 'never)) (backups--numbers stem))))
    (if (not (or numbers (and version-control (not (eq version-control 'never)))))
        (list (make-backup-file-name file))
      (mapcar (lambda (number) (format "%s.~%d~" stem number))
              (cons (1+ (or (car (last numbers)) 0))
                    (butlast (nthcdr kept-old-versions numbers) (1- kept-new-versions)))))))

(defun file-backup-file-names (filename)
  "Return the backups of FILENAME, newest first."
  (let ((stem (backups--stem (expand-file-name filename))))
    (sort (directory-files (file-name-directory stem) t
                           (concat "\\`" (regexp-quote (file-name-nondirectory stem))
                                   "\\(?:\\.~[0-9]+\\)?~\\'"))
          #'file-newer-than-file-p)))

(defun file-newest-backup (filename)
  "Return the newest backup of FILENAME, or nil."
  (car (file-backup-file-names filename)))

(defun backup-buffer ()
  "Copy the visited file to its backup, if it is due one."
  (when (and make-backup-files (not backup-inhibited) (not buffer-backed-up)
             (file-regular-p buffer-file-name))
    (let* ((file (file-chase-links buffer-file-name))
           (names (find-backup-file-name file)))
      (delete-file (car names))
      (copy-file file (car names) t t t t)
      (when (eq delete-old-versions t)
        (mapc #'delete-file (cdr names)))
      (setq buffer-backed-up t)
      nil)))

(provide 'backups)
;;; backups.el ends here
