;;; loadhist.el --- loading by name, and what files have defined  -*- lexical-binding: t -*-

(defvar unload-feature-special-hooks
  '(after-change-functions after-load-functions before-change-functions
    kill-buffer-query-functions kill-emacs-query-functions write-file-functions)
  "Hooks that `unload-feature' cleans although their names do not say so.")

(defvar unload-function-defs-list nil
  "The definitions that the running `unload-feature' is about to undo.")

(defun load-file (file)
  "Load the Lisp file FILE, without searching for it."
  (interactive "fLoad file: ")
  (load (expand-file-name file) nil nil t))

(defun load-library (library)
  "Load LIBRARY from `load-path'."
  (interactive "sLoad library: ")
  (load library))

(defun loadhist--defines-p (definitions symbol type)
  "Return non-nil if DEFINITIONS, from `load-history', define SYMBOL as TYPE."
  (cond ((eq type 'defvar) (memq symbol definitions))
        (type (member (cons type symbol) definitions))
        (t (or (memq symbol definitions)
               (let ((entry (rassq symbol definitions)))
                 (and entry (not (eq (car entry) 'require))))))))

(defun symbol-file (symbol &optional type _native-p)
  "Return the file that defined SYMBOL, as a TYPE such as `defun' or `defvar'."
  (if (and (memq type '(nil defun)) (symbolp symbol) (autoloadp (symbol-function symbol)))
      (cadr (symbol-function symbol))
    (catch 'found
      (dolist (entry load-history)
        (when (loadhist--defines-p (cdr entry) symbol type)
          (throw 'found (car entry)))))))

(defun feature-symbols (feature)
  "Return the element of `load-history' for the file that provided FEATURE."
  (assoc (symbol-file feature 'provide) load-history))

(defun feature-file (feature)
  "Return the file that provided FEATURE."
  (unless (featurep feature)
    (error "%S is not a currently loaded feature" feature))
  (car (feature-symbols feature)))

(defun loadhist--listed (file kind)
  "Return the features that FILE mentions in entries of KIND."
  (mapcan (lambda (entry) (and (eq (car-safe entry) kind) (list (cdr entry))))
          (cdr (assoc (or (locate-library file) file) load-history))))

(defun file-provides (file)
  "Return the features that FILE provided."
  (loadhist--listed file 'provide))

(defun file-requires (file)
  "Return the features that FILE required."
  (loadhist--listed file 'require))

(defun file-dependents (file)
  "Return the loaded files that required a feature of FILE."
  (let ((provided (file-provides file)))
    (mapcan (lambda (entry)
              (and (seq-intersection provided (file-requires (car entry)))
                   (list (car entry))))
            load-history)))

(defun loadhist--remove-from-hooks (functions)
  "Remove FUNCTIONS from every hook."
  (mapatoms
   (lambda (hook)
     (when (and (or (memq hook unload-feature-special-hooks)
                    (string-match-p "-\\(?:hooks?\\|functions\\)\\'" (symbol-name hook)))
                (boundp hook)
                (proper-list-p (symbol-value hook)))
       (dolist (function (seq-intersection functions (symbol-value hook)))
         (remove-hook hook function))))))

(defun unload-feature (feature &optional force)
  "Undo the definitions of the file that provided FEATURE.
Unless FORCE is non-nil, refuse when another loaded file required it."
  (unless (featurep feature)
    (error "%s is not a currently loaded feature" feature))
  (let* ((entry (feature-symbols feature))
         (unload-function-defs-list (cdr entry))
         (dependents (and entry (not force) (remove (car entry) (file-dependents (car entry)))))
         (unloader (intern-soft (format "%s-unload-function" feature))))
    (when dependents
      (error "Loaded libraries %S depend on %s" dependents (car entry)))
    (unless (and (fboundp unloader) (funcall unloader))
      (loadhist--remove-from-hooks (loadhist--listed (or (car entry) "") 'defun)))
    (dolist (definition unload-function-defs-list)
      (cond ((symbolp definition) (makunbound definition))
            ((memq (car definition) '(defun autoload)) (fmakunbound (cdr definition)))
            ((eq (car definition) 'provide) (setq features (remq (cdr definition) features)))))
    (setq features (remq feature features)
          load-history (remq entry load-history))
    nil))

(defun require-with-check (feature &optional filename noerror)
  "Like `require', but object if FEATURE came from another file than it now would.
NOERROR `reload' loads the other file instead; any other non-nil value warns."
  (let ((loaded (and (featurep feature) (feature-file feature)))
        (current (locate-library (or filename (symbol-name feature)))))
    (prog1 (require feature filename (and noerror (not (eq noerror 'reload))))
      (when (and loaded current (not (equal loaded current)))
        (if (eq noerror 'reload)
            (load current nil t)
          (funcall (if noerror #'warn #'error)
                   "Feature `%S' is now provided by a different file %s" feature current))))))

(provide 'loadhist)
;;; loadhist.el ends here
