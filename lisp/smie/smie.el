;;; smie.el --- motion over the constructs of an operator precedence grammar  -*- lexical-binding: t -*-

;; smie-grammar.el builds grammars, and smie-indent.el indents by them.

(defvar smie-grammar 'unset "The (TOKEN LEFT-LEVEL RIGHT-LEVEL) of each token of this buffer's language.")
(defvar smie-forward-token-function #'smie-default-forward-token
  "Moves over the next token and returns it; an empty string leaves what follows to the syntax table.")
(defvar smie-backward-token-function #'smie-default-backward-token "Like `smie-forward-token-function', backwards.")
(defvar smie-closer-alist nil "The (OPENER . CLOSER) pairs of tokens.")
(defvar smie-blink-matching-inners t "Accepted for modes that set it; nothing blinks.")
(defvar smie-blink-matching-triggers '(?\s ?\n) "Accepted for modes that set it; nothing blinks.")

(defalias 'smie-op-left #'car)
(defalias 'smie-op-right #'cadr)

(defun smie--default-token (direction skip)
  "Move over a run of punctuation, or else a symbol, in DIRECTION with the function SKIP; return its text."
  (forward-comment (* direction (point-max)))
  (let ((start (point)))
    (when (zerop (funcall skip ".")) (funcall skip "w_'"))
    (buffer-substring-no-properties start (point))))

(defun smie-default-forward-token ()
  "Move over the next symbol or run of punctuation, and return it."
  (smie--default-token 1 #'skip-syntax-forward))

(defun smie-default-backward-token ()
  "Move over the previous symbol or run of punctuation, and return it."
  (smie--default-token -1 #'skip-syntax-backward))

(defun smie--levels (token)
  "Return (LEFT-LEVEL RIGHT-LEVEL) for TOKEN, or nil if the grammar lacks it."
  (cdr (assoc token smie-grammar)))

(defun smie--associative-p (levels)
  "Say whether a token with LEVELS separates the items of a sequence."
  (eq (car levels) (cadr levels)))

;;;; Skipping an expression

(defun smie--skip-by-syntax (skip start)
  "Call SKIP to pass a string or a bracketed group, after reading no token from START.
If it cannot, return what the motion bumped into, as `smie-forward-sexp' does."
  (let ((edge (point)))
    (condition-case failure
        (progn (funcall skip 1)
               (when (= (point) edge)
                 (prog1 (if (bobp) (list t edge (and (< edge start) (string (char-after)))) (list t edge)) (goto-char start))))
      (scan-error
       (goto-char start)
       (list t (nth 3 failure)
             (buffer-substring-no-properties (nth 2 failure) (min (point-max) (1+ (nth 2 failure)))))))))

(defun smie--absorb (levels pending near far)
  "Return the constructs left open when a token with LEVELS follows the PENDING ones.
NEAR and FAR give a token's level on the side that the motion reaches first and last.
Return `outside' if the token belongs to no pending construct, `complete' if it ends the
outermost, and `sibling' if it starts another item of the same sequence."
  (while (and pending (< (funcall near levels) (funcall far (car pending)))) (pop pending))
  (let* ((partner (car pending))
         (outer (if (and partner (= (funcall near levels) (funcall far partner))) (cdr pending) pending))
         (continues (numberp (funcall far levels))))
    (cond ((not pending) 'outside)
          (outer (if continues (cons levels outer) outer))
          ((not continues) 'complete)
          ((not (smie--associative-p levels)) (list levels))
          ((smie--associative-p partner) 'sibling)
          (t (list partner)))))

(defun smie-next-sexp (next-token next-sexp op-forw op-back halfsexp)
  "Skip an expression as `smie-forward-sexp' does with HALFSEXP, in either direction.
NEXT-TOKEN reads a token, and NEXT-SEXP skips by the syntax table.
OP-FORW and OP-BACK give a token's level on its far and its near side."
  (let ((pending (cond ((consp halfsexp) (list (cdr halfsexp)))
                       ((stringp halfsexp) (list (or (smie--levels halfsexp) (error "Unknown token: %S" halfsexp))))))
        (lenient (eq halfsexp t))
        (result nil))
    (when (and halfsexp (not pending)) (setq lenient t))
    (while (let* ((start (point)) (token (funcall next-token)) (levels (smie--levels token)))
             (cond ((not levels) (when (zerop (length token)) (setq result (smie--skip-by-syntax next-sexp start))))
                   ((not (numberp (funcall op-back levels))) (push levels pending))
                   (t (pcase (smie--absorb levels pending op-back op-forw)
                        ('complete (setq result (list nil (point) token)))
                        ((and 'outside (guard (and lenient (numberp (funcall op-forw levels))))) (setq pending (list levels)))
                        ((or 'outside 'sibling)
                         (setq result (list (or (funcall op-forw levels) t) (point) token))
                         (goto-char start))
                        (open (setq pending open)))))
             (setq lenient nil)
             (and pending (not result))))
    result))

(defun smie--syntactic-sexp (count)
  "Move over COUNT expressions by the syntax table alone."
  (let ((forward-sexp-function nil)) (forward-sexp count)))

(defun smie-forward-sexp (&optional halfsexp)
  "Skip the next expression.  With HALFSEXP it may start with an operator; a token there counts as just read.
Return nil after a plain one; (nil POSITION TOKEN) after one that the token closed; and
\(LEVEL POSITION TOKEN) before a token that cannot be skipped, with t for the level of a bracket."
  (smie-next-sexp smie-forward-token-function #'smie--syntactic-sexp #'cadr #'car halfsexp))

(defun smie-backward-sexp (&optional halfsexp)
  "Like `smie-forward-sexp' with HALFSEXP, backwards."
  (smie-next-sexp smie-backward-token-function (lambda (count) (smie--syntactic-sexp (- count))) #'car #'cadr halfsexp))

;;;; Commands

(defun smie-forward-sexp-command (n)
  "Move over N expressions, backwards if N is negative."
  (interactive "^p")
  (dotimes (_ (abs n))
    (let* ((start (point)) (stop (if (> n 0) (smie-forward-sexp t) (smie-backward-sexp t))))
      (when (and (car stop) (= start (point)) (not (if (> n 0) (eobp) (bobp))))
        (signal 'scan-error (list "Containing expression ends prematurely" (cadr stop) (cadr stop)))))))

(defun smie-backward-sexp-command (n)
  "Move back over N expressions."
  (interactive "^p")
  (smie-forward-sexp-command (- n)))

(defun smie-down-list (&optional arg)
  "Move into the next ARG constructs, backwards if ARG is negative."
  (interactive "p")
  (let* ((forward (>= (or arg 1) 0)) (left (abs (or arg 1))) (start (point)))
    (while (> left 0)
      (let* ((before (point))
             (token (funcall (if forward smie-forward-token-function smie-backward-token-function)))
             (levels (if forward (smie--levels token) (reverse (smie--levels token)))))
        (cond ((zerop (length token))
               (if (eq (char-syntax (if forward (following-char) (preceding-char))) (if forward ?\( ?\)))
                   (progn (forward-char (if forward 1 -1)) (cl-decf left))
                 (condition-case failure (smie--syntactic-sexp (if forward 1 -1))
                   (scan-error (goto-char start) (signal (car failure) (cdr failure))))
                 (when (= before (point)) (setq left 0))))
              ((not levels))
              ((not (numberp (car levels))) (cl-decf left))
              ((not (numberp (cadr levels)))
               (signal 'scan-error (list "Containing expression ends prematurely" before (prog1 (point) (goto-char start))))))))))

(defun smie--closer-of (stop)
  "Return the text that closes the construct whose token STOP, from `smie-backward-sexp', reports."
  (or (cdr (assoc (nth 2 stop) smie-closer-alist))
      (and (eq (car stop) t) (nth 2 stop) (string (or (matching-paren (aref (nth 2 stop) 0)) (user-error "No closer"))))))

(defun smie-close-block ()
  "Insert the token that closes the innermost open construct."
  (interactive)
  (let ((closer (save-excursion
                  (cl-loop for stop = (smie-backward-sexp)
                           thereis (and (car stop) (smie--closer-of stop))
                           do (cond ((bobp) (signal 'scan-error (list "Unbalanced parentheses" 1 1))) ((car stop) (goto-char (cadr stop))))))))
    (unless (save-excursion (skip-chars-backward " \t") (bolp)) (newline))
    (insert closer)
    (if (save-excursion (skip-chars-forward " \t") (eolp)) (indent-according-to-mode) (reindent-then-newline-and-indent))))

(defun smie-setup (grammar rules-function &rest keywords)
  "Move and indent in this buffer by GRAMMAR and RULES-FUNCTION.
KEYWORDS may give the functions `:forward-token' and `:backward-token'."
  (setq-local smie-grammar grammar
              smie-rules-function rules-function
              smie-closer-alist (alist-get :smie-closer-alist grammar)
              indent-line-function #'smie-indent-line
              forward-sexp-function #'smie-forward-sexp-command)
  (cl-loop for (keyword function) on keywords by #'cddr
           do (pcase keyword
                (:forward-token (setq-local smie-forward-token-function function))
                (:backward-token (setq-local smie-backward-token-function function))
                (_ (message "smie-setup: ignoring unknown keyword %s" keyword)))))

(provide 'smie)
