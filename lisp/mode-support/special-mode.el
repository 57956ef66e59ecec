;;; special-mode.el --- major modes for buffers that are not edited  -*- lexical-binding: t -*-

(defvar special-mode-map
  (let ((map (make-sparse-keymap)))
    (suppress-keymap map)
    (dolist (binding '((?q . quit-window) (?\s . scroll-up-command) (?\S-\s . scroll-down-command)
                       (?\d . scroll-down-command) (?? . describe-mode) (?h . describe-mode) (?> . end-of-buffer)
                       (?< . beginning-of-buffer) (?g . revert-buffer)))
      (define-key map (vector (car binding)) (cdr binding)))
    map)
  "The keymap of Special mode.")

(put 'special-mode 'mode-class 'special)

(define-derived-mode special-mode nil "Special"
  "Major mode from which the modes for read-only listings derive."
  (setq buffer-read-only t))

(define-derived-mode clean-mode nil "Clean"
  "Major mode that strips the buffer of text properties, overlays and all local variables."
  (let ((inhibit-read-only t)) (set-text-properties (point-min) (point-max) nil))
  (delete-all-overlays)
  (kill-all-local-variables t))

(provide 'special-mode)
