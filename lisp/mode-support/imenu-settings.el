;;; imenu-settings.el --- the variables that modes set for imenu  -*- lexical-binding: t -*-

;; Kept apart, so that entering a mode does not load the code that indexes.

(defvar-local imenu-generic-expression nil "Patterns (TITLE REGEXP GROUP [FUNCTION ARGUMENTS...]) that find definitions.")
(defvar-local imenu-case-fold-search t "Whether `imenu-generic-expression' ignores case.")
(defvar-local imenu-syntax-alist nil "Characters or strings, each with the syntax that it has while indexing.")
(defvar-local imenu-create-index-function #'imenu-default-create-index-function "Function that returns the index.")
(defvar-local imenu-prev-index-position-function #'beginning-of-defun
  "Function that moves to the previous definition, or returns nil.")
(defvar-local imenu-extract-index-name-function nil "Function that returns the name of the definition at point.")
(defvar-local imenu-default-goto-function #'imenu-default-goto-function "Function that goes to a name and position.")
(defvar-local imenu-name-lookup-function nil "Function that compares a name with an item's, if not `equal'.")
(defvar-local imenu-submenus-on-top t "Whether a menu lists submenus before plain items.")
(defvar imenu-generic-skip-comments-and-strings t "Whether `imenu-generic-expression' passes over comments and strings.")
(defvar add-log-current-defun-function nil "Function that returns the name of the definition around point.")
(defvar which-func-functions nil "Functions tried in turn for the name of the definition around point.")

(provide 'imenu-settings)
