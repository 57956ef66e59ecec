;;; autoload-files.el --- generating files of autoloads  -*- lexical-binding: t -*-

(load (expand-file-name "support.lisp" (file-name-directory load-file-name)) nil t t)

(probe generating
  (each (progn
         (make-directory "s")
         (put-file "s/foo.el" ";;;###autoload\n(defun foo (x) \"Do \\\"X\\\".\n(more)\" x)\n;;;###autoload\n(defun foo-n () (interactive) 1)\n;;;###autoload\n(defun foo-d () \"Doc.\" 1)\n(defvar foo-var 1)(defun foo--x ())\n(defun foo--y ())\n(defconst other-thing 1)\n;;;###autoload (put 'a 'b \"x\\ny\")\n;;;###autoload\n(defvar foo-v 1 \"Doc\nv.\")\n;;;###autoload\n(progn (defun z () 1) (setq a 2))\n;;;###autoload\n(define-derived-mode foo-mode text-mode \"F\" \"Mode.\")\n")
         (put-file "s/bar.el" "(defun bar-a ())\n(defun bar-b ())\n(defface bar-f nil \"\")\n")
         (put-file "s/baz.el" "(defun baz ())\n(defun baz-b ())\n(defcustom baz-c 1 \"\")\n")
         (put-file "s/e.el" "1")
         (put-file "s/q.el" "(defun q-aa-x ())\n(defun q-aa-y ())\n(defun ab ())\n(defun with-q ())\n(defun longname ())\n")
         (loaddefs-generate "s" "l.el")
         (loaddefs-generate "s" "s/m.el" nil "(extra)")
         (list (bytes "l.el") (bytes "s/m.el")))))

(probe definers
  (each (progn
         (put-file "foo.el" ";;;###autoload\n(defcustom foo-c 1 \"Doc.\" :type 'integer)\n;;;###autoload\n(defcustom foo-t 1 \"Doc.\" :set #'set)\n;;;###autoload\n(cl-defun foo-k (a &key (b 1)) \"K.\" a)\n;;;###autoload\n(defun foo-i (_a &rest b) \"I.\" (interactive \"p\" text-mode) 1)\n;;;###autoload\n(defalias 'foo-a #'foo-i)\n;;;###autoload\n(defsubst foo-s (x) \"S.\" x)\n;;;###autoload\n(defmacro foo-m (&rest b) \"M.\" (declare (indent 0)) b)\n")
         (loaddefs-generate "." "l.el")
         (load (expand-file-name "l.el") nil t)
         (list (bytes "l.el") foo-c (get 'foo-m 'lisp-indent-function)))))
