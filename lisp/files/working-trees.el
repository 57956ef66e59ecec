;;; working-trees.el --- which version control system has a file  -*- lexical-binding: t -*-

(defconst working-trees--systems
  '((Git ".git" "git" "ls-files" "--error-unmatch" "--") (Hg ".hg" "hg" "files" "--") (SVN ".svn" "svn" "info" "--")
    (Bzr ".bzr" "bzr" "file-id" "--"))
  "Each (BACKEND MARKER PROGRAM ARG...): MARKER is at the top of a tree, and the command accepts its tracked files.")

(defun vc-find-root (file witness)
  "Return the nearest directory at or above FILE that holds WITNESS, or nil."
  (locate-dominating-file file witness))

(defun vc-git-root (file)
  "Return the top of the Git working tree around FILE, or nil."
  (vc-find-root file ".git"))

(defun working-trees--around (file)
  "Return (BACKEND ROOT) for the nearest working tree around FILE, or nil."
  (car (sort (seq-keep (pcase-lambda (`(,backend ,marker . ,_))
                         (when-let* ((root (vc-find-root file marker))) (list backend root)))
                       working-trees--systems)
             :key (lambda (tree) (- (length (expand-file-name (cadr tree))))))))

(defun vc-responsible-backend (file &optional no-error)
  "Return the version control system of the nearest working tree around FILE.
If there is none, return nil with NO-ERROR."
  (or (car (working-trees--around file))
      (unless no-error (error "No VC backend is responsible for %s" file))))

(defun vc-backend (file-or-list)
  "Return the version control system that tracks FILE-OR-LIST, or the first of a list; else nil."
  (when-let* ((name (car (ensure-list file-or-list)))
              (file (expand-file-name name))
              (tree (working-trees--around file))
              (command (cddr (assq (car tree) working-trees--systems)))
              ((executable-find (car command))))
    (let ((default-directory (cadr tree)))
      (and (eq 0 (apply #'call-process (car command) nil nil nil (append (cdr command) (list (file-relative-name file)))))
           (car tree)))))

(defun vc-root-dir ()
  "Return the top of the working tree that tracks the visited file, or nil."
  (and (vc-backend buffer-file-name) (cadr (working-trees--around buffer-file-name))))

(provide 'working-trees)
