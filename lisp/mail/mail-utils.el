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

(defun mail-strip-quoted-names (address)
  "Return the addresses in ADDRESS without names and comments."
  (and address
       (string-trim-left
        (mapconcat (lambda (tokens)
                     (let ((bracketed (seq-find #'ietf-drums--bracketed-p tokens)))
                       (concat (and tokens (string-blank-p (car tokens)) (car tokens))
                               (if bracketed (substring bracketed 1 -1) (mail-utils--bare-address tokens)))))
                   (ietf-drums--split (ietf-drums--tokens address) ",") ","))))

(defun mail-utils--bare-address (tokens)
  "Return the text of TOKENS without comments, and without a quoted name before it."
  (string-trim (string-trim-left (string-trim (ietf-drums-remove-comments (string-join tokens))) "\".*\"[ \t\n]")))

(defun rfc822-addresses (header-text)
  "Return a list of the addresses in HEADER-TEXT."
  (remove "" (mapcar (lambda (tokens) (string-trim (mail-strip-quoted-names (string-join tokens))))
                     (ietf-drums--mailboxes header-text))))

(defun mail-parse-comma-list ()
  "Return the texts between commas from point on, the last first, and move to the end."
  (nreverse (split-string (buffer-substring (point) (goto-char (point-max))) "," t "[ \t\n]+")))

(defun mail-comma-list-regexp (labels)
  "Return a regexp with an alternative for each of LABELS, a string with commas between them."
  (string-join (split-string labels "[ \t]*,[ \t]*") "\\|"))

(defun mail-string-delete (string start end)
  "Return STRING without the part from START to END, or to its end."
  (concat (substring string 0 start) (and end (substring string end))))

(defun mail-quote-printable (string &optional wrapper)
  "Return STRING in the Q encoding; with WRAPPER, as an encoded word in Latin-1."
  (let ((text (replace-regexp-in-string "[?=\"\u0080-\u00ff\200-\377]"
                                        (lambda (char) (format "=%02X" (logand (aref char 0) 255))) string t t)))
    (if wrapper (concat "=?ISO-8859-1?Q?" text "?=") text)))

(defun mail-unquote-printable (string &optional wrapper)
  "Return the text of STRING in the Q encoding of Latin-1; with WRAPPER, it is an encoded word."
  (let ((case-fold-search t))
    (replace-regexp-in-string
     "=\\(?:\n\\|[[:xdigit:]]\\{2\\}\\)"
     (lambda (escape) (if (equal escape "=\n") "" (string (string-to-number (substring escape 1) 16))))
     (if wrapper (replace-regexp-in-string "\\`=\\?ISO-8859-1\\?Q\\?\\([^?]*\\)\\?=" "\\1" string t) string)
     t t)))

(defun mail-unquote-printable-region (beg end &optional wrapper _noerror unibyte)
  "Decode the text from BEG to END as `mail-unquote-printable' does with WRAPPER, or with UNIBYTE into bytes."
  (interactive "r\nP")
  (if unibyte
      (quoted-printable-decode-region beg end)
    (replace-region-contents beg end (lambda () (mail-unquote-printable (buffer-string) wrapper))))
  t)

(defun mail-rfc822-time-zone (time)
  "Return the local offset at TIME, such as \"+0100\"."
  (format-time-string "%z" time))

(defun mail-rfc822-date ()
  "Return the present time in the form of a Date header."
  (format-time-string "%-d %b %Y %T %z"))

(provide 'rfc822)
(provide 'mail-utils)
