;;; key-bindings.el --- storing, finding and walking the bindings of one keymap  -*- lexical-binding: t -*-

(defconst keymap--absent (make-symbol "absent") "Stands for no binding at all, as against a binding to nil.")

(defun keymap--event-type (event)
  "Return the form of EVENT under which keymaps file it."
  (cond ((integerp event) event)
        ((symbolp event)
         (if (string-search "-" (symbol-name event)) (event-convert-list (list event)) event))
        ((stringp event) event)
        ((not (consp event)) (signal 'wrong-type-argument (list 'stringp event)))
        ((integerp (cdr event)) event)
        ((memq t (mapcar #'consp event)) (keymap--event-type (car event)))
        (t (event-convert-list event))))

(defun keymap--steps (event)
  "Return the events that lead to EVENT in a keymap: a meta character takes two."
  (setq event (keymap--event-type event))
  (if (and (integerp event) (/= 0 (logand event #x8000000)))
      (list meta-prefix-char (logxor event #x8000000))
    (list event)))

(defun keymap--events (key)
  "Return the list of events in KEY.  A vector may hold strings in `key-valid-p' syntax."
  (cond ((stringp key) (listify-key-sequence key))
        ((not (vectorp key)) (signal 'wrong-type-argument (list 'arrayp key)))
        ((and (= (length key) 1) (stringp (aref key 0)) (key-valid-p (aref key 0)))
         (append (key-parse (aref key 0)) nil))
        (t (append key nil))))

(defun keymap--definition (binding)
  "Return BINDING without its menu item wrapping."
  (cond ((stringp (car-safe binding)) (keymap--definition (cdr binding)))
        ((and (eq (car-safe binding) 'menu-item) (consp (cdr binding)))
         (let ((filter (plist-get (nthcdr 3 binding) :filter)))
           (keymap--definition (if filter (funcall filter (nth 2 binding)) (nth 2 binding)))))
        (t binding)))

(defun keymap--in-element (element event)
  "Return what ELEMENT of a keymap list binds EVENT to, or `keymap--absent'."
  (cond ((keymapp element) (keymap--find (keymap--list element) event))
        ((consp element) (if (eq (car element) event) (keymap--definition (cdr element)) keymap--absent))
        ((not (characterp event)) keymap--absent)
        ((char-table-p element)
         ;; A table has nil for unbound characters, so t stands for a binding to nil.
         (let ((binding (aref element event)))
           (cond ((null binding) keymap--absent) ((eq binding t) nil) (t (keymap--definition binding)))))
        ((and (vectorp element) (< event (length element))) (keymap--definition (aref element event)))
        (t keymap--absent)))

(defun keymap--find (map event &optional own-only)
  "Return the binding of EVENT in the keymap list MAP, or `keymap--absent'.
Prefix keymaps found at several levels are composed.  OWN-ONLY leaves the parent out."
  (let ((result keymap--absent) (prefixes nil) (tail (cdr map)))
    (while (consp tail)
      (let ((element (pop tail)))
        (if (eq element 'keymap)
            (when (or own-only (and (null result) (null prefixes))) (setq tail nil))
          (let ((binding (keymap--in-element element event)))
            (cond ((eq binding keymap--absent))
                  ((keymapp binding) (push binding prefixes))
                  (t (setq result binding)
                     (when binding (setq tail nil))))))))
    (cond ((cdr prefixes) (cons 'keymap (nreverse prefixes)))
          (prefixes (car prefixes))
          (t result))))

(defun keymap--binding (map event accept-default)
  "Return the binding of EVENT in MAP, or with ACCEPT-DEFAULT its default binding, or nil."
  (let ((steps (keymap--steps event)) (binding map))
    (while (and steps binding)
      (let ((inner (keymap--list binding)))
        (setq binding (if inner (keymap--find inner (pop steps)) keymap--absent))
        (when (eq binding keymap--absent)
          (setq binding (and accept-default (keymap--find (or inner map) t))
                steps nil))))
    (and (not (eq binding keymap--absent)) binding)))

(defun lookup-key (keymap key &optional accept-default)
  "Return the binding of KEY in KEYMAP, which may be a list of keymaps.
If a first part of KEY is bound to something other than a prefix, return its length.
ACCEPT-DEFAULT lets default bindings count."
  (let ((binding (if (and (listp keymap) (not (keymapp keymap))) (cons 'keymap keymap) (keymap--require keymap)))
        (events (keymap--events key))
        (count 0))
    (while events
      (let ((map (keymap--list binding)))
        (if map
            (setq binding (keymap--binding map (pop events) accept-default) count (1+ count))
          (setq binding count events nil))))
    (or (and (or (null binding) (integerp binding)) (keymap--menu-in-lower-case keymap key))
        binding)))

(defun keymap--menu-in-lower-case (keymap key)
  "Return the binding in KEYMAP of the menu bar KEY with its names in lower case, if that differs."
  (when (and (vectorp key) (> (length key) 1) (eq (aref key 0) 'menu-bar))
    (let ((lower (vconcat (mapcar (lambda (event) (if (symbolp event) (intern (downcase (symbol-name event))) event))
                                  key))))
      (unless (equal lower key)
        (let ((binding (lookup-key keymap lower))) (and (not (integerp binding)) binding))))))

(defun keymap--store (map event definition remove)
  "Bind EVENT, or a range of characters, to DEFINITION in the keymap list MAP; or REMOVE its binding."
  (let ((previous map) (place map) (done nil))
    (while (and (not done) (consp (cdr previous)) (not (eq (cadr previous) 'keymap)))
      (let ((element (cadr previous)))
        (cond
         ((char-table-p element)
          (setq place (cdr previous) done (or (consp event) (characterp event)))
          (when done (set-char-table-range element event (and (not remove) (or definition t)))))
         ((vectorp element)
          (setq place (cdr previous) done (and (natnump event) (< event (length element))))
          (when done (aset element event definition)))
         ((eq (car-safe element) 'keymap)
          (keymap--store element event definition remove)
          (setq done t))
         ((and (consp element) (eq (car element) event))
          (if remove (setcdr previous (cddr previous)) (setcdr element definition))
          (setq done t))
         ((and (consp event) (integerp (car-safe element)) (<= (car event) (car element) (cdr event)))
          (setcdr element definition))))
      (setq previous (cdr previous)))
    (unless (or done remove)
      (setcdr place (cons (if (consp event)
                              (let ((table (make-char-table 'keymap)))
                                (set-char-table-range table event (or definition t))
                                table)
                            (cons event definition))
                          (cdr place))))))

(defun define-key (keymap key def &optional remove)
  "Bind KEY to DEF in KEYMAP and return DEF.  With REMOVE, take KEY's binding out instead."
  (let* ((map (keymap--require keymap))
         (events (mapcan #'keymap--steps (keymap--events key)))
         (rest events))
    (while (cdr rest)
      (let* ((event (pop rest)) (inner (keymap--find map event t)))
        (when (or (null inner) (eq inner keymap--absent))
          (keymap--store map event (setq inner (make-sparse-keymap)) nil))
        (setq map (or (keymap--list inner)
                      (error "Key sequence %s starts with non-prefix key %s"
                             (key-description events) (key-description (butlast events (length rest))))))))
    (when rest
      (keymap--store map (car rest) def remove)
      def)))

(defun define-key-after (keymap key definition &optional after)
  "Bind KEY to DEFINITION in KEYMAP, placed after the binding of the event AFTER or else last."
  (let* ((events (mapcan #'keymap--steps (keymap--events key)))
         (event (car (last events)))
         (map (keymap--require (if (cdr events) (lookup-key keymap (vconcat (butlast events))) keymap)))
         (place nil))
    (while (and (consp (cdr map)) (not (eq (cadr map) 'keymap)))
      (if (and (consp (cadr map)) (eq (car (cadr map)) event))
          (setcdr map (cddr map))
        (setq map (cdr map))
        (when (and after (not (eq after t)) (not place) (eq (car-safe (car map)) after))
          (setq place map))))
    (unless place (setq place map))
    (setcdr place (cons (cons event definition) (cdr place)))
    nil))

(defun keymap--walk-own (function map)
  "Call FUNCTION with each event and binding of the keymap list MAP, but not of its parent."
  (while (and (consp (setq map (cdr map))) (not (eq (car map) 'keymap)))
    (let ((element (car map)))
      (cond ((keymapp element) (map-keymap function element))
            ((consp element) (funcall function (car element) (cdr element)))
            ((char-table-p element)
             (map-char-table (lambda (range binding)
                               (funcall function (if (consp range) (cons (car range) (cdr range)) range)
                                        (and (not (eq binding t)) binding)))
                             element))
            ((vectorp element) (dotimes (char (length element)) (funcall function char (aref element char))))))))

(defun map-keymap-internal (function keymap)
  "Call FUNCTION with each event and binding of KEYMAP itself, and return its parent."
  (keymap--walk-own function (keymap--require keymap))
  (keymap-parent keymap))

(defun map-keymap (function keymap &optional sort-first)
  "Call FUNCTION with each event and binding of KEYMAP and its parents; SORT-FIRST orders them by event."
  (if sort-first
      (map-keymap-sorted function keymap)
    (while (setq keymap (map-keymap-internal function keymap)))))

(defun map-keymap-sorted (function keymap)
  "Call FUNCTION with each event and binding of KEYMAP: characters in order, and then symbols."
  (let ((entries nil))
    (map-keymap (lambda (event binding) (push (cons event binding) entries)) keymap)
    (dolist (entry (sort (nreverse entries)
                         :key (lambda (entry)
                                (let ((event (or (car-safe (car entry)) (car entry))))
                                  (if (integerp event) (list 0 event) (list 1 (format "%s" event)))))))
      (funcall function (car entry) (cdr entry)))))

(defun keymap--copy-binding (binding)
  "Return BINDING with any keymap list in it copied."
  (cond ((eq (car-safe binding) 'keymap) (copy-keymap binding))
        ((and (eq (car-safe binding) 'menu-item) (consp (cdr-safe (cdr binding))))
         `(menu-item ,(nth 1 binding) ,(keymap--copy-binding (nth 2 binding)) . ,(nthcdr 3 binding)))
        ((stringp (car-safe binding)) (cons (car binding) (keymap--copy-binding (cdr binding))))
        (t binding)))

(defun copy-keymap (keymap)
  "Return a copy of KEYMAP and its prefix keymaps, which shares its parent."
  (let ((tail (cdr (keymap--require keymap))) (copy (list 'keymap)))
    (while (and (consp tail) (not (eq (car tail) 'keymap)))
      (let ((element (pop tail)))
        (push (cond ((eq (car-safe element) 'keymap) (copy-keymap element))
                    ((consp element) (cons (car element) (keymap--copy-binding (cdr element))))
                    ((vectorp element) (vconcat (mapcar #'keymap--copy-binding element)))
                    ((char-table-p element)
                     (let ((table (copy-sequence element)))
                       (map-char-table
                        (lambda (range binding) (set-char-table-range table range (keymap--copy-binding binding)))
                        element)
                       table))
                    (t element))
              copy)))
    (nconc (nreverse copy) tail)))

(defun keymap-prompt (map)
  "Return the menu title of MAP, or nil."
  (let ((tail (keymap--list map)) (title nil))
    (while (and (not title) (consp tail))
      (let ((element (pop tail)))
        (setq title (cond ((stringp element) element) ((eq (car-safe element) 'keymap) (keymap-prompt element))))))
    title))

(defun suppress-keymap (map &optional nodigits)
  "Make the self-inserting characters undefined in MAP; unless NODIGITS, digits give a prefix argument."
  (define-key map [remap self-insert-command] 'undefined)
  (unless nodigits
    (define-key map "-" 'negative-argument)
    (dotimes (digit 10) (define-key map (vector (+ ?0 digit)) 'digit-argument))))

(provide 'key-bindings)
