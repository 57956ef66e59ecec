;;; sh-script.el --- a major mode for shell scripts  -*- lexical-binding: t -*-

(require 'language-mode)

(defvar sh-basic-offset 4 "Columns per level of indentation, for files that state it.")
(put 'sh-basic-offset 'safe-local-variable #'integerp)

(defvar sh-mode-syntax-table (language-mode-syntax-table "#" "<" "\n" ">" "'`" "\"" "-" "_"))

(defconst sh-script--index
  '((nil "^[ \t]*function[ \t]+\\([[:alnum:]_:.-]+\\)" 1)
    (nil "^[ \t]*\\([[:alnum:]_:.-]+\\)[ \t]*()" 1)))

(defconst sh-script--keywords
  `(("\\${?\\([[:alpha:]_][[:alnum:]_]*\\|[0-9@*#?!$]\\)" 1 'font-lock-variable-name-face)
    ("\\_<\\([[:alpha:]_][[:alnum:]_]*\\)\\+?=" 1 'font-lock-variable-name-face)
    ,@(language-mode-definitions 'font-lock-function-name-face sh-script--index)
    ,(language-mode-words 'font-lock-keyword-face
                          "break case continue do done elif else esac exec exit fi for function if in return select then"
                          "time trap until while")
    ,(language-mode-words 'font-lock-builtin-face
                          "alias cd command declare echo eval export getopts kill local printf pwd read readonly set shift"
                          "source test type ulimit umask unset wait")))

(defun sh-script--hash ()
  "Keep the # before point from starting a comment, unless it starts a word."
  (unless (memq (char-before (1- (point))) '(nil ?\s ?\t ?\n ?\; ?& ?| ?\( ?\)))
    (language-mode-mark (1- (point)) "_")))

(defun sh-script--single-quoted ()
  "Make a string of the text in single quotes that starts before point."
  (language-mode-string-to "'" (eq (char-before (1- (point))) ?$)))

(defun sh-script--skip-double-quoted ()
  "Move past the end of the double-quoted text that point is in; return nil if it has none."
  (let ((found nil))
    (while (and (setq found (re-search-forward "\"\\|\\\\[^z-a]\\|\\$[({]\\|`[^`]*`" nil 'move))
                (/= (char-after (match-beginning 0)) ?\"))
      (when (eq (char-after (match-beginning 0)) ?$)
        (sh-script--skip-substitution (eq (char-before) ?\())))
    found))

(defun sh-script--skip-substitution (command)
  "Move past the end of the substitution that point is in, that of a COMMAND or of a variable."
  (while (and (re-search-forward (if command "[()\"]\\|\\\\[^z-a]\\|'[^']*'\\|[ \t\n]#.*" "[{}\"]\\|\\\\[^z-a]") nil 'move)
              (let ((char (char-after (match-beginning 0))))
                (cond ((eq char ?\") (sh-script--skip-double-quoted))
                      ((memq char '(?\( ?\{)) (sh-script--skip-substitution command)))
                (not (memq char '(?\) ?\})))))))

(defun sh-script--double-quoted ()
  "Make one string of the double-quoted text that starts before point, with any quotes nested in it."
  (language-mode-enclose (1- (point)) (sh-script--skip-double-quoted)))

(defun sh-script--here-document ()
  "Make a string of the here-document whose operator was just matched."
  (let ((terminator (concat "^\t*" (regexp-quote (match-string 1)) "$")))
    (unless (save-excursion (search-backward "((" (pos-bol) t))
      (save-excursion
        (while (progn (end-of-line) (and (eq (char-before) ?\\) (not (eobp))))
          (forward-char 1))
        (language-mode-enclose (point) (and (re-search-forward terminator nil t) (pos-bol 2)))))))

;;;###autoload
(define-derived-mode sh-mode prog-mode "Shell-script"
  "Major mode for scripts of the Bourne family of shells."
  (language-mode-setup :comment language-mode-hash-comment :keywords 'sh-script--keywords
                       :index sh-script--index :block-end #'language-mode-end-of-braces
                       :tokens '(("\\\\.\\|<<<" . ignore)
                                 ("#" . sh-script--hash)
                                 ("'" . sh-script--single-quoted)
                                 ("\"" . sh-script--double-quoted)
                                 ("<<-?[ \t]*[\\'\"]?\\([[:alpha:]_!][[:alnum:]_.-]*\\)['\"]?" . sh-script--here-document))))

;;;###autoload
(defalias 'shell-script-mode #'sh-mode)

(provide 'sh-script)
