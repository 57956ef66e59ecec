;;; mode-aware.el --- commands whose result depends on the mode or on an option  -*- lexical-binding: t -*-

(load (expand-file-name "../in-mode.el" (file-name-directory load-file-name)) nil t)

(mapc #'require '(align ert-x misc rect which-func whitespace))

(probe comment-indent-1
  (mapcar (lambda (s) (eval `(in c ,s (comment-indent)))) '("#endif|" "#endif /* a */|" "#  else|" "#endif   // x|" "#if a|" "#elif a|" "};|" "  }|" "} a;|" "} else {|" "}   /* a */|" "  /* a */|" "/* a */\n   /* b */|" "a; /* a */\n/* b */|" "a; /* a */\n /* b */|" "a; /* a */\nb;|" "f() {\n  a;\n      /* b */|\n}" "f() {\n  a;\n/* b */|\n}" "a;                                        /* a */\nb;|" "f() {\n|\n}" "}\t\t/* a */\n}|")))

(probe comment-indent-2
  (mapcar (lambda (s) (eval `(in html ,s (comment-indent)))) '("<p>|" "<p>    <!-- a -->|" "<div>\n<!-- a -->|" "<div>\n|")))

(probe indent-new-line-1
  (mapcar (lambda (s) (eval `(in js ,s (default-indent-new-line)))) '("/* a| b */" "/*\n * a| b\n */" "a; /* a| b */" "/* a\n   c| b */" "// a| b")))

(probe comment-indent-3
  (mapcar (lambda (s) (eval `(in c ,s (comment-indent-new-line)))) '("/* a| b */" "/*\n * a| b\n */" "a; /* a| b */" "/* a\n   c| b */" "// a| b")))

(probe what-cursor-position-1
  (mapcar (lambda (s) (eval `(val text ,s (what-cursor-position)))) '("|" "a|" "|\n" "|\t" "a| " "|é" "|中" "|\C-a" "|\177")))

(probe what-cursor-position-2
  (val text "abc\nde|fg" (narrow-to-region 2 8) (list (what-cursor-position) (progn (goto-char 8) (what-cursor-position)))))

(probe what-cursor-position-3
  (val text "|é" (setq buffer-file-coding-system 'utf-8-unix) (list (what-cursor-position) (let ((what-cursor-show-names t)) (what-cursor-position)) (progn (setq buffer-file-coding-system 'latin-1) (what-cursor-position)) (progn (setq buffer-file-coding-system 'us-ascii) (what-cursor-position)))))

(probe what-cursor-position-4
  (val text (concat (make-string 200 ?a) "|" (make-string 100 ?b)) (what-cursor-position)))

(probe whitespace-report-1
  (mapcar (lambda (s) (eval `(val text ,s (whitespace-report-region 1 (point-max) nil t)))) '("a\n" "a" "a \n" "\na\n" "a\n\n" "        a\n" "\ta\n" " \ta\n" "a\t        b\n")))

(probe align-1
  (in emacs-lisp "(let ((a 1)\n      (bbb 2))\n  '((a . 1)\n    (bbb . 2)))" (setq indent-tabs-mode nil) (align-entire 1 (point-max))))

(probe align-2
  (in emacs-lisp "((a . 1)\n (bbbbbbbbbb . 2))" (align-entire 1 (point-max))))

(probe align-3
  (in c "if (a &&\n    bbbb ||\n    c)\n" (setq indent-tabs-mode nil) (align 1 (point-max))))

(probe align-4
  (in c "x = a &&\n    bbbb ||\n    c;\nif (a && b &&\n ccccccccccccc && d)" (setq indent-tabs-mode nil) (align 1 (point-max))))

(probe align-5
  (in c "{1, 2, 3},\n{100, 2000, 3},\n" (setq indent-tabs-mode nil) (align 1 (point-max))))

(probe align-6
  (in c "int a, b, c;\nint aaaa, bbbbb, c;\n" (setq indent-tabs-mode nil) (align 1 (point-max))))

(probe align-7
  (in python "x = (a and\n  bbbbbbb or\n c)\n" (setq indent-tabs-mode nil) (align 1 (point-max))))

(probe align-8
  (in python "a = 1 # x\nbbbbbb = 2 # y\n" (setq indent-tabs-mode nil) (align 1 (point-max))))

(probe duplicate-1
  (mapcar (lambda (p) (eval `(in text "a|b\nc" (let ((duplicate-line-final-position ,p)) (duplicate-line 3))))) '(1 2 -2 9)))

(probe duplicate-2
  (mapcar (lambda (p) (eval `(val text "x|ab¶\nc" (let ((duplicate-region-final-position ,p)) (duplicate-dwim 3) (mark))))) '(0 1 2 -1)))

(probe duplicate-3
  (val text "¶ab\nc|d\n" (rectangle-mark-mode) (duplicate-dwim 2) (list (mark) rectangle-mark-mode)))

(probe operate-on-rectangle-1
  (val text "ab\tc\nd\nefghijklmn" (let (l) (operate-on-rectangle (lambda (&rest a) (push (cons (point) a) l)) 3 13 nil) l)))

(probe yank-in-context-1
  (in emacs-lisp "; a|" (kill-new "x\ny") (yank-in-context)))

(probe yank-in-context-2
  (in emacs-lisp "a|" (kill-new "x\"\ny") (yank-in-context)))

(probe yank-in-context-3
  (in emacs-lisp "\"a|\"" (kill-new "x\\'\ny") (yank-in-context)))

(probe eval-last-sexp-1
  (mapcar (lambda (a) (eval `(in emacs-lisp "(list 65 (make-list 14 0))|" (eval-last-sexp ',a) (insert " 65") (eval-last-sexp ',a)))) '(0 t - (4) -1)))

(probe electric-quote-1
  (in text "a|" (electric-quote-local-mode) (dolist (c (string-to-list " `x' ``y'' \"z\"")) (let ((last-command-event c)) (self-insert-command 1)))))

(probe electric-quote-2
  (in text "a|" (electric-quote-local-mode) (let ((electric-quote-context-sensitive t) (electric-quote-replace-double t)) (dolist (c (string-to-list " 'x' ''y'' (\"z\") it's")) (let ((last-command-event c)) (self-insert-command 1))))))

(probe hi-lock-1
  (val text "a b" (hi-lock-mode 1) (list hi-lock-mode font-lock-mode (progn (highlight-regexp "a" 'bold) (hi-lock-mode -1) (length (overlays-in 1 3))))))

(probe hi-lock-2
  (val text "a b" (highlight-regexp "a" 'bold) hi-lock-mode))

(probe message-capture-1
  (ert-with-message-capture m (message "a") (princ "b" t) (print 1) (prin1 2 t) m))

(probe yank-from-1
  (in text "a" (kill-new "x") (yank-from-kill-ring "x")))

(probe pp-macroexpand-last-sexp-1
  (in emacs-lisp "(let ((a 1)) (list a))|" (pp-macroexpand-last-sexp t)))

(probe pp-eval-last-sexp-1
  (in emacs-lisp "(list 1 2)|" (pp-eval-last-sexp t)))

(probe comment-indent-new-line-1
  (in c "/*\n * aaa bbb| ccc\n */" (comment-indent-new-line)))

(probe comment-indent-new-line-2
  (in js "/* aaa bbb| ccc */" (comment-indent-new-line)))

(probe region-noncontiguous-1
  (val text "¶abc\nde|f\n" (rectangle-mark-mode 1) (list (region-bounds) (region-noncontiguous-p) (rectangle-dimensions 1 7))))

(probe fill-individual-1
  (val text "> quoted text th|at is long\n> and goes on.\n>\n> > deeper quote here\n> > more\nReply text.\n" (setq fill-column 40) (fill-individual-paragraphs 1 88) (list (mark t) (car kill-ring))))

(probe fill-individual-2
  (val emacs-lisp ";;; Code:\n\n;; A comment about foo.\n;; It goes on.\n(defun| foo (a b)\n  \"Return A plus B.\nMore text.\"\n  (let ((x 1)   ; one\n        (yy 2)) ; two\n    (+ a b x yy)))\n\n(defvar bar '(1 2)) ;; after\n" (setq fill-column 70) (fill-individual-paragraphs 144 163) (list (mark t) (car kill-ring))))

(probe fill-individual-3
  (val text "name\tqty  price\napple\t3    1.50\npear\t12   0.75\n|fig\t100  12.00\n" (setq fill-column 40) (fill-individual-paragraphs 1 63) (list (mark t) (car kill-ring))))

(probe fill-individual-4
  (val text "First sentence here.  Second one, with (a paren) in it.\nAnd a third?  Yes.\n\n  Inde|nted paragraph that goes\n  on for two lines.\n\n- item one is here\n  continued\n- item two\n" (setq fill-column 40) (fill-individual-paragraphs 108 129) (list (mark t) (car kill-ring))))

(probe fill-individual-5
  (val text "|name\tqty  price\napple\t3    1.50\npear\t12   0.75\nfig\t100  12.00\n" (setq fill-column 24) (fill-individual-paragraphs 17 63) (list (mark t) (car kill-ring))))

(probe fill-individual-6
  (val emacs-lisp ";;; Code:\n\n;; A comment about foo.\n;; It |goes on.\n(defun foo (a b)\n  \"Return A plus B.\nMore text.\"\n  (let ((x 1)   ; one\n        (yy 2)) ; two\n    (+ a b x yy)))\n\n(defvar bar '(1 2)) ;; after\n" (setq fill-column 24) (fill-individual-paragraphs 1 144) (list (mark t) (car kill-ring))))

(probe fill-individual-7
  (val emacs-lisp ";;; Code:\n\n;; A comment about foo.\n;; It goes on.\n(defun foo (a b|)\n  \"Return A plus B.\nMore text.\"\n  (let ((x 1)   ; one\n        (yy 2)) ; two\n    (+ a b x yy)))\n\n(defvar bar '(1 2)) ;; after\n" (setq fill-column 24) (fill-individual-paragraphs 51 163) (list (mark t) (car kill-ring))))

(probe fill-individual-8
  (val text "First sentence here.  Second one, with (a paren) in it.\nAnd a third?  Yes.\n\n  Indented paragrap|h that goes\n  on for two lines.\n\n- item one is here\n  continued\n- item two\n" (setq fill-column 24) (fill-individual-paragraphs 57 128) (list (mark t) (car kill-ring))))

(probe comment-among-others-1
  (car (val emacs-lisp "xxx|    ;cccc\n" (comment-indent) (1- (current-column)))))

(probe comment-among-others-2
  (car (val emacs-lisp "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx\nxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx| ;cccccccccccccccccccccccc\nxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx         ;ccccccccccccccccccccccccccccccccccccccccccccccccc\n" (comment-indent) (1- (current-column)))))

(probe comment-among-others-3
  (car (val emacs-lisp "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx    ;cccc\nxxxxxxxxxxxxxxxxxxxx         ;ccccccccccc\nxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx| ;cccccccccccccccccccccccccccccccccc\n" (comment-indent) (1- (current-column)))))

(probe comment-among-others-4
  (car (val emacs-lisp "xxxxxxxxxx| ;cccc\nxxxxxxxxxxxxxxxxxxxx ;cccc\n" (comment-indent) (1- (current-column)))))

(probe comment-among-others-5
  (car (val emacs-lisp "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx ;cccccccccccccccccccccccc\nxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx    ;cccccccccccccccccccccccccccccccccc\nxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx| ;cccccccccccccccccccccccc\n" (comment-indent) (1- (current-column)))))

(probe comment-among-others-6
  (car (val emacs-lisp "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx    ;cccccccccccccccccccccccc\nxxxxxxxxxxxxxxxxxxxx|         ;cccccccccccccccccccccccc\nxxxxxxxxxxxxxxxxxxxx         ;cccccccccccccccccccccccc\nxxxxxxxxxxxxxxxxxxxx ;cccccccccccccccccccccccccccccccccc\n" (comment-indent) (1- (current-column)))))

(probe comment-among-others-7
  (car (val emacs-lisp "xxxxxxxxxxxxxxxxxxxx         ;ccccccccccc\nxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx    ;ccccccccccccccccccccccccccccccccccccccccccccccccc\nxxx|    ;ccccccccccccccccccccccccccccccccccccccccccccccccc\nxxx\n" (comment-indent) (1- (current-column)))))

(probe comment-among-others-8
  (car (val emacs-lisp "xxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxxx| ;ccccccccccccccccccccccccccccccccccccccccccccccccc\n" (comment-indent) (1- (current-column)))))
