;;; fill-comments.el --- filling comments, and the code between them  -*- lexical-binding: t -*-

(defun fill--code-paragraph (justify)
  "Fill, with JUSTIFY, the paragraph at point, where each line of comment starts a new one."
  (let ((paragraph-start (concat paragraph-start "\\|[ \t]*\\(?:"
                                 (or comment-start-skip (regexp-quote comment-start)) "\\)")))
    (fill--plain-paragraph justify)))

(defun fill--comment-on-line ()
  "Return (START . TEXT), the positions of this line's comment and of its text, or nil."
  (save-excursion
    (comment-normalize-vars)
    (forward-line 0)
    (let ((start (comment-search-forward (pos-eol) t)))
      (and start (cons start (point))))))

(defun fill--comment-block (line)
  "Return the bounds of the comment lines around point, which match LINE after their indentation.
The first may instead have code in front of its comment."
  (let ((own-line (concat "[ \t]*" line)))
    (cons (save-excursion
            (forward-line 0)
            (while (and (looking-at-p own-line) (not (bobp))
                        (save-excursion
                          (forward-line -1)
                          (let ((comment (fill--comment-on-line)))
                            (and comment (goto-char (car comment)) (looking-at-p line)))))
              (forward-line -1))
            (point))
          (save-excursion
            (while (and (= (forward-line 1) 0) (bolp) (looking-at-p own-line)))
            (point)))))

(defun fill-comment-paragraph (&optional justify)
  "Fill, with JUSTIFY, the paragraph of line comments at point.  Return nil if there is none."
  (when-let* ((comment (fill--comment-on-line)))
    (save-excursion
      (let* ((origin (point))
             (opener (buffer-substring-no-properties (car comment) (cdr comment)))
             (leader (string-trim opener))
             (line (concat (regexp-quote leader) "\\(?:[^" (substring leader -1) "]\\|$\\)"))
             (indentation (progn (goto-char (car comment))
                                 (if (> (current-column) (current-indentation))
                                     (indent--blanks-to-column (current-column))
                                   (buffer-substring (pos-bol) (point)))))
             (bounds (fill--comment-block line))
             (bare (concat "\\|[ \t]*" (regexp-quote leader) "[ \t]*\\(?:"))
             (paragraph-ignore-fill-prefix nil)
             (paragraph-start (concat paragraph-start bare paragraph-start "\\)"))
             (paragraph-separate (concat paragraph-separate bare paragraph-separate "\\)")))
        (save-restriction
          (narrow-to-region (car bounds) (cdr bounds))
          (goto-char origin)
          (let* ((to (progn (forward-paragraph) (point)))
                 (from (progn (backward-paragraph) (point)))
                 (guess (and adaptive-fill-mode (not fill-prefix) (fill-context-prefix from to)))
                 (fill-prefix (if (and guess (string-match-p (concat "\\`[ \t]*" line) (concat guess "\n")))
                                  guess
                                (concat indentation opener)))
                 (first (progn (goto-char from) (fill--comment-on-line)))
                 (text (when first (goto-char (cdr first)) (skip-chars-forward " \t") (point))))
            (or (fill-region-as-paragraph from to justify nil text) t)))))))

(provide 'fill-comments)
