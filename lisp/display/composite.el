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

(provide 'composite)
