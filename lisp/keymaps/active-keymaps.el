;;; active-keymaps.el --- looking through the keymaps in force, from keys to commands and back  -*- lexical-binding: t -*-

(defvar keymap--global nil "The keymap that replaces `global-map', if any.")
(defvar keyboard-translate-table nil "A table that maps typed characters to others, or nil.")

(defun current-global-map ()
  "Return the global keymap."
  (or keymap--global global-map))

(defun use-global-map (keymap)
  "Make KEYMAP the global keymap."
  (setq keymap--global (keymap--require keymap))
  nil)

(defun keymap--minor-entries ()
  "Return (VARIABLE . KEYMAP) for each active minor mode keymap, strongest first."
  (let ((entries nil))
    (dolist (entry (append (mapcan (lambda (alist) (copy-sequence (if (symbolp alist) (symbol-value alist) alist)))
                                   emulation-mode-map-alists)
                           minor-mode-overriding-map-alist
                           (mapcar (lambda (entry) (and (not (assq (car entry) minor-mode-overriding-map-alist)) entry))
                                   minor-mode-map-alist)))
      (let ((variable (car-safe entry)))
        (when (and (symbolp variable) (boundp variable) (symbol-value variable) (keymapp (cdr entry)))
          (push (cons variable (keymap--list (cdr entry))) entries))))
    (nreverse entries)))

(defun current-minor-mode-maps ()
  "Return the keymaps of the enabled minor modes."
  (mapcar #'cdr (keymap--minor-entries)))

(defun keymap--from-property (property position)
  "Return the keymap that PROPERTY gives at POSITION, or nil."
  (keymap--list (or (get-char-property position property) (get-pos-property position property))))

(defun current-active-maps (&optional olp position)
  "Return the keymaps in force at POSITION or point, strongest first.  OLP counts the overriding keymaps."
  (unless (integer-or-marker-p position) (setq position (point)))
  (delq nil (if (and olp overriding-local-map (not overriding-terminal-local-map))
                (list overriding-local-map (current-global-map))
              `(,(and olp overriding-terminal-local-map)
                ,(keymap--from-property 'keymap position)
                ,@(current-minor-mode-maps)
                ,(or (keymap--from-property 'local-map position) (current-local-map))
                ,(current-global-map)))))

(defun keymap--complete-binding (keymap key accept-default)
  "Like `lookup-key' of KEYMAP, KEY and ACCEPT-DEFAULT, but nil for a key that is too long."
  (let ((binding (lookup-key keymap key accept-default)))
    (and (not (integerp binding)) binding)))

(defun command-remapping (command &optional position keymaps)
  "Return the command that replaces COMMAND in KEYMAPS or those active at POSITION, or nil."
  (and command (symbolp command)
       (keymap--complete-binding (or keymaps (current-active-maps t position)) (vector 'remap command) nil)))

(defun key-binding (key &optional accept-default no-remap position)
  "Return the binding of KEY in the keymaps active at POSITION.
ACCEPT-DEFAULT lets default bindings count, and NO-REMAP ignores command remapping."
  (let ((binding (keymap--complete-binding (current-active-maps t position) key accept-default)))
    (or (and (not no-remap) (command-remapping binding position)) binding)))

(defun local-key-binding (keys &optional accept-default)
  "Return the local binding of KEYS; ACCEPT-DEFAULT lets default bindings count."
  (and (current-local-map) (lookup-key (current-local-map) keys accept-default)))

(defun global-key-binding (keys &optional accept-default)
  "Return the global binding of KEYS; ACCEPT-DEFAULT lets default bindings count."
  (lookup-key (current-global-map) keys accept-default))

(defun minor-mode-key-binding (key &optional accept-default)
  "Return (VARIABLE . BINDING) for each minor mode binding of KEY that shows; see ACCEPT-DEFAULT in `lookup-key'."
  (let ((entries (keymap--minor-entries)) (found nil))
    (while entries
      (let* ((entry (pop entries)) (binding (keymap--complete-binding (cdr entry) key accept-default)))
        (cond ((keymapp binding) (push (cons (car entry) binding) found))
              ((and binding (not found)) (setq found (list (cons (car entry) binding)) entries nil)))))
    (nreverse found)))

(defun keymap--extend (keys event)
  "Return the vector KEYS followed by EVENT, with an escape prefix folded into a meta character."
  (let ((last (1- (length keys))))
    (if (and (integerp event) (>= last 0) (eq (aref keys last) meta-prefix-char))
        (vconcat (substring keys 0 last) (list (logior event #x8000000)))
      (vconcat keys (list event)))))

(defun accessible-keymaps (keymap &optional prefix)
  "Return (KEYS . MAP) for KEYMAP and each prefix keymap within it, shortest first, under PREFIX if given."
  (let* ((start (keymap--list (if prefix (lookup-key keymap prefix t) (keymap--require keymap))))
         ;; Each entry also carries the keymaps on its path, so that a cycle ends.
         (queue (and start (list (list (vconcat (listify-key-sequence prefix)) start))))
         (result nil))
    (while queue
      (let* ((entry (pop queue)) (keys (car entry)) (path (cdr entry)))
        (push (cons keys (car path)) result)
        (map-keymap (lambda (event binding)
                      (let ((map (keymap--list (if (eq (car-safe binding) 'menu-item)
                                                   (nth 2 binding)
                                                 (keymap--definition binding)))))
                        (when (and map (not (memq map path)))
                          (setq queue (nconc queue (list (cons (keymap--extend keys event) (cons map path))))))))
                    (car path))))
    (nreverse result)))

(defun keymap--keys-for (definition maps)
  "Return the key sequences that MAPS bind to DEFINITION, but for those that a stronger binding hides."
  (let ((found nil))
    (dolist (map maps)
      (dolist (entry (accessible-keymaps map))
        (map-keymap
         (lambda (event binding)
           (when (equal (if (eq (car-safe binding) 'menu-item) (nth 2 binding) (keymap--definition binding)) definition)
             (let ((keys (keymap--extend (car entry) event)))
               (when (and (not (member keys found))
                          (or (consp event) (keymapp definition) (equal (lookup-key maps keys) definition)))
                 (push keys found)))))
         (cdr entry))))
    (nreverse found)))

(defun keymap--typing-cost (keys)
  "Return 0 if KEYS are plain characters, 1 if they need other keys, and nil if they are a menu item."
  (cond ((memq (aref keys 0) '(menu-bar tab-bar tool-bar mode-line header-line)) nil)
        ((memq nil (mapcar (lambda (event) (and (integerp event) (< (logand event (lognot #x8000000)) #x400000))) keys))
         1)
        (t 0)))

(defun where-is-internal (definition &optional keymap firstonly _noindirect no-remap)
  "Return the key sequences bound to DEFINITION in the active keymaps.
KEYMAP is a keymap to search with the global one, or a list of all to search.  FIRSTONLY returns the best sequence
alone, or if it is `non-ascii' the first.  NO-REMAP ignores command remapping."
  (let* ((maps (cond ((keymapp keymap) (list keymap (current-global-map))) (keymap) (t (current-active-maps))))
         (command (or (and (not no-remap) (command-remapping definition nil maps)) definition))
         (advertised (and (symbolp command) (get command :advertised-binding)))
         (direct nil) (remapped nil))
    (dolist (keys (keymap--keys-for command maps))
      (if (and (not no-remap) (= (length keys) 2) (eq (aref keys 0) 'remap))
          (setq remapped (nconc remapped (keymap--keys-for (aref keys 1) maps)))
        (push keys direct)))
    (let ((all (nconc (nreverse direct) remapped)))
      (cond ((not firstonly) all)
            ((and (arrayp advertised) (eq (lookup-key maps advertised) command)) advertised)
            ((eq firstonly 'non-ascii) (car all))
            (t (car (sort (mapcan (lambda (keys) (and (keymap--typing-cost keys) (list keys))) all)
                          :key #'keymap--typing-cost)))))))

(defun substitute-key-definition (olddef newdef keymap &optional oldmap prefix)
  "In KEYMAP, bind to NEWDEF the keys that OLDMAP or KEYMAP binds to OLDDEF, each after PREFIX."
  (dolist (entry (accessible-keymaps (or oldmap keymap)))
    (map-keymap
     (lambda (event binding)
       (when (equal (keymap--definition binding) olddef)
         (define-key keymap (vconcat prefix (car entry) (list event))
                     (cond ((eq (car-safe binding) 'menu-item) `(menu-item ,(nth 1 binding) ,newdef ,@(nthcdr 3 binding)))
                           ((stringp (car-safe binding)) (cons (car binding) newdef))
                           (t newdef)))))
     (cdr entry))))

(defun internal-push-keymap (keymap symbol)
  "Put KEYMAP in front of the keymap in the variable SYMBOL."
  (let ((stack (symbol-value symbol)))
    (unless (memq 'keymap--stack stack) (setq stack (set symbol (delq nil (list 'keymap stack 'keymap--stack)))))
    (unless (memq keymap stack) (push keymap (cdr stack)))))

(defun internal-pop-keymap (keymap symbol)
  "Undo `internal-push-keymap' of KEYMAP and SYMBOL."
  (let ((stack (delq keymap (symbol-value symbol))))
    (when (equal stack '(keymap keymap--stack)) (set symbol nil))))

(defun set-transient-map (map &optional keep-pred on-exit _message _timeout)
  "Put MAP before all other keymaps for the next command, and return a function that takes it away.
It stays while the function KEEP-PRED agrees or, if that is t, while its own keys are used.
ON-EXIT is called when it goes."
  (letrec ((leave (lambda ()
                    (internal-pop-keymap map 'overriding-terminal-local-map)
                    (remove-hook 'pre-command-hook check)
                    (when on-exit (funcall on-exit))))
           (check (make-symbol "clear-transient-map")))
    (fset check (lambda ()
                  (unless (if (eq keep-pred t)
                              (and this-command (eq this-command (lookup-key map (this-command-keys-vector))))
                            (and keep-pred (funcall keep-pred)))
                    (funcall leave))))
    (add-hook 'pre-command-hook check)
    (internal-push-keymap map 'overriding-terminal-local-map)
    leave))

(defalias 'set-temporary-overlay-map #'set-transient-map)

(defun keyboard-translate (from to)
  "Record in `keyboard-translate-table' that typing FROM means TO."
  (unless (char-table-p keyboard-translate-table)
    (setq keyboard-translate-table (make-char-table 'keyboard-translate-table)))
  (aset keyboard-translate-table from to))

(defun key-translate (from to)
  "Like `keyboard-translate', with FROM and TO as the names of keys."
  (keyboard-translate (aref (key-parse from) 0) (aref (key-parse to) 0)))

(provide 'active-keymaps)
