;;; find-lisp.el --- finding files by name  -*- lexical-binding: t -*-

(defun find-lisp-find-files (directory regexp)
  "Return the files under DIRECTORY whose names match REGEXP; links to directories are not followed."
  (directory-files-recursively (expand-file-name directory) regexp))

(provide 'find-lisp)
