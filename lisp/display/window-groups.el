;;; window-groups.el --- windows that a mode treats as one  -*- lexical-binding: t -*-

;; Each function here asks the one in its variable, and otherwise acts on the single window.

(defvar-local selected-window-group-function nil "If non-nil, the function behind `selected-window-group'.")
(defvar-local window-group-start-function nil "If non-nil, the function behind `window-group-start'.")
(defvar-local window-group-end-function nil "If non-nil, the function behind `window-group-end'.")
(defvar-local set-window-group-start-function nil "If non-nil, the function behind `set-window-group-start'.")
(defvar-local recenter-window-group-function nil "If non-nil, the function behind `recenter-window-group'.")
(defvar-local pos-visible-in-window-group-p-function nil
  "If non-nil, the function behind `pos-visible-in-window-group-p'.")
(defvar-local move-to-window-group-line-function nil "If non-nil, the function behind `move-to-window-group-line'.")

(defun selected-window-group ()
  "Return the windows of the selected window's group."
  (if selected-window-group-function (funcall selected-window-group-function) (list (selected-window))))

(defun window-group-start (&optional window)
  "Like `window-start', for the group of WINDOW."
  (funcall (or window-group-start-function #'window-start) window))

(defun window-group-end (&optional window update)
  "Like `window-end' with UPDATE, for the group of WINDOW."
  (funcall (or window-group-end-function #'window-end) window update))

(defun set-window-group-start (window pos &optional noforce)
  "Like `set-window-start' with POS and NOFORCE, for the group of WINDOW."
  (funcall (or set-window-group-start-function #'set-window-start) window pos noforce))

(defun recenter-window-group (&optional arg)
  "Like `recenter' with ARG, for the selected window's group."
  (funcall (or recenter-window-group-function #'recenter) arg))

(defun pos-visible-in-window-group-p (&optional pos window partially)
  "Like `pos-visible-in-window-p' with POS and PARTIALLY, for the group of WINDOW."
  (funcall (or pos-visible-in-window-group-p-function #'pos-visible-in-window-p) pos window partially))

(defun move-to-window-group-line (arg)
  "Like `move-to-window-line' with ARG, for the selected window's group."
  (funcall (or move-to-window-group-line-function #'move-to-window-line) arg))

(provide 'window-groups)
