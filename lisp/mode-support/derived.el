;;; derived.el --- defining major modes, their ancestry and their hooks  -*- lexical-binding: t -*-

(defvar-local delay-mode-hooks nil "Non-nil while `run-mode-hooks' only queues its hooks.")
(put 'delay-mode-hooks 'permanent-local t)
(defvar-local delayed-mode-hooks nil "The mode hooks waiting to run, latest first.")
(defvar-local delayed-after-hook-functions nil "Functions to call after the waiting mode hooks, latest first.")
(defvar change-major-mode-after-body-hook nil "Hook run when a major mode is set up, before its own hooks.")
(defvar after-change-major-mode-hook nil "Hook run when a major mode is set up, after its own hooks.")
(defvar mode-require-final-newline t "The `require-final-newline' of the major modes whose files should end in one.")

(defmacro delay-mode-hooks (&rest body)
  "Run BODY, keeping the mode hooks that it would run for the next `run-mode-hooks'."
  (declare (indent 0))
  `(progn (make-local-variable 'delay-mode-hooks)
          (let ((delay-mode-hooks t)) ,@body)))

(defun run-mode-hooks (&rest hooks)
  "Run any waiting mode hooks and HOOKS, apply a visited file's local variables, and finish the change of mode."
  (setq delayed-mode-hooks (append (reverse hooks) delayed-mode-hooks))
  (unless delay-mode-hooks
    (let ((waiting (reverse delayed-mode-hooks)))
      (setq delayed-mode-hooks nil)
      (apply #'run-hooks 'change-major-mode-after-body-hook waiting))
    (when buffer-file-name
      (condition-case failure (hack-local-variables 'no-mode)
        (error (message "File local-variables error: %S" failure))))
    (run-hooks 'after-change-major-mode-hook)
    (let ((functions (reverse delayed-after-hook-functions)))
      (setq delayed-after-hook-functions nil)
      (mapc #'funcall functions)
      nil)))

(defun fundamental-mode ()
  "Major mode with no special behaviour."
  (interactive)
  (kill-all-local-variables)
  (run-mode-hooks))

;;; Defining

(defun derived--define (mode parent own-syntax own-abbrevs)
  "Give MODE its PARENT, hook and keymap, and with OWN-SYNTAX and OWN-ABBREVS those tables."
  (dolist (part `(("hook" ignore "hook") ("map" make-sparse-keymap "keymap")
                  ,@(and own-syntax '(("syntax-table" make-syntax-table "syntax table")))))
    (let ((variable (derived--variable mode (car part))))
      (internal--define-uninitialized-variable variable)
      (unless (default-boundp variable)
        (set-default variable (funcall (nth 1 part)))
        (put variable 'definition-name mode)
        (put variable 'variable-documentation (format "The %s of `%s'." (nth 2 part) mode)))))
  (when own-abbrevs (define-abbrev-table (derived--variable mode "abbrev-table") nil))
  (derived-mode-set-parent mode parent))

(defun derived--variable (mode suffix)
  "Return the variable of MODE whose name ends in SUFFIX."
  (intern (concat (symbol-name mode) "-" suffix)))

(defun derived-mode-hook-name (mode)
  "Return the variable that holds the hook of MODE."
  (derived--variable mode "hook"))

(defun derived-mode-map-name (mode)
  "Return the variable that holds the keymap of MODE."
  (derived--variable mode "map"))

(defun derived-mode-syntax-table-name (mode)
  "Return the variable that holds the syntax table of MODE."
  (derived--variable mode "syntax-table"))

(defun derived-mode-abbrev-table-name (mode)
  "Return the variable that holds the abbrev table of MODE."
  (derived--variable mode "abbrev-table"))

(defun derived--enter (mode name parent map)
  "Make MODE, called NAME, the major mode, with MAP inheriting the keymap that PARENT set up."
  (setq major-mode mode mode-name name)
  (when parent
    (when (get parent 'mode-class) (put mode 'mode-class (get parent 'mode-class)))
    (unless (or (keymap-parent map) (eq map (current-local-map))) (set-keymap-parent map (current-local-map))))
  (use-local-map map))

(defun derived--use-syntax (table inherit)
  "Use the syntax TABLE.  With INHERIT, it falls back on the current one unless it has a special parent."
  (when (and inherit (not (eq table (syntax-table)))
             (memq (char-table-parent table) (list nil (standard-syntax-table))))
    (set-char-table-parent table (syntax-table)))
  (set-syntax-table table))

(defun derived--use-abbrevs (table inherit)
  "Use the abbrev TABLE.  With INHERIT, it falls back on the current one unless it has parents."
  (when (and inherit (not (eq table local-abbrev-table)) (not (abbrev-table-get table :parents)))
    (abbrev-table-put table :parents (list local-abbrev-table)))
  (setq local-abbrev-table table))

(defmacro define-derived-mode (child parent name &rest body)
  "Define CHILD as a major mode called NAME that runs PARENT, unless that is nil, and then BODY.
BODY may start with a docstring and the options :group, :syntax-table, :abbrev-table, :after-hook and :interactive."
  (declare (doc-string 4) (indent defun))
  (when (eq parent 'fundamental-mode) (setq parent nil))
  (let ((doc (if (stringp (car body)) (pop body) (format "Major mode derived from `%s'." (or parent 'fundamental-mode))))
        (options nil))
    (when (and (null (car body)) (keywordp (cadr body))) (pop body))
    (while (keywordp (car body)) (setq options (plist-put options (pop body) (pop body))))
    (let* ((own-syntax (not (plist-member options :syntax-table)))
           (own-abbrevs (not (plist-member options :abbrev-table)))
           (syntax (if own-syntax (derived--variable child "syntax-table") (plist-get options :syntax-table)))
           (abbrevs (if own-abbrevs (derived--variable child "abbrev-table") (plist-get options :abbrev-table)))
           (after-hook (plist-get options :after-hook)))
      `(progn
         (derived--define ',child ',parent ,own-syntax ,own-abbrevs)
         ,@(and (plist-get options :group) `((put ',child 'custom-mode-group ,(plist-get options :group))))
         (defun ,child ()
           ,(format "%s\n\nIt ends by running the hook `%s'." doc (derived--variable child "hook"))
           ,@(and (cadr (or (plist-member options :interactive) '(nil t))) '((interactive)))
           (delay-mode-hooks
             (,(or parent 'kill-all-local-variables))
             (derived--enter ',child ,name ',parent ,(derived--variable child "map"))
             ,@(and syntax `((derived--use-syntax ,syntax ,(and parent own-syntax))))
             ,@(and abbrevs `((derived--use-abbrevs ,abbrevs ,(and parent own-abbrevs))))
             ,@body)
           ,@(and after-hook `((push (lambda () ,after-hook) delayed-after-hook-functions)))
           (run-mode-hooks ',(derived--variable child "hook")))))))

;;; Ancestry

(defun derived-mode-set-parent (mode parent)
  "Record that MODE derives from PARENT."
  (put mode 'derived-mode-parent parent)
  nil)

(defun derived-mode-add-parents (mode extra-parents)
  "Make MODE count as derived from the modes in EXTRA-PARENTS too."
  (put mode 'derived-mode-extra-parents extra-parents)
  nil)

;; `merge-ordered-lists' would do, but every visit of a file would then load it and seq.el.
(defun derived--merge (lines)
  "Return the modes of LINES, lists of ancestors, once each and every mode before its own ancestors."
  (let ((merged nil))
    (while (setq lines (delq nil lines))
      (let ((heads (mapcar #'car lines)))
        (dolist (line lines) (dolist (later (cdr line)) (setq heads (delq later heads))))
        (push (car (or heads (car lines))) merged)
        (setq lines (mapcar (lambda (line) (remq (car merged) line)) lines))))
    (nreverse merged)))

(defun derived-mode-all-parents (mode &optional known-children)
  "Return MODE and the modes that it derives from, nearest first.  KNOWN-CHILDREN are those that led here."
  (when (memq mode known-children)
    (error "Cycle in the major mode hierarchy: %S" (cons mode known-children)))
  (let* ((definition (symbol-function mode))
         (parent (or (get mode 'derived-mode-parent) (and (symbolp definition) definition))))
    (cons mode (derived--merge (mapcar (lambda (other) (derived-mode-all-parents other (cons mode known-children)))
                                       (remq nil (cons parent (get mode 'derived-mode-extra-parents))))))))

(defun provided-mode-derived-p (mode &optional modes &rest old-modes)
  "Return the first of MODES, a list or one mode followed by OLD-MODES, that MODE is or derives from."
  (let ((ancestors (derived-mode-all-parents mode))
        (candidates (if (listp modes) (append modes old-modes) (cons modes old-modes))))
    (while (and candidates (not (memq (car candidates) ancestors))) (pop candidates))
    (car candidates)))

(defun derived-mode-p (&optional modes &rest old-modes)
  "Return the first of MODES, a list or one mode followed by OLD-MODES, that the major mode is or derives from."
  (apply #'provided-mode-derived-p major-mode modes old-modes))

;;; Leaving a mode for a while

(defvar-local major-mode--suspended nil "The mode that `major-mode-restore' returns to.")
(put 'major-mode--suspended 'permanent-local t)

(defun major-mode-suspend ()
  "Leave the major mode, remembering it for `major-mode-restore'."
  (let ((mode (or major-mode--suspended (and (not (eq major-mode 'fundamental-mode)) major-mode))))
    (kill-all-local-variables)
    (setq major-mode--suspended mode)))

(defun major-mode-restore (&optional avoided-modes)
  "Return to the suspended major mode, or else choose one as for a new visit, but none of AVOIDED-MODES."
  (let ((mode major-mode--suspended))
    (kill-local-variable 'major-mode--suspended)
    (if mode
        (funcall mode)
      (let ((major-mode-remap-alist (append (mapcar (lambda (avoided) (cons avoided 'fundamental-mode)) avoided-modes)
                                            major-mode-remap-alist)))
        (normal-mode)))))

(provide 'derived)
