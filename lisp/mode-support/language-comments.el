;;; language-comments.el --- placing and continuing comments that are written as in C  -*- lexical-binding: t -*-

(defun language-comment-column ()
  "Return the column for the comment at point, as a `comment-indent-function' for the C family.
One that labels a closing brace or the branch of a conditional directive stays near it."
  (let ((before (buffer-substring-no-properties (pos-bol) (point))))
    (skip-chars-backward " \t")
    (cond ((equal before "") (if (looking-at-p "/[*/][ \t]*\\(?:\\*/\\)?$") comment-column 0))
          ((string-match-p "\\`[ \t]*}[ \t]*\\'" before) (1+ (current-column)))
          ((string-match-p "\\`[ \t]*#[ \t]*\\(?:endif\\|else\\)[ \t]*\\'" before) (+ 2 (current-column)))
          (t comment-column))))

(defun language-comment-break-line (&optional soft)
  "Break the line at point, and repeat its indentation or its comment's prefix.
SOFT asks for a soft newline."
  (let* ((start (and (nth 4 (language-state)) (nth 8 (language-state))))
         (prefix (cond ((and start (eq (char-after (1+ start)) ?*))
                        (or fill-prefix (save-excursion (language-fill--prefix start (pos-bol) (pos-eol)))))
                       ((not (or start comment-auto-fill-only-comments))
                        (or fill-prefix (indent--blanks-to-column (current-indentation)))))))
    (if (not prefix)
        (comment-indent-new-line soft)
      (comment--break-line soft)
      (insert-and-inherit prefix))))

(provide 'language-comments)
