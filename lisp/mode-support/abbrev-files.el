;;; abbrev-files.el --- listing, saving and reading abbrevs  -*- lexical-binding: t -*-

(defvar abbrev-file-name "~/.emacs.d/abbrev_defs"
  "The file that abbrevs are read from and written to by default.")

(defvar save-abbrevs t
  "Whether an interactive Emacs would save changed abbrevs; batch use never does.")

(defun abbrev--definition (abbrev)
  "Return the text that defines ABBREV in a call of `define-abbrev-table'."
  (format "    (%S %S %S :count %S%s)\n"
          (symbol-name abbrev) (symbol-value abbrev) (symbol-function abbrev) (get abbrev :count)
          (mapconcat (lambda (key) (and (get abbrev key) (format " %s %S" key (get abbrev key))))
                     '(:case-fixed :enable-function))))

(defun abbrev--insert-row (abbrev)
  "Insert a line that describes ABBREV."
  (insert (prin1-to-string (symbol-name abbrev)) (if (get abbrev :system) " (sys)" ""))
  (indent-to (if (get abbrev :system) 20 15) 1)
  (insert (prin1-to-string (get abbrev :count)))
  (indent-to 20 1)
  (insert (prin1-to-string (symbol-value abbrev)))
  (when (symbol-function abbrev)
    (indent-to 45 1)
    (insert (prin1-to-string (symbol-function abbrev))))
  (insert "\n"))

(defun insert-abbrev-table-description (name &optional readable)
  "Insert Lisp that defines the table in the variable NAME, or a listing if READABLE."
  (let ((abbrevs (abbrev--members (symbol-value name))))
    (if readable
        (progn (insert (format "(%s)\n\n" name))
               (mapc #'abbrev--insert-row abbrevs)
               (insert "\n\n"))
      (setq abbrevs (seq-remove (lambda (abbrev) (get abbrev :system)) abbrevs))
      (insert (format "(define-abbrev-table '%s" name)
              (if abbrevs (concat "\n  '(\n" (mapconcat #'abbrev--definition abbrevs) "   )") " '()")
              ")\n\n"))
    nil))

(defun write-abbrev-file (&optional file verbose)
  "Write all abbrevs but system ones to FILE, as Lisp; VERBOSE reports it."
  (interactive "FWrite abbrevs to: ")
  (let ((coding-system-for-write 'utf-8))
    (with-temp-buffer
      (insert ";;-*-coding: utf-8;-*-\n")
      (dolist (name (sort (copy-sequence abbrev-table-name-list) #'string<))
        (unless (abbrev-table-empty-p (symbol-value name) t)
          (insert-abbrev-table-description name)))
      (write-region nil nil (or file abbrev-file-name) nil (and (not verbose) 0)))))

(defun read-abbrev-file (&optional file quietly)
  "Define the abbrevs that FILE holds, with no message if QUIETLY."
  (interactive "fRead abbrevs from: ")
  (load (expand-file-name (or file abbrev-file-name)) nil quietly)
  (setq abbrevs-changed nil))

(defun quietly-read-abbrev-file (&optional file)
  "Define the abbrevs that FILE holds."
  (read-abbrev-file file t))

(defun insert-abbrevs ()
  "Insert after point a listing of every table that has abbrevs, and set the mark at its end."
  (interactive)
  (push-mark (save-excursion
               (dolist (name abbrev-table-name-list)
                 (unless (abbrev-table-empty-p (symbol-value name)) (insert-abbrev-table-description name t)))
               (point))))

(defun abbrev--read-row ()
  "Return the definition that the row of a listing at point describes, and move past it."
  (let* ((name (read (current-buffer)))
         (system (and (looking-at " (sys)") (goto-char (match-end 0)) t))
         (count (read (current-buffer)))
         (expansion (read (current-buffer))))
    (list name expansion (and (not (looking-at-p "[ \t]*$")) (read (current-buffer))) :count count :system system)))

(defun define-abbrevs (&optional arg)
  "Define the abbrevs that the buffer lists as `insert-abbrevs' does.  With ARG, first remove all others."
  (interactive "P")
  (when arg (kill-all-abbrevs))
  (save-excursion
    (goto-char (point-min))
    (while (re-search-forward "^(\\(.+\\))$" nil t)
      (let ((name (intern (match-string 1))) (rows nil))
        (while (progn (skip-chars-forward " \t\n") (eq (char-after) ?\")) (push (abbrev--read-row) rows))
        (define-abbrev-table name (nreverse rows))))))

(provide 'abbrev-files)
