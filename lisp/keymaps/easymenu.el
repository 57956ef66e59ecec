;;; easymenu.el --- menus written as lists, kept as keymaps  -*- lexical-binding: t -*-

(defvar easy-menu--command-count 0 "How many menu items have had a command made for their expression.")

(defun easy-menu--key (name)
  "Return the event for the menu item called NAME."
  (if (stringp name) (intern name) name))

(defun easy-menu--command (callback)
  "Return CALLBACK if it can be bound to a key, or else a command that evaluates it."
  (if (or (symbolp callback) (functionp callback) (keymapp callback) (arrayp callback))
      callback
    (let ((command (make-symbol (format "menu-function-%d" (setq easy-menu--command-count (1+ easy-menu--command-count))))))
      (fset command `(lambda () (interactive) ,callback))
      command)))

(defun easy-menu--item (name definition options)
  "Return the menu item for DEFINITION, called NAME, from the keyword list OPTIONS."
  (let ((label (or (plist-get options :label) name))
        (suffix (plist-get options :suffix))
        (style (plist-get options :style))
        (properties nil))
    (when suffix
      (setq label (if (and (stringp label) (stringp suffix)) (concat label " " suffix) `(concat ,label " " ,suffix))))
    (dolist (names '((:enable :active :enable) (:visible :visible :included)))
      (let ((given (or (plist-member options (nth 1 names)) (plist-member options (nth 2 names)))))
        (when (and given (not (eq (cadr given) t)))
          (setq properties `(,@properties ,(car names) ,(or (cadr given) ''nil))))))
    (dolist (keyword '(:filter :keys :key-sequence :style :help))
      (let ((value (plist-get options keyword)))
        (cond ((null value))
              ((not (eq keyword :style)) (setq properties `(,@properties ,keyword ,value)))
              ((memq style '(toggle radio))
               (setq properties `(,@properties :button (,(if (eq style 'radio) :radio :toggle)
                                                        . ,(plist-get options :selected))))))))
    `(menu-item ,label ,@(and (or definition properties) (list definition)) ,@properties)))

(defun easy-menu--submenu (name map)
  "Return the menu item called NAME for MAP, a result of `easy-menu-create-menu'."
  (if (symbolp map)
      (easy-menu--item name (symbol-function map) (get map 'menu-prop))
    (easy-menu--item name map nil)))

(defun easy-menu-convert-item (item)
  "Return the keymap entry for ITEM: a string, a vector or a submenu."
  (cond
   ((stringp item) (if (string-match-p "\\`-*\\'" item) (list nil "--") (list nil 'menu-item item)))
   ((keymapp item) (cons (easy-menu--key (keymap-prompt item)) (easy-menu--submenu (keymap-prompt item) item)))
   ((consp item)
    (cons (easy-menu--key (car item))
          (easy-menu--submenu (car item)
                              (if (keymapp (cdr item)) (cdr item) (easy-menu-create-menu (car item) (cdr item))))))
   ((vectorp item)
    (let ((name (aref item 0)) (options (nthcdr 2 (append item nil))))
      (when (and options (not (keywordp (car options))))
        (setq options (list :active (car options) :suffix (cadr options))))
      (cons (easy-menu--key name) (easy-menu--item name (easy-menu--command (aref item 1)) options))))
   (t (error "Invalid menu item in easymenu"))))

(defun easy-menu-create-menu (menu-name menu-items)
  "Return a keymap titled MENU-NAME for MENU-ITEMS; if they start with options, a symbol that carries those too."
  (let ((options nil) (entries nil))
    (while (and (keywordp (car menu-items)) (cdr menu-items))
      (setq options `(,@options ,(pop menu-items) ,(pop menu-items))))
    (dolist (item menu-items)
      (when item
        (let ((entry (easy-menu-convert-item item)))
          (when (assq (car entry) entries)
            (setcar entry (intern (format "%s-%d" (car entry) (length entries)))))
          (push entry entries))))
    (let ((map (nconc (make-sparse-keymap menu-name) (nreverse entries)))
          (filter (plist-get options :filter)))
      (when filter
        (setq options (plist-put options :filter
                                 (lambda (_) (easy-menu-filter-return (funcall filter menu-items) menu-name)))))
      (if (or filter (plist-get options :label) (plist-get options :help)
              (memq nil (mapcar (lambda (keyword) (eq (cadr (or (plist-member options keyword) '(nil t))) t))
                                '(:active :visible :included))))
          (let ((symbol (make-symbol "menu")))
            (fset symbol map)
            (put symbol 'menu-prop options)
            symbol)
        map))))

(defun easy-menu-filter-return (menu &optional name)
  "Return MENU, a keymap or a list of items, as a keymap titled NAME."
  (if (keymapp menu) menu (easy-menu-create-menu name menu)))

(defun easy-menu-do-define (symbol maps doc menu)
  "Put MENU on the menu bar of MAPS, and make it the value and command of SYMBOL, described by DOC."
  (let ((map (easy-menu-create-menu (car menu) (cdr menu))))
    (when symbol
      (set symbol map)
      (fset symbol `(lambda (event) ,doc (interactive "@e") (x-popup-menu event ',map))))
    (dolist (target (if (keymapp maps) (list maps) maps))
      (define-key target (vector 'menu-bar (easy-menu--key (if (stringp (car menu)) (downcase (car menu)) (car menu))))
                  (easy-menu--submenu (car menu) map)))))

(defmacro easy-menu-define (symbol maps doc menu)
  "Put MENU on the menu bar of MAPS, and define SYMBOL, unless nil, as a variable and command described by DOC."
  (declare (indent defun) (doc-string 3))
  `(progn ,@(and symbol `((defvar ,symbol nil ,doc)))
          (easy-menu-do-define ',symbol ,maps ,doc ,menu)))

(defun easy-menu--entry (map name)
  "Return the entry of MAP whose event or label is NAME, whatever its case."
  (let ((wanted (downcase (format "%s" name))) (found nil))
    (dolist (entry (cdr (keymap--require map)) found)
      (when (and (not found) (consp entry)
                 (member wanted (mapcar (lambda (label) (downcase (format "%s" label)))
                                        (list (car entry) (and (eq (car-safe (cdr entry)) 'menu-item) (nth 2 entry))))))
        (setq found entry)))))

(defun easy-menu-get-map (map path &optional _to-modify)
  "Return the submenu of MAP, or of the global menu bar, that the names in PATH lead to, making it if need be."
  (setq map (cond ((null map) (lookup-key (current-global-map) [menu-bar]))
                  ((keymapp map) map)
                  (t (symbol-value map))))
  (dolist (name path map)
    (let ((entry (easy-menu--entry map name)))
      (if entry
          (setq map (keymap--definition (cdr entry)))
        (let ((submenu (make-sparse-keymap (format "%s" name))))
          (define-key-after map (vector (easy-menu--key name)) (easy-menu--submenu (format "%s" name) submenu))
          (setq map submenu))))))

(defun easy-menu-add-item (map path item &optional before)
  "Add ITEM to the submenu of MAP at PATH, ahead of the item called BEFORE or else last."
  (let* ((menu (keymap--require (easy-menu-get-map map path)))
         (entry (easy-menu-convert-item (if (and (symbolp item) (boundp item)) (symbol-value item) item)))
         (old (and (car entry) (assq (car entry) menu)))
         (next (and before (easy-menu--entry menu before))))
    (if (and old (or (not next) (eq old next)))
        (setcdr old (cdr entry))
      (when old (delq old menu))
      (while (and (cdr menu) (not (memq (cadr menu) (list next 'keymap)))) (setq menu (cdr menu)))
      (setcdr menu (cons entry (cdr menu))))))

(defun easy-menu-item-present-p (map path name)
  "Return the item called NAME in the submenu of MAP at PATH, or nil."
  (easy-menu--entry (easy-menu-get-map map path) name))

(defun easy-menu-remove-item (map path name)
  "Remove and return the item called NAME in the submenu of MAP at PATH."
  (let ((entry (easy-menu-item-present-p map path name)))
    (when entry (delq entry (keymap--require (easy-menu-get-map map path))))
    entry))

(defun easy-menu-change (path name items &optional before map)
  "Make ITEMS the submenu called NAME at PATH in MAP, placing a new one ahead of BEFORE."
  (easy-menu-add-item map path (easy-menu-create-menu name items) before))

(defalias 'easy-menu-add #'ignore "Do nothing: a menu appears with its keymap.")
(defalias 'easy-menu-remove #'ignore "Do nothing: a menu goes with its keymap.")

(provide 'easymenu)
