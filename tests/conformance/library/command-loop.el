;; -*- lexical-binding: t -*-

(defvar seen nil)

(defun note (&rest values) (push values seen))

(defmacro command (&rest body) `(lambda () (interactive) ,@body))

(defun note-keys ()
  (interactive)
  (note (this-command-keys) (this-single-command-keys) (this-single-command-raw-keys) current-prefix-arg))

(defun type (keys &rest bindings)
  "Type KEYS with the local BINDINGS; return what was noted, the text and any error."
  (let ((seen nil) (inhibit-message t))
    (save-window-excursion
      (switch-to-buffer (current-buffer))
      (use-local-map (apply #'define-keymap bindings))
      (let ((failure (condition-case failure (execute-kbd-macro (if (vectorp keys) keys (kbd keys))) (t failure))))
        (list (nreverse seen) (buffer-string) failure)))))

(probe keys-of-a-command (type "a C-c b" "a" 'note-keys "C-c b" 'note-keys))
(probe keys-with-a-prefix-argument (type "C-u 4 2 a a M-- a" "a" 'note-keys))
(probe keys-that-were-translated (type "<return> A" "RET" 'note-keys "a" 'note-keys "A" 'note-keys))
(probe keys-with-meta (type "M-a ESC a" "M-a" 'note-keys))
(probe keys-with-an-event (type "a x" "a" (command (read-event) (note-keys))))
(probe keys-with-a-sequence (type "a C-x f" "a" (command (note (read-key-sequence nil)) (note-keys))))
(probe keys-with-a-continued-sequence (type "a C-x f" "a" (command (note (read-key-sequence nil t)) (note-keys))))
(probe keys-with-a-key (type "a x" "a" (command (note (read-key)) (note-keys))))
(probe keys-after-a-macro (type "a" "a" (command (execute-kbd-macro "b") (note-keys)) "b" 'note-keys))
(probe keys-cleared (type "a" "a" (command (clear-this-command-keys t) (note-keys))))
(probe keys-unread (type "a" "a" (command (push ?b unread-command-events)) "b" 'note-keys))
(probe keys-in-hooks
  (add-hook 'pre-command-hook (lambda () (note 'pre this-command (this-command-keys))) nil t)
  (add-hook 'post-command-hook (lambda () (note 'post this-command last-command (this-command-keys))) nil t)
  (setq this-command nil last-command nil)
  (type "a C-u b"))
(probe commands-after-a-macro
  (type "a" "a" (command (setq this-command 'outer) (execute-kbd-macro "b") (note this-command last-command  (symbolp real-this-command)))))
(probe repeated-macro
  (add-hook 'post-command-hook (lambda () (note (and (symbolp this-command) this-command) (this-command-keys))) nil t)
  (setq this-command nil)
  (type "a" "a" (command (execute-kbd-macro "b" 2) (setq this-command 'outer))))
(probe prefix-for-a-macro (type "C-u 3 a" "a" "xy"))
(probe unbound-key (type "x <f7> y"))
(probe ding-ends-a-macro (type "x a y" "a" (command (ding))))
(probe unfinished-prefix (type "x C-x"))
(probe remapped (type "C-f" "<remap> <forward-char>" (command (note this-original-command))))
(probe shift-translated (type "C-S-a" "C-a" (command (note this-command-keys-shift-translated last-command-event))))
(probe sequence-kept-in-case
  (type "a C-S-a a C-S-a" "a" (command (note (read-key-sequence-vector nil nil (and seen t))))))
(probe sequence-with-meta (type "a M-f" "a" (command (note (append (read-key-sequence nil) nil)))))
(probe translation-of-two-keys
  (let ((key-translation-map (define-keymap "<f7> x" "z"))) (type "<f7> x")))
(probe decoded-keys
  (let ((input-decode-map (define-keymap "<f7> x" [f8]))) (type "<f7> x" "<f8>" 'note-keys)))
(probe disabled-command
  (defalias 'locked (command (note 'ran)))
  (put 'locked 'disabled t)
  (list (let ((disabled-command-function (lambda () (note 'refused this-command)))) (type "a" "a" 'locked))
        (let ((disabled-command-function nil)) (type "a" "a" 'locked))))
(probe termination-hook
  (let ((kbd-macro-termination-hook (list (lambda () (note 'end))))) (type "a" "a" (command (execute-kbd-macro "b" 2)))))
(probe buffer-after-a-macro
  (let ((here (current-buffer)))
    (type "a" "a" (command (with-temp-buffer (execute-kbd-macro "b") (note (eq here (current-buffer))))))))
(probe event-variables (type "a x" "a" (command (read-char) (note last-command-event last-input-event last-nonmenu-event))))
(probe repeatable (type "x a" "a" (command (note last-repeatable-command real-last-command))))
(probe typing-over-the-region
  (let ((transient-mark-mode t))
    (delete-selection-mode)
    (unwind-protect (mapcar (lambda (keys) (erase-buffer) (type (concat "abcd C-SPC C-b C-b " keys))) '("x" "C-d" "RET" "C-f x"))
      (delete-selection-mode -1))))
(probe last-macro (let ((last-kbd-macro "xy")) (type "C-u 2 a" "a" 'call-last-kbd-macro)))
