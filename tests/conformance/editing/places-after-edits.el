;;; places-after-edits.el --- where edits leave point, markers and the edges of comments  -*- lexical-binding: t -*-

(load (expand-file-name "../in-mode.el" (file-name-directory load-file-name)) nil t)

(probe add-file-local-1
  (in emacs-lisp "(a)|" (add-file-local-variable-prop-line 'x 1)))

(probe add-file-local-2
  (in emacs-lisp ";; -*- a: 1; b: 2 -*-\n(a)|" (add-file-local-variable-prop-line 'a 3)))

(probe delete-file-local-1
  (in emacs-lisp ";; -*- a: 1; b: 2 -*-\n(a)|" (delete-file-local-variable-prop-line 'a)))

(probe delete-file-local-2
  (in emacs-lisp ";; -*- a: 1; b: 2 -*-\n(a)|" (delete-file-local-variable-prop-line 'z)))

(probe add-file-local-3
  (in emacs-lisp "(a|)\n" (add-file-local-variable 'x 1)))

(probe enable-lexical-1
  (in emacs-lisp "(a|)\n" (elisp-enable-lexical-binding) (insert (format "%s" lexical-binding))))

(probe transpose-words-1
  (val text "ab cd" (let ((m (mapcar #'copy-marker '(1 2 3 4 5 6)))) (forward-word) (transpose-words 1) (mapcar #'marker-position m))))

(probe transpose-lines-1
  (val text "a\nbbb\n" (let ((m (mapcar #'copy-marker '(1 2 3 4 6 7)))) (forward-line) (transpose-lines 1) (mapcar #'marker-position m))))

(probe transpose-words-2
  (val text "ab| cde" (buffer-enable-undo) (transpose-words 1) (seq-remove (lambda (e) (eq (car-safe e) t)) buffer-undo-list)))

(probe transpose-words-3
  (val text "x ¶a bb |cccc d" (transpose-words 0) (mark)))

(probe transpose-words-4
  (val text "x |a bb ¶cccc d" (transpose-words 0) (mark)))

(probe transpose-words-5
  (val text "x aa¶a bb cc|ccc d" (transpose-words 0) (mark)))

(probe transpose-lines-2
  (val text "¶a\nbb\n|cccc\n" (transpose-lines 0) (mark)))

(probe transpose-chars-1
  (val text "¶abc|de" (transpose-chars 0) (mark)))

(probe delete-file-local-3
  (in text "a\n\n;; Local\sVariables:\n;; x: 1\n;; y: 1\n;; End:\n" (delete-file-local-variable 'x)))

(probe delete-file-local-4
  (in text "a|b" (delete-file-local-variable 'x)))

(probe delete-file-local-5
  (in text "a|b" (delete-file-local-variable-prop-line 'x)))

(probe comment-style-1
  (mapcar (lambda (f) (eval `(in emacs-lisp "(a\n  |(b)\n  (c))\n" (setq-local comment-style 'indent-or-triple) ,f))) '((comment-line 1) (comment-region 4 10) (comment-region 4 9) (comment-region 1 9) (comment-or-uncomment-region 4 16) (comment-region 1 17) (comment-line 2))))

(probe comment-style-2
  (mapcar (lambda (s) (eval `(in c "int a;\n\n  long bb;\n" (setq-local comment-style ',s) (comment-region 1 (point-max)) (uncomment-region 1 (point-max))))) '(box box-multi aligned extra-line multi-line)))

(probe uncomment-region-1
  (in c "/*\n * a *\n * b\n */\n" (uncomment-region 1 (point-max))))

(probe uncomment-region-2
  (in c "/* a *\n * b */\n" (uncomment-region 1 (point-max))))
