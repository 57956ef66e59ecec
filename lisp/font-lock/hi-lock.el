;;; hi-lock.el --- highlighting the matches of regexps  -*- lexical-binding: t -*-

;; Where `font-lock-mode' is off, as in batch use, the faces go on overlays.

(defface hi-yellow '((t :background "yellow" :foreground "black")) "Face for highlighting in yellow.")
(defface hi-pink '((t :background "pink" :foreground "black")) "Face for highlighting in pink.")
(defface hi-green '((t :background "light green" :foreground "black")) "Face for highlighting in green.")
(defface hi-blue '((t :background "light blue" :foreground "black")) "Face for highlighting in blue.")

(defvar-local hi-lock-interactive-patterns nil "The font-lock keywords of what is highlighted, latest first.")
(defvar-local hi-lock-interactive-lighters nil "Alist of the regexps that are highlighted, each with its keyword.")

(define-minor-mode hi-lock-mode
  "Keep the matches of regexps highlighted.  Turning the mode off removes all such highlighting."
  :lighter (:eval (and hi-lock-interactive-patterns " Hi"))
  (unless hi-lock-mode (unhighlight-regexp t)))

(define-globalized-minor-mode global-hi-lock-mode hi-lock-mode hi-lock-mode)

(defun hi-lock--cover (regexp matcher group face)
  "Put an overlay with FACE on GROUP of each match of MATCHER, a function that searches for REGEXP."
  (save-excursion
    (goto-char (point-min))
    (while (and (not (eobp)) (funcall matcher (point-max)))
      (when (match-beginning group)
        (let ((overlay (make-overlay (match-beginning group) (match-end group))))
          (overlay-put overlay 'hi-lock-overlay t)
          (overlay-put overlay 'hi-lock-overlay-regexp regexp)
          (overlay-put overlay 'face face)))
      (when (and (= (match-beginning 0) (point)) (not (eobp))) (forward-char)))))

(defun hi-lock--add (name regexp face group &optional spaces)
  "Give FACE to GROUP of the matches of REGEXP, in which SPACES stands for a space, under NAME."
  (let* ((fold (and case-fold-search (isearch-no-upper-case-p name t)))
         (matcher (lambda (limit)
                    (let ((case-fold-search fold) (search-spaces-regexp spaces)) (re-search-forward regexp limit t))))
         (keyword `(,matcher (,group ',(or face 'hi-yellow) prepend t))))
    (unless hi-lock-mode (hi-lock-mode 1))
    (unless (assoc name hi-lock-interactive-lighters)
      (push keyword hi-lock-interactive-patterns)
      (push (cons name keyword) hi-lock-interactive-lighters)
      (if (and font-lock-mode (font-lock-specified-p t))
          (progn (font-lock-add-keywords nil (list keyword) t) (font-lock-flush))
        (hi-lock--cover name matcher group (or face 'hi-yellow))))
    nil))

(defun highlight-regexp (regexp &optional face subexp lighter)
  "Give FACE to each match of REGEXP, or to its group SUBEXP.  LIGHTER names the highlighting in place of REGEXP."
  (interactive "sRegexp to highlight: ")
  (hi-lock--add (or lighter regexp) regexp face (or subexp 0)))

(defun highlight-phrase (regexp &optional face)
  "Give FACE to each match of REGEXP, in which a space matches any white space."
  (interactive "sPhrase to highlight: ")
  (hi-lock--add regexp regexp face 0 "[ \t]+"))

(defun highlight-symbol-at-point ()
  "Highlight each occurrence of the symbol at point."
  (interactive)
  (highlight-regexp (or (find-tag-default-as-symbol-regexp) (user-error "No symbol at point"))))

(defun highlight-lines-matching-regexp (regexp &optional face)
  "Give FACE to each line that holds a match of REGEXP."
  (interactive "sRegexp to highlight the lines of: ")
  (let ((lines (concat "^.*\\(?:" regexp "\\).*\\(?:$\\)\n?")))
    (hi-lock--add lines lines face 0)))

(defun unhighlight-regexp (regexp)
  "Remove the highlighting of REGEXP, or all highlighting if that is t."
  (interactive "sRegexp to unhighlight: ")
  (dolist (entry hi-lock-interactive-lighters)
    (when (or (eq regexp t) (equal regexp (car entry)))
      (when font-lock-set-defaults (font-lock-remove-keywords nil (list (cdr entry))) (font-lock-flush))
      (remove-overlays nil nil 'hi-lock-overlay-regexp (car entry))
      (setq hi-lock-interactive-patterns (remq (cdr entry) hi-lock-interactive-patterns)
            hi-lock-interactive-lighters (remq entry hi-lock-interactive-lighters)))))

(defalias 'hi-lock-face-buffer #'highlight-regexp)
(defalias 'hi-lock-face-phrase-buffer #'highlight-phrase)
(defalias 'hi-lock-face-symbol-at-point #'highlight-symbol-at-point)
(defalias 'hi-lock-line-face-buffer #'highlight-lines-matching-regexp)
(defalias 'hi-lock-unface-buffer #'unhighlight-regexp)

(provide 'hi-lock)
