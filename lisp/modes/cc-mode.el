;;; cc-mode.el --- compact modes for C, C++ and Java  -*- lexical-binding: t -*-

(defvar c-mode-common-hook nil
  "Hook run by the modes for C, C++ and Java, before their own.")

;;;###autoload
(defun c-populate-syntax-table (table)
  "Give TABLE the strings, comments and operators that the languages of the C family share."
  (dolist (char (string-to-list "+-=%<>&|\u00a0")) (modify-syntax-entry char "." table))
  (pcase-dolist (`(,char . ,syntax) '((?_ . "_") (?\\ . "\\") (?' . "\"") (?/ . ". 124b") (?* . ". 23") (?\n . "> b") (?\r . "> b")))
    (modify-syntax-entry char syntax table)))

(defvar-local c-basic-offset 'set-from-style "Columns by which each level of C is indented, unless the style decides.")
(defvar c-default-style '((java-mode . "java") (awk-mode . "awk") (other . "gnu"))
  "The style of indentation that a buffer starts with: a name, or an alist from major modes to names.")
(defvar-local c-file-style nil "The name of the style that a file asks for in its local variables.")
(defvar-local c-file-offsets nil "The alist from roles to offsets that a file asks for in its local variables.")

(defvar c-mode-syntax-table (language-c-syntax-table "$" "w")
  "The syntax table of `c-mode'.")
(defvar c++-mode-syntax-table (copy-syntax-table c-mode-syntax-table)
  "The syntax table of `c++-mode'.")
(defvar java-mode-syntax-table (copy-syntax-table c-mode-syntax-table)
  "The syntax table of `java-mode'.")

(defconst cc--keywords
  "asm auto break case const continue default do else enum extern for goto if inline register restrict
   return sizeof static struct switch typedef typeof union volatile while _Alignas _Alignof _Atomic
   _Generic _Noreturn _Static_assert _Thread_local"
  "The keywords of C.")

(defconst cc--types "bool char double float int long short signed unsigned void FILE _Bool _Complex"
  "The types that C has built in.")

(defconst cc--directives
  '(("^[ \t]*\\(#[ \t]*[a-z]+\\)" 1 'font-lock-preprocessor-face)
    ("^[ \t]*#[ \t]*include[ \t]*\\(<[^>\n]*>\\)" 1 'font-lock-string-face)
    ("^[ \t]*#[ \t]*define[ \t]+\\(?:\\([[:alnum:]_]+\\)(\\|\\([[:alnum:]_]+\\)\\)"
     (1 'font-lock-function-name-face nil t) (2 'font-lock-variable-name-face nil t)))
  "The font-lock keywords for the preprocessor's lines.")

(defconst cc--functions
  '(nil font-lock-function-name-face "\\(~?\\_<[[:alpha:]_][[:alnum:]_]*\\(?:::~?[[:alnum:]_]+\\)*\\)[ \t\n]*("
        language-body-follows-p)
  "The kind of definition for functions and methods, as in `language--definitions'.")

(defconst cc--records
  '("Class" font-lock-type-face
    "\\_<\\(?:struct\\|union\\|class\\|enum\\)[ \t]+\\([[:alnum:]_]+\\)[ \t\n]*\\(?:final[ \t\n]*\\)?\\(?::[^;{}()]*\\)?{")
  "The kind of definition for structures and classes.")

(defun cc--function-p ()
  "Return non-nil if the parameters at point are a C function's, in either style."
  (and (save-excursion (goto-char (match-beginning 1)) (zerop (current-indentation)))
       (or (save-excursion (language-body-follows-p))
           (and (looking-at "[[:alnum:]_, \t\n]+)[ \t]*\n\\(?:[ \t]*[[:alpha:]][^;{}#\n]*;.*\n\\)+{")))))

(defun cc--lex ()
  "Deal with the raw string, text block or quote at point."
  (cond ((looking-at "R\"\\([^ ()\\\n]*\\)(")
         (if (derived-mode-p 'c++-mode)
             (let ((closer (concat ")" (match-string 1) "\"")))
               (forward-char 1)
               (language-literal closer))
           (forward-char 1)))
        ((and (looking-at "\"\"\"") (derived-mode-p 'java-mode)) (language-literal "\"\"\"" t))
        ((eq (char-after) ?\") (language-pass-or-disarm "\"\\(?:[^\"\\\n]\\|\\\\[^z-a]\\)*\""))
        ;; Apostrophes also separate digits, and occur in the prose of #error and #if 0.
        ((looking-back "\\_<[0-9][[:xdigit:]xX.']*" (pos-bol)) (language-disarm))
        (t (language-pass-or-disarm "'\\(?:[^\\'\n]\\|\\\\.\\)\\{1,10\\}'"))))

(defun cc--setup (&rest spec)
  "Set up a language of the C family, with SPEC as for `language-setup'."
  (apply #'language-setup
         (append spec (list :comments language-line-comments :lexer '("R\"[^ ()\\\n]*(\\|[\"']" . cc--lex))))
  (language-fill-setup (derived-mode-p 'java-mode))
  (setq-local comment-indent-function #'language-comment-column
              add-log-current-defun-function #'which-func-enclosing-definition)
  (cc-styles-start)
  (run-mode-hooks 'c-mode-common-hook))

;;;###autoload
(define-derived-mode c-mode prog-mode "C/*l"
  "Major mode for C."
  (cc--setup :comments (list "/* " " */" (nth 2 language-line-comments))
             :indent #'c-indent-line :indent-region #'c-indent-region
             :keywords cc--keywords :types cc--types :constants "NULL false true"
             :first cc--directives
             :last '(("\\_<[[:alnum:]_]+_t\\_>" 0 'font-lock-type-face)
                     ("\\_<\\(?:struct\\|union\\|enum\\)[ \t]+\\([[:alnum:]_]+\\)" 1 'font-lock-type-face))
             :definitions (list cc--records (append (take 3 cc--functions) '(cc--function-p)))))

;;;###autoload
(define-derived-mode c++-mode prog-mode "C++//l"
  "Major mode for C++."
  (cc--setup :keywords (concat cc--keywords " alignas alignof catch class co_await co_return co_yield concept
                        const_cast consteval constexpr constinit decltype delete dynamic_cast explicit export
                        final friend mutable namespace new noexcept operator override private protected public
                        reinterpret_cast requires static_assert static_cast template this thread_local throw
                        try typeid typename using virtual")
             :types cc--types :constants "NULL false nullptr true"
             :first cc--directives
             :last '(("\\_<[[:alnum:]_]+_t\\_>" 0 'font-lock-type-face)
                     ("\\_<\\([[:alnum:]_]+\\)::" 1 'font-lock-constant-face))
             :definitions (list cc--records cc--functions)))

;;;###autoload
(defun c-or-c++-mode ()
  "Choose `c++-mode' for a header that has a line which only C++ allows, or else `c-mode'."
  (interactive)
  (let ((case-fold-search nil))
    (funcall (major-mode-remap
              (if (save-excursion
                    (goto-char (point-min))
                    (re-search-forward "^[ \t]*\\(?:class[ \t]+\\w+[ \t\n]*[:;{]\\|struct[ \t]+\\w+[ \t]*:\\|template[ \t]*<.*>\\|\
using[ \t]+\\w\\|\\(?:inline[ \t]+\\)?namespace\\_>[^;{]*{\\|#[ \t]*include[ \t]*<\\(?:string\\|iostream\\|map\\|set\\|vector\\)>\\)"
                                       nil t))
                  'c++-mode
                'c-mode)))))

;;;###autoload
(define-derived-mode java-mode prog-mode "Java//l"
  "Major mode for Java."
  (cc--setup :keywords "abstract assert break case catch class continue default do else enum extends final
                        finally for if implements import instanceof interface native new package permits private
                        protected public record return sealed static strictfp super switch synchronized this
                        throw throws transient try var volatile while yield"
             :types "boolean byte char double float int long short void" :constants "false null true"
             :first '(("@[[:alpha:]][[:alnum:]_.]*" 0 'font-lock-preprocessor-face))
             :last '(("\\_<[A-Z][[:alnum:]]*[a-z][[:alnum:]]*\\_>" 0 'font-lock-type-face))
             :definitions (list '("Class" font-lock-type-face
                                  "\\_<\\(?:class\\|interface\\|enum\\|record\\)[ \t]+\\([[:alpha:]][[:alnum:]_$]*\\)")
                                cc--functions)))

(provide 'cc-mode)
;;; cc-mode.el ends here
