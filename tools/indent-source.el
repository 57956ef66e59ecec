;;; indent-source.el --- indent files for compare-indentation.ts  -*- lexical-binding: t -*-

;; Arguments: MODE SETUP FILE...  SETUP is a form that runs in each buffer once it is in MODE.
;; Prints a line of JSON for each file: its text indented as it stands, and after losing its indentation.

(defun indent-source (file mode setup strip)
  "Return the text of FILE as MODE indents it after SETUP, or :null on an error.  STRIP first moves all lines left."
  (with-temp-buffer
    (let ((coding-system-for-read 'utf-8) (inhibit-message t))
      (insert-file-contents file)
      (when strip (replace-regexp-in-region "^[ \t]+" "" (point-min) (point-max)))
      (condition-case nil
          (progn (funcall mode)
                 (eval setup t)
                 (indent-region (point-min) (point-max))
                 (replace-regexp-in-string "[^[:ascii:]]" "?" (buffer-substring-no-properties (point-min) (point-max))))
        (error :null)))))

(let ((mode (intern (pop command-line-args-left)))
      (setup (read (pop command-line-args-left))))
  (while-let ((file (pop command-line-args-left)))
    (princ (json-serialize (vector (indent-source file mode setup nil) (indent-source file mode setup t))))
    (terpri)))
