;;; character-edges.el --- optional arguments, errors and edge cases  -*- lexical-binding: t -*-

(defmacro each (&rest forms)
  "List the value of each of FORMS, or (! . ERROR) for one that signals."
  `(list ,@(mapcar (lambda (form) `(condition-case err (eval ',form t) (error (cons '! err)))) forms)))

(defun runs (tb) (let (r) (map-char-table (lambda (k v) (push (cons (copy-tree k) v) r)) tb) (nreverse r)))

(probe version-order
  (each (sort (list "a10" "a9" "a09" "a" "a.b" "a~" "A" "a-1" "a1.txt" "a1b" ".a" "" "a.10" "a.9" "." ".." "é" "a_" "a0" "a00" "a1" "a01" "1" "a.b.c" "a b") #'string-version-lessp)
        (string-collate-lessp "a" "B" "POSIX" t) (string-collate-lessp "a" "B" 1)))
(probe unibyte-conversion
  (each (string-to-unibyte "aé") (string-make-unibyte "aé漢") (string-make-multibyte "a\351")
        (multibyte-string-p (string-make-multibyte "a")) (string-as-multibyte "\303\251\351\300\200")
        (string-as-unibyte (string #x200000 #x3fffe9 #x110000)) (byte-to-string 256) (multibyte-char-to-unibyte 233)
        (multibyte-char-to-unibyte 300) (unibyte-char-to-multibyte 300) (max-char t) (get-byte 0 "é") (get-byte 1 "a")
        (get-byte nil "") (get-byte) (get-byte 5) (unibyte-string 'a)
        (let ((s (string ?é))) (clear-string s) (list (length s) (multibyte-string-p s)))))
(probe case-conversion
  (each (upcase -1) (upcase 1.0) (upcase (ash 1 30)) (upcase (propertize "ßa" 'k 1)) (upcase (propertize "éa" 'k 1))
        (upcase "ı") (capitalize "ıa") (downcase "aΣ1 aΣ. 1Σ") (capitalize "aΣ Σ") (upcase-initials "aΣ ßa ǆ")
        (let ((case-symbols-as-words t)) (capitalize "a_b c-d"))
        (with-temp-buffer (set-buffer-multibyte nil) (upcase 233)) (char-equal 'a 1)))
(probe standard-case-table
  (each (let ((c (standard-case-table))) (list (aref c ?a) (aref c ?1) (aref c ?漢) (aref c ?ß) (mapcar (lambda (n) (mapcar (lambda (x) (aref (char-table-extra-slot c n) x)) '(?a ?A ?1 ?ß ?σ ?ς ?Σ ?µ ?μ #x39c ?ſ ?ǅ ?Ǆ ?ǆ #x212a #x3d0 #x2126 ?漢))) '(0 1 2))))
        (set-case-table 1) (case-table-p (make-char-table 'case-table))))
(probe widths
  (each (string-width "a\n\t\200") (string-width "abc" -1) (string-width "abc" 2 1)
        (let ((ctl-arrow nil) (tab-width 3)) (string-width "\1\t\177")) (string-width "👨‍👩‍👧") (string-width "\351")
        (mapcar (lambda (c) (aref char-width-table c)) '(0 9 10 127 128 160 #x3fff80))
        (char-table-subtype char-width-table) (runs printable-chars)))
(probe names-and-charsets
  (each (charset-priority-list t) (split-char ?é) (find-charset-string "aé漢\351")
        (char-from-name "latin small letter a") (char-from-name "U+41") (char-from-name "LINE FEED")
        (char-from-name "LINE FEED (LF)") (char-from-name "BELL")
        (mapcar #'char-to-name '(0 10 127 128 ?漢 ?한 #xe000 #x3fffff #xa0))))
(probe unicode-properties
  (each (mapcar (lambda (p) (cons p (mapcar (lambda (c) (get-char-code-property c p)) '(?a ?É ?5 ?½ ?\( ?² #x301 10 ?ﬁ ?א #x378 #x3fffff)))) '(name old-name general-category canonical-combining-class bidi-class decomposition decimal-digit-value digit-value numeric-value mirrored mirroring paired-bracket bracket-type uppercase lowercase titlecase special-uppercase special-titlecase special-lowercase foo))))
(probe property-tables
  (each (char-code-property-description 'general-category 'Lu)
        (put-char-code-property ?a 'foo 1)))
(probe translation-chains
  (each (let ((tb (make-translation-table '((?a . ?b) (?b . ?c)) '((?d . ?a))))) (list (aref tb ?a) (aref tb ?b) (aref tb ?d) (char-table-subtype tb) (char-table-extra-slot tb 0) (char-table-extra-slot tb 1)))))
(probe translation-order
  (each (let ((tb (make-translation-table '((?b . ?c) (?a . ?b))))) (list (aref tb ?a) (aref tb ?b)))))
(probe translation-sequences
  (each (let ((tb (make-translation-table-from-alist '((?a . ?b) ([?c ?d] . ?e) ([?c ?f ?g] . [?x ?y]) (?c . ?z) (?g . [?h ?i]) (?j))))) (list (aref tb ?a) (aref tb ?c) (aref tb ?g) (aref tb ?j) (char-table-extra-slot tb 1) (mapcar (lambda (c) (aref (char-table-extra-slot tb 0) c)) "bexh") (char-table-extra-slot (char-table-extra-slot tb 0) 1) (with-temp-buffer (insert "a cd cfg c g j") (list (translate-region 1 15 tb) (buffer-string) (point)))))))
(probe translation-vectors
  (each (let* ((v (vconcat (number-sequence 0 255))) (tb (progn (aset v 200 ?漢) (make-translation-table-from-vector v)))) (list (aref tb 200) (aref tb 1) (aref (char-table-extra-slot tb 0) ?漢) (aref (char-table-extra-slot tb 0) 1) (aref (char-table-extra-slot tb 0) 201) (char-table-extra-slot tb 1)))))
(probe translation-errors
  (each (with-temp-buffer (insert "ab") (translate-region 1 2 (make-char-table nil))) (translate-region 1 1 1)))
(probe property-lookups
  (each (mapcar (lambda (v) (char-code-property-description 'general-category v)) '(Ll Nd Zs Cn So x))
        (char-code-property-description 'bidi-class 'L) (char-code-property-description 'name "a")
        (char-code-property-description 'canonical-combining-class 230) (get-char-code-property ?한 'decomposition)
        (get-char-code-property ?漢 'name) (get-char-code-property #x17000 'name) (get-char-code-property #xf900 'name)
        (get-char-code-property ?< 'mirroring) (char-from-name "bell" t) (char-from-name "BELL (BEL)")
        (char-from-name "CJK IDEOGRAPH-6F22") (char-from-name "GREEK SMALL LETTER LAMBDA")
        (char-from-name "OPENING PARENTHESIS") (char-from-name "NBSP") (char-to-name 7) (char-to-name 133)
        (char-from-name 1)))
(probe charsets
  (each (encode-char ?é 'iso-8859-1) (encode-char ?é 'ascii) (decode-char 'latin-iso8859-1 105)
        (decode-char 'eight-bit 200) (decode-char 'ucs #x110000) (decode-char 'foo 1) (make-char 'latin-iso8859-1 233)
        (make-char 'unicode 0 1 2) (make-char 'ascii) (make-char 'ascii 200) (split-char ?a) (split-char #x3fffe9)
        (char-charset ?é '(iso-8859-1)) (char-charset #x3fff7f) (charset-after) (charset-dimension 'unicode)
        (charset-chars 'ascii) (char-displayable-p ?é) (char-displayable-p ?a) (char-uppercase-p ?É)
        (char-resolve-modifiers ?\C-\S-a) (char-resolve-modifiers (+ ?a (ash 1 26))) (char-resolve-modifiers ?\S-a)))
(probe turkish-case-table
  (each (with-temp-buffer (let ((tb (copy-case-table (standard-case-table)))) (list (mapcar (lambda (n) (type-of (char-table-extra-slot tb n))) '(0 1 2)) (set-case-syntax-pair ?I ?ı tb) (progn (set-case-table tb) (downcase "I")) (upcase "ıi") (char-equal ?i ?I) (char-equal ?ı ?I) (eq (case-table-get-table tb 'up) (char-table-extra-slot tb 0)))))))
(probe ascii-case-table
  (each (with-case-table ascii-case-table (list (upcase "éa") (downcase "ÉA") (aref ascii-case-table ?É)))))
(probe region-case-undo
  (each (with-temp-buffer (insert "AB") (set-buffer-modified-p nil) (buffer-enable-undo) (upcase-region 1 3) (list (buffer-modified-p) buffer-undo-list))))
(probe word-case
  (each (with-temp-buffer (insert "ab cd") (list (upcase-word -1) (point) (progn (goto-char 2) (capitalize-word 5)) (point) (buffer-string)))
        (upcase-word nil)))
(probe raw-bytes-and-empties
  (each (string< (string-to-multibyte "\351") "漢") (string-width (string-to-multibyte "\351")) (string-width "\200")
        (string-version-lessp 'a1 'a2) (dlet ((items (list 'a))) (add-to-ordered-list 'items 1 2)) (copy-tree (record 'a (list 1)) t)
        (eq "" (string)) (eq "" (concat)) (eq "" (make-string 0 ?a)) (eq [] (make-vector 0 0))
        (add-to-list 'fill-column 1) (delete-consecutive-dups (list 1 1) t) (string-to-list 1)
        (safe-length (let ((l (list 1))) (nconc l l)))
        (mapcar (lambda (n) (safe-length (let ((l (make-list n 1))) (nconc l l)))) '(2 3 4 5 6 10))))
(probe truncation
  (mapcar (lambda (args) (apply #'truncate-string-to-width args))
          '(("漢字かな" 5 1) ("ab" 6 4 ?.) ("abcdefg" 5 nil nil t) ("abc" 2 nil nil "....") ("abcdefg" 4 2 nil "...")
            ("漢字かな" 6 nil ?_ ".") ("abcdefg" 5 nil nil ".." t) ("abc" 1 2 ?.) ("abc" -1) ("abe\u0301c" 3) ("ab" 4 nil ?. "~"))))
(probe normal-forms
  (require 'ucs-normalize)
  (each (string-to-list (ucs-normalize-NFD-string "é한")) (ucs-normalize-NFKC-string "ﬁ²") (readablep '(1 "a")) (readablep (list (current-buffer)))))
