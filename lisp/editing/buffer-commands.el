;;; buffer-commands.el --- choosing, cloning and marking whole buffers  -*- lexical-binding: t -*-

(defun not-modified (&optional arg)
  "Mark the buffer as unmodified, or with ARG as modified."
  (interactive "P")
  (message "Modification-flag %s" (if arg "set" "cleared"))
  (set-buffer-modified-p arg))

(defvar read-only-mode-hook nil
  "Hook run by `read-only-mode'.")

(defvar-local read-only-mode--state nil
  "A list of what `read-only-mode' last chose, which outlasts a revert.")

(defun read-only-mode (&optional arg)
  "Make the buffer read-only, or writable if ARG is a number below 1; `toggle' toggles."
  (interactive (list (or current-prefix-arg 'toggle)))
  (let ((state (minor-mode--switch 'read-only-mode 'buffer-read-only (if (eq arg 'toggle) arg (prefix-numeric-value arg)))))
    (setq read-only-mode--state (list state))
    state))

(defun unbury-buffer ()
  "Switch to the last buffer of the list."
  (interactive)
  (switch-to-buffer (last-buffer)))

(defun kill-current-buffer ()
  "Kill the current buffer."
  (interactive)
  (kill-buffer (current-buffer)))

(defalias 'kill-this-buffer #'kill-current-buffer)

(defun kill-matching-buffers (regexp &optional internal-too no-ask)
  "Kill the buffers whose names match REGEXP, hidden ones only if INTERNAL-TOO.
Ask about each unless NO-ASK."
  (interactive "sKill buffers whose names match: \nP")
  (dolist (buffer (buffer-list))
    (let ((name (buffer-name buffer)))
      (when (and name (or internal-too (/= (aref name 0) ?\s)) (string-match regexp name)
                 (or no-ask (yes-or-no-p (format "Kill buffer %s? " name))))
        (kill-buffer buffer)))))

(defun kill-matching-buffers-no-ask (regexp &optional internal-too)
  "Like `kill-matching-buffers' with REGEXP and INTERNAL-TOO, without asking."
  (interactive "sKill buffers whose names match: \nP")
  (kill-matching-buffers regexp internal-too t))

(defun buffer-commands--bare-name (name)
  "Return NAME without a suffix such as <2>."
  (replace-regexp-in-string "<[0-9]+>\\'" "" name))

(defun rename-uniquely ()
  "Give the current buffer a name like its own that no buffer has."
  (interactive)
  (rename-buffer (generate-new-buffer-name (buffer-commands--bare-name (buffer-name)))))

(defvar clone-buffer-hook nil
  "Hook run in the buffer that `clone-buffer' has made.")

(defun clone-buffer (&optional newname display-flag)
  "Return a new buffer named like NEWNAME, with a copy of this one's text and state.
DISPLAY-FLAG shows it."
  (interactive (list nil t))
  (when buffer-file-name (error "Cannot clone a file-visiting buffer"))
  (when (get major-mode 'no-clone) (error "Cannot clone a buffer in %s mode" mode-name))
  (let ((clone (generate-new-buffer (buffer-commands--bare-name (or newname (buffer-name)))))
        (text (save-restriction (widen) (buffer-string)))
        (places (list (point-min) (point-max) (point) (mark t)))
        (modified (buffer-modified-p))
        (mode major-mode)
        (locals (buffer-local-variables)))
    (with-current-buffer clone
      (insert text)
      (narrow-to-region (nth 0 places) (nth 1 places))
      (goto-char (nth 2 places))
      (set-marker (mark-marker) (nth 3 places))
      (set-buffer-modified-p modified)
      (funcall mode)
      (dolist (local locals)
        (cond ((symbolp local) (makunbound (make-local-variable local)))
              ((not (eq (car local) 'enable-multibyte-characters))
               (set (make-local-variable (car local)) (cdr local)))))
      (run-hooks 'clone-buffer-hook))
    (when display-flag (pop-to-buffer clone))
    clone))

(defun clone-indirect-buffer (newname display-flag &optional norecord)
  "Make an indirect buffer named like NEWNAME, with the state of this one.
DISPLAY-FLAG shows it, and NORECORD then keeps its place in the buffer list."
  (interactive (list nil t))
  (when (get major-mode 'no-clone-indirect)
    (error "Cannot indirectly clone a buffer in %s mode" mode-name))
  (let* ((name (generate-new-buffer-name (buffer-commands--bare-name (or newname (buffer-name)))))
         (clone (make-indirect-buffer (current-buffer) name t)))
    (when display-flag (pop-to-buffer clone nil norecord))
    clone))

(defun buffer-match-p (condition buffer-or-name &rest args)
  "Return non-nil if BUFFER-OR-NAME meets CONDITION.
That is t, a regexp for the name, a function of the buffer and ARGS, or a cons
that starts with `major-mode', `derived-mode', `category', `not', `and' or `or'."
  (let ((buffer (get-buffer buffer-or-name))
        (operand (cdr-safe condition))
        (meets (lambda (part) (apply #'buffer-match-p part buffer-or-name args))))
    (and (cond ((booleanp condition) condition)
               ((stringp condition) (string-match-p condition (buffer-name buffer)))
               ((functionp condition)
                (apply condition buffer-or-name (and (not (eql (cdr (func-arity condition)) 1)) args)))
               (t (pcase (car-safe condition)
                    ('major-mode (eq (buffer-local-value 'major-mode buffer) operand))
                    ('derived-mode (provided-mode-derived-p (buffer-local-value 'major-mode buffer) operand))
                    ('category (eq (alist-get 'category (cdar args)) operand))
                    ('not (not (seq-some meets operand)))
                    ('or (seq-some meets operand))
                    ('and (seq-every-p meets operand)))))
         t)))

(defun match-buffers (condition &optional buffers &rest args)
  "Return those of BUFFERS, or of all, that meet CONDITION with ARGS, last first."
  (nreverse (seq-filter (lambda (buffer) (apply #'buffer-match-p condition (get-buffer buffer) args))
                        (or buffers (buffer-list)))))

(provide 'buffer-commands)
;;; buffer-commands.el ends here
