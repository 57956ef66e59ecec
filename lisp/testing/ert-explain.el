;;; ert-explain.el --- saying where two values differ  -*- lexical-binding: t -*-

(defun ert-explain--atom (value)
  "Return VALUE, with its other spellings if it is an integer."
  (if (integerp value)
      `(,value ,(format "#x%x" value) ,@(and (characterp value) (list (format "?%c" value))))
    value))

(defun ert-explain--sequences (a b unequal-lengths unequal-elements)
  "Explain how the sequences A and B differ, under the heading UNEQUAL-LENGTHS or UNEQUAL-ELEMENTS."
  (let* ((items (lambda (sequence)
                  (if (recordp sequence)
                      (mapcar (lambda (index) (aref sequence index)) (number-sequence 0 (1- (length sequence))))
                    (append sequence nil))))
         (left (funcall items a)) (right (funcall items b)) (index 0))
    (while (and left right (equal (car left) (car right)))
      (setq left (cdr left) right (cdr right) index (1+ index)))
    (if (= (length a) (length b))
        (list unequal-elements index (ert-explain-equal (car left) (car right)))
      (list unequal-lengths (length a) (length b) a b 'first-mismatch-at index))))

(defun ert-explain-equal (a b)
  "Return a description of the first difference between A and B, or nil if they are `equal'."
  (cond ((equal a b) nil)
        ((not (eq (type-of a) (type-of b))) (list 'different-types a b))
        ((consp a)
         (cond ((and (proper-list-p a) (proper-list-p b))
                (ert-explain--sequences a b 'proper-lists-of-different-length 'list-elt))
               ((or (proper-list-p a) (proper-list-p b)) (list 'one-list-proper-one-improper a b))
               ((equal (car a) (car b)) (list 'cdr (ert-explain-equal (cdr a) (cdr b))))
               (t (list 'car (ert-explain-equal (car a) (car b))))))
        ((or (stringp a) (vectorp a) (recordp a) (bool-vector-p a))
         (ert-explain--sequences a b 'arrays-of-different-length 'array-elt))
        ((and (symbolp a) (string= a b)) (list 'different-symbols-with-the-same-name a b))
        (t (list 'different-atoms (ert-explain--atom a) (ert-explain--atom b)))))

(defun ert-explain-string-equal (a b)
  "Describe the first difference between A and B, which are strings or symbols."
  (ert-explain-equal (format "%s" a) (format "%s" b)))

(defun ert-explain-equal-including-properties (a b)
  "Describe the first difference between A and B, where text properties count."
  (cond ((equal-including-properties a b) nil)
        ((ert-explain-equal a b))
        ((stringp a)
         (catch 'found
           (dotimes (index (length a))
             (let* ((left (text-properties-at index a)) (right (text-properties-at index b)) (keys (append left right)))
               (while keys
                 (when-let* ((why (ert-explain-equal (plist-get left (car keys)) (plist-get right (car keys)))))
                   (throw 'found
                          (list 'char index (substring-no-properties a index (1+ index))
                                (list 'different-properties-for-key (car keys) why)
                                'context-before (substring-no-properties a (max 0 (- index 10)) index)
                                'context-after (substring-no-properties a (1+ index) (min (length a) (+ index 11))))))
                 (setq keys (cddr keys)))))))))

(defalias 'ert-equal-including-properties #'equal-including-properties)

(put 'equal 'ert-explainer 'ert-explain-equal)
(put 'string-equal 'ert-explainer 'ert-explain-string-equal)
(put 'equal-including-properties 'ert-explainer 'ert-explain-equal-including-properties)

(provide 'ert-explain)
