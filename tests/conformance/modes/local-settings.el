;;; local-settings.el --- choosing modes, and odd file and folder settings  -*- lexical-binding: t -*-

(defvar ls-size 'unset)
(put 'ls-size 'safe-local-variable #'integerp)
(defvar ls-name 'unset)
(put 'ls-name 'safe-local-variable #'stringp)
(defvar ls-free 'unset)
(define-derived-mode ls-red-mode nil "Red")
(define-derived-mode ls-blue-mode ls-red-mode "Blue")
(define-minor-mode ls-minor-mode "")
(defun ls-visit (name text &optional function)
  "Return the mode and settings that TEXT gets under NAME, or what FUNCTION then says."
  (with-temp-buffer
    (insert text)
    (setq buffer-file-name (expand-file-name name "/ls-nowhere/"))
    (unwind-protect
        (condition-case failure
            (progn (if function (funcall function) (normal-mode t) (cons major-mode file-local-variables-alist)))
          (error failure))
      (setq buffer-file-name nil))))
(defun ls-hack (text) (ls-visit "f" text (lambda () (hack-local-variables) (cons major-mode file-local-variables-alist))))
(defun ls-block (&rest lines) (concat "x\n# Local " "Variables:\n" (mapconcat (lambda (line) (concat "# " line "\n")) lines) "# End:\n"))
(defun ls-tree (files function)
  "Call FUNCTION in a new folder that holds FILES, an alist of names and data."
  (let ((default-directory (file-name-as-directory (make-temp-file "ls" t))) (dir-locals-directory-cache nil) (dir-locals-class-alist nil))
    (unwind-protect
        (progn (dolist (file files)
                 (make-directory (file-name-directory (expand-file-name (car file))) t)
                 (write-region (if (stringp (cdr file)) (cdr file) (prin1-to-string (cdr file))) nil (car file) nil 0))
               (funcall function))
      (delete-directory default-directory t))))
(defun ls-open (name) (with-current-buffer (find-file-noselect name) (prog1 (cons major-mode file-local-variables-alist) (kill-buffer))))

(probe names
  (mapcar (lambda (name) (ls-visit name "" (lambda () (let ((major-mode-remap-alist nil)) (set-auto-mode)) major-mode)))
          '("a.txt" "a.TXT" "a.text" "a.el" "a.el~" "a.el.~1~" "a.el.in" "a.el.orig" ".emacs" "a.eld" ".dir-locals.el" "README" "a.md"
            "a.yml" "a.go" "a.rs" "a.ts" "a.lisp" "a.py" "a.pyi" "SConstruct" "a.json" "a.js" "a.mjs" "a.cjs" "a.css" "a.scss"
            "a.toml" "a.ini" "a.cfg" "a.conf" "a.properties" "Makefile" "GNUmakefile" "makefile.in" "a.mk" "Makefile.am"
            "a.xml" "a.html" "a.sgml" "a.c" "a.h" "a.cc" "a.hpp" "a.java" "a.log" "a.csv" "a.txt.1.2" "a.service" "a.env"
            "Cargo.lock" ".gitconfig" ".gitignore" "a.xsd" "a.jsonc" "a.webmanifest" "NEWS" "LICENSE" "COPYING" "TODO"
            "a.desktop" ".npmrc" "a.article" "a.letter")))
(probe shell-names (mapcar (lambda (name) (car (ls-visit name ""))) '("a.sh" "a.bash" "a.zsh" ".bashrc" ".profile" "PKGBUILD" ".bash_aliases")))
(probe interpreters
  (mapcar (lambda (line) (car (ls-visit "f" (concat line "\n"))))
          '("#!/bin/sh" "#! /bin/bash -e" "#!/usr/bin/env python3" "#!/usr/bin/env -S python3 -u" "#!/usr/bin/env A=1 python"
            "#!/usr/bin/node" "#!/usr/bin/make -f" "#!/usr/bin/emacs --script" "#!python" " #!/bin/sh" "#!/bin/shx"
            "#!/usr/bin/env -S emacs -x" "#!/usr/bin/env  python" "#!/bin/env --split-string=python")))
(probe magic
  (mapcar (lambda (text) (car (ls-visit "f" text)))
          '("<?xml version=\"1.0\"?>" "<!DOCTYPE html>" "<html>" "\n<!-- a --><HTML>" "<!DOCTYPE x>")))
(probe conf-guesses
  (mapcar (lambda (text) (car (ls-visit "a.conf" text)))
          '("" "# a\nb = 1\n" "[s]\n; a\nb=1\n" "a: 1\nb: 2\n" "a 1\nb 2\n" "<?xml version=\"1.0\"?>" "[s]\na = 1\n" "/* a */\n// b\n")))
(probe header-guesses (mapcar (lambda (text) (car (ls-visit "a.h" text))) '("int a;" "class A {};" "namespace a {" "#include <vector>" "template <class T>")))
(probe alist-entry-shapes
  (let ((auto-mode-alist '(("\\.x\\'" ls-red-mode t) ("\\.y\\'" . ls-blue-mode) ("\\.n\\'" nil t) ("\\.z\\'") ("\\.u\\'" . ls-undefined-mode))))
    (mapcar (lambda (name) (ls-visit name "" (lambda () (set-auto-mode) major-mode))) '("a.x" "a.y.x" "a.y.n.n" "a.z" "a.Y" "a.u"))))
(probe keep-same-mode
  (ls-visit "a.txt" "" (lambda () (text-mode) (setq-local ls-free 1) (list (progn (set-auto-mode t) ls-free) (progn (set-auto-mode) ls-free)))))
(probe remapping
  (let ((major-mode-remap-alist '((text-mode . ls-red-mode) (ls-red-mode . ls-blue-mode))))
    (list (ls-visit "a.txt" "") (ls-visit "f" "-*- ls-red -*-") (ls-visit "f" (ls-block "mode: text")) (major-mode-remap 'x))))
(probe cookies
  (mapcar #'ls-hack
          '("-*- ls-size: 1 -*-" "-*-ls-size:1;ls-name:\"a;b\"-*-" "-*- ls-size: 1;; -*-" "-*- ls-size: 1 ls-name: \"a\" -*-"
            "\n\n-*- ls-size: 1 -*-" "x\n-*- ls-size: 1 -*-" "#!x\n-*- ls-size: 1 -*-" "-*- ls-size: 1\n-*-" "-*- -*-"
            "-*- LS-SIZE: 1 -*-" "-*- Mode: Ls-Red -*-" "-*- ls-size: 1; ls-size: 2 -*-" "-*- coding: utf-8; ls-size: 1 -*-"
            "-*- mode: ls-red; mode: ls-minor -*-" "-*- ls-red; ls-size: 1 -*-" "-*- ls-size : 1 -*-"
            "-*- lexical-binding: t; ls-free: 1 -*-" "-*- mode: nowhere; ls-size: 1 -*-" "-*- unibyte: t; ls-size: 1 -*-")))
(probe cookie-modes
  (mapcar (lambda (text) (ls-visit "a.txt" text))
          (list "-*- ls-red -*-" "-*- nowhere -*-" "-*- mode: ls-red; mode: ls-blue -*-" "-*- mode: ls-red; mode: nowhere -*-"
                (concat "-*- ls-red -*-" (ls-block "mode: ls-blue")) (ls-block "mode: ls-blue" "mode: ls-minor") (ls-block "mode: ls-minor")
                "-*- mode: ls-minor -*-" (ls-block "mode: nowhere"))))
(probe blocks
  (mapcar #'ls-hack
          (list (ls-block "ls-size: 1") (ls-block "ls-name: \"a\\" "b\"") (ls-block "ls-size:" "1") (ls-block "ls-size: 1 2") (ls-block "")
                (ls-block "nonsense") (ls-block "lexical-binding: t") (ls-block "coding: utf-8") (ls-block)
                (concat (ls-block "ls-size: 1") "\n\f\n") (concat (ls-block "ls-size: 1") (make-string 3000 ?x))
                (concat (ls-block "ls-size: 1") (ls-block "ls-size: 2")) (concat "-*- ls-size: 1 -*-" (ls-block "ls-size: 2"))
                (concat "/* local " "variables: */\n/* ls-size: 1 */\n/* end: */") (concat "/* Local " "Variables: */\n/* ls-size: 1\n/* End: */")
                (concat "# Local " "Variables:\nls-size: 1\n# End:") (concat "Local " "Variables:\nls-size: 1\n")
                (ls-block "ls-name: #(\"a\" 0 1 (x y))"))))
(probe permissions
  (mapcar (lambda (setting)
            (let ((enable-local-variables setting))
              (ls-hack (concat "-*- lexical-binding: t -*-" (ls-block "ls-size: 1" "ls-free: 2" "eval: (ignore)")))))
          '(t :safe :all nil query)))
(probe eval-permissions
  (mapcar (lambda (setting) (let ((enable-local-eval setting)) (ls-hack (ls-block "ls-size: 1" "eval: (ignore)")))) '(t nil maybe)))
(probe safe-evals
  (mapcar (lambda (form) (and (hack-one-local-variable-eval-safep form) t))
          '((ls-minor-mode) (ls-minor-mode 1) (ls-minor-mode t) (put 'a 'lisp-indent-function 1) (put 'a 'lisp-indent-function 'defun)
            (put 'a 'lisp-indent-hook 2) (put 'a 'edebug-form-spec t) (put 'a 'b 1) (add-hook 'write-file-hooks 'time-stamp)
            (add-hook 'before-save-hook 'time-stamp) (ignore) 1 nil)))
(probe ignored-settings
  (let ((ignored-local-variables '(ls-size)) (ignored-local-variable-values '((ls-free . 1))) (safe-local-variable-values '((ls-free . 2))))
    (list (ls-hack (ls-block "ls-size: 1" "ls-free: 1" "ls-name: \"a\"")) (ls-hack (ls-block "ls-free: 2")))))
(probe standard-safety
  (mapcar (lambda (setting) (and (safe-local-variable-p (car setting) (cdr setting)) t))
          '((fill-column . 1) (fill-column . a) (tab-width . 4) (indent-tabs-mode) (indent-tabs-mode . 1) (comment-start . "#")
            (require-final-newline . t) (buffer-file-coding-system . utf-8) (case-fold-search . t) (standard-indent . 2)
            (sentence-end-double-space) (fill-prefix . "a") (goal-column . 1) (c-basic-offset . 2) (js-indent-level . 2)
            (python-indent-offset . 2) (sh-basic-offset . 2) (css-indent-offset . 2) (compile-command . "make") (truncate-lines . t)
            (lisp-indent-function . common-lisp-indent-function) (outline-regexp . "a") (bug-reference-url-format . "a")
            (make-backup-files) (backup-inhibited . t) (auto-fill-function) (eval . 1) (mode . c) (tab-always-indent)
            (electric-quote-comment) (vc-prepare-patches-separately) (diff-add-log-use-relative-names . t) (fill-nobreak-predicate)
            (byte-compile-warnings not a) (no-byte-compile . t) (ispell-dictionary . "a") (whitespace-style face) (delete-old-versions . t)
            (tab-stop-list 4 8) (comment-fill-column . 70) (elisp-lint-indent-specs) (c-file-offsets) (indent-line-function . ignore))))
(probe riskiness
  (mapcar (lambda (name) (and (risky-local-variable-p name) t))
          '(a-hook a-hooks a-function a-form a-program a-command a-predicates a-map a-mode-alist font-lock-keywords-2 load-path
            a-alist fill-column mode-line-format exec-path a-frame-alist eval)))
(probe hooks-around-settings
  (let* ((calls nil)
         (before-hack-local-variables-hook (list (lambda () (push (list 'before ls-size) calls) (pop file-local-variables-alist))))
         (hack-local-variables-hook (list (lambda () (push (list 'after ls-size ls-name) calls)))))
    (ls-hack (ls-block "ls-size: 1" "ls-name: \"a\""))
    (ls-hack "")
    (nreverse calls)))
(probe only-the-mode
  (mapcar (lambda (text) (ls-visit "f" text (lambda () (hack-local-variables t))))
          (list "-*- ls-red -*-" (ls-block "mode: ls-blue") "" "-*- mode: a; mode: b -*-")))
(probe inhibited-names (mapcar (lambda (name) (ls-visit name "-*- ls-red -*-")) '("a.tar" "a.png.x" "a.TAR~")))
(probe settings-outlive-a-mode-change
  (ls-visit "f" "-*- ls-size: 1 -*-" (lambda () (normal-mode) (text-mode) ls-size)))
(probe folder-sections
  (ls-tree '((".dir-locals.el" (ls-blue-mode (ls-size . 3)) (nil (ls-size . 1) (ls-name . "all")) (ls-red-mode (ls-size . 2))
              ("sub" (nil (ls-name . "sub"))) (text-mode (subdirs) (tab-width . 3))))
           (lambda () (let ((auto-mode-alist '(("r\\'" . ls-red-mode) ("b\\'" . ls-blue-mode) ("t\\'" . text-mode))))
                        (make-directory "sub")
                        (mapcar #'ls-open '("f" "r" "b" "sub/b" "t" "sub/t" "subway"))))))
(probe folder-second-file
  (ls-tree '((".dir-locals.el" (nil (ls-size . 1) (ls-name . "a"))) (".dir-locals-2.el" (nil (ls-size . 2) (tab-width . 3)))
             ("d/.dir-locals-2.el" (nil (fill-column . 4))) ("own" . "-*- ls-size: 9 -*-"))
           (lambda () (mapcar #'ls-open '("f" "d/f" "own")))))
(probe folder-modes
  (ls-tree '((".dir-locals.el" (auto-mode-alist ("\\.x\\'" . ls-red-mode) ("\\.y\\'" . ignore)) (ls-red-mode (mode . ls-minor)) (text-mode (mode . ls-blue))))
           (lambda () (mapcar #'ls-open '("a.x" "a.y" "a.txt")))))
(probe folder-bad-data
  (mapcar (lambda (text) (ls-tree `((".dir-locals.el" . ,text)) (lambda () (ls-open "a.txt"))))
          '("" "((nil (ls-size . 1))" "5" "((nil . 5))" "((nil (ls-size . 1))) ((nil (ls-name . \"a\")))" "((nil (ls-size . 1) (ls-free . 1)))")))
(probe folder-classes
  (ls-tree nil (lambda ()
                 (list (condition-case failure (dir-locals-set-directory-class "." 'none) (error failure))
                       (progn (dir-locals-set-class-variables 'ls '((nil (ls-size . 5))))
                              (dir-locals-set-directory-class default-directory 'ls)
                              (ls-open "f"))
                       (cdr (dir-locals-find-file (expand-file-name "f")))
                       (let ((directory default-directory))
                         (with-temp-buffer (setq default-directory directory) (hack-dir-local-variables-non-file-buffer) ls-size))))))
(probe folder-finding
  (ls-tree '(("a/.dir-locals.el" (nil (ls-size . 1))) ("a/b/f" . ""))
           (lambda () (list (file-relative-name (dir-locals-find-file (expand-file-name "a/b/f"))) (dir-locals-find-file (expand-file-name "f"))
                            (dir-locals-get-class-variables (dir-locals-read-from-dir (expand-file-name "a/")))))))
(probe trusted-folder
  (ls-tree '((".dir-locals.el" (nil (ls-free . 1))))
           (lambda () (let ((safe-local-variable-directories (list default-directory))) (ls-open "f")))))
(probe adding-settings
  (emacs-lisp-mode)
  (insert ";;; a.el\n(b)\n")
  (add-file-local-variable 'ls-size 1) (add-file-local-variable 'ls-name "a") (add-file-local-variable 'ls-size 2)
  (add-file-local-variable-prop-line 'lexical-binding t) (add-file-local-variable-prop-line 'ls-size 3)
  (list (buffer-string)
        (progn (delete-file-local-variable 'ls-name) (delete-file-local-variable-prop-line 'lexical-binding) (buffer-string))))
