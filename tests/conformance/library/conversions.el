;;; conversions.el --- maps, normal forms, encoded words and names in unusual shapes  -*- lexical-binding: t -*-

(defmacro each (&rest forms)
  "List the value of each of FORMS, or (! . ERROR) for one that signals."
  `(list ,@(mapcar (lambda (form) `(condition-case err ,form (error (cons '! err)))) forms)))

(mapc #'require '(bindat dom json mail-parse mail-utils map puny radix-tree ring ucs-normalize))

(probe merging-repeated-keys
  (list (map-merge-with 'list #'+ '((a . 1) (a . 2)) '((a . 10) (a . 20))) (map-merge-with 'plist #'+ '(a 1 a 2) '(a 5)) (map-merge 'list)))
(probe json-objects-from-any-map
  (each (json-encode-alist '(:a 1)) (json-encode-plist '((a . 1))) (json-encode-alist #s(hash-table data (a 1))) (json-encode-plist nil)
        (json-encode-alist [1]) (json-encode-hash-table '(:a 1)) (json-encode-list [1])))
(probe json-strings-from-any-object
  (mapcar #'json-encode-string '(:a nil 1.5 ("a" b))))
(probe normal-forms-keep-properties
  (let ((text (concat (propertize "a" 'k 1) "e\u0301" (propertize "bé" 'k 3))))
    (list (ucs-normalize-NFC-string text) (string-glyph-compose text) (ucs-normalize-NFKC-string (concat (propertize "a" 'k 1) "ﬁ")))))
(probe normal-forms-keep-markers
  (insert "one e\u0301 two \u1100\u1161 three")
  (let ((markers (mapcar #'copy-marker '(2 9 17))))
    (ucs-normalize-NFC-region 1 (point-max))
    (list (buffer-string) (point) (mapcar #'marker-position markers))))
(probe space-after-a-leading-entity
  (insert "<!DOCTYPE r [<!ENTITY e \"v\">]><r>&e;<b/> <c/></r>")
  (libxml-parse-xml-region))
(probe empty-dom-node
  (list (dom-ensure-node nil) (dom-ensure-node (list 'a))))
(probe encoded-parameters
  (mapcar (lambda (value) (rfc2231-encode-string "n" value))
          '("a b" "a,b" "a\"b" "a+b é" "a.b-c_d~!$&#" "a%b" "a*b" "a'b" "" "a\tb" "é!#$&+-.^_`{|}~" "a?b")))
(probe quoted-parameters
  (mapcar (lambda (value) (rfc2047-encode-parameter "n" value)) '("a b" "a;b" "a\"b" "é" "a%b" "a'b" "")))
(probe q-encoding-of-ascii
  (rfc2047-q-encode-string (apply #'string (number-sequence 32 126))))
(probe unquoting-keeps-other-characters
  (list (mapcar #'mail-unquote-printable '("é漢=E9" "a=\nb" "=c3=a9" "a=3Db")) (mail-unquote-printable "=?ISO-8859-1?Q?a=E9_b?=" t)))
(probe transfer-encoding-names
  (mapcar #'ietf-drums-strip-cte '("8bit;" " Base64 (c)" "<a>" "a:b" "\"7bit\"")))
(probe case-in-domain-names
  (list (puny-decode-string "xn--Bcher-KVA") (puny-encode-domain "Ab.Com") (puny-encode-domain "Ab.Bücher.Com") (puny-decode-domain "Ab.xn--bcher-kva")))
(probe lists-in-radix-trees
  (let ((tree (radix-tree-from-map '(("ab" 1) ("a" (x . 2)) ("b" . [3])))))
    (list tree (mapcar (lambda (key) (radix-tree-lookup tree key)) '("a" "ab" "b" "ac")) (radix-tree-count tree)
          (radix-tree-prefixes tree "abc") (radix-tree-insert tree "ab" nil))))
(probe ring-steps-outside-the-circle
  (list (ring-plus1 3 3) (ring-plus1 2 3) (ring-minus1 0 3) (ring-minus1 5 3)))
(probe vectors-as-addresses
  (list (bindat-ip-to-string [1 2 3 4 5]) (bindat-vector-to-dec [1 2] t) (bindat-vector-to-hex [1 255] "-")))
(probe completion-styles-by-name
  (list (completion-basic-try-completion "a" '("ab") nil 1) (completion-pcm-try-completion "f-b" '("foo-bar") nil 3)
        (completion-substring-try-completion "b" '("abc") nil 1) (take 3 (assq 'flex completion-styles-alist))))
