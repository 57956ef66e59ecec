;;; tabulated-list-groups.el --- sorting the rows of a table into nested groups  -*- lexical-binding: t -*-

;; A group is (NAME . GROUPS), or at the lowest level (NAME . ENTRIES) with the entries in a vector.

(defun tabulated-list-groups--tree (placed sort level)
  "Return the groups of PLACED, a list of (PATH . ENTRY), in the order that the function SORT gives them at LEVEL."
  (let ((named nil))
    (pcase-dolist (`((,name . ,path) . ,entry) placed)
      (push (cons path entry) (alist-get name named nil nil #'equal)))
    (let ((groups (mapcar (lambda (group)
                            (let* ((members (reverse (cdr group))) (own (seq-remove #'car members)))
                              (cons (car group)
                                    (if own (vconcat (mapcar #'cdr own)) (tabulated-list-groups--tree members sort (1+ level))))))
                          (nreverse named))))
      (if sort (funcall sort groups level) groups))))

(defun tabulated-list-groups--flatten (groups level)
  "Return GROUPS, which are at LEVEL, as a list of (HEADINGS ENTRY...)."
  (mapcan (lambda (group)
            (let ((heading (concat (make-string level ?*) " " (car group))))
              (if (vectorp (cdr group))
                  (list (cons heading (append (cdr group) nil)))
                (let ((inner (tabulated-list-groups--flatten (cdr group) (1+ level))))
                  (cons (cons (concat heading "\n" (caar inner)) (cdar inner)) (cdr inner))))))
          groups))

(defun tabulated-list-groups (entries metadata)
  "Return ENTRIES in groups under outline headings, as the variable `tabulated-list-groups' takes them.
In the plist METADATA, :path-function returns an entry's paths, each a list of names,
and :sort-function orders a list of groups, given that and their level."
  (let ((placed (mapcan (lambda (entry)
                          (mapcar (lambda (path) (cons path entry)) (funcall (plist-get metadata :path-function) entry)))
                        entries)))
    (tabulated-list-groups--flatten (tabulated-list-groups--tree placed (plist-get metadata :sort-function) 1) 1)))

(provide 'tabulated-list-groups)
