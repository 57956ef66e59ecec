;;; map.el --- functions on alists, plists, hash tables and arrays  -*- lexical-binding: t -*-

;; These are plain functions until `cl-defmethod' extends one.  A list that starts with an atom is a plist.

(define-error 'map-not-inplace "Cannot modify map in-place")

(defun map--kind (map caller &rest args)
  "Return `alist', `plist', `table' or `array' for MAP, given to CALLER before ARGS."
  (cond ((listp map) (if (and map (atom (car map))) 'plist 'alist))
        ((hash-table-p map) 'table)
        ((arrayp map) 'array)
        (t (require 'cl-generic)
           (signal 'cl-no-applicable-method `(,caller ,map ,@args)))))

(defun mapp (map)
  "Return non-nil if MAP is a list, a hash table or an array."
  (or (listp map) (hash-table-p map) (arrayp map)))

(defun map--has-index-p (array key)
  "Return t if KEY is an index of ARRAY."
  (and (natnump key) (< key (length array))))

(defun map-elt (map key &optional default testfn)
  "Return the value of KEY in MAP, or DEFAULT; TESTFN compares the keys of a list."
  (let ((kind (map--kind map 'map-elt key)))
    (cond ((eq kind 'table) (gethash key map default))
          ((eq kind 'array) (if (map--has-index-p map key) (aref map key) default))
          ((eq kind 'plist) (let ((tail (plist-member map key testfn))) (if tail (cadr tail) default)))
          (t (let ((pair (assoc key map testfn))) (if pair (cdr pair) default))))))

(defun map--store (map key value testfn)
  "Give KEY the VALUE in MAP, by TESTFN; return MAP, or a new map if it cannot change."
  (condition-case nil
      (progn (if testfn (map-put! map key value testfn) (map-put! map key value)) map)
    (map-not-inplace (map-insert map key value))))

(put 'map-elt 'gv-expander
     (lambda (do place key &optional default testfn)
       (gv-letplace (getter setter) place
         (macroexp-let2* nil (key default testfn)
           (funcall do `(map-elt ,getter ,key ,default ,@(and testfn (list testfn)))
                    (lambda (value)
                      (macroexp-let2* nil (value (new `(map--store ,getter ,key ,value ,testfn)))
                        `(progn (unless (eq ,new ,getter) ,(funcall setter new)) ,value))))))))

(defmacro map-put (map key value &optional testfn)
  "Give KEY the VALUE in the map at the place MAP, comparing by TESTFN."
  `(setf (map-elt ,map ,key nil ,testfn) ,value))

(defun map-put! (map key value &optional testfn)
  "Give KEY the VALUE in MAP itself, by TESTFN, or signal `map-not-inplace'."
  (let ((kind (map--kind map 'map-put! key value)))
    (cond ((eq kind 'table) (puthash key value map))
          ((eq kind 'array) (aset map key value))
          ((eq kind 'plist) (plist-put map key value testfn) value)
          (t (setcdr (or (assoc key map testfn) (signal 'map-not-inplace (list map))) value)))))

(defun map-insert (map key value)
  "Return a new map like MAP in which KEY has VALUE."
  (let ((kind (map--kind map 'map-insert key value)))
    (cond ((eq kind 'alist) (cons (cons key value) map))
          ((eq kind 'plist) `(,key ,value ,@map))
          (t (let ((copy (map-copy map))) (map-put! copy key value) copy)))))

(defun map-delete (map key)
  "Return MAP, perhaps changed, without KEY; in an array, nil takes its place."
  (let ((kind (map--kind map 'map-delete key)))
    (cond ((eq kind 'table) (remhash key map))
          ((eq kind 'array) (when (map--has-index-p map key) (aset map key nil)))
          ((eq kind 'plist) (while (cl-remf map key)))
          (t (when-let* ((pair (assoc key map))) (setq map (delq pair map)))))
    map))

(defun map-nested-elt (map keys &optional default)
  "Follow the sequence KEYS down through MAP; return what is there, or DEFAULT."
  (or (seq-reduce (lambda (inner key) (and (mapp inner) (map-elt inner key))) keys map) default))

(defun map-do (function map)
  "Call FUNCTION on each key of MAP and its value, and return nil."
  (let ((kind (map--kind map 'map-do)))
    (cond ((eq kind 'table) (maphash function map))
          ((eq kind 'array) (dotimes (index (length map)) (funcall function index (aref map index))))
          ((eq kind 'plist) (while map (funcall function (pop map) (pop map))))
          (t (dolist (pair map) (funcall function (car pair) (cdr pair)))))))

(defun map-apply (function map)
  "Return a list of the results of FUNCTION on each key of MAP and its value."
  (let (results)
    (map-do (lambda (key value) (push (funcall function key value) results)) map)
    (nreverse results)))

(defun map-keys-apply (function map)
  "Return a list of the results of FUNCTION on the keys of MAP."
  (map-apply (lambda (key _) (funcall function key)) map))

(defun map-values-apply (function map)
  "Return a list of the results of FUNCTION on the values of MAP."
  (map-apply (lambda (_ value) (funcall function value)) map))

(defun map-keys (map)
  "Return a list of the keys of MAP."
  (map-keys-apply #'identity map))

(defun map-values (map)
  "Return a list of the values of MAP."
  (map-values-apply #'identity map))

(defun map-pairs (map)
  "Return the contents of MAP as an alist."
  (map-apply #'cons map))

(defun map-length (map)
  "Return the number of keys in MAP."
  (cond ((hash-table-p map) (hash-table-count map))
        ((and (consp map) (atom (car map))) (/ (length map) 2))
        ((sequencep map) (length map))
        (t (length (map-keys map)))))

(defun map-empty-p (map)
  "Return t if MAP has no keys."
  (if (listp map) (not map) (zerop (map-length map))))

(defun map-copy (map)
  "Return a copy of MAP that can be changed without changing it."
  (let ((kind (map--kind map 'map-copy)))
    (cond ((eq kind 'table) (copy-hash-table map)) ((eq kind 'alist) (copy-alist map)) (t (copy-sequence map)))))

(defun map-filter (pred map)
  "Return an alist of the keys and values of MAP that pass PRED."
  (seq-filter (lambda (pair) (funcall pred (car pair) (cdr pair))) (map-pairs map)))

(defun map-remove (pred map)
  "Return an alist of the keys and values of MAP that fail PRED."
  (map-filter (lambda (key value) (not (funcall pred key value))) map))

(defun map-some (pred map)
  "Return the first non-nil result of PRED on a key of MAP and its value."
  (catch 'map--found
    (map-do (lambda (key value) (when-let* ((result (funcall pred key value))) (throw 'map--found result))) map)
    nil))

(defun map-every-p (pred map)
  "Return t if PRED holds for each key of MAP and its value."
  (not (map-some (lambda (key value) (not (funcall pred key value))) map)))

(defun map-contains-key (map key &optional testfn)
  "Return non-nil if MAP has KEY; TESTFN compares the keys of a list."
  (cond ((hash-table-p map) (let ((absent (list nil))) (not (eq (gethash key map absent) absent))))
        ((arrayp map) (map--has-index-p map key))
        ((and (consp map) (atom (car map))) (plist-member map key testfn))
        ((listp map) (and (assoc key map testfn) t))
        (t (and (map-some (lambda (other _) (funcall (or testfn #'equal) other key)) map) t))))

(defun map-into (map type)
  "Return MAP as a `list', `alist', `plist', `hash-table' or (hash-table . OPTIONS), by TYPE."
  (cond ((memq type '(list alist)) (map-pairs map))
        ((eq type 'plist) (apply #'nconc (map-apply #'list map)))
        ((eq (car (ensure-list type)) 'hash-table)
         (let ((table (apply #'make-hash-table (if (consp type) (cdr type) '(:test equal)))))
           (map-do (lambda (key value) (puthash key value table)) map)
           table))
        (t (require 'cl-generic)
           (signal 'cl-no-applicable-method (list 'map-into map type)))))

(defun map-merge-with (type function &rest maps)
  "Merge MAPS into a map of TYPE; FUNCTION combines two values of one key."
  (let ((table (make-hash-table :test (cond ((eq type 'plist) 'eq) ((plist-get (cdr-safe type) :test)) (t 'equal)))))
    (map-do (lambda (key value) (puthash key value table)) (car maps))
    (dolist (map (cdr maps))
      (map-do (lambda (key value)
                (puthash key (if (map-contains-key table key) (funcall function (gethash key table) value) value) table))
              map))
    (map-into table type)))

(defun map-merge (type &rest maps)
  "Merge MAPS into a map of TYPE; the last value of a key wins."
  (apply #'map-merge-with type (lambda (_ new) new) maps))

(put 'map 'pcase-macroexpander
     (lambda (&rest keys)
       `(and (pred mapp)
             ,@(mapcar (lambda (key)
                         (cond ((consp key) `(app (map-elt _ ,(car key) ,(nth 2 key)) ,(cadr key)))
                               ((keywordp key) `(app (map-elt _ ,key) ,(intern (substring (symbol-name key) 1))))
                               (t `(app (map-elt _ ',key) ,key))))
                       keys))))

(defmacro map-let (keys map &rest body)
  "Run BODY with variables bound to the values of KEYS in MAP.
Each key is a symbol, a keyword or (KEY VARIABLE [DEFAULT])."
  (declare (indent 2))
  `(pcase-let (((map ,@keys) ,map)) ,@body))

(provide 'map)
