;; -*- lexical-binding: t -*-

(probe upper-halves
  (mapcar (lambda (charset)
            (list (make-char charset 107) (make-char charset) (charset-chars charset) (encode-char (make-char charset 235) charset)))
          '(latin-iso8859-2 cyrillic-iso8859-5 greek-iso8859-7 thai-iso8859-11 latin-iso8859-13)))
(probe described-pattern (query-replace-descr "a\tb\n\d é"))
(probe finished-line-move (insert "abc def\nabc") (list (line-move-finish 2 1 t) (point)))
(probe menus
  (list (keymapp (lookup-key menu-bar-options-menu [line-wrapping])) (eq (lookup-key global-map [menu-bar tools]) menu-bar-tools-menu)))
(probe compression-inhibited
  (require 'jka-compr)
  (defvar jka-compr-inhibit)
  (let ((file (make-temp-file "plain" nil ".gz")) (jka-compr-inhibit t))
    (write-region "text" nil file nil 'silent)
    (insert-file-contents-literally file)
    (delete-file file)
    (buffer-string)))
(probe copied-undo-list
  (let* ((list '((1 . 2) (#("a" 0 1 (face bold)) . 1) nil 5 (nil face nil 1 . 2))) (copy (undo-copy-list list)))
    (list copy (seq-mapn #'eq list copy) (eq (caadr list) (caadr copy)) (eq (cdr (nth 4 list)) (cdr (nth 4 copy))))))
(probe group-symbols
  (let ((form (list 'f '\& '\1 '\#2 '\#& '\# (list 'g '\12) "\\1" 'x '\1x))) (list (replace-match-string-symbols form) form)))
(probe predicates-as-keywords
  (require 'cl-lib)
  (mapcan (lambda (keyword)
            (list (mapcar (lambda (function) (funcall function nil (list 1 2 3) keyword #'cl-evenp :key #'1+))
                          '(cl-remove cl-delete cl-find cl-position cl-count cl-member))
                  (cl-substitute 0 nil '(1 2) keyword #'cl-oddp) (cl-assoc nil '((1) (2)) keyword #'cl-oddp)))
          '(:if :if-not)))
(probe transaction-queue
  (require 'tq)
  (let ((queue (tq-create (make-process :name "cat" :command '("cat") :connection-type 'pipe))) answers)
    (dolist (question '("one\n" "two\n" "three\n"))
      (tq-enqueue queue question "\n" (length question) (lambda (&rest args) (push args answers)) (equal question "three\n")))
    (while (not (tq-queue-empty queue)) (accept-process-output (tq-process queue) 1))
    (tq-close queue)
    answers))
(probe namespaces-without-declarations
  (require 'xml)
  (insert "<a:b xmlns:a='u' a:c='1'><f/></a:b>")
  (mapcar (lambda (namespaces) (xml-parse-region nil nil nil nil namespaces))
          '((symbol-qnames) (symbol-qnames ("a" . "U")) (("a" . "U")))))
(probe revealed-text
  (require 'reveal)
  (insert "a\nb\nc\nd\ne\nf\n")
  (add-to-invisibility-spec '(fold . t))
  (let ((overlay (make-overlay 4 8)))
    (overlay-put overlay 'invisible 'fold)
    (overlay-put overlay 'isearch-open-invisible #'ignore)
    (mapcar (lambda (position) (goto-char position) (reveal-post-command) (overlay-get overlay 'invisible)) '(1 5 3 7 12 5 1))))
(probe variable-at-point
  (insert "fill-column car")
  (list (progn (goto-char 3) (variable-at-point)) (progn (erase-buffer) (insert "car") (variable-at-point)) (variable-at-point t)))
(probe tracked-mouse (list track-mouse (track-mouse track-mouse)))
(probe keys-of-use-package
  (require 'use-package)
  (eval '(use-package absent-package
           :bind (("C-c q" . absent-one) ([f9] . absent-two) :map absent-map ("a" . absent-three) :map text-mode-map ("C-c z" . absent-four))
           :bind ("C-c w" . absent-five)
           :bind* ("C-c e" . absent-six))
        t)
  (set 'absent-map (make-sparse-keymap))
  (list (mapcar #'key-binding (list (kbd "C-c q") [f9] (kbd "C-c w") (kbd "C-c e") (kbd "C-c z")))
        (keymap-lookup text-mode-map "C-c z") (keymap-lookup (symbol-value 'absent-map) "a")
        (mapcar (lambda (name) (autoloadp (symbol-function name))) '(absent-one absent-three absent-six))
        (progn (provide 'absent-package) (keymap-lookup (symbol-value 'absent-map) "a"))))
(probe loaded-file-regexp
  (mapcar (lambda (name) (string-match-p (load-history-regexp "a") name)) '("/x/a.el" "a" "/x/ba.el" "/x/a.el.gz")))
(probe patterns-in-a-constructor
  (require 'cl-lib)
  (eval '(cl-defstruct (place (:constructor place-of (pair &aux ((line . column) pair)))
                              (:constructor place-at ((line column) &key ((:called name) 'x))))
           line column name)
        t)
  (list (place-of '(1 . 2)) (place-at '(3 4)) (place-at '(3 4) :called 'y)))
(probe old-style-constituents
  (require 'rx)
  (let ((rx-constituents '((a . "x") (b . "\\(y\\)") (c (lambda (form) "z") 0 nil))))
    (mapcar (lambda (form) (rx-to-string form t)) '((seq a "q") (seq (c) b) (* b) (or a "kk") a))))
(probe laziness-reaches-a-nested-translation
  (let ((rx-constituents '((c (lambda (form) (rx-to-string '(1+ "z") t)) 0 nil))))
    (list (rx-to-string '(minimal-match (c)) t) (rx-to-string '(minimal-match (eval (rx-to-string '(1+ "z") t))) t))))
(probe declarations-before-an-evaluated-form
  (setq-local lexical-binding t)
  (insert "(defvar declared)\n(let ((declared 1)) (boundp 'declared))")
  (eval-last-sexp t)
  (buffer-string))
(probe variable-defined-again
  (insert "(defvar again 'one)")
  (list (eval-defun nil) (set 'again 2) (eval-defun nil) (symbol-value 'again)))
