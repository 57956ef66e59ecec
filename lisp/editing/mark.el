;;; mark.el --- setting the mark, the mark rings and the region  -*- lexical-binding: t -*-

(defvar-local mark-ring nil
  "The buffer's former marks, the newest first.")
(put 'mark-ring 'permanent-local t)

(defvar mark-ring-max 16
  "How many former marks a buffer keeps.")

(defvar global-mark-ring nil
  "The marks set on entering other buffers, the newest first.")

(defvar global-mark-ring-max 16
  "How many marks `global-mark-ring' keeps.")

(defvar activate-mark-hook nil
  "Hook run when the mark becomes active.")

(defvar deactivate-mark-hook nil
  "Hook run when the mark stops being active.")

(defvar use-empty-active-region nil
  "Non-nil makes commands act on an active region even when it is empty.")

(defvar shift-select-mode t
  "Non-nil makes shifted motion keys activate the mark.")

(defvar this-command-keys-shift-translated nil
  "Non-nil if the key of this command was shifted and had no binding of its own.")

(defvar region-extract-function #'mark--extract-region
  "Function that returns the region's text, given nil, t, `delete-only' or `bounds'.")

(defvar region-insert-function (lambda (lines) (insert (string-join lines "\n")))
  "Function that inserts a list of lines in the shape of a region.")

(defun mark--extract-region (method)
  "Return the region's text or bounds, or delete it, as METHOD says."
  (let ((from (region-beginning)) (to (region-end)))
    (cond ((eq method 'bounds) (list (cons from to)))
          ((eq method 'delete-only) (delete-region from to))
          (t (filter-buffer-substring from to method)))))

(defvar transient-mark-mode-hook nil
  "Hook run by the function `transient-mark-mode'.")

(defun transient-mark-mode (&optional arg)
  "Let commands act on the region while the mark is active, unless ARG is below 1."
  (interactive '(toggle))
  (setq-default transient-mark-mode (minor-mode--wanted arg (default-value 'transient-mark-mode)))
  (run-hooks 'transient-mark-mode-hook)
  (default-value 'transient-mark-mode))

(defun activate-mark (&optional no-tmm)
  "Make the mark active; unless NO-TMM, turn on Transient Mark mode while it is."
  (when (and (mark t) (not (region-active-p)))
    (setq mark-active t)
    (or no-tmm transient-mark-mode (setq-local transient-mark-mode 'lambda))
    (run-hooks 'activate-mark-hook)))

(defun mark--end-temporary-mode ()
  "Put `transient-mark-mode' back as it was before it was turned on for one region."
  (let ((lasting (cond ((eq transient-mark-mode 'lambda) (default-value 'transient-mark-mode))
                       ((eq (car-safe transient-mark-mode) 'only) (cdr transient-mark-mode))
                       (t transient-mark-mode))))
    (unless (eq lasting transient-mark-mode)
      (setq transient-mark-mode lasting))
    (when (eq lasting (default-value 'transient-mark-mode))
      (kill-local-variable 'transient-mark-mode))))

(defun deactivate-mark (&optional force)
  "Make an active region inactive; with FORCE, even outside Transient Mark mode."
  (when (or force (region-active-p))
    (when (or (consp transient-mark-mode) (eq transient-mark-mode 'lambda))
      (mark--end-temporary-mode))
    (setq mark-active nil)
    (run-hooks 'deactivate-mark-hook)))

(defun set-mark (pos)
  "Put the mark at POS and activate it; nil removes it."
  (unless pos (deactivate-mark t))
  (set-marker (mark-marker) pos)
  (activate-mark t))

(defun mark--push (marker ring size)
  "Return RING with a copy of MARKER in front, cut down to SIZE markers."
  (let ((longer (cons (copy-marker marker) ring)))
    (dolist (dropped (nthcdr size longer))
      (set-marker dropped nil))
    (take size longer)))

(defun push-mark (&optional location nomsg activate)
  "Put the mark at LOCATION or point, and the old one on the mark ring.
NOMSG keeps quiet about it.  In Transient Mark mode, only ACTIVATE activates it."
  (let ((mark (mark-marker)))
    (when (marker-buffer mark)
      (setq mark-ring (mark--push mark mark-ring mark-ring-max)))
    (set-marker mark (or location (point)))
    (unless (and global-mark-ring (eq (marker-buffer (car global-mark-ring)) (current-buffer)))
      (setq global-mark-ring (mark--push mark global-mark-ring global-mark-ring-max)))
    (unless (or nomsg (bound-and-true-p executing-kbd-macro))
      (message "Mark set"))
    (when (or activate (not transient-mark-mode))
      (activate-mark t))
    nil))

(defun pop-mark ()
  "Take the mark from the front of the mark ring, and put the old one at its back."
  (when mark-ring
    (let ((front (car mark-ring)))
      (setq mark-ring (append (cdr mark-ring) (list (copy-marker (mark-marker)))))
      (set-marker (mark-marker) front)
      (set-marker front nil)))
  (deactivate-mark))

(defun pop-to-mark-command ()
  "Go to the mark, and take a new one from the mark ring."
  (interactive)
  (let ((target (or (mark t) (user-error "No mark set in this buffer"))))
    (when (= target (point)) (message "Mark popped"))
    (goto-char target)
    (pop-mark)))

(defun pop-global-mark ()
  "Go to the newest mark of `global-mark-ring' that has a buffer, and put it at the ring's back."
  (interactive)
  (setq global-mark-ring (seq-drop-while (lambda (mark) (not (marker-buffer mark))) global-mark-ring))
  (let ((mark (or (car global-mark-ring) (error "No global mark set"))))
    (setq global-mark-ring (append (cdr global-mark-ring) (list mark)))
    (switch-to-buffer (marker-buffer mark))
    (unless (<= (point-min) mark (point-max)) (widen))
    (goto-char mark)))

(defun push-mark-command (arg &optional nomsg)
  "Set the mark at point; if it is there already and ARG is nil, just activate it.
NOMSG keeps quiet about it."
  (interactive "P")
  (if (or arg (not (eql (mark t) (point))))
      (push-mark nil nomsg t)
    (activate-mark t)
    (unless nomsg (message "Mark activated"))))

(defun set-mark-command (arg)
  "Set the mark at point, or with ARG go back to the mark."
  (interactive "P")
  (if (and arg (<= (prefix-numeric-value arg) 4))
      (pop-to-mark-command)
    (push-mark-command nil)))

(defun exchange-point-and-mark (&optional arg)
  "Swap point and the mark; ARG inverts whether that activates the mark."
  (interactive "P")
  (let ((target (or (mark t) (user-error "No mark set in this buffer"))))
    (set-mark (point))
    (goto-char target)
    (unless (eq (car-safe transient-mark-mode) 'only)
      (if (eq (not arg) (region-active-p)) (activate-mark) (deactivate-mark)))
    nil))

(defun use-region-p ()
  "Return t if the region is active and commands should act on it."
  (and (region-active-p)
       (or (< (region-beginning) (region-end)) (and use-empty-active-region t))))

(defun use-region-beginning ()
  "Return the start of the region, if `use-region-p' holds."
  (and (use-region-p) (region-beginning)))

(defun use-region-end ()
  "Return the end of the region, if `use-region-p' holds."
  (and (use-region-p) (region-end)))

(defun region-bounds ()
  "Return the pieces of the region, as a list of (START . END)."
  (funcall region-extract-function 'bounds))

(defun region-noncontiguous-p ()
  "Return the bounds of the region if it has several pieces, and else nil."
  (let ((bounds (region-bounds))) (and (cdr bounds) bounds)))

(defun use-region-noncontiguous-p ()
  "Return non-nil if `use-region-p' holds of a region that has several pieces."
  (and (use-region-p) (region-noncontiguous-p)))

(defun handle-shift-selection ()
  "Start a temporary region for a shifted motion key, or end it for an unshifted one."
  (let ((temporary (eq (car-safe transient-mark-mode) 'only)))
    (cond ((not (and shift-select-mode this-command-keys-shift-translated))
           (when temporary
             (mark--end-temporary-mode)
             (deactivate-mark)))
          ((eq shift-select-mode 'permanent)
           (unless mark-active (push-mark nil nil t)))
          ((not (and temporary mark-active))
           (setq-local transient-mark-mode
                       (cons 'only (and (not (eq transient-mark-mode 'lambda)) transient-mark-mode)))
           (push-mark nil nil t)))))

(defun mark--call-restoring (function)
  "Call FUNCTION, then restore the mark of the buffer that was current."
  (let ((buffer (current-buffer))
        (saved (copy-marker (mark-marker)))
        (was-active mark-active))
    (unwind-protect (funcall function)
      (when (buffer-live-p buffer)
        (with-current-buffer buffer
          (let ((moved (not (equal saved (mark-marker))))
                (is-active mark-active))
            (set-marker (mark-marker) saved)
            (set-marker saved nil)
            (setq mark-active was-active)
            (cond ((and was-active moved) (run-hooks 'activate-mark-hook))
                  ((and is-active (not was-active)) (run-hooks 'deactivate-mark-hook)))))))))

(defmacro save-mark-and-excursion (&rest body)
  "Run BODY as `save-excursion' does, and restore the mark too."
  (declare (indent 0))
  `(mark--call-restoring (lambda () (save-excursion ,@body))))

(provide 'mark)
;;; mark.el ends here
