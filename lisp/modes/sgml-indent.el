;;; sgml-indent.el --- indenting SGML and HTML  -*- lexical-binding: t -*-

;; The text is read into a list of tags.  Its first is the last tag read, and the rest are those of the open
;; elements, innermost first.  nxml-indent.el reads its tags with the same functions.

(require 'sgml-mode)

(cl-defstruct (sgml-indent--tag (:constructor sgml-indent--tag (kind name start end)) (:copier nil))
  "A piece of markup, whose KIND is `open', `close', `empty', `comment', `data', `instruction' or `declaration'."
  kind name start
  end ; Indenting the lines inside a tag leaves this out of date.
  child ; For a start tag, the start of the last tag directly inside the element that began a line.
  partner) ; For an end tag, the start tag that it closes.

;;;; Tags

(defun sgml-indent--pass-tag ()
  "Move past the bracket that ends the tag that point is in, or the one that opens a declaration's subset."
  (while (progn (skip-chars-forward "^<>[\"'")
                (cond ((looking-at "\"[^\"]*\"\\|'[^']*'") (goto-char (match-end 0)))
                      ((looking-at-p "[\"']") (forward-char) t))))
  (when (looking-at-p "[>[]") (forward-char)))

(defun sgml-indent--next-tag (limit)
  "Move over the next tag that starts before LIMIT, and return it; with none, move to LIMIT."
  (when (and (< (point) limit) (re-search-forward "<[[:alpha:]_:/!?]" limit 'move))
    (let* ((start (goto-char (match-beginning 0)))
           (name (and (looking-at (concat "</?\\(" sgml-name-re "\\)")) (match-string-no-properties 1)))
           (kind (cond ((looking-at-p "<!--") (search-forward "-->" nil 'move) 'comment)
                       ((looking-at-p "<!\\[CDATA\\[") (search-forward "]]>" nil 'move) 'data)
                       ((looking-at-p "<\\?") (re-search-forward "\\?>" nil 'move) 'instruction)
                       (t (forward-char)
                          (sgml-indent--pass-tag)
                          (cond ((not name) 'declaration)
                                ((eq (char-after (1+ start)) ?/) 'close)
                                ((eq (char-before (1- (point))) ?/) 'empty)
                                (t 'open))))))
      (sgml-indent--tag kind name start (point)))))

(defun sgml-indent--unfinished (tags)
  "Return the last of TAGS that was read, if the line at point starts inside it."
  (when-let* ((tag (car tags)))
    (save-excursion
      (let ((line (pos-bol)))
        (goto-char (sgml-indent--tag-start tag))
        (and (> (sgml-indent--tag-end (sgml-indent--next-tag (point-max))) line) tag)))))

(defun sgml-indent--attribute-column (tag)
  "Return the column of the first attribute of TAG, if that is on the line of its name."
  (save-excursion
    (goto-char (sgml-indent--tag-start tag))
    (and (looking-at "[^ \t\n]+[ \t]+\\([^ \t\n]\\)") (indent--column-at (match-beginning 1)))))

;;;; Reading

(defun sgml-indent--named-p (tag names)
  "Return non-nil if TAG has one of NAMES, in any case."
  (member-ignore-case (sgml-indent--tag-name tag) names))

(defun sgml-indent--apply (tag open)
  "Return the list of OPEN elements as TAG leaves it."
  (let ((own (list (sgml-indent--tag-name tag))))
    (pcase (sgml-indent--tag-kind tag)
      ('close (let ((rest (seq-drop-while (lambda (other) (not (sgml-indent--named-p other own))) open)))
                (setf (sgml-indent--tag-partner tag) (car rest))
                (if (sgml-indent--named-p tag sgml-empty-tags) open (cdr rest))))
      ('open (cond ((sgml-indent--named-p tag sgml-empty-tags) open)
                   ((and open (sgml-indent--named-p tag sgml-unclosed-tags) (sgml-indent--named-p (car open) own))
                    (cons tag (cdr open)))
                   (t (cons tag open))))
      (_ open))))

(defun sgml-indent--embedded-mode (tag)
  "Return the major mode of the text after TAG, if that is a script or a style sheet."
  (when (and tag (derived-mode-p 'mhtml-mode) (eq (sgml-indent--tag-kind tag) 'open))
    (cond ((sgml-indent--named-p tag '("script")) #'js-mode)
          ((sgml-indent--named-p tag '("style")) #'css-mode))))

(defun sgml-indent--embedded-end (tag)
  "Return where the script or style sheet that TAG opens ends."
  (save-excursion
    (let ((case-fold-search t))
      (goto-char (sgml-indent--tag-end tag))
      (if (search-forward (concat "</" (sgml-indent--tag-name tag)) nil t) (match-beginning 0) (point-max)))))

(defun sgml-indent--read (tags limit)
  "Return TAGS as the markup from point to LIMIT leaves them."
  (while-let ((tag (sgml-indent--next-tag limit)))
    (setq tags (cons tag (sgml-indent--apply tag (cdr tags))))
    (when-let* ((parent (car (remq tag (cdr tags))))
                ((language-starts-line-p (sgml-indent--tag-start tag)))
                ((not (eq (sgml-indent--tag-kind tag) 'close))))
      (setf (sgml-indent--tag-child parent) (sgml-indent--tag-start tag)))
    (when (sgml-indent--embedded-mode tag) (goto-char (sgml-indent--embedded-end tag))))
  tags)

;;;; Scripts and style sheets

(defconst sgml-indent--embedded-settings
  '(tab-width css-indent-offset js-chain-indent js-curly-indent-offset js-expr-indent-offset
    js-indent-align-list-continuation js-indent-first-init js-indent-level js-paren-indent-offset
    js-square-indent-offset js-switch-indent-offset)
  "The variables whose values in a page hold for its scripts and style sheets.")

(defvar sgml-indent--copied nil "The tag whose script or style sheet is in the hidden buffer, which mirrors its edits.")

(defun sgml-indent--embedded-column (tag)
  "Return the column for the line at point, in the script or style sheet that TAG opens."
  (let ((line (1- (count-lines (sgml-indent--tag-end tag) (1+ (pos-bol)))))
        (text (and (not (eq tag sgml-indent--copied))
                   (buffer-substring-no-properties (sgml-indent--tag-end tag) (sgml-indent--embedded-end tag))))
        (mode (sgml-indent--embedded-mode tag))
        (page (current-buffer))
        (prog-indentation-context (list (+ (indent--column-at (sgml-indent--tag-start tag)) sgml-basic-offset))))
    (with-current-buffer (get-buffer-create " *embedded code*" t)
      (when text
        (erase-buffer)
        (insert text)
        (delay-mode-hooks (funcall mode))
        (dolist (name sgml-indent--embedded-settings)
          (when (local-variable-p name page) (set (make-local-variable name) (buffer-local-value name page))))
        (setq sgml-indent--copied tag))
      (goto-char (point-min))
      (forward-line line)
      (and (not (eq (funcall indent-line-function) 'noindent)) (current-indentation)))))

;;;; Choosing the column

(defun sgml-indent--inner-column (tag)
  "Return the column for the line at point, which starts inside TAG."
  (let ((column (indent--column-at (sgml-indent--tag-start tag)))
        (quote (nth 8 (language-state))))
    (pcase (sgml-indent--tag-kind tag)
      ('comment (cond ((looking-at-p "--") (+ column 2))
                      ((progn (skip-chars-backward " \t\n") (> (pos-bol) (sgml-indent--tag-start tag))) (current-indentation))
                      (t (goto-char (+ (sgml-indent--tag-start tag) (length "<!--")))
                         (skip-chars-forward " \t")
                         (current-column))))
      ((or 'data 'instruction) nil)
      ('declaration (1+ column))
      (_ (cond (quote (1+ (indent--column-at quote)))
               ((sgml-indent--attribute-column tag))
               (t (+ column sgml-basic-offset sgml-attribute-offset)))))))

(defun sgml-indent--child-column (open)
  "Return the column for the contents of the first of the OPEN elements."
  (let ((child (and open (sgml-indent--tag-child (car open)))) (depth 1))
    (while (and (cdr open) (not (language-starts-line-p (sgml-indent--tag-start (car open)))))
      (setq open (cdr open) depth (1+ depth)))
    (cond (child (indent--column-at child))
          (open (+ (language-indentation-at (sgml-indent--tag-start (car open))) (* depth sgml-basic-offset)))
          (t 0))))

(defun sgml-indent--text-column (open)
  "Return the column for the line at point, inside the OPEN elements."
  (let ((closed nil) (tag nil))
    (skip-chars-forward " \t\u00a0")
    (while (and (looking-at-p "</") (setq tag (sgml-indent--next-tag (pos-eol))))
      (setq open (sgml-indent--apply tag open) closed (sgml-indent--tag-partner tag))
      (skip-chars-forward " \t"))
    (cond ((and closed (language-starts-line-p (sgml-indent--tag-start closed)))
           (indent--column-at (sgml-indent--tag-start closed)))
          ((and (not tag) (looking-at-p "<[[:alpha:]]"))
           (let* ((next (sgml-indent--next-tag (pos-eol))) (after (sgml-indent--apply next open)))
             (sgml-indent--child-column (if (eq (car after) next) (cdr after) after))))
          (t (sgml-indent--child-column open)))))

(defun sgml-indent--column (tags)
  "Return the column for the line at point, which comes after TAGS."
  (let ((last (car tags)))
    (cond ((sgml-indent--unfinished tags) (sgml-indent--inner-column last))
          ((and (sgml-indent--embedded-mode last) (< (point) (sgml-indent--embedded-end last)))
           (sgml-indent--embedded-column last))
          (t (sgml-indent--text-column (cdr tags))))))

;;;###autoload
(defun sgml-indent-line ()
  "Indent this line of SGML or HTML."
  (interactive)
  (language-indent-by-reading #'sgml-indent--read #'sgml-indent--column))

(provide 'sgml-indent)
