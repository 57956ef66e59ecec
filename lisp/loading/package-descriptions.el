;;; package-descriptions.el --- what a package says of itself  -*- lexical-binding: t -*-

(require 'cl-lib)

(defvar finder-known-keywords
  (mapcar (lambda (keyword) (cons keyword (format "packages filed under %s" keyword)))
          '(abbrev bib c calendar comm convenience data docs emulations extensions faces files frames games hardware help
            hypermedia i18n internal languages lisp local maint mail matching mouse multimedia news outlines processes
            terminals tex text tools unix vc wp))
  "The standard words for the Keywords header of a library, each with a description.")

(cl-defstruct (package-desc (:constructor package-desc-create)) name version summary reqs kind archive dir extras signed)

(defun package-desc-full-name (pkg-desc)
  "Return the name and version of PKG-DESC."
  (format "%s-%s" (package-desc-name pkg-desc) (package-version-join (package-desc-version pkg-desc))))

(defun package-version-join (vlist)
  "Return the version string for the list VLIST."
  (replace-regexp-in-string "\\.?-\\([1-4]\\)\\.?"
                            (lambda (part) (nth (string-to-number (match-string 1 part)) '(nil "pre" "beta" "alpha" "snapshot")))
                            (mapconcat #'number-to-string vlist ".")))

(defun package-descriptions--unquoted (form)
  "Return FORM without its quote, if it has one."
  (if (eq (car-safe form) 'quote) (cadr form) form))

(defun package-desc-from-define (name-string version-string &optional summary requirements &rest rest-plist)
  "Return the description that a `define-package' form gives.
It has NAME-STRING, VERSION-STRING, SUMMARY and REQUIREMENTS, and in REST-PLIST `:kind', `:archive' and any extras."
  (package-desc-create
   :name (intern name-string) :version (version-to-list version-string) :summary summary
   :reqs (mapcar (lambda (entry) (list (car entry) (version-to-list (or (cadr entry) "0"))))
                 (package-descriptions--unquoted requirements))
   :kind (package-descriptions--unquoted (plist-get rest-plist :kind)) :archive (plist-get rest-plist :archive)
   :extras (nreverse (cl-loop for (key value) on rest-plist by #'cddr
                              when (and value (not (memq key '(:kind :archive))))
                              collect (cons key (package-descriptions--unquoted value))))))

(defun package-desc--keywords (pkg-desc)
  "Return the keywords of PKG-DESC."
  (alist-get :keywords (package-desc-extras pkg-desc)))

(defun package-strip-rcs-id (str)
  "Return the version in STR, a header's value or nil, which must be valid."
  (when str
    (let ((version (string-trim-left str "[ \t]*\\$Revision:[ \t]+")))
      (and (version-to-list version) version))))

(defun package-buffer-info ()
  "Return the description that the headers of the library in this buffer give."
  (goto-char (point-min))
  (unless (re-search-forward "^;;; \\([^ \n]+\\)\\.el ---[ \t]*\\(.*\\)" nil t) (error "Package lacks a file header"))
  (let ((name (match-string-no-properties 1))
        (summary (string-trim-right (match-string-no-properties 2) "[ \t]*\\(?:-\\*-.*-\\*-[ \t]*\\)?"))
        (maintainers (lm-maintainers)))
    (package-desc-from-define
     name
     (or (package-strip-rcs-id (or (lm-header "package-version") (lm-header "version")))
         (error "Package lacks a \"Version\" or \"Package-Version\" header"))
     summary (lm-package-requires)
     :kind 'single :url (lm-website) :keywords (lm-keywords-list)
     :maintainer (if (cdr maintainers) maintainers (car maintainers)) :authors (lm-authors))))

(provide 'package-descriptions)
