;;; file-identity.el --- links, modes, and whether two names are one file  -*- lexical-binding: t -*-

(defun file-attribute-file-identifier (attributes)
  "Return the inode and the device in ATTRIBUTES."
  (nthcdr 10 attributes))

(defun file-equal-p (file1 file2)
  "Return t if FILE1 and FILE2 are the same existing file."
  (let ((identity (file-attribute-file-identifier (file-attributes (file-truename file1)))))
    (and identity
         (equal identity (file-attribute-file-identifier (file-attributes (file-truename file2)))))))

(defun file-in-directory-p (file dir)
  "Return t if FILE is the existing directory DIR, or lies under it."
  (and (file-directory-p dir)
       (string-prefix-p (file-name-as-directory (file-truename dir))
                        (file-name-as-directory (file-truename file)))))

(defun file-chase-links (filename &optional limit)
  "Follow FILENAME while it is a symbolic link, at most LIMIT times."
  (let ((steps 0) target)
    (while (and (not (eql steps limit)) (setq target (file-symlink-p filename)))
      (when (> (setq steps (1+ steps)) 100)
        (error "Apparent cycle of symbolic links for %s" filename))
      (setq filename (expand-file-name target (file-name-directory filename))))
    filename))

(defun file-nlinks (filename)
  "Return how many hard links FILENAME has."
  (file-attribute-link-number (file-attributes filename)))

(defun file-ownership-preserved-p (file &optional group)
  "Return t if FILE would keep its owner, and with GROUP its group, when made anew."
  (let ((attributes (file-attributes file)))
    (or (null attributes)
        (and (eql (file-attribute-user-id attributes) (user-uid))
             (or (not group) (eql (file-attribute-group-id attributes) (group-gid)))))))

(defun file-name-case-insensitive-p (filename)
  "Return t if the file system of FILENAME ignores the case of names."
  (let* ((name (directory-file-name (expand-file-name filename)))
         (other (if (equal name (upcase name)) (downcase name) (upcase name))))
    (and (not (equal name other)) (file-equal-p name other))))

(defvar file-identity--seen (make-hash-table :test 'equal)
  "What `file-has-changed-p' last saw, by file and tag.")

(defun file-has-changed-p (file &optional tag)
  "Return non-nil if FILE is not as it was at the last call with TAG."
  (let* ((key (cons (expand-file-name file) tag))
         (attributes (file-attributes file))
         (state (and attributes (cons (file-attribute-size attributes)
                                      (file-attribute-modification-time attributes)))))
    (unless (equal state (gethash key file-identity--seen))
      (puthash key state file-identity--seen))))

(defun file-remote-p (file &optional _identification _connected)
  "Return nil: FILE is local, as every file is here."
  (ignore (file-name-nondirectory file)))

(defun file-local-name (file)
  "Return FILE, which is local."
  file)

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

(defmacro with-file-modes (modes &rest body)
  "Evaluate BODY with MODES as the permissions of new files."
  (declare (indent 1))
  (let ((saved (make-symbol "modes")))
    `(let ((,saved (default-file-modes)))
       (unwind-protect (progn (set-default-file-modes ,modes) ,@body)
         (set-default-file-modes ,saved)))))

(defun file-identity--bits (letters meaning)
  "Return the union of the bits that the function MEANING gives each of LETTERS."
  (apply #'logior (mapcar meaning letters)))

(defun file-identity--right (letter modes)
  "Return the bits, for all users, that LETTER means on a file with MODES."
  (let ((source (assq letter '((?u . -6) (?g . -3) (?o . 0)))))
    (cond (source (* #o111 (logand 7 (ash modes (cdr source)))))
          ((eq letter ?X) (if (zerop (logand modes #o111)) 0 #o111))
          (t (alist-get letter '((?r . #o444) (?w . #o222) (?x . #o111) (?s . #o6000) (?t . #o1000)))))))

(defun file-modes-symbolic-to-number (modes &optional from)
  "Apply MODES, in the notation of chmod, to the permission bits FROM."
  (let ((result (or from 0))
        (case-fold-search nil))
    (save-match-data
      (dolist (clause (split-string modes "," t) result)
        (unless (string-match "\\`\\([ugoa]*\\)\\(?:[-+=][rwxXstugo]*\\)+\\'" clause)
          (error "Parse error in modes near `%s'" clause))
        (let ((start (match-end 1))
              (who (file-identity--bits
                    (match-string 1 clause)
                    (lambda (letter) (alist-get letter '((?u . #o4700) (?g . #o2070) (?o . #o1007) (?a . #o7777)))))))
          (when (zerop who)
            (setq who (logior #o7000 (default-file-modes))))
          (while (string-match "[-+=]\\([^-+=]*\\)" clause start)
            (let ((operator (aref clause start))
                  (bits (logand who (file-identity--bits (match-string 1 clause)
                                                         (lambda (letter) (file-identity--right letter result))))))
              (setq start (match-end 0)
                    result (logior (logand result (lognot (if (eq operator ?=) who bits)))
                                   (if (eq operator ?-) 0 bits))))))))))

(provide 'file-identity)
;;; file-identity.el ends here
