;;; engine-edges.el --- corners of regexp notation, match data and replacing  -*- lexical-binding: t -*-

(defmacro each (&rest forms)
  "List the value of each of FORMS, or the error it signals."
  `(list ,@(mapcar (lambda (form) `(condition-case err ,form (error err))) forms)))

(defun bounds-in (string &rest regexps)
  "For each of REGEXPS, its match data in STRING, or the error."
  (mapcar (lambda (regexp)
            (condition-case err (and (string-match regexp string) (match-data)) (error (cdr err))))
          regexps))

(probe malformed-notation
  (bounds-in "a" "a\\{1\\" "a\\{1\\x" "\\{x" "[[::]]" "[[:a]b:]]" "\\(?01:a\\)" "\\(?:" "\\(?1" "[a-"
             "\\(?1:\\(?1:a\\)\\)" "\\(?99999999999:a\\)"))

(probe group-numbering
  (bounds-in "aab" "\\(?5:a\\)\\(a\\)" "\\(?2:a\\)\\(?1:a\\)\\(b\\)" "\\(?300:a\\)" "\\(?1:a\\)\\(?1:b\\)"))

(probe empty-iterations
  (bounds-in "aab" "\\(a*\\)+" "\\(a*\\)*?b" "\\(\\|a\\)*b" "\\(a*\\)\\{2,\\}" "\\(\\|a\\)\\{0,3\\}b"
             "\\(a\\|\\)\\{0,5\\}" "\\(a*?\\)+?b" "\\(?:\\(\\|a\\)*\\)*b"))

(probe ranges-and-raw-bytes
  (each (string-match "[a-\377]" "é") (string-match "[a-\377]" "\351") (string-match "[[:nonascii:]]" "\351")
        (string-match "\\w" "\351") (string-match "\311" "\351")))

(probe starts-of-words-respect-the-bound
  (insert "abc def")
  (mapcar (lambda (regexp) (goto-char 1) (re-search-forward regexp 5 t)) '(" \\<" " \\_<" " \\b" " $")))

(probe searches-on-both-sides-of-an-edit
  (insert "start " (make-string 300 ?.) "needle" (make-string 300 ?.) " end")
  (mapcar (lambda (search)
            (goto-char 310) (insert "x") (delete-char -1)
            (goto-char (if (eq (car search) 're-search-backward) (point-max) 1))
            (and (apply search) (list (match-beginning 0) (match-end 0))))
          '((re-search-forward "start") (re-search-forward "needle") (re-search-forward "nee$" nil t)
            (looking-at "s.*") (re-search-backward "needle") (re-search-backward "^s.*d"))))

(probe a-pattern-gives-the-same-answers-once-hot
  (dotimes (n 20000) (insert (format "key%d = é%d;\n" n (* n n))))
  (goto-char 1)
  (let ((sum 0))
    (while (re-search-forward "^\\(\\w+?\\)\\([0-9]+\\)\\s-*=\\(?: \\|\t\\)*\\(É\\)?\\(.*\\)\\2?;$" nil t)
      (setq sum (+ sum (match-end 1) (match-beginning 4))))
    sum))

(probe case-patterns
  (mapcar (lambda (old) (string-match ".*" old) (replace-match "foo bAr" nil nil old))
          '("A" "-A" "1A" "A1" "A b" "Ab  Cd" "Ab C" "ABc" "AB 1" "")))

(probe match-data-lists
  (each (progn (set-match-data '(1 2 nil 5 3 4 nil nil)) (match-data))
        (progn (set-match-data '(1 2 3)) (match-data))
        (set-match-data '(1 nil))
        (progn (set-match-data nil) (replace-match "a" t t "abc"))))

(probe splitting-and-trimming
  (each (split-string "abc" "b*") (split-string "ab,cb" "," nil "b") (split-string "aXbxc" "x")
        (progn (split-string "a,b,c" ",") (match-data)) (split-string "  ,  b" "," nil "[ ,]+")
        (string-trim "xxaxx" "x" "x+") (string-blank-p " \t\r\n") (string-blank-p "\f")
        (string-clean-whitespace " a \n\u00a0b\f c\u2003") (split-string-and-unquote "a,\"b,c\",,d" ",")
        (combine-and-quote-strings '("a" "b c" "d\"" "e\\"))))

(probe replacing-by-function
  (each (replace-regexp-in-string "\\(b\\)c" (lambda (m) (format "%S" (list m (match-data)))) "abcd" t t 1 1)
        (replace-regexp-in-string "a" "b" "aba" nil nil nil -1)
        (progn (string-match "x" "x") (replace-regexp-in-string "b" "c" "abc") (match-data))))
