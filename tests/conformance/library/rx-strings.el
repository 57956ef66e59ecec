;;; rx-strings.el --- the exact regexps that rx and regexp-opt make  -*- lexical-binding: t -*-

(defun translated (&rest forms)
  "The regexp for each of FORMS, or the error."
  (mapcar (lambda (form) (condition-case err (rx-to-string form t) (error (cdr err)))) forms))

(probe factored-strings
  (mapcar #'regexp-opt
          '(("") ("" "ab") ("a" "b" "c" "d") ("a" "b" "cd") ("a" "ab" "abc") ("xab" "yab" "zb") ("]" "^" "-")
            ("^" "-") ("aab" "bbb" "c" "d") ("a" "b" "ab" "bb") ("if" "in" "int" "interface" "else" "elif"))))

(probe regexp-opt-groups
  (list (mapcar (lambda (paren) (regexp-opt '("ab" "ac") paren)) '(nil t words symbols "\\(?3:"))
        (regexp-opt nil t) (regexp-opt-depth "\\(a\\)\\(?:b\\)\\(?3:c\\)")))

(probe choices
  (translated '(or) '(or "ab" ?c (or "d" "ef")) '(or "a" (any "b") bol "c" "d") '(or nonl "\n") '(or digit alpha)
              '(or (not digit) "a") '(or (not (any "a")) "b") '(group (or "ab" "cd"))))

(probe grouping
  (translated '(seq "a" bol) '(seq "a" eol "b") '(seq bol "a" eol) '(* (* "a")) '(* (= 2 "a")) '(* "")
              '(* (regexp "[ab]")) '(seq (regexp "ab") "c") '(minimal-match (seq (* "a") (0+ "b")))))

(probe brackets
  (translated '(any "^a") '(any "]^-") '(any "--/") '(any "A-]") '(any "^-a") '(any "^" digit) '(not "\n")
              '(not (any)) '(intersection (any "a-z") (not "m")) '(not (syntax word)) '(category latin)))

(probe refusals
  (translated 1.5 '(any foo) '(not bol) '(= a "a") '(group-n 0) '(backref 10) '(literal x)
              '(intersection digit) '(category foo) '("a")))

(probe definitions
  (list (rx-let ((pair (a &rest b) (seq a "=" b)) (key (+ alpha))) (rx (pair key "x" digit)))
        (rx-let-eval '((x "x")) (rx-to-string '(or x "b") t))
        (macroexpand '(rx "a" (literal x) (regexp y) "b"))))

(probe pcase-pattern
  (mapcar (lambda (value)
            (pcase value
              ((rx bos (let x alpha) (let y digit) (backref x)) (list x y))
              ((rx "b") 'plain)))
          '("a1a" "a1b" "c" 1)))
