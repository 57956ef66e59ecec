;;; window-resizing.el --- changing the sizes of windows  -*- lexical-binding: t -*-

(defvar window-resize-pixelwise nil "Non-nil resizes windows by pixels, which on a terminal are cells.")
(defvar fit-window-to-buffer-horizontally nil
  "Non-nil lets `fit-window-to-buffer' change widths; `only', nothing else.")
(defconst window-safe-min-height 1 "The height below which no window goes.")
(defconst window-safe-min-width 2 "The width below which no window goes.")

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

(provide 'window-resizing)
