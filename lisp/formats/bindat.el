;;; bindat.el --- packing and unpacking binary records  -*- lexical-binding: t -*-

;; Both notations, data for `bindat-unpack' and code for `bindat-type', become a
;; codec: a function of a value that reads or writes at `bindat-idx', as
;; `bindat--packing' says, and returns the value read or written.

(defvar bindat-raw nil "The bytes being read or written; nil while a length is measured.")
(defvar bindat-idx 0 "The index of the next byte.")
(defvar bindat--packing nil "Non-nil while writing or measuring.")

(defun bindat--byte (byte)
  "Transfer one BYTE."
  (prog1 (cond ((not bindat--packing) (aref bindat-raw bindat-idx))
               (bindat-raw (aset bindat-raw bindat-idx (logand byte 255)))
               (t 0))
    (setq bindat-idx (1+ bindat-idx))))

(defun bindat--integer (value bits little-endian &optional signed)
  "Transfer VALUE in BITS, which may be LITTLE-ENDIAN and SIGNED."
  (let* ((shifts (number-sequence 0 (- bits 8) 8))
         (read (cl-loop for shift in (if little-endian shifts (reverse shifts))
                        sum (ash (bindat--byte (ash (or value 0) (- shift))) shift))))
    (cond (bindat--packing value)
          ((and signed (>= read (ash 1 (1- bits)))) (- read (ash 1 bits)))
          (t read))))

(defun bindat--vector (value length codec)
  "Transfer LENGTH elements of the sequence VALUE by CODEC."
  (let ((items (append value nil)))
    (vconcat (cl-loop repeat length collect (funcall codec (pop items))))))

(defun bindat--string (value length terminated)
  "Transfer the string VALUE in LENGTH bytes; if TERMINATED, a zero ends it."
  (unless length
    (setq length (1+ (if bindat--packing (length value) (seq-position (substring bindat-raw bindat-idx) 0)))))
  (let ((bytes (apply #'unibyte-string (append (bindat--vector value length (lambda (byte) (bindat--byte (or byte 0)))) nil))))
    (if bindat--packing value (substring bytes 0 (and terminated (string-search "\0" bytes))))))

(defun bindat--bits (value length)
  "Transfer VALUE, the numbers of the bits that are set in LENGTH bytes."
  (let ((mask (bindat--integer (apply #'logior (mapcar (lambda (bit) (ash 1 bit)) value)) (* 8 length) nil)))
    (cl-loop for bit below (* 8 length) when (cl-oddp (ash mask (- bit))) collect bit)))

(defun bindat--simple (value type &optional length option)
  "Transfer VALUE as TYPE, which both notations have, with its LENGTH and OPTION."
  (pcase type
    ((or 'u8 'byte) (bindat--integer value 8 nil))
    ((or 'u16 'word 'short 'u16r) (bindat--integer value 16 (eq type 'u16r)))
    ((or 'u24 'u24r) (bindat--integer value 24 (eq type 'u24r)))
    ((or 'u32 'dword 'long 'u32r) (bindat--integer value 32 (eq type 'u32r)))
    ((or 'uint 'sint 'uintr) (bindat--integer value length (or option (eq type 'uintr)) (eq type 'sint)))
    ((or 'str 'strz) (bindat--string value length (eq type 'strz)))
    ('bits (bindat--bits value length))
    ('ip (bindat--vector value 4 (lambda (byte) (bindat--simple byte 'u8))))
    ('fill (ignore (cl-incf bindat-idx length)))
    ('align (ignore (setq bindat-idx (* length (ceiling bindat-idx length)))))
    ('unit length)
    (_ (error "Unknown type in bindat: %S" type))))

;;; Specifications as data

(defun bindat--resolve (part record)
  "Return PART of a specification: a constant, (eval FORM), or a path into RECORD."
  (pcase part
    (`(eval ,form) (eval form `((struct . ,record) (last . ,(cdar record)))))
    ((pred consp) (apply #'bindat-get-field record part))
    (_ part)))

(defun bindat--item (value type arguments record)
  "Transfer VALUE as the item TYPE with ARGUMENTS, among the fields of RECORD."
  (let ((length (bindat--resolve (car arguments) record)))
    (pcase type
      ('struct (bindat--fields (if (symbolp length) (symbol-value length) length) value))
      ('repeat (append (bindat--vector value length (apply-partially #'bindat--fields (cdr arguments))) nil))
      ('vec (bindat--vector value length
                            (lambda (item) (bindat--item item (or (cadr arguments) 'u8) (cddr arguments) record))))
      ('union (bindat--fields (cdr (seq-find (lambda (choice)
                                               (pcase (car choice)
                                                 ('t t)
                                                 (`(eval ,form) (eval form `((tag . ,length) (struct . ,record))))
                                                 (tag (equal tag length))))
                                             (cdr arguments)))
                              value))
      ('eval (eval (car arguments) `((struct . ,record) (last . ,(cdar record)))))
      (_ (bindat--simple value type length)))))

(defun bindat--fields (spec value)
  "Transfer the alist VALUE by SPEC, a list of items or a codec."
  (if (functionp spec)
      (funcall spec value)
    (let ((record (and bindat--packing value)))
      (dolist (item spec record)
        (let* ((name (and (not (memq (car item) '(eval fill align struct union))) (bindat--resolve (pop item) record)))
               (type (bindat--resolve (car item) record))
               (result (bindat--item (if name (alist-get name value) value) type (cdr item) record)))
          (cond (bindat--packing)
                (name (push (cons name result) record))
                ((memq type '(struct union)) (setq record (append result record)))))))))

;;; Specifications as code

(defun bindat--expand-struct (fields value)
  "Return code that transfers the record in the variable VALUE by FIELDS."
  (let ((source value) result names bindings)
    (while fields
      (pcase (pop fields)
        (:pack-var (push (list (setq source (pop fields)) value) bindings))
        (:unpack-val (setq result (list (pop fields))))
        (`(,name . ,type)
         (let ((given (make-symbol "field"))
               (own (memq :pack-val type)))
           (push `(,given (and bindat--packing ,(if own (cadr own) `(alist-get ',name ,source)))) bindings)
           (push (list name (bindat--expand (butlast type (length own)) given)) bindings)
           (unless (eq name '_) (push `(cons ',name ,name) names))))))
    `(let* ,(nreverse bindings) (if bindat--packing ,value ,(if result (car result) `(list ,@(nreverse names)))))))

(defun bindat--expand (type value)
  "Return code that transfers the value of the variable VALUE as TYPE."
  (pcase type
    (`(,(or (pred consp) (pred keywordp)) . ,_) (bindat--expand-struct type value))
    (`(struct . ,fields) (bindat--expand-struct fields value))
    (`(type ,codec) `(funcall ,codec ,value))
    (`(vec ,length . ,element) `(bindat--vector ,value ,length (bindat-type ,@(or element '(u8)))))
    (`(repeat . ,rest) `(append ,(bindat--expand (cons 'vec rest) value) nil))
    (`(,name . ,arguments)
     (if-let* ((expander (get name 'bindat--expander)))
         (bindat--expand (apply expander arguments) value)
       `(bindat--simple ,value ',name ,@arguments)))))

(defmacro bindat-type (&rest type)
  "Return a specification for TYPE, such as `uint 16' or a list of fields (NAME . TYPE).
Lengths are forms, which see the earlier fields as variables."
  (declare (indent 0))
  (let ((value (make-symbol "value")))
    `(lambda (,value) ,(bindat--expand type value))))

(defmacro bindat-defmacro (name args &rest body)
  "Let `bindat-type' expand the type NAME with ARGS into what BODY returns."
  (declare (indent 2))
  `(eval-and-compile (put ',name 'bindat--expander (lambda ,args ,@body))))

;;; Entry points

(defun bindat-unpack (spec raw &optional idx)
  "Return the value that SPEC describes in the bytes RAW, from index IDX on."
  (when (multibyte-string-p raw)
    (error "String is multibyte"))
  (let ((bindat-raw raw) (bindat-idx (or idx 0)) (bindat--packing nil))
    (bindat--fields spec nil)))

(defun bindat-length (spec struct)
  "Return the number of bytes that STRUCT takes by SPEC."
  (let ((bindat-raw nil) (bindat-idx 0) (bindat--packing t))
    (bindat--fields spec struct)
    bindat-idx))

(defun bindat-pack (spec struct &optional raw idx)
  "Return the bytes of STRUCT by SPEC, or write them into RAW from index IDX on."
  (when (multibyte-string-p raw)
    (error "Pre-allocated string is multibyte"))
  (let* ((bindat-idx (or idx 0)) (bindat--packing t)
         (bindat-raw (or raw (make-string (+ bindat-idx (bindat-length spec struct)) 0))))
    (bindat--fields spec struct)
    (and (not raw) bindat-raw)))

(defun bindat-get-field (struct &rest field)
  "Return the part of STRUCT at the path FIELD, of names and indices."
  (dolist (step field struct)
    (setq struct (if (integerp step) (elt struct step) (alist-get step struct)))))

(defun bindat-format-vector (vect fmt sep &optional len)
  "Return the first LEN elements of VECT, each formatted by FMT, with SEP between."
  (mapconcat (lambda (item) (format fmt item)) (substring vect 0 len) sep))

(defun bindat-vector-to-dec (vect &optional sep)
  "Return the elements of VECT in decimal, with SEP or dots between."
  (bindat-format-vector vect "%d" (if (stringp sep) sep ".")))

(defun bindat-vector-to-hex (vect &optional sep)
  "Return the elements of VECT in hexadecimal, with SEP or colons between."
  (bindat-format-vector vect "%02x" (if (stringp sep) sep ":")))

(defun bindat-ip-to-string (ip)
  "Return the address IP, a vector, with dots."
  (bindat-format-vector ip "%d" "." 4))

(provide 'bindat)
