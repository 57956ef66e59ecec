;;; macros.el --- keyboard macros as commands, and on the lines of a region  -*- lexical-binding: t -*-

(defun kmacro (keys &optional _counter _format)
  "Return a command that runs the keyboard macro KEYS, which are written as for `kbd' if a string."
  (let ((events (if (stringp keys) (kbd keys) keys)))
    (lambda (&optional count)
      (interactive "p")
      (execute-kbd-macro events count))))

(defun call-last-kbd-macro (&optional prefix loopfunc)
  "Run `last-kbd-macro' PREFIX times, with LOOPFUNC as in `execute-kbd-macro'."
  (interactive "p")
  (execute-kbd-macro (or last-kbd-macro (error "No kbd macro has been defined")) prefix loopfunc))

(defun apply-macro-to-region-lines (top bottom &optional macro)
  "Run MACRO, or the last keyboard macro, at the start of each line that begins from TOP to BOTTOM."
  (interactive "r")
  (let ((macro (or macro last-kbd-macro (user-error "No keyboard macro has been defined")))
        (end (copy-marker bottom))
        (next (copy-marker (indent--next-line-start top))))
    (save-excursion
      (while (< next end)
        (goto-char next)
        (set-marker next (pos-bol 2))
        (save-excursion (let ((mark-active nil)) (execute-kbd-macro macro)))))
    (set-marker end nil)
    (set-marker next nil)))

(provide 'macros)
