;;; frame.el --- the one frame, and the terminal that it stands for  -*- lexical-binding: t -*-

(defvar window-system nil "The window system of the frame: nil, since it is a text terminal.")
(defvar initial-window-system nil "The window system at start-up: nil.")
(defvar default-frame-alist nil "The parameters for new frames.")
(defvar initial-frame-alist nil "The parameters for the first frame.")
(defvar frame-title-format "%b" "The mode line construct for a graphical frame's title.")
(defvar after-make-frame-functions nil "Functions called with each new frame.")
(defvar frame-resize-pixelwise nil "Non-nil sizes frames in pixels, which on a terminal are cells.")
(defvar frame-auto-hide-function 'iconify-frame "What hides a frame other than the last when its window quits.")
(defvar fit-frame-to-buffer nil "Non-nil lets `fit-window-to-buffer' resize a graphical frame.")
(defvar fit-frame-to-buffer-margins (list nil nil nil nil) "The room left around a graphical frame that is fitted.")
(defvar fit-frame-to-buffer-sizes (list nil nil nil nil) "The bounds on the size of a graphical frame that is fitted.")
(defvar display-mm-dimensions-alist nil "The sizes of graphical displays, in millimetres.")

(defvar frame--parameters
  (copy-alist '((name . "F1") (font . "tty") (background-color . "unspecified-bg") (foreground-color . "unspecified-fg")
                (background-mode . dark) (display-type . mono) (tab-bar-lines . 0) (menu-bar-lines . 0)
                (unsplittable) (modeline . t) (minibuffer . t)))
  "The frame's parameters, but for those that follow from its state.")
(defvar frame--terminal-parameters nil "The terminal's parameters.")

(defun framep (object) "Return t if OBJECT is a frame." (eq object (selected-frame)))
(defalias 'frame-live-p #'framep)
(defalias 'old-selected-frame #'selected-frame)

(defun frame--check (frame &optional predicate)
  "Return FRAME, or the selected one for nil; anything else fails PREDICATE, by default `frame-live-p'."
  (if (or (null frame) (framep frame))
      (selected-frame)
    (signal 'wrong-type-argument (list (or predicate 'frame-live-p) frame))))

(defun frame-list () "Return the frames, of which there is one." (list (selected-frame)))
(defalias 'visible-frame-list #'frame-list)
(defun frame-list-z-order (&optional _display) "Return nil: a terminal does not stack its frames." nil)
(defun frames-on-display-list (&optional _device) "Return the frames of the terminal." (frame-list))
(defun frame-parent (&optional frame) "Return nil: FRAME is inside no other." (ignore (frame--check frame)))
(defun framep-on-display (&optional _display) "Return t, which stands for a text terminal." t)
(defun filtered-frame-list (predicate) "Return the frames that satisfy PREDICATE." (seq-filter predicate (frame-list)))
(defun frame-visible-p (frame) "Return t, since FRAME is on display." (and (select-frame frame) t))
(defun next-frame (&optional frame _miniframe) "Return the frame after FRAME, which is itself." (frame--check frame))
(defalias 'previous-frame #'next-frame)

(defun select-frame (frame &optional _norecord)
  "Select FRAME, which is selected already, and return it."
  (if (framep frame) frame (signal 'wrong-type-argument (list 'frame-live-p frame))))
(defalias 'select-frame-set-input-focus #'select-frame)

(defmacro with-selected-frame (frame &rest body)
  "Run BODY with FRAME selected, and restore the current buffer."
  (declare (indent 1))
  `(save-current-buffer (select-frame ,frame) ,@body))

;;;; Sizes

(defun frame-width (&optional frame) "Return FRAME's columns." (and (frame--check frame 'framep) (car (frame--size))))
(defun frame-height (&optional frame) "Return FRAME's rows." (and (frame--check frame 'framep) (cadr (frame--size))))
(defun frame-char-width (&optional frame)
  "Return 1, the pixels across a cell of FRAME."
  (and (frame--check frame 'framep) 1))
(defalias 'frame-char-height #'frame-char-width)

(defalias 'frame-outer-width #'frame-width)
(defalias 'frame-native-width #'frame-width)
(defalias 'frame-inner-width #'frame-width)
(defalias 'frame-text-width #'frame-width)
(defalias 'frame-pixel-width #'frame-width)
(defalias 'frame-text-cols #'frame-width)
(defalias 'frame-total-cols #'frame-width)
(defalias 'frame-outer-height #'frame-height)
(defalias 'frame-native-height #'frame-height)
(defalias 'frame-inner-height #'frame-height)
(defalias 'frame-text-height #'frame-height)
(defalias 'frame-pixel-height #'frame-height)
(defalias 'frame-text-lines #'frame-height)
(defalias 'frame-total-lines #'frame-height)

(defun frame-fringe-width (&optional frame)
  "Return 0: on a terminal, FRAME has no fringes or borders."
  (and (frame--check frame 'framep) 0))
(defalias 'frame-internal-border-width #'frame-fringe-width)
(defalias 'frame-border-width #'frame-fringe-width)
(defalias 'frame-scroll-bar-width #'frame-fringe-width)
(defalias 'frame-scroll-bar-height #'frame-fringe-width)
(defalias 'frame-right-divider-width #'frame-fringe-width)
(defalias 'frame-bottom-divider-width #'frame-fringe-width)

(defun frame-edges (&optional frame _type)
  "Return (LEFT TOP RIGHT BOTTOM) of FRAME."
  (list 0 0 (frame-width frame) (frame-height frame)))
(defun frame-position (&optional frame)
  "Return (0 . 0), where FRAME is on its terminal."
  (and (frame--check frame) (cons 0 0)))

(defun set-frame-size (frame width height &optional _pixelwise)
  "Give FRAME WIDTH columns and HEIGHT rows."
  (frame--check frame)
  (frame--resize width height))

(defun set-frame-width (frame width &optional _pretend _pixelwise)
  "Give FRAME WIDTH columns."
  (set-frame-size frame width (frame-height)))

(defun set-frame-height (frame height &optional _pretend _pixelwise)
  "Give FRAME HEIGHT rows."
  (set-frame-size frame (frame-width) height))

(defun fit-frame-to-buffer (&optional frame _max-height _min-height _max-width _min-width _only)
  "Return nil: on a terminal, FRAME keeps its size whatever it shows."
  (interactive)
  (ignore (window-normalize-frame frame)))

(defun frame-size-changed-p (&optional frame)
  "Return t if the size of FRAME changed since the last redisplay."
  (let ((echo (window--last-shown (minibuffer-window frame))))
    (and echo (not (equal (list (nth 1 echo) (+ (nth 2 echo) (window-old-pixel-height (frame-root-window))))
                          (frame--size))))))

;;;; Parameters

(defun frame-parameters (&optional frame)
  "Return a new alist of FRAME's parameters."
  `((width . ,(frame-width frame)) (height . ,(frame-height)) (buried-buffer-list)
    (buffer-list ,@(seq-filter (lambda (buffer) (buffer-local-value 'buffer-display-time buffer)) (buffer-list)))
    ,@(copy-alist frame--parameters)))

(defun frame-parameter (frame parameter)
  "Return the value of FRAME's PARAMETER."
  (frame--check frame 'framep)
  (unless (symbolp parameter) (signal 'wrong-type-argument (list 'symbolp parameter)))
  (cdr (assq parameter (if (memq parameter '(width height buffer-list)) (frame-parameters) frame--parameters))))

(defun set-frame-parameter (frame parameter value)
  "Set FRAME's PARAMETER to VALUE.  A terminal's size does not follow its parameters."
  (frame--check frame)
  (unless (memq parameter '(width height))
    (setf (alist-get parameter frame--parameters) value))
  nil)

(defun modify-frame-parameters (frame alist)
  "Set the parameters of FRAME that ALIST names."
  (dolist (entry (reverse alist)) (set-frame-parameter frame (car entry) (cdr entry))))

(defun modify-all-frames-parameters (alist)
  "Set the parameters that ALIST names, for the frame and in `default-frame-alist'."
  (modify-frame-parameters nil alist)
  (dolist (entry alist)
    (setq initial-frame-alist (assq-delete-all (car entry) initial-frame-alist)
          default-frame-alist (assq-delete-all (car entry) default-frame-alist)))
  (setq default-frame-alist (append alist default-frame-alist)))

(defun set-frame-name (name)
  "Name the frame NAME, which the mode line shows."
  (interactive "sFrame name: ")
  (set-frame-parameter nil 'name name))

;;;; The terminal

(defun terminal-live-p (object)
  "Return t if OBJECT is the terminal, the frame or nil."
  (and (memq object (list nil (selected-frame) (frame-terminal))) t))
(defun terminal-list () "Return the terminals, of which there is one." (list (frame-terminal)))

(defun frame--check-terminal (terminal)
  "Signal an error unless TERMINAL stands for the terminal."
  (or (terminal-live-p terminal) (signal 'wrong-type-argument (list 'terminal-live-p terminal))))

(defun terminal-name (&optional terminal)
  "Return the name of TERMINAL."
  (and (frame--check-terminal terminal) "initial_terminal"))
(defun tty-type (&optional terminal)
  "Return nil: TERMINAL is of no known make."
  (ignore (frame--check-terminal terminal)))

(defun terminal-parameters (&optional terminal)
  "Return a new alist of TERMINAL's parameters."
  (and (frame--check-terminal terminal) (copy-alist frame--terminal-parameters)))

(defun terminal-parameter (terminal parameter)
  "Return the value of TERMINAL's PARAMETER."
  (alist-get parameter (terminal-parameters terminal)))

(defun set-terminal-parameter (terminal parameter value)
  "Set TERMINAL's PARAMETER to VALUE, and return the old value."
  (prog1 (terminal-parameter terminal parameter)
    (setf (alist-get parameter frame--terminal-parameters) value)))

(defun window-system (&optional frame) "Return nil: FRAME is on a text terminal." (ignore (frame--check frame 'framep)))

(defun display-graphic-p (&optional _display)
  "Return nil: the display is a plain text terminal, without this capability."
  nil)

(defalias 'display-multi-frame-p #'display-graphic-p)
(defalias 'display-multi-font-p #'display-graphic-p)
(defalias 'display-images-p #'display-graphic-p)
(defalias 'display-mouse-p #'display-graphic-p)
(defalias 'display-popup-menus-p #'display-graphic-p)
(defalias 'display-selections-p #'display-graphic-p)
(defalias 'display-color-p #'display-graphic-p)
(defalias 'display-grayscale-p #'display-graphic-p)
(defalias 'tty-display-color-p #'display-graphic-p)

(defun display-supports-face-attributes-p (_attributes &optional _display)
  "Return nil: as in any batch run, faces are chosen for a terminal that can vary nothing."
  nil)

(defun display-screens (&optional _display) "Return 1, the number of screens." 1)
(defun display-pixel-width (&optional _display) "Return the terminal's columns." (frame-width))
(defun display-pixel-height (&optional _display) "Return the terminal's rows." (frame-height))
(defun display-mm-width (&optional _display) "Return nil: a terminal's physical size is unknown." nil)
(defalias 'display-mm-height #'display-mm-width)
(defun display-backing-store (&optional _display)
  "Return `not-useful': a terminal has no hidden parts to keep."
  'not-useful)
(defalias 'display-save-under #'display-backing-store)
(defun display-planes (&optional _display) "Return the bits per cell that a batch run reports." 3)
(defun display-color-cells (&optional _display) "Return 0, the number of colours that faces see." 0)
(defun display-visual-class (&optional _display) "Return `static-gray': faces see no colours." 'static-gray)

;;;; Changes

(defun frame-window-state-change (&optional frame)
  "Return t if the next redisplay of FRAME runs the hooks for a change of state in any case."
  (and (frame--check frame) window--state-changed))

(defun set-frame-window-state-change (&optional frame arg)
  "Have the next redisplay of FRAME run the hooks for a change of state if ARG is non-nil."
  (and (frame--check frame) (setq window--state-changed (and arg t))))

(defun run-window-configuration-change-hook (&optional frame)
  "Run `window-configuration-change-hook' for FRAME: the local values in their windows, then the global one."
  (dolist (window (window-list frame))
    (with-selected-window window
      (when (local-variable-p 'window-configuration-change-hook)
        (mapc #'funcall (remq t window-configuration-change-hook)))))
  (mapc #'funcall (default-value 'window-configuration-change-hook))
  nil)

(provide 'frame)
