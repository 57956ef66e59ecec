;;; make-mode.el --- a major mode for Makefiles  -*- lexical-binding: t -*-

(require 'language-mode)

(defvar makefile-mode-syntax-table (language-mode-syntax-table "#" "<" "\n" ">" "\"" "." "-." "_"))

(defconst make-mode--rule "^\\([^ \t\n#:=][^\n#:=]*?\\)[ \t]*::?\\(?:[^=:]\\|$\\)")
(defconst make-mode--assignment "^\\(?:export[ \t]+\\|override[ \t]+\\)?\\([^ \t\n#:=+?!]+\\)[ \t]*[:+?!]*=")

(defconst make-mode--keywords
  `((,make-mode--assignment 1 'font-lock-variable-name-face)
    ("\\$[({]\\([[:alnum:]_.-]+\\)[:)}]" 1 'font-lock-variable-name-face)
    ("\\$\\([@<^*?%+]\\)" 1 'font-lock-constant-face)
    ("^ *\\(-?include\\|ifn?def\\|ifn?eq\\|else\\|endif\\|define\\|endef\\|export\\|override\\)\\_>"
     1 'font-lock-keyword-face)
    (,make-mode--rule 1 'font-lock-function-name-face keep)))

(defun make-mode--quoted ()
  "Make a string of the quoted text just matched if it is in a recipe, where the shell reads it."
  (if (eq (char-after (pos-bol)) ?\t)
      (language-mode-whole-string)
    (goto-char (1+ (match-beginning 0)))))

(defun make-mode--end-of-rule ()
  "Move to the end of the last line of the rule at point."
  (re-search-forward "\\(?:.*\\\\\n\\)*.*\\(?:\n+\t\\(?:.*\\\\\n\\)*.*\\)*"))

;;;###autoload
(define-derived-mode makefile-mode prog-mode "Makefile"
  "Major mode for Makefiles."
  (language-mode-setup :comment language-mode-hash-comment :keywords 'make-mode--keywords
                       :index `(("Dependencies" ,make-mode--rule 1) ("Macro Assignment" ,make-mode--assignment 1))
                       :definition make-mode--rule :block-end #'make-mode--end-of-rule
                       :tokens '(("\"\\(?:[^\"\\\n]\\|\\\\.\\)*\"\\|'[^'\n]*'" . make-mode--quoted)
                                 ("[$\\]#" . language-mode-punctuation)))
  (setq-local indent-tabs-mode t))

;;;###autoload
(define-derived-mode makefile-gmake-mode makefile-mode "GNUmakefile"
  "Major mode for the Makefiles of GNU Make.")

;;;###autoload
(define-derived-mode makefile-automake-mode makefile-mode "Makefile.am"
  "Major mode for Automake's input.")

;;;###autoload
(define-derived-mode makefile-bsdmake-mode makefile-mode "BSDmakefile"
  "Major mode for the Makefiles of BSD Make.")

(provide 'make-mode)
