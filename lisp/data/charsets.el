;;; charsets.el --- the character sets that are plain ranges of characters  -*- lexical-binding: t -*-

(defconst charsets--ranges
  '((ascii 0 #x7f 0 1)
    (unicode 0 #x10ffff 0 3)
    (ucs 0 #x10ffff 0 3)
    (unicode-bmp 0 #xffff 0 2)
    (iso-8859-1 0 #xff 0 1)
    (latin-iso8859-1 #xa0 #xff #x80 1)
    (control-1 #x80 #x9f 0 1)
    (eight-bit #x3fff80 #x3fffff #x3fff00 1)
    (emacs 0 #x3fff7f 0 3))
  "Each charset by priority, as (NAME FIRST LAST OFFSET DIMENSION).
A character from FIRST to LAST has the code that is OFFSET less, in DIMENSION bytes.")

(defvar charset-list (mapcar #'car charsets--ranges)
  "The names of all charsets.")

(defun charsetp (object)
  "Return t if OBJECT names a charset."
  (and (assq object charsets--ranges) t))

(defun charsets--range (charset)
  "Return (FIRST LAST OFFSET DIMENSION) for CHARSET."
  (cdr (or (assq charset charsets--ranges)
           (signal 'wrong-type-argument (list 'charsetp charset)))))

(defun charset-priority-list (&optional highestp)
  "Return the charsets by priority, or with HIGHESTP just the first."
  (if highestp (car charset-list) (copy-sequence charset-list)))

(defun charset-dimension (charset)
  "Return the number of bytes in a code of CHARSET."
  (nth 3 (charsets--range charset)))

(defun charset-chars (charset &optional _dimension)
  "Return how many values the last byte of a code of CHARSET takes."
  (let ((range (charsets--range charset)))
    (min 256 (1+ (- (cadr range) (car range))))))

(defun encode-char (ch charset)
  "Return the code of the character CH in CHARSET, or nil if it has none."
  (let ((range (charsets--range charset)))
    (unless (characterp ch)
      (signal 'wrong-type-argument (list 'characterp ch)))
    (and (<= (car range) ch (cadr range))
         (- ch (nth 2 range)))))

(defun decode-char (charset code-point)
  "Return the character that has CODE-POINT in CHARSET, or nil."
  (let* ((range (charsets--range charset))
         (char (+ code-point (nth 2 range))))
    (and (<= (car range) char (cadr range)) char)))

(defun char-charset (ch &optional restriction)
  "Return the first charset that holds the character CH, of those in the list RESTRICTION if given."
  (let ((candidates (or restriction charset-list)))
    (while (and candidates (not (encode-char ch (car candidates))))
      (pop candidates))
    (car candidates)))

(defun charset-after (&optional pos)
  "Return the charset of the character after POS or point, if there is one."
  (let ((char (char-after pos)))
    (and char (char-charset char))))

(defun split-char (ch)
  "Return the charset of the character CH, followed by the bytes of its code."
  (let* ((charset (char-charset ch))
         (code (encode-char ch charset)))
    (cons charset (mapcar (lambda (place) (logand (ash code (* -8 place)) #xff))
                          (number-sequence (1- (charset-dimension charset)) 0 -1)))))

(defun make-char (charset &optional code1 code2 code3 _code4)
  "Return the character of CHARSET whose code has the bytes CODE1, CODE2 and CODE3."
  (let ((code 0))
    (dolist (byte (take (charset-dimension charset) (list code1 code2 code3)))
      (setq code (+ (* code 256) (or byte 0))))
    (or (decode-char charset code)
        (and (< code 256) (decode-char charset (logand code #x7f)))
        (if code1 (error "Invalid code(s)") (car (charsets--range charset))))))

(defun find-charset-string (str &optional table)
  "Return the charsets of the characters of STR, as the translation TABLE changes them."
  (let ((found (mapcar (lambda (char) (char-charset (or (and table (aref table char)) char)))
                       (string-to-multibyte str))))
    (delq nil (mapcar (lambda (charset) (car (memq charset found))) '(ascii unicode emacs eight-bit)))))

(defun find-charset-region (beg end &optional table)
  "Return the charsets of the text from BEG to END, as the translation TABLE changes it."
  (find-charset-string (buffer-substring-no-properties beg end) table))

(defun char-displayable-p (char)
  "Return non-nil if a UTF-8 terminal can show CHAR: t for ASCII, else its charset."
  (or (< char 128) (char-charset char '(unicode))))

(provide 'charsets)
;;; charsets.el ends here
