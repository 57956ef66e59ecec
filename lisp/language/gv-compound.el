;;; gv-compound.el --- places that hold other places  -*- lexical-binding: t -*-

;; Each function takes the receiver DO, then the argument forms of the place that it is named after.

(require 'gv)

(defun gv--nth (do index list)
  "Hand DO the element at INDEX of LIST."
  (macroexp-let2 nil cell `(nthcdr ,index ,list)
    (funcall do `(car ,cell) (lambda (value) `(setcar ,cell ,value)))))

(defun gv--nthcdr (do index place)
  "Hand DO the tail at INDEX of the list in PLACE."
  (macroexp-let2 nil index index
    (gv-letplace (getter setter) place
      (funcall do `(nthcdr ,index ,getter)
               (lambda (value)
                 (macroexp-let2 nil value value
                   `(if (> ,index 0) (setcdr (nthcdr (1- ,index) ,getter) ,value) ,(funcall setter value))))))))

(defun gv--alist-get (do key place &optional default remove testfn)
  "Hand DO the value for KEY, found by TESTFN, of the alist in PLACE.
With REMOVE, storing DEFAULT deletes the entry."
  (macroexp-let2 macroexp-copyable-p key key
    (gv-letplace (getter setter) place
      (macroexp-let2 nil entry (if testfn `(assoc ,key ,getter (or ,testfn #'eq)) `(assq ,key ,getter))
        (funcall do `(if ,entry (cdr ,entry) ,default)
                 (lambda (value)
                   (macroexp-let2 nil value value
                     `(progn
                        (cond ,@(and remove
                                     `(((and ,remove (eql ,value ,default))
                                        (when ,entry ,(funcall setter `(delq ,entry ,getter))))))
                              (,entry (setcdr ,entry ,value))
                              (t ,(funcall setter `(cons (setq ,entry (cons ,key ,value)) ,getter))))
                        ,value))))))))

(defun gv--plist-get (do place key &optional predicate default)
  "Hand DO the value for KEY, found by PREDICATE, of the plist in PLACE, else DEFAULT."
  (gv-letplace (getter setter) place
    (macroexp-let2* nil (key default (tail `(cdr (plist-member ,getter ,key ,predicate))))
      (funcall do `(if ,tail (car ,tail) ,default)
               (lambda (value)
                 (macroexp-let2 nil value value
                   `(progn (if ,tail (setcar ,tail ,value) ,(funcall setter `(cons ,key (cons ,value ,getter))))
                           ,value)))))))

(defun gv--substring (do place &optional from to)
  "Hand DO the part between FROM and TO of the string in PLACE."
  (gv-letplace (getter setter) place
    (macroexp-let2* nil (from to)
      (funcall do `(substring ,getter ,from ,to)
               (lambda (value)
                 (macroexp-let2 nil value value
                   `(progn ,(funcall setter `(concat (substring ,getter 0 (or ,from 0)) ,value
                                                     (and ,to (substring ,getter ,to))))
                           ,value)))))))

(defun gv--body (do forms)
  "Return FORMS with the last one, a place, handed to DO."
  (append (butlast forms) (list (gv-get (car (last forms)) do))))

(defun gv--progn (do &rest forms)
  "Hand DO the last of FORMS."
  (cons 'progn (gv--body do forms)))

(defun gv--let (do bindings &rest forms)
  "Hand DO the last of FORMS, under the parallel BINDINGS."
  `(let ,bindings ,@(gv--body do forms)))

(defun gv--let* (do bindings &rest forms)
  "Hand DO the last of FORMS, under the sequential BINDINGS."
  `(let* ,bindings ,@(gv--body do forms)))

(defun gv--if (do test then &rest else)
  "Hand DO the place THEN or ELSE, according to TEST."
  `(if ,test ,(gv-get then do) ,@(gv--body do else)))

(defun gv--cond (do &rest clauses)
  "Hand DO the place that ends the chosen one of CLAUSES."
  (cons 'cond (mapcar (lambda (clause) (gv--body do clause)) clauses)))

(defun gv--error (_do &rest args)
  "Signal the error of ARGS instead of reaching a place."
  (cons 'error args))

(defun gv--cons (do first second)
  "Hand DO the places FIRST and SECOND as one pair."
  (gv-letplace (get-first set-first) first
    (gv-letplace (get-second set-second) second
      (funcall do `(cons ,get-first ,get-second)
               (lambda (value)
                 (macroexp-let2 nil value value
                   `(progn ,(funcall set-first `(car ,value)) ,(funcall set-second `(cdr ,value)) ,value)))))))

(defun gv--logand (do place &rest masks)
  "Hand DO the bits of PLACE that all MASKS select."
  (gv-letplace (getter setter) place
    (macroexp-let2 nil mask `(logand ,@masks)
      (funcall do `(logand ,getter ,mask)
               (lambda (value) (funcall setter `(logxor ,getter (logand ,mask (logxor ,getter ,value)))))))))

(defun gv--eq (do place object)
  "Hand DO the truth of PLACE holding OBJECT."
  (gv-letplace (getter setter) place
    (macroexp-let2 nil object object
      (funcall do `(eq ,getter ,object)
               (lambda (value)
                 `(cond (,value ,(funcall setter object)) ((eq ,getter ,object) ,(funcall setter nil))))))))

(provide 'gv-compound)
