;;; property-order.el --- the order of a property list after each kind of copying  -*- lexical-binding: t -*-

(defvar s (propertize "ab" 'a 1 'b 2))

(probe concat
  (concat s))
(probe concat-2
  (concat s "x"))
(probe substring
  (substring s 0 1))
(probe substring-2
  (substring s))
(probe insert
  (copy-sequence s))
(probe format
  (format "%s" s))
(probe format-2
  (format s))
(probe mapconcat
  (mapconcat (function identity) (list s s) ""))
(probe insert-2
  (progn (insert s) (buffer-string)))
(probe buffer-substring
  (progn (insert s) (buffer-substring 1 2)))
(probe delete-and-extract-region
  (progn (insert s) (delete-and-extract-region 1 2)))
(probe insert-buffer-substring
  (progn (insert s) (insert-buffer-substring (current-buffer)) (buffer-string)))
(probe insert-and-inherit
  (progn (insert-and-inherit s) (buffer-string)))
(probe looking-at
  (progn (insert "x") (goto-char 1) (looking-at "x") (replace-match s) (buffer-string)))
(probe upcase
  (upcase s))
(probe string-trim
  (string-trim s))
(probe split-string
  (split-string s "b"))
(probe split-string-2
  (split-string s "z"))
(probe replace-regexp-in-string
  (replace-regexp-in-string "b" "x" s))
(probe replace-regexp-in-string-2
  (replace-regexp-in-string "z" "x" s))
(probe replace-regexp-in-string-3
  (replace-regexp-in-string "b" s "abc"))
(probe string-match
  (progn (string-match "b" s) (replace-match "x" t t s)))
(probe string-match-2
  (progn (string-match "b" s) (match-string 0 s)))
(probe string-replace
  (string-replace "b" "x" s))
(probe insert-3
  (propertize s (quote d) 4))
(probe string-to-multibyte
  (string-to-multibyte s))
(probe string-join
  (string-join (list s s) ","))
(probe string-pad
  (string-pad s 4))
(probe string-trim-left
  (string-trim-left s "a"))
(probe truncate-string-to-width
  (truncate-string-to-width s 1))
(probe seq-take
  (seq-take s 1))
