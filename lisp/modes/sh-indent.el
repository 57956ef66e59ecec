;;; sh-indent.el --- indenting shell scripts  -*- lexical-binding: t -*-

;; The script is read token by token into a stack of blocks.  A block is a list of commands that a reserved word
;; or a bracket has opened; it remembers where its current command, pipeline and and-or list start.

(require 'sh-script)

(cl-defstruct (sh-indent--block (:constructor sh-indent--block (kind open anchor)) (:copier nil))
  "A part of a compound command that is being read."
  kind ; `top', `test', `body', `words', `patterns', `branch', or the character of an opening bracket.
  open ; The token that opened the block.
  anchor ; The position with which the block's later reserved words line up.
  first ; The start of the block's first token.
  statement ; The start of the current and-or list, or of the last one.
  command ; The start of the current command, or nil between commands.
  argument ; The start of that command's second word.
  chain ; The parts of the and-or list that one operator joins, as (OPERATOR . STARTS), latest first.
  stages ; The starts of the pipeline's commands, and of the operators between them, latest first.
  awaiting ; The operator whose right side has yet to start.
  (tight t)) ; In a `case', nil if the last `;;' had a line to itself.

(defconst sh-indent--operators "\\\\\n\\|\n\\|;;&?\\|;&\\|&&\\|||\\||&?\\|;"
  "Regexp for what separates commands, but for a lone ampersand, and for an escaped line break.")

(defconst sh-indent--longest-word 10 "How much of a word it takes to tell that it is not a reserved one.")

;;;; Tokens

(defun sh-indent--pass-group ()
  "Move over the expansion or arithmetic whose bracket is at point."
  (sh--pass-brackets (if (eq (char-after) ?{) "[{}]" "[()]")))

(defun sh-indent--pass-word ()
  "Move over the word at point, up to a blank, an operator or a parenthesis."
  (while (progn (skip-chars-forward "^ \t\n;&|()<>\\\\$\"'`")
                (cond ((language-pass-string))
                      ((looking-at "\\\\.\\|[<>][&|]?\\|&>") (goto-char (match-end 0)))
                      ((looking-at-p "\\$\\(?:{\\|((\\)") (forward-char) (sh-indent--pass-group) t)
                      ((looking-at-p "[$\"'`]") (forward-char) t)))))

(defun sh-indent--token (limit)
  "Move over the next token before LIMIT, and return (TEXT . START); or nil if there is none.
TEXT is cut short, and is empty for the body of a here-document."
  (unless (sh-indent--here-document-p)
    (skip-chars-forward " \t" (max limit (point)))
    (when (and (< (point) limit) (looking-at-p "\\s<")) (end-of-line)))
  (when (< (point) limit)
    (let ((start (point)) (body (sh-indent--here-document-p)))
      (cond (body (language-pass-string))
            ((looking-at-p "&[^&>]") (forward-char))
            ((looking-at sh-indent--operators) (goto-char (match-end 0)))
            ((looking-at-p "((") (sh-indent--pass-group))
            ((looking-at "([ \t]*)\\|[()]") (goto-char (match-end 0)))
            (t (sh-indent--pass-word)
               (when (= (point) start) (forward-char))))
      (cons (if body "" (buffer-substring-no-properties start (min (point) (+ start sh-indent--longest-word)))) start))))

(defun sh-indent--here-document-p ()
  "Return non-nil if the body of a here-document starts at point."
  (and (bolp) (looking-at-p "\\s|") (not (bobp)) (get-text-property (1- (point)) 'syntax-multiline)))

;;;; Reading

(defun sh-indent--begin-command (block start)
  "Note in BLOCK that a word or a compound command begins at START."
  (unless (sh-indent--block-first block) (setf (sh-indent--block-first block) start))
  (cond ((not (sh-indent--block-command block))
         (setf (sh-indent--block-command block) start (sh-indent--block-argument block) nil)
         (unless (sh-indent--block-awaiting block)
           (setf (sh-indent--block-statement block) start (sh-indent--block-chain block) (list nil)))
         (unless (member (sh-indent--block-awaiting block) '("|" "|&"))
           (push start (cdr (sh-indent--block-chain block)))
           (setf (sh-indent--block-stages block) nil))
         (push start (sh-indent--block-stages block))
         (setf (sh-indent--block-awaiting block) nil))
        ((not (sh-indent--block-argument block)) (setf (sh-indent--block-argument block) start))))

(defun sh-indent--joined (block operator)
  "Return the starts of the parts that OPERATOR, coming next in BLOCK, adds to, latest first."
  (let ((chain (sh-indent--block-chain block)))
    (cond ((member operator '("|" "|&")) (sh-indent--block-stages block))
          ((equal operator (car chain)) (cdr chain))
          (t (take 1 (cdr chain))))))

(defun sh-indent--note-operator (block operator start)
  "Note in BLOCK the OPERATOR at START, which ends a command."
  (setf (sh-indent--block-command block) nil)
  (unless (member operator '("\n" ";" "&"))
    (let ((parts (append (and (language-starts-line-p start) (list start)) (sh-indent--joined block operator))))
      (if (member operator '("&&" "||"))
          (setf (sh-indent--block-chain block) (cons operator parts))
        (setf (sh-indent--block-stages block) parts)))
    (setf (sh-indent--block-awaiting block) operator)))

(defun sh-indent--anchor (block start)
  "Return the position with which the parts of the compound command at START, in BLOCK, line up."
  (or (seq-find #'language-starts-line-p
                (append (list start) (sh-indent--block-stages block) (cdr (sh-indent--block-chain block))))
      (sh-indent--block-statement block)))

(defun sh-indent--enter (blocks kind start)
  "Return BLOCKS with one of KIND that the token at START opens."
  (sh-indent--begin-command (car blocks) start)
  (cons (sh-indent--block kind start (sh-indent--anchor (car blocks) start)) blocks))

(defun sh-indent--go-on (blocks kind start)
  "Return BLOCKS with the first replaced by the next part, of KIND, which the token at START opens."
  (cons (sh-indent--block kind start (if (language-starts-line-p start) start (sh-indent--block-anchor (car blocks))))
        (cdr blocks)))

(defun sh-indent--read-case (blocks token start)
  "Return BLOCKS, of which the first holds the patterns of a `case', after TOKEN at START."
  (let ((block (car blocks)))
    (pcase token
      ("esac" (cdr blocks))
      ("\n" blocks)
      (")" (let ((pattern (or (sh-indent--block-command block) start)))
             (setf (sh-indent--block-command block) nil)
             (cons (sh-indent--block 'branch start pattern) blocks)))
      (_ (sh-indent--begin-command block start) blocks))))

(defun sh-indent--read-token (blocks token start)
  "Return BLOCKS after the TOKEN at START."
  (let* ((block (car blocks))
         (kind (sh-indent--block-kind block))
         (reserved (and (not (sh-indent--block-command block)) token)))
    (cond ((equal token "\\\n") blocks)
          ((equal token "") (setf (sh-indent--block-awaiting block) nil) blocks)
          ((eq kind 'patterns) (sh-indent--read-case blocks token start))
          ((and (eq kind 'words) (equal token "in"))
           (sh-indent--go-on blocks (if (eq (char-after (sh-indent--block-open block)) ?c) 'patterns 'test) start))
          ((and (eq kind 'branch) (member token '(";;" ";&" ";;&")))
           (setf (sh-indent--block-tight (cadr blocks)) (not (language-starts-line-p start)))
           (cdr blocks))
          ((and (eq kind 'branch) (equal reserved "esac")) (cddr blocks))
          ((member token '("\n" ";" "&" "&&" "||" "|" "|&")) (sh-indent--note-operator block token start) blocks)
          ((equal token "(") (sh-indent--enter blocks ?\( start))
          ((equal token ")") (if (eq kind ?\() (cdr blocks) blocks))
          ((and (eq kind ?\[) (member token '("]" "]]"))) (cdr blocks))
          ((and (member token '("[" "[[")) (sh-indent--test-closes-p)) (sh-indent--enter blocks ?\[ start))
          (t (sh-indent--read-word blocks reserved token start)))))

(defun sh-indent--function-header-p (block)
  "Return non-nil if the current command of BLOCK names a function that is being defined."
  (save-excursion
    (goto-char (sh-indent--block-command block))
    (looking-at-p "function\\_>\\|[^ \t\n(]+[ \t]*([ \t]*)")))

(defun sh-indent--test-closes-p ()
  "Return non-nil if the test whose square bracket is before point has a closing one."
  (looking-at-p "\\(?:\\\\\n\\|\\(?:&&\\|||\\)[ \t]*\n\\|.\\)*?[ \t]]]?\\(?:[ \t\n;&|)]\\|\\'\\)"))

(defun sh-indent--read-word (blocks reserved token start)
  "Return BLOCKS after the word TOKEN at START; it is also RESERVED if a command may start there."
  (let ((kind (sh-indent--block-kind (car blocks))))
    (cond ((member reserved '("if" "while" "until")) (sh-indent--enter blocks 'test start))
          ((member reserved '("for" "select" "case")) (sh-indent--enter blocks 'words start))
          ((and (member reserved '("then" "do")) (memq kind '(test words))) (sh-indent--go-on blocks 'body start))
          ((and (equal token "do") (eq kind 'words)) (sh-indent--go-on blocks 'body start))
          ((and (equal reserved "elif") (eq kind 'body)) (sh-indent--go-on blocks 'test start))
          ((and (equal reserved "else") (eq kind 'body)) (sh-indent--go-on blocks 'body start))
          ((and (member reserved '("fi" "done")) (eq kind 'body)) (cdr blocks))
          ((and (equal token "{") (or reserved (sh-indent--function-header-p (car blocks)))) (sh-indent--enter blocks ?{ start))
          ((and (equal reserved "}") (eq kind ?{)) (cdr blocks))
          ((and (member token '("}" "fi" "done" "esac")) (not reserved) (sh-indent--after-compound-p start))
           (sh-indent--note-operator (car blocks) ";" start)
           (sh-indent--read-token blocks token start))
          (t (sh-indent--begin-command (car blocks) start)
             blocks))))

(defun sh-indent--after-compound-p (start)
  "Return non-nil if the word at START directly follows the end of a compound command."
  (save-excursion (goto-char start) (looking-back "\\(?:[ \t;][})]\\|\\_<\\(?:fi\\|done\\|esac\\)\\)[ \t]+" (pos-bol))))

(defun sh-indent--read (blocks limit)
  "Return BLOCKS as the tokens from point to LIMIT leave them."
  (unless blocks (setq blocks (list (sh-indent--block 'top nil nil))))
  (while-let ((token (sh-indent--token limit)))
    (setq blocks (sh-indent--read-token blocks (car token) (cdr token))))
  blocks)

;;;; Choosing the column

(defun sh-indent--past (position)
  "Return the column one level to the right of POSITION."
  (+ (indent--column-at position) sh-basic-offset))

(defun sh-indent--step (block)
  "Return the columns by which the contents of BLOCK are indented."
  (pcase (sh-indent--block-kind block)
    ('patterns (language-offset sh-indent-for-case-label sh-basic-offset))
    ('branch (- (language-offset sh-indent-for-case-alt sh-basic-offset)
                (language-offset sh-indent-for-case-label sh-basic-offset)))
    (_ sh-basic-offset)))

(defun sh-indent--statement-column (block)
  "Return the column for a statement that starts a line in BLOCK."
  (let ((statement (sh-indent--block-statement block)))
    (cond ((and statement (language-starts-line-p statement)) (indent--column-at statement))
          ((and statement (< (save-excursion (goto-char (sh-indent--block-first block)) (pos-eol)) statement))
           (language-indentation-at statement))
          (statement (indent--column-at (sh-indent--block-first block)))
          ((sh-indent--block-anchor block) (+ (indent--column-at (sh-indent--block-anchor block)) (sh-indent--step block)))
          (t 0))))

(defun sh-indent--part-column (block parts)
  "Return the column for a line that adds to PARTS, the starts of what one operator has joined in BLOCK."
  (let ((own-line (seq-find #'language-starts-line-p (butlast parts)))
        (first (car (last parts))))
    (cond (own-line (indent--column-at own-line))
          ;; Unless it is bracketed, a condition counts as being one level in.
          ((and (eq (sh-indent--block-kind block) 'test) (eql first (sh-indent--block-first block))
                (not (language-starts-line-p first)) (not (memq (char-after first) '(?\[ ?\( ?{))))
           (+ (sh-indent--past (sh-indent--block-open block)) sh-basic-offset))
          ((not (language-in-code-p (pos-bol 0))) (+ (language-indentation-at (pos-bol 0)) sh-basic-offset))
          ((and (eq parts (sh-indent--block-stages block)) (car (sh-indent--block-chain block))
                (not (language-starts-line-p first)))
           (+ (sh-indent--part-column block (cdr (sh-indent--block-chain block))) sh-basic-offset))
          (t (sh-indent--past first)))))

(defun sh-indent--operand-column (block)
  "Return the column for the right side of the operator that ends the line before, in BLOCK."
  (sh-indent--part-column block (sh-indent--joined block (sh-indent--block-awaiting block))))

(defun sh-indent--continued-column (block)
  "Return the column for the line at point, which a backslash joins to the one before, in BLOCK."
  (let ((command (sh-indent--block-command block))
        (argument (sh-indent--block-argument block)))
    (cond ((eq sh-indent-after-continuation 'always)
           (+ (language-indentation-at (pos-bol 0)) (if (eq (char-before (1- (pos-bol 0))) ?\\) 0 sh-basic-offset)))
          ((sh-indent--block-awaiting block) (sh-indent--operand-column block))
          ((and (not command) (eq (char-after (sh-indent--block-open block)) ?i) (eq (sh-indent--block-kind block) 'test)
                (not (eql (sh-indent--block-open block) (sh-indent--block-anchor block))))
           (sh-indent--statement-column block))
          ((not command) (+ (sh-indent--statement-column block) sh-basic-offset))
          ((eq (sh-indent--block-kind block) 'patterns) (sh-indent--past command))
          ((looking-at "&&\\|||?") (sh-indent--part-column block (sh-indent--joined block (match-string 0))))
          ((not argument) (sh-indent--past command))
          ((and (< argument (pos-bol 0)) (language-in-code-p (pos-bol 0)) (eq (char-before (1- (pos-bol 0))) ?\\))
           (language-indentation-at (pos-bol 0)))
          (t (indent--column-at argument)))))

(defun sh-indent--closer-column (block)
  "Return the column for the reserved word or bracket at point, which ends BLOCK."
  (let ((open (sh-indent--block-open block)))
    (cond ((not (and (eq (char-after) ?\)) (eq (char-before open) ?$)))
           (indent--column-at (if (and (memq (char-after open) '(?\( ?{)) (not (language-ends-line-p (1+ open))))
                                  open
                                (sh-indent--block-anchor block))))
          ((eq (char-before (1- open)) ?=) (- (indent--column-at open) 2))
          (t (sh-indent--past (sh-indent--block-anchor block))))))

(defun sh-indent--column (blocks)
  "Return the column for the line at point, which is inside BLOCKS."
  (let* ((block (car blocks))
         (kind (sh-indent--block-kind block))
         (anchor (sh-indent--block-anchor block)))
    (cond ((or (nth 3 (language-state (pos-bol))) (save-excursion (forward-line 0) (sh-indent--here-document-p))) nil)
          ((and (eq kind 'branch) (looking-at-p "esac\\_>")) (indent--column-at (sh-indent--block-anchor (cadr blocks))))
          ((and anchor (looking-at-p "\\(?:then\\|do\\|done\\|elif\\|else\\|fi\\|esac\\|in\\)\\(?:[ \t\n;)]\\|\\'\\)\\|[})]"))
           (sh-indent--closer-column block))
          ((and (eq kind 'branch) (sh-indent--block-tight (cadr blocks)) (not (sh-indent--block-first block))
                (eq (char-after (language-next-code)) ?\;))
           (indent--column-at anchor))
          ((eq (char-before (1- (pos-bol))) ?\\) (sh-indent--continued-column block))
          ((sh-indent--block-awaiting block) (sh-indent--operand-column block))
          (t (sh-indent--statement-column block)))))

;;;###autoload
(defun sh-indent-line ()
  "Indent this line of a shell script."
  (interactive)
  (language-indent-by-reading #'sh-indent--read #'sh-indent--column))

(provide 'sh-indent)
