;;; side-windows.el --- windows that stay at the edges of the frame  -*- lexical-binding: t -*-

(defvar window-sides-vertical nil "Non-nil gives the left and right side windows the frame's full height.")
(defvar window-sides-slots (list nil nil nil nil)
  "How many side windows the left, top, right and bottom may have; nil for any number.")

(defun side-windows--on (side)
  "Return the live side windows on SIDE, in order."
  (seq-filter (lambda (window) (eq (window-parameter window 'window-side) side)) (window--leaves (frame-root-window))))

(defun side-windows--split (window side slot direction)
  "Return a window for SLOT of SIDE, split off WINDOW in DIRECTION, or nil if there is no room."
  (let* ((ignore-window-parameters t)
         (beside-main (not (window-parameter window 'window-side)))
         (window-combination-resize (not beside-main))
         (window-combination-limit (and beside-main (not (window-parent window))))
         (new (ignore-errors (split-window window nil direction))))
    (when new
      (dolist (part (if beside-main (list new) (list new (window-parent new))))
        (set-window-parameter part 'window-side side))
      (set-window-parameter new 'window-slot slot)
      new)))

(defun side-windows--open (side slot)
  "Return the first window on SIDE, for SLOT."
  (let* ((upright (memq side '(left right)))
         (outermost (eq (not upright) (not window-sides-vertical)))
         (inner (window-main-window)))
    ;; An inner side lies around the main window and the opposite side, an outer one around all.
    (while (and (window-parent inner) (or outermost (window-combined-p inner upright)))
      (setq inner (window-parent inner)))
    (side-windows--split inner side slot (pcase side ('top 'above) ('bottom 'below) (_ side)))))

(defun side-windows--add (windows side slot)
  "Return a new window for SLOT among WINDOWS, which are on SIDE."
  (let ((following (seq-find (lambda (window) (> (window-parameter window 'window-slot) slot)) windows))
        (upright (memq side '(left right))))
    (if following
        (side-windows--split following side slot (if upright 'above 'left))
      (side-windows--split (car (last windows)) side slot (if upright 'below 'right)))))

(defun display-buffer-in-side-window (buffer alist)
  "Show BUFFER in the side window that ALIST's `side' and `slot' name, by default slot 0 at the bottom."
  (let ((side (or (alist-get 'side alist) 'bottom)) (slot (or (alist-get 'slot alist) 0)))
    (unless (memq side '(left top right bottom)) (error "Invalid side %s specified" side))
    (unless (numberp slot) (error "Invalid slot %s specified" slot))
    (let* ((windows (side-windows--on side))
           (limit (nth (window--edge-index side) window-sides-slots))
           (nearest (car (sort windows :key (lambda (window) (abs (- (window-parameter window 'window-slot) slot))))))
           (upright (memq side '(left right)))
           (new (cond ((and limit (>= (length windows) limit)) nil)
                      ((null windows) (side-windows--open side slot))
                      ((/= (window-parameter nearest 'window-slot) slot) (side-windows--add windows side slot))))
           (quarter `((,(if upright 'window-width 'window-height) . ,(/ (window-size (frame-root-window) upright) 4)))))
      (when (and nearest (not new)) (set-window-parameter nearest 'window-slot slot))
      (window--display-buffer buffer (or new nearest) (if new 'window 'reuse)
                              (append alist (and (null windows) quarter)
                                      `((dedicated . ,(or display-buffer-mark-dedicated 'side))))))))

(defun window-toggle-side-windows (&optional frame)
  "Delete the side windows of FRAME, or bring back those that this deleted."
  (interactive)
  (let ((sides (seq-mapcat #'side-windows--on '(left top right bottom))))
    (cond (sides
           (set-frame-parameter frame 'window-state (window-state-get))
           (let ((ignore-window-parameters t)) (delete-other-windows (window-main-window))))
          ((frame-parameter frame 'window-state)
           (let ((main (window-state-get)))
             (window-state-put (frame-parameter frame 'window-state) (frame-root-window) t)
             (window-state-put main (window-main-window) t)))
          (t (error "No side windows state found")))))

(provide 'side-windows)
