;;; rust-mode.el --- a compact mode for Rust  -*- lexical-binding: t -*-

(defvar rust-mode-syntax-table (language-c-syntax-table "*" ". 23n" "'" ".")
  "The syntax table of `rust-mode'.")

(defun rust--lex ()
  "Mark the raw string or the character at point; a lifetime is neither."
  (let ((from (point)))
    (cond ((looking-at "[bc]?r\\(#*\\)\"") (language-literal (concat "\"" (match-string 1))))
          ((looking-at language-character-regexp)
           (goto-char (match-end 0))
           (language-enclose from t)))))

(defun rust--item (menu face keyword)
  "Return the kind of definition that the regexp KEYWORD starts, with MENU and FACE."
  (list menu face (concat "^[ \t]*\\(?:\\(?:pub\\(?:([^)]*)\\)?\\|async\\|const\\|default\\|unsafe\\|extern\\(?: \"[^\"]*\"\\)?\\) +\\)*"
                          keyword "[ \t]+\\([[:alpha:]_][[:alnum:]_]*\\)")))

;;;###autoload
(define-derived-mode rust-mode prog-mode "Rust"
  "Major mode for Rust."
  (language-setup
   :comments '("// " "" "\\(?://[/!]*\\|/\\*[*!]?\\)\\s *")
   :lexer '("\\_<[bc]?r#*\"\\|'" . rust--lex)
   :definitions (list (rust--item "Types" 'font-lock-type-face "\\(?:struct\\|enum\\|union\\|trait\\|type\\)")
                      (rust--item "Implementations" 'font-lock-type-face "impl\\(?:<[^{\n]*?>\\)?\\(?: [^{\n]* for\\)?")
                      (rust--item "Modules" 'font-lock-constant-face "mod")
                      (rust--item "Macros" 'font-lock-function-name-face "macro_rules!")
                      (rust--item nil 'font-lock-function-name-face "fn"))
   :keywords "as async await break const continue crate dyn else enum extern fn for if impl in let loop match
              mod move mut pub ref return self static struct super trait type union unsafe use where while"
   :types "bool char f32 f64 i128 i16 i32 i64 i8 isize str u128 u16 u32 u64 u8 usize"
   :constants "false true"
   :first '(("#!?\\[[^]\n]*]" 0 'font-lock-preprocessor-face keep)
            ("\\_<\\([[:alnum:]_]+!\\)[^=]" 1 'font-lock-preprocessor-face)
            ("'\\([[:alpha:]_][[:alnum:]_]*\\)" 1 'font-lock-variable-name-face))
   :last '(("\\_<let \\(?:mut \\)?\\([a-z_][[:alnum:]_]*\\)" 1 'font-lock-variable-name-face)
           ("\\_<[A-Z][[:alnum:]]*\\_>" 0 'font-lock-type-face)))
  (setq-local indent-tabs-mode nil))

(provide 'rust-mode)
;;; rust-mode.el ends here
