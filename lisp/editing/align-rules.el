;;; align-rules.el --- what `align' lines up in each kind of file  -*- lexical-binding: t -*-

(defvar align-c++-modes '(c++-mode c-mode java-mode) "The modes that are aligned as C.")
(defvar align-lisp-modes '(emacs-lisp-mode lisp-interaction-mode lisp-mode scheme-mode)
  "The modes that are aligned as Lisp.")
(defvar align-perl-modes '(perl-mode cperl-mode) "The modes that are aligned as Perl.")
(defvar align-tex-modes '(tex-mode plain-tex-mode latex-mode slitex-mode) "The modes that are aligned as TeX.")
(defvar align-text-modes '(text-mode outline-mode) "The modes that are aligned as plain text.")
(defvar align-dq-string-modes (append align-lisp-modes align-c++-modes align-perl-modes '(python-base-mode))
  "The modes in which text between double quotes is left alone.")
(defvar align-sq-string-modes (cons 'python-base-mode align-perl-modes)
  "The modes in which text between single quotes is left alone.")
(defvar align-open-comment-modes (append align-dq-string-modes '(makefile-mode))
  "The modes in which line comments are left alone.")

(defun align-rules--in-code-p ()
  "Say whether the last match starts outside comments and strings."
  (not (nth 8 (syntax-ppss (match-beginning 0)))))

(defun align-rules--declaration-p ()
  "Say whether the last match is in a C declaration, not in another statement or an argument list."
  (and (align-rules--in-code-p)
       (not (eq (char-after (or (nth 1 (syntax-ppss)) 0)) ?\())
       (progn (forward-line 0) (not (looking-at-p "[ \t]*\\(?:#\\|\\(?:return\\|goto\\|else\\|case\\|delete\\|new\\|throw\\)\\_>\\)")))))

(defun align-rules--unescaped-p ()
  "Say whether no backslash quotes the character after group 1 of the last match."
  (goto-char (match-end 1))
  (zerop (% (skip-chars-backward "\\\\") 2)))

(defun align-rules--columns-p ()
  "Say whether the blanks of this text divide columns, as they do not in TeX or after the prefix argument `-'."
  (not (or (derived-mode-p align-tex-modes) (eq current-prefix-arg '-))))

(defun align-rules--line-comment (limit _reverse)
  "Find the next line comment before LIMIT, with its text as group 1."
  (and comment-start
       (re-search-forward (concat (regexp-quote (string-trim comment-start)) "\\(.+\\)") limit t)))

(defvar align-rules-list
  '((lisp-alist-dot (regexp . "\\([ \t]*\\)\\.\\([ \t]*\\)") (group 1 2) (modes . align-lisp-modes))
    (c-macro-definition (regexp . "^[ \t]*#[ \t]*define[ \t]+[^ \t\n(]+\\(?:([^)\n]*)\\)?\\([ \t]+\\)")
                        (modes . align-c++-modes))
    (c-variable-declaration
     (regexp . "[[:alnum:]_>]\\([ \t]+[*&]*\\|[*&]+[ \t]*\\)[[:alpha:]_][[:alnum:]_]*[ \t]*\\(?:\\[.*]\\)?[ \t]*\\(?:[;,]\\|=[^=]\\)")
     (justify . t) (valid . align-rules--declaration-p) (modes . align-c++-modes))
    (c-assignment (regexp . "[^-=!<>+*/%&|^ \t\n]\\([ \t]*[-=!<>+*/%&|^]*\\)=\\([ \t]*\\)[^= \t\n]")
                  (group 1 2) (justify . t) (tab-stop) (valid . align-rules--in-code-p) (modes . align-c++-modes))
    (python-assignment (regexp . "[^-=!<>+*/%&|^: \t\n]\\([ \t]*\\)=\\([ \t]*\\)[^= \t\n]")
                       (group 1 2) (tab-stop) (modes . '(python-base-mode)))
    (perl-assignment (regexp . "[^-=!<>+*/%&|^ \t\n]\\([ \t]*\\)=[~>]?\\([ \t]*\\)[^=> \t\n]")
                     (group 1 2) (tab-stop) (modes . align-perl-modes))
    (make-assignment (regexp . "^[ \t]*\\w+\\([ \t]*\\):?=\\([ \t]*\\)[^ \t\n]")
                     (group 1 2) (tab-stop) (modes . '(makefile-mode)))
    (c++-comment (regexp . "[^ \t\n]\\([ \t]*\\)\\(?://.*\\|/\\*.*\\*/[ \t]*\\)$")
                 (column . comment-column) (valid . align-rules--in-code-p) (modes . align-c++-modes))
    (c-chain-logic (regexp . "\\([ \t]*\\)\\(?:&&\\|||\\)[ \t]*\\(?:/[*/].*\\)?$") (modes . align-c++-modes))
    (perl-chain-logic (regexp . "\\([ \t]*\\)\\(?:&&\\|||\\|\\_<and\\|\\_<or\\)[ \t]*\\(?:#.*\\)?$") (modes . align-perl-modes))
    (python-chain-logic (regexp . "\\([ \t]*\\)\\_<\\(?:and\\|or\\)[ \t]*\\(?:[#\\].*\\)?$") (modes . '(python-base-mode)))
    (c-macro-line-continuation (regexp . "\\([ \t]*\\)\\\\$") (column . 48) (modes . align-c++-modes))
    (basic-line-continuation (regexp . "\\([ \t]*\\)\\\\$") (modes . '(python-base-mode makefile-mode)))
    (tex-record-separator (regexp . "\\([ \t]*\\)&\\([ \t]*\\)") (group 1 2) (repeat . t)
                          (valid . align-rules--unescaped-p) (modes . align-tex-modes))
    (tex-record-break (regexp . "\\([ \t]*\\)\\\\\\\\") (modes . align-tex-modes))
    (text-column (regexp . "\\(?:^\\|[^ \t\n]\\)\\([ \t]+\\)\\(?:[^ \t\n]\\|$\\)") (repeat . t)
                 (run-if . align-rules--columns-p) (modes . align-text-modes))
    (css-declaration (regexp . "^[ \t]*[-[:alnum:]]+:\\([ \t]*\\).*;") (modes . '(css-mode html-mode)))
    (toml-assignment (regexp . "^[ \t]*[^ \t\n=#]+\\([ \t]*\\)=\\([ \t]*\\)") (group 1 2) (modes . '(conf-toml-mode))))
  "The rules of `align', each a name followed by an alist of attributes.
`regexp' is a regexp, or a function of a limit and a direction that searches.  `group' is the
group, or groups, to resize, and `spacing' their least widths.  `modes' is a form that yields
the modes to apply in; `run-if' and `valid' are functions that may veto the rule or one match.
`repeat' and `justify' are as in `align-regexp'.  `column' fixes the column, and `tab-stop',
`case-fold' and `separate' override `align-to-tab-stop', `case-fold-search' and the sections.")

(defvar align-exclude-rules-list
  '((exc-dq-string (regexp . "\"\\([^\"\n]+\\)\"") (modes . align-dq-string-modes))
    (exc-sq-string (regexp . "'\\([^'\n]+\\)'") (modes . align-sq-string-modes))
    (exc-open-comment (regexp . align-rules--line-comment) (modes . align-open-comment-modes)))
  "Rules, in the form of `align-rules-list', whose groups are never aligned.")

(provide 'align-rules)
