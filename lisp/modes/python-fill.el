;;; python-fill.el --- filling the comments and strings of Python  -*- lexical-binding: t -*-

(require 'python-indent)

(defun python-fill--string (start justify)
  "Fill, with JUSTIFY, the paragraph at point in the triple-quoted string at START."
  (let* ((end (copy-marker (scan-sexps start 1)))
         (docstring (python-indent--docstring-p start))
         (tall (not (language-same-line-p start end)))
         (margin (indent--blanks-to-column (language-indentation-at start))))
    (when docstring
      (save-excursion
        (goto-char (+ start 3))
        (delete-region (point) (progn (skip-chars-forward " \t\n") (point)))
        (goto-char (- end 3))
        (delete-region (point) (progn (skip-chars-backward " \t\n") (point)))
        (when tall (insert "\n\n" margin))))
    (save-restriction
      (narrow-to-region (save-excursion (goto-char start) (pos-bol)) end)
      (fill--plain-paragraph justify))
    (set-marker end nil)))

;;;###autoload
(defun python-fill-paragraph (&optional justify)
  "Fill, with JUSTIFY, the paragraph of the comment or triple-quoted string at point.  Code is left as it is."
  (interactive "P")
  (save-excursion
    (let ((state (language-state (if (and (looking-at-p "\\s|") (language-in-code-p (point))) (1+ (point)) (point)))))
      (cond ((nth 4 state) (fill-comment-paragraph justify))
            ((and (eq (nth 3 state) t) (ignore-error scan-error (scan-sexps (nth 8 state) 1)))
             (python-fill--string (nth 8 state) justify)))))
  t)

(provide 'python-fill)
