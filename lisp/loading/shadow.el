;;; shadow.el --- libraries that hide one another  -*- lexical-binding: t -*-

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
