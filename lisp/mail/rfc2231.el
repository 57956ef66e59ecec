;;; rfc2231.el --- the parameters of MIME header fields  -*- lexical-binding: t -*-

(defun rfc2231-get-value (ct attribute)
  "Return the parameter ATTRIBUTE of CT, a result of `rfc2231-parse-string'."
  (alist-get attribute (cdr ct)))

(defun rfc2231-decode-encoded-string (string)
  "Return the text of STRING, which is CHARSET\\='LANGUAGE\\='BYTES with percent escapes."
  (let* ((parts (split-string string "'"))
         (coding (and (cddr parts) (rfc2047-charset-to-coding-system (car parts))))
         (bytes (url-unhex-string (string-join (or (cddr parts) parts) "'") t)))
    (if coding (decode-coding-string bytes coding) bytes)))

(defun rfc2231--section (tokens)
  "Return (NAME NUMBER ENCODED VALUE) for the TOKENS of one parameter, or nil if they are malformed."
  (pcase tokens
    (`(,name "=" . ,(and value (guard value)))
     (save-match-data
       (when (string-match "\\`\\([^*]+\\)\\(?:\\*\\([0-9]+\\)\\)?\\(\\*\\)?\\'" name)
         (list (intern (downcase (match-string 1 name))) (string-to-number (or (match-string 2 name) "0"))
               (match-end 3) (mapconcat #'ietf-drums--unquote value)))))))

(defun rfc2231--join (sections)
  "Return the value that SECTIONS of one parameter make up."
  (let ((value (mapconcat #'cadddr (sort sections :key #'cadr))))
    (if (seq-some #'caddr sections) (rfc2231-decode-encoded-string value) value)))

(defun rfc2231-parse-string (string &optional signal-error)
  "Return (TYPE (NAME . VALUE)...) for STRING, the last parameter first.
A malformed parameter loses them all, or with SIGNAL-ERROR is an error."
  (pcase-let* ((`(,type . ,parameters) (ietf-drums--split (ietf-drums--significant (ietf-drums--tokens string)) ";"))
               (sections (mapcar #'rfc2231--section (remq nil parameters))))
    (when (memq nil sections)
      (when signal-error (error "Invalid header: %s" string))
      (setq sections nil))
    (and type
         (cons (downcase (string-join type))
               (mapcar (lambda (name) (cons name (rfc2231--join (seq-filter (lambda (section) (eq (car section) name)) sections))))
                       (nreverse (seq-uniq (mapcar #'car sections))))))))

(defun rfc2231-parse-qp-string (string)
  "Like `rfc2231-parse-string', and decode the encoded words of STRING first."
  (rfc2231-parse-string (rfc2047-decode-string string)))

(defun rfc2231-encode-string (param value)
  "Return the text that gives the parameter PARAM the VALUE."
  (let ((escape (lambda (byte) (format "%%%02x" (aref byte 0)))))
    (cond ((string-match-p "[^- !#$&+.?^_`{|}~0-9A-Za-z]" value)
           (format "%s*=%s''%s" param (if (string-match-p "[^[:ascii:]]" value) 'utf-8 'us-ascii)
                   (replace-regexp-in-string "[^-!#$&+.?^_`{|}~0-9A-Za-z]" escape (encode-coding-string value 'utf-8) t t)))
          ((string-search " " value) (format "%s=\"%s\"" param value))
          (t (format "%s=%s" param value)))))

(provide 'rfc2231)
