;;; licence-header.el --- add or update a copyright line  -*- lexical-binding: t -*-

;; elbatch -i -l licence-header.el --set holder='Example Ltd' src
;;
;; The file's major mode knows how to write a comment, so one script serves
;; every language.

(defvar holder nil
  "Who holds the copyright.")

(defvar licence-year (format-time-string "%Y")
  "The last year of the copyright.")

(defvar licence "MIT"
  "The SPDX identifier that a new header names.")

(unless holder
  (user-error "Name the holder: --set holder=NAME"))

(cond
 ((re-search-forward (concat "Copyright \\([0-9]\\{4\\}\\)\\(\\(?:-[0-9]\\{4\\}\\)?\\) " (regexp-quote holder))
                     (pos-eol 10) t)
  (unless (equal (match-string 1) licence-year)
    (replace-match (concat "-" licence-year) t t nil 2)))
 (comment-start
  ;; These lines mean something only at the top.
  (while (looking-at "#!\\|<\\?xml\\|.*-\\*-.*-\\*-")
    (end-of-line)
    (if (eobp) (insert "\n") (forward-char)))
  (let ((start (point)))
    (insert (format "Copyright %s %s\nSPDX-License-Identifier: %s\n" licence-year holder licence))
    (comment-region start (point)))))
