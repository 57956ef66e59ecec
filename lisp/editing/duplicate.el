;;; duplicate.el --- copying text from nearby  -*- lexical-binding: t -*-

(defun duplicate-line (&optional n)
  "Insert N copies of this line, or one, below it."
  (interactive "p")
  (let ((copy (concat (buffer-substring (pos-bol) (pos-eol)) "\n")))
    (save-excursion
      (forward-line 1)
      (unless (bolp) (insert "\n"))
      (dotimes (_ (or n 1)) (insert copy)))))

(defun duplicate-dwim (&optional n)
  "Insert N copies of an active region after it, or else of this line."
  (interactive "p")
  (if (not (use-region-p))
      (duplicate-line n)
    (let ((copy (buffer-substring (region-beginning) (region-end))) (deactivate-mark nil))
      (save-excursion
        (goto-char (region-end))
        (dotimes (_ (or n 1)) (insert copy))))))

(defun copy-from-above-command (&optional arg)
  "Insert the rest of the last line above that is not blank, from this column on, or ARG characters of it."
  (interactive "P")
  (let ((column (current-column)))
    (insert (save-excursion
              (forward-line 0)
              (backward-char)
              (skip-chars-backward " \t\n")
              (let ((rest (concat (make-string (max 0 (- (move-to-column column) column)) ?\s)
                                  (buffer-substring (point) (pos-eol)))))
                (if arg (substring rest 0 (min (length rest) (prefix-numeric-value arg))) rest))))))

(provide 'duplicate)
