;;; translation-tables.el --- tables that map characters to other characters  -*- lexical-binding: t -*-

;; A character's entry is a character, a vector of them, or an alist from vectors that start with it to
;; either.  Extra slot 0 may hold the inverse table, and slot 1 holds the length of the longest key.

(defvar standard-translation-table-for-decode nil
  "A translation table meant for decoded text.  Decoding does not consult it.")

(defvar standard-translation-table-for-encode nil
  "A translation table meant for text to encode.  Encoding does not consult it.")

(defvar translation-table-for-input nil
  "A translation table meant for typed characters.")

(defun translation-tables--make (longest &optional inverse)
  "Return an empty table for keys of up to LONGEST characters, whose inverse is INVERSE."
  (let ((table (make-char-table 'translation-table)))
    (set-char-table-extra-slot table 0 inverse)
    (set-char-table-extra-slot table 1 longest)
    table))

(defun make-translation-table (&rest args)
  "Return a translation table for ARGS, which are lists of (FROM . TO).
Translations chain: if A gives B and B gives C, then A gives C."
  (let ((table (translation-tables--make 1))
        (sources (make-hash-table)))
    (dolist (pair (apply #'append args) table)
      (let* ((target (or (aref table (cdr pair)) (cdr pair)))
             (moved (cons (car pair) (gethash (car pair) sources))))
        (remhash (car pair) sources)
        (dolist (char moved)
          (aset table char target))
        (puthash target (append moved (gethash target sources)) sources)))))

(defun make-translation-table-from-vector (vec)
  "Return a table that translates each byte to its element of VEC."
  (let* ((inverse (translation-tables--make 1))
         (table (translation-tables--make 1 inverse)))
    (dotimes (byte 256)
      (let ((char (aset table byte (aref vec byte))))
        (when (and char (> char 255))
          (aset inverse char byte))))
    table))

(defun translation-tables--from-pairs (pairs)
  "Return a table for PAIRS, each (FROM . TO), leaving out those that hold nil."
  (let ((table (translation-tables--make 1)))
    (dolist (pair pairs table)
      (when (and (car pair) (cdr pair))
        (let* ((key (if (vectorp (car pair)) (car pair) (vector (car pair))))
               (char (aref key 0))
               (old (aref table char)))
          (aset table char
                (if (and (null old) (characterp (car pair)))
                    (cdr pair)
                  (append (if (listp old) old (list (cons (vector char) old)))
                          (list (cons key (cdr pair))))))
          (set-char-table-extra-slot table 1 (max (length key) (char-table-extra-slot table 1))))))))

(defun make-translation-table-from-alist (alist)
  "Return a table for ALIST, whose keys and values are characters or vectors of them."
  (let ((table (translation-tables--from-pairs alist)))
    (set-char-table-extra-slot
     table 0 (translation-tables--from-pairs (mapcar (lambda (pair) (cons (cdr pair) (car pair))) alist)))
    table))

(defvar translation-tables--names nil
  "The symbols given to `define-translation-table', latest first.")

(defun define-translation-table (symbol &rest args)
  "Make SYMBOL name a table: the one in ARGS, or what `make-translation-table' makes of them.
Return a number that identifies it."
  (put symbol 'translation-table
       (if (char-table-p (car args)) (car args) (apply #'make-translation-table args)))
  (put symbol 'translation-table-id
       (1- (length (memq symbol (add-to-list 'translation-tables--names symbol))))))

(provide 'translation-tables)
;;; translation-tables.el ends here
