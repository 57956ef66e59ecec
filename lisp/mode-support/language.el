;;; language.el --- what the bundled language modes share  -*- lexical-binding: t -*-

;; A mode describes its language to `language-setup'.  A syntax table handles
;; plain comments and strings, a lexer function marks the literals that a table
;; cannot, and one table of definitions gives faces, the index and defun motion.

(defvar-local language--lexer nil
  "A regexp for the text that needs a closer look, and the function that takes it.")

(defvar-local language--definitions nil
  "The kinds of definition, each (MENU FACE REGEXP [TEST]).
Group 1 of REGEXP is the name.  TEST runs with point after the match.")

(defun language-plain-syntax-table (&rest entries)
  "Return the standard syntax, changed by ENTRIES: characters in a string, then their syntax."
  (let ((table (make-syntax-table)))
    (while entries
      (let ((characters (pop entries)) (syntax (pop entries)))
        (mapc (lambda (char) (modify-syntax-entry char syntax table)) characters)))
    table))

(defun language-syntax-table (&rest entries)
  "Return a syntax table for code, in which operators are punctuation, changed by ENTRIES."
  (apply #'language-plain-syntax-table "+-*/%&|^~<>=!?:$@#" "." entries))

(defun language-c-syntax-table (&rest entries)
  "Return a syntax table with the comments and quotes of C, changed by ENTRIES."
  (apply #'language-syntax-table "/" ". 124b" "*" ". 23" "\n" "> b" "'" "\"" entries))

(defun language-state (&optional position)
  "Return the parser's state at POSITION or point, without moving or changing the match data."
  (save-excursion (save-match-data (syntax-ppss position))))

(defun language-in-code-p (position)
  "Return non-nil if POSITION is outside comments and strings."
  (not (nth 8 (language-state position))))

;;; Marking literals

(defun language-mark (position syntax)
  "Give the character at POSITION the syntax that the descriptor SYNTAX names."
  (put-text-property position (1+ position) 'syntax-table (string-to-syntax syntax)))

(defun language-disarm ()
  "Make the character after point mere punctuation, and move past it."
  (language-mark (point) ".")
  (forward-char 1))

(defun language-keep-together (from to)
  "Have the text from FROM to TO always lexed in one piece."
  (put-text-property from to 'syntax-multiline t))

(defun language-enclose (from closed &optional fence)
  "Make the text from FROM to point a string, or with FENCE \"!\" a comment.
Unless CLOSED, the literal has no end, and point moves to the end of the text."
  (unless closed (goto-char (point-max)))
  (language-mark from (or fence "|"))
  (when (and closed (> (point) (1+ from)))
    (when (and (eq (char-before (1- (point))) ?\\) (> (point) (+ from 2)))
      (language-mark (- (point) 2) "."))
    (language-mark (1- (point)) (or fence "|")))
  (language-keep-together from (point)))

(defun language-literal (closer &optional escapes fence)
  "Mark the literal whose opener was just matched at point, up to the text CLOSER.
ESCAPES means that a backslash protects the next character.
FENCE is as for `language-enclose'."
  (let ((from (point))
        (stops (concat (regexp-quote closer) (and escapes "\\|\\(\\\\[^z-a]\\)")))
        (found nil))
    (goto-char (match-end 0))
    (while (and (setq found (re-search-forward stops nil t)) (match-beginning 1)))
    (language-enclose from found fence)))

(defun language-pass-or-disarm (regexp)
  "Move past a match of REGEXP at point; failing that, disarm one character."
  (if (looking-at regexp) (goto-char (match-end 0)) (language-disarm)))

(defun language-pass-delimited ()
  "Move past the text that the character at point opens, and its partner or repeat closes; return nil if none does."
  (let* ((opener (char-after))
         (closer (alist-get opener '((?\( . ?\)) (?\[ . ?\]) (?{ . ?}) (?< . ?>)) opener))
         (stops (concat "\\\\[^z-a]\\|\\(" (regexp-quote (string closer)) "\\)\\|\\(" (regexp-quote (string opener)) "\\)"))
         (depth 1))
    (forward-char)
    (while (and (> depth 0) (re-search-forward stops nil t))
      (setq depth (+ depth (cond ((match-beginning 1) -1) ((match-beginning 2) 1) (t 0)))))
    (zerop depth)))

(defun language-here-document (word indentation)
  "Mark the body of the here-document whose operator was just matched at point, and move past the operator.
It ends at a line of WORD after a match of the regexp INDENTATION."
  (let ((operator (point)) (resume (match-end 0)))
    (goto-char resume)
    (while (progn (end-of-line) (and (eq (char-before) ?\\) (zerop (forward-line 1)) (not (eobp)))))
    (forward-line 1)
    ;; The bodies of earlier operators of this line come first.
    (while (and (not (eobp)) (get-text-property (point) 'syntax-table))
      (goto-char (next-single-property-change (point) 'syntax-multiline nil (point-max)))
      (forward-line 1))
    (unless (eobp)
      (let* ((body (point))
             (closed (re-search-forward (concat "^" indentation (regexp-quote word) "$") nil t)))
        (unless (and closed (<= (point) (1+ body))) (language-enclose body closed))
        (language-keep-together operator (point))))
    (goto-char resume)))

(defun language--propertize (start end)
  "Call the lexer at each place of interest in the code from START to END."
  (let ((case-fold-search nil))
    (goto-char start)
    (while (and (< (point) end) (re-search-forward (car language--lexer) end t))
      (let ((found (match-beginning 0)))
        (when (language-in-code-p found)
          (goto-char found)
          (funcall (cdr language--lexer)))
        (goto-char (max (point) (1+ found)))))))

;;; Definitions

(defun language--search (kind limit &optional backward)
  "Find a definition of KIND before LIMIT, going BACKWARD if so told; set the match data."
  (let ((case-fold-search nil)
        (found nil))
    (while (and (not found)
                (funcall (if backward #'re-search-backward #'re-search-forward) (nth 2 kind) limit t))
      (setq found (and (language-in-code-p (match-beginning 1))
                       (or (null (nth 3 kind))
                           (save-excursion
                             (goto-char (match-end 0))
                             (save-match-data (funcall (nth 3 kind))))))))
    found))

(defun language-index-position (position)
  "Return POSITION in the form that index entries should have."
  (if (bound-and-true-p imenu-use-markers) (copy-marker position) position))

(defun language-index ()
  "Return the index of the buffer's definitions: the submenus, then the plain entries."
  (let ((menus nil))
    (dolist (kind language--definitions)
      (goto-char (point-min))
      (while (language--search kind nil)
        (push (cons (match-string-no-properties 1)
                    (language-index-position (save-excursion (goto-char (match-beginning 1)) (pos-bol))))
              (alist-get (car kind) menus nil nil #'equal))))
    (dolist (menu menus)
      (setcdr menu (sort (delete-dups (nreverse (cdr menu))) (lambda (a b) (< (cdr a) (cdr b))))))
    (append (seq-filter #'car (reverse menus)) (cdr (assq nil menus)))))

(defun language--nearest-defun (backward)
  "Return the start of the nearest line, BACKWARD or not, that begins a definition."
  (let ((origin (point))
        (best nil))
    (dolist (kind language--definitions)
      (unless (eq (nth 1 kind) 'font-lock-variable-name-face)
        (goto-char origin)
        (unless (and backward (bolp)) (end-of-line))
        (when (language--search kind best backward)
          (goto-char (match-beginning 1))
          (setq best (if backward (pos-bol) (pos-eol))))))
    (goto-char (or best origin))
    (and best (pos-bol))))

(defun language-beginning-of-defun (&optional count)
  "Move back to the start of COUNT definitions, forward if it is negative; say if all were there."
  (setq count (or count 1))
  (let ((found t))
    (dotimes (_ (abs count))
      (when found
        (setq found (language--nearest-defun (> count 0)))
        (goto-char (or found (if (> count 0) (point-min) (point-max))))))
    (and found t)))

(defun language-end-of-braces ()
  "Move from the start of a definition past its closing brace or semicolon."
  (let ((done nil))
    (while (and (not done) (re-search-forward "[{(;]\\|\n\n" nil 'move))
      (when (language-in-code-p (match-beginning 0))
        (setq done (/= (char-before) ?\())
        (when (memq (char-before) '(?\( ?{))
          (goto-char (or (ignore-error scan-error (scan-lists (point) 1 1)) (point-max))))))
    (skip-chars-forward ";")
    (skip-chars-backward "\n")))

(defun language-end-of-indented ()
  "Move from the start of a definition to the end of the lines that are indented under it."
  (let ((column (current-indentation))
        (depth (car (syntax-ppss)))
        (end (pos-eol)))
    (while (and (zerop (forward-line 1))
                (not (eobp))
                (cond ((and (language-in-code-p (point)) (looking-at "[ \t]*\\(?:$\\|\\s<\\)")))
                      ((or (> (current-indentation) column)
                           (not (language-in-code-p (point)))
                           (> (car (syntax-ppss)) depth))
                       (setq end (pos-eol))))))
    (goto-char end)))

(defun language-end-of-section ()
  "Move from the start of a definition to the end of the text before the next."
  (language-beginning-of-defun -1)
  (skip-chars-backward " \t\n"))

(defun language-body-follows-p ()
  "Return non-nil if the parameter list that opens before point belongs to a definition."
  (let ((open (1- (point))))
    (and (not (save-excursion
                (goto-char open)
                (skip-chars-backward " \t\n")
                (skip-syntax-backward "w_")
                (or (looking-at "\\(?:if\\|for\\|while\\|switch\\|catch\\|try\\|with\\|function\\|await\\|return\\|\
synchronized\\|constexpr\\|noexcept\\|throw\\|decltype\\|__attribute__\\)\\_>")
                    (looking-back "\\(?:\\.\\|\\_<\\(?:new\\|extends\\) \\|^[ \t]*#.*\\)" (pos-bol)))))
         (ignore-error scan-error (goto-char (scan-lists open 1 0)))
         (progn (forward-comment (buffer-size))
                (looking-at "\\(?:\\(?:const\\|noexcept\\|override\\|final\\)\\_>[ \t\n]*\\)*\
\\(?:\\(?:throws\\_>\\|->\\|:\\)[^;{}]*\\)?{")))))

;;; Setting up

(defun language-cannot-indent (format &rest args)
  "Signal a `user-error' that this mode cannot indent, for the reason that FORMAT and ARGS give; or give up quietly.
The latter holds where indenting is a side effect of another edit."
  (if indent--optional
      (throw 'indent--optional nil)
    (user-error "The bundled %s cannot indent%s" major-mode (apply #'format-message format args))))

(defun language-refuse-indentation (&rest _)
  "Signal that this mode cannot indent."
  (language-cannot-indent "; put a package that can on the load path"))

(defun language-words (words face)
  "Return a font-lock keyword that gives FACE to the symbols in the string WORDS."
  `(,(regexp-opt (split-string words) 'symbols) 0 ',face))

(defun language--keywords (spec)
  "Return the font-lock keywords of SPEC, the arguments of `language-setup'."
  (append (plist-get spec :first)
          (mapcan (lambda (kind)
                    (when-let* ((words (plist-get spec (car kind))))
                      (list (language-words words (cdr kind)))))
                  '((:keywords . font-lock-keyword-face) (:types . font-lock-type-face)
                    (:constants . font-lock-constant-face)))
          (mapcar (lambda (kind) `(,(lambda (limit) (language--search kind limit)) 1 ',(nth 1 kind) keep))
                  (plist-get spec :definitions))
          (when-let* ((words (plist-get spec :builtins)))
            (list (language-words words 'font-lock-builtin-face)))
          (plist-get spec :last)))

(defvar language--keyword-cache (make-hash-table :test #'equal)
  "The font-lock keywords made so far, by description.")

(defvar-local language--spec nil
  "The arguments that `language-setup' was last given.")

(defun language-font-lock-keywords ()
  "Return the font-lock keywords of the buffer's language, which are made on first use."
  (with-memoization (gethash language--spec language--keyword-cache)
    (language--keywords language--spec)))

(defun language-setup (&rest spec)
  "Set the current buffer up for the language that the plist SPEC describes.
:comments is (START END SKIP), for `comment-start' and its relatives.
:lexer is (REGEXP . FUNCTION); FUNCTION is called at each match in code, and moves on.
:definitions is as `language--definitions'; :end moves to the end of one.
:keywords, :types, :constants and :builtins are strings of words to highlight,
and :first and :last are font-lock keywords to apply before and after those.
:indent is the `indent-line-function', and :indent-region the `indent-region-function' if that is special.
Without the former, indenting is an error.  :reindent lets a typed newline indent the line that it ends."
  (when-let* ((comments (plist-get spec :comments)))
    (setq-local comment-start (nth 0 comments) comment-end (nth 1 comments) comment-start-skip (nth 2 comments)))
  (setq language--spec spec
        language--lexer (plist-get spec :lexer)
        language--definitions (plist-get spec :definitions))
  (setq-local parse-sexp-ignore-comments t
              parse-sexp-lookup-properties t
              open-paren-in-column-0-is-defun-start nil
              syntax-propertize-function (and language--lexer #'language--propertize)
              syntax-propertize-extend-region-functions
              (list #'syntax-propertize-wholelines #'syntax-propertize-multiline)
              font-lock-defaults '(language-font-lock-keywords)
              imenu-create-index-function #'language-index
              beginning-of-defun-function #'language-beginning-of-defun
              end-of-defun-function (or (plist-get spec :end) #'language-end-of-braces)
              indent-line-function (or (plist-get spec :indent) #'language-refuse-indentation)
              indent-region-function (cond ((plist-get spec :indent-region))
                                           ((plist-get spec :indent) #'indent-region-line-by-line)
                                           (t #'language-refuse-indentation))
              electric-indent-inhibit (not (plist-get spec :reindent))))

(defconst language-line-comments '("// " "" "\\(?://+\\|/\\*+\\)\\s *")
  "The :comments of languages that have both kinds of C comment.")

(defconst language-character-regexp "'\\(?:[^\\'\n]\\|\\\\.[^'\n]\\{0,9\\}\\)'"
  "Matches the literal of one character.")

(provide 'language)
;;; language.el ends here
