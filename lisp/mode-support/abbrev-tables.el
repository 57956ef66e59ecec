;;; abbrev-tables.el --- tables of abbreviations  -*- lexical-binding: t -*-

;; A table is an obarray.  An abbrev is a symbol in it: its value is the
;; expansion, its function the hook.  The table's own properties belong to the
;; symbol with the empty name.  Every major mode makes a table, so this file
;; holds only what that takes; abbrev.el defines and expands.

(defvar abbrevs-changed nil
  "Non-nil once an abbrev that would be saved has been defined or changed.")

(defvar abbrev-table-name-list (list 'fundamental-mode-abbrev-table 'global-abbrev-table)
  "The variables that hold abbrev tables.")

(defun abbrev-table-get (table prop)
  "Return the property PROP of the abbrev table TABLE."
  (let ((holder (intern-soft "" table)))
    (and holder (get holder prop))))

(defun abbrev-table-put (table prop val)
  "Give the abbrev table TABLE the value VAL for its property PROP."
  (let ((holder (intern "" table)))
    (set holder nil)
    (put holder prop val)))

(defun abbrev-tables--put-all (table props)
  "Give TABLE each property in the list PROPS."
  (while props
    (unless (cdr props) (error "Missing value for property %S" (car props)))
    (abbrev-table-put table (car props) (cadr props))
    (setq props (cddr props))))

(defun make-abbrev-table (&optional props)
  "Return an empty abbrev table with the property list PROPS."
  (let ((table (obarray-make)))
    (abbrev-tables--put-all table `(:abbrev-table-modiff 0 ,@props ,@(and (= (% (length props) 2) 1) '(nil))))
    table))

(defun abbrev-table-p (object)
  "Return non-nil if OBJECT is an abbrev table."
  (and (obarrayp object) (numberp (abbrev-table-get object :abbrev-table-modiff))))

(defun define-abbrev-table (tablename definitions &optional docstring &rest props)
  "Make the variable TABLENAME hold an abbrev table, and add DEFINITIONS to it.
Each definition lists the arguments of `define-abbrev' after the table.
DOCSTRING documents the variable, and PROPS are properties of the table."
  (declare (doc-string 3) (indent defun))
  (when (and docstring props (symbolp docstring))
    (setq props (cons docstring props) docstring nil))
  (eval `(defvar ,tablename nil ,@(and docstring (list docstring))) t)
  (unless (symbol-value tablename)
    (set tablename (make-abbrev-table)))
  (unless (memq tablename abbrev-table-name-list)
    (push tablename abbrev-table-name-list))
  (abbrev-tables--put-all (symbol-value tablename) props)
  (dolist (definition definitions)
    (apply #'define-abbrev (symbol-value tablename) definition)))

(defvar global-abbrev-table (make-abbrev-table)
  "The abbrevs that apply in every buffer.")

(defvar fundamental-mode-abbrev-table (make-abbrev-table)
  "The abbrevs of Fundamental mode.")

(defvar-local local-abbrev-table fundamental-mode-abbrev-table
  "The abbrev table of the buffer's major mode, or a list of tables.")

(provide 'abbrev-tables)
