;;; yaml-mode.el --- a compact mode for YAML  -*- lexical-binding: t -*-

(defvar yaml-mode-syntax-table (language-syntax-table "#" "<" "\n" ">" "\"\\" "." "-" "_")
  "The syntax table of `yaml-mode'.")

(defun yaml--scalar-start-p ()
  "Return non-nil if a value or a key can start at point."
  (looking-back "\\(?:^\\|[[{,]\\|[-:?][ \t]\\|[&!][^ \t]*[ \t]\\)[ \t]*" (pos-bol)))

(defun yaml--mark-block ()
  "Mark the lines of the block scalar whose indicator is at point as a string."
  (save-excursion
    (let* ((header (point))
           (column (progn (beginning-of-line)
                          (skip-chars-forward " -")
                          (if (= (point) header) (current-indentation) (current-column))))
           (start (pos-bol 2))
           (end start))
      (while (and (zerop (forward-line 1))
                  (not (eobp))
                  (or (looking-at-p "[ \t]*$") (and (> (current-indentation) column) (setq end (pos-eol))))))
      (goto-char end)
      (when (> end start) (language-enclose start t))
      (language-keep-together header (pos-bol 2)))))

(defun yaml--lex ()
  "Deal with the hash sign, quote or block indicator at point."
  (let ((from (point)))
    (cond ((eq (char-after) ?#) (unless (memq (char-before) '(nil ?\s ?\t ?\n)) (language-disarm)))
          ((not (yaml--scalar-start-p)))
          ((looking-at "\"\\(?:[^\"\\]\\|\\\\[^z-a]\\)*\"\\|'\\(?:[^']\\|''\\)*'")
           (goto-char (match-end 0))
           (language-enclose from t))
          ((looking-at "[|>][-+0-9]*[ \t]*\\(?:$\\|#\\)") (yaml--mark-block)))))

;;;###autoload
(define-derived-mode yaml-mode text-mode "YAML"
  "Major mode for YAML."
  (language-setup
   :comments '("# " "" "#+ *")
   :lexer '("[#\"'|>]" . yaml--lex)
   :definitions '((nil font-lock-function-name-face "^\\([[:alnum:]_./$][^:#\n]*\\):\\(?:[ \t]\\|$\\)"))
   :end #'language-end-of-section
   :first '(("^\\(?:---\\|\\.\\.\\.\\)" 0 'font-lock-comment-delimiter-face)
            ("^[ -]+\\([[:alnum:]_./$<][^:#\n]*\\):\\(?:[ \t]\\|$\\)" 1 'font-lock-variable-name-face)
            ("[ \t]\\([&*][[:alnum:]_-]+\\)" 1 'font-lock-function-name-face)
            ("[ \t]\\(!!?[[:alnum:]_/:.-]+\\)" 1 'font-lock-type-face)
            ("[-:][ \t]+\\(true\\|false\\|null\\|yes\\|no\\|~\\)[ \t]*\\(?:$\\|#\\)" 1 'font-lock-constant-face)))
  (setq-local indent-tabs-mode nil))

(provide 'yaml-mode)
;;; yaml-mode.el ends here
