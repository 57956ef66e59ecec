;;; small-libraries.el --- trees, binary records, mail, completion, charsets and the calendar  -*- lexical-binding: t -*-

(defmacro each (&rest forms)
  "List the value of each of FORMS in a buffer of its own, or (! . ERROR) for one that signals."
  `(list ,@(mapcar (lambda (form) `(condition-case err (with-temp-buffer ,form) (error (cons '! err)))) forms)))

(require 'cl-lib)
(require 'benchmark)
(require 'ewoc)
(require 'qp)
(require 'rfc2047)
(require 'ansi-color)
(require 'radix-tree)
(require 'avl-tree)
(require 'bindat)
(require 'lisp-mnt)
(require 'mail-utils)
(require 'mail-parse)
(require 'rfc2104)

(probe ngettext
  (each
   (list (ngettext "a" "b" 1) (ngettext "a" "b" 0) (merge-ordered-lists '((a b) (c b d) (a c))) (merge-ordered-lists
     '((a b) (b a))) (mapcar #'locale-info '(codeset days months x)) (sit-for 0))))
(probe benchmark-run
  (each
   (list (length (benchmark-run 2 1)) (floatp (benchmark-elapse 1)))))
(probe ewoc-create
  (each
   (let* ((e (ewoc-create (lambda (d) (insert (format "<%s>" d))) "H" "F")) (a (ewoc-enter-last e 1)) (b
     (ewoc-enter-last e 2))) (ewoc-enter-first e 0) (list (buffer-string) (point) (ewoc-get-hf e) (ewoc-data
     (ewoc-locate e 1)) (ewoc-data (ewoc-locate e 8)) (ewoc-data (ewoc-locate e 100)) (ewoc-data (ewoc-nth e -1))
     (ewoc-nth e 5) (ewoc-next e b) (progn (goto-char 3) (ewoc-data (ewoc-goto-next e 1))) (point) (ewoc-data
     (ewoc-goto-prev e 1)) (ewoc-data (ewoc-goto-prev e 9)) (ewoc-collect e #'cl-plusp) (progn (ewoc-set-data a 77)
     (ewoc-invalidate e a) (ewoc-delete e b) (ewoc-set-hf e "" "G") (buffer-string)) (progn (ewoc-filter e #'zerop)
     (ewoc-refresh e) (buffer-string))))
   (let ((e (ewoc-create #'insert nil nil t))) (ewoc-enter-last e "a") (ewoc-enter-last e "") (ewoc-enter-last e "b")
     (ewoc-enter-first e "c") (buffer-string))))
(probe quoted-printable-encode-string
  (each
   (quoted-printable-encode-string "a=\351 \n\t.b \1\r\nFrom x")
   (quoted-printable-encode-string "é")))
(probe quoted-printable-decode-string
  (each
   (quoted-printable-decode-string "a=3D=e9=\nb=C3=A9")
   (quoted-printable-decode-string "=C3=A9" 'utf-8)))
(probe quoted-printable-encode-region
  (each
   (progn (insert (make-string 74 ?a) "=bbb" (make-string 80 ?c)) (quoted-printable-encode-region 1 (point-max) t)
     (buffer-string))))
(probe rfc2047-decode-string
  (each
   (substring-no-properties (rfc2047-decode-string "a =?utf-8?Q?=C3=A9_x?= =?ISO-8859-1?b?6Q==?= b =?utf-8*en?q?z?="))))
(probe rfc2047-encode-string
  (each
   (mapcar #'rfc2047-encode-string '("a é b" "plain" "Grüße, Welt" "éééééééééééééééééééééééééééééééééééééééé"
     "José García" "Zürich" "Überraschungsei" "漢" "aé" "abcdé" "abcdefé x y zé"))))
(probe ansi-color-filter-apply
  (each
   (list (ansi-color-filter-apply "a\e[1;31mb\e[0m\e[Kc\e[") (ansi-color-filter-apply "1md"))))
(probe ansi-color-apply
  (each
   (ansi-color-apply
     "a\e[31mb\e[1mc\e[0;4;42md\e[24;38;5;100me\e[48;2;1;2;171;91mf\e[39;49;2;3;5;7mg\e[mh\e[38;5;3;6mi\e[38;5;240;104mj\e[0;1;22mk")
   (mapcar (lambda (n) (get-text-property 0 'font-lock-face (ansi-color-apply (format "\e[38;5;%dmx\e[m" n)))) '(0 1 2
     3 4 5 6 7 8 9 10 11 12 13 14 15 16 45 231 255))))
(probe ansi-color-apply-on-region
  (each
   (progn (insert "a\e[31mb\e[0mc") (ansi-color-apply-on-region 1 (point-max)) (list (buffer-string) (mapcar (lambda
     (o) (list (overlay-start o) (overlay-end o) (overlay-get o 'face))) (overlays-in 1 9))))))
(probe radix-tree-insert
  (each
   (let ((x radix-tree-empty) l) (dolist (k '("abc" "abd" "b" "ab")) (setq x (radix-tree-insert x k (length k))))
     (radix-tree-iter-mappings x (lambda (k v) (push k l))) (list x l (radix-tree-lookup x "ab") (radix-tree-subtree x
     "a") (radix-tree-prefixes x "abcd") (radix-tree-count x) (radix-tree-insert x "abc" nil) (radix-tree-insert
     (radix-tree-insert (radix-tree-insert x "abc" nil) "ab" nil) "b" nil) (radix-tree-from-map '(("a" . 1)))))))
(probe avl-tree-create
  (each
   (let ((x (avl-tree-create #'<))) (list (mapcar (lambda (n) (avl-tree-enter x n)) '(3 1 2)) (avl-tree-flatten x)
     (avl-tree-member x 9 'no) (avl-tree-member-p x 1) (avl-tree-delete x 1) (avl-tree-delete x 9 nil 'no)
     (avl-tree-mapcar #'1+ x t) (avl-tree-mapf #'1+ #'cons x) (avl-tree-mapf #'1+ #'list x t) (avl-tree-first x)
     (avl-tree-size x) (avl-tree-map #'1+ x) (avl-tree-mapc #'1+ x) (avl-tree-stack-pop (avl-tree-stack x t))
     (iter-next (avl-tree-iter x)) (avl-tree-clear x) (avl-tree-empty x)))
   (let ((x (avl-tree-create #'<))) (dotimes (i 200) (avl-tree-enter x (% (* i 37) 101))) (dotimes (i 80)
     (avl-tree-delete x (% (* i 53) 101))) (avl-tree-flatten (avl-tree-copy x)))))
(probe bindat-unpack
  (each
   (let ((s '((a u8) (b u16) (c u16r) (d str 3) (e strz 4) (n u8) (v vec (n) u16) (ip ip) (fill 1) (f bits 1) (r repeat
     2 (x u8)) (align 4) (z u32))) (d "\1\2\3\4\5abcde\0\0\1\0\7\1\2\3\4\0\5\6\7\0\0\0\0\11")) (list (bindat-unpack s
     d) (equal d (bindat-pack s (bindat-unpack s d))) (bindat-length s (bindat-unpack s d)) (bindat-get-field
     (bindat-unpack s d) 'r 1 'x) (bindat-ip-to-string [1 2 3 4]) (bindat-vector-to-hex [1 255]) (bindat-vector-to-dec
     [1 2])))
   (bindat-unpack '((k u8) (union (k) (1 (a u8)) (t (b u16)))) "\2\1\1")
   (bindat-unpack '((a u16)) "a")
   (bindat-unpack '((a u8)) "é")))
(probe bindat-type
  (each
   (let ((s (bindat-type (a u8) (b uint 16 t) (c sint 8 nil) (d str a) (e strz) (_ fill 1) (v repeat 2 (x u8)) (w vec
     2) (u unit 5))) (d "\2\1\0\377abcd\0\0\1\2\3\4")) (list (bindat-unpack s d) (equal d (bindat-pack s (bindat-unpack
     s d))) (bindat-unpack (bindat-type uint 16) "\1\2")))
   (let ((s (bindat-type :pack-var v (n u8 :pack-val (length v)) (text str n :pack-val v) :unpack-val text))) (list
     (bindat-pack s "ab") (bindat-unpack s "\1xy")))))
(probe lm-summary
  (each
   (progn (insert
     ";;; foo.el --- Do things  -*- lexical-binding: t -*-\n\n;; Copyright (C) 2020 A\n\n;; Author: A B <a@example.org>\n;;      C <c@example.org>\n;; Version: 1.2\n;; Package-Requires: ((emacs \"25\")\n;;   (s \"1\"))\n;; Keywords: lisp, Tools text\n;; URL: <https://example.org>\n;; Created: today\n\n;;; Commentary:\n\n;; One.\n;;\n;;   Two.\n\n;;; Code:\n;; X: y\n;;; foo.el ends here\n")
     (list (lm-summary) (lm-header "version") (lm-header "x") (lm-header-multiline "author") (lm-authors)
     (lm-maintainers) (lm-version) (lm-keywords) (lm-keywords-list) (lm-website) (lm-commentary) (lm-creation-date)
     (lm-package-requires) (lm-get-package-name) (lm-code-start) (lm-commentary-start) (lm-crack-address
     "a@example.org (A)") (lm-copyright-mark)))))
(probe mail-fetch-field
  (each
   (progn (insert "From: A <a@example.org>\nTo: x,\n y \nto: z\nEmpty:\n") (list (mail-fetch-field "to")
     (mail-fetch-field "to" t) (mail-fetch-field "to" nil t) (mail-fetch-field "to" nil nil t) (mail-fetch-field
     "empty") (mail-fetch-field "no")))))
(probe mail-strip-quoted-names
  (each
   (list (mail-strip-quoted-names "A <a@example.org>, b@example.org (B), \"C, D\" <c@example.org>")
     (mail-quote-printable "a=b?") (mail-unquote-printable "a=3Db") (mail-header-parse-address
     "\"A B\" <a@example.org>") (mail-header-parse-address "a@example.org (A)") (mail-header-parse-addresses
     "a@example.org, \"C, D\" <c@example.org>"))))
(probe rfc2104-hash
  (each
   (rfc2104-hash 'md5 64 16 "k" "t")))
(probe completion-try-completion
  (each
   (mapcar (lambda (style) (let ((completion-styles (list style)) (c '("foo-bar" "foo-baz" "xfoo" "f-b"))) (mapcar
     (lambda (i) (list (completion-try-completion (car i) c nil (cdr i)) (let ((r (completion-all-completions (car i) c
     nil (cdr i)))) (when r (setcdr (last r) nil)) (mapcar #'substring-no-properties r)))) '(("fo" . 2) ("fr" . 1)
     ("fo-b" . 4) ("oo" . 2) ("fb" . 2) ("xfoo" . 4) ("*z" . 2))))) '(basic emacs22 emacs21 partial-completion
     substring flex initials))))
(probe completion-at-point
  (each
   (let (l) (insert "ab") (setq-local completion-at-point-functions (list #'ignore (lambda () (list 1 3 '("x")
     :exclusive 'no)) (lambda () (list 1 3 '("abc") :exit-function (lambda (&rest a) (push a l)))))) (list
     (completion-at-point) (buffer-string) l))))
(probe completion-boundaries
  (each
   (list (completion-boundaries "a" '("a") nil "xy") (completion-boundaries "/a/b" #'completion-file-name-table nil
     "c/d") (completion-metadata "" '("a") nil))))
(probe completion-table-merge
  (each
   (let ((m (completion-table-merge '("ab") '("ac"))) (i (completion-table-in-turn '("ab") '("ac" "b"))) (d
     (completion-table-dynamic (lambda (s) (list (concat s "x"))))) (c (completion-table-case-fold '("AB"))) (s
     (completion-table-subvert '("xab") "y" "x"))) (list (try-completion "a" m) (all-completions "a" m)
     (test-completion "ac" m) (try-completion "ab" m) (all-completions "a" i) (all-completions "b" i) (all-completions
     "q" d) (all-completions "a" c) (try-completion "ya" s) (all-completions "ya" s) (completion-table-with-context "p"
     '("ab") "a" nil nil) (completion-table-with-context "p" '("ab") "a" nil '(boundaries . ""))
     (completion-table-with-terminator "/" '("ab") "a" nil nil) (completion-table-with-terminator "/" '("ab") "ab" nil
     nil) (completion-table-with-terminator "/" '("ab") "a" nil t) (completion-table-with-predicate '("ab" "ac")
     (lambda (x) (equal x "ab")) nil "ac" nil t)))))
(probe char-charset
  (each
   (mapcar (lambda (c) (list (char-charset c) (split-char c) (aref char-script-table c) (char-width c)
     (char-displayable-p c))) '(?a ?é ?α ?漢 ?😀 #x3fffff 128 ?あ ?я ?א #x300))))
(probe charsetp
  (each
   (list (charsetp 'iso-8859-2) (decode-char 'iso-8859-2 #xb1) (encode-char ?ą 'iso-8859-2) (decode-char 'windows-1252
     128) (decode-char 'ucs 955) (make-char 'latin-iso8859-1 105) (decode-char 'koi8-r 200) (char-charset ?é
     '(iso-8859-1)) (char-charset ?é 'latin-1) (charsetp 'latin-1) (charsetp 'cp1252))))
(probe charset-plist
  (each
   (plist-get (charset-plist 'ascii) :name)))
(probe map-charset-chars
  (each
   (let (l) (map-charset-chars (lambda (r _) (push r l)) 'ascii) l)
   (let (l) (map-charset-chars (lambda (r _) (push (cons (car r) (cdr r)) l)) 'iso-8859-7 nil 160 170) l)))
(probe find-charset-string
  (each
   (find-charset-string "aé漢")))
(probe charset-priority-list
  (each
   (charset-priority-list t)))
(probe char-from-name
  (each
   (list (char-from-name "GREEK SMALL LETTER LAMBDA") (char-from-name "snowman" t) (char-to-name #xac00) (char-to-name
     10) (char-uppercase-p ?É) (hash-table-p (ucs-names)) (gethash "SNOWMAN" (ucs-names)))))
(probe upcase
  (each
   (list (upcase "straße ǆ ﬁ") (capitalize "ǆa o'neil x_y 3rd") (upcase-initials "aB cD") (downcase "ΑΣ İ") (upcase ?ß)
     (upcase 223) (downcase ?İ))))
(probe prin1-char
  (each
   (list (prin1-char ?a) (prin1-char ?\() (text-char-description 1) (single-key-description ?é))
   (mapcar #'prin1-char '(?a ?A ?\n ?\( 1 ?é ?\M-a a ?\s 127 ?\; ?{ ?| ?' ?# ?. ?\\ ?\C-\M-x ?\S-a))))
(probe string-to-number
  (each
   (list (string-to-number "1e3") (string-to-number " 12ab") (string-to-number "ff" 16) (string-to-number "1.")
     (string-to-number "-.5") (string-to-number "1e") (string-to-number "+1") (string-to-number "1.5" 2)
     (number-to-string 1e21) (number-to-string 123456789.123456789))))
(probe round
  (each
   (list (round 2.5) (round -3.5) (round 7 2) (floor -7 2.0) (ceiling 1e18) (truncate 1e30 7) (mod -7 2.5) (% -7 2)
     (ash -5 -1) (ash 1 70) (lsh -1 -1) (logcount -8) (expt 2 -1) (expt 0 0) (expt -8 (/ 3.0)) (ldexp 1.5 1030) (frexp
     8.0) (logb 0.1) (copysign 1.0 -0.0) (isnan 0.0))))
(probe truncate-string-to-width
  (each
   (list (truncate-string-to-width "漢字abc" 3 1 ?.) (truncate-string-to-width "abcdefgh" 5 nil nil t) (string-fill
     "aaa bbb ccc ddd" 7) (string-limit "é漢a" 4 nil 'utf-8) (string-pixel-width "漢a") (string-truncate-left "abcdefgh"
     5) (file-size-human-readable 123456))))
(probe calendar-day-of-week
  (each
   (progn (require 'calendar) (list (calendar-day-of-week '(3 5 2024)) (calendar-absolute-from-gregorian '(3 5 2024))
     (calendar-gregorian-from-absolute 738950) (calendar-month-name 3) (calendar-month-name 3 t) (calendar-day-name '(3
     5 2024)) (calendar-day-name '(3 5 2024) t) (calendar-day-name 2 'header t) (calendar-leap-year-p 2024)
     (calendar-last-day-of-month 2 2024) (calendar-day-number '(3 5 2024)) (calendar-date-string '(3 5 2024))
     (calendar-date-string '(3 5 2024) t t) (calendar-date-is-valid-p '(2 30 2024)) (calendar-date-compare '((1 1
     2000)) '((1 2 2000))) (calendar-nth-named-day 2 0 3 2024) (calendar-nth-named-day -1 1 5 2024)
     (calendar-dayname-on-or-before 0 738950) (calendar-interval 1 2000 3 2001) (let ((m 11) (y 2000))
     (calendar-increment-month m y 3) (list m y)) (progn (require 'cal-iso) (calendar-iso-from-absolute 738950))
     (calendar-iso-to-absolute '(10 2 2024)) (calendar-gregorian-from-absolute 1)))))
(probe make-hash-table
  (each
   (let ((h (make-hash-table :test 'equal :size 3 :weakness 'key))) (dotimes (i 30) (puthash (list i) i h) (puthash
     (format "%d" i) i h)) (dotimes (i 25) (remhash (list i) h) (remhash (format "%d" i) h)) (puthash 1.0 1 h) (list h
     (copy-hash-table h) (gethash '(27) h)))))
