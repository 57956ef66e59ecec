;;; errors.el --- odd and wrong arguments of the search functions  -*- lexical-binding: t -*-

(probe compare-buffer-substrings
  (progn (insert "abAB") (list (compare-buffer-substrings nil 1 3 nil 3 5) (let (case-fold-search) (compare-buffer-substrings nil 1 3 nil 3 5)) (compare-buffer-substrings nil 3 1 nil 1 2))))
(probe search-forward
  (search-forward 'a))
(probe search-forward-2
  (search-forward "a" 'x))
(probe search-forward-3
  (search-forward "a" nil nil 'x))
(probe search-forward-4
  (progn (insert "ab") (search-forward "a" 1)))
(probe search-forward-5
  (progn (insert "ab") (list (search-forward "" nil nil 3) (search-forward "a" nil nil -1) (search-backward "b" nil nil -1) (search-forward "z" nil nil 0))))
(probe string-match
  (string-match "a" "a" 2))
(probe string-match-2
  (string-match "a" "a" -2))
(probe string-match-3
  (string-match "a" nil))
(probe string-match-4
  (string-match "a" "a" 1.0))
(probe string-match-5
  (progn (string-match "a" "a") (list (match-beginning 5) (match-string 9 "a") (match-end 99999))))
(probe match-beginning
  (match-beginning -1))
(probe match-beginning-2
  (match-beginning nil))
(probe string-match-6
  (progn (string-match "b" "ab") (match-string 0 "")))
(probe string-match-7
  (progn (string-match "b" "ab") (match-string 0)))
(probe set-match-data
  (progn (set-match-data '(1 2 nil nil 3)) (match-data)))
(probe set-match-data-2
  (set-match-data '(a b)))
(probe set-match-data-3
  (set-match-data 3))
(probe set-match-data-4
  (progn (set-match-data nil) (replace-match "a")))
(probe string-match-8
  (progn (string-match "a" "a") (replace-match "\\x" nil nil "a")))
(probe string-match-9
  (progn (string-match "a" "a") (replace-match "x" nil nil "a" 1)))
(probe string-match-10
  (progn (string-match "a" "a") (replace-match 'x nil nil "a")))
(probe string-match-11
  (progn (string-match "b" "ab") (replace-match "x" nil nil "")))
(probe search-backward
  (progn (insert "ab") (search-backward "a") (let ((l (list 1 2 3 4 5))) (match-data t l) (length l))))
(probe replace-regexp-in-string
  (replace-regexp-in-string "a" 'upcase "bab" nil nil nil 1))
(probe replace-regexp-in-string-2
  (replace-regexp-in-string "a" "x" "bab" nil nil nil -1))
(probe replace-regexp-in-string-3
  (replace-regexp-in-string "a" (lambda (_) 1) "bab"))
(probe replace-regexp-in-string-4
  (replace-regexp-in-string "a" nil "bab"))
(probe replace-regexp-in-string-5
  (replace-regexp-in-string "\\(x\\)?a" "y" "bab" nil nil 1))
(probe replace-regexp-in-string-6
  (replace-regexp-in-string "a" "x" (propertize "bab" 'k 1)))
(probe split-string
  (list (split-string "") (split-string "" ",") (split-string "abc" "") (split-string " a , b " "," nil " +") (split-string "a" nil nil "a")))
(probe split-string-2
  (split-string nil))
(probe string-trim
  (list (string-trim "  a ") (string-trim "xxax" "x" "x") (string-trim-left "ab" "") (string-trim-right "a\n\n" "\n")))
(probe string-trim-2
  (string-trim nil))
(probe regexp-quote
  (regexp-quote 'a))
(probe regexp-opt
  (list (regexp-opt nil) (regexp-opt '("")) (regexp-opt '("a" "b") "\\(?1:") (regexp-opt-depth "\\(a\\(?:b\\)[\\(]\\)")))
(probe search-spaces-regexp
  (let ((search-spaces-regexp "[ _]+")) (list (string-match "a b" "a_ b") (string-match "a[ ]b" "a_b") (string-match "a +b" "a_b"))))
(probe replace-regexp
  (progn (insert "a1 a2") (goto-char 1) (replace-regexp "a\\([0-9]\\)" (query-replace-compile-replacement "\\,(1+ \\#1)-\\#" t)) (buffer-string)))
(probe split-string-3
  (list (eq "" (car (split-string ",a" ","))) (eq "" (buffer-string)) (eq (buffer-string) (buffer-string)) (progn (string-match "x*" "a") (eq "" (match-string 0 "a"))) (eq "" (string-trim " ")) (eq "" (replace-regexp-in-string "a" "" "a"))))
(probe occur-next
  (progn (rename-buffer "oc") (insert "a\nba\n") (occur "a") (with-current-buffer "*Occur*" (occur-next 2) (list (point) (marker-position (occur-mode-find-occurrence)) (progn (occur-prev) (point)) (condition-case e (occur-prev) (error e)) (condition-case e (occur-next 5) (error e)) (progn (occur-rename-buffer) (buffer-name))))))
(probe occur-next-2
  (progn (rename-buffer "oc") (insert "a\nbaca\n") (occur "a") (with-current-buffer "*Occur*" (list (progn (occur-next) (point)) (progn (occur-next) (point)) (progn (occur-next) (point)) (progn (occur-prev) (point)) (progn (goto-char 999) (occur-prev) (point))))))
(probe multi-occur-in-matching-buffers
  (progn (rename-buffer "ob") (insert "a\nba\n") (multi-occur-in-matching-buffers "\\`ob" "a" t) (with-current-buffer "*Occur*" (substring-no-properties (buffer-string)))))
(probe set-buffer
  (progn (rename-buffer "oc") (insert "a\nba\n") (occur "a") (set-buffer "*Occur*") (occur-next 2) (occur-mode-goto-occurrence) (list (buffer-name) (point))))
(probe set-buffer-2
  (progn (rename-buffer "oc") (insert "a\nba\n") (occur "a") (set-buffer "*Occur*") (occur-mode-find-occurrence)))
(probe format-replace-strings
  (progn (insert (propertize "a" 'k 1) "bA") (goto-char 1) (format-replace-strings '(("a" . "x") ("x" . "yy"))) (list (buffer-string) (point))))
