;;; perl-mode.el --- a compact mode for Perl  -*- lexical-binding: t -*-

(defvar perl-mode-syntax-table (language-syntax-table "#" "<" "\n" ">" "'`" "\"")
  "The syntax table of `perl-mode'.")

(defun perl--regexp-allowed-p ()
  "Return non-nil if a slash at point would begin a regexp rather than divide."
  (save-excursion
    (forward-comment (- (point)))
    (or (memq (char-before) '(nil ?\( ?{ ?, ?\; ?= ?~ ?! ?& ?| ?? ?:))
        (and (< (skip-syntax-backward "w_") 0)
             (not (memq (char-before) '(?$ ?@ ?%)))
             (looking-at-p "\\(?:if\\|unless\\|while\\|until\\|and\\|or\\|not\\|split\\|grep\\|map\\|return\\|when\\)\\_>")))))

(defun perl--mark-quote (parts)
  "Mark as a string the quoting operator's text that starts at point, and that has PARTS."
  (let* ((from (point))
         (bracketed (memq (char-after) '(?\( ?\[ ?{ ?<)))
         (closed (language-pass-delimited)))
    (when (and closed (= parts 2))
      (if bracketed (skip-chars-forward " \t\n") (backward-char))
      (setq closed (and (not (eobp)) (language-pass-delimited))))
    (language-enclose from closed)
    ;; The flags could be taken for another operator.
    (skip-chars-forward "a-z")))

(defun perl--lex ()
  "Deal with the documentation, special variable or literal that may start at point."
  (let ((from (point)))
    (cond ((looking-at "=[a-z]") (language-enclose from (re-search-forward "^=cut\\_>.*" nil t) "!"))
          ((looking-at "__") (language-enclose from nil "!"))
          ((looking-at "\\$.") (forward-char) (language-disarm))
          ((looking-at "<<~?\\(?:[ \t]*\\([\"'`]\\)\\(?2:.*?\\)\\1\\|\\(?2:[A-Za-z_][A-Za-z0-9_]*\\)\\)")
           (language-here-document (match-string 2) "[ \t]*"))
          ((looking-at "//?") (if (perl--regexp-allowed-p) (perl--mark-quote 1) (goto-char (match-end 0))))
          ((and (not (looking-back "[$@%&*:-]\\|->\\|\\_<sub +" (pos-bol)))
                (looking-at "\\(?:\\(s\\|y\\|tr\\)\\|m\\|q[qwrx]?\\)\\(?:\\(?2:#\\)\\|[ \t]*\\(?2:[^[:alnum:][:space:]_#=,;)}]\\)\\)"))
           (let ((parts (if (match-beginning 1) 2 1)))
             (goto-char (match-beginning 2))
             (perl--mark-quote parts))))))

;;;###autoload
(define-derived-mode perl-mode prog-mode "Perl"
  "Major mode for Perl."
  (setq-local add-log-current-defun-function #'which-func-enclosing-definition)
  (language-setup
   :comments '("# " "" "#+ *")
   :lexer '("^=[a-z]\\|^__\\(?:END\\|DATA\\)__$\\|\\$[\"'`#]\\|<<\\|/\\|\\_<\\(?:[msy]\\|tr\\|q[qwrx]?\\)\\_>" . perl--lex)
   :definitions '(("Packages" font-lock-type-face "^[ \t]*package[ \t]+\\([[:alnum:]_:]+\\)")
                  (nil font-lock-function-name-face "^[ \t]*sub[ \t]+\\([[:alnum:]_:]+\\)"))
   :keywords "and continue die do else elsif eval for foreach goto if last local my next no not or our package redo
              require return state sub unless until use while"
   :first '(("[$@%]\\$*\\([[:alpha:]_][[:alnum:]_:]*\\)" 1 'font-lock-variable-name-face))))

(provide 'perl-mode)
;;; perl-mode.el ends here
