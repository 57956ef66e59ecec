;;; subr-x.el --- the feature behind further string, table and binding helpers  -*- lexical-binding: t -*-

;; The rest of what Emacs has under this name is built in here, or loads when first used.

(define-obsolete-function-alias 'string-reverse #'reverse "25.1")

(defmacro with-buffer-unmodified-if-unchanged (&rest body)
  "Run BODY; if the buffer was unmodified and its text is the same afterwards, it stays unmodified."
  (declare (indent 0))
  (let ((buffer (make-symbol "buffer")) (hash (make-symbol "hash")))
    `(let ((,buffer (current-buffer)) (,hash (and (not (buffer-modified-p)) (buffer-hash))))
       (prog1 (progn ,@body)
         (when (and ,hash (buffer-live-p ,buffer) (equal ,hash (buffer-hash ,buffer)))
           (with-current-buffer ,buffer (restore-buffer-modified-p nil)))))))

(defalias 'format-proper-list-p #'proper-list-p)

(provide 'subr-x)
