;;; image.el --- image descriptors, which a terminal shows as their text  -*- lexical-binding: t -*-

(defvar image-types nil "The types of image that can be shown: none, on a terminal.")
(defvar image-load-path nil "The directories in which `find-image' looks.")

(defun image-type-available-p (type)
  "Say whether TYPE is one of `image-types'."
  (and (memq type image-types) t))

(defun create-image (file-or-data &optional type data-p &rest props)
  "Return a descriptor with PROPS for the image of TYPE in FILE-OR-DATA, which is data if DATA-P.
Return nil if a file's type is neither given nor known."
  (when (or type data-p)
    (unless (image-type-available-p type) (error "Invalid image type `%s'" type))
    `(image :type ,type ,(if data-p :data :file) ,file-or-data ,@props)))

(defun find-image (specs &optional _cache)
  "Return a descriptor for the first of SPECS whose type is available and whose file or data exists."
  (seq-some (lambda (spec)
              (when (image-type-available-p (plist-get spec :type))
                (if-let* ((name (plist-get spec :file)) (file (locate-file name image-load-path)))
                    (cons 'image (plist-put (copy-sequence spec) :file file))
                  (and (plist-get spec :data) (cons 'image spec)))))
            specs))

(defmacro defimage (symbol specs &optional doc)
  "Define SYMBOL, documented by DOC, as what `find-image' gives for SPECS."
  (declare (indent defun))
  `(defvar ,symbol (find-image ',specs) ,doc))

(defun image--display-spec (image area)
  "Return the `display' specification for IMAGE in AREA, a margin or nil."
  (unless (eq (car-safe image) 'image) (error "Not an image: %s" image))
  (unless (memq area '(nil left-margin right-margin)) (error "Invalid area %s" area))
  (if area (list (list 'margin area) image) (copy-sequence image)))

(defun insert-image (image &optional string area slice inhibit-isearch)
  "Insert STRING, by default a space, standing for IMAGE or its SLICE in AREA.
INHIBIT-ISEARCH hides the string from incremental search."
  (let ((spec (image--display-spec image area)))
    (insert (propertize (or string " ") 'display (if slice (list (cons 'slice slice) spec) spec)
                        'rear-nonsticky t 'inhibit-isearch inhibit-isearch))))

(defun put-image (image pos &optional string area)
  "Return a new overlay at POS that shows STRING, by default \"x\", standing for IMAGE in AREA."
  (let ((text (propertize (or string "x") 'display (image--display-spec image area))) (overlay (make-overlay pos pos)))
    (overlay-put overlay 'put-image t)
    (overlay-put overlay 'before-string text)
    overlay))

(defun remove-images (start end &optional buffer)
  "Delete the overlays that `put-image' made between START and END of BUFFER."
  (with-current-buffer (or buffer (current-buffer))
    (dolist (overlay (overlays-in start end))
      (when (overlay-get overlay 'put-image) (delete-overlay overlay)))))

;;;; File names

(defvar image-file-name-extensions
  '("png" "jpeg" "jpg" "gif" "tiff" "tif" "xbm" "xpm" "pbm" "pgm" "ppm" "pnm" "svg" "webp")
  "The extensions of the files that hold images.")
(defvar image-file-name-regexps nil "Further regexps for the names of the files that hold images.")

(defun image-file-name-regexp ()
  "Return a regexp for the names of the files that hold images."
  (let ((extensions (append image-file-name-extensions (mapcar #'upcase image-file-name-extensions))))
    (string-join (cons (concat "\\." (regexp-opt extensions t) "\\'") image-file-name-regexps) "\\|")))

(provide 'image-file)
(provide 'image)
