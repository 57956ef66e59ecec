;;; keymap.el --- binding keys that are written as text  -*- lexical-binding: t -*-

(defun keymap--strict (keys)
  "Return the events of KEYS, which must satisfy `key-valid-p'."
  (unless (key-valid-p keys)
    (error "%S is not a valid key definition; see `key-valid-p'" keys))
  (key-parse keys))

(defun keymap--macro-or-definition (definition)
  "Return DEFINITION, read as keys if it is a string."
  (if (stringp definition) (keymap--strict definition) definition))

(defun keymap-set (keymap key definition)
  "Bind the keys written as KEY to DEFINITION in KEYMAP."
  (define-key keymap (keymap--strict key) (keymap--macro-or-definition definition)))

(defun keymap-unset (keymap key &optional remove)
  "Bind KEY to nil in KEYMAP, or with REMOVE take it out so that the parent's binding shows."
  (define-key keymap (keymap--strict key) nil remove))

(defun keymap-set-after (keymap key definition &optional after)
  "Bind KEY to DEFINITION in KEYMAP, placed after the key AFTER or else last."
  (declare (indent defun))
  (define-key-after keymap (keymap--strict key) (keymap--macro-or-definition definition)
    (and after (not (eq after t)) (aref (keymap--strict after) 0))))

(defun keymap-lookup (keymap key &optional accept-default no-remap position)
  "Return the binding of KEY in KEYMAP, or if that is nil in the keymaps active at POSITION.
ACCEPT-DEFAULT lets default bindings count, and NO-REMAP ignores command remapping."
  (let ((events (keymap--strict key)))
    (cond ((null keymap) (key-binding events accept-default no-remap position))
          (position (error "Can't pass in both keymap and position"))
          (t (let ((binding (lookup-key keymap events accept-default)))
               (or (and (not no-remap) binding (symbolp binding) (command-remapping binding)) binding))))))

(defun keymap--ensure-local ()
  "Return the local keymap, making one if need be."
  (unless (current-local-map) (use-local-map (make-sparse-keymap)))
  (current-local-map))

(defun keymap-global-set (key command &optional _interactive)
  "Bind KEY to COMMAND in the global keymap."
  (keymap-set (current-global-map) key command))

(defun keymap-local-set (key command &optional _interactive)
  "Bind KEY to COMMAND in the local keymap."
  (keymap-set (keymap--ensure-local) key command))

(defun keymap-global-unset (key &optional remove)
  "Unbind KEY in the global keymap; REMOVE is as in `keymap-unset'."
  (keymap-unset (current-global-map) key remove))

(defun keymap-local-unset (key &optional remove)
  "Unbind KEY in the local keymap; REMOVE is as in `keymap-unset'."
  (and (current-local-map) (keymap-unset (current-local-map) key remove)))

(defun keymap-global-lookup (keys &optional accept-default _message)
  "Return the global binding of KEYS; ACCEPT-DEFAULT lets default bindings count."
  (keymap-lookup (current-global-map) keys accept-default))

(defun keymap-local-lookup (keys &optional accept-default)
  "Return the local binding of KEYS; ACCEPT-DEFAULT lets default bindings count."
  (and (current-local-map) (keymap-lookup (current-local-map) keys accept-default)))

(defun keymap-substitute (keymap olddef newdef &optional oldmap prefix)
  "In KEYMAP, bind to NEWDEF the keys that OLDMAP or KEYMAP binds to OLDDEF, each after PREFIX."
  (substitute-key-definition olddef newdef keymap oldmap prefix))

(defun global-set-key (key command)
  "Bind the key sequence KEY to COMMAND in the global keymap."
  (define-key (current-global-map) key command))

(defun local-set-key (key command)
  "Bind the key sequence KEY to COMMAND in the local keymap."
  (define-key (keymap--ensure-local) key command))

(defun global-unset-key (key)
  "Unbind the key sequence KEY in the global keymap."
  (global-set-key key nil))

(defun local-unset-key (key)
  "Unbind the key sequence KEY in the local keymap."
  (and (current-local-map) (local-set-key key nil)))

(defun define-keymap (&rest definitions)
  "Return a keymap made from DEFINITIONS: options, and then keys and their bindings.
The options are :full, :keymap, :parent, :suppress, :name and :prefix.  The key :menu takes a menu."
  (declare (indent defun))
  (let ((options nil))
    (while (and (keywordp (car definitions)) (not (eq (car definitions) :menu)))
      (let ((keyword (pop definitions)))
        (unless definitions (error "Missing keyword value for %s" keyword))
        (unless (memq keyword '(:full :keymap :parent :suppress :name :prefix))
          (error "Invalid keyword: %s" keyword))
        (setq options (plist-put options keyword (pop definitions)))))
    (let ((map (or (plist-get options :keymap)
                   (funcall (if (plist-get options :full) #'make-keymap #'make-sparse-keymap)
                            (plist-get options :name))))
          (suppress (plist-get options :suppress))
          (prefix (plist-get options :prefix))
          (seen nil))
      (when prefix (fset prefix map) (set prefix map))
      (when suppress (suppress-keymap map (eq suppress 'nodigits)))
      (when (plist-get options :parent) (set-keymap-parent map (plist-get options :parent)))
      (while definitions
        (unless (cdr definitions) (error "Uneven number of key/definition pairs"))
        (let ((key (pop definitions)) (definition (pop definitions)))
          (if (eq key :menu)
              (easy-menu-do-define nil map "" definition)
            (when (member key seen) (message "Duplicate definition for key: %S %S" key map))
            (push key seen)
            (keymap-set map key definition))))
      (or prefix map))))

(defun keymap--make-repeatable (variable options)
  "Make the commands of the keymap in VARIABLE repeat through it.  OPTIONS may have :enter and :exit."
  (let ((commands (plist-get options :enter)))
    (map-keymap (lambda (_ binding) (when (and binding (symbolp binding)) (push binding commands)))
                (symbol-value variable))
    (dolist (command commands variable)
      (unless (memq command (plist-get options :exit)) (put command 'repeat-map variable)))))

(defmacro defvar-keymap (variable-name &rest defs)
  "Define VARIABLE-NAME as the keymap that `define-keymap' makes of DEFS, which may also have :doc and :repeat."
  (declare (indent 1))
  (let ((options nil) (doc nil) (repeat nil))
    (while (and (keywordp (car defs)) (not (eq (car defs) :menu)))
      (unless (cdr defs) (error "Uneven number of keywords"))
      (let ((keyword (pop defs)) (value (pop defs)))
        (cond ((eq keyword :doc) (setq doc value))
              ((eq keyword :repeat) (setq repeat value))
              (t (setq options `(,@options ,keyword ,value))))))
    (unless (zerop (% (length defs) 2)) (error "Uneven number of key/definition pairs: %s" defs))
    (let ((form `(defvar ,variable-name (define-keymap ,@options ,@defs) ,@(and doc (list doc)))))
      (if repeat `(progn ,form (keymap--make-repeatable ',variable-name ',(and (consp repeat) repeat))) form))))

(provide 'keymap)
