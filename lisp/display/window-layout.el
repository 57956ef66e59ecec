;;; window-layout.el --- splitting, deleting and resizing windows  -*- lexical-binding: t -*-

(defvar split-window-keep-point t "If nil, `split-window-below' moves point so that no text shifts on the screen.")
(defvar delete-window-choose-selected 'mru
  "Which window follows a deleted selected one: `mru', `pos', or nil for the first.")
(defvar window-resize-pixelwise nil "Non-nil resizes windows by pixels, which on a terminal are cells.")
(defvar fit-window-to-buffer-horizontally nil
  "Non-nil lets `fit-window-to-buffer' change widths; `only', nothing else.")
(defconst window-safe-min-height 1 "The height below which no window goes.")
(defconst window-safe-min-width 2 "The width below which no window goes.")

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

;;;; Resizing

(defun window-resizable (window delta &optional horizontal ignore _pixelwise)
  "Return as much of DELTA as WINDOW's height, or width if HORIZONTAL, can change by.
IGNORE lifts the limits on sizes: those of one window, or all."
  (window--leeway (window-normalize-window window) delta horizontal ignore))

(defun window-resizable-p (window delta &optional horizontal ignore _pixelwise)
  "Return t if WINDOW's size can change by DELTA.  See `window-resizable'."
  (= delta (window-resizable window delta horizontal ignore)))

(defun window-sizable (window delta &optional horizontal ignore _pixelwise)
  "Return as much of DELTA as WINDOW's own limits allow, whatever its neighbours'.  See `window-resizable'."
  (cond ((window-size-fixed-p window horizontal ignore) 0)
        (t (max delta (min 0 (- (window-min-size window horizontal ignore) (window-size window horizontal)))))))

(defun window-sizable-p (window delta &optional horizontal ignore _pixelwise)
  "Return t if WINDOW's own limits allow a change by DELTA.  See `window-resizable'."
  (= delta (window-sizable window delta horizontal ignore)))

(defalias 'window-fixed-size-p #'window-size-fixed-p)

(defun window-max-delta (&optional window horizontal ignore &rest _)
  "Return by how much WINDOW can grow.  See `window-resizable'."
  (window-resizable window (apply #'max (frame--size)) horizontal ignore))

(defun window-min-delta (&optional window horizontal ignore &rest _)
  "Return by how much WINDOW can shrink.  See `window-resizable'."
  (- (window-resizable window (- (apply #'max (frame--size))) horizontal ignore)))

(defun window-resize (window delta &optional horizontal ignore _pixelwise)
  "Change WINDOW's height, or width if HORIZONTAL, by DELTA.  See `window-resizable'."
  (let ((window (window-normalize-window window)))
    (cond ((eq window (frame-root-window)) (error "Cannot resize the root window of a frame"))
          ((and (window-minibuffer-p window) (not horizontal))
           (frame--resize (frame-width) (frame-height) (+ (window-total-height window) delta)))
          ((window-resizable-p window delta horizontal ignore) (window--resize window delta horizontal ignore))
          ((and (not ignore) (window-resizable-p window delta horizontal 'preserved))
           (window--resize window delta horizontal 'preserved))
          (t (error "Cannot resize window %s" window)))
    t))

(defun window-resize-no-error (window delta &optional horizontal ignore _pixelwise)
  "Do as `window-resize' with WINDOW, DELTA, HORIZONTAL and IGNORE, but return nil if that is impossible."
  (and (window-resizable-p window delta horizontal ignore) (window-resize window delta horizontal ignore)))

(defun adjust-window-trailing-edge (window delta &optional horizontal _pixelwise)
  "Move WINDOW's bottom edge, or its right one if HORIZONTAL, by as much of DELTA as is possible."
  (let ((moved (window--move-edge (window-normalize-window window) delta horizontal))
        (after (if horizontal "on the right of" "below")))
    (cond ((null moved) (user-error "No window %s this one" after))
          ((or (/= moved 0) (= delta 0)) t)
          (t (user-error "No resizable window %s this one"
                         (cond ((> delta 0) after) (horizontal "on the left of") (t "above")))))))

(defun enlarge-window (delta &optional horizontal)
  "Make the selected window up to DELTA rows taller, or columns wider if HORIZONTAL."
  (interactive "p")
  (cond ((= delta 0) t)
        ((window-size-fixed-p nil horizontal 'preserved) (user-error "Selected window has fixed size"))
        (t (window-preserve-size nil horizontal)
           (window-resize nil (window-resizable nil delta horizontal) horizontal))))

(defun shrink-window (delta &optional horizontal)
  "Make the selected window up to DELTA rows shorter, or columns narrower if HORIZONTAL."
  (interactive "p")
  (enlarge-window (- delta) horizontal))

(defun enlarge-window-horizontally (delta)
  "Make the selected window up to DELTA columns wider."
  (interactive "p")
  (enlarge-window delta t))

(defun shrink-window-horizontally (delta)
  "Make the selected window up to DELTA columns narrower."
  (interactive "p")
  (shrink-window delta t))

(defun maximize-window (&optional window)
  "Make WINDOW as large as the others allow."
  (interactive)
  (window-resize window (window-max-delta window))
  (window-resize window (window-max-delta window t) t))

(defun minimize-window (&optional window)
  "Make WINDOW as small as it may be."
  (interactive)
  (window-resize window (- (window-min-delta window)))
  (window-resize window (- (window-min-delta window t)) t))

(defun set-window-text-height (window height)
  "Make WINDOW's text area HEIGHT rows high, as far as that is possible."
  (let ((window-min-height (min 2 height)))
    (window--resize (window-normalize-window window t) (- height (window-body-height window)))))

(defun balance-windows (&optional window-or-frame)
  "Give siblings equal sizes, in all the frame or inside the window WINDOW-OR-FRAME."
  (interactive)
  (window--balance (if (or (null window-or-frame) (framep window-or-frame)) (frame-root-window) window-or-frame)))

(defun balance-windows-area ()
  "Give all windows about the same area."
  (interactive)
  (walk-window-tree
   (lambda (window)
     (when (window-right window)
       (let* ((parent (window-parent window))
              (horizontal (window--side-by-side-p parent))
              (share (/ (float (length (window--leaves window))) (length (window--leaves parent)))))
         (window--move-edge window (- (round (* share (window-size parent horizontal))) (window-size window horizontal))
                            horizontal))))
   nil t))

(defun window-preserved-size (&optional window horizontal)
  "Return the height, or width if HORIZONTAL, that WINDOW's text area is meant to keep."
  (let ((preserved (window-parameter (window-normalize-window window t) 'window-preserved-size)))
    (and (eq (car preserved) (window-buffer window)) (nth (if horizontal 1 2) preserved))))

(defun window-preserve-size (&optional window horizontal preserve)
  "Have WINDOW keep its height, or width if HORIZONTAL, when PRESERVE is non-nil; else let it go."
  (let ((size (and preserve (window-body-size (window-normalize-window window t) horizontal))))
    (set-window-parameter window 'window-preserved-size
                          (list (window-buffer window)
                                (if horizontal size (window-preserved-size window t))
                                (if horizontal (window-preserved-size window nil) size)))))

(defun window--fit (window horizontal size least most preserve)
  "Bring WINDOW's height, or width if HORIZONTAL, as near to SIZE as LEAST and MOST allow.
With PRESERVE, have it keep that size."
  (let ((wanted (max least (min size (or most size)))))
    (window--resize window (- wanted (window-size window horizontal)) horizontal window)
    (when preserve (window-preserve-size window horizontal t))))

(defun fit-window-to-buffer (&optional window max-height min-height max-width min-width preserve-size)
  "Make WINDOW as high as its text, within MAX-HEIGHT and MIN-HEIGHT.
If `fit-window-to-buffer-horizontally' allows, make one of a row as wide as its text, within
MAX-WIDTH and MIN-WIDTH.  With PRESERVE-SIZE, it then keeps that size."
  (interactive)
  (let ((window (window-normalize-window window t)))
    (cond ((and (window-combined-p window) (not (eq fit-window-to-buffer-horizontally 'only)))
           (unless (window-size-fixed-p window nil 'preserved)
             (window--fit window nil (cdr (window-text-pixel-size window nil t nil (frame-height) t))
                          (or min-height window-min-height) max-height preserve-size)))
          ((and (window-combined-p window t) fit-window-to-buffer-horizontally)
           (unless (window-size-fixed-p window t 'preserved)
             (window--fit window t (+ (car (window-text-pixel-size window (window-start window) nil (frame-width)
                                                                   (window-body-height window)))
                                      (- (window-total-width window) (window-body-width window)))
                          (or min-width window-min-width) max-width preserve-size))))))

(defun shrink-window-if-larger-than-buffer (&optional window)
  "Shrink WINDOW to its text, if it shows all of that and has a window above or below."
  (interactive)
  (let ((window (window-normalize-window window t)))
    (when (and (window-combined-p window)
               (pos-visible-in-window-p (with-current-buffer (window-buffer window) (point-min)) window))
      (fit-window-to-buffer window (window-total-height window)))))

(provide 'window-layout)
