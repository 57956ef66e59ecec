;;; windows.el --- helpers for the cases of windows.ts  -*- lexical-binding: t -*-

(defun fuzz-windows ()
  "Return the live windows from the top left on."
  (window-list nil 'never (frame-first-window)))

(defun w (index)
  "Return the window at INDEX, counting round."
  (nth (mod index (length (fuzz-windows))) (fuzz-windows)))

(defun fuzz-describe (window)
  "Return WINDOW's buffer, place and size.  Batch Emacs leaves a row for a menu bar once it is split."
  (list (buffer-name (window-buffer window))
        (window-left-column window) (- (window-top-line window) (window-top-line (frame-root-window)))
        (window-total-width window) (window-total-height window)))

(defmacro fuzz-steps (&rest steps)
  "Run STEPS from a fresh frame, and return which failed and what the windows then are."
  `(let ((ignore-window-parameters t))
     (delete-other-windows)
     (delete-other-windows (split-window))
     (setq ignore-window-parameters nil)
     (set-window-dedicated-p nil nil)
     (switch-to-buffer "*scratch*")
     (dolist (name '("a" "b" "c"))
       (when (get-buffer name) (kill-buffer name))
       (get-buffer-create name))
     (bury-buffer "*Messages*")
     (set-window-prev-buffers nil nil)
     (list (list ,@(mapcar (lambda (step) `(condition-case nil (progn ,step t) (error nil))) steps))
           (seq-position (fuzz-windows) (selected-window))
           (mapcar #'fuzz-describe (fuzz-windows)))))
