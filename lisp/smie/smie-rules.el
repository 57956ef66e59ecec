;;; smie-rules.el --- asking a mode's indentation rules, and what they can ask back  -*- lexical-binding: t -*-

(require 'smie)

(defvar smie-indent-basic 4 "The step of indentation where the rules give none.")
(defvar smie-rules-function #'ignore
  "The indentation rules: a function of a kind (:before, :after, :elem, :list-intro, :close-all) and a token.
It returns nil for the usual behaviour, an offset, or (column . COLUMN).")
(defvar smie-rule-separator-outdent 2 "How far a separator that starts a line stands out from its items.")
(defvar smie--hanging-eolp-function #'smie--rest-of-line-empty-p "Says whether only a comment follows on this line.")

;; Modes look at these three, and call functions named smie-indent--*, so those names are part of the interface.
(defvar smie--token nil "The token that the rules are asked about.")
(defvar smie--parent nil "The parent of that token as `smie-backward-sexp' reports it, once it is known.")
(defvar smie--after nil "The position after that token, if it is known.")

(defun smie--bracket-aware-token (reader direction)
  "Return the entry for the token that READER finds in DIRECTION, where brackets and strings are tokens too."
  (let ((token (funcall reader)))
    (if (> (length token) 0)
        (assoc token smie-grammar)
      (let ((class (and (not (if (> direction 0) (eobp) (bobp)))
                        (syntax-class (syntax-after (if (> direction 0) (point) (1- (point))))))))
        (pcase class
          ('nil nil)
          ((or 4 5) (cons (buffer-substring-no-properties (point) (progn (forward-char direction) (point)))
                          (if (eq class 4) '(nil 0) '(0 nil))))
          ((or 7 15) (smie--syntactic-sexp direction) nil)
          (_ (error "Bumped into unknown token")))))))

(defun smie-indent-forward-token ()
  "Move over the next token or bracket, and return (TOKEN LEFT-LEVEL RIGHT-LEVEL)."
  (smie--bracket-aware-token smie-forward-token-function 1))

(defun smie-indent-backward-token ()
  "Move over the previous token or bracket, and return (TOKEN LEFT-LEVEL RIGHT-LEVEL)."
  (smie--bracket-aware-token smie-backward-token-function -1))

(defun smie--rest-of-line-empty-p ()
  "Say whether nothing but blanks and a comment lie between point and the end of its line."
  (skip-chars-forward " \t")
  (or (eolp) (forward-comment 1)))

(defun smie-rule-bolp ()
  "Say whether the token at point starts its line."
  (save-excursion (skip-chars-backward " \t") (bolp)))

(defun smie--first-on-line-p ()
  "Say whether only blanks and comments come before point on its line."
  (let ((start (pos-bol)))
    (save-excursion (forward-comment (- (point))) (<= (point) start))))

(defun smie-rule-hanging-p ()
  "Say whether the token at point ends its line and does not start it."
  (and (not (smie-rule-bolp))
       (save-excursion
         (let ((end (pos-eol)))
           (when (and (zerop (length (funcall smie-forward-token-function))) (not (eobp))) (forward-char))
           (and (funcall smie--hanging-eolp-function) (>= (point) end))))))

(defalias 'smie-indent--hanging-p #'smie-rule-hanging-p)
(defalias 'smie-indent--bolp #'smie-rule-bolp)
(defalias 'smie-indent--bolp-1 #'smie--first-on-line-p)

(defun smie-indent--parent ()
  "Return the parent of the token at point, as `smie-backward-sexp' reports it."
  (with-memoization smie--parent
    (save-excursion
      (let ((token (save-excursion (funcall smie-forward-token-function))))
        (or (smie-backward-sexp (if (numberp (car (smie--levels token))) token t))
            (list nil (point) nil))))))

(defun smie-rule-parent-p (&rest parents)
  "Return non-nil if the parent of the current token is one of PARENTS."
  (member (nth 2 (smie-indent--parent)) parents))

(defun smie-rule-sibling-p ()
  "Say whether the parent of the current token is a separator like itself."
  (eq (car (smie-indent--parent)) (car (smie--levels smie--token))))

(defun smie-rule-next-p (&rest tokens)
  "Return non-nil if the token after the current one is one of TOKENS."
  (save-excursion
    (if smie--after (goto-char smie--after) (smie-indent-forward-token))
    (member (car (smie-indent-forward-token)) tokens)))

(defun smie-rule-prev-p (&rest tokens)
  "Return non-nil if the token before the current one is one of TOKENS."
  (member (car (save-excursion (smie-indent-backward-token))) tokens))

(defun smie-rule-parent (&optional offset)
  "Return the answer that aligns with the parent of the current token, moved by OFFSET."
  (save-excursion
    (goto-char (cadr (smie-indent--parent)))
    (cons 'column (+ (or offset 0) (smie-indent-virtual)))))

(defun smie-indent--separator-outdent ()
  "Return how far the text after the separator at point lies from it, if on the same line."
  (save-excursion
    (let ((column (current-column)) (end (pos-eol)))
      (smie-indent-forward-token)
      (forward-comment (point-max))
      (if (< (point) end) (- (current-column) column) smie-rule-separator-outdent))))

(defun smie-rule-separator (method)
  "Return the answer for METHOD that suits a token which only separates items, as a comma does."
  (pcase method
    ((and :before (guard (smie-rule-bolp)) (guard (not (smie-rule-sibling-p))))
     (let ((parent-column (cdr (smie-rule-parent)))
           (item-column (save-excursion
                          (goto-char (cadr (smie-indent--parent)))
                          (smie-indent-forward-token)
                          (forward-comment (point-max))
                          (current-column))))
       (cons 'column (max parent-column (min item-column (- item-column (smie-indent--separator-outdent)))))))
    (:after (and (smie-rule-bolp) (smie-indent--separator-outdent)))))

(defun smie-indent--rule-1 (kind token &optional after parent)
  "Return the rules' answer for KIND and TOKEN, which is at point, ends at AFTER and has PARENT."
  (let ((smie--token token) (smie--after after) (smie--parent parent))
    (funcall smie-rules-function kind token)))

(defun smie-indent--offset (element)
  "Return the offset of ELEMENT, such as `args', or else the basic one."
  (or (funcall smie-rules-function :elem element)
      (and (not (eq element 'basic)) (funcall smie-rules-function :elem 'basic))
      smie-indent-basic))

(defun smie-indent--current-column ()
  "Return the column that offsets from the token at point count from."
  (if (smie-rule-hanging-p) (smie-indent-virtual) (current-column)))

(defun smie-indent--rule (kind token &optional after parent base)
  "Return the column that the rules give for KIND and TOKEN, or nil; AFTER and PARENT are as in `smie-indent--rule-1'.
An offset counts from the position BASE, or else from the margin."
  (let* ((smie--token token) (smie--after after) (smie--parent parent)
         (answer (save-excursion (funcall smie-rules-function kind token))))
    (pcase answer
      ('nil nil)
      (`(column . ,column) column)
      ((pred integerp)
       (save-excursion
         (+ answer (if base (progn (goto-char base) (smie-indent--current-column)) 0))))
      (_ (error "Unknown indentation offset %s" answer)))))

(provide 'smie-rules)
