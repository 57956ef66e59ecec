;;; display-property.el --- reading and adding to the display property  -*- lexical-binding: t -*-

(defun display-property--specs (value)
  "Return the list of the specifications in VALUE, a value of the `display' property."
  (cond ((vectorp value) (append value nil))
        ((or (null value) (consp (car-safe value))) value)
        (t (list value))))

(defun get-display-property (position prop &optional object properties)
  "Return the value of the specification PROP in the `display' property at POSITION of OBJECT.
PROPERTIES, if non-nil, is used in place of that property."
  (car-safe (cdr (assq prop (display-property--specs (or properties (get-char-property position 'display object)))))))

(defun add-display-text-property (start end prop value &optional object)
  "Give the specification PROP the VALUE in the `display' property of OBJECT from START to END."
  (while (< start end)
    (let* ((next (next-single-property-change start 'display object end))
           (old (get-text-property start 'display object))
           (specs (cons (list prop value) (seq-remove (lambda (spec) (eq (car-safe spec) prop))
                                                      (display-property--specs old)))))
      (put-text-property start next 'display (cond ((null old) (car specs)) ((vectorp old) (vconcat specs))
                                                   (t specs)) object)
      (setq start next))))

(provide 'display-property)
