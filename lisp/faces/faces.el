;;; faces.el --- faces and their attributes  -*- lexical-binding: t -*-

;; A face is a vector: the symbol `face', its number, the plist of its attributes,
;; and the plist of those that were set for all frames, present and future.

(defconst face--attributes
  '(:family :foundry :width :height :weight :slant :underline :overline :extend :strike-through :box :inverse-video
    :foreground :background :stipple :inherit)
  "The attributes that describe a face.")

(defvar face--table nil "Hash table from names to faces; nil until a face is first needed.")
(defvar face-font-family-alternatives nil "Lists of font families that may stand in for the first of each.")
(defvar face-font-registry-alternatives nil "Lists of font registries that may stand in for the first of each.")
(defvar face-font-selection-order '(:width :height :weight :slant) "The attributes by which fonts are chosen.")
(defvar scalable-fonts-allowed t "Which scalable fonts may be used.")

(defun face--table ()
  "Return the table of faces, which starts with the standard ones."
  (unless face--table
    (setq face--table (make-hash-table :test #'eq))
    (dolist (entry standard-faces--list)
      (puthash (car entry) (vector 'face (hash-table-count face--table) (copy-sequence (cdr entry)) nil) face--table)))
  face--table)

(defun face--resolve (face)
  "Return the symbol that FACE, a symbol or a string, names once aliases are followed."
  (when (stringp face) (setq face (intern face)))
  (let ((steps 0))
    (while (and (symbolp face) (get face 'face-alias) (< (setq steps (1+ steps)) 20))
      (setq face (get face 'face-alias))))
  face)

(defun facep (face)
  "Return non-nil if FACE, a symbol or a string, names a face."
  (gethash (face--resolve face) (face--table)))

(defun face--get (face)
  "Return the face that FACE names, or signal an error."
  (or (facep face) (signal 'error (cons "Invalid face" (ensure-list face)))))

(defun check-face (face)
  "Signal an error unless FACE names a face."
  (or (facep face) (error "Not a face: %s" face)))

(defun make-face (face)
  "Define FACE with no attributes, unless it exists, and return it."
  (unless (facep face)
    (put face 'face (hash-table-count face--table))
    (puthash face (vector 'face (hash-table-count face--table) nil nil) face--table))
  face)

(defalias 'make-empty-face #'make-face)

(defun copy-face (old-face new-face &optional _frame _new-frame)
  "Give NEW-FACE the attributes of OLD-FACE, defining it if need be, and return it."
  (let ((old (face--get old-face)) (new (face--get (make-face new-face))))
    (dolist (slot '(2 3) new-face) (aset new slot (copy-sequence (aref old slot))))))

(defun face-list ()
  "Return the names of all faces, newest first."
  (let ((names nil))
    (maphash (lambda (name _) (push name names)) (face--table))
    names))

(defun face-id (face &optional _frame)
  "Return the number of FACE."
  (aref (check-face face) 1))

(defun face-name (face)
  "Return the name of FACE as a string."
  (check-face face)
  (format "%s" face))

(defun face-documentation (face)
  "Return the documentation of FACE, or nil."
  (get (face--resolve face) 'face-documentation))

(defalias 'face-doc-string #'face-documentation)

(defun set-face-documentation (face string)
  "Make STRING the documentation of FACE."
  (put face 'face-documentation string))

(defmacro define-obsolete-face-alias (obsolete-face current-face when)
  "Make OBSOLETE-FACE another name for CURRENT-FACE, out of date since the version WHEN."
  `(progn (put ,obsolete-face 'face-alias ,current-face)
          (put ,obsolete-face 'obsolete-face (or ,when t))))

;;; Reading attributes

(defun face-attribute-relative-p (attribute value)
  "Return non-nil if VALUE of ATTRIBUTE means something only when merged with another."
  (or (and (memq value '(unspecified :ignore-defface)) t) (and (eq attribute :height) (not (integerp value)))))

(defun merge-face-attribute (attribute value1 value2)
  "Return VALUE1 of ATTRIBUTE, completed from VALUE2 if it is relative."
  (cond ((memq value1 '(unspecified :ignore-defface)) value2)
        ((or (not (eq attribute :height)) (integerp value1) (not (numberp value2))) value1)
        ((floatp value1) (if (integerp value2) (truncate (* value1 value2)) (* value1 value2)))
        (t (funcall value1 value2))))

(defun face--inherited (attribute value faces frame)
  "Return VALUE of ATTRIBUTE merged with its values in FACES, a face or a list of them, on FRAME."
  (dolist (face (if (memq faces '(t unspecified)) nil (ensure-list faces)) value)
    (when (face-attribute-relative-p attribute value)
      (setq value (merge-face-attribute attribute value (face-attribute face attribute frame t))))))

(defun face-attribute (face attribute &optional frame inherit)
  "Return ATTRIBUTE of FACE; if FRAME is t, its value for new frames.
INHERIT non-nil merges in the faces that FACE inherits from, and then any faces that it names itself."
  (let* ((given (plist-member (aref (face--get face) (if (eq frame t) 3 2)) attribute))
         (value (if given (cadr given) 'unspecified)))
    (unless (or (memq attribute face--attributes) (memq attribute '(:font :fontset :distant-foreground)))
      (signal 'error (list "Invalid face attribute name" attribute)))
    (if inherit
        (face--inherited attribute
                         (condition-case nil (face--inherited attribute value (face-attribute face :inherit frame) frame)
                           (error value))
                         inherit frame)
      value)))

(defun face-all-attributes (face &optional frame)
  "Return the alist of FACE's attributes on FRAME, or if that is nil for new frames."
  (mapcar (lambda (attribute) (cons attribute (face-attribute face attribute (or frame t)))) face--attributes))

(defun face-attribute-specified-or (value default)
  "Return VALUE, or DEFAULT if it is `unspecified'."
  (if (eq value 'unspecified) default value))

(defun face--specified (face attribute frame inherit)
  "Return `face-attribute' of FACE, ATTRIBUTE, FRAME and INHERIT, or nil if it is unspecified."
  (face-attribute-specified-or (face-attribute face attribute frame inherit) nil))

(defun face-foreground (face &optional frame inherit)
  "Return the foreground colour of FACE, or nil.  FRAME and INHERIT are as in `face-attribute'."
  (face--specified face :foreground frame inherit))

(defun face-background (face &optional frame inherit)
  "Return the background colour of FACE, or nil.  FRAME and INHERIT are as in `face-attribute'."
  (face--specified face :background frame inherit))

(defun face-stipple (face &optional frame inherit)
  "Return the stipple of FACE, or nil.  FRAME and INHERIT are as in `face-attribute'."
  (face--specified face :stipple frame inherit))

(defun face-underline-p (face &optional frame inherit)
  "Return non-nil if FACE is underlined.  FRAME and INHERIT are as in `face-attribute'."
  (face--specified face :underline frame inherit))

(defun face-inverse-video-p (face &optional frame inherit)
  "Return non-nil if FACE swaps its colours.  FRAME and INHERIT are as in `face-attribute'."
  (eq (face-attribute face :inverse-video frame inherit) t))

(defun face-extend-p (face &optional frame inherit)
  "Return non-nil if FACE reaches past the end of a line.  FRAME and INHERIT are as in `face-attribute'."
  (eq (face-attribute face :extend frame inherit) t))

(defun face-bold-p (face &optional frame inherit)
  "Return non-nil if FACE is bold.  FRAME and INHERIT are as in `face-attribute'."
  (memq (face-attribute face :weight frame inherit) '(semi-bold bold extra-bold ultra-bold)))

(defun face-italic-p (face &optional frame inherit)
  "Return non-nil if FACE is slanted.  FRAME and INHERIT are as in `face-attribute'."
  (memq (face-attribute face :slant frame inherit) '(italic oblique)))

(defun face-font (face &optional frame _character)
  "Return the name of FACE's font, which on a terminal is always the same; nil if FRAME is t."
  (face--get face)
  (and (not (eq frame t)) "tty"))

(defun font-family-list (&optional _frame)
  "Return the available font families: a terminal has none."
  nil)

(defun face-equal (face1 face2 &optional frame)
  "Return t if FACE1 and FACE2 have the same attributes on FRAME."
  (equal (face-all-attributes face1 (or frame 'selected)) (face-all-attributes face2 (or frame 'selected))))

(defun face-differs-from-default-p (face &optional _frame)
  "Return non-nil if FACE looks unlike the default face, as none does on a terminal without attributes."
  (face--get face)
  nil)

(defun face-attr-construct (face &optional _frame)
  "Return the plist of the attributes that FACE specifies."
  (mapcan (lambda (entry) (and (not (eq (cdr entry) 'unspecified)) (list (car entry) (cdr entry))))
          (face-all-attributes face 'selected)))

(defun face-nontrivial-p (face &optional frame)
  "Return t if FACE specifies any attribute on FRAME."
  (consp (face-attr-construct face frame)))

;;; Setting attributes

(defun face--check (attribute value)
  "Signal an error unless VALUE suits ATTRIBUTE."
  (let ((fail (lambda (text) (signal 'error (cons text (ensure-list value)))))
        (choices (assq attribute
                       '((:weight thin ultra-light ultralight extra-light extralight light semi-light semilight demilight
                                  normal regular book medium semi-bold semibold demi-bold demibold bold extra-bold
                                  extrabold ultra-bold ultrabold heavy black ultra-heavy ultraheavy)
                         (:slant normal italic oblique reverse-italic reverse-oblique r i o ri ro ot)
                         (:width ultra-condensed extra-condensed condensed compressed narrow semi-condensed normal
                                 regular medium semi-expanded expanded extra-expanded ultra-expanded wide)
                         (:inverse-video t nil) (:extend t nil))))
        (name (substring (symbol-name attribute) 1)))
    (cond
     ((not (or (memq attribute face--attributes) (memq attribute '(:font :fontset :distant-foreground))))
      (signal 'error (list "Invalid face attribute name" attribute)))
     ((memq value '(unspecified reset :ignore-defface)))
     (choices (unless (symbolp value) (signal 'wrong-type-argument (list 'symbolp value)))
              (unless (memq value (cdr choices))
                (funcall fail (format (if (memq attribute '(:inverse-video :extend)) "Invalid %s face attribute value" "Invalid face %s")
                                      name))))
     ((memq attribute '(:foreground :background :distant-foreground :family :foundry))
      (unless (stringp value) (signal 'wrong-type-argument (list 'stringp value)))
      (when (equal value "")
        (funcall fail (format (if (memq attribute '(:family :foundry)) "Invalid face %s" "Empty %s color value") name))))
     ((eq attribute :height)
      (unless (if (numberp value) (> value 0) (functionp value))
        (funcall fail "Face height does not produce a positive integer")))
     ((eq attribute :underline)
      (unless (if (consp value)
                  (memq (plist-get value :style) '(nil line double-line wave dots dashes))
                (or (booleanp value) (and (stringp value) (not (equal value "")))))
        (funcall fail "Invalid face underline")))
     ((eq attribute :strike-through)
      (when (or (equal value "") (and (symbolp value) (not (booleanp value)))) (funcall fail "Invalid face strike-through")))
     ((eq attribute :box)
      (when (or (member value '(0 "")) (and (symbolp value) (not (booleanp value)))) (funcall fail "Invalid face box")))
     ((eq attribute :inherit)
      (when (memq nil (mapcar #'symbolp (ensure-list value))) (funcall fail "Invalid face inheritance"))))))

(defun face--store (face slots args)
  "Put the attributes of the plist ARGS in each of SLOTS of the vector FACE."
  (while args
    (let ((attribute (pop args)) (value (pop args)))
      (cond ((eq attribute :bold) (setq attribute :weight value (if value 'bold 'normal)))
            ((eq attribute :italic) (setq attribute :slant value (if value 'italic 'normal)))
            ((eq attribute :reverse-video) (setq attribute :inverse-video))
            ((and (eq attribute :box) (eq value t)) (setq value 1))
            ((and (memq attribute '(:foreground :background :family :foundry :stipple)) (null value)) (setq value 'unspecified))
            ((and (eq attribute :family) (stringp value) (string-match "\\`\\([^-]*\\)-\\([^-]*\\)" value))
             (setq args `(:foundry ,(match-string 1 value) ,@args) value (match-string 2 value))))
      (face--check attribute value)
      (unless (memq attribute '(:font :fontset))
        (dolist (slot slots) (aset face slot (plist-put (aref face slot) attribute value)))))))

(defun set-face-attribute (face frame &rest args)
  "Give FACE the attributes in the plist ARGS: on FRAME, on new frames if that is t, or everywhere if nil."
  (face--store (face--get face) (cond ((eq frame t) '(3)) (frame '(2)) (t '(2 3))) args))

(defun set-face-foreground (face color &optional frame)
  "Make COLOR the foreground of FACE on FRAME."
  (set-face-attribute face frame :foreground color))

(defun set-face-background (face color &optional frame)
  "Make COLOR the background of FACE on FRAME."
  (set-face-attribute face frame :background color))

(defun set-face-stipple (face stipple &optional frame)
  "Give FACE the STIPPLE on FRAME."
  (set-face-attribute face frame :stipple (or stipple 'unspecified)))

(defun set-face-font (face font &optional frame)
  "Give FACE the FONT on FRAME, which changes nothing on a terminal."
  (set-face-attribute face frame :font font))

(defun set-face-bold (face bold &optional frame)
  "Make FACE BOLD or not on FRAME."
  (set-face-attribute face frame :bold bold))

(defun set-face-italic (face italic &optional frame)
  "Make FACE ITALIC or not on FRAME."
  (set-face-attribute face frame :italic italic))

(defun set-face-underline (face underline &optional frame)
  "Give FACE the UNDERLINE on FRAME."
  (set-face-attribute face frame :underline underline))

(defun set-face-inverse-video (face inverse-video-p &optional frame)
  "Make FACE swap its colours on FRAME, or not, as INVERSE-VIDEO-P says."
  (set-face-attribute face frame :inverse-video inverse-video-p))

(defun set-face-extend (face extend-p &optional frame)
  "Make FACE reach past the ends of lines on FRAME, or not, as EXTEND-P says."
  (set-face-attribute face frame :extend extend-p))

(defalias 'set-face-bold-p #'set-face-bold)
(defalias 'set-face-italic-p #'set-face-italic)
(defalias 'set-face-inverse-video-p #'set-face-inverse-video)

(defun make-face-bold (face &optional frame)
  "Make FACE bold on FRAME."
  (set-face-bold face t frame))

(defun make-face-italic (face &optional frame)
  "Make FACE italic on FRAME."
  (set-face-italic face t frame))

(defun make-face-bold-italic (face &optional frame)
  "Make FACE bold and italic on FRAME."
  (set-face-attribute face frame :bold t :italic t))

(defun make-face-unbold (face &optional frame)
  "Give FACE the normal weight on FRAME."
  (set-face-bold face nil frame))

(defun make-face-unitalic (face &optional frame)
  "Make FACE upright on FRAME."
  (set-face-italic face nil frame))

(defun invert-face (face &optional frame)
  "Swap the colours of FACE on FRAME, or if it has none give it the default face's, swapped."
  (let ((source (if (or (face-foreground face frame) (face-background face frame)) face 'default)))
    (set-face-attribute face frame :foreground (face-background source frame) :background (face-foreground source frame))
    face))

(provide 'faces)
