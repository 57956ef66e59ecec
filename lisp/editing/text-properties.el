;;; text-properties.el --- asking about and changing properties, overlays and invisibility  -*- lexical-binding: t -*-

(defun region-modifiable-p (start end)
  "Say whether the text from START to END has no `read-only' property."
  (not (text-property-not-all start end 'read-only nil)))

(defun field-at-pos (pos)
  "Return the `field' property of the field at POS."
  (get-char-property (field-beginning pos) 'field))

(defvar show-help-function nil
  "Has no effect: there is no mouse to show `help-echo' for.")

(defun mouse-on-link-p (pos)
  "Return non-nil if the `follow-link' property makes the text at POS a link."
  (let ((link (get-char-property pos 'follow-link)))
    (cond ((eq link 'mouse-face) (and (get-char-property pos 'mouse-face) t))
          ((functionp link) (funcall link pos))
          (t link))))

(defun alter-text-property (from to prop func &optional object)
  "Replace each value of PROP from FROM to TO in OBJECT by what FUNC makes of it."
  (while (< from to)
    (let ((next (next-single-property-change from prop object to)))
      (put-text-property from next prop (funcall func (get-text-property from prop object)) object)
      (setq from next))))

(defun add-to-invisibility-spec (element)
  "Add ELEMENT to `buffer-invisibility-spec'."
  (setq buffer-invisibility-spec (cons element (ensure-list buffer-invisibility-spec))))

(defun remove-from-invisibility-spec (element)
  "Remove ELEMENT from `buffer-invisibility-spec'."
  (setq buffer-invisibility-spec (if (consp buffer-invisibility-spec) (remove element buffer-invisibility-spec) (list t))))

(defun remove-overlays (&optional beg end name val)
  "Clear the text from BEG to END of the overlays whose property NAME is VAL.
An overlay that reaches outside keeps the parts that do."
  (let* ((ends (list (or beg (point-min)) (or end (point-max))))
         (from (apply #'min ends))
         (to (apply #'max ends)))
    (dolist (overlay (overlays-in from to))
      (when (eq val (overlay-get overlay name))
        (let ((start (overlay-start overlay))
              (stop (overlay-end overlay)))
          (when (and (< start from) (> stop to))
            (move-overlay (copy-overlay overlay) start from))
          (cond ((> stop to) (move-overlay overlay to stop))
                ((< start from) (move-overlay overlay start from))
                (t (delete-overlay overlay))))))))

(provide 'text-properties)
