;;; url-util.el --- percent-encoding and query strings  -*- lexical-binding: t -*-

(require 'url-parse)

(defconst url-unreserved-chars
  (append (number-sequence ?a ?z) (number-sequence ?A ?Z) (number-sequence ?0 ?9) "-_.~" nil)
  "The characters that no part of a URL needs to encode.")

(defun url-util--byte-set (&rest sequences)
  "Return a vector that is t at each byte in SEQUENCES."
  (let ((set (make-vector 256 nil)))
    (dolist (sequence sequences set)
      (mapc (lambda (byte) (aset set byte t)) sequence))))

(defconst url-util--unreserved (url-util--byte-set url-unreserved-chars) "`url-unreserved-chars' as a vector.")
(defconst url-host-allowed-chars (url-util--byte-set url-unreserved-chars "%!$&'()*+,;=")
  "Which bytes a host may hold unencoded.")
(defconst url-path-allowed-chars (url-util--byte-set url-unreserved-chars "%!$&'()*+,;=:@/")
  "Which bytes a path may hold unencoded.")
(defconst url-query-allowed-chars (url-util--byte-set url-unreserved-chars "%!$&'()*+,;=:@/?")
  "Which bytes a query may hold unencoded.")
(defconst url-query-key-value-allowed-chars (url-util--byte-set url-unreserved-chars "%!$'()*+,:@/?")
  "Which bytes a key or a value in a query may hold unencoded.")

(defconst url-encoding-table (vconcat (mapcar (lambda (byte) (format "%%%02X" byte)) (number-sequence 0 255)))
  "The percent escape of each byte.")

(defun url-hexify-string (string &optional allowed-chars)
  "Return STRING with its UTF-8 bytes percent-encoded, except ALLOWED-CHARS.
That is a list, or a vector indexed by byte; by default `url-unreserved-chars'."
  (let ((allowed (cond ((null allowed-chars) url-util--unreserved)
                       ((listp allowed-chars) (url-util--byte-set allowed-chars))
                       (t allowed-chars))))
    (mapconcat (lambda (byte) (if (aref allowed byte) (char-to-string byte) (aref url-encoding-table byte)))
               (if (multibyte-string-p string) (encode-coding-string string 'utf-8) string))))

(defun url-unhex (x)
  "Return the value of the hexadecimal digit X."
  (string-to-number (string x) 16))

(defun url-unhex-string (str &optional allow-newlines)
  "Return STR with its percent escapes turned into bytes.
Encoded line breaks become spaces, unless ALLOW-NEWLINES."
  (replace-regexp-in-string
   "%[[:xdigit:]]\\{2\\}"
   (lambda (escape)
     (let ((byte (string-to-number (substring escape 1) 16)))
       (if (and (memq byte '(?\n ?\r)) (not allow-newlines)) " " (byte-to-string byte))))
   (or str "") t t))

(defun url-encode-url (url)
  "Return URL with each character encoded that its part may not hold."
  (pcase-let* ((parts (url-generic-parse-url url))
               (`(,path . ,query) (url-path-and-query parts))
               (encode (lambda (text allowed) (and text (url-hexify-string text allowed)))))
    (setf (url-user parts) (funcall encode (url-user parts) nil)
          (url-password parts) (funcall encode (url-password parts) nil)
          (url-filename parts) (concat (funcall encode path url-path-allowed-chars)
                                       (and query "?") (funcall encode query url-query-allowed-chars))
          (url-target parts) (funcall encode (url-target parts) url-query-allowed-chars))
    (url-recreate-url parts)))

(defun url-normalize-url (url)
  "Return URL without its fragment and default port, if it has a host."
  (let ((parts (url-generic-parse-url url)))
    (if (member (url-type parts) '("www" "about" "mailto" "info"))
        url
      (setf (url-target parts) nil)
      (url-recreate-url parts))))

(defun url-parse-query-string (query &optional downcase allow-newlines)
  "Return a list of (KEY VALUE...) for QUERY, the last first.
DOWNCASE applies to keys; ALLOW-NEWLINES is as for `url-unhex-string'."
  (let (entries)
    (dolist (pair (split-string query "[;&]") entries)
      (let* ((equals (string-search "=" pair))
             (written (url-unhex-string (substring pair 0 equals) allow-newlines))
             (key (if downcase (downcase written) written)))
        (push (url-unhex-string (and equals (substring pair (1+ equals))) allow-newlines)
              (alist-get key entries nil nil #'equal))))))

(defun url-build-query-string (query &optional semicolons keep-empty)
  "Return the query string for QUERY, a list of (KEY VALUE...).
SEMICOLONS separates pairs by \";\"; KEEP-EMPTY writes \"=\" before an empty value."
  (let ((encode (lambda (item) (url-hexify-string (format "%s" item) url-query-key-value-allowed-chars)))
        pairs)
    (dolist (entry query)
      (dolist (value (or (cdr entry) '("")))
        (push (concat (funcall encode (car entry)) (and (or keep-empty (not (equal value ""))) "=") (funcall encode value))
              pairs)))
    (string-join (nreverse pairs) (if semicolons ";" "&"))))

(defun url-parse-args (str &optional nodowncase)
  "Return an alist of the parameters NAME=VALUE in STR, the last first.
Names are put in lower case unless NODOWNCASE."
  (let ((end 0) parameters)
    (while (string-match "\\([^ \t\n;=]+\\)[ \t\n]*\\(?:=[ \t\n]*\\(?:\"\\([^\"]*\\)\"\\|'\\(?2:[^']*\\)'\\|\\(?2:[^;]*\\)\\)\\)?"
                         str end)
      (setq end (match-end 0))
      (push (cons (funcall (if nodowncase #'identity #'downcase) (match-string 1 str)) (match-string 2 str))
            parameters))
    parameters))

(defun url-insert-entities-in-string (string)
  "Return STRING with &, <, > and double quotes written as entities."
  (replace-regexp-in-string
   "[&<>\"]" (lambda (char) (pcase char ("&" "&amp;") ("<" "&lt;") (">" "&gt;") (_ "&quot;"))) string t t))

(defun url-get-normalized-date (&optional specified-time)
  "Return SPECIFIED-TIME, or the present, in the form of HTTP headers."
  (format-time-string "%a, %d %b %Y %T GMT" specified-time t))

(defun url-util--without-query (file)
  "Return FILE up to its question mark."
  (substring file 0 (string-search "?" file)))

(defun url-file-directory (file)
  "Return the directory part of the URL path FILE."
  (if file (file-name-directory (url-util--without-query file)) ""))

(defun url-file-nondirectory (file)
  "Return the last part of the URL path FILE."
  (file-name-nondirectory (url-util--without-query (or file ""))))

(defun url-file-extension (fname &optional x)
  "Return the extension of the URL path FNAME with its dot, or with X what precedes it."
  (let* ((name (and fname (url-file-nondirectory fname)))
         (dot (and name (string-match-p "\\.[^./]+\\'" name))))
    (cond (dot (if x (substring name 0 dot) (substring name dot)))
          (x name)
          (t ""))))

(defalias 'url-basepath #'url-file-directory)
(defalias 'url-eat-trailing-space #'string-trim-right)
(defalias 'url-strip-leading-spaces #'string-trim-left)

(defun url-percentage (x y)
  "Return X as a whole percentage of Y."
  (round (* 100 x) y))

(defun url-truncate-url-for-viewing (url &optional width)
  "Return URL shortened towards WIDTH columns, or the frame's: first its query goes, then leading folders."
  (let* ((width (or width (frame-width)))
         (parts (url-generic-parse-url url))
         (path (replace-regexp-in-string "\\?.*" "?..." (url-filename parts)))
         (with-path (lambda (text) (setf (url-filename parts) text) (url-recreate-url parts))))
    (cond ((length< url width) url)
          ((length< (funcall with-path path) width) (funcall with-path path))
          (t (let ((segments (cdr (split-string path "/"))))
               (while (and (cdr segments) (not (length< (funcall with-path (concat "/" (string-join segments "/"))) (- width 4))))
                 (pop segments))
               (funcall with-path (concat "/.../" (string-join segments "/"))))))))

(provide 'url-util)
