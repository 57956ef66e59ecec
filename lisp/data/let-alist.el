;;; let-alist.el --- dotted names for the values of an alist  -*- lexical-binding: t -*-

(defun let-alist--names (form)
  "Return the symbols in FORM that start with a dot, outside inner `let-alist' bodies."
  (cond ((symbolp form) (and (string-prefix-p "." (symbol-name form)) (list form)))
        ((vectorp form) (mapcan #'let-alist--names form))
        ((atom form) nil)
        ((eq (car form) 'let-alist) (let-alist--names (car-safe (cdr form))))
        (t (nconc (let-alist--names (car form)) (let-alist--names (cdr form))))))

(defun let-alist--lookup (name alist)
  "Return the form that finds the dotted NAME in the variable ALIST."
  (let ((path (substring (symbol-name name) 1)))
    (if (string-prefix-p "." path)
        (intern path)
      (dolist (key (split-string path "\\.") alist)
        (setq alist `(cdr (assq ',(intern key) ,alist)))))))

(defmacro let-alist (alist &rest body)
  "Run BODY with each .KEY or .KEY.SUBKEY in it bound to that value of ALIST."
  (declare (indent 1))
  (let ((value (make-symbol "alist")))
    `(let ((,value ,alist))
       (let ,(mapcar (lambda (name) (list name (let-alist--lookup name value))) (delete-dups (let-alist--names body)))
         ,@body))))

(provide 'let-alist)
