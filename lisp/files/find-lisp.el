;;; find-lisp.el --- finding files by name  -*- lexical-binding: t -*-

(defun find-lisp-find-files (directory regexp)
  "Return the files under DIRECTORY whose names match REGEXP.
Each directory's own files come first, in reverse order.  Links to directories are not followed."
  (let (files below)
    (dolist (name (directory-files directory nil directory-files-no-dot-files-regexp) (nconc files below))
      (let ((path (expand-file-name name directory)))
        (cond ((not (file-directory-p path)) (when (string-match-p regexp name) (push path files)))
              ((not (file-symlink-p path)) (setq below (nconc below (find-lisp-find-files path regexp)))))))))

(provide 'find-lisp)
