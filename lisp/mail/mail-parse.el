;;; mail-parse.el --- the parts of mail headers, under names that cite no standard  -*- lexical-binding: t -*-

(defalias 'mail-content-type-get #'rfc2231-get-value)
(defalias 'mail-header-parse-content-disposition #'rfc2231-parse-qp-string)
(defalias 'mail-header-parse-content-type #'rfc2231-parse-qp-string)

(defalias 'mail-header-get-comment #'ietf-drums-get-comment)
(defalias 'mail-header-make-address #'ietf-drums-make-address)
(defalias 'mail-header-parse-address #'ietf-drums-parse-address)
(defalias 'mail-header-parse-addresses #'ietf-drums-parse-addresses)
(defalias 'mail-header-parse-date #'ietf-drums-parse-date)
(defalias 'mail-header-remove-comments #'ietf-drums-remove-comments)
(defalias 'mail-header-remove-whitespace #'ietf-drums-remove-whitespace)
(defalias 'mail-header-strip #'ietf-drums-strip)
(defalias 'mail-header-strip-cte #'ietf-drums-strip-cte)
(defalias 'mail-narrow-to-head #'ietf-drums-narrow-to-header)
(defalias 'mail-quote-string #'ietf-drums-quote-string)

(defalias 'mail-decode-encoded-address-region #'rfc2047-decode-address-region)
(defalias 'mail-decode-encoded-address-string #'rfc2047-decode-address-string)
(defalias 'mail-decode-encoded-word-region #'rfc2047-decode-region)
(defalias 'mail-decode-encoded-word-string #'rfc2047-decode-string)
(defalias 'mail-encode-encoded-word-buffer #'rfc2047-encode-message-header)
(defalias 'mail-encode-encoded-word-region #'rfc2047-encode-region)
(defalias 'mail-encode-encoded-word-string #'rfc2047-encode-string)
(defalias 'mail-header-encode-parameter #'rfc2047-encode-parameter)
(defalias 'mail-header-field-value #'rfc2047-field-value)
(defalias 'mail-header-fold-field #'rfc2047-fold-field)
(defalias 'mail-header-narrow-to-field #'rfc2047-narrow-to-field)
(defalias 'mail-header-unfold-field #'rfc2047-unfold-field)

(defun mail-header-parse-address-lax (string)
  "Return (ADDRESS . NAME) for STRING, in which the address is any word with an @; or nil."
  (let ((text (string-clean-whitespace string)))
    (save-match-data
      (when (string-match "<?\\([^ <>()]+@[^ <>()]+\\)>?" text)
        (let* ((address (match-string 1 text))
               (name (string-trim (replace-match "" t t text) "[ (]+" "[ )]+")))
          (cons address (and (length> name 0) name)))))))

(defun mail-header-parse-addresses-lax (string)
  "Return what `mail-header-parse-address-lax' makes of each address in STRING."
  (seq-keep #'mail-header-parse-address-lax (ietf-drums-parse-addresses string t)))

(provide 'mail-parse)
