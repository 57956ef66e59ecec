;;; lisp-mode.el --- major modes for Lisp  -*- lexical-binding: t -*-

(defvar lisp-mode-shared-map `(keymap (?\d . backward-delete-char-untabify) . ,prog-mode-map)
  "The keys that the Lisp modes have in common.")

(defvar emacs-lisp-mode-map
  `(keymap (27 keymap (?\C-x . eval-defun) (?\C-q . indent-pp-sexp)) . ,lisp-mode-shared-map)
  "The keymap of Emacs Lisp mode.")

(defvar lisp-interaction-mode-map `(keymap (?\n . eval-print-last-sexp) . ,emacs-lisp-mode-map)
  "The keymap of Lisp Interaction mode.")

(defvar lisp-mode-syntax-table
  (let ((table (make-syntax-table lisp-data-mode-syntax-table)))
    (modify-syntax-entry ?\[ "_" table)
    (modify-syntax-entry ?\] "_" table)
    (modify-syntax-entry ?# "' 14" table)
    (modify-syntax-entry ?| "\" 23bn" table)
    table)
  "The syntax of Common Lisp.")

(defun lisp-mode-variables (&optional lisp-syntax _keywords-case-insensitive elisp)
  "Set the buffer up for Lisp: for Emacs Lisp if ELISP, and with its syntax table if LISP-SYNTAX."
  (when lisp-syntax (set-syntax-table lisp-mode-syntax-table))
  (setq-local comment-start ";"
              comment-start-skip ";+ *"
              comment-add 1
              comment-column 40
              comment-use-syntax t
              comment-indent-function #'lisp-comment-indent
              indent-line-function #'lisp-indent-line
              indent-region-function #'lisp-indent-region
              fill-paragraph-function #'lisp-fill-paragraph
              adaptive-fill-function #'lisp-adaptive-fill
              paragraph-ignore-fill-prefix t
              electric-pair-skip-whitespace 'chomp
              electric-pair-open-newline-between-pairs nil
              parse-sexp-ignore-comments t
              multibyte-syntax-as-symbol t
              outline-regexp ";;;;* [^ \t\n]\\|(\\|\\(^;;;###\\(\\([-[:alnum:]]+?\\)-\\)?\\(autoload\\)\\)"
              prettify-symbols-alist (list (cons "lambda" ?λ))
              outline-level #'lisp-outline-level)
  (lisp-faces-setup (and elisp 'elisp)))

(defun lisp-outline-level ()
  "Return the outline level of the heading at point: code is below every comment heading."
  (if (looking-at ";;\\(;+\\) ") (- (match-end 1) (match-beginning 1)) 1000))

(define-derived-mode lisp-data-mode prog-mode "Lisp-Data"
  "Major mode for Lisp data."
  (lisp-mode-variables))

(define-derived-mode lisp-mode lisp-data-mode "Lisp"
  "Major mode for Common Lisp."
  (setq-local lisp-indent-function #'common-lisp-indent-function
              imenu-case-fold-search t
              comment-start-skip "\\(?:^\\|[^\\\n]\\)\\(?:\\\\\\\\\\)*\\(\\)\\(?:;+\\|#|\\) *"
              comment-end-skip "[ \t]*\\(\\s>\\||#\\)"))

(defun elisp-mode-syntax-propertize (start end)
  "Mark the read syntax from START to END that the syntax table cannot describe."
  (goto-char start)
  (let ((case-fold-search nil))
    (while (re-search-forward
            "\\(##\\|\\?\\\\N{[-A-Za-z0-9 ]\\{,100\\}}\\)\\|\\(,@\\)\\|#\\(s\\)(\\|#\\(&[0-9]+\\)\"\\|#\\(\\^+\\)\\["
            end t)
      (unless (nth 8 (save-excursion (syntax-ppss (match-beginning 0))))
        (let ((group (1- (/ (length (match-data t)) 2))))
          (put-text-property (match-beginning group) (match-end group)
                             'syntax-table (string-to-syntax (if (= group 1) "_" "'"))))))))

(define-derived-mode emacs-lisp-mode lisp-data-mode
  '("ELisp" (lexical-binding "/l" "/d"))
  "Major mode for Emacs Lisp."
  (setq-local syntax-propertize-function #'elisp-mode-syntax-propertize
              parse-sexp-lookup-properties t)
  (add-hook 'completion-at-point-functions #'elisp-completion-at-point nil t)
  (lisp-faces-setup 'elisp))

(define-derived-mode lisp-interaction-mode emacs-lisp-mode "Lisp Interaction"
  "Major mode for trying out Emacs Lisp."
  (setq-local lexical-binding t))

(provide 'lisp-mode)
(provide 'elisp-mode)
