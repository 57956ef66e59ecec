;;; markdown-mode.el --- a major mode for Markdown  -*- lexical-binding: t -*-

;; Code, fenced or inline, has the syntax of a string, so that scripts can tell
;; it from prose with `syntax-ppss'.

(require 'language-mode)

(defvar markdown-mode-syntax-table (language-mode-syntax-table "\"" "."))

(defconst markdown-mode--index
  '((nil "^#\\{1,6\\}[ \t]+\\(.*?\\)\\(?:[ \t]+#+\\)?[ \t]*$" 1)
    (nil "^\\([^ \t\n#>|=-].*\\)\n\\(?:=+\\|--+\\)[ \t]*$" 1)))

(defconst markdown-mode--keywords
  `(,@(mapcar (lambda (entry) `(,(nth 1 entry) 0 'font-lock-function-name-face keep)) markdown-mode--index)
    ("^[ \t]*\\([-*+]\\|[0-9]+[.)]\\|>\\)[ \t]" 1 'font-lock-builtin-face)
    ("\\[\\([^]\n]*\\)]\\(([^)\n]*)\\|\\[[^]\n]*]\\|:[ \t].*\\)" (1 'font-lock-keyword-face) (2 'font-lock-constant-face))
    ("\\*\\*[^ *\n][^*\n]*\\*\\*\\|\\_<__[^_\n]+__\\_>" 0 'bold)
    ("\\B\\*[^ *\n][^*\n]*\\*\\B\\|\\_<_[^_\n]+_\\_>" 0 'italic)))

(defun markdown-mode--fenced-code ()
  "Make a string of the block whose opening fence was just matched."
  (let ((start (match-beginning 1)) (fence (match-string 1)))
    (language-mode-enclose start (re-search-forward (concat "^[ \t]*" fence "+[ \t]*$") nil t))))

(defun markdown-mode--inline-code ()
  "Make a string of the code span whose opening backquotes were just matched, if it is closed."
  (let ((start (match-beginning 0)))
    (when (looking-at (concat "\\(?:.\\|\n.\\)*?[^`]\\(" (match-string 0) "\\)\\(?:[^`]\\|\\'\\)"))
      (language-mode-enclose start (match-end 1)))))

(defun markdown-mode--heading-level ()
  "Return the level of the heading at point."
  (save-excursion (skip-chars-forward "#")))

;;;###autoload
(define-derived-mode markdown-mode text-mode "Markdown"
  "Major mode for Markdown."
  (language-mode-setup :comment language-mode-markup-comment :keywords 'markdown-mode--keywords
                       :index markdown-mode--index :block-end #'language-mode-end-of-section
                       :tokens '(("^[ \t]*\\(```+\\|~~~+\\)[^`\n]*$" . markdown-mode--fenced-code)
                                 ("\\\\." . ignore)
                                 ("`+" . markdown-mode--inline-code)
                                 ("<!--" . language-mode-markup-comment)))
  (setq-local outline-regexp "#+[ \t]"
              outline-level #'markdown-mode--heading-level))

;;;###autoload
(define-derived-mode gfm-mode markdown-mode "GFM"
  "Major mode for GitHub's Markdown.")

(provide 'markdown-mode)
