;;; copyright.el --- bringing the years of a copyright notice up to date  -*- lexical-binding: t -*-

(defvar copyright-limit 2000 "How many characters at the start of the text are searched for a notice; nil means all.")
(defvar copyright-names-regexp "" "Regexp for the holders whose notices are updated.")
(defvar copyright-query 'function "Non-nil asks before an update; `function' asks unless it is a command.")
(defvar copyright-regexp "\\(?:©\\|[Cc]opyright\\s *:?\\s *\\(?:(C)\\|©\\|@copyright{}\\)?\\)\\s *\\([1-9][-0-9, \t]*[0-9]\\)"
  "Regexp for a notice, with its first line of years as group 1.")

(defun copyright--find-years ()
  "Move to the end of the years of the first notice to update, and return their start."
  (goto-char (point-min))
  (let ((case-fold-search t) (limit (and copyright-limit (min (point-max) (+ (point) copyright-limit)))) start)
    (while (and (not start) (< (point) (or limit (point-max))) (re-search-forward copyright-regexp limit t))
      (setq start (match-beginning 1))
      (while (looking-at ",[ \t]*\n[^[:alnum:]\n]*[1-9][-0-9, \t]*[0-9]") (goto-char (match-end 0)))
      (unless (save-excursion (re-search-forward copyright-names-regexp (pos-eol) t)) (setq start nil)))
    start))

(defun copyright-update (&optional arg interactivep)
  "Add this year to the copyright notice; with ARG, make it the only year.  INTERACTIVEP asks no question."
  (interactive "*P\nd")
  (save-excursion
    (save-restriction
      (widen)
      (when-let* ((start (copyright--find-years))
                  (last (buffer-substring (save-excursion (skip-chars-backward "0-9") (point)) (point)))
                  (year (format-time-string (if (= (length last) 2) "%y" "%Y")))
                  ((not (equal last year)))
                  ((or (not copyright-query) (and interactivep (eq copyright-query 'function))
                       (y-or-n-p (format "Add %s to copyright? " year)))))
        (cond (arg (delete-region start (point))
                   (insert (format-time-string "%Y")))
              ((and (eq (char-before (- (point) (length last))) ?-)
                    (= (1+ (string-to-number last)) (string-to-number year)))
               (delete-char (- (length last)))
               (insert year))
              (t (insert ", " year))))))
  nil)

(provide 'copyright)
