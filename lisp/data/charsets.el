;;; charsets.el --- ranges of characters, and the one-byte character sets  -*- lexical-binding: t -*-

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

(defconst charsets--code-pages
  (mapcar #'intern
          (append (mapcar (lambda (part) (format "iso-8859-%d" part)) '(2 3 4 5 6 7 8 9 10 11 13 14 15 16))
                  (mapcan (lambda (page) (list (format "windows-%d" page) (format "cp%d" page))) (number-sequence 1250 1258))
                  (split-string "koi8-r koi8-u cp437 cp850 cp852 cp866 mac-roman")))
  "The charsets that hold what the coding system of the same name makes of each byte.")

(defconst charsets--upper-halves
  (mapcar (pcase-lambda (`(,part . ,script))
            (cons (intern (format "%s-iso8859-%d" script part)) (intern (format "iso-8859-%d" part))))
          '((2 . latin) (3 . latin) (4 . latin) (5 . cyrillic) (6 . arabic) (7 . greek) (8 . hebrew) (9 . latin)
            (10 . latin) (11 . thai) (13 . latin) (14 . latin) (15 . latin) (16 . latin)))
  "Alist from the charsets that hold the last 96 characters of a code page, from code 32, to that page.")

(defvar charset-list (append (mapcar #'car charsets--ranges) charsets--code-pages (mapcar #'car charsets--upper-halves))
  "The names of all charsets.")

(defvar charsets--by-priority (copy-sequence charset-list) "The charsets, the preferred ones first.")

(defun charsetp (object)
  "Return t if OBJECT names a charset."
  (and (memq object charset-list) t))

(defun charsets--range (charset)
  "Return (FIRST LAST OFFSET DIMENSION) for CHARSET; for a code page, that of its codes."
  (unless (charsetp charset)
    (signal 'wrong-type-argument (list 'charsetp charset)))
  (alist-get charset charsets--ranges (if (assq charset charsets--upper-halves) '(#x20 #x7f 0 1) '(0 #xff 0 1))))

(defun charsets--page (charset)
  "Return the characters of CHARSET by code, with raw bytes for gaps, if it is a code page."
  (with-memoization (get charset 'charsets--page)
    (if-let* ((whole (alist-get charset charsets--upper-halves)))
        (concat (make-string #x20 #x3fff80) (substring (charsets--page whole) #xa0))
      (and (memq charset charsets--code-pages)
           (decode-coding-string (apply #'unibyte-string (number-sequence 0 #xff))
                                 (coding-system-change-eol-conversion charset 'unix))))))

(defun charset-plist (charset)
  "Return the properties of CHARSET."
  (with-memoization (get charset 'charsets--plist)
    (list :name charset :dimension (charset-dimension charset))))

(defun set-charset-plist (charset plist)
  "Make PLIST the properties of CHARSET."
  (put charset 'charsets--plist plist))

(defun get-charset-property (charset propname)
  "Return the property PROPNAME of CHARSET."
  (plist-get (charset-plist charset) propname))

(defun put-charset-property (charset propname value)
  "Give the property PROPNAME of CHARSET the VALUE."
  (set-charset-plist charset (plist-put (charset-plist charset) propname value)))

(defun set-charset-priority (&rest charsets)
  "Prefer CHARSETS, in that order, to all others."
  (mapc #'charsets--range charsets)
  (ignore (setq charsets--by-priority (seq-uniq (append charsets charsets--by-priority)))))

(defun charset-priority-list (&optional highestp)
  "Return the charsets by priority, or with HIGHESTP just the first."
  (if highestp (car charsets--by-priority) (copy-sequence charsets--by-priority)))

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
    (if-let* ((page (charsets--page charset)))
        (and (< ch #x3fff80) (seq-position page ch))
      (and (<= (car range) ch (cadr range)) (- ch (nth 2 range))))))

(defun decode-char (charset code-point)
  "Return the character that has CODE-POINT in CHARSET, or nil."
  (let* ((range (charsets--range charset))
         (char (+ code-point (nth 2 range))))
    (and (<= (car range) char (cadr range))
         (if-let* ((page (charsets--page charset)))
             (and (< (aref page char) #x3fff80) (aref page char))
           char))))

(defun map-charset-chars (function charset &optional arg from-code to-code)
  "Call FUNCTION with ARG and each (FIRST . LAST) of the characters of CHARSET.
FROM-CODE and TO-CODE limit their codes."
  (pcase-let* ((`(,first ,last ,offset) (charsets--range charset))
               (from (max first (+ (or from-code 0) offset)))
               (to (if to-code (min last (+ to-code offset)) last)))
    (if (not (charsets--page charset))
        (ignore (funcall function (cons from to) arg))
      (let (runs)
        (dolist (char (sort (seq-keep (lambda (code) (decode-char charset code)) (number-sequence from to))))
          (if (eql (cdar runs) (1- char)) (setcdr (car runs) char) (push (cons char char) runs)))
        (dolist (run (nreverse runs))
          (funcall function run arg))))))

(defun char-charset (ch &optional restriction)
  "Return the first charset that holds the character CH.
RESTRICTION may be a list of charsets, or a coding system whose own are meant."
  (let ((candidates (cond ((null restriction) charsets--by-priority)
                          ((listp restriction) restriction)
                          (t (coding-system-charset-list restriction)))))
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
        (if code1 (error "Invalid code(s)") (or (decode-char charset (car (charsets--range charset))) (car (charsets--range charset)))))))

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
