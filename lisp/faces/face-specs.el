;;; face-specs.el --- defining faces by the kind of display  -*- lexical-binding: t -*-

(defvar frame-background-mode nil "`light' or `dark', for the faces that ask; nil means dark, as a terminal is.")

(defun face-spec-set-match-display (display _frame)
  "Return non-nil if DISPLAY, t or a list of requirements, fits the batch frame: a dark terminal with no colours."
  (let ((fits t))
    (dolist (requirement (and (listp display) display) fits)
      (let ((kind (car requirement)) (options (cdr requirement)))
        (setq fits (and fits
                        (cond ((eq kind 'type) (or (memq 'tty options) (memq nil options)))
                              ((eq kind 'class) (memq 'mono options))
                              ((eq kind 'background) (memq (or frame-background-mode 'dark) options))
                              ((eq kind 'min-colors) (<= (car options) 0))
                              ((eq kind 'supports) nil)
                              (t (error "Unknown req `%S' with options `%S'" kind options)))))))))

(defun face-spec-choose (spec &optional frame no-match-retval)
  "Return the attributes that SPEC gives a face on FRAME, or NO-MATCH-RETVAL if no clause fits."
  (let ((defaults nil) (chosen nil))
    (while (and spec (not chosen))
      (let* ((clause (pop spec)) (attributes (if (cddr clause) (cdr clause) (cadr clause))))
        (cond ((eq (car clause) 'default) (setq defaults (list attributes)))
              ((face-spec-set-match-display (car clause) frame) (setq chosen (list attributes))))))
    (if (or defaults chosen) (append (car defaults) (car chosen)) no-match-retval)))

(defun face-attr-match-p (face attrs &optional frame)
  "Return t if FACE has on FRAME just the attributes of the plist ATTRS."
  (seq-every-p (lambda (attribute)
                 (equal (face-attribute face attribute frame) (cadr (or (plist-member attrs attribute) '(nil unspecified)))))
               face--attributes))

(defun face-spec-match-p (face spec &optional frame)
  "Return t if FACE has on FRAME just the attributes that SPEC gives it."
  (face-attr-match-p face (face-spec-choose spec frame) frame))

(defun face-default-spec (face)
  "Return the spec with which FACE was defined."
  (get face 'face-defface-spec))

(defun face-user-default-spec (face)
  "Return the spec that the user gave FACE, or else the one with which it was defined."
  (or (get face 'customized-face) (get face 'saved-face) (face-default-spec face)))

(defun face-spec-reset-face (face &optional _frame)
  "Make all the attributes of FACE unspecified, unless it is the default face."
  (unless (eq face 'default) (aset (face--get face) 2 nil)))

(defun face-spec-recalc (face frame)
  "Work out FACE's attributes on FRAME from its specs."
  (setq face (face--resolve face))
  (let ((standard (cdr (assq face standard-faces--list))) (record (face--get face)))
    (face-spec-reset-face face)
    (dolist (attributes (list (face-spec-choose (or (cadar (get face 'theme-face)) (face-default-spec face))
                                                frame standard)
                              (face-spec-choose (get face 'face-override-spec) frame)))
      (while attributes
        (let ((attribute (pop attributes)) (value (pop attributes)))
          (when (or (memq attribute face--attributes) (memq attribute '(:bold :italic :reverse-video :distant-foreground)))
            (face--store record '(2) (list attribute value))))))))

(defun face-spec-set (face spec &optional spec-type)
  "Give FACE the SPEC, defining it if need be.
SPEC-TYPE says which of its specs that is: `face-override-spec' by default, or `reset' to drop the user's."
  (setq face (face--resolve face))
  (unless (eq spec-type 'reset) (put face (or spec-type 'face-override-spec) spec))
  (dolist (property (cond ((eq spec-type 'reset) '(face-override-spec customized-face saved-face))
                          ((memq spec-type '(customized-face saved-face)) '(face-override-spec))))
    (put face property nil))
  (face-spec-recalc (make-face face) nil))

(defun custom-declare-face (face spec doc &rest args)
  "Define FACE with SPEC, DOC and the keyword list ARGS, unless it has been defined."
  (when (and doc (not (stringp doc))) (error "Invalid (or missing) doc string %S" doc))
  (unless (or (face-default-spec face) (assq face standard-faces--list))
    (face-spec-set face spec 'face-defface-spec)
    (when doc (set-face-documentation face doc))
    (custom-handle-all-keywords face args 'custom-face))
  face)

(defmacro defface (face spec doc &rest args)
  "Define FACE with SPEC, a list of displays and their attributes, DOC and the keyword list ARGS."
  (declare (doc-string 3) (indent defun))
  `(custom-declare-face ',face ,spec ,doc ,@args))

(defun custom-set-faces (&rest args)
  "Save settings of faces.  Each of ARGS is (FACE SPEC [NOW [COMMENT]]); unless NOW, it waits for FACE to be defined."
  (dolist (entry args)
    (let ((face (face--resolve (car entry))))
      (put face 'theme-face `((user ,(nth 1 entry))))
      (put face 'saved-face (nth 1 entry))
      (when (or (nth 2 entry) (facep face)) (face-spec-set face (nth 1 entry) 'saved-face)))))

(provide 'face-specs)
(provide 'cus-face)
