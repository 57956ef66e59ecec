;;; browse-url.el --- handing an address to a browser  -*- lexical-binding: t -*-

(defvar browse-url-browser-function #'browse-url-default-browser "Function that opens an address, given that and any options.")
(defvar browse-url-handlers nil "Alist from regexps or predicates for addresses to the functions that open them.")
(defvar browse-url-new-window-flag nil "The option that the browser function gets when the caller gives none.")
(defvar browse-url-default-scheme "http" "The scheme of an address at point that has none.")
(defvar browse-url-generic-program nil "The program of `browse-url-generic'.")
(defvar browse-url-generic-args nil "The arguments that `browse-url-generic' puts before the address.")
(defvar browse-url-of-file-hook nil "Hook run after `browse-url-of-file'.")

(defun browse-url-select-handler (url &optional _kind)
  "Return the function that `browse-url-handlers' has for URL, or nil."
  (cdr (seq-find (lambda (entry) (if (functionp (car entry)) (funcall (car entry) url) (string-match-p (car entry) url)))
                 browse-url-handlers)))

(defun browse-url (url &rest args)
  "Open URL with its handler or `browse-url-browser-function', which also gets ARGS."
  (interactive "sURL: ")
  (apply (or (browse-url-select-handler url) browse-url-browser-function) url (or args (list browse-url-new-window-flag))))

(defun browse-url-default-browser (url &rest _args)
  "Open URL with the desktop's own program, if there is a desktop."
  (call-process (or (if (eq system-type 'darwin)
                        (executable-find "open")
                      (and (or (getenv "DISPLAY") (getenv "WAYLAND_DISPLAY")) (executable-find "xdg-open")))
                    (error "No usable browser found"))
                nil 0 nil url))

(defun browse-url-generic (url &optional _new-window)
  "Open URL with `browse-url-generic-program'."
  (apply #'call-process (or browse-url-generic-program (error "No browser defined (`browse-url-generic-program')"))
         nil 0 nil (append browse-url-generic-args (list url))))

(defun browse-url-url-encode-chars (text chars)
  "Return TEXT with percent signs and codes for the matches of the regexp CHARS."
  (replace-regexp-in-string chars (lambda (match) (url-hexify-string match nil)) text t t))

(defun browse-url-encode-url (url)
  "Return URL without the characters that confuse a browser's command line."
  (browse-url-url-encode-chars url "[\"() ]"))

(defun browse-url-file-url (file)
  "Return the address of FILE."
  (concat "file://" (browse-url-url-encode-chars file "[^-_.~/[:alnum:]]\\|[^[:ascii:]]")))

(defun browse-url-of-file (&optional file)
  "Open FILE, or the visited one, in a browser."
  (interactive)
  (browse-url (browse-url-file-url (or file buffer-file-name (user-error "Current buffer has no file"))))
  (run-hooks 'browse-url-of-file-hook))

(defun browse-url-of-buffer (&optional buffer)
  "Open the text of BUFFER in a browser."
  (interactive)
  (with-current-buffer (or buffer (current-buffer))
    (browse-url-of-file (if (and buffer-file-name (not (buffer-narrowed-p)))
                            buffer-file-name
                          (make-temp-file "burl" nil ".html" (buffer-string))))))

(defun browse-url-url-at-point ()
  "Return the address at point, or nil."
  (or (thing-at-point 'url t)
      (when-let* ((name (thing-at-point 'filename t))) (concat browse-url-default-scheme "://" name))))

(defun browse-url-at-point (&optional arg)
  "Open the address at point; ARG inverts `browse-url-new-window-flag'."
  (interactive "P")
  (browse-url (or (browse-url-url-at-point) (error "No URL found")) (xor arg browse-url-new-window-flag)))

(provide 'browse-url)
