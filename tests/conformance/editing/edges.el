;; -*- lexical-binding: t -*-
(defmacro edited (mode texts &rest body)
  "Return each of TEXTS after BODY has run on it in MODE; | stands for point."
  (declare (indent 2))
  `(mapcar (lambda (text)
             (with-temp-buffer
               (,mode)
               (insert text)
               (goto-char (point-min))
               (when (search-forward "|" nil t) (delete-char -1))
               (condition-case err (progn ,@body (insert "|") (buffer-substring-no-properties 1 (point-max))) (error err))))
           ',texts))
(defmacro found (mode texts &rest body)
  "Return the value of BODY for each of TEXTS in MODE."
  (declare (indent 2))
  `(let (values) (edited ,mode ,texts (push (progn ,@body) values)) (nreverse values)))
(define-derived-mode hash-mode prog-mode "Hash"
  (modify-syntax-entry ?# "<") (modify-syntax-entry ?\n ">") (setq-local comment-start "# "))
(define-derived-mode slash-mode prog-mode "Slash"
  (modify-syntax-entry ?/ ". 124b") (modify-syntax-entry ?* ". 23") (modify-syntax-entry ?\n "> b")
  (setq-local comment-start "// " comment-start-skip "\\(?://+\\|/\\*+\\)\\s *"))
(defun folds () (sort (mapcar (lambda (o) (list (overlay-start o) (overlay-end o) (overlay-get o 'hs))) (overlays-in 1 99))))
(mapc #'require '(thingatpt imenu subword hideshow easy-mmode derived))

(probe commenting-tabs
  (edited hash-mode ("\tz\n" "\ta\n\t\tb\n" "  a\n\tb\n" "\tzzzzzzzzzz\n") (comment-region 1 (point-max))))
(probe uncommenting-before-tabs
  (edited hash-mode ("   # \tz" "  # \t\tz" "   #  \tz") (uncomment-region 1 (point-max))))
(probe uncommenting-the-other-style
  (edited slash-mode ("// a\n/* b c */\nx;\n" "/* a\n * b\n */\nx;\n") (uncomment-region 1 (point-max))))
(probe breaking-the-other-style
  (edited slash-mode ("/* a |b */" "// a |b") (comment-indent-new-line)))
(probe first-line-indented-further
  (edited text-mode ("  a b\nc d\ne f\n" "  a b\nc d\n  e f\n  g\n" "> a\nb\nc\n" "  a\n  b\nc\nd\n")
    (fill-individual-paragraphs 1 (point-max))))
(probe nonuniform-prefixes
  (edited text-mode ("  a b\nc d\ne f\n" "> a\n> b\n>> c\n>> d\n" "a\n  * b c d e\n" "- a\n  b\n- c\n  d\n")
    (setq fill-column 7) (fill-nonuniform-paragraphs 1 (point-max))))
(probe filling-code-with-a-docstring
  (edited emacs-lisp-mode ("(defun f (x)\n  \"one two three\"\n  12)\n") (setq fill-column 12) (fill-region 1 (point-max))))
(probe fill-or-reindent
  (edited emacs-lisp-mode ("(a\nb|)" "(a| ; c d e f g h i j k\nb)" "(a\nb)\n|\n(c\nd)")
    (setq fill-column 16) (prog-fill-reindent-defun)))
(probe break-point
  (edited text-mode ("aaa bbb cc|c" "aa|a bbb") (fill-move-to-break-point 1)))
(probe aligning-right-edges-with-tabs
  (edited text-mode ("a 1\nbbb 200\n" "a 1\nbbbbbbbbbb 200\n") (align-regexp 1 (point-max) "\\(\\s-*[0-9]+\\)" -1 1 t)))
(probe aligning-every-column-of-text
  (edited text-mode ("a b c\nddd eee f\n") (setq indent-tabs-mode nil) (align 1 (point-max))))
(probe reversing-few-lines
  (mapcar (lambda (bounds) (edited text-mode ("aa\nbb\n\ncc") (apply #'reverse-region bounds))) '((1 2) (2 5) (4 8) (7 8) (4 10))))
(probe sorting-matches-before-a-final-newline
  (edited text-mode ("b\na\n") (sort-regexp-fields nil "^.*$" "\\&" 1 (point-max))))
(probe url-edges
  (found text-mode ("|http://a.b." "http://a.b.|" "h|ttp://a)b" "(h|ttp://a)b" "h|ttp://" "<U|RL:http://q.r>" "h|ttp://a_(b).")
    (thing-at-point 'url)))
(probe lax-urls
  (found text-mode ("|www.a.com" "|a.com" "|ftp.a.b" "|a@b.c" "|foo:bar") (thing-at-point-url-at-point t)))
(probe lists-and-expressions
  (found emacs-lisp-mode ("a |b c" "(a b)| c" "(a |(b) c)" "(a (b|))" "(a |)" "(|)" "a '|(b)")
    (list (bounds-of-thing-at-point 'list) (bounds-of-thing-at-point 'sexp))))
(probe spacing-actions
  (mapcar (lambda (count)
            (edited text-mode ("a |  b")
              (let ((cycle-spacing-actions '(delete-space-after (just-one-space 2) delete-space-before restore))
                    (this-command 'cycle-spacing) (last-command nil))
                (dotimes (_ count) (cycle-spacing) (setq last-command this-command)))))
          '(1 2 3 4)))
(probe marking-definitions-backward
  (found emacs-lisp-mode ("(a)\n\n;; c\n(b |x)\n\n(c)\n")
    (mapcar (lambda (count) (save-excursion (mark-defun count) (list (point) (mark t)))) '(-1 -2))))
(probe raising-keeps-the-layout
  (edited emacs-lisp-mode ("(setq |((a)\nb))") (raise-sexp)))
(probe duplicating-the-empty-last-line (edited text-mode ("a\n|") (duplicate-line 2)))
(probe changing-the-case-of-subwords
  (edited text-mode ("|fooBarBaz") (subword-upcase 1) (subword-downcase 1)))
(probe expanding-a-macro-in-place (edited emacs-lisp-mode ("|(when a b)") (emacs-lisp-macroexpand)))
(probe lines-of-a-page (found text-mode ("a\n|b\n\f\nc") (count-lines-page)))
(probe standard-minor-modes-are-listed
  (auto-fill-mode) (overwrite-mode) (read-only-mode) (indent-tabs-mode) local-minor-modes)
(probe navigation-commands
  (easy-mmode-define-navigation star "^\\*" "star")
  (edited text-mode ("|* a\nb\n* c\n* d" "* a\nb|") (star-next)))
(probe names-of-a-derived-mode (list (derived-mode-hook-name 'a-mode) (derived-mode-syntax-table-name 'a-mode)))
(probe splitting-menus
  (let ((imenu-max-items 2)) (imenu--split-submenus '(("s" ("a" . 1) ("b" . 2) ("c" . 3) ("t" ("e" . 5))) ("d" . 4)))))
(probe flattening-an-index
  (let ((imenu-flatten 'prefix)) (imenu--flatten-index-alist '(("s" ("a" . 1) ("t" ("b" . 2))) ("d" . 4)) t)))
(probe default-item (mapcar (lambda (guess) (imenu-find-default guess '(("foo" . 1) ("oops" . 2)))) '("oo" "FOO" "x")))
(probe cycling-an-outline-without-a-first-level
  (found outline-mode ("** a\nb\n") (outline-cycle-buffer) (mapcar #'invisible-p '(1 6))))
(probe folding-all
  (found emacs-lisp-mode ("(a\n (b\n c))\n;; x\n;; y\n(d \"(\"\n)") (hs-minor-mode) (hs-hide-all) (folds)))
(probe folding-one-block
  (found emacs-lisp-mode ("(a\n (b\n c|)\n (d\n e))" ";; a|\n;; b\n(c\nd)")
    (hs-minor-mode) (hs-hide-block) (list (point) (folds) (progn (hs-toggle-hiding) (point)) (folds))))
(probe folding-a-level
  (found emacs-lisp-mode ("(a|\n (b\n c)\n (d\n e))") (hs-minor-mode) (hs-hide-level 1) (folds)))
