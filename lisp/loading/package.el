;;; package.el --- using the packages that Emacs has installed  -*- lexical-binding: t -*-

;; A package is a folder with NAME-pkg.el, which describes it, and NAME-autoloads.el.  Installing one takes a
;; network, and is left to Emacs.

(require 'package-descriptions)

(defvar package-user-dir "~/.emacs.d/elpa" "The folder of the user's packages.")
(defvar package-directory-list nil "Further folders of packages.")
(defvar package-load-list '(all) "What to activate: `all', and (NAME VERSION) where VERSION is t, nil or a string.")
(defvar package-alist nil "For each installed package, its name and its descriptions, newest first.")
(defvar package-activated-list nil "The names of the packages that have been activated.")
(defvar package-archives nil "Accepted for scripts that set it; nothing is downloaded.")
(defvar package-archive-contents nil "Like `package-alist', for the packages that a script says archives offer.")
(defvar package-enable-at-startup t "Accepted for scripts that set it; a batch run activates nothing by itself.")
(defvar package-selected-packages nil "The packages that the user chose to install.")

(defun package--record (description variable)
  "Add DESCRIPTION to the alist in VARIABLE, among the other versions of its package, newest first."
  (cl-callf (lambda (known) (sort (cons description known) :key #'package-desc-version :lessp #'version-list-< :reverse t))
      (alist-get (package-desc-name description) (symbol-value variable))))

(defun package--add-to-archive-contents (package archive)
  "Note that ARCHIVE offers PACKAGE, which is (NAME . [VERSION REQUIREMENTS SUMMARY KIND EXTRAS])."
  (seq-let (version reqs summary kind extras) (cdr package)
    (package--record (package-desc-create :name (car package) :version version :reqs reqs :summary summary :kind kind
                                          :archive archive :extras extras)
                     'package-archive-contents)))

(defun package-load-descriptor (pkg-dir)
  "Record and return the description of the package in the folder PKG-DIR, if it has one."
  (when-let* ((file (car (directory-files pkg-dir t "-pkg\\.el\\'"))))
    (let ((description (apply #'package-desc-from-define
                              (cdr (with-temp-buffer (insert-file-contents file) (read (current-buffer)))))))
      (setf (package-desc-dir description) pkg-dir)
      (package--record description 'package-alist)
      description)))

(defun package-load-all-descriptors ()
  "Record the packages in `package-user-dir' and `package-directory-list'."
  (setq package-alist nil)
  (dolist (folder (seq-filter #'file-directory-p (cons package-user-dir package-directory-list)))
    (mapc #'package-load-descriptor (seq-filter #'file-directory-p (directory-files folder t "\\`[^.]")))))

(defun package--chosen (name)
  "Return the description of the version of NAME that `package-load-list' allows, or nil."
  (let ((wanted (if (assq name package-load-list) (cadr (assq name package-load-list)) (memq 'all package-load-list))))
    (seq-find (lambda (description)
                (if (stringp wanted) (version-list-= (version-to-list wanted) (package-desc-version description)) wanted))
              (alist-get name package-alist))))

(defun package-activate (package &optional force)
  "Put PACKAGE and those it needs on `load-path', and load their autoloads; FORCE does so again."
  (when-let* ((description (package--chosen package)))
    (when (or force (not (memq package package-activated-list)))
      (cl-pushnew package package-activated-list)
      (mapc #'package-activate (mapcar #'car (package-desc-reqs description)))
      (add-to-list 'load-path (package-desc-dir description))
      (load (expand-file-name (format "%s-autoloads" package) (package-desc-dir description)) t t))
    t))

(defun package-initialize (&optional no-activate)
  "Find the installed packages and, unless NO-ACTIVATE, activate them."
  (interactive)
  (package-load-all-descriptors)
  (unless no-activate (mapc #'package-activate (mapcar #'car package-alist)))
  nil)

(defun package-activate-all ()
  "Activate the installed packages."
  (package-initialize))

(defvar package--builtin-versions
  '((emacs 30 1) (bind-key 2 4 1) (cl-generic 1 0) (cl-lib 1 0) (cl-print 1 0) (compat 30 1 9999) (eieio 1 4) (eldoc 1 15 0)
    (json 1 5) (let-alist 1 0 6) (map 3 3 1) (nadvice 1 0) (peg 1 0 1) (project 0 11 1) (seq 2 24) (thunk 1 0)
    (use-package 2 4 6) (xref 1 7 0))
  "The versions of the packages that Emacs 30 includes, of those that are bundled here.")

(defun package-built-in-p (package &optional min-version)
  "Say whether PACKAGE is bundled, in at least the version list MIN-VERSION."
  (if-let* ((version (alist-get package package--builtin-versions)))
      (version-list-<= min-version version)
    (and (not min-version) (let ((load-path nil)) (require package nil t)) t)))

(defun package-installed-p (package &optional min-version)
  "Say whether PACKAGE is installed or bundled, in at least the version list MIN-VERSION."
  (unless package-alist (package-load-all-descriptors))
  (if-let* ((description (cadr (assq package package-alist))))
      (version-list-<= min-version (package-desc-version description))
    (package-built-in-p package min-version)))

(defun package-get-version ()
  "Return the version of the package whose file is being loaded, from its folder's name or its header."
  (when-let* ((file (or (macroexp-file-name) buffer-file-name)))
    (if (string-match "-\\([0-9][^/-]*\\)/\\'" (file-name-directory file))
        (match-string 1 (file-name-directory file))
      (lm-with-file file (or (lm-header "package-version") (lm-header "version"))))))

(provide 'package)
