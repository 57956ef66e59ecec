;;; text-formats.el --- base64, hashes, URLs, colours, templates, versions and pp  -*- lexical-binding: t -*-

(defmacro each (&rest forms)
  "List the value of each of FORMS in a buffer of its own, or (! . ERROR) for one that signals."
  `(list ,@(mapcar (lambda (form) `(condition-case err (with-temp-buffer ,form) (error (cons '! err)))) forms)))

(require 'url-util)
(require 'url-parse)
(require 'color)
(require 'format-spec)
(require 'hex-util)
(require 'pp)

(probe base64-decode-string
  (each
   (base64-decode-string "YQ" t)
   (base64-decode-string "YQ==YQ==")
   (base64-decode-string "Y Q\n==")
   (base64-decode-string "Y*Q==" nil t)
   (base64-decode-string "YQ=" )
   (base64-decode-string "YQ=" t)
   (base64-decode-string "YQ==" t)
   (base64-decode-string "Y" t)
   (base64-decode-string "=")
   (base64-decode-string "YQ=a" nil t)
   (base64-decode-string "YQ" nil t)
   (base64-decode-string "YR==")
   (base64-decode-string "YQ===")
   (base64-decode-string "YQ===" nil t)
   (base64-decode-string "-_-_")
   (base64-decode-string "+/+/" t)
   (base64-decode-string "YWI=YQ==" nil t)
   (base64-decode-string "YQ==YQ==" nil t)
   (base64-decode-string "Y=Q" nil t)
   (base64-decode-string "")
   (progn (set-buffer-multibyte nil) (insert "<" (base64-decode-string "eJzLSM3JyQcABiwCFQ==") ">") (list
     (zlib-decompress-region 2 15) (buffer-string) (point)))
   (progn (set-buffer-multibyte nil) (insert (base64-decode-string "eJzLSM3JyQcABiwCFQ==")) (list
     (zlib-decompress-region 1 7) (buffer-size) (zlib-decompress-region 1 7 t) (buffer-string) (point)))))
(probe base64-encode-string
  (each
   (base64-encode-string (make-string 114 ?a))))
(probe base64-decode-region
  (each
   (progn (insert "x6Q==y") (goto-char 3) (list (base64-decode-region 2 6) (buffer-string) (point)))))
(probe base64-encode-region
  (each
   (progn (insert "xabcdy") (goto-char 4) (list (base64-encode-region 2 6) (buffer-string) (point)))))
(probe secure-hash
  (each
   (secure-hash 'x "a")
   (secure-hash 'sha224 "a")
   (secure-hash 'sha384 "a" nil nil t)))
(probe md5
  (each
   (md5 3)
   (md5 nil)
   (md5 "é" 0 1)
   (md5 "\303")
   (md5 "abc" 2 1)
   (md5 "é" nil nil 'foo)
   (md5 "é" nil nil 'foo t)
   (md5 "é" nil nil 'latin-1)
   (md5 "a" nil nil 'utf-16)))
(probe current-buffer
  (each
   (md5 (current-buffer) 1 5)
   (progn (insert "é\n") (setq buffer-file-coding-system 'latin-1-dos) (list (md5 (current-buffer)) (buffer-hash)))))
(probe buffer-hash
  (each
   (buffer-hash "nope")))
(probe zlib-decompress-region
  (each
   (progn (set-buffer-multibyte nil) (insert "nonsense") (list (zlib-decompress-region 1 7 t) (buffer-string) (point)))
   (zlib-decompress-region 1 1)))
(probe try-completion
  (each
   (list (try-completion "" nil) (try-completion "a" '("a")) (try-completion "a" '("a" "a")) (try-completion "a" '("a"
     "ab")) (try-completion "a" '(abc (abd . 1) 3)) (let ((completion-ignore-case t)) (list (try-completion "a" '("ABC"
     "abd")) (try-completion "A" '("abc" "ABD")) (try-completion "ab" '("ABC" "ABD")) (try-completion "ab" '("AB"))
     (try-completion "ab" '("AB" "ab")) (try-completion "a" '("ABc" "AB")) (try-completion "a" '("ABC" "ABD"))
     (try-completion "ab" '("ABc" "AB")) (test-completion "ab" '("AB")))) (all-completions "" '(" a" "b") nil t)
     (all-completions "" '(nil 1)))
   (try-completion "a" 3)
   (try-completion "a" [1])
   (try-completion "a" '("ab" . "ac"))))
(probe test-completion
  (each
   (test-completion "a" '(a) #'identity)))
(probe all-completions
  (each
   (all-completions "a" #s(hash-table data ("ab" 1 ac 2)) (lambda (k v) (= v 2)))
   (let ((completion-regexp-list '("c"))) (all-completions "a" '("ab" "ac")))
   (all-completions "base64-e" obarray)
   (all-completions "a" (lambda (&rest x) x))))
(probe url-generic-parse-url
  (each
   (mapcar (lambda (s) (let ((u (url-generic-parse-url s))) (list u (url-port u) (url-recreate-url u)))) '(nil ""
     "HTTP://U:p%40:x@Ex.COM:80/A b?q#f#g" "//h" "/p?x" "?q" "#f" "a:b" "mailto:a@b" "file:///x" "file:/x"
     "http://[::1]:8/" "http://h:/p" "http://h:x/" "data:text/plain,a#b?c" "1a:b" "a b:c" "https://h?q" "ftp://a@b@c/"
     "x://" "http://h#" "a+b.c-d://é/é" " http://a" "http://:80" "http://@h"))
   (let ((u (url-generic-parse-url "http://h"))) (setf (url-port u) 3 (url-host u) "x") (url-recreate-url u))))
(probe url-port
  (each
   (mapcar (lambda (s) (url-port (url-generic-parse-url (concat s "://h")))) '("http" "https" "ftp" "file" "ssh"
     "telnet" "irc" "ircs" "ldap" "news" "nntp" "imap" "mailto" "nfs" "rlogin" "tn3270" "gopher" "ws" "snews" "data"
     "rsync" "scp"))))
(probe url-path-and-query
  (each
   (mapcar (lambda (s) (url-path-and-query (url-generic-parse-url s))) '("http://h" "http://h/a?" "a?b?c" nil))))
(probe url-port-if-non-default
  (each
   (url-port-if-non-default (url-generic-parse-url "http://h:81"))))
(probe url-parse-make-urlobj
  (each
   (url-parse-make-urlobj "a")))
(probe url-type
  (each
   (url-type 1)))
(probe url-recreate-url
  (each
   (url-recreate-url (url-parse-make-urlobj "a" nil "p" "h"))))
(probe url-hexify-string
  (each
   (url-hexify-string "a b~é_.-*!\n")
   (url-hexify-string "a/b" '(?/))
   (url-hexify-string nil)
   (url-hexify-string "\351")
   (url-hexify-string "a/?é" url-path-allowed-chars)))
(probe values
  (each
   (mapcar (lambda (v) (let (r) (dotimes (i (length v)) (when (aref v i) (push i r))) (list (length v) (concat
     (nreverse r))))) (list url-host-allowed-chars url-path-allowed-chars url-query-allowed-chars
     url-query-key-value-allowed-chars))
   (list (version< "1.0pre" "1.0") (version= "1" "1.0.0") (version<= "1.10" "1.9"))))
(probe url-unhex-string
  (each
   (url-unhex-string "a%20%c3%A9%0a%0D+%zz%")
   (url-unhex-string "%0a" t)
   (url-unhex-string nil)
   (url-unhex-string "é%c3")
   (multibyte-string-p (url-unhex-string "a"))))
(probe url-unhex
  (each
   (url-unhex ?a)
   (url-unhex ?5)))
(probe url-encode-url
  (each
   (url-encode-url "HTTP://u s:p@Éx.com:80/é a%20%zz%7e/?q=é &[]#a b#")
   (url-encode-url "a b")
   (url-encode-url "http://h")
   (url-encode-url "http://[::1]/")))
(probe url-normalize-url
  (each
   (url-normalize-url "http://H:80/a#b")
   (url-normalize-url "mailto:a#b")
   (url-normalize-url "foo://H/a#b")))
(probe url-parse-query-string
  (each
   (url-parse-query-string "A=1;b=2&c=&=d&&e=f=g+h")
   (url-parse-query-string "A=1&a=%0a" t t)
   (url-parse-query-string "")))
(probe url-build-query-string
  (each
   (url-build-query-string '((a 1 b) (c) (d "") (e nil) ("é" "a=/?+;")) t)
   (url-build-query-string '((c) (d "")) nil t)
   (url-build-query-string '((a . "b")))
   (url-build-query-string nil)))
(probe url-insert-entities-in-string
  (each
   (url-insert-entities-in-string "<a href=\"x\">&'")))
(probe url-eat-trailing-space
  (each
   (url-eat-trailing-space "a \n")))
(probe url-strip-leading-spaces
  (each
   (url-strip-leading-spaces " \ta")))
(probe url-percentage
  (each
   (url-percentage 1 3)))
(probe url-file-directory
  (each
   (mapcar (lambda (s) (list (url-file-directory s) (url-file-nondirectory s) (url-file-extension s)
     (url-file-extension s t))) '("/a/b.c?d/e.f" "b" "/a.b/" nil "a%3Fb/c" "a.tar.gz#x"))))
(probe url-get-normalized-date
  (each
   (url-get-normalized-date 0)))
(probe url-parse-args
  (each
   (url-parse-args "A=1; b=\"x y\"; c")
   (url-parse-args "A=1" t)))
(probe url-expand-file-name
  (each
   (progn (require 'url-expand) (mapcar (lambda (s) (url-expand-file-name s "http://a/b/c/d;p?q#z")) '("g" "./g" "g/"
     "/g" "//g" "?y" "#s" "" "." ".." "../../../g" "g/../h?x/../y" "https://x/a/../b" "mailto:x" " g\n")))))
(probe decode-hex-string
  (each
   (decode-hex-string "6")
   (decode-hex-string "6g")
   (multibyte-string-p (decode-hex-string "61"))
   (decode-hex-string "e9")))
(probe encode-hex-string
  (each
   (encode-hex-string "é")
   (encode-hex-string "漢")))
(probe format-spec
  (each
   (format-spec "%-05a|%05a|%^_a|%<05.3l|%>3w|%<3w|%.1w|%3.0a|% a|%-3a" '((?a . "xY") (?l . "abcdef") (?w . "漢字x")))
   (format-spec "%a" '((?a)))
   (format-spec "%a%b" '((?a . x) (?b 1 2)))
   (format-spec "%1" nil)
   (format-spec "%é" '((?é . 1)))
   (format-spec "%" nil t)
   (format-spec "a%5zb%%" nil 'ignore)
   (format-spec "a%5zb%%" nil 'delete)
   (format-spec "%a%a-%%x" '((?a . "1")) nil t)
   (format-spec "" nil nil t)
   (format-spec "%a" '((?a . list)))
   (format-spec "%<a" '((?a . "abc")))
   (format-spec "%5%" nil)
   (format-spec "%<.2a" '((?a . "abc")))))
(probe format-spec-make
  (each
   (format-spec-make ?a)))
(probe color-name-to-rgb
  (each
   (mapcar #'color-name-to-rgb '("red" "#123" "#123456" "#ffff00008000" "dark slate gray" "gray50" "nope"
     "rgb:ff/80/00"))))
(probe color-values
  (each
   (mapcar #'color-values '("red" "#123456" "orange" "gray50"))))
(probe color-rgb-to-hex
  (each
   (color-rgb-to-hex 1 0.5 0.2)
   (color-rgb-to-hex 1 0.5 0.2 2)
   (color-rgb-to-hex 1 0.5 0.2 3)))
(probe color-complement
  (each
   (color-complement "red")))
(probe color-complement-hex
  (each
   (color-complement-hex "red")))
(probe color-gradient
  (each
   (color-gradient '(0 0 0) '(1 0.7 0.3) 3)))
(probe color-clamp
  (each
   (color-clamp 2)
   (color-clamp -1)
   (color-clamp 0.5)))
(probe color-rgb-to-hsv
  (each
   (mapcar (lambda (c) (list (apply #'color-rgb-to-hsv c) (apply #'color-rgb-to-hsl c) (apply #'color-hsl-to-rgb c)))
     '((0 0 0) (1 1 1) (0.2 0.4 0.7) (0.9 0.1 0.3) (0.3 0.8 0.1) (1 0 0) (0.5 0 0.5)))))
(probe color-srgb-to-xyz
  (each
   (list (color-srgb-to-xyz 1 0 0) (color-srgb-to-xyz 0 1 0) (color-srgb-to-xyz 0 0 1) (color-srgb-to-xyz 0.02 0 0)
     (color-srgb-to-xyz 0.2 0.4 0.7) (color-xyz-to-srgb 0.0001 0 0) (color-xyz-to-srgb 0 0.0001 0) (color-xyz-to-srgb 0
     0 0.0001) (color-xyz-to-srgb 0.2 0.3 0.4) (color-xyz-to-srgb 2 0 0))))
(probe color-saturate-hsl
  (each
   (list (color-saturate-hsl 0.1 0.5 0.4 20) (color-desaturate-hsl 0.1 0.5 0.4 20) (color-lighten-hsl 0.1 0.5 0.4 20)
     (color-darken-hsl 0.1 0.5 0.4 20) (color-lighten-name "red" 20) (color-darken-name "red" 20)
     (color-desaturate-name "red" 20) (color-hue-to-rgb 0.2 0.8 0.1))))
(probe color-distance
  (each
   (list (color-distance "red" "blue") (color-dark-p '(0.5 0.5 0.5)) (color-values-from-color-spec "#123")
     (color-defined-p "red"))))
(probe pp-to-string
  (each
   (pp-to-string '(defun sample (items) "Doc\nmore." (interactive) (let ((total 0) (b 2)) (dolist (item items) (when
     (numberp item) (setq total (+ total item)))) (if total (list 'a #'b) (message
     "a very long string that goes on and on %s" total) nil))))
   (pp-to-string (number-sequence 1 40))
   (pp-to-string (cons 'key (make-string 80 ?a)))
   (pp-to-string (vconcat (make-list 9 '(alpha beta))))
   (pp-to-string '(:name "a fairly long string that takes up room" :items (alpha beta gamma delta epsilon zeta eta
     theta iota kappa) :z 1))
   (pp-to-string '(a #s(rec aaaaaaaaaaaaaaaaaaaaaaaa bbbbbbbbbbbbbbbbbbbbbbbbbbbbbb cccccccccccccccccccccc d) '(when
     aaaaaaaaaaaaaaaaaaaaaaaa bbbbbbbbbbbbbbbbbbbbbbbbbbbbbb cccccccccccccccccccccc d) e))
   (pp-to-string '(defun f (a b) "d" (let ((x 1) (y '(1 2))) (g x [1 (2) 3] 'a) . z)) #'pp-28)))
(probe pp-emacs-lisp-code
  (each
   (progn (pp-emacs-lisp-code '(defun sample (items) "Doc" (let ((total 0) (b 2)) (dolist (item items) (when (numberp
     item) (setq total item)))))) (buffer-string))))
(probe version-to-list
  (each
   (mapcar (lambda (s) (condition-case e (version-to-list s) (error e))) '("1.0" ".5" "1.0pre2" "1.0-beta.3" "22.3a"
     "1.0a1" "1..2" "1." "x" "1-2" "1.0 RC" 1))))
