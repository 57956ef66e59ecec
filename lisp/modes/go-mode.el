;;; go-mode.el --- a major mode for Go  -*- lexical-binding: t -*-

(require 'language-mode)

(defvar go-mode-syntax-table (language-mode-syntax-table 'c-comments "'" "\""))

(defconst go-mode--index
  '(("func" "^func[ \t]*\\(?:([^)]*)[ \t]*\\)?\\([[:alnum:]_]+\\)" 1)
    ("type" "^type[ \t]+\\([[:alnum:]_]+\\)" 1)))

(defconst go-mode--keywords
  `(,(language-mode-words 'font-lock-keyword-face
                          "break case chan const continue default defer else fallthrough for func go goto if import"
                          "interface map package range return select struct switch type var")
    ,@(language-mode-definitions 'font-lock-function-name-face (take 1 go-mode--index))
    ,@(language-mode-definitions 'font-lock-type-face (cdr go-mode--index))
    ,(language-mode-words 'font-lock-type-face
                          "any bool byte complex128 complex64 error float32 float64 int int16 int32 int64 int8 rune string"
                          "uint uint16 uint32 uint64 uint8 uintptr")
    ,(language-mode-words 'font-lock-constant-face "false iota nil true")
    ,(language-mode-words 'font-lock-builtin-face "append cap clear close copy delete len make max min new panic recover")))

(defun go-mode--end-of-declaration ()
  "Move to the end of the line on which the declaration at point closes."
  (while (progn (end-of-line) (> (car (syntax-ppss)) 0))
    (goto-char (scan-lists (point) 1 1))))

;;;###autoload
(define-derived-mode go-mode prog-mode "Go"
  "Major mode for Go."
  (language-mode-setup :comment language-mode-slash-comment :keywords 'go-mode--keywords
                       :index go-mode--index :block-end #'go-mode--end-of-declaration
                       :tokens (list (cons "`" (lambda () (language-mode-string-to "`")))))
  (setq-local indent-tabs-mode t))

(provide 'go-mode)
