;;; button.el --- text that does something when pushed  -*- lexical-binding: t -*-

;; A button is an overlay, a position or marker in text with a `button'
;; property, or (STRING . INDEX).  Its type's defaults reach it through the
;; `category' property.

(defvar button-buffer-map
  (let ((map (make-sparse-keymap)))
    (define-key map "\t" #'forward-button)
    (define-key map "\e\t" #'backward-button)
    (define-key map [backtab] #'backward-button)
    map)
  "Keymap for moving among the buttons of a buffer.")

(defvar button-map
  (let ((map (make-sparse-keymap)))
    (set-keymap-parent map button-buffer-map)
    (define-key map "\r" #'push-button)
    (define-key map [mouse-2] #'push-button)
    (define-key map [follow-link] 'mouse-face)
    map)
  "Keymap in force on a button.")

(define-minor-mode button-mode
  "Move among buttons with TAB."
  :keymap button-buffer-map)

;;;; Types

(put 'default-button 'face 'button)
(put 'default-button 'mouse-face 'highlight)
(put 'default-button 'keymap button-map)
(put 'default-button 'type 'button)
(put 'default-button 'action #'ignore)
(put 'default-button 'help-echo "mouse-2, RET: Push this button")
(put 'default-button 'evaporate t)
(put 'default-button 'rear-nonsticky t)
(put 'button 'button-category-symbol 'default-button)

(defun button-category-symbol (type)
  "Return the symbol whose properties are those of the button type TYPE."
  (or (get type 'button-category-symbol) (error "Unknown button type `%s'" type)))

(defun define-button-type (name &rest properties)
  "Define NAME as a type of button with PROPERTIES, and those of its :supertype."
  (declare (indent defun))
  (let ((category (make-symbol (format "%s-button" name)))
        (parent (or (plist-get properties 'supertype) (plist-get properties :supertype) 'button)))
    (setplist category (copy-sequence (symbol-plist (button-category-symbol parent))))
    (put category 'type name)
    (put category 'supertype parent)
    (while properties
      (let ((property (pop properties)) (value (pop properties)))
        (unless (eq property :supertype) (put category property value))))
    (put name 'button-category-symbol category)
    name))

(defun button-type-get (type prop)
  "Return the property PROP of the button type TYPE."
  (get (button-category-symbol type) prop))

(defun button-type-put (type prop val)
  "Give the button type TYPE the value VAL for its property PROP."
  (put (button-category-symbol type) prop val))

(defun button-type-subtype-p (type supertype)
  "Return t if the button type TYPE is SUPERTYPE or derives from it."
  (while (and type (not (eq type supertype)))
    (setq type (button-type-get type 'supertype)))
  (and type t))

;;;; Properties

(defun button-start (button)
  "Return the position at which BUTTON starts."
  (if (overlayp button)
      (overlay-start button)
    (previous-single-property-change (1+ button) 'button nil (point-min))))

(defun button-end (button)
  "Return the position at which BUTTON ends."
  (if (overlayp button)
      (overlay-end button)
    (next-single-property-change button 'button nil (point-max))))

(defun button-get (button prop)
  "Return the property PROP of BUTTON."
  (cond ((overlayp button) (overlay-get button prop))
        ((consp button) (get-text-property (cdr button) prop (car button)))
        ((markerp button) (get-text-property button prop (marker-buffer button)))
        (button (get-text-property button prop))))

(defun button--stored (properties)
  "Return the property list PROPERTIES as a button holds it, with a category for a type."
  (let ((stored nil))
    (while properties
      (let ((property (pop properties)) (value (pop properties)))
        (cond ((eq property 'category) (error "Button `category' property may not be set directly"))
              ((memq property '(type :type)) (setq property 'category value (button-category-symbol value))))
        (setq stored (nconc stored (list property value)))))
    stored))

(defun button-put (button prop val)
  "Give BUTTON the value VAL for its property PROP."
  (let ((stored (button--stored (list prop val))))
    (cond ((overlayp button) (apply #'overlay-put button stored))
          ((consp button) (put-text-property 0 (length (car button)) (car stored) (cadr stored) (car button)))
          (t (apply #'put-text-property (button-start button) (button-end button) stored)))))

(defun button-label (button)
  "Return the text of BUTTON."
  (if (consp button)
      (car button)
    (buffer-substring-no-properties (button-start button) (button-end button))))

(defun button-type (button)
  "Return the type of BUTTON."
  (button-get button 'type))

(defun button-has-type-p (button type)
  "Return t if BUTTON is of TYPE, or of a type derived from it."
  (button-type-subtype-p (button-type button) type))

;;;; Making buttons

(defun make-button (beg end &rest properties)
  "Make the text from BEG to END a button with PROPERTIES, and return its overlay."
  (let ((overlay (make-overlay beg end nil t nil)))
    (while properties
      (button-put overlay (pop properties) (pop properties)))
    (overlay-put overlay 'button overlay)
    (unless (overlay-get overlay 'category)
      (overlay-put overlay 'category 'default-button))
    overlay))

(defun insert-button (label &rest properties)
  "Insert LABEL as a button with PROPERTIES, and return its overlay."
  (let ((start (point)))
    (insert label)
    (apply #'make-button start (point) properties)))

(defun make-text-button (beg end &rest properties)
  "Make the text from BEG to END a button by text PROPERTIES, and return BEG.
If BEG is a string, return a copy of it that is a button."
  (let* ((string (and (stringp beg) (copy-sequence beg)))
         (stored (button--stored properties)))
    (add-text-properties (if string 0 beg) (if string (length string) end)
                         ;; A fresh list tells this button from its neighbours.
                         `(button ,(list t)
                                  ,@(and (not (plist-member stored 'category)) '(category default-button))
                                  ,@stored)
                         string)
    (or string beg)))

(defun insert-text-button (label &rest properties)
  "Insert LABEL as a button by text PROPERTIES, and return where it starts."
  (let ((start (point)))
    (insert label)
    (apply #'make-text-button start (point) properties)))

(defun buttonize-region (start end callback &optional data help-echo)
  "Make the text from START to END a button that calls CALLBACK with DATA.
HELP-ECHO is its tooltip."
  (button--decorate start end nil callback data help-echo)
  nil)

(defun buttonize (string callback &optional data help-echo)
  "Return a copy of STRING that is a button, and calls CALLBACK with DATA.
HELP-ECHO is its tooltip."
  (let ((copy (copy-sequence string)))
    (button--decorate 0 (length copy) copy callback data help-echo)
    copy))

(defalias 'button-buttonize #'buttonize)

(defun button--decorate (start end object callback data help-echo)
  "Make OBJECT from START to END a button with CALLBACK, DATA and HELP-ECHO."
  (add-text-properties start end
                       (list 'font-lock-face 'button 'mouse-face 'highlight 'help-echo help-echo
                             'button t 'follow-link t 'category t 'button-data data
                             'keymap button-map 'action callback)
                       object)
  (add-face-text-property start end 'button t object))

;;;; Finding and pushing

(defun button-at (pos)
  "Return the button at POS in the current buffer, or nil."
  (let ((button (get-char-property pos 'button)))
    (cond ((overlayp button) button)
          ((and button (get-char-property pos 'category)) (copy-marker pos t)))))

(defun next-button (pos &optional count-current)
  "Return the first button after POS; with COUNT-CURRENT, one at POS will do."
  (let ((button nil))
    (unless count-current
      (setq pos (next-single-char-property-change pos 'button)))
    (while (and (< pos (point-max)) (not (setq button (button-at pos))))
      (setq pos (next-single-char-property-change pos 'button)))
    button))

(defun previous-button (pos &optional count-current)
  "Return the last button before POS; with COUNT-CURRENT, one at POS will do."
  (let ((button (button-at pos)))
    (unless (and button count-current)
      (when button (setq pos (button-start button) button nil))
      (while (and (> pos (point-min)) (not button))
        (setq pos (previous-single-char-property-change pos 'button)
              button (button-at pos))))
    button))

(defun button-activate (button &optional use-mouse-action)
  "Call the action of BUTTON, or with USE-MOUSE-ACTION its mouse action if it has one."
  (let ((action (or (and use-mouse-action (button-get button 'mouse-action)) (button-get button 'action))))
    (if (markerp action)
        (save-selected-window
          (select-window (display-buffer (marker-buffer action)))
          (goto-char action))
      (funcall action (or (button-get button 'button-data) button)))))

(defun push-button (&optional pos use-mouse-action)
  "Activate the button at POS, by default point, and return t if there is one.
USE-MOUSE-ACTION is as for `button-activate'."
  (interactive)
  (when-let* ((button (button-at (or pos (point)))))
    (button-activate button use-mouse-action)
    t))

(defun button--neighbour (pos backward wrap)
  "Return the button after POS that is not to be skipped, or before it if BACKWARD.
WRAP goes on from the other end of the buffer."
  (let ((step (if backward #'previous-button #'next-button)) (button nil))
    (while (and (setq button (or (funcall step pos)
                                 (and wrap (progn (setq wrap nil)
                                                  (funcall step (if backward (point-max) (point-min)) t)))))
                (button-get button 'skip))
      (setq pos (button-start button)))
    button))

(defun forward-button (n &optional wrap display-message no-error)
  "Move to the Nth next button, or previous one if N is negative, and return it.
WRAP goes on from the other end of the buffer, DISPLAY-MESSAGE shows the
button's help, and NO-ERROR returns nil if the buttons run out."
  (interactive "p\nd\nd")
  (let ((button (if (= n 0) (button-at (point)) t)))
    (dotimes (_ (abs n))
      (when (and button (setq button (button--neighbour (point) (< n 0) wrap)))
        (goto-char (button-start button))))
    (cond (button
           (goto-char (button-start button))
           (when (and display-message (stringp (button-get button 'help-echo)))
             (message "%s" (button-get button 'help-echo)))
           button)
          ((not no-error) (user-error (if wrap "No buttons!" "No more buttons"))))))

(defun backward-button (n &optional wrap display-message no-error)
  "Like `forward-button' with N, WRAP, DISPLAY-MESSAGE and NO-ERROR, the other way."
  (interactive "p\nd\nd")
  (forward-button (- n) wrap display-message no-error))

(provide 'button)
