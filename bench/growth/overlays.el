;;; overlays.el --- edit and look up in a buffer with an overlay on every line  -*- lexical-binding: t -*-

(growth-with-lines
  (while (search-forward "request" nil t)
    (overlay-put (make-overlay (match-beginning 0) (point)) 'face 'bold))
  (goto-char (point-min))
  (let ((seen 0))
    (while (search-forward "worker" nil t)
      (replace-match "helper thread" t t)
      (setq seen (+ seen (length (overlays-at (next-overlay-change (point)))))))
    seen))
