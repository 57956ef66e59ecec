;;; diff-mode.el --- a compact mode for patches  -*- lexical-binding: t -*-

(defvar diff-mode-syntax-table (language-plain-syntax-table "\"" ".")
  "The syntax table of `diff-mode'.")

(defface diff-header '((t :weight bold)) "Face for the lines that name the files.")
(defface diff-hunk-header '((t :inherit font-lock-constant-face)) "Face for the line that starts a hunk.")
(defface diff-added '((t :foreground "green")) "Face for added lines.")
(defface diff-removed '((t :foreground "red")) "Face for removed lines.")

;;;###autoload
(define-derived-mode diff-mode nil "Diff"
  "Major mode for patches."
  (language-setup
   :definitions '((nil diff-header "^--- .*\n\\+\\+\\+ \\(?:b/\\)?\\([^\t\n]+\\)"))
   :end #'language-end-of-section
   :first '(("^\\(?:--- .*\n\\+\\+\\+ \\|diff \\|index \\).*" 0 'diff-header)
            ("^@@ .*" 0 'diff-hunk-header)
            ("^[+>].*" 0 'diff-added)
            ("^[-<].*" 0 'diff-removed))))

(provide 'diff-mode)
;;; diff-mode.el ends here
