;;; lint.el --- report what should not be committed  -*- lexical-binding: t -*-

;; elbatch -l lint.el --format github .

(setq elbatch-print nil)

(defun lint-each (regexp message &optional test)
  "Report MESSAGE at each match of REGEXP, where TEST, if given, agrees."
  (goto-char (point-min))
  (while (re-search-forward regexp nil t)
    (let ((start (match-beginning 0)))
      (when (or (not test) (funcall test))
        (elbatch-report start "%s" message)))))

(let ((case-fold-search nil))
  (lint-each "^<\\{7\\} " "merge conflict marker")
  (lint-each "[ \t]+$" "trailing whitespace"
             (lambda () (not (ppss-string-terminator (syntax-ppss)))))
  (lint-each "\\_<\\(?:TODO\\|FIXME\\)\\_>[^(]" "TODO without an owner: write TODO(name)"
             (lambda () (ppss-comment-depth (save-excursion (syntax-ppss (1- (point)))))))
  (lint-each "[\u202a-\u202e\u2066-\u2069]" "invisible change of text direction")
  (lint-each "[^\n]\\'" "no newline at the end of the file"))
