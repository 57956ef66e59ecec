;;; smie-indent.el --- indentation by an operator precedence grammar  -*- lexical-binding: t -*-

;; Each function of `smie-indent-functions' knows one situation, and returns a column if point is in it.
;; They also serve for a place in mid-line, where they tell the column that it would get on a line of its own.

(require 'smie-rules)

(defvar smie-indent-functions
  '(smie-indent-fixindent smie-indent-bob smie-indent-close smie-indent-comment smie-indent-comment-continue
    smie-indent-comment-close smie-indent-comment-inside smie-indent-inside-string smie-indent-keyword
    smie-indent-after-keyword smie-indent-empty-line smie-indent-exps)
  "The functions that are tried in turn for the column of the text at point.")

(defun smie-indent-calculate ()
  "Return the column for the text at point, or `noindent'."
  (run-hook-wrapped 'smie-indent-functions (lambda (function) (save-excursion (funcall function)))))

(defun smie-indent-virtual ()
  "Return the column of the text at point if it starts its line, and else the column that it stands for."
  (if (smie-rule-bolp) (current-column) (smie-indent-calculate)))

(defun smie-indent-line ()
  "Indent this line by the grammar and the rules."
  (interactive)
  (let ((column (save-excursion (back-to-indentation) (or (with-demoted-errors "SMIE Error: %S" (smie-indent-calculate)) 0))))
    (cond ((not (numberp column)) 'noindent)
          ((> (current-column) (current-indentation)) (save-excursion (indent-line-to (max column 0))))
          (t (indent-line-to (max column 0))))))

;;;; Comments, strings and brackets

(defun smie-indent-fixindent ()
  "Keep the column of a line whose comment says \"fixindent\"."
  (and comment-start-skip (smie-rule-bolp)
       (save-excursion (re-search-forward (concat "\\(?:" comment-start-skip "\\)fixindent") (pos-eol) t))
       (current-column)))

(defun smie-indent-bob ()
  "Put the first token of the buffer at the margin."
  (forward-comment (- (point)))
  (and (bobp) (prog-first-column)))

(defun smie-indent-close ()
  "Align a closing bracket with its opener."
  (when (and (looking-at-p "\\s)") (not (nth 8 (syntax-ppss))))
    (let ((all (smie-indent--rule-1 :close-all (string (char-after)) (1+ (point)))))
      (if all (progn (skip-syntax-forward ") " (pos-eol)) (skip-syntax-backward " ")) (forward-char))
      (condition-case nil (progn (backward-sexp) (smie-indent-virtual))
        (scan-error nil)))))

(defun smie-indent-comment ()
  "Align a comment with the code after it, or with what precedes it if that code closes a construct."
  (when (and (smie-rule-bolp) (not (nth 8 (syntax-ppss))) comment-start-skip (looking-at-p comment-start-skip))
    (forward-comment (point-max))
    (skip-chars-forward " \t\r\n")
    (unless (save-excursion
              (let ((token (funcall smie-forward-token-function)))
                (or (and (zerop (length token)) (or (eobp) (looking-at-p "\\s)")))
                    (rassoc token smie-closer-alist))))
      (smie-indent-calculate))))

(defun smie-indent-comment-continue ()
  "Align the mark that starts a later line of a comment."
  (comment-normalize-vars t)
  (let ((mark (string-trim (or comment-continue ""))) (start (nth 8 (syntax-ppss))))
    (when (and (> (length mark) 0) (looking-at-p (regexp-quote mark)) (nth 4 (syntax-ppss)))
      (forward-line -1)
      (skip-chars-forward " \t")
      (cond ((<= (point) start) (goto-char start) (1+ (current-column)))
            ((looking-at-p (regexp-quote mark)) (current-column))))))

(defun smie-indent-comment-close ()
  "Align the end of a comment with its start."
  (when (and (bound-and-true-p comment-end-skip) (not (looking-at-p "[ \t]*$")) (looking-at comment-end-skip))
    (let ((ender (string-trim (match-string 0))) (state (syntax-ppss)))
      (when (nth 4 state)
        (goto-char (nth 8 state))
        (let ((starter (if (looking-at comment-start-skip) (string-trim (match-string 0)) "")))
          ;; A character that the two marks share lines up.
          (+ (current-column)
             (cond ((equal ender "") 0)
                   ((string-prefix-p (substring ender -1) starter) (- 1 (length ender)))
                   (t (or (string-search (substring ender 0 1) starter) 0)))))))))

(defun smie-indent-comment-inside ()
  "Leave the inside of a comment alone."
  (and (nth 4 (syntax-ppss)) 'noindent))

(defun smie-indent-inside-string ()
  "Leave the inside of a string alone."
  (and (nth 3 (syntax-ppss)) 'noindent))

;;;; Before a token of the grammar

(defun smie-indent--opener (token)
  "Return the column for TOKEN at point, which opens a construct, or nil if it is like any operand."
  (cond ((smie-indent--rule :before token))
        ((or (smie--first-on-line-p) (smie-rule-hanging-p)) nil)
        (t (current-column))))

(defun smie-indent--under-sibling (parent)
  "Return the column for a token, from the start of its operand, whose PARENT is a separator like it."
  (cond ((save-excursion (goto-char (cadr parent)) (and (smie-rule-bolp) (current-column))))
        ((smie-rule-bolp) (current-column))
        (t (goto-char (cadr parent))
           (smie-indent-virtual))))

(defun smie-indent--operator (entry)
  "Return the column for the token at point, whose ENTRY has a left level and so an operand before it."
  (let* ((start (point)) (token (car entry)) (level (cadr entry)) (parent (smie-backward-sexp entry)))
    (cond ((save-excursion (goto-char start) (smie-indent--rule :before token nil parent (cadr parent))))
          ((eq (car parent) level) (smie-indent--under-sibling parent))
          ((not (car parent)) (smie-indent-virtual))
          ((and (= (point) start) (smie-rule-bolp)) nil)
          (t (current-column)))))

(defun smie-indent-keyword (&optional token)
  "Return the column for the token of the grammar at point, or for TOKEN as if it were there."
  (let* ((start (point))
         (entry (if token (assoc token smie-grammar) (smie-indent-forward-token)))
         (later (and (not token) (< (save-excursion (goto-char start) (pos-eol)) (pos-bol)))))
    (goto-char start)
    (cond ((or (not (cdr entry)) later) nil)
          ((numberp (cadr entry)) (smie-indent--operator entry))
          (t (smie-indent--opener (car entry))))))

;;;; After a token of the grammar, and among operands

(defun smie-indent-after-keyword ()
  "Return the column for the operand that follows a token of the grammar."
  (let* ((start (point)) (entry (smie-indent-backward-token)))
    (pcase entry
      (`(,token ,left ,right)
       (cond ((smie-indent--rule :after token start nil (point)))
             ((not (numberp right)) nil)
             ((or (not (numberp left)) (rassoc token smie-closer-alist)) (+ (smie-indent-virtual) (smie-indent--offset 'basic)))
             (t (smie-indent-virtual)))))))

(defun smie-indent-empty-line ()
  "Indent an empty line for the token that the rules expect there."
  (when-let* (((eolp)) (token (funcall smie-rules-function :elem 'empty-line-token)))
    (smie-indent-keyword token)))

(defun smie-indent-exps ()
  "Return the column for an operand after others: under the first argument, or a step in from the function."
  (let (starts)
    (while (and (not (car (smie-backward-sexp))) (push (point) starts) (not (smie-rule-bolp))))
    (when starts
      (let ((after-operand (or (not (car (save-excursion (smie-backward-sexp))))
                               (funcall smie-rules-function :list-intro (funcall smie-backward-token-function)))))
        (goto-char (if (and (cdr starts) (not after-operand)) (cadr starts) (car starts)))
        (+ (current-column) (if (or after-operand (cdr starts)) 0 (smie-indent--offset 'args)))))))

(provide 'smie-indent)
