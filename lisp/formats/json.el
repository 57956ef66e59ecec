;;; json.el --- reading and writing JSON under the control of variables  -*- lexical-binding: t -*-

(defvar json-object-type 'alist "What an object is read as: `alist', `plist' or `hash-table'.")
(defvar json-array-type 'vector "What an array is read as: `vector' or `list'.")
(defvar json-key-type nil
  "What a key is read as: `string', `symbol', `keyword', or nil to suit `json-object-type'.")
(defvar json-false :json-false "The value that stands for false.")
(defvar json-null nil "The value that stands for null.")
(defvar json-pre-element-read-function nil "If non-nil, called with a key or index before its value is read.")
(defvar json-post-element-read-function nil "If non-nil, called after each value in an array or object.")
(defvar json-encoding-separator "," "What is written between elements.")
(defvar json-encoding-default-indentation "  " "One level of indentation.")
(defvar json-encoding-pretty-print nil "Non-nil writes each element on a line of its own.")
(defvar json-encoding-lisp-style-closings nil "Non-nil keeps closing brackets on the last element's line.")
(defvar json-encoding-object-sort-predicate nil "If non-nil, the order of keys in the objects written.")
(defvar json-pretty-print-max-secs 2.0 "How long `json-pretty-print' may work at keeping markers in place.")
(defvar json-keywords '("true" "false" "null") "The words of JSON.")
(defvar json-special-chars '((?\" . ?\") (?\\ . ?\\) (?b . ?\b) (?f . ?\f) (?n . ?\n) (?r . ?\r) (?t . ?\t))
  "The letters that follow a backslash, each with the character meant.")

;; The first two serve the native functions too, and change once this file is loaded.
(pcase-dolist (`(,name ,message ,parents)
               '((json-error "Unknown JSON error" error)
                 (json-end-of-file "End of file while parsing JSON" (end-of-file json-error))
                 (json-array-format "Bad JSON array") (json-key-format "Bad JSON object key")
                 (json-number-format "Invalid number format") (json-object-format "Bad JSON object")
                 (json-readtable-error "JSON readtable error") (json-string-escape "Bad Unicode escape")
                 (json-string-format "Bad string format") (json-unknown-keyword "Unrecognized keyword")))
  (define-error name message (or parents 'json-error)))

(defun json-join (strings &optional separator)
  "Return STRINGS joined by SEPARATOR."
  (mapconcat #'identity strings separator))

(defun json-alist-p (list)
  "Return t if LIST is a proper list of conses whose cars are atoms."
  (while (and (consp (car-safe list)) (atom (caar list)))
    (setq list (cdr list)))
  (null list))

(defun json-plist-p (list)
  "Return t if LIST is a property list whose keys are keywords."
  (while (and (keywordp (car-safe list)) (consp (cdr list)))
    (setq list (cddr list)))
  (null list))

;;; Reading

(defun json-advance (&optional n)
  "Move past N characters."
  (forward-char n))

(defun json-peek ()
  "Return the character after point, or 0 at the end."
  (following-char))

(defun json-pop ()
  "Return the character after point and move past it."
  (prog1 (or (char-after) (signal 'json-end-of-file nil))
    (forward-char)))

(defun json-skip-whitespace ()
  "Move past white space."
  (skip-chars-forward " \t\r\n"))

(defun json--next ()
  "Move past white space, and return the next character or 0."
  (let ((char (following-char)))
    (if (> char ?\s) char (json-skip-whitespace) (following-char))))

(defun json--after-value-p ()
  "Return non-nil if what follows point may follow a number or a word."
  (memq (char-after) '(nil ?, ?\] ?} ?\s ?\t ?\r ?\n)))

(defun json-read-keyword (keyword)
  "Read KEYWORD, one of `json-keywords', and return its value."
  (unless (member keyword json-keywords)
    (signal 'json-unknown-keyword (list keyword)))
  (let ((start (point)))
    (unless (and (search-forward keyword (+ start (length keyword)) t)
                 (equal (match-string-no-properties 0) keyword)
                 (json--after-value-p))
      (goto-char start)
      (signal 'json-unknown-keyword (list (thing-at-point 'word t)))))
  (json--next)
  (pcase keyword ("true" t) ("false" json-false) (_ json-null)))

(defun json-read-number (&optional _sign)
  "Read a number."
  (let ((start (point)))
    (when (looking-at "-?\\(?:0\\|[1-9][0-9]*\\)\\(?:\\.[0-9]+\\)?\\(?:[eE][-+]?[0-9]+\\)?")
      (goto-char (match-end 0)))
    (unless (and (> (point) start) (json--after-value-p))
      (signal 'json-number-format (list (point))))
    (prog1 (string-to-number (buffer-substring-no-properties start (point)))
      (json--next))))

(defun json-read-escaped-char ()
  "Read a backslash and what follows it, and return the character meant."
  (forward-char)
  (let ((letter (json-pop))
        (unit (lambda (group) (string-to-number (match-string group) 16))))
    (cond ((/= letter ?u) (alist-get letter json-special-chars letter))
          ((looking-at "\\([dD][89abAB][[:xdigit:]]\\{2\\}\\)\\\\u\\([dD][c-fC-F][[:xdigit:]]\\{2\\}\\)")
           (forward-char 10)
           (+ #x10000 (ash (- (funcall unit 1) #xd800) 10) (- (funcall unit 2) #xdc00)))
          ((looking-at "[[:xdigit:]]\\{4\\}")
           (forward-char 4)
           (funcall unit 0))
          (t (signal 'json-string-escape (list (point)))))))

(defun json--read-literal-run ()
  "Read the characters of a string up to one that needs a closer look."
  (let ((start (point)) (ascii t) char)
    (while (and (>= (setq char (following-char)) ?\s) (/= char ?\") (/= char ?\\))
      (when (> char 127) (setq ascii nil))
      (forward-char))
    (let ((text (buffer-substring-no-properties start (point))))
      (if ascii (string-to-unibyte text) text))))

(defun json-read-string ()
  "Read a string, whose opening quote is after point."
  (forward-char)
  (let ((parts (list (json--read-literal-run))))
    (while (eq (char-after) ?\\)
      (push (string (json-read-escaped-char)) parts)
      (push (json--read-literal-run) parts))
    (pcase (char-after)
      (?\" (forward-char))
      ('nil (signal 'json-end-of-file nil))
      (char (signal 'json-string-format (list char))))
    (if (cdr parts) (apply #'concat (nreverse parts)) (car parts))))

(defun json-new-object ()
  "Return an empty object of `json-object-type'."
  (and (eq json-object-type 'hash-table) (make-hash-table :test #'equal)))

(defun json-add-to-object (object key value)
  "Return OBJECT with VALUE in front under the string KEY, converted by `json-key-type'."
  (let ((key (pcase (or json-key-type json-object-type)
               ((or 'symbol 'alist) (intern key))
               ((or 'keyword 'plist) (intern (concat ":" key)))
               (_ key))))
    (pcase json-object-type
      ('alist (cons (cons key value) object))
      ('plist (cons key (cons value object)))
      ('hash-table (puthash key value object) object))))

(defun json--read-element (key)
  "Read the value that belongs to KEY, a string or an index."
  (when json-pre-element-read-function
    (funcall json-pre-element-read-function key))
  (prog1 (json-read)
    (when json-post-element-read-function
      (funcall json-post-element-read-function))))

(defun json--pass-comma (closer error)
  "Move past a comma if there is one; anything else but CLOSER signals ERROR."
  (let ((char (json--next)))
    (cond ((eq char ?,) (forward-char))
          ((not (eq char closer)) (signal error (list "," char))))))

(defun json--reverse-plist (plist)
  "Return the pairs of PLIST in the opposite order."
  (let (reversed)
    (while plist
      (setq reversed (cons (pop plist) (cons (pop plist) reversed))))
    reversed))

(defun json-read-object ()
  "Read an object, whose opening brace is after point."
  (forward-char)
  (let ((object (json-new-object)))
    (while (/= (json--next) ?})
      (let ((key (json-read-string)))
        (unless (eq (json--next) ?:)
          (signal 'json-object-format (list ":" (following-char))))
        (forward-char)
        (json--next)
        (setq object (json-add-to-object object key (json--read-element key))))
      (json--pass-comma ?} 'json-object-format))
    (forward-char)
    (pcase json-object-type
      ('alist (nreverse object))
      ('plist (json--reverse-plist object))
      (_ object))))

(defun json-read-array ()
  "Read an array, whose opening bracket is after point."
  (forward-char)
  (let ((index -1) items)
    (while (/= (json--next) ?\])
      (push (json--read-element (setq index (1+ index))) items)
      (json--pass-comma ?\] 'json-array-format))
    (forward-char)
    (pcase json-array-type
      ('vector (vconcat (nreverse items)))
      ('list (nreverse items)))))

(defun json--read-container (lenient-reader)
  "Read an object or an array, by LENIENT-READER if the native parser will not do."
  (let* ((start (point))
         (value (and enable-multibyte-characters
                     (not (or json-pre-element-read-function json-post-element-read-function))
                     (memq json-object-type '(alist plist hash-table))
                     (memq json-array-type '(vector list))
                     (elbatch--read-strict-json json-object-type json-array-type json-key-type json-false json-null))))
    (if (> (point) start) value (funcall lenient-reader))))

(defun json-read ()
  "Read the JSON value after point, and move past it."
  (let ((char (json--next)))
    (pcase char
      (?\" (json-read-string))
      (?{ (json--read-container #'json-read-object))
      (?\[ (json--read-container #'json-read-array))
      ((guard (or (eq char ?-) (<= ?0 char ?9))) (json-read-number))
      (?t (json-read-keyword "true"))
      (?f (json-read-keyword "false"))
      (?n (json-read-keyword "null"))
      (0 (signal 'json-end-of-file nil))
      (_ (signal 'json-readtable-error (list char))))))

(defun json-read-from-string (string)
  "Return the first JSON value in STRING."
  (with-temp-buffer
    (save-excursion (insert string))
    (json-read)))

(defun json-read-file (file)
  "Return the first JSON value in FILE."
  (with-temp-buffer
    (insert-file-contents file)
    (json-read)))

(defun json-path-to-position (position &optional string)
  "Describe the innermost element around POSITION in STRING or the buffer.
The result has the properties :path, :match-start and :match-end."
  (let* ((open nil)
         (json-pre-element-read-function (lambda (key) (push (cons key (point)) open)))
         (json-post-element-read-function
          (lambda ()
            (when (and (< (cdar open) position) (<= position (point)))
              (throw 'json--found
                     (list :path (reverse (mapcar #'car open)) :match-start (cdar open) :match-end (point))))
            (pop open))))
    (catch 'json--found
      (if string
          (json-read-from-string string)
        (save-excursion (goto-char (point-min)) (json-read)))
      nil)))

;;; Writing

(defun json-encode (object)
  "Return OBJECT as JSON."
  (elbatch--encode-json object))

(defun json-encode-keyword (keyword)
  "Return the word for KEYWORD if it is t, `json-false' or `json-null'."
  (cond ((eq keyword t) "true") ((eq keyword json-false) "false") ((eq keyword json-null) "null")))

(defalias 'json-encode-number #'json-encode)

(defun json-encode-string (string)
  "Return STRING, or the text that `princ' prints of another object, as a JSON string."
  (elbatch--encode-json (if (stringp string) string (format "%s" string)) 'name))

(defun json-encode-key (object)
  "Return OBJECT, a string or a symbol, as a JSON key."
  (elbatch--encode-json object 'name))

(defun json-encode-alist (alist)
  "Return ALIST, or any other map, as a JSON object."
  (elbatch--encode-json (if (consp (car-safe alist)) alist (map-pairs alist)) 'alist))

(defalias 'json-encode-plist #'json-encode-alist)

(defalias 'json-encode-hash-table #'json-encode)

(defun json-encode-list (list)
  "Return LIST as a JSON object if it is an alist or a plist, and else as an array."
  (unless (listp list) (signal 'json-error (list list)))
  (elbatch--encode-json list (and (null list) 'alist)))

(defun json-encode-array (array)
  "Return the sequence ARRAY as a JSON array."
  (elbatch--encode-json array 'array))

;;; Reformatting

(defun json--reformat-values ()
  "Return the accessible text with each JSON value written anew, and any error met."
  (let (parts problem (done (point-min)))
    (goto-char done)
    (condition-case caught
        (while t
          (json-skip-whitespace)
          (let ((space (buffer-substring done (point))))
            (push (concat space (json-encode (json-read))) parts))
          (setq done (point)))
      (json-end-of-file)
      (json-error (setq problem caught)))
    (cons (apply #'concat (nreverse (cons (buffer-substring done (point-max)) parts))) problem)))

(defun json-pretty-print (begin end &optional minimize)
  "Lay out the JSON values between BEGIN and END; with MINIMIZE, without white space."
  (interactive "r\nP")
  (pcase-let* ((json-encoding-pretty-print (not minimize))
               (json-null (make-symbol "null")) (json-false :json-false)
               (json-object-type 'alist) (json-array-type 'vector) (json-key-type 'string)
               (`(,text . ,problem)
                (save-excursion (with-restriction begin end (json--reformat-values)))))
    (replace-region-contents begin end (lambda () text) json-pretty-print-max-secs 64)
    (when problem
      (signal (car problem) (cdr problem)))))

(defun json-pretty-print-ordered (begin end &optional minimize)
  "Like `json-pretty-print' with BEGIN, END and MINIMIZE, and sort the keys."
  (interactive "r\nP")
  (let ((json-encoding-object-sort-predicate #'string<))
    (json-pretty-print begin end minimize)))

(defun json-pretty-print-buffer (&optional minimize)
  "Lay out the JSON values of the buffer; with MINIMIZE, without white space."
  (interactive "P")
  (json-pretty-print (point-min) (point-max) minimize))

(defun json-pretty-print-buffer-ordered (&optional minimize)
  "Like `json-pretty-print-buffer' with MINIMIZE, and sort the keys."
  (interactive "P")
  (json-pretty-print-ordered (point-min) (point-max) minimize))

(provide 'json)
