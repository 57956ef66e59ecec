;;; typescript-mode.el --- a major mode for TypeScript  -*- lexical-binding: t -*-

(require 'js)

(defconst typescript-mode--keywords
  `(,(language-mode-words 'font-lock-keyword-face
                          "abstract as declare enum implements infer interface keyof namespace override private protected"
                          "public readonly satisfies")
    ("\\_<\\(type\\)[ \t]+[[:alpha:]{]" 1 'font-lock-keyword-face)
    ,(language-mode-words 'font-lock-type-face "any bigint boolean never number object string symbol unknown")
    ,@js--keywords))

;;;###autoload
(define-derived-mode typescript-mode prog-mode "TypeScript"
  "Major mode for TypeScript."
  :syntax-table js-mode-syntax-table
  (js--setup 'typescript-mode--keywords))

(provide 'typescript-mode)
