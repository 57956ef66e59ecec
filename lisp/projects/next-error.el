;;; next-error.el --- stepping through the places that a buffer lists  -*- lexical-binding: t -*-

(defvar next-error-last-buffer nil "The buffer whose places were listed or visited last.")
(defvar-local next-error-function nil "Function of a count and a flag for starting over, which visits a place listed here.")
(defvar next-error-hook nil "Hook run after visiting a place.")

(defun next-error-buffer-p (buffer &rest _options)
  "Say whether BUFFER lists places."
  (and (buffer-live-p buffer) (buffer-local-value 'next-error-function buffer) t))

(defun next-error-find-buffer (&rest _options)
  "Return the buffer whose places `next-error' visits."
  (or (seq-find #'next-error-buffer-p `(,(current-buffer) ,next-error-last-buffer ,@(buffer-list)))
      (error "No buffers contain error message locations")))

(defun next-error (&optional arg reset)
  "Visit the place that is ARG further down the list; RESET, or a plain prefix argument, counts from its top."
  (interactive "P")
  (with-current-buffer (setq next-error-last-buffer (next-error-find-buffer))
    (funcall next-error-function (if (consp arg) 1 (prefix-numeric-value arg)) (or reset (consp arg)))
    (run-hooks 'next-error-hook)))

(defun previous-error (&optional n)
  "Visit the place that is N further up the list."
  (interactive "p")
  (next-error (- (or n 1))))

(defun first-error (&optional n)
  "Visit the Nth place of the list."
  (interactive "p")
  (next-error n t))

(defun next-error-no-select (&optional n)
  "Like `next-error' with N, but stay in the list."
  (interactive "p")
  (save-selected-window (next-error n)))

(provide 'next-error)
