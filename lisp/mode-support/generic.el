;;; generic.el --- simple major modes from lists of comments and keywords  -*- lexical-binding: t -*-

(defvar generic-mode-list nil "The names of the generic modes.")
(defvar-local generic-font-lock-keywords nil "The font-lock keywords of the buffer's generic mode.")

(defun generic--comment-pair (comment)
  "Return (START . END), two strings, for COMMENT: a character, a string or a pair of them."
  (let ((text (lambda (part) (if (characterp part) (string part) part)))
        (end (cdr-safe comment)))
    (cons (funcall text (or (car-safe comment) comment)) (if (member end '(nil "")) "\n" (funcall text end)))))

(defun generic--comment-syntax (pairs)
  "Return a syntax table in which each of PAIRS delimits a comment."
  (let ((table (make-syntax-table)) (entries nil))
    (dolist (pair pairs)
      (let ((style (if (and (> (length (cdr pair)) 1) (cdr pairs)) "b" "")))
        (dolist (side `((,(car pair) "<" "1" ,(concat "2" style)) (,(cdr pair) ">" ,(concat "3" style) "4")))
          (dotimes (index (min 2 (length (car side))))
            (let* ((char (aref (car side) index))
                   (entry (or (assq char entries) (car (push (list char nil "") entries)))))
              (if (= (length (car side)) 1)
                  (setcar (cdr entry) (nth 1 side))
                (setcar (cddr entry) (concat (nth 2 entry) (nth (+ 2 index) side)))))))))
    (dolist (entry entries table)
      (modify-syntax-entry (car entry) (concat (or (nth 1 entry) (string (char-syntax (car entry)))) " " (nth 2 entry))
                           table))))

(defun generic-mode-set-comments (comment-list)
  "Set up the syntax table and comment variables for the comments in COMMENT-LIST."
  (let* ((pairs (mapcar #'generic--comment-pair comment-list))
         (any (lambda (part) (regexp-opt (mapcar part pairs)))))
    (set-syntax-table (generic--comment-syntax pairs))
    (when pairs
      (setq-local comment-start (caar pairs)
                  comment-end (if (equal (cdar pairs) "\n") "" (cdar pairs))
                  comment-start-skip (concat (funcall any #'car) "+[ \t]*")
                  comment-end-skip (concat "[ \t]*" (funcall any #'cdr))))))

(defun generic-make-keywords-list (keyword-list face &optional prefix suffix)
  "Return a font-lock keyword that gives FACE to the words of KEYWORD-LIST between PREFIX and SUFFIX."
  (list (concat prefix "\\_<" (regexp-opt keyword-list t) "\\_>" suffix) 1 face))

(defun generic--enter (mode comments keywords font-lock-list functions)
  "Set up the generic MODE with COMMENTS, KEYWORDS and FONT-LOCK-LIST, and call FUNCTIONS."
  (kill-all-local-variables)
  (setq major-mode mode
        mode-name (capitalize (string-remove-suffix "-mode" (symbol-name mode))))
  (generic-mode-set-comments comments)
  (setq generic-font-lock-keywords (append (and keywords (list (regexp-opt keywords 'symbols))) font-lock-list)
        font-lock-defaults '(generic-font-lock-keywords))
  (mapc #'funcall functions)
  (run-mode-hooks (derived--variable mode "hook")))

(defmacro define-generic-mode (mode comment-list keyword-list font-lock-list auto-mode-list function-list
                                    &optional docstring)
  "Define the major MODE, described by DOCSTRING, for files whose names match a regexp of AUTO-MODE-LIST.
It knows the comments of COMMENT-LIST, highlights KEYWORD-LIST and FONT-LOCK-LIST, and calls FUNCTION-LIST."
  (declare (indent 1) (doc-string 7))
  (let ((name (if (eq (car-safe mode) 'quote) (cadr mode) mode)))
    `(progn
       (add-to-list 'generic-mode-list ,(symbol-name name))
       (dolist (regexp ,auto-mode-list) (add-to-list 'auto-mode-alist (cons regexp ',name)))
       (defun ,name ()
         ,(or docstring "A generic major mode.")
         (interactive)
         (generic--enter ',name ,comment-list ,keyword-list ,font-lock-list ,function-list)))))

(provide 'generic)
