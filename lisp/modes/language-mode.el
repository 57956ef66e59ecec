;;; language-mode.el --- what the bundled language modes share  -*- lexical-binding: t -*-

(defun language-mode-syntax-table (&rest entries)
  "Return a syntax table for code, changed by ENTRIES.
They alternate between a string of characters and their syntax descriptor.
`c-comments' among them stands for the entries for // and /* */."
  (let ((table (make-syntax-table)))
    (setq entries (append '("+-*/%&|<>=$" ".") entries))
    (while entries
      (if (eq (car entries) 'c-comments)
          (setq entries (append '("/" ". 124b" "*" ". 23" "\n" "> b") (cdr entries)))
        (let ((chars (pop entries)) (descriptor (pop entries)))
          (mapc (lambda (char) (modify-syntax-entry char descriptor table)) chars))))
    table))

(defun language-mode-words (face &rest lines)
  "Return a font-lock keyword that gives FACE to the space-separated words of LINES."
  `(,(regexp-opt (split-string (mapconcat #'identity lines " ")) 'symbols) 1 ',face))

(defun language-mode-definitions (face index)
  "Return font-lock keywords that give FACE to the names that INDEX finds."
  (mapcar (lambda (entry) `(,(nth 1 entry) ,(nth 2 entry) ',face)) index))

(defun language-mode-refuse-to-indent (&rest _)
  "Signal that the current major mode cannot indent."
  (user-error "elbatch's %s has no indenter; put a package for the language on the load path with -L" major-mode))

(defvar-local language-mode--definition-regexp nil
  "Regexp that matches on the first line of a definition.")

(defvar-local language-mode--block-end nil
  "Function that moves from the start of a definition to its end.")

(defvar-local language-mode--tokens nil
  "The :tokens of `language-mode-setup'.")

(defun language-mode-setup (&rest settings)
  "Set up the current buffer for a language, by the property list SETTINGS.
:comment is (START END SKIP): the comment delimiters, and a regexp for an opener.
:keywords is a variable of font-lock keywords; :fold-case makes them ignore case.
:index is an `imenu-generic-expression'.
:definition is a regexp for definitions, by default those of the index, and
:block-end is a function that moves from the start of one to its end.
:tokens lists (REGEXP . FUNCTION) for what a syntax table cannot describe.
FUNCTION is called after each match of REGEXP that starts in code, and may move on."
  (let ((comment (plist-get settings :comment))
        (index (plist-get settings :index)))
    (setq-local comment-start (nth 0 comment)
                comment-end (nth 1 comment)
                comment-start-skip (concat "\\(?:" (nth 2 comment) "\\)[ \t]*")
                comment-use-syntax t
                parse-sexp-ignore-comments t
                font-lock-defaults (list (plist-get settings :keywords) nil (plist-get settings :fold-case))
                imenu-generic-expression index
                imenu-case-fold-search (plist-get settings :fold-case)
                indent-line-function #'language-mode-refuse-to-indent
                indent-region-function #'language-mode-refuse-to-indent
                electric-indent-inhibit t
                beginning-of-defun-function #'language-mode-beginning-of-defun
                end-of-defun-function #'language-mode-end-of-defun)
    (setq language-mode--definition-regexp (or (plist-get settings :definition) (mapconcat #'cadr index "\\|"))
          language-mode--block-end (plist-get settings :block-end))
    (when (setq language-mode--tokens (plist-get settings :tokens))
      (setq-local syntax-propertize-function #'language-mode--propertize
                  parse-sexp-lookup-properties t))))

(defconst language-mode-c-comment '("/* " " */" "//+\\|/\\*+"))
(defconst language-mode-slash-comment '("// " "" "//+\\|/\\*+"))
(defconst language-mode-hash-comment '("# " "" "#+"))
(defconst language-mode-markup-comment '("<!-- " " -->" "<!--"))

;;;; Strings and comments beyond the syntax table

(defun language-mode-code-p (position)
  "Return non-nil if POSITION is in neither a string nor a comment."
  (not (nth 8 (save-excursion (save-match-data (syntax-ppss position))))))

(defun language-mode-mark (position descriptor)
  "Give the character at POSITION, if there is one, the syntax DESCRIPTOR."
  (when (< position (point-max))
    (put-text-property position (1+ position) 'syntax-table (string-to-syntax descriptor))))

(defun language-mode-enclose (start end &optional fence)
  "Make the text from START to END one string, or a comment if FENCE is \"!\", and move past it.
A nil END leaves it open to the end of the buffer."
  (language-mode-mark start (or fence "|"))
  (when end
    (when (and (> (- end start) 2) (eq (char-before (1- end)) ?\\))
      (language-mode-mark (- end 2) "."))
    (language-mode-mark (1- end) (or fence "|")))
  (goto-char (or end (point-max))))

(defun language-mode-string-to (closer &optional escapes)
  "Make a string from the start of the last match through the next text CLOSER.
With ESCAPES, a backslash hides the character after it."
  (let ((start (match-beginning 0))
        (regexp (concat (regexp-quote closer) (and escapes "\\|\\(\\\\[^z-a]\\)")))
        (end nil))
    (while (and (setq end (re-search-forward regexp nil t)) (match-beginning 1)))
    (language-mode-enclose start end)))

(defun language-mode-whole-string ()
  "Make the text of the last match a string."
  (language-mode-enclose (match-beginning 0) (match-end 0)))

(defun language-mode-punctuation ()
  "Make the last character of the last match plain punctuation."
  (language-mode-mark (1- (match-end 0)) "."))

(defun language-mode-markup-comment ()
  "Make a comment from the start of the last match through the next -->."
  (language-mode-enclose (match-beginning 0) (search-forward "-->" nil t) "!"))

(defun language-mode--propertize (start end)
  "Apply `language-mode--tokens' from START to END."
  (let ((regexp (mapconcat #'car language-mode--tokens "\\|"))
        (case-fold-search nil)
        (state (syntax-ppss start)))
    ;; A construct that START is in has lost its closing fence.
    (goto-char (if (or (eq (nth 3 state) t) (eq (nth 7 state) 'syntax-table)) (nth 8 state) start))
    (forward-line 0)
    (while (and (< (point) end) (re-search-forward regexp end t))
      (let ((from (goto-char (match-beginning 0))) (tokens language-mode--tokens))
        (if (not (language-mode-code-p from))
            (forward-char 1)
          (while (not (looking-at (caar tokens))) (pop tokens))
          (goto-char (match-end 0))
          (funcall (cdar tokens)))))))

;;;; Definitions

(defun language-mode-beginning-of-defun (&optional arg)
  "Move to the start of the ARGth previous definition, or next one if ARG is negative."
  (let ((count (or arg 1)) (case-fold-search imenu-case-fold-search) (found t))
    (dotimes (_ (abs count) found)
      (let ((origin (point)) (step (if (< count 0) 1 -1)))
        ;; Line by line, since a definition's match may reach past point.
        (setq found nil)
        (when (and (> count 0) (not (bolp))) (forward-line 0) (setq step 0))
        (while (and (not found) (= (forward-line step) 0) (/= (point) origin) (not (eobp)))
          (setq found (and (looking-at-p language-mode--definition-regexp) (language-mode-code-p (point)))
                step (if (< count 0) 1 -1)))))))

(defun language-mode-end-of-defun ()
  "Move from the start of a definition to its end."
  (funcall language-mode--block-end))

(defun language-mode-end-of-braces ()
  "Move past the next block in braces, or a semicolon that comes first."
  (let ((done nil))
    (while (and (not done) (re-search-forward "[{(;]" nil 'move))
      (when (language-mode-code-p (1- (point)))
        (setq done (not (eq (char-before) ?\()))
        (unless (eq (char-before) ?\;)
          (goto-char (scan-lists (point) 1 1)))))))

(defun language-mode-end-of-indented ()
  "Move past this line, and those after it that are indented more or continue it."
  (let ((indentation (current-indentation))
        (depth (car (syntax-ppss)))
        (end (pos-eol)))
    (while (and (= (forward-line 1) 0) (not (eobp))
                (cond ((let ((state (syntax-ppss))) (or (nth 3 state) (> (car state) depth)))
                       (setq end (pos-eol)))
                      ((looking-at-p "[ \t]*\\(?:#\\|$\\)"))
                      ((> (current-indentation) indentation) (setq end (pos-eol))))))
    (goto-char end)))

(defun language-mode-end-of-section ()
  "Move to the end of the line before the next definition."
  (when (language-mode-beginning-of-defun -1)
    (backward-char 1)))

(provide 'language-mode)
