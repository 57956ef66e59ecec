;;; scrolling.el --- scrolling and recentering  -*- lexical-binding: t -*-

(defvar scroll-error-top-bottom nil "Non-nil has the scrolling commands move point to the edge before they complain.")
(defvar other-window-scroll-buffer nil "If non-nil, the buffer that `scroll-other-window' scrolls.")
(defvar other-window-scroll-default nil "If non-nil, a function that returns the window for `scroll-other-window'.")
(defvar recenter-redisplay 'tty "Whether `recenter' may redraw the frame, which changes nothing that it shows.")
(defvar recenter-positions '(middle top bottom)
  "The places that `recenter-top-bottom' goes through: symbols, rows or fractions.")
(defvar recenter-last-op nil "The element of `recenter-positions' that was used last.")

(defun scrolling--scroll (window arg direction)
  "Scroll WINDOW by the prefix argument ARG, forward if DIRECTION is 1 and back if it is -1."
  (if (memq arg '(nil -))
      (window--scroll window nil (if arg (- direction) direction))
    (window--scroll window (* direction (prefix-numeric-value arg)) 0)))

(defun scroll-up (&optional arg)
  "Show the text ARG rows further on, by default nearly a windowful."
  (interactive "^P")
  (scrolling--scroll nil arg 1))

(defun scroll-down (&optional arg)
  "Show the text ARG rows further back, by default nearly a windowful."
  (interactive "^P")
  (scrolling--scroll nil arg -1))

(defun scrolling--command (arg direction)
  "Scroll by ARG in DIRECTION, 1 or -1, and heed `scroll-error-top-bottom'."
  (let ((forward (eq (> direction 0) (>= (prefix-numeric-value arg) 0))))
    (condition-case failure
        (scrolling--scroll nil arg direction)
      ((beginning-of-buffer end-of-buffer)
       (cond ((or (not scroll-error-top-bottom) (if forward (eobp) (bobp))) (signal (car failure) nil))
             ((memq arg '(nil -)) (goto-char (if forward (point-max) (point-min))))
             (t (forward-line (* direction (prefix-numeric-value arg)))))))))

(defun scroll-up-command (&optional arg)
  "Scroll as `scroll-up' does with ARG, and heed `scroll-error-top-bottom'."
  (interactive "^P")
  (scrolling--command arg 1))

(defun scroll-down-command (&optional arg)
  "Scroll as `scroll-down' does with ARG, and heed `scroll-error-top-bottom'."
  (interactive "^P")
  (scrolling--command arg -1))

(defun scroll-up-line (&optional arg) "Scroll forward one row, or ARG." (interactive "p") (scroll-up (or arg 1)))
(defun scroll-down-line (&optional arg) "Scroll back one row, or ARG." (interactive "p") (scroll-down (or arg 1)))

(defun other-window-for-scrolling ()
  "Return the window that `scroll-other-window' scrolls."
  (let ((window (cond ((buffer-live-p other-window-scroll-buffer)
                       (or (get-buffer-window other-window-scroll-buffer)
                           (display-buffer other-window-scroll-buffer t)))
                      (other-window-scroll-default (funcall other-window-scroll-default))
                      (t (next-window)))))
    (if (eq (window--live window) (selected-window)) (error "There is no other window") window)))

(defun scroll-other-window (&optional lines)
  "Scroll the next window as `scroll-up-command' does with LINES."
  (interactive "P")
  (with-selected-window (other-window-for-scrolling) (scroll-up-command lines)))

(defun scroll-other-window-down (&optional lines)
  "Scroll the next window as `scroll-down-command' does with LINES."
  (interactive "P")
  (with-selected-window (other-window-for-scrolling) (scroll-down-command lines)))

(defun beginning-of-buffer-other-window (arg)
  "Do as `beginning-of-buffer' with ARG, in the window that `scroll-other-window' scrolls."
  (interactive "P")
  (with-selected-window (other-window-for-scrolling) (beginning-of-buffer arg) (recenter '(t))))

(defun end-of-buffer-other-window (arg)
  "Do as `end-of-buffer' with ARG, in the window that `scroll-other-window' scrolls."
  (interactive "P")
  (with-selected-window (other-window-for-scrolling) (end-of-buffer arg) (recenter '(t))))

(defun scroll-left (&optional arg set-minimum)
  "Show the text ARG columns further right, by default nearly a windowful, and return the new scroll.
With SET-MINIMUM, automatic scrolling does not undo it."
  (interactive "^P\np")
  (let ((columns (set-window-hscroll nil (+ (window-hscroll)
                                            (if arg (prefix-numeric-value arg) (- (window-body-width) 2))))))
    (when set-minimum (window--set-field nil 'min-hscroll columns))
    columns))

(defun scroll-right (&optional arg set-minimum)
  "Do the opposite of `scroll-left' with ARG and SET-MINIMUM."
  (interactive "^P\np")
  (scroll-left (- (if arg (prefix-numeric-value arg) (- (window-body-width) 2))) set-minimum))

(defun window-vscroll (&optional window _pixels-p)
  "Return 0: on a terminal, WINDOW scrolls by whole rows only."
  (and (window--live window) 0))

(defun set-window-vscroll (window _vscroll &optional _pixels-p _preserve-vscroll-p)
  "Return 0: on a terminal, WINDOW scrolls by whole rows only."
  (window-vscroll window))

(defun recenter (&optional arg _redisplay)
  "Scroll so that point is on row ARG, from the bottom if negative; by default in the middle."
  (interactive "P\np")
  (unless (eq (current-buffer) (window-buffer)) (error "`recenter'ing a window that does not display current-buffer."))
  (let ((row (and arg (not (consp arg)) (prefix-numeric-value arg))))
    (unless (and row (= scroll-margin 0) (<= row (- (window-body-height))))
      (window--recenter row))))

(defun scrolling--next-place (last)
  "Return the element of `recenter-positions' after LAST if the command is repeated, else the first."
  (or (and (eq this-command last-command) (cadr (member last recenter-positions))) (car recenter-positions)))

(defun scrolling--row-of (place)
  "Return the argument for `recenter' that PLACE, an element of `recenter-positions', stands for."
  (pcase place ('middle nil) ('top 0) ('bottom -1) ((pred floatp) (round (* place (window-height)))) (_ place)))

(defun recenter-top-bottom (&optional arg)
  "Recenter at row ARG, or at the next of `recenter-positions'."
  (interactive "P")
  (recenter (or arg (scrolling--row-of (setq recenter-last-op (scrolling--next-place recenter-last-op))))))

(defun recenter-other-window (&optional arg)
  "Do as `recenter-top-bottom' with ARG, in the window that `scroll-other-window' scrolls."
  (interactive "P")
  (with-selected-window (other-window-for-scrolling) (recenter-top-bottom arg)))

(defun move-to-window-line-top-bottom (&optional arg)
  "Move point to row ARG, or to the next of `recenter-positions'."
  (interactive "P")
  (move-to-window-line (or arg (scrolling--row-of (setq recenter-last-op (scrolling--next-place recenter-last-op))))))

(provide 'scrolling)
