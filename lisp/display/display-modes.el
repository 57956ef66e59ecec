;;; display-modes.el --- minor modes and commands for how text is shown  -*- lexical-binding: t -*-

(define-minor-mode line-number-mode "Show point's line in the mode line." :global t :init-value t)
(define-minor-mode column-number-mode "Show point's column in the mode line." :global t)
(define-minor-mode size-indication-mode "Show the buffer's size in the mode line." :global t)

;; Set-up files switch these off.  The frame has none of what they add.
(define-minor-mode menu-bar-mode "Record whether a menu bar is wanted; none is drawn." :global t)
(define-minor-mode blink-cursor-mode "Record whether the cursor should blink; none is drawn." :global t)

(defvar-local visual-line--saved nil "The local values that `visual-line-mode' replaced.")

(defvar-keymap visual-line-mode-map
  :doc "Makes the commands for the ends of lines act on screen rows."
  "<remap> <move-beginning-of-line>" #'beginning-of-visual-line
  "<remap> <move-end-of-line>" #'end-of-visual-line
  "<remap> <kill-line>" #'kill-visual-line)

(define-minor-mode visual-line-mode
  "Wrap long lines between words, and move by screen rows."
  :lighter " Wrap"
  (let ((settings '((line-move-visual . t) (truncate-partial-width-windows) (truncate-lines) (word-wrap . t))))
    (cond ((not visual-line-mode)
           (dolist (setting settings) (kill-local-variable (car setting)))
           (dolist (saved (cdr visual-line--saved)) (set (make-local-variable (car saved)) (cdr saved)))
           (kill-local-variable 'visual-line--saved))
          ((not visual-line--saved)
           (setq visual-line--saved (list t))
           (pcase-dolist (`(,variable . ,value) settings)
             (when (local-variable-p variable) (push (cons variable (symbol-value variable)) (cdr visual-line--saved)))
             (set (make-local-variable variable) value))))))

(defun turn-on-visual-line-mode () "Turn on `visual-line-mode'." (visual-line-mode 1))
(define-globalized-minor-mode global-visual-line-mode visual-line-mode turn-on-visual-line-mode)

(defvar visual-wrap-extra-indent 0 "The columns that `visual-wrap-prefix-mode' adds to a line's own indentation.")

(defun visual-wrap--prefix (from to)
  "Return what continuation rows start with, for the line from FROM to TO."
  (let* ((own (or (fill-context-prefix from to) ""))
         (width (+ (string-width own) visual-wrap-extra-indent)))
    (truncate-string-to-width own (max 0 width) nil ?\s)))

(defun visual-wrap--mark-lines (from to)
  "Give each line from FROM to TO the `wrap-prefix' that lines its rows up."
  (save-excursion
    (goto-char from)
    (while (< (pos-bol) (min to (point-max)))
      (put-text-property (pos-bol) (pos-eol) 'wrap-prefix (visual-wrap--prefix (pos-bol) (pos-eol)))
      (when (or (> (forward-line) 0) (eobp)) (setq to 0)))))

(define-minor-mode visual-wrap-prefix-mode
  "Indent continuation rows as filling would."
  :lighter ""
  (if visual-wrap-prefix-mode
      (jit-lock-register #'visual-wrap--mark-lines)
    (jit-lock-unregister #'visual-wrap--mark-lines)
    (with-silent-modifications (without-restriction (remove-text-properties 1 (point-max) '(wrap-prefix nil))))))

(defvar-local visible-mode--saved nil "A list of the `buffer-invisibility-spec' that `visible-mode' replaced.")

(define-minor-mode visible-mode
  "Show all invisible text."
  :lighter " Vis"
  (when visible-mode--saved (setq buffer-invisibility-spec (pop visible-mode--saved)))
  (when visible-mode (setq visible-mode--saved (list buffer-invisibility-spec) buffer-invisibility-spec nil)))

(defvar display-line-numbers-type t "The value that `display-line-numbers-mode' gives `display-line-numbers'.")

(define-minor-mode display-line-numbers-mode
  "Show line numbers beside the text."
  :lighter nil
  (setq display-line-numbers (and display-line-numbers-mode display-line-numbers-type)))

(define-globalized-minor-mode global-display-line-numbers-mode display-line-numbers-mode display-line-numbers-mode)

(defun line-number-display-width (&optional pixelwise)
  "Return the digits of the selected window's line numbers; with PIXELWISE, all their columns."
  (let ((columns (window--gutter)))
    (cond ((eq pixelwise 'columns) (float columns)) (pixelwise columns) (t (max 0 (- columns 2))))))

(define-minor-mode display-fill-column-indicator-mode
  "Mark the fill column in each row."
  :lighter nil
  (when (setq display-fill-column-indicator display-fill-column-indicator-mode)
    (unless display-fill-column-indicator-character (setq display-fill-column-indicator-character ?│))))

(defvar-local header-line-indent "" "Under `header-line-indent-mode', spaces as wide as the line numbers.")
(defvar-local header-line-indent-width 0 "Under `header-line-indent-mode', the columns of the line numbers.")

(defun header-line-indent--update (&optional _window)
  "Make `header-line-indent' and `header-line-indent-width' follow the line numbers."
  (setq header-line-indent-width (if (bound-and-true-p header-line-indent-mode) (window--gutter) 0)
        header-line-indent (make-string header-line-indent-width ?\s)))

(define-minor-mode header-line-indent-mode
  "Keep `header-line-indent' as wide as the line numbers."
  :lighter nil
  (header-line-indent--update)
  (if header-line-indent-mode
      (add-hook 'pre-redisplay-functions #'header-line-indent--update nil t)
    (remove-hook 'pre-redisplay-functions #'header-line-indent--update t)))

(defun display-modes--toggled (value arg)
  "Return the opposite of VALUE if ARG is nil, else whether ARG is positive."
  (if arg (> (prefix-numeric-value arg) 0) (not value)))

(defun toggle-truncate-lines (&optional arg)
  "Switch between cutting and wrapping long lines; a positive ARG cuts them."
  (interactive "P")
  (unless (setq truncate-lines (display-modes--toggled truncate-lines arg))
    (dolist (window (get-buffer-window-list)) (set-window-hscroll window 0)))
  (let ((conflict (and truncate-lines visual-line-mode)))
    (when conflict
      (visual-line-mode -1)
      (setq truncate-lines t))
    (message "Truncate long lines %s%s" (if truncate-lines "enabled" "disabled")
             (if conflict (format-message " and `visual-line-mode' disabled") ""))))

(defun toggle-word-wrap (&optional arg)
  "Switch between wrapping at words and at the edge; a positive ARG wraps at words."
  (interactive "P")
  (when (setq word-wrap (display-modes--toggled word-wrap arg)) (setq truncate-lines nil))
  (message "Word wrapping %s" (if word-wrap "enabled" "disabled")))

(defun set-selective-display (arg)
  "Hide the lines that are indented ARG columns or more; nil shows all."
  (interactive "P")
  (when (eq selective-display t) (error "selective-display already in use for marked lines"))
  (setq selective-display (and arg (prefix-numeric-value arg)))
  (princ (format "selective-display set to %S." selective-display) t))

(provide 'display-modes)
