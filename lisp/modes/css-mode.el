;;; css-mode.el --- compact modes for CSS, SCSS and Less  -*- lexical-binding: t -*-

(defvar css-indent-offset 4 "Columns by which each level of a style sheet is indented.")

(defvar css-mode-syntax-table (language-syntax-table "/" ". 14" "*" ". 23" "'" "\"" "-#.@|" "_")
  "The syntax table of `css-mode'.")
(defvar scss-mode-syntax-table (language-c-syntax-table "-$#%.@|" "_")
  "The syntax table of `scss-mode'.")
(defvar less-css-mode-syntax-table (language-c-syntax-table "-#.@|" "_")
  "The syntax table of `less-css-mode'.")

(defun css--lex ()
  "Mark the address of the unquoted url() at point as a string."
  (when (looking-at "url([ \t]*\\([^\"' \t\n)][^)\n]+\\))")
    (goto-char (match-end 1))
    (language-enclose (match-beginning 1) t)))

(defun css--next-rule (limit)
  "Find the next rule whose brace is before LIMIT; the match is its selector."
  (let ((found nil))
    (while (and (not found) (search-forward "{" limit t))
      (when (and (language-in-code-p (1- (point))) (not (memq (char-before (1- (point))) '(?# ?@))))
        (save-excursion
          (backward-char 1)
          (let ((end (save-excursion (forward-comment (- (point))) (point))))
            (while (and (re-search-backward "[{};]" nil 'move) (not (language-in-code-p (point)))))
            (when (looking-at "[{};]") (forward-char 1))
            (forward-comment (buffer-size))
            (when (setq found (< (point) end))
              (set-match-data (list (point) end)))))))
    found))

(defun css--index ()
  "Return an index of the rules, each named after the rules around it too."
  (let ((index nil)
        (names nil))
    (goto-char (point-min))
    (while (css--next-rule nil)
      (let* ((start (match-beginning 0))
             (own (replace-regexp-in-string "\\(?:[ \t\n]\\|/\\*[^z-a]*?\\*/\\)+" " " (match-string-no-properties 0)))
             (depth (car (syntax-ppss))))
        (setq names (cons own (last names (max 0 (1- depth)))))
        (push (cons (string-join (reverse names) " ") (language-index-position start)) index)))
    (nreverse index)))

(defun css--beginning-of-rule (&optional count)
  "Move back to the start of COUNT outermost rules, forward if it is negative."
  (setq count (or count 1))
  (let* ((origin (point))
         (starts (let ((found nil))
                   (goto-char (point-min))
                   (while (css--next-rule nil)
                     (when (if (> count 0) (< (match-beginning 0) origin) (> (match-beginning 0) origin))
                       (push (match-beginning 0) found))
                     (goto-char (or (ignore-error scan-error (scan-lists (point) 1 1)) (point-max))))
                   (if (> count 0) found (nreverse found))))
         (target (nth (1- (abs count)) starts)))
    (goto-char (or target (if (> count 0) (point-min) (point-max))))
    (and target t)))

;;;###autoload
(define-derived-mode css-base-mode prog-mode "CSS"
  "Parent of the modes for style sheets.")

;;;###autoload
(define-derived-mode css-mode css-base-mode "CSS"
  "Major mode for CSS."
  (language-fill-setup)
  (language-setup
   :comments '("/*" "*/" "/\\*+[ \t]*")
   :lexer '("\\_<url(" . css--lex)
   :indent #'css-indent-line :reindent t
   :first '(("@[[:alpha:]-]+\\|![ \t]*important" 0 'font-lock-builtin-face)
            (css--next-rule 0 'font-lock-function-name-face keep)
            ("\\(?:\\_<--\\|\\$\\)[[:alnum:]_-]+" 0 'font-lock-variable-name-face)
            ("\\(?:^\\|[{;]\\)[ \t]*\\([[:alpha:]-]+\\)[ \t]*:" 1 'font-lock-keyword-face)
            ("#[[:xdigit:]]\\{3,8\\}\\_>" 0 'font-lock-constant-face)))
  (setq-local comment-multi-line nil
              comment-line-break-function #'comment-indent-new-line
              add-log-current-defun-function #'which-func-enclosing-definition
              comment-end-skip "[ \t]*\\*+/"
              imenu-create-index-function #'css--index
              beginning-of-defun-function #'css--beginning-of-rule))

;;;###autoload
(define-derived-mode scss-mode css-mode "SCSS"
  "Major mode for SCSS."
  (setq-local comment-start "// " comment-end "" comment-start-skip "/[*/]+[ \t]*"
              comment-end-skip "[ \t]*\\(?:\n\\|\\*+/\\)"))

;;;###autoload
(define-derived-mode less-css-mode css-mode "Less"
  "Major mode for Less."
  (setq-local comment-start "//" comment-end "" comment-start-skip "/[*/]+[ \t]*"
              comment-end-skip "[ \t]*\\(?:\n\\|\\*+/\\)"))

(provide 'css-mode)
;;; css-mode.el ends here
