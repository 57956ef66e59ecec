;;; rewriting.el --- Common Lisp layouts, templates, stamps and columns  -*- lexical-binding: t -*-

(require 'cl-indent)
(require 'copyright)
(require 'delim-col)
(require 'tempo)
(require 'time-stamp)

(defun each-edited (function &rest texts)
  "Return what FUNCTION makes of each of TEXTS, in a buffer of its own."
  (mapcar (lambda (text)
            (with-temp-buffer
              (insert text)
              (let ((inhibit-message t) (indent-tabs-mode nil)) (funcall function))
              (string-replace (format-time-string "%Y") "THIS-YEAR" (substring-no-properties (buffer-string)))))
          texts))

(defun indent-common-lisp ()
  (lisp-mode)
  (indent-region (point-min) (point-max)))

(probe common-lisp-layouts
  (each-edited #'indent-common-lisp
               "(tagbody\na\n(b)\nc)"
               "(prog (a\nb)\nx\n(y))"
               "(do ((a 1\n2)\n(b))\n(t\nx)\n(c)\nd)"
               "(do\n((a))\n(t)\n(c))"
               "(loop\n(a)\n(b))"
               "(loop for x in y\ndo (a)\n(b))"
               "(loop\nfor x\n(a))"
               "(defmethod (setf a)\n(x)\nb)"
               "(function (lambda (x)\ny))"
               "#'(lambda (x)\ny\nz)"
               "'(a b\nc)"
               "#(a b\nc)"
               "`(let ((a\nb))\nc)"
               "(defstruct (a\n(:b c\nd))\n(e f\ng)\nh)"
               "(handler-case\na\n(e (c)\nb))"
               "(with-foo (a\nb)\nc)"
               "(with-foo\n(a)\nc)"
               "(if a\nb\nc)"
               "(unwind-protect\na\nb)"
               "(prog1\na\nb)"
               "(multiple-value-bind (a\nb)\nc\nd)"
               "(flet ((f (a &key\nb)\nc))\nd)"
               "(cond (a\nb)\n(c d\ne))"
               "(cond\n(a))"
               "(case a\n((b\nc)\nd))"
               "(dolist (a\nb\nc)\nd)"
               "(LET ((a))\nb)"
               "(defpackage a\n(:use b\nc))"
               "(block\na\nb)"
               "(when a b\nc)"
               "(progn a\nb)"
               "(defun a (b)\n;; c\nd)"
               "(a :b 1\n:c 2)"
               "(defclass a\n(b)\n((c\n:d)))"
               "(let (a\n(b c\nd))\ne)"
               "(destructuring-bind (a &key\nb)\nc\nd)"
               "(defvar a\n1\n\"d\")"))

(probe lambda-list-alignment
  (let ((lisp-lambda-list-keyword-alignment t) (lisp-lambda-list-keyword-parameter-alignment t))
    (each-edited #'indent-common-lisp "(defun f (a &optional b\nc\n&key d\ne)\nx)")))

(probe uncommenting-text-that-opens-a-string
  (each-edited (lambda () (emacs-lisp-mode) (uncomment-region (point-min) (point-max))) ";; \"a\n;; b\"\n"))

(probe indent-sexp-stops-at-the-expression
  (each-edited (lambda () (emacs-lisp-mode) (goto-char (point-min)) (indent-sexp))
               "(a ; x\nb) ; y\nc" "(a\nb) (c\nd) (e\nf)"))

(probe align-by-mode
  (list (each-edited (lambda () (emacs-lisp-mode) (align (point-min) (point-max))) "'((a . 1)\n  (bcd . 2))\n")
        (each-edited (lambda () (text-mode) (align (point-min) (point-max))) "a b c\nddd eee f\n\nx y\n")))

(probe align-regexp-across-newlines
  (each-edited (lambda () (align-regexp (point-min) (point-max) "\\(\\s-*\\)\\s-" 1 1 t)) "a b c\nccc d\ne f g\n"))

(probe delimited-columns
  (mapcar (lambda (delimit-columns-format)
            (let ((delimit-columns-before "<") (delimit-columns-after ">"))
              (each-edited (lambda () (delimit-columns-region (point-min) (point-max))) "a\tbb\tc\nddd\te\n")))
          '(t nil separator padding)))

(probe copyright-years
  (let ((copyright-query nil))
    (each-edited #'copyright-update ";; Copyright (C) 2019 A\n" "Copyright © 2001-2003 B\n" "copyright 2020,\n 2021 C\n" "in 2020")))

(probe time-stamps
  (list (let ((time-stamp-format "%Y"))
          (each-edited #'time-stamp "Time-stamp: <>" "a\n# Time-stamp: \"old\" x" "1\n2\n3\n4\n5\n6\n7\n8\nTime-stamp: <>"))
        (let ((time-stamp-pattern "-2/^Changed: %Y$"))
          (each-edited #'time-stamp "Changed: x\na\nChanged: y\n"))))

(probe tempo-templates
  (tempo-define-template "sample" '("if (" p ") {" n r "x" % & "y" (format "%d" 3) (l "a" "b")) "iff")
  (list (each-edited #'tempo-expand-if-complete "x iff" "if")
        (each-edited (lambda () (set-mark 2) (tempo-template-sample t)) "abc")))

(probe rectangle-as-region
  (insert "abc\ndef\n")
  (setq-local transient-mark-mode t)
  (goto-char 2)
  (rectangle-mark-mode)
  (goto-char 7)
  (let ((kill-ring nil))
    (list (region-bounds) (progn (kill-region 2 7 t) (yank) (buffer-string)))))

(probe-window undo-in-keyboard-macros
  (buffer-enable-undo)
  (execute-kbd-macro (kbd "a b C-a c C-q TAB C-/ M-z b"))
  (buffer-string))
