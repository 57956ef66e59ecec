;;; subr-x.el --- the feature behind further string, table and binding helpers  -*- lexical-binding: t -*-

;; What Emacs has under this name is built in here, or loads when first used.

(provide 'subr-x)
