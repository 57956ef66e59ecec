;;; engine-edges.el --- rare forms of keywords, regions and settings  -*- lexical-binding: t -*-

(defun fe-faces (text keywords &rest defaults)
  "Return the face runs of TEXT, fontified by KEYWORDS and the rest of the DEFAULTS."
  (with-temp-buffer
    (insert text)
    (setq font-lock-defaults `((,@(and (symbolp (car keywords)) '("\\`a\\`")) ,@keywords) ,@(or defaults '(t))))
    (font-lock-ensure)
    (probe-runs 'face)))
(defun fe-c-like ()
  (set-syntax-table (make-syntax-table))
  (modify-syntax-entry ?/ ". 124b") (modify-syntax-entry ?* ". 23") (modify-syntax-entry ?\n "> b"))
(defmacro fe-error (&rest body) `(condition-case failure (progn ,@body) (error failure)))
(defmacro fe-live (&rest body)
  `(progn (rename-buffer "fe-live" t) (let ((noninteractive nil)) ,@body)))

(probe compile-keyword-forms
  (mapcar #'font-lock-compile-keyword
          '("a" f ("a" . 1) ("a" . x) ("a" . 'x) ("a" 1 x) ("a" (1 x) (2 y)) (eval . "b") (eval list "c" 0 'y) ("a")
            ("a" 0 x t t) ("a" ("b" nil nil (0 x))) ("a" "b" nil nil (0 x)) (f . x) ("a" f nil nil (0 x)))))
(probe compile-keywords-shape
  (setq font-lock-defaults '(nil))
  (font-lock-set-defaults)
  (list (font-lock-compile-keywords '("a" ("b" . 1))) (font-lock-compile-keywords nil) font-lock-keywords
        (font-lock-compile-keywords '("a") t)))
(probe compile-before-defaults (fe-error (font-lock-compile-keywords '("a"))))
(probe nil-face-with-each-override
  (mapcar (lambda (how) (fe-faces "abc" `(("b" 0 'x) ("abc" 0 nil ,how)))) '(nil t keep prepend append)))
(probe list-faces-with-each-override
  (mapcar (lambda (how) (fe-faces "abc" `(("b" 0 '(x y)) ("abc" 0 '(p q) ,how)))) '(nil t keep prepend append)))
(probe anonymous-faces-merge
  (mapcar (lambda (how) (fe-faces "abc" `(("b" 0 '(:weight bold)) ("abc" 0 '(:slant italic) ,how)))) '(prepend append)))
(probe same-face-twice (fe-faces "ab" '(("a" 0 'x) ("ab" 0 'x prepend) ("ab" 0 'x append))))
(probe unknown-override (fe-faces "ab" '(("a" 0 'x) ("ab" 0 'y other) ("b" 0 'z 1))))
(probe face-with-properties
  (insert "abc")
  (setq font-lock-defaults '((("b" 0 'x) ("abc" 0 '(face y p 1 q 2)) ("c" 0 '(face nil r 3))) t))
  (font-lock-ensure)
  (mapcar #'probe-runs '(face p q r)))
(probe empty-matches-advance (fe-faces "a\nb\n" '(("^" 0 'x) ("\\(x*\\)\\(.?\\)" (1 'y) (2 'z)))))
(probe missing-group-message (fe-error (fe-faces "ab" '(("a\\(x\\)?" 1 'x)))))
(probe missing-group-in-anchored (fe-error (fe-faces "ab" '(("a" ("b" nil nil (3 'x)))))))
(probe void-face-variable (fe-error (fe-faces "ab" '(("a" . fe-nowhere)))))
(probe face-form-sees-match (fe-faces "a1 b2" '(("\\([ab]\\)\\([12]\\)" (2 (intern (match-string 1)))))))
(probe face-form-that-searches
  (fe-faces "ab ab" '(("\\(a\\)\\(b\\)" (1 (progn (string-match "\\(.\\)\\(..\\)" "wxyz") 'x)) (2 'y t)))))
(probe face-form-that-moves (fe-faces "aaaa" '(("a" 0 (progn (goto-char (min (point-max) (1+ (point)))) 'x)))))
(probe matcher-that-moves-back
  (let ((count 0))
    (list (fe-faces "abcd" `((,(lambda (limit) (and (< (setq count (1+ count)) 9) (re-search-forward "." limit t)
                                                    (goto-char (match-beginning 0))))
                              0 'x)))
          count)))
(probe matcher-without-highlights
  (let ((limits nil)) (fe-faces "ab\ncd" `((,(lambda (limit) (push limit limits) nil)))) limits))
(probe anchored-limit-from-form (fe-faces "k a\na\na" '(("k" ("a" (+ (point) 4) nil (0 'x))))))
(probe anchored-limit-as-marker (fe-faces "k a\na\na" '(("k" ("a" (point-max-marker) nil (0 'x))))))
(probe anchored-moves-back (fe-faces "a a k a" '(("k" ("a" (goto-char (pos-bol)) nil (0 'x)) (0 'y)))))
(probe anchored-after-form-sees-match
  (fe-faces "k a b" '(("k" ("a" nil (put-text-property (match-beginning 0) (match-end 0) 'face 'after) (0 'x))))))
(probe anchored-twice (fe-faces "k a b" '(("k" ("a" nil (goto-char (match-end 0)) (0 'x)) ("b" nil nil (0 'y))))))
(probe anchored-marks-multiline
  (insert "k a\na\nb k\nc d e")
  (setq font-lock-defaults '((("k" ("a" (+ (point) 4) nil (0 'x)))) t) font-lock-multiline t)
  (fe-error (font-lock-ensure))
  (probe-runs 'font-lock-multiline))
(probe multiline-marks
  (insert "a\nb c\nd e\n\nf")
  (setq font-lock-defaults '(("a\nb" "c\n" "e\n\n") t) font-lock-multiline t)
  (font-lock-ensure)
  (probe-runs 'font-lock-multiline))
(probe case-fold-reaches-functions
  (list (fe-faces "A" `((,(lambda (limit) (re-search-forward "a" limit t)) 0 'x)) t t)
        (fe-faces "A" `((,(lambda (limit) (re-search-forward "a" limit t)) 0 'x)) t nil)))
(probe syntax-alist-forms (fe-faces "a_b-c.d e" '(("\\w+" 0 'x)) t nil '((?_ . "w") ("-." . "w"))))
(probe defaults-fifth-element
  (setq font-lock-defaults '(nil t nil nil beginning-of-line (fe-one . 1)))
  (font-lock-set-defaults)
  (list fe-one (local-variable-p 'font-lock-keywords-only)))
(probe defaults-locality
  (setq font-lock-defaults '(nil))
  (font-lock-set-defaults)
  (mapcar #'local-variable-p '(font-lock-keywords font-lock-keywords-only font-lock-keywords-case-fold-search)))
(probe keywords-set-without-defaults
  (insert "a b")
  (setq-local font-lock-keywords '("a"))
  (font-lock-ensure)
  (list (probe-runs 'face) font-lock-keywords))
(probe choose-keywords
  (mapcar (lambda (level) (font-lock-choose-keywords '(a b c) level)) '(nil t 0 1 2 9)))
(probe value-in-major-mode
  (mapcar #'font-lock-value-in-major-mode '(1 nil ((t . 2)) ((fundamental-mode . 3) (t . 2)) ((c-mode . 1)))))
(probe entry-points-return
  (insert "a b\nc")
  (setq font-lock-defaults '(("a") t))
  (list (font-lock-ensure) (font-lock-fontify-region 2 3) (font-lock-flush) (font-lock-fontify-buffer)
        font-lock-fontified (font-lock-unfontify-buffer) (font-lock-unfontify-region 1 2) (font-lock-set-defaults)
        (font-lock-fontify-syntactically-region 1 3)))
(probe fontify-region-out-of-range
  (insert "a b")
  (setq font-lock-defaults '(("a")))
  (list (fe-error (font-lock-fontify-region 1 9))
        (fe-error (font-lock-fontify-region 3 3)) (probe-runs 'face)))
(probe fontify-region-with-markers
  (insert "a\nb\na")
  (setq font-lock-defaults '(("a")))
  (font-lock-fontify-region (copy-marker 5) (point-max-marker))
  (text-property-any 1 6 'face 'font-lock-keyword-face))
(probe ensure-in-narrowing
  (insert "a a\na a\na a")
  (setq font-lock-defaults '(("a")))
  (narrow-to-region 6 8)
  (font-lock-ensure)
  (widen)
  (length (probe-runs 'face)))
(probe leaves-no-trace
  (buffer-enable-undo)
  (insert "a \"b\"")
  (set-buffer-modified-p nil)
  (setq buffer-undo-list nil buffer-read-only t font-lock-defaults '(("a")))
  (let ((calls 0) (tick (buffer-chars-modified-tick)))
    (add-hook 'after-change-functions (lambda (&rest _) (setq calls (1+ calls))) nil t)
    (goto-char 2)
    (font-lock-ensure)
    (list calls (point) buffer-undo-list (buffer-modified-p) (= tick (buffer-chars-modified-tick)))))
(probe font-lock-face-survives
  (insert (propertize "a" 'font-lock-face 'own 'face 'old) "b")
  (setq font-lock-defaults '(("b")))
  (font-lock-ensure)
  (list (probe-runs 'face) (probe-runs 'font-lock-face)))
(probe text-property-helpers
  (let ((text (concat "a" (propertize "b" 'p 'x) (propertize "c" 'p '(x y)) (propertize "d" 'p '(:a 1)))))
    (mapcar (lambda (helper) (let ((copy (copy-sequence text))) (funcall helper 0 4 'p 'n copy) (probe-runs 'p copy)))
            '(font-lock-prepend-text-property font-lock-append-text-property font-lock-fillin-text-property))))

(probe merged-faces-stay-one-value
  (insert "a" (propertize "b" 'other 1) "c")
  (font-lock-append-text-property 1 4 'face 'x)
  (next-single-property-change 1 'face))

(probe comment-delimiters-by-setting
  (mapcar (lambda (settings)
            (with-temp-buffer
              (fe-c-like)
              (insert "/** a **/ //  b\n/*\n*/ /**/")
              (while settings (set (make-local-variable (pop settings)) (pop settings)))
              (setq font-lock-defaults '(nil))
              (font-lock-ensure)
              (mapcar (lambda (run) (cons (car run) (eq (cdr run) 'font-lock-comment-face))) (probe-runs 'face))))
          '(nil (comment-start "/* " comment-end " */") (comment-start "//" comment-end "")
            (comment-start-skip "/[*/]+ *") (comment-end-skip " *\\*+/") (comment-end-skip "[ \t]*\\(\\s>\\|\\*+/\\)")
            (font-lock-comment-start-skip "/" font-lock-comment-end-skip "/" comment-start-skip "/\\*"))))
(probe region-starting-inside-a-comment
  (fe-c-like)
  (insert "/* a\n/* b\nc */ d")
  (setq-local comment-start-skip "/\\* " comment-end-skip " \\*/")
  (setq font-lock-defaults '(nil))
  (font-lock-fontify-region 6 8)
  (probe-runs 'face))

(probe escapes-in-code
  (fe-c-like)
  (insert "\\\" a \\// b\n\\\\\"c\"")
  (setq font-lock-defaults '(nil))
  (font-lock-ensure)
  (probe-runs 'face))

(probe face-function-calls
  (fe-c-like)
  (insert "\"a\" /* b */ \"c\nd\" \"e")
  (let ((calls nil))
    (setq font-lock-defaults `(nil nil nil nil (font-lock-syntactic-face-function
                                                . ,(lambda (state) (push (list (point) (nth 8 state)) calls) 'x))))
    (font-lock-ensure)
    (list (nreverse calls) (probe-runs 'face))))
(probe face-variables-rebound
  (insert "\"a\" b")
  (setq font-lock-defaults '(("b") nil nil nil (font-lock-string-face . s) (font-lock-keyword-face . k)))
  (font-lock-ensure)
  (probe-runs 'face))
(probe syntactic-keywords-forms
  (insert "a #b# %c\nd $e$")
  (setq font-lock-defaults
        '(nil nil nil nil (font-lock-syntactic-keywords ("#" 0 "\"") ("\\(%\\).*\\(\n\\)" (1 "<") (2 '(12))) ("\\$" (0 (string-to-syntax "|"))))))
  (font-lock-ensure)
  (list (probe-runs 'face) (probe-runs 'syntax-table) parse-sexp-lookup-properties))
(probe extend-region-call-order
  (insert "aa\nbb\ncc\ndd")
  (setq font-lock-defaults '(nil t))
  (let ((calls nil))
    (add-hook 'font-lock-extend-region-functions
              (lambda () (push (list (symbol-value 'font-lock-beg) (symbol-value 'font-lock-end)) calls)
                (when (< (symbol-value 'font-lock-end) 8) (set 'font-lock-end 8) t))
              t t)
    (list (font-lock-fontify-region 5 5) (nreverse calls))))
(probe multiline-property-extends
  (insert "aa\nbb\ncc\ndd\nee")
  (setq font-lock-defaults '(nil t))
  (mapcar (lambda (region)
            (put-text-property 5 11 'font-lock-multiline t)
            (apply #'font-lock-fontify-region region))
          '((1 2) (1 4) (4 5) (7 8) (10 11) (13 14))))
(probe add-keywords-returns
  (list (font-lock-add-keywords nil '("a")) (font-lock-remove-keywords nil '("a")) font-lock-defaults))
(probe add-keywords-without-defaults
  (insert "a \"b\"")
  (font-lock-add-keywords nil '("a"))
  (font-lock-ensure)
  (probe-runs 'face))
(probe mode-keywords-bookkeeping
  (let ((font-lock-keywords-alist nil) (font-lock-removed-keywords-alist nil) (states nil))
    (dolist (step '((font-lock-add-keywords m ("a" "b")) (font-lock-remove-keywords m ("a" "c"))
                    (font-lock-add-keywords m ("c") t) (font-lock-remove-keywords m ("b" "c"))
                    (font-lock-add-keywords m ("d") set) (font-lock-remove-keywords m ("d")))
                  (nreverse states))
      (apply (car step) (cdr step))
      (push (copy-tree (list font-lock-keywords-alist font-lock-removed-keywords-alist)) states))))
(probe live-mode-state
  (fe-live (insert "a b")
           (setq font-lock-defaults '(("a")))
           (list (font-lock-mode 1) jit-lock-mode jit-lock-functions font-lock-fontified (probe-runs 'face)
                 (progn (font-lock-ensure) (probe-runs 'face)) (probe-runs 'fontified) char-property-alias-alist
                 (font-lock-mode -1) (probe-runs 'face) jit-lock-mode char-property-alias-alist)))
(probe live-edit-is-refontified
  (fe-live (insert "a b\nb\nb")
           (setq font-lock-defaults '(("a")))
           (font-lock-mode 1)
           (font-lock-ensure)
           (goto-char 5)
           (insert "a")
           (list (probe-runs 'fontified) (progn (font-lock-ensure) (probe-runs 'face)))))
(probe live-flush
  (fe-live (insert "a b\nb\nb")
           (setq font-lock-defaults '(("a")))
           (font-lock-mode 1)
           (font-lock-ensure)
           (font-lock-add-keywords nil '("b"))
           (list (progn (font-lock-ensure) (length (probe-runs 'face)))
                 (progn (font-lock-flush 5 6) (font-lock-ensure) (probe-runs 'face)))))
(probe live-mode-ends-with-major-mode
  (fe-live (insert "a")
           (setq font-lock-defaults '(("a")))
           (font-lock-mode 1)
           (font-lock-ensure)
           (fundamental-mode)
           (list font-lock-mode (probe-runs 'face))))
(probe live-without-jit
  (fe-live (insert "a b")
           (setq font-lock-defaults '(("a")))
           (let ((font-lock-support-mode nil)) (font-lock-mode 1))
           (insert " a")
           (probe-runs 'face)))
(probe jit-functions-and-bounds
  (insert "aa\nbb\ncc")
  (let ((calls nil))
    (jit-lock-register (lambda (start end) (push (list start end) calls) `(jit-lock-bounds 1 . 6)))
    (jit-lock-fontify-now 2 3)
    (jit-lock-fontify-now)
    (jit-lock-refontify 4 5)
    (jit-lock-fontify-now)
    (list (nreverse calls) jit-lock-mode (probe-runs 'fontified))))
(probe jit-change-marks-text
  (insert "aa\nbb\ncc")
  (jit-lock-register #'ignore)
  (jit-lock-fontify-now)
  (goto-char 5)
  (insert "x")
  (list (probe-runs 'fontified) (progn (jit-lock-unregister #'ignore) jit-lock-mode) after-change-functions))
(probe jit-function-chunk
  (insert (make-string 4000 ?a))
  (jit-lock-register #'ignore)
  (jit-lock-function 10)
  (list (next-single-property-change 1 'fontified) (next-single-property-change 10 'fontified)))
(probe fontify-block-lines
  (insert "a\na\na\na\na\n")
  (setq font-lock-defaults '(("a")))
  (goto-char 5)
  (font-lock-fontify-block 1)
  (length (probe-runs 'face)))
(probe c-style-declarations
  (fe-faces "int a, *b = f(1, 2), c(void), "
            '(("int" (font-lock-match-c-style-declaration-item-and-skip-to-next nil nil (1 (if (match-beginning 2) 'f 'v)))))))
(probe face-variables
  (mapcar #'boundp '(font-lock-builtin-face font-lock-doc-markup-face font-lock-negation-char-face font-lock-number-face
                     font-lock-preprocessor-face font-lock-function-call-face font-lock-comment-delimiter-face)))
(probe mode-in-batch (list (font-lock-mode 1) (font-lock-mode 'toggle) global-font-lock-mode (turn-on-font-lock)))
