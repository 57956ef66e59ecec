;;; replace-in-region.el --- replace every match in a region, from Lisp  -*- lexical-binding: t -*-

(defun replace-in-region--all (regexp replacement literal start end)
  "Replace each match of REGEXP from START to END by REPLACEMENT, LITERAL or not.
Return the number of matches, or nil for none."
  (when (and start (< start (point-min))) (error "Start before start of buffer"))
  (when (and end (> end (point-max))) (error "End after end of buffer"))
  (let ((case-fold-search nil) (count 0) (more (<= (or start (point)) (or end (point-max)))))
    (save-excursion
      (save-restriction
        (narrow-to-region (or start (point)) (or end (point-max)))
        (goto-char (point-min))
        (while (and more (re-search-forward regexp nil t))
          (let ((empty (= (match-beginning 0) (point))))
            (if (not literal)
                (replace-match replacement t)
              (delete-region (match-beginning 0) (point))
              (insert replacement))
            (setq count (1+ count))
            (when (and empty (setq more (not (eobp))))
              (forward-char 1))))))
    (and (> count 0) count)))

(defun replace-string-in-region (string replacement &optional start end)
  "Replace each STRING from START to END by REPLACEMENT, heeding case.
START and END default to point and the end of the buffer.  Return the
number of replacements, or nil for none."
  (replace-in-region--all (regexp-quote string) replacement t start end))

(defun replace-regexp-in-region (regexp replacement &optional start end)
  "Replace each match of REGEXP from START to END by the template REPLACEMENT.
Case matters.  START and END default to point and the end of the buffer.
Return the number of replacements, or nil for none."
  (replace-in-region--all regexp replacement nil start end))

(defun format-replace-strings (alist &optional reverse beg end)
  "For each (FROM . TO) of ALIST in turn, replace every FROM from BEG to END by TO.
REVERSE replaces each TO by its FROM.  BEG and END default to the whole text."
  (save-excursion
    (save-restriction
      (narrow-to-region (or beg (point-min)) (or end (point-max)))
      (dolist (pair alist)
        (goto-char (point-min))
        (while (search-forward (if reverse (cdr pair) (car pair)) nil t)
          (let ((from (match-beginning 0)) (to (point)))
            (insert (apply #'propertize (if reverse (car pair) (cdr pair)) (text-properties-at from)))
            (delete-region from to)))))))

(provide 'replace-in-region)
