;;; ert-erts.el --- tests written as text before and after a change  -*- lexical-binding: t -*-

;; In an .erts file, each case is a block of "Header: value" lines, a line "=-=", the text before,
;; optionally another "=-=" and the text after, and a line "=-=-=".

(require 'ert)

(defun ert-erts--headers (text)
  "Return the alist of the headers in TEXT, with names in lower case."
  (let ((start 0) headers)
    (while (string-match "^\\([^ \t\n:]+\\):\\(.*\\(?:\n[ \t].*\\)*\\)" text start)
      (setq start (match-end 0))
      (push (cons (downcase (match-string 1 text)) (string-trim (match-string 2 text))) headers))
    headers))

(defun ert-erts--split-point (text marker)
  "Return (TEXT . POSITION): TEXT without its MARKER for point, and where that was or nil."
  (let ((index (and marker (string-search marker text))))
    (if index
        (cons (concat (substring text 0 index) (substring text (+ index (length marker)))) (1+ index))
      (list text))))

(defun ert-erts--check (file headers before after transform)
  "Fail unless TRANSFORM makes BEFORE into AFTER, in the case of FILE with HEADERS."
  (let* ((header (lambda (name) (cdr (assoc name headers))))
         (prepare (lambda (text option)
                    (ert-erts--split-point (if (funcall header option) (string-remove-suffix "\n" text) text)
                                           (funcall header "point-char"))))
         (name (funcall header "name"))
         (start (funcall prepare before "no-before-newline"))
         (end (funcall prepare after "no-after-newline")))
    (with-temp-buffer
      (insert (car start))
      (goto-char (or (cdr start) (point-min)))
      (funcall (or transform (error "No code to run the transform")))
      (unless (equal (buffer-string) (car end))
        (ert-fail (list (format "Mismatch in test \"%s\", file %s" name file) (buffer-string) (car end))))
      (unless (memq (cdr end) (list nil (point)))
        (ert-fail (list (format "Point wrong in test \"%s\", expected point %d, actual %d, file %s"
                                name (cdr end) (point) file)
                        (buffer-string)))))))

(defun ert-test-erts-file (file &optional transform)
  "Check the cases of the .erts FILE with the function TRANSFORM, or the one in a Code header."
  (let ((blocks (split-string (with-temp-buffer (insert-file-contents file) (buffer-string)) "^=-=-=\\(?:\n\\|\\'\\)"))
        (lasting nil))
    (dolist (block blocks)
      (pcase-let* ((`(,head ,before ,after) (split-string block "^=-=\n"))
                   (headers (ert-erts--headers head)))
        (when before
          (unless (assoc "name" headers) (error "No name for test case"))
          (when-let* ((code (assoc "code" headers))) (setq transform (car (read-from-string (cdr code)))))
          (when-let* ((marker (assoc "point-char" headers))) (setq lasting (list marker)))
          (unless (eval (car (read-from-string (or (cdr (assoc "skip" headers)) "nil"))) t)
            (ert-erts--check file (append headers lasting) before (or after before) transform)))))))

(provide 'ert-erts)
