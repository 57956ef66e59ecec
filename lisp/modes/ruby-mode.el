;;; ruby-mode.el --- a compact mode for Ruby  -*- lexical-binding: t -*-

(defvar ruby-mode-syntax-table (language-syntax-table "#" "<" "\n" ">" "'`" "\"" "$:@" "'")
  "The syntax table of `ruby-mode'.")

(defun ruby--operand-expected-p ()
  "Return non-nil if a value, rather than an operator, would start at point."
  (let ((spaced (and (eq (char-before) ?\s) (not (memq (char-after (1+ (point))) '(?\s ?=))))))
    (save-excursion
      (skip-chars-backward " \t")
      (or (memq (char-before) '(nil ?\n ?\( ?\[ ?{ ?, ?\; ?= ?~ ?! ?& ?| ?? ?: ?+ ?- ?* ?< ?>))
          (and (< (skip-syntax-backward "w_") 0)
               (or (looking-at-p "\\(?:if\\|elsif\\|unless\\|when\\|while\\|until\\|and\\|or\\|not\\|return\\)\\_>")
                   (and spaced (not (looking-at-p "def\\_>\\|[0-9]")))))))))

(defun ruby--pass-interpolated (closer)
  "Move past CLOSER, the end of text that may hold code in #{}; return nil if there is none."
  (let ((stops (concat "\\\\[^z-a]\\|\\(#{\\)\\|\\(" (regexp-quote closer) "\\)")) (found nil))
    (while (and (setq found (re-search-forward stops nil t)) (not (match-beginning 2)))
      (when (match-beginning 1)
        (let ((depth 1))
          (while (and (> depth 0) (re-search-forward "[{}\"]\\|'[^'\n]*'" nil t))
            (pcase (char-before)
              (?{ (setq depth (1+ depth)))
              (?} (setq depth (1- depth)))
              (?\" (ruby--pass-interpolated "\"")))))))
    found))

(defun ruby--lex ()
  "Deal with the literal, special variable or embedded document that may start at point."
  (let ((from (point)))
    (cond ((looking-at "=begin") (language-enclose from (re-search-forward "^=end.*" nil t) "!"))
          ((looking-at "__END__") (language-enclose from nil "!"))
          ((looking-at "\\$.") (forward-char) (language-disarm))
          ((looking-at "\\?.") (when (ruby--operand-expected-p) (forward-char) (language-disarm)))
          ((looking-at "<<[-~]?\\(?:\\([\"'`]\\)\\(?2:.+?\\)\\1\\|\\(?2:[A-Z_][A-Za-z0-9_]*\\)\\)")
           (language-here-document (match-string 2) "[ \t]*"))
          ((looking-at "[\"`]") (forward-char) (language-enclose from (ruby--pass-interpolated (match-string 0))))
          ((not (ruby--operand-expected-p)))
          ((looking-at "/") (forward-char) (language-enclose from (ruby--pass-interpolated "/")))
          ((looking-at "%[qQwWiIrsx]?\\([^[:alnum:][:space:]=]\\)")
           (goto-char (match-beginning 1))
           (language-enclose from (language-pass-delimited))))))

(defun ruby--end-of-definition ()
  "Move from the start of a definition past the `end' that is indented as it is."
  (unless (looking-at ".*\\_<end[ \t]*$")
    (re-search-forward (format "^%s\\(?:end\\_>\\)" (buffer-substring (point) (progn (skip-chars-forward " \t") (point)))) nil 'move))
  (end-of-line))

;;;###autoload
(define-derived-mode ruby-base-mode prog-mode "Ruby"
  "Parent of the modes for Ruby.")

;;;###autoload
(define-derived-mode ruby-mode ruby-base-mode "Ruby"
  "Major mode for Ruby."
  (language-setup
   :comments '("# " "" "#+ *")
   :lexer '("^=begin\\_>\\|^__END__$\\|[$?][\"'`#]\\|<<\\|[\"`/%]" . ruby--lex)
   :definitions '(("Classes" font-lock-type-face "^[ \t]*\\(?:class\\|module\\)[ \t]+\\([A-Z][[:alnum:]_:]*\\)")
                  (nil font-lock-function-name-face
                       "^[ \t]*\\(?:\\(?:private\\|protected\\|public\\) +\\)?def[ \t]+\\(?:[[:alnum:]_]+\\.\\)?\\([^ \t\n(;]+\\)"))
   :end #'ruby--end-of-definition
   :keywords "alias and begin break case class def defined? do else elsif end ensure for if in module next not or redo
              rescue retry return self super then undef unless until when while yield"
   :constants "false nil true"
   :builtins "attr_accessor attr_reader attr_writer extend include lambda loop private proc protected public puts raise
              require require_relative"
   :first '(("\\(?:@@?\\|\\$\\)[[:alpha:]_][[:alnum:]_]*" 0 'font-lock-variable-name-face)
            ("\\(?:^\\|[^:]\\)\\(:[[:alpha:]_][[:alnum:]_]*[?!]?\\)" 1 'font-lock-constant-face))
   :last '(("\\_<[A-Z][[:alnum:]_]*" 0 'font-lock-type-face)))
  (setq-local indent-tabs-mode nil))

(provide 'ruby-mode)
;;; ruby-mode.el ends here
