;;; ietf-drums.el --- comments, quoting and addresses in mail headers (RFC 5322)  -*- lexical-binding: t -*-

;; A header's value is a list of tokens, which are strings: a quoted string, a comment, an address in angle
;; brackets, white space, one punctuation mark, or a word.  The first character tells which.

(defconst ietf-drums--token
  (concat "\"\\(?:[^\"\\]\\|\\\\[^z-a]\\)*\"" "\\|<[^<>]*>" "\\|[ \t\r\n]+" "\\|[^ \t\r\n\"(<,;:=]+" "\\|[^z-a]")
  "Matches a token; of a comment, only the start.")

(defun ietf-drums--comment-end (string start)
  "Return the index after the comment that opens at START in STRING.  Comments nest."
  (let ((depth 1) (index (1+ start)))
    (while (and (> depth 0) (< index (length string)))
      (pcase (aref string index)
        (?\( (cl-incf depth))
        (?\) (cl-decf depth))
        (?\\ (cl-incf index)))
      (cl-incf index))
    (min index (length string))))

(defun ietf-drums--tokens (string)
  "Return the tokens of STRING."
  (let ((end 0))
    (save-match-data
      (cl-loop for start = end
               while (string-match ietf-drums--token string start)
               do (setq end (if (eq (aref string start) ?\() (ietf-drums--comment-end string start) (match-end 0)))
               collect (substring string start end)))))

(defun ietf-drums--comment-p (token)
  "Return t if TOKEN is a comment."
  (string-prefix-p "(" token))

(defun ietf-drums--bracketed-p (token)
  "Return t if TOKEN is an address in angle brackets."
  (and (string-prefix-p "<" token) (length> token 1)))

(defun ietf-drums--significant (tokens)
  "Return TOKENS without white space and comments."
  (seq-remove (lambda (token) (or (ietf-drums--comment-p token) (string-blank-p token))) tokens))

(defun ietf-drums--unquote (token)
  "Return the text that TOKEN stands for."
  (if (and (string-prefix-p "\"" token) (length> token 1))
      (replace-regexp-in-string "\\\\\\([^z-a]\\)" "\\1" (substring token 1 -1) t)
    token))

(defun ietf-drums--split (tokens &rest separators)
  "Return the lists of TOKENS between those among SEPARATORS."
  (let ((groups (list nil)))
    (dolist (token (reverse tokens) groups)
      (if (member token separators) (push nil groups) (push token (car groups))))))

(defun ietf-drums-remove-comments (string)
  "Return STRING without its comments."
  (string-join (seq-remove #'ietf-drums--comment-p (ietf-drums--tokens string))))

(defun ietf-drums-remove-whitespace (string)
  "Return STRING without the white space outside quotes and comments."
  (string-join (seq-remove #'string-blank-p (ietf-drums--tokens string))))

(defun ietf-drums-strip (string)
  "Return STRING without comments and white space."
  (string-join (ietf-drums--significant (ietf-drums--tokens string))))

(defun ietf-drums-strip-cte (string)
  "Return the name of the encoding in STRING, the value of a Content-Transfer-Encoding field."
  (replace-regexp-in-string "[][()<>@,;:\\\"/?=]" "" (ietf-drums-strip string)))

(defun ietf-drums-get-comment (string)
  "Return the text of the last comment in STRING, or nil."
  (when-let* ((comment (seq-find #'ietf-drums--comment-p (nreverse (ietf-drums--tokens string)))))
    (string-remove-suffix ")" (substring comment 1))))

(defun ietf-drums-quote-string (string)
  "Return STRING, in quotes if it is not one word."
  (if (string-match-p "[^-a-zA-Z0-9!#$%&'*+/=?^_`{|}~]" string) (concat "\"" string "\"") string))

(defun ietf-drums-make-address (name address)
  "Return the mailbox of NAME, which may be nil, at ADDRESS."
  (if name (concat (ietf-drums-quote-string name) " <" address ">") address))

(defun ietf-drums--mailbox (tokens)
  "Return (ADDRESS . NAME) for TOKENS, or nil if they have no address."
  (let ((bracketed (seq-find #'ietf-drums--bracketed-p tokens))
        (words (mapcar #'ietf-drums--unquote (ietf-drums--significant tokens))))
    (cond (bracketed (let ((name (string-join (remq bracketed words) " ")))
                       (cons (ietf-drums-strip (substring bracketed 1 -1)) (and (length> name 0) name))))
          ((string-search "@" (string-join words))
           (cons (string-join words) (ietf-drums-get-comment (string-join tokens)))))))

(defun ietf-drums-parse-address (string &optional decode)
  "Return (ADDRESS . NAME) for STRING, or nil if it has no address.
With DECODE, encoded words are decoded first."
  (ietf-drums--mailbox (ietf-drums--tokens (if decode (rfc2047-decode-string string) string))))

(defun ietf-drums--mailboxes (string)
  "Return the tokens of each mailbox in STRING, without the names of groups."
  (mapcar (lambda (tokens) (car (last (ietf-drums--split tokens ":"))))
          (ietf-drums--split (ietf-drums--tokens string) "," ";")))

(defun ietf-drums-parse-addresses (string &optional rawp)
  "Return (ADDRESS . NAME) for each address in STRING, or with RAWP its text."
  (and string (seq-keep (if rawp #'string-join #'ietf-drums--mailbox) (remq nil (ietf-drums--mailboxes string)))))

(defun ietf-drums-parse-date (string)
  "Return the timestamp of STRING, the value of a Date field."
  (encode-time (parse-time-string string)))

(defun ietf-drums-narrow-to-header ()
  "Narrow to the text before the first empty line, and move to its start."
  (goto-char (point-min))
  (narrow-to-region (point) (if (re-search-forward "^\r?$" nil t) (match-beginning 0) (point-max)))
  (goto-char (point-min)))

(defun ietf-drums-unfold-fws ()
  "Replace each line break before a continuation line, and the blanks around it, by a space."
  (goto-char (point-min))
  (while (re-search-forward "[ \t]*\n[ \t]+" nil t)
    (replace-match " "))
  (goto-char (point-min)))

(provide 'ietf-drums)
