;;; minibuffer-editing.el --- the minibuffer, in which the keys of a keyboard macro type an answer  -*- lexical-binding: t -*-

(defvar minibuffer-setup-hook nil "Hook run in the minibuffer before keys edit it.")
(defvar minibuffer-exit-hook nil "Hook run in the minibuffer when its editing ends.")
(defvar enable-recursive-minibuffers nil "Non-nil lets a command in the minibuffer ask a question of its own.")
(defvar minibuffer-allow-text-properties nil "Non-nil keeps the text properties of an answer.")
(defvar read-minibuffer-restore-windows t "Non-nil puts the windows back as they were before a question.")
(defvar history-add-new-input t "Non-nil adds each answer that keys have typed to its history.")
(defvar minibuffer-prompt-properties '(read-only t face minibuffer-prompt) "The text properties of a prompt.")
(defvar minibuffer-message-timeout 2 "Accepted for programs that set it; messages are printed at once.")
(defvar minibuffer-history-variable 'minibuffer-history "The variable with the history of the question being asked.")
(defvar minibuffer-history-position 0 "Which entry of the history is on show; defaults have negative numbers.")
(defvar minibuffer-default nil "The default answer, or a list of them, to the question being asked.")
(defvar minibuffer-default-add-function nil "If non-nil, a function that returns more defaults for the history commands.")
(defvar minibuffer-text-before-history nil "What had been typed when an entry of the history replaced it.")
(defvar minibuffer-editing--questions nil "The (BUFFER PROMPT WINDOW) of each question being asked, innermost first.")

(define-error 'minibuffer-quit "Quit" 'quit)
(put 'minibuffer-quit 'error-conditions '(minibuffer-quit quit))

(defvar-keymap minibuffer-local-map
  :doc "Keys in the minibuffer."
  "RET" #'exit-minibuffer "C-j" #'exit-minibuffer "C-g" #'abort-minibuffers "TAB" #'self-insert-command
  "M-p" #'previous-history-element "<up>" #'previous-history-element "<prior>" #'previous-history-element
  "M-n" #'next-history-element "<down>" #'next-history-element "<next>" #'next-history-element)

(defvaralias 'minibuffer-mode-map 'minibuffer-local-map)

(defvar-keymap minibuffer-local-ns-map
  :doc "Keys for an answer without blanks." :parent minibuffer-local-map
  "SPC" #'exit-minibuffer "TAB" #'exit-minibuffer "?" #'self-insert-and-exit)

(defvar-keymap read-expression-map
  :doc "Keys for an answer that is a Lisp form." :parent minibuffer-local-map
  "TAB" #'completion-at-point)

(define-derived-mode minibuffer-mode nil "Minibuffer"
  "Major mode of the minibuffer while a question is being asked."
  :syntax-table nil :abbrev-table nil)

(define-derived-mode minibuffer-inactive-mode nil "InactiveMinibuffer"
  "Major mode of the minibuffer between questions."
  :syntax-table nil :abbrev-table nil)

;;;; The question being asked

(defun minibuffer-depth ()
  "Return how many questions are being asked in the minibuffer."
  (length minibuffer-editing--questions))

(defun minibufferp (&optional buffer live)
  "Return t if BUFFER is a minibuffer; with LIVE, one that is in use."
  (let ((buffer (get-buffer (or buffer (current-buffer)))))
    (if live (and (assq buffer minibuffer-editing--questions) t) (string-prefix-p " *Minibuf-" (buffer-name buffer)))))

(defun active-minibuffer-window ()
  "Return the minibuffer's window if a question is being asked there, and else nil."
  (and minibuffer-editing--questions (minibuffer-window)))

(defun minibuffer-selected-window ()
  "Return the window that was selected when the question was asked, or nil."
  (and (window-minibuffer-p) (nth 2 (car minibuffer-editing--questions))))

(defun minibuffer-prompt ()
  "Return the prompt of the question being asked, or nil."
  (nth 1 (car minibuffer-editing--questions)))

(defun minibuffer-prompt-end ()
  "Return where the answer starts in this buffer; without a prompt, that is the start of the accessible text."
  (if (and (minibufferp) (get-char-property (point-min) 'field))
      (next-single-char-property-change (point-min) 'field)
    (point-min)))

(defun minibuffer-contents ()
  "Return the text after the prompt."
  (buffer-substring (minibuffer-prompt-end) (point-max)))

(defun minibuffer-contents-no-properties ()
  "Return the text after the prompt, without its properties."
  (substring-no-properties (minibuffer-contents)))

(defun delete-minibuffer-contents ()
  "Delete the text after the prompt."
  (interactive)
  (delete-region (minibuffer-prompt-end) (point-max)))

(defun minibuffer-message (message &rest args)
  "Show MESSAGE, formatted with any ARGS."
  (message "%s" (if args (apply #'format-message message args) message))
  t)

(defun minibuffer-editing--call-with-setup (setup append body)
  "Call BODY, and SETUP in the first minibuffer that it uses: before the rest of the hook, or with APPEND after."
  (let ((once (make-symbol "minibuffer-setup")))
    (fset once (lambda () (remove-hook 'minibuffer-setup-hook once) (funcall setup)))
    (add-hook 'minibuffer-setup-hook once append)
    (unwind-protect (funcall body) (remove-hook 'minibuffer-setup-hook once))))

(defmacro minibuffer-with-setup-hook (fun &rest body)
  "Run BODY, and call FUN in the first minibuffer that it uses.  As (:append FUN), that comes last in the hook."
  (declare (indent 1))
  (let ((append (eq (car-safe fun) :append)))
    `(minibuffer-editing--call-with-setup ,(if append (cadr fun) fun) ,append (lambda () ,@body))))

;;;; Asking

(defun minibuffer-editing--fill (prompt initial keymap)
  "Make this buffer show PROMPT and INITIAL, a string or (STRING . POSITION), with the keys of KEYMAP."
  (let ((inhibit-read-only t) (inhibit-modification-hooks t))
    (erase-buffer)
    (delete-all-overlays)
    (minibuffer-mode)
    (insert prompt)
    (add-text-properties (point-min) (point) `(,@minibuffer-prompt-properties field t rear-nonsticky t front-sticky t)))
  (save-excursion (insert (or (car-safe initial) initial "")))
  (goto-char (if (cdr-safe initial) (+ (point) (max 0 (1- (cdr initial)))) (point-max)))
  (setq buffer-undo-list nil)
  (use-local-map (or keymap minibuffer-local-map)))

(defun minibuffer-editing--edit (buffer)
  "Let the pending keys edit the minibuffer BUFFER in its window, and return the answer."
  (let ((window (minibuffer-window)) (shown (window-buffer (minibuffer-window))) (selected (selected-window))
        (windows (and read-minibuffer-restore-windows (current-window-configuration))))
    (unwind-protect
        (progn (set-window-buffer window buffer)
               (select-window window)
               (run-hooks 'minibuffer-setup-hook)
               (recursive-edit)
               (with-current-buffer buffer
                 (if minibuffer-allow-text-properties (minibuffer-contents) (minibuffer-contents-no-properties))))
      (with-current-buffer buffer
        (command-loop--run-hook 'minibuffer-exit-hook)
        (let ((inhibit-read-only t)) (erase-buffer))
        (minibuffer-inactive-mode))
      (set-window-buffer window shown)
      (cond (windows (set-window-configuration windows)) ((window-live-p selected) (select-window selected))))))

(defun minibuffer-editing--ask (prompt initial keymap history default)
  "Return what the pending keys type, by KEYMAP, after PROMPT and INITIAL; add it or else DEFAULT to HISTORY."
  (when (and minibuffer-editing--questions (not enable-recursive-minibuffers))
    (user-error "Command attempted to use minibuffer while in minibuffer"))
  (let* ((buffer (get-buffer-create (format " *Minibuf-%d*" (1+ (minibuffer-depth)))))
         (folder default-directory)
         (minibuffer-editing--questions (cons (list buffer prompt (selected-window)) minibuffer-editing--questions))
         (minibuffer-history-variable (or (car-safe history) history 'minibuffer-history))
         (minibuffer-history-position (or (cdr-safe history) 0))
         (minibuffer-default default)
         (minibuffer-text-before-history nil)
         (current-minibuffer-command this-command)
         (current-prefix-arg current-prefix-arg)
         (answer (with-current-buffer buffer
                   (minibuffer-editing--fill prompt initial keymap)
                   (setq default-directory folder)
                   (minibuffer-editing--edit buffer)))
         (entry (if (equal answer "") (car (ensure-list default)) answer)))
    (when (and history-add-new-input (stringp entry) (not (eq minibuffer-history-variable t)))
      (unless (boundp minibuffer-history-variable) (set minibuffer-history-variable nil))
      (add-to-history minibuffer-history-variable entry))
    answer))

;;;; Commands

(defun exit-minibuffer ()
  "Accept what has been typed as the answer."
  (interactive)
  (throw 'exit nil))

(defun self-insert-and-exit ()
  "Insert the typed character, and accept the answer."
  (interactive)
  (self-insert-command 1)
  (exit-minibuffer))

(defun abort-minibuffers ()
  "Abandon the question, and signal `minibuffer-quit' to the code that asked it."
  (interactive)
  (unless (minibufferp nil t) (error "Not in a minibuffer"))
  (throw 'exit (lambda () (signal 'minibuffer-quit nil))))

(defalias 'minibuffer-keyboard-quit #'abort-minibuffers)

(defun minibuffer-history-value ()
  "Return the earlier answers to the question being asked."
  (and (not (eq minibuffer-history-variable t)) (boundp minibuffer-history-variable) (symbol-value minibuffer-history-variable)))

(defun goto-history-element (nabs)
  "Replace the answer by entry NABS of the history; 0 is what was typed, and negative numbers are the defaults."
  (interactive "p")
  (when (zerop minibuffer-history-position) (setq minibuffer-text-before-history (minibuffer-contents-no-properties)))
  (let ((entry (cond ((> nabs 0) (or (nth (1- nabs) (minibuffer-history-value))
                                     (user-error "Beginning of history; no preceding item")))
                     ((< nabs 0) (or (nth (- -1 nabs) (if minibuffer-default-add-function
                                                          (funcall minibuffer-default-add-function)
                                                        (ensure-list minibuffer-default)))
                                     (user-error (if minibuffer-default "End of defaults; no next item"
                                                   "End of history; no default available"))))
                     (t (or minibuffer-text-before-history "")))))
    (setq minibuffer-history-position nabs)
    (delete-minibuffer-contents)
    (insert (format "%s" entry))))

(defun previous-history-element (n)
  "Replace the answer by the one that is N earlier in the history."
  (interactive "p")
  (goto-history-element (+ minibuffer-history-position n)))

(defun next-history-element (n)
  "Replace the answer by the one that is N later in the history, which the defaults follow."
  (interactive "p")
  (previous-history-element (- n)))

(provide 'minibuffer-editing)
