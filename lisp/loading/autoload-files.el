;;; autoload-files.el --- what files of autoloads use  -*- lexical-binding: t -*-

(defvar lisp-mode-autoload-regexp "^;;;###\\(\\([-[:alnum:]]+?\\)-\\)?\\(autoload\\)"
  "Matches an autoload cookie.")

(defvar definition-prefixes (make-hash-table :test #'equal)
  "For a prefix, the files that define names with it.")

(defun register-definition-prefixes (file prefixes)
  "Note that FILE defines names with each of PREFIXES."
  (dolist (prefix prefixes) (push file (gethash prefix definition-prefixes))))

(provide 'autoload-files)
