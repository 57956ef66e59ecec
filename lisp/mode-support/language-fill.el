;;; language-fill.el --- filling the comments of languages that write them as C does  -*- lexical-binding: t -*-

(defvar-local language-fill-stars nil
  "Non-nil starts each new line of a block comment with a star, where the comment sets no example.")

(defun language-fill-setup (&optional documented)
  "Have filling know the comments of C.  DOCUMENTED languages use stars, and tags such as @param."
  (let ((leader "[ \t]*\\(?://+\\|\\**\\)[ \t]*"))
    (setq-local fill-paragraph-function #'language-fill-paragraph
                language-fill-stars documented
                comment-multi-line t
                comment-line-break-function #'language-comment-break-line
                adaptive-fill-regexp (concat leader "\\(?:" (default-value 'adaptive-fill-regexp) "\\)")
                adaptive-fill-first-line-regexp (concat "\\`" leader "\\'")
                paragraph-separate (concat leader "$\\|\f")
                paragraph-start (concat paragraph-separate (and documented (concat "\\|" leader "@[[:alpha:]]")))
                paragraph-ignore-fill-prefix t)))

(defun language-fill--comment-start ()
  "Return the start of the comment that holds point or is next to it on its line, or nil."
  (let ((state (language-state)))
    (cond ((nth 4 state) (nth 8 state))
          ((nth 3 state) nil)
          (t (save-excursion
               (when (and (eq (char-before) ?/) (looking-at-p "[/*]")) (backward-char))
               (skip-chars-forward " \t")
               (cond ((looking-at-p "/[/*]") (point))
                     ((and (eolp) (looking-back "\\*/[ \t]*" (pos-bol)) (forward-comment -1)) (point))))))))

(defun language-fill--first-prefix (start)
  "Return the prefix for the later lines of the block comment at START, which has but one line of text."
  (goto-char start)
  (let ((column (current-column)))
    (looking-at "/\\*+\\([ \t]*\\)")
    (if language-fill-stars
        (concat (indent--blanks-to-column (1+ column)) "*" (match-string 1))
      (indent--blanks-to-column (indent--column-at (match-end 0))))))

(defun language-fill--paragraph (start end)
  "Return the bounds of the paragraph at point, in the text from START to END of a block comment."
  (save-restriction
    (narrow-to-region (save-excursion (goto-char start) (pos-bol)) end)
    (goto-char (max (point) start))
    (forward-paragraph)
    (let ((to (point)))
      (backward-paragraph)
      (while (and (< (point) to) (looking-at-p paragraph-separate)) (forward-line))
      (cons (point) to))))

(defun language-fill--prefix (start from to)
  "Return the prefix for the paragraph from FROM to TO, in the block comment at START."
  (goto-char from)
  (when (< (pos-bol 2) to) (forward-line))
  (if (<= (point) start)
      (language-fill--first-prefix start)
    (looking-at "[ \t]*\\**[ \t]*")
    (match-string-no-properties 0)))

(defun language-fill--keeping-closer (gap closer function)
  "Call FUNCTION, with the blanks from GAP to the comment's CLOSER disguised so that no line breaks there."
  (goto-char gap)
  (let ((width (min (- closer gap) (if (fill--sentence-ends-p) 2 1))))
    (delete-region gap closer)
    (insert (make-string width ?x))
    (let ((end (point-marker)))
      (unwind-protect (funcall function)
        (subst-char-in-region (- end width) end ?x ?\s)
        (set-marker end nil)))))

(defun language-fill--block (start justify)
  "Fill, with JUSTIFY, the paragraph at point in the block comment that opens at START."
  (pcase-let* ((end (save-excursion (goto-char start) (forward-comment 1) (point)))
               (text (save-excursion (goto-char start) (looking-at "/\\*+\\([ \t]*\n\\)?") (match-end 0)))
               (closer (save-excursion (goto-char end) (skip-chars-backward "/*" text) (point)))
               (gap (save-excursion (goto-char closer) (skip-chars-backward " \t" text) (point)))
               (alone (language-starts-line-p closer))
               (on-closer (and alone (>= (point) gap)))
               (`(,from . ,to) (language-fill--paragraph text (if alone (max text gap) end))))
    (when (and (not on-closer) (< (max from text) (min to gap)))
      (let* ((fill-prefix (or fill-prefix (language-fill--prefix start from to)))
             (limit (copy-marker to))
             (fill (lambda () (fill-region-as-paragraph from limit justify nil (and (<= from start) text)))))
        (if (and (not alone) (= to end)) (language-fill--keeping-closer gap closer fill) (funcall fill))
        (set-marker limit nil)))))

(defun language-fill--lines (start justify)
  "Fill, with JUSTIFY, the line comments around the one at START, without joining them to one that follows code."
  (save-restriction
    (when (language-starts-line-p start)
      (save-excursion
        (goto-char start)
        (while (and (> (pos-bol) (point-min)) (save-excursion (forward-line -1) (looking-at-p "[ \t]*//")))
          (forward-line -1))
        (narrow-to-region (pos-bol) (point-max))))
    (fill-comment-paragraph justify)))

(defun language-fill-paragraph (&optional justify)
  "Fill, with JUSTIFY, the paragraph of the comment at point.  Code is left as it is."
  (save-excursion
    (when-let* ((start (language-fill--comment-start)))
      (if (eq (char-after (1+ start)) ?/) (language-fill--lines start justify) (language-fill--block start justify))))
  t)

(provide 'language-fill)
