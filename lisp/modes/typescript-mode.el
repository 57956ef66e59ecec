;;; typescript-mode.el --- a compact mode for TypeScript  -*- lexical-binding: t -*-

(require 'js)

(defvar typescript-mode-syntax-table (copy-syntax-table js-mode-syntax-table)
  "The syntax table of `typescript-mode'.")

;;;###autoload
(define-derived-mode typescript-mode prog-mode "TypeScript"
  "Major mode for TypeScript."
  (js-setup :keywords (concat js-keywords " abstract declare enum implements infer interface is keyof namespace
                       override private protected public readonly satisfies")
            :types "any bigint boolean never number object string symbol unknown"
            :first '(("^[ \t]*\\(?:export \\)?\\(type\\) [[:alpha:]]" 1 'font-lock-keyword-face)
                     ("@[[:alpha:]][[:alnum:]_.]*" 0 'font-lock-preprocessor-face))
            :definitions
            (append '(("Types" font-lock-type-face
                       "^[ \t]*\\(?:\\(?:export\\|declare\\|const\\) \\)*\\(?:interface\\|enum\\|type\\|namespace\\) \
\\([[:alpha:]_$][[:alnum:]_$]*\\)[ \t]*\\(?:[<={]\\|extends\\_>\\)"))
                    js-definitions)))

(provide 'typescript-mode)
;;; typescript-mode.el ends here
