;;; lisp-faces.el --- font-lock keywords for Emacs Lisp and Common Lisp  -*- lexical-binding: t -*-

(defconst lisp-faces--call (concat "(\\(" lisp-mode-symbol-regexp "\\)\\_>") "Regexp for an open parenthesis and an operator.")
(defconst lisp-faces--list-start (concat "([ \t\n]*\\(" lisp-mode-symbol-regexp "\\)") "Like `lisp-faces--call', with any spacing.")

(defun lisp-faces--head (names)
  "Return a regexp for an open parenthesis and then, as group 1, one of the symbols NAMES."
  (concat "(\\(" (mapconcat (lambda (name) (regexp-quote (symbol-name name))) names "\\|") "\\)\\_>"))

(defun lisp-faces--definitions (functions variables types)
  "Return the keywords for the forms that define FUNCTIONS, VARIABLES and TYPES."
  (let ((name lisp-mode-symbol-regexp))
    `((,(concat (lisp-faces--head functions) "[ \t']*\\(?:([ \t']*\\(?2:setf[ \t]+" name "\\)\\|\\(?2:" name "\\)\\)?")
       (1 font-lock-keyword-face) (2 font-lock-function-name-face nil t))
      (,(concat (lisp-faces--head variables) "[ \t']*\\(?:([ \t']*\\)?\\(" name "\\)?")
       (1 font-lock-keyword-face) (2 font-lock-variable-name-face nil t))
      (,(concat (lisp-faces--head types) "[ \t']*\\(?:([ \t']*\\)?\\(" name "\\)?")
       (1 font-lock-keyword-face) (2 font-lock-type-face nil t)))))

(defun lisp-faces--tagged (names)
  "Return the keyword for the forms NAMES, whose first argument is a tag or a feature."
  `(,(concat (lisp-faces--head names) "[ \t']*\\(" lisp-mode-symbol-regexp "\\)?")
    (1 font-lock-keyword-face) (2 font-lock-constant-face nil t)))

;;; Where a form stands

(defun lisp-faces--operator (open)
  "Return the symbol that heads the list at OPEN, leaving point after it; or nil."
  (goto-char open)
  (when (looking-at lisp-faces--list-start)
    (goto-char (match-end 0))
    (intern-soft (match-string-no-properties 1))))

(defun lisp-faces--argument-number (position limit)
  "Return which expression after point starts at POSITION, counting from 1, or LIMIT if it is that late."
  (let ((number 1))
    (while (and (< number limit)
                (let ((end (ignore-errors (scan-sexps (point) 1)))) (and end (<= end position) (goto-char end))))
      (setq number (1+ number)))
    number))

(defun lisp-faces--data-p (open)
  "Return non-nil if the list at OPEN is not a call: it is quoted, or binds, declares or handles something."
  (save-excursion
    (save-match-data
      (or (and (eq (char-before open) ?') (not (eq (char-before (1- open)) ?#)))
          (let* ((outer (reverse (nth 9 (syntax-ppss open))))
                 (operator (and outer (lisp-faces--operator (or (cadr outer) (car outer))))))
            (cond ((eq operator 'declare))
                  ((memq operator '(defun defmacro cl-defun cl-defmethod))
                   (< (lisp-faces--argument-number (if (cdr outer) (car outer) open) 3) 3))
                  ((cdr outer) (and (memq operator '(let let*)) (= (lisp-faces--argument-number (car outer) 2) 1)))
                  ((eq operator 'let) (= (lisp-faces--argument-number open 2) 1))
                  ((eq operator 'condition-case) (/= (lisp-faces--argument-number open 3) 2))))))))

(defun lisp-faces--match-special (limit)
  "Find the next call of a macro or special form before LIMIT, with its name as group 1."
  (let ((found nil))
    (while (and (not found) (re-search-forward lisp-faces--call limit t))
      (setq found (and (not (get-text-property (match-beginning 1) 'face))
                       (lisp-forms-special-p (match-string-no-properties 1))
                       (not (lisp-faces--data-p (match-beginning 0))))))
    found))

(defun lisp-faces--match-hidden (limit)
  "Find the next code before LIMIT that follows, on its line, the end of a list from an earlier line."
  (let ((found nil) (state (syntax-ppss (pos-bol))))
    (while (and (not found) (< (point) limit))
      (let ((end (pos-eol)) (depth (car state)) (in-string (nth 3 state)))
        (setq state (parse-partial-sexp (point) end (1- depth) nil state))
        (let ((stop (point)))
          (when (and (< (car state) depth) (not in-string))
            (skip-chars-forward " \t)]" end)
            (setq found (and (looking-at "[^;\n].*") t)))
          (goto-char end)
          (forward-line)
          (setq state (parse-partial-sexp stop (point) nil nil state)))))
    found))

(defun lisp-faces--escaped-p (position)
  "Return non-nil if an odd number of backslashes precede POSITION."
  (save-excursion (goto-char position) (/= 0 (% (skip-chars-backward "\\\\") 2))))

(defun lisp-faces--has-face-p (position face)
  "Return non-nil if the character at POSITION has been given FACE."
  (memq face (ensure-list (get-text-property position 'face))))

(defun lisp-faces--match-grouping (limit)
  "Find the next regexp grouping construct in a string before LIMIT: its backslashes, and what they quote."
  (let ((found nil))
    (while (and (not found) (re-search-forward "\\(\\\\\\\\\\)\\(?:\\\\\\\\\\|\\((\\(?:\\?[0-9]*:\\)?\\|[|)]\\)\\)" limit t))
      (setq found (and (match-beginning 2) (lisp-faces--has-face-p (1- (point)) 'font-lock-string-face))))
    found))

(defun lisp-faces--match-idle-backslash (limit)
  "Find the next backslash in a string before LIMIT that changes nothing."
  (let ((found nil))
    (while (and (not found) (re-search-forward "\\(\\\\\\)\\(?:[abdefnrstuvxACHMNSU0-7 \n\"\\^]\\|\\(.\\)\\)" limit t))
      (let ((start (match-beginning 0)))
        (setq found (and (match-beginning 2) (not (eq (char-before start) ?\n))
                         (or (lisp-faces--has-face-p start 'font-lock-string-face)
                             (lisp-faces--has-face-p start 'font-lock-doc-face))))))
    found))

(defun lisp-faces--docstring-p (start open)
  "Return non-nil if the string at START, in the list at OPEN, is documentation."
  (save-excursion
    (or (let* ((operator (lisp-faces--operator open))
               (place (and operator (lisp-forms-docstring-place operator))))
          (when (functionp place) (setq place (funcall place)))
          (and (natnump place) (= (lisp-faces--argument-number start (1+ place)) place)))
        (progn (goto-char start)
               (skip-chars-backward " \t\n")
               (member (buffer-substring-no-properties (point) (progn (skip-syntax-backward "w_") (point)))
                       '(":documentation" ":doc"))))))

(defun lisp-font-lock-syntactic-face-function (state)
  "Return the face of the Lisp string or comment that the parser STATE is in."
  (cond ((not (nth 3 state)) font-lock-comment-face)
        ((eq (char-after (nth 8 state)) ?|) nil)
        ((and (nth 1 state) (lisp-faces--docstring-p (nth 8 state) (nth 1 state))) font-lock-doc-face)
        (t font-lock-string-face)))

;;; Keywords

(defconst lisp-faces--shared
  `((,(concat "[`‘']\\(" lisp-mode-symbol-regexp "\\)['’]") (1 font-lock-constant-face prepend))
    (,(concat "\\_<:" lisp-mode-symbol-regexp "\\_>") (0 font-lock-builtin-face))
    (,(concat "\\_<&" lisp-mode-symbol-regexp "\\_>") (0 font-lock-type-face)))
  "The keywords for symbols that all dialects have.")

(defconst lisp-faces--hidden
  '(lisp-faces--match-hidden
    (0 '(face font-lock-warning-face help-echo "This follows the end of a list from an earlier line") prepend))
  "The keyword for code that is easy to overlook.")

(defvar lisp-el-font-lock-keywords-1
  `(,@(lisp-faces--definitions
       '(defun defmacro defsubst defalias defadvice define-advice define-inline define-skeleton define-widget
         define-derived-mode define-generic-mode define-minor-mode define-global-minor-mode define-globalized-minor-mode
         cl-defun cl-defmacro cl-defsubst cl-defgeneric cl-defmethod defgeneric defmethod ert-deftest)
       '(defvar defvar-local defconst defcustom defface defvaralias define-error)
       '(defgroup deftheme defclass cl-deftype cl-defstruct))
    ("^;;;###\\(?:\\([-[:alnum:]]+\\)-\\)?\\(autoload\\)"
     (2 font-lock-warning-face prepend) (1 font-lock-function-name-face prepend t)))
  "The keywords for definitions in Emacs Lisp.")

(defvar lisp-el-font-lock-keywords-2
  `(,@lisp-el-font-lock-keywords-1
    ("\\[\\(\\^\\)" (1 font-lock-negation-char-face prepend))
    (,(lisp-faces--head '(error user-error signal warn cl-assert cl-check-type)) (1 font-lock-warning-face))
    (lisp-faces--match-special (1 font-lock-keyword-face))
    ,(lisp-faces--tagged '(catch throw featurep provide require))
    (,(concat "\\\\\\\\\\(?:\\[\\(?1:" lisp-mode-symbol-regexp "\\)]\\|`\\(?1:" lisp-mode-symbol-regexp "\\(?: " lisp-mode-symbol-regexp "\\)*\\)'\\)")
     (1 font-lock-constant-face prepend))
    (,(concat "\\\\\\\\\\(?:<\\(?1:" lisp-mode-symbol-regexp "\\)>\\|{\\(?1:" lisp-mode-symbol-regexp "\\)}\\)")
     (1 font-lock-variable-name-face prepend))
    (lisp-faces--match-idle-backslash (1 '(face font-lock-warning-face help-echo "This backslash changes nothing") prepend))
    ,@lisp-faces--shared
    ("\\\\\\\\=" (0 font-lock-builtin-face prepend))
    (lisp-faces--match-grouping (1 'font-lock-regexp-grouping-backslash prepend) (2 'font-lock-regexp-grouping-construct prepend))
    ,lisp-faces--hidden
    ("[‘’‛“”‟〞＂＇]" (0 (and (not (lisp-faces--escaped-p (match-beginning 0))) font-lock-warning-face))))
  "All the keywords for Emacs Lisp.")

(defvar lisp-el-font-lock-keywords lisp-el-font-lock-keywords-1 "The default keywords for Emacs Lisp.")

(defvar lisp-cl-font-lock-keywords-1
  (lisp-faces--definitions
   '(defun defmacro defsubst defgeneric defmethod defsetf define-compiler-macro define-modify-macro define-setf-expander
     define-method-combination define-condition)
   '(defvar defparameter defconstant define-symbol-macro)
   '(deftype defstruct defclass defpackage))
  "The keywords for definitions in Common Lisp.")

(defvar lisp-cl-font-lock-keywords-2
  `(,@lisp-cl-font-lock-keywords-1
    (,(lisp-faces--head '(error cerror signal warn abort assert check-type)) (1 font-lock-warning-face))
    (,(lisp-faces--head
       '(block break case ccase compiler-let cond condition-case ctypecase declaim declare destructuring-bind do do*
         dolist dotimes ecase etypecase eval-when flet flet* go handler-bind handler-case if ignore-errors in-package
         labels lambda let let* letf locally loop macrolet multiple-value-bind multiple-value-prog1 proclaim prog prog*
         prog1 prog2 progn progv restart-bind restart-case return return-from symbol-macrolet tagbody the typecase
         unless unwind-protect when while))
     (1 font-lock-keyword-face))
    (,(concat "(\\(\\(?:with\\|do\\)-" lisp-mode-symbol-regexp "\\)") (1 font-lock-keyword-face))
    ,(lisp-faces--tagged '(catch throw provide require))
    (,(concat "#:" lisp-mode-symbol-regexp) (0 font-lock-builtin-face))
    ,@lisp-faces--shared
    ,lisp-faces--hidden)
  "All the keywords for Common Lisp.")

(defvar lisp-cl-font-lock-keywords lisp-cl-font-lock-keywords-1 "The default keywords for Common Lisp.")

(defvaralias 'lisp-font-lock-keywords 'lisp-el-font-lock-keywords)
(defvaralias 'lisp-font-lock-keywords-1 'lisp-el-font-lock-keywords-1)
(defvaralias 'lisp-font-lock-keywords-2 'lisp-el-font-lock-keywords-2)

(provide 'lisp-faces)
