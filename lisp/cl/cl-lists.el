;;; cl-lists.el --- Common Lisp list functions and mapping  -*- lexical-binding: t -*-

(defalias 'cl-first #'car)
(defalias 'cl-second #'cadr)
(defalias 'cl-third #'caddr)
(defalias 'cl-fourth #'cadddr)
(defalias 'cl-rest #'cdr)
(defalias 'cl-copy-seq #'copy-sequence)
(defalias 'cl-svref #'aref)
(defalias 'cl-caaar #'caaar)
(defalias 'cl-caadr #'caadr)
(defalias 'cl-cadar #'cadar)
(defalias 'cl-caddr #'caddr)
(defalias 'cl-cdaar #'cdaar)
(defalias 'cl-cdadr #'cdadr)
(defalias 'cl-cddar #'cddar)
(defalias 'cl-cdddr #'cdddr)
(defalias 'cl-caaaar #'caaaar)
(defalias 'cl-caaadr #'caaadr)
(defalias 'cl-caadar #'caadar)
(defalias 'cl-caaddr #'caaddr)
(defalias 'cl-cadaar #'cadaar)
(defalias 'cl-cadadr #'cadadr)
(defalias 'cl-caddar #'caddar)
(defalias 'cl-cadddr #'cadddr)
(defalias 'cl-cdaaar #'cdaaar)
(defalias 'cl-cdaadr #'cdaadr)
(defalias 'cl-cdadar #'cdadar)
(defalias 'cl-cdaddr #'cdaddr)
(defalias 'cl-cddaar #'cddaar)
(defalias 'cl-cddadr #'cddadr)
(defalias 'cl-cdddar #'cdddar)
(defalias 'cl-cddddr #'cddddr)

(defmacro cl--define-ordinals (&rest names)
  "Define NAMES as readers and places for a list's elements, from the fifth on."
  (let ((index 3))
    (cons 'progn
          (mapcan (lambda (name)
                    (setq index (1+ index))
                    (list `(defun ,name (x) ,(format "Return the element at index %d of the list X." index) (nth ,index x))
                          `(put ',name 'gv-expander (lambda (do list) (gv--nth do ,index list)))))
                  names))))

;;;###defines functions cl-fifth cl-sixth cl-seventh cl-eighth cl-ninth cl-tenth
;;;###defines properties cl-fifth cl-sixth cl-seventh cl-eighth cl-ninth cl-tenth
(cl--define-ordinals cl-fifth cl-sixth cl-seventh cl-eighth cl-ninth cl-tenth)

(defun cl-endp (x)
  "Return t if the list X is empty."
  (if (listp x) (not x) (signal 'wrong-type-argument (list 'list x 'x))))

(defun cl-list-length (x)
  "Return the length of the list X, or nil if it is circular."
  (unless (listp x) (signal 'wrong-type-argument (list 'list x 'x)))
  (condition-case nil (length x) (circular-list nil)))

(defun cl-list* (arg &rest others)
  "Return a list of ARG and OTHERS, the last of which is its tail."
  (let ((all (cons arg others)))
    (append (butlast all) (car (last all)))))

(defun cl-ldiff (list sublist)
  "Return a copy of LIST up to its tail SUBLIST."
  (let (front)
    (while (and (consp list) (not (eq list sublist))) (push (pop list) front))
    (nreverse front)))

(defun cl-copy-list (list)
  "Return a copy of LIST, which may be dotted."
  (if (consp list) (nconc (cl-ldiff list nil) (cdr (last list))) (car list)))

(defun cl-tailp (sublist list)
  "Return t if SUBLIST is one of the tails of LIST."
  (while (and (consp list) (not (eq list sublist))) (pop list))
  (eql sublist list))

(defun cl-revappend (x y)
  "Return the elements of X in reverse, followed by the list Y."
  (nconc (reverse x) y))

(defun cl-nreconc (x y)
  "Reverse X in place, and attach the list Y."
  (nconc (nreverse x) y))

(defun cl-acons (key value alist)
  "Return ALIST with a pair of KEY and VALUE in front."
  (cons (cons key value) alist))

(defun cl-pairlis (keys values &optional alist)
  "Return ALIST with the pairs of KEYS and VALUES in front."
  (nconc (cl-mapcar #'cons keys values) alist))

(defun cl-constantly (value)
  "Return a function that ignores its arguments and returns VALUE."
  (lambda (&rest _) value))

(defun cl-concatenate (type &rest sequences)
  "Return a sequence of TYPE with the elements of all SEQUENCES."
  (apply #'seq-concatenate type sequences))

;;;; Mapping over several sequences

(defun cl--walk-tails (visit sequences)
  "Call VISIT with a list of the tails of SEQUENCES, until one ends or it returns non-nil.
Return what it last returned."
  (let ((tails (mapcar (lambda (seq) (if (listp seq) seq (append seq nil))) sequences)) (result nil))
    (while (not (or (memq nil tails) (setq result (funcall visit tails))))
      (setq tails (mapcar #'cdr tails)))
    result))

(defun cl-mapcar (function seq &rest more)
  "Return the results of FUNCTION on the elements of SEQ and MORE, in step."
  (if (not more)
      (mapcar function seq)
    (let (results)
      (cl--walk-tails (lambda (tails) (push (apply function (mapcar #'car tails)) results) nil) (cons seq more))
      (nreverse results))))

(defun cl-maplist (function list &rest more)
  "Return the results of FUNCTION on the tails of LIST and MORE, in step."
  (let (results)
    (cl--walk-tails (lambda (tails) (push (apply function tails) results) nil) (cons list more))
    (nreverse results)))

(defun cl-map (type function seq &rest more)
  "Like `cl-mapcar' of FUNCTION on SEQ and MORE, but return a sequence of TYPE."
  (let ((results (apply #'cl-mapcar function seq more)))
    (and type (cl-coerce results type))))

(defun cl-mapc (function seq &rest more)
  "Call FUNCTION on the elements of SEQ and MORE, in step, and return SEQ."
  (apply #'cl-mapcar function seq more)
  seq)

(defun cl-mapl (function list &rest more)
  "Call FUNCTION on the tails of LIST and MORE, in step, and return LIST."
  (apply #'cl-maplist function list more)
  list)

(defun cl-mapcan (function seq &rest more)
  "Join in place the lists that FUNCTION returns for the elements of SEQ and MORE."
  (apply #'nconc (apply #'cl-mapcar function seq more)))

(defun cl-mapcon (function list &rest more)
  "Join in place the lists that FUNCTION returns for the tails of LIST and MORE."
  (apply #'nconc (apply #'cl-maplist function list more)))

(defun cl-some (predicate seq &rest more)
  "Return the first non-nil result of PREDICATE on the elements of SEQ and MORE."
  (if (or more (not (listp seq)))
      (cl--walk-tails (lambda (tails) (apply predicate (mapcar #'car tails))) (cons seq more))
    (let (result)
      (while (and seq (not (setq result (funcall predicate (pop seq))))))
      result)))

(defun cl-every (predicate seq &rest more)
  "Return t if PREDICATE holds all along SEQ and MORE."
  (not (if more
           (apply #'cl-some (lambda (&rest args) (not (apply predicate args))) seq more)
         (cl-some (lambda (element) (not (funcall predicate element))) seq))))

(defun cl-notany (predicate seq &rest more)
  "Return t if PREDICATE holds nowhere along SEQ and MORE."
  (not (apply #'cl-some predicate seq more)))

(defun cl-notevery (predicate seq &rest more)
  "Return t if PREDICATE fails somewhere along SEQ and MORE."
  (not (apply #'cl-every predicate seq more)))

(provide 'cl-lists)
