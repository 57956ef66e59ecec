;;; dir-locals-editing.el --- changing the settings file of a folder  -*- lexical-binding: t -*-

(load (expand-file-name "support.lisp" (file-name-directory load-file-name)) nil t t)

(defmacro edited (contents &rest body)
  `(progn (when ,contents (put-file ".dir-locals.el" ,contents))
          ,@body
          (list (buffer-name) (point) (buffer-modified-p) (buffer-string))))

(probe editing
  (each (edited nil (add-dir-local-variable 'c-mode 'a 4) (add-dir-local-variable nil 'eval '(f 1))
                (add-dir-local-variable nil 'eval '(f 2)) (add-dir-local-variable 'c-mode 'b "s\nt")
                (add-dir-local-variable 'c-mode 'a '(x y)) (add-dir-local-variable "src" nil '((a . 1))))
        (edited ";; head\n((nil (a . 1)))\n;; tail\n" (add-dir-local-variable 'c-mode 'z 1))
        (edited "((\"b\" (nil (a . 1)) (c-mode (b . 2))) (z-mode (a . 1)) (a-mode (q . 'x)) (\"aaa\" (nil (a . 1))) (prog-mode (a . 1)))"
                (add-dir-local-variable 'emacs-lisp-mode 'k 1))
        (edited "((nil (a . 1) (eval f) (eval g)) (text-mode (x . 1)))"
                (delete-dir-local-variable 'text-mode 'x) (delete-dir-local-variable nil 'eval))
        (edited "((nil (a . 1)))" (put-file ".dir-locals-2.el" "((nil (b . 1)))") (add-dir-local-variable nil 'c 1))
        (edited "((nil (a . 1)))" (make-directory "s") (cd "s") (add-dir-local-variable nil 'c 1))
        (edited nil (add-dir-local-variable nil 'a 1 "other.el"))
        (edited "((nil (a . 1)))" (make-directory "s") (set-buffer (find-file-noselect "s/x")) (add-dir-local-variable nil 'c 1))
        (edited nil (put-file ".dir-locals-2.el" "((nil (b . 1)))") (add-dir-local-variable nil 'c 1))
        (edited "((nil (a . 1)))" (put-file ".dir-locals-2.el" "((nil (b . 1)))") (set-buffer (find-file-noselect "x"))
                (add-dir-local-variable nil 'c 1))))
