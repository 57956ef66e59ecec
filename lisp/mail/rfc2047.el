;;; rfc2047.el --- words in other character sets, in mail headers  -*- lexical-binding: t -*-

(defconst rfc2047--word "=\\?\\([^?* \n]+\\)\\(?:\\*[^?]*\\)?\\?\\([BbQq]\\)\\?\\([^?\n]*\\)\\?="
  "Matches an encoded word; the groups are its charset, its method and its text.")

(defconst rfc2047--charset-synonyms
  '((iso-8859-1 . windows-1252) (us-ascii . windows-1252) (gb2312 . gbk) (ks_c_5601-1987 . cp949) (utf8 . utf-8))
  "Charsets that mail programs name when they mean another.")

(defun rfc2047-charset-to-coding-system (charset &optional _allow-override)
  "Return the coding system for CHARSET, a string or a symbol, or nil if there is none."
  (let* ((name (intern (downcase (format "%s" charset))))
         (coding (alist-get name rfc2047--charset-synonyms name)))
    (and (coding-system-p coding) coding)))

(defun rfc2047-pad-base64 (string)
  "Return STRING with the padding that base64 asks for."
  (let ((digits (string-trim-right string "=+")))
    (string-pad digits (* 4 (ceiling (length digits) 4)) ?=)))

(defun rfc2047--bytes (method text)
  "Return the bytes that TEXT encodes by METHOD."
  (if (string-equal-ignore-case method "B")
      (base64-decode-string text nil t)
    (quoted-printable-decode-string (string-replace "_" " " text))))

(defun rfc2047--decode-run (run)
  "Return the text of RUN, some adjacent encoded words.  A character may span two of them."
  (let ((end 0) chunks)
    (save-match-data
      (while (string-match rfc2047--word run end)
        (setq end (match-end 0))
        (pcase-let* ((`(,word ,charset ,method ,text) (mapcar (lambda (group) (match-string group run)) '(0 1 2 3)))
                     (coding (rfc2047-charset-to-coding-system charset)))
          (cond ((null coding) (message "Unknown charset: %s" charset) (push (cons 'utf-8 word) chunks))
                ((eq coding (caar chunks)) (cl-callf concat (cdar chunks) (rfc2047--bytes method text)))
                (t (push (cons coding (rfc2047--bytes method text)) chunks))))))
    (replace-regexp-in-string
     "[\r\n]+" " " (mapconcat (lambda (chunk) (decode-coding-string (cdr chunk) (car chunk))) (nreverse chunks)))))

(defun rfc2047-decode-string (string &optional _address-mime)
  "Return STRING with its encoded words decoded."
  (replace-regexp-in-string (format "%s\\(?:[ \t\n]*%s\\)*" rfc2047--word rfc2047--word) #'rfc2047--decode-run
                            string t t))

(defun rfc2047-decode-region (start end &optional address-mime)
  "Decode the encoded words between START and END; ADDRESS-MIME is as for `rfc2047-decode-string'."
  (interactive "r")
  (replace-region-contents start end (lambda () (rfc2047-decode-string (buffer-string) address-mime))))

(defalias 'rfc2047-decode-address-string #'rfc2047-decode-string)
(defalias 'rfc2047-decode-address-region #'rfc2047-decode-region)

;;; Encoding

(defun rfc2047-b-encode-string (string)
  "Return the bytes of STRING in the B encoding."
  (base64-encode-string string t))

(defun rfc2047-q-encode-string (string)
  "Return the bytes of STRING in the Q encoding."
  (string-replace " " "_" (replace-regexp-in-string "[^- !#$%&'*+^`{|}~0-9A-Za-z]" #'qp--escape string t t)))

(defun rfc2047--encode-word (text method)
  "Return TEXT as one encoded word by METHOD, in UTF-8 unless it is all ASCII."
  (let ((bytes (encode-coding-string text 'utf-8)))
    (format "=?%s?%c?%s?=" (if (equal bytes text) 'us-ascii 'utf-8) method
            (if (eq method ?B) (rfc2047-b-encode-string bytes) (rfc2047-q-encode-string bytes)))))

(defun rfc2047--encode-run (text)
  "Return TEXT as encoded words by the method that suits it, each fit for a line."
  (let* ((wide (seq-count (lambda (char) (> char 127)) text))
         (method (if (or (= wide 1) (< (* 6 wide) (length text))) ?Q ?B))
         words)
    (while (length> text 0)
      (let ((end 1))
        (while (and (length> text end) (length< (rfc2047--encode-word (substring text 0 (1+ end)) method) 77))
          (setq end (1+ end)))
        (push (rfc2047--encode-word (substring text 0 end) method) words)
        (setq text (substring text end))))
    (string-join (nreverse words) "\n ")))

(defun rfc2047-encode-string (string)
  "Return STRING with each stretch of words that are not ASCII, or that look encoded, encoded."
  (let ((word "[^ \t\n()]*\\(?:[^[:ascii:]]\\|=\\?\\)[^ \t\n()]*"))
    (replace-regexp-in-string (format "%s\\(?:[ \t]+%s\\)*" word word) #'rfc2047--encode-run string t t)))

(defun rfc2047-encode-region (b e &optional _dont-fold)
  "Encode the words between B and E that are not ASCII."
  (replace-region-contents b e (lambda () (rfc2047-encode-string (buffer-string)))))

(defun rfc2047-encode-parameter (param value)
  "Return the text that gives the parameter PARAM the VALUE, in encoded words if need be."
  (let ((text (string-replace "\n" "" (rfc2047-encode-string (substring-no-properties value)))))
    (format (if (string-match-p "\\`\\'\\|[][ \t()<>@,;:\\\"/?=]" text) "%s=%S" "%s=%s") param text)))

(defun rfc2047-encode-message-header ()
  "Encode the value of each field in the accessible text."
  (interactive "*")
  (save-excursion
    (goto-char (point-min))
    (while (re-search-forward "^[^ \t\n:]+:" nil t)
      (rfc2047-encode-region (point) (cdr (rfc2047--field-bounds))))))

;;; Fields

(defconst rfc2047--line-length 76 "The longest line that folding leaves, where it can.")

(defun rfc2047--field-bounds ()
  "Return (START . END) of the line at point and the lines that continue it."
  (save-excursion
    (cons (pos-bol) (progn (forward-line)
                           (if (re-search-forward "^[^ \t\n]" nil t) (match-beginning 0) (point-max))))))

(defun rfc2047-narrow-to-field ()
  "Narrow to the field that starts on the line at point, and move to its start."
  (pcase-let ((`(,start . ,end) (rfc2047--field-bounds)))
    (narrow-to-region start end)
    (goto-char start)))

(defun rfc2047-field-value ()
  "Return the value of the field that starts on the line at point."
  (pcase-let ((`(,start . ,end) (rfc2047--field-bounds)))
    (string-trim-left (buffer-substring-no-properties start end) "[^:]*:[ \t\n]*")))

(defun rfc2047-unfold-region (b e)
  "Join the continuation lines between B and E."
  (qp--rewrite b e "\r?\n[ \t]" (lambda (break) (substring break -1))))

(defun rfc2047-fold-region (b e)
  "Break the long lines between B and E before white space."
  (save-excursion
    (with-restriction b e
      (goto-char b)
      (while (re-search-forward (format "^.\\{%d\\}" (1+ rfc2047--line-length)) nil t)
        (when (or (re-search-backward "[^ \t:][ \t]" (pos-bol) t) (re-search-forward "[^ \t][ \t]" (pos-eol) t))
          (goto-char (1+ (match-beginning 0)))
          (insert "\n"))))))

(defun rfc2047-unfold-field ()
  "Join the lines of the field that starts on the line at point."
  (pcase-let ((`(,start . ,end) (rfc2047--field-bounds)))
    (rfc2047-unfold-region start end)))

(defun rfc2047-fold-field ()
  "Break the long lines of the field that starts on the line at point."
  (pcase-let ((`(,start . ,end) (rfc2047--field-bounds)))
    (rfc2047-fold-region start end)))

(provide 'rfc2047)
