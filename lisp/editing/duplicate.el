;;; duplicate.el --- copying text from nearby  -*- lexical-binding: t -*-

(defvar duplicate-line-final-position 0
  "The copy in which `duplicate-line' leaves point: 0 is the original, and -1 the last.")
(defvar duplicate-region-final-position 0
  "The copy around which `duplicate-dwim' leaves the region: 0 is the original, and -1 the last.")

(defun duplicate--final-copy (position count)
  "Return the number of the copy, among COUNT, that the option's value POSITION means."
  (if (< position 0) (+ count position 1) position))

(defun duplicate-line (&optional n)
  "Insert N copies of this line, or one, below it."
  (interactive "p")
  (let ((copy (concat (buffer-substring (pos-bol) (pos-eol)) "\n")) (column (current-column)))
    (save-excursion
      (forward-line 1)
      (unless (bolp) (insert "\n"))
      (dotimes (_ (or n 1)) (insert copy)))
    (unless (zerop duplicate-line-final-position)
      (forward-line (duplicate--final-copy duplicate-line-final-position (or n 1)))
      (move-to-column column))))

(defun duplicate--rectangle (count)
  "Insert COUNT copies of the rectangle between point and mark to its right."
  (apply-on-rectangle (lambda (left right)
                        (let ((row (rect--row left right)))
                          (move-to-column right t)
                          (dotimes (_ count) (insert row))))
                      (region-beginning) (region-end)))

(defun duplicate--region (count)
  "Insert COUNT copies of the region after it."
  (let* ((copy (buffer-substring (region-beginning) (region-end)))
         (shift (* (length copy) (duplicate--final-copy duplicate-region-final-position count))))
    (save-excursion
      (goto-char (region-end))
      (dotimes (_ count) (insert copy)))
    (goto-char (+ (point) shift))
    (set-marker (mark-marker) (+ (mark) shift))))

(defun duplicate-dwim (&optional n)
  "Insert N copies of an active region or rectangle after it, or else of this line."
  (interactive "p")
  (if (not (use-region-p))
      (duplicate-line n)
    (let ((deactivate-mark nil))
      (funcall (if rectangle-mark-mode #'duplicate--rectangle #'duplicate--region) (or n 1))
      nil)))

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

(provide 'misc)
(provide 'duplicate)
