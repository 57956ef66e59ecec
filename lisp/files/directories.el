;;; directories.el --- searching, walking and copying directories  -*- lexical-binding: t -*-

(defvar completion-ignored-extensions
  '(".o" "~" ".bin" ".so" ".a" ".elc" ".class" ".lib" ".lo" ".la" ".mo" ".gmo" ".pyc" ".pyo" ".fasl"
    ".aux" ".bbl" ".blg" ".idx" ".lof" ".lot" ".toc" ".git/" ".hg/" ".svn/" ".bzr/" "CVS/" "_darcs/")
  "The endings of files that `file-name-completion' passes over if it can.")

(defvar locate-dominating-stop-dir-regexp "\\`/\\(?:net\\|afs\\|\\.\\.\\.\\)/\\'"
  "Matches the directories at which `locate-dominating-file' gives up.")

(defun directories--entries (directory &optional full)
  "Return the sorted names in DIRECTORY but . and ..; with FULL, absolute."
  (directory-files directory full directory-files-no-dot-files-regexp))

(defun directory-empty-p (dir)
  "Return t if DIR is a directory with nothing in it."
  (and (file-directory-p dir) (null (directories--entries dir))))

(defun directory-files-recursively (dir regexp &optional include-directories predicate follow-symlinks)
  "Return the files under DIR whose names match REGEXP, depth first.
INCLUDE-DIRECTORIES lists directories too.  PREDICATE says which to enter; t
enters all that can be read.  FOLLOW-SYMLINKS enters links to directories."
  (let ((prefix (file-name-as-directory (directory-file-name dir)))
        (below nil)
        (here nil))
    (dolist (name (sort (let ((completion-regexp-list nil)) (file-name-all-completions "" dir))))
      (let ((path (concat prefix (directory-file-name name))))
        (cond ((member name '("./" "../")))
              ((not (directory-name-p name))
               (when (string-match-p regexp name) (push path here)))
              (t (when (and (or follow-symlinks (not (file-symlink-p path)))
                            (cond ((eq predicate t) (file-readable-p path))
                                  (predicate (funcall predicate path))
                                  (t)))
                   (push (directory-files-recursively path regexp include-directories
                                                      predicate follow-symlinks)
                         below))
                 (when (and include-directories (string-match-p regexp (directory-file-name name)))
                   (push (list path) below))))))
    (nconc (apply #'nconc (nreverse below)) (nreverse here))))

(defun file-name-all-completions (file directory)
  "Return the names in DIRECTORY that start with FILE; those of directories end in a slash."
  (setq directory (expand-file-name directory))
  (mapcar (lambda (name)
            (if (file-directory-p (file-name-concat directory name)) (concat name "/") name))
          (all-completions file (directory-files directory nil nil t))))

(defun file-name-completion (file directory &optional predicate)
  "Return the longest start of the names in DIRECTORY that begin with FILE and pass PREDICATE.
Return t if FILE is the only such name, and nil if there is none."
  (let* ((default-directory (file-name-as-directory (expand-file-name directory)))
         (names (seq-filter (or predicate #'always) (file-name-all-completions file ".")))
         (likely (seq-remove (lambda (name)
                               (or (member name '("./" "../"))
                                   (and (not (equal name file))
                                        (assoc-default name completion-ignored-extensions #'string-suffix-p t))))
                             names)))
    (try-completion file (or likely names))))

(defun wildcard-to-regexp (wildcard)
  "Return a regexp for the names that the shell pattern WILDCARD matches."
  (concat "\\`"
          (replace-regexp-in-string
           "\\[[!^]?\\]?[^]]*\\]\\|[*?.+^$\\[]"
           (lambda (piece)
             (cond ((equal piece "*") "[^\0]*")
                   ((equal piece "?") "[^\0]")
                   ((length= piece 1) (concat "\\" piece))
                   ((string-prefix-p "[^" piece) (concat "[\0" (substring piece 1)))
                   ((string-prefix-p "[!" piece) (concat "[^" (substring piece 2)))
                   (t piece)))
           wildcard t t)
          "\\'"))

(defun file-expand-wildcards (pattern &optional full regexp)
  "Return the files that PATTERN matches, absolute with FULL.
With REGEXP, each component of PATTERN is a regexp instead of a shell pattern."
  (let* ((name (file-name-nondirectory pattern))
         (parent (file-name-directory pattern))
         (parents (if (and parent (string-match-p "[[*?]" parent))
                      (mapcar #'file-name-as-directory
                              (file-expand-wildcards (directory-file-name parent) nil regexp))
                    (list parent))))
    (mapcan (lambda (directory)
              (and (file-accessible-directory-p (or directory "."))
                   (mapcar (lambda (found)
                             (funcall (if full #'expand-file-name #'identity) (concat directory found)))
                           (if (equal name "")
                               '("")
                             (seq-difference
                              (directory-files (or directory ".") nil
                                               (if regexp (concat "\\`" name "\\'") (wildcard-to-regexp name)))
                              '("." ".."))))))
            parents)))

(defun locate-file (filename path &optional suffixes predicate)
  "Return the first file in the directories PATH named FILENAME plus one of SUFFIXES.
PREDICATE tests each candidate; it may also name the access needed, such as `executable'."
  (let ((usable (lambda (file)
                  (let ((verdict (if (functionp predicate)
                                     (funcall predicate file)
                                   (and (file-readable-p file)
                                        (or (not (or (eq predicate 1) (memq 'executable (ensure-list predicate))))
                                            (file-executable-p file))))))
                    (and verdict (or (eq verdict 'dir-ok) (not (file-directory-p file))))))))
    (catch 'found
      (dolist (directory (or path '(nil)))
        (dolist (suffix (or suffixes '("")))
          (let ((file (expand-file-name (concat filename suffix) directory)))
            (when (funcall usable file)
              (throw 'found file))))))))

(defun file-name-parent-directory (filename)
  "Return the directory that holds FILENAME, or nil for the root."
  (let* ((absolute (directory-file-name (expand-file-name filename)))
         (parent (file-name-directory absolute)))
    (cond ((equal parent absolute) nil)
          ((file-name-absolute-p filename) parent)
          (t (file-relative-name parent)))))

(defun locate-dominating-file (file name)
  "Return the nearest directory at or above FILE that holds NAME.
NAME may also be a function that tests a directory."
  (let ((directory (expand-file-name file)))
    (while (and directory
                (not (if (stringp name)
                         (let ((candidate (expand-file-name name directory)))
                           (and (elbatch--may-read-p candidate) (file-exists-p candidate)))
                       (funcall name directory))))
      (setq directory (file-name-parent-directory directory))
      (when (and directory (string-match-p locate-dominating-stop-dir-regexp directory))
        (setq directory nil)))
    (and directory (file-name-as-directory (abbreviate-file-name directory)))))

(defun prune-directory-list (dirs &optional keep reject)
  "Return those of DIRS that exist or are in KEEP, without any that are in REJECT."
  (seq-filter (lambda (dir) (and (not (member dir reject)) (or (member dir keep) (file-directory-p dir)))) dirs))

(defalias 'mkdir #'make-directory)

(defun make-empty-file (filename &optional parents)
  "Create FILENAME, empty; with PARENTS, all its directories too."
  (interactive "FCreate empty file: ")
  (when (and (not parents) (file-exists-p filename))
    (signal 'file-already-exists (list "File exists" filename)))
  (let ((directory (file-name-directory (expand-file-name filename))))
    (unless (file-exists-p directory)
      (make-directory directory parents)))
  (write-region "" nil filename nil 0))

(defvar copy-directory-create-symlink nil
  "Non-nil makes `copy-directory' copy a link to a directory as a link.")

(defun copy-directory (directory newname &optional keep-time parents copy-contents)
  "Copy DIRECTORY to NEWNAME, or into it if that ends in a slash.
KEEP-TIME keeps modification times, PARENTS creates missing directories,
and COPY-CONTENTS copies only what DIRECTORY holds into NEWNAME."
  (interactive "DCopy directory: \nGCopy to: ")
  (when (file-in-directory-p newname directory)
    (error "Cannot copy `%s' into its subdirectory `%s'" directory newname))
  (let ((entries (directories--entries directory t))
        (link (file-symlink-p (directory-file-name directory)))
        (target (if (and (directory-name-p newname) (not copy-contents))
                    (concat newname (file-name-nondirectory (directory-file-name directory)))
                  newname)))
    (if (and link copy-directory-create-symlink)
        (make-symbolic-link link target t)
      (unless (and (directory-name-p newname) (file-directory-p target))
        (make-directory target parents))
      (dolist (file entries)
        (let ((copy (expand-file-name (file-name-nondirectory file) target)))
          (cond ((file-symlink-p file) (make-symbolic-link (file-symlink-p file) copy t))
                ((file-directory-p file) (copy-directory file copy keep-time t t))
                (t (copy-file file copy t keep-time)))))
      (set-file-modes target (file-modes directory))
      (when keep-time
        (set-file-times target (file-attribute-modification-time (file-attributes directory)))))
    nil))

(defun cd (dir)
  "Make DIR the `default-directory' of this buffer."
  (interactive "DChange default directory: ")
  (unless (file-directory-p dir)
    (error "No such directory: %s" dir))
  (setq default-directory (file-name-as-directory (expand-file-name dir))))

(defun cd-absolute (dir)
  "Like `cd' to DIR."
  (setq dir (file-name-as-directory (expand-file-name dir)))
  (unless (file-directory-p dir)
    (error "%s: no such directory" dir))
  (cd dir))

(defvar insert-directory-program "ls"
  "The program that `insert-directory' runs.")

(defun insert-directory (file switches &optional wildcard full-directory-p)
  "Insert what `insert-directory-program' with SWITCHES says of FILE.
WILDCARD takes FILE as a shell pattern.  FULL-DIRECTORY-P lists what a
directory holds, and not the directory itself."
  (let* ((default-directory (if wildcard (file-name-directory (expand-file-name file)) default-directory))
         (options (if (stringp switches) (split-string-and-unquote switches) switches))
         (files (cond (wildcard (or (file-expand-wildcards (file-name-nondirectory file)) (list file)))
                      (full-directory-p (list (file-name-as-directory (expand-file-name file))))
                      (t (list file)))))
    (dolist (name files)
      (access-file name "Reading directory"))
    (apply #'call-process insert-directory-program nil t nil
           (append options (and (not full-directory-p) '("-d")) '("--") files))
    nil))

(defun pwd (&optional insert)
  "Show `default-directory', or with INSERT insert it."
  (interactive "P")
  (if insert (insert default-directory) (message "Directory %s" default-directory)))

(defmacro with-existing-directory (&rest body)
  "Evaluate BODY with a `default-directory' that exists."
  (declare (indent 0))
  `(let ((default-directory
          (seq-find (lambda (directory) (and directory (file-directory-p directory)))
                    (list default-directory (expand-file-name "~/") temporary-file-directory)
                    "/")))
     ,@body))

(provide 'directories)
;;; directories.el ends here
