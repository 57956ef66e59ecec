;;; bind-key.el --- binding keys by their names  -*- lexical-binding: t -*-

(defvar personal-keybindings nil "The ((KEYS . KEYMAP-NAME) COMMAND PREVIOUS) of each binding that `bind-key' made.")
(defvar override-global-map (make-keymap) "The keymap of `bind-key*', which outranks the minor modes.")
(defvar override-global-mode t "Non-nil puts `override-global-map' in force.")

(defun bind-key--keys (name)
  "Return the key sequence for NAME, a vector or a string for `kbd'."
  (if (vectorp name) name (kbd name)))

(defun bind-key--define (name command keymap keymap-name predicate)
  "Bind the keys NAME to COMMAND in KEYMAP, called KEYMAP-NAME, for as long as the function PREDICATE agrees."
  (let* ((map (cond ((not keymap) global-map) ((symbolp keymap) (symbol-value keymap)) (t keymap)))
         (keys (bind-key--keys name))
         (previous (lookup-key map keys)))
    (when (eq map override-global-map)
      (add-to-list 'emulation-mode-map-alists `((override-global-mode . ,override-global-map))))
    (setf (alist-get (cons (if (stringp name) name (key-description name)) keymap-name) personal-keybindings nil nil #'equal)
          (list command (and (not (numberp previous)) previous)))
    (define-key map keys (if predicate `(menu-item "" nil :filter ,(lambda (_) (and (funcall predicate) command))) command))))

(defmacro bind-key (key-name command &optional keymap predicate)
  "Bind KEY-NAME to COMMAND in KEYMAP or globally, for as long as the form PREDICATE is true."
  `(bind-key--define ,key-name ,command ,keymap ',keymap ,(and predicate `(lambda () ,predicate))))

(defmacro bind-key* (key-name command &optional predicate)
  "Like `bind-key' with KEY-NAME, COMMAND and PREDICATE, but over the bindings of every mode."
  `(bind-key ,key-name ,command override-global-map ,predicate))

(defmacro unbind-key (key-name &optional keymap)
  "Remove the binding of KEY-NAME from KEYMAP, or the global one."
  `(define-key (or ,keymap global-map) (bind-key--keys ,key-name) nil t))

(defun bind-key--forms (binding map options)
  "Return the forms that put BINDING, a (KEYS . COMMAND), in MAP as the plist OPTIONS of `bind-keys' says."
  (let ((prefix-map (plist-get options :prefix-map)))
    `(,@(and prefix-map `((defvar ,prefix-map)
                          (unless (boundp ',prefix-map) (define-prefix-command ',prefix-map))
                          (bind-key ,(plist-get options :prefix) ',prefix-map ,map)))
      (bind-key ,(car binding) ,(if (arrayp (cdr binding)) (cdr binding) `#',(cdr binding))
                ,(or prefix-map map) ,(plist-get options :filter)))))

(defmacro bind-keys (&rest args)
  "Bind each (KEYS . COMMAND) of ARGS.
Among them, `:map', `:filter', and `:prefix-map' with `:prefix' apply to the bindings that follow.
After `:package', those in a keymap that is not yet defined wait for that package."
  (let (options package forms)
    (while args
      (pcase (pop args)
        (:package (setq package (pop args)))
        (:map (setq options (list :map (pop args))))
        ((and (pred keywordp) keyword) (setq options (plist-put options keyword (pop args))))
        (binding (dolist (map (or (ensure-list (plist-get options :map)) '(nil)))
                   (let ((form (macroexp-progn (bind-key--forms binding map options))))
                     (push (if (and package map) `(if (boundp ',map) ,form (with-eval-after-load ',package ,form)) form)
                           forms))))))
    (macroexp-progn (nreverse forms))))

(defmacro bind-keys* (&rest args)
  "Like `bind-keys' with ARGS, but over the bindings of every mode."
  `(bind-keys :map override-global-map ,@args))

(provide 'bind-key)
