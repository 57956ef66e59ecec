;;; rename.el --- rename an identifier in code, not in comments or strings  -*- lexical-binding: t -*-

;; elbatch --diff -l rename.el --set old-name=colour --set new-name=color src

(defvar old-name nil
  "The identifier to rename.")

(defvar new-name nil
  "Its new name.")

(unless (and old-name new-name)
  (user-error "Give both names: --set old-name=OLD --set new-name=NEW"))

(defun rename-in-code-p ()
  "Say whether point is in code, which takes in the ${...} of a template literal."
  (let ((start (ppss-comment-or-string-start (syntax-ppss))))
    (or (not start)
        (and (eq (char-after start) ?`)
             (looking-back "\\${[^}`]*" start)))))

(let ((case-fold-search nil)
      (identifier (concat "\\_<" (regexp-quote old-name) "\\_>")))
  (while (re-search-forward identifier nil t)
    (when (save-match-data (rename-in-code-p))
      (replace-match new-name t t))))
