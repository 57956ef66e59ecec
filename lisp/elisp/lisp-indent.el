;;; lisp-indent.el --- indenting Lisp code  -*- lexical-binding: t -*-

(put 'lisp-body-indent 'safe-local-variable #'integerp)
(put 'lisp-indent-offset 'safe-local-variable (lambda (value) (or (null value) (integerp value))))

(defun lisp-indent--place-comment ()
  "Move the comment that starts this line to the comment column, and stop one character before its text."
  (comment-indent)
  (backward-char))

(defun lisp-ppss (&optional pos)
  "Move to POS, and return the parser's state there, with the start of the last expression."
  (syntax-ppss pos))

(defun lisp-indent-line (&optional indent)
  "Indent the current line as Lisp, or to INDENT."
  (interactive)
  (let ((from-end (- (point-max) (point))))
    (unless (and (not indent) (nth 3 (save-excursion (syntax-ppss (pos-bol)))))
      (lisp-indent--apply (or indent (calculate-lisp-indent)))
      (and (> (- (point-max) from-end) (point)) (goto-char (- (point-max) from-end))))))

(defun lisp-indent-region (start end)
  "Indent the lines from START to END as Lisp."
  (let ((reporter (make-progress-reporter "Indenting region..." start end)))
    (lisp-indent--lines start end)
    (progress-reporter-done reporter)))

(defun lisp-indent--align-comment (end)
  "Align the comment that follows code on this line, if there is one before END."
  (let ((start (nth 8 (syntax-ppss (pos-eol)))))
    (when (and start (< start end) (nth 4 (syntax-ppss)) (not (eq (char-after (+ start 2)) ?\;)))
      (comment-indent))))

(defun lisp-indent--end-of-sexps ()
  "Return the end of the expression after point, or of the last one that starts on the line where that ends."
  (save-excursion
    (forward-sexp)
    (let ((end (point)) (line-end (pos-eol)))
      (while (and (progn (forward-comment (buffer-size)) (< (point) line-end))
                  (ignore-error scan-error (forward-sexp) t))
        (setq end (point)))
      end)))

(defun indent-sexp (&optional endpos)
  "Indent the later lines of the expression after point, or the lines up to ENDPOS."
  (interactive)
  (let ((end (copy-marker (or endpos (lisp-indent--end-of-sexps)))))
    (when (< (pos-eol) end)
      (save-excursion (lisp-indent--align-comment end))
      (lisp-indent--lines (pos-bol 2) end (lambda () (lisp-indent--align-comment end))))
    (set-marker end nil)
    nil))

(defun indent-pp-sexp (&optional arg)
  "Indent the expression after point; with ARG, lay it out afresh."
  (interactive "P")
  (when arg
    (save-excursion
      (save-restriction
        (narrow-to-region (point) (progn (forward-sexp) (point)))
        (pp-buffer)
        (goto-char (point-max))
        (when (eq (char-before) ?\n) (delete-char -1)))))
  (indent-sexp))

(defun emacs-lisp-macroexpand ()
  "Replace the macro call after point by one step of its expansion."
  (interactive)
  (let* ((start (point)) (call (read (current-buffer))) (expansion (macroexpand-1 call)))
    (if (equal call expansion)
        (message "Not a macro call, nothing to expand")
      (delete-region start (point))
      (insert (string-trim-right (pp-to-string expansion)))
      (indent-region start (point)))))

(defun lisp-comment-indent ()
  "Return the column for the comment at point, or nil to indent it as code."
  (let ((column (and (looking-at-p "\\s<\\s<")
                     (save-excursion
                       (skip-chars-backward " \t")
                       (and (eq (char-syntax (preceding-char)) ?\() (current-column))))))
    (if column (cons column column) (comment-indent-default))))

(provide 'lisp-indent)
