;;; isearch.el --- word search, and the settings that search commands share  -*- lexical-binding: t -*-

(defvar isearch-mode nil
  "Non-nil during an incremental search.")

(defvar search-whitespace-regexp "[ \t]+"
  "What a run of spaces matches in a command that is lax about whitespace.")

(defvar search-invisible 'open
  "If t, the replace commands also act on invisible text.")

(defvar isearch-filter-predicate #'isearch-filter-visible
  "Function of a match's start and end that says whether a command may use it.")

(defvar search-ring-max 16 "The most entries that `search-ring' keeps.")
(defvar regexp-search-ring-max 16 "The most entries that `regexp-search-ring' keeps.")
(defvar search-ring nil "Recent search strings.")
(defvar regexp-search-ring nil "Recent search regexps.")

(defun isearch-filter-visible (beg end)
  "Return non-nil unless the text from BEG to END is hidden and stays so."
  (or (eq search-invisible t) (not (isearch-range-invisible beg end))))

(defun isearch-range-invisible (beg end)
  "Return t if all the text from BEG to END is invisible, and a search cannot open it."
  (and (< beg end)
       (progn
         (while (and (< beg end) (invisible-p beg)
                     (not (and (eq search-invisible 'open)
                               (get-char-property beg 'isearch-open-invisible))))
           (setq beg (next-char-property-change beg end)))
         (>= beg end))))

(defun isearch-update-ring (string &optional regexp)
  "Make STRING the latest entry of `search-ring', or if REGEXP of `regexp-search-ring'."
  (add-to-history (if regexp 'regexp-search-ring 'search-ring) string (if regexp regexp-search-ring-max search-ring-max)))

(defun isearch-clean-overlays ()
  "Close the overlays that a search has opened, of which there are none: searches here leave them closed."
  nil)

(defun isearch-no-upper-case-p (string regexp-flag)
  "Return t if STRING has no capitals.
With REGEXP-FLAG, a letter after a backslash does not count, and the
classes of upper and lower case do."
  (let ((text (if (and regexp-flag (string-search "\\" string))
                  (replace-regexp-in-string "\\\\." "" string t t)
                string)))
    (and (equal text (downcase text))
         (not (and regexp-flag
                   (or (string-search "[:upper:]" string) (string-search "[:lower:]" string)))))))

(defun isearch--folds-case-p (string regexp-flag)
  "Return non-nil if a command should ignore case when it looks for STRING.
REGEXP-FLAG says that STRING is a regexp."
  (and case-fold-search
       (or (not search-upper-case) (isearch-no-upper-case-p string regexp-flag))))

(defun word-search-regexp (string &optional lax)
  "Return a regexp for the words of STRING, whatever separates them.
With LAX, the last word may be the start of a longer one."
  (let ((words (split-string string "\\W+" t)))
    (cond ((equal string "") "")
          ((null words) "\\W+")
          (t (concat (if (string-match-p "\\`\\W" string) "\\W+" "\\<")
                     (mapconcat #'regexp-quote words "\\W+")
                     (cond ((string-match-p "\\W\\'" string) "\\W+")
                           ((not lax) "\\>")))))))

(defun word-search-forward (string &optional bound noerror count)
  "Move past the next run of the words in STRING, ignoring punctuation.
BOUND, NOERROR and COUNT are as for `search-forward'."
  (interactive "sSearch for words: ")
  (re-search-forward (word-search-regexp string) bound noerror count))

(defun word-search-backward (string &optional bound noerror count)
  "Move to the previous run of the words in STRING, ignoring punctuation.
BOUND, NOERROR and COUNT are as for `search-backward'."
  (interactive "sSearch back for words: ")
  (re-search-backward (word-search-regexp string) bound noerror count))

(defun word-search-forward-lax (string &optional bound noerror count)
  "Like `word-search-forward', but the last word of STRING may be incomplete.
BOUND, NOERROR and COUNT are as for `search-forward'."
  (interactive "sSearch for words: ")
  (re-search-forward (word-search-regexp string t) bound noerror count))

(defun word-search-backward-lax (string &optional bound noerror count)
  "Like `word-search-backward', but the last word of STRING may be incomplete.
BOUND, NOERROR and COUNT are as for `search-backward'."
  (interactive "sSearch back for words: ")
  (re-search-backward (word-search-regexp string t) bound noerror count))

(defun char-fold-search-forward (string &optional bound noerror count)
  "Move past the next STRING, whatever accents it is written with.
BOUND, NOERROR and COUNT are as for `search-forward'."
  (interactive "sSearch for: ")
  (re-search-forward (char-fold-to-regexp string) bound noerror count))

(defun char-fold-search-backward (string &optional bound noerror count)
  "Move to the previous STRING, whatever accents it is written with.
BOUND, NOERROR and COUNT are as for `search-backward'."
  (interactive "sSearch back for: ")
  (re-search-backward (char-fold-to-regexp string) bound noerror count))

(defun toggle-case-fold-search ()
  "Make searches in this buffer heed case if they ignored it, and the reverse."
  (interactive)
  (setq case-fold-search (not case-fold-search))
  t)

(provide 'char-fold)
(provide 'isearch)
