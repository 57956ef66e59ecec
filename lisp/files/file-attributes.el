;;; file-attributes.el --- attributes, links, and whether two names are one file  -*- lexical-binding: t -*-

(defun file-attribute-file-identifier (attributes)
  "Return the inode and the device in ATTRIBUTES."
  (nthcdr 10 attributes))

(defun file-attributes-lessp (f1 f2)
  "Return t if the name that starts the list F1 sorts before that of F2."
  (string-lessp (car f1) (car f2)))

(defun file-attribute-collect (attributes &rest attr-names)
  "Return the parts of ATTRIBUTES that ATTR-NAMES name, such as `size' and `type'."
  (mapcar (lambda (name)
            (let ((accessor (intern-soft (format "file-attribute-%s" name))))
              (if (fboundp accessor) (funcall accessor attributes) (error "Wrong attribute name '%S'" name))))
          attr-names))

(defun file-size-human-readable (file-size &optional flavor space unit)
  "Return FILE-SIZE with a prefix such as k or M.
FLAVOR `si' counts in thousands, and `iec' writes KiB.  SPACE goes after the
number, and UNIT after the prefix."
  (let ((step (if (eq flavor 'si) 1000.0 1024.0))
        (prefixes '("" "k" "M" "G" "T" "P" "E" "Z" "Y" "R" "Q")))
    (while (and (>= file-size step) (cdr prefixes))
      (setq file-size (/ file-size step)
            prefixes (cdr prefixes)))
    (let ((suffix (concat (if (and (eq flavor 'iec) (length> (car prefixes) 0))
                              (concat (upcase (car prefixes)) "i")
                            (car prefixes))
                          (or unit (and (eq flavor 'iec) "B")))))
      (concat (if (< file-size 10)
                  (string-remove-suffix ".0" (format "%.1f" file-size))
                (format "%.0f" file-size))
              (and (length> suffix 0) space)
              suffix))))

(defun file-size-human-readable-iec (size)
  "Return SIZE in KiB, MiB and so on."
  (file-size-human-readable size 'iec " "))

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
      (setq filename (if (or (file-name-absolute-p target) (string-prefix-p "../" target))
                         (expand-file-name target (file-name-directory filename))
                       (concat (file-name-directory filename) target))))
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

(defvar file-attributes--seen (make-hash-table :test 'equal)
  "What `file-has-changed-p' last saw, by file and tag.")

(defun file-has-changed-p (file &optional tag)
  "Return non-nil if FILE is not as it was at the last call with TAG."
  (let* ((key (cons (expand-file-name file) tag))
         (attributes (file-attributes file))
         (state (and attributes (cons (file-attribute-size attributes)
                                      (file-attribute-modification-time attributes)))))
    (unless (equal state (gethash key file-attributes--seen))
      (puthash key state file-attributes--seen))))

(provide 'file-attributes)
;;; file-attributes.el ends here
