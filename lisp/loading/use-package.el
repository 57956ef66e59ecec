;;; use-package.el --- loading and configuring a package in one form  -*- lexical-binding: t -*-

(defvar use-package-always-defer nil "Non-nil makes :defer the default.")
(defvar use-package-always-demand nil "Non-nil makes :demand the default.")
(defvar use-package-always-ensure nil "Has no effect: nothing is installed.")
(defvar use-package-verbose nil "Has no effect.")
(defvar use-package-hook-name-suffix "-hook" "What :hook adds to the names of hooks.")

(defconst use-package--deferring '(:commands :autoload :hook :mode :interpreter :magic :magic-fallback :bind :bind*)
  "The keywords that give the package a way to be loaded later.")

(defconst use-package--keywords
  (append use-package--deferring
          '(:disabled :if :when :unless :requires :load-path :preface :custom :custom-face :init :config :after :defer
            :demand :no-require :ensure :pin :vc :defines :functions :diminish :delight :catch :bind-keymap))
  "The keywords that `use-package' knows.")

(defun use-package--parse (args)
  "Return ARGS as an alist of each keyword and its forms."
  (let (clauses current)
    (dolist (item args (nreverse clauses))
      (cond ((keywordp item)
             (unless (memq item use-package--keywords) (error "use-package: Unrecognized keyword: %s" item))
             (setq current (or (assq item clauses) (car (push (list item) clauses)))))
            (current (nconc current (list item)))
            (t (error "use-package: %S is not a keyword" item))))))

(defun use-package--pairs (specs default)
  "Return SPECS as a list of (KEY . FUNCTION).  DEFAULT is the function of a lone key."
  (mapcan (lambda (spec)
            (cond ((null spec) nil)
                  ((atom spec) (list (cons spec default)))
                  ((or (and (cdr spec) (symbolp (cdr spec))) (memq (car-safe (cdr spec)) '(lambda function)))
                   (mapcar (lambda (key) (cons key (cdr spec))) (ensure-list (car spec))))
                  (t (use-package--pairs spec default))))
          specs))

(defun use-package--binding-p (spec)
  "Say whether SPEC is a (KEYS . COMMAND)."
  (arrayp (car-safe spec)))

(defun use-package--binding-groups (specs)
  "Return the lists of arguments for `bind-keys' that SPECS, those of a :bind, stand for."
  (mapcar (lambda (spec)
            (if (use-package--binding-p spec)
                (list spec)
              (mapcan (lambda (item) (if (use-package--binding-p (car-safe item)) (copy-sequence item) (list item))) spec)))
          specs))

(defun use-package--function (function)
  "Return the form for FUNCTION, a name or a lambda expression."
  (if (eq (car-safe function) 'function) function `#',function))

(defun use-package--triggers (name clauses)
  "Return the forms that set up the hooks, modes and autoloads that CLAUSES give the package NAME."
  (let* ((mode (if (string-suffix-p "-mode" (symbol-name name)) name (intern (format "%s-mode" name))))
         (commands (flatten-tree (append (alist-get :commands clauses) (alist-get :autoload clauses))))
         forms)
    (pcase-dolist (`(,hook . ,function) (use-package--pairs (alist-get :hook clauses) mode))
      (push function commands)
      (push `(add-hook ',(intern (format "%s%s" hook (or use-package-hook-name-suffix ""))) ,(use-package--function function))
            forms))
    (pcase-dolist (`(,keyword . ,alist) '((:mode . auto-mode-alist) (:interpreter . interpreter-mode-alist)
                                          (:magic . magic-mode-alist) (:magic-fallback . magic-fallback-mode-alist)))
      (dolist (pair (use-package--pairs (alist-get keyword clauses) name))
        (push (cdr pair) commands)
        (push `(add-to-list ',alist ',pair) forms)))
    (pcase-dolist (`(,keyword . ,binder) '((:bind . bind-keys) (:bind* . bind-keys*)))
      (dolist (bindings (use-package--binding-groups (alist-get keyword clauses)))
        (setq commands (append (mapcar #'cdr (seq-filter #'use-package--binding-p bindings)) commands))
        (push `(,binder :package ,name ,@bindings) forms)))
    (append (mapcar (lambda (command) `(autoload ',command ,(symbol-name name) nil t))
                    (seq-filter (lambda (command) (and command (symbolp command))) commands))
            (nreverse forms))))

(defun use-package--settings (clauses)
  "Return the forms for the :custom and :custom-face of CLAUSES."
  (append (mapcar (lambda (setting) `(customize-set-variable ',(car setting) ,(cadr setting)))
                  (mapcan (lambda (spec) (if (consp (car spec)) (copy-sequence spec) (list spec)))
                          (alist-get :custom clauses)))
          (mapcar (lambda (face) `(apply #'face-spec-set (backquote ,face))) (alist-get :custom-face clauses))))

(defun use-package--after (condition body)
  "Return a form that evaluates BODY once the features in CONDITION are loaded."
  (pcase condition
    ('nil `(progn ,@body))
    ((pred atom) `(with-eval-after-load ',condition ,@body))
    (`(,(or :any :or) . ,choices)
     (let ((done (make-symbol "done")))
       `(let (,done)
          ,@(mapcar (lambda (choice) (use-package--after choice `((unless ,done (setq ,done t) ,@body)))) choices))))
    (`(,(or :all :and) . ,needs) (use-package--after needs body))
    (`(,first . ,others) (use-package--after first (list (use-package--after others body))))))

(defun use-package--flag (keyword clauses default)
  "Say whether KEYWORD is on in CLAUSES; DEFAULT if it is absent."
  (if-let* ((clause (assq keyword clauses))) (or (null (cdr clause)) (cadr clause)) default))

(defun use-package--loading (name clauses)
  "Return the form that loads the package NAME, or waits for it, and runs the :config of CLAUSES."
  (let ((config (alist-get :config clauses))
        (deferred (use-package--flag :defer clauses
                                     (or use-package-always-defer
                                         (seq-some (lambda (keyword) (assq keyword clauses)) use-package--deferring)))))
    (cond ((use-package--flag :no-require clauses nil) `(progn ,@config t))
          ((and deferred (not (use-package--flag :demand clauses use-package-always-demand)))
           (and config `(with-eval-after-load ',name ,@config t)))
          (t `(if (require ',name nil t)
                  (progn ,@config t)
                (display-warning 'use-package ,(format "Cannot load %s" name) :error))))))

(defmacro use-package (name &rest args)
  "Load the package NAME, now or when it is needed, and set it up as the keywords in ARGS say.
Nothing is installed."
  (declare (indent defun))
  (let ((clauses (use-package--parse args)) (name (if (stringp name) (intern name) name)))
    (unless (assq :disabled clauses)
      `(progn
         ,@(mapcar (lambda (directory)
                     `(eval-and-compile (add-to-list 'load-path (expand-file-name ,directory user-emacs-directory))))
                   (mapcan (lambda (spec) (if (stringp (car-safe spec)) (copy-sequence spec) (list spec)))
                           (alist-get :load-path clauses)))
         ,@(alist-get :preface clauses)
         (when (and ,@(alist-get :if clauses) ,@(alist-get :when clauses) (not (or ,@(alist-get :unless clauses)))
                    ,@(mapcar (lambda (feature) `(featurep ',feature)) (flatten-tree (alist-get :requires clauses))))
           ,(use-package--after (alist-get :after clauses)
                                `(,@(use-package--settings clauses) ,@(use-package--triggers name clauses)
                                  ,@(alist-get :init clauses) ,(use-package--loading name clauses))))))))

(provide 'use-package)
