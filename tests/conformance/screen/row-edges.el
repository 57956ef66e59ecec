;;; row-edges.el --- blanks and ellipses at the edge of a row  -*- lexical-binding: t -*-

(defun laid-out (&rest pieces)
  "Return the rows that PIECES take in ten columns, and how far `vertical-motion' gets through them."
  (erase-buffer)
  (apply #'insert pieces)
  (setq-local truncate-partial-width-windows nil auto-hscroll-mode nil buffer-invisibility-spec '((fold . t)))
  (when (one-window-p)
    (set-window-buffer (split-window nil 11 'right) (get-buffer-create " blank")))
  (goto-char 1)
  (list (probe-screen 0 3) (and truncate-lines (vertical-motion 5))))

(defun for-each (function &rest lists)
  "Call FUNCTION with each combination of elements of LISTS."
  (if lists
      (mapcar (lambda (element) (apply #'for-each (apply-partially function element) (cdr lists))) (car lists))
    (funcall function)))

(probe-window cut-in-a-stretch
  (setq truncate-lines t)
  (for-each (lambda (before width after)
              (laid-out (make-string before ?a) (propertize " " 'display `(space :width ,width)) after))
            '(7 9) '(1 2 3 4) '("" "xyz\nq")))

(probe-window cut-in-a-tab
  (setq truncate-lines t)
  (for-each (lambda (width after) (setq tab-width width) (laid-out "abc\t" after)) '(9 10 11) '("" "\nq")))

(probe-window wrap-at-an-ellipsis
  (setq word-wrap t)
  (for-each (lambda (before hidden after) (laid-out before (propertize hidden 'invisible 'fold) after))
            '("a cd " "a cde" "a cdef ") '("xx" " x") '(" yyyyy" "yyyy z" "\tyy")))

(probe-window rows-of-strings-that-are-cut-off
  (setq truncate-lines t)
  (list (car (laid-out "abcdefghijklm" (propertize "x" 'display "p\nq") "r\ns"))
        (progn (overlay-put (make-overlay 11 12) 'after-string "\nt") (probe-screen 0 4))))

(probe-window last-row-scrolled-sideways
  (laid-out "abcd\n")
  (set-window-hscroll nil 2)
  (probe-screen 0 3))

(probe-window tabs-beside-line-numbers
  (setq display-line-numbers t)
  (insert (make-string 80 ?a) "\tb\t" (make-string 70 ?c) "\td")
  (goto-char 1)
  (for-each (lambda (prefix) (setq wrap-prefix prefix) (probe-screen 0 3)) '(nil "> ")))

(probe-window hidden-text-at-the-top
  (setq display-line-numbers t)
  (car (laid-out (propertize "a\n" 'invisible t) (propertize "b" 'line-prefix "+") "\nc")))

(probe-window after-strings-at-one-place
  (laid-out "abc")
  (pcase-dolist (`(,start ,string ,priority) '((1 "1") (2 "2") (3 "3") (3 "4" 1) (1 "5" 2)))
    (let ((overlay (make-overlay start 3)))
      (overlay-put overlay 'after-string string)
      (overlay-put overlay 'priority priority)))
  (probe-screen 0 1))

(probe-window tab-in-the-last-column
  (setq truncate-lines t)
  (for-each (lambda (width) (setq tab-width width) (car (laid-out "aaaaaaaaa\tb"))) '(8 10)))

(probe-window stretches-and-strings-scrolled-sideways
  (for-each (lambda (shown)
              (laid-out (propertize "x" 'display shown) "abc")
              (set-window-hscroll nil 2)
              (probe-screen 0 3))
            '((space :width 2) (space :width 5) "pppp\nq")))

(probe-window wrap-prefix-after-hidden-text
  (setq word-wrap t)
  (car (laid-out "the " (propertize "x" 'invisible 'fold) (propertize "moonlit" 'wrap-prefix "+"))))
