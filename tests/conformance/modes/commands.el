;;; commands.el --- the commands of the modes for markup, Python and C  -*- lexical-binding: t -*-

(load (expand-file-name "../in-mode.el" (file-name-directory load-file-name)) nil t)

(probe sgml-pretty-print-1
  (in sgml "<?xml version=\"1.0\"?><r a=\"x>y\"><!-- c --><b>text <i>it</i> more</b> <c/>\n<d></d></r>\n" (sgml-pretty-print 1 (point-max))))

(probe sgml-pretty-print-2
  (in nxml "<?xml version=\"1.0\"?><r a=\"x>y\"><!-- c --><b>text <i>it</i> more</b> <c/>\n<d></d></r>\n" (require 'sgml-mode) (sgml-pretty-print 1 (point-max))))

(probe sgml-pretty-print-3
  (in html "<ul><li>a<br>b</li>\n\n<li>  c  </li></ul>" (sgml-pretty-print 1 (point-max))))

(probe sgml-skip-tag-forward-1
  (val html "|<div><div>a<br></div></div><p>b</p>" (sgml-skip-tag-forward 2)))

(probe sgml-skip-tag-forward-2
  (val html "|<br>a<p>b</p>" (sgml-skip-tag-forward 1)))

(probe sgml-skip-tag-forward-3
  (val html "a| <img/>a<p>b</p>" (sgml-skip-tag-forward 1)))

(probe sgml-skip-tag-backward-1
  (val html "<div><div>a<br></div></div>| x" (sgml-skip-tag-backward 1)))

(probe sgml-skip-tag-backward-2
  (val html "<p>a<br> x|" (sgml-skip-tag-backward 1)))

(probe sgml-delete-tag-1
  (in html "|<div>\n  <p>a</p>\n</div>\n" (sgml-delete-tag 1)))

(probe sgml-delete-tag-2
  (in html "<div>\n  <p>a|</p>\n</div>\n" (sgml-delete-tag 1)))

(probe sgml-close-tag-1
  (in html "<div>\n  <p>a<br></p>\n|" (sgml-close-tag)))

(probe sgml-close-tag-2
  (in html "a|" (sgml-close-tag)))

(probe nxml-backward-element-1
  (in nxml "<a> <b>x</b><c/>|</a>" (nxml-backward-element 2)))

(probe nxml-forward-element-1
  (in nxml "<a>| <b>x</b><c/></a>" (nxml-forward-element 3)))

(probe nxml-up-element-1
  (in nxml "<a> <b>x|</b><c/></a>" (nxml-up-element)))

(probe nxml-backward-up-element-1
  (in nxml "<a> <b>x|</b><c/></a>" (nxml-backward-up-element 2)))

(probe nxml-down-element-1
  (in nxml "<a>| <c/><b>x</b></a>" (nxml-down-element)))

(probe nxml-finish-element-1
  (in nxml "<a>\n  <b>x</b>\n|" (nxml-finish-element)))

(probe python-nav-1
  (mapcar (lambda (f) (eval `(val python "class A:\n    def f(s):\n        x = (1,\n  |           2)  # c\n        if x:\n            y\n\n    def g(s):\n        z\n\nw = 1\n" (and ,f t)))) '((python-nav-beginning-of-defun) (python-nav-end-of-defun) (python-nav-beginning-of-statement) (python-nav-end-of-statement) (python-nav-forward-statement) (python-nav-backward-statement) (python-nav-beginning-of-block) (python-nav-end-of-block) (python-info-current-defun))))

(probe c-beginning-of-defun-1
  (mapcar (lambda (f) (eval `(val c "int a;\n\n/* c */\nstatic int\nf(int a)\n{\n  |a;\n}\n\nint g()\n{\n}\n" ,f))) '((c-beginning-of-defun) (c-end-of-defun) (c-end-of-defun 2) (c-beginning-of-defun -1) (progn (c-mark-function) (mark)) (c-defun-name))))

(probe c-toggle-comment-style-1
  (in c "a;\n" (c-toggle-comment-style -1) (c-toggle-comment-style 1) (comment-region 1 3)))

(probe c-toggle-comment-style-2
  (in c++ "a;\n" (c-toggle-comment-style 1) (comment-region 1 3)))

(probe c-toggle-comment-style-3
  (in c "a();\nb();\n" (c-toggle-comment-style -1) (comment-region 1 (point-max))))

(probe sgml-skip-tag-forward-4
  (in html "<p>a <b|>x</b></p>" (sgml-skip-tag-forward 1)))

(probe sgml-pretty-print-4
  (in sgml "<a><b>x</b><c/></a>" (sgml-pretty-print 1 (point-max))))

(probe sgml-close-tag-3
  (in html "<p><b>x|" (sgml-close-tag)))

(probe sgml-delete-tag-3
  (in html "<p>|<b>x</b></p>" (sgml-delete-tag 1)))

(probe nxml-forward-element-2
  (in nxml "<a>|<b>x</b><c/></a>" (nxml-forward-element)))

(probe python-nav-2
  (in python "def a():\n    b\n\ndef c():\n    d|\n" (python-nav-beginning-of-defun) (insert "#") (python-nav-end-of-statement)))

(probe python-nav-3
  (in python "x = (1,\n  2)|\ny = 1" (python-nav-beginning-of-statement)))

(probe c-beginning-of-defun-2
  (in c "int f()\n{\n a;|\n}\n" (c-beginning-of-defun) (insert "X") (c-end-of-defun)))

(probe c-indent-defun-1
  (in c "int f()\n{\na;|\n}\n" (c-indent-defun)))

(probe c-defun-name-1
  (val c "int f()\n{\na;|\n}\n" (c-defun-name)))
