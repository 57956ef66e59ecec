;;; ring.el --- rings of bounded size  -*- lexical-binding: t -*-

;; A ring is (OLDEST COUNT . VECTOR), where OLDEST is an index in VECTOR.  Index 0 of a ring is its newest element.

(defun make-ring (size)
  "Return an empty ring with room for SIZE elements."
  `(0 0 . ,(make-vector size nil)))

(defun ring-p (x)
  "Return t if X is a ring."
  (and (integerp (car-safe x)) (integerp (car-safe (cdr x))) (vectorp (cddr x))))

(defun ring-size (ring)
  "Return how many elements RING has room for."
  (length (cddr ring)))

(defun ring-length (ring)
  "Return how many elements RING holds."
  (cadr ring))

(defun ring-empty-p (ring)
  "Return t if RING holds nothing."
  (zerop (ring-length ring)))

(defun ring-copy (ring)
  "Return a copy of RING that shares its elements."
  `(,(car ring) ,(cadr ring) . ,(copy-sequence (cddr ring))))

(defun ring-plus1 (index veclen)
  "Return the index after INDEX in a circle of VECLEN."
  (if (= (1+ index) veclen) 0 (1+ index)))

(defun ring-minus1 (index veclen)
  "Return the index before INDEX in a circle of VECLEN."
  (1- (if (zerop index) veclen index)))

(defun ring-index (index head ringlen veclen)
  "Return where a vector of VECLEN has element INDEX of a ring of RINGLEN whose oldest is at HEAD."
  (mod (+ head (mod (- -1 index) ringlen)) veclen))

(defun ring--slot (ring index)
  "Return where the vector of RING has the element at INDEX."
  (ring-index index (car ring) (ring-length ring) (ring-size ring)))

(defun ring-ref (ring index)
  "Return the element of RING at INDEX, which wraps around."
  (when (ring-empty-p ring) (error "Accessing an empty ring"))
  (aref (cddr ring) (ring--slot ring index)))

(defun ring-elements (ring)
  "Return a list of the elements of RING, newest first."
  (mapcar (lambda (index) (ring-ref ring index)) (number-sequence 0 (1- (ring-length ring)))))

(defun ring-insert (ring item)
  "Add ITEM to RING as the newest element; a full ring loses its oldest."
  (let ((size (ring-size ring)) (count (ring-length ring)))
    (aset (cddr ring) (mod (+ (car ring) count) size) item)
    (if (< count size) (setcar (cdr ring) (1+ count)) (setcar ring (ring-plus1 (car ring) size)))
    item))

(defun ring-insert-at-beginning (ring item)
  "Add ITEM to RING as the oldest element; a full ring loses its newest."
  (aset (cddr ring) (setcar ring (ring-minus1 (car ring) (ring-size ring))) item)
  (setcar (cdr ring) (min (ring-size ring) (1+ (ring-length ring)))))

(defun ring-remove (ring &optional index)
  "Remove and return the element of RING at INDEX, by default the oldest."
  (when (ring-empty-p ring) (error "Ring empty"))
  (setq index (mod (or index -1) (ring-length ring)))
  (prog1 (ring-ref ring index)
    (while (>= index 0)
      (aset (cddr ring) (ring--slot ring index) (and (> index 0) (ring-ref ring (1- index))))
      (setq index (1- index)))
    (setcar (cdr ring) (1- (ring-length ring)))))

(defun ring-resize (ring size)
  "Give RING room for SIZE elements, keeping the newest."
  (let ((kept (nreverse (take size (ring-elements ring)))))
    (setcar ring 0)
    (setcdr ring (cons (length kept) (vconcat kept (make-vector (- size (length kept)) nil))))
    (ring-length ring)))

(defun ring-extend (ring x)
  "Give RING room for X more elements."
  (when (and (integerp x) (> x 0)) (ring-resize ring (+ (ring-size ring) x))))

(defun ring-member (ring item)
  "Return the index in RING of an element `equal' to ITEM, or nil."
  (let ((tail (member item (ring-elements ring))))
    (and tail (- (ring-length ring) (length tail)))))

(defun ring--neighbor (ring item offset)
  "Return the element of RING that is OFFSET away from ITEM."
  (ring-ref ring (+ offset (or (ring-member ring item) (error "Item is not in the ring: `%s'" item)))))

(defun ring-next (ring item)
  "Return the element of RING that is next older than ITEM."
  (ring--neighbor ring item 1))

(defun ring-previous (ring item)
  "Return the element of RING that is next newer than ITEM."
  (ring--neighbor ring item -1))

(defun ring-insert+extend (ring item &optional grow-p)
  "Add ITEM to RING; with GROW-P, a full ring grows instead of losing an element."
  (when (and grow-p (= (ring-length ring) (ring-size ring))) (ring-extend ring 1))
  (ring-insert ring item))

(defun ring-remove+insert+extend (ring item &optional grow-p)
  "Make ITEM the newest element of RING, and its only copy; GROW-P lets RING grow."
  (while (ring-member ring item) (ring-remove ring (ring-member ring item)))
  (ring-insert+extend ring item grow-p))

(defun ring-convert-sequence-to-ring (seq)
  "Return a ring of the elements of SEQ, the first being newest; or SEQ if it is a ring."
  (if (ring-p seq)
      seq
    (let ((ring (make-ring (length seq))))
      (dolist (item (append seq nil) ring)
        (unless (and (not (ring-empty-p ring)) (equal item (ring-ref ring 0)))
          (ring-insert-at-beginning ring item))))))

(provide 'ring)
