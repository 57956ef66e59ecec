;;; rfc2047.el --- words in other character sets, in mail headers  -*- lexical-binding: t -*-

(defconst rfc2047--word "=\\?\\([^?* \n]+\\)\\(?:\\*[^?]*\\)?\\?\\([BbQq]\\)\\?\\([^?\n]*\\)\\?="
  "Matches an encoded word; the groups are its charset, its method and its text.")

(defun rfc2047--coding (charset)
  "Return the coding system for the name CHARSET, or nil."
  (let ((name (intern (downcase charset))))
    (cond ((memq name '(iso-8859-1 us-ascii)) 'windows-1252)
          ((coding-system-p name) name))))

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
                     (coding (rfc2047--coding charset)))
          (cond ((null coding) (message "Unknown charset: %s" charset) (push (cons 'utf-8 word) chunks))
                ((eq coding (caar chunks)) (cl-callf concat (cdar chunks) (rfc2047--bytes method text)))
                (t (push (cons coding (rfc2047--bytes method text)) chunks))))))
    (mapconcat (lambda (chunk) (decode-coding-string (cdr chunk) (car chunk))) (nreverse chunks))))

(defun rfc2047-decode-string (string &optional _address-mime)
  "Return STRING with its encoded words decoded."
  (replace-regexp-in-string (format "%s\\(?:[ \t\n]*%s\\)*" rfc2047--word rfc2047--word) #'rfc2047--decode-run
                            string t t))

(defun rfc2047-decode-region (start end &optional address-mime)
  "Decode the encoded words between START and END; ADDRESS-MIME is as for `rfc2047-decode-string'."
  (interactive "r")
  (replace-region-contents start end (lambda () (rfc2047-decode-string (buffer-string) address-mime))))

(defun rfc2047--encode-word (text method)
  "Return TEXT as one encoded word, in UTF-8 by METHOD."
  (let ((bytes (encode-coding-string text 'utf-8)))
    (format "=?utf-8?%c?%s?=" method
            (if (eq method ?B)
                (base64-encode-string bytes t)
              (string-replace " " "_" (replace-regexp-in-string "[^-0-9A-Za-z!*+/ ]" #'qp--escape bytes t t))))))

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
  "Return STRING with each stretch of words that are not ASCII encoded."
  (let ((word "[^ \t\n()]*[^[:ascii:]][^ \t\n()]*"))
    (replace-regexp-in-string (format "%s\\(?:[ \t]+%s\\)*" word word) #'rfc2047--encode-run string t t)))

(defun rfc2047-encode-region (b e &optional _dont-fold)
  "Encode the words between B and E that are not ASCII."
  (replace-region-contents b e (lambda () (rfc2047-encode-string (buffer-string)))))

(provide 'rfc2047)
