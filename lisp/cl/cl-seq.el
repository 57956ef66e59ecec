;;; cl-seq.el --- Common Lisp searching and changing of sequences  -*- lexical-binding: t -*-

;; Most operations come in threes: for an item, for a predicate (-if), and for its negation (-if-not).
;; One worker serves each three; it gets a function that tells whether an element matches.

(defun cl--check-sequence-keys (keys)
  "Return the keyword arguments KEYS, after making sure that each is known."
  (let ((tail keys))
    (while tail
      (unless (or (memq (car tail) '(:test :test-not :key :start :end :from-end :count :initial-value
                                           :start1 :end1 :start2 :end2 :if :if-not))
                  (plist-get keys :allow-other-keys))
        (error "Bad keyword argument %s" (car tail)))
      (setq tail (cddr tail))))
  keys)

(defun cl--key-function (keys)
  "Return the :key function of the keyword arguments KEYS."
  (or (plist-get (cl--check-sequence-keys keys) :key) #'identity))

(defun cl--test-function (keys)
  "Return the comparison that the keyword arguments KEYS ask for."
  (let ((opposite (plist-get keys :test-not)))
    (if opposite (lambda (a b) (not (funcall opposite a b))) (or (plist-get keys :test) #'eql))))

(defun cl--item-matcher (item keys)
  "Return a function that tells whether an element matches ITEM under KEYS."
  (let ((key (cl--key-function keys)) (test (cl--test-function keys)))
    (cond ((plist-get keys :if-not) (cl--predicate-matcher (plist-get keys :if-not) keys t))
          ((plist-get keys :if) (cl--predicate-matcher (plist-get keys :if) keys nil))
          (t (lambda (element) (funcall test item (funcall key element)))))))

(defun cl--predicate-matcher (predicate keys negated)
  "Return a function that tells whether an element passes PREDICATE under KEYS.
NEGATED turns the answer round.  A PREDICATE of nil matches the item nil, either way."
  (let ((key (cl--key-function keys)))
    (cond ((not predicate) (cl--item-matcher nil keys))
          (negated (lambda (element) (not (funcall predicate (funcall key element)))))
          (keys (lambda (element) (funcall predicate (funcall key element))))
          (t predicate))))

(defun cl--pair-matcher (keys)
  "Return a function that tells whether two elements match under KEYS."
  (let ((key (cl--key-function keys)) (test (cl--test-function keys)))
    (lambda (a b) (funcall test (funcall key a) (funcall key b)))))

(defmacro cl--define-three (name worker leading summary &optional idle-on-same)
  "Define NAME, NAME-if and NAME-if-not as calls of WORKER.
LEADING are parameters before the item; SUMMARY starts each docstring.
With IDLE-ON-SAME, nothing is done if the first parameter is `eq' to the item,
which Emacs takes to be nil when there is a predicate."
  (let ((define (lambda (suffix parameter matcher ending)
                  `(defun ,(intern (format "%s%s" name suffix)) (,@leading ,parameter seq &rest keys)
                     ,(concat summary ending)
                     (if ,(and idle-on-same `(eq ,(car leading) ,(and (eq parameter 'item) 'item)))
                         seq
                       (,worker ,@leading ,matcher seq keys))))))
    `(progn ,(funcall define "" 'item '(cl--item-matcher item keys) " matching ITEM.")
            ,(funcall define "-if" 'predicate '(cl--predicate-matcher predicate keys nil) " passing PREDICATE.")
            ,(funcall define "-if-not" 'predicate '(cl--predicate-matcher predicate keys t) " failing PREDICATE."))))

(defun cl--elements (seq keys &optional start end)
  "Return a list, perhaps shared, of the part of SEQ that KEYS bound.
START and END are the keywords of the bounds, if not :start and :end."
  (let ((from (or (plist-get keys (or start :start)) 0)) (to (plist-get keys (or end :end)))
        (all (if (listp seq) seq (append seq nil))))
    (nthcdr from (if to (take to all) all))))

(defun cl--like (seq elements)
  "Return the list ELEMENTS as a sequence of the type of SEQ."
  (cond ((listp seq) elements) ((stringp seq) (concat elements)) (t (vconcat elements))))

(defun cl--matching-indices (matches seq keys limit)
  "Return, in search order, at most LIMIT indices of SEQ where MATCHES holds under KEYS."
  (let ((elements (cl--elements seq keys)) (index (or (plist-get keys :start) 0)) (step 1) (found nil))
    (when (plist-get keys :from-end)
      (setq index (+ index (length elements) -1) step -1 elements (reverse elements)))
    (while (and elements (or (not limit) (> limit 0)))
      (when (funcall matches (pop elements))
        (push index found)
        (when limit (setq limit (1- limit))))
      (setq index (+ index step)))
    (nreverse found)))

(defun cl--position (matches seq keys)
  "Return the first index of SEQ where MATCHES holds under KEYS."
  (car (cl--matching-indices matches seq keys 1)))

(defun cl--find (matches seq keys)
  "Return the first element of SEQ for which MATCHES holds under KEYS."
  (if (and (listp seq) (not keys))
      (car (cl--member matches seq nil))
    (let ((index (cl--position matches seq keys)))
      (and index (elt seq index)))))

(defun cl--count (matches seq keys)
  "Return for how many elements of SEQ MATCHES holds under KEYS."
  (length (cl--matching-indices matches seq keys nil)))

(defun cl--affected-indices (matches seq keys)
  "Return the ascending indices of SEQ that a change by MATCHES and KEYS affects."
  (let* ((count (plist-get keys :count))
         (backwards (and count (plist-get keys :from-end)))
         (indices (cl--matching-indices matches seq `(:from-end ,backwards ,@keys) count)))
    (if backwards (nreverse indices) indices)))

(defun cl--without-indices (seq indices in-place)
  "Return SEQ less the elements at the ascending INDICES; IN-PLACE may change a list."
  (if (not indices)
      seq
    (let* ((head (cons nil (if (and in-place (listp seq)) seq (append seq nil)))) (previous head) (index 0))
      (while indices
        (if (< index (car indices))
            (setq previous (cdr previous))
          (setcdr previous (cddr previous))
          (pop indices))
        (setq index (1+ index)))
      (cl--like seq (cdr head)))))

(defun cl--remove (matches seq keys)
  "Return SEQ less the elements for which MATCHES holds under KEYS."
  (if (or keys (nlistp seq))
      (cl--without-indices seq (cl--affected-indices matches seq keys) nil)
    (let ((kept nil) (rest seq))
      ;; The tail after the last removed element is shared, so a list that loses nothing is returned itself.
      (while-let ((match (cl--member matches rest nil)))
        (while (not (eq rest match)) (push (pop rest) kept))
        (pop rest))
      (nconc (nreverse kept) rest))))

(defun cl--delete (matches seq keys)
  "Return SEQ, changed, less the elements for which MATCHES holds under KEYS."
  (cl--without-indices seq (cl--affected-indices matches seq keys) t))

(defun cl--nsubstitute (new matches seq keys)
  "Store NEW over the elements of SEQ for which MATCHES holds under KEYS."
  (let ((tail seq) (at 0))
    (dolist (index (cl--affected-indices matches seq keys) seq)
      (if (arrayp seq)
          (aset seq index new)
        (setcar (setq tail (nthcdr (- index at) tail)) new)
        (setq at index)))))

(defun cl--substitute (new matches seq keys)
  "Return a copy of SEQ with NEW for the elements for which MATCHES holds under KEYS."
  (if (stringp seq)
      (concat (cl--nsubstitute new matches (append seq nil) keys))
    (cl--nsubstitute new matches (copy-sequence seq) keys)))

(defun cl--member (matches list _keys)
  "Return the first tail of LIST for whose car MATCHES holds."
  (while (and list (not (funcall matches (car list)))) (setq list (cdr list)))
  list)

(defun cl--assoc (matches alist keys)
  "Return the first pair of ALIST for whose car MATCHES holds; KEYS are unused."
  (car (cl--member (lambda (pair) (and (consp pair) (funcall matches (car pair)))) alist keys)))

(defun cl--rassoc (matches alist keys)
  "Return the first pair of ALIST for whose cdr MATCHES holds; KEYS are unused."
  (car (cl--member (lambda (pair) (and (consp pair) (funcall matches (cdr pair)))) alist keys)))

(defun cl--replace-subtrees (lookup tree in-place)
  "Replace each part of TREE for which LOOKUP returns a pair by the cdr of that.
Unless IN-PLACE, TREE stays as it is."
  (let* ((head (list nil)) (last head) (pair nil))
    (while (and (not (setq pair (funcall lookup tree))) (consp tree))
      (let ((cell (if in-place tree (cons nil nil))))
        (setcar cell (cl--replace-subtrees lookup (car tree) in-place))
        (setq tree (cdr tree) last (setcdr last cell))))
    (setcdr last (if pair (cdr pair) tree))
    (cdr head)))

(defun cl--subst (new matches tree _keys)
  "Return a copy of TREE with NEW for the parts for which MATCHES holds."
  (cl--replace-subtrees (lambda (part) (and (funcall matches part) (cons part new))) tree nil))

(defun cl--nsubst (new matches tree _keys)
  "Store NEW over the parts of TREE for which MATCHES holds."
  (cl--replace-subtrees (lambda (part) (and (funcall matches part) (cons part new))) tree t))

;;;###defines functions cl-find cl-find-if cl-find-if-not cl-position cl-position-if cl-position-if-not
;;;###defines functions cl-count cl-count-if cl-count-if-not cl-remove cl-remove-if cl-remove-if-not
;;;###defines functions cl-delete cl-delete-if cl-delete-if-not cl-member cl-member-if cl-member-if-not
;;;###defines functions cl-assoc cl-assoc-if cl-assoc-if-not cl-rassoc cl-rassoc-if cl-rassoc-if-not
;;;###defines functions cl-substitute cl-substitute-if cl-substitute-if-not cl-subst cl-subst-if cl-subst-if-not
;;;###defines functions cl-nsubstitute cl-nsubstitute-if cl-nsubstitute-if-not cl-nsubst cl-nsubst-if cl-nsubst-if-not
(cl--define-three cl-find cl--find () "Return the first element of SEQ")
(cl--define-three cl-position cl--position () "Return the index of the first element of SEQ")
(cl--define-three cl-count cl--count () "Return the number of elements of SEQ")
(cl--define-three cl-remove cl--remove () "Return SEQ without the elements")
(cl--define-three cl-delete cl--delete () "Return SEQ, perhaps changed, without the elements")
(cl--define-three cl-member cl--member () "Return the list SEQ from its first element")
(cl--define-three cl-assoc cl--assoc () "Return the first pair in SEQ with a car")
(cl--define-three cl-rassoc cl--rassoc () "Return the first pair in SEQ with a cdr")
(cl--define-three cl-substitute cl--substitute (new) "Return a copy of SEQ with NEW for the elements" t)
(cl--define-three cl-nsubstitute cl--nsubstitute (new) "Store NEW over the elements of SEQ" t)
(cl--define-three cl-subst cl--subst (new) "Return a copy of the tree SEQ with NEW for the parts")
(cl--define-three cl-nsubst cl--nsubst (new) "Store NEW over the parts of the tree SEQ")

(defun cl--sublis (alist tree keys in-place)
  "Replace the parts of TREE that ALIST lists under KEYS; IN-PLACE changes TREE."
  (let ((key (cl--key-function keys)) (test (cl--test-function keys)))
    (cl--replace-subtrees (lambda (part) (assoc (funcall key part) alist test)) tree in-place)))

(defun cl-sublis (alist tree &rest keys)
  "Return a copy of TREE with the replacements of ALIST, matched under KEYS."
  (cl--sublis alist tree keys nil))

(defun cl-nsublis (alist tree &rest keys)
  "Make the replacements of ALIST, matched under KEYS, in TREE itself."
  (cl--sublis alist tree keys t))

(defun cl--same-tree-p (x y same)
  "Return t if the trees X and Y have one shape, and leaves that are SAME."
  (while (and (consp x) (consp y) (cl--same-tree-p (car x) (car y) same))
    (setq x (cdr x) y (cdr y)))
  (and (atom x) (atom y) (funcall same x y) t))

(defun cl-tree-equal (x y &rest keys)
  "Return t if the trees X and Y have one shape, and leaves that match under KEYS."
  (cl--same-tree-p x y (cl--pair-matcher keys)))

(defun cl--duplicate-indices (seq keys)
  "Return the ascending indices of SEQ that repeat another element under KEYS."
  (let* ((values (mapcar (cl--key-function keys) (cl--elements seq keys)))
         (test (cl--test-function keys))
         (keep-first (plist-get keys :from-end))
         (index (+ (or (plist-get keys :start) 0) (if keep-first 0 (1- (length values)))))
         (table (and (memq test '(eq eql equal)) (make-hash-table :test test)))
         seen found)
    (dolist (value (if keep-first values (nreverse values)))
      (cond ((if table
                 (gethash value table)
               (cl--member (lambda (other) (if keep-first (funcall test other value) (funcall test value other))) seen nil))
             (push index found)
             (unless keep-first (push value seen)))
            (table (puthash value t table))
            (t (push value seen)))
      (setq index (+ index (if keep-first 1 -1))))
    (if keep-first (nreverse found) found)))

(defun cl-remove-duplicates (seq &rest keys)
  "Return SEQ with only the last of the elements that match under KEYS."
  (cl--without-indices seq (cl--duplicate-indices seq keys) nil))

(defun cl-delete-duplicates (seq &rest keys)
  "Like `cl-remove-duplicates' with KEYS, but SEQ may be changed."
  (cl--without-indices seq (cl--duplicate-indices seq keys) t))

(defun cl-reduce (function seq &rest keys)
  "Combine the elements of SEQ with FUNCTION, two at a time, as KEYS say."
  (let* ((backwards (plist-get keys :from-end))
         (values (mapcar (cl--key-function keys)
                         (seq-subseq (append seq nil) (or (plist-get keys :start) 0) (plist-get keys :end))))
         (initial (plist-member keys :initial-value)))
    (when backwards (setq values (nreverse values)))
    (let ((result (cond (initial (cadr initial)) (values (pop values)) (t (funcall function)))))
      (dolist (value values result)
        (setq result (if backwards (funcall function value result) (funcall function result value)))))))

(defun cl--overwrite (seq start end values)
  "Store VALUES in SEQ from START, stopping at END or when either runs out."
  (let ((index (or start 0)) (tail (and (listp seq) (nthcdr (or start 0) seq))))
    (setq end (min (or end (length seq)) (length seq)))
    (while (and values (< index end))
      (if (arrayp seq) (aset seq index (pop values)) (setcar tail (pop values)) (pop tail))
      (setq index (1+ index)))
    seq))

(defun cl-fill (seq item &rest keys)
  "Store ITEM all over the part of SEQ that KEYS bound."
  (cl--overwrite seq (plist-get (cl--check-sequence-keys keys) :start) (plist-get keys :end) (make-list (length seq) item)))

(defun cl-replace (seq1 seq2 &rest keys)
  "Copy the elements of SEQ2 over those of SEQ1, within the bounds of KEYS."
  (cl--overwrite seq1 (plist-get (cl--check-sequence-keys keys) :start1) (plist-get keys :end1)
                 (copy-sequence (cl--elements seq2 keys :start2 :end2))))

(defun cl-subseq (seq start &optional end)
  "Return a copy of SEQ from START to END; negative bounds count from the end."
  (seq-subseq seq start end))

(put 'cl-subseq 'gv-expander
     (lambda (do &rest args)
       (gv--with-arguments 'cl-subseq
                           (lambda (value seq start &optional end)
                             (macroexp-let2 nil value value
                               `(progn (cl-replace ,seq ,value :start1 ,start :end1 ,end) ,value)))
                           do args)))

(defun cl--common-length (list1 list2 same)
  "Return how many leading elements of LIST1 and LIST2 are SAME."
  (let ((count 0))
    (while (and list1 list2 (funcall same (pop list1) (pop list2))) (setq count (1+ count)))
    count))

(defun cl-mismatch (seq1 seq2 &rest keys)
  "Return the index in SEQ1 where it first differs from SEQ2 under KEYS, or nil."
  (let* ((order (if (plist-get keys :from-end) #'reverse #'identity))
         (first (funcall order (cl--elements seq1 keys :start1 :end1)))
         (second (funcall order (cl--elements seq2 keys :start2 :end2)))
         (common (cl--common-length first second (cl--pair-matcher keys))))
    (and (< common (max (length first) (length second)))
         (+ (or (plist-get keys :start1) 0) (if (eq order #'reverse) (- (length first) common 1) common)))))

(defun cl-search (seq1 seq2 &rest keys)
  "Return the index in SEQ2 where SEQ1 occurs under KEYS, or nil."
  (let* ((wanted (cl--elements seq1 keys :start1 :end1)) (size (length wanted))
         (tail (cl--elements seq2 keys :start2 :end2)) (same (cl--pair-matcher keys))
         (index (or (plist-get keys :start2) 0)) (last (+ index (- (length tail) size))) (found nil))
    (while (and (<= index last) (or (not found) (plist-get keys :from-end)))
      (when (= (cl--common-length wanted tail same) size) (setq found index))
      (setq index (1+ index) tail (cdr tail)))
    found))

(defun cl-sort (seq predicate &rest keys)
  "Sort SEQ in place by PREDICATE on the :key of KEYS; equal elements keep their order."
  (let ((key (cl--key-function keys)))
    (if (or (stringp seq) (bool-vector-p seq))
        (cl-replace seq (sort (append seq nil) :key key :lessp predicate))
      (sort seq :key key :lessp predicate :in-place t))))

(defalias 'cl-stable-sort #'cl-sort)

(defun cl-merge (type seq1 seq2 predicate &rest keys)
  "Return a sequence of TYPE that merges SEQ1 and SEQ2, sorted by PREDICATE under KEYS."
  (let ((key (cl--key-function keys)) (left (append seq1 nil)) (right (append seq2 nil)) (merged nil))
    (while (and left right)
      (push (if (funcall predicate (funcall key (car right)) (funcall key (car left))) (pop right) (pop left)) merged))
    (cl-coerce (nconc (nreverse merged) left right) type)))

;;;; Lists as sets

(defun cl--set-member-p (element list keys)
  "Return non-nil if LIST has an element that matches ELEMENT under KEYS."
  (if keys
      (cl--member (cl--item-matcher (funcall (cl--key-function keys) element) keys) list nil)
    (memql element list)))

(defun cl-adjoin (item list &rest keys)
  "Return LIST, with ITEM in front unless it has a match there under KEYS."
  (if (cl--set-member-p item list keys) list (cons item list)))

(defun cl-union (list1 list2 &rest keys)
  "Return the elements that are in LIST1 or LIST2, matched under KEYS."
  (let* ((swap (< (length list1) (length list2))) (union (if swap list2 list1)))
    (dolist (element (and (not (equal list1 list2)) (if swap list1 list2)) union)
      (unless (cl--set-member-p element union keys) (push element union)))))

(defun cl-intersection (list1 list2 &rest keys)
  "Return the elements that are in both LIST1 and LIST2, matched under KEYS."
  (if (equal list1 list2)
      list1
    (let ((swap (< (length list1) (length list2))) (common nil))
      (dolist (element (if swap list1 list2) common)
        (when (cl--set-member-p element (if swap list2 list1) keys) (push element common))))))

(defun cl-set-difference (list1 list2 &rest keys)
  "Return the elements of LIST1 that have no match in LIST2 under KEYS."
  (cl--remove (lambda (element) (cl--set-member-p element list2 keys)) list1 nil))

(defun cl-set-exclusive-or (list1 list2 &rest keys)
  "Return the elements that are in just one of LIST1 and LIST2, matched under KEYS."
  (append (apply #'cl-set-difference list1 list2 keys) (apply #'cl-set-difference list2 list1 keys)))

(defun cl-subsetp (list1 list2 &rest keys)
  "Return t if every element of LIST1 has a match in LIST2 under KEYS."
  (not (cl--member (lambda (element) (not (cl--set-member-p element list2 keys))) list1 nil)))

(defalias 'cl-nunion #'cl-union)
(defalias 'cl-nintersection #'cl-intersection)
(defalias 'cl-nset-difference #'cl-set-difference)
(defalias 'cl-nset-exclusive-or #'cl-set-exclusive-or)

(provide 'cl-seq)
