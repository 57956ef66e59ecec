;;; subword.el --- treating the parts of camelCase, or whole symbols, as words  -*- lexical-binding: t -*-

(defun subword--starts-part-p ()
  "Say whether a capital at point starts a new part of a word."
  (let ((case-fold-search nil))
    (and (looking-at-p "[[:upper:]]")
         (or (not (char-uppercase-p (char-before))) (looking-at-p ".[[:lower:]]")))))

(defun subword--boundary (position limit)
  "Return the far edge, towards LIMIT, of the word part or symbol that has a character at POSITION."
  (save-excursion
    (let ((forward (< position limit)))
      (goto-char position)
      (cond (superword-mode (if forward (skip-syntax-forward "w_" limit) (skip-syntax-backward "w_" limit)))
            (forward (forward-char)
                     (while (and (< (point) limit) (looking-at-p "\\w") (not (subword--starts-part-p)))
                       (forward-char)))
            (t (while (and (> (point) limit) (eq (char-syntax (char-before)) ?w) (not (subword--starts-part-p)))
                 (backward-char))))
      (point))))

(defconst subword--boundary-table (make-char-table nil #'subword--boundary)
  "The `find-word-boundary-function-table' of both modes.")

(defun subword--install ()
  "Make word motion follow the two modes."
  (if (or subword-mode superword-mode)
      (setq-local find-word-boundary-function-table subword--boundary-table)
    (kill-local-variable 'find-word-boundary-function-table)))

(define-minor-mode subword-mode
  "Have word commands stop at each capital that starts a part of a word."
  :lighter " ,"
  (when subword-mode (setq superword-mode nil))
  (subword--install))

(define-minor-mode superword-mode
  "Have word commands pass over whole symbols."
  :lighter " ²"
  (when superword-mode (setq subword-mode nil))
  (subword--install))

(define-globalized-minor-mode global-subword-mode subword-mode subword-mode)

(define-globalized-minor-mode global-superword-mode superword-mode superword-mode)

(defun subword-forward (&optional arg)
  "Move over ARG parts of words, and return point."
  (interactive "^p")
  (let ((find-word-boundary-function-table subword--boundary-table)) (forward-word arg))
  (point))

(defun subword-backward (&optional arg)
  "Move back over ARG parts of words, and return point."
  (interactive "^p")
  (subword-forward (- (or arg 1))))

(defun subword-kill (arg)
  "Kill the next ARG parts of words."
  (interactive "p")
  (kill-region (point) (subword-forward arg)))

(defun subword-backward-kill (arg)
  "Kill the last ARG parts of words before point."
  (interactive "p")
  (subword-kill (- arg)))

(defun subword-mark (arg)
  "Set the mark ARG parts of words from point."
  (interactive "p")
  (push-mark (save-excursion (subword-forward arg)) nil t))

(defun subword-transpose (arg)
  "Drag the part of a word before point past ARG others."
  (interactive "*p")
  (transpose-subr #'subword-forward arg))

(defun subword--change-case (change count)
  "Call CHANGE with the bounds of each of the next COUNT parts of words; if COUNT is negative, of the last ones."
  (let ((origin (point)))
    (when (< count 0) (subword-forward count))
    (dotimes (_ (abs count)) (funcall change (point) (subword-forward)))
    (when (< count 0) (goto-char origin))))

(defun subword-upcase (arg)
  "Turn the next ARG parts of words into capitals."
  (interactive "p")
  (subword--change-case #'upcase-region arg))

(defun subword-downcase (arg)
  "Turn the next ARG parts of words into lower case."
  (interactive "p")
  (subword--change-case #'downcase-region arg))

(defun subword-capitalize (arg)
  "Capitalize the next ARG parts of words."
  (interactive "p")
  (subword--change-case #'capitalize-region arg))

(provide 'subword)
