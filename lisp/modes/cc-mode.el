;;; cc-mode.el --- major modes for C, C++ and Java  -*- lexical-binding: t -*-

(require 'language-mode)

(defvar c-basic-offset 4 "Columns per level of indentation, for files that state it.")
(put 'c-basic-offset 'safe-local-variable #'integerp)

(defvar c-mode-common-hook nil "Hook run by the modes for C, C++ and Java, before their own.")

(defvar c-mode-syntax-table (language-mode-syntax-table 'c-comments "'" "\""))
(defvar c++-mode-syntax-table (copy-syntax-table c-mode-syntax-table))
(defvar java-mode-syntax-table (language-mode-syntax-table 'c-comments "'" "\"" "$" "_"))

(defconst cc-mode--parameters
  "[ \t\n]*(\\(?:[^();{}]\\|([^();{}]*)\\)*)"
  "Regexp for a parameter list, with one more level of parentheses inside.")

(defconst cc-mode--index
  `((nil ,(concat "^\\(?:[[:alpha:]_][^(){};=\n]*[^[:alnum:]_:~(){};=\n]\\)?\\([[:alpha:]_~][[:alnum:]_:~]*\\)"
                  cc-mode--parameters "\\(?:[ \t\n]*{\\|[ \t\n]+[[:alpha:]:][^;{}#]*{\\)")
         1)
    ("Class" ,(concat "^\\(?:template[ \t]*<[^>]*>[ \t\n]*\\)?\\(?:typedef[ \t]+\\)?\\(?:class\\|struct\\|union\\|enum\\)"
                      "[ \t]+\\([[:alnum:]_]+\\)[^;(){}=]*{")
     1)))

(defconst cc-mode--java-index
  `((nil ,(concat "^[ \t]*\\(?:[][[:alnum:]_$<>,.?]+[ \t]+\\)*"
                  "\\(?:void\\|boolean\\|byte\\|char\\|short\\|int\\|long\\|float\\|double\\|public\\|protected\\|private"
                  "\\|[[:upper:]][][[:alnum:]_$<>,.?]*\\)\\(?:\\[]\\)*[ \t]+\\([[:alpha:]_$][[:alnum:]_$]*\\)"
                  cc-mode--parameters "[ \t\n]*\\(?:throws[^;{]*\\)?{")
         1)
    ("Class" "^[ \t]*\\(?:[a-z]+[ \t]+\\)*\\(?:class\\|interface\\|enum\\|record\\)[ \t]+\\([[:alnum:]_$]+\\)" 1)))

(defconst cc-mode--c-keywords
  `(("^[ \t]*#[ \t]*include[ \t]*\\(<[^>\n]*>\\)" 1 'font-lock-string-face)
    ("^[ \t]*#[ \t]*define[ \t]+\\([[:alnum:]_]+\\)" 1 'font-lock-variable-name-face)
    ("^[ \t]*\\(#[ \t]*[a-z]+\\)" 1 'font-lock-preprocessor-face)
    ,(language-mode-words 'font-lock-keyword-face
                          "auto break case const continue default do else enum extern for goto if inline register"
                          "restrict return sizeof static struct switch typedef union volatile while")
    ,(language-mode-words 'font-lock-type-face "bool char double float int long short signed unsigned void")
    ,(language-mode-words 'font-lock-constant-face "NULL false true")
    ("\\_<\\(?:class\\|struct\\|union\\|enum\\)[ \t]+\\([[:alnum:]_]+\\)" 1 'font-lock-type-face)
    ("\\_<[[:alnum:]_]+_t\\_>" 0 'font-lock-type-face)
    ,@(language-mode-definitions 'font-lock-function-name-face (take 1 cc-mode--index))))

(defconst cc-mode--c++-keywords
  `(,(language-mode-words 'font-lock-keyword-face
                          "catch class co_await co_return co_yield concept const_cast consteval constexpr decltype delete"
                          "dynamic_cast explicit final friend mutable namespace new noexcept operator override private"
                          "protected public reinterpret_cast requires static_assert static_cast template this throw try"
                          "typeid typename using virtual")
    ,(language-mode-words 'font-lock-constant-face "nullptr")
    ,@cc-mode--c-keywords))

(defconst cc-mode--java-keywords
  `(,(language-mode-words 'font-lock-keyword-face
                          "abstract assert break case catch class continue default do else enum extends final finally for if"
                          "implements import instanceof interface native new package private protected public record return"
                          "static super switch synchronized this throw throws transient try var volatile while yield")
    ,(language-mode-words 'font-lock-type-face "boolean byte char double float int long short void")
    ,(language-mode-words 'font-lock-constant-face "false null true")
    ("@[[:alnum:]_.]+" 0 'font-lock-preprocessor-face)
    ,@(language-mode-definitions 'font-lock-function-name-face (take 1 cc-mode--java-index))
    ("\\_<[[:upper:]][[:alnum:]]*[[:lower:]][[:alnum:]]*\\_>" 0 'font-lock-type-face)))

(defun cc-mode--apostrophe ()
  "Pass over the character literal that the apostrophe before point opens.
One that separates digits, or stands in a directive's prose, opens none."
  (if (and (not (looking-back "\\_<[0-9][[:xdigit:]x']*'" (pos-bol)))
           (looking-at "\\(?:[^'\\\n]\\|\\\\.\\)+'"))
      (goto-char (match-end 0))
    (language-mode-mark (1- (point)) ".")))

(defun cc-mode--raw-string ()
  "Make a string of the C++ raw string whose opener was just matched."
  (let ((quote (1+ (match-beginning 0))))
    (language-mode-enclose quote (search-forward (concat ")" (buffer-substring (1+ quote) (1- (point))) "\"") nil t))))

(defun cc-mode--setup (comment keywords index &rest tokens)
  "Set up a language of the C family with COMMENT, KEYWORDS, INDEX and extra TOKENS."
  (language-mode-setup :comment comment :keywords keywords :index index
                       :block-end #'language-mode-end-of-braces
                       :tokens (cons '("'" . cc-mode--apostrophe) tokens))
  (run-mode-hooks 'c-mode-common-hook))

;;;###autoload
(define-derived-mode c-mode prog-mode "C"
  "Major mode for C."
  (cc-mode--setup language-mode-c-comment 'cc-mode--c-keywords cc-mode--index))

;;;###autoload
(define-derived-mode c++-mode prog-mode "C++"
  "Major mode for C++."
  (cc-mode--setup language-mode-slash-comment 'cc-mode--c++-keywords cc-mode--index
                  '("R\"[^ ()\\\n]\\{0,16\\}(" . cc-mode--raw-string)))

;;;###autoload
(defun c-or-c++-mode ()
  "Choose `c++-mode' if the buffer has constructs of C++, else `c-mode'."
  (interactive)
  (if (save-excursion
        (goto-char (point-min))
        (let ((case-fold-search nil))
          (re-search-forward "^[ \t]*\\(?:\\(?:class\\|namespace\\)[ \t]+\\w+[ \t\n]*[:{]\\|template[ \t]*<\\|using[ \t]+namespace\\|#include <[a-z_]+>\\)"
                             nil t)))
      (c++-mode)
    (c-mode)))

;;;###autoload
(define-derived-mode java-mode prog-mode "Java"
  "Major mode for Java."
  (cc-mode--setup language-mode-slash-comment 'cc-mode--java-keywords cc-mode--java-index
                  (cons "\"\"\"" (lambda () (language-mode-string-to "\"\"\"" t)))))

(provide 'cc-mode)
