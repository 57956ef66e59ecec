;;; smie-grammar.el --- operator precedence grammars  -*- lexical-binding: t -*-

;; A relation table maps a pair of tokens (LEFT . RIGHT) to <, = or >: how tightly LEFT holds what lies between
;; them, compared with RIGHT.  A grammar turns that into two numbers for each token, (TOKEN LEFT-LEVEL
;; RIGHT-LEVEL); the outer level of a token that opens or closes a construct is wrapped in a list.

(require 'cl-lib)

(defvar smie-warning-count 0 "How many conflicts the grammars built so far have had.")

(defun smie-set-prec2tab (table x y val &optional override)
  "Relate the tokens X and Y by VAL in TABLE.  The table OVERRIDE settles a conflict."
  (let* ((pair (cons x y)) (old (gethash pair table)))
    (cond ((memq old (list nil val)) (puthash pair val table))
          ((and override (gethash pair override)) (puthash pair (gethash pair override) table))
          (t (display-warning 'smie (format "Conflict: %s %s/%s %s" x old val y))
             (cl-incf smie-warning-count)))))

(defun smie-precs->prec2 (precs)
  "Return the relation table for PRECS, a list of (ASSOCIATIVITY . TOKENS) from loosest to tightest."
  (let ((table (make-hash-table :test #'equal)) (looser nil))
    (pcase-dolist (`(,associativity . ,tokens) precs)
      (dolist (token tokens)
        (when-let* ((relation (alist-get associativity '((left . >) (right . <) (assoc . =)))))
          (dolist (peer tokens) (smie-set-prec2tab table token peer relation)))
        (dolist (other looser)
          (smie-set-prec2tab table token other '>)
          (smie-set-prec2tab table other token '<)))
      (setq looser (append tokens looser)))
    table))

(defun smie-merge-prec2s (&rest tables)
  "Return one relation table with all that TABLES hold."
  (let ((merged (make-hash-table :test #'equal)))
    (dolist (table tables merged)
      (maphash (lambda (key value)
                 (if (consp key) (smie-set-prec2tab merged (car key) (cdr key) value) (puthash key value merged)))
               table))))

;;;; From rules to relations

(defun smie--edge-tokens (bnf order)
  "Return (NONTERMINAL . TOKENS) with the tokens that can come first in each one of BNF.
ORDER is applied to each rule beforehand, so `reverse' gives those that can come last."
  (mapcar (lambda (definition)
            (let ((pending (list (car definition))) seen tokens)
              (while pending
                (dolist (rule (mapcar order (cdr (assq (car (push (pop pending) seen)) bnf))))
                  (when (assq (car rule) bnf)
                    (unless (memq (car rule) seen) (cl-pushnew (car rule) pending))
                    (pop rule))
                  (when rule (cl-pushnew (car rule) tokens :test #'equal))))
              (cons (car definition) tokens)))
          bnf))

(defun smie--rules (bnf)
  "Return the right-hand sides of BNF."
  (seq-mapcat #'cdr bnf))

(defun smie--bracket-kinds (bnf)
  "Return (TOKEN . KIND) for each token of BNF that is always an `opener' or always a `closer'."
  (let (kinds)
    (dolist (rule (smie--rules bnf))
      (cl-loop for (item . more) on rule for first = t then nil
               unless (assq item bnf)
               do (cl-pushnew (cond ((eq first (not more)) 'inner) (first 'opener) (t 'closer))
                              (alist-get item kinds nil nil #'equal))))
    (cl-loop for (token kind other) in kinds unless (or other (eq kind 'inner)) collect (cons token kind))))

(defun smie--closers (bnf)
  "Return (OPENER . TOKEN) for each later token of the rules of BNF that start with a token."
  (seq-uniq (cl-loop for (opener . items) in (smie--rules bnf) unless (assq opener bnf)
                     append (cl-loop for item in (reverse items) unless (assq item bnf) collect (cons opener item)))))

(defun smie-bnf->prec2 (bnf &rest resolvers)
  "Return the relation table for BNF, a list of (NONTERMINAL . RULES).
RESOLVERS, each as for `smie-precs->prec2', settle its conflicts."
  (dolist (rule (smie--rules bnf))
    (cl-loop for (a b) on rule when (and (assq a bnf) (assq b bnf)) do (error "Adjacent non-terminals: %s %s" a b)))
  (let* ((table (make-hash-table :test #'equal))
         (override (apply #'smie-merge-prec2s (mapcar #'smie-precs->prec2 resolvers)))
         (relate (lambda (x relation y) (smie-set-prec2tab table x y relation override)))
         (firsts (smie--edge-tokens bnf #'identity))
         (lasts (smie--edge-tokens bnf #'reverse)))
    (dolist (rule (smie--rules bnf))
      (cl-loop for (item next after) on rule while next
               do (cond ((assq item bnf) (dolist (token (alist-get item lasts)) (funcall relate token '> next)))
                        ((not (assq next bnf)) (funcall relate item '= next))
                        (t (dolist (token (alist-get next firsts)) (funcall relate item '< token))
                           (when after (funcall relate item '= after))))))
    (puthash :smie-open/close-alist (smie--bracket-kinds bnf) table)
    (puthash :smie-closer-alist (smie--closers bnf) table)
    table))

;;;; From relations to levels

(cl-defstruct (smie--side (:constructor smie--side (name)) (:copier nil))
  "One side of a token, whose level is sought."
  name (same nil :documentation "A side with the same level, which speaks for this one.")
  (above nil :documentation "The sides whose levels must be higher.") (below-count 0) level)

(defun smie--representative (side)
  "Return the side that speaks for SIDE and all that share its level."
  (if (smie--side-same side) (smie--representative (smie--side-same side)) side))

(defun smie--constrain (table)
  "Return (TOKEN LEFT RIGHT) for each token of TABLE, with sides that know their order."
  (let* ((tokens nil) (orders nil)
         (sides (lambda (token)
                  (with-memoization (alist-get token tokens nil nil #'equal)
                    (list (smie--side (format ".%s" token)) (smie--side (format "%s." token)))))))
    (maphash (lambda (pair relation)
               (when (consp pair)
                 (let ((left (smie--representative (cadr (funcall sides (car pair)))))
                       (right (smie--representative (car (funcall sides (cdr pair))))))
                   (pcase relation
                     ('< (push (cons left right) orders))
                     ('> (push (cons right left) orders))
                     ((guard (not (eq left right))) (setf (smie--side-same left) right))))))
             table)
    (pcase-dolist (`(,low . ,high) orders)
      (push (smie--representative high) (smie--side-above (smie--representative low)))
      (cl-incf (smie--side-below-count (smie--representative high))))
    tokens))

(defun smie--number-sides (sides)
  "Give each of SIDES a level that respects their order; those with none above them come last."
  (let ((level 0) (waiting (seq-filter #'smie--side-above sides)))
    (while waiting
      (let ((ready (seq-filter (lambda (side) (zerop (smie--side-below-count side))) waiting)))
        (unless ready (error "Can't resolve the precedence cycle: %s" (mapconcat #'smie--side-name waiting " < ")))
        (dolist (side ready)
          (setf (smie--side-level side) (1- (cl-incf level)))
          (dolist (higher (smie--side-above side)) (cl-decf (smie--side-below-count higher))))
        (setq waiting (seq-remove #'smie--side-level waiting) level (+ level 10))))
    (dolist (side sides)
      (unless (smie--side-level side) (setf (smie--side-level side) (1- (cl-incf level)))))))

(defun smie-prec2->grammar (prec2)
  "Return the grammar for the relation table PREC2."
  (let ((tokens (smie--constrain prec2)) (kinds (gethash :smie-open/close-alist prec2)))
    (smie--number-sides (seq-remove #'smie--side-same (seq-mapcat #'cdr tokens)))
    (append (and (gethash :smie-closer-alist prec2) (list (cons :smie-closer-alist (gethash :smie-closer-alist prec2))))
            (mapcar (lambda (entry)
                      (cons (car entry)
                            (cl-loop for side in (cdr entry) for outer in '(opener closer)
                                     for level = (smie--side-level (smie--representative side))
                                     collect (if (eq (cdr (assoc (car entry) kinds)) outer) (list level) level))))
                    tokens))))

(provide 'smie-grammar)
