;;; sql.el --- a compact mode for SQL  -*- lexical-binding: t -*-

(defvar sql-mode-syntax-table
  (language-syntax-table "/" ". 14" "*" ". 23" "-" ". 12b" "\n" "> b" "'" "\"" "\"\\" ".")
  "The syntax table of `sql-mode'.")

(defun sql--definition (menu face kinds)
  "Return the kind of definition, with MENU and FACE, that creates one of the words KINDS."
  (let ((any-case (lambda (words) (concat "\\(?:" (replace-regexp-in-string "[a-z]" (lambda (letter) (concat "[" letter (upcase letter) "]"))
                                                                           (string-replace "|" "\\|" words) t)
                                          "\\)[ \t\n]+"))))
    (list menu face (concat "^[ \t]*" (funcall any-case "create")
                            "\\(?:" (funcall any-case "or|replace|temp|temporary|unique|materialized") "\\)*"
                            (funcall any-case kinds) "\\(?:" (funcall any-case "if|not|exists") "\\)*"
                            "[\"`]?\\([[:alnum:]_.]+\\)"))))

;;;###autoload
(define-derived-mode sql-mode prog-mode "SQL"
  "Major mode for SQL."
  (language-setup
   :comments '("--" "" "\\(?:--+\\|/\\*+\\)[ \t]*")
   :definitions (list (sql--definition "Tables/Views" 'font-lock-type-face "table|view")
                      (sql--definition "Indexes" 'font-lock-function-name-face "index")
                      (sql--definition "Triggers" 'font-lock-function-name-face "trigger")
                      (sql--definition "Functions" 'font-lock-function-name-face "function|procedure"))
   :keywords "add all alter and as asc begin between by case check commit constraint create cross default delete desc
              distinct drop else end exists foreign from full function group having if in index inner insert into is
              join key left like limit not on or order outer primary procedure references replace returns right
              rollback select set table then trigger union unique update values view when where with"
   :types "bigint blob boolean char date decimal float int integer numeric real serial smallint text time timestamp varchar"
   :constants "false null true"
   :builtins "avg cast coalesce count max min sum")
  (setq font-lock-defaults '(language-font-lock-keywords nil t)))

(provide 'sql)
;;; sql.el ends here
