;;; cc-scopes.el --- reading C into the scopes that are open at a line  -*- lexical-binding: t -*-

(require 'cc-mode)

(cl-defstruct (cc-scope (:constructor cc-scope (kind open anchor &optional parent (levels 0))) (:copier nil))
  "What has been read so far between a pair of brackets, in a directive, or at top level."
  kind ; `top', `extern', `class', `function', `block', `list', `group' or `directive'.
  open ; The opening bracket or hash sign.
  anchor ; A position on the line from which the contents are indented.
  parent ; The scope around this one.
  levels ; How many constructs that hold the bracket open on the anchor's line, each of which adds a level.
  first ; The start of the first token.
  start ; The start of the statement, declaration or element in progress, or nil.
  previous ; The start of the last one that began a line.
  last ; The text of the last token.
  headers ; The keywords, each (WORD . POSITION), that wait for the end of their body, innermost first.
  finished ; Those whose body has just ended, which an `else' or a `while' may take up again.
  condition ; Non-nil between a keyword and the end of its parenthesis.
  label ; The start of the `case' that the next statement follows.
  traits) ; What the statement in progress has shown: `=', `,', `group', `class', `enum' and `parameters'.

(defconst cc-scopes--token "[[:alnum:]_$]+\\|[=!<>]=\\|[^z-a]" "Regexp for a word or the next piece of punctuation.")

(defun cc-scopes--code-p (scope)
  "Return non-nil if SCOPE holds statements."
  (memq (cc-scope-kind scope) '(function block directive)))

(defun cc-scopes--declarations-p (scope)
  "Return non-nil if SCOPE is the top level, or a macro that is defined there."
  (if (eq (cc-scope-kind scope) 'directive)
      (not (cc-scopes--code-p (cc-scope-parent scope)))
    (eq (cc-scope-kind scope) 'top)))

(defun cc-scopes--has-p (scope trait)
  "Return non-nil if the statement in progress in SCOPE has shown TRAIT."
  (memq trait (cc-scope-traits scope)))

;;;; Statements

(defun cc-scopes--begin (scope position)
  "Note that a token at POSITION is part of a statement in SCOPE."
  (unless (cc-scope-first scope) (setf (cc-scope-first scope) position))
  (unless (or (cc-scope-start scope) (cc-scope-condition scope))
    (setf (cc-scope-start scope) position (cc-scope-traits scope) nil (cc-scope-finished scope) nil)
    (when (and (not (cc-scope-headers scope))
               (or (language-starts-line-p position)
                   (and (eql position (cc-scope-first scope)) (cc-scope-open scope) (not (cc-scope-label scope))
                        (or (eq (cc-scope-kind scope) 'list) (language-starts-line-p (cc-scope-open scope))))))
      (setf (cc-scope-previous scope) position (cc-scope-label scope) nil))))

(defun cc-scopes--finish (scope)
  "Note that the statement in progress in SCOPE has ended, and with it the bodies that it was."
  (setf (cc-scope-finished scope) (cc-scope-headers scope)
        (cc-scope-headers scope) nil
        (cc-scope-start scope) nil
        (cc-scope-condition scope) nil))

(defun cc-scopes--resumed (scope word)
  "Return the finished headers of SCOPE from the one that WORD takes up, or nil."
  (when-let* ((opener (cdr (assoc word '(("else" . "if") ("while" . "do")))))
              ((not (cc-scope-start scope))))
    (seq-drop-while (lambda (header) (not (equal (car header) opener))) (cc-scope-finished scope))))

(defun cc-scopes--read-keyword (scope word position)
  "Note in SCOPE the WORD at POSITION, which controls a statement."
  (let ((resumed (cc-scopes--resumed scope word)))
    (if resumed (setf (cc-scope-headers scope) (cdr resumed)) (cc-scopes--begin scope position))
    (setf (cc-scope-finished scope) nil)
    (if (and resumed (equal word "while"))
        (setf (cc-scope-start scope) position)
      (push (cons word position) (cc-scope-headers scope))
      (setf (cc-scope-start scope) nil (cc-scope-condition scope) (not (member word '("else" "do")))))))

(defun cc-scopes--label-p ()
  "Return non-nil if a label starts at point; group 1 is set for that of a `case'."
  (looking-at "\\(case\\_>\\(?:'[^'\n]*'\\|[^:;]\\)*\\|default[ \t]*\\):\\|[[:alpha:]_][[:alnum:]_]*[ \t]*:"))

(defun cc-scopes--old-parameters-p ()
  "Return non-nil if point follows the names of a function's parameters, whose declarations come next."
  (and (looking-back "([[:alnum:]_, \t\n]*[[:alnum:]_][ \t]*)" (pos-bol -2))
       (looking-at-p "[ \t\n]*\\(?:\\(?:[[:alpha:]][^;{}#=]*;\\|/\\*\\(?:[^*]\\|\\*[^/]\\)*\\*/\\)[ \t\n]*\\)+{")
       (not (eq (char-after (language-next-code)) ?{))))

;;;; Brackets

(defun cc-scopes--list-p (position)
  "Return non-nil if the braces at POSITION hold elements rather than statements."
  (save-excursion
    (goto-char (1+ position))
    (looking-at-p "[^;{}]*[^;{} \t\n\\\\][ \t\n\\\\]*}\\|[^;{}()]*,[^;{}()]*{")))

(defun cc-scopes--brace-kind (scope position)
  "Return the kind of scope that the brace at POSITION opens as the next token in SCOPE."
  (let ((kind (cc-scope-kind scope))
        (plain (if (and (cc-scopes--code-p scope) (not (cc-scopes--declarations-p scope))) 'block 'function)))
    (cond ((eq kind 'list) 'list)
          ((eq kind 'group) (if (equal (cc-scope-last scope) "(") 'block 'list))
          ((and (cc-scope-headers scope) (not (cc-scope-start scope))) 'block)
          ((not (cc-scope-start scope)) (if (and (eq kind 'directive) (cc-scopes--list-p position)) 'list plain))
          ((cc-scopes--has-p scope '=) 'list)
          ((equal (cc-scope-last scope) ")")
           (if (save-excursion (goto-char (cc-scope-start scope)) (looking-at-p "return\\_>\\|(")) 'list plain))
          ((cc-scopes--has-p scope 'enum) 'list)
          ((cc-scopes--has-p scope 'class) 'class)
          ((equal (cc-scope-last scope) "\"") 'extern)
          (t plain))))

(defun cc-scopes--levels (scope position)
  "Return how many constructs open before POSITION on its line and hold it; the innermost bracket is that of SCOPE."
  (let ((open (cc-scope-open scope)))
    (+ (seq-count (pcase-lambda (`(,word . ,start))
                    (and (< start position) (not (equal word "else")) (language-same-line-p start position)))
                  (cc-scope-headers scope))
       (cond ((not (language-same-line-p open position))
              (if (and (language-same-line-p (cc-scope-label scope) position) (cc-scopes--owner scope)) 1 0))
             ((eq (cc-scope-kind scope) 'directive) 1)
             ((and (eq (cc-scope-kind scope) 'group) (language-starts-line-p open)) 0)
             (t (1+ (if (and (eq (cc-scope-kind scope) 'group) (cc-scope-condition (cc-scope-parent scope)))
                        0
                      (cc-scope-levels scope))))))))

(defun cc-scopes--owner (scope)
  "Return the start of the innermost statement that is in progress in SCOPE, or nil."
  (or (cc-scope-start scope) (cdar (cc-scope-headers scope))))

(defun cc-scopes--open (scope position)
  "Return the scope for the bracket at POSITION in SCOPE."
  (let* ((kind (if (eq (char-after position) ?{) (cc-scopes--brace-kind scope position) 'group))
         (anchor (or (and (not (eq kind 'group)) (not (language-starts-line-p position)) (cc-scopes--owner scope))
                     position))
         (inner (cc-scope kind position anchor scope (cc-scopes--levels scope anchor))))
    (cc-scopes--begin scope position)
    (setf (cc-scope-last inner) (string (char-after position)))
    inner))

(defun cc-scopes--parameters-p (open)
  "Return non-nil if the parenthesis at OPEN follows a name, and may hold the parameters of a function."
  (save-excursion
    (and (memq (char-syntax (or (char-before (language-previous-code open)) ?\s)) '(?w ?_ ?\)))
         (goto-char open)
         (looking-at-p "([ \t\n\\\\]*[[:alpha:]_)/]"))))

(defun cc-scopes--close (scope inner)
  "Note in SCOPE that the scope INNER has ended before point."
  (pcase (cc-scope-kind inner)
    ((or 'function 'block 'extern) (unless (eq (cc-scope-kind scope) 'group) (cc-scopes--finish scope)))
    ('group (cond ((cc-scope-condition scope) (setf (cc-scope-condition scope) nil))
                  ((cc-scopes--parameters-p (cc-scope-open inner))
                   (push (if (and (eq (cc-scope-kind scope) 'top) (cc-scopes--old-parameters-p)) 'parameters 'group)
                         (cc-scope-traits scope)))))))

;;;; Tokens

(defun cc-scopes--read-plain (scope token position)
  "Note in SCOPE the TOKEN at POSITION, which is no bracket."
  (if (and (cc-scopes--code-p scope) (member token '("if" "else" "for" "while" "do" "switch")))
      (cc-scopes--read-keyword scope token position)
    (cc-scopes--begin scope position)
    (pcase token
      (";" (unless (cc-scopes--has-p scope 'parameters) (cc-scopes--finish scope)))
      ("," (if (eq (cc-scope-kind scope) 'list) (cc-scopes--finish scope) (push '\, (cc-scope-traits scope))))
      ("=" (push '= (cc-scope-traits scope)))
      ("enum" (push 'enum (cc-scope-traits scope)))
      ((or "struct" "union") (push 'class (cc-scope-traits scope))))))

(defun cc-scopes--read-token (scopes)
  "Move over the token at point, and return SCOPES as it leaves them."
  (let ((scope (car scopes)) (position (point)) (token nil))
    (cond ((and (eq (char-after) ?#) (language-starts-line-p) (not (cc-scopes--directive scopes)))
           (looking-at "#[ \t]*\\(?:define[ \t]+[[:alnum:]_$]+\\(?:([^)]*)\\)?\\|[[:alpha:]]*\\)")
           (goto-char (match-end 0))
           (push (cc-scope 'directive position position scope 0) scopes))
          ((looking-at "\\\\[ \t]*$") (goto-char (match-end 0)))
          ((memq (char-after) '(?\( ?\[ ?{)) (forward-char) (push (cc-scopes--open scope position) scopes))
          ((memq (char-after) '(?\) ?\] ?}))
           (setq token (string (char-after)))
           (forward-char)
           (unless (memq (cc-scope-kind scope) '(top directive)) (cc-scopes--close (cadr scopes) (pop scopes))))
          ((and (cc-scopes--code-p scope) (not (cc-scope-start scope)) (not (cc-scopes--declarations-p scope))
                (cc-scopes--label-p))
           (goto-char (match-end 0))
           (when (match-beginning 1) (setf (cc-scope-label scope) position)))
          (t (setq token (if (language-pass-string)
                             "\""
                           (looking-at cc-scopes--token)
                           (goto-char (match-end 0))
                           (match-string-no-properties 0)))
             (cc-scopes--read-plain scope token position)))
    (when token (setf (cc-scope-last (car scopes)) token))
    scopes))

(defun cc-scopes--directive (scopes)
  "Return the tail of SCOPES that starts with a directive, or nil."
  (while (and scopes (not (eq (cc-scope-kind (car scopes)) 'directive))) (pop scopes))
  scopes)

(defun cc-scopes--directive-end (position)
  "Return the end of the directive at POSITION."
  (save-excursion
    (goto-char position)
    (while (progn (end-of-line) (and (not (eobp)) (or (eq (char-before) ?\\) (nth 4 (language-state (1+ (point)))))))
      (forward-char))
    (point)))

(defun cc-scopes--read (scopes limit)
  "Return SCOPES as the tokens from point to LIMIT leave them."
  (unless scopes (setq scopes (list (cc-scope 'top nil nil))))
  (while (let ((more (language-skip-to-token limit)) (directive (cc-scopes--directive scopes)))
           (when (and directive (> (point) (cc-scopes--directive-end (cc-scope-open (car directive)))))
             (setq scopes (cdr directive)))
           more)
    (setq scopes (cc-scopes--read-token scopes)))
  scopes)

(provide 'cc-scopes)
