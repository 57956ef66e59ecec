;;; scheme.el --- a compact mode for Scheme  -*- lexical-binding: t -*-

(defvar scheme-mode-syntax-table
  (language-syntax-table "+-*/%&^~<>=!?:$@." "_" ";" "<" "\n" ">" "'`," "'" "#" "' 14" "|" "\" 23bn")
  "The syntax table of `scheme-mode'.")

;;;###autoload
(define-derived-mode scheme-mode prog-mode "Scheme"
  "Major mode for Scheme."
  (language-setup
   :comments '(";" "" ";+[ \t]*")
   :definitions '(("Macros" font-lock-function-name-face "^(define-\\(?:syntax\\(?:-rule\\)?\\|macro\\)[ \t]+(?\\([^ \t\n()]+\\)")
                  ("Types" font-lock-type-face "^(define-\\(?:class\\|record-type\\)[ \t]+(?\\([^ \t\n()]+\\)")
                  (nil font-lock-function-name-face "^(define\\*?\\(?:-public\\|-method\\)?[ \t]+(*\\([^ \t\n()]+\\)"))
   :end #'forward-sexp
   :first `((,(concat "(" (regexp-opt (split-string "and begin case cond define define* define-public define-record-type
                      define-syntax delay do if import lambda let let* let-values letrec or parameterize quote set!
                      syntax-rules unless when")
                                      'symbols))
             1 'font-lock-keyword-face)
            ("#:[^ \t\n()]+" 0 'font-lock-builtin-face)))
  (setq-local comment-add 1 comment-column 40))

(provide 'scheme)
;;; scheme.el ends here
