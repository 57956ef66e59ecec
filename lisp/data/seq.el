;;; seq.el --- functions on any sequence  -*- lexical-binding: t -*-

;; These are plain functions until `cl-defmethod' extends one.  A new sequence type needs methods for
;; `seqp', `seq-do', `seq-elt', `seq-length', `seq-subseq', `seq-copy' and `seq-into-sequence'.

(defun seqp (object)
  "Return non-nil if OBJECT is a sequence."
  (sequencep object))

(defun seq-elt (sequence n)
  "Return the element of SEQUENCE at index N."
  (elt sequence n))

(defalias '\(setf\ seq-elt\) (lambda (store sequence n) (gv--set-element sequence n store)))

(defun seq-length (sequence)
  "Return the number of elements of SEQUENCE."
  (length sequence))

(defun seq-do (function sequence)
  "Call FUNCTION on each element of SEQUENCE, and return SEQUENCE."
  (mapc function sequence))

(defalias 'seq-each #'seq-do)

(defun seq-copy (sequence)
  "Return a shallow copy of SEQUENCE."
  (copy-sequence sequence))

(defun seq--list (sequence)
  "Return the elements of SEQUENCE as a list, which is SEQUENCE if that is one."
  (cond ((listp sequence) sequence)
        ((arrayp sequence) (append sequence nil))
        (t (let (elements)
             (seq-do (lambda (element) (push element elements)) sequence)
             (nreverse elements)))))

(defun seq--whole-list (sequence)
  "Like `seq--list', but refuse a dotted or circular SEQUENCE, of whose end a search might never learn."
  (when (consp sequence) (length sequence))
  (seq--list sequence))

(defun seq--like (sequence elements)
  "Return the list ELEMENTS as a sequence of the type of SEQUENCE."
  (if (listp sequence) elements (seq-into elements (type-of sequence))))

(defun seq-subseq (sequence start &optional end)
  "Return a copy of SEQUENCE from START to END; negative bounds count from the end."
  (cond
   ((or (stringp sequence) (vectorp sequence)) (substring sequence start end))
   ((not (listp sequence)) (error "Unsupported sequence: %s" sequence))
   (t (let* ((size (length sequence))
             (from (if (< start 0) (+ size start) start))
             (to (cond ((not end) size) ((< end 0) (+ size end)) (t end))))
        (unless (<= 0 from size) (error "Start index out of bounds: %s" start))
        (unless (<= from to size) (error "End index out of bounds: %s" end))
        (take (- to from) (nthcdr from sequence))))))

(defun seq-into-sequence (sequence)
  "Return SEQUENCE as a list or an array."
  (if (sequencep sequence) sequence (error "Cannot convert %S into a sequence" sequence)))

(defun seq-concatenate (type &rest sequences)
  "Return a `list', `vector' or `string', as TYPE says, with the elements of SEQUENCES."
  (setq sequences (mapcar #'seq-into-sequence sequences))
  (cond ((eq type 'list) (apply #'append (append sequences '(nil))))
        ((eq type 'vector) (apply #'vconcat sequences))
        ((eq type 'string) (apply #'concat sequences))
        (t (error "Not a sequence type name: %S" type))))

(defun seq-into (sequence type)
  "Return SEQUENCE as a `list', `vector' or `string', as TYPE says."
  (cond ((eq type 'list) (seq--list sequence))
        ((not (memq type '(vector string))) (seq-concatenate type))
        ((eq type (type-of sequence)) sequence)
        (t (seq-concatenate type (seq--list sequence)))))

;;;; Parts

(defun seq-first (sequence)
  "Return the first element of SEQUENCE."
  (seq-elt sequence 0))

(defun seq-rest (sequence)
  "Return SEQUENCE without its first element."
  (seq-drop sequence 1))

(defun seq-empty-p (sequence)
  "Return t if SEQUENCE has no elements."
  (if (listp sequence) (not sequence) (zerop (seq-length sequence))))

(defun seq-take (sequence n)
  "Return the first N elements of SEQUENCE, as a sequence of its type."
  (if (listp sequence) (take n sequence) (seq-subseq sequence 0 (max 0 (min n (seq-length sequence))))))

(defun seq-drop (sequence n)
  "Return SEQUENCE without its first N elements."
  (cond ((listp sequence) (nthcdr n sequence))
        ((<= n 0) sequence)
        (t (seq-subseq sequence (min n (seq-length sequence))))))

(defun seq--leading-count (pred sequence)
  "Return how many elements at the start of SEQUENCE pass PRED."
  (let ((tail (seq--list sequence)) (count 0))
    (while (and tail (funcall pred (pop tail))) (setq count (1+ count)))
    count))

(defun seq-take-while (pred sequence)
  "Return the start of SEQUENCE, up to the first element that fails PRED."
  (seq-take sequence (seq--leading-count pred sequence)))

(defun seq-drop-while (pred sequence)
  "Return SEQUENCE from the first element that fails PRED."
  (seq-drop sequence (seq--leading-count pred sequence)))

(defun seq-remove-at-position (sequence n)
  "Return a copy of SEQUENCE without the element at index N."
  (seq-concatenate (if (listp sequence) 'list (type-of sequence)) (seq-subseq sequence 0 n) (seq-subseq sequence (1+ n))))

(defun seq-partition (sequence n)
  "Return a list of the successive parts of SEQUENCE with N elements; nil if N is below 1."
  (let ((size (seq-length sequence)) (start 0) (parts nil))
    (while (and (> n 0) (< start size))
      (push (if (listp sequence)
                (prog1 (take n sequence) (setq sequence (nthcdr n sequence)))
              (seq-subseq sequence start (min size (+ start n))))
            parts)
      (setq start (+ start n)))
    (nreverse parts)))

(defun seq-split (sequence length)
  "Return a list of the successive parts of SEQUENCE with LENGTH elements."
  (when (< length 1) (error "Sub-sequence length must be larger than zero"))
  (seq-partition sequence length))

(defun seq-random-elt (sequence)
  "Return an element of SEQUENCE, chosen at random."
  (when (seq-empty-p sequence) (error "Sequence cannot be empty"))
  (seq-elt sequence (random (seq-length sequence))))

;;;; Mapping and reducing

(defun seq-map (function sequence)
  "Return a list of the results of FUNCTION on the elements of SEQUENCE."
  (mapcar function (if (sequencep sequence) sequence (seq--list sequence))))

(defun seq-map-indexed (function sequence)
  "Return a list of the results of FUNCTION on each element of SEQUENCE and its index."
  (let ((index -1))
    (seq-map (lambda (element) (funcall function element (setq index (1+ index)))) sequence)))

(defun seq-do-indexed (function sequence)
  "Call FUNCTION on each element of SEQUENCE and its index, and return nil."
  (seq-map-indexed function sequence)
  nil)

(defun seq-mapn (function sequence &rest sequences)
  "Return a list of the results of FUNCTION on SEQUENCE and SEQUENCES, in step."
  (apply #'cl-mapcar function (mapcar #'seq--list (cons sequence sequences))))

(defun seq-mapcat (function sequence &optional type)
  "Join the results of FUNCTION on SEQUENCE into a sequence of TYPE, by default a list."
  (apply #'seq-concatenate (or type 'list) (seq-map function sequence)))

(defun seq-filter (pred sequence)
  "Return a list of the elements of SEQUENCE that pass PRED."
  (let (kept)
    (dolist (element (seq--list sequence) (nreverse kept))
      (when (funcall pred element) (push element kept)))))

(defun seq-remove (pred sequence)
  "Return a list of the elements of SEQUENCE that fail PRED."
  (seq-filter (lambda (element) (not (funcall pred element))) sequence))

(defun seq-keep (function sequence)
  "Return a list of the non-nil results of FUNCTION on SEQUENCE."
  (delq nil (seq-map function sequence)))

(defun seq-reduce (function sequence initial-value)
  "Fold the elements of SEQUENCE into INITIAL-VALUE with FUNCTION, from the left."
  (dolist (element (seq--list sequence) initial-value)
    (setq initial-value (funcall function initial-value element))))

(defun seq-count (pred sequence)
  "Return how many elements of SEQUENCE pass PRED."
  (length (seq-filter pred sequence)))

(defun seq-min (sequence)
  "Return the least number in SEQUENCE."
  (apply #'min (seq--list sequence)))

(defun seq-max (sequence)
  "Return the greatest number in SEQUENCE."
  (apply #'max (seq--list sequence)))

(defun seq-group-by (function sequence)
  "Return an alist from each result of FUNCTION to the elements of SEQUENCE that give it."
  (let ((table (make-hash-table :test #'equal)) (groups nil))
    (dolist (element (reverse (seq--list sequence)) groups)
      (let* ((key (funcall function element))
             (group (or (gethash key table) (puthash key (car (push (list key) groups)) table))))
        (setcdr group (cons element (cdr group)))))))

(defun seq-sort (pred sequence)
  "Return a copy of SEQUENCE sorted by PRED."
  (seq--like sequence (sort (seq--list sequence) :lessp pred)))

(defun seq-sort-by (function pred sequence)
  "Return a copy of SEQUENCE sorted by PRED on the results of FUNCTION."
  (seq--like sequence (sort (seq--list sequence) :key function :lessp pred)))

(defun seq-reverse (sequence)
  "Return a copy of SEQUENCE in the opposite order."
  (if (sequencep sequence) (reverse sequence) (seq--like sequence (reverse (seq--list sequence)))))

;;;; Searching, and sequences as sets

(defun seq-some (pred sequence)
  "Return the first non-nil result of PRED on the elements of SEQUENCE."
  (let ((tail (seq--whole-list sequence)) (result nil))
    (while (and tail (not (setq result (funcall pred (pop tail))))))
    result))

(defun seq-every-p (pred sequence)
  "Return t if every element of SEQUENCE passes PRED."
  (not (seq-some (lambda (element) (not (funcall pred element))) sequence)))

(defun seq-find (pred sequence &optional default)
  "Return the first element of SEQUENCE that passes PRED, or else DEFAULT."
  (let ((tail (seq--whole-list sequence)))
    (while (and tail (not (funcall pred (car tail)))) (pop tail))
    (if tail (car tail) default)))

(defun seq-contains-p (sequence elt &optional testfn)
  "Return non-nil if SEQUENCE has ELT, by TESTFN or `equal'."
  (if testfn
      (seq-some (lambda (element) (funcall testfn element elt)) sequence)
    (and (member elt (seq--whole-list sequence)) t)))

(defun seq-contains (sequence elt &optional testfn)
  "Return the first element of SEQUENCE that is ELT, by TESTFN or `equal'."
  (seq-find (lambda (element) (funcall (or testfn #'equal) elt element)) sequence))

(defun seq-position (sequence elt &optional testfn)
  "Return the first index at which SEQUENCE has ELT, by TESTFN or `equal'."
  (let ((index -1))
    (seq-some (lambda (element) (setq index (1+ index)) (and (funcall (or testfn #'equal) element elt) index)) sequence)))

(defun seq-positions (sequence elt &optional testfn)
  "Return all the indices at which SEQUENCE has ELT, by TESTFN or `equal'."
  (delq nil (seq-map-indexed (lambda (element index) (and (funcall (or testfn #'equal) element elt) index)) sequence)))

(defun seq-uniq (sequence &optional testfn)
  "Return a list of the elements of SEQUENCE without repeats, by TESTFN or `equal'."
  (if (not testfn)
      (delete-dups (copy-sequence (seq--list sequence)))
    (let (kept)
      (dolist (element (seq--list sequence) (nreverse kept))
        (unless (seq-contains-p kept element testfn) (push element kept))))))

(defun seq-union (sequence1 sequence2 &optional testfn)
  "Return a list of the distinct elements of SEQUENCE1 and SEQUENCE2, by TESTFN."
  (seq-uniq (append (seq--list sequence1) (seq--list sequence2)) testfn))

(defun seq-intersection (sequence1 sequence2 &optional testfn)
  "Return a list of the elements of SEQUENCE1 that SEQUENCE2 has, by TESTFN."
  (let ((others (seq--list sequence2)))
    (seq-filter (lambda (element) (seq-contains-p others element testfn)) sequence1)))

(defun seq-difference (sequence1 sequence2 &optional testfn)
  "Return a list of the elements of SEQUENCE1 that SEQUENCE2 lacks, by TESTFN."
  (let ((others (seq--list sequence2)))
    (seq-remove (lambda (element) (seq-contains-p others element testfn)) sequence1)))

(defun seq-set-equal-p (sequence1 sequence2 &optional testfn)
  "Return t if SEQUENCE1 and SEQUENCE2 have the same elements in any order, by TESTFN."
  (not (or (seq-difference sequence1 sequence2 testfn) (seq-difference sequence2 sequence1 testfn))))

;;;; Binding

(defmacro seq-doseq (spec &rest body)
  "Run BODY for each element of a sequence; SPEC is (VAR SEQUENCE)."
  (declare (indent 1))
  `(seq-do (lambda (,(car spec)) ,@body) ,(cadr spec)))

(defun seq--element-or-nil (sequence index)
  "Return the element of SEQUENCE at INDEX, or nil if there is none."
  (condition-case nil (seq-elt sequence index) (error nil)))

(put 'seq 'pcase-macroexpander
     (lambda (&rest patterns)
       (let ((rest (memq '&rest patterns)))
         `(and (pred seqp)
               ,@(seq-map-indexed (lambda (pattern index) `(app (seq--element-or-nil _ ,index) ,pattern))
                                  (butlast patterns (length rest)))
               ,@(and rest `((app (seq-drop _ ,(- (length patterns) (length rest))) ,(cadr rest))))))))

(defun seq--pattern (names)
  "Return the `pcase' pattern for NAMES, a nested sequence of variables."
  (cons 'seq (mapcar (lambda (name) (if (sequencep name) (seq--pattern name) name)) names)))

(defmacro seq-let (args sequence &rest body)
  "Run BODY with the variables ARGS bound to the elements of SEQUENCE."
  (declare (indent 2))
  `(pcase-let ((,(seq--pattern args) ,sequence)) ,@body))

(defmacro seq-setq (args sequence)
  "Set the variables ARGS to the elements of SEQUENCE."
  `(pcase-setq ,(seq--pattern args) ,sequence))

(provide 'seq)
