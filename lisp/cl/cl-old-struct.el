;;; cl-old-struct.el --- structures that are tagged vectors  -*- lexical-binding: t -*-

(defun cl-old-struct--type-of (type-of object)
  "Return the structure that the vector OBJECT is tagged as, or else what TYPE-OF says."
  (let ((tag (and (vectorp object) (> (length object) 0) (aref object 0))))
    (if (and tag (symbolp tag) (string-prefix-p "cl-struct-" (symbol-name tag)))
        (intern (string-remove-prefix "cl-struct-" (symbol-name tag)))
      (funcall type-of object))))

(define-minor-mode cl-old-struct-compat-mode
  "Have `type-of' recognise the vectors that old code made as structures."
  :global t
  (if cl-old-struct-compat-mode
      (advice-add 'type-of :around #'cl-old-struct--type-of)
    (advice-remove 'type-of #'cl-old-struct--type-of)))

(provide 'cl-old-struct)
