;;; abbrevs.el --- defining, expanding and saving abbrevs  -*- lexical-binding: t -*-

(defmacro ab-error (&rest body) `(condition-case failure (progn ,@body) (error failure)))
(defun ab-table (definitions &rest properties)
  (setq local-abbrev-table (make-abbrev-table properties))
  (dolist (definition definitions local-abbrev-table) (apply #'define-abbrev local-abbrev-table definition)))
(defun ab-expand (text)
  (erase-buffer)
  (insert text)
  (when (search-backward "|" nil t) (delete-char 1))
  (let ((result (expand-abbrev))) (insert "|") (list (buffer-string) (and result (format "%s" result)))))

(probe cases
  (ab-table '(("a" "one two") ("bc" "one") ("Fix" "fixed" nil :case-fixed t) ("de" "x y" nil :case-fixed t) ("ef" "(x) y") ("gh" "")))
  (mapcar #'ab-expand '("a" "A" "bc" "Bc" "BC" "bC" "Fix" "fix" "FIX" "De" "Ef" "EF")))
(probe all-caps (ab-table '(("ab" "one two"))) (let ((abbrev-all-caps t)) (ab-expand "AB")))
(probe places (ab-table '(("ab" "long"))) (mapcar #'ab-expand '("ab  " "ab|c" "x-ab" "xab" "ab.\n" "" "a|b" " ")))
(probe table-regexp (ab-table '(("-a" "dash") ("a" "plain")) :regexp "\\(-?\\w+\\) *") (mapcar #'ab-expand '("x -a" "a " "-")))
(probe hooks
  (defun ab-quiet () (insert "!") t)
  (defun ab-declines () nil)
  (put 'ab-quiet 'no-self-insert t) (put 'ab-declines 'no-self-insert t)
  (ab-table '(("a" "x" ab-quiet) ("b" "y" ab-declines) ("c" t ab-quiet) ("d" "" ignore) ("e" nil ab-quiet)))
  (mapcar #'ab-expand '("a" "b" "c" "d" "e" "a ")))
(probe enabling
  (ab-table '(("a" "x" nil :enable-function ignore) ("b" "y")))
  (list (ab-expand "a") (ab-expand "b") (progn (abbrev-table-put local-abbrev-table :enable-function #'ignore) (ab-expand "b"))))
(probe parents-and-minor-tables
  (defvar ab-flag t)
  (let* ((parent (ab-table '(("a" "parent") ("b" "parent")))) (minor (ab-table '(("c" "minor"))))
         (abbrev-minor-mode-table-alist `((ab-flag . ,minor))))
    (ab-table '(("b" "own") ("c" "own")) :parents (list parent))
    (list (mapcar #'ab-expand '("a" "b" "c")) (abbrev-expansion "a") (abbrev-expansion "a" local-abbrev-table) (abbrev-expansion "z"))))
(probe last-abbrev
  (ab-table '(("ab" "long")))
  (ab-expand "x Ab")
  (list (symbol-name last-abbrev) last-abbrev-text last-abbrev-location (abbrev-get last-abbrev :count)
        (progn (unexpand-abbrev) (buffer-string)) (progn (unexpand-abbrev) (buffer-string))))
(probe prefix-mark (ab-table '(("do" "done"))) (insert "re") (abbrev-prefix-mark) (insert "do") (list (buffer-string) (progn (expand-abbrev) (buffer-string))))
(probe definitions
  (let ((table (make-abbrev-table)) (abbrevs-changed nil))
    (list (define-abbrev table "a" "sys" nil :system t) abbrevs-changed (define-abbrev table "a" "user" nil 3) abbrevs-changed
          (progn (define-abbrev table "a" "sys2" nil :system t) (abbrev-expansion "a" table)) (abbrev-get (abbrev-symbol "a" table) :count)
          (progn (define-abbrev table "a" "sys3" nil :system 'force) (abbrev-expansion "a" table))
          (progn (define-abbrev table "a" nil) (abbrev-symbol "a" table)) (abbrev-table-get table :abbrev-table-modiff))))
(probe bad-arguments
  (mapcar (lambda (form) (car (ab-error (eval form t) nil)))
          '((define-abbrev (make-abbrev-table) 'a "b") (define-abbrev 1 "a" "b") (abbrev-table-get 1 :a) (abbrev-table-empty-p 1)
            (make-abbrev-table '(:a)) (define-abbrev-table 'ab-odd nil "Doc." :a) (abbrev-symbol 1))))
(probe table-predicates (mapcar #'abbrev-table-p (list (make-abbrev-table) (obarray-make) 1 nil global-abbrev-table)))
(probe descriptions
  (define-abbrev-table 'ab-some-table '(("b" "two\nlines" ignore :count 2 :case-fixed t) ("a" "x") ("s" "y" nil :system t)) "Doc.")
  (define-abbrev-table 'ab-empty-table nil)
  (dolist (name '(ab-some-table ab-empty-table)) (insert-abbrev-table-description name) (insert-abbrev-table-description name t))
  (buffer-string))
(probe files
  (let ((file (make-temp-file "ab")) (abbrev-table-name-list '(ab-some-table ab-empty-table)))
    (unwind-protect
        (progn (write-abbrev-file file) (insert-file-contents file) (clear-abbrev-table ab-some-table)
               (list (buffer-string) (abbrev-expansion "a" ab-some-table)
                     (progn (quietly-read-abbrev-file file) (abbrev-expansion "a" ab-some-table)) abbrevs-changed))
      (delete-file file))))
(probe listing-and-defining
  (let ((abbrev-table-name-list '(ab-some-table)))
    (insert-abbrevs)
    (goto-char 1)
    (search-forward "\"x\"")
    (replace-match "\"new\"")
    (list (buffer-string) (progn (define-abbrevs t) (abbrev-expansion "a" ab-some-table)) (abbrev-get (abbrev-symbol "b" ab-some-table) :count))))
(probe whole-region (ab-table '(("a" "one") ("b" "two"))) (insert "a b c a") (expand-region-abbrevs 1 6 t) (buffer-string))
(probe typing
  (ab-table '(("a" "one")))
  (abbrev-mode)
  (dolist (char (append "a a.ab a\n" nil)) (self-insert-command 1 char))
  (buffer-string))
(probe own-expander (ab-table '(("a" "one"))) (add-function :around (local 'abbrev-expand-function) (lambda (old) (insert "a") (funcall old))) (ab-expand ""))
