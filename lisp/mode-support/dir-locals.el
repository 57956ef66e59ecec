;;; dir-locals.el --- the settings that a folder makes for its files  -*- lexical-binding: t -*-

(defvar dir-locals-class-alist nil "Alist of classes of folders, each with its settings.")

(defun dir-locals-get-class-variables (class)
  "Return the settings of CLASS."
  (cdr (assq class dir-locals-class-alist)))

(defun dir-locals-set-class-variables (class variables)
  "Give CLASS the settings VARIABLES, in the form of a `dir-locals-file'."
  (setq dir-locals-class-alist (cons (cons class variables) (assq-delete-all class dir-locals-class-alist))))

(defun dir-locals-set-directory-class (directory class &optional mtime)
  "Give the files under DIRECTORY the settings of CLASS.  MTIME is that of the files which they were read from."
  (unless (assq class dir-locals-class-alist) (error "No such class `%s'" class))
  (setq directory (file-name-as-directory (expand-file-name directory))
        dir-locals-directory-cache (cons (list directory class mtime) (assoc-delete-all directory dir-locals-directory-cache))))

(defun dir-locals--read (file)
  "Return the list of sections in FILE."
  (with-temp-buffer
    (insert-file-contents file)
    (let ((sections (condition-case nil (let ((read-circle nil)) (read (current-buffer))) (end-of-file nil))))
      (if (proper-list-p sections) sections (ignore (message "Invalid data in %s: %s" file sections))))))

(defun dir-locals--sections (folder)
  "Return the sections of settings that FOLDER has, reading its files if they have changed."
  (let ((known (assoc folder dir-locals-directory-cache)))
    (if (and known (null (nth 2 known)))
        (dir-locals-get-class-variables (nth 1 known))
      (let* ((files (mapcan (lambda (name) (and (file-regular-p (concat folder name)) (list (concat folder name))))
                            (list dir-locals-file (concat (file-name-sans-extension dir-locals-file) "-2.el"))))
             (times (mapcar (lambda (file) (file-attribute-modification-time (file-attributes file))) files))
             (class (intern folder)))
        (when (and files (not (equal times (nth 2 known))))
          (dir-locals-set-class-variables class (mapcan #'dir-locals--read files))
          (dir-locals-set-directory-class folder class times))
        (and files (dir-locals-get-class-variables class))))))

(defun dir-locals-read-from-dir (dir)
  "Read the settings files of the folder DIR, and return the class that holds their settings."
  (let ((folder (file-name-as-directory (expand-file-name dir))))
    (dir-locals--sections folder)
    (nth 1 (assoc folder dir-locals-directory-cache))))

(defun dir-locals-find-file (file)
  "Return the folder whose settings apply to FILE, or its entry in `dir-locals-directory-cache' if it has one."
  (let ((folder (local-variables--directory file)))
    (or (assoc folder dir-locals-directory-cache) folder)))

(defun dir-locals--rank (section)
  "Return a key by which more specific sections than SECTION sort after it."
  (let ((selector (car section)))
    (cond ((stringp selector) (list 2 (length selector)))
          (selector (list 1 (length (derived-mode-all-parents selector))))
          (t (list 0 0)))))

(defun dir-locals--collect (sections folder)
  "Return the settings that SECTIONS, from FOLDER, make for this buffer, the most specific last."
  (let ((file (expand-file-name (or buffer-file-name default-directory))))
    (mapcan (lambda (section)
              (let ((selector (car section)) (subdirs (assq 'subdirs (cdr section))))
                (cond ((stringp selector)
                       (and (string-prefix-p (expand-file-name selector folder) file) (dir-locals--collect (cdr section) folder)))
                      ((and (or (null selector) (derived-mode-p selector))
                            (or (not subdirs) (cdr subdirs) (equal (file-name-directory file) folder)))
                       (remq subdirs (copy-sequence (cdr section)))))))
            (sort sections :key #'dir-locals--rank))))

(defun dir-locals--settings (folder)
  "Return the settings that FOLDER makes for this buffer."
  (let ((settings nil))
    (dolist (setting (dir-locals--collect (dir-locals--sections folder) folder) (assq-delete-all 'coding (nreverse settings)))
      (let ((earlier (and (not (memq (car setting) '(eval mode))) (assq (car setting) settings))))
        (if earlier (setcdr earlier (cdr setting)) (push (cons (car setting) (cdr setting)) settings))))))

(defun dir-locals--modes (folder)
  "Return the entries of FOLDER's `auto-mode-alist' section that name major modes."
  (mapcan (lambda (entry)
            (and (stringp (car-safe entry)) (symbolp (cdr entry)) (string-suffix-p "-mode" (symbol-name (cdr entry)))
                 (commandp (cdr entry)) (list entry)))
          (cdr (assq 'auto-mode-alist (ignore-errors (dir-locals--sections folder))))))

(provide 'dir-locals)
