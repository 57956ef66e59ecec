;;; reveal.el --- showing the hidden text that point has entered  -*- lexical-binding: t -*-

(defvar reveal-auto-hide t "Non-nil hides text again when point leaves it.")
(defvar-local reveal-open-spots nil "The (WINDOW . OVERLAY) of each hidden text that is on show.")

(defun reveal--toggler (overlay invisible)
  "Return the function that opens and closes OVERLAY, which hides its text as INVISIBLE, if it has one."
  (or (overlay-get overlay 'reveal-toggle-invisible)
      (and (symbolp invisible) (get invisible 'reveal-toggle-invisible))
      (overlay-get overlay 'isearch-open-invisible-temporary)))

(defun reveal--open (overlay)
  "Show the text of OVERLAY, if it is hidden behind an ellipsis and can be opened."
  (let* ((invisible (overlay-get overlay 'invisible)) (toggle (reveal--toggler overlay invisible)))
    (when (and invisible (or toggle (overlay-get overlay 'isearch-open-invisible))
               (cdr (assq invisible (and (consp buffer-invisibility-spec) buffer-invisibility-spec))))
      (push (cons (selected-window) overlay) reveal-open-spots)
      (overlay-put overlay 'reveal-invisible invisible)
      (if toggle (funcall toggle overlay nil) (overlay-put overlay 'invisible nil)))))

(defun reveal--close (overlay)
  "Hide the text of OVERLAY again."
  (let* ((invisible (overlay-get overlay 'reveal-invisible)) (toggle (reveal--toggler overlay invisible)))
    (if (and toggle (overlay-buffer overlay)) (funcall toggle overlay t) (overlay-put overlay 'invisible invisible))
    (overlay-put overlay 'reveal-invisible nil)
    (setq reveal-open-spots (rassq-delete-all overlay reveal-open-spots))))

(defun reveal-post-command ()
  "Show the hidden text at point, and hide what point has left."
  (mapc #'reveal--open (overlays-at (point)))
  (dolist (overlay (and reveal-auto-hide (mapcar #'cdr reveal-open-spots)))
    (unless (and (overlay-buffer overlay) (<= (overlay-start overlay) (pos-eol)) (>= (overlay-end overlay) (pos-bol)))
      (reveal--close overlay))))

(define-minor-mode reveal-mode
  "Show hidden text while point is in it."
  :lighter " Reveal"
  (if reveal-mode
      (add-hook 'post-command-hook #'reveal-post-command nil t)
    (remove-hook 'post-command-hook #'reveal-post-command t)))

(provide 'reveal)
