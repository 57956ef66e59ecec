;;; grammars-and-codes.el --- PEG, ranges, Soundex and Punycode  -*- lexical-binding: t -*-

(defmacro each (&rest forms)
  "List the value of each of FORMS in a buffer of its own, or (! . ERROR) for one that signals."
  `(list ,@(mapcar (lambda (form) `(condition-case err (with-temp-buffer ,form) (error (cons '! err)))) forms)))

(require 'range)
(require 'soundex)
(require 'peg)
(require 'puny)
(require 'sgml-mode)

(probe values
  (each
   (mapcar #'soundex '("Robert" "Rupert" "Tymczak" "Pfister" "Ashcraft" "a" "O'Hara" "Lloyd" "Honeyman" "van Dyke"))))
(probe range-normalize
  (each
   (list (range-normalize '(1 . 3)) (range-normalize '(1 3)) (range-denormalize '((1 . 3))) (range-compress-list '(1 2
     3 5 7 8)) (range-compress-list '(1 2)) (range-compress-list '(4)) (range-compress-list nil) (range-uncompress '(1
     . 3)) (range-uncompress '(1 (3 . 4))) (range-difference '((1 . 9)) '(3 (5 . 6))) (range-intersection '((1 . 5) 9)
     '(4 . 9)) (range-intersection '(1 . 5) '(2 . 3)) (range-intersection '(1 . 5) '(5 . 7)) (range-add-list '((1 . 2))
     '(3 7)) (range-add-list nil '(3 4)) (range-remove '((1 . 9)) '(2 (4 . 5))) (range-remove '(1 . 9) '(1))
     (range-member-p 2 '(1 . 3)) (range-member-p 5 '(1 (6 . 7))) (range-list-intersection '(1 2 5) '((2 . 6)))
     (range-list-difference '(1 2 5) '((2 . 3))) (range-length '(1 (3 . 5))) (range-concat '(1 (3 . 4)) '(2 9))
     (range-concat '(1 . 2) '(3 . 4)) (let (l) (range-map (lambda (n) (push n l)) '(1 (3 . 4))) l))))
(probe puny-encode-domain
  (each
   (list (puny-encode-domain "bücher.example") (puny-decode-domain "xn--bcher-kva.example") (puny-encode-string "abc")
     (puny-encode-string "漢字") (puny-encode-string "Bücher") (puny-decode-string "xn--p8s937b") (puny-decode-string
     "abc"))))
(probe sgml-quote
  (each
   (progn (insert "<a>&\"'") (sgml-quote 1 (point-max)) (list (buffer-string) (progn (sgml-quote 1 (point-max) t)
     (buffer-string))))))
(probe with-peg-rules
  (each
   (progn (insert "12+3x") (goto-char 1) (list (with-peg-rules ((sum num (* "+" num `(a b -- (+ a b)))) (num (substring
     (+ [0-9])) `(s -- (string-to-number s)))) (peg-run (peg sum))) (point)))
   (progn (insert "b") (goto-char 1) (with-peg-rules ((r (or (and "b" `(-- 1) "x") (and "b" `(-- 2))))) (peg-run (peg
     r))))))
(probe peg-run
  (each
   (progn (insert "ab") (goto-char 1) (list (peg-run (peg "a")) (point) (peg-run (peg "x")) (point) (peg-run (peg "x")
     (lambda (e) (list 'no e))) (peg-run (peg "b" `(-- 1 2)) nil (lambda (f) (list 'yes (funcall f))))))
   (progn (insert "A") (goto-char 1) (list (peg-run (peg "a")) (progn (goto-char 1) (peg-run (peg [a-z])))))))
(probe peg-parse
  (each
   (progn (insert "ab cD") (goto-char 1) (list (peg-parse (s (list (+ (region (+ [alpha])) (opt " "))) (not (any))
     (eol))) (point)))))
(probe define-peg-rule
  (each
   (progn (define-peg-rule my-two (p) (funcall p) (funcall p)) (define-peg-ruleset my-set (d () [0-9])) (insert "12")
     (goto-char 1) (with-peg-rules (my-set) (peg-run (peg (substring (my-two (peg d)))))))))
