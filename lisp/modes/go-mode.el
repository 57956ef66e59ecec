;;; go-mode.el --- a compact mode for Go  -*- lexical-binding: t -*-

(defvar go-mode-syntax-table (language-c-syntax-table)
  "The syntax table of `go-mode'.")

(defun go--lex ()
  "Mark the raw string at point."
  (language-literal "`"))

(defun go--end-of-declaration ()
  "Move from the start of a declaration to the first end of a line outside its brackets."
  (let ((depth (car (syntax-ppss))))
    (end-of-line)
    (while (and (not (eobp)) (let ((state (syntax-ppss))) (or (> (car state) depth) (nth 3 state))))
      (end-of-line 2))))

;;;###autoload
(define-derived-mode go-mode prog-mode "Go"
  "Major mode for Go."
  (language-setup
   :comments language-line-comments
   :lexer '("`" . go--lex)
   :definitions '(("Types" font-lock-type-face "^type[ \t]+\\([[:alnum:]_]+\\)")
                  (nil font-lock-function-name-face "^func[ \t]*\\(?:([^)]*)[ \t]*\\)?\\([[:alnum:]_]+\\)"))
   :end #'go--end-of-declaration
   :keywords "break case chan const continue default defer else fallthrough for func go goto if import
              interface map package range return select struct switch type var"
   :types "any bool byte comparable complex128 complex64 error float32 float64 int int16 int32 int64 int8 rune
           string uint uint16 uint32 uint64 uint8 uintptr"
   :constants "false iota nil true"
   :builtins "append cap clear close complex copy delete imag len make max min new panic print println real recover"
   :last '(("\\_<\\([[:alnum:]_]+\\) *:=" 1 'font-lock-variable-name-face)))
  (setq-local indent-tabs-mode t))

(provide 'go-mode)
;;; go-mode.el ends here
