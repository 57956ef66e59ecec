;;; project.el --- the project that a folder belongs to, and its files  -*- lexical-binding: t -*-

;; A project is (vc BACKEND ROOT), (transient . ROOT), or whatever a package defines methods for.

(require 'cl-lib)

(defvar project-find-functions (list #'project-try-vc) "Functions that return the project of a folder, or nil.")
(defvar project-current-directory-override nil "If non-nil, the folder whose project is the current one.")
(defvar project-vc-extra-root-markers nil "Wildcards for the files that mark the root of a project.")
(defvar project-vc-ignores nil "Further wildcards for the files that a project leaves out.")
(defvar project-vc-include-untracked t "Non-nil counts the files that Git neither tracks nor ignores.")
(defvar project-vc-name nil "If non-nil, the name of the project.")

(defun project--marked-p (folder)
  "Say whether FOLDER has one of `project-vc-extra-root-markers'."
  (and (file-accessible-directory-p folder)
       (seq-some (lambda (marker) (directory-files folder nil (wildcard-to-regexp marker) t)) project-vc-extra-root-markers)))

(defun project-try-vc (dir)
  "Return the project for the nearest working tree or marked folder around DIR, or nil."
  (pcase-let ((`(,backend ,tree) (working-trees--around dir))
              (marked (and project-vc-extra-root-markers (locate-dominating-file dir #'project--marked-p))))
    (cond ((and marked (or (not tree) (file-in-directory-p marked tree))) (list 'vc backend marked))
          (tree (list 'vc backend tree)))))

(defun project-current (&optional maybe-prompt directory)
  "Return the project of DIRECTORY or the current folder.  If it has none, return nil, or with MAYBE-PROMPT ask."
  (or (run-hook-with-args-until-success 'project-find-functions
                                        (or directory project-current-directory-override default-directory))
      (and maybe-prompt
           (let ((chosen (read-directory-name "Select project: ")))
             (or (project-current nil chosen) (cons 'transient chosen))))))

(cl-defgeneric project-root (project)
  "Return the top folder of PROJECT."
  (pcase-exhaustive project ((or `(vc ,_ ,root) `(transient . ,root)) root)))

(cl-defgeneric project-roots (project)
  "Return a list of the top folder of PROJECT."
  (list (project-root project)))

(cl-defgeneric project-external-roots (_project)
  "Return the folders outside a project that its code uses."
  nil)

(cl-defgeneric project-name (project)
  "Return the name of PROJECT."
  (or project-vc-name (file-name-nondirectory (directory-file-name (project-root project)))))

(cl-defgeneric project-ignores (_project _dir)
  "Return wildcards for the files that a project leaves out; those for folders end in a slash."
  (append (mapcar #'file-name-as-directory grep-find-ignored-directories) grep-find-ignored-files project-vc-ignores))

(defun project--git-files (folder)
  "Return the files that Git lists under FOLDER."
  (let ((default-directory folder))
    (with-temp-buffer
      (unless (eq 0 (apply #'process-file "git" nil '(t nil) nil "ls-files" "-z" "--cached" "--exclude-standard"
                           `(,@(and project-vc-include-untracked '("--others")) "--" "."
                             ,@(mapcar (lambda (wildcard) (concat ":(exclude)" (string-remove-prefix "./" wildcard)))
                                       project-vc-ignores))))
        (error "Git cannot list the files of %s" folder))
      (mapcar (lambda (name) (concat folder name)) (delete-dups (split-string (buffer-string) "\0" t))))))

(defun project--walked-files (folder ignores)
  "Return the files under FOLDER, but for those that the wildcards IGNORES match."
  (let* ((regexps (mapcar #'wildcard-to-regexp ignores))
         (wanted (lambda (file ending)
                   (not (seq-some (lambda (regexp)
                                    (or (string-match-p regexp (concat (file-name-nondirectory file) ending))
                                        (string-match-p regexp (concat "./" (file-relative-name file folder) ending))))
                                  regexps)))))
    (sort (seq-filter (lambda (file) (funcall wanted file ""))
                      (directory-files-recursively folder "" nil (lambda (inner) (funcall wanted inner "/")))))))

(cl-defgeneric project-files (project &optional dirs)
  "Return the full names of the files of PROJECT, or of those under the folders DIRS."
  (mapcan (lambda (dir)
            (let ((folder (file-name-as-directory (expand-file-name dir))))
              (pcase project
                (`(vc Git ,_) (project--git-files folder))
                (_ (project--walked-files folder (project-ignores project dir))))))
          (or dirs (list (project-root project)))))

(cl-defgeneric project-buffers (project)
  "Return the buffers whose folder is inside PROJECT."
  (let ((root (file-name-as-directory (expand-file-name (project-root project)))))
    (seq-filter (lambda (buffer) (string-prefix-p root (expand-file-name (buffer-local-value 'default-directory buffer))))
                (buffer-list))))

(provide 'project)
