;;; sh-script.el --- a compact mode for shell scripts  -*- lexical-binding: t -*-

(defvar sh-basic-offset 4 "Columns by which each level of a shell script is indented.")
(defvaralias 'sh-indentation 'sh-basic-offset)
(defvar sh-indent-for-case-label '+ "The offset of the patterns of a `case', as for `language-offset'.")
(defvar sh-indent-for-case-alt '++ "The offset of the commands of a `case', from that word.")

(defvar sh-indent-after-continuation t
  "If `always', the lines that backslashes continue go one level in, rather than under the command's arguments.")

(defvar sh-mode-syntax-table (language-syntax-table "#" "<" "\n" ">" "'`" "\"" "-!%*+.:^~" "_" "$" "'")
  "The syntax table of `sh-mode'.")

(defun sh--pass-command ()
  "Move past the parenthesis that closes the command at point; return nil if there is none."
  (let ((depth 1))
    (while (and (> depth 0) (re-search-forward "\\\\[^z-a]\\|'[^']*'\\|[ \t\n]#.*\\|\\([\"()]\\)" nil t))
      (when (match-beginning 1)
        (pcase (char-before)
          (?\( (setq depth (1+ depth)))
          (?\) (setq depth (1- depth)))
          (_ (sh--pass-quoted)))))
    (zerop depth)))

(defun sh--pass-quoted ()
  "Move past the end of the double-quoted text at point; return nil if it has none."
  (let ((found nil))
    (while (and (setq found (re-search-forward "\\\\[^z-a]\\|`\\(?:[^`\\]\\|\\\\[^z-a]\\)*`\\|\\(\\$(\\)\\|\\(\"\\)" nil t))
                (not (match-beginning 2))
                (or (not (match-beginning 1)) (setq found (sh--pass-command)))))
    found))

(defun sh--lex ()
  "Deal with the escape, quote, hash sign or here-document at point."
  (let ((from (point)))
    (cond ((looking-at "\\\\.\\|<<<\\|((\\(?:[^()\n]\\|([^()\n]*)\\)*))") (goto-char (match-end 0)))
          ((looking-at "\\$'") (forward-char 1) (language-literal "'" t))
          ((looking-at "'") (language-literal "'"))
          ((looking-at "\"") (forward-char 1) (language-enclose from (sh--pass-quoted)))
          ((looking-at "#") (unless (memq (char-before) '(nil ?\s ?\t ?\n ?\; ?& ?| ?\( ?\))) (language-disarm)))
          ((looking-at "<<\\(-\\)?[ \t]*\\(\\(?:'[^'\n]*'\\|\"[^\"\n]*\"\\|[^ \t\n;&|()<>'\"`]\\)+\\)")
           (language-here-document (save-match-data (replace-regexp-in-string "['\"\\]" "" (match-string 2)))
                                   (if (match-beginning 1) "\t*" ""))))))

(defun sh--pass-brackets (stops)
  "Move past the next balanced pair of the brackets that the regexp STOPS matches."
  (let ((depth 0))
    (while (and (re-search-forward stops nil 'move)
                (or (not (language-in-code-p (1- (point))))
                    (> (setq depth (+ depth (if (memq (char-before) '(?{ ?\()) 1 -1))) 0))))))

(defun sh--end-of-function ()
  "Move from the start of a function to its end.
The patterns of `case' leave parentheses unbalanced, so only braces are counted."
  (sh--pass-brackets "[{}]"))

;; Modes for languages that embed shell commands call these three.

(defun sh-font-lock-keywords (&optional _keywords)
  "Return the font-lock keywords for variables."
  '(("\\$[{]?[#!]?\\([[:alpha:]_][[:alnum:]_]*\\|[-0-9#?@*!$]\\)" 1 'font-lock-variable-name-face)
    ("\\_<\\([[:alpha:]_][[:alnum:]_]*\\)\\+?=" 1 'font-lock-variable-name-face)))

(defun sh-font-lock-keywords-1 (&optional _builtins)
  "Return the font-lock keywords for reserved words."
  (list (language-words "break case continue do done elif else esac exec exit fi for function if in return select
                         then time trap until while"
                        'font-lock-keyword-face)))

(defun sh-font-lock-keywords-2 ()
  "Return the font-lock keywords for built-in commands."
  (list (language-words "alias cd command declare echo eval export getopts hash kill local printf pwd read readonly
                         set shift source test type typeset ulimit umask unset wait"
                        'font-lock-builtin-face)))

;;;###autoload
(define-derived-mode sh-base-mode prog-mode "Shell-script"
  "Parent of the modes for shell scripts.")

;;;###autoload
(define-derived-mode sh-mode sh-base-mode "Shell-script"
  "Major mode for shell scripts."
  (mapc #'make-local-variable '(sh-basic-offset sh-indent-for-case-label sh-indent-for-case-alt))
  (setq-local add-log-current-defun-function #'which-func-enclosing-definition)
  (language-setup
   :comments '("# " "" "#+[\t ]*")
   :lexer '("\\\\.\\|\\$?'\\|[\"#]\\|<<\\|((" . sh--lex)
   :definitions '((nil font-lock-function-name-face "^[ \t]*function[ \t]+\\([[:alnum:]_:.-]+\\)")
                  (nil font-lock-function-name-face "^[ \t]*\\([[:alpha:]_][[:alnum:]_:.-]*\\)[ \t]*()"))
   :end #'sh--end-of-function
   :indent #'sh-indent-line :reindent t
   :first (append (sh-font-lock-keywords) (sh-font-lock-keywords-1) (sh-font-lock-keywords-2))))

;;;###autoload
(defalias 'shell-script-mode #'sh-mode)

(provide 'sh-script)
;;; sh-script.el ends here
