;;; eww.el --- showing a local HTML file as text  -*- lexical-binding: t -*-

(require 'shr)

(defvar eww-auto-rename-buffer nil "How a page names its buffer: by `title', by `url', by a function's result, or for nil not.")
(defvar eww-after-render-hook nil "Hook run after a page has been rendered.")
(defvar-local eww-data nil "A plist of the page's `:url', `:title', `:dom' and `:source'.")

(define-derived-mode eww-mode special-mode "eww"
  "Major mode for the text of a page.")

(defun eww-current-url ()
  "Return the address of the page in this buffer."
  (plist-get eww-data :url))

(defun eww--rename ()
  "Name this buffer as `eww-auto-rename-buffer' says."
  (when-let* ((name (pcase eww-auto-rename-buffer
                      ('title (plist-get eww-data :title))
                      ('url (eww-current-url))
                      ((pred functionp) (funcall eww-auto-rename-buffer)))))
    (rename-buffer (if (symbolp eww-auto-rename-buffer) (format "*%s # eww*" name) name) t)))

(defun eww-open-file (file &optional new-buffer)
  "Show the text of the HTML in FILE, in the buffer *eww* or a NEW-BUFFER."
  (interactive "fFile: ")
  (let* ((url (concat "file://" (expand-file-name file)))
         (source (with-temp-buffer (insert-file-contents file) (buffer-string)))
         (dom (with-temp-buffer (insert source) (libxml-parse-html-region (point-min) (point-max)))))
    (pop-to-buffer-same-window (cond (new-buffer (generate-new-buffer "*eww*")) ((derived-mode-p 'eww-mode) (current-buffer)) (t "*eww*")))
    (eww-mode)
    (setq eww-data (list :url url :title (string-clean-whitespace (dom-texts (dom-by-tag dom 'title))) :dom dom :source source))
    (let ((inhibit-read-only t) (shr-base url) (shr-external-rendering-functions `(,@shr-external-rendering-functions (title . ignore))))
      (erase-buffer)
      (shr-insert-document dom))
    (goto-char (point-min))
    (eww--rename)
    (run-hooks 'eww-after-render-hook)))

(provide 'eww)
