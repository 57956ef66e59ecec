;;; js.el --- compact modes for JavaScript and JSON  -*- lexical-binding: t -*-

(defvar js-indent-level 4 "Columns by which each level of JavaScript and JSON is indented.")
(defvar js-expr-indent-offset 0 "Extra columns for a line that continues an expression.")
(defvar js-switch-indent-offset 0 "Extra columns for the contents of a `switch'.")
(defvar js-paren-indent-offset 0 "Extra columns for the lines between parentheses.")
(defvar js-square-indent-offset 0 "Extra columns for the lines between square brackets.")
(defvar js-curly-indent-offset 0 "Extra columns for the lines between braces.")
(defvar js-indent-first-init nil
  "Non-nil indents a bracketed value on a declaration's first line from the name; `dynamic' only if a comma follows it.")
(defvar js-indent-align-list-continuation t "Non-nil lines up the lines of a list with the text after its opening bracket.")
(defvar js-chain-indent nil "Non-nil lines up the dots of a chain of calls.")

(defvar js-mode-syntax-table (language-c-syntax-table "$" "_" "`" "\"")
  "The syntax table of `js-mode'.")
(defvar js-json-mode-syntax-table (language-c-syntax-table "$" "_")
  "The syntax table of `js-json-mode'.")

(defconst js-keywords
  "as async await break case catch class const continue debugger default delete do else export extends finally
   for from function if import in instanceof let new of return static super switch throw try typeof var void
   while with yield"
  "The keywords of JavaScript.")

(defconst js-definitions
  (let ((name "\\(\\_<[[:alpha:]_$][[:alnum:]_$]*\\)")
        (function "\\(?:async\\_>[ \t]*\\)?\\(?:function\\_>\\|\\(?:([^()]*)\\(?::[^=;\n]*\\)?\\|[[:alnum:]_$]+\\)[ \t]*=>\\)"))
    `(("Classes" font-lock-type-face ,(concat "\\_<class[ \t]+" name) ,(lambda () (not (equal (match-string 1) "extends"))))
      (nil font-lock-function-name-face ,(concat "\\_<function\\_>[ \t*]*" name))
      (nil font-lock-function-name-face ,(concat name "[ \t]*[:=][ \t]*" function))
      (nil font-lock-function-name-face ,(concat name "[ \t]*(") language-body-follows-p)))
  "The kinds of definition in JavaScript, as in `language--definitions'.")

(defun js--regexp-allowed-p ()
  "Return non-nil if a slash at point would begin a regexp rather than divide."
  (save-excursion
    (forward-comment (- (point)))
    (pcase (char-before)
      ((or 'nil ?\( ?\[ ?{ ?} ?, ?\; ?: ?= ?! ?& ?| ?? ?* ?% ?~ ?^) t)
      ((or ?+ ?-) (not (eq (char-before (1- (point))) (char-before))))
      (?> (eq (char-before (1- (point))) ?=))
      (?\) (and (ignore-error scan-error (goto-char (scan-lists (point) -1 0)))
                (looking-back "\\_<\\(?:if\\|while\\|for\\) *" (pos-bol))))
      (_ (and (< (skip-syntax-backward "w_") 0)
              (not (eq (char-before) ?.))
              (looking-at-p "\\(?:return\\|typeof\\|case\\|in\\|of\\|else\\|void\\|throw\\|yield\\|await\\)\\_>"))))))

(defun js--pass-regexp ()
  "Move past the regexp literal at point, if there is one, and return non-nil."
  (and (looking-at-p "/[^/*]")
       (js--regexp-allowed-p)
       (looking-at "/\\(?:[^/[\\\n]\\|\\\\.\\|\\[\\(?:[^]\\\n]\\|\\\\.\\)*]\\)+/")
       (goto-char (match-end 0))))

(defconst js--string-regexp "\"\\(?:[^\"\\\n]\\|\\\\[^z-a]\\)*\"\\|'\\(?:[^'\\\n]\\|\\\\[^z-a]\\)*'"
  "Matches a string in single or double quotes.")

(defun js--pass-substitution ()
  "Move past the brace that closes the code at point, and return nil if there is none."
  (let ((depth 1))
    (while (and (> depth 0) (re-search-forward "[{}`\"'/]" nil t))
      (pcase (char-before)
        (?{ (setq depth (1+ depth)))
        (?} (setq depth (1- depth)))
        (?` (js--pass-template))
        (_ (backward-char 1)
           (cond ((looking-at (concat js--string-regexp "\\|//.*\\|/\\*[^z-a]*?\\*/")) (goto-char (match-end 0)))
                 ((js--pass-regexp))
                 (t (forward-char 1))))))
    (zerop depth)))

(defun js--pass-template ()
  "Move past the end of the template literal that point is in, and return nil if it has none."
  (let ((found nil))
    (while (and (setq found (re-search-forward "\\\\[^z-a]\\|\\${\\|\\(`\\)" nil t))
                (not (match-beginning 1))
                (or (eq (char-after (match-beginning 0)) ?\\) (setq found (js--pass-substitution)))))
    found))

(defun js--lex ()
  "Deal with the template, regexp, string or interpreter line at point."
  (let ((from (point)))
    (pcase (char-after)
      (?` (forward-char 1) (language-enclose from (js--pass-template)))
      (?# (language-mark from "< b"))
      (?/ (when (js--pass-regexp) (language-enclose from t)))
      ;; A lone quote is prose between JSX tags.
      (_ (language-pass-or-disarm js--string-regexp)))))

(defun js-setup (&rest spec)
  "Set up JavaScript or a dialect of it, with SPEC as for `language-setup'."
  (apply #'language-setup
         (append spec (list :comments language-line-comments
                            :lexer '("[`\"']\\|/[^/*]\\|\\`#!" . js--lex)
                            :keywords js-keywords
                            :constants "Infinity NaN arguments false null this true undefined"
                            :definitions js-definitions
                            :last '(("\\_<\\(?:const\\|let\\|var\\)[ \t]+\\([[:alnum:]_$]+\\)" 1 'font-lock-variable-name-face)
                                    ("\\_<\\(?:new\\|extends\\|instanceof\\)[ \t]+\\([[:alnum:]_$.]+\\)" 1 'font-lock-type-face))))))

;;;###autoload
(define-derived-mode js-base-mode prog-mode "JavaScript"
  "Parent of the modes for JavaScript.")

;;;###autoload
(define-derived-mode js-mode js-base-mode "JavaScript"
  "Major mode for JavaScript."
  (js-setup :indent #'js-indent-line :reindent t)
  (language-fill-setup t))

;;;###autoload
(defalias 'javascript-mode #'js-mode)

;;;###autoload
(define-derived-mode js-jsx-mode js-mode "JavaScript[JSX]"
  "Major mode for JavaScript with JSX."
  ;; This takes back the parent's indenter, which does not know tags.
  (js-setup))

(defun js-json--index ()
  "Return an index of the keys of the outermost object."
  (let ((index nil))
    (goto-char (point-min))
    (while (re-search-forward "\"\\(\\(?:[^\"\\\n]\\|\\\\.\\)*\\)\"\\([ \t\n]*:\\)?" nil t)
      (let ((start (match-beginning 0)) (key (and (match-beginning 2) (match-string-no-properties 1))))
        (when (and key (language-in-code-p start) (= 1 (car (language-state start))))
          (push (cons key (language-index-position start)) index))))
    (nreverse index)))

;;;###autoload
(define-derived-mode js-json-mode prog-mode "JSON"
  "Major mode for JSON."
  (language-setup :comments language-line-comments :constants "false null true" :indent #'js-indent-line :reindent t)
  (setq-local imenu-create-index-function #'js-json--index
              beginning-of-defun-function nil
              end-of-defun-function #'forward-sexp))

(provide 'js)
;;; js.el ends here
