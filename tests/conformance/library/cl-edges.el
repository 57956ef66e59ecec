;;; cl-edges.el --- cl-lib on unusual sequences and clauses  -*- lexical-binding: t -*-

(require 'cl-lib)

(probe parse-integer-blanks (cl-parse-integer "\f 1\n\f"))
(probe ecase-default (cl-ecase 3 (1 2) (t 4)))
(probe ecase-duplicate (cl-ecase 3 (1 2) (1 4)))
(probe no-variables-to-set (cl-multiple-value-setq nil '(1)))
(probe substitute-bits (let ((bits (bool-vector t nil))) (list (cl-substitute nil t bits) bits)))
(probe sort-bits (cl-sort (bool-vector nil t nil t) (lambda (a b) (and a (not b)))))

(require 'eieio)

(defvar edges-count 0)
(defvar edges-seen nil)
(defclass edges-counted () ((number :initarg :number :initform (cl-incf edges-count)) (fixed :initform 1)))
(defclass edges-watched (edges-counted) ())
(cl-defmethod initialize-instance :before ((this edges-watched) &optional _slots)
  (setq edges-seen (list (oref this number) (oref this fixed)))
  (oset this number 'early))
(defclass edges-stripped (edges-counted) ())
(cl-defmethod initialize-instance ((this edges-stripped) &optional _slots) (cl-call-next-method this nil))
(cl-defstruct edges-point (x 1 :read-only t))

(probe initform-skipped (let ((edges-count 0)) (list (oref (edges-counted :number 7) number) edges-count)))
(probe initform-used (let ((edges-count 0)) (list (oref (edges-counted) number) edges-count)))
(probe initform-after-before-methods (let ((edges-count 0)) (list (oref (edges-watched) number) edges-seen)))
(probe initarg-withheld (let ((edges-count 0)) (oref (edges-stripped :number 7) number)))
(probe read-only-structure-slot (oset (make-edges-point) x 2))
