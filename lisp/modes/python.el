;;; python.el --- a compact mode for Python  -*- lexical-binding: t -*-

(defvar python-mode-syntax-table (language-syntax-table "#" "<" "\n" ">" "'" "\""))

(defconst python--definitions
  '((nil font-lock-function-name-face "^[ \t]*\\(?:async[ \t]+\\)?def[ \t]+\\([[:alnum:]_]+\\)")
    (nil font-lock-type-face "^[ \t]*class[ \t]+\\([[:alnum:]_]+\\)")))

(defun python--lex ()
  "Mark the triple-quoted string at point."
  (language-literal (match-string 0) t))

(defun python--face (state)
  "Return the face of the comment or string that the parser STATE is in."
  (cond ((not (nth 3 state)) 'font-lock-comment-face)
        ((save-excursion
           (goto-char (nth 8 state))
           (skip-chars-backward "rRuU")
           (and (zerop (car state))
                (= (current-column) (current-indentation))
                (progn (forward-comment (- (point)))
                       (or (bobp) (and (eq (char-before) ?:)
                                       (progn (python--statement-start)
                                              (looking-at-p "\\(?:async\\|def\\|class\\)\\_>")))))))
         'font-lock-doc-face)
        (t 'font-lock-string-face)))

(defun python--statement-start ()
  "Move to the first word of the statement that ends on this line."
  (while (when-let* ((open (nth 1 (syntax-ppss (pos-bol))))) (goto-char open)))
  (back-to-indentation))

(defun python--index-below (column)
  "Return the index of the definitions after point that are indented past COLUMN."
  (let ((entries nil)
        (resume (point)))
    (while (and (re-search-forward "^[ \t]*\\(\\(?:async[ \t]+\\)?def\\|class\\)[ \t]+\\([[:alnum:]_]+\\)" nil t)
                (or (not (language-in-code-p (point)))
                    (when (> (current-indentation) column)
                      (let* ((label (format "%s (%s)" (match-string-no-properties 2) (match-string-no-properties 1)))
                             (own (if (equal (match-string 1) "class") "*class definition*" "*function definition*"))
                             (position (language-index-position (pos-bol)))
                             (inner (save-restriction
                                      (narrow-to-region (point-min) (save-excursion (language-end-of-indented) (point)))
                                      (python--index-below (current-indentation)))))
                        (push (if inner `(,label (,own . ,position) ,@inner) (cons label position)) entries)))))
      (setq resume (point)))
    (goto-char resume)
    (nreverse entries)))

(defun python-imenu-create-index ()
  "Return the index of classes and functions, nested as they are."
  (goto-char (point-min))
  (let ((case-fold-search nil))
    (python--index-below -1)))

;;;###autoload
(define-derived-mode python-base-mode prog-mode "Python"
  "Parent of the modes for Python."
  (setq-local indent-tabs-mode nil))

;;;###autoload
(define-derived-mode python-mode python-base-mode "Python"
  "Major mode for Python."
  (language-setup
   :comments '("# " "" "#+\\s-*")
   :lexer '("\"\"\"\\|'''" . python--lex)
   :definitions python--definitions :end #'language-end-of-indented
   :keywords "and as assert async await break class continue def del elif else except finally for from global
              if import in is lambda nonlocal not or pass raise return self try while with yield"
   :constants "Ellipsis False None NotImplemented True"
   :first '(("^[ \t]*\\(@[[:alnum:]_.]+\\)" 1 'font-lock-type-face)
            ("^[ \t]*\\(match\\|case\\) .*:[ \t]*$" 1 'font-lock-keyword-face))
   :last `((,(concat "\\(?:^\\|[^.]\\)"
                     "\\_<\\(abs\\|all\\|any\\|bool\\|bytes\\|callable\\|chr\\|dict\\|dir\\|enumerate\\|filter\\|float\\|"
                     "format\\|getattr\\|hasattr\\|hash\\|id\\|input\\|int\\|isinstance\\|issubclass\\|iter\\|len\\|list\\|"
                     "map\\|max\\|min\\|next\\|object\\|open\\|ord\\|print\\|range\\|repr\\|reversed\\|round\\|set\\|"
                     "setattr\\|sorted\\|str\\|sum\\|super\\|tuple\\|type\\|zip\\)\\_>")
            1 'font-lock-builtin-face)
           ("\\_<\\(?:[A-Z][[:alnum:]]*\\)?\\(?:Error\\|Exception\\|Warning\\)\\_>" 0 'font-lock-type-face)
           ("^[ \t]*\\([[:alpha:]_][[:alnum:]_]*\\) +[-+*/|&]?= " 1 'font-lock-variable-name-face)))
  (setq-local imenu-create-index-function #'python-imenu-create-index
              font-lock-syntactic-face-function #'python--face))

(provide 'python)
;;; python.el ends here
