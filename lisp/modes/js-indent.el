;;; js-indent.el --- indenting JavaScript and JSON  -*- lexical-binding: t -*-

;; The text is read token by token into a stack of scopes, one for each open bracket and one for the top level.
;; A line's column follows from the innermost scope and the line's first token.

(require 'js)

(cl-defstruct (js-indent--scope (:constructor js-indent--scope (open anchor)) (:copier nil))
  "What has been read so far between a pair of brackets."
  open ; The opening bracket, or nil at top level.
  anchor ; A position on the line from which the contents are indented.
  last ; The kind of the last token: `operator', `arrow', `comma', `dot', `header', `keyword', `group' or `value'.
  (end 1) ; Where that token ends.
  group ; The start of the last parenthesis that was opened here.
  member ; The dot before the name that this parenthesis follows.
  header ; The keyword of the last `if', loop or the like.
  (conditionals 0) ; How many question marks wait for their colon.
  (loops 0) ; How many `do' loops wait for their `while'.
  declarer ; The `declaration' of a scope around, if that is on the anchor's line.
  declaration) ; The end of the `var', `let' or `const' that is in progress.

(defconst js-indent--token "\\(?1:[[:alnum:]_$#]+\\)\\|=>\\|\\+\\+\\|--\\|\\?[?.]\\|[^z-a]"
  "Regexp for a word, as group 1, or the next piece of punctuation.")

(defconst js-indent--leading-operators
  (concat (regexp-opt '("%" "<" ">" "=" "!=" "&" "|" "^"))
          "\\|\\+[^+]\\|-[^-]\\|\\*[^*]\\|/[^/*]\\|\\.[^.]\\|\\?[^.]\\|in\\(?:stanceof\\)?\\_>")
  "Regexp for the operators that join the line they start to the one before.")

(defconst js-indent--directives
  (concat "#" (regexp-opt '("!" "define" "elif" "else" "endif" "error" "file" "if" "import" "include" "line" "pragma"
                            "undef" "warning")))
  "Regexp for the lines that stay at the margin.  As in Emacs, it takes in private names such as `#errors'.")

;;;; Reading

(defun js-indent--joins-p (scope)
  "Return non-nil if the token at point, in SCOPE, is an operator that takes the text before it."
  (pcase (char-after)
    (?: (> (js-indent--scope-conditionals scope) 0))
    (?/ (and (looking-at-p js-indent--leading-operators) (not (looking-at-p "\\s|"))))
    (?* (and (looking-at-p js-indent--leading-operators)
             (not (memq (char-before (js-indent--scope-end scope)) '(?{ ?} ?,)))))
    (_ (looking-at-p js-indent--leading-operators))))

(defun js-indent--ends-declaration-p (scope)
  "Return non-nil if a line break in SCOPE, before the token at point, ends the statement."
  (and (< (js-indent--scope-end scope) (pos-bol))
       (not (memq (js-indent--scope-last scope) '(operator arrow dot comma)))
       (not (js-indent--joins-p scope))))

(defun js-indent--read-word (scope word start)
  "Note in SCOPE the WORD that begins at START, and return its kind."
  (pcase (and (not (eq (js-indent--scope-last scope) 'dot)) word)
    ((or "var" "let" "const")
     (when (or (language-starts-line-p start) (null (js-indent--scope-last scope)))
       (setf (js-indent--scope-declaration scope) (point)))
     'value)
    ((and "while" (guard (> (js-indent--scope-loops scope) 0)) (guard (memq (char-before (js-indent--scope-end scope)) '(?} ?\;))))
     (cl-decf (js-indent--scope-loops scope))
     'value)
    ((or "if" "for" "while" "with" "catch") (setf (js-indent--scope-header scope) start) 'keyword)
    ((or "else" "do" "try" "finally")
     (when (equal word "do") (cl-incf (js-indent--scope-loops scope)))
     (setf (js-indent--scope-header scope) start)
     'header)
    (_ 'value)))

(defun js-indent--read-punctuation (scope token)
  "Note in SCOPE the punctuation TOKEN, which ends at point, and return its kind."
  (pcase token
    ("," 'comma)
    ("=>" 'arrow)
    ((or "." "?.") (setf (js-indent--scope-member scope) (1- (point))) 'dot)
    (";" (setf (js-indent--scope-declaration scope) nil (js-indent--scope-conditionals scope) 0) 'value)
    ("?" (cl-incf (js-indent--scope-conditionals scope)) 'operator)
    (":" (if (zerop (js-indent--scope-conditionals scope)) 'value (cl-decf (js-indent--scope-conditionals scope)) 'operator))
    ((or "++" "--" "!" "~" "@") 'value)
    (_ 'operator)))

(defun js-indent--note (scope kind)
  "Note that a token of KIND ends at point in SCOPE."
  (setf (js-indent--scope-last scope) kind (js-indent--scope-end scope) (point)))

(defun js-indent--open (scope start)
  "Return the scope for the bracket at START, inside SCOPE."
  (let* ((after-group (and (memq (js-indent--scope-last scope) '(group header)) (eq (char-before (js-indent--scope-end scope)) ?\))
                           (not (language-starts-line-p start))))
         (inner (js-indent--scope start (or (and after-group (js-indent--scope-group scope)) start))))
    (when (eq (char-after start) ?\() (setf (js-indent--scope-group scope) start))
    (let ((declarer (or (js-indent--scope-declaration scope) (js-indent--scope-declarer scope))))
      (when (and js-indent-first-init (language-same-line-p declarer (js-indent--scope-anchor inner)))
        (setf (js-indent--scope-declarer inner) declarer)))
    (js-indent--note inner nil)
    inner))

(defun js-indent--jsx-p ()
  "Return non-nil if the text has tags that Emacs takes for JSX, by the file's name or a declaration of React."
  (save-excursion
    (goto-char (point-min))
    (and (derived-mode-p 'js-mode)
         (or (string-suffix-p ".jsx" (or buffer-file-name ""))
             (re-search-forward "^\\(?:import\\|const\\|let\\|var\\)\\_>.*React" nil t))
         (re-search-forward "</[[:alpha:]>]\\|/>" nil t))))

(defun js-indent--read (scopes limit)
  "Return SCOPES as the tokens from point to LIMIT leave them."
  (unless scopes
    (when (js-indent--jsx-p) (language-cannot-indent " JSX"))
    (setq scopes (list (js-indent--scope nil nil))))
  (while (language-skip-to-token limit)
    (let ((scope (car scopes)) (start (point)))
      (when (and (js-indent--scope-declaration scope) (js-indent--ends-declaration-p scope))
        (setf (js-indent--scope-declaration scope) nil))
      (cond ((language-pass-string) (js-indent--note scope 'value))
            ((memq (char-after) '(?\( ?\[ ?{)) (forward-char) (push (js-indent--open scope start) scopes))
            ((memq (char-after) '(?\) ?\] ?}))
             (forward-char)
             (when (cdr scopes) (pop scopes))
             (js-indent--note (car scopes) (cond ((not (eq (char-before) ?\))) 'value)
                                                 ((eq (js-indent--scope-last (car scopes)) 'keyword) 'header)
                                                 (t 'group))))
            (t (looking-at js-indent--token)
               (goto-char (match-end 0))
               (js-indent--note scope (if (match-beginning 1)
                                          (js-indent--read-word scope (match-string-no-properties 0) start)
                                        (js-indent--read-punctuation scope (match-string-no-properties 0))))))))
  scopes)

;;;; Choosing the column

(defun js-indent--continuation (scope)
  "Return the extra columns that the line at point gets for continuing an expression in SCOPE."
  (if (if (js-indent--joins-p scope)
          (not (and (memq (char-after) '(?+ ?-)) (memq (js-indent--scope-last scope) '(nil comma))))
        ;; A line of comment, or an empty one, breaks the hold of an operator above it.
        (and (memq (js-indent--scope-last scope) '(operator dot)) (>= (js-indent--scope-end scope) (pos-bol 0))))
      (+ js-indent-level js-expr-indent-offset)
    0))

(defun js-indent--aligned-column (open)
  "Return the column of the text after the bracket at OPEN, if the lines inside it line up with that."
  (save-excursion
    (goto-char (1+ open))
    (skip-chars-forward " \t")
    (and js-indent-align-list-continuation
         (not (looking-at-p "$\\|/[/*]\\|.*=>[ \t]*\\(?:$\\|/[/*]\\)"))
         (current-column))))

(defun js-indent--base (scope)
  "Return the column from which the contents of the bracket of SCOPE are measured."
  (if (and (js-indent--scope-declarer scope)
           (or (not (eq js-indent-first-init 'dynamic))
               (when-let* ((end (ignore-error scan-error (scan-lists (js-indent--scope-open scope) 1 0))))
                 (eq (char-after (language-next-code end)) ?,))))
      (1+ (indent--column-at (js-indent--scope-declarer scope)))
    (language-indentation-at (js-indent--scope-anchor scope))))

(defun js-indent--extra (scope)
  "Return the columns that the line at point gets beyond a level: as a continuation in SCOPE, or else for its bracket."
  (let ((continuation (js-indent--continuation scope)))
    (if (/= continuation 0)
        continuation
      (pcase (char-after (js-indent--scope-open scope))
        (?\( js-paren-indent-offset) (?\[ js-square-indent-offset) (_ js-curly-indent-offset)))))

(defun js-indent--in-brackets (scope)
  "Return the column for the line at point, in the SCOPE of a bracket."
  (let* ((open (js-indent--scope-open scope))
         (aligned (js-indent--aligned-column open))
         (base (js-indent--base scope))
         (switch (save-excursion (goto-char (js-indent--scope-anchor scope)) (back-to-indentation) (looking-at-p "switch\\_>"))))
    (cond ((looking-at-p "[])}]") (if aligned (indent--column-at open) base))
          (aligned)
          ((and switch (looking-at-p "\\(?:case\\|default\\)\\_>")) (+ base js-switch-indent-offset))
          (t (+ base (if switch js-switch-indent-offset 0) js-indent-level (js-indent--extra scope))))))

(defun js-indent--column (scopes)
  "Return the column for the line at point, which is inside SCOPES."
  (let* ((scope (car scopes))
         (last (js-indent--scope-last scope))
         (state (language-state)))
    (cond ((nth 3 state) nil)
          ((nth 4 state) (language-block-comment-column (nth 8 state)))
          ((let ((case-fold-search t)) (looking-at-p js-indent--directives)) 0)
          ((and js-chain-indent (eq (char-after) ?.) (eq last 'group) (js-indent--scope-member scope))
           (indent--column-at (js-indent--scope-member scope)))
          ((and (eq last 'header) (not (looking-at-p "[{}]")))
           (+ (language-indentation-at (js-indent--scope-header scope)) js-indent-level))
          ((and (js-indent--scope-declaration scope) (not (js-indent--ends-declaration-p scope)) (not (looking-at-p "[])}]")))
           (1+ (indent--column-at (js-indent--scope-declaration scope))))
          ((js-indent--scope-open scope) (js-indent--in-brackets scope))
          (t (let ((extra (js-indent--continuation scope))) (if (> extra 0) extra (prog-first-column)))))))

;;;###autoload
(defun js-indent-line ()
  "Indent this line of JavaScript or JSON."
  (interactive)
  (language-indent-by-reading #'js-indent--read #'js-indent--column))

(provide 'js-indent)
