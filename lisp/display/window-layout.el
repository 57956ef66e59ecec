;;; window-layout.el --- splitting and deleting windows  -*- lexical-binding: t -*-

(defvar split-window-keep-point t "If nil, `split-window-below' moves point so that no text shifts on the screen.")
(defvar delete-window-choose-selected 'mru
  "Which window follows a deleted selected one: `mru', `pos', or nil for the first.")

(defun window--delegate (window command)
  "Return the value of WINDOW's parameter that stands in for COMMAND; t if parameters do not count."
  (or (and ignore-window-parameters t) (window-parameter window command)))

(defun window-atom-root (&optional window)
  "Return the root of the atomic window that WINDOW belongs to, or nil."
  (let ((window (window-normalize-window window)) root)
    (while (and window (window-parameter window 'window-atom))
      (setq root window window (window-parent window)))
    root))

(defun window-make-atom (window)
  "Make the internal WINDOW atomic, so that its parts are split and deleted together."
  (unless (window-child window) (error "Window %s is not an internal window" window))
  (walk-window-subtree (lambda (part) (set-window-parameter part 'window-atom t)) window t)
  window)

(defun window-combination-limit (window)
  "Return non-nil if the children of WINDOW are never merged with its siblings."
  (when (window-live-p window) (error "Combination limit is meaningful for internal windows only"))
  (window--field (window--valid (or window (signal 'wrong-type-argument '(window-valid-p nil)))) 'combination-limit))

(defun set-window-combination-limit (window limit)
  "Keep WINDOW's children from being merged with its siblings if LIMIT is non-nil."
  (window-combination-limit window)
  (window--set-field window 'combination-limit limit))

;;;; Splitting

(defun split-window (&optional window size side _pixelwise)
  "Make a window on SIDE of WINDOW, by default below, and return it.
A positive SIZE is what WINDOW keeps, and a negative one what the new window gets."
  (let* ((window (window-normalize-window window))
         (own (window--delegate window 'split-window))
         (horizontal (not (memq side '(nil below above up down))))
         (atom (and (not own) (window-atom-root window))))
    (cond ((window-minibuffer-p window) (error "Attempt to split minibuffer window"))
          ((functionp own) (funcall own window size
                                    (cond ((memq side '(above below left)) side) (side 'right) (t 'below))))
          ((and atom (not (eq atom window))) (split-window atom size side))
          ((and (not own) (window-parameter window 'window-side))
           (error "Cannot split side window or parent of side window"))
          ((floatp size) (signal 'wrong-type-argument (list 'integerp size)))
          ((and (or (eq window-combination-resize t) (not (window-size-fixed-p window horizontal 'preserved)))
                (let ((window-combination-limit (if (window--beside-side-window-p window) t window-combination-limit)))
                  (window--split window (and (integerp size) size) horizontal (memq side '(above left up))))))
          (t (error "Window %s too small for splitting" window)))))

(defun window--beside-side-window-p (window)
  "Say whether WINDOW is an ordinary window that has a side window for a sibling."
  (and (not (window-parameter window 'window-side))
       (seq-some (lambda (sibling) (window-parameter sibling 'window-side)) (window--siblings window))))

(defun window--split-like (window size side)
  "Split WINDOW as the commands do: SIZE is a prefix argument, and the new window on SIDE quits alike."
  (let* ((size (and size (prefix-numeric-value size)))
         (least (if (eq side 'right) window-min-width window-min-height)))
    (when (and size (< size 0) (< (- size) least)) (error "Size of new window too small"))
    (let ((new (split-window window size side)) (restore (window-parameter window 'quit-restore)))
      (when restore (set-window-parameter new 'quit-restore restore))
      new)))

(defun split-window-below (&optional size window-to-split)
  "Make a window below WINDOW-TO-SPLIT and return it; SIZE is as in `split-window'."
  (interactive "P")
  (let* ((old (or window-to-split (selected-window))) (new (window--split-like old size 'below)))
    (when (and (not split-window-keep-point) (window-live-p old))
      (with-current-buffer (window-buffer old)
        (let ((point (window-point old))
              (start (save-excursion (goto-char (window-start old)) (vertical-motion (window-height old) old) (point))))
          (set-window-start new start)
          (set-window-point new (max start point))
          (unless (pos-visible-in-window-p point old)
            (set-window-point old (save-excursion (goto-char start) (vertical-motion -2 old) (point)))
            (when (>= point start) (select-window new))))))
    new))

(defun split-window-right (&optional size window-to-split)
  "Make a window to the right of WINDOW-TO-SPLIT and return it; SIZE is as in `split-window'."
  (interactive "P")
  (window--split-like window-to-split size 'right))

(defalias 'split-window-vertically #'split-window-below)
(defalias 'split-window-horizontally #'split-window-right)

(defun split-root-window-below (&optional size)
  "Make a window below all the others; SIZE is as in `split-window'."
  (interactive "P")
  (split-window-below size (frame-root-window)))

(defun split-root-window-right (&optional size)
  "Make a window to the right of all the others; SIZE is as in `split-window'."
  (interactive "P")
  (split-window-right size (frame-root-window)))

;;;; Deleting

(defun window-main-window (&optional frame)
  "Return the smallest window of FRAME that holds all but the side windows."
  (let* ((ordinary (seq-remove (lambda (window) (window-parameter window 'window-side))
                               (window--leaves (frame-root-window (window-normalize-frame frame)))))
         (main (or (car ordinary) (frame-root-window))))
    (dolist (window ordinary main)
      (while (not (window--inside-p window main)) (setq main (window-parent main))))))

(defun window-deletable-p (&optional window)
  "Return t if WINDOW can be deleted."
  (let ((window (or (and (not ignore-window-parameters) (window-atom-root window)) (window-normalize-window window))))
    (and (window-parent window) (or ignore-window-parameters (not (eq window (window-main-window)))) t)))

(defun delete-window (&optional window)
  "Delete WINDOW, and give its room to a sibling."
  (interactive)
  (let* ((window (window-normalize-window window))
         (own (window--delegate window 'delete-window))
         (atom (and (not own) (window-atom-root window))))
    (cond ((functionp own) (funcall own window))
          ((and atom (not (eq atom window)))
           (if (window-parent atom) (delete-window atom) (error "Root of atomic window is root window of its frame")))
          ((not (window-parent window)) (error "Attempt to delete minibuffer or sole ordinary window"))
          ((and (not own) (eq window (window-main-window)))
           (error "Attempt to delete main window of frame %s" (selected-frame)))
          (t (let* ((selected (selected-window))
                    (cell (and (eq delete-window-choose-selected 'pos)
                               (or (window-absolute-pixel-position) (cons (window-left-column) (window-top-line))))))
               (window--delete window)
               (unless (window-live-p selected)
                 (select-window (cond (cell (window-at (car cell) (cdr cell)))
                                      ((and delete-window-choose-selected (get-mru-window nil nil nil t)))
                                      (t (frame-first-window)))))
               nil)))))

(defun window--fill-frame (window)
  "Make WINDOW the only one, and scroll it so that its text stays on the same rows of the frame."
  (let ((rows (window-top-line window)))
    (window--keep-only window (frame-root-window))
    (when (and (> rows 0) (window-live-p window))
      (with-current-buffer (window-buffer window)
        (save-excursion
          (goto-char (window-start window))
          (vertical-motion (- rows) window)
          (set-window-start window (point) t))))
    nil))

(defun delete-other-windows (&optional window _interactive)
  "Delete all windows but WINDOW and those with a `no-delete-other-windows' parameter."
  (interactive "i\np")
  (let* ((window (window-normalize-window window))
         (own (window--delegate window 'delete-other-windows))
         (atom (and (not own) (window-atom-root window)))
         (others (seq-remove (lambda (other) (window--inside-p other window)) (window-list-1)))
         (doomed (seq-remove (lambda (other) (window-parameter other 'no-delete-other-windows)) others)))
    (cond ((functionp own) (funcall own window))
          ((window-minibuffer-p window) (error "Can't expand minibuffer to full frame"))
          ((and atom (not (eq atom window)))
           (if (window-parent atom) (delete-other-windows atom)
             (error "Root of atomic window is root window of its frame")))
          ((and (not own) (window-parameter window 'window-side)) (error "Cannot make side window the only window"))
          ((or own (equal doomed others)) (window--fill-frame window))
          (t (mapc #'window--delete doomed) nil))))

(defun delete-other-windows-vertically (&optional window)
  "Delete the windows above and below WINDOW that have its left and right edges."
  (interactive)
  (let ((columns (lambda (window) (list (window-left-column window) (window-total-width window))))
        (kept (window-normalize-window window t)))
    (mapc #'delete-window (seq-filter (lambda (other) (equal (funcall columns other) (funcall columns kept)))
                                      (cdr (window-list-1 kept))))))

(provide 'window-layout)
