;;; index-edges.el --- rare patterns, items and settings of the index  -*- lexical-binding: t -*-

(require 'imenu)
(require 'which-func)
(defun ie-index (text &rest patterns)
  (insert text)
  (setq imenu-generic-expression patterns)
  (let ((imenu-use-markers nil)) (funcall imenu-create-index-function)))
(defmacro ie-error (&rest body) `(condition-case failure (progn ,@body) (error failure)))
(defmacro ie-choosing (answers &rest body)
  "Run BODY, giving ANSWERS to its prompts, and return its value and the choices offered."
  `(let ((answers ,answers) (offers nil))
     (let ((completing-read-function
            (lambda (prompt table &rest _)
              (push (cons prompt (mapcar #'substring-no-properties (all-completions "" table))) offers)
              (pop answers)))
           (last-nonmenu-event ?x))
       (list (progn ,@body) (nreverse offers)))))

(probe several-on-one-line (ie-index "f a f b\nf c" '(nil "f \\(.\\)" 1)))
(probe menus-with-one-title (ie-index "a 1\nb 2\na 3\nc 4" '("M" "a \\(.\\)" 1) '("N" "c \\(.\\)" 1) '("M" "b \\(.\\)" 1)))
(probe twin-patterns (ie-index "a 1\na 1\n" '(nil "a \\(.\\)" 1) '(nil "a \\(.\\)" 1)))
(probe group-on-a-later-line (ie-index "a\n 1\n" '(nil "a\n \\(.\\)" 1)))
(probe group-that-did-not-match (ie-error (ie-index "a\n" '(nil "a\\(b\\)?" 1))))
(probe empty-match-stops (ie-index "a\nb\n" '(nil "a\\|^" 0)))
(probe special-items (ie-index "a 1\n" '("M" "a \\(.\\)" 1 ignore x y) '(nil "a \\(.\\)" 1 ignore)))
(probe matcher-function (ie-index "a 1\na 2" `(nil ,(lambda () (re-search-backward "a \\(.\\)" nil t)) 1)))
(probe point-afterwards (ie-index "x\na 1\ny" '(nil "a \\(.\\)" 1)) (point))
(probe skips-strings-by-start (ie-index "\"\na 1\n\"\na \"2\"" '(nil "^a \"?\\(.\\)" 1)))
(probe invisible-text (ie-index (concat "a 1\n" (propertize "a 2\n" 'invisible t)) '(nil "a \\(.\\)" 1)))
(probe names-lose-properties (ie-index (propertize "a 1" 'face 'bold) '(nil "a \\(.\\)" 1)))
(probe nothing-found (list (ie-index "x" '(nil "a" 0) '("M" "b" 0)) (ie-error (imenu--make-index-alist)) (imenu--make-index-alist t)))
(probe no-way-to-index (list (ie-error (imenu--make-index-alist)) (ie-error (imenu--make-index-alist t))))
(probe error-message (condition-case failure (imenu-unavailable-error "a `%s'" 1) (error (error-message-string failure))))
(probe syntax-alist-is-undone
  (setq imenu-syntax-alist '(("-_" . "w") (?. . "w")))
  (list (ie-index "a b-c_d.e f" '(nil "a \\(\\w+\\)" 1)) (char-syntax ?-)))
(probe subalist-p
  (mapcar (lambda (item) (and (imenu--subalist-p item) t))
          '(("a" . 1) ("a" 1 f) ("a" ("b" . 1)) ("a") ("a" nil) ("a" (lambda ())) nil)))
(probe truncation
  (setq imenu-create-index-function (lambda () (list (list "abcdef" (cons "ghijkl" 1)) (cons "mnopqr" 2) (list "stuvwx" 3 #'ignore))))
  (let ((imenu-max-item-length 4)) (imenu--make-index-alist)))
(probe rescans
  (let ((count 0))
    (setq imenu-create-index-function (lambda () (list (cons "a" (setq count (1+ count))))))
    (insert "abc")
    (list (imenu--make-index-alist) (imenu--make-index-alist)
          (let ((imenu-auto-rescan t)) (imenu--make-index-alist))
          (let ((imenu-auto-rescan t) (imenu-auto-rescan-maxout 1)) (imenu--make-index-alist)))))
(probe jump-by-name
  (ie-index "x\na 1\na 2\n" '(nil "a \\(1\\)" 1) '("M" "a \\(2\\)" 1))
  (list (progn (imenu "1") (point)) (mark t) (ie-error (imenu "2")) (ie-error (imenu "none")) (point)))
(probe jump-calls
  (insert "abcdef")
  (let ((calls nil))
    (add-hook 'imenu-after-jump-hook (lambda () (push 'hook calls)) nil t)
    (imenu (list "n" 2 (lambda (&rest arguments) (push arguments calls)) 'x))
    (setq imenu-default-goto-function (lambda (&rest arguments) (push arguments calls)))
    (imenu '("m" . 3))
    (nreverse calls)))
(probe jump-widens (insert "abcdef") (narrow-to-region 4 6) (imenu '("a" . 2)) (list (point) (buffer-narrowed-p)))
(probe in-alist
  (let ((index '(("M" ("a" . 1) ("N" ("b" . 2))) ("a" . 3) ("c" 4 f))))
    (mapcar (lambda (name) (imenu--in-alist name index)) '("a" "b" "c" "M" "z"))))
(probe cleanup-markers
  (insert "a 1")
  (setq imenu-generic-expression '(("M" "a \\(.\\)" 1)))
  (let ((marker (cdr (cadr (cadr (imenu--make-index-alist))))))
    (imenu--cleanup)
    (marker-position marker)))
(probe position-function-names
  (insert "(a)\n(b)\n(c)\n")
  (setq imenu-extract-index-name-function (lambda () (forward-char) (pcase (char-after) (?a "a") (?b nil) (_ 'c))))
  (let ((imenu-use-markers nil)) (imenu-default-create-index-function)))
(probe position-function-stuck
  (insert "ab")
  (setq imenu-prev-index-position-function (lambda () (goto-char 2)) imenu-extract-index-name-function (lambda () "a"))
  (ie-error (imenu-default-create-index-function)))
(probe flatten-styles
  (ie-index "a 1\nb 2\n" '(nil "a \\(.\\)" 1) '("M n" "b \\(.\\)" 1))
  (mapcar (lambda (style)
            (let ((imenu-flatten style)) (ie-choosing (list "1") (substring-no-properties (car (imenu-choose-buffer-index))))))
          '(t prefix annotation group)))
(probe choose-with-default
  (ie-index "a one\na two\none" '(nil "a \\(.*\\)" 1))
  (goto-char (point-max))
  (ie-choosing (list "two") (car (imenu-choose-buffer-index))))
(probe choose-from-given-alist (ie-choosing (list "b.c") (imenu-choose-buffer-index "P: " '(("a" . 1) ("b c" . 2)))))
(probe menubar
  (ie-index "a 1\nb 2\n" '(nil "a \\(.\\)" 1) '("M" "b \\(.\\)" 1))
  (imenu-add-to-menubar "Idx")
  (imenu-update-menubar)
  (let ((names nil))
    (map-keymap (lambda (key _) (push key names)) (lookup-key (current-local-map) [menu-bar index]))
    (nreverse names)))
(probe menubar-unsupported (car (ie-error (imenu-add-to-menubar "Idx"))))
(probe split-lists (list (imenu--split '(1 2 3 4 5) 2) (imenu--split nil 2)))
(probe which-function-by-index
  (ie-index "x\na 1\ny\nb 2\nz" '(nil "a \\(.\\)" 1) '("M" "b \\(.\\)" 1))
  (mapcar (lambda (position) (goto-char position) (which-function)) '(1 3 8 9 14)))
(probe which-function-joiner
  (ie-index "b 2\nz" '("M" "b \\(.\\)" 1))
  (goto-char 5)
  (let ((which-func-imenu-joiner-function (lambda (names) (string-join names "."))) (which-func-cleanup-function #'downcase))
    (which-function)))
(probe which-function-without-index (insert "name: x\ny") (which-function))
(probe which-function-hook (let ((which-func-functions (list #'ignore (lambda () "own")))) (which-function)))

(probe which-function-between-definitions
  (emacs-lisp-mode)
  (insert "(defun a ()\n 1)\n\n;; c\n(defvar b 1)\n\n")
  (mapcar (lambda (position) (goto-char position) (which-function)) '(1 16 17 18 25 38)))

(probe current-defun-in-lisp
  (emacs-lisp-mode)
  (insert ";; x\n(defun a () 1)\n\n(foo)\n(setq 'b 1)\n(defalias 'c)\n((x) y)\n(foo \"s\")\n(cl-defmethod (setf m))")
  (let ((names nil))
    (goto-char 1)
    (while (not (eobp)) (push (add-log-current-defun) names) (forward-line))
    (nreverse names)))
