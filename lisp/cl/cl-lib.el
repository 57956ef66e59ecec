;;; cl-lib.el --- Common Lisp extensions  -*- lexical-binding: t -*-

;; The definitions are in the files beside this one, and each loads when first used.

(provide 'cl-extra)
(provide 'cl-macs)
(provide 'cl-preloaded)

(provide 'cl-lib)
