;;; window-buffers.el --- switching the buffer of a window, and its history  -*- lexical-binding: t -*-

(defvar-local buffer-display-time nil "When a window was last given the buffer.")
(put 'buffer-display-time 'permanent-local t)
(defvar switch-to-buffer-preserve-window-point t
  "Non-nil has `switch-to-buffer' return to where the window last showed the buffer.
`already-displayed' does so only if another window shows it.")
(defvar switch-to-buffer-in-dedicated-window nil
  "What the command `switch-to-buffer' does in a dedicated window: `pop', t to go ahead, or nil to refuse.")
(defvar switch-to-buffer-obey-display-actions nil "Non-nil has `switch-to-buffer' go through `display-buffer'.")
(defvar switch-to-prev-buffer-skip nil
  "Which buffers `switch-to-prev-buffer' avoids: if non-nil those on display, or those that this function picks.")
(defvar switch-to-prev-buffer-skip-regexp nil "Regexps for the names of buffers that `switch-to-prev-buffer' avoids.")
(defvar quit-window-hook nil "Hook run in a window's buffer before `quit-window' acts.")

(defun window-prev-buffers (&optional window)
  "Return (BUFFER START POINT) for each buffer that WINDOW showed, the latest first."
  (let ((entries (window--field (window--live window) 'previous-buffers)))
    (dolist (entry entries entries)
      (unless (buffer-live-p (car entry)) (setq entries (remq entry entries))))))

(defun set-window-prev-buffers (window prev-buffers)
  "Make PREV-BUFFERS the history of WINDOW."
  (window--set-field (window--live window) 'previous-buffers prev-buffers))

(defun window-next-buffers (&optional window)
  "Return the buffers that `switch-to-prev-buffer' left in WINDOW."
  (seq-filter #'buffer-live-p (window--field (window--live window) 'next-buffers)))

(defun set-window-next-buffers (window next-buffers)
  "Make NEXT-BUFFERS the buffers that `switch-to-next-buffer' returns to in WINDOW."
  (window--set-field (window--live window) 'next-buffers next-buffers))

(defun record-window-buffer (&optional window)
  "Put WINDOW's buffer, start and point at the front of its history."
  (let ((buffer (window-buffer window)))
    (set-window-next-buffers window nil)
    (unless (eq (aref (buffer-name buffer) 0) ?\s)
      (let ((entry (list buffer (set-marker (make-marker) (window-start window) buffer)
                         (set-marker (make-marker) (window-point window) buffer))))
        (set-window-prev-buffers window (cons entry (assq-delete-all buffer (window-prev-buffers window))))
        (run-hooks 'buffer-list-update-hook)))))

(defun unrecord-window-buffer (&optional window buffer)
  "Take BUFFER, by default its own, out of WINDOW's history."
  (let ((buffer (or buffer (window-buffer window))))
    (set-window-prev-buffers window (assq-delete-all buffer (window-prev-buffers window)))
    (set-window-next-buffers window (delq buffer (window-next-buffers window)))))

(defun set-window-buffer (window buffer-or-name &optional keep-margins)
  "Show BUFFER-OR-NAME in WINDOW, with the buffer's margins unless KEEP-MARGINS."
  (let ((window (window--live window)) (buffer (get-buffer buffer-or-name)))
    (when (and (buffer-live-p buffer) (not (eq buffer (window-buffer window))))
      (when (eq (window-dedicated-p window) t)
        (error "Window is dedicated to `%s'" (buffer-name (window-buffer window))))
      (set-window-dedicated-p window nil)
      (record-window-buffer window))
    (window--show window buffer keep-margins)
    (with-current-buffer buffer
      (setq buffer-display-time (current-time))
      (run-hook-with-args 'window-scroll-functions window (window-start window)))))

(defun set-window-buffer-start-and-point (window buffer &optional start point)
  "Show BUFFER in WINDOW, from START and with point at POINT if those are given."
  (set-window-buffer window buffer)
  (when start (set-window-start window start t))
  (when point (set-window-point window point)))

(defun window-normalize-buffer-to-switch-to (buffer-or-name)
  "Return the buffer BUFFER-OR-NAME, made if need be; for nil, some other buffer."
  (cond ((null buffer-or-name) (other-buffer))
        ((get-buffer buffer-or-name))
        (t (let ((buffer (get-buffer-create buffer-or-name)))
             (set-buffer-major-mode buffer)
             buffer))))

(defun switch-to-buffer (buffer-or-name &optional norecord force-same-window)
  "Show BUFFER-OR-NAME in the selected window, make it current, and return it.
NORECORD is as in `select-window'.  If the window cannot show it another does, unless
FORCE-SAME-WINDOW."
  (interactive (list (read-buffer "Switch to buffer: " (other-buffer)) nil (window--switches-in-place-p)))
  (let* ((buffer (window-normalize-buffer-to-switch-to buffer-or-name))
         (entry (assq buffer (window-prev-buffers)))
         (refusal (cond ((window-minibuffer-p) "minibuffer window")
                        ((eq (window-dedicated-p) t) "a dedicated window"))))
    (cond (switch-to-buffer-obey-display-actions (pop-to-buffer-same-window buffer norecord))
          ((eq buffer (window-buffer)))
          ((and refusal force-same-window) (user-error "Cannot switch buffers in %s" refusal))
          (refusal (pop-to-buffer buffer norecord))
          ((and entry (if (eq switch-to-buffer-preserve-window-point 'already-displayed)
                          (get-buffer-window buffer)
                        switch-to-buffer-preserve-window-point))
           (apply #'set-window-buffer-start-and-point nil entry))
          (t (set-window-buffer nil buffer)))
    (unless norecord (select-window (selected-window)))
    (set-buffer buffer)))

(defun window--switches-in-place-p ()
  "Say whether the command `switch-to-buffer' must use the selected window, which this may release."
  (cond ((not (eq (window-dedicated-p) t)) t)
        ((eq switch-to-buffer-in-dedicated-window 'pop) nil)
        (switch-to-buffer-in-dedicated-window (set-window-dedicated-p nil nil) t)
        (t (user-error "Cannot switch buffers in a dedicated window"))))

;;;; Going through the history

(defun window--avoids-p (window buffer bury-or-kill)
  "Say whether WINDOW should pass over BUFFER.  BURY-OR-KILL is as in `switch-to-prev-buffer'."
  (or (if (functionp switch-to-prev-buffer-skip)
          (funcall switch-to-prev-buffer-skip window buffer bury-or-kill)
        (and switch-to-prev-buffer-skip (get-buffer-window buffer)))
      (seq-some (lambda (regexp) (string-match-p regexp (buffer-name buffer)))
                (ensure-list switch-to-prev-buffer-skip-regexp))))

(defun window--switch-among (window candidates bury-or-kill)
  "Show in WINDOW the first suitable buffer of CANDIDATES, and return it; nil if there is none."
  (when (eq (window-dedicated-p window) t) (error "Window %s is dedicated to buffer %s" window (window-buffer window)))
  (let* ((was-current (and (eq window (selected-window)) (eq (window-buffer window) (current-buffer))))
         (others (remq (window-buffer window) candidates))
         (buffer (seq-find (lambda (buffer) (not (window--avoids-p window buffer bury-or-kill))) others
                           (and (not (functionp switch-to-prev-buffer-skip)) (car others)))))
    (when buffer
      (apply #'set-window-buffer-start-and-point window (or (assq buffer (window-prev-buffers window)) (list buffer)))
      (when was-current (set-buffer buffer))
      buffer)))

(defun window--ordinary-buffers (window)
  "Return the buffers that WINDOW may show though it never did, the most recent first."
  (unless (window-parameter window 'window-side)
    (seq-remove (lambda (buffer)
                  (or (string-prefix-p " " (buffer-name buffer))
                      (seq-some (lambda (other) (window-parameter other 'window-side)) (window--showing buffer nil))))
                (buffer-list))))

(defun switch-to-prev-buffer (&optional window bury-or-kill)
  "Show in WINDOW the buffer that it showed before, and return that.
Non-nil BURY-OR-KILL drops the present buffer from the history; `append' puts it last."
  (interactive)
  (let* ((window (window-normalize-window window t))
         (old (window-buffer window))
         (next (window-next-buffers window))
         (earlier (append (mapcar #'car (window-prev-buffers window))
                          (if bury-or-kill (window--ordinary-buffers window)
                            (reverse (window--ordinary-buffers window)))))
         (new (window--switch-among window (if bury-or-kill earlier
                                             (append (seq-difference earlier next #'eq) (reverse next)))
                                    bury-or-kill))
         (entry (assq old (window-prev-buffers window))))
    (set-window-next-buffers window (if bury-or-kill next (cons old (delq old next))))
    (when bury-or-kill (unrecord-window-buffer window old))
    (when (and entry (eq bury-or-kill 'append))
      (set-window-prev-buffers window (append (window-prev-buffers window) (list entry))))
    new))

(defun switch-to-next-buffer (&optional window)
  "Show in WINDOW the buffer that `switch-to-prev-buffer' left, or another, and return it."
  (interactive)
  (let* ((window (window-normalize-window window t))
         (next (window-next-buffers window))
         (earlier (mapcar #'car (window-prev-buffers window)))
         (new (window--switch-among
               window (append next (seq-difference (window--ordinary-buffers window) earlier #'eq)
                              (reverse earlier)) nil)))
    (set-window-next-buffers window (delq new next))
    new))

(defun previous-buffer (&optional arg _interactive)
  "Go ARG buffers back in the selected window."
  (interactive "p\np")
  (dotimes (_ (or arg 1)) (switch-to-prev-buffer)))

(defun next-buffer (&optional arg _interactive)
  "Go ARG buffers forward in the selected window."
  (interactive "p\np")
  (dotimes (_ (or arg 1)) (switch-to-next-buffer)))

;;;; Getting rid of a buffer

(defun window--vacate (window reason)
  "Delete WINDOW if it is dedicated and can go; else show another buffer there, for REASON."
  (if (and (window-dedicated-p window) (window-deletable-p window)
           (not (and (eq (window-dedicated-p window) 'side)
                     (assq-delete-all (window-buffer window) (window-prev-buffers window)))))
      (delete-window window)
    (let ((side (eq (window-dedicated-p window) 'side)))
      (set-window-dedicated-p window nil)
      (switch-to-prev-buffer window reason)
      (when side (set-window-dedicated-p window 'side)))))

(defun replace-buffer-in-windows (&optional buffer-or-name)
  "Make every window that shows BUFFER-OR-NAME show another buffer, or go if it is dedicated."
  (interactive "bBuffer to replace: ")
  (let ((buffer (window-normalize-buffer buffer-or-name)))
    (dolist (window (window-list-1))
      (if (eq (window-buffer window) buffer)
          (window--vacate window 'kill)
        (when (window-live-p window) (unrecord-window-buffer window buffer))))))

(defun delete-windows-on (&optional buffer-or-name _frame)
  "Delete the windows that show BUFFER-OR-NAME; the last one shows another buffer instead."
  (interactive "bDelete windows on (buffer): ")
  (dolist (window (get-buffer-window-list buffer-or-name))
    (cond ((not (window-live-p window)))
          ((window-deletable-p window) (delete-window window))
          (t (window--vacate window 'bury)))))

(defun bury-buffer (&optional buffer-or-name)
  "Put BUFFER-OR-NAME last in the buffer list.  For nil, also take the current buffer out of the selected window."
  (interactive)
  (let ((buffer (window-normalize-buffer buffer-or-name)))
    (bury-buffer-internal buffer)
    (when (and (null buffer-or-name) (eq buffer (window-buffer)))
      (window--vacate (selected-window) 'bury))
    nil))

(defun last-buffer (&optional buffer visible-ok _frame)
  "Return the last ordinary buffer of the list other than BUFFER; one on display only if VISIBLE-OK."
  (or (seq-find (lambda (other) (and (not (eq other buffer)) (or visible-ok (not (get-buffer-window other)))))
                (reverse (window--ordinary-buffers nil)))
      (get-scratch-buffer-create)))

(defun quit-restore-window (&optional window bury-or-kill)
  "Undo what `display-buffer' did to WINDOW: delete it, or show the earlier buffer again.
BURY-OR-KILL says what becomes of its buffer: `bury', `kill', `append' to the history, or nil."
  (pcase-let* ((window (window-normalize-window window t))
               (buffer (window-buffer window))
               (`(,_ ,before ,selected ,shown) (window-parameter window 'quit-restore))
               (has-history (assq-delete-all buffer (copy-sequence (window-prev-buffers window))))
               (undoable (eq shown buffer)))
    (cond ((and undoable (eq before 'window) (not has-history) (window-deletable-p window)) (delete-window window))
          ((and undoable (consp before) (buffer-live-p (car before)))
           (set-window-dedicated-p window nil)
           (set-window-buffer-start-and-point window (nth 0 before) (nth 1 before) (nth 2 before))
           (let ((delta (- (nth 3 before) (window-total-height window)))
                 (entry (assq buffer (window-prev-buffers window))))
             (when (and (window-combined-p window) (window-resizable-p window delta))
               (window--resize window delta))
             (unrecord-window-buffer window buffer)
             (when (and entry (eq bury-or-kill 'append))
               (set-window-prev-buffers window (append (window-prev-buffers window) (list entry))))))
          (t (setq undoable nil)
             (window--vacate window bury-or-kill)))
    (when (window-live-p window) (set-window-parameter window 'quit-restore nil))
    (when (and undoable (window-live-p selected)) (select-window selected))
    (pcase bury-or-kill
      ('bury (bury-buffer-internal buffer))
      ('kill (kill-buffer buffer)))))

(defun quit-window (&optional kill window)
  "Undo the display of WINDOW's buffer, and bury the buffer, or KILL it."
  (interactive "P")
  (with-current-buffer (window-buffer (window-normalize-window window))
    (run-hooks 'quit-window-hook))
  (quit-restore-window window (if kill 'kill 'bury)))

(defun quit-windows-on (&optional buffer-or-name kill _frame)
  "Quit every window that shows BUFFER-OR-NAME; KILL is as in `quit-window'."
  (interactive "bQuit windows on (buffer):\nP")
  (let ((buffer (window-normalize-buffer buffer-or-name)))
    (dolist (window (get-buffer-window-list buffer))
      (when (eq (window-buffer window) buffer) (quit-window kill window)))))

(defun kill-buffer-and-window ()
  "Kill the current buffer and delete the selected window."
  (interactive)
  (let ((window (selected-window)))
    (when (and (kill-buffer) (window-live-p window) (window-deletable-p window)) (delete-window window))))

(provide 'window-buffers)
