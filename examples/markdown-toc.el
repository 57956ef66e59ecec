;;; markdown-toc.el --- keep a table of contents in Markdown files  -*- lexical-binding: t -*-

;; elbatch -i -l markdown-toc.el README.md docs
;;
;; The table stands between <!-- toc --> and <!-- /toc -->.  A file without
;; those gets them before its first heading below the title.

(defvar toc-depth "3"
  "The deepest level of heading to list.")

(defun toc-headings ()
  "Return (LEVEL TITLE POSITION) for each heading outside code fences."
  (let (headings fence)
    (goto-char (point-min))
    (while (re-search-forward "^\\(?:\\(```+\\|~~~+\\)\\|\\(##+\\) +\\(.*[^ \n]\\)\\)" nil t)
      (cond ((match-string 1)
             (cond ((not fence) (setq fence (match-string 1)))
                   ((string-prefix-p fence (match-string 1)) (setq fence nil))))
            ((not fence)
             (push (list (length (match-string 2)) (match-string 3) (match-beginning 0))
                   headings))))
    (nreverse headings)))

(defun toc-anchor (title seen)
  "Return GitHub's anchor for TITLE; the table SEEN counts its namesakes."
  (let* ((words (replace-regexp-in-string "[^[:alnum:] _-]" "" (downcase title)))
         (anchor (string-replace " " "-" words))
         (count (gethash anchor seen 0)))
    (puthash anchor (1+ count) seen)
    (if (zerop count) anchor (format "%s-%d" anchor count))))

(when-let* ((headings (toc-headings))
            (top (apply #'min (mapcar #'car headings)))
            (seen (make-hash-table :test #'equal)))
  (goto-char (point-min))
  (if (re-search-forward "^<!-- toc -->\n\\(?:.*\n\\)*?<!-- /toc -->$" nil t)
      (replace-match "")
    (goto-char (nth 2 (car headings)))
    (save-excursion (insert "\n\n")))
  (insert "<!-- toc -->\n")
  (pcase-dolist (`(,level ,title) headings)
    (let ((anchor (toc-anchor title seen)))
      (when (<= level (string-to-number toc-depth))
        (insert (make-string (* 2 (- level top)) ?\s) "- [" title "](#" anchor ")\n"))))
  (insert "<!-- /toc -->"))
