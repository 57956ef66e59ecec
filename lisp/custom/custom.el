;;; custom.el --- declaring user options and their groups  -*- lexical-binding: t -*-

(defvar custom-current-group-alist nil "Alist of files, each with the last group that it defined.")
(defvar custom-define-hook nil "Hook run after each option or group is defined.")
(defvar customize-package-emacs-version-alist nil "For each package, the Emacs version that had each of its versions.")
(defvar custom-unlispify-remove-prefixes nil "Whether the names of options are shown without their group's prefix.")

(defun custom--add-to-property (symbol property item)
  "Add ITEM to the front of the list in SYMBOL's PROPERTY, unless it is there."
  (unless (member item (get symbol property))
    (put symbol property (cons item (get symbol property)))))

(defun custom-add-to-group (group option widget)
  "Make OPTION, of the kind WIDGET, a member of GROUP."
  (let ((members (get group 'custom-group)) (entry (list option widget)))
    (unless (member entry members) (put group 'custom-group (append members (list entry))))))

(defun custom-add-option (symbol option)
  "Suggest OPTION as a value, or an element of the value, of SYMBOL."
  (custom--add-to-property symbol 'custom-options option))

(defalias 'custom-add-frequent-value #'custom-add-option)

(defun custom-add-link (symbol widget)
  "Add the link WIDGET to the documentation of SYMBOL."
  (custom--add-to-property symbol 'custom-links widget))

(defun custom-add-load (symbol load)
  "Note that customizing SYMBOL needs the library LOAD."
  (custom--add-to-property symbol 'custom-loads load))

(defun custom-add-version (symbol version)
  "Note that SYMBOL is new or changed in the Emacs VERSION."
  (put symbol 'custom-version version))

(defun custom-add-package-version (symbol version)
  "Note that SYMBOL is new or changed in VERSION, a (PACKAGE . STRING)."
  (put symbol 'custom-package-version version))

(defun custom-add-dependencies (symbol value)
  "Note that the options in the list VALUE are to be set before SYMBOL."
  (dolist (other value) (custom--add-to-property symbol 'custom-dependencies other)))

(defun custom-autoload (symbol load &optional noset)
  "Note that the library LOAD defines the option SYMBOL; NOSET means that setting it need not load that."
  (put symbol 'custom-autoload (if noset 'noset t))
  (custom-add-load symbol load))

(defun custom-current-group ()
  "Return the last group defined by the file being loaded."
  (cdr (assoc load-file-name custom-current-group-alist)))

(defun custom-handle-keyword (symbol keyword value type)
  "Apply KEYWORD, one that options, faces and groups share, with VALUE to SYMBOL, of the kind TYPE."
  (cond ((eq keyword :group) (custom-add-to-group value symbol type))
        ((eq keyword :link) (custom-add-link symbol value))
        ((eq keyword :load) (custom-add-load symbol value))
        ((eq keyword :version) (custom-add-version symbol value))
        ((eq keyword :package-version) (custom-add-package-version symbol value))
        ((eq keyword :tag) (put symbol 'custom-tag value))
        ((eq keyword :set-after) (custom-add-dependencies symbol value))
        (t (error "Unknown keyword %s" keyword))))

(defun custom--apply-keywords (symbol args type &optional special)
  "Apply the keyword list ARGS to SYMBOL, of the kind TYPE.
SPECIAL gets each keyword and value first, and returns non-nil if it dealt with them."
  (unless (or (memq :group args) (eq type 'custom-group) (not (custom-current-group)))
    (custom-add-to-group (custom-current-group) symbol type))
  (while args
    (cond ((not (symbolp (car args))) (error "Junk in args %S" (cdr args)))
          ((not (cdr args)) (error "Keyword %s is missing an argument" (car args)))
          ((and special (funcall special (car args) (cadr args))))
          (t (custom-handle-keyword symbol (car args) (cadr args) type)))
    (setq args (cddr args))))

(defun custom-handle-all-keywords (symbol args type)
  "Apply the keyword list ARGS to SYMBOL, of the kind TYPE."
  (custom--apply-keywords symbol args type))

(defun custom-declare-group (symbol members doc &rest args)
  "Define the group SYMBOL, with MEMBERS, DOC and the keyword list ARGS."
  (dolist (member members) (apply #'custom-add-to-group symbol member))
  (when doc (put symbol 'group-documentation doc))
  (custom--apply-keywords symbol args 'custom-group
                          (lambda (keyword value) (when (eq keyword :prefix) (put symbol 'custom-prefix value) t)))
  (push (cons load-file-name symbol) custom-current-group-alist)
  (run-hooks 'custom-define-hook)
  symbol)

(defmacro defgroup (symbol members doc &rest args)
  "Define SYMBOL as a group of options, with MEMBERS, DOC and the keyword list ARGS."
  (declare (doc-string 3) (indent defun))
  `(custom-declare-group ',symbol ,members ,doc ,@args))

;;; Giving an option its first value

(defun custom--has-value-p (symbol)
  "Return t if SYMBOL has a default value outside every `let'."
  (condition-case nil (progn (default-toplevel-value symbol) t) (void-variable nil)))

(defun custom--first-value (symbol exp)
  "Return the value saved for SYMBOL, or else that of the form EXP."
  (eval (car (or (get symbol 'saved-value) (list exp))) t))

(defun custom--current-value (symbol)
  "Return the value of the option SYMBOL."
  (funcall (or (get symbol 'custom-get) #'default-toplevel-value) symbol))

(defun custom--store (symbol value)
  "Give the option SYMBOL the VALUE, through its own setter."
  (funcall (or (get symbol 'custom-set) #'set-default-toplevel-value) symbol value))

(defun custom-initialize-default (symbol exp)
  "If SYMBOL has no value, give it that of EXP without calling its setter."
  (unless (custom--has-value-p symbol) (set-default-toplevel-value symbol (custom--first-value symbol exp))))

(defun custom-initialize-set (symbol exp)
  "If SYMBOL has no value, give it that of EXP through its setter."
  (unless (custom--has-value-p symbol) (custom--store symbol (custom--first-value symbol exp))))

(defalias 'custom-initialize-delay #'custom-initialize-set)

(defun custom-initialize-reset (symbol exp)
  "Call SYMBOL's setter with the value that it has, or else with that of EXP."
  (custom--store symbol (if (custom--has-value-p symbol) (custom--current-value symbol) (custom--first-value symbol exp))))

(defun custom-initialize-changed (symbol exp)
  "Give SYMBOL the value of EXP directly, or call its setter if it has a value or a saved one."
  (if (or (custom--has-value-p symbol) (get symbol 'saved-value))
      (custom-initialize-reset symbol exp)
    (custom-initialize-default symbol exp)))

(defun custom-declare-variable (symbol default doc &rest args)
  "Define the option SYMBOL, whose standard value is that of the form DEFAULT, with DOC and the keyword list ARGS."
  (put symbol 'standard-value (list default))
  (let ((initialize #'custom-initialize-reset) (local nil) (requests nil))
    (custom--apply-keywords
     symbol args 'custom-variable
     (lambda (keyword value)
       (let ((property (cdr (assq keyword '((:type . custom-type) (:set . custom-set) (:get . custom-get)
                                            (:safe . safe-local-variable) (:risky . risky-local-variable))))))
         (cond (property (put symbol property value) t)
               ((eq keyword :initialize) (setq initialize value) t)
               ((eq keyword :local) (setq local value) t)
               ((eq keyword :require) (push value requests))
               ((eq keyword :options) (dolist (option (reverse value) t) (custom-add-option symbol option)))))))
    (internal--define-uninitialized-variable symbol doc)
    (put symbol 'custom-requests requests)
    (funcall initialize symbol default)
    (when (memq local '(t permanent)) (make-variable-buffer-local symbol))
    (when (memq local '(permanent permanent-only)) (put symbol 'permanent-local t)))
  (run-hooks 'custom-define-hook)
  symbol)

(defmacro defcustom (symbol standard doc &rest args)
  "Define SYMBOL as a user option with the value STANDARD, DOC and the keyword list ARGS."
  (declare (doc-string 3) (indent defun))
  `(custom-declare-variable
    ',symbol
    ;; A form that may use lexical variables travels with them; a constant needs no closure.
    ,(if (and lexical-binding (if (consp standard) (not (memq (car standard) '(quote function)))
                                (and (symbolp standard) (not (booleanp standard)))))
         `(list 'funcall (list 'function (lambda () ,standard)))
       `',standard)
    ,doc ,@args))

(defun custom-variable-p (variable)
  "Return non-nil if VARIABLE is a user option."
  (and (symbolp variable)
       (let ((base (indirect-variable variable)))
         ;; Asking for the value loads a bundled option's definition.
         (boundp base)
         (or (get base 'standard-value) (get base 'custom-autoload)))))

(defun custom-reevaluate-setting (symbol)
  "Give the option SYMBOL its saved or standard value, computed afresh."
  (custom--store symbol (custom--first-value symbol (car (get symbol 'standard-value)))))

(defun custom-set-minor-mode (variable value)
  "Turn the global minor mode VARIABLE on or off as VALUE says."
  (funcall variable (if value 1 0)))

(defun custom-set-default (variable value)
  "Make VALUE the default value of VARIABLE."
  (set-default-toplevel-value variable value))

(provide 'custom)
