;;; working-trees.el --- projects, comparisons and shell commands on regions  -*- lexical-binding: t -*-

(load (expand-file-name "support.lisp" (file-name-directory load-file-name)) nil t t)
(require 'project)
(require 'vc-git)
(require 'diff)

(defun tree ()
  (make-directory "sub")
  (dolist (name '("a" "b" "b~" "c.o" "sub/d" "sub/top.mk")) (put-file name "x\n")))
(defun repository ()
  (tree)
  (put-file ".gitignore" "*.o\n*~\n")
  (call-process "git" nil nil nil "init")
  (call-process "git" nil nil nil "add" "b"))
(defun filtered (&rest args)
  (insert "x\nb\na\ny")
  (list (apply #'shell-command-on-region args) (buffer-string) (point) (mark t)))
(defun compared (&rest args)
  (with-current-buffer (apply #'diff-no-select args)
    (list major-mode (point) (replace-regexp-in-string "\t.*\\|\\.  .*" "" (buffer-string)))))

(probe projects
  (each (progn (repository) (let ((project (project-current nil "sub/"))) (list project (project-files project))))
        (progn (tree) (project-files (cons 'transient default-directory)))
        (progn (repository)
               (let ((project-vc-extra-root-markers '("*.mk")))
                 (project-files (project-try-vc (expand-file-name "sub/")))))
        (project-name '(transient . "/a/b/"))
        (progn (repository)
               (list (vc-git-root "sub/d") (vc-backend "a") (vc-backend "b") (vc-root-dir)
                     (with-current-buffer (find-file-noselect "b") (vc-root-dir))))))

(probe comparing
  (each (compared (put-file "a" "1\n2\n") (put-file "b" "1\n3") nil t)
        (compared (put-file "a" "1\n") (put-file "b" " 1\n") '("-u" "-w") t)))

(probe regions-through-the-shell
  (each (filtered 3 7 "sort" t)
        (filtered 7 3 "sort" t)
        (filtered 3 7 "sort" nil t)
        (filtered 7 3 "sort" t t)
        (filtered 3 7 "sort" nil 'no-mark)
        (filtered 3 7 "sort" (current-buffer))
        (progn (filtered nil nil "sort" "o") (with-current-buffer "o" (buffer-string)))
        (progn (shell-command "echo e >&2" nil "err") (shell-command "echo f >&2" nil "err")
               (with-current-buffer "err" (buffer-string)))
        (progn (shell-command "echo a &")
               (while (accept-process-output (get-buffer-process "*Async Shell Command*") 1))
               (with-current-buffer "*Async Shell Command*" (buffer-string)))
        (shell-quote-wildcard-pattern "a b*[x y]'$.c")))

(probe places
  (each (progn (tree) (prune-directory-list '("sub" "no" "k" ".") '("k") '(".")))
        (progn (tree) (make-symbolic-link "sub" "ln")
               (let ((copy-directory-create-symlink t)) (copy-directory "ln" "z"))
               (file-symlink-p "z"))
        (progn (tree) (with-current-buffer (find-file-noselect "a") (rename-visited-file "sub/") buffer-file-name))
        (mapcar #'locale-charset-to-coding-system '("ISO8859-1" "UTF-8" "zz"))))
