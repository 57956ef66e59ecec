;;; sgml-mode.el --- major modes for HTML and XML  -*- lexical-binding: t -*-

(require 'language-mode)

;; Quotes mean something only inside a tag, where properties mark them.
(defvar sgml-mode-syntax-table (language-mode-syntax-table "\"\\()[]{}" "." "-:." "_"))

(defconst sgml-mode--keywords
  '(("<\\([!?][[:alpha:]]+\\)" 1 'font-lock-keyword-face)
    ("</?\\([[:alpha:]_][[:alnum:]_:.-]*\\)" 1 'font-lock-function-name-face)
    ("[ \t\n]\\([[:alpha:]_][[:alnum:]_:.-]*\\)=[\"']" 1 'font-lock-variable-name-face)
    ("&#?[[:alnum:]]+;" 0 'font-lock-variable-name-face)))

(defconst sgml-mode--ids '("Id" "^.*?<[^<>\n]*[ \t]\\(?:id\\|name\\)=\\([\"']\\)\\([^\"'\n]+\\)" 2))

(defun sgml-mode--tag ()
  "Make strings of the attribute values of the tag that point is in."
  (while (re-search-forward "\\=[^<>\"']*\\(\"[^\"]*\"\\|'[^']*'\\)" nil t)
    (language-mode-enclose (match-beginning 1) (match-end 1))))

(defun sgml-mode--character-data ()
  "Make a string of the CDATA section whose opener was just matched."
  (language-mode-string-to "]]>"))

(defun sgml-mode--end-of-element ()
  "Move past the element whose start tag is the next on this line."
  (re-search-forward "<\\([[:alpha:]_][[:alnum:]_:.-]*\\)")
  (goto-char (match-beginning 0))
  (let ((tag (concat "<\\(/\\)?" (regexp-quote (match-string 1)) "\\_>[^>]*?\\(/\\)?>"))
        (depth 0))
    (while (and (re-search-forward tag nil 'move)
                (progn (when (language-mode-code-p (match-beginning 0))
                         (setq depth (+ depth (cond ((match-beginning 1) -1) ((match-beginning 2) 0) (t 1)))))
                       (> depth 0))))))

(defun sgml-mode--create-index ()
  "Return the index; its names lie in attribute values, which are strings."
  (let ((imenu-generic-skip-comments-and-strings nil))
    (imenu--generic-function imenu-generic-expression)))

;;;###autoload
(define-derived-mode sgml-mode text-mode "SGML"
  "Major mode for text with tags."
  (language-mode-setup :comment language-mode-markup-comment :keywords 'sgml-mode--keywords :fold-case t
                       :index (list sgml-mode--ids)
                       :definition "^[ \t]*<[[:alpha:]_]" :block-end #'sgml-mode--end-of-element
                       :tokens '(("<!--" . language-mode-markup-comment)
                                 ("<!\\[CDATA\\[" . sgml-mode--character-data)
                                 ("<[[:alpha:]_?!]" . sgml-mode--tag)))
  (setq-local imenu-create-index-function #'sgml-mode--create-index))

;;;###autoload
(define-derived-mode html-mode sgml-mode "HTML"
  "Major mode for HTML."
  (push '(nil "^.*?<h[1-6]\\(?:[ \t][^>]*\\)?>\\(?:<[^>]*>\\|[ \t\n]\\)*\\([^<\n]+\\)" 1) imenu-generic-expression))

;;;###autoload
(define-derived-mode mhtml-mode html-mode "HTML+"
  "Major mode for HTML.  Scripts and styles in it count as text.")

;;;###autoload
(define-derived-mode nxml-mode sgml-mode "nXML"
  "Major mode for XML.")

;;;###autoload
(defalias 'xml-mode #'nxml-mode)

(provide 'sgml-mode)
(provide 'mhtml-mode)
(provide 'nxml-mode)
