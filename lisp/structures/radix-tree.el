;;; radix-tree.el --- persistent maps from strings that share their prefixes  -*- lexical-binding: t -*-

;; A tree is a list of branches (PREFIX . TREE), ended by the value of the empty
;; key.  A value that is itself a list has t before it.

(defconst radix-tree-empty nil "The tree without keys.")

(defun radix-tree--branches-p (tree)
  "Return t if TREE starts with a branch."
  (consp (car-safe tree)))

(defun radix-tree--own-value (tree)
  "Return the value of the empty key in TREE."
  (while (radix-tree--branches-p tree) (pop tree))
  (if (consp tree) (cdr tree) tree))

(defun radix-tree--shared (a b)
  "Return how many characters the strings A and B share at their start."
  (let ((order (compare-strings a nil nil b nil nil)))
    (if (eq order t) (length a) (1- (abs order)))))

(defun radix-tree--graft (prefix subtree siblings)
  "Return SIBLINGS with a branch PREFIX to SUBTREE, which may be empty or a lone branch."
  (pcase subtree
    ('nil siblings)
    (`((,more . ,inner)) (cons (cons (concat prefix more) inner) siblings))
    (_ (cons (cons prefix subtree) siblings))))

(defun radix-tree-insert (tree key val)
  "Return a tree like TREE in which KEY has the value VAL; nil removes it."
  (pcase tree
    (`((,prefix . ,subtree) . ,siblings)
     (let ((shared (radix-tree--shared prefix key)))
       (cond ((zerop shared) (cons (car tree) (radix-tree-insert siblings key val)))
             (t (radix-tree--graft
                 (substring prefix 0 shared)
                 (radix-tree-insert (if (length> prefix shared) `((,(substring prefix shared) . ,subtree)) subtree)
                                    (substring key shared) val)
                 siblings)))))
    (_ (let ((leaf (if (consp val) (cons t val) val)))
         (if (equal key "") leaf (radix-tree--graft key leaf tree))))))

(defun radix-tree-subtree (tree string)
  "Return the tree of what follows STRING in the keys of TREE."
  (if (equal string "")
      tree
    (while (and (radix-tree--branches-p tree) (zerop (radix-tree--shared (caar tree) string)))
      (pop tree))
    (pcase (car-safe tree)
      (`(,prefix . ,subtree)
       (cond ((string-prefix-p prefix string) (radix-tree-subtree subtree (substring string (length prefix))))
             ((string-prefix-p string prefix) `((,(substring prefix (length string)) . ,subtree))))))))

(defun radix-tree-lookup (tree key)
  "Return the value of KEY in TREE, or nil."
  (radix-tree--own-value (radix-tree-subtree tree key)))

(defun radix-tree-prefixes (tree string)
  "Return an alist of the keys of TREE that STRING starts with, the longest first."
  (cl-loop for length from (length string) downto 0
           for value = (radix-tree-lookup tree (substring string 0 length))
           when value collect (cons (substring string 0 length) value)))

(defun radix-tree-iter-subtrees (tree fun)
  "Call FUN with the prefix and the subtree of each branch of TREE; its own value has an empty prefix."
  (while (radix-tree--branches-p tree)
    (funcall fun (caar tree) (cdar tree))
    (pop tree))
  (when tree (funcall fun "" tree))
  nil)

(defun radix-tree-iter-mappings (tree fun &optional prefix)
  "Call FUN with each key of TREE, after PREFIX, and its value."
  (radix-tree-iter-subtrees tree (lambda (part subtree)
                                   (if (radix-tree--branches-p subtree)
                                       (radix-tree-iter-mappings subtree fun (concat prefix part))
                                     (funcall fun (concat prefix part) (radix-tree--own-value subtree))))))

(defun radix-tree-count (tree)
  "Return the number of keys in TREE."
  (let ((count 0))
    (radix-tree-iter-mappings tree (lambda (_key _value) (setq count (1+ count))))
    count))

(defun radix-tree-from-map (map)
  "Return a tree with the keys and values of MAP."
  (let ((tree radix-tree-empty))
    (map-do (lambda (key value) (setq tree (radix-tree-insert tree key value))) map)
    tree))

(provide 'radix-tree)
