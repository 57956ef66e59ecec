;;; tex-mode.el --- a compact mode for LaTeX  -*- lexical-binding: t -*-

(defvar latex-mode-syntax-table (language-plain-syntax-table "%" "<" "\n" ">" "\\" "/" "\"_&" "." "$" "$" "@" "_")
  "The syntax table of `latex-mode'.")

(defun tex--lex ()
  "Mark the verbatim text at point as a string."
  (let ((closer (if (match-beginning 1) (concat "\\end{" (match-string 1) "}") (match-string 2)))
        (from (if (match-beginning 1) (match-end 0) (match-beginning 2))))
    (goto-char (match-end 0))
    (let ((found (search-forward closer nil t)))
      (when (and found (> (length closer) 1)) (goto-char (match-beginning 0)))
      (when (< (1+ from) (if found (point) (point-max))) (language-enclose from found)))))

;;;###autoload
(define-derived-mode latex-mode text-mode "LaTeX"
  "Major mode for LaTeX."
  (language-setup
   :comments '("%" "" "%+ *")
   :lexer '("\\\\begin{\\(verbatim\\*?\\|lstlisting\\)}\\|\\\\verb\\*?\\([^[:alpha:]*\n]\\)" . tex--lex)
   :definitions '((nil font-lock-function-name-face
                       "^[ \t]*\\\\\\(?:part\\|chapter\\|\\(?:sub\\)*\\(?:section\\|paragraph\\)\\)\\*?\\(?:\\[[^]\n]*]\\)?{\\(.*\\)}"))
   :end #'language-end-of-section
   :first '(("\\\\\\(?:begin\\|end\\){\\([^}\n]+\\)}" 1 'font-lock-type-face)
            ("\\\\\\(?:label\\|ref\\|cite\\|input\\|include\\|usepackage\\){\\([^}\n]+\\)}" 1 'font-lock-constant-face)
            ("\\\\[[:alpha:]@]+" 0 'font-lock-keyword-face)))
  (setq-local comment-add 1 indent-tabs-mode nil))

;;;###autoload
(defalias 'tex-mode #'latex-mode)

(provide 'tex-mode)
;;; tex-mode.el ends here
