;;; tags.el --- print a ctags file from each file's imenu index  -*- lexical-binding: t -*-

;; elbatch -l tags.el src > tags

(require 'imenu)

(defvar tags-lines nil
  "The entries so far; a global variable lasts from file to file.")

(defun tags-collect (index file)
  "Add the items of INDEX, which lie in FILE, to `tags-lines'."
  (dolist (item index)
    (if (imenu--subalist-p item)
        (tags-collect (cdr item) file)
      (let ((position (if (consp (cdr item)) (cadr item) (cdr item))))
        (push (format "%s\t%s\t%d\n" (car item) file (line-number-at-pos position))
              tags-lines)))))

(defun tags-print ()
  "Print the entries in the order that editors search them in."
  (mapc #'princ (sort tags-lines #'string<)))

(setq elbatch-print nil)
(add-hook 'kill-emacs-hook #'tags-print)
(tags-collect (condition-case nil
                  (save-excursion (funcall imenu-create-index-function))
                (imenu-unavailable nil))
              (file-relative-name buffer-file-name command-line-default-directory))
