;;; hex-util.el --- bytes as hexadecimal digits  -*- lexical-binding: t -*-

(defconst hex-util--digits "0123456789abcdef" "The digits in order.")

(defun hex-util--value (char)
  "Return the value of the digit CHAR."
  (or (string-search (string (downcase char)) hex-util--digits)
      (error "Invalid hexadecimal digit `%c'" char)))

(defun decode-hex-string (string)
  "Return the bytes that the pairs of digits in STRING stand for."
  (let ((bytes (make-string (ceiling (length string) 2) 0)))
    (dotimes (index (length bytes) bytes)
      (aset bytes index (+ (* 16 (hex-util--value (aref string (* 2 index))))
                           (hex-util--value (aref string (1+ (* 2 index)))))))))

(defun encode-hex-string (string)
  "Return two digits for each byte of STRING."
  (mapconcat (lambda (byte) (string (aref hex-util--digits (/ byte 16)) (aref hex-util--digits (% byte 16))))
             string))

(provide 'hex-util)
