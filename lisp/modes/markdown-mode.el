;;; markdown-mode.el --- a compact mode for Markdown  -*- lexical-binding: t -*-

(defvar markdown-mode-syntax-table (make-syntax-table text-mode-syntax-table)
  "The syntax table of `markdown-mode'.")

(defun markdown--lex ()
  "Mark the comment at point as one, or the code or front matter there as a string."
  (let ((from (point)))
    (cond ((looking-at "\\\\.") (goto-char (match-end 0)))
          ((looking-at "<!--") (language-literal "-->" nil "!"))
          ((looking-at "\\`---\n")
           (goto-char (match-end 0))
           (when (re-search-forward "^---$" nil t) (language-enclose from t)))
          ((and (= (current-column) (current-indentation)) (looking-at "\\(```+\\)[^`\n]*$\\|\\(?1:~~~+\\).*"))
           (let ((closer (format "^[ \t]*%s+[ \t]*$" (match-string 1))))
             (end-of-line)
             (language-enclose from (re-search-forward closer nil t))))
          ((looking-at "\\(`+\\)[^`\n]\\(?:.*?[^`\n]\\)??\\1\\(?:[^`]\\|\\'\\)")
           (goto-char (match-end 0))
           (unless (eq (char-before) ?`) (backward-char 1))
           (language-enclose from t))
          (t (skip-chars-forward "`~")))))

(defun markdown--heading-p ()
  "Return non-nil unless the heading just matched is empty."
  (< (match-beginning 1) (match-end 1)))

;;;###autoload
(define-derived-mode markdown-mode text-mode "Markdown"
  "Major mode for Markdown."
  (language-setup
   :comments '("<!-- " " -->" "<!--[ \t]*")
   :lexer '("\\\\.\\|<!--\\|`\\|~~~\\|\\`---$" . markdown--lex)
   :definitions '((nil font-lock-function-name-face "^#\\{1,6\\}[ \t]+\\(.*?\\)\\(?:[ \t]+#+\\)?[ \t]*$" markdown--heading-p)
                  (nil font-lock-function-name-face "^\\([^-#>|* \t\n].*\\)\n\\(?:==+\\|--+\\)[ \t]*$" markdown--heading-p))
   :end #'language-end-of-section
   :indent #'indent-relative
   :first '(("^\\(#+\\)[ \t]" 1 'font-lock-keyword-face)
            ("^[ \t]*\\([-*+>]\\|[0-9]+[.)]\\)[ \t]" 1 'font-lock-keyword-face))
   :last '(("\\[\\([^]\n]+\\)]\\(([^)\n]*)\\|\\[[^]\n]*]\\|: .*\\)" (1 'link keep) (2 'font-lock-constant-face keep))
           ("\\(\\*\\*\\|__\\)[^ \t\n].*?\\1" 0 'bold keep)
           ("\\(?:^\\|[ \t(]\\)\\(\\([*_]\\)[^ \t\n*_].*?\\2\\)" 1 'italic keep)))
  (setq-local comment-end-skip "[ \t]*-->" indent-tabs-mode nil))

;;;###autoload
(define-derived-mode gfm-mode markdown-mode "GFM"
  "Major mode for GitHub's Markdown.")

(provide 'markdown-mode)
;;; markdown-mode.el ends here
