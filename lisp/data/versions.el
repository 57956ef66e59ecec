;;; versions.el --- comparing version numbers  -*- lexical-binding: t -*-

(defvar version-separator "." "What stands between the numbers of a version.")

(defvar version-regexp-alist
  '(("^[-._+ ]?\\(snapshot\\|cvs\\|git\\|bzr\\|svn\\|hg\\|darcs\\|unknown\\)$" . -4)
    ("^[-._+]$" . -4)
    ("^[-._+ ]?alpha$" . -3)
    ("^[-._+ ]?beta$" . -2)
    ("^[-._+ ]?\\(pre\\|rc\\)$" . -1))
  "Regexps for the words in a version, each with the negative number it counts as.")

(defun versions--word-value (word final version)
  "Return the number for WORD, which may be the FINAL part of VERSION."
  (let ((case-fold-search t))
    (cond ((assoc-default word version-regexp-alist #'string-match-p))
          ((and final (string-match-p "\\`[-._+ ]?[a-z]\\'" word)) (- (downcase (aref word (1- (length word)))) ?a -1))
          (t (error "Invalid version syntax: `%s'" version)))))

(defun version-to-list (ver)
  "Return the numbers of the version string VER; words such as \"beta\" are negative."
  (unless (stringp ver)
    (error "Version must be a string"))
  (when (string-prefix-p version-separator ver)
    (setq ver (concat "0" ver)))
  (unless (string-match-p "\\`[0-9]" ver)
    (error "Invalid version syntax: `%s' (must start with a number)" ver))
  (let ((end 0) numbers)
    (save-match-data
      (while (string-match "\\([0-9]+\\)\\([^0-9]*\\)" ver end)
        (setq end (match-end 0))
        (push (string-to-number (match-string 1 ver)) numbers)
        (unless (member (match-string 2 ver) (list "" version-separator))
          (push (versions--word-value (match-string 2 ver) (= end (length ver)) ver) numbers))))
    (nreverse numbers)))

(defun versions--compare (a b)
  "Return a number with the sign of the version list A less B; missing parts are zero."
  (let ((difference 0))
    (while (and (zerop difference) (or a b))
      (setq difference (- (or (pop a) 0) (or (pop b) 0))))
    difference))

(defun version-list-not-zero (lst)
  "Return the first number in LST that is not zero, or else zero."
  (versions--compare lst nil))

(defun version-list-< (l1 l2)
  "Return t if the version list L1 is older than L2."
  (< (versions--compare l1 l2) 0))

(defun version-list-= (l1 l2)
  "Return t if the version lists L1 and L2 are the same version."
  (= (versions--compare l1 l2) 0))

(defun version-list-<= (l1 l2)
  "Return t if the version list L1 is not newer than L2."
  (<= (versions--compare l1 l2) 0))

(defun version< (v1 v2)
  "Return t if the version string V1 is older than V2."
  (version-list-< (version-to-list v1) (version-to-list v2)))

(defun version= (v1 v2)
  "Return t if the strings V1 and V2 are the same version."
  (version-list-= (version-to-list v1) (version-to-list v2)))

(defun version<= (v1 v2)
  "Return t if the version string V1 is not newer than V2."
  (version-list-<= (version-to-list v1) (version-to-list v2)))

(provide 'versions)
