;;; pair-settings.el --- which typed delimiters are paired, and how  -*- lexical-binding: t -*-

;; Major modes set these, so they stand apart from the code that uses them.

(defvar electric-pair-pairs '((?\" . ?\") (?‘ . ?’) (?“ . ?”)) "Alist of the delimiters to pair in any context.")
(defvar electric-pair-text-pairs '((?\" . ?\") (?‘ . ?’) (?“ . ?”))
  "Alist of the delimiters to pair in strings and comments.")
(defvar electric-pair-preserve-balance t "Non-nil pairs and skips only where that does not unbalance the text.")
(defvar electric-pair-inhibit-predicate #'electric-pair-default-inhibit
  "Function of a typed opener that returns non-nil to leave it unpaired.")
(defvar electric-pair-skip-self #'electric-pair-default-skip-self
  "Whether a typed closer steps over an equal one, or a function of the closer that says so.")
(defvar electric-pair-skip-whitespace t "Non-nil has a typed closer step over blanks too; `chomp' deletes them.")
(defvar electric-pair-skip-whitespace-chars '(?\t ?\s ?\n) "The blanks of `electric-pair-skip-whitespace'.")
(defvar electric-pair-delete-adjacent-pairs t "Non-nil has DEL between an empty pair delete both halves.")
(defvar electric-pair-open-newline-between-pairs t "Non-nil has a newline typed in an empty pair open a line there.")

(provide 'pair-settings)
