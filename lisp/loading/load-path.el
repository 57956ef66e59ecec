;;; load-path.el --- adding folders to the load path, and libraries that hide one another  -*- lexical-binding: t -*-

(defun normal-top-level-add-to-load-path (dirs)
  "Add DIRS, which are relative to the current folder, to `load-path': after that folder, or else last."
  (let ((tail (or (member (directory-file-name default-directory) load-path) (member default-directory load-path)))
        (full (mapcar #'expand-file-name dirs)))
    (if tail (setcdr tail (append full (cdr tail))) (setq load-path (append load-path full)))))

(defun normal-top-level-add-subdirs-to-load-path ()
  "Add to `load-path' the folders under the current one, but for hidden ones and those with a file .nosearch."
  (let ((level (list default-directory)) found)
    (while (setq level (seq-filter (lambda (folder)
                                     (and (file-directory-p folder) (not (member (file-name-nondirectory folder) '("RCS" "CVS")))
                                          (not (file-exists-p (expand-file-name ".nosearch" folder)))
                                          (not (seq-contains-p found folder #'file-equal-p))))
                                   (mapcan (lambda (folder) (directory-files folder t "\\`[[:alnum:]]")) level)))
      (setq found (append found level)))
    (normal-top-level-add-to-load-path found)))

(defun load-path-shadows-find (&optional path)
  "Return (HIDING HIDDEN HIDING HIDDEN...) for the libraries in PATH, or in `load-path'."
  (let ((first (make-hash-table :test #'equal)) pairs)
    (dolist (directory (delete-dups (mapcar (lambda (entry) (file-name-as-directory (expand-file-name (or entry "."))))
                                            (or path load-path))))
      (when (file-accessible-directory-p directory)
        (dolist (name (delete-dups (mapcar #'file-name-sans-extension (directory-files directory nil "\\.elc?\\'"))))
          (cond ((member name '("subdirs" "leim-list" ".dir-locals")))
                ((gethash name first) (setq pairs (cons (concat directory name) (cons (gethash name first) pairs))))
                (t (puthash name (concat directory name) first))))))
    (nreverse pairs)))

(defun list-load-path-shadows (&optional stringp)
  "Show which libraries in `load-path' hide others; with STRINGP, return the text."
  (interactive)
  (let ((pairs (load-path-shadows-find)) (text ""))
    (while pairs (setq text (format "%s%s hides %s\n" text (pop pairs) (pop pairs))))
    (cond (stringp text)
          ((equal text "") (message "No library hides another"))
          (t (message "%s" (string-chop-newline text))))))

(provide 'shadow)
(provide 'load-path)
