;;; What the cases of this folder share.  -*- lexical-binding: t -*-

(defun scrub (value)
  "Return VALUE with the name of the current directory as D/."
  (cond ((consp value) (cons (scrub (car value)) (scrub (cdr value))))
        ((stringp value) (string-replace (directory-file-name default-directory) "D" (substring-no-properties value)))
        (t value)))

(defmacro try (&rest body) `(condition-case err (progn ,@body) (error err)))

(defmacro each (&rest forms)
  "Return the value or error of each of FORMS, run in a new buffer and directory."
  `(mapcar (lambda (form)
             (let* ((directory (file-name-as-directory (make-temp-file (expand-file-name "case") t)))
                    (default-directory directory)
                    (buffers (buffer-list)))
               (prog1 (scrub (with-temp-buffer (try (eval form t))))
                 (dolist (buffer (buffer-list))
                   (unless (memq buffer buffers)
                     (with-current-buffer buffer (set-buffer-modified-p nil) (kill-buffer))))
                 (delete-directory directory t))))
           ',forms))

(defun put-file (name &optional bytes)
  (let ((coding-system-for-write 'binary)) (write-region (or bytes "") nil name nil 0))
  name)

(defun bytes (name)
  (with-temp-buffer (set-buffer-multibyte nil) (insert-file-contents-literally name) (buffer-string)))
