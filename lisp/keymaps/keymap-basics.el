;;; keymap-basics.el --- making keymaps, and which ones are in use  -*- lexical-binding: t -*-

;; Every major mode loads this file, so it holds only what switching modes needs.

(defvar-local keymap--local nil "The buffer's local keymap.")
(defvar minor-mode-map-alist nil "Alist of variables, each with the keymap that is active while it is non-nil.")
(defvar-local minor-mode-overriding-map-alist nil "Entries that replace those of `minor-mode-map-alist' here.")
(defvar emulation-mode-map-alists nil "Alists like `minor-mode-map-alist', or variables holding them, tried first.")
(defvar overriding-local-map nil "A keymap to use in place of the local and minor mode ones.")
(defvar overriding-terminal-local-map nil "A keymap that comes before all others.")
(defvar overriding-local-map-menu-flag nil "Whether `overriding-local-map' also supplies the menu bar.")
(defvar meta-prefix-char 27 "The prefix character under which meta characters are bound.")

(defun keymap--list (object)
  "Return the keymap list that OBJECT is or names, or nil."
  (when (and object (symbolp object))
    (let ((definition (indirect-function object)))
      (setq object (if (and (eq (car-safe definition) 'autoload) (eq (nth 4 definition) 'keymap))
                       (autoload-do-load definition object)
                     definition))))
  (and (eq (car-safe object) 'keymap) object))

(defun keymap--require (object)
  "Return the keymap list that OBJECT is or names, or signal an error."
  (or (keymap--list object) (signal 'wrong-type-argument (list 'keymapp object))))

(defun keymapp (object)
  "Return t if OBJECT is a keymap, or a symbol whose function is one."
  (let ((definition (if (symbolp object) (indirect-function object) object)))
    (or (eq (car-safe definition) 'keymap)
        (and (symbolp object) (eq (car-safe definition) 'autoload) (eq (nth 4 definition) 'keymap)))))

(defun make-sparse-keymap (&optional string)
  "Return an empty keymap, with STRING as its menu title."
  (if string (list 'keymap string) (list 'keymap)))

(defun make-keymap (&optional string)
  "Return an empty keymap that keeps characters in a table, with STRING as its menu title."
  `(keymap ,(make-char-table 'keymap) ,@(and string (list string))))

(defun keymap--last-own-cell (map)
  "Return the cell of the keymap list MAP after which its parent starts."
  (while (and (consp (cdr map)) (not (eq (cadr map) 'keymap)))
    (setq map (cdr map)))
  map)

(defun keymap-parent (keymap)
  "Return the keymap from which KEYMAP inherits, or nil."
  (keymap--list (cdr (keymap--last-own-cell (keymap--require keymap)))))

(defun set-keymap-parent (keymap parent)
  "Make KEYMAP inherit from PARENT, or from nothing if that is nil.  Return PARENT."
  (setq keymap (keymap--require keymap)
        parent (and parent (keymap--require parent)))
  (let ((ancestor parent))
    (while ancestor
      (when (eq ancestor keymap) (error "Cyclic keymap inheritance"))
      (setq ancestor (keymap-parent ancestor))))
  (setcdr (keymap--last-own-cell keymap) parent))

(defun make-composed-keymap (maps &optional parent)
  "Return a keymap that looks in MAPS, a keymap or a list of them, and then in PARENT."
  (cons 'keymap (append (if (keymapp maps) (list maps) maps) parent)))

(defun define-prefix-command (command &optional mapvar name)
  "Make a new keymap titled NAME the function of COMMAND, and the value of MAPVAR or else COMMAND."
  (let ((map (make-sparse-keymap name)))
    (fset command map)
    (set (or mapvar command) map)
    command))

(defun current-local-map ()
  "Return the current buffer's keymap, or nil."
  keymap--local)

(defun use-local-map (keymap)
  "Make KEYMAP, which may be nil, the current buffer's keymap."
  (setq keymap--local (and keymap (keymap--require keymap)))
  nil)

(provide 'keymap-basics)
