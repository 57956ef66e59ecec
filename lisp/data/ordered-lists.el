;;; ordered-lists.el --- list variables whose elements have ranks  -*- lexical-binding: t -*-

(defun add-to-ordered-list (list-var element &optional order)
  "Add ELEMENT to the value of LIST-VAR unless it is there, and sort that by rank.
A number as ORDER becomes the rank of ELEMENT, nil keeps its rank, and anything
else removes it.  Elements without a rank come last.  They compare with `eq'."
  (let ((ranks (or (get list-var 'list-order)
                   (put list-var 'list-order (make-hash-table :test 'eq :weakness 'key))))
        (items (symbol-value list-var)))
    (cond ((numberp order) (puthash element order ranks))
          (order (remhash element ranks)))
    (set list-var (sort (if (memq element items) items (cons element items))
                        :key (lambda (item) (gethash item ranks 1.0e+INF))
                        :in-place t))))

(provide 'ordered-lists)
;;; ordered-lists.el ends here
