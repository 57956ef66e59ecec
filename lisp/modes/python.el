;;; python.el --- a compact mode for Python  -*- lexical-binding: t -*-

(defvar python-indent-offset 4 "Columns by which each block of Python is indented.")
(defvar python-indent-guess-indent-offset t "Non-nil takes `python-indent-offset' from the first block of the text.")
(defvar python-indent-block-paren-deeper nil
  "Non-nil adds a level to the later lines of a block's header, where they would line up with its body.")
(defvar python-indent-def-block-scale 2 "How many levels the arguments are indented in the header of a block.")

(defconst python--block-start
  (regexp-opt '("async" "case" "class" "def" "elif" "else" "except" "finally" "for" "if" "match" "try" "while" "with") 'symbols)
  "Regexp for the words that start a block.")

(defvar python-mode-syntax-table (language-syntax-table "#" "<" "\n" ">" "'" "\"")
  "The syntax table of `python-mode'.")

(defconst python--definitions
  '((nil font-lock-function-name-face "^[ \t]*\\(?:async[ \t]+\\)?def[ \t]+\\([[:alnum:]_]+\\)")
    (nil font-lock-type-face "^[ \t]*class[ \t]+\\([[:alnum:]_]+\\)"))
  "The kinds of definition in Python, as in `language--definitions'.")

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
  "Move to the first word of the statement that this line belongs to."
  (while (let ((state (syntax-ppss (pos-bol))))
           (cond ((nth 8 state) (goto-char (nth 8 state)))
                 ((nth 1 state) (goto-char (car (nth 9 state))))
                 ((and (eq (char-before (1- (point))) ?\\) (language-in-code-p (1- (point)))) (backward-char) t))))
  (back-to-indentation))

(defun python-indent-guess-indent-offset ()
  "Set `python-indent-offset' for this buffer to the indentation of the body of its first block."
  (interactive)
  (save-excursion
    (goto-char (point-min))
    (let ((case-fold-search nil) (found nil))
      (while (and (not found) (re-search-forward (concat "^[ \t]*" python--block-start) nil t))
        (setq found (language-in-code-p (point))))
      (while (and found (re-search-forward ":[ \t]*\\(?:#.*\\)?$" nil t))
        (let ((state (language-state (match-beginning 0))))
          (unless (or (nth 1 state) (nth 8 state))
            (forward-comment (buffer-size))
            (when (> (current-column) 0) (setq-local python-indent-offset (current-column)))
            (setq found nil)))))))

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

(defun python-imenu-create-flat-index (&optional index prefix)
  "Return the nested INDEX, or the buffer's, as one list of dotted names that start with PREFIX."
  (mapcan (pcase-lambda (`(,label . ,place))
            (let ((name (cond ((string-prefix-p "*" label) prefix)
                              (t (concat prefix (and prefix ".") (car (split-string label)))))))
              (if (consp place) (python-imenu-create-flat-index place name) (list (cons name place)))))
          (or index (python-imenu-create-index))))

(defun python-info-current-defun (&optional include-type)
  "Return the dotted name of the definition around point, or nil.  INCLUDE-TYPE puts def or class before it."
  (save-excursion
    (let ((line (pos-bol)) (case-fold-search nil) names type)
      (end-of-line)
      (while (re-search-backward "^[ \t]*\\(?:async[ \t]+\\)?\\(def\\|class\\)[ \t]+\\([[:alnum:]_]+\\)" nil t)
        (let ((kind (match-string-no-properties 1)) (name (match-string-no-properties 2)))
          (when (and (language-in-code-p (point)) (save-excursion (language-end-of-indented) (>= (point) line)))
            (push name names)
            (setq type (or type kind)))))
      (and names (concat (and include-type (concat type " ")) (string-join names "."))))))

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
   :indent #'python-indent-line-function :indent-region #'python-indent-region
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
  (setq-local fill-paragraph-function #'python-fill-paragraph
              imenu-create-index-function #'python-imenu-create-index
              beginning-of-defun-function #'python-nav-beginning-of-defun
              add-log-current-defun-function #'python-info-current-defun
              font-lock-syntactic-face-function #'python--face)
  (when python-indent-guess-indent-offset (python-indent-guess-indent-offset)))

(provide 'python)
;;; python.el ends here
