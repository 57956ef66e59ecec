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
