;;; ordered-lists.el --- lists whose order has a meaning  -*- lexical-binding: t -*-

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

(defun merge-ordered-lists (lists &optional error-function)
  "Return the elements of LISTS, once each, in an order that keeps that of each list.
Where no order does, ERROR-FUNCTION gets what is left of the lists and returns
the first element of one of them; by default, that of the first."
  (let (merged)
    (while (cdr (setq lists (remq nil lists)))
      (let* ((free (seq-find (lambda (list) (not (seq-some (lambda (other) (memql (car list) (cdr other))) lists)))
                             lists))
             (next (cond (free (car free)) (error-function (funcall error-function lists)) (t (caar lists)))))
        (unless (assoc next lists #'eql) (error "Invalid candidate returned by error-function: %S" next))
        (push next merged)
        (setq lists (mapcar (lambda (list) (if (eql (car list) next) (cdr list) list)) lists))))
    (append (nreverse merged) (car lists))))

(provide 'ordered-lists)
;;; ordered-lists.el ends here
