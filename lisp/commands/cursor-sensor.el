;;; cursor-sensor.el --- text that reacts to where commands leave point  -*- lexical-binding: t -*-

(defvar cursor-sensor-inhibit nil "Non-nil suspends `cursor-sensor-mode' and `cursor-intangible-mode'.")
(defvar-local cursor-sensor--last nil "The (POSITION . FUNCTIONS) that the last command left point with.")
(defvar-local cursor-sensor--tangible nil "The position at which the last command left point, outside intangible text.")

(defun cursor-sensor--leave-intangible ()
  "Move point out of text with the property `cursor-intangible', the way that it was going."
  (unless cursor-sensor-inhibit
    (let ((step (if (< (point) (or cursor-sensor--tangible (point))) -1 1)))
      (while (and (get-pos-property (point) 'cursor-intangible) (<= (point-min) (+ (point) step) (point-max)))
        (forward-char step)))
    (setq cursor-sensor--tangible (point))))

(defun cursor-sensor--notify ()
  "Call the `cursor-sensor-functions' of the text that point has left or entered."
  (unless cursor-sensor-inhibit
    (pcase-let ((`(,old-position . ,old) cursor-sensor--last) (new (get-pos-property (point) 'cursor-sensor-functions)))
      (setq cursor-sensor--last (cons (point) new))
      (dolist (function (seq-difference old new)) (funcall function (selected-window) old-position 'left))
      (dolist (function (seq-difference new old)) (funcall function (selected-window) (or old-position 1) 'entered)))))

(defun cursor-sensor--watch (function enabled)
  "Call FUNCTION after each command in this buffer, or unless ENABLED no longer."
  (if enabled (add-hook 'post-command-hook function nil t) (remove-hook 'post-command-hook function t)))

(define-minor-mode cursor-intangible-mode "Keep commands from leaving point in text with the property `cursor-intangible'."
  :lighter nil
  (cursor-sensor--watch #'cursor-sensor--leave-intangible cursor-intangible-mode))

(define-minor-mode cursor-sensor-mode "Tell the `cursor-sensor-functions' of text when a command enters or leaves it."
  :lighter nil
  (cursor-sensor--watch #'cursor-sensor--notify cursor-sensor-mode))

(provide 'cursor-sensor)
