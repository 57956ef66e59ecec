;;; css-mode.el --- major modes for style sheets  -*- lexical-binding: t -*-

(require 'language-mode)

(defvar css-mode-syntax-table (language-mode-syntax-table "/" ". 14" "*" ". 23" "'" "\"" "-" "_"))
(defvar scss-mode-syntax-table (language-mode-syntax-table 'c-comments "'" "\"" "-$" "_"))

(defface css-selector '((t :inherit font-lock-function-name-face)) "Face for selectors.")
(defface css-property '((t :inherit font-lock-keyword-face)) "Face for the names of properties.")

(defconst css-mode--keywords
  '(("@[[:alpha:]-]+\\|![ \t]*important" 0 'font-lock-builtin-face)
    ("\\_<\\(?:--\\|\\$\\)[[:alnum:]_-]+" 0 'font-lock-variable-name-face)
    ("\\(?:^\\|}\\)[ \t]*\\([^@ \t\n{};][^{};\n]*?\\)[ \t]*\\(?:{\\|,\n[^{};]*{\\)" 1 'css-selector keep)
    ("\\(?:^\\|[{;]\\)[ \t]*\\([[:alpha:]-]+\\)[ \t]*:" 1 'css-property)))

(defun css-mode--create-index ()
  "Return the index of the buffer's rules, each under its selectors."
  (let ((items nil) (start (point-min)))
    (goto-char start)
    (while (re-search-forward "[{};]" nil t)
      (when (language-mode-code-p (1- (point)))
        (when (eq (char-before) ?\{)
          (let ((from (save-excursion (goto-char start) (forward-comment (buffer-size)) (point))))
            (push (cons (string-clean-whitespace (buffer-substring-no-properties from (1- (point)))) (copy-marker from))
                  items)))
        (setq start (point))))
    (nreverse items)))

(defun css-mode--bare-url ()
  "Make a string of the address in an unquoted url(), with its parentheses."
  (language-mode-enclose (+ (match-beginning 0) (length "url")) (point)))

;;;###autoload
(define-derived-mode css-mode prog-mode "CSS"
  "Major mode for CSS."
  (language-mode-setup :comment '("/* " " */" "/\\*+") :keywords 'css-mode--keywords
                       :definition "^[^ \t\n{}/][^{};]*{" :block-end #'language-mode-end-of-braces
                       :tokens '(("\\<url([^\"'()\n]+)" . css-mode--bare-url)))
  (setq-local imenu-create-index-function #'css-mode--create-index))

;;;###autoload
(define-derived-mode scss-mode css-mode "SCSS"
  "Major mode for SCSS."
  (setq-local comment-start "// " comment-end "" comment-start-skip "/[*/]+[ \t]*"))

;;;###autoload
(define-derived-mode less-css-mode scss-mode "Less"
  "Major mode for Less.")

(provide 'css-mode)
