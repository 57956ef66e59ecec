;;; imenu.el --- the index of a buffer's definitions  -*- lexical-binding: t -*-

;; An item is (NAME . POSITION), (NAME POSITION FUNCTION ARGUMENTS...) or a submenu, (TITLE ITEMS...).

;; Scripts count on this, as Emacs's own imenu brings it in.
(require 'cl-lib)

(defvar imenu-use-markers t "Whether positions in the index are markers.")
(defvar imenu-max-item-length 60 "The length to which names are cut, or nil.")
(defvar imenu-auto-rescan nil "Whether the index is made afresh each time.")
(defvar imenu-auto-rescan-maxout 600000 "The size of buffer above which `imenu-auto-rescan' does not apply.")
(defvar imenu-sort-function nil "Predicate that orders the items of a menu, or nil.")
(defvar imenu-max-items 25 "How many items a menu should have at most.")
(defvar imenu-max-index-time 5 "Accepted and ignored: an index is always complete.")
(defvar imenu-space-replacement "." "What stands for a space in the names offered, or nil.")
(defvar imenu-level-separator ":" "What joins the titles and name of a nested item.")
(defvar imenu-flatten nil "Non-nil offers nested items in one list; `prefix' puts their titles first.")
(defvar imenu-use-popup-menu 'on-mouse "Accepted and ignored: there are no pop-up menus.")
(defvar imenu-eager-completion-buffer t "Accepted and ignored: completions are not displayed.")
(defvar imenu-after-jump-hook nil "Hook run after `imenu' has moved point.")
(defvar-local imenu--index-alist nil "The buffer's index, once made.")
(defvar imenu--history-list nil "The names chosen in `imenu'.")
(defconst imenu--rescan-item '("*Rescan*" . -99) "The item that asks for a new index.")

(define-error 'imenu-unavailable "imenu unavailable")

(defun imenu-unavailable-error (format &rest args)
  "Signal that there is no index, for the reason that FORMAT and ARGS give."
  (signal 'imenu-unavailable (list (apply #'format-message format args))))

(defun imenu--subalist-p (item)
  "Return non-nil if ITEM is a submenu."
  (and (consp item) (consp (cdr item)) (listp (cadr item)) (not (functionp (cadr item)))))

(defun imenu--position (item)
  "Return the position of the plain or special ITEM."
  (if (consp (cdr item)) (cadr item) (cdr item)))

(defun imenu--sort-by-name (item1 item2)
  "Return non-nil if ITEM1's name sorts before ITEM2's."
  (string-lessp (car item1) (car item2)))

(defun imenu--sort-by-position (item1 item2)
  "Return non-nil if ITEM1 comes before ITEM2 in the buffer."
  (< (imenu--position item1) (imenu--position item2)))

;;; Making the index

(defun imenu--pattern-items (matcher group extra)
  "Return the items that MATCHER finds, named by GROUP and ending in the list EXTRA, in buffer order."
  (let ((items nil))
    (goto-char (point-max))
    (while (and (if (stringp matcher) (re-search-backward matcher nil t) (funcall matcher))
                (/= (match-beginning 0) (match-end 0)))
      (let ((start (point)) (name (match-string-no-properties group)))
        (goto-char (match-beginning group))
        (let ((position (pos-bol)))
          (unless (or (invisible-p position) (and imenu-generic-skip-comments-and-strings (nth 8 (syntax-ppss start))))
            (when imenu-use-markers (setq position (copy-marker position)))
            (push (cons name (if extra (cons position extra) position)) items)))
        (goto-char start)))
    items))

(defun imenu--ordered (items)
  "Return ITEMS in buffer order, without repeats."
  (let ((result nil) (here nil))
    (dolist (item (sort items #'imenu--sort-by-position) (nreverse result))
      (unless (and here (= (imenu--position item) (imenu--position (car here)))) (setq here nil))
      (unless (member item here) (push item here) (push item result)))))

(defun imenu--generic-function (patterns)
  "Return the index that PATTERNS, in the form of `imenu-generic-expression', find."
  (let ((menus (list (list nil)))
        (case-fold-search (if (or (local-variable-p 'imenu-case-fold-search) (not (local-variable-p 'font-lock-defaults)))
                              imenu-case-fold-search
                            (nth 2 font-lock-defaults))))
    (with-syntax-table (if imenu-syntax-alist (font-lock--table-with imenu-syntax-alist) (syntax-table))
      (save-match-data
        (dolist (pattern patterns)
          (let ((items (imenu--pattern-items (nth 1 pattern) (nth 2 pattern) (and (nth 3 pattern) (nthcdr 3 pattern)))))
            (when items
              (let ((menu (or (assoc (car pattern) menus) (car (push (list (car pattern)) menus)))))
                (setcdr menu (nconc items (cdr menu)))))))))
    (mapcan (lambda (menu)
              (if (car menu) (list (cons (car menu) (imenu--ordered (cdr menu)))) (imenu--ordered (cdr menu))))
            menus)))

(defun imenu--walk-definitions ()
  "Return the index that the position and name functions give."
  (let ((items nil) (previous (goto-char (point-max))))
    (while (funcall imenu-prev-index-position-function)
      (unless (< (point) previous)
        (error "Infinite loop at %s:%d: imenu-prev-index-position-function does not move point" (buffer-name) previous))
      (setq previous (point))
      (let ((name (save-excursion (funcall imenu-extract-index-name-function))))
        (when (stringp name) (push (cons name (if imenu-use-markers (point-marker) (point))) items))))
    items))

(defun imenu-default-create-index-function ()
  "Return the index, from the position and name functions or else from `imenu-generic-expression'."
  (cond ((and imenu-prev-index-position-function imenu-extract-index-name-function) (imenu--walk-definitions))
        (imenu-generic-expression (imenu--generic-function imenu-generic-expression))
        (t (imenu-unavailable-error "This buffer cannot use `imenu-default-create-index-function'"))))

(defun imenu--truncate-items (menulist)
  "Cut the names in MENULIST to `imenu-max-item-length'."
  (dolist (item menulist menulist)
    (when (and (numberp imenu-max-item-length) (> (length (car item)) imenu-max-item-length))
      (setcar item (substring (car item) 0 imenu-max-item-length)))
    (when (imenu--subalist-p item) (imenu--truncate-items (cdr item)))))

(defun imenu--make-index-alist (&optional noerror)
  "Return the buffer's index, making it if need be.  An empty one is an error unless NOERROR."
  (when (or (null imenu--index-alist) (and imenu-auto-rescan (<= (buffer-size) imenu-auto-rescan-maxout)))
    (setq imenu--index-alist
          (imenu--truncate-items (save-excursion (save-restriction (widen) (funcall imenu-create-index-function))))))
  (unless imenu--index-alist
    (unless noerror (imenu-unavailable-error "No items suitable for an index found in this buffer"))
    (setq imenu--index-alist (list nil)))
  (if imenu-auto-rescan imenu--index-alist (cons imenu--rescan-item imenu--index-alist)))

(defun imenu--cleanup (&optional alist)
  "Make the markers in ALIST, by default the buffer's index, point nowhere."
  (dolist (item (or alist imenu--index-alist))
    (cond ((markerp (cdr item)) (set-marker (cdr item) nil))
          ((imenu--subalist-p item) (imenu--cleanup (cdr item))))))

(defun imenu-flush-cache ()
  "Forget the buffer's index."
  (imenu--cleanup)
  (setq imenu--index-alist nil))

;;; Choosing an item

(defun imenu--in-alist (str alist)
  "Return the item called STR in ALIST or its submenus."
  (let ((found nil))
    (while (and alist (not found))
      (let ((item (pop alist)))
        (setq found (cond ((imenu--subalist-p item) (imenu--in-alist str (cdr item)))
                          ((and item (funcall (or imenu-name-lookup-function #'equal) str (car item))) item)))))
    found))

(defun imenu--flatten-index-alist (index-alist &optional concat-names prefix)
  "Return the items of INDEX-ALIST with its submenus spliced in.
CONCAT-NAMES names each after PREFIX and the titles of its submenus, unless `imenu-flatten' shows those apart."
  (mapcan (lambda (item)
            (let ((path (and concat-names (concat prefix (and prefix imenu-level-separator) (car item)))))
              (if (imenu--subalist-p item)
                  (imenu--flatten-index-alist (cdr item) concat-names path)
                (list (cons (if (memq imenu-flatten '(annotation group)) (car item) path) (cdr item))))))
          index-alist))

(defun imenu-find-default (guess completions)
  "Return the name in the alist COMPLETIONS that is GUESS, or else the first that starts with, ends with or holds it."
  (let ((quoted (regexp-quote guess)) (case-fold-search t))
    (or (car (assoc guess completions))
        (seq-some (lambda (regexp) (car (seq-find (lambda (item) (string-match-p regexp (car item))) completions)))
                  (list (concat "\\`" quoted "\\'") (concat "\\`" quoted) (concat quoted "\\'") quoted)))))

(defun imenu--ask (items prompt)
  "Ask with PROMPT for one of ITEMS, and again within a submenu; return it."
  (let* ((offered (mapcar (lambda (item)
                            (cons (if imenu-space-replacement
                                      (string-replace " " (substring imenu-space-replacement 0 1) (car item))
                                    (car item))
                                  (cdr item)))
                          (remq nil items)))
         (word (thing-at-point 'symbol t))
         (default (and word (imenu-find-default word offered)))
         (choice (assoc (completing-read (or prompt (format-prompt "Index item" default))
                                         offered nil t nil 'imenu--history-list default)
                        offered)))
    (if (imenu--subalist-p choice) (imenu--ask (cdr choice) prompt) choice)))

(defun imenu-choose-buffer-index (&optional prompt alist)
  "Ask with PROMPT for an item of ALIST or the buffer's index, and return it."
  (let* ((index (or alist (imenu--make-index-alist)))
         (choice (imenu--ask (if imenu-flatten (imenu--flatten-index-alist index t) index) prompt)))
    (if (not (equal choice imenu--rescan-item))
        choice
      (imenu-flush-cache)
      (imenu-choose-buffer-index prompt))))

(defun imenu-default-goto-function (_name position &rest _rest)
  "Move to POSITION, widening if it is out of reach."
  (unless (<= (point-min) position (point-max)) (widen))
  (goto-char position))

(defun imenu (index-item)
  "Go to INDEX-ITEM, an item of the index or the name of one at its top level."
  (interactive (list (imenu-choose-buffer-index)))
  (let ((item (if (stringp index-item) (assoc index-item (imenu--make-index-alist)) index-item)))
    (cond ((null item) nil)
          ((equal item imenu--rescan-item) (imenu-flush-cache))
          (t (push-mark nil t)
             (if (consp (cdr item))
                 (apply (nth 2 item) (car item) (nth 1 item) (nthcdr 3 item))
               (funcall imenu-default-goto-function (car item) (cdr item)))
             (run-hooks 'imenu-after-jump-hook)))))

;;; The menu bar

(defun imenu--split (list n)
  "Return the elements of LIST in lists of at most N."
  (seq-partition list n))

(defun imenu--split-menu (menulist title)
  "Return the submenu TITLE for the items MENULIST, sorted, and in parts if they exceed `imenu-max-items'."
  (let* ((on-top (lambda (item) (or (eq item imenu--rescan-item) (and imenu-submenus-on-top (imenu--subalist-p item)))))
         (plain (seq-remove on-top menulist)))
    (when imenu-sort-function (setq plain (sort plain imenu-sort-function)))
    `(,title ,@(seq-filter on-top menulist)
             ,@(if (<= (length plain) imenu-max-items)
                   plain
                 (mapcar (lambda (part) (cons (format "From: %s" (caar part)) part))
                         (imenu--split plain imenu-max-items))))))

(defun imenu--split-submenus (alist)
  "Return ALIST with `imenu--split-menu' applied to each of its submenus."
  (mapcar (lambda (item) (if (imenu--subalist-p item) (imenu--split-menu (cdr item) (car item)) item)) alist))

(defun imenu--menu (title items)
  "Return a menu keymap called TITLE for ITEMS."
  `(keymap ,title
           ,@(mapcar (lambda (item)
                       `(,(intern (car item)) ,(car item)
                         . ,(if (imenu--subalist-p item)
                                (imenu--menu (car item) (cdr item))
                              (lambda () (interactive) (imenu item)))))
                     items)))

(defvar-local imenu--menubar-keymap nil "The keymap of the buffer's index menu.")

(defun imenu-add-to-menubar (name)
  "Give the buffer's menu bar an index menu called NAME."
  (unless (or (and imenu-prev-index-position-function imenu-extract-index-name-function) imenu-generic-expression
              (not (eq imenu-create-index-function #'imenu-default-create-index-function)))
    (imenu-unavailable-error "The mode `%s' does not support Imenu" (format-mode-line mode-name)))
  (unless imenu--menubar-keymap
    (use-local-map (make-composed-keymap nil (current-local-map)))
    (setq imenu--menubar-keymap (make-sparse-keymap "Imenu"))
    (define-key (current-local-map) [menu-bar index] (list 'menu-item name imenu--menubar-keymap))))

(defun imenu-add-menubar-index ()
  "Give the buffer's menu bar a menu called Index."
  (interactive)
  (imenu-add-to-menubar "Index"))

(defun imenu-update-menubar ()
  "Fill the buffer's index menu from its index."
  (when imenu--menubar-keymap
    (let ((menu (imenu--split-menu (imenu--split-submenus (remq nil (imenu--make-index-alist t))) (buffer-name))))
      (setcdr imenu--menubar-keymap (cdr (imenu--menu (car menu) (cdr menu)))))))

(provide 'imenu)
