;;; window-geometry.el --- where windows are and how large  -*- lexical-binding: t -*-

;; On a terminal a pixel is a character cell.
(defalias 'window-height #'window-total-height)
(defalias 'window-width #'window-body-width)
(defalias 'window-pixel-height #'window-total-height)
(defalias 'window-pixel-width #'window-total-width)
(defalias 'window-pixel-left #'window-left-column)
(defalias 'window-pixel-top #'window-top-line)
(defalias 'window-text-height #'window-body-height)
(defalias 'window-text-width #'window-body-width)
(defalias 'window-pixel-edges #'window--outer-edges)
(defalias 'window-absolute-pixel-edges #'window--outer-edges)
(defalias 'window-inside-edges #'window-body-edges)
(defalias 'window-body-pixel-edges #'window-body-edges)
(defalias 'window-inside-pixel-edges #'window-body-edges)
(defalias 'window-absolute-body-pixel-edges #'window-body-edges)
(defalias 'window-inside-absolute-pixel-edges #'window-body-edges)

(defun window-total-size (&optional window horizontal _round)
  "Return WINDOW's total height, or width if HORIZONTAL."
  (if horizontal (window-total-width window) (window-total-height window)))

(defun window-size (&optional window horizontal _pixelwise _round)
  "Return WINDOW's total height, or width if HORIZONTAL."
  (window-total-size window horizontal))

(defun window-body-size (&optional window horizontal _pixelwise)
  "Return the height of WINDOW's text area, or its width if HORIZONTAL."
  (if horizontal (window-body-width window) (window-body-height window)))

(defun window-full-height-p (&optional window)
  "Return t if no window is above or below WINDOW."
  (and (not (window-minibuffer-p (window-normalize-window window)))
       (= (window-total-height window) (window-total-height (frame-root-window)))))

(defun window-full-width-p (&optional window)
  "Return t if no window is beside WINDOW."
  (= (window-total-width (window-normalize-window window)) (window-total-width (frame-root-window))))

(defun window-max-chars-per-line (&optional window _face)
  "Return how many columns of text a row of WINDOW holds without being continued."
  (with-selected-window (window-normalize-window window t)
    (- (window-body-width) (window--gutter) 1)))

(defun window-screen-lines () "Return the selected window's rows of text, as a float." (float (window-body-height)))
(defun window-font-width (&optional window _face)
  "Return 1, the width of a cell in WINDOW."
  (and (window-normalize-window window t) 1))
(defalias 'window-font-height #'window-font-width)
(defalias 'window-default-font-height #'window-font-width)
(defalias 'window-default-line-height #'window-font-width)
(defun default-font-width () "Return 1, the width of a cell." 1)
(defun default-font-height () "Return 1, the height of a cell." 1)
(defun default-line-height () "Return 1, the height of a row." 1)
(defun line-pixel-height () "Return 1, the height of a row." 1)

(defun window-buffer-height (window)
  "Return the rows that all of the buffer of WINDOW takes in it."
  (with-current-buffer (window-buffer window) (max 1 (count-screen-lines nil nil (window-minibuffer-p window) window))))

(defun window--head-height (window)
  "Return the number of rows above WINDOW's text."
  (+ (window-tab-line-height window) (window-header-line-height window)))

(defun window--outer-edges (&optional window)
  "Return (LEFT TOP RIGHT BOTTOM) of WINDOW."
  (let ((left (window-left-column (window-normalize-window window))) (top (window-top-line window)))
    (list left top (+ left (window-total-width window)) (+ top (window-total-height window)))))

(defun window-body-edges (&optional window)
  "Return (LEFT TOP RIGHT BOTTOM) of WINDOW's text area."
  (let ((left (+ (window-left-column (window-normalize-window window t)) (window--field window 'left-margin)))
        (top (+ (window-top-line window) (window--head-height window))))
    (list left top (+ left (window-body-width window)) (+ top (window-body-height window)))))

(defun window-edges (&optional window body _absolute _pixelwise)
  "Return (LEFT TOP RIGHT BOTTOM) of WINDOW, or of its text area if BODY."
  (if body (window-body-edges window) (window--outer-edges window)))

(defun window--edge-index (side)
  "Return the place of SIDE in a list of edges."
  (pcase side ('left 0) ((or 'top 'above 'up) 1) ('right 2) ((or 'bottom 'below 'down) 3)))

(defun window-at-side-p (&optional window side)
  "Return t if WINDOW touches the frame's SIDE, by default the bottom."
  (let ((index (window--edge-index (or side 'bottom))))
    (= (nth index (window-edges window)) (nth index (window-edges (frame-root-window))))))

(defun window-at-side-list (&optional frame side)
  "Return the live windows that touch SIDE of FRAME."
  (seq-filter (lambda (window) (window-at-side-p window side)) (window--leaves (frame-root-window frame))))

(defun coordinates-in-window-p (coordinates window)
  "Say what part of WINDOW is at the frame's cell COORDINATES, (X . Y).
The result is nil, a symbol, or the cell's coordinates within the text area."
  (unless (consp coordinates) (signal 'wrong-type-argument (list 'consp coordinates)))
  (pcase-let ((`(,left ,top ,right ,bottom) (window-edges (window--live window)))
              (`(,text-left ,text-top ,text-right ,text-bottom) (window-body-edges window))
              (x (floor (car coordinates)))
              (y (floor (cdr coordinates))))
    (cond ((not (and (<= left x (1- right)) (<= top y (1- bottom)))) nil)
          ((>= y text-bottom) 'mode-line)
          ((< y (+ top (window-tab-line-height window))) 'tab-line)
          ((< y text-top) 'header-line)
          ((< x text-left) 'left-margin)
          ((< x text-right) (cons (- x text-left) (- y top)))
          ((< x (+ text-right (window--field window 'right-margin))) 'right-margin)
          (t 'vertical-line))))

(defun window-at (x y &optional frame)
  "Return the window at column X and row Y of FRAME."
  (frame-terminal frame)
  (seq-find (lambda (window) (coordinates-in-window-p (cons x y) window)) (window-list-1 nil t)))

(defun window--reference-line (window sideways sign)
  "Return the frame row, or column unless SIDEWAYS, along which to look from WINDOW.
A positive SIGN picks its first, a negative one its last, and nil that of point."
  (let* ((edges (window-edges window)) (axis (if sideways 1 0)))
    (cond ((and (numberp sign) (< sign 0)) (1- (nth (+ axis 2) edges)))
          ((and (numberp sign) (> sign 0)) (1+ (nth axis edges)))
          (t (+ (nth axis edges)
                (or (and (window-live-p window) (nth axis (window--place window (window-point window)))) 1))))))

(defun window-in-direction (direction &optional window ignore sign wrap minibuf)
  "Return the nearest window in DIRECTION from WINDOW's point.
IGNORE admits windows that `other-window' passes over.  A positive or negative SIGN looks
from WINDOW's near or far edge.  WRAP goes round the frame.  MINIBUF t admits the echo area."
  (let* ((window (window-normalize-window window t))
         (side (or (window--edge-index direction) (error "Wrong direction %s" direction)))
         (across (if (memq side '(0 2)) 1 0))
         (line (window--reference-line window (= across 1) sign))
         (origin (nth side (window-edges window)))
         (best nil))
    (dolist (other (cdr (window-list-1 window (eq minibuf t))) (cdr best))
      (let* ((edges (window-edges other))
             (gap (* (if (< side 2) -1 1) (- (nth (mod (+ side 2) 4) edges) origin)))
             (aside (max 0 (- (nth across edges) line) (- line (1- (nth (+ across 2) edges)))))
             (rank (list (if (< gap 0) 1 0) aside gap)))
        (when (and (or (>= gap 0) (and wrap (= aside 0)))
                   (or ignore (not (window-no-other-p other)))
                   (or (null best) (value< rank (car best))))
          (setq best (cons rank other)))))))

;;;; Margins, and the decorations that a terminal lacks

(defun window-margins (&optional window)
  "Return the widths of WINDOW's margins as (LEFT . RIGHT), with nil for none."
  (let ((left (window--field (window--live window) 'left-margin)) (right (window--field window 'right-margin)))
    (cons (and (> left 0) left) (and (> right 0) right))))

(defun set-window-margins (window left-width &optional right-width)
  "Give WINDOW margins of LEFT-WIDTH and RIGHT-WIDTH columns if they fit; return t if that changes them."
  (let ((old (window-margins window)) (left (or left-width 0)) (right (or right-width 0)))
    (dolist (width (list left right))
      (unless (integerp width) (signal 'wrong-type-argument (list 'integerp width)))
      (when (< width 0) (signal 'args-out-of-range (list width 0 2147483647))))
    (when (>= (- (window-total-width window) left right) 2)
      (window--set-field window 'left-margin left)
      (window--set-field window 'right-margin right)
      (not (equal old (window-margins window))))))

(defun window-fringes (&optional window)
  "Return the widths of WINDOW's fringes, which on a terminal are 0."
  (and (window--live window) (list 0 0 nil nil)))

(defun set-window-fringes (window _left-width &optional _right-width _outside-margins _persistent)
  "Return nil: on a terminal, WINDOW cannot have fringes."
  (ignore (window--live window)))

(defun window-scroll-bars (&optional window)
  "Describe WINDOW's scroll bars, which on a terminal take no room."
  (and (window--live window) (list nil 0 t nil 0 t nil)))

(defun set-window-scroll-bars (window &optional _width _vertical-type _height _horizontal-type _persistent)
  "Return nil: on a terminal, WINDOW cannot have scroll bars."
  (ignore (window--live window)))

(defun window-scroll-bar-width (&optional window)
  "Return 0, the room that a scroll bar or a divider of WINDOW takes on a terminal."
  (and (window--live window) 0))

(defalias 'window-scroll-bar-height #'window-scroll-bar-width)
(defalias 'window-right-divider-width #'window-scroll-bar-width)
(defalias 'window-bottom-divider-width #'window-scroll-bar-width)

;;;; As of the last redisplay

(defun window-old-buffer (&optional window)
  "Return the buffer that WINDOW showed at the last redisplay."
  (car (window--last-shown window)))

(defun window-old-pixel-width (&optional window)
  "Return WINDOW's total width at the last redisplay."
  (or (nth 1 (window--last-shown (window--valid window))) 0))

(defun window-old-pixel-height (&optional window)
  "Return WINDOW's total height at the last redisplay."
  (or (nth 2 (window--last-shown (window--valid window))) 0))

(defun window-old-body-pixel-width (&optional window)
  "Return the width of WINDOW's text area at the last redisplay."
  (or (nth 3 (window--last-shown (window--live window))) 0))

(defun window-old-body-pixel-height (&optional window)
  "Return the height of WINDOW's text area at the last redisplay."
  (or (nth 4 (window--last-shown (window--live window))) 0))

(defun frame-old-selected-window (&optional frame)
  "Return the window of FRAME that was selected at the last redisplay."
  (and (frame-terminal frame) (old-selected-window)))

(provide 'window-geometry)
