;;; project.el --- the project that a directory belongs to, and its files  -*- lexical-binding: t -*-

;; A project is (vc BACKEND ROOT), (transient . ROOT), or whatever a package's function finds.

(defvar project-find-functions (list #'project-try-vc)
  "Functions that return the project of a directory, or nil.")
(defvar project-current-directory-override nil
  "If non-nil, the directory that `project-current' starts from.")
(defvar project-vc-extra-root-markers nil
  "Shell patterns for further files that mark the top of a project.")

(defun project--marked-p (directory)
  "Say whether DIRECTORY holds one of `project-vc-extra-root-markers'."
  (and (file-directory-p directory)
       (seq-some (lambda (pattern) (directory-files directory nil (wildcard-to-regexp pattern)))
                 project-vc-extra-root-markers)))

(defun project-try-vc (dir)
  "Return the project whose top is the nearest working tree or marked directory around DIR, or nil."
  (pcase-let ((`(,backend ,tree) (working-trees--around dir))
              (marked (locate-dominating-file dir #'project--marked-p)))
    (cond ((and marked (or (not tree) (file-in-directory-p marked tree))) (list 'vc backend marked))
          (tree (list 'vc backend tree)))))

(defun project-current (&optional maybe-prompt directory)
  "Return the project of DIRECTORY, by default the current one.
If there is none, return nil, or with MAYBE-PROMPT ask for a directory to stand as one."
  (let ((start (or directory project-current-directory-override default-directory)))
    (or (run-hook-with-args-until-success 'project-find-functions start)
        (when maybe-prompt
          (let ((chosen (read-directory-name "Select directory: " start nil t)))
            (or (project-current nil chosen) (cons 'transient chosen)))))))

(cl-defgeneric project-root (project)
  "Return the top directory of PROJECT."
  (pcase-exhaustive project (`(vc ,_ ,root) root) (`(transient . ,root) root)))

(cl-defgeneric project-name (project)
  "Return a name for PROJECT."
  (file-name-nondirectory (directory-file-name (project-root project))))

(defun project--git-files (directory)
  "Return the files under DIRECTORY that Git tracks or would offer to."
  (with-temp-buffer
    (setq default-directory directory)
    (unless (eq 0 (call-process "git" nil '(t nil) nil "ls-files" "-z" "--cached" "--others" "--exclude-standard"))
      (error "Git cannot list the files in %s" directory))
    (mapcar (lambda (name) (concat directory name)) (delete-consecutive-dups (split-string (buffer-string) "\0" t)))))

(defun project--plain-files (directory)
  "Return the files under DIRECTORY, but for those that `completion-ignored-extensions' rules out."
  (let ((ignored (lambda (name) (assoc-default name completion-ignored-extensions #'string-suffix-p t))))
    (sort (seq-remove ignored (directory-files-recursively
                               directory "" nil (lambda (folder) (not (funcall ignored (concat folder "/")))))))))

(cl-defgeneric project-files (project &optional dirs)
  "Return the absolute names of the files of PROJECT, or of those under DIRS."
  (mapcan (lambda (directory)
            (funcall (pcase project (`(vc Git . ,_) #'project--git-files) (_ #'project--plain-files))
                     (file-name-as-directory (expand-file-name directory))))
          (or dirs (list (project-root project)))))

(provide 'project)
