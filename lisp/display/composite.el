;;; composite.el --- showing a run of characters as other ones  -*- lexical-binding: t -*-

;; A value of the `composition' property is ((LENGTH . COMPONENTS) . MODIFICATION-FUNCTION).  It holds as
;; long as it covers exactly LENGTH characters.

(defun composite--put (start end components modification-func object)
  "Compose OBJECT from START to END.  See `compose-region' for COMPONENTS and MODIFICATION-FUNC."
  (put-text-property start end 'composition (cons (cons (abs (- end start)) components) modification-func) object))

(defun compose-region (start end &optional components modification-func)
  "Show the text from START to END as COMPONENTS: a character, or a sequence of them.
MODIFICATION-FUNC is kept in the property."
  (interactive "r")
  (let ((inhibit-read-only t) (modified (buffer-modified-p)))
    (composite--put start end components modification-func nil)
    (restore-buffer-modified-p modified)))

(defun decompose-region (start end)
  "Show the text from START to END as itself again."
  (interactive "r")
  (let ((inhibit-read-only t) (modified (buffer-modified-p)))
    (remove-text-properties start end '(composition nil))
    (restore-buffer-modified-p modified)))

(defun compose-string (string &optional start end components modification-func)
  "Compose STRING from START to END, and return it.  See `compose-region' for COMPONENTS and MODIFICATION-FUNC."
  (composite--put (or start 0) (or end (length string)) components modification-func string)
  string)

(defun decompose-string (string)
  "Remove the compositions of STRING, and return it."
  (remove-text-properties 0 (length string) '(composition nil) string)
  string)

(defun composite--around (position object)
  "Return (START END VALUE) for the run of the `composition' property at POSITION of OBJECT, or nil."
  (when-let* ((value (get-text-property position 'composition object)))
    (list (previous-single-property-change (1+ position) 'composition object (if object 0 (point-min)))
          (next-single-property-change position 'composition object (if object (length object) (point-max)))
          value)))

(defun find-composition (pos &optional limit string detail-p)
  "Return (FROM TO VALID) for the composition at POS of STRING or the buffer, or the nearest towards LIMIT.
With DETAIL-P, a valid one gives (FROM TO COMPONENTS RELATIVE MODIFICATION-FUNCTION WIDTH)."
  (pcase (or (composite--around pos string)
             (cond ((null limit) nil)
                   ((> limit pos) (when-let* ((start (text-property-not-all pos limit 'composition nil string)))
                                    (composite--around start string)))
                   (t (seq-some (lambda (position) (composite--around position string))
                                (number-sequence (1- pos) limit -1)))))
    (`(,from ,to ((,length . ,components) . ,modification))
     (if (not (and detail-p (eql length (- to from))))
         (list from to (eql length (- to from)))
       (let ((parts (vconcat (cond ((characterp components) (list components))
                                   (components)
                                   (string (substring string from to))
                                   (t (buffer-substring from to))))))
         (list from to parts (seq-every-p #'characterp parts) modification
               (seq-max (mapcar #'char-width (seq-filter #'characterp parts)))))))))

(provide 'composite)
