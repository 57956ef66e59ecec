;;; yaml-mode.el --- a major mode for YAML  -*- lexical-binding: t -*-

(require 'language-mode)

;; A quote opens a string only at the start of a value, where properties mark it.
(defvar yaml-mode-syntax-table (language-mode-syntax-table "#" "<" "\n" ">" "\"\\()" "." "-" "_"))

(defconst yaml-mode--key "\\([^][ \t\n#{}-][^#\n]*?\\)[ \t]*:\\(?:[ \t]\\|$\\)")

(defconst yaml-mode--keywords
  `(("^\\(?:---\\|\\.\\.\\.\\)" 0 'font-lock-comment-face)
    (,(concat "^[ \t]*\\(?:-[ \t]+\\)*" yaml-mode--key) 1 'font-lock-variable-name-face)
    ("[ \t]\\([&*][[:alnum:]_-]+\\)" 1 'font-lock-function-name-face)
    ("[ \t]\\(![^ \t\n]+\\)" 1 'font-lock-type-face)
    ("[:-][ \t]+\\(true\\|false\\|null\\|yes\\|no\\|~\\)[ \t]*\\(?:#\\|$\\)" 1 'font-lock-constant-face)))

(defun yaml-mode--quote ()
  "Make a string of the quoted scalar that starts before point, if a value can start there."
  (let ((start (1- (point))))
    (when (save-excursion
            (goto-char start)
            (looking-back "\\(?:^\\|[:?-][ \t]\\|[[{]\\|[&!][^ \t]+[ \t]\\)[ \t]*\\|[[{].*,[ \t]*" (pos-bol)))
      (language-mode-enclose start (re-search-forward (if (eq (char-before) ?\")
                                                          "\\=\\(?:[^\"\\]\\|\\\\[^z-a]\\)*\""
                                                        "\\=\\(?:[^']\\|''\\)*'")
                                                      nil t)))))

(defun yaml-mode--block-scalar ()
  "Make a string of the lines of the block scalar whose header was just matched."
  (let* ((start (pos-eol))
         (end start)
         (parent (save-excursion
                   (back-to-indentation)
                   (when (looking-at "\\(\\(?:- +\\)+\\)[^|>]") (goto-char (match-end 1)))
                   (current-column))))
    (while (and (= (forward-line 1) 0) (not (eobp))
                (or (looking-at-p "[ \t]*$")
                    (and (> (current-indentation) parent) (setq end (pos-bol 2))))))
    (if (> end start) (language-mode-enclose start end) (goto-char start))))

;;;###autoload
(define-derived-mode yaml-mode text-mode "YAML"
  "Major mode for YAML."
  (language-mode-setup :comment language-mode-hash-comment :keywords 'yaml-mode--keywords
                       :index `((nil ,(concat "^" yaml-mode--key) 1)) :block-end #'language-mode-end-of-section
                       :tokens '(("[:-][ \t]+[|>][-+0-9]*[ \t]*$" . yaml-mode--block-scalar)
                                 ("[\"']" . yaml-mode--quote)
                                 ("[^ \t\n\"']#+" . yaml-mode--hashes)))
  (setq-local indent-tabs-mode nil))

(defun yaml-mode--hashes ()
  "Keep the # signs just matched, which are within a word, from starting a comment."
  (put-text-property (1+ (match-beginning 0)) (point) 'syntax-table (string-to-syntax "_")))

(provide 'yaml-mode)
