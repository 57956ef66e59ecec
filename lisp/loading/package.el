;;; package.el --- using the packages that Emacs has installed  -*- lexical-binding: t -*-

;; A package is a folder with NAME-pkg.el, which describes it, and NAME-autoloads.el.  Installing one takes a
;; network, and is left to Emacs.

(require 'cl-lib)

(defvar package-user-dir "~/.emacs.d/elpa" "The folder of the user's packages.")
(defvar package-directory-list nil "Further folders of packages.")
(defvar package-load-list '(all) "What to activate: `all', and (NAME VERSION) where VERSION is t, nil or a string.")
(defvar package-alist nil "For each installed package, its name and its descriptions, newest first.")
(defvar package-activated-list nil "The names of the packages that have been activated.")
(defvar package-archives nil "Accepted for scripts that set it; nothing is downloaded.")
(defvar package-archive-contents nil "The packages that could be downloaded: none.")
(defvar package-enable-at-startup t "Accepted for scripts that set it; a batch run activates nothing by itself.")
(defvar package-selected-packages nil "The packages that the user chose to install.")

(cl-defstruct (package-desc (:constructor package-desc-create)) name version summary reqs kind archive dir extras signed)

(defun package-desc-full-name (pkg-desc)
  "Return the name and version of PKG-DESC."
  (format "%s-%s" (package-desc-name pkg-desc) (package-version-join (package-desc-version pkg-desc))))

(defun package-version-join (vlist)
  "Return the version string for the list VLIST."
  (replace-regexp-in-string "\\.?-\\([1-4]\\)\\.?"
                            (lambda (part) (nth (string-to-number (match-string 1 part)) '(nil "pre" "beta" "alpha" "snapshot")))
                            (mapconcat #'number-to-string vlist ".")))

(defun package-load-descriptor (pkg-dir)
  "Record and return the description of the package in the folder PKG-DIR, if it has one."
  (when-let* ((file (car (directory-files pkg-dir t "-pkg\\.el\\'"))))
    (pcase-let* ((`(,_ ,name ,version ,summary ,requirements)
                  (with-temp-buffer (insert-file-contents file) (read (current-buffer))))
                 (description (package-desc-create
                               :name (intern name) :version (version-to-list version) :summary summary :dir pkg-dir
                               :reqs (mapcar (lambda (entry) (list (car entry) (version-to-list (or (cadr entry) "0"))))
                                             (if (eq (car requirements) 'quote) (cadr requirements) requirements)))))
      (cl-callf (lambda (known) (sort (cons description known) :key #'package-desc-version :lessp #'version-list-< :reverse t))
          (alist-get (intern name) package-alist))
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

(defun package-installed-p (package &optional min-version)
  "Say whether PACKAGE is installed or bundled, in at least the version list MIN-VERSION."
  (unless package-alist (package-load-all-descriptors))
  (if-let* ((description (cadr (assq package package-alist))))
      (version-list-<= min-version (package-desc-version description))
    (if (eq package 'emacs)
        (version-list-<= min-version (version-to-list emacs-version))
      (let ((load-path nil)) (and (require package nil t) t)))))

(defun package-get-version ()
  "Return the version of the package whose file is being loaded, from its folder's name or its header."
  (when-let* ((file (or (macroexp-file-name) buffer-file-name)))
    (if (string-match "-\\([0-9][^/-]*\\)/\\'" (file-name-directory file))
        (match-string 1 (file-name-directory file))
      (lm-with-file file (or (lm-header "package-version") (lm-header "version"))))))

(defun normal-top-level-add-to-load-path (dirs)
  "Add DIRS, which are relative to the current folder, to `load-path': after that folder, or else last."
  (let ((tail (or (member (directory-file-name default-directory) load-path) (member default-directory load-path)))
        (full (mapcar #'expand-file-name dirs)))
    (if tail (setcdr tail (append full (cdr tail))) (setq load-path (append load-path full)))))

(defun normal-top-level-add-subdirs-to-load-path ()
  "Add to `load-path' the folders under the current one, but for hidden ones and those with a file .nosearch."
  (let ((level (list default-directory)) found)
    (while (setq level (seq-filter (lambda (folder)
                                     (and (file-directory-p folder) (not (member (file-name-nondirectory folder) '("RCS" "CVS")))
                                          (not (file-exists-p (expand-file-name ".nosearch" folder)))
                                          (not (seq-contains-p found folder #'file-equal-p))))
                                   (mapcan (lambda (folder) (directory-files folder t "\\`[[:alnum:]]")) level)))
      (setq found (append found level)))
    (normal-top-level-add-to-load-path found)))

(provide 'package)
