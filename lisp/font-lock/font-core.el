;;; font-core.el --- keeping faces up to date as text changes  -*- lexical-binding: t -*-

(require 'font-lock-settings)

(define-minor-mode font-lock-mode
  "Toggle refontifying text as it changes.  It stays off while `noninteractive' is non-nil."
  :variable font-lock-mode
  (when (or noninteractive (string-prefix-p " " (buffer-name)))
    (setq font-lock-mode nil))
  (funcall font-lock-function font-lock-mode)
  (if font-lock-mode
      (add-hook 'change-major-mode-hook #'font-lock-change-mode nil t)
    (remove-hook 'change-major-mode-hook #'font-lock-change-mode t)))

(defun font-lock-change-mode ()
  "Turn `font-lock-mode' off, as the major mode ends."
  (font-lock-mode -1))

(defun font-lock-defontify ()
  "Remove the `font-lock-face' property from the whole buffer."
  (with-silent-modifications (without-restriction (remove-list-of-text-properties (point-min) (point-max) '(font-lock-face)))))

(define-globalized-minor-mode global-font-lock-mode font-lock-mode turn-on-font-lock)

(defun turn-on-font-lock ()
  "Turn `font-lock-mode' on."
  (unless font-lock-mode (font-lock-mode)))

(defun font-lock-default-function (mode)
  "Start fontifying, and showing the `font-lock-face' property, if MODE is non-nil; or else stop."
  (let* ((entry (assq 'face char-property-alias-alist))
         (aliases (append (remq 'font-lock-face (cdr entry)) (and mode '(font-lock-face)))))
    (unless (equal aliases (cdr entry))
      (setq-local char-property-alias-alist
                  (append (and aliases (list (cons 'face aliases))) (remq entry char-property-alias-alist)))))
  (when (font-lock-specified-p mode) (font-lock-mode-internal mode)))

(defun font-lock-mode-internal (arg)
  "Start refontifying changed text if ARG is non-nil; or else stop, and unfontify."
  (cond
   ((not arg)
    (remove-hook 'after-change-functions #'font-lock-after-change-function t)
    (when (bound-and-true-p jit-lock-mode) (jit-lock-unregister #'font-lock-fontify-region))
    (when (eq font-lock-ensure-function #'jit-lock-fontify-now)
      (mapc #'kill-local-variable '(font-lock-ensure-function font-lock-flush-function font-lock-fontify-buffer-function)))
    (font-lock-unfontify-buffer))
   ((font-lock-value-in-major-mode font-lock-support-mode)
    (font-lock-set-defaults)
    (setq-local font-lock-ensure-function #'jit-lock-fontify-now
                font-lock-flush-function #'jit-lock-refontify
                font-lock-fontify-buffer-function #'jit-lock-refontify
                font-lock-fontified t)
    (add-hook 'jit-lock-after-change-extend-region-functions #'font-lock-extend-jit-lock-region-after-change nil t)
    (jit-lock-register #'font-lock-fontify-region (not font-lock-keywords-only)))
   (t (add-hook 'after-change-functions #'font-lock-after-change-function t t)
      (unless font-lock-fontified (font-lock-fontify-buffer)))))

(defun font-lock--changed-region (beg end old-len)
  "Return the (START . END) to refontify after OLD-LEN characters became the text from BEG to END."
  (or (and font-lock-extend-after-change-region-function old-len
           (save-excursion (funcall font-lock-extend-after-change-region-function beg end old-len)))
      (cons beg (if (save-excursion (goto-char end) (bolp)) (min (point-max) (1+ end)) end))))

(defvar jit-lock-start)
(defvar jit-lock-end)

(defun font-lock-extend-jit-lock-region-after-change (beg end old-len)
  "Make stale the lines and multiline constructs where OLD-LEN characters became the text from BEG to END."
  (save-excursion
    (let* ((changed (font-lock--changed-region beg end old-len))
           (font-lock-extend-region-functions '(font-lock-extend-region-wholelines font-lock-extend-region-multiline))
           (region (font-lock--extended-region (car changed) (cdr changed))))
      (setq jit-lock-start (min jit-lock-start (car region))
            jit-lock-end (max jit-lock-end (cdr region))))))

(defun font-lock-after-change-function (beg end &optional old-len)
  "Refontify after OLD-LEN characters became the text from BEG to END."
  (save-excursion
    (save-match-data
      (let ((region (font-lock--changed-region beg end old-len)))
        (font-lock-fontify-region (car region) (cdr region))))))

(provide 'font-core)
