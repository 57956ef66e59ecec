;;; nested-alist.el --- alists keyed by sequences, one element at each level  -*- lexical-binding: t -*-

;; A nested alist is (ENTRY . BRANCHES), and a branch is (ELEMENT . NESTED-ALIST).  The entry t means none.

(defun nested-alist-p (obj)
  "Return t if OBJ can be a nested alist."
  (and (consp obj) (listp (cdr obj))))

(defun nested-alist--check (alist)
  "Signal an error unless ALIST is a nested alist."
  (unless (nested-alist-p alist)
    (error "Invalid argument %s" alist)))

(defun set-nested-alist (keyseq entry alist &optional len branches)
  "Give the first LEN elements of KEYSEQ, or all, the ENTRY in the nested ALIST.
BRANCHES, if non-nil, replaces what lies below that."
  (nested-alist--check alist)
  (dolist (key (append (seq-subseq keyseq 0 len) nil))
    (setq alist (cdr (or (assoc key (cdr alist)) (car (push (list key t) (cdr alist)))))))
  (setcar alist entry)
  (and branches (setcdr (last alist) branches)))

(defun lookup-nested-alist (keyseq alist &optional len start nil-for-too-long)
  "Return the part of the nested ALIST at the elements of KEYSEQ from START to LEN.
If one has no branch, return its index, or nil if NIL-FOR-TOO-LONG."
  (nested-alist--check alist)
  (cl-loop for index from (or start 0) below (or len (length keyseq))
           unless (setq alist (cdr (assoc (elt keyseq index) (cdr alist))))
           return (and (not nil-for-too-long) index)
           finally return alist))

(provide 'nested-alist)
