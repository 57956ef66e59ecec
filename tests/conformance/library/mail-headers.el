;;; mail-headers.el --- the fields of mail headers  -*- lexical-binding: t -*-

(defmacro each (&rest forms)
  "List the value of each of FORMS in a buffer of its own, or (! . ERROR) for one that signals."
  `(list ,@(mapcar (lambda (form) `(condition-case err (with-temp-buffer (eval ',form t)) (t (cons '! err)))) forms)))

(mapc #'require '(mail-parse mail-utils rfc822 rfc2047 rfc2231 ietf-drums))

(probe parameters
  (each (mail-header-parse-content-type "Text/Plain; charset=\"UTF-8\"; Format=flowed (c)")
        (mail-header-parse-content-type "a/b; n*=utf-8''%C3%A9x; m*0=a; m*1=\"b c\"")
        (mail-header-parse-content-type "a/b; n=\"=?utf-8?q?=C3=A9?=\"")
        (rfc2231-parse-string "a/b; n=\"=?utf-8?q?=C3=A9?=\"") (mail-header-parse-content-type "a/b; x")
        (mail-header-parse-content-type "") (mail-header-parse-content-disposition "attachment; filename=a b.txt")
        (mail-content-type-get '("a" (x . "1")) 'x) (rfc2231-decode-encoded-string "utf-8'en'%C3%A9")
        (rfc2231-encode-string "n" "é x") (rfc2231-encode-string "n" "a b") (rfc2231-encode-string "n" "ab")
        (mail-header-encode-parameter "n" "a b") (mail-header-encode-parameter "n" "é")))
(probe header-syntax
  (each (mail-header-remove-comments "a (b (c)) \"(d)\" e") (mail-header-remove-whitespace "a b \"c d\" (e f)\n g")
        (mail-header-strip "a (b) c") (mail-header-strip-cte " Base64 (x);") (mail-header-get-comment "a (b) c (d (e))")
        (mail-header-get-comment "a") (mail-header-parse-date "Tue, 5 Mar 2024 10:20:30 +0100")
        (mail-quote-string "a b") (mail-quote-string "a.b") (mail-quote-string "a, \"b")
        (mail-header-make-address "A, B" "a@b") (mail-header-make-address nil "a@b")
        (progn (insert "A: b\n c\nD: e\n\nf") (mail-narrow-to-head) (list (buffer-string) (point)))
        (progn (insert "A: b\n c\nD: e\n\nf") (goto-char 2) (mail-header-narrow-to-field) (list (buffer-string) (point) (mail-header-field-value)))
        (progn (insert "A: b\n  c\n\td\nD: e\n") (goto-char 2) (mail-header-unfold-field) (buffer-string))
        (progn (insert "Subject: " (mapconcat 'identity (make-list 30 "word") " ") "\n") (goto-char 2) (mail-header-fold-field) (buffer-string))
        (progn (insert "A: b\n  c\n") (ietf-drums-unfold-fws) (list (buffer-string) (point)))))
(probe addresses
  (each (mail-header-parse-addresses "a@b, foo") (mail-header-parse-addresses-lax "A <a@b>, c@d (C), e")
        (mail-header-parse-address-lax "A B a@b") (mail-header-parse-address-lax "\"A B\" <A@b>")
        (mail-strip-quoted-names "A <a@b>,\n c@d (C),e") (mail-strip-quoted-names " \"A\" a@b ")
        (rfc822-addresses "A <a@b>, c@d (C), g: e;") (mail-string-delete "abcd" 1 2)
        (progn (insert "a, b c,d") (goto-char 1) (mail-parse-comma-list)) (mail-comma-list-regexp "a, b,c")
        (progn (insert "=E9=3D=\nx") (mail-unquote-printable-region 1 (point-max)) (buffer-string))
        (mail-quote-printable "a=é") (mail-unquote-printable "=E9x")))
(probe encoded-words
  (each (rfc2047-encode-string "é") (rfc2047-encode-string "Café au lait €") (rfc2047-encode-string "漢字")
        (rfc2047-encode-string "Привет мир") (rfc2047-encode-string "a =?x?q?b?= c")
        (rfc2047-decode-string "=?utf8?q?a=0Ab?=") (rfc2047-decode-address-string "=?utf-8?q?a=2C_b?= <a@b>")
        (rfc2047-q-encode-string "a b=\351") (rfc2047-b-encode-string "a") (rfc2047-pad-base64 "w6k")
        (rfc2047-charset-to-coding-system "UTF-8")
        (progn (insert "Subject: é x\nTo: é <a@b>\n") (rfc2047-encode-message-header) (buffer-string))))
