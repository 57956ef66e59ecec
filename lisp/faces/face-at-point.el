;;; face-at-point.el --- the faces and colours of the text at point  -*- lexical-binding: t -*-

(defun face-list-p (face-or-list)
  "Return t if FACE-OR-LIST is a list of faces, rather than one face or a list of attributes."
  (and (listp face-or-list)
       (not (keywordp (car face-or-list)))
       (not (memq (car face-or-list) '(foreground-color background-color)))))

(defun face-at-point--faces ()
  "Return the faces of the character after point, named or not, strongest first."
  (let ((value (or (get-char-property (point) 'read-face-name) (get-char-property (point) 'face))))
    (if (face-list-p value) value (list value))))

(defun face-at-point (&optional text multiple)
  "Return the first named face of the character after point, or with MULTIPLE all of them.
TEXT also counts a face whose name is the symbol at point."
  (let ((faces (seq-filter #'facep (append (and text (list (intern-soft (or (thing-at-point 'symbol t) ""))))
                                           (face-at-point--faces)))))
    (if multiple (delete-dups faces) (car faces))))

(defun face-at-point--color (attribute old-key)
  "Return the colour ATTRIBUTE of the character after point.  OLD-KEY names it in a dotted pair."
  (or (seq-some (lambda (face)
                  (cond ((facep face) (face--specified face attribute nil t))
                        ((eq (car-safe face) old-key) (cdr face))
                        ((plistp face) (plist-get face attribute))))
                (face-at-point--faces))
      (face-attribute 'default attribute)))

(defun foreground-color-at-point ()
  "Return the foreground colour of the character after point."
  (face-at-point--color :foreground 'foreground-color))

(defun background-color-at-point ()
  "Return the background colour of the character after point."
  (face-at-point--color :background 'background-color))

(provide 'face-at-point)
