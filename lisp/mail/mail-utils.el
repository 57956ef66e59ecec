;;; mail-utils.el --- fields and addresses in mail headers  -*- lexical-binding: t -*-

(defun mail-fetch-field (field-name &optional last all list delete)
  "Return the value of the first header FIELD-NAME in the accessible text, or with LAST the last.
ALL joins all its values by commas, and LIST lists them, the last first.
DELETE removes the lines read."
  (let ((case-fold-search t)
        (regexp (format "^%s[ \t]*:[ \t]*\\(.*\\(?:\n[ \t].*\\)*\\)\n?" (regexp-quote field-name)))
        found)
    (save-excursion
      (goto-char (point-min))
      (while (and (or last all list (null found)) (re-search-forward regexp nil t))
        (push (string-trim-right (match-string-no-properties 1) "[ \t]+") found)
        (when delete (replace-match ""))))
    (cond (list found)
          ((and all found) (string-join (nreverse found) ", "))
          (t (car found)))))

(defconst mail-utils--quoted "\"\\(?:[^\"\\]\\|\\\\.\\)*\"" "Matches a quoted string.")
(defconst mail-utils--comment "(\\(?:[^()]\\|([^()]*)\\)*)" "Matches a comment.")

(defun mail-utils--split-addresses (string)
  "Return the parts of STRING between commas that are outside quotes, comments and brackets."
  (let ((regexp (format "\\(?:%s\\|%s\\|<[^<>]*>\\|[^,]\\)+" mail-utils--quoted mail-utils--comment))
        (end 0))
    (save-match-data
      (cl-loop while (string-match regexp string end)
               do (setq end (match-end 0))
               collect (match-string 0 string)))))

(defun mail-header-parse-address (string &optional decode)
  "Return (ADDRESS . NAME) for STRING, or nil if it has no address.
With DECODE, encoded words are decoded first."
  (save-match-data
    (let* ((text (string-clean-whitespace (if decode (rfc2047-decode-string string) string)))
           (unquote (lambda (name) (replace-regexp-in-string "\\\\\\(.\\)\\|\"" "\\1" (string-trim name))))
           (without-comments (lambda (part) (string-trim (replace-regexp-in-string mail-utils--comment "" part)))))
      (cond ((string-match "\\`\\(.*\\)<\\([^<>]*\\)>" text)
             (let ((address (match-string 2 text)) (name (funcall unquote (match-string 1 text))))
               (cons address (and (length> name 0) name))))
            ((string-search "@" text)
             (cons (funcall without-comments text)
                   (and (string-match mail-utils--comment text) (substring (match-string 0 text) 1 -1))))))))

(defun mail-header-parse-addresses (string &optional rawp)
  "Return (ADDRESS . NAME) for each address in STRING, or with RAWP its text."
  (seq-keep (if rawp #'identity #'mail-header-parse-address) (and string (mail-utils--split-addresses string))))

(defun mail-strip-quoted-names (address)
  "Return the addresses in ADDRESS without names and comments."
  (and address
       (mapconcat (lambda (part) (or (car (mail-header-parse-address part)) (string-trim part)))
                  (mail-utils--split-addresses address) ", ")))

(defun mail-quote-printable (string &optional wrapper)
  "Return STRING in the Q encoding; with WRAPPER, as an encoded word in Latin-1."
  (let ((text (replace-regexp-in-string "[?=\"\200-\377]" #'qp--escape string t t)))
    (if wrapper (concat "=?ISO-8859-1?Q?" text "?=") text)))

(defun mail-unquote-printable (string &optional wrapper)
  "Return the text of STRING in the Q encoding; with WRAPPER, it is an encoded word."
  (if wrapper (rfc2047-decode-string string) (decode-coding-string (quoted-printable-decode-string string) 'latin-1)))

(defun mail-rfc822-time-zone (time)
  "Return the local offset at TIME, such as \"+0100\"."
  (format-time-string "%z" time))

(defun mail-rfc822-date ()
  "Return the present time in the form of a Date header."
  (format-time-string "%-d %b %Y %T %z"))

(defalias 'mail-decode-encoded-word-string #'rfc2047-decode-string)
(defalias 'mail-encode-encoded-word-string #'rfc2047-encode-string)

(provide 'mail-parse)
(provide 'mail-utils)
