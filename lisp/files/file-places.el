;;; file-places.el --- remote, quoted, temporary and standard file names  -*- lexical-binding: t -*-

(defun file-places--ask-handler (operation file &rest args)
  "Return what the handler of FILE, if it has one, makes of OPERATION with ARGS."
  (when-let* ((handler (find-file-name-handler file operation)))
    (apply handler operation file args)))

(defun file-remote-p (file &optional identification connected)
  "Return the part of FILE that names a remote machine, or nil.
IDENTIFICATION may ask for its `method', `user', `host' or `localname'.
Unless a handler says otherwise, no machine is ever CONNECTED."
  (save-match-data
    (cond ((find-file-name-handler file 'file-remote-p)
           (file-places--ask-handler 'file-remote-p file identification connected))
          ((and (not connected) (string-match "\\`/\\([a-z0-9]\\{2,\\}\\):\\(?:\\([^/:@]+\\)@\\)?\\([^/:]*\\):" file))
           (if (eq identification 'localname)
               (substring file (match-end 0))
             (match-string (alist-get identification '((method . 1) (user . 2) (host . 3)) 0) file))))))

(defun file-local-name (file)
  "Return FILE without the part that names a remote machine."
  (or (file-remote-p file 'localname) file))

(defun file-local-copy (file)
  "Return the name of a plain copy of FILE if its handler makes one, and else nil."
  (file-places--ask-handler 'file-local-copy file))

(defun unhandled-file-name-directory (filename)
  "Return a directory that programs can be run in, for FILENAME."
  (if (find-file-name-handler filename 'unhandled-file-name-directory)
      (file-places--ask-handler 'unhandled-file-name-directory filename)
    (file-name-as-directory filename)))

(defun substitute-env-in-file-name (filename)
  "Expand the environment variables in FILENAME that are set."
  (substitute-env-vars filename t))

(defun convert-standard-filename (filename)
  "Return FILENAME, which suits this system as it is."
  filename)

(defun file-name-quoted-p (name &optional _top)
  "Return t if NAME starts with the quoting prefix."
  (string-prefix-p "/:" name))

(defun file-name-quote (name &optional _top)
  "Return NAME with the prefix that keeps it from being special."
  (if (file-name-quoted-p name) name (concat "/:" name)))

(defun file-name-unquote (name &optional _top)
  "Return NAME without the quoting prefix."
  (cond ((equal name "/:") "/")
        ((file-name-quoted-p name) (substring name 2))
        (t name)))

(defvar small-temporary-file-directory nil
  "A directory for small temporary files, if not `temporary-file-directory'.")
(defvar delete-by-moving-to-trash nil
  "Has no effect: deleted files are gone.")
(defvar remote-file-name-inhibit-delete-by-moving-to-trash nil
  "Has no effect: deleted files are gone.")

(defun temporary-file-directory ()
  "Return the directory for temporary files."
  temporary-file-directory)

(defun make-nearby-temp-file (prefix &optional dir-flag suffix)
  "Like `make-temp-file' with PREFIX, DIR-FLAG and SUFFIX."
  (make-temp-file prefix dir-flag suffix))

(defun locate-user-emacs-file (new-name &optional old-name)
  "Return NEW-NAME in `user-emacs-directory', or OLD-NAME at home if only that exists."
  (let ((new (expand-file-name new-name user-emacs-directory))
        (old (and old-name (expand-file-name old-name "~"))))
    (abbreviate-file-name (if (and old (not (file-exists-p new)) (file-readable-p old)) old new))))

(provide 'file-places)
;;; file-places.el ends here
