;;; sgml-mode.el --- compact modes for SGML, HTML and XML  -*- lexical-binding: t -*-

(defvar sgml-basic-offset 2 "Columns by which each level of SGML and HTML is indented.")
(defvar sgml-attribute-offset 0 "Extra columns for attributes that start below their tag's name, in SGML and HTML.")
(defvar nxml-child-indent 2 "Columns by which each level of XML is indented.")
(defvar nxml-attribute-indent 4 "Columns by which attributes that start below their tag's name are indented, in XML.")

(defconst sgml-name-re "[_:[:alpha:]][-_.:[:alnum:]]*" "Regexp for the name of an element or an attribute.")
(defvar-local sgml-empty-tags nil "The names of the elements that have no end tag.")
(defvar-local sgml-unclosed-tags nil "The names of the elements whose end tag may be left out.")

;; Quotes are punctuation in text; the lexer makes strings of attribute values.
(defvar sgml-mode-syntax-table (language-plain-syntax-table "\"\\<>" "." ":." "_")
  "The syntax table of `sgml-mode'.")
(defvar nxml-mode-syntax-table (language-plain-syntax-table "\"\\" ".")
  "The syntax table of `nxml-mode'.")

(defun sgml--lex-tag ()
  "Mark the attribute values of the tag at point, and pass the raw text of a script or style."
  (let ((from (point))
        (raw (and (derived-mode-p 'html-mode)
                  (let ((case-fold-search t)) (looking-at "<\\(script\\|style\\)\\_>"))
                  (match-string 1))))
    (forward-char 1)
    (while (progn (skip-chars-forward "^<>\"'") (looking-at "\"[^\"]*\"\\|'[^']*'"))
      (goto-char (match-end 0))
      (language-enclose (match-beginning 0) t))
    (when (and raw (not (eq (char-before) ?/)))
      (let ((case-fold-search t))
        (search-forward (concat "</" raw) nil 'move)))
    (language-keep-together from (point))))

(defun sgml--lex ()
  "Deal with the comment, character data or tag at point."
  (cond ((looking-at "<!--") (language-literal "-->" nil "!"))
        ((looking-at "<!\\[CDATA\\[") (language-literal "]]>"))
        (t (sgml--lex-tag))))

(defun sgml--end-of-element ()
  "Move past the end of the first element that starts after point."
  (when (re-search-forward "<\\([[:alpha:]][^ \t\n/>]*\\)" nil t)
    (let ((tags (concat "<\\(/\\)?" (regexp-quote (match-string 1))
                        "\\(?:[ \t\n]\\(?:[^>\"']\\|\"[^\"]*\"\\|'[^']*'\\)*?\\)?\\(/\\)?>"))
          (depth 0))
      (goto-char (match-beginning 0))
      (while (and (re-search-forward tags nil t)
                  (or (not (language-in-code-p (match-beginning 0)))
                      (> (setq depth (+ depth (cond ((match-beginning 1) -1) ((match-beginning 2) 0) (t 1)))) 0)))))))

(defun sgml--index ()
  "Return an index of the headings of HTML, and of the elements that have an id or a name."
  (let ((index nil)
        (case-fold-search t))
    (goto-char (point-min))
    (while (re-search-forward "<h[1-6]\\_>[^>]*>\\([^z-a]*?\\)</h[1-6]\\|<\\([[:alpha:]][^ \t\n/>]*\\)[^<>]*?\
[ \t\n]\\(?:id\\|name\\)=[\"']\\([^\"']+\\)" nil t)
      (let ((start (match-beginning 0)))
        (when (language-in-code-p start)
          (push (cons (if (match-beginning 1)
                          (string-clean-whitespace (replace-regexp-in-string "<[^>]*>" "" (match-string-no-properties 1)))
                        (concat (match-string-no-properties 2) "#" (match-string-no-properties 3)))
                      (language-index-position start))
                index))))
    (nreverse index)))

(defun sgml--setup (start end indent)
  "Set up a markup language whose comments are written with START and END, and whose lines INDENT indents."
  (language-setup
   :indent indent :reindent t
   :comments (list start end "<!--[ \t]*")
   :lexer '("<[[:alpha:]!?]" . sgml--lex)
   :definitions '((nil font-lock-function-name-face "^[ \t]*<\\([[:alpha:]][^ \t\n/>]*\\)"))
   :end #'sgml--end-of-element
   :first '(("<\\([!?][[:alpha:]]+\\)" 1 'font-lock-keyword-face)
            ("</?\\([[:alpha:]][[:alnum:]_:.-]*\\)" 1 'font-lock-function-name-face)
            ("[ \t\n]\\([[:alpha:]][[:alnum:]_:.-]*\\)=[\"']" 1 'font-lock-variable-name-face)
            ("&#?[[:alnum:]]+;" 0 'font-lock-variable-name-face)))
  (setq-local comment-end-skip "[ \t]*--[ \t\n]*>"
              imenu-create-index-function #'sgml--index)
  (unless (derived-mode-p 'nxml-mode) (setq-local comment-indent-function (lambda () 0))))

;;;###autoload
(define-derived-mode sgml-mode text-mode "SGML"
  "Major mode for SGML."
  (sgml--setup "<!-- " " -->" #'sgml-indent-line))

;;;###autoload
(define-derived-mode html-mode sgml-mode "HTML"
  "Major mode for HTML."
  (setq sgml-empty-tags '("area" "base" "basefont" "br" "col" "embed" "frame" "hr" "img" "input" "isindex" "link" "meta"
                          "param" "source" "track" "wbr")
        sgml-unclosed-tags '("body" "colgroup" "dd" "dt" "head" "html" "li" "option" "p" "tbody" "td" "tfoot" "th"
                             "thead" "tr")))

;;;###autoload
(define-derived-mode mhtml-mode html-mode "HTML+"
  "Major mode for HTML, which indents scripts and styles as JavaScript and CSS.")

(defun nxml-comment-quote-nested (_start _end unquote)
  "Put a backslash between any two hyphens, which an XML comment may not hold; with UNQUOTE, take one out."
  (goto-char (point-min))
  (while (re-search-forward (if unquote "-\\\\+-" "-\\\\*-") nil t)
    (backward-char)
    (if unquote (delete-char -1) (insert "\\"))))

;;;###autoload
(define-derived-mode nxml-mode text-mode "nXML"
  "Major mode for XML."
  (sgml--setup "<!--" "-->" #'nxml-indent-line)
  (setq-local comment-continue "" comment-quote-nested-function #'nxml-comment-quote-nested))

;;;###autoload
(defalias 'xml-mode #'nxml-mode)

(defun sgml--entity-text ()
  "Return the character that the reference just matched by `sgml-quote' stands for, as a string."
  (cond ((match-beginning 1) (string (string-to-number (match-string 1))))
        ((match-beginning 2) (string (string-to-number (match-string 2) 16)))
        (t (pcase (match-string 3) ("amp" "&") ("lt" "<") ("gt" ">") ("quot" "\"")))))

(defun sgml-quote (start end &optional unquotep)
  "Write the characters of markup between START and END as entities; with UNQUOTEP, the reverse."
  (interactive "r\nP")
  (let ((case-fold-search nil))
    (with-restriction start end
      (goto-char (point-min))
      (if unquotep
          (while (re-search-forward "&\\(?:#\\([0-9]+\\)\\|#x\\([[:xdigit:]]+\\)\\|\\(amp\\|lt\\|gt\\|quot\\)\\)\\(?:;\\|\\>\\)" nil t)
            (replace-match (sgml--entity-text) t t))
        (while (re-search-forward "[&<>\"']" nil t)
          (replace-match (pcase (char-before) (?& "&amp;") (?< "&lt;") (?> "&gt;") (char (format "&#%d;" char))) t t))))))

(provide 'sgml-mode)
(provide 'mhtml-mode)
(provide 'nxml-mode)
;;; sgml-mode.el ends here
