;;; command-loop.el --- turning the keys of a keyboard macro into commands  -*- lexical-binding: t -*-

(require 'key-sequences)

(defvar pre-command-hook nil "Hook run before each command of a keyboard macro.")
(defvar post-command-hook nil "Hook run after each command of a keyboard macro.")
(defvar command-loop--depth 0 "How many recursive edits are under way.")
(defvar last-prefix-arg nil "The raw prefix argument of the previous command.")
(defvar last-repeatable-command nil "The last command that `repeat' could run again.")
(defvar last-kbd-macro nil "The keyboard macro defined last.")
(defvar defining-kbd-macro nil "Non-nil while a keyboard macro is being recorded.")
(defvar kbd-macro-termination-hook nil "Hook run when a keyboard macro ends, however it does.")

(defun command-loop--run-hook (hook)
  "Run HOOK.  A function that signals an error is reported and taken off it."
  (run-hook-wrapped hook (lambda (function)
                           (condition-case-unless-debug failure (progn (funcall function) nil)
                             (error (message "Error in %s (%S): %S" hook function failure)
                                    (remove-hook hook function (local-variable-p hook))
                                    nil)))))

(defun command-loop--finish ()
  "End the current command, which becomes the last one."
  (command-loop--run-hook 'post-command-hook)
  (setq last-command this-command real-last-command real-this-command last-repeatable-command real-this-command
        last-prefix-arg current-prefix-arg this-command nil real-this-command nil))

(defun command-loop--step ()
  "Read a key sequence, and run its command in the current buffer."
  (let* ((keys (read-key-sequence-vector nil)) (command (key-binding keys t)))
    (unless (keymapp command)
      (setq last-command-event (aref keys (1- (length keys))) deactivate-mark nil quit-flag nil
            this-command command real-this-command command this-original-command (key-binding keys t t))
      (command-loop--run-hook 'pre-command-hook)
      (undo-boundary)
      (command-execute (or this-command 'undefined))
      (command-loop--finish)
      (when deactivate-mark (deactivate-mark)))))

(defun command-loop--run ()
  "Run the commands of all the keys that are available, in the buffer of the selected window."
  (setq prefix-arg nil)
  (clear-this-command-keys)
  (command-loop--finish)
  (while (input-events--available-p)
    (set-buffer (window-buffer))
    (command-loop--step))
  (key-sequences--record [] [] []))

(defun execute-kbd-macro (macro &optional count loopfunc)
  "Run the keys of MACRO COUNT times, or if that is 0 until an error, stopping when LOOPFUNC returns nil.
The commands act on the buffer of the selected window."
  (let ((keys (indirect-function macro)) (left (prefix-numeric-value count)) (real-this-command real-this-command))
    (unless (arrayp keys) (error "Keyboard macros must be strings or vectors"))
    (unwind-protect
        (while (and left (or (null loopfunc) (funcall loopfunc)))
          (let ((executing-kbd-macro keys) (executing-kbd-macro-index 0))
            (command-loop--run))
          (setq left (and (/= left 1) (> (length keys) 0) (1- left))))
      (run-hooks 'kbd-macro-termination-hook))))

(defun recursion-depth ()
  "Return how many recursive edits are under way, those of the minibuffer included."
  command-loop--depth)

(defun recursive-edit ()
  "Run the commands of the available keys, until one throws to `exit' or the keyboard macro ends.
A thrown t signals `quit', a string is an error's message, and a function is called."
  (interactive)
  (unless (or executing-kbd-macro unread-command-events) (error "A recursive edit needs keys, and elbatch has no keyboard"))
  (let ((outcome (let ((command-loop--depth (1+ command-loop--depth)) (standard-output t) (standard-input t))
                   (save-current-buffer (catch 'exit (command-loop--run))))))
    (cond ((eq outcome t) (signal 'quit nil))
          ((stringp outcome) (error "%s" outcome))
          ((functionp outcome) (funcall outcome) nil))))

(defun command-loop--leave (outcome)
  "End the innermost recursive edit with OUTCOME."
  (if (> command-loop--depth 0) (throw 'exit outcome) (user-error "No recursive edit is in progress")))

(defun exit-recursive-edit ()
  "Return from the innermost recursive edit."
  (interactive)
  (command-loop--leave nil))

(defun abort-recursive-edit ()
  "Have the innermost recursive edit signal `quit'."
  (interactive)
  (command-loop--leave t))

(defun undefined ()
  "Say that the keys just typed have no command."
  (interactive)
  (ding)
  (message "%s is undefined" (key-description (this-single-command-keys))))

(defun keyboard-quit ()
  "Deactivate the mark, and signal `quit'."
  (interactive)
  (deactivate-mark)
  (signal 'quit nil))

(defun keyboard-escape-quit ()
  "Deactivate the mark, or if it is not active keep only the selected window."
  (interactive)
  (if (region-active-p) (deactivate-mark) (delete-other-windows)))

(defun top-level ()
  "Abandon all that is running."
  (interactive)
  (throw 'top-level nil))

(provide 'command-loop)
