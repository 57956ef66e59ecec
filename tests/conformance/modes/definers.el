;;; definers.el --- rare options of the macros that define modes  -*- lexical-binding: t -*-

(defmacro md-error (&rest body) `(condition-case failure (progn ,@body) (error failure)))
(defvar md-log nil)
(defun md-note (item) (push item md-log))
(defmacro md-logged (&rest body) `(let ((md-log nil)) ,@body (nreverse md-log)))
(defun md-messages (function)
  (with-current-buffer (messages-buffer) (let ((inhibit-read-only t)) (erase-buffer)))
  (funcall function)
  (with-current-buffer (messages-buffer) (buffer-string)))

(probe derived-returns (list (define-derived-mode md-a-mode text-mode "A" nil 7) (md-a-mode)))
(probe derived-name-is-evaluated (define-derived-mode md-b-mode nil (concat "B" "!")) (md-b-mode) mode-name)
(probe derived-not-interactive (define-derived-mode md-c-mode nil "C" :interactive nil) (commandp 'md-c-mode))
(probe derived-unknown-keyword (define-derived-mode md-d-mode nil "D" "Doc." :other 1 (md-note 'body)) (md-logged (md-d-mode)))
(probe derived-docstring-starts-with-own
  (define-derived-mode md-e-mode text-mode "E" "Own words.")
  (list (substring (documentation 'md-e-mode) 0 10) (stringp (get 'md-e-mode-hook 'variable-documentation))
        (stringp (get 'md-e-mode-map 'variable-documentation)) (and (string-search "md-e-mode-hook" (documentation 'md-e-mode)) t)))
(probe derived-keeps-existing-variables
  (defvar md-f-mode-hook '(ignore))
  (defvar md-f-mode-map (make-keymap))
  (define-derived-mode md-f-mode prog-mode "F")
  (md-f-mode)
  (list md-f-mode-hook (char-table-p (cadr md-f-mode-map)) (eq (keymap-parent md-f-mode-map) prog-mode-map)
        (special-variable-p 'md-f-mode-abbrev-table) (get 'md-f-mode-map 'definition-name)))
(probe derived-abbrev-parents
  (define-derived-mode md-g-mode text-mode "G")
  (md-g-mode)
  (list (eq (car (abbrev-table-get md-g-mode-abbrev-table :parents)) text-mode-abbrev-table)
        (progn (text-mode) (abbrev-table-get text-mode-abbrev-table :parents))))
(probe derived-from-undefined (define-derived-mode md-h-mode md-nowhere-mode "H") (md-error (md-h-mode)))
(probe derived-redefined-without-parent
  (define-derived-mode md-i-mode text-mode "I")
  (define-derived-mode md-i-mode nil "I")
  (derived-mode-all-parents 'md-i-mode))
(probe derived-group (define-derived-mode md-j-mode nil "J" :group 'wp) (get 'md-j-mode 'custom-mode-group))
(probe derived-hook-is-customizable (define-derived-mode md-k-mode nil "K") (and (custom-variable-p 'md-k-mode-hook) t))
(probe parents-through-alias
  (defalias 'md-alias-mode 'md-a-mode)
  (list (derived-mode-all-parents 'md-alias-mode) (provided-mode-derived-p 'md-alias-mode 'text-mode)
        (provided-mode-derived-p 'md-a-mode 'md-alias-mode)))
(probe parents-in-a-diamond
  (derived-mode-set-parent 'md-l 'md-top) (derived-mode-set-parent 'md-r 'md-top) (derived-mode-set-parent 'md-low 'md-l)
  (list (derived-mode-add-parents 'md-low '(md-r)) (derived-mode-all-parents 'md-low)))
(probe derived-p-oddities
  (list (derived-mode-p) (derived-mode-p nil) (provided-mode-derived-p nil 'a) (derived-mode-p 'fundamental-mode)
        (md-error (derived-mode-p '(text-mode) 'fundamental-mode)) (provided-mode-derived-p 'text-mode 'fundamental-mode)))
(probe standard-ancestry
  (mapcar #'derived-mode-all-parents
          '(emacs-lisp-mode lisp-interaction-mode lisp-mode tabulated-list-mode fundamental-mode)))
(probe mode-class-is-inherited (define-derived-mode md-m-mode special-mode "M") (list (get 'md-m-mode 'mode-class) (progn (md-m-mode) (get 'md-m-mode 'mode-class))))
(probe buffer-major-mode
  (let ((other (generate-new-buffer "md")) (old (default-value 'major-mode)))
    (unwind-protect
        (progn (text-mode)
               (list (progn (set-buffer-major-mode other) (buffer-local-value 'major-mode other))
                     (progn (setq-default major-mode nil) (set-buffer-major-mode other) (buffer-local-value 'major-mode other))
                     (progn (kill-buffer other) (md-error (set-buffer-major-mode other))) (md-error (set-buffer-major-mode "x"))))
      (setq-default major-mode old))))
(probe lisp-mode-settings
  (mapcar (lambda (mode)
            (funcall mode)
            (list (and (stringp mode-name) mode-name) comment-start comment-start-skip comment-end-skip comment-add outline-regexp
                  (car font-lock-defaults) (nth 2 font-lock-defaults) imenu-case-fold-search indent-tabs-mode
                  (concat (mapcar #'char-syntax "[]|#@?'`,;")) (eq (current-local-map) (symbol-value (intern (format "%s-map" mode))))))
          '(lisp-data-mode emacs-lisp-mode lisp-interaction-mode)))
(probe lisp-outline-levels
  (emacs-lisp-mode)
  (insert ";;; A\n;;;; B\n(c)\n;;;###autoload\n;;;;; D\n")
  (goto-char 1)
  (let ((levels nil)) (while (not (eobp)) (push (and (looking-at outline-regexp) (funcall outline-level)) levels) (forward-line)) levels))

(probe minor-arguments
  (define-minor-mode md-one-mode "")
  (mapcar (lambda (arg) (md-one-mode arg)) '(nil t 0 -1 1 0.5 toggle toggle - (4) (-1) "x")))
(probe minor-definition
  (define-minor-mode md-two-mode nil :lighter " 2" :keymap '(("a" . ignore)))
  (list (assq 'md-two-mode minor-mode-alist) (assq 'md-two-mode minor-mode-map-alist) (car minor-mode-list)
        (local-variable-if-set-p 'md-two-mode) (and (custom-variable-p 'md-two-mode-hook) t) (help-function-arglist 'md-two-mode t)))
(probe minor-keymap-by-symbol
  (defvar md-some-map (make-sparse-keymap "x"))
  (define-minor-mode md-three-mode "" :keymap md-some-map)
  (list (assq 'md-three-mode minor-mode-map-alist) (boundp 'md-three-mode-map)))
(probe minor-invalid-keymap (md-error (eval '(define-minor-mode md-four-mode "" :keymap 5) t)))
(probe minor-old-positional (eval '(define-minor-mode md-five-mode "" t " 5" nil (md-note 'body)) t)
  (list md-five-mode (assq 'md-five-mode minor-mode-alist) (md-logged (md-five-mode))))
(probe minor-order-of-hooks
  (define-minor-mode md-six-mode "" :after-hook (md-note 'after) (md-note 'body))
  (dolist (hook '(md-six-mode-hook md-six-mode-on-hook md-six-mode-off-hook)) (add-hook hook (lambda () (md-note hook))))
  (md-logged (md-six-mode 1) (md-six-mode -1)))
(probe minor-variable-places
  (defvar md-cell (list nil))
  (defvar md-flag nil)
  (define-minor-mode md-seven-mode "" :variable (car md-cell))
  (define-minor-mode md-eight-mode "" :variable md-flag :lighter " 8")
  (define-minor-mode md-nine-mode "" :variable (md-flag . (lambda (on) (setq md-flag (and on 'yes)))))
  (list (md-seven-mode) md-cell (md-eight-mode) (boundp 'md-eight-mode) (md-nine-mode) local-minor-modes
        (assq 'md-flag minor-mode-alist) (get 'md-flag :minor-mode-function) (and (memq 'md-seven-mode minor-mode-list) t)))
(probe minor-body-overrules
  (define-minor-mode md-ten-mode "" (setq md-ten-mode nil))
  (list (md-ten-mode 1) local-minor-modes))
(probe minor-global-custom
  (define-minor-mode md-global-mode "" :global t :group 'wp :init-value nil (md-note md-global-mode))
  (list (md-logged (customize-set-variable 'md-global-mode t) (setopt md-global-mode nil)) (get 'md-global-mode 'custom-type)
        (get 'md-global-mode 'custom-set) (progn (md-global-mode) (and (memq 'md-global-mode global-minor-modes) t))))
(probe minor-messages
  (define-minor-mode md-fancy-minor-mode "" :lighter " FanCY")
  (define-minor-mode global-md-talk-mode "" :global t)
  (define-minor-mode md-own-mode "" (message "own"))
  (md-messages (lambda () (mapc #'call-interactively '(md-fancy-minor-mode md-fancy-minor-mode global-md-talk-mode md-own-mode)))))
(probe minor-interactive-modes
  (define-minor-mode md-some-mode "" :interactive (text-mode))
  (define-minor-mode md-none-mode "" :interactive nil)
  (list (command-modes 'md-some-mode) (commandp 'md-none-mode)))
(probe pretty-names
  (list (easy-mmode-pretty-mode-name 'foo-bar-mode) (easy-mmode-pretty-mode-name 'global-foo-minor-mode)
        (easy-mmode-pretty-mode-name 'toggle-x) (easy-mmode-pretty-mode-name 'tex-fold-mode " TeX")))
(probe add-minor-mode-places
  (let ((minor-mode-alist (list (list 'a "A") (list 'b "B"))) (minor-mode-map-alist nil) (minor-mode-list nil))
    (add-minor-mode 'c "C" nil 'a) (add-minor-mode 'b "B2") (add-minor-mode 'd "D" '(keymap) 'z 'ignore) (add-minor-mode 'e nil)
    (list minor-mode-alist minor-mode-map-alist minor-mode-list)))
(probe globalized-predicates
  (define-minor-mode md-local-mode "")
  (define-globalized-minor-mode md-everywhere-mode md-local-mode md-local-mode :predicate t)
  (md-everywhere-mode)
  (prog1 (mapcar (lambda (predicate)
                   (let ((md-old md-everywhere-modes))
                     (setq md-everywhere-modes predicate)
                     (prog1 (mapcar (lambda (mode) (funcall mode) md-local-mode) '(text-mode outline-mode prog-mode))
                       (setq md-everywhere-modes md-old))))
                 '(t nil (text-mode) ((not outline-mode) t) ((not outline-mode) text-mode) (not text-mode) (prog-mode nil t)))
    (md-everywhere-mode -1)))
(probe globalized-turn-on-calls
  (define-minor-mode md-each-mode "")
  (define-globalized-minor-mode md-all-mode md-each-mode (lambda () (when (equal (buffer-name) "probe") (md-note major-mode) (md-each-mode)))
    (md-note (list 'body md-all-mode)))
  (md-logged (md-all-mode) (outline-mode) (fundamental-mode) (md-all-mode -1) (md-note md-each-mode) (text-mode)))
(probe local-state
  (setq-local md-had 1)
  (let ((state (buffer-local-set-state md-had 2 md-new 3 fill-column 4)))
    (list state (progn (buffer-local-restore-state state) (list md-had (boundp 'md-new) (local-variable-p 'fill-column))))))
(probe local-state-odd (md-error (macroexpand '(buffer-local-set-state a))))
(probe old-keymap-definers
  (easy-mmode-defmap md-old-map '(("a" . ignore) (("b" "c") . car)) "Doc.")
  (easy-mmode-defsyntax md-old-table '((?a . ".") ("bc" . "_")) "Doc.")
  (list md-old-map (with-syntax-table md-old-table (concat (mapcar #'char-syntax "abcd")))))

(probe generic-comments
  (mapcar (lambda (comments)
            (eval `(define-generic-mode md-generic-mode ',comments '("if") '(("z" . 'zed)) nil nil) t)
            (md-generic-mode)
            (erase-buffer)
            (insert "if z # a\n// b\n/* c */ { d } -- e\n")
            (font-lock-ensure)
            (list comment-start comment-end comment-start-skip comment-end-skip (mapcar #'car (probe-runs 'face))))
          '(nil (?#) ("//" ("/*" . "*/")) ((?{ . ?}) "--") ("#" ("//")))))
(probe generic-settings
  (let ((auto-mode-alist nil))
    (eval '(define-generic-mode 'md-named-generic-mode nil nil nil '("a\\'" "b\\'") (list (lambda () (md-note mode-name))) "Doc.") t)
    (add-hook 'md-named-generic-mode-hook (lambda () (md-note 'hook)))
    (list (md-logged (md-named-generic-mode)) auto-mode-alist (car generic-mode-list) font-lock-defaults (derived-mode-p 'prog-mode))))
(probe generic-keywords-list (generic-make-keywords-list '("ab" "ac") 'face "<" ">"))

(probe prog-mode-helpers
  (prog-mode)
  (list (prog-first-column) (let ((prog-indentation-context '(3))) (prog-first-column)) (local-variable-p 'require-final-newline)))
(probe prettify-symbols
  (insert "lambda xlambda \"lambda\" ->")
  (emacs-lisp-mode)
  (setq prettify-symbols-alist '(("lambda" . ?λ) ("->" . ?→)))
  (prettify-symbols-mode)
  (font-lock-ensure)
  (list (probe-runs 'composition) (progn (prettify-symbols-mode -1) (font-lock-ensure) (probe-runs 'composition))))
(probe text-mode-commands
  (text-mode)
  (insert "ab\ncd\n\nef")
  (goto-char 1)
  (let ((fill-column 10) (indent-tabs-mode nil))
    (center-paragraph)
    (list (buffer-string) (progn (paragraph-indent-minor-mode) paragraph-start) (progn (paragraph-indent-minor-mode -1) paragraph-start))))
(probe describe-mode-names-the-mode
  (md-e-mode)
  (describe-mode)
  (with-current-buffer "*Help*" (and (string-search "Own words." (buffer-string)) t)))
