;;; view.el --- showing a buffer read-only  -*- lexical-binding: t -*-

(defvar view-read-only nil "Accepted for programs that bind it; a read-only file is not put in `view-mode'.")
(defvar-local view-exit-action nil "If non-nil, a function that gets the buffer when viewing ends.")
(defvar-local view-old-buffer-read-only nil "Whether the buffer was read-only before `view-mode'.")

(defvar-keymap view-mode-map
  :doc "Keys for a buffer that is being viewed."
  "q" #'View-quit "e" #'View-exit "SPC" #'scroll-up-command "DEL" #'scroll-down-command
  "<" #'beginning-of-buffer ">" #'end-of-buffer)

(define-minor-mode view-mode "Make the buffer read-only, with keys for paging through it."
  :lighter " View"
  (if view-mode
      (setq view-old-buffer-read-only buffer-read-only buffer-read-only t)
    (setq buffer-read-only view-old-buffer-read-only)))

(defun view-mode-enter (&optional _quit-restore exit-action)
  "Turn on `view-mode', with EXIT-ACTION as the `view-exit-action'."
  (when exit-action (setq view-exit-action exit-action))
  (unless view-mode (view-mode 1))
  nil)

(defun View-exit ()
  "Turn off `view-mode'."
  (interactive)
  (view-mode -1))

(defun View-exit-and-edit ()
  "Turn off `view-mode', and make the buffer writable."
  (interactive)
  (View-exit)
  (setq buffer-read-only nil))

(defun View-quit ()
  "Turn off `view-mode', stop showing the buffer, and carry out its `view-exit-action'."
  (interactive)
  (let ((buffer (current-buffer)) (action view-exit-action))
    (view-mode -1)
    (when (eq buffer (window-buffer)) (quit-window))
    (when action (funcall action buffer))))

(defun view--enter (exit-action)
  "View this buffer with EXIT-ACTION, unless its major mode has keys of its own for that."
  (if (eq (get major-mode 'mode-class) 'special)
      (message "Not using View mode because the major mode is special")
    (view-mode-enter nil exit-action)))

(defun view-buffer (buffer &optional exit-action)
  "View BUFFER in the selected window; EXIT-ACTION gets it afterwards."
  (interactive "bView buffer: ")
  (switch-to-buffer buffer)
  (view--enter exit-action))

(defun view-buffer-other-window (buffer &optional _not-return exit-action)
  "View BUFFER in another window; EXIT-ACTION gets it afterwards."
  (interactive "bIn other window view buffer: ")
  (pop-to-buffer buffer t)
  (view--enter exit-action))

(defun view-file (file)
  "View FILE, whose buffer is killed afterwards if it is new and unmodified."
  (interactive "fView file: ")
  (unless (file-exists-p file) (error "%s does not exist" file))
  (let ((new (not (get-file-buffer file))))
    (view-buffer (find-file-noselect file) (and new #'kill-buffer-if-not-modified))))

(provide 'view)
