;;; text-property-search.el --- search for text by its properties  -*- lexical-binding: t -*-

(cl-defstruct prop-match
  "A stretch of text that a search found, and its value of the property."
  beginning end value)

(defun text-property-search--find (forward property value predicate not-current)
  "Search in the direction that FORWARD gives, for `text-property-search-forward'.
PROPERTY, VALUE, PREDICATE and NOT-CURRENT are its arguments."
  (let* ((limit (if forward (point-max) (point-min)))
         (value-at (lambda (at) (get-text-property (if forward at (1- at)) property)))
         (matches (lambda (at)
                    (let ((actual (funcall value-at at)))
                      (cond ((null predicate) (not (equal value actual)))
                            ((eq predicate t) (equal value actual))
                            (t (funcall predicate value actual))))))
         (step (lambda (at)
                 (funcall (if forward #'next-single-property-change #'previous-single-property-change)
                          at property nil limit)))
         (near (point)))
    (when (and not-current (/= near limit) (funcall matches near))
      (setq near (goto-char (funcall step near))))
    (while (and (/= near limit) (not (funcall matches near)))
      (setq near (funcall step near)))
    (when (/= near limit)
      (let ((far (funcall step near)))
        ;; A search for anything but a value takes in all the text up to that value.
        (while (and value (null predicate) (/= far limit) (funcall matches far))
          (setq far (funcall step far)))
        (goto-char far)
        (make-prop-match :beginning (min near far) :end (max near far)
                         :value (get-text-property (min near far) property))))))

(defun text-property-search-forward (property &optional value predicate not-current)
  "Move past the next text whose PROPERTY matches VALUE, and return a `prop-match'.
PREDICATE is a function of VALUE and the text's value; t stands for `equal', and
nil for its opposite.  NOT-CURRENT passes over a match that point is in."
  (interactive "SSearch for property: ")
  (text-property-search--find t property value predicate not-current))

(defun text-property-search-backward (property &optional value predicate not-current)
  "Move to the start of the previous text whose PROPERTY matches VALUE.
The result, PREDICATE and NOT-CURRENT are as for `text-property-search-forward'."
  (interactive "SSearch for property: ")
  (text-property-search--find nil property value predicate not-current))

(provide 'text-property-search)
;;; text-property-search.el ends here
