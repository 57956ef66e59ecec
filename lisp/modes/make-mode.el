;;; make-mode.el --- a compact mode for makefiles  -*- lexical-binding: t -*-

(defvar makefile-mode-syntax-table (language-plain-syntax-table "#" "<" "\n" ">" "'" "\"" "$=" ".")
  "The syntax table of `makefile-mode'.")

;; Completion packages offer these words.
(defvar makefile-special-targets-list
  '("DEFAULT" "DELETE_ON_ERROR" "EXPORT_ALL_VARIABLES" "IGNORE" "INTERMEDIATE" "NOTPARALLEL" "ONESHELL" "PHONY" "POSIX"
    "PRECIOUS" "SECONDARY" "SECONDEXPANSION" "SILENT" "SUFFIXES")
  "The targets with a special meaning, without their dot.")
(defvar makefile-statements '("include") "The directives of every make.")
(defvar makefile-automake-statements `("if" "else" "endif" ,@makefile-statements) "The directives of Automake.")
(defvar makefile-gmake-statements
  `("-include" "sinclude" "define" "endef" "export" "unexport" "override" "ifdef" "ifndef" "ifeq" "ifneq" "vpath"
    ,@(cdr makefile-automake-statements))
  "The directives of GNU make.")
(defvar makefile-makepp-statements `("perl" "makeperl" "sub" "repository" ,@makefile-gmake-statements) "The directives of makepp.")
(defvar makefile-bsdmake-statements '("if" "elif" "else" "endif" "for" "endfor" "include" "undef")
  "The directives of BSD make, without their dot.")

(defun makefile--lex ()
  "Deal with the quote or hash sign at point, or the comment that goes on past its line."
  (cond ((looking-at "\\\\.") (goto-char (match-end 0)))
        ((not (looking-at "#")) (language-pass-or-disarm "\"\\(?:[^\"\\\n]\\|\\\\.\\)*\"\\|'[^'\\\n]*'"))
        ((and (eq (char-after (pos-bol)) ?\t) (not (memq (char-before) '(?\s ?\t ?@)))) (language-disarm))
        (t (let ((from (point)))
             (while (progn (end-of-line) (and (eq (char-before) ?\\) (not (eobp))))
               (language-disarm))
             (language-keep-together from (point))))))

(defun makefile--starts-statement-p ()
  "Return non-nil if point's line does not continue the one before."
  (not (eq (char-before (1- (pos-bol))) ?\\)))

;;;###autoload
(define-derived-mode makefile-mode prog-mode "Makefile"
  "Major mode for makefiles."
  (language-setup
   :comments '("#" "" "#+[ \t]*")
   :lexer '("\\\\.\\|[\"'#]" . makefile--lex)
   :definitions '(("Macro Assignment" font-lock-variable-name-face
                   "^ *\\(?:\\(?:export\\|override\\) +\\)?\\([^ \t\n:#=+?!]+\\)[ \t]*\\(?::*\\|[+?!]\\)="
                   makefile--starts-statement-p)
                  ("Dependencies" font-lock-function-name-face
                   "^\\([^ \t\n:#=]\\(?:[^\n:#=]*[^ \t\n:#=]\\)?\\)[ \t]*::?\\(?:$\\|[^:=]\\)"
                   makefile--starts-statement-p))
   :end #'language-end-of-indented
   :first '(("^ *\\(-?include\\|define\\|endef\\|ifn?def\\|ifn?eq\\|else\\|endif\\|export\\|unexport\\|override\\|vpath\\)\\_>"
             1 'font-lock-keyword-face)
            ("\\$[({]\\([[:alnum:]_.-]+\\)[:)}]" 1 'font-lock-variable-name-face)
            ("\\$[({]\\([a-z-]+\\) " 1 'font-lock-builtin-face)
            ("\\$\\([@<^*?%+]\\)" 1 'font-lock-constant-face)))
  (setq-local indent-tabs-mode t))

;;;###autoload
(define-derived-mode makefile-gmake-mode makefile-mode "GNUmakefile"
  "Major mode for the makefiles of GNU Make.")

;;;###autoload
(define-derived-mode makefile-bsdmake-mode makefile-mode "BSDmakefile"
  "Major mode for the makefiles of BSD Make.")

;;;###autoload
(define-derived-mode makefile-automake-mode makefile-mode "Makefile.am"
  "Major mode for the input of Automake.")

(provide 'make-mode)
;;; make-mode.el ends here
