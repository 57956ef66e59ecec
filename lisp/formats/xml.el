;;; xml.el --- a lenient XML parser, and printing its trees  -*- lexical-binding: t -*-

(defvar xml-undefined-entity "?" "The text that stands for an undeclared entity.")
(defvar xml-validating-parser nil "Non-nil makes an undeclared entity an error.")
(defvar xml-entity-expansion-limit 20000 "The most characters that entities may add to one text, or nil.")

(defvar xml-entity-alist '(("lt" . "&#60;") ("gt" . ">") ("apos" . "'") ("quot" . "\"") ("amp" . "&#38;"))
  "The known entities, each with its replacement text.")

(defconst xml-default-ns
  '(("" . "") ("xml" . "http://www.w3.org/XML/1998/namespace") ("xmlns" . "http://www.w3.org/2000/xmlns/"))
  "The namespace prefixes that need no declaration.")

(defconst xml-name-start-char-re "[[:alpha:]:_]" "Matches the first character of a name.")
(defconst xml-name-char-re "[-[:alnum:]:_.·‿⁀]" "Matches a later character of a name.")
(defconst xml-name-re (concat xml-name-start-char-re xml-name-char-re "*") "Matches a name.")
(defconst xml-nmtoken-re (concat xml-name-char-re "+") "Matches a name token.")
(defconst xml-invalid-characters-re "[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]"
  "Matches a character that XML cannot hold.")
(defconst xml--reference (concat "&\\(?:#\\([0-9]+\\)\\|#x\\([[:xdigit:]]+\\)\\|\\(" xml-name-re "\\)\\);")
  "Matches a reference; the groups are a decimal code, a hexadecimal one and a name.")
(defconst xml--element-start (concat "<\\(" xml-name-re "\\)") "Matches the start of a tag; the group is its name.")
(defconst xml--attribute-start (concat "\\(" xml-name-re "\\)[ \t\r\n]*=[ \t\r\n]*")
  "Matches an attribute up to its value; the group is its name.")
(defconst xml--quoted "\\(?:\"\\(?9:[^\"]*\\)\"\\|'\\(?9:[^']*\\)'\\)" "Matches a quoted text, which is group 9.")

(define-error 'xml-invalid-character "Invalid XML character")

;;; Trees

(defun xml-node-name (node)
  "Return the tag of NODE."
  (car node))

(defun xml-node-attributes (node)
  "Return the alist of the attributes of NODE."
  (cadr node))

(defun xml-node-children (node)
  "Return the nodes and strings in NODE."
  (cddr node))

(defun xml-get-children (node child-name)
  "Return the children of NODE whose tag is CHILD-NAME."
  (seq-filter (lambda (child) (and (consp child) (equal (car child) child-name))) (xml-node-children node)))

(defun xml-get-attribute-or-nil (node attribute)
  "Return the value of ATTRIBUTE in NODE, or nil."
  (cdr (assoc attribute (xml-node-attributes node))))

(defun xml-get-attribute (node attribute)
  "Return the value of ATTRIBUTE in NODE, or an empty string."
  (or (xml-get-attribute-or-nil node attribute) ""))

;;; References

(defvar xml--growth 0 "How many characters entities have added to the text being read.")

(defun xml--malformed (format &rest arguments)
  "Signal that the document is not well formed, as FORMAT and ARGUMENTS say."
  (apply #'error (concat "XML: (Not Well-Formed) " format) arguments))

(defun xml--referenced-character (&optional string)
  "Return the text of the reference just matched in STRING, if it is a numeric one."
  (cond ((match-end 1) (string (string-to-number (match-string 1 string))))
        ((match-end 2) (string (string-to-number (match-string 2 string) 16)))))

(defun xml--entity-text (name)
  "Return the replacement text of the entity NAME, which may hold references."
  (let ((text (or (cdr (assoc name xml-entity-alist))
                  (and xml-validating-parser (error "XML: (Validity) Undefined entity `%s'" name))
                  xml-undefined-entity
                  (format "&#38;%s;" name))))
    ;; Each counts for something, so that an entity defined as itself is caught.
    (unless (member name '("lt" "gt" "amp" "apos" "quot"))
      (cl-incf xml--growth (max 1 (- (length text) (length name) 2))))
    (when (> xml--growth (or xml-entity-expansion-limit xml--growth))
      (error "XML: Entity reference expansion surpassed `xml-entity-expansion-limit'"))
    text))

(defun xml-substitute-special (string)
  "Return STRING with its character and entity references replaced."
  (let ((xml--growth 0) (start 0) parts)
    (save-match-data
      (while (string-match xml--reference string start)
        (let ((character (xml--referenced-character string)))
          (push (substring string start (match-beginning 0)) parts)
          (setq start (match-end 0))
          (if character
              (push character parts)
            (let ((text (xml--entity-text (match-string 3 string))))
              (cond ((string-match-p "\\`&#\\(?:38\\|60\\);\\'" text) (push (xml-substitute-numeric-entities text) parts))
                    ((string-search "&" text) (setq string (concat text (substring string start)) start 0))
                    (t (push text parts))))))))
    (if parts (apply #'concat (nreverse (cons (substring string start) parts))) string)))

(defun xml-substitute-numeric-entities (string)
  "Return STRING with its decimal character references replaced."
  (and string
       (replace-regexp-in-string "&#[0-9]+;" (lambda (code) (string (string-to-number (substring code 2))))
                                 string t t)))

(defun xml-parse-string ()
  "Read the text up to the next tag.  An entity's markup is put in the buffer, to be read in turn."
  (let ((xml--growth 0) parts)
    (while (progn (push (buffer-substring-no-properties (point) (progn (skip-chars-forward "^<&") (point))) parts)
                  (eq (char-after) ?&))
      (unless (looking-at xml--reference)
        (xml--malformed "Invalid entity reference"))
      (goto-char (match-end 0))
      (if-let* ((character (xml--referenced-character)))
          (push character parts)
        (save-excursion (insert (xml--entity-text (match-string-no-properties 3))))))
    (let ((text (apply #'concat (nreverse parts))))
      (if (string-search "\r" text) (replace-regexp-in-string "\r\n?" "\n" text t t) text))))

;;; The document type

(defun xml--skip-space ()
  "Move past white space."
  (skip-chars-forward " \t\r\n"))

(defun xml--take (regexp)
  "Move past REGEXP and return t, if it follows point."
  (and (looking-at regexp) (goto-char (match-end 0)) t))

(defun xml--read-content-model ()
  "Read what an element may contain, such as (a,b+)."
  (xml--skip-space)
  (let ((model (cond ((xml--take "#PCDATA") 'pcdata)
                     ((xml--take "(")
                      (let ((items (list (xml--read-content-model))) separator)
                        (while (xml--take "[ \t\r\n]*\\([|,]\\)")
                          (setq separator (match-string 1))
                          (push (xml--read-content-model) items))
                        (xml--take "[ \t\r\n]*)")
                        (if separator (cons (if (equal separator "|") 'choice 'seq) (nreverse items)) (car items))))
                     ((xml--take "EMPTY\\>") 'empty)
                     ((xml--take "ANY\\>") 'any)
                     ((xml--take xml-name-re) (match-string-no-properties 0))
                     (t (error "XML: (Validity) Invalid element type in the DTD")))))
    (if (xml--take "[*+?]") (list (intern (match-string 0)) model) model)))

(defun xml--read-declarations ()
  "Read an internal subset: record its entities, and return its element declarations."
  (let (elements)
    (while (progn (xml--skip-space) (not (or (xml--take "]") (eobp))))
      (cond ((xml--take "<!--") (search-forward "-->"))
            ((xml--take (concat "%" xml-name-re ";")))
            (t (cond ((xml--take (concat "<!ELEMENT[ \t\r\n]+\\(" xml-name-re "\\)"))
                      (push (list (match-string-no-properties 1) (xml--read-content-model)) elements))
                     ((xml--take (concat "<!ENTITY[ \t\r\n]+\\(" xml-name-re "\\)[ \t\r\n]+" xml--quoted))
                      (unless (assoc (match-string 1) xml-entity-alist)
                        (push (cons (match-string-no-properties 1)
                                    (xml-substitute-numeric-entities (match-string-no-properties 9)))
                              xml-entity-alist))))
               (unless (xml--take (concat "\\(?:[^>\"']\\|" xml--quoted "\\)*>"))
                 (goto-char (point-max))))))
    (nreverse elements)))

(defun xml--read-document-type ()
  "Read the rest of a document type declaration, and return it as (dtd NAME . PARTS)."
  (xml--skip-space)
  (unless (xml--take xml-name-re)
    (error "XML: (Validity) Invalid DTD (expecting name of the document)"))
  (let ((name (match-string-no-properties 0)) external elements)
    (when (xml--take "[ \t\r\n]+\\(PUBLIC\\|SYSTEM\\)")
      (setq external (list (intern (downcase (match-string 1)))))
      (while (xml--take (concat "[ \t\r\n]*" xml--quoted))
        (setq external (append (butlast external) (list (match-string-no-properties 9)) (last external)))))
    (when (xml--take "[ \t\r\n]*\\[")
      (setq elements (xml--read-declarations)))
    (xml--take "[ \t\r\n]*>")
    `(dtd ,name ,@(and external (list external)) ,@elements)))

;;; Elements

(defvar xml--symbol-names nil "Non-nil joins a namespace and a local name into one symbol.")

(defun xml--name (written namespaces attribute)
  "Return the name WRITTEN, of an element or an ATTRIBUTE, expanded by NAMESPACES."
  (if (null namespaces)
      (intern written)
    (let* ((colon (string-search ":" written))
           (prefix (cond (colon (substring written 0 colon)) ((equal written "xmlns") written) (t "")))
           (local (cond (colon (substring written (1+ colon))) ((equal written "xmlns") "") (t written)))
           (uri (or (and (not (and attribute (equal prefix ""))) (cdr (assoc prefix namespaces))) "")))
      (if (and xml--symbol-names (not (equal prefix "xmlns"))) (intern (concat uri local)) (cons uri local)))))

(defun xml--read-attributes ()
  "Read the attributes of a tag, and return them under their names as written."
  (let (attributes)
    (while (progn (xml--skip-space) (xml--take xml--attribute-start))
      (let ((name (match-string-no-properties 1)))
        (unless (xml--take xml--quoted)
          (xml--malformed "Attribute values must be given between quotes"))
        (when (assoc name attributes)
          (xml--malformed "Each attribute must be unique within an element"))
        (push (cons name (xml-substitute-special (match-string-no-properties 9))) attributes)))
    (nreverse attributes)))

(defun xml--declare-namespaces (attributes namespaces)
  "Return NAMESPACES with those that ATTRIBUTES declare, if it knows the prefix of declarations."
  (pcase-dolist (`(,name . ,uri) (and (assoc "xmlns" namespaces) attributes))
    (when (string-match "\\`xmlns\\(?::\\|\\'\\)" name)
      (push (cons (substring name (match-end 0)) uri) namespaces)))
  namespaces)

(defun xml--name-attributes (attributes namespaces)
  "Replace the name as written in each of ATTRIBUTES by its expansion in NAMESPACES."
  (dolist (attribute attributes attributes)
    (setcar attribute (xml--name (car attribute) namespaces t))))

(defun xml-parse-attlist (&optional xml-ns)
  "Read the attributes after point, and return an alist of them; XML-NS holds the known namespaces."
  (xml--name-attributes (xml--read-attributes) xml-ns))

(defun xml--read-children (name namespaces)
  "Read the contents and the end tag of the element NAME."
  (let (children)
    (while (not (xml--take "</\\([^> \t\r\n]*\\)[ \t\r\n]*>"))
      (cond ((eobp) (xml--malformed "End of document while reading element `%s'" name))
            ((looking-at-p "</") (xml--malformed "Invalid end tag (expecting `%s')" name))
            ((eq (char-after) ?<) (when-let* ((child (xml--read-markup namespaces))) (push child children)))
            (t (let ((text (xml-parse-string)))
                 (unless (equal text "") (push text children)))))
      ;; A CDATA section joins the text that follows it.
      (when (and (stringp (car children)) (looking-back "]]>" (- (point) 3)) (not (eq (char-after) ?<)))
        (setcar children (concat (car children) (xml-parse-string)))))
    (unless (equal (match-string 1) name)
      (xml--malformed "Invalid end tag `%s' (expecting `%s')" (match-string 1) name))
    (nreverse children)))

(defun xml--read-element (name namespaces)
  "Read the rest of the element NAME, within NAMESPACES."
  (let* ((attributes (xml--read-attributes))
         (inherited namespaces)         ; As in Emacs, an element's declarations do not reach its own attributes.
         (namespaces (and namespaces (xml--declare-namespaces attributes namespaces))))
    `(,(xml--name name namespaces nil) ,(xml--name-attributes attributes inherited)
      ,@(cond ((xml--take "/>") nil)
              ((xml--take ">") (xml--read-children name namespaces))
              (t (error "XML: (Well-Formed) Couldn't parse tag: %s" name))))))

(defun xml--read-markup (namespaces)
  "Read what the < after point starts; return a node, a string, or nil for what is skipped."
  (cond ((xml--take xml--element-start) (xml--read-element (match-string-no-properties 1) namespaces))
        ((xml--take "<!--") (search-forward "-->") (xml--skip-space) nil)
        ((xml--take "<\\?") (search-forward "?>") (xml--skip-space) nil)
        ((xml--take "<!\\[CDATA\\[")
         (let ((start (point)))
           (unless (search-forward "]]>" nil t)
             (error "XML: (Not Well Formed) CDATA section does not end anywhere in the document"))
           (buffer-substring-no-properties start (match-beginning 0))))
        ((xml--take "</") nil)
        (t (error "XML: (Well-Formed) Invalid character"))))

(defun xml--parse-text (text parse-dtd parse-ns first-only)
  "Return the top-level nodes of TEXT, or with FIRST-ONLY those up to the first element.
PARSE-DTD and PARSE-NS are as for `xml-parse-region'."
  (with-temp-buffer
    (save-excursion (insert text))
    (let ((case-fold-search nil)
          (xml-entity-alist xml-entity-alist)
          (xml--symbol-names (eq (or (car-safe parse-ns) parse-ns) 'symbol-qnames))
          (namespaces (pcase parse-ns
                        ('nil nil)
                        ((or `(symbol-qnames . ,(and (pred listp) alist)) (and `(,(pred consp) . ,_) alist))
                         (or alist '(("" . ""))))
                        (_ (or xml-default-ns '(("" . ""))))))
          type root)
      (while (progn (skip-chars-forward "^<") (not (or (eobp) (and root first-only))))
        (if (xml--take "<!DOCTYPE")
            (setq type (xml--read-document-type))
          (when-let* ((node (xml--read-markup namespaces)))
            (when root
              (xml--malformed "Only one root tag allowed"))
            (setq root node))))
      (and root (if parse-dtd (list type root) (list root))))))

(defun xml-parse-region (&optional beg end buffer parse-dtd parse-ns)
  "Return a list of the root element of the XML from BEG to END in BUFFER.
With PARSE-DTD, the document type comes first.  With PARSE-NS, names are
\(NAMESPACE . LOCAL-NAME); it may be an alist of known prefixes, or
`symbol-qnames' for symbols that join the two."
  (with-current-buffer (or buffer (current-buffer))
    (xml--parse-text (buffer-substring-no-properties (or beg (point-min)) (or end (point-max)))
                     parse-dtd parse-ns nil)))

(defun xml-parse-file (file &optional parse-dtd parse-ns)
  "Parse FILE as `xml-parse-region' does with PARSE-DTD and PARSE-NS."
  (with-temp-buffer
    (insert-file-contents file)
    (xml-parse-region nil nil nil parse-dtd parse-ns)))

(defun xml-parse-tag (&optional parse-dtd parse-ns)
  "Return the element after point; PARSE-DTD and PARSE-NS are as for `xml-parse-region'."
  (let ((nodes (xml--parse-text (buffer-substring-no-properties (point) (point-max)) parse-dtd parse-ns t)))
    (if (and parse-dtd (car nodes)) nodes (car (last nodes)))))

(defun xml-remove-comments (beg end)
  "Delete the comments between BEG and END."
  (save-excursion
    (with-restriction beg end
      (goto-char beg)
      (while (re-search-forward "<!--[^z-a]*?-->" nil t)
        (replace-match "")))))

;;; Printing

(defun xml-escape-string (string &optional noerror)
  "Return STRING with entities for the characters of markup.
A character that XML cannot hold is an error, or with NOERROR is dropped."
  (when-let* ((index (and (not noerror) (string-match-p xml-invalid-characters-re string))))
    (signal 'xml-invalid-character (list (aref string index) (1+ index))))
  (string-replace "'" "&apos;"
                  (url-insert-entities-in-string (replace-regexp-in-string xml-invalid-characters-re "" string))))

(defun xml--print-node (node indent)
  "Insert NODE, with INDENT before its tags."
  (let ((children (xml-node-children node)))
    (insert indent "<" (symbol-name (car node)))
    (pcase-dolist (`(,name . ,value) (xml-node-attributes node))
      (insert " " (symbol-name name) "=\"" (xml-escape-string value) "\""))
    (insert (if children ">" "/>"))
    (dolist (child children)
      (cond ((stringp child) (insert (xml-escape-string child)))
            ((listp child) (insert "\n") (xml--print-node child (concat indent "  ")))
            (t (error "Invalid XML tree"))))
    (when (or (cdr children) (consp (car children)))
      (insert "\n" indent))
    (when children
      (insert "</" (symbol-name (car node)) ">"))))

(defun xml-print (xml &optional indent-string)
  "Insert the list of nodes XML, with INDENT-STRING before each line."
  (dolist (node xml)
    (xml--print-node node (or indent-string ""))))

(defalias 'xml-debug-print #'xml-print)

(provide 'xml)
