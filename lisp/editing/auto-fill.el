;;; auto-fill.el --- breaking lines as they are typed  -*- lexical-binding: t -*-

(defun auto-fill--guess-prefix ()
  "Return the prefix of the paragraph around point, unless it is empty or the mode indents."
  (let ((guess (fill-context-prefix (save-excursion (fill-forward-paragraph -1) (point))
                                    (save-excursion (fill-forward-paragraph 1) (point)))))
    (and (not (member guess '(nil "")))
         (not (and fill-indent-according-to-mode (string-blank-p guess)))
         guess)))

(defun auto-fill--break-position ()
  "Return where to break the current line, or nil if there is no good place."
  (save-excursion
    (let ((limit (pos-eol)))
      (forward-line 0)
      (when (or (and fill-prefix (looking-at (regexp-quote fill-prefix))) (looking-at adaptive-fill-regexp))
        (goto-char (match-end 0)))
      (skip-chars-forward " \t")
      (fill--find-break (point) limit)
      (and (progn (skip-chars-forward " ") (< (point) limit))
           (> (current-column) (string-width (or fill-prefix "")))
           (not (and comment-start-skip
                     (let ((end (progn (skip-chars-forward " \t") (point))))
                       (save-excursion
                         (forward-line 0)
                         (and (re-search-forward comment-start-skip end t) (= (point) end))))))
           (point)))))

(defun do-auto-fill ()
  "Break the current line until point is within `fill-column'.  Return t if filling applies here."
  (unless (or (not fill-column) (not (current-justification))
              (and (memq (current-justification) '(left full)) (<= (current-column) (current-fill-column)))
              (and auto-fill-inhibit-regexp (save-excursion (forward-line 0) (looking-at-p auto-fill-inhibit-regexp))))
    (let ((fill-prefix (or (and adaptive-fill-mode (member fill-prefix '(nil "")) (auto-fill--guess-prefix))
                           fill-prefix))
          (end (copy-marker (point) t))
          (previous most-positive-fixnum)
          break)
      (while (and (< (current-fill-column) (current-column) previous) (setq break (auto-fill--break-position)))
        (setq previous (current-column))
        (goto-char break)
        (default-indent-new-line t)
        (save-excursion (end-of-line 0) (justify-current-line t nil t))
        (goto-char end))
      (set-marker end nil)
      (justify-current-line t t t)
      t)))

(defvar auto-fill-mode-hook nil "Hook run when `auto-fill-mode' is called.")

(defun auto-fill-mode (&optional arg)
  "Break long lines as they are typed, unless ARG is below 1."
  (interactive '(toggle))
  (minor-mode--switch 'auto-fill-mode 'auto-fill-function arg normal-auto-fill-function))

(defun turn-on-auto-fill ()
  "Break long lines as they are typed."
  (auto-fill-mode 1))

(defun turn-off-auto-fill ()
  "Leave long lines as they are typed."
  (auto-fill-mode -1))

(provide 'auto-fill)
