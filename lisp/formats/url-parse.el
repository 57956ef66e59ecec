;;; url-parse.el --- taking URLs apart and putting them together  -*- lexical-binding: t -*-

;;;###defines url-parse-make-urlobj url-p url-type url-user url-password url-host url-portspec url-filename url-target url-attributes url-fullness url-silent url-use-cookies url-asynchronous
(cl-defstruct (url (:constructor nil) (:copier nil)
                   (:constructor url-parse-make-urlobj
                                 (&optional type user password host portspec filename target attributes fullness)))
  type user password host portspec filename target attributes fullness silent (use-cookies t) (asynchronous t))

(defconst url-nonrelative-link "\\`\\([a-zA-Z][-a-zA-Z0-9+.]*:\\)" "Matches the scheme of an absolute URL.")

(defconst url-parse--ports
  '(("http" . 80) ("https" . 443) ("ftp" . 21) ("file" . 21) ("irc" . 6667) ("ircs" . 6697) ("ldap" . 389)
    ("imap" . 143))
  "The port that each scheme implies.")

(defun url-parse--default-port (urlobj)
  "Return the port that the scheme of URLOBJ implies, or 0 for an unknown scheme."
  (and (url-type urlobj) (alist-get (url-type urlobj) url-parse--ports 0 nil #'equal)))

(defun url-port (urlobj)
  "Return the port of URLOBJ, whether written or implied."
  (declare (gv-setter (lambda (port) `(setf (url-portspec ,urlobj) ,port))))
  (or (url-portspec urlobj) (url-parse--default-port urlobj)))

(defun url-port-if-non-default (urlobj)
  "Return the port of URLOBJ, unless its scheme implies it."
  (and (not (equal (url-portspec urlobj) (url-parse--default-port urlobj))) (url-portspec urlobj)))

(defun url-path-and-query (urlobj)
  "Return (PATH . QUERY) of URLOBJ."
  (let* ((name (url-filename urlobj)) (mark (and name (string-search "?" name))))
    (if mark (cons (substring name 0 mark) (substring name (1+ mark))) (list name))))

(defun url-recreate-url (urlobj)
  "Return the text of URLOBJ."
  (let ((affixed (lambda (before text after) (and text (format "%s%s%s" before text after))))
        (login (and (or (url-user urlobj) (url-password urlobj)) (or (url-user urlobj) ""))))
    (concat (funcall affixed "" (url-type urlobj) ":")
            (and (url-fullness urlobj) "//")
            login (funcall affixed ":" (url-password urlobj) "") (and login "@")
            (url-host urlobj)
            (funcall affixed ":" (url-port-if-non-default urlobj) "")
            (or (url-filename urlobj) "/")
            (funcall affixed "#" (url-target urlobj) ""))))

(defun url-parse--set-authority (urlobj authority)
  "Fill in the user, password, host and port of URLOBJ from the text AUTHORITY."
  (string-match "\\`\\(?:\\([^@]+\\)@\\)?\\([^z-a]*?\\)\\(?::\\([0-9]*\\)\\)?\\'" authority)
  (let* ((login (match-string 1 authority))
         (colon (and login (string-search ":" login)))
         (port (match-string 3 authority)))
    (setf (url-fullness urlobj) t
          (url-host urlobj) (downcase (match-string 2 authority))
          (url-portspec urlobj) (and (> (length port) 0) (string-to-number port))
          (url-user urlobj) (and login (substring login 0 colon))
          (url-password urlobj) (and colon (substring login (1+ colon))))))

(defun url-generic-parse-url (url)
  "Return the parts of the string URL, as a `url' structure."
  (let ((urlobj (url-parse-make-urlobj)))
    (when url
      (save-match-data
        (string-match "\\`\\(?:\\([a-zA-Z][-a-zA-Z0-9+.]*\\):\\)?\\(?://\\([^/?#]*\\)\\)?" url)
        (let* ((type (and (match-end 1) (downcase (match-string 1 url))))
               (rest (substring url (match-end 0)))
               (mark (and (not (equal type "data")) (string-search "#" rest))))
          (setf (url-type urlobj) type
                (url-filename urlobj) (substring rest 0 mark)
                (url-target urlobj) (and mark (substring rest (1+ mark))))
          (when (match-end 2)
            (url-parse--set-authority urlobj (match-string 2 url))))))
    urlobj))

(defun url-expander-remove-relative-links (path)
  "Return PATH without its \".\" and \"..\" segments."
  (let ((segments (split-string path "/")) kept)
    (dolist (segment segments)
      (cond ((equal segment "..") (when (cdr kept) (pop kept)))
            ((not (equal segment ".")) (push segment kept))))
    (when (member (car (last segments)) '("." ".."))
      (push "" kept))
    (string-join (nreverse kept) "/")))

(defun url-parse--merge-paths (relative base)
  "Return the path and query of the structure RELATIVE, resolved against those of BASE."
  (pcase-let ((`(,path . ,query) (url-path-and-query relative))
              (`(,base-path . ,base-query) (url-path-and-query base)))
    (when (equal path "")
      (setq query (or query base-query)))
    (concat (cond ((equal path "") base-path)
                  ((string-prefix-p "/" path) (url-expander-remove-relative-links path))
                  (t (url-expander-remove-relative-links (concat (or (file-name-directory (or base-path "")) "/") path))))
            (and query "?") query)))

(defun url-expand-file-name (url &optional default)
  "Return URL made absolute against DEFAULT, a string or a `url' structure."
  (let* ((text (replace-regexp-in-string "[\n\r]" "" (string-trim (or url ""))))
         (result (url-generic-parse-url text))
         (base (if (stringp default) (url-generic-parse-url default) default)))
    (cond ((or (null base) (url-type result)) text)
          ((equal text "") (url-recreate-url base))
          (t (setf (url-type result) (url-type base))
             (unless (url-fullness result)
               (setf (url-filename result) (url-parse--merge-paths result base)
                     (url-fullness result) (url-fullness base) (url-host result) (url-host base)
                     (url-portspec result) (url-portspec base)))
             (url-recreate-url result)))))

(provide 'url-expand)
(provide 'url-parse)
