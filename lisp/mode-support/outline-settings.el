;;; outline-settings.el --- the variables by which modes describe their headings  -*- lexical-binding: t -*-

;; Many modes set these without using outline.el.

(defvar outline-regexp "[*\f]+"
  "Regexp that matches at the start of a heading line.")

(defvar outline-heading-end-regexp "\n"
  "Regexp whose first match after the start of a heading ends it.")

(defvar outline-level #'outline-level
  "Function that returns the level of the heading at point, which was just matched.")

(defvar outline-search-function nil
  "Function that finds headings in place of `outline-regexp', or nil.
Its optional arguments are BOUND, MOVE, BACKWARD and LOOKING-AT.")

(defvar-local outline-heading-alist nil
  "Alist from the text that `outline-regexp' matches to its level.")

(put 'outline-regexp 'safe-local-variable #'stringp)
(put 'outline-heading-end-regexp 'safe-local-variable #'stringp)

(provide 'outline-settings)
