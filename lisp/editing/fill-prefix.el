;;; fill-prefix.el --- guessing the text that starts each line of a paragraph  -*- lexical-binding: t -*-

(defun set-fill-prefix (&optional arg)
  "Make the line's text before point the fill prefix; with ARG, have none."
  (interactive "P")
  (let ((start (save-excursion (move-to-left-margin) (point))))
    (setq fill-prefix (and (not arg) (< start (point)) (buffer-substring start (point))))
    (if fill-prefix (message "fill-prefix: \"%s\"" fill-prefix) (message "fill-prefix cancelled"))))

(defun fill-match-adaptive-prefix ()
  "Return the text at point that looks like a prefix, unless it leaves no room for words."
  (let ((prefix (or (and adaptive-fill-function (funcall adaptive-fill-function))
                    (and adaptive-fill-regexp (looking-at adaptive-fill-regexp) (match-string 0)))))
    (and (< (+ (current-left-margin) (length prefix)) (current-fill-column)) prefix)))

(defun fill-common-string-prefix (s1 s2)
  "Return the start that S1 and S2 share, or nil."
  (let ((order (compare-strings s1 nil nil s2 nil nil)))
    (cond ((eq order t) s1)
          ((> (abs order) 1) (substring s1 0 (1- (abs order)))))))

(defun fill-prefix--from-two-lines (first second)
  "Return a paragraph's prefix, given those of its FIRST and SECOND lines.
The second wins if its marks all occur in the first, in order."
  (if (string-match-p (concat "\\`[ \t]*" (mapconcat #'regexp-quote (split-string second "[ \t]+") ".*")) first)
      second
    (fill-common-string-prefix first second)))

(defun fill-prefix--from-one-line (prefix repeatable)
  "Return the prefix for the lines after one with PREFIX, which is kept if it matches REPEATABLE."
  (let ((result (if (or (string-match-p repeatable prefix)
                        (and comment-start-skip (string-match-p comment-start-skip prefix)))
                    prefix
                  (make-string (string-width prefix) ?\s))))
    (and (not (eq 0 (string-match-p paragraph-start (concat result "a")))) result)))

(defun fill-context-prefix (from to &optional first-line-regexp)
  "Return the prefix that suits the paragraph from FROM to TO, or nil.
FIRST-LINE-REGEXP stands in for `adaptive-fill-first-line-regexp'."
  (save-excursion
    (goto-char from)
    (when (eolp) (forward-line 1))
    (move-to-left-margin)
    (let ((first (fill-match-adaptive-prefix)))
      (forward-line 1)
      (cond ((< (point) to)
             (move-to-left-margin)
             (let ((second (and (not (looking-at-p paragraph-start)) (fill-match-adaptive-prefix))))
               (and second (fill-prefix--from-two-lines (or first "") second))))
            (first (fill-prefix--from-one-line first (or first-line-regexp adaptive-fill-first-line-regexp)))))))

(provide 'fill-prefix)
