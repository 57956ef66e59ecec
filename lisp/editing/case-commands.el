;;; case-commands.el --- changing the case of the region or of what follows point  -*- lexical-binding: t -*-

(defun case-commands--region-or-words (on-region on-words count)
  "Call ON-REGION with the bounds of an active region, or else ON-WORDS with COUNT."
  (if (use-region-p) (funcall on-region (region-beginning) (region-end)) (funcall on-words count)))

(defun upcase-dwim (arg)
  "Apply `upcase' to an active region, or else to ARG words."
  (interactive "*p")
  (case-commands--region-or-words #'upcase-region #'upcase-word arg))

(defun downcase-dwim (arg)
  "Apply `downcase' to an active region, or else to ARG words."
  (interactive "*p")
  (case-commands--region-or-words #'downcase-region #'downcase-word arg))

(defun capitalize-dwim (arg)
  "Apply `capitalize' to an active region, or else to ARG words."
  (interactive "*p")
  (case-commands--region-or-words #'capitalize-region #'capitalize-word arg))

(defun upcase-char (arg)
  "Turn the next ARG characters into capitals, and stay in place."
  (interactive "p")
  (save-excursion (upcase-region (point) (progn (forward-char arg) (point)))))

(provide 'case-commands)
