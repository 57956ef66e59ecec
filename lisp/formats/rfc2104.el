;;; rfc2104.el --- keyed hashes (HMAC)  -*- lexical-binding: t -*-

(defun rfc2104-hash (hash block-length _hash-length key text)
  "Return in hexadecimal the HMAC of TEXT under KEY.
HASH gives the hexadecimal digest of a string, and works in blocks of BLOCK-LENGTH bytes."
  (let* ((digest (lambda (bytes) (decode-hex-string (funcall hash bytes))))
         (block (string-pad (if (length> key block-length) (funcall digest key) key) block-length 0))
         (masked (lambda (mask) (apply #'unibyte-string (mapcar (lambda (byte) (logxor byte mask)) block)))))
    (funcall hash (concat (funcall masked #x5c) (funcall digest (concat (funcall masked #x36) text))))))

(provide 'rfc2104)
