;;; shrunken-syntax.el --- parsing and scanning cases that the fuzzers found  -*- lexical-binding: t -*-

(defun with-syntax (text &rest entries)
  "Insert TEXT under a syntax table of ENTRIES, each a character and a descriptor."
  (set-syntax-table (make-syntax-table))
  (while entries (modify-syntax-entry (pop entries) (pop entries)))
  (setq-local parse-sexp-ignore-comments t)
  (insert text))

(defun comment-before (text &rest entries)
  "Return the result of moving back over a comment from the end of TEXT, under ENTRIES."
  (with-temp-buffer (apply #'with-syntax text entries) (list (forward-comment -1) (point))))

(probe prefix-that-starts-a-comment (with-syntax "bb" ?b ". 12p") (scan-sexps 1 1))
(probe paired-delimiter-that-starts-a-comment (with-syntax "d db" ?d "$ 1") (scan-sexps 1 1))
(probe stray-bracket-after-a-comment-in-a-symbol
  (with-syntax "aa--b\n)" ?- "_ 12" ?\n ">") (parse-partial-sexp 1 (point-max)))
(probe ender-of-two-characters-without-a-start
  (list (comment-before "ad" ?a ". 3" ?d "> 4") (comment-before "b\n" ?b ". 3" ?\n ") 4")))
(probe overlapping-delimiters-of-another-style
  (mapcar (lambda (text) (comment-before text ?/ ". 124b" ?* ". 23" ?\n "> b"))
          '("\\//*/\n" "/*/\\//\n" "/*/\"//\n")))
(probe overlapping-delimiters-of-the-same-style
  (mapcar (lambda (text) (comment-before text ?{ "(}1nb" ?} "){4nb" ?- "_ 123" ?\n ">"))
          '("\\--}\n" "{-}{--\n")))
