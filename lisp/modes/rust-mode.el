;;; rust-mode.el --- a major mode for Rust  -*- lexical-binding: t -*-

(require 'language-mode)

(defvar rust-mode-syntax-table (language-mode-syntax-table 'c-comments "*" ". 23n"))

(defconst rust-mode--index
  (mapcar (lambda (kind)
            (list (car kind)
                  (concat "^[ \t]*\\(?:\\(?:pub\\(?:([^)]*)\\)?\\|async\\|const\\|default\\|unsafe\\|extern\\(?: \"[^\"]*\"\\)?\\)[ \t]+\\)*"
                          (cdr kind) "[ \t]+\\([[:alnum:]_]+\\)")
                  1))
          '(("Fn" . "fn") ("Macro" . "macro_rules!") ("Struct" . "struct") ("Enum" . "enum") ("Trait" . "trait")
            ("Type" . "type") ("Module" . "mod") ("Impl" . "impl\\(?:<[^{\n]*?>\\)?"))))

(defconst rust-mode--keywords
  `(("#!?\\[[^]\n]*]" 0 'font-lock-preprocessor-face keep)
    ,(language-mode-words 'font-lock-keyword-face
                          "as async await break const continue crate dyn else enum extern false fn for if impl in let loop"
                          "match mod move mut pub ref return self static struct super trait true type unsafe use where while")
    ,(language-mode-words 'font-lock-type-face
                          "bool char f32 f64 i128 i16 i32 i64 i8 isize str u128 u16 u32 u64 u8 usize")
    ("\\_<fn[ \t]+\\([[:alnum:]_]+\\)" 1 'font-lock-function-name-face)
    ("\\_<\\([[:alnum:]_]+!\\)[ \t]*[^=]" 1 'font-lock-preprocessor-face)
    ("\\_<let[ \t]+\\(?:mut[ \t]+\\)?\\([[:lower:]_][[:alnum:]_]*\\)" 1 'font-lock-variable-name-face)
    ("'\\([[:alpha:]_][[:alnum:]_]*\\)" 1 'font-lock-variable-name-face)
    ("\\_<[[:upper:]][[:alnum:]_]*\\_>" 0 'font-lock-type-face)))

(defun rust-mode--raw-string ()
  "Make a string of the raw string whose opener was just matched."
  (language-mode-string-to (concat "\"" (match-string 1))))

;;;###autoload
(define-derived-mode rust-mode prog-mode "Rust"
  "Major mode for Rust."
  (language-mode-setup :comment language-mode-slash-comment :keywords 'rust-mode--keywords
                       :index rust-mode--index :block-end #'language-mode-end-of-braces
                       :tokens '(("\\<[bc]?r\\(#*\\)\"" . rust-mode--raw-string)
                                 ;; Any other apostrophe starts a lifetime.
                                 ("'\\(?:[^'\\\n]\\|\\\\.[^'\n]*\\)'" . language-mode-whole-string)))
  (setq-local indent-tabs-mode nil))

(provide 'rust-mode)
