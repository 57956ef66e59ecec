;;; js.el --- major modes for JavaScript and JSON  -*- lexical-binding: t -*-

(require 'language-mode)

(defvar js-indent-level 4 "Columns per level of indentation, for files that state it.")
(put 'js-indent-level 'safe-local-variable #'integerp)

(defvar js-mode-syntax-table (language-mode-syntax-table 'c-comments "'" "\"" "$" "_"))

(defconst js--name "\\([[:alpha:]_$#][[:alnum:]_$]*\\)")
(defconst js--modifiers "^[ \t]*\\(?:\\(?:export\\|default\\|declare\\|abstract\\|async\\)[ \t]+\\)*")

(defconst js--functions
  `((nil ,(concat "^.*?\\_<function\\(?:[ \t]+\\|[ \t]*\\*[ \t]*\\)" js--name) 1)
    (nil ,(concat js--modifiers "\\(?:\\(?:const\\|let\\|var\\)[ \t]+\\|[[:alnum:]_$.]*\\.\\)?" js--name
                  "[ \t]*[=:][ \t]*\\(?:async[ \t]*\\)?"
                  "\\(?:function[ \t*]*(\\|\\(?:([^()]*)\\|[[:alnum:]_$]+\\)[ \t]*=>\\)")
         1)
    (nil
     ,(concat "^[ \t]+\\(?:\\(?:static\\|async\\|[gs]et\\|public\\|private\\|protected\\|override\\)[ \t]+\\)*\\*?"
              js--name "[ \t]*\\(?:<[^>\n]*>\\)?([^()]*)[ \t]*\\(?::[^{};=\n]*\\)?{")
     1)))

(defconst js--classes
  `(("Class" ,(concat js--modifiers "class[ \t]+" js--name) 1)
    ("Type" ,(concat js--modifiers "\\(?:const[ \t]+\\)?\\(?:interface\\|type\\|enum\\|namespace\\)[ \t]+" js--name
                     "[^;\n]*[={]")
     1)))

(defconst js--keywords
  `(,(language-mode-words 'font-lock-keyword-face
                          "async await break case catch class const continue debugger default delete do else export extends"
                          "finally for function if import in instanceof let new of return static super switch throw try"
                          "typeof var void while with yield")
    ,(language-mode-words 'font-lock-constant-face "Infinity NaN arguments false null this true undefined")
    ,@(language-mode-definitions 'font-lock-function-name-face js--functions)
    ,@(language-mode-definitions 'font-lock-type-face js--classes)
    (,(concat "\\_<\\(?:new\\|extends\\)[ \t]+" js--name) 1 'font-lock-type-face)
    (,(concat "\\_<\\(?:const\\|let\\|var\\)[ \t]+" js--name) 1 'font-lock-variable-name-face)))

(defun js--skip-template ()
  "Move past the end of the template literal that point is in; return nil if it has none."
  (let ((found nil))
    (while (and (setq found (re-search-forward "`\\|\\\\[^z-a]\\|\\${" nil 'move))
                (/= (char-after (match-beginning 0)) ?`))
      (when (eq (char-after (match-beginning 0)) ?$)
        (js--skip-substitution)))
    found))

(defun js--skip-substitution ()
  "Move past the brace that closes the part of a template literal that point is in."
  (while (and (re-search-forward "[{}`]\\|\"\\(?:[^\"\\\n]\\|\\\\.\\)*\"\\|'\\(?:[^'\\\n]\\|\\\\.\\)*'" nil 'move)
              (/= (char-before) ?\}))
    (cond ((eq (char-before) ?\{) (js--skip-substitution))
          ((eq (char-before) ?`) (js--skip-template)))))

(defun js--template ()
  "Make a string of the template literal that starts before point."
  (language-mode-enclose (1- (point)) (js--skip-template)))

(defun js--slash ()
  "Make a string of the regexp literal that starts before point, unless the slash divides."
  (let ((start (1- (point))))
    (when (and (not (eq (char-before start) ?*))
               (looking-at-p "[^*/]")
               (save-excursion
                 (goto-char start)
                 (forward-comment (- (point)))
                 (or (bobp)
                     (memq (char-before) '(?= ?\( ?\[ ?\{ ?, ?: ?\; ?| ?& ?! ?? ?>))
                     (looking-back "\\_<\\(?:return\\|typeof\\|case\\|yield\\)" (pos-bol))))
               (looking-at "\\(?:[^/[\\\n]\\|\\\\.\\|\\[\\(?:[^]\\\n]\\|\\\\.\\)*]\\)+/"))
      (language-mode-enclose start (match-end 0)))))

(defun js--hashbang ()
  "Make a comment of the interpreter line."
  (language-mode-enclose (point-min) (pos-bol 2) "!"))

(defun js--create-index ()
  "Return the index, without the control statements that look like methods."
  (seq-remove (lambda (item) (member (car item) '("if" "for" "while" "switch" "catch" "function" "with" "return")))
              (imenu--generic-function imenu-generic-expression)))

(defun js--setup (keywords)
  "Set up a dialect of JavaScript with the font-lock KEYWORDS."
  (language-mode-setup :comment language-mode-slash-comment :keywords keywords
                       :index (append js--functions js--classes)
                       :definition (mapconcat #'cadr (append (take 2 js--functions) js--classes) "\\|")
                       :block-end #'language-mode-end-of-braces
                       :tokens '(("`" . js--template) ("/[/*]" . ignore) ("/" . js--slash) ("\\`#!" . js--hashbang)))
  (setq-local imenu-create-index-function #'js--create-index))

;;;###autoload
(define-derived-mode js-mode prog-mode "JavaScript"
  "Major mode for JavaScript."
  (js--setup 'js--keywords))

;;;###autoload
(defalias 'javascript-mode #'js-mode)

;;;###autoload
(defalias 'js-jsx-mode #'js-mode)

(defconst js--json-keywords
  `(("\\(\"\\(?:[^\"\\\n]\\|\\\\.\\)*\"\\)[ \t]*:" 1 'font-lock-variable-name-face t)
    ,(language-mode-words 'font-lock-constant-face "false null true")))

(defun js--json-index ()
  "Return the index of the keys of the outermost JSON object."
  (let ((items nil))
    (goto-char (point-min))
    (while (re-search-forward "\"\\(\\(?:[^\"\\\n]\\|\\\\.\\)*\\)\"\\([ \t\n]*:\\)?" nil t)
      (let ((name (match-string-no-properties 1)) (start (match-beginning 0)))
        (when (and (match-beginning 2) (= (car (save-excursion (syntax-ppss start))) 1))
          (push (cons name (copy-marker start)) items))))
    (nreverse items)))

;;;###autoload
(define-derived-mode js-json-mode prog-mode "JSON"
  "Major mode for JSON."
  :syntax-table (language-mode-syntax-table 'c-comments)
  (language-mode-setup :comment language-mode-slash-comment :keywords 'js--json-keywords
                       :definition "^[ \t]*\".*\"[ \t]*:[ \t]*[{[]" :block-end (lambda () (forward-list 1)))
  (setq-local imenu-create-index-function #'js--json-index))

(provide 'js)
