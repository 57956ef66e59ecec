;;; rename.el --- rename an identifier in code, not in comments or strings  -*- lexical-binding: t -*-

;; elbatch --diff -l rename.el --set old-name=colour --set new-name=color src

(defvar old-name nil
  "The identifier to rename.")

(defvar new-name nil
  "Its new name.")

(unless (and old-name new-name)
  (user-error "Give both names: --set old-name=OLD --set new-name=NEW"))

(let ((case-fold-search nil)
      (identifier (concat "\\_<" (regexp-quote old-name) "\\_>")))
  (while (re-search-forward identifier nil t)
    (unless (save-match-data (ppss-comment-or-string-start (syntax-ppss)))
      (replace-match new-name t t))))
