;;; avl-tree.el --- ordered sets in balanced trees  -*- lexical-binding: t -*-

;; A node is [LEFT RIGHT DATA HEIGHT]; a side is 0 for the left and 1 for the right.

;;;###defines avl-tree-create avl-tree-p avl-tree-compare-function avl-tree-stack-p
(cl-defstruct (avl-tree (:constructor nil) (:constructor avl-tree-create (compare-function)) (:copier nil))
  compare-function root)
(cl-defstruct (avl-tree--cursor (:predicate avl-tree-stack-p) (:copier nil)) side path)

(defun avl-tree--height (node)
  "Return the height of NODE, which may be nil."
  (if node (aref node 3) 0))

(defun avl-tree--attach (node side child)
  "Make CHILD the child of NODE on SIDE, and return NODE."
  (aset node side child)
  (aset node 3 (1+ (max (avl-tree--height (aref node 0)) (avl-tree--height (aref node 1)))))
  node)

(defun avl-tree--lift (node side)
  "Rotate the child of NODE on SIDE above it, and return that child."
  (let ((child (aref node side)) (other (- 1 side)))
    (avl-tree--attach child other (avl-tree--attach node side (aref child other)))))

(defun avl-tree--leans-p (node side by)
  "Return non-nil if NODE is at least BY higher on SIDE than on the other."
  (>= (- (avl-tree--height (aref node side)) (avl-tree--height (aref node (- 1 side)))) by))

(defun avl-tree--rejoin (node side child)
  "Like `avl-tree--attach' with NODE, SIDE and CHILD, but return a balanced tree."
  (avl-tree--attach node side child)
  (let ((heavy (cond ((avl-tree--leans-p node 0 2) 0) ((avl-tree--leans-p node 1 2) 1))))
    (when (and heavy (avl-tree--leans-p (aref node heavy) (- 1 heavy) 1))
      (aset node heavy (avl-tree--lift (aref node heavy) (- 1 heavy))))
    (if heavy (avl-tree--lift node heavy) node)))

(defun avl-tree--side (tree data node)
  "Return the side of NODE in TREE where DATA belongs, or nil if it belongs in NODE."
  (cond ((funcall (avl-tree-compare-function tree) data (aref node 2)) 0)
        ((funcall (avl-tree-compare-function tree) (aref node 2) data) 1)))

(defun avl-tree--change (tree data change)
  "Replace the node of TREE for DATA, or nil if there is none, by what CHANGE makes of it."
  (cl-labels ((descend (node)
                (let ((side (and node (avl-tree--side tree data node))))
                  (if side (avl-tree--rejoin node side (descend (aref node side))) (funcall change node)))))
    (setf (avl-tree-root tree) (descend (avl-tree-root tree)))))

(defun avl-tree-enter (tree data &optional updatefun)
  "Put DATA in TREE, and return what is stored.
If TREE has its like, UPDATEFUN may compute that from DATA and the old element."
  (avl-tree--change tree data
                    (lambda (node)
                      (when (and node updatefun)
                        (setq data (funcall updatefun data (aref node 2)))
                        (when (avl-tree--side tree data node)
                          (error "avl-tree-enter: Updated data does not match existing data")))
                      (if node (prog1 node (aset node 2 data)) (vector nil nil data 1))))
  data)

(defun avl-tree--without-root (node)
  "Return the tree NODE without its top element."
  (if (not (and (aref node 0) (aref node 1)))
      (or (aref node 0) (aref node 1))
    (cl-labels ((move-least-up (branch)
                  (if (aref branch 0)
                      (avl-tree--rejoin branch 0 (move-least-up (aref branch 0)))
                    (aset node 2 (aref branch 2))
                    (aref branch 1))))
      (avl-tree--rejoin node 1 (move-least-up (aref node 1))))))

(defun avl-tree-delete (tree data &optional test nilflag)
  "Take the element like DATA out of TREE, if it satisfies TEST; return it, or else NILFLAG."
  (let ((result nilflag))
    (avl-tree--change tree data
                      (lambda (node)
                        (if (not (and node (or (null test) (funcall test (aref node 2)))))
                            node
                          (setq result (aref node 2))
                          (avl-tree--without-root node))))
    result))

(defun avl-tree-member (tree data &optional nilflag)
  "Return the element of TREE like DATA, or else NILFLAG."
  (let ((node (avl-tree-root tree)) side)
    (while (and node (setq side (avl-tree--side tree data node)))
      (setq node (aref node side)))
    (if node (aref node 2) nilflag)))

(defun avl-tree-member-p (tree data)
  "Return t if TREE has an element like DATA."
  (not (eq (avl-tree-member tree data tree) tree)))

(defun avl-tree-empty (tree)
  "Return t if TREE has no elements."
  (null (avl-tree-root tree)))

(defun avl-tree-clear (tree)
  "Take all the elements out of TREE."
  (setf (avl-tree-root tree) nil))

(defun avl-tree-copy (tree)
  "Return a new tree with the elements of TREE."
  (let ((copy (avl-tree-create (avl-tree-compare-function tree))))
    (avl-tree-mapc (lambda (data) (avl-tree-enter copy data)) tree)
    copy))

;;; In order

(defun avl-tree--descend (stack node)
  "Push on STACK the way from NODE to its first element, and return STACK."
  (while node
    (push node (avl-tree--cursor-path stack))
    (setq node (aref node (avl-tree--cursor-side stack))))
  stack)

(defun avl-tree--pop-node (stack)
  "Take the next node from STACK, which is not empty."
  (let ((node (pop (avl-tree--cursor-path stack))))
    (avl-tree--descend stack (aref node (- 1 (avl-tree--cursor-side stack))))
    node))

(defun avl-tree-stack (tree &optional reverse)
  "Return a stack of the elements of TREE, the least on top unless REVERSE."
  (avl-tree--descend (make-avl-tree--cursor :side (if reverse 1 0)) (avl-tree-root tree)))

(defun avl-tree-stack-empty-p (stack)
  "Return t if STACK has no elements left."
  (null (avl-tree--cursor-path stack)))

(defun avl-tree-stack-first (stack &optional nilflag)
  "Return the top element of STACK, or else NILFLAG."
  (if (avl-tree-stack-empty-p stack) nilflag (aref (car (avl-tree--cursor-path stack)) 2)))

(defun avl-tree-stack-pop (stack &optional nilflag)
  "Take the top element from STACK and return it, or else NILFLAG."
  (if (avl-tree-stack-empty-p stack) nilflag (aref (avl-tree--pop-node stack) 2)))

(defun avl-tree--nodes (tree reverse)
  "Return the nodes of TREE, the least first unless REVERSE."
  (let ((stack (avl-tree-stack tree reverse)))
    (cl-loop until (avl-tree-stack-empty-p stack) collect (avl-tree--pop-node stack))))

(defun avl-tree-first (tree)
  "Return the least element of TREE."
  (avl-tree-stack-first (avl-tree-stack tree)))

(defun avl-tree-last (tree)
  "Return the greatest element of TREE."
  (avl-tree-stack-first (avl-tree-stack tree t)))

(defun avl-tree-mapcar (fun tree &optional reverse)
  "Return what FUN gives for each element of TREE, the least first unless REVERSE."
  (mapcar (lambda (node) (funcall fun (aref node 2))) (avl-tree--nodes tree reverse)))

(defun avl-tree-mapc (fun tree &optional reverse)
  "Call FUN on each element of TREE, the least first unless REVERSE."
  (ignore (avl-tree-mapcar fun tree reverse)))

(defun avl-tree-map (fun tree &optional reverse)
  "Replace each element of TREE by what FUN gives for it, the least first unless REVERSE."
  (dolist (node (avl-tree--nodes tree reverse))
    (aset node 2 (funcall fun (aref node 2)))))

(defun avl-tree-mapf (fun combinator tree &optional reverse)
  "Fold what FUN gives for the elements of TREE with COMBINATOR, the greatest first unless REVERSE.
COMBINATOR gets each result and the list so far, which is reversed at the end."
  (nreverse (seq-reduce (lambda (total value) (funcall combinator value total))
                        (avl-tree-mapcar fun tree (not reverse)) nil)))

(defun avl-tree-flatten (tree)
  "Return the elements of TREE in order."
  (avl-tree-mapcar #'identity tree))

(defun avl-tree-size (tree)
  "Return the number of elements in TREE."
  (length (avl-tree--nodes tree nil)))

(defun avl-tree-iter (tree &optional reverse)
  "Return an iterator over TREE, the least first unless REVERSE."
  (funcall (iter-lambda (stack)
             (while (not (avl-tree-stack-empty-p stack))
               (iter-yield (avl-tree-stack-pop stack))))
           (avl-tree-stack tree reverse)))

(provide 'avl-tree)
