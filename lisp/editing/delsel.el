;;; delsel.el --- typing over the active region  -*- lexical-binding: t -*-

;; A command's `delete-selection' property says what it does to the region first.

(dolist (command '(self-insert-command quoted-insert insert-char insert-register newline newline-and-indent open-line
                   electric-newline-and-maybe-indent reindent-then-newline-and-indent))
  (put command 'delete-selection t))
(put 'yank 'delete-selection 'yank)
(put 'yank-pop 'delete-selection 'yank)
(put 'delete-char 'delete-selection 'supersede)

(defun delete-selection-helper (type)
  "Get rid of the region as TYPE says: `kill' kills it, `supersede' also cancels the command, and a function chooses."
  (cond ((eq type 'kill) (let (this-command) (delete-active-region t)))
        ((eq type 'supersede) (when (< (region-beginning) (region-end)) (setq this-command #'ignore)) (delete-active-region))
        ((and (not (eq type 'yank)) (functionp type)) (delete-selection-helper (funcall type)))
        (type (delete-active-region))))

(defun delete-selection-pre-hook ()
  "Get rid of the active region, if the coming command replaces it."
  (when (and delete-selection-mode (use-region-p) (not buffer-read-only) (symbolp this-command))
    (delete-selection-helper (get this-command 'delete-selection))))

(define-minor-mode delete-selection-mode
  "Have typed and yanked text replace the active region."
  :global t
  (funcall (if delete-selection-mode #'add-hook #'remove-hook) 'pre-command-hook #'delete-selection-pre-hook))

(provide 'delsel)
